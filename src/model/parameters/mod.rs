//! The numbers that describe a design, and the one table that says how each is typed, shown,
//! checked and dragged.

mod assignment;
mod hardware;
mod held;
mod parameter;
mod quantity;
mod slider;
mod studies;
mod table;
mod value;
mod voter;

pub use assignment::{Assignment, BadAssignment, Key, SHORTHANDS, find_of_schemes, parse_voting};
pub use hardware::{Hardware, Voter};
pub use held::Held;
pub use parameter::{BadValue, Parameter, SliderPlace, all, of_schemes};
pub use quantity::{Quantity, ValueError, parse_count};
pub use slider::Slider;
pub use studies::{Budgets, Disturbances, DuplexParameters, FAULT_KINDS, SearchLimits, Uncertainty};
pub use table::*;
pub use value::Value;

use crate::math::Survival;
use parameter::Field;

/// Times are in hours and rates per hour. [`table`] says what each field means.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Parameters {
    pub mission: Mission,
    pub hardware: Hardware,
    pub search: SearchLimits,
    pub budgets: Budgets,
    pub uncertainty: Uncertainty,
    pub duplex: DuplexParameters,
    pub disturbances: Disturbances,
}

/// What is asked of every scheme alike.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Mission {
    pub time: f64,
    pub target: Survival,
    pub allowed_unavailability: f64,
}

impl Default for Mission {
    fn default() -> Self {
        Self { time: 20_000.0, target: Survival::failing(0.01), allowed_unavailability: 1e-3 }
    }
}

impl Parameters {
    pub fn with_perfect_switch(self) -> Self {
        self.with(ALPHA, 0.0).with(BETA, 0.0).with(COVERAGE, Survival::CERTAIN)
    }

    pub fn without_common_mode(mut self) -> Self {
        (self.hardware.common_mode, self.hardware.beta_detected) = (0.0, None);
        self
    }

    pub fn with_perfect_voter(self) -> Self {
        self.with(VOTER_RELIABILITY, Survival::CERTAIN)
    }

    pub fn with(mut self, parameter: &Parameter, value: impl Into<Value>) -> Self {
        let value = value.into();
        match (parameter.field)(&mut self) {
            Field::Real(field) => *field = value.number(),
            Field::Count(field) => *field = value.number().round() as u32,
            Field::Chance(field) => *field = value.chance(),
            Field::Optional(field, _) => *field = Some(value.number()).filter(|number| number.is_finite()),
            Field::VoterReliability => self.hardware.voter = Voter::Reliability(value.chance()),
            Field::VoterRate => self.hardware.voter = Voter::Rate(value.number()),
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
            Field::Optional(field, otherwise) => Value::Number(field.unwrap_or(otherwise)),
            Field::VoterReliability => Value::Chance(self.voter_reliability()),
            Field::VoterRate => Value::Number(self.voter_rate()),
        }
    }

    /// Whether `parameter` holds a value of its own, as all do but one of the voter's two, and an optional one that is not set.
    pub fn is_given(mut self, parameter: &Parameter) -> bool {
        match (parameter.field)(&mut self) {
            Field::VoterReliability => matches!(self.hardware.voter, Voter::Reliability(_)),
            Field::VoterRate => matches!(self.hardware.voter, Voter::Rate(_)),
            Field::Optional(field, _) => field.is_some(),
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

#[cfg(test)]
mod tests;
