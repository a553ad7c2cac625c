//! Self-purging, wire by wire (Losq, 1976, Figs. 2 and 3), with his three improved switches.

use super::health::ones;
use super::lifetime::{Law, Stock};
use super::machine::FlipFlops;
use super::{Killer, Kind, Machine};
use crate::parameters::Parameters;

#[derive(Clone, Copy, PartialEq)]
pub enum Improvement {
    /// Section II-C: purges only at the second disagreement within four cycles.
    Retry,
    /// Section II-B: two switches for each module, and twice the threshold.
    Duplicated,
    /// Section IV-D: the threshold is half of the modules not yet purged, and at least 2.
    HalfThreshold,
}

#[derive(Clone, Copy)]
pub struct Purging {
    pub modules: u32,
    pub threshold: u32,
    pub improvement: Option<Improvement>,
}

impl Purging {
    /// The switches of each module.
    pub fn copies(&self) -> u32 {
        if self.improvement == Some(Improvement::Duplicated) { 2 } else { 1 }
    }

    pub(super) fn stocks(&self, p: &Parameters) -> Vec<Stock> {
        let of_switch = |kind, cells: f64, at_one| Stock {
            copies: self.copies(),
            at_one: Some(at_one),
            ..Stock::new(kind, self.modules, Law::Size(p.alpha * cells))
        };
        vec![
            Stock { at_one: Some(p.module_stuck_one), ..Stock::modules(self.modules, p) },
            of_switch(Kind::Switch, p.purge_switch, p.switch_stuck_one),
            of_switch(Kind::Gate, p.purge_gate, p.gate_stuck_one),
            Stock::voter(p),
            Stock::input(p),
        ]
    }

    /// The flip-flops' outputs, where 1 lets the module vote.
    pub fn enabled(&self, machine: &Machine, copy: u32) -> u64 {
        machine.health.column(Kind::Switch, copy).pass(!machine.flip_flops.out[copy as usize])
            & ones(self.modules)
    }

    /// The AND gates' outputs.
    pub fn ballots(&self, machine: &Machine, copy: u32, right: bool) -> u64 {
        machine.health.column(Kind::Gate, copy).pass(machine.modules(right) & self.enabled(machine, copy))
    }

    /// How many of the voter's inputs are 1.
    pub fn count(&self, machine: &Machine, right: bool) -> u32 {
        (0..self.copies()).map(|copy| self.ballots(machine, copy, right).count_ones()).sum()
    }

    /// How many of them are 1 whatever the right answer is. Each lowers the effective threshold.
    pub fn stuck_ones(&self, machine: &Machine) -> u32 {
        let stuck = |copy| self.ballots(machine, copy, false) & self.ballots(machine, copy, true);
        (0..self.copies()).map(|copy| stuck(copy).count_ones()).sum()
    }

    /// How many it needs.
    pub fn needed(&self, machine: &Machine) -> u32 {
        match self.improvement {
            Some(Improvement::HalfThreshold) => {
                self.enabled(machine, 0).count_ones().div_ceil(2).max(self.modules.min(2))
            }
            _ => self.threshold * self.copies(),
        }
    }

    pub(super) fn vote(&self, machine: &Machine, right: bool) -> bool {
        self.count(machine, right) >= self.needed(machine)
    }

    pub(super) fn latch(&self, machine: &Machine) -> FlipFlops {
        let (FlipFlops { out, disagreed: [last, second, third] }, dissent) =
            (machine.flip_flops, machine.dissent());
        if self.improvement == Some(Improvement::Retry) {
            let out = out.map(|out| out | dissent & (last | second | third));
            FlipFlops { out, disagreed: [dissent, last, second].map(|mask| mask & !out[0]) }
        } else {
            FlipFlops { out: out.map(|out| out | dissent), ..machine.flip_flops }
        }
    }

    pub(super) fn killer(&self, machine: &Machine, right: bool) -> Killer {
        let sound = machine.sound_modules();
        match right {
            false => Killer::Swamped,
            true if sound.count_ones() * self.copies() < self.needed(machine) => Killer::Modules,
            true if sound & machine.flip_flops.out[0] != 0 => Killer::Transients,
            true => Killer::Switch,
        }
    }
}
