//! Solves Markov chains, remembers the last few, and stops when its work is cancelled.

use super::backward;
use super::chain::{Chain, Markov, Transient};
use super::squaring::Squaring;
use super::uniformisation::Uniformisation;
use crate::math::Survival;
use std::any::Any;
use std::cell::{Cell, RefCell};
use std::sync::Arc;

/// A curve asks one chain for many times, and a search returns to the chains next to its last.
const CHAINS_KEPT: usize = 6;
/// Moves kept in all, besides the chain in use: about 16 MB.
const SIZE_KEPT: usize = 1_000_000;

struct Solved {
    system: Box<dyn Any>,
    solution: Box<dyn Transient>,
}

#[derive(Default)]
pub struct Solver {
    /// Most recently used first.
    recent: RefCell<Vec<Solved>>,
    cancellation: Option<Arc<dyn Fn() -> bool + Send + Sync>>,
    was_cancelled: Cell<bool>,
}

impl Solver {
    /// Survival of a system that only wears out: no move raises its total rate of moving on.
    pub fn wearing_out(&self, system: impl Markov, time: f64) -> Survival {
        self.solve::<Uniformisation, _>(system, time)
    }

    /// Survival of a system of few states, however far apart its rates are.
    pub fn stiff(&self, system: impl Markov, time: f64) -> Survival {
        self.solve::<Squaring, _>(system, time)
    }

    /// Survival from each of `starts` in one pass, unless the mission is too long for that.
    pub fn for_each_start<M: Markov>(
        &self,
        system: M,
        starts: Vec<M::State>,
        time: f64,
    ) -> Option<Vec<Survival>> {
        let count = Some(starts.len()).filter(|_| !self.is_cancelled())?;
        backward::survivals(&Chain::explore(&system, starts), count, time, || self.is_cancelled())
    }

    /// A way for other threads to get solvers that are cancelled with this one.
    pub fn helpers(&self) -> impl Fn() -> Self + Sync + use<> {
        let cancellation = self.cancellation.clone();
        move || Self { cancellation: cancellation.clone(), ..Self::default() }
    }

    /// Starts a piece of work that is dropped once `cancellation` says so.
    pub fn begin(&mut self, cancellation: impl Fn() -> bool + Send + Sync + 'static) {
        self.cancellation = Some(Arc::new(cancellation));
        self.was_cancelled.set(false);
    }

    /// Whether to stop. From then on every chain reads as lost, so that loops end at once.
    pub fn is_cancelled(&self) -> bool {
        if self.cancellation.as_ref().is_some_and(|cancellation| cancellation()) {
            self.was_cancelled.set(true);
        }
        self.was_cancelled.get()
    }

    /// Whether the results since [`Self::begin`] can be used.
    pub fn finished(&self) -> bool {
        !self.was_cancelled.get()
    }

    fn solve<T: Transient + 'static, M: Markov>(&self, system: M, time: f64) -> Survival {
        if self.is_cancelled() {
            return Survival::LOST;
        }
        let mut recent = self.recent.borrow_mut();
        match recent.iter().position(|solved| solved.system.downcast_ref() == Some(&system)) {
            Some(index) => recent[..=index].rotate_right(1),
            None => {
                let mut size = 0;
                recent.truncate(CHAINS_KEPT - 1);
                recent.retain(|solved| {
                    size += solved.solution.size();
                    size <= SIZE_KEPT
                });
                let solution = Box::new(T::new(Chain::explore(&system, vec![system.start()])));
                recent.insert(0, Solved { system: Box::new(system), solution });
            }
        }
        recent[0].solution.at(time, &|| self.is_cancelled()).unwrap_or(Survival::LOST)
    }
}
