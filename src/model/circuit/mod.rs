//! Gate-level circuits, read from the files that synthesis tools write.

mod formats;
mod link;
mod module;
mod samples;
mod simulate;

pub use samples::{CircuitSource, SAMPLE_PAIRS};
pub use simulate::{BLOCK, Bits};

use crate::text::files::FileError;
use std::path::PathBuf;

/// The most nets, and the most gate inputs, in a circuit with its hierarchy flattened.
const MOST_NETS: usize = 1_000_000;
const MOST_PINS: usize = 5_000_000;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Op {
    And,
    Or,
    Xor,
}

/// With one input it is a buffer or an inverter. With none, AND is 1 and OR is 0.
#[derive(Clone, Debug, PartialEq)]
pub struct Gate {
    pub op: Op,
    pub inverts: bool,
    pub inputs: Vec<usize>,
}

/// Combinational logic. Nets are numbered: first the inputs, then each gate after those it reads.
///
/// A flip-flop is cut into an input and an output, which come after the circuit's own.
#[derive(Clone, Debug, PartialEq)]
pub struct Circuit {
    pub net_names: Vec<String>,
    pub inputs: usize,
    pub gates: Vec<Gate>,
    /// Each port's name and net.
    pub outputs: Vec<(String, usize)>,
    pub latches: usize,
}

impl Circuit {
    /// The gate that drives `net`, unless it is an input.
    pub fn gate(&self, net: usize) -> Option<&Gate> {
        self.gates.get(net.checked_sub(self.inputs)?)
    }
}

#[derive(Debug, Clone, PartialEq, thiserror::Error)]
pub enum ParseErrorKind {
    #[error("expected {expected}, but found {found}")]
    Syntax { expected: String, found: String },
    #[error("{0}")]
    Malformed(String),
    #[error("nothing drives the net `{0}`")]
    Undriven(String),
    #[error("the net `{0}` is driven twice")]
    DrivenTwice(String),
    #[error("the net `{0}` is in a combinational loop")]
    Loop(String),
    #[error("unknown library cell `{0}`; map the circuit to plain gates, or define the cell in this file")]
    UnknownCell(String),
    #[error("`{cell}` has no port `{port}` of that width")]
    UnknownPort { cell: String, port: String },
    #[error("`{0}` contains itself")]
    Recursive(String),
    #[error("{0} is not supported")]
    Unsupported(String),
    #[error("the circuit is past the limit of {MOST_NETS} nets or {MOST_PINS} gate inputs")]
    TooLarge,
    #[error("the circuit has no outputs")]
    NoOutputs,
}

#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[error("line {line}: {kind}")]
pub struct ParseError {
    pub line: usize,
    pub kind: ParseErrorKind,
}

impl ParseErrorKind {
    /// `found` is empty at the end of a line or of the file.
    pub fn syntax(expected: impl Into<String>, found: &str) -> Self {
        let found = if found.is_empty() {
            "nothing more".into()
        } else {
            format!("`{}`", crate::text::names::excerpt(found))
        };
        Self::Syntax { expected: expected.into(), found }
    }

    pub fn at(self, line: usize) -> ParseError {
        ParseError { line, kind: self }
    }
}

#[derive(Debug, thiserror::Error)]
pub enum CircuitError {
    #[error(transparent)]
    File(#[from] FileError),
    #[error("{}, {error}", path.display())]
    Content { path: PathBuf, error: ParseError },
    #[error("{} is in no known format; those read are .bench, BLIF, PLA, Verilog and AIGER", .0.display())]
    UnknownFormat(PathBuf),
}

#[cfg(test)]
pub mod tests;
