//! M of P channels with diagnostics, repair and proof tests, as in a safety function of IEC 61508.

use super::applicability::{MOST_MAINTAINED_STATES, NotApplicable, constant_rate, enough_modules};
use super::{Cost, ModelInput, ROW, Scheme, SharedFactors, UsualThreshold};
use crate::math::{Periodic, PeriodicChain, Survival};
use crate::model::parameters::{
    BETA_DETECTED, DIAGNOSTIC_COVERAGE, Hardware, MODULES, REPAIR_CREWS, REPAIR_RATE, TEST_COVERAGE,
    TEST_INTERVAL, THRESHOLD,
};
use crate::text::names::rows;

/// How many channels have a fault that is detected, that a proof test will find, and that no test finds.
type Faults = [u32; 3];

/// The sums that the chain keeps: the time up, the time down for each class of fault, and the unannounced failures.
const UP: usize = 0;
const DOWN: usize = 1;
const UNANNOUNCED: usize = 4;

#[derive(Clone, Copy, PartialEq)]
struct Channels {
    modules: u32,
    /// P − M.
    tolerated: u32,
    /// For each class of fault: the rate at which it strikes one channel, and all at once.
    rates: [[f64; 2]; 3],
    repair_rate: f64,
    crews: u32,
    test_interval: f64,
    /// Whether the chain ends when the group first goes down.
    is_first_passage: bool,
}

impl Channels {
    fn new(p: &Hardware, is_first_passage: bool) -> Self {
        let (detected, found) = (p.diagnostic_coverage, p.test_coverage);
        let class = |share: f64, own: Survival| [own.r(), own.q()].map(|part| p.failure_rate * share * part);
        let rates = [
            class(detected.r(), p.own_share_detected()),
            class(detected.q() * found.r(), p.own_share()),
            class(detected.q() * found.q(), p.own_share()),
        ];
        let tolerated = p.modules.saturating_sub(p.threshold);
        Self {
            modules: p.modules,
            tolerated,
            rates,
            repair_rate: p.repair_rate,
            crews: p.repair_crews,
            test_interval: p.test_interval,
            is_first_passage,
        }
    }

    /// Whether each class can be entered. Tests fill the first even if nothing is detected at once.
    fn classes(&self) -> [bool; 3] {
        let [detected, undetected, never_found] = self.rates.map(|[own, common]| own + common > 0.0);
        [detected || undetected, undetected, never_found]
    }

    fn is_down(&self, faults: Faults) -> bool {
        faults.iter().sum::<u32>() > self.tolerated
    }

    fn states(&self) -> Vec<Faults> {
        let most = if self.is_first_passage { self.tolerated } else { self.modules };
        let [d, u, n] = self.classes().map(|is_entered| if is_entered { most } else { 0 });
        let all = (0..=n).flat_map(|n| {
            (0..=u.min(most - n)).flat_map(move |u| (0..=d.min(most - n - u)).map(move |d| [d, u, n]))
        });
        all.collect()
    }

    /// Each move out of a state, with its rate.
    fn moves(&self, faults: Faults) -> impl Iterator<Item = (Faults, f64)> {
        let good = self.modules - faults.iter().sum::<u32>();
        let with = move |class: usize, more: u32| {
            std::array::from_fn(|other| faults[other] + if other == class { more } else { 0 })
        };
        let failures = (0..3).zip(self.rates).flat_map(move |(class, [own, common])| {
            [(with(class, 1), f64::from(good) * own), (with(class, good), f64::from(good.min(1)) * common)]
        });
        let repair = (
            [faults[0].saturating_sub(1), faults[1], faults[2]],
            f64::from(faults[0].min(self.crews)) * self.repair_rate,
        );
        failures.chain([repair]).filter(|(_, rate)| *rate > 0.0)
    }

    fn chain(&self) -> PeriodicChain {
        let states = self.states();
        // A state that is not among them is failure, whose column comes next.
        let column = |faults: Faults| {
            states
                .binary_search_by_key(&[faults[2], faults[1], faults[0]], |&[d, u, n]| [n, u, d])
                .unwrap_or(states.len())
        };
        let sum = |index: usize| states.len() + 1 + index;
        let rates = |&faults: &Faults| {
            let mut rates: Vec<_> =
                self.moves(faults).map(|(next, rate)| (column(next), rate.min(1e300))).collect();
            if self.is_down(faults) {
                let all = f64::from(faults.iter().sum::<u32>());
                rates.extend(
                    (0..3)
                        .filter(|&class| faults[class] > 0)
                        .map(|class| (sum(DOWN + class), f64::from(faults[class]) / all)),
                );
            } else {
                let unannounced =
                    self.moves(faults).filter(|&(next, _)| self.is_down(next) && next[0] <= self.tolerated);
                rates.extend([(sum(UP), 1.0), (sum(UNANNOUNCED), unannounced.map(|(_, rate)| rate).sum())]);
            }
            rates
        };
        let after_test = || states.iter().map(|&[d, u, n]| column([d + u, 0, n])).collect();
        let change = self.classes()[1].then(|| (self.test_interval, after_test()));
        PeriodicChain {
            rates: states.iter().map(rates).collect(),
            sums: UNANNOUNCED + 1,
            depth: self.modules as usize,
            change,
        }
    }
}

/// A maintained group at one time.
pub struct History {
    /// Of being up then.
    pub chance: Survival,
    /// Since the start.
    pub hours_up: f64,
    /// Each hour down is divided among the classes of fault, by the channels that have each.
    pub hours_down: [f64; 3],
    /// The expected number of moves from up to down that the diagnostics don't announce.
    pub unannounced: f64,
}

impl History {
    /// Where repair goes on after the group has gone down.
    pub fn of(at: &ModelInput) -> Self {
        Self::solved(Channels::new(at, false), at)
    }

    /// Up to the first time that it goes down.
    pub fn until_failure(at: &ModelInput) -> Self {
        Self::solved(Channels::new(at, true), at)
    }

    fn solved(channels: Channels, at: &ModelInput) -> Self {
        let mass = at.solver.with_solution(
            channels,
            |channels| Periodic::new(channels.chain()),
            |_, solution| solution.at(at.hours),
        );
        let states = channels.states();
        let (mut up, mut down) = (0.0, mass[states.len()]);
        states
            .iter()
            .zip(&mass)
            .for_each(|(&faults, mass)| *if channels.is_down(faults) { &mut down } else { &mut up } += mass);
        let sums = &mass[states.len() + 1..];
        Self {
            chance: Survival::new(up, down),
            hours_up: sums[UP],
            hours_down: [0, 1, 2].map(|class| sums[DOWN + class]),
            unannounced: sums[UNANNOUNCED],
        }
    }

    /// The shares of the time so far for which it was up and down.
    pub fn mean(&self) -> Survival {
        match self.hours_down.iter().sum() {
            0.0 => Survival::CERTAIN,
            down => Survival::in_ratio(self.hours_up, down),
        }
    }
}

/// Whether proof tests have anything to find.
pub fn is_tested(p: &Hardware) -> bool {
    Channels::new(p, false).classes()[1]
}

fn few_states(p: &Hardware) -> Option<NotApplicable> {
    let classes =
        Channels::new(p, false).classes().into_iter().filter(|&is_entered| is_entered).count() as u32;
    let states = (1..=classes).fold(1, |ways, class| ways * (p.modules + class) / class);
    (states > MOST_MAINTAINED_STATES).then_some(NotApplicable::TooManyStates(states))
}

rows!(
    pub static MAINTAINED: &Scheme = &Scheme {
        id: "maintained",
        name: "Maintained M of P",
        about: "M of P channels with diagnostics, repair and proof tests, such as a 2oo3 trip or 3+1 power supplies.",
        formula: "the chance of never having been down, in a chain that counts the channels with a detected fault, with one that \
                  a proof test will find, and with one that no test finds",
        assumptions: "Rates are constant, and there is no voter. A proof test takes no time, comes to all channels at once, and \
                      starts the repair of what it finds. A common-mode fault strikes all good channels.",
        source: "The classes of fault of IEC 61508-6, Annex B, as a Markov chain",
        cost: Cost::Chain,
        shared: SharedFactors::Inside,
        usual_threshold: UsualThreshold::None,
        uses: &[
            MODULES,
            THRESHOLD,
            REPAIR_RATE,
            REPAIR_CREWS,
            DIAGNOSTIC_COVERAGE,
            TEST_INTERVAL,
            TEST_COVERAGE,
            BETA_DETECTED,
        ],
        preconditions: &[enough_modules, constant_rate, few_states],
        model: |at| History::until_failure(at).chance,
        ..ROW
    };
);
