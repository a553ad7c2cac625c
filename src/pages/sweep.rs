//! The two kinds of job behind plots and tables: one measure of one model, once or along an axis.

use super::x_axis;
use crate::chart::{Axis, Point};
use crate::jobs::{Job, Queue};
use crate::math::{JobContext, Solver};
use crate::model::measures::{Case, Effort, Measure, NoValue, Outcome, XAxis};
use crate::model::parameters::{Parameter, Parameters, TARGET};
use crate::model::schemes::{Cost, Model};
use crate::text::names::Named;
use crate::text::units::{Form, Reading};
use std::fmt::Debug;
use std::ops::Deref;

/// A costly curve is first found at every this-many samples, and the stretches between go to the cores.
const COARSE_STRIDE: usize = 16;

/// A pointer to a model that a job can keep and compare: a scheme of the catalogue, or an `Arc` of any other.
pub trait ModelRef: Deref<Target: Model + Debug + Sized> + Clone + PartialEq + Send + Sync + 'static {}

impl<M: Deref<Target: Model + Debug + Sized> + Clone + PartialEq + Send + Sync + 'static> ModelRef for M {}

/// A model from outside the catalogue may hold chains.
fn cost(model: &dyn Model) -> Cost {
    model.as_scheme().map_or(Cost::Chain, |scheme| scheme.cost)
}

#[derive(Clone, PartialEq)]
pub struct MeasureJob<M> {
    model: M,
    measure: &'static Measure,
    parameters: Parameters,
}

impl<M: ModelRef> MeasureJob<M> {
    pub fn new(model: M, measure: &'static Measure, values: &Parameters) -> Self {
        Self {
            parameters: values.keeping(|parameter| measure.depends_on(&*model, parameter)),
            model,
            measure,
        }
    }
}

impl<M: ModelRef> Job for MeasureJob<M> {
    type Output = Outcome;

    fn description(&self) -> String {
        format!("{} of {:?}", self.measure.key, *self.model)
    }

    fn queue(&self) -> Queue {
        let compares_with_chain = self.measure.baseline.is_some_and(|scheme| scheme.cost == Cost::Chain);
        match (cost(&*self.model), self.measure.effort) {
            (_, Effort::Formula) => Queue::Quick,
            (Cost::Chain, Effort::Search) => Queue::Slowest,
            (Cost::Formula, _) if !compares_with_chain => Queue::Quick,
            _ => Queue::Slow,
        }
    }

    fn run(&self, &JobContext { solver, .. }: &JobContext) -> Outcome {
        self.measure.of(&Case::new(&*self.model, self.parameters, solver))
    }
}

#[derive(Clone, PartialEq)]
pub struct SweepJob<M> {
    job: MeasureJob<M>,
    against: XAxis,
    axis: Axis,
}

pub struct Curve {
    pub points: Vec<Point>,
    /// Why the last missing point is missing.
    pub absent: Option<NoValue>,
}

impl<M: ModelRef> SweepJob<M> {
    pub fn new(
        model: M,
        measure: &'static Measure,
        values: &Parameters,
        against: XAxis,
        axis: &Axis,
    ) -> Self {
        let parameters = values.keeping(|parameter| matters(&*model, measure, against, parameter));
        Self { job: MeasureJob { model, measure, parameters }, against, axis: axis.clone() }
    }

    fn at(&self, x: f64, guess: Option<Outcome>, solver: &Solver) -> Outcome {
        let guess = guess.and_then(Result::ok).map(Reading::number);
        let case = Case { guess, ..Case::new(&*self.job.model, self.job.parameters, solver) };
        self.job.measure.of(&self.against.case_at(x, case).ok_or(NoValue::Because("no design lies there"))?)
    }

    /// Fills in the outcomes between the first and the last, which are known. Where those agree,
    /// a count is taken not to change in between.
    fn bisect(&self, xs: &[f64], outcomes: &mut [Outcome], solver: &Solver) {
        let (first, last, middle) = (outcomes[0], outcomes[xs.len() - 1], xs.len() / 2);
        if first == last && self.job.measure.form == Form::Count {
            outcomes.fill(first);
        } else if xs.len() > 2 {
            outcomes[middle] = self.at(xs[middle], Some(first.or(last)), solver);
            self.bisect(&xs[..=middle], &mut outcomes[..=middle], solver);
            self.bisect(&xs[middle..], &mut outcomes[middle..], solver);
        }
    }
}

/// Whether a curve of `measure` along `against` may change with `parameter`.
pub fn matters(model: &dyn Model, measure: &Measure, against: XAxis, parameter: &Parameter) -> bool {
    match against {
        _ if against.varies(parameter) => false,
        _ if measure.reads(parameter) => true,
        _ if parameter == TARGET && !matches!(against, XAxis::Parameter(_)) => false,
        // The time at each point of this axis depends on all that the scheme uses.
        XAxis::AllowedFailure if model.uses(parameter) => true,
        _ => measure.depends_on(model, parameter),
    }
}

impl<M: ModelRef> Job for SweepJob<M> {
    type Output = Curve;

    fn description(&self) -> String {
        format!("{} against {}", self.job.description(), self.against.key())
    }

    fn queue(&self) -> Queue {
        match (self.job.queue(), self.against) {
            // Each point may need a chain of its own.
            (Queue::Slow, XAxis::Parameter(_)) => Queue::Slowest,
            (lane, _) => lane,
        }
    }

    fn run(&self, context: &JobContext) -> Curve {
        let (xs, solver) = (x_axis::samples(&self.axis), context.solver);
        let is_costly = cost(&*self.job.model) == Cost::Chain
            && self.axis.form != Form::Count
            && (self.job.measure.form == Form::Count || matches!(self.queue(), Queue::Slowest));
        let stride = if is_costly { COARSE_STRIDE } else { 1 };
        let stretches: Vec<_> = (0..xs.len() - 1)
            .step_by(stride)
            .map(|start| start..=(start + stride).min(xs.len() - 1))
            .collect();
        let mut outcomes = vec![self.at(xs[0], None, solver); xs.len()];
        for stretch in stretches.iter().take_while(|_| !solver.is_cancelled()) {
            outcomes[*stretch.end()] = self.at(xs[*stretch.end()], Some(outcomes[*stretch.start()]), solver);
        }
        if is_costly {
            let filled = context.map(&stretches, stretches.len(), |stretch, solver| {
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
