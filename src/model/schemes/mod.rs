//! The catalogue of fault-tolerance schemes. Each is a function and a row, in its family's file.

mod applicability;
mod hybrid;
mod input;
mod maintained;
mod model;
mod partitioned;
mod purging_chain;
mod purging_estimate;
mod renewal;
mod self_purging;
mod spares;
mod voting;

pub use applicability::{MOST_EXACT_MODULES, NotApplicable};
pub use hybrid::*;
pub use input::ModelInput;
pub use maintained::*;
pub use model::Model;
pub use partitioned::*;
pub use renewal::*;
pub use self_purging::*;
pub use spares::*;
pub use voting::*;

use super::parameters::{
    COMMON_MODE, DIVERSITY, FAILURE_RATE, Hardware, MISSION_TIME, TARGET, VOTER_RELIABILITY, WEIBULL_SHAPE,
};
use crate::math::Survival;
use crate::model::parameters::{Parameter, Parameters};
use crate::text::names::{Named, catalogue};
use std::ops::RangeInclusive;

pub struct Family {
    pub name: &'static str,
    pub schemes: &'static [&'static Scheme],
}

pub static FAMILIES: &[Family] = &[
    Family { name: "Voting", schemes: voting::ROWS },
    Family { name: "Partitioned", schemes: partitioned::ROWS },
    Family { name: "Hybrid", schemes: hybrid::ROWS },
    Family { name: "Spares", schemes: spares::ROWS },
    Family { name: "Repair and scrubbing", schemes: renewal::ROWS },
    Family { name: "Diagnostics and proof tests", schemes: maintained::ROWS },
    Family { name: "Self-purging", schemes: self_purging::ROWS },
];

catalogue!(Scheme, "scheme", id, FAMILIES.iter().flat_map(|family| family.schemes).copied(), voting_advice);

/// For a name such as `2oo3`, which is a value of `voting` and no scheme.
pub fn voting_advice(name: &str) -> Option<String> {
    let (threshold, modules) = crate::model::parameters::parse_voting(name)?;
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
    pub switch_faults: SwitchFaults,
    pub fidelity: Fidelity,
    pub cost: Cost,
    pub shared: SharedFactors,
    pub usual_threshold: UsualThreshold,
    /// The parameters that it reads, besides those of the mission and of `shared`.
    uses: &'static [&'static Parameter],
    /// What the parameters must meet.
    preconditions: &'static [applicability::Precondition],
    /// For a switched scheme, the values of P among which the best is sought.
    pub module_range: Option<fn(&Hardware) -> RangeInclusive<u32>>,
    /// The time after which the system is as good as new, if there is one.
    pub renewal: Option<fn(&Hardware) -> f64>,
    /// R(t) without the factors of `shared`.
    pub model: fn(&ModelInput) -> Survival,

    /// Its P and M, which it may not take from the parameters.
    counts: fn(&Hardware) -> (u32, u32),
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
    switch_faults: SwitchFaults::NotModelled,
    fidelity: Fidelity::Real,
    cost: Cost::Formula,
    usual_threshold: UsualThreshold::One,
    shared: SharedFactors::VoterAndCommonMode,
    uses: &[],
    preconditions: &[],
    module_range: None,
    renewal: None,
    model: |at| at.pool(),

    counts: |p| (p.modules, p.threshold),
    size: |p| p.hardware.modules.into(),
};

/// Three modules and a voter.
const TRIO: Scheme = Scheme { counts: |_| (3, 2), size: |_| 3.0, ..ROW };

fn majority_of(modules: u32) -> (u32, u32) {
    (modules, modules / 2 + 1)
}

#[derive(Clone, Copy, PartialEq)]
pub enum Fidelity {
    /// A machine that can be built.
    Real,
    Idealisation,
    /// A simpler model of another scheme.
    Approximation,
}

/// How a model treats a fault in its switch.
#[derive(Clone, Copy, PartialEq)]
pub enum SwitchFaults {
    NotModelled,
    /// Losing any stage of the switch fails the system.
    Fatal,
    /// Each fault has the effect that it would have on the wires.
    Followed,
}

/// The M of a block of a system that gives none.
#[derive(Clone, Copy, PartialEq)]
pub enum UsualThreshold {
    One,
    /// A vote among fewer finds no fault.
    Two,
    /// It depends too much on M to be guessed.
    None,
}

/// What it takes to evaluate a model.
#[derive(Clone, Copy, PartialEq)]
pub enum Cost {
    Formula,
    /// A Markov chain, which may outlast a frame.
    Chain,
}

/// The factors of R(t) that do not depend on how the modules are arranged.
#[derive(Clone, Copy, PartialEq)]
pub enum SharedFactors {
    Nothing,
    /// The model has common mode within it.
    Inside,
    CommonMode,
    VoterAndCommonMode,
}

pub const COMMON_MODE_NOTE: &str = "No paper links diversity to these schemes: b is this program's own bridge, after Mitra, Saxena and McCluskey (2002).";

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
    /// The P and the M that it really uses.
    pub fn counts(&self, parameters: &Parameters) -> (u32, u32) {
        (self.counts)(&parameters.hardware)
    }

    /// Text such as `2 of 5`: the M and the P that it really uses.
    pub fn voting(&self, parameters: &Parameters) -> String {
        let (modules, threshold) = self.counts(parameters);
        format!("{threshold} of {modules}")
    }

    /// Whether its chain may prove too large. Studies of many designs leave those out.
    pub fn may_be_too_large(&self, parameters: &Parameters) -> bool {
        self == SELF_PURGING && parameters.hardware.modules > MOST_EXACT_MODULES
    }

    /// Its place in the catalogue.
    pub fn rank(&self) -> usize {
        all().take_while(|other| *other != self).count()
    }
}

impl Model for Scheme {
    fn survival(&self, at: &ModelInput) -> Survival {
        let shared = match self.shared {
            SharedFactors::Nothing | SharedFactors::Inside => Survival::CERTAIN,
            SharedFactors::CommonMode => at.no_common_mode(),
            SharedFactors::VoterAndCommonMode => at.voter().and(at.no_common_mode()),
        };
        if shared == Survival::LOST { shared } else { shared.and((self.model)(at)) }
    }

    fn uses(&self, parameter: &Parameter) -> bool {
        let parameter = parameter.principal();
        self.uses.contains(&parameter)
            || [FAILURE_RATE, MISSION_TIME, TARGET, WEIBULL_SHAPE].contains(&parameter)
            || [COMMON_MODE, DIVERSITY].contains(&parameter) && self.shared != SharedFactors::Nothing
            || parameter == VOTER_RELIABILITY && self.shared == SharedFactors::VoterAndCommonMode
    }

    fn hardware(&self, parameters: &Parameters) -> f64 {
        let voter =
            if self.shared == SharedFactors::VoterAndCommonMode { parameters.voter_size() } else { 0.0 };
        (self.size)(parameters) + voter
    }

    fn not_applicable(&self, parameters: &Parameters) -> Option<NotApplicable> {
        self.preconditions.iter().find_map(|precondition| precondition(&parameters.hardware))
    }

    fn has_estimate(&self, parameters: &Parameters) -> bool {
        self == SELF_PURGING && parameters.hardware.modules > self_purging::FEW_MODULES
    }

    fn as_scheme(&self) -> Option<&Scheme> {
        Some(self)
    }
}

pub fn all() -> impl Iterator<Item = &'static Scheme> {
    <&Scheme>::all()
}

#[cfg(test)]
pub fn known(id: &'static str) -> &'static Scheme {
    Named::known(id)
}

#[cfg(test)]
mod tests;
