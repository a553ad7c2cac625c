//! The Berkeley Logic Interchange Format, with `.subckt` and Yosys's additions.

use super::link;
use crate::model::circuit::module::{Element, Module};
use crate::model::circuit::{Circuit, Gate, Op, ParseError, ParseErrorKind};
use crate::text::files::uncommented;
use crate::text::names::excerpt;

/// Commands about timing, area and names, which do not change the logic.
const SKIPPED: &str = ".area .attr .clock .clock_event .cname .cycle .default_input_arrival .default_input_drive \
    .default_max_input_load .default_output_load .default_output_required .delay .input_arrival .input_drive \
    .latch_order .max_input_load .output_load .output_required .param .wire .wire_load_slope";

struct Statement<'a> {
    line: usize,
    words: Vec<&'a str>,
}

/// The first model is the top.
pub fn read(text: &str) -> Result<Circuit, ParseError> {
    let statements = statements(text);
    let (mut modules, mut is_skipping) = (Vec::<Module>::new(), false);
    // A command, and the rows of its cover.
    for group in statements.chunk_by(|_, next| !next.words[0].starts_with('.')) {
        let (Statement { line, words }, rows) = (&group[0], &group[1..]);
        if words[0] == ".model" || modules.is_empty() {
            modules.push(Module::default());
            is_skipping = false;
        }
        // The don't-care network of `.exdc` runs to the model's end.
        is_skipping |= matches!(words[0], ".exdc" | ".end");
        let Some(module) = modules.last_mut().filter(|_| !is_skipping) else { continue };
        module.line = *line;
        match (words.as_slice(), rows.first()) {
            ([".names", inputs @ .., output], _) => read_cover(module, inputs, output, rows)?,
            (_, Some(row)) => {
                return Err(
                    ParseErrorKind::syntax("a command that begins with a dot", row.words[0]).at(row.line)
                );
            }
            _ => read_command(module, words).map_err(|kind| kind.at(*line))?,
        }
        module.check_size().map_err(|kind| kind.at(*line))?;
    }
    if modules.is_empty() { Err(ParseErrorKind::NoOutputs.at(1)) } else { link(&modules, 0) }
}

/// The lines as words, where a line that ends in `\` goes on in the next.
fn statements(text: &str) -> Vec<Statement<'_>> {
    let (mut statements, mut goes_on) = (Vec::<Statement>::new(), false);
    for (line, text) in uncommented(text) {
        let words = text.trim_end_matches('\\').split_whitespace();
        match statements.last_mut().filter(|_| goes_on) {
            Some(last) => last.words.extend(words),
            None => statements.push(Statement { line, words: words.collect() }),
        }
        goes_on = text.ends_with('\\');
    }
    statements.retain(|statement| !statement.words.is_empty());
    statements
}

fn read_command(module: &mut Module, words: &[&str]) -> Result<(), ParseErrorKind> {
    match *words {
        [".model", ref name @ ..] => module.name = name.join(" "),
        [command @ (".inputs" | ".outputs"), ref names @ ..] => {
            for name in names {
                let net = module.net(name);
                module.ports.push(((*name).into(), vec![net]));
                module.add(if command == ".inputs" { Element::Input(net) } else { Element::Output(net) });
            }
        }
        [".latch", input, output, ..] => {
            let [input, output] = [input, output].map(|name| module.net(name));
            module.add(Element::Latch { input, output });
        }
        [".conn" | ".barbuf", input, output] => {
            let [input, output] = [input, output].map(|name| module.net(name));
            module.add(Element::Gate(output, Gate::buffer(input)));
        }
        [".subckt" | ".gate" | ".mlatch", cell, ref pairs @ ..] => {
            let connection = |pair: &&str| {
                let (formal, actual) =
                    pair.split_once('=').ok_or_else(|| ParseErrorKind::syntax("port=net", pair))?;
                Ok((Some(formal.into()), vec![module.net(actual)]))
            };
            let connections = pairs.iter().map(connection).collect::<Result<_, _>>()?;
            module.add(Element::Instance { module: cell.into(), connections });
        }
        [".blackbox"] => return Err(ParseErrorKind::UnknownCell(excerpt(&module.name))),
        [command @ (".search" | ".start_kiss"), ..] => {
            return Err(ParseErrorKind::Unsupported(format!("`{command}`")));
        }
        [command, ..] if SKIPPED.split(' ').any(|skipped| skipped == command) => {}
        _ => return Err(ParseErrorKind::syntax("a BLIF command with its nets", &words.join(" "))),
    }
    Ok(())
}

/// An AND for each row and an OR of them, inverted if the rows list where the output is 0.
fn read_cover(
    module: &mut Module,
    inputs: &[&str],
    output: &str,
    rows: &[Statement],
) -> Result<(), ParseError> {
    let inputs: Vec<usize> = inputs.iter().map(|name| module.net(name)).collect();
    let (output, line) = (module.net(output), module.line);
    let lists_zeros = rows.first().is_some_and(|row| row.words.concat().ends_with('0'));
    let mut products = Vec::new();
    for row in rows {
        let (text, value) = (row.words.concat(), if lists_zeros { '0' } else { '1' });
        let cube = text
            .strip_suffix(value)
            .filter(|cube| cube.len() == inputs.len() && cube.chars().all(|c| "01-".contains(c)));
        let expected = || {
            ParseErrorKind::syntax(
                format!("{} of 0, 1 and -, and then {value}", inputs.len()),
                &row.words.join(" "),
            )
            .at(row.line)
        };
        let literals: Vec<_> = inputs
            .iter()
            .zip(cube.ok_or_else(expected)?.chars())
            .filter(|(_, c)| *c != '-')
            .map(|(&net, c)| (net, c == '1'))
            .collect();
        products.push((row.line, module.product(&literals)));
    }
    let gate = match products.pop_if(|_| rows.len() == 1) {
        Some((_, only)) => only,
        None => {
            let net = |(line, product)| {
                module.line = line;
                module.net_of(product)
            };
            Gate::new(Op::Or, false, products.into_iter().map(net).collect())
        }
    };
    module.line = line;
    module.add(Element::Gate(output, if lists_zeros { gate.inverted() } else { gate }));
    Ok(())
}
