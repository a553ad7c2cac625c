//! How a curve is told from the others: colour, dash and mark.

use std::f32::consts::TAU;

/// Okabe and Ito's colours, which stay apart for colour-blind readers, with a grey and a brown.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Colour {
    Ink,
    Grey,
    Orange,
    Sky,
    Green,
    Blue,
    Vermilion,
    Purple,
    Brown,
}

impl Colour {
    pub const ALL: [Self; 9] = [
        Self::Blue,
        Self::Vermilion,
        Self::Green,
        Self::Purple,
        Self::Orange,
        Self::Sky,
        Self::Brown,
        Self::Ink,
        Self::Grey,
    ];

    pub fn on_light(self) -> [u8; 3] {
        match self {
            Self::Ink => [0, 0, 0],
            Self::Grey => [128, 128, 128],
            Self::Orange => [230, 159, 0],
            Self::Sky => [86, 180, 233],
            Self::Green => [0, 158, 115],
            Self::Blue => [0, 114, 178],
            Self::Vermilion => [213, 94, 0],
            Self::Purple => [204, 121, 167],
            Self::Brown => [140, 109, 49],
        }
    }

    /// The same, except that black would vanish.
    pub fn on_dark(self) -> [u8; 3] {
        if self == Self::Ink { [240; 3] } else { self.on_light() }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Dash {
    Solid,
    Dashed,
    Dotted,
    /// Dash and dot by turns.
    Chained,
}

impl Dash {
    pub const ALL: [Self; 4] = [Self::Solid, Self::Dashed, Self::Dotted, Self::Chained];

    /// The lengths of stroke and gap by turns, in line widths.
    pub fn pattern(self) -> &'static [f32] {
        match self {
            Self::Solid => &[],
            Self::Dashed => &[4.0, 2.0],
            Self::Dotted => &[1.1, 1.7],
            Self::Chained => &[6.0, 1.7, 1.1, 1.7],
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Pen(pub Colour, pub Dash);

impl Pen {
    pub const PLAIN: Self = Self(Colour::Ink, Dash::Solid);
}

/// The n-th of a row of shapes set on a curve: six hollow ones, then the same six filled.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Mark(pub usize);

impl Mark {
    pub const DOT: Self = Self(6);

    /// A large open circle, to be set round another mark.
    pub const RING: Self = Self(usize::MAX);

    /// For points without a line, where the filled shapes show best and so come first.
    pub fn scattered(index: usize) -> Self {
        Self(6 + index)
    }

    /// Whether its inside is inked or blank; a ring has no inside.
    pub fn is_filled(self) -> Option<bool> {
        (self != Self::RING).then_some(self.0 / 6 % 2 == 1)
    }

    /// The corners around the origin, for a radius of about 1.
    pub fn outline(self) -> impl Iterator<Item = [f32; 2]> {
        let shapes = [
            (16, 0.0, 1.0),
            (4, 0.125, 1.25),
            (3, 0.75, 1.35),
            (4, 0.0, 1.25),
            (3, 0.25, 1.35),
            (3, 0.0, 1.35),
        ];
        let (corners, turn, radius): (u8, f32, f32) =
            if self == Self::RING { (24, 0.0, 2.8) } else { shapes[self.0 % shapes.len()] };
        (0..corners).map(move |corner| {
            let (sin, cos) = (TAU * (turn + f32::from(corner) / f32::from(corners))).sin_cos();
            [radius * cos, radius * sin]
        })
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Style {
    pub pen: Pen,
    pub mark: Option<Mark>,
    /// A pinned curve, drawn faintly.
    pub is_pinned: bool,
    /// Whether a legend shows a piece of line for it.
    pub is_line: bool,
    /// For an area, the strength of its colour.
    pub fill: Option<f32>,
}

impl Style {
    pub const BAND_OPACITY: f32 = 0.22;
    pub const ZONE: Self = Self::area(Colour::Grey, 0.1);

    pub fn opacity(self) -> f32 {
        self.fill.unwrap_or(if self.is_pinned { 0.35 } else { 1.0 })
    }

    pub const fn area(colour: Colour, strength: f32) -> Self {
        Self {
            pen: Pen(colour, Dash::Solid),
            mark: None,
            is_pinned: false,
            is_line: false,
            fill: Some(strength),
        }
    }
}

impl From<Pen> for Style {
    fn from(pen: Pen) -> Self {
        Self { pen, mark: None, is_pinned: false, is_line: true, fill: None }
    }
}
