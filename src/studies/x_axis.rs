//! A plot's x axis for a design: its range, its samples, and the case at each.

use crate::chart::{Axis, Range, Scale};
use crate::design::{Against, Design, Plot};
use crate::measures::{Case, Horizon};
use crate::named::Named;
use crate::parameters::{Parameter, Parameters, Quantity, Slider, Value};
use crate::probability::Survival;
use crate::units::{Form, Unit, format};

const SAMPLES: u32 = 200;

pub fn axis(plot: &Plot, design: &Design) -> Axis {
    let scale = plot.against.scale(plot.measure);
    let (form, unit) = match plot.against {
        Against::Time => (Form::Time, design.time_unit()),
        Against::AllowedFailure => (Form::Scientific, Unit::NONE),
        Against::ModuleReliability => (Form::Plain, Unit::NONE),
        Against::Parameter(parameter) if parameter.quantity == Quantity::Count => (Form::Count, Unit::NONE),
        Against::Parameter(parameter) => {
            (Form::Plain, parameter.quantity.unit(design.parameters.get(parameter).number(), design.units))
        }
    };
    let range = plot
        .view
        .x
        .unwrap_or_else(|| scale.or_ordinary(usual_range(plot.against, scale, &design.parameters)));
    Axis { range, ..Axis::new(plot.against.key(), &plot.against.name(), form, unit, scale) }
}

/// The coordinate of the design's own value.
pub fn present(against: Against, p: &Parameters) -> f64 {
    match against {
        Against::Time => p.mission_time,
        Against::AllowedFailure => p.target.q(),
        Against::ModuleReliability => (-p.age(p.mission_time)).exp(),
        Against::Parameter(parameter) if is_in_nines(parameter) => p.get(parameter).chance().q(),
        Against::Parameter(parameter) => p.get(parameter).number(),
    }
}

fn is_in_nines(parameter: &Parameter) -> bool {
    matches!(parameter.slider, Slider::Nines(_) | Slider::NinesToOne(_))
}

/// A slider's span, or a stretch around the mission; either way it holds the present value.
fn usual_range(against: Against, scale: Scale, p: &Parameters) -> Range {
    let now = present(against, p);
    let around = |low: f64, high: f64| match now == 0.0 && scale.is_logarithmic() {
        true => [low, high],
        false => [low.min(now), high.max(now)],
    };
    let falling = |[low, high]: Range| [high, low];
    match against {
        Against::Time if scale == Scale::Linear => [0.0, 5.0 * now],
        Against::Time => [now / 100.0, now * 10.0],
        Against::AllowedFailure => falling(around((now / 100.0).min(1e-4), 0.3)),
        Against::ModuleReliability => around(0.5, 1.0),
        Against::Parameter(parameter) => match parameter.slider {
            Slider::Whole(low, high) => {
                let [low, high] = around(low, high);
                [low - 0.3, high + 0.3]
            }
            Slider::Linear(low, high) | Slider::Log(low, high) | Slider::LogFromZero(low, high) => {
                around(low, high)
            }
            Slider::Nines(least) | Slider::NinesToOne(least) => falling(around(least, 0.5)),
        },
    }
}

/// Evenly spread coordinates along `axis`, ends included.
pub fn samples(axis: &Axis) -> Vec<f64> {
    let mut samples: Vec<f64> =
        (0..=SAMPLES).map(|step| axis.at(f64::from(step) / f64::from(SAMPLES))).collect();
    // Rounding sheds the noise of the logarithms, which would clutter a CSV file.
    let round = |x: f64| if axis.form == Form::Count { x.round() } else { format::rounded(x, 14) };
    samples.iter_mut().for_each(|x| *x = round(*x));
    samples.dedup();
    samples
}

/// `case` at the coordinate `x`, unless no design lies there.
pub fn case_at<'a>(against: Against, x: f64, case: Case<'a>) -> Option<Case<'a>> {
    let at_time = |hours| Case { horizon: Horizon::Time(hours), ..case };
    let is_chance = x > 0.0 && x < 1.0;
    match against {
        Against::Time => (x >= 0.0).then(|| at_time(x)),
        Against::ModuleReliability => {
            (is_chance || x == 1.0).then(|| at_time(case.parameters.hours_at_age(x.ln().abs())))
        }
        Against::AllowedFailure => {
            is_chance.then(|| Case { horizon: Horizon::Level(Survival::failing(x)), ..case })
        }
        Against::Parameter(parameter) => {
            let value =
                if is_in_nines(parameter) { Value::Chance(Survival::failing(x)) } else { Value::Number(x) };
            parameter.allows(value).then(|| case.with(|p| *p = p.with(parameter, value)))
        }
    }
}
