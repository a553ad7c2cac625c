//! Runs the work behind charts and tables: at once for a command, or on workers for the window.
//!
//! A study asks for each piece of work every time it is drawn. The engine starts what is new,
//! and meanwhile hands back the last answer for the same place, marked as stale.

mod crew;
mod memory;
mod worker;

pub use crew::Crew;
pub use worker::catch_panic;

use crate::probability::Solver;
use std::any::{Any, TypeId};
use std::collections::HashMap;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::mpsc::{Receiver, channel};
use std::sync::{Arc, Once};
use std::time::{Duration, Instant};
use worker::{Done, Ticket, Work, Worker};

/// An answer that is replaced sooner than this is never called stale, so a drag does not flicker.
pub const PATIENCE: Duration = Duration::from_millis(150);

/// A piece of work. Equal jobs have equal answers.
pub trait Job: Clone + PartialEq + Send + 'static {
    type Output: Send + Sync + 'static;

    fn lane(&self) -> Lane;

    /// Long work tells `progress` what share of it is done.
    fn run(&self, solver: &Solver, progress: &dyn Fn(f32)) -> Self::Output;
}

/// Each lane has its own worker, so cheap work never waits for expensive work.
#[derive(Clone, Copy)]
pub enum Lane {
    Quick,
    Slow,
    Slowest,
}

pub struct Answer<T> {
    pub value: Arc<T>,
    /// It answers an earlier job, and has done so for longer than [`PATIENCE`].
    pub is_stale: bool,
    /// It answers this very job.
    pub is_current: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Status {
    /// With the share that is done.
    Running(f32),
    Stopped,
    Done,
}

type Output = Arc<dyn Any + Send + Sync>;

/// One place in a chart or table.
struct Slot {
    job: Box<dyn Any>,
    ticket: Ticket,
    answer: Option<Output>,
    /// The message with which the job panicked.
    failure: Option<String>,
    /// Since when `answer` has been waiting for a successor.
    waiting_since: Option<Instant>,
    was_asked_for: bool,
}

enum Hands {
    Own(Solver),
    Workers([Worker; 3], Receiver<Done>),
}

pub struct Engine {
    hands: Hands,
    slots: HashMap<u64, Slot>,
}

impl Engine {
    fn new(hands: Hands) -> Self {
        static TUNING: Once = Once::new();
        TUNING.call_once(memory::keep_for_reuse);
        Self { hands, slots: HashMap::new() }
    }

    /// An engine that answers every job before it returns.
    pub fn blocking() -> Self {
        Self::new(Hands::Own(Solver::default()))
    }

    /// An engine that never blocks, and calls `wake` when an answer has come.
    pub fn in_background(wake: impl Fn() + Clone + Send + 'static) -> Self {
        // It fails only if the pool is there already.
        rayon::ThreadPoolBuilder::new().start_handler(|_| worker::give_way()).build_global().ok();
        let (sender, receiver) = channel();
        let workers = std::array::from_fn(|_| Worker::spawn(sender.clone(), wake.clone()));
        Self::new(Hands::Workers(workers, receiver))
    }

    /// The newest answer for `place`, where `job` now replaces any earlier job.
    pub fn answer<J: Job>(&mut self, place: impl Hash, job: J) -> Option<Answer<J::Output>> {
        let workers = match &self.hands {
            Hands::Own(solver) => {
                return Some(Answer {
                    value: job.run(solver, &|_| {}).into(),
                    is_stale: false,
                    is_current: true,
                });
            }
            Hands::Workers(workers, _) => workers,
        };
        let place = slot_key::<J>(place);

        let slot = self.slots.entry(place).or_insert_with(|| Slot {
            job: Box::new(()),
            ticket: Ticket::default(),
            answer: None,
            failure: None,
            waiting_since: None,
            was_asked_for: true,
        });
        slot.was_asked_for = true;
        if slot.job.downcast_ref() != Some(&job) {
            slot.ticket.withdraw();
            (slot.job, slot.ticket, slot.failure) = (Box::new(job.clone()), Ticket::default(), None);
            slot.waiting_since.get_or_insert_with(Instant::now);
            let (worker, ticket) = (&workers[job.lane() as usize], slot.ticket.clone());
            let run = Box::new(move |solver: &Solver| {
                Arc::new(job.run(solver, &|share| ticket.set_progress(share))) as Output
            });
            worker.push(Work { place, ticket: slot.ticket.clone(), run });
        }
        let is_stale = slot.waiting_since.is_some_and(|since| since.elapsed() > PATIENCE);
        Some(Answer {
            value: slot.answer.clone()?.downcast().ok()?,
            is_stale,
            is_current: slot.waiting_since.is_none(),
        })
    }

    /// Stops the jobs of a kind, which then have no answer until they change; or starts them all afresh.
    pub fn set_stopped<J: Job>(&mut self, is_stopped: bool) {
        self.slots.retain(|_, slot| {
            let is_meant = slot.job.is::<J>() && (!is_stopped || slot.waiting_since.is_some());
            if is_meant {
                slot.ticket.withdraw();
                (slot.answer, slot.waiting_since) = (None, None);
            }
            !is_meant || is_stopped
        });
    }

    /// How the jobs of a kind that this frame has asked for are getting on.
    pub fn status<J: Job>(&self) -> Status {
        let slots = || self.slots.values().filter(|slot| slot.was_asked_for && slot.job.is::<J>());
        let share = |slot: &Slot| if slot.waiting_since.is_some() { slot.ticket.progress() } else { 1.0 };
        if slots().any(|slot| slot.waiting_since.is_some()) {
            Status::Running(slots().map(share).sum::<f32>() / slots().count() as f32)
        } else if slots().any(|slot| slot.answer.is_none()) {
            Status::Stopped
        } else {
            Status::Done
        }
    }

    /// Takes in the answers that have come, and drops the work that the last frame did not ask for.
    pub fn begin_frame(&mut self) {
        let Hands::Workers(_, receiver) = &self.hands else { return };
        for Done { place, ticket, output } in receiver.try_iter() {
            if let Some(slot) = self.slots.get_mut(&place).filter(|slot| slot.waiting_since.is_some()) {
                match output {
                    Ok(output) => slot.answer = Some(output),
                    Err(_) if ticket.is_withdrawn() => continue,
                    Err(cause) => (slot.answer, slot.failure) = (None, Some(cause)),
                }
                slot.waiting_since = ticket.is_withdrawn().then(Instant::now);
            }
        }
        self.slots.retain(|_, slot| {
            let is_kept = std::mem::take(&mut slot.was_asked_for) || slot.waiting_since.is_none();
            if !is_kept {
                slot.ticket.withdraw();
            }
            is_kept
        });
    }

    /// Whether it serves the window, which wants a rough answer soon and has no use for CSV rows.
    pub fn is_live(&self) -> bool {
        matches!(self.hands, Hands::Workers(..))
    }

    /// Why a job that this frame has asked for has no answer, if one has panicked.
    pub fn failure(&self) -> Option<&str> {
        self.slots.values().filter(|slot| slot.was_asked_for).find_map(|slot| slot.failure.as_deref())
    }

    /// What to say in place of a missing answer.
    pub fn placeholder(&self) -> &'static str {
        if self.failure().is_some() && !self.is_busy() { "There is no result." } else { "Computing…" }
    }

    /// Whether any answer is still to come.
    pub fn is_busy(&self) -> bool {
        self.slots.values().any(|slot| slot.waiting_since.is_some())
    }
}

fn slot_key<J: Job>(place: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    (place, TypeId::of::<J>()).hash(&mut hasher);
    hasher.finish()
}

impl Drop for Engine {
    fn drop(&mut self) {
        self.slots.values().for_each(|slot| slot.ticket.withdraw());
    }
}

#[cfg(test)]
mod tests;
