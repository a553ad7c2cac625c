//! A system at the end of its mission: what each entry means for the whole, and how long the whole lasts.

use super::tally::Tally;
use super::{Resources, Survivals, System};
use crate::math::{Accuracy, Solver, Survival, Tolerance, area_under_decay, integral_between};
use crate::model::measures::{Case, NoValue};
use crate::model::parameters::Parameters;
use crate::model::schemes::NotApplicable;

/// R has a kink at each scrub, and nearly one at each proof test. Beyond this many they are too slight to matter, and are integrated across.
const MOST_KINKS: f64 = 5000.0;

pub struct Analysis {
    pub survivals: Survivals,
    pub resources: Resources,
    /// For each member of a group, the chance that enough members work if it does, and if it does not.
    given: Vec<[Survival; 2]>,
}

impl Analysis {
    pub fn of(system: &System, shared: &Parameters, solver: &Solver) -> Result<Self, NotApplicable> {
        let survivals = solver
            .attempt(|| system.survivals(shared, shared.mission.time, solver))
            .ok_or(NotApplicable::ChainTooLarge)?;
        Ok(Self::from_survivals(system, survivals, system.resources(shared)))
    }

    pub fn from_survivals(system: &System, survivals: Survivals, resources: Resources) -> Self {
        let mut given = vec![[Survival::CERTAIN; 2]; system.entries.len()];
        for (group, node) in system.nodes.iter().enumerate().filter(|(_, node)| !node.members.is_empty()) {
            let mut after = vec![system.tally(group)];
            for &member in node.members[1..].iter().rev() {
                after.push(after[after.len() - 1].clone().with(survivals.entries[member]));
            }
            let mut before = system.tally(group);
            for (&member, after) in node.members.iter().zip(after.iter().rev()) {
                let others: Tally = before.joined(after);
                given[member] =
                    [Survival::CERTAIN, Survival::LOST].map(|own| others.clone().with(own).survival());
                before = before.with(survivals.entries[member]);
            }
        }
        Self { survivals, resources, given }
    }

    /// By how much the system's −ln R would fall if the entry at `index` had the survival `changed`.
    pub fn gain(&self, system: &System, mut index: usize, mut changed: Survival) -> f64 {
        while let Some(group) = system.nodes[index].parent {
            let [if_works, if_fails] = self.given[index];
            changed = system.entries[group]
                .of_replicas(Survival::mixture([(changed.r(), if_works), (changed.q(), if_fails)]));
            index = group;
        }
        self.survivals.entries[index].hazard() - changed.hazard()
    }

    /// The share of the system's −ln R that would go if the entry never failed; `None` if R is 0 or 1.
    pub fn importance(&self, system: &System, index: usize) -> Option<f64> {
        let whole = Some(self.survivals.whole.hazard()).filter(|hazard| hazard.is_normal())?;
        Some((self.gain(system, index, Survival::CERTAIN) / whole).clamp(0.0, 1.0))
    }
}

#[derive(Clone, Copy)]
pub struct Lifetime {
    pub time_to_target: Result<f64, NoValue>,
    pub mttf: Result<f64, NoValue>,
}

impl Lifetime {
    pub fn of(system: &System, shared: &Parameters, solver: &Solver) -> Self {
        let case = Case::new(system, *shared, solver);
        let attempt = |work: &dyn Fn() -> Result<f64, NoValue>| {
            solver.attempt(work).unwrap_or(Err(NotApplicable::ChainTooLarge.into()))
        };
        let at_start = system.combine(|_, _| Survival::CERTAIN).whole;
        let in_the_end = system
            .combine(|_, entry| {
                Survival::surviving(f64::from(entry.parameters(shared).hardware.failure_rate == 0.0))
            })
            .whole;
        let time_to_target = match shared.mission.target {
            target if at_start.hazard() >= target.hazard() => Ok(0.0),
            target if in_the_end.meets(target) => Err(NoValue::Because("R never falls to the target")),
            target => attempt(&|| case.time_to(target)),
        };
        let mttf = match at_start.r() {
            0.0 => Ok(0.0),
            _ if in_the_end.r() > 0.0 => Err(NoValue::Because("R never falls to 0")),
            start => attempt(&|| area(system, &case, start)),
        };
        Self { time_to_target, mttf }
    }
}

/// ∫ R(t) dt, where R begins at `start`.
fn area(system: &System, case: &Case, start: f64) -> Result<f64, NoValue> {
    let time_to = |share: f64| {
        case.solver.with_accuracy(Accuracy::Estimate, || case.time_to(Survival::surviving(share * start)))
    };
    let reliability = |hours| {
        case.solver.with_accuracy(Accuracy::Within(Tolerance::Absolute(1e-13)), || case.survival(hours).r())
    };
    let median = time_to(0.5)?;
    let periods = system
        .blocks()
        .filter_map(|(_, entry)| Some(entry.scheme().renewal?(&entry.parameters(&case.parameters).hardware)));
    let mut periods: Vec<f64> = periods.chain(system.test_intervals(&case.parameters)).collect();
    if periods.is_empty() {
        return Ok(area_under_decay(reliability, median));
    }
    let end = time_to(1e-13)?;
    periods.sort_by(|a, b| b.total_cmp(a));
    periods.dedup();
    let mut allowed =
        if case.solver.is_estimating() { 0.0 } else { MOST_KINKS.min(2e5 / system.entries.len() as f64) };
    let kinks = periods.into_iter().take_while(|period| {
        allowed -= end / period;
        allowed >= 0.0
    });
    let kinks =
        kinks.flat_map(|period| (1..=(end / period) as u32).map(move |count| f64::from(count) * period));
    // Panels that halve toward 0 follow a Weibull law, whose slope may be infinite there.
    let halvings =
        std::iter::successors(Some(end), |&edge| Some(edge * if edge > median / 4.0 { 0.8 } else { 0.25 }));
    let edges = halvings.take_while(|&edge| edge > 1e-8 * median).chain([0.0]).chain(kinks);
    Ok(integral_between(edges.collect(), reliability))
}
