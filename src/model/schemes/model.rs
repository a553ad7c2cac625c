//! What measures, sweeps and charts ask of the thing that they describe.

use super::{ModelInput, NotApplicable, Scheme};
use crate::math::Survival;
use crate::model::parameters::{Parameter, Parameters};

/// Anything that has an R(t).
pub trait Model: Sync {
    /// R(t) and Q(t).
    fn survival(&self, at: &ModelInput) -> Survival;

    /// Whether R(t), or the size of the hardware, depends on `parameter`.
    fn uses(&self, parameter: &Parameter) -> bool;

    /// Its size, in modules.
    fn hardware(&self, parameters: &Parameters) -> f64;

    /// Why the parameters do not fit it, if they don't.
    fn not_applicable(&self, _: &Parameters) -> Option<NotApplicable> {
        None
    }

    /// Whether R(t) is much quicker to estimate than to solve exactly.
    fn has_estimate(&self, _: &Parameters) -> bool {
        false
    }

    /// For the measures that only the schemes of the catalogue have.
    fn as_scheme(&self) -> Option<&Scheme> {
        None
    }
}
