//! From modules to one circuit: the hierarchy is flattened, and the gates are put in order.

use super::module::{Element, Module};
use super::{Circuit, Gate, MOST_NETS, MOST_PINS, ParseError, ParseErrorKind};
use crate::text::names::excerpt;
use rustc_hash::FxHashMap;
use std::collections::VecDeque;

#[derive(Default)]
struct FlatNetlist {
    net_names: Vec<String>,
    /// The line on which each net is driven, and its gate unless it is an input.
    drivers: Vec<Option<(usize, Option<Gate>)>>,
    inputs: Vec<usize>,
    /// Each comes with the line of the file that gives it.
    outputs: Vec<(usize, usize)>,
    /// The line, the input and the output of each.
    latches: Vec<(usize, usize, usize)>,
    pins: usize,
}

/// A use of a module, with the flat net for each of its own that is connected.
struct Placement<'a> {
    module: &'a Module,
    nets: FxHashMap<usize, usize>,
    depth: usize,
}

pub fn link(modules: &[Module], top: usize) -> Result<Circuit, ParseError> {
    let by_name: FxHashMap<_, _> =
        modules.iter().rev().map(|module| (module.name.as_str(), module)).collect();
    let mut flat = FlatNetlist::default();
    let mut waiting =
        VecDeque::from([Placement { module: &modules[top], nets: FxHashMap::default(), depth: 0 }]);
    let mut placed = 0;
    while let Some(Placement { module, nets, depth }) = waiting.pop_front() {
        let prefix = if depth == 0 { String::new() } else { format!("{}#{placed}/", excerpt(&module.name)) };
        let flat_net = |(net, name): (usize, &String)| {
            nets.get(&net).copied().unwrap_or_else(|| flat.new_net(&prefix, name))
        };
        let nets: Vec<usize> = module.net_names.iter().enumerate().map(flat_net).collect();
        placed += 1;
        for (line, element) in &module.elements {
            if let Element::Instance { module: name, connections } = element {
                let inner = *by_name
                    .get(name.as_str())
                    .ok_or_else(|| ParseErrorKind::UnknownCell(excerpt(name)).at(*line))?;
                if depth >= modules.len() {
                    return Err(ParseErrorKind::Recursive(excerpt(name)).at(*line));
                }
                let nets = flat.connect(inner, connections, &nets, *line).map_err(|kind| kind.at(*line))?;
                waiting.push_back(Placement { module: inner, nets, depth: depth + 1 });
            }
            flat.add(element, &nets, depth == 0, *line).map_err(|kind| kind.at(*line))?;
        }
    }
    flat.in_order()
}

impl FlatNetlist {
    fn new_net(&mut self, prefix: &str, name: &str) -> usize {
        self.net_names.push(if prefix.is_empty() {
            name.into()
        } else {
            format!("{prefix}{}", excerpt(name))
        });
        self.drivers.push(None);
        self.drivers.len() - 1
    }

    fn drive(&mut self, net: usize, gate: Option<Gate>, line: usize) -> Result<(), ParseErrorKind> {
        self.pins += gate.as_ref().map_or(0, |gate| gate.inputs.len());
        match self.drivers[net].replace((line, gate)) {
            Some(_) => Err(ParseErrorKind::DrivenTwice(excerpt(&self.net_names[net]))),
            None => Ok(()),
        }
    }

    fn add(
        &mut self,
        element: &Element,
        nets: &[usize],
        is_top: bool,
        line: usize,
    ) -> Result<(), ParseErrorKind> {
        // Every part counts, so that a hierarchy of empty modules meets the limit too.
        self.pins += usize::from(!matches!(element, Element::Gate(..)));
        if self.net_names.len() > MOST_NETS || self.pins > MOST_PINS {
            return Err(ParseErrorKind::TooLarge);
        }
        match *element {
            Element::Input(net) if is_top => {
                self.inputs.push(nets[net]);
                self.drive(nets[net], None, line)?;
            }
            Element::Output(net) if is_top => self.outputs.push((line, nets[net])),
            Element::Gate(net, ref gate) => {
                let inputs = gate.inputs.iter().map(|&input| nets[input]).collect();
                self.drive(nets[net], Some(Gate { inputs, ..*gate }), line)?;
            }
            Element::Latch { input, output } => {
                self.latches.push((line, nets[input], nets[output]));
                self.drive(nets[output], None, line)?;
            }
            _ => {}
        }
        Ok(())
    }

    fn connect(
        &mut self,
        inner: &Module,
        connections: &[(Option<String>, Vec<usize>)],
        nets: &[usize],
        line: usize,
    ) -> Result<FxHashMap<usize, usize>, ParseErrorKind> {
        let mut connected = FxHashMap::default();
        self.pins += inner.ports.len();
        let by_name: FxHashMap<_, _> = inner.ports.iter().map(|port| (&port.0, port)).collect();
        for (position, (name, actual)) in
            connections.iter().enumerate().filter(|(_, (_, actual))| !actual.is_empty())
        {
            let port = name.as_ref().map_or(inner.ports.get(position), |name| by_name.get(name).copied());
            let Some((_, formal)) = port.filter(|(_, formal)| formal.len() == actual.len()) else {
                let port = name.as_deref().map_or(format!("number {}", position + 1), excerpt);
                return Err(ParseErrorKind::UnknownPort { cell: excerpt(&inner.name), port });
            };
            self.pins += actual.len();
            for (&formal, &actual) in formal.iter().zip(actual) {
                // A port that is both an input and an output passes its value through.
                match connected.get(&formal) {
                    Some(&first) => self.drive(nets[actual], Some(Gate::buffer(first)), line)?,
                    None => drop(connected.insert(formal, nets[actual])),
                }
            }
        }
        Ok(connected)
    }

    /// A depth-first search with its own stack, as logic may be a million gates deep.
    fn in_order(mut self) -> Result<Circuit, ParseError> {
        self.inputs.extend(self.latches.iter().map(|&(_, _, output)| output));
        let own_outputs = self.outputs.iter().map(|&(line, net)| (line, self.net_names[net].clone(), net));
        let next_states = self
            .latches
            .iter()
            .map(|&(line, input, output)| (line, format!("next {}", self.net_names[output]), input));
        let outputs: Vec<_> = own_outputs.chain(next_states).collect();
        if outputs.is_empty() {
            return Err(ParseErrorKind::NoOutputs.at(1));
        }

        let (mut order, mut gates) = (self.inputs.clone(), Vec::new());
        let (mut numbers, mut is_open) = (vec![None; self.drivers.len()], vec![false; self.drivers.len()]);
        order.iter().enumerate().for_each(|(number, &net)| numbers[net] = Some(number));
        // Logic that no output reads is kept, with its faults; a constant that nothing reads is not.
        let is_logic =
            |net: &usize| matches!(&self.drivers[*net], Some((_, Some(gate))) if !gate.inputs.is_empty());
        let roots = (0..self.drivers.len())
            .filter(is_logic)
            .map(|net| (0, net))
            .chain(outputs.iter().map(|&(line, _, net)| (line, net)));
        for (line, root) in roots {
            let mut stack = vec![(root, line, 0)];
            while let Some((net, read_on, next)) = stack.pop() {
                let name = || excerpt(&self.net_names[net]);
                let (line, gate) = match &self.drivers[net] {
                    _ if numbers[net].is_some() => continue,
                    Some((line, Some(gate))) => (*line, gate),
                    _ => return Err(ParseErrorKind::Undriven(name()).at(read_on)),
                };
                if next == 0 && std::mem::replace(&mut is_open[net], true) {
                    return Err(ParseErrorKind::Loop(name()).at(line));
                }
                if let Some(&input) = gate.inputs.get(next) {
                    stack.extend([(net, read_on, next + 1), (input, line, 0)]);
                } else {
                    gates.push(Gate {
                        inputs: gate.inputs.iter().filter_map(|&input| numbers[input]).collect(),
                        ..*gate
                    });
                    numbers[net] = Some(order.len());
                    order.push(net);
                }
            }
        }
        Ok(Circuit {
            net_names: order.iter().map(|&net| std::mem::take(&mut self.net_names[net])).collect(),
            inputs: self.inputs.len(),
            gates,
            outputs: outputs.into_iter().filter_map(|(_, name, net)| Some((name, numbers[net]?))).collect(),
            latches: self.latches.len(),
        })
    }
}
