//! Uncertainty: the spread of R(t), and each scheme's chances, under the error factors.

use crate::chart::{Chart, Pens, Point, Series};
use crate::design::{Design, View};
use crate::jobs::{Answer, Engine, Job, Queue};
use crate::math::{JobContext, Survival};
use crate::model::choice::{self, SAMPLES, UncertaintyResult};
use crate::model::measures::Measure;
use crate::model::parameters::{
    ALPHA_ERROR, BETA_ERROR, COMMON_MODE_ERROR, FAILURE_RATE_ERROR, Parameter, UNCERTAINTY_SEED, VOTER_ERROR,
};
use crate::model::row::RowValues;
use crate::model::schemes::Model;
use crate::pages::empty_chart::against_time;
use crate::pages::{Summary, x_axis};
use crate::text::units::format;

pub const KEYS: &[&Parameter] =
    &[FAILURE_RATE_ERROR, ALPHA_ERROR, BETA_ERROR, VOTER_ERROR, COMMON_MODE_ERROR, UNCERTAINTY_SEED];
/// Every sample needs a whole curve, so these have one point in five.
const STRIDE: usize = 5;

#[derive(Clone, PartialEq)]
struct UncertaintyJob {
    rows: Vec<RowValues>,
    times: Vec<f64>,
}

impl Job for UncertaintyJob {
    type Output = (Vec<f64>, Vec<UncertaintyResult>);

    fn queue(&self) -> Queue {
        if self.times.is_empty() { Queue::Slow } else { Queue::Slowest }
    }

    fn has_estimate(&self) -> bool {
        true
    }

    fn run(&self, context: &JobContext) -> Self::Output {
        (self.times.clone(), choice::uncertainty_results(&self.rows, &self.times, context))
    }
}

fn sampled(
    place: &str,
    design: &Design,
    times: Vec<f64>,
    engine: &mut Engine,
) -> Option<Answer<(Vec<f64>, Vec<UncertaintyResult>)>> {
    let matters =
        |parameter| KEYS.contains(&parameter) || design.rows.iter().any(|row| row.scheme.uses(parameter));
    let rows = super::candidates(design).into_iter().map(|row| row.keeping(matters)).collect();
    engine.answer(place, UncertaintyJob { rows, times })
}

pub fn bands(measure: &'static Measure, design: &Design, view: View, engine: &mut Engine) -> Chart {
    let mut chart =
        Chart { settings: super::settings(design, KEYS), ..against_time(measure, design, view, &[]) };
    let times = x_axis::samples(&chart.x).into_iter().step_by(STRIDE).filter(|&hours| hours >= 0.0).collect();
    let (focus, form) = (super::focus(design, engine).map(|row| row.key), chart.y.form);
    let pens = Pens::of(design);
    let read = |survival| form.reading(survival);
    match sampled(measure.key, design, times, engine) {
        None => chart.note = Some(engine.placeholder().into()),
        Some(Answer { value, is_stale, .. }) => {
            let (times, uncertainty_results) = value.as_ref();
            for UncertaintyResult { row, over_time, .. } in uncertainty_results {
                let points = times
                    .iter()
                    .zip(over_time)
                    .map(|(&x, [_, median, _])| Point { x, y: Some(read(*median)) })
                    .collect();
                let ends = |&[least, _, most]: &[Survival; 3]| Series::band_of([least, most].map(read));
                let band = over_time.iter().filter(|_| Some(*row) == focus).map(ends).collect();
                chart.add(Series {
                    points,
                    band,
                    is_stale,
                    ..Series::new(*row, &design.title_of(*row), pens.get(*row))
                });
            }
        }
    }
    chart.settings.extend(focus.map(|focus| {
        format!("medians of {SAMPLES} samples, with the band from 5 to 95 % for “{}”", design.title_of(focus))
    }));
    chart.fit_y(view);
    chart
}

pub fn uncertainty_summary(design: &Design, engine: &mut Engine) -> Summary {
    let answer = sampled("table", design, Vec::new(), engine);
    let uncertainty_results = answer.as_ref().map_or(&[][..], |answer| &answer.value.1);
    // The samples cannot tell a small chance from none.
    let chance = |share: f64| match share {
        ..0.005 => "under 1 %".into(),
        0.995.. => "over 99 %".into(),
        _ => format!("{:.0} %", 100.0 * share),
    };
    let pens = Pens::of(design);
    let row = |result: &UncertaintyResult| {
        let risks = result.at_end.map(|survival| format::scientific(survival.q(), 2));
        (
            Some((result.row, pens.get(result.row))),
            [design.title_of(result.row)]
                .into_iter()
                .chain(risks)
                .chain([result.meets_target, result.is_best].map(chance))
                .collect(),
        )
    };
    let sentence = match uncertainty_results.iter().rev().max_by(|a, b| a.is_best.total_cmp(&b.is_best)) {
        Some(best) => format!(
            "Of {SAMPLES} samples, “{}” is the best in {}, and meets the target in {}.",
            design.title_of(best.row),
            chance(best.is_best),
            chance(best.meets_target)
        ),
        None if answer.is_none() => engine.placeholder().into(),
        None => "The parameters fit no real machine among the schemes shown.".into(),
    };
    let headings = &["Scheme", "1 − R(T), 5 %", "Median", "95 %", "Meets the target", "Is the best"];
    Summary { sentence, headings, rows: uncertainty_results.iter().map(row).collect() }
}
