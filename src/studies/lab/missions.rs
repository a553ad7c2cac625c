//! The job that flies missions, and its result at T beside the formula's.

use crate::chart::Pen;
use crate::design::Design;
use crate::engine::{Answer, Crew, Engine, Job, Lane, Status};
use crate::measures;
use crate::named::Named;
use crate::parameters::{Parameter, Parameters};
use crate::probability::{Solver, Trials};
use crate::schemes::Scheme;
use crate::simulation::{Deaths, Killer, NotSimulated, Rig};
use crate::studies::sweep::Probe;
use crate::studies::{Summary, verdict};
use crate::units::{Reading, format};
use std::sync::Arc;

/// With fewer failures than this, the interval spans a factor of four or more.
pub(super) const ENOUGH_FAILURES: u64 = 10;

pub(super) type Outcome = Result<Deaths, NotSimulated>;

#[derive(Clone, PartialEq)]
struct Fly {
    rig: &'static Rig,
    parameters: Parameters,
    trials: Trials,
    times: Vec<f64>,
}

impl Job for Fly {
    type Output = Outcome;

    fn lane(&self) -> Lane {
        Lane::Slowest
    }

    fn run(&self, solver: &Solver, progress: &dyn Fn(f32)) -> Outcome {
        Deaths::count(self.rig, &self.parameters, self.trials, &self.times, |share| {
            Crew { solver, progress }.go_on(share)
        })
    }
}

/// The missions of `rig`, followed to T and through `times`.
pub(super) fn flown(
    rig: &'static Rig,
    design: &Design,
    times: &[f64],
    engine: &mut Engine,
) -> Option<Answer<Outcome>> {
    let parameters = design.parameters.keeping(|parameter| rig.uses(parameter));
    engine.answer(
        (rig.id, times.is_empty()),
        Fly { rig, parameters, trials: design.missions, times: times.into() },
    )
}

/// A row of the table: a scheme, a machine, or both.
#[derive(Clone, Copy)]
pub struct Line {
    pub id: &'static str,
    pub name: &'static str,
    pen: Pen,
    scheme: Option<&'static Scheme>,
    pub rig: Result<&'static Rig, NotSimulated>,
}

pub struct Finding {
    pub line: Line,
    /// Q(T), where there is a formula for what is simulated.
    pub formula: Option<f64>,
    /// `None` until the missions have been flown.
    pub outcome: Option<Arc<Outcome>>,
}

impl Line {
    pub fn of_scheme(scheme: &'static Scheme) -> Self {
        Self { id: scheme.id, name: scheme.name, pen: scheme.pen, scheme: Some(scheme), rig: Rig::of(scheme) }
    }

    pub fn of_rig(rig: &'static Rig) -> Self {
        Self { id: rig.id, name: rig.name(), pen: rig.pen(), scheme: rig.scheme(), rig: Ok(rig) }
    }

    /// The lab's machine, and then the design's other schemes.
    pub fn of_design(design: &Design) -> Vec<Self> {
        let others = design.schemes.iter().filter(|scheme| scheme.id != design.lab.rig.id);
        [Self::of_rig(design.lab.rig)]
            .into_iter()
            .chain(others.map(|scheme| Self::of_scheme(scheme)))
            .collect()
    }

    pub fn of_switches() -> Vec<Self> {
        Rig::purging().map(Self::of_rig).collect()
    }

    /// Whether the simulation or the formula depends on `parameter`.
    pub fn uses(&self, parameter: &Parameter) -> bool {
        match self.rig {
            Ok(rig) => rig.uses(parameter),
            Err(_) => self
                .scheme
                .is_some_and(|scheme| measures::known("unreliability").depends_on(scheme, parameter)),
        }
    }

    pub fn finding(self, design: &Design, engine: &mut Engine) -> Finding {
        let outcome = match self.rig {
            Ok(rig) => flown(rig, design, &[], engine).map(|answer| answer.value),
            Err(reason) => Some(Arc::new(Err(reason))),
        };
        self.finding_with(outcome, design, engine)
    }

    pub fn finding_with(
        self,
        outcome: Option<Arc<Outcome>>,
        design: &Design,
        engine: &mut Engine,
    ) -> Finding {
        let formula = self
            .scheme
            .filter(|_| !self.rig.is_ok_and(|rig| rig.is_disturbed(&design.parameters)))
            .and_then(|scheme| {
                let probe = Probe::new(scheme, Named::known("unreliability"), &design.parameters);
                engine.answer(("lab", scheme.id), probe)?.value.ok().map(Reading::number)
            });
        Finding { line: self, formula, outcome }
    }
}

impl Finding {
    /// Of the missions in view.
    pub fn status(engine: &Engine) -> Status {
        engine.status::<Fly>()
    }

    pub fn set_stopped(engine: &mut Engine, is_stopped: bool) {
        engine.set_stopped::<Fly>(is_stopped);
    }

    pub fn deaths(&self) -> Option<&Deaths> {
        self.outcome.as_deref()?.as_ref().ok()
    }

    fn row(&self) -> Vec<String> {
        let q = |q| format::scientific(q, 3);
        let [simulated, interval, remark] = match self.outcome.as_deref() {
            None => ["…".into(), "…".into(), String::new()],
            Some(Err(reason)) => ["–".into(), "–".into(), format!("Not simulated: {reason}")],
            Some(Ok(deaths)) if deaths.failures() < ENOUGH_FAILURES => [
                format!("under {}", q(deaths.estimate().high)),
                "–".into(),
                format!("Too few failures to tell: {}", deaths.failures()),
            ],
            Some(Ok(deaths)) => {
                let estimate = deaths.estimate();
                let (killer, _, name) = Killer::ALL
                    .into_iter()
                    .rev()
                    .max_by_key(|row| deaths.killed_by(row.0))
                    .unwrap_or(Killer::ALL[0]);
                let share =
                    format::short(100.0 * deaths.killed_by(killer) as f64 / deaths.failures() as f64, 2);
                [
                    q(estimate.value),
                    format!("{} to {}", q(estimate.low), q(estimate.high)),
                    format!("{name}, {share} %"),
                ]
            }
        };
        vec![self.line.name.into(), self.formula.map_or("–".into(), q), simulated, interval, remark]
    }

    /// Whether the interval holds the formula's value.
    fn agrees(&self) -> Option<bool> {
        let estimate = self.deaths()?.estimate();
        Some((estimate.low..=estimate.high).contains(&self.formula?))
    }
}

pub fn missions_summary(findings: &[Finding], design: &Design) -> Summary {
    let (mission, runs) = (verdict::mission(design), format::count(design.missions.runs));
    let counted: Vec<_> = findings.iter().filter_map(|finding| Some((finding, finding.deaths()?))).collect();
    let verdicts: Vec<_> = findings.iter().filter_map(Finding::agrees).collect();
    let sentence = match (counted.iter().min_by_key(|(_, deaths)| deaths.failures()), verdicts.len()) {
        _ if findings.iter().any(|finding| finding.outcome.is_none()) => {
            "Not all missions have been flown yet.".into()
        }
        (None, _) => "None of these can be simulated with these parameters.".into(),
        _ if counted.iter().all(|(_, deaths)| deaths.failures() < ENOUGH_FAILURES) => {
            format!("At {mission}, too few of the {runs} missions failed to tell more than an upper limit.")
        }
        (Some((best, deaths)), formulas) if 2 * formulas < counted.len() => {
            let overlaps = |(_, other): &&(_, &Deaths)| other.estimate().low <= deaths.estimate().high;
            let (name, failures) = (best.line.name, deaths.failures());
            match counted.iter().filter(overlaps).count() {
                all if all > 1 && all == counted.len() => {
                    format!("At {mission}, {runs} missions cannot tell these apart.")
                }
                1 => format!("At {mission}, “{name}” fails least often: in {failures} of {runs} missions."),
                _ => format!(
                    "At {mission}, “{name}” failed least often, in {failures} of {runs} missions, but the next is within chance."
                ),
            }
        }
        (_, formulas) => match verdicts.iter().filter(|agrees| !**agrees).count() {
            0 if formulas == 1 => {
                format!("At {mission}, the formula lies within the 95 % interval of {runs} missions.")
            }
            0 => format!("At {mission}, every formula lies within the 95 % interval of its {runs} missions."),
            misses => format!(
                "At {mission}, the 95 % interval of {runs} missions misses {misses} of {formulas} formulas; chance alone misses 1 in 20."
            ),
        },
    };
    Summary {
        sentence,
        headings: &["Scheme", "1 − R(T) by formula", "Simulated", "95 % interval", "Chief cause"],
        rows: findings
            .iter()
            .map(|finding| (Some((finding.line.id, finding.line.pen)), finding.row()))
            .collect(),
    }
}
