//! The charts and the summary of a duplex system.

use super::MetricReport;
use crate::chart::{Chart, Colour, Dash, Pen, Point, Scale, Series, View};
use crate::design::Design;
use crate::diversity::duplex::{Duplex, FaultKind};
use crate::engine::{Engine, Job, Lane};
use crate::probability::{Solver, Survival};
use crate::studies::charts::{plain_axis, settings};
use crate::studies::{Summary, x_axis};
use crate::units::{Form, Reading, format};

pub const SECURE_KEYS: &[&str] = &["fault_kind", "fault_probability", "identical_error", "cycles"];
pub const REPAIR_KEYS: &[&str] =
    &["fault_probability", "identical_error", "cycles", "mismatch_share", "repair_cycles"];

const THIS_DESIGN: Pen = Pen(Colour::Blue, Dash::Solid);
const LESS_DIVERSE: Pen = Pen(Colour::Vermilion, Dash::Dashed);
const MORE_DIVERSE: Pen = Pen(Colour::Green, Dash::Chained);
const CLASSICAL: Pen = Pen(Colour::Ink, Dash::Dotted);

/// The design's duplex system, and a less diverse one to compare it with.
pub struct DuplexStudy {
    pub system: Duplex,
    rival: (&'static str, Duplex),
    is_measured: bool,
    /// Why the single value of d stands in for the measured spread, if it does.
    pub stand_in: Option<String>,
    cycles: f64,
}

impl DuplexStudy {
    pub fn new(design: &Design, engine: &mut Engine) -> Self {
        let (single, cycles) = (Duplex::new(&design.parameters), design.parameters.cycles);
        let report = design.uses_measured_spread.then(|| MetricReport::new(design, engine));
        if let Some(measured) = report.as_ref().and_then(MetricReport::measurement) {
            let [system, copies] =
                [&measured.pair, &measured.identical].map(|metric| single.with_spread(metric.spread.clone()));
            return Self {
                system,
                rival: ("Two copies of A", copies),
                is_measured: true,
                stand_in: None,
                cycles,
            };
        }
        let stand_in = report.and_then(|report| report.absence());
        Self {
            rival: ("10 × (1 − d)", scaled(&single, 10.0)),
            system: single,
            is_measured: false,
            stand_in,
            cycles,
        }
    }

    /// Being secure and being available at the mission's end, and the cycles to silent corruption.
    pub fn figures(&self) -> (Survival, Survival, f64) {
        (
            self.system.secure(&[self.cycles])[0],
            self.system.availability(&[self.cycles])[0],
            self.system.corruption_latency(self.cycles),
        )
    }

    pub fn security_summary(&self) -> Summary {
        let secure = |system: &Duplex| system.secure(&[self.cycles])[0];
        let row = |kind: FaultKind| {
            let system = Duplex { kind, ..self.system.clone() };
            let [own, classical] = [&system, &system.classical()].map(secure);
            (
                None,
                vec![
                    kind.name().into(),
                    format::chance_fixed(own),
                    format::scientific(own.q(), 3),
                    format::scientific(classical.q(), 3),
                ],
            )
        };
        let [own, classical] =
            [&self.system, &self.system.classical()].map(|system| format::scientific(secure(system).q(), 3));
        let (cycles, kind) = (format::short(self.cycles, 4), self.system.kind.name().to_lowercase());
        let sentence = format!(
            "In {cycles} cycles ({kind}), the chance of an undetected error is {own}; the classical model says {classical}."
        );
        Summary {
            sentence,
            headings: &["Kind of fault", "Secure", "1 − secure", "Classical 1 − secure"],
            rows: FaultKind::ALL.map(row).into(),
        }
    }

    pub fn repair_summary(&self) -> Summary {
        let (_, availability, latency) = self.figures();
        let (cycles, availability, latency) =
            (format::short(self.cycles, 4), format::chance_fixed(availability), format::short(latency, 3));
        let sentence = format!(
            "After {cycles} cycles the availability is {availability}. Unrepaired, a pair of faults corrupts data silently after {latency} cycles on average."
        );
        Summary { sentence, headings: &[], rows: Vec::new() }
    }

    fn chart(
        &self,
        design: &Design,
        view: View,
        keys: &[&'static str],
        (y_key, y_name, form, scale): (&'static str, &str, Form, Scale),
    ) -> Chart {
        let mut x = plain_axis("cycles", "Mission (cycles)", Form::Count, Scale::Log);
        x.range = view.x.unwrap_or([(self.cycles / 1e3).max(1.0), self.cycles * 1e3]);
        let keys: Vec<_> = keys
            .iter()
            .copied()
            .filter(|&key| key != "cycles" && !(self.is_measured && key == "identical_error"))
            .collect();
        let mut settings = settings(design, &keys);
        settings.extend(self.is_measured.then(|| {
            format!(
                "d as measured for {}",
                design.circuits.sources().map(|source| source.name()).collect::<Vec<_>>().join(" and ")
            )
        }));
        Chart {
            marker: Some(self.cycles),
            settings,
            note: self.stand_in.as_ref().map(|why| format!("{why} The slider's d stands in.")),
            ..Chart::new(String::new(), x, plain_axis(y_key, y_name, form, scale))
        }
    }
}

/// The same system with `factor` times as many identical errors.
fn scaled(system: &Duplex, factor: f64) -> Duplex {
    system.with_spread(
        system
            .spread
            .iter()
            .map(|&(share, d)| (share, Survival::failing((factor * d.q()).min(1.0))))
            .collect(),
    )
}

#[derive(Clone, PartialEq)]
enum Figure {
    Secure,
    Insecure,
    /// How many times as likely another system is to have an undetected error.
    GainOver(Duplex),
    Availability,
}

#[derive(Clone, PartialEq)]
struct Curve(Duplex, Figure, Vec<f64>);

impl Job for Curve {
    type Output = Vec<Point>;

    fn lane(&self) -> Lane {
        if self.0.spread.len() == 1 { Lane::Quick } else { Lane::Slow }
    }

    fn run(&self, _: &Solver, _: &dyn Fn(f32)) -> Vec<Point> {
        let Self(system, figure, cycles) = self;
        let insecure = |system: &Duplex| system.secure(cycles).into_iter().map(Survival::q);
        let readings: Vec<Reading> = match figure {
            Figure::Secure => system.secure(cycles).into_iter().map(Reading::Chance).collect(),
            Figure::Insecure => insecure(system).map(Reading::Number).collect(),
            Figure::GainOver(other) => insecure(other)
                .zip(insecure(system))
                .map(|(other, own)| Reading::Number(other / own))
                .collect(),
            Figure::Availability => system.availability(cycles).into_iter().map(Reading::Chance).collect(),
        };
        cycles
            .iter()
            .zip(readings)
            .map(|(&x, y)| Point { x, y: y.number().is_finite().then_some(y) })
            .collect()
    }
}

fn with_curves(
    mut chart: Chart,
    view: View,
    engine: &mut Engine,
    curves: impl IntoIterator<Item = (Series, Duplex, Figure)>,
) -> Chart {
    let cycles: Vec<f64> = x_axis::samples(&chart.x).into_iter().filter(|&cycles| cycles >= 1.0).collect();
    for (series, system, figure) in curves {
        if let Some(answer) =
            engine.answer((chart.y.key, series.subject), Curve(system, figure, cycles.clone()))
        {
            chart.add(Series { points: answer.value.to_vec(), is_stale: answer.is_stale, ..series });
        }
    }
    chart.fit_y(view);
    chart
}

pub fn by_kind(design: &Design, view: View, engine: &mut Engine) -> Chart {
    let study = DuplexStudy::new(design, engine);
    let pens = [
        Pen(Colour::Sky, Dash::Dashed),
        Pen(Colour::Orange, Dash::Solid),
        Pen(Colour::Purple, Dash::Chained),
        Pen(Colour::Brown, Dash::Dashed),
    ];
    let curve = |(kind, pen): (FaultKind, Pen)| {
        (Series::new(kind.key(), kind.key(), pen), Duplex { kind, ..study.system.clone() }, Figure::Insecure)
    };
    let classical = (
        Series::new("classical", &format!("classical, {}", study.system.kind.key()), CLASSICAL),
        study.system.classical(),
        Figure::Insecure,
    );
    let chart =
        study.chart(design, view, SECURE_KEYS, ("insecure", "1 − secure", Form::Scientific, Scale::Log));
    with_curves(chart, view, engine, FaultKind::ALL.into_iter().zip(pens).map(curve).chain([classical]))
}

pub fn by_diversity(design: &Design, view: View, engine: &mut Engine) -> Chart {
    let study = DuplexStudy::new(design, engine);
    let systems = [
        (!study.is_measured)
            .then(|| (Series::new("more_diverse", "(1 − d) / 10", MORE_DIVERSE), scaled(&study.system, 0.1))),
        Some((Series::new("secure", "This design", THIS_DESIGN), study.system.clone())),
        Some((Series::new("less_diverse", study.rival.0, LESS_DIVERSE), study.rival.1.clone())),
        Some((Series::new("classical", "Classical", CLASSICAL), study.system.classical())),
    ];
    let chart = study.chart(design, view, SECURE_KEYS, ("secure", "Secure", Form::Chance, Scale::Linear));
    with_curves(
        chart,
        view,
        engine,
        systems.into_iter().flatten().map(|(series, system)| (series, system, Figure::Secure)),
    )
}

pub fn gain(design: &Design, view: View, engine: &mut Engine) -> Chart {
    let study = DuplexStudy::new(design, engine);
    let rivals = [
        (
            Series::new("over_less_diverse", &format!("Over: {}", study.rival.0), LESS_DIVERSE),
            study.rival.1.clone(),
        ),
        (Series::new("over_classical", "Over: classical", CLASSICAL), study.system.classical()),
    ];
    let chart = study.chart(design, view, SECURE_KEYS, ("gain", "Gain", Form::Factor, Scale::Log));
    with_curves(
        chart,
        view,
        engine,
        rivals.map(|(series, rival)| (series, study.system.clone(), Figure::GainOver(rival))),
    )
}

pub fn availability(design: &Design, view: View, engine: &mut Engine) -> Chart {
    let study = DuplexStudy::new(design, engine);
    let systems = [
        (Series::new("availability", "This design", THIS_DESIGN), study.system.clone()),
        (Series::new("less_diverse", study.rival.0, LESS_DIVERSE), study.rival.1.clone()),
        (
            Series::new("no_mismatch", "No mismatches, s = 0", CLASSICAL),
            Duplex { unnoticed: Survival::CERTAIN, ..study.system.clone() },
        ),
    ];
    let chart =
        study.chart(design, view, REPAIR_KEYS, ("availability", "Availability", Form::Chance, Scale::Nines));
    with_curves(chart, view, engine, systems.map(|(series, system)| (series, system, Figure::Availability)))
}

/// With one d the latency is 1/(1 − d), whatever the mission. With a spread, the pairs that never
/// err alike make it grow with the mission.
pub fn latency(design: &Design, view: View, engine: &mut Engine) -> Chart {
    let study = DuplexStudy::new(design, engine);
    let mut chart = study.chart(
        design,
        view,
        &["identical_error"],
        ("latency", "Cycles to corruption", Form::Scientific, Scale::Log),
    );
    let (mission, cycles) =
        (study.system.with_spread(Duplex::single(Survival::CERTAIN)), x_axis::samples(&chart.x));
    let systems = [
        (Series::new("latency", "This design", THIS_DESIGN), &study.system),
        (Series::new("less_diverse", study.rival.0, LESS_DIVERSE), &study.rival.1),
        (Series::new("mission", "The mission itself", CLASSICAL), &mission),
    ];
    for (series, system) in systems {
        let points = cycles
            .iter()
            .map(|&x| Point { x, y: Some(Reading::Number(system.corruption_latency(x))) })
            .collect();
        chart.add(Series { points, ..series });
    }
    chart.fit_y(view);
    chart
}
