//! Even slices. All of this is in closed form, and takes microseconds.

use super::{Summary, plain_axis, settings};
use crate::chart::{Chart, Level, Point, Range, Scale, Series, View};
use crate::design::Design;
use crate::engine::Engine;
use crate::measures::{self, Case};
use crate::parameters::Parameters;
use crate::probability::{Solver, Survival};
use crate::schemes;
use crate::studies::{plot, verdict};
use crate::units::{Form, Reading, Unit, format};

pub const SCHEMES: [&str; 3] =
    ["tmr_partitioned", "tmr_partitioned_single_voter", "tmr_partitioned_estimate"];
pub const KEYS: &[&str] = &[
    "failure_rate",
    "mission_time",
    "target",
    "voter_reliability",
    "diversity",
    "common_mode",
    "slice_modules",
    "weibull_shape",
];

/// A scheme cut into some number of slices.
struct Cut {
    slices: Reading,
    survival: Survival,
    hardware: f64,
}

fn cut(id: &'static str, p: &Parameters, slices: Reading) -> Cut {
    let (p, solver) = (Parameters { partitions: slices.number() as u32, ..*p }, Solver::default());
    let case = Case::new(schemes::known(id), p, &solver);
    Cut { slices, survival: case.survival(p.mission_time), hardware: case.scheme.hardware(&p) }
}

/// The cut at the number of slices that the measure `key` finds.
fn cut_at(key: &'static str, id: &'static str, p: &Parameters) -> Option<Cut> {
    let slices = measures::known(key).of(&Case::new(schemes::known(id), *p, &Solver::default()));
    Some(cut(id, p, slices.ok()?))
}

/// Far enough past the optimum to see the curve turn.
pub fn slice_range(p: &Parameters) -> Range {
    [1.0, (30.0 / p.voter_size()).max(p.partitions.into()).clamp(100.0, 1e6)]
}

pub fn trade(design: &Design, view: View, _: &mut Engine) -> Chart {
    let p = &design.parameters;
    let x = plain_axis("hardware", "Hardware (unprotected computers)", Form::Plain, Scale::Linear);
    let mut chart = Chart::new(String::new(), x, plot::y_axis(measures::known("unreliability"), design));
    let best = cut_at("best_partitions", SCHEMES[0], p).map_or(1.0, |best| best.slices.number());
    let largest = cut(SCHEMES[0], p, Reading::Number(1.5 * best + 1.0)).hardware;
    let least = f64::from(p.slice_modules);
    chart.x.range = view.x.unwrap_or(Scale::Linear.or_ordinary([least - 0.03 * (largest - least), largest]));

    let mut counts: Vec<f64> = (0..=240).map(|step| 10_f64.powf(f64::from(step) / 40.0).round()).collect();
    counts.dedup();
    for scheme in SCHEMES[..2].iter().copied().map(schemes::known) {
        let cuts = counts.iter().map(|&count| cut(scheme.id, p, Reading::Number(count)));
        let in_view = cuts.take_while(|cut| {
            cut.hardware <= 1.1 * chart.x.range[0].max(chart.x.range[1]) && p.voter_size() > 0.0
        });
        let points = in_view
            .map(|cut| Point { x: cut.hardware, y: Some(Reading::Number(cut.survival.q())) })
            .collect();
        chart.add(Series { points, ..Series::new(scheme.id, scheme.name, scheme.pen) });
    }
    chart.note = (p.voter_size() == 0.0).then(|| "A perfect voter has no size, so there is no trade.".into());
    chart.marker = Some(schemes::known(SCHEMES[0]).hardware(p));
    chart.level = Some(Level::target(p.target));
    chart.settings = settings(design, KEYS);
    chart.fit_y(view);
    chart
}

pub fn slices_summary(design: &Design) -> Summary {
    let p = &design.parameters;
    let count = |cut: &Cut| Form::Count.show(cut.slices, Unit::NONE);
    let size = |cut: &Cut| {
        Some(cut.hardware).filter(|size| size.is_finite()).map_or("–".into(), |size| format::fixed(size, 3))
    };
    let row = |id| {
        let now = format::chance_fixed(cut(id, p, Reading::Number(p.partitions.into())).survival);
        let best = cut_at("best_partitions", id, p)
            .map(|best| [count(&best), format::chance_fixed(best.survival), size(&best)]);
        let fewest = cut_at("fewest_partitions", id, p).map(|fewest| [count(&fewest), size(&fewest)]);
        let (best, fewest) =
            (best.unwrap_or(["–"; 3].map(String::from)), fewest.unwrap_or(["none", "–"].map(String::from)));
        let scheme = schemes::known(id);
        (Some(scheme.emblem()), [scheme.name.into(), now].into_iter().chain(best).chain(fewest).collect())
    };

    let mission = verdict::mission(design);
    let sentence = match ["best_partitions", "fewest_partitions"].map(|key| cut_at(key, SCHEMES[0], p)) {
        [None, _] => format!("No number of slices survives {mission}."),
        [Some(best), fewest] => {
            let target = fewest.map_or("none reaches the target".into(), |fewest| {
                format!(
                    "the target needs {}, at {} times the unprotected size",
                    count(&fewest),
                    size(&fewest)
                )
            });
            format!(
                "At {mission}, the best number of slices is {}, with R = {}; {target}.",
                count(&best),
                format::chance_fixed(best.survival)
            )
        }
    };
    let headings = &[
        "Scheme",
        "R(T) at this m",
        "Best m",
        "Its R(T)",
        "Its hardware",
        "Fewest m for the target",
        "Its hardware",
    ];
    Summary { sentence, headings, rows: SCHEMES.map(row).into() }
}
