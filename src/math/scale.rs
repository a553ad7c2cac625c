//! Linear and logarithmic scales, and the ranges that they can show.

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

impl Scale {
    pub fn is_logarithmic(self) -> bool {
        matches!(self, Self::Log | Self::Nines)
    }

    /// The coordinate as a distance along the scale.
    pub fn position(self, coordinate: f64) -> f64 {
        if self.is_logarithmic() { coordinate.log10() } else { coordinate }
    }

    /// The inverse of [`Self::position`].
    pub fn coordinate(self, position: f64) -> f64 {
        if self.is_logarithmic() { 10_f64.powf(position) } else { position }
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
        let held = coordinates.filter(|&c| self.holds(c));
        let (low, high) = held.fold((f64::MAX, f64::MIN), |(low, high), c| (low.min(c), high.max(c)));
        let is_empty = low > high || self == Self::Linear && (low, high) == (0.0, 0.0);
        let [mut low, high] = match is_empty {
            true if self.is_logarithmic() => [-3.0, 0.0],
            true => [0.0, 1.0],
            false => [low, high].map(|end| self.position(end)),
        };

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
        let [low, high] = [low, high + margin].map(|end| self.coordinate(end).clamp(-EXTREME, EXTREME));
        let low = if self.is_logarithmic() { low.max(EXTREME.recip()) } else { low };
        self.or_ordinary(if self == Self::Nines { [high.min(1.0), low] } else { [low, high] })
    }
}
