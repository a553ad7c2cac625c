//! A machine in one clock cycle: its faults, its flip-flops and the values on its wires.
//!
//! The right answer is one bit, which alternates, so a stuck part shows within two cycles.

use super::health::{Health, ones, spread};
use super::lifetime::Stock;
use super::{Act, Fault, Kind, Part, Purging, Sliced, Switched};
use crate::parameters::Parameters;

/// How the parts are wired.
#[derive(Clone, Copy)]
pub enum Plan {
    Switched(Switched),
    Purging(Purging),
    Sliced(Sliced),
}

/// A bit for each module.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct FlipFlops {
    /// Taken out of the vote. Duplicated purging switches have a second set.
    pub out: [u64; 2],
    /// Disagreed one, two and three cycles ago, for a switch that retries.
    pub disagreed: [u64; 3],
}

#[derive(Clone)]
pub struct Machine {
    pub plan: Plan,
    pub health: Health,
    pub flip_flops: FlipFlops,
    /// The right answer in this cycle.
    pub right: bool,
    /// The slices with enough faults to be worth evaluating.
    pub(super) suspects: Vec<u32>,
}

/// Why a machine's output is wrong.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Killer {
    CommonMode,
    Modules,
    Voter,
    Switch,
    Swamped,
    Checkers,
    MissedFault,
    Transients,
    Burst,
}

impl Killer {
    /// Each with its key and its name.
    pub const ALL: [(Self, &str, &str); 9] = [
        (Self::CommonMode, "common_mode", "Common mode"),
        (Self::Modules, "modules", "Out of modules"),
        (Self::Voter, "voter", "Voter"),
        (Self::Switch, "switch", "Switch"),
        (Self::Swamped, "stuck_ones", "Swamped by stuck ones"),
        (Self::Checkers, "checkers", "Checkers"),
        (Self::MissedFault, "missed_fault", "Missed fault"),
        (Self::Transients, "transients", "Transients"),
        (Self::Burst, "burst", "Burst"),
    ];
}

impl Plan {
    pub fn stocks(&self, p: &Parameters) -> Vec<Stock> {
        match self {
            Self::Switched(plan) => plan.stocks(p),
            Self::Purging(plan) => plan.stocks(p),
            Self::Sliced(plan) => plan.stocks(p),
        }
    }

    /// The modules that stand side by side.
    pub fn rows(&self) -> u32 {
        match self {
            Self::Switched(plan) => plan.modules,
            Self::Purging(plan) => plan.modules,
            Self::Sliced(plan) => plan.lanes,
        }
    }
}

impl Machine {
    pub fn new(plan: Plan) -> Self {
        let (health, flip_flops, suspects) = Default::default();
        Self { plan, health, flip_flops, right: false, suspects }
    }

    /// Makes it as new, and keeps its memory for the next mission.
    pub fn renew(&mut self) {
        self.health.clear();
        self.suspects.clear();
        (self.flip_flops, self.right) = Default::default();
    }

    /// What the modules are given when the right answer is `right`.
    pub fn input(&self, right: bool) -> bool {
        self.health.carry(Kind::Input, 0, right, right)
    }

    /// The modules' outputs.
    pub fn modules(&self, right: bool) -> u64 {
        self.health.column(Kind::Module, 0).carry(spread(self.input(right)), right) & ones(self.plan.rows())
    }

    pub fn sound_modules(&self) -> u64 {
        !self.health.column(Kind::Module, 0).failed() & ones(self.plan.rows())
    }

    pub fn output(&self, right: bool) -> bool {
        let vote = match &self.plan {
            Plan::Switched(plan) => plan.vote(self, right),
            Plan::Purging(plan) => plan.vote(self, right),
            Plan::Sliced(plan) => plan.vote(self, right),
        };
        self.health.carry(Kind::Voter, 0, vote, right)
    }

    pub fn is_right(&self) -> bool {
        self.output(self.right) == self.right
    }

    /// The modules that disagree with the output in this cycle: what their XOR gates put out.
    pub fn dissent(&self) -> u64 {
        (self.modules(self.right) ^ spread(self.output(self.right))) & ones(self.plan.rows())
    }

    /// Ends the cycle. Returns whether anything but the right answer has changed.
    pub fn clock(&mut self) -> bool {
        let next = match &self.plan {
            Plan::Switched(plan) => plan.latch(self),
            Plan::Purging(plan) => plan.latch(self),
            Plan::Sliced(_) => self.flip_flops,
        };
        self.right = !self.right;
        self.health.end_glitches() | (std::mem::replace(&mut self.flip_flops, next) != next)
    }

    pub fn apply(&mut self, act: Act) {
        match act {
            Act::Clock => drop(self.clock()),
            // A part that has failed for good has no glitch to show.
            Act::Fail(part, Fault::Glitch) if self.health.fault(part).is_some() => {}
            Act::Fail(part, fault) => self.fail(part, fault),
            Act::Repair(part) => self.repair(part),
        }
    }

    fn fail(&mut self, part: Part, fault: Fault) {
        self.health.set(part, Some(fault));
        if matches!(self.plan, Plan::Sliced(plan) if plan.is_in_doubt(&self.health, part.copy))
            && !self.suspects.contains(&part.copy)
        {
            self.suspects.push(part.copy);
        }
    }

    /// The row's flip-flops are reset too, or those of all rows for a part that they share.
    fn repair(&mut self, part: Part) {
        self.health.set(part, None);
        let is_shared =
            matches!(part.kind, Kind::Input | Kind::Voter | Kind::Detector | Kind::Cell | Kind::CellVoter);
        let FlipFlops { out, disagreed } = &mut self.flip_flops;
        out.iter_mut().chain(disagreed).for_each(|mask| *mask &= !(spread(is_shared) | 1 << part.row));
    }

    /// Why the output is wrong when the right answer is `right`.
    pub fn killer(&self, right: bool) -> Killer {
        match &self.plan {
            _ if self.input(right) != right => Killer::CommonMode,
            _ if self.health.carry(Kind::Voter, 0, right, right) != right => Killer::Voter,
            Plan::Switched(plan) => plan.killer(self, right),
            Plan::Purging(plan) => plan.killer(self, right),
            Plan::Sliced(plan) => plan.killer(self, right),
        }
    }
}
