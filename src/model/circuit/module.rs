//! What every reader makes: named nets, and the gates, flip-flops and instances between them.

use super::{Gate, MOST_NETS, MOST_PINS, Op, ParseErrorKind};
use rustc_hash::FxHashMap;

impl Gate {
    pub fn new(op: Op, inverts: bool, inputs: Vec<usize>) -> Self {
        Self { op, inverts, inputs }
    }

    pub fn buffer(input: usize) -> Self {
        Self::new(Op::And, false, vec![input])
    }

    pub fn constant(value: bool) -> Self {
        Self::new(Op::Or, value, Vec::new())
    }

    pub fn inverted(self) -> Self {
        Self { inverts: !self.inverts, ..self }
    }

    /// The primitive called `name`, in lower case.
    pub fn named(name: &str, inputs: Vec<usize>) -> Option<Self> {
        let (op, inverts) = match (name, inputs.len()) {
            ("and", 1..) | ("buf" | "buff", 1) => (Op::And, false),
            ("nand", 1..) | ("not" | "inv", 1) => (Op::And, true),
            ("or", 1..) | ("gnd", 0) => (Op::Or, false),
            ("nor", 1..) | ("vdd", 0) => (Op::Or, true),
            ("xor", 1..) => (Op::Xor, false),
            ("xnor" | "nxor", 1..) => (Op::Xor, true),
            _ => return None,
        };
        Some(Self::new(op, inverts, inputs))
    }
}

pub enum Element {
    Input(usize),
    Output(usize),
    Gate(usize, Gate),
    Latch {
        input: usize,
        output: usize,
    },
    /// Each connection is to a port by its name, or else by its position.
    Instance {
        module: String,
        connections: Vec<(Option<String>, Vec<usize>)>,
    },
}

#[derive(Default)]
pub struct Module {
    pub name: String,
    pub net_names: Vec<String>,
    /// By which an instance is connected: each one's name and nets.
    pub ports: Vec<(String, Vec<usize>)>,
    /// Each comes with the line of the file that gives it.
    pub elements: Vec<(usize, Element)>,
    /// The line that is being read.
    pub line: usize,
    numbers: FxHashMap<String, usize>,
    complements: FxHashMap<usize, usize>,
    pins: usize,
}

impl Module {
    pub fn net(&mut self, name: &str) -> usize {
        if let Some(&net) = self.numbers.get(name) {
            return net;
        }
        self.numbers.insert(name.into(), self.net_names.len());
        self.unnamed_net(name.into())
    }

    /// A net that the file cannot refer to. `label` is for the user.
    fn unnamed_net(&mut self, label: String) -> usize {
        self.net_names.push(label);
        self.net_names.len() - 1
    }

    pub fn add(&mut self, element: Element) {
        self.count_pins(if let Element::Gate(_, gate) = &element { gate.inputs.len() } else { 1 });
        self.elements.push((self.line, element));
    }

    pub fn count_pins(&mut self, pins: usize) {
        self.pins += pins;
    }

    /// Refuses a module that has outgrown the limits, before it grows further.
    pub fn check_size(&self) -> Result<(), ParseErrorKind> {
        if self.net_names.len() > MOST_NETS || self.pins > MOST_PINS {
            Err(ParseErrorKind::TooLarge)
        } else {
            Ok(())
        }
    }

    /// The net that carries `gate`'s value. A buffer needs no gate, and each net has one inverter.
    pub fn net_of(&mut self, gate: Gate) -> usize {
        let net = match (gate.inputs.as_slice(), gate.inverts) {
            (&[input], false) => return input,
            (&[input], true) if self.complements.contains_key(&input) => return self.complements[&input],
            (&[input], true) => {
                let net =
                    self.unnamed_net(format!("¬{}", crate::text::names::excerpt(&self.net_names[input])));
                self.complements.insert(input, net);
                net
            }
            _ => self.unnamed_net(format!("{:?} on line {}", gate.op, self.line).to_lowercase()),
        };
        self.add(Element::Gate(net, gate));
        net
    }

    /// The AND of some nets, each taken as it is or complemented.
    pub fn product(&mut self, literals: &[(usize, bool)]) -> Gate {
        if let [(net, is_true)] = *literals {
            return Gate::new(Op::And, !is_true, vec![net]);
        }
        let inputs =
            literals.iter().map(|&(net, is_true)| self.net_of(Gate::new(Op::And, !is_true, vec![net])));
        Gate::new(Op::And, false, inputs.collect())
    }
}
