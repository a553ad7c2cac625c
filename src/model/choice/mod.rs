//! From comparing schemes to deciding: the cheapest design, why it fails, and how firm that is.

mod causes;
mod requirements;
mod search;
mod sensitivity;
mod uncertainty;

pub use causes::{Cause, DominantCause, dominant_causes, shares};
pub use requirements::{Requirement, requirements};
pub use search::{Candidate, Search, limits};
pub use sensitivity::{Sensitivity, Step, sensitivities, system_sensitivities};
pub use uncertainty::{SAMPLES, UncertaintyResult, system_uncertainty, uncertainty_results};

use super::parameters::VOTER_RELIABILITY;
use super::row::RowValues;
use super::schemes::Model;
use crate::model::parameters::Parameters;
use crate::model::schemes::{Fidelity, Scheme};

/// The rows that may be recommended: no idealisation, and no approximation.
pub fn real(rows: impl Iterator<Item = RowValues>) -> Vec<RowValues> {
    rows.filter(|row| row.scheme.fidelity == Fidelity::Real).collect()
}

/// Whether `p` makes a machine of `scheme`. A vote among fewer than two finds no fault.
pub fn can_be_built(scheme: &Scheme, p: &Parameters) -> bool {
    let votes = scheme.uses(VOTER_RELIABILITY);
    scheme.not_applicable(p).is_none() && !scheme.may_be_too_large(p) && (!votes || scheme.counts(p).1 >= 2)
}

#[cfg(test)]
mod tests;
