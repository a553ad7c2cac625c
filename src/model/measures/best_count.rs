//! The best number of modules, and the best threshold.

use super::{Case, NoValue, Outcome};
use crate::math::Survival;
use crate::model::parameters::{MODULES, Parameter, THRESHOLD};
use crate::model::schemes::ModelInput;
use crate::text::units::Reading;
use std::collections::BTreeMap;
use std::ops::RangeInclusive;

/// Hazards this close, relatively, are a tie, and the smaller count wins.
const TIE: f64 = 1e-9;
const NEVER_WORKS: NoValue = NoValue::Because("R is 0 however the modules are arranged");

/// m_max: the P that gives the highest R.
pub fn best_modules(case: &Case) -> Outcome {
    let range = case.scheme()?.module_range.ok_or(NoValue::OtherSchemes)?(&case.parameters.hardware);
    let limit = *range.end();
    let best = best_count(case, range, MODULES, case.scheme()?.for_each_count)?;
    Ok(if best == limit { Reading::AtLeast(limit.into()) } else { Reading::Number(best.into()) })
}

/// The M that gives the highest R for the present P.
pub fn best_threshold(case: &Case) -> Outcome {
    Ok(Reading::Number(best_count(case, 1..=case.parameters.hardware.modules, THRESHOLD, |_| None)?.into()))
}

/// The value in `range` of a parameter in which R has one peak. The search climbs to it from the
/// case's guess.
fn best_count(
    case: &Case,
    range: RangeInclusive<u32>,
    parameter: &Parameter,
    for_each_count: fn(&ModelInput) -> Option<Vec<Survival>>,
) -> Result<u32, NoValue> {
    let (fewest, most) = range.into_inner();
    let with = |count: u32| case.with(parameter, count);
    if let Some(not_applicable) = case.model.not_applicable(&with(fewest.min(most)).parameters) {
        return Err(not_applicable.into());
    }
    let hours = with((case.parameters.get(parameter).number() as u32).clamp(fewest, most)).hours()?;
    if case.input(hours).no_common_mode().r() == 0.0 {
        return Err(NEVER_WORKS);
    }
    let mut known = BTreeMap::new();
    let mut has_shortcut = true;
    let mut hazard = |count: u32| {
        if has_shortcut && !known.contains_key(&count) {
            // The climb will ask for the next count too.
            let all = for_each_count(&with(most.min(count + 1)).input(hours));
            has_shortcut = all.is_some();
            known.extend((fewest..).zip(all.into_iter().flatten().map(Survival::hazard)));
        }
        *known.entry(count).or_insert_with(|| with(count).arrangement_hazard(hours))
    };

    let guess = case.guess.map(|guess| (guess as u32).clamp(fewest, most));
    let mut peak = guess.filter(|&guess| hazard(guess).is_finite()).unwrap_or(fewest);
    while peak < most && (hazard(peak + 1) < hazard(peak) || hazard(peak).is_infinite()) {
        peak += 1;
    }
    if hazard(peak).is_infinite() {
        return Err(NEVER_WORKS);
    }
    // More modules would have gone on lowering a Q that has underflowed.
    if hazard(peak) < f64::MIN_POSITIVE
        && with(most).parameters.hardware.modules > with(fewest).parameters.hardware.modules
    {
        return Ok(most);
    }
    let (mut best, mut least) = (peak, hazard(peak));
    while best > fewest && hazard(best - 1) <= least * (1.0 + TIE) {
        best -= 1;
        least = least.min(hazard(best));
    }
    Ok(best)
}
