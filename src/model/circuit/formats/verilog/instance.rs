//! Instances: of primitives, of Yosys's lookup table, and of modules and cells.

use super::Reader;
use super::expression::plain_net;
use super::value::Value;
use crate::model::circuit::module::{Connection, Element};
use crate::model::circuit::{Gate, ParseErrorKind};

const PRIMITIVES: [&str; 8] = ["and", "nand", "or", "nor", "xor", "xnor", "not", "buf"];

/// Each has its name, unless it goes by position, and its value, which may be empty.
type Arguments<'a> = Vec<(Option<&'a str>, Value)>;

impl<'a> Reader<'a, '_> {
    pub(super) fn instances(&mut self) -> Result<(), ParseErrorKind> {
        let cell = self.tokens.name()?;
        // A module with parameters is refused where it is defined, so any others are delays or belong to an unknown cell.
        let parameters = if cell == "$lut" && self.tokens.accept("#") {
            self.arguments()?
        } else {
            self.tokens.skip_delay().map(|()| Vec::new())?
        };
        self.list(";", |reader| {
            if reader.tokens.is_at_name() {
                reader.tokens.take();
            }
            if reader.tokens.next == "[" {
                return Err(ParseErrorKind::Behavioural("an array of instances".into()));
            }
            let arguments = reader.arguments()?;
            let connection = |(port, value): (Option<&str>, Value)| Connection {
                port: port.map(String::from),
                may_be_cut: value.iter().any(|bit| plain_net(bit).is_none()),
                nets: reader.module.nets_of(value),
            };
            let connections: Vec<_> = arguments.into_iter().map(connection).collect();
            match cell {
                "$lut" => reader.lookup_table(&parameters, &connections)?,
                _ if PRIMITIVES.contains(&cell) => reader.primitive(cell, &connections)?,
                _ => reader.module.add(Element::Instance { module: cell.into(), connections }),
            }
            Ok(())
        })
    }

    fn arguments(&mut self) -> Result<Arguments<'a>, ParseErrorKind> {
        self.tokens.expect("(")?;
        let mut arguments = Vec::new();
        self.list(")", |reader| {
            let name = reader.tokens.accept(".").then(|| reader.tokens.name()).transpose()?;
            name.map_or(Ok(()), |_| reader.tokens.expect("("))?;
            let value = if matches!(reader.tokens.next, ")" | ",") {
                Vec::new()
            } else {
                reader.expression()?.alone(&mut reader.module)?
            };
            // A primitive's pins count as its gate's.
            reader.module.count_pins(value.len().saturating_sub(1));
            arguments.push((name, value));
            name.map_or(Ok(()), |_| reader.tokens.expect(")"))
        })?;
        Ok(arguments)
    }

    /// The output comes first. `not` and `buf` may have several, and then one input.
    fn primitive(&mut self, name: &str, connections: &[Connection]) -> Result<(), ParseErrorKind> {
        let misread = || {
            ParseErrorKind::Malformed(format!(
                "`{name}` needs an output and then its inputs, each a single bit"
            ))
        };
        let bit = |Connection { port, nets, may_be_cut }: &Connection| {
            nets.first().copied().filter(|_| port.is_none() && (nets.len() == 1 || *may_be_cut))
        };
        let nets: Vec<usize> = connections
            .iter()
            .map(bit)
            .collect::<Option<_>>()
            .filter(|nets: &Vec<_>| nets.len() > 1)
            .ok_or_else(misread)?;
        let (outputs, inputs) = nets.split_at(if matches!(name, "not" | "buf") { nets.len() - 1 } else { 1 });
        let gate = Gate::named(name, inputs.into()).ok_or_else(misread)?;
        for &output in outputs {
            self.module.add(Element::Gate(output, gate.clone()));
        }
        Ok(())
    }

    fn lookup_table(
        &mut self,
        parameters: &Arguments,
        connections: &[Connection],
    ) -> Result<(), ParseErrorKind> {
        let table = parameters.iter().find(|(name, _)| *name == Some("LUT"));
        let nets = |port| {
            connections
                .iter()
                .find(|connection| connection.port.as_deref() == Some(port))
                .map(|connection| &connection.nets[..])
        };
        let (Some((_, table)), Some(address), Some(&[output])) = (table, nets("A"), nets("Y")) else {
            return Err(ParseErrorKind::Malformed(
                "`$lut` needs the parameter LUT, and the ports A and Y".into(),
            ));
        };
        let gate = self.module.lookup(table, address)?;
        self.module.add(Element::Gate(output, gate));
        Ok(())
    }
}
