//! The ISCAS `.bench` format: `INPUT(a)`, `OUTPUT(y)` and `y = NAND(a, b)`, with ABC's additions.

use crate::model::circuit::module::{Element, Module};
use crate::model::circuit::{Gate, ParseError, ParseErrorKind};
use crate::text::files::uncommented;
use crate::text::names::excerpt;

/// In hexadecimal digits, for 16 inputs.
const LONGEST_TABLE: usize = 16_384;

pub fn read(text: &str) -> Result<Vec<Module>, ParseError> {
    let mut module = Module::default();
    for (line, statement) in uncommented(text) {
        module.line = line;
        read_statement(&mut module, statement)
            .and_then(|()| module.check_size())
            .map_err(|kind| kind.at(line))?;
    }
    // ABC uses these without defining them.
    let supplies = [("gnd", false), ("vdd", true)].into_iter();
    module.add_default_values(
        supplies.filter_map(|(name, value)| Some((module.find(name)?, Gate::constant(value)))).collect(),
    );
    Ok(vec![module])
}

fn read_statement(module: &mut Module, statement: &str) -> Result<(), ParseErrorKind> {
    let misread = || ParseErrorKind::syntax("INPUT(net), OUTPUT(net) or net = GATE(net, …)", statement);
    let (output, call) =
        statement.split_once('=').map_or((None, statement), |(output, call)| (Some(output), call));
    let (word, list) = match call.split_once('(') {
        Some((word, rest)) => (word.trim(), rest.strip_suffix(')').ok_or_else(misread)?),
        None => (call.trim(), ""),
    };
    let mut net = |name: &str| {
        Some(name.trim())
            .filter(|name| !name.is_empty() && !name.contains(char::is_whitespace))
            .map(|name| module.net(name))
    };
    let output = output.map(|name| net(name).ok_or_else(misread)).transpose()?;
    let inputs: Vec<usize> = list
        .split(',')
        .filter(|_| !list.trim().is_empty())
        .map(net)
        .collect::<Option<_>>()
        .ok_or_else(misread)?;
    let element = match (output, word.to_lowercase().as_str(), inputs.as_slice()) {
        (None, "input", &[net]) => Element::Input(net),
        (None, "output", &[net]) => Element::Output(module.net_names[net].clone(), net),
        (None, ..) => return Err(misread()),
        (Some(output), "dff" | "dff0" | "dff1", &[input]) => Element::Latch { input, output },
        // ABC ties the four controls to gnd, and nothing says what other values mean.
        (Some(output), "dffrse", &[input, ref controls @ ..]) => {
            if controls.iter().any(|&net| Some(net) != module.find("gnd")) {
                return Err(ParseErrorKind::Unsupported("a DFFRSE with a control other than gnd".into()));
            }
            Element::Latch { input, output }
        }
        (Some(output), "mux", &[select, if_one, if_zero]) => {
            Element::Gate(output, module.choice(select, if_one, if_zero))
        }
        (Some(output), name, _) if name.starts_with("lut") => {
            let expected = || {
                ParseErrorKind::syntax(
                    format!("LUT, and 0x with the truth table of {} inputs", inputs.len()),
                    word,
                )
            };
            let table = truth_table(&name[3..], inputs.len()).ok_or_else(expected)?;
            Element::Gate(output, module.lookup(&table, &inputs)?)
        }
        (Some(output), name, _) => {
            let unknown = ParseErrorKind::Unsupported(format!(
                "the gate `{}` with {} inputs",
                excerpt(word),
                inputs.len()
            ));
            Element::Gate(output, Gate::named(name, inputs).ok_or(unknown)?)
        }
    };
    module.add(element);
    Ok(())
}

/// The bits of a hexadecimal number, the lowest first, unless it is too large for so many inputs.
fn truth_table(text: &str, inputs: usize) -> Option<Vec<Gate>> {
    let digits =
        text.trim().strip_prefix("0x").filter(|digits| (1..=LONGEST_TABLE).contains(&digits.len()))?;
    let digits: Vec<_> = digits.chars().rev().map(|digit| digit.to_digit(16)).collect::<Option<_>>()?;
    let bits: Vec<_> =
        digits.iter().flat_map(|digit| (0..4).map(move |place| digit >> place & 1 == 1)).collect();
    let fits = !bits.iter().skip(1 << inputs.min(20)).any(|&bit| bit);
    fits.then(|| bits.into_iter().map(Gate::constant).collect())
}
