//! The numbers that describe a design, and the one table that says how each is typed, shown,
//! checked and dragged.

mod assignment;
mod parameter;
mod quantity;
mod slider;
mod table;

pub use assignment::{Assignment, BadAssignment, Key, SHORTHANDS, find_of_schemes, parse_voting};
pub use parameter::{BadValue, Parameter, Place, all, of_schemes};
pub use quantity::{Quantity, Reason, parse_count};
pub use slider::Slider;

use crate::probability::Survival;
use crate::units::format;
use parameter::Field;

pub const FAULT_KINDS: &[&str] = &["independent", "permanent", "transient", "design"];

/// Times are in hours and rates per hour. [`table`] says what each field means.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Parameters {
    pub failure_rate: f64,
    pub mission_time: f64,
    pub target: Survival,
    pub modules: u32,
    pub threshold: u32,
    pub voter: Voter,
    pub alpha: f64,
    pub beta: f64,
    pub diversity: Survival,
    pub common_mode: f64,
    pub coverage: Survival,
    pub dormancy: f64,
    pub repair_rate: f64,
    pub scrub_interval: f64,
    pub partitions: u32,
    pub slice_modules: u32,
    pub clock_share: f64,
    pub shared_voter: f64,
    pub outputs: u32,
    pub burst_ratio: f64,
    pub transient_rate: f64,
    pub burst_rate: f64,
    pub weibull_shape: f64,
    pub cell_voter: f64,
    pub purge_switch: f64,
    pub purge_gate: f64,
    pub module_stuck_one: f64,
    pub switch_stuck_one: f64,
    pub gate_stuck_one: f64,
    /// A place in [`FAULT_KINDS`].
    pub fault_kind: u32,
    pub fault_probability: Survival,
    pub identical_error: Survival,
    pub cycles: f64,
    pub mismatch_share: Survival,
    pub repair_cycles: f64,
    pub max_modules: u32,
    pub min_threshold: u32,
    pub max_threshold: u32,
    pub failure_rate_error: f64,
    pub alpha_error: f64,
    pub beta_error: f64,
    pub voter_error: f64,
    pub common_mode_error: f64,
    pub uncertainty_seed: u32,
}

/// How the voter's quality is given. The other form then follows the mission time.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Voter {
    /// Over the whole mission.
    Reliability(Survival),
    /// Failures an hour.
    Rate(f64),
}

impl Voter {
    pub const PERFECT: Self = Self::Reliability(Survival::CERTAIN);
}

impl Default for Parameters {
    fn default() -> Self {
        Self {
            failure_rate: 1e-5,
            mission_time: 20_000.0,
            target: Survival::failing(0.01),
            modules: 5,
            threshold: 2,
            voter: Voter::Reliability(Survival::failing(1e-4)),
            alpha: 0.022,
            beta: 0.1,
            diversity: Survival::failing(0.1),
            common_mode: 0.01,
            coverage: Survival::failing(0.01),
            dormancy: 1.0,
            repair_rate: 0.001,
            scrub_interval: 1000.0,
            partitions: 10,
            slice_modules: 3,
            clock_share: 0.005,
            shared_voter: 2.0,
            outputs: 8,
            burst_ratio: 0.1,
            transient_rate: 0.0,
            burst_rate: 0.0,
            weibull_shape: 1.0,
            cell_voter: 0.2,
            purge_switch: 11.0 / 22.0,
            purge_gate: 1.0 / 22.0,
            module_stuck_one: 0.5,
            switch_stuck_one: 0.5,
            gate_stuck_one: 0.5,
            fault_kind: 1,
            fault_probability: Survival::surviving(1e-13),
            identical_error: Survival::surviving(1e-12),
            cycles: 1e12,
            mismatch_share: Survival::surviving(0.5),
            repair_cycles: 100.0,
            max_modules: 12,
            min_threshold: 1,
            max_threshold: 4,
            failure_rate_error: 3.0,
            alpha_error: 3.0,
            beta_error: 3.0,
            voter_error: 3.0,
            common_mode_error: 3.0,
            uncertainty_seed: 1,
        }
    }
}

impl Parameters {
    /// x = (λt)^k, a module's cumulative hazard. It stays finite, so that 0 · x is 0.
    pub fn age(&self, hours: f64) -> f64 {
        let mean_lives = self.failure_rate * hours;
        let age = if self.weibull_shape == 1.0 { mean_lives } else { mean_lives.powf(self.weibull_shape) };
        age.min(1e300)
    }

    /// The inverse of [`Self::age`].
    pub fn hours_at_age(&self, age: f64) -> f64 {
        let mean_lives = if self.weibull_shape == 1.0 { age } else { age.powf(self.weibull_shape.recip()) };
        (mean_lives / self.failure_rate).min(f64::MAX)
    }

    /// A fault is a module's own with chance 1 − b, where b = common_mode · (1 − D).
    pub fn own_share(&self) -> Survival {
        let shared = self.common_mode;
        Survival::new(1.0 - shared + shared * self.diversity.r(), shared * self.diversity.q())
    }

    /// w, a voter's size in modules, taking size as proportional to failure rate.
    pub fn voter_size(&self) -> f64 {
        match self.voter_hazard(self.mission_time) {
            0.0 => 0.0,
            hazard => hazard / self.age(self.mission_time),
        }
    }

    /// −ln V: a voter's cumulative hazard after `hours`.
    fn voter_hazard(&self, hours: f64) -> f64 {
        match self.voter {
            Voter::Rate(rate) => rate * hours,
            Voter::Reliability(over_mission) if over_mission.q() == 0.0 => 0.0,
            Voter::Reliability(over_mission) => over_mission.hazard() * (hours / self.mission_time),
        }
    }

    /// V: the chance that a voter survives `hours`.
    pub fn voter_survival(&self, hours: f64) -> Survival {
        Survival::after_hazard(self.voter_hazard(hours))
    }

    /// V(T), exactly as it was given if it was.
    pub fn voter_reliability(&self) -> Survival {
        match self.voter {
            Voter::Reliability(over_mission) => over_mission,
            Voter::Rate(_) => self.voter_survival(self.mission_time),
        }
    }

    /// A voter's failure rate, per hour.
    pub fn voter_rate(&self) -> f64 {
        match self.voter {
            Voter::Rate(rate) => rate,
            Voter::Reliability(over_mission) => over_mission.hazard() / self.mission_time,
        }
    }

    /// b, the β-factor of IEC 61508.
    pub fn beta_factor(&self) -> f64 {
        self.own_share().q()
    }

    pub fn with_perfect_switch(self) -> Self {
        Self { alpha: 0.0, beta: 0.0, coverage: Survival::CERTAIN, ..self }
    }

    pub fn with(mut self, parameter: &Parameter, value: Value) -> Self {
        match (parameter.field)(&mut self) {
            Field::Real(field) => *field = value.number(),
            Field::Count(field) => *field = value.number().round() as u32,
            Field::Chance(field) => *field = value.chance(),
            Field::VoterReliability => self.voter = Voter::Reliability(value.chance()),
            Field::VoterRate => self.voter = Voter::Rate(value.number()),
        }
        self
    }

    /// With all that does not matter at its default, so that dragging it starts no work.
    pub fn keeping(&self, matters: impl Fn(&'static Parameter) -> bool) -> Self {
        self.given()
            .filter(|parameter| matters(parameter))
            .fold(Self::default(), |kept, parameter| kept.with(parameter, self.get(parameter)))
    }

    pub fn get(mut self, parameter: &Parameter) -> Value {
        match (parameter.field)(&mut self) {
            Field::Real(field) => Value::Number(*field),
            Field::Count(field) => Value::Number((*field).into()),
            Field::Chance(field) => Value::Chance(*field),
            Field::VoterReliability => Value::Chance(self.voter_reliability()),
            Field::VoterRate => Value::Number(self.voter_rate()),
        }
    }

    /// Whether `parameter` holds a value of its own, as all do but one of the voter's two.
    pub fn is_given(mut self, parameter: &Parameter) -> bool {
        match (parameter.field)(&mut self) {
            Field::VoterReliability => matches!(self.voter, Voter::Reliability(_)),
            Field::VoterRate => matches!(self.voter, Voter::Rate(_)),
            _ => true,
        }
    }

    /// The parameters that hold a value of their own.
    pub fn given(&self) -> impl Iterator<Item = &'static Parameter> {
        all().filter(|parameter| self.is_given(parameter))
    }

    /// Whether `parameter` has been given something other than its default.
    pub fn is_changed(&self, parameter: &Parameter) -> bool {
        let default = Self::default();
        self.is_given(parameter)
            && (!default.is_given(parameter) || self.get(parameter) != default.get(parameter))
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Value {
    Number(f64),
    /// A probability that is kept with its complement.
    Chance(Survival),
}

impl Value {
    pub fn number(self) -> f64 {
        match self {
            Self::Number(number) => number,
            Self::Chance(chance) => chance.r(),
        }
    }

    pub fn chance(self) -> Survival {
        match self {
            Self::Number(r) => Survival::new(r, 1.0 - r),
            Self::Chance(chance) => chance,
        }
    }

    /// With `change` made to the number, or to a chance's distance from 1.
    pub fn changed(self, change: impl Fn(f64) -> f64) -> Self {
        match self {
            Self::Number(number) => Self::Number(change(number)),
            Self::Chance(chance) => Self::Chance(Survival::failing(change(chance.q()))),
        }
    }

    /// Text that reads back as the same bits.
    pub fn exact(self) -> String {
        match self {
            Self::Number(number) => format::exact(number),
            Self::Chance(chance) => format::chance_exact(chance),
        }
    }
}

#[cfg(test)]
mod tests;
