//! The ISCAS `.bench` format: `INPUT(a)`, `OUTPUT(y)` and `y = NAND(a, b)`.

use super::link;
use crate::model::circuit::module::{Element, Module};
use crate::model::circuit::{Circuit, Gate, ParseError, ParseErrorKind};
use crate::text::files::uncommented;
use crate::text::names::excerpt;

pub fn read(text: &str) -> Result<Circuit, ParseError> {
    let mut module = Module::default();
    for (line, statement) in uncommented(text) {
        module.line = line;
        read_statement(&mut module, statement)
            .and_then(|()| module.check_size())
            .map_err(|kind| kind.at(line))?;
    }
    link(&[module], 0)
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
        (None, "output", &[net]) => Element::Output(net),
        (None, ..) => return Err(misread()),
        (Some(output), "dff", &[input]) => Element::Latch { input, output },
        (Some(output), name, _) => {
            let unknown =
                ParseErrorKind::UnknownCell(format!("{} of {} inputs", excerpt(word), inputs.len()));
            Element::Gate(output, Gate::named(name, inputs).ok_or(unknown)?)
        }
    };
    module.add(element);
    Ok(())
}
