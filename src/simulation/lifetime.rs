//! How many parts of each kind a machine has, and by what law they fail.

use super::{Fault, Kind, Part};
use crate::parameters::Parameters;
use rand::{Rng, RngExt};
use std::ops::Range;

/// The plain gates in a cell, each of which radial logic doubles.
pub const GATES_PER_CELL: u32 = 22;

#[derive(Clone, Copy)]
pub enum Law {
    /// Wears as this many modules do.
    Size(f64),
    PerHour(f64),
    /// A doubled gate whose plain form has this size (Ingle and Siewiorek, eq. 18).
    RadialGate(f64),
}

impl Law {
    /// The time at which a part's cumulative hazard reaches `hazard`.
    pub fn hours_at(self, hazard: f64, p: &Parameters) -> f64 {
        match self {
            Self::Size(size) => p.hours_at_age(hazard / size),
            Self::PerHour(rate) => hazard / rate,
            Self::RadialGate(size) => {
                let plain_gate_fails = (-(-hazard).exp_m1() / 3.25).sqrt();
                p.hours_at_age(-(-plain_gate_fails).ln_1p() / size)
            }
        }
    }

    pub fn ever_fails(self) -> bool {
        let (Self::Size(pace) | Self::PerHour(pace) | Self::RadialGate(pace)) = self;
        pace > 0.0
    }
}

/// All the parts of one kind.
#[derive(Clone)]
pub struct Stock {
    pub kind: Kind,
    pub rows: Range<u32>,
    pub copies: u32,
    pub law: Law,
    /// The share of faults that are stuck at one, the rest being at zero. With none, all are always wrong.
    pub at_one: Option<f64>,
}

impl Stock {
    pub fn new(kind: Kind, rows: u32, law: Law) -> Self {
        Self { kind, rows: 0..rows, copies: 1, law, at_one: None }
    }

    /// The modules, without the share of their faults that is common to all.
    pub fn modules(count: u32, p: &Parameters) -> Self {
        Self::new(Kind::Module, count, Law::Size(p.own_share().r()))
    }

    pub fn input(p: &Parameters) -> Self {
        Self::new(Kind::Input, 1, Law::Size(p.own_share().q()))
    }

    pub fn voter(p: &Parameters) -> Self {
        Self::new(Kind::Voter, 1, Law::PerHour(p.voter_rate()))
    }

    pub fn count(&self) -> f64 {
        self.rows.len() as f64 * f64::from(self.copies)
    }

    pub fn holds(&self, part: Part) -> bool {
        part.kind == self.kind && self.rows.contains(&part.row) && part.copy < self.copies
    }

    pub fn any_part(&self, random: &mut impl Rng) -> Part {
        self.kind.part(random.random_range(self.rows.clone()), random.random_range(0..self.copies))
    }

    pub fn any_fault(&self, random: &mut impl Rng) -> Fault {
        match self.at_one {
            None => Fault::Wrong,
            Some(share) if random.random_bool(share) => Fault::StuckAtOne,
            Some(_) => Fault::StuckAtZero,
        }
    }
}
