//! How sure: the spread of R(t), and each scheme's chances, under the error factors.

use crate::chart::{Chart, Point, Series, View};
use crate::choice::{self, Outlook, SAMPLES};
use crate::design::Design;
use crate::engine::{Answer, Crew, Engine, Job, Lane};
use crate::parameters::Parameters;
use crate::probability::{Solver, Survival};
use crate::schemes::Scheme;
use crate::studies::blank::against_time;
use crate::studies::{Summary, x_axis};
use crate::units::format;

pub const KEYS: &[&str] = &[
    "failure_rate_error",
    "alpha_error",
    "beta_error",
    "voter_error",
    "common_mode_error",
    "uncertainty_seed",
];
/// Every sample needs a whole curve, so these have one point in five.
const STRIDE: usize = 5;

#[derive(Clone, PartialEq)]
struct Sample(Vec<&'static Scheme>, Parameters, Vec<f64>);

impl Job for Sample {
    type Output = (Vec<f64>, Vec<Outlook>);

    fn lane(&self) -> Lane {
        if self.2.is_empty() { Lane::Slow } else { Lane::Slowest }
    }

    fn run(&self, solver: &Solver, progress: &dyn Fn(f32)) -> Self::Output {
        (self.2.clone(), choice::outlooks(&self.0, &self.1, &self.2, &Crew { solver, progress }))
    }
}

fn sampled(
    place: &str,
    design: &Design,
    times: Vec<f64>,
    engine: &mut Engine,
) -> Option<Answer<(Vec<f64>, Vec<Outlook>)>> {
    let parameters =
        design.parameters.keeping(|parameter| KEYS.contains(&parameter.key) || design.uses(parameter));
    engine.answer(place, Sample(super::contenders(design), parameters, times))
}

pub fn bands(measure: &'static str, design: &Design, view: View, engine: &mut Engine) -> Chart {
    let mut chart =
        Chart { settings: super::settings(design, KEYS), ..against_time(measure, design, view, &[]) };
    let times = x_axis::samples(&chart.x).into_iter().step_by(STRIDE).filter(|&hours| hours >= 0.0).collect();
    let (focus, form) = (super::focus(design, engine), chart.y.form);
    let read = |survival| form.reading(survival);
    match sampled(measure, design, times, engine) {
        None => chart.note = Some(engine.placeholder().into()),
        Some(Answer { value, is_stale, .. }) => {
            let (times, outlooks) = value.as_ref();
            for Outlook { scheme, over_time, .. } in outlooks {
                let points = times
                    .iter()
                    .zip(over_time)
                    .map(|(&x, [_, median, _])| Point { x, y: Some(read(*median)) })
                    .collect();
                let ends = |&[least, _, most]: &[Survival; 3]| Series::band_of([least, most].map(read));
                let band = over_time.iter().filter(|_| Some(*scheme) == focus).map(ends).collect();
                chart.add(Series {
                    points,
                    band,
                    is_stale,
                    ..Series::new(scheme.id, scheme.name, scheme.pen)
                });
            }
        }
    }
    chart.settings.extend(focus.map(|focus| {
        format!("medians of {SAMPLES} samples, with the band from 5 to 95 % for “{}”", focus.name)
    }));
    chart.fit_y(view);
    chart
}

pub fn outlook_summary(design: &Design, engine: &mut Engine) -> Summary {
    let answer = sampled("table", design, Vec::new(), engine);
    let outlooks = answer.as_ref().map_or(&[][..], |answer| &answer.value.1);
    // The samples cannot tell a small chance from none.
    let chance = |share: f64| match share {
        ..0.005 => "under 1 %".into(),
        0.995.. => "over 99 %".into(),
        _ => format!("{:.0} %", 100.0 * share),
    };
    let row = |outlook: &Outlook| {
        let risks = outlook.at_end.map(|survival| format::scientific(survival.q(), 2));
        (
            Some(outlook.scheme.emblem()),
            [outlook.scheme.name.into()]
                .into_iter()
                .chain(risks)
                .chain([outlook.meets_target, outlook.is_best].map(chance))
                .collect(),
        )
    };
    let sentence = match outlooks.iter().rev().max_by(|a, b| a.is_best.total_cmp(&b.is_best)) {
        Some(best) => format!(
            "Of {SAMPLES} samples, “{}” is the best in {}, and meets the target in {}.",
            best.scheme.name,
            chance(best.is_best),
            chance(best.meets_target)
        ),
        None if answer.is_none() => engine.placeholder().into(),
        None => "The parameters fit no real machine among the schemes shown.".into(),
    };
    let headings = &["Scheme", "1 − R(T), 5 %", "Median", "95 %", "Meets the target", "Is the best"];
    Summary { sentence, headings, rows: outlooks.iter().map(row).collect() }
}
