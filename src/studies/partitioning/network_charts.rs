//! A network's charts.

use super::network::tally;
use super::{against_time, plain_axis};
use crate::chart::{Chart, Colour, Dash, Pen, Point, Scale, Series, Trace, View};
use crate::design::Design;
use crate::engine::{Engine, Job, Lane};
use crate::network::{ExactModel, Network, Tally, TooEntangled};
use crate::probability::{Estimate, Solver, Survival};
use crate::studies::x_axis;
use crate::units::{Form, Reading, format};
use std::sync::Arc;

/// A large network's curve gets fewer points, so as to cost about this many products.
const CURVE_WORK: usize = 100_000_000;
const GAME: Pen = Pen(Colour::Orange, Dash::Dashed);

#[derive(Clone, PartialEq)]
struct ExactCurve(Arc<Network>, Vec<f64>);

impl Job for ExactCurve {
    type Output = Result<Vec<(f64, Survival)>, TooEntangled>;

    fn lane(&self) -> Lane {
        Lane::Slow
    }

    fn run(&self, solver: &Solver, _: &dyn Fn(f32)) -> Self::Output {
        let model = ExactModel::new(&self.0)?;
        let stride = [1, 2, 4, 5]
            .into_iter()
            .find(|stride| model.work() * self.1.len() / stride <= CURVE_WORK)
            .unwrap_or(10);
        let times = self.1.iter().step_by(stride).take_while(|_| !solver.give_up());
        Ok(times.map(|&hours| (hours, model.survival(hours))).collect())
    }
}

#[derive(Clone, PartialEq)]
struct GameCurve(Arc<Tally>, Vec<f64>);

impl Job for GameCurve {
    type Output = Vec<(f64, Estimate)>;

    fn lane(&self) -> Lane {
        Lane::Quick
    }

    fn run(&self, _: &Solver, _: &dyn Fn(f32)) -> Self::Output {
        self.1.iter().map(|&hours| (hours, self.0.unreliability(hours))).collect()
    }
}

pub fn over_time(measure: &'static str, design: &Design, view: View, engine: &mut Engine) -> Chart {
    let (mut chart, network) = (against_time(measure, design, view, &["mission_time"]), design.network());
    let times: Vec<f64> = x_axis::samples(&chart.x).into_iter().filter(|&hours| hours >= 0.0).collect();
    let form = chart.y.form;
    let read = |survival| form.reading(survival);
    let point = |hours, survival| Point { x: hours, y: Some(read(survival)) };
    let yardsticks = network.yardsticks();
    let curve = |survival: &dyn Fn(f64) -> Survival| {
        times.iter().map(|&hours| point(hours, survival(hours))).collect()
    };
    chart.add(Series {
        points: curve(&|hours| yardsticks.unprotected(hours)),
        ..Series::new("unprotected", "Unprotected", Pen(Colour::Grey, Dash::Dotted))
    });
    chart.add(Series {
        points: curve(&|hours| yardsticks.even_slices(hours)),
        ..Series::new("even_slices", "Even slices", Pen(Colour::Green, Dash::Chained))
    });

    if let Some(answer) = engine.answer(measure, ExactCurve(network.clone(), times.clone())) {
        match answer.value.as_ref() {
            Ok(curve) => {
                let points = curve.iter().map(|&(hours, survival)| point(hours, survival)).collect();
                chart.add(Series {
                    points,
                    is_stale: answer.is_stale,
                    ..Series::new("exact", "Exact", Pen(Colour::Blue, Dash::Solid))
                });
            }
            Err(TooEntangled) => chart.note = Some("Too entangled to solve exactly.".into()),
        }
    }
    if let Some(tally) = tally(design, engine)
        && let Some(estimates) = engine.answer(measure, GameCurve(tally.value.clone(), times))
    {
        let ends = |q: [f64; 2]| Series::band_of(q.map(Survival::failing).map(read));
        let points = estimates
            .value
            .iter()
            .map(|(hours, estimate)| point(*hours, Survival::failing(estimate.value)))
            .collect();
        let band = estimates.value.iter().map(|(_, estimate)| ends([estimate.low, estimate.high])).collect();
        chart.add(Series {
            points,
            band,
            is_stale: tally.is_stale || estimates.is_stale,
            ..Series::new("monte_carlo", "Game, 95 %", GAME)
        });
    }
    chart.settings.extend(settings(design));
    chart.fit_y(view);
    chart
}

pub fn fatal_draw(design: &Design, view: View, engine: &mut Engine) -> Chart {
    let x = plain_axis("k", "Module failures k", Form::Count, Scale::Whole);
    let mut chart = Chart::new(String::new(), x, plain_axis("p_k", "Chance", Form::Plain, Scale::Linear));
    let mut last = 10.0;
    match tally(design, engine) {
        Some(tally) => {
            let draws = (1..).map(f64::from).zip(tally.value.fatal_draws.iter());
            let (points, band): (Vec<_>, _) =
                draws.map(|(x, p)| (Point { x, y: Some(Reading::Number(p.value)) }, [p.low, p.high])).unzip();
            last = points.len().max(1) as f64;
            chart.add(Series {
                points,
                band,
                trace: Trace::Dots,
                is_stale: tally.is_stale,
                ..Series::new("p_k", "Game, 95 %", Pen(GAME.0, Dash::Solid))
            });
        }
        None => chart.note = Some("The game has not been played to its end.".into()),
    }
    chart.x.range = view.x.unwrap_or([0.5, last + 0.5]);
    chart.settings = settings(design).into();
    chart.fit_y(view);
    chart
}

fn settings(design: &Design) -> [String; 2] {
    let [units, runs] = [design.network().units().len() as u64, design.games.runs].map(format::count);
    [format!("{units} units"), format!("{runs} games with seed {}", design.games.seed)]
}
