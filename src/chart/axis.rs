//! An axis: what it shows, and where along it a value lies.

use crate::math::{Range, Scale, Survival};
use crate::text::units::{Form, Reading, Unit};

#[derive(Clone, Debug, PartialEq)]
pub struct Axis {
    /// The heading of its column in a CSV file.
    pub key: &'static str,
    pub name: String,
    pub form: Form,
    pub unit: Unit,
    pub scale: Scale,
    pub range: Range,
    /// If there are any, they label the places 0, 1, 2, … in place of numbers.
    pub categories: Vec<String>,
}

impl Axis {
    /// An axis whose range is still to be set.
    pub fn new(key: &'static str, name: &str, form: Form, unit: Unit, scale: Scale) -> Self {
        Self { key, name: name.into(), form, unit, scale, range: [0.1, 1.0], categories: Vec::new() }
    }

    /// The name with its unit, such as `Time (h)`.
    pub fn label(&self) -> String {
        match self.unit.symbol {
            "" => self.name.clone(),
            symbol => format!("{} ({symbol})", self.name),
        }
    }

    /// How far along the axis `coordinate` lies: 0 at its start and 1 at its end.
    pub fn share(&self, coordinate: f64) -> f64 {
        self.sharing()(coordinate)
    }

    /// [`Self::share`] for many coordinates, with the ends worked out once.
    pub fn sharing(&self) -> impl Fn(f64) -> f64 + use<> {
        let is_logarithmic = self.scale.is_logarithmic();
        // Any base gives the same share, and this one is the quickest.
        let position = move |coordinate: f64| if is_logarithmic { coordinate.log2() } else { coordinate };
        let [start, end] = self.range.map(position);
        move |coordinate| (position(coordinate) - start) / (end - start)
    }

    /// The inverse of [`Self::share`].
    pub fn at(&self, share: f64) -> f64 {
        let [start, end] = self.range.map(|end| self.scale.position(end));
        self.scale.coordinate(start + share * (end - start))
    }

    /// The range between two shares of this one, or this one if that cannot be drawn.
    pub fn between(&self, shares: [f64; 2]) -> Range {
        Some(shares.map(|share| self.at(share)))
            .filter(|&range| self.scale.can_show(range))
            .unwrap_or(self.range)
    }

    /// Where `reading` lies on this axis.
    pub fn coordinate(&self, reading: Reading) -> f64 {
        match (self.scale, reading) {
            (Scale::Nines, Reading::Chance(chance)) => chance.q(),
            _ => reading.number(),
        }
    }

    /// The inverse of [`Self::coordinate`].
    pub fn reading(&self, coordinate: f64) -> Reading {
        match self.scale {
            Scale::Nines => Reading::Chance(Survival::failing(coordinate)),
            _ => Reading::Number(coordinate),
        }
    }

    pub fn show(&self, reading: Reading) -> String {
        self.form.show(reading, self.unit)
    }
}
