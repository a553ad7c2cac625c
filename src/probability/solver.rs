//! Solves Markov chains, remembers the last few, and gives up when its work is no longer wanted.

use super::chain::{Chain, Markov};
use super::squaring::Squaring;
use super::uniformisation::Uniformisation;
use super::{Survival, backward};
use std::any::Any;
use std::cell::{Cell, RefCell};
use std::sync::Arc;

/// A curve asks one chain for many times, and a search returns to the chains next to its last.
const CHAINS_KEPT: usize = 6;
/// Moves kept in all, besides the chain in use: about 16 MB.
const SIZE_KEPT: usize = 1_000_000;

/// A method that finds a chain's survival at any time, and keeps its work for the next.
pub(super) trait Transient {
    fn new(chain: Chain) -> Self
    where
        Self: Sized;

    /// `None` if it gave up.
    fn at(&mut self, time: f64, give_up: &dyn Fn() -> bool) -> Option<Survival>;

    fn size(&self) -> usize;
}

struct Solved {
    system: Box<dyn Any>,
    solution: Box<dyn Transient>,
}

#[derive(Default)]
pub struct Solver {
    /// Most recently used first.
    recent: RefCell<Vec<Solved>>,
    unwanted: Option<Arc<dyn Fn() -> bool + Send + Sync>>,
    gave_up: Cell<bool>,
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
        let count = Some(starts.len()).filter(|_| !self.give_up())?;
        backward::survivals(&Chain::explore(&system, starts), count, time, || self.give_up())
    }

    /// A way for other threads to get solvers that give up when this one does.
    pub fn helpers(&self) -> impl Fn() -> Self + Sync + use<> {
        let unwanted = self.unwanted.clone();
        move || Self { unwanted: unwanted.clone(), ..Self::default() }
    }

    /// Starts a piece of work that is dropped once `unwanted` says so.
    pub fn begin(&mut self, unwanted: impl Fn() -> bool + Send + Sync + 'static) {
        self.unwanted = Some(Arc::new(unwanted));
        self.gave_up.set(false);
    }

    /// Whether to stop. From then on every chain reads as lost, so that loops end at once.
    pub fn give_up(&self) -> bool {
        if self.unwanted.as_ref().is_some_and(|unwanted| unwanted()) {
            self.gave_up.set(true);
        }
        self.gave_up.get()
    }

    /// Whether the results since [`Self::begin`] can be used.
    pub fn finished(&self) -> bool {
        !self.gave_up.get()
    }

    fn solve<T: Transient + 'static, M: Markov>(&self, system: M, time: f64) -> Survival {
        if self.give_up() {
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
        recent[0].solution.at(time, &|| self.give_up()).unwrap_or(Survival::LOST)
    }
}
