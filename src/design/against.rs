//! What a plot has on its x axis.

use crate::chart::Scale;
use crate::measures::Measure;
use crate::named::{Named, UnknownName};
use crate::parameters::{self, Key, Parameter, Slider};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Against {
    /// t, with the mission time and so the voter's rate fixed.
    Time,
    /// Time, told by how reliable one module still is, as Ingle plots it.
    ModuleReliability,
    /// Time, told by each scheme's own probability of failure.
    AllowedFailure,
    Parameter(&'static Parameter),
}

impl Named for Against {
    const KIND: &'static str = "axis key";

    fn all() -> impl Iterator<Item = Self> {
        [Self::Time, Self::AllowedFailure, Self::ModuleReliability]
            .into_iter()
            .chain(parameters::of_schemes().map(Self::Parameter))
    }

    fn key(self) -> &'static str {
        match self {
            Self::Time => "time",
            Self::ModuleReliability => "module_reliability",
            Self::AllowedFailure => "allowed_failure",
            Self::Parameter(parameter) => parameter.key,
        }
    }

    fn find(name: &str) -> Result<Self, UnknownName> {
        match Self::all().find(|axis| axis.key().eq_ignore_ascii_case(name.trim())) {
            Some(axis) => Ok(axis),
            None if Key::find(name).is_ok() => parameters::find_of_schemes(name).map(Self::Parameter),
            None => Err(UnknownName::new(Self::KIND, name, Self::all().map(Self::key))),
        }
    }
}

impl Against {
    /// Those along which schemes can be ranked by their R.
    pub fn of_map() -> impl Iterator<Item = Self> {
        [Self::Time].into_iter().chain(parameters::of_schemes().map(Self::Parameter))
    }

    /// Whether it sets `parameter`, or another form of it.
    pub fn varies(self, parameter: &Parameter) -> bool {
        matches!(self, Self::Parameter(own) if own.principal() == parameter.principal())
    }

    /// Whether the two cannot be varied independently.
    pub fn overlaps(self, other: Self) -> bool {
        self == other || matches!(other, Self::Parameter(parameter) if self.varies(parameter))
    }

    pub fn name(self) -> String {
        match self {
            Self::Time => "Time".into(),
            Self::ModuleReliability => "Module reliability".into(),
            Self::AllowedFailure => "Allowed probability of failure".into(),
            Self::Parameter(parameter) => parameter.title(),
        }
    }

    pub fn scale(self, measure: &Measure) -> Scale {
        match self {
            Self::Time if measure.key == "reliability" => Scale::Linear,
            Self::Time | Self::AllowedFailure => Scale::Log,
            Self::ModuleReliability => Scale::Linear,
            Self::Parameter(parameter) => match parameter.slider {
                Slider::Whole(..) => Scale::Whole,
                Slider::Linear(..) => Scale::Linear,
                Slider::Log(..) | Slider::LogFromZero(..) => Scale::Log,
                Slider::Nines(_) | Slider::NinesToOne(_) => Scale::Nines,
            },
        }
    }
}
