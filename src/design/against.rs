//! What a plot has on its x axis.

use crate::chart::Scale;
use crate::measures::Measure;
use crate::named::Named;
use crate::parameters::{self, Parameter, Slider};

#[derive(Clone, Copy, Debug, PartialEq)]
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
}

impl Against {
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
