//! The terms that every scheme's formula is made of.

use crate::parameters::Parameters;
use crate::probability::{Solver, Survival};

/// One design at one time. It dereferences to the parameters.
pub struct Moment<'a> {
    parameters: &'a Parameters,
    pub hours: f64,
    /// x = (λt)^k.
    pub age: f64,
    pub solver: &'a Solver,
}

impl std::ops::Deref for Moment<'_> {
    type Target = Parameters;

    fn deref(&self) -> &Parameters {
        self.parameters
    }
}

impl<'a> Moment<'a> {
    pub fn new(parameters: &'a Parameters, hours: f64, solver: &'a Solver) -> Self {
        Self { parameters, hours, age: parameters.age(hours), solver }
    }

    /// The same design at another time.
    pub fn at(&self, hours: f64) -> Self {
        Self::new(self.parameters, hours, self.solver)
    }

    /// A part that is `size` modules large: e^−(size · x).
    pub fn part(&self, size: f64) -> Survival {
        Survival::after_hazard(size * self.age)
    }

    /// (1 − b) x, the hazard of a module's own faults.
    pub fn own_age(&self) -> f64 {
        self.own_share().r() * self.age
    }

    /// r.
    pub fn module(&self) -> Survival {
        Survival::after_hazard(self.own_age())
    }

    /// C.
    pub fn no_common_mode(&self) -> Survival {
        self.part(self.own_share().q())
    }

    /// V.
    pub fn voter(&self) -> Survival {
        self.voter_survival(self.hours)
    }

    /// At least M of the P modules work.
    pub fn pool(&self) -> Survival {
        self.module().at_least(self.threshold, self.modules)
    }

    /// One cell of an iterative switch.
    pub fn cell(&self) -> Survival {
        self.part(self.alpha)
    }
}
