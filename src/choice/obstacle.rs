//! What keeps a design from its target, and the values that would let it through.

use super::{Cause, shares};
use crate::measures::Case;
use crate::named::Named;
use crate::numeric::reach;
use crate::parameters::{Parameter, Parameters, Value};
use crate::probability::Survival;
use crate::units::format;

pub struct Need {
    pub cause: Cause,
    /// The probability of failure that is due to this cause alone.
    pub failure: f64,
    /// Its parameters, each with a value that is good enough.
    pub values: Vec<(&'static Parameter, Value)>,
}

fn levers(cause: Cause, p: Parameters) -> impl Iterator<Item = &'static Parameter> {
    let keys: &[&str] = match cause {
        Cause::CommonMode => &["common_mode"],
        Cause::Modules => &["failure_rate"],
        Cause::Voter => &["voter_reliability", "voter_rate"],
        Cause::Switch => &["alpha", "beta", "coverage"],
    };
    keys.iter().copied().map(<&Parameter>::known).filter(move |lever| p.is_given(lever))
}

/// `p` with the parameters of `causes` made `factor` times as bad, and then rounded by `round`.
fn eased(p: Parameters, causes: &[Cause], factor: f64, round: fn(f64) -> f64) -> Parameters {
    let levers = causes.iter().flat_map(|&cause| levers(cause, p));
    levers.fold(p, |eased, lever| eased.with(lever, p.get(lever).changed(|size| round(size * factor))))
}

/// The fewest of the largest causes whose removal would reach the target, eased together until it is.
pub fn needs(case: &Case) -> Vec<Need> {
    let (p, goal) = (case.parameters, case.parameters.target.hazard());
    let shares = shares(case).unwrap_or([0.0, f64::INFINITY, 0.0, 0.0]);
    let mut causes = Cause::ALL;
    causes.sort_by(|&a, &b| shares[b as usize].total_cmp(&shares[a as usize]));
    let hazard = |causes: &[Cause], factor: f64| {
        case.with(|p| *p = eased(*p, causes, factor.min(1.0), |exact| exact))
            .survival(p.mission_time)
            .hazard()
    };
    let enough = (1..=causes.len()).map(|count| &causes[..count]).find(|causes| hazard(causes, 0.0) < goal);
    let Some((causes, factor)) =
        enough.and_then(|causes| Some((causes, reach(|factor| hazard(causes, factor), goal, 0.5)?)))
    else {
        return Vec::new();
    };
    // Where the target is missed by rounding alone, the root may lie above 1.
    let needed = eased(p, causes, factor.min(1.0 - 1e-9), rounded_down);
    let need = |&cause: &Cause| {
        let changed =
            levers(cause, p).filter(|lever| case.scheme.uses(lever) && needed.get(lever) != p.get(lever));
        Need {
            cause,
            failure: Survival::after_hazard(shares[cause as usize]).q(),
            values: changed.map(|lever| (lever, needed.get(lever))).collect(),
        }
    };
    causes.iter().map(need).filter(|need| !need.values.is_empty()).collect()
}

/// To two digits, and on the safe side.
fn rounded_down(number: f64) -> f64 {
    let step = 10_f64.powf(number.log10().floor() - 1.0);
    if step.is_normal() { format::rounded((number / step).floor() * step, 2) } else { number }
}
