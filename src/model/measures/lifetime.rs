//! Measures of how long a scheme lasts.

use super::{Case, NoValue};
use crate::math::{Accuracy, Survival, Tolerance, area_under_decay};
use crate::model::schemes::{MAINTAINED, Scheme};

/// The scheme's time to its level of reliability, over that of the scheme `baseline`.
pub fn improvement_over(baseline: &'static Scheme, case: &Case) -> Result<f64, NoValue> {
    let level = case.level();
    Ok(case.time_to(level)? / case.of_scheme(baseline)?.time_to(level)?)
}

/// MTTF = ∫ R(t) dt.
pub fn mean_time_to_failure(case: &Case) -> Result<f64, NoValue> {
    // The area needs neither R's digits where it is tiny, nor more than a rough scale of time.
    let accuracy = Accuracy::Within(Tolerance::Absolute(1e-12));
    let reliability = |hours| case.solver.with_accuracy(accuracy, || case.survival(hours).r());
    let median = case.solver.with_accuracy(Accuracy::Estimate, || case.time_to(Survival::failing(0.5)))?;
    if case.model.as_scheme() == Some(MAINTAINED) {
        return super::maintenance::mean_time_to_failure(case, median);
    }
    let period = case.model.as_scheme().and_then(|scheme| Some(scheme.renewal?(&case.parameters.hardware)));
    Ok(match period.filter(|period| *period < 100.0 * median) {
        None => area_under_decay(reliability, median),
        // R has a kink at each renewal, so the periods are summed as a geometric series. The
        // substitution t = period · (1 − e^−u) stretches the first period over all u > 0.
        Some(period) => {
            let stretched = |u: f64| reliability(-period * (-u).exp_m1()) * (-u).exp();
            period * area_under_decay(stretched, (median / period).min(1.0)) / case.survival(period).q()
        }
    })
}
