//! Espresso's PLA format. Each cube is an AND, shared by the outputs; each output is an OR.

use super::link;
use crate::model::circuit::module::{Element, Module};
use crate::model::circuit::{Circuit, Gate, MOST_NETS, Op, ParseError, ParseErrorKind};
use crate::text::files::uncommented;

#[derive(Default)]
struct Plane<'a> {
    /// The number of inputs, and the number of outputs.
    counts: [Option<usize>; 2],
    names: [Vec<&'a str>; 2],
    /// In the types `r` and `dr`, the cubes say where an output is 0.
    lists_zeros: bool,
    /// The characters of all the cubes, each with its line. A cube may run over several lines.
    cells: Vec<(u32, u8)>,
}

pub fn read(text: &str) -> Result<Circuit, ParseError> {
    let (mut plane, mut naming) = (Plane::default(), None);
    let mut last_line = 1;
    for (line, text) in uncommented(text).take_while(|(_, text)| !matches!(*text, ".e" | ".end")) {
        let words: Vec<&str> = text.split_whitespace().collect();
        let lacks_names =
            |side: &usize| plane.counts[*side].is_some_and(|count| plane.names[*side].len() < count);
        if text.starts_with('.') {
            naming = plane.read_command(&words).map_err(|kind| kind.at(line))?;
        } else if let Some(side) = naming.filter(lacks_names) {
            plane.names[side].extend(words);
        } else if plane.counts != [None; 2] {
            // Before `.i` and `.o` there may be a title.
            plane
                .cells
                .extend(words.concat().bytes().filter(|&byte| byte != b'|').map(|byte| (line as u32, byte)));
        }
        last_line = line;
    }
    link(&[plane.into_module(last_line)?], 0)
}

impl<'a> Plane<'a> {
    /// Returns the side whose names may go on in the next lines.
    fn read_command(&mut self, words: &[&'a str]) -> Result<Option<usize>, ParseErrorKind> {
        let side = usize::from(words[0].starts_with(".o"));
        match *words {
            [".i" | ".o", count] => {
                let count: u64 = count.parse().map_err(|_| ParseErrorKind::syntax("a count", count))?;
                self.counts[side] = Some(
                    usize::try_from(count)
                        .ok()
                        .filter(|&count| count <= MOST_NETS)
                        .ok_or(ParseErrorKind::TooLarge)?,
                );
            }
            [".ilb" | ".ob", ref names @ ..] => {
                self.names[side] = names.into();
                return Ok(Some(side));
            }
            [".type", kind @ ("f" | "fd" | "fr" | "fdr" | "r" | "dr")] => {
                self.lists_zeros = !kind.contains('f')
            }
            [".p" | ".model" | ".name" | ".phase", ..] => {}
            [command @ (".mv" | ".kiss" | ".symbolic" | ".symbolic-output" | ".pair" | ".label"), ..] => {
                return Err(ParseErrorKind::Unsupported(format!("`{command}`")));
            }
            _ => return Err(ParseErrorKind::syntax("a PLA command", &words.join(" "))),
        }
        Ok(None)
    }

    fn into_module(self, last_line: usize) -> Result<Module, ParseError> {
        let [Some(inputs), Some(outputs @ 1..)] = self.counts else {
            return Err(ParseErrorKind::syntax("`.i` and `.o` with their counts", "").at(last_line));
        };
        let mut module = Module::default();
        module.line = 1;
        let mut nets = |side: usize, count: usize, letter| match &self.names[side] {
            names if names.is_empty() => {
                Ok((0..count).map(|index| module.net(&format!("{letter}{index}"))).collect())
            }
            names if names.len() == count => {
                Ok(names.iter().map(|name| module.net(name)).collect::<Vec<_>>())
            }
            names => Err(ParseErrorKind::syntax(format!("{count} names"), &names.join(" ")).at(1)),
        };
        let (input_nets, output_nets) = (nets(0, inputs, 'x')?, nets(1, outputs, 'y')?);
        input_nets.iter().for_each(|&net| module.add(Element::Input(net)));

        let mut sums = vec![Vec::new(); outputs];
        for cube in self.cells.chunks(inputs + outputs) {
            module.line = cube[0].0 as usize;
            check_cube(cube, inputs, outputs)?;
            let is_listed = |&(_, cell): &(u32, u8)| {
                if self.lists_zeros { cell == b'0' } else { matches!(cell, b'1' | b'4') }
            };
            if cube[inputs..].iter().any(is_listed) {
                let cares = input_nets.iter().zip(cube).filter(|(_, (_, cell))| b"01".contains(cell));
                let product =
                    module.product(&cares.map(|(&net, &(_, cell))| (net, cell == b'1')).collect::<Vec<_>>());
                let net = module.net_of(product);
                sums.iter_mut()
                    .zip(&cube[inputs..])
                    .filter(|(_, cell)| is_listed(cell))
                    .for_each(|(sum, _)| sum.push(net));
            }
            module.check_size().map_err(|kind| kind.at(module.line))?;
        }
        for (net, sum) in output_nets.into_iter().zip(sums) {
            module.add(Element::Gate(net, Gate::new(Op::Or, self.lists_zeros, sum)));
            module.add(Element::Output(net));
        }
        Ok(module)
    }
}

fn check_cube(cube: &[(u32, u8)], inputs: usize, outputs: usize) -> Result<(), ParseError> {
    let is_allowed = |(place, (_, cell)): (usize, &(u32, u8))| {
        if place < inputs { b"01-2".contains(cell) } else { b"01-~234".contains(cell) }
    };
    if cube.len() == inputs + outputs && cube.iter().enumerate().all(is_allowed) {
        return Ok(());
    }
    let found: Vec<u8> = cube.iter().map(|&(_, cell)| cell).collect();
    let expected = format!("{inputs} of 0, 1 and -, and then {outputs} of 0, 1, - and ~");
    Err(ParseErrorKind::syntax(expected, &String::from_utf8_lossy(&found)).at(cube[0].0 as usize))
}
