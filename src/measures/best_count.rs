//! The best number of modules, and the best threshold.

use super::{Absent, Case, Outcome};
use crate::units::Reading;
use std::collections::BTreeMap;

/// Hazards this close, relatively, are a tie, and the smaller count wins.
const TIE: f64 = 1e-9;
const NEVER_WORKS: Absent = Absent::Because("R is 0 however the modules are arranged");

/// m_max. R has one peak in P, so the search climbs to it from the case's guess.
pub fn best_modules(case: &Case) -> Outcome {
    let range = case.scheme.module_range.ok_or(Absent::OtherSchemes)?(&case.parameters);
    let (fewest, most) = range.into_inner();
    let with = |modules| case.with(|p| p.modules = modules);
    if let Some(misfit) = case.scheme.misfit(&with(fewest.min(most)).parameters) {
        return Err(misfit.into());
    }
    let hours = with(case.parameters.modules.clamp(fewest, most)).hours()?;
    if case.moment(hours).no_common_mode().r() == 0.0 {
        return Err(NEVER_WORKS);
    }
    let mut known = BTreeMap::new();
    let mut hazard = |modules| *known.entry(modules).or_insert_with(|| with(modules).own_hazard(hours));

    let guess = case.guess.map(|guess| (guess as u32).clamp(fewest, most));
    let mut peak = guess.filter(|&guess| hazard(guess).is_finite()).unwrap_or(fewest);
    while peak < most && (hazard(peak + 1) < hazard(peak) || hazard(peak).is_infinite()) {
        peak += 1;
    }
    if hazard(peak).is_infinite() {
        return Err(NEVER_WORKS);
    }
    // Q has underflowed, and would have gone on falling.
    if hazard(peak) < f64::MIN_POSITIVE {
        return Ok(Reading::AtLeast(most.into()));
    }
    let (mut best, mut least) = (peak, hazard(peak));
    while best > fewest && hazard(best - 1) <= least * (1.0 + TIE) {
        best -= 1;
        least = least.min(hazard(best));
    }
    Ok(if best == most { Reading::AtLeast(most.into()) } else { Reading::Number(best.into()) })
}

/// The M that gives the highest R for the present P. R has one peak in M.
pub fn best_threshold(case: &Case) -> Outcome {
    let with = |threshold| case.with(|p| p.threshold = threshold);
    if let Some(misfit) = case.scheme.misfit(&with(1).parameters) {
        return Err(misfit.into());
    }
    let hours = with(case.parameters.threshold.min(case.parameters.modules)).hours()?;
    let (mut best, mut least) = (1, with(1).own_hazard(hours));
    for threshold in 2..=case.parameters.modules {
        let hazard = with(threshold).own_hazard(hours);
        if hazard * (1.0 + TIE) >= least {
            break;
        }
        (best, least) = (threshold, hazard);
    }
    if least.is_finite() { Ok(Reading::Number(best.into())) } else { Err(NEVER_WORKS) }
}
