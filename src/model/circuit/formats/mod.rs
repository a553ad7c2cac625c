//! A reader for each format. A file's extension chooses it, or else how the file begins.

mod aiger;
mod bench;
mod blif;
mod pla;
mod verilog;

use super::link::link;
use super::{Circuit, CircuitError, ParseError};
use crate::text::files;
use std::path::Path;

type Reader = fn(&str) -> Result<Circuit, ParseError>;

/// Each format's extensions, the words with which a line of it may begin, and its reader.
const READERS: [(&[&str], &[&str], Reader); 5] = [
    (&["aag"], &["aag "], aiger::read_ascii),
    (&["bench"], &["input(", "input ("], bench::read),
    (&["blif"], &[".model", ".inputs", ".names"], blif::read),
    (&["pla"], &[".i ", ".o "], pla::read),
    (&["v", "sv", "vg"], &["module "], verilog::read),
];

impl Circuit {
    /// `path` names the file that `bytes` came from.
    pub(super) fn from_bytes(bytes: &[u8], path: &Path) -> Result<Self, CircuitError> {
        let in_file = |error| CircuitError::Content { path: path.into(), error };
        if bytes.starts_with(b"aig ") {
            return aiger::read_binary(bytes).map_err(in_file);
        }
        let text = files::decode(bytes, path)?;
        let by_extension = READERS
            .iter()
            .find(|(extensions, ..)| extensions.iter().any(|known| files::has_extension(path, known)));
        let by_line = |line: &str| {
            let line = line.trim().to_lowercase();
            READERS.iter().find(|(_, starts, _)| starts.iter().any(|start| line.starts_with(start)))
        };
        let (.., read) = by_extension
            .or_else(|| text.lines().find_map(by_line))
            .ok_or_else(|| CircuitError::UnknownFormat(path.into()))?;
        read(&text).map_err(in_file)
    }
}
