//! The two kinds of job behind the Compare tab: one measure of one scheme, once or along an axis.

use super::x_axis;
use crate::chart::{Axis, Point};
use crate::design::Against;
use crate::engine::{Crew, Job, Lane};
use crate::measures::{Absent, Case, Effort, Measure, Outcome};
use crate::parameters::{Parameter, Parameters};
use crate::probability::Solver;
use crate::schemes::{Cost, Scheme};
use crate::units::{Form, Reading};

/// A costly curve is first found at every this-many samples, and the stretches between go to the cores.
const COARSE_STRIDE: usize = 16;

#[derive(Clone, PartialEq)]
pub struct Probe {
    scheme: &'static Scheme,
    measure: &'static Measure,
    parameters: Parameters,
}

impl Probe {
    pub fn new(scheme: &'static Scheme, measure: &'static Measure, values: &Parameters) -> Self {
        Self {
            scheme,
            measure,
            parameters: values.keeping(|parameter| measure.depends_on(scheme, parameter)),
        }
    }
}

impl Job for Probe {
    type Output = Outcome;

    fn lane(&self) -> Lane {
        let compares_with_chain = self.measure.baseline().is_some_and(|scheme| scheme.cost == Cost::Chain);
        match (self.scheme.cost, self.measure.effort) {
            (_, Effort::Formula) => Lane::Quick,
            (Cost::Chain, Effort::Search) => Lane::Slowest,
            (Cost::Formula, _) if !compares_with_chain => Lane::Quick,
            _ => Lane::Slow,
        }
    }

    fn run(&self, solver: &Solver, _: &dyn Fn(f32)) -> Outcome {
        self.measure.of(&Case::new(self.scheme, self.parameters, solver))
    }
}

#[derive(Clone, PartialEq)]
pub struct Sweep {
    probe: Probe,
    against: Against,
    axis: Axis,
}

pub struct Curve {
    pub points: Vec<Point>,
    /// Why the last missing point is missing.
    pub absent: Option<Absent>,
}

impl Sweep {
    pub fn new(
        scheme: &'static Scheme,
        measure: &'static Measure,
        values: &Parameters,
        against: Against,
        axis: &Axis,
    ) -> Self {
        let parameters = values.keeping(|parameter| matters(scheme, measure, against, parameter));
        Self { probe: Probe { scheme, measure, parameters }, against, axis: axis.clone() }
    }

    fn at(&self, x: f64, guess: Option<Outcome>, solver: &Solver) -> Outcome {
        let guess = guess.and_then(Result::ok).map(Reading::number);
        let case = Case { guess, ..Case::new(self.probe.scheme, self.probe.parameters, solver) };
        self.probe
            .measure
            .of(&x_axis::case_at(self.against, x, case).ok_or(Absent::Because("no design lies there"))?)
    }

    /// Fills in the outcomes between the first and the last, which are known. Where those agree,
    /// a count is taken not to change in between.
    fn bisect(&self, xs: &[f64], outcomes: &mut [Outcome], solver: &Solver) {
        let (first, last, middle) = (outcomes[0], outcomes[xs.len() - 1], xs.len() / 2);
        if first == last && self.probe.measure.form == Form::Count {
            outcomes.fill(first);
        } else if xs.len() > 2 {
            outcomes[middle] = self.at(xs[middle], Some(first.or(last)), solver);
            self.bisect(&xs[..=middle], &mut outcomes[..=middle], solver);
            self.bisect(&xs[middle..], &mut outcomes[middle..], solver);
        }
    }
}

/// Whether a curve of `measure` along `against` may change with `parameter`.
pub fn matters(scheme: &Scheme, measure: &Measure, against: Against, parameter: &Parameter) -> bool {
    match against {
        _ if against.varies(parameter) => false,
        _ if measure.reads(parameter) => true,
        _ if parameter.key == "target" && !matches!(against, Against::Parameter(_)) => false,
        // The time at each point of this axis depends on all that the scheme uses.
        Against::AllowedFailure if scheme.uses(parameter) => true,
        _ => measure.depends_on(scheme, parameter),
    }
}

impl Job for Sweep {
    type Output = Curve;

    fn lane(&self) -> Lane {
        match (self.probe.lane(), self.against) {
            // Each point may need a chain of its own.
            (Lane::Slow, Against::Parameter(_)) => Lane::Slowest,
            (lane, _) => lane,
        }
    }

    fn run(&self, solver: &Solver, progress: &dyn Fn(f32)) -> Curve {
        let xs = x_axis::samples(&self.axis);
        let is_costly = self.probe.scheme.cost == Cost::Chain
            && self.axis.form != Form::Count
            && (self.probe.measure.form == Form::Count || matches!(self.lane(), Lane::Slowest));
        let stride = if is_costly { COARSE_STRIDE } else { 1 };
        let stretches: Vec<_> = (0..xs.len() - 1)
            .step_by(stride)
            .map(|start| start..=(start + stride).min(xs.len() - 1))
            .collect();
        let mut outcomes = vec![self.at(xs[0], None, solver); xs.len()];
        for stretch in stretches.iter().take_while(|_| !solver.give_up()) {
            outcomes[*stretch.end()] = self.at(xs[*stretch.end()], Some(outcomes[*stretch.start()]), solver);
        }
        if is_costly {
            let filled = Crew { solver, progress }.map(&stretches, stretches.len(), |stretch, solver| {
                let mut outcomes = outcomes[stretch.clone()].to_vec();
                self.bisect(&xs[stretch.clone()], &mut outcomes, solver);
                outcomes
            });
            stretches
                .into_iter()
                .zip(filled)
                .for_each(|(stretch, filled)| outcomes[stretch].copy_from_slice(&filled));
        }
        let points = xs.iter().zip(&outcomes).map(|(&x, outcome)| Point { x, y: outcome.ok() }).collect();
        Curve { points, absent: outcomes.iter().rev().find_map(|outcome| outcome.err()) }
    }
}
