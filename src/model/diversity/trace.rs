//! A trace: the input patterns that a circuit really meets, and how often.

use crate::model::parameters::parse_count;
use crate::text::files::{self, FileError};
use crate::text::names::excerpt;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

const MOST_WEIGHT: u64 = 1_000_000_000_000_000;

/// Different patterns, each with a weight above 0.
pub struct Trace(pub Vec<(Vec<bool>, u64)>);

#[derive(Debug, thiserror::Error)]
pub enum TraceError {
    #[error(transparent)]
    File(#[from] FileError),
    #[error("{}, line {line}: expected {inputs} digits of 0 and 1, one for each input of A, and perhaps a whole count, but found `{found}`", path.display())]
    Line { path: PathBuf, line: usize, inputs: usize, found: String },
    #[error("the counts in {} must add up to between 1 and 1e15", .0.display())]
    Total(PathBuf),
}

impl Trace {
    pub fn open(path: &Path, inputs: usize) -> Result<Self, TraceError> {
        let text = files::read_text(path)?;
        let mut weights = BTreeMap::<_, u64>::new();
        let lines = files::uncommented(&text).enumerate();
        // The first line may be headings.
        for (_, (line, text)) in lines.filter(|(index, (_, text))| {
            *index > 0 || !text.trim_start_matches('"').starts_with(char::is_alphabetic)
        }) {
            let misread = || TraceError::Line { path: path.into(), line, inputs, found: excerpt(text) };
            let (pattern, count) = pattern_and_count(text, inputs).ok_or_else(misread)?;
            let weight = weights.entry(pattern).or_default();
            *weight = weight.saturating_add(count);
        }
        weights.retain(|_, weight| *weight > 0);
        match weights.values().fold(0, |total: u64, weight| total.saturating_add(*weight)) {
            1..=MOST_WEIGHT => Ok(Self(weights.into_iter().collect())),
            _ => Err(TraceError::Total(path.into())),
        }
    }
}

/// The pattern may be in groups, or in a spreadsheet's columns.
fn pattern_and_count(line: &str, inputs: usize) -> Option<(Vec<bool>, u64)> {
    let mut words =
        line.split(|c: char| c.is_whitespace() || ",;\"".contains(c)).filter(|word| !word.is_empty());
    let mut pattern = Vec::new();
    while pattern.len() < inputs {
        for digit in words.next()?.chars().filter(|&c| c != '_') {
            pattern.push(digit.to_digit(2)? == 1);
        }
    }
    let count = words.next().map_or(Some(1), |count| parse_count(count, 0..=MOST_WEIGHT).ok())?;
    (pattern.len() == inputs && words.next().is_none()).then_some((pattern, count))
}
