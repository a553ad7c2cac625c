//! The exact Markov chain of a self-purging system (Losq, 1976, section III-B and Table I).

use crate::math::Markov;
use crate::model::parameters::Hardware;
use UnitState::*;

/// The state of one module with its switch and AND gate.
#[derive(Clone, Copy, PartialEq)]
enum UnitState {
    Good,
    /// The module works, but its switch can no longer purge it.
    Unguarded,
    /// The module is stuck at one, and its switch forces 0.
    Purged,
    Zero,
    One,
    GateZero,
    GateOne,
}

/// How many units are in each state, a byte for each. One whose gate is stuck at zero can never
/// matter again and is not counted, so the chain for P modules holds those for fewer.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct StateCounts(u64);

impl StateCounts {
    pub fn all_good(modules: u32) -> Self {
        Self(Self::one(Good) * u64::from(modules))
    }

    fn one(unit: UnitState) -> u64 {
        1 << (8 * unit as u32)
    }

    fn count(self, unit: UnitState) -> u32 {
        (self.0 >> (8 * unit as u32)) as u8 as u32
    }

    fn moved(self, from: UnitState, to: UnitState) -> Self {
        Self(self.0 - Self::one(from) + if to == GateZero { 0 } else { Self::one(to) })
    }

    /// The voter's inputs that are stuck at one. Each lowers its effective threshold.
    fn ones(self) -> u32 {
        self.count(One) + self.count(GateOne)
    }

    fn working(self) -> u32 {
        self.count(Good) + self.count(Unguarded)
    }
}

/// A part's failure rate in the time x, split by what it sticks at.
#[derive(PartialEq)]
struct Stuck {
    at_zero: f64,
    at_one: f64,
}

impl Stuck {
    fn new(rate: f64, share_at_one: f64) -> Self {
        Self { at_zero: rate * (1.0 - share_at_one), at_one: rate * share_at_one }
    }
}

#[derive(PartialEq)]
pub struct PurgingChain {
    modules: u32,
    threshold: u32,
    /// Losq's Table I: from, to, and the rate.
    unit_moves: [(UnitState, UnitState, f64); 7],
    /// A gate may fail in any state in which it has not.
    gate: Stuck,
}

impl PurgingChain {
    pub fn new(p: &Hardware) -> Self {
        let module = Stuck::new(p.own_share().r(), p.module_stuck_one);
        let switch = Stuck::new(p.alpha * p.purge_switch, p.switch_stuck_one);
        let gate = Stuck::new(p.alpha * p.purge_gate, p.gate_stuck_one);
        let unit_moves = [
            (Good, Unguarded, switch.at_one),
            (Good, Purged, module.at_one),
            (Good, Zero, module.at_zero + switch.at_zero),
            (Unguarded, Zero, module.at_zero),
            (Unguarded, One, module.at_one),
            (Purged, Zero, switch.at_zero),
            (Purged, One, switch.at_one),
        ];
        Self { modules: p.modules, threshold: p.threshold, unit_moves, gate }
    }

    fn works(&self, counts: StateCounts) -> bool {
        counts.ones() < self.threshold && counts.working() + counts.ones() >= self.threshold
    }
}

impl Markov for PurgingChain {
    type State = StateCounts;

    fn start(&self) -> StateCounts {
        StateCounts::all_good(self.modules)
    }

    fn moves(&self, counts: StateCounts, mut report: impl FnMut(f64, Option<StateCounts>)) {
        // With an effective threshold of 1, the voter believes a module that sticks at one.
        let trusts_a_lone_one = counts.ones() + 1 == self.threshold;
        let of_gate = |from| [(from, GateZero, self.gate.at_zero), (from, GateOne, self.gate.at_one)];
        let of_gates = [Good, Unguarded, Purged, Zero, One].map(of_gate);
        for &(from, to, rate) in self.unit_moves.iter().chain(of_gates.as_flattened()) {
            if counts.count(from) > 0 {
                let next = counts.moved(from, to);
                let survives = self.works(next) && !(trusts_a_lone_one && to == Purged);
                report(f64::from(counts.count(from)) * rate, survives.then_some(next));
            }
        }
    }
}
