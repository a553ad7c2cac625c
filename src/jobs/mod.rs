//! Runs the work behind charts and tables: at once for a command, or on workers for the window.
//!
//! A study asks for each piece of work every time it is drawn. The engine starts what is new,
//! and meanwhile hands back the last answer for the same place, marked as stale.

mod memory;
mod worker;

pub use worker::catch_panic;

use crate::math::{JobContext, Solver};
use std::any::{Any, TypeId};
use std::collections::HashMap;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::mpsc::{Receiver, channel};
use std::sync::{Arc, Once};
use std::time::{Duration, Instant};
use worker::{Done, JobHandle, Work, Worker};

/// An answer that is replaced sooner than this is never called stale, so a drag does not flicker.
pub const STALE_AFTER: Duration = Duration::from_millis(150);

/// A piece of work. Equal jobs have equal answers.
pub trait Job: Clone + PartialEq + Send + 'static {
    type Output: Send + Sync + 'static;

    fn queue(&self) -> Queue;

    /// What the log calls it.
    fn description(&self) -> String {
        std::any::type_name::<Self>().rsplit("::").next().unwrap_or_default().into()
    }

    fn run(&self, context: &JobContext) -> Self::Output;
}

/// Each queue has its own worker, so cheap work never waits for expensive work.
#[derive(Clone, Copy)]
pub enum Queue {
    Quick,
    Slow,
    Slowest,
}

pub struct Answer<T> {
    pub value: Arc<T>,
    /// It answers an earlier job, and has done so for longer than [`STALE_AFTER`].
    pub is_stale: bool,
    /// Whether it answers the job that was just asked for, and not an earlier one.
    pub is_current: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Status {
    /// It holds the share of the work that is done.
    Running(f32),
    Stopped,
    Done,
}

type Output = Arc<dyn Any + Send + Sync>;

/// One place in a chart or table.
struct Slot {
    job: Box<dyn Any>,
    handle: JobHandle,
    answer: Option<Output>,
    /// The message with which the job panicked.
    failure: Option<String>,
    /// Since when `answer` has been waiting for a successor.
    waiting_since: Option<Instant>,
    was_asked_for: bool,
}

enum Executor {
    Own(Solver),
    Workers([Worker; 3], Receiver<Done>),
}

pub struct Engine {
    executor: Executor,
    slots: HashMap<u64, Slot>,
}

impl Engine {
    fn new(executor: Executor) -> Self {
        static TUNING: Once = Once::new();
        TUNING.call_once(memory::keep_for_reuse);
        Self { executor, slots: HashMap::new() }
    }

    /// An engine that answers every job before it returns.
    pub fn blocking() -> Self {
        Self::new(Executor::Own(Solver::default()))
    }

    /// An engine that never blocks, and calls `wake` when an answer has come.
    pub fn in_background(wake: impl Fn() + Clone + Send + 'static) -> Self {
        // It fails only if the pool is there already.
        rayon::ThreadPoolBuilder::new().start_handler(|_| worker::lower_priority()).build_global().ok();
        let (sender, receiver) = channel();
        let workers = std::array::from_fn(|_| Worker::spawn(sender.clone(), wake.clone()));
        Self::new(Executor::Workers(workers, receiver))
    }

    /// The newest answer for `place`, where `job` now replaces any earlier job.
    pub fn answer<J: Job>(&mut self, place: impl Hash, job: J) -> Option<Answer<J::Output>> {
        let workers = match &self.executor {
            Executor::Own(solver) => {
                return Some(Answer {
                    value: run_logged(&job, &JobContext { solver, progress: &|_| {} }).into(),
                    is_stale: false,
                    is_current: true,
                });
            }
            Executor::Workers(workers, _) => workers,
        };
        let place = slot_key::<J>(place);

        let slot = self.slots.entry(place).or_insert_with(|| Slot {
            job: Box::new(()),
            handle: JobHandle::default(),
            answer: None,
            failure: None,
            waiting_since: None,
            was_asked_for: true,
        });
        slot.was_asked_for = true;
        if slot.job.downcast_ref() != Some(&job) {
            slot.handle.cancel();
            (slot.job, slot.handle, slot.failure) = (Box::new(job.clone()), JobHandle::default(), None);
            slot.waiting_since.get_or_insert_with(Instant::now);
            let (worker, handle) = (&workers[job.queue() as usize], slot.handle.clone());
            let description = job.description();
            let run = Box::new(move |solver: &Solver| {
                Arc::new(run_logged(
                    &job,
                    &JobContext { solver, progress: &|share| handle.set_progress(share) },
                )) as Output
            });
            worker.push(Work { place, handle: slot.handle.clone(), description, run });
        }
        let is_stale = slot.waiting_since.is_some_and(|since| since.elapsed() > STALE_AFTER);
        Some(Answer {
            value: slot.answer.clone()?.downcast().ok()?,
            is_stale,
            is_current: slot.waiting_since.is_none(),
        })
    }

    /// Stops the jobs of a kind, which then have no answer until they change; or restarts them all.
    pub fn set_stopped<J: Job>(&mut self, is_stopped: bool) {
        self.slots.retain(|_, slot| {
            let is_meant = slot.job.is::<J>() && (!is_stopped || slot.waiting_since.is_some());
            if is_meant {
                slot.handle.cancel();
                (slot.answer, slot.waiting_since) = (None, None);
            }
            !is_meant || is_stopped
        });
    }

    /// How the jobs of a kind that this frame has asked for are getting on.
    pub fn status<J: Job>(&self) -> Status {
        let slots = || self.slots.values().filter(|slot| slot.was_asked_for && slot.job.is::<J>());
        let share = |slot: &Slot| if slot.waiting_since.is_some() { slot.handle.progress() } else { 1.0 };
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
        let Executor::Workers(_, receiver) = &self.executor else { return };
        for Done { place, handle, output } in receiver.try_iter() {
            if let Some(slot) = self.slots.get_mut(&place).filter(|slot| slot.waiting_since.is_some()) {
                match output {
                    Ok(output) => slot.answer = Some(output),
                    Err(_) if handle.is_cancelled() => continue,
                    Err(cause) => (slot.answer, slot.failure) = (None, Some(cause)),
                }
                slot.waiting_since = handle.is_cancelled().then(Instant::now);
            }
        }
        self.slots.retain(|_, slot| {
            let is_kept = std::mem::take(&mut slot.was_asked_for) || slot.waiting_since.is_none();
            if !is_kept {
                slot.handle.cancel();
            }
            is_kept
        });
    }

    /// Whether it serves the window, which wants a rough answer soon and has no use for CSV rows.
    pub fn is_live(&self) -> bool {
        matches!(self.executor, Executor::Workers(..))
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

/// With `RUST_LOG=info` the log names each job that is too slow to follow a drag; with `debug`, every job.
fn run_logged<J: Job>(job: &J, context: &JobContext) -> J::Output {
    let started = Instant::now();
    let output = job.run(context);
    let level = if started.elapsed() > STALE_AFTER { log::Level::Info } else { log::Level::Debug };
    let ending = if context.solver.finished() { "finished" } else { "was cancelled" };
    log::log!(level, "{} {ending} after {:.1?}", job.description(), started.elapsed());
    output
}

fn slot_key<J: Job>(place: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    (place, TypeId::of::<J>()).hash(&mut hasher);
    hasher.finish()
}

impl Drop for Engine {
    fn drop(&mut self) {
        self.slots.values().for_each(|slot| slot.handle.cancel());
    }
}

#[cfg(test)]
mod tests;
