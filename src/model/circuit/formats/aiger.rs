//! AIGER, in ASCII and in binary. Each node is an AND, and each complemented node has one inverter.

use super::link;
use crate::model::circuit::module::{Element, Module};
use crate::model::circuit::{Circuit, Gate, MOST_NETS, Op, ParseError, ParseErrorKind};
use flussab_aiger::aig::{Aig, SymbolTarget};
use flussab_aiger::{InnerParseError, ascii, binary};

pub fn read_ascii(text: &str) -> Result<Circuit, ParseError> {
    // The parser is strict about spaces at the ends of lines, and about the last line break.
    let text: String = text.trim_end().lines().flat_map(|line| [line.trim_end(), "\n"]).collect();
    check_header(text.as_bytes())?;
    let parser = ascii::Parser::from_read(text.as_bytes(), ascii::Config::default());
    circuit(&parser.and_then(ascii::Parser::parse).map_err(|error| parse_error(*error))?)
}

pub fn read_binary(bytes: &[u8]) -> Result<Circuit, ParseError> {
    check_header(bytes)?;
    let parser = binary::Parser::from_read(bytes, binary::Config::default());
    circuit(&parser.and_then(binary::Parser::parse).map_err(|error| parse_error(*error))?.into())
}

/// The parser reserves whatever room the header asks for.
fn check_header(bytes: &[u8]) -> Result<(), ParseError> {
    let header = String::from_utf8_lossy(bytes.split(|&byte| byte == b'\n').next().unwrap_or_default());
    let counts: Vec<f64> = header.split(' ').skip(1).map(|count| count.parse().unwrap_or(0.0)).collect();
    if counts.iter().any(|&count| count > MOST_NETS as f64) {
        return Err(ParseErrorKind::TooLarge.at(1));
    }
    match counts.iter().skip(6).any(|&count| count > 0.0) {
        true => Err(ParseErrorKind::Unsupported("a constraint, justice or fairness section".into()).at(1)),
        false => Ok(()),
    }
}

fn parse_error(error: InnerParseError) -> ParseError {
    match error {
        InnerParseError::SyntaxError(error) => ParseErrorKind::Malformed(error.msg).at(error.location.line),
        InnerParseError::IoError(error) => ParseErrorKind::Malformed(error.to_string()).at(1),
    }
}

fn circuit(aig: &Aig<u32>) -> Result<Circuit, ParseError> {
    let mut module = Module::default();
    let node = |module: &mut Module, literal: u32| module.net(&format!("n{}", literal / 2));
    let signal = |module: &mut Module, literal: u32| {
        let net = node(module, literal);
        module.net_of(Gate::new(Op::And, literal % 2 == 1, vec![net]))
    };
    let mut add_line = |element: &dyn Fn(&mut Module) -> Element| {
        module.line += 1;
        let element = element(&mut module);
        module.add(element);
    };
    add_line(&|module| Element::Gate(node(module, 0), Gate::constant(false)));
    aig.inputs.iter().for_each(|&input| add_line(&|module| Element::Input(node(module, input))));
    for latch in &aig.latches {
        add_line(&|module| Element::Latch {
            input: signal(module, latch.next_state),
            output: node(module, latch.state),
        });
    }
    aig.outputs
        .iter()
        .chain(&aig.bad_state_properties)
        .for_each(|&output| add_line(&|module| Element::Output(signal(module, output))));
    for and in &aig.and_gates {
        add_line(&|module| {
            Element::Gate(
                node(module, and.output),
                Gate::new(Op::And, false, and.inputs.map(|input| signal(module, input)).into()),
            )
        });
    }
    let mut circuit = link(&[module], 0)?;
    name_pins(&mut circuit, aig);
    Ok(circuit)
}

/// Pins without a symbol are called by their place, since a node's number means nothing in another file.
fn name_pins(circuit: &mut Circuit, aig: &Aig<u32>) {
    circuit
        .net_names
        .iter_mut()
        .take(circuit.inputs)
        .enumerate()
        .for_each(|(place, name)| *name = format!("i{place}"));
    circuit.outputs.iter_mut().enumerate().for_each(|(place, (name, _))| *name = format!("o{place}"));
    let first_latch = circuit.outputs.len() - circuit.latches;
    for symbol in &aig.symbols {
        let (input, output) = match symbol.target {
            SymbolTarget::Input(place) => (Some(place), None),
            SymbolTarget::Output(place) => (None, Some((place, ""))),
            SymbolTarget::Latch(place) => {
                (Some(aig.inputs.len() + place), Some((first_latch + place, "next ")))
            }
            _ => continue,
        };
        input
            .and_then(|net| circuit.net_names.get_mut(net))
            .into_iter()
            .for_each(|name| *name = symbol.name.to_string());
        if let Some((port, prefix)) =
            output.and_then(|(place, prefix)| Some((circuit.outputs.get_mut(place)?, prefix)))
        {
            port.0 = format!("{prefix}{}", symbol.name);
        }
    }
}
