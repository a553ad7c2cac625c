//! The catalogue of fault-tolerance schemes. Each is a function and a row, in its family's file.

mod hybrid;
mod misfit;
mod moment;
mod partitioned;
mod purging_chain;
mod renewal;
mod self_purging;
mod spares;
mod voting;

pub use misfit::Misfit;
pub use moment::Moment;

use crate::chart::Pen;
use crate::named::{Named, catalogue};
use crate::parameters::{Parameter, Parameters};
use crate::probability::Survival;
use std::ops::RangeInclusive;

pub struct Family {
    pub name: &'static str,
    pub schemes: &'static [Scheme],
}

pub static FAMILIES: &[Family] = &[
    Family { name: "Voting", schemes: voting::SCHEMES },
    Family { name: "Partitioned", schemes: partitioned::SCHEMES },
    Family { name: "Hybrid", schemes: hybrid::SCHEMES },
    Family { name: "Spares", schemes: spares::SCHEMES },
    Family { name: "Repair and scrubbing", schemes: renewal::SCHEMES },
    Family { name: "Self-purging", schemes: self_purging::SCHEMES },
];

catalogue!(Scheme, "scheme", id, FAMILIES.iter().flat_map(|family| family.schemes), voting_advice);

/// For a name such as `2oo3`, which is a value of `voting` and no scheme.
pub fn voting_advice(name: &str) -> Option<String> {
    let (threshold, modules) = crate::parameters::parse_voting(name)?;
    Some(format!("set voting={threshold}oo{modules}, and name a scheme such as `m_of_p` or `repaired`"))
}

pub struct Scheme {
    pub id: &'static str,
    pub name: &'static str,
    /// What the scheme is, for a newcomer.
    pub about: &'static str,
    /// R(t), in the symbols of [`NOTATION`].
    pub formula: &'static str,
    pub assumptions: &'static str,
    pub source: &'static str,
    pub pen: Pen,
    pub standing: Standing,
    pub cost: Cost,
    pub shared: Shared,
    /// The keys it reads, besides those of the mission and of `shared`.
    uses: &'static [&'static str],
    /// What the parameters must meet.
    needs: &'static [misfit::Need],
    /// For a switched scheme, the values of P among which the best is sought.
    pub module_range: Option<fn(&Parameters) -> RangeInclusive<u32>>,
    /// The time after which the system is as good as new, if there is one.
    pub renewal: Option<fn(&Parameters) -> f64>,
    /// R(t) without the factors of `shared`.
    pub model: fn(&Moment) -> Survival,
    /// A shortcut, where there is one: `model` for every P from the least in `module_range` to the moment's.
    pub for_each_count: fn(&Moment) -> Option<Vec<Survival>>,
    /// Its P and M, which it may not take from the parameters.
    pub counts: fn(&Parameters) -> (u32, u32),
    /// In modules, without the voter of `shared`.
    size: fn(&Parameters) -> f64,
}

/// What most rows have in common: P modules and a voter.
const ROW: Scheme = Scheme {
    id: "",
    name: "",
    about: "",
    formula: "",
    assumptions: "",
    source: "",
    pen: Pen::PLAIN,
    standing: Standing::Real,
    cost: Cost::Formula,
    shared: Shared::VoterAndCommonMode,
    uses: &[],
    needs: &[],
    module_range: None,
    renewal: None,
    model: |at| at.pool(),
    for_each_count: |_| None,
    counts: |p| (p.modules, p.threshold),
    size: |p| p.modules.into(),
};

/// Three modules and a voter.
const TRIO: Scheme = Scheme { counts: |_| (3, 2), size: |_| 3.0, ..ROW };

fn majority_of(modules: u32) -> (u32, u32) {
    (modules, modules / 2 + 1)
}

#[derive(Clone, Copy, PartialEq)]
pub enum Standing {
    /// A machine that can be built.
    Real,
    Idealisation,
    /// A simpler model of another scheme.
    Approximation,
}

/// What it takes to evaluate a model.
#[derive(Clone, Copy, PartialEq)]
pub enum Cost {
    Formula,
    /// A Markov chain, which may outlast a frame.
    Chain,
}

/// The factors of R(t) that do not depend on how the modules are arranged.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Shared {
    Nothing,
    CommonMode,
    VoterAndCommonMode,
}

pub const BRIDGE: &str = "No paper links diversity to these schemes: b is this program's own bridge, after Mitra, Saxena and McCluskey (2002).";

/// The symbols in the schemes' formulas.
pub const NOTATION: &[(&str, &str)] = &[
    ("x = (λt)^k", "a module's cumulative hazard"),
    ("b = share · (1 − D)", "the part of it that defeats redundancy"),
    ("r = exp(−(1 − b) x)", "a module survives its own faults"),
    ("C = exp(−b x)", "no common-mode failure"),
    ("V = voter^(t/T)", "the voter survives"),
    ("pool", "at least M of the P modules survive"),
    ("trio(p) = 3p² − 2p³", "two of three survive"),
    ("cell = exp(−α x)", "a switch cell survives"),
];

impl Scheme {
    /// R(t) and Q(t).
    pub fn survival(&self, at: &Moment) -> Survival {
        let shared = match self.shared {
            Shared::Nothing => Survival::CERTAIN,
            Shared::CommonMode => at.no_common_mode(),
            Shared::VoterAndCommonMode => at.voter().and(at.no_common_mode()),
        };
        if shared == Survival::LOST { shared } else { shared.and((self.model)(at)) }
    }

    /// What ties a row of a table to its curves.
    pub fn emblem(&self) -> (&'static str, Pen) {
        (self.id, self.pen)
    }

    /// `2 of 5`: the M and the P that it really uses.
    pub fn voting(&self, parameters: &Parameters) -> String {
        let (modules, threshold) = (self.counts)(parameters);
        format!("{threshold} of {modules}")
    }

    /// Its place in the catalogue.
    pub fn rank(&self) -> usize {
        all().take_while(|other| *other != self).count()
    }

    pub fn hardware(&self, parameters: &Parameters) -> f64 {
        let voter = if self.shared == Shared::VoterAndCommonMode { parameters.voter_size() } else { 0.0 };
        (self.size)(parameters) + voter
    }

    /// Why the parameters do not fit this scheme, if they don't.
    pub fn misfit(&self, parameters: &Parameters) -> Option<Misfit> {
        self.needs.iter().find_map(|need| need(parameters))
    }

    pub fn uses(&self, parameter: &Parameter) -> bool {
        self.uses.contains(&parameter.principal().key)
            || match parameter.principal().key {
                "failure_rate" | "mission_time" | "target" | "weibull_shape" => true,
                "common_mode" | "diversity" => self.shared >= Shared::CommonMode,
                "voter_reliability" => self.shared == Shared::VoterAndCommonMode,
                _ => false,
            }
    }
}

pub fn all() -> impl Iterator<Item = &'static Scheme> {
    <&Scheme>::all()
}

/// The scheme with an id that the program's own source names.
pub fn known(id: &'static str) -> &'static Scheme {
    Named::known(id)
}

#[cfg(test)]
mod tests;
