//! An axis: what it shows, and where along it a value lies.

use crate::probability::Survival;
use crate::units::{Form, Reading, Unit};

/// The largest magnitude on any axis, and the inverse of the smallest on a logarithmic one.
const EXTREME: f64 = 1e290;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Scale {
    Linear,
    /// Linear, with ticks at whole numbers.
    Whole,
    Log,
    /// For chances near 1. The coordinate is the complement, on a logarithmic scale.
    Nines,
}

/// The coordinates at an axis's start and end. The end may be the smaller.
pub type Range = [f64; 2];

/// A zoom. An axis with no range here fits itself to the design.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct View {
    pub x: Option<Range>,
    pub y: Option<Range>,
}

impl Scale {
    pub fn is_logarithmic(self) -> bool {
        matches!(self, Self::Log | Self::Nines)
    }

    fn straighten(self, coordinate: f64) -> f64 {
        if self.is_logarithmic() { coordinate.log10() } else { coordinate }
    }

    fn unstraighten(self, straight: f64) -> f64 {
        if self.is_logarithmic() { 10_f64.powf(straight) } else { straight }
    }

    pub fn coordinate(self, reading: Reading) -> f64 {
        match (self, reading) {
            (Self::Nines, Reading::Chance(chance)) => chance.q(),
            _ => reading.number(),
        }
    }

    fn holds(self, coordinate: f64) -> bool {
        coordinate.abs() <= EXTREME && (!self.is_logarithmic() || coordinate >= EXTREME.recip())
    }

    /// Whether `range` can be drawn: its ends are on the scale, and can be told apart.
    pub fn can_show(self, [start, end]: Range) -> bool {
        let least = (1e-11 * start.abs().max(end.abs())).max(EXTREME.recip());
        self.holds(start) && self.holds(end) && (end - start).abs() > least
    }

    /// `range` if it can be drawn, or else an ordinary one.
    pub fn or_ordinary(self, range: Range) -> Range {
        if self.can_show(range) { range } else { [0.1, 1.0] }
    }

    /// A range that holds `coordinates`, with a margin.
    pub fn fit(self, coordinates: impl Iterator<Item = f64>) -> Range {
        let straight = coordinates.filter(|&c| self.holds(c)).map(|c| self.straighten(c));
        let (mut low, mut high) =
            straight.fold((f64::MAX, f64::MIN), |(low, high), c| (low.min(c), high.max(c)));
        if low > high || self == Self::Linear && (low, high) == (0.0, 0.0) {
            (low, high) = if self.is_logarithmic() { (-3.0, 0.0) } else { (0.0, 1.0) };
        }
        // Curves that come near zero are shown from zero.
        if self == Self::Linear && (0.0..0.4 * high).contains(&low) {
            low = 0.0;
        }
        let least_margin = match self {
            Self::Whole => 0.6,
            Self::Log | Self::Nines if high - low < 1e-3 => 0.5,
            Self::Linear if high - low <= 1e-10 * high.abs() => 0.05 * high.abs().max(1e-200),
            _ => 0.0,
        };
        let margin = (0.04 * (high - low)).max(least_margin);
        let low = if self == Self::Linear && low == 0.0 { 0.0 } else { low - margin };
        let [low, high] = [low, high + margin].map(|end| self.unstraighten(end).clamp(-EXTREME, EXTREME));
        let low = if self.is_logarithmic() { low.max(EXTREME.recip()) } else { low };
        self.or_ordinary(if self == Self::Nines { [high.min(1.0), low] } else { [low, high] })
    }
}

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

    /// `Time (h)`.
    pub fn label(&self) -> String {
        match self.unit.symbol {
            "" => self.name.clone(),
            symbol => format!("{} ({symbol})", self.name),
        }
    }

    /// How far along the axis `coordinate` lies: 0 at its start and 1 at its end.
    pub fn share(&self, coordinate: f64) -> f64 {
        let [start, end] = self.range.map(|end| self.scale.straighten(end));
        (self.scale.straighten(coordinate) - start) / (end - start)
    }

    /// The inverse of [`Self::share`].
    pub fn at(&self, share: f64) -> f64 {
        let [start, end] = self.range.map(|end| self.scale.straighten(end));
        self.scale.unstraighten(start + share * (end - start))
    }

    /// The range between two shares of this one, or this one if that cannot be drawn.
    pub fn between(&self, shares: [f64; 2]) -> Range {
        Some(shares.map(|share| self.at(share)))
            .filter(|&range| self.scale.can_show(range))
            .unwrap_or(self.range)
    }

    /// The inverse of [`Scale::coordinate`].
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
