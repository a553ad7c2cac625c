//! From comparing schemes to deciding: the cheapest design, why it fails, and how firm that is.

mod causes;
mod obstacle;
mod search;
mod sensitivity;
mod uncertainty;

pub use causes::{Cause, DominantCause, dominant_causes, shares};
pub use obstacle::{Need, needs};
pub use search::{Candidate, Search, limits};
pub use sensitivity::{Swing, swings};
pub use uncertainty::{Outlook, SAMPLES, outlooks};

use crate::named::Named;
use crate::parameters::Parameters;
use crate::schemes::{Scheme, Standing};

/// The schemes that may be recommended: no idealisation, and no approximation.
pub fn real(schemes: &[&'static Scheme]) -> Vec<&'static Scheme> {
    schemes.iter().copied().filter(|scheme| scheme.standing == Standing::Real).collect()
}

/// Whether `p` makes a machine of `scheme`. A vote among fewer than two finds no fault.
pub fn can_be_built(scheme: &Scheme, p: &Parameters) -> bool {
    let votes = scheme.uses(Named::known("voter_reliability"));
    scheme.misfit(p).is_none() && (!votes || (scheme.counts)(p).1 >= 2)
}

#[cfg(test)]
mod tests;
