//! A computed figure, and the forms in which it is written.

use super::{TimeUnit, Unit, format};
use crate::math::Survival;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Reading {
    Number(f64),
    Chance(Survival),
    /// The search ended at its limit, and the true value may be higher.
    AtLeast(f64),
}

impl Reading {
    pub fn number(self) -> f64 {
        match self {
            Self::Number(number) | Self::AtLeast(number) => number,
            Self::Chance(chance) => chance.r(),
        }
    }

    /// A number that orders readings, even chances that round to 1.
    pub fn rank(self) -> f64 {
        match self {
            Self::Chance(chance) => -chance.hazard(),
            _ => self.number(),
        }
    }

    /// Text that reads back as the same bits.
    pub fn exact(self) -> String {
        match self {
            Self::Chance(chance) => format::chance_exact(chance),
            _ => format::exact(self.number()),
        }
    }
}

/// How a reading is written.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Form {
    Chance,
    /// A number of any magnitude.
    Scientific,
    /// A probability of failure, which may be of any magnitude below 1.
    Probability,
    Time,
    /// Hours, shown in whatever unit suits the number itself.
    Duration,
    Factor,
    Percent,
    Count,
    Plain,
}

impl Form {
    /// The unit of this form, given that of the design's times.
    pub fn unit(self, time: Unit) -> Unit {
        match self {
            Self::Time => time,
            Self::Duration => TimeUnit::Hours.suiting(1.0),
            Self::Percent => Unit::PERCENT,
            _ => Unit::NONE,
        }
    }

    /// R where this form shows chances, and else Q.
    pub fn reading(self, survival: Survival) -> Reading {
        if self == Self::Chance { Reading::Chance(survival) } else { Reading::Number(survival.q()) }
    }

    pub fn show(self, reading: Reading, unit: Unit) -> String {
        let in_unit = |number, unit: Unit, digits| unit.show(number, |number| format::fixed(number, digits));
        match (reading, self) {
            (Reading::Chance(chance), _) => format::chance_fixed(chance),
            (Reading::AtLeast(count), _) => format!("{}+", format::count(count as u64)),
            (Reading::Number(count), Self::Count) => format::short(count, if count < 1e9 { 9 } else { 3 }),
            (Reading::Number(number), Self::Scientific | Self::Probability) => format::scientific(number, 3),
            (Reading::Number(hours), Self::Time) => in_unit(hours, unit, 4),
            (Reading::Number(hours), Self::Duration) => in_unit(hours, TimeUnit::Automatic.suiting(hours), 3),
            (Reading::Number(factor), Self::Factor) => format!("{} ×", format::fixed(factor, 3)),
            (Reading::Number(number), Self::Percent | Self::Plain | Self::Chance) => in_unit(number, unit, 3),
        }
    }
}

/// A share, as a table shows it.
pub fn percent(share: f64) -> String {
    Form::Percent.show(Reading::Number(share), Unit::PERCENT)
}
