//! Where a scheme stops being better than a simpler one.

use super::{Absent, Case};
use crate::numeric::{first_rise_through_one, reach};
use crate::parameters::Voter;
use crate::probability::Survival;
use crate::schemes::Shared;

const LARGEST_ALPHA: f64 = 10.0;
/// A ratio of hazards this close to 1 is rounding, not a lead.
const NOISE: f64 = 1e-12;

/// −ln R without common mode, which all schemes suffer alike.
fn hazard(case: &Case, hours: f64) -> f64 {
    let at = case.moment(hours);
    match case.scheme.shared {
        Shared::Nothing => at.own_age(),
        Shared::CommonMode => case.own_hazard(hours),
        Shared::VoterAndCommonMode => case.own_hazard(hours) + at.voter().hazard(),
    }
}

/// The α at which R falls to that of TMR.
pub fn break_even_alpha(case: &Case) -> Result<f64, Absent> {
    let hours = case.hours()?;
    // A voter that both have is left out: it could swamp the difference.
    let has_voter = case.scheme.shared == Shared::VoterAndCommonMode;
    let tmr = case.of_scheme("tmr")?;
    let goal = if has_voter { tmr.own_hazard(hours) } else { hazard(&tmr, hours) };
    let at_alpha = |alpha: f64| case.with(|p| p.alpha = alpha.min(LARGEST_ALPHA)).own_hazard(hours);
    if !goal.is_normal() {
        Err(Absent::OutOfRange)
    } else if at_alpha(0.0) >= goal * (1.0 - NOISE) {
        Err(Absent::Because("it is no better than TMR even with a perfect switch"))
    } else if at_alpha(LARGEST_ALPHA) < goal {
        Err(Absent::Because("it beats TMR at every α up to 10"))
    } else {
        reach(at_alpha, goal, case.guess.unwrap_or(0.1)).ok_or(Absent::OutOfRange)
    }
}

/// The first time at which R passes from above that of simplex to below it.
pub fn time_below_simplex(case: &Case) -> Result<f64, Absent> {
    let ratio = |hours| hazard(case, hours) / case.moment(hours).own_age();
    // Early on, hazards are powers of time and a decade a step misses nothing. By an age of 700
    // a lone module's R is at the end of the doubles.
    let ages = std::iter::successors(Some(1e-30), |&age| Some(age * if age < 1e-3 { 10.0 } else { 1.25 }));
    let times = ages.take_while(|&age| age < 700.0).map(|age| case.parameters.hours_at_age(age));
    first_rise_through_one(ratio, times).map_err(|was_ahead| match was_ahead {
        true => Absent::Because("it stays above simplex for as long as R can be computed"),
        false => Absent::Because("it is never better than simplex"),
    })
}

/// The chance of lasting until the horizon that the voter needs for R to equal that of simplex.
pub fn least_voter_reliability(case: &Case) -> Result<Survival, Absent> {
    let hours = case.hours()?;
    let goal = case.moment(hours).own_age();
    let case = case.with(|p| p.mission_time = hours.max(f64::MIN_POSITIVE));
    let at_voter = |voter: f64| {
        hazard(&case.with(|p| p.voter = Voter::Reliability(Survival::after_hazard(voter))), hours)
    };
    if at_voter(0.0) >= goal * (1.0 - NOISE) {
        return Err(Absent::Because("it is no better than simplex even with a perfect voter"));
    }
    reach(at_voter, goal, goal).map(Survival::after_hazard).ok_or(Absent::OutOfRange)
}

/// The chance that one output bit of TMR is right, if whatever has failed gives 0 or 1 alike.
pub fn bit_reliability(case: &Case) -> Result<Survival, Absent> {
    let at = case.moment(case.hours()?);
    let right_by_luck = |part: Survival| Survival::failing(part.q() / 2.0);
    let shared = at.voter().and(at.no_common_mode());
    let voted = right_by_luck(at.module()).two_of_three();
    Ok(Survival::mixture([(shared.r(), voted), (shared.q(), right_by_luck(Survival::LOST))]))
}
