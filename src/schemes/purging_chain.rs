//! The exact Markov chain of a self-purging system (Losq, 1976, section III-B and Table I).

use crate::parameters::Parameters;
use crate::probability::Markov;
use Unit::*;

/// The state of one module with its switch and AND gate.
#[derive(Clone, Copy, PartialEq)]
enum Unit {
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

/// How many units are in each state, a byte for each.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Census(u64);

impl Census {
    fn one(unit: Unit) -> u64 {
        1 << (8 * unit as u32)
    }

    fn count(self, unit: Unit) -> u32 {
        (self.0 / Self::one(unit)) as u8 as u32
    }

    fn moved(self, from: Unit, to: Unit) -> Self {
        Self(self.0 - Self::one(from) + Self::one(to))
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
#[derive(Clone, Copy, PartialEq)]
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
    module: Stuck,
    switch: Stuck,
    gate: Stuck,
}

impl PurgingChain {
    pub fn new(p: &Parameters) -> Self {
        Self {
            modules: p.modules,
            threshold: p.threshold,
            module: Stuck::new(p.own_share().r(), p.module_stuck_one),
            switch: Stuck::new(p.alpha * p.purge_switch, p.switch_stuck_one),
            gate: Stuck::new(p.alpha * p.purge_gate, p.gate_stuck_one),
        }
    }

    fn works(&self, census: Census) -> bool {
        census.ones() < self.threshold && census.working() + census.ones() >= self.threshold
    }
}

impl Markov for PurgingChain {
    type State = Census;

    fn start(&self) -> Census {
        Census(Census::one(Good) * u64::from(self.modules))
    }

    fn moves(&self, census: Census, mut report: impl FnMut(f64, Option<Census>)) {
        let Self { module, switch, gate, .. } = self;
        // With an effective threshold of 1, the voter believes a module that sticks at one.
        let is_gullible = census.ones() + 1 == self.threshold;
        let mut unit_moves = |from: Unit, to: Unit, rate: f64| {
            if census.count(from) > 0 {
                let next = census.moved(from, to);
                let survives = self.works(next) && !(is_gullible && to == Purged);
                report(f64::from(census.count(from)) * rate, survives.then_some(next));
            }
        };
        unit_moves(Good, Unguarded, switch.at_one);
        unit_moves(Good, Purged, module.at_one);
        unit_moves(Good, Zero, module.at_zero + switch.at_zero);
        unit_moves(Unguarded, Zero, module.at_zero);
        unit_moves(Unguarded, One, module.at_one);
        unit_moves(Purged, Zero, switch.at_zero);
        unit_moves(Purged, One, switch.at_one);
        for from in [Good, Unguarded, Purged, Zero, One] {
            unit_moves(from, GateZero, gate.at_zero);
            unit_moves(from, GateOne, gate.at_one);
        }
    }
}
