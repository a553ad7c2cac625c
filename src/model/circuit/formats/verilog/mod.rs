//! Gate-level Verilog: primitives, `assign`, vectors, instances of the file's own modules, and
//! plain clocked assignments.

mod expression;
mod tokens;

use super::link;
use crate::model::circuit::module::{Element, Module};
use crate::model::circuit::{Circuit, Gate, ParseError, ParseErrorKind};
use crate::text::names::excerpt;
use expression::{Value, WIDEST, fitted};
use rustc_hash::{FxHashMap, FxHashSet};
use tokens::Tokens;

const PRIMITIVES: [&str; 8] = ["and", "nand", "or", "nor", "xor", "xnor", "not", "buf"];

/// The left and the right index.
type Range = (u32, u32);

struct Reader<'a, 't> {
    tokens: &'t mut Tokens<'a>,
    module: Module,
    port_names: Vec<&'a str>,
    /// Whether each port is an input, and the line that says so.
    directions: FxHashMap<&'a str, (bool, usize)>,
    ranges: FxHashMap<&'a str, Range>,
    depth: usize,
}

/// The top is the last module that no other uses.
pub fn read(text: &str) -> Result<Circuit, ParseError> {
    let (mut tokens, mut modules) = (Tokens::new(text), Vec::new());
    while modules.is_empty() || !tokens.next.is_empty() {
        let (module, port_names, directions, ranges) = Default::default();
        let reader = Reader { tokens: &mut tokens, module, port_names, directions, ranges, depth: 0 };
        modules.push(reader.read_module().map_err(|kind| kind.at(tokens.line))?);
    }
    let elements = modules.iter().flat_map(|module| &module.elements);
    let used: FxHashSet<_> = elements
        .filter_map(
            |(_, element)| if let Element::Instance { module, .. } = element { Some(module) } else { None },
        )
        .collect();
    link(&modules, modules.iter().rposition(|module| !used.contains(&module.name)).unwrap_or(0))
}

impl<'a> Reader<'a, '_> {
    fn read_module(mut self) -> Result<Module, ParseErrorKind> {
        self.tokens.expect("module")?;
        self.module.name = self.tokens.name()?.into();
        if self.tokens.accept("(") && !self.tokens.accept(")") {
            let mut kind = (None, None);
            self.list(")", |reader| {
                if matches!(reader.tokens.next, "input" | "output" | "inout") {
                    kind = reader.kind()?;
                }
                reader.declare(kind).map(|name| reader.port_names.push(name))
            })?;
        }
        self.tokens.expect(";")?;
        while !self.tokens.accept("endmodule") {
            self.module.line = self.tokens.line;
            self.item()?;
        }
        for name in std::mem::take(&mut self.port_names) {
            let undeclared = || {
                ParseErrorKind::Malformed(format!(
                    "the port `{}` is neither an input nor an output",
                    excerpt(name)
                ))
            };
            let (is_input, line) = *self.directions.get(name).ok_or_else(undeclared)?;
            let nets = self.bits(name, self.ranges.get(name).copied());
            self.module.line = line;
            nets.iter().for_each(|&net| {
                self.module.add(if is_input { Element::Input(net) } else { Element::Output(net) })
            });
            self.module.ports.push((name.into(), nets));
            self.module.check_size()?;
        }
        Ok(self.module)
    }

    /// Items between commas, up to `end`.
    fn list(
        &mut self,
        end: &str,
        mut item: impl FnMut(&mut Self) -> Result<(), ParseErrorKind>,
    ) -> Result<(), ParseErrorKind> {
        loop {
            item(self)?;
            self.module.check_size()?;
            if !self.tokens.accept(",") {
                return self.tokens.expect(end);
            }
        }
    }

    fn item(&mut self) -> Result<(), ParseErrorKind> {
        match self.tokens.next {
            "input" | "output" | "inout" | "wire" | "reg" | "logic" => {
                let kind = self.kind()?;
                self.list(";", |reader| {
                    let name = reader.declare(kind)?;
                    let nets = reader.tokens.accept("=").then(|| reader.bits(name, kind.1));
                    nets.map_or(Ok(()), |nets| {
                        reader.expression().and_then(|value| reader.assign(nets, value))
                    })
                })
            }
            "supply0" | "supply1" => {
                let value = self.tokens.take() == "supply1";
                self.list(";", |reader| {
                    reader.nets().and_then(|nets| reader.assign(nets, vec![Gate::constant(value)]))
                })
            }
            "assign" => {
                self.tokens.take();
                self.skip_delay()?;
                self.list(";", |reader| {
                    reader.assignment("=").and_then(|(nets, value)| reader.assign(nets, value))
                })
            }
            "always" => self.flip_flops(),
            word @ ("initial" | "parameter" | "localparam" | "generate" | "function" | "specify" | "tri"
            | "integer") => {
                Err(ParseErrorKind::Unsupported(format!("`{word}`, which is not gate-level Verilog,")))
            }
            _ if self.tokens.is_at_name() && self.tokens.next != "module" => {
                let cell = self.tokens.name()?;
                self.skip_delay()?;
                self.list(";", |reader| reader.instance(cell))
            }
            found => Err(ParseErrorKind::syntax("a declaration, a gate or `endmodule`", found)),
        }
    }

    /// The start of a declaration: whether it is of inputs or of outputs, and its range.
    fn kind(&mut self) -> Result<(Option<bool>, Option<Range>), ParseErrorKind> {
        if self.tokens.next == "inout" {
            return Err(ParseErrorKind::Unsupported("an `inout` port".into()));
        }
        let is_input =
            ["input", "output"].into_iter().find(|word| self.tokens.accept(word)).map(|word| word == "input");
        while ["wire", "reg", "logic", "signed"].iter().any(|word| self.tokens.accept(word)) {}
        Ok((is_input, self.range()?))
    }

    fn declare(
        &mut self,
        (is_input, range): (Option<bool>, Option<Range>),
    ) -> Result<&'a str, ParseErrorKind> {
        let (line, name) = (self.tokens.line, self.tokens.name()?);
        self.directions.extend(is_input.map(|is_input| (name, (is_input, line))));
        self.ranges.extend(range.map(|range| (name, range)));
        Ok(name)
    }

    fn range(&mut self) -> Result<Option<Range>, ParseErrorKind> {
        if !self.tokens.accept("[") {
            return Ok(None);
        }
        let left = self.tokens.number()?;
        let right = if self.tokens.accept(":") { self.tokens.number()? } else { left };
        self.tokens.expect("]")?;
        if left.abs_diff(right) as usize >= WIDEST {
            Err(ParseErrorKind::TooLarge)
        } else {
            Ok(Some((left, right)))
        }
    }

    /// The nets of a name, from its right index to its left.
    fn bits(&mut self, name: &str, range: Option<Range>) -> Vec<usize> {
        let Some((left, right)) = range else { return vec![self.module.net(name)] };
        let index = |step| if left >= right { right + step } else { right - step };
        (0..=left.abs_diff(right)).map(|step| self.module.net(&format!("{name}[{}]", index(step)))).collect()
    }

    fn skip_delay(&mut self) -> Result<(), ParseErrorKind> {
        if self.tokens.accept("#") {
            let is_bracketed = self.tokens.accept("(");
            self.tokens.number()?;
            while [".", ",", ":"]
                .iter()
                .take(if is_bracketed { 3 } else { 1 })
                .any(|mark| self.tokens.accept(mark))
            {
                self.tokens.number()?;
            }
            return if is_bracketed { self.tokens.expect(")") } else { Ok(()) };
        }
        Ok(())
    }

    fn assignment(&mut self, sign: &str) -> Result<(Vec<usize>, Value), ParseErrorKind> {
        let nets = self.nets()?;
        self.tokens.expect(sign)?;
        Ok((nets, self.expression()?))
    }

    fn assign(&mut self, nets: Vec<usize>, value: Value) -> Result<(), ParseErrorKind> {
        let value = fitted(value, nets.len())?;
        nets.into_iter().zip(value).for_each(|(net, gate)| self.module.add(Element::Gate(net, gate)));
        Ok(())
    }

    /// `always @(posedge clock) q <= d;`, or several such between `begin` and `end`.
    fn flip_flops(&mut self) -> Result<(), ParseErrorKind> {
        let unsupported = || {
            ParseErrorKind::Unsupported(
                "an `always` block other than `always @(posedge clock) q <= d;`".into(),
            )
        };
        let tokens = &mut *self.tokens;
        let is_clocked = ["always", "@", "("].iter().all(|token| tokens.accept(token))
            && (tokens.accept("posedge") || tokens.accept("negedge"));
        if !(is_clocked && tokens.name().is_ok() && tokens.accept(")")) {
            return Err(unsupported());
        }
        let is_block = self.tokens.accept("begin");
        loop {
            let (outputs, value) = self.assignment("<=").map_err(|_| unsupported())?;
            let inputs = self.nets_of(fitted(value, outputs.len())?);
            inputs
                .into_iter()
                .zip(outputs)
                .for_each(|(input, output)| self.module.add(Element::Latch { input, output }));
            self.tokens.expect(";")?;
            if !is_block || self.tokens.accept("end") {
                return Ok(());
            }
        }
    }

    fn instance(&mut self, cell: &str) -> Result<(), ParseErrorKind> {
        if self.tokens.is_at_name() {
            self.tokens.take();
        }
        self.tokens.expect("(")?;
        let mut connections = Vec::new();
        self.list(")", |reader| {
            let port = reader.tokens.accept(".").then(|| reader.tokens.name()).transpose()?;
            port.map_or(Ok(()), |_| reader.tokens.expect("("))?;
            let nets = if matches!(reader.tokens.next, ")" | ",") { Vec::new() } else { reader.nets()? };
            reader.module.count_pins(nets.len());
            connections.push((port.map(String::from), nets));
            port.map_or(Ok(()), |_| reader.tokens.expect(")"))
        })?;
        if PRIMITIVES.contains(&cell) {
            return self.primitive(cell, &connections);
        }
        self.module.add(Element::Instance { module: cell.into(), connections });
        Ok(())
    }

    /// The output comes first. `not` and `buf` may have several, and then one input.
    fn primitive(
        &mut self,
        name: &str,
        connections: &[(Option<String>, Vec<usize>)],
    ) -> Result<(), ParseErrorKind> {
        let misread = || {
            ParseErrorKind::Malformed(format!(
                "`{name}` needs an output and then its inputs, each a single bit"
            ))
        };
        let bit = |(port, nets): &(Option<String>, Vec<usize>)| {
            nets.first().copied().filter(|_| port.is_none() && nets.len() == 1)
        };
        let nets: Vec<usize> = connections
            .iter()
            .map(bit)
            .collect::<Option<_>>()
            .filter(|nets: &Vec<_>| nets.len() > 1)
            .ok_or_else(misread)?;
        let (outputs, inputs) = nets.split_at(if matches!(name, "not" | "buf") { nets.len() - 1 } else { 1 });
        let gate = Gate::named(name, inputs.into()).ok_or_else(misread)?;
        outputs.iter().for_each(|&output| self.module.add(Element::Gate(output, gate.clone())));
        Ok(())
    }
}
