//! Measures of how long a scheme lasts.

use super::{Absent, Case};
use crate::numeric::area_under_decay;
use crate::probability::Survival;

/// The scheme's time to its level of reliability, over that of the scheme `baseline`.
pub fn improvement_over(baseline: &'static str, case: &Case) -> Result<f64, Absent> {
    let level = case.level();
    Ok(case.time_to(level)? / case.of_scheme(baseline)?.time_to(level)?)
}

/// ∫ R(t) dt.
pub fn mean_time_to_failure(case: &Case) -> Result<f64, Absent> {
    let reliability = |hours| case.survival(hours).r();
    let median = case.time_to(Survival::failing(0.5))?;
    let period = case.scheme.renewal.map(|period| period(&case.parameters));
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
