//! The figures by which schemes are compared. Each is a function and a row of the catalogue.

mod availability;
mod best_count;
mod case;
mod catalogue;
mod crossover;
mod lifetime;
mod purging;
mod slices;

pub use case::{Case, Horizon};

use crate::chart::Scale;
use crate::named::{Named, catalogue};
use crate::parameters::Parameter;
use crate::schemes::{self, Misfit, Scheme};
use crate::units::{Form, Reading};

pub struct Measure {
    pub key: &'static str,
    /// As a plot's title has it.
    pub name: &'static str,
    /// As a column or an axis has it.
    pub heading: &'static str,
    pub about: &'static str,
    pub formula: &'static str,
    pub assumptions: &'static str,
    pub source: &'static str,
    pub form: Form,
    pub scale: Scale,
    /// The axis that it is plotted against unless the user picks another.
    pub against: &'static str,
    pub group: Group,
    pub effort: Effort,
    /// The schemes that have it.
    pub applies: fn(&Scheme) -> bool,
    /// A scheme that it is compared with, whose parameters therefore count too.
    baseline: Option<&'static str>,
    /// Keys that it reads itself, and keys of the scheme that it does not depend on.
    reads: &'static [&'static str],
    ignores: &'static [&'static str],
    compute: fn(&Case) -> Outcome,
}

catalogue!(Measure, "measure", key, catalogue::MEASURES.iter());

/// The set of the table's columns that a measure belongs to.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Group {
    #[default]
    Main,
    CrossOvers,
    /// Plotted, but in no table.
    PlotOnly,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Effort {
    /// A formula of its own, without the scheme's model.
    Formula,
    /// The scheme as it is set, at one time or many.
    OneDesign,
    /// A search over many designs.
    Search,
}

/// Why there is no reading.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
pub enum Absent {
    #[error(transparent)]
    Misfit(#[from] Misfit),
    #[error("this scheme has no such measure")]
    OtherSchemes,
    #[error("it is too large or too small to compute")]
    OutOfRange,
    #[error("{0}")]
    Because(&'static str),
}

pub type Outcome = Result<Reading, Absent>;

impl Measure {
    pub fn of(&self, case: &Case) -> Outcome {
        if !(self.applies)(case.scheme) {
            return Err(Absent::OtherSchemes);
        }
        // A measure that ignores P or M chooses them itself, so their present values need not fit.
        let chooses_counts = self.ignores.contains(&"modules") || self.ignores.contains(&"threshold");
        if let Some(misfit) = case.scheme.misfit(&case.parameters).filter(|_| !chooses_counts) {
            return Err(misfit.into());
        }
        (self.compute)(case)
            .and_then(|reading| reading.number().is_finite().then_some(reading).ok_or(Absent::OutOfRange))
    }

    pub fn baseline(&self) -> Option<&'static Scheme> {
        self.baseline.map(schemes::known)
    }

    /// Whether the measure itself reads `parameter`, whatever the scheme and the horizon.
    pub fn reads(&self, parameter: &Parameter) -> bool {
        self.reads.contains(&parameter.key)
    }

    /// Whether this measure of `scheme` may change with `parameter`.
    pub fn depends_on(&self, scheme: &Scheme, parameter: &Parameter) -> bool {
        let by_baseline = || self.baseline().is_some_and(|baseline| baseline.uses(parameter));
        self.reads(parameter)
            || !self.ignores.contains(&parameter.principal().key) && (scheme.uses(parameter) || by_baseline())
    }
}

pub fn all() -> impl Iterator<Item = &'static Measure> {
    <&Measure>::all()
}

/// The measure with a key that the program's own source names.
pub fn known(key: &'static str) -> &'static Measure {
    Named::known(key)
}

#[cfg(test)]
mod laws;
#[cfg(test)]
mod papers;
