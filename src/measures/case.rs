//! What a measure is taken of.

use super::Absent;
use crate::numeric::reach;
use crate::parameters::Parameters;
use crate::probability::{Solver, Survival};
use crate::schemes::{self, Moment, Scheme};

/// One scheme with one set of parameters, seen at one point of its R(t).
#[derive(Clone, Copy)]
pub struct Case<'a> {
    pub scheme: &'static Scheme,
    pub parameters: Parameters,
    pub horizon: Horizon,
    /// The answer for a case much like this one, at which a search may begin.
    pub guess: Option<f64>,
    pub solver: &'a Solver,
}

/// The point of R(t) that is looked at. It gives both a time and a level of reliability.
#[derive(Clone, Copy)]
pub enum Horizon {
    /// The design's mission time and its target.
    Mission,
    /// This many hours, and the reliability that the scheme has then.
    Time(f64),
    /// This reliability, and the time at which the scheme has it.
    Level(Survival),
}

impl<'a> Case<'a> {
    pub fn new(scheme: &'static Scheme, parameters: Parameters, solver: &'a Solver) -> Self {
        Self { scheme, parameters, horizon: Horizon::Mission, guess: None, solver }
    }

    /// The same for another scheme, if the parameters fit it.
    pub fn of_scheme(&self, id: &'static str) -> Result<Self, Absent> {
        let scheme = schemes::known(id);
        scheme.misfit(&self.parameters).map_or(Ok(Self { scheme, ..*self }), |misfit| Err(misfit.into()))
    }

    /// The same with some parameters changed.
    pub fn with(&self, change: impl FnOnce(&mut Parameters)) -> Self {
        let mut changed = *self;
        change(&mut changed.parameters);
        changed
    }

    pub fn hours(&self) -> Result<f64, Absent> {
        match self.horizon {
            Horizon::Mission => Ok(self.parameters.mission_time),
            Horizon::Time(hours) => Ok(hours),
            Horizon::Level(level) => self.time_to(level),
        }
    }

    pub fn level(&self) -> Survival {
        match self.horizon {
            Horizon::Mission => self.parameters.target,
            Horizon::Time(hours) => self.survival(hours),
            Horizon::Level(level) => level,
        }
    }

    pub fn moment(&self, hours: f64) -> Moment<'_> {
        Moment::new(&self.parameters, hours, self.solver)
    }

    pub fn survival(&self, hours: f64) -> Survival {
        self.scheme.survival(&self.moment(hours))
    }

    /// −ln R without V and C, which would swamp a difference between two arrangements of modules.
    pub fn own_hazard(&self, hours: f64) -> f64 {
        (self.scheme.model)(&self.moment(hours)).hazard()
    }

    /// The time at which R falls to `level`.
    pub fn time_to(&self, level: Survival) -> Result<f64, Absent> {
        let goal = Some(level.hazard()).filter(|goal| goal.is_normal()).ok_or(Absent::OutOfRange)?;
        reach(|hours| self.survival(hours).hazard(), goal, self.parameters.hours_at_age(goal))
            .ok_or(Absent::OutOfRange)
    }
}
