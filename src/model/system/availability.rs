//! The chance that a system is down, where maintained blocks come back and all others stay lost.

use super::{Survivals, System};
use crate::math::{Solver, gauss_nodes};
use crate::model::measures::{Case, NoValue, PFH};
use crate::model::parameters::{Hardware, Parameters};
use crate::model::schemes::{History, MAINTAINED, Model, NotApplicable, is_tested};

/// The mean is given up if it would take more evaluations of a block than this: about a minute's work.
const MOST_EVALUATIONS: f64 = 3e7;
/// With more scrubs than this, their kinks are too slight to matter.
const MOST_SCRUBS: f64 = 200.0;

pub struct Availability {
    /// The mean of U(t) over the mission, for the whole and for each entry.
    pub mean: f64,
    pub means: Vec<f64>,
    pub at_end: f64,
    /// If all rows are maintained blocks in series.
    pub pfh: Option<f64>,
}

impl System {
    /// The chances of being up and down after `hours`.
    pub fn availabilities(&self, shared: &Parameters, hours: f64, solver: &Solver) -> Survivals {
        self.combine_at(shared, hours, solver, |entry, at| match entry.scheme() {
            scheme if scheme == MAINTAINED => History::of(at).chance,
            scheme => scheme.survival(at),
        })
    }

    /// The parameters of each maintained block.
    pub fn maintained(&self, shared: &Parameters) -> impl Iterator<Item = Hardware> {
        self.blocks()
            .filter(|(_, entry)| entry.scheme() == MAINTAINED)
            .map(|(_, entry)| entry.parameters(shared).hardware)
    }

    /// Each of the blocks' test intervals once, the longest first.
    pub fn test_intervals(&self, shared: &Parameters) -> Vec<f64> {
        let mut intervals: Vec<_> =
            self.maintained(shared).filter(is_tested).map(|p| p.test_interval).collect();
        intervals.sort_by(|a, b| b.total_cmp(a));
        intervals.dedup();
        intervals
    }
}

impl Availability {
    pub fn of(system: &System, shared: &Parameters, solver: &Solver) -> Result<Self, NoValue> {
        let hours = shared.mission.time;
        let (mut mean, mut means) = (0.0_f64, vec![0.0; system.entries.len()]);
        let nodes = gauss_nodes(panels(system, shared, solver)?);
        let at_end = solver.attempt(|| {
            let at_end = system.availabilities(shared, hours, solver).whole.q();
            for [time, weight] in nodes.into_iter().rev().take_while(|_| !solver.is_cancelled()) {
                let Survivals { whole, entries } = system.availabilities(shared, time, solver);
                mean += weight / hours * whole.q();
                means.iter_mut().zip(entries).for_each(|(mean, entry)| *mean += weight / hours * entry.q());
            }
            at_end
        });
        let pfh = |(index, entry): (usize, &super::Entry)| {
            let is_counted = !system.is_group(index) && entry.scheme() == MAINTAINED;
            is_counted
                .then(|| PFH.of(&Case::new(MAINTAINED, entry.parameters(shared), solver)).ok())
                .flatten()
                .map(|pfh| entry.copies * pfh.number())
        };
        Ok(Self {
            mean: mean.min(1.0),
            means,
            at_end: at_end.ok_or(NotApplicable::ChainTooLarge)?,
            pfh: system.present().map(pfh).sum(),
        })
    }
}

/// Edges between which U is smooth. The panels begin narrow at the start and after each test, and double.
fn panels(system: &System, shared: &Parameters, solver: &Solver) -> Result<Vec<f64>, NoValue> {
    let (hours, intervals) = (shared.mission.time, system.test_intervals(shared));
    let pace = |p: Hardware| {
        f64::from(p.repair_crews.min(p.modules)) * p.repair_rate + f64::from(p.modules) * p.failure_rate
    };
    // What happens in less than this share of an interval cannot change the mean by as much.
    let narrowest = 1e-9 * intervals.last().map_or(hours, |interval| interval.min(hours));
    let after_test = (2.0 / system.maintained(shared).map(pace).fold(0.0, f64::max)).clamp(narrowest, hours);
    let doublings = |interval: &f64| (interval / after_test).max(1.0).log2() + 1.0;
    let count: f64 = intervals.iter().map(|interval| hours / interval * doublings(interval)).sum();
    if 8.0 * count * system.entries.len() as f64 > MOST_EVALUATIONS {
        return Err(NoValue::Because("the mission has too many proof tests to integrate over"));
    }
    let multiples = |interval: f64| (1..=(hours / interval) as u64).map(move |count| count as f64 * interval);
    let mut tests: Vec<f64> = intervals.into_iter().flat_map(multiples).chain([0.0, hours]).collect();
    tests.sort_by(f64::total_cmp);

    let is_weibull = system.blocks().any(|(_, entry)| entry.parameters(shared).hardware.weibull_shape != 1.0);
    let mut first = after_test.min(hours / 8.0);
    while first > narrowest
        && (is_weibull || system.availabilities(shared, first, solver).whole.hazard() > 0.5)
    {
        first /= 4.0;
    }
    let between = |ends: &[f64]| {
        let (start, end) = (ends[0], ends[1].min(hours));
        let offsets = std::iter::successors(Some(if start == 0.0 { first } else { after_test }), |offset| {
            Some(2.0 * offset)
        });
        offsets
            .map(move |offset| start + offset)
            .take_while(move |&edge| edge < end)
            .chain([start.min(hours), end])
    };
    let scrubs = system
        .blocks()
        .filter_map(|(_, entry)| Some(entry.scheme().renewal?(&entry.parameters(shared).hardware)));
    let scrubs = scrubs
        .filter(|interval| hours / interval <= MOST_SCRUBS)
        .flat_map(multiples)
        .take(10 * MOST_SCRUBS as usize);
    Ok(tests.windows(2).flat_map(between).chain(scrubs).collect())
}
