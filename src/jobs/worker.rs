//! A thread that works through a queue in which the newest job for each place wins.

use super::Output;
use crate::math::Solver;
use std::collections::VecDeque;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU32, Ordering};
use std::sync::mpsc::{Receiver, Sender, channel};
use std::time::{Duration, Instant};

/// A job that has been replaced may still finish within this time. Its answer is newer than the
/// one on screen, and in a steady drag no job would ever finish otherwise.
const GRACE: Duration = Duration::from_millis(100);

/// Says whether a job's answer is still wanted, and how far the job has come.
#[derive(Clone, Default)]
pub struct JobHandle(Arc<(AtomicBool, AtomicU32)>);

impl JobHandle {
    pub fn cancel(&self) {
        self.0.0.store(true, Ordering::Relaxed);
    }

    pub fn is_cancelled(&self) -> bool {
        self.0.0.load(Ordering::Relaxed)
    }

    pub fn progress(&self) -> f32 {
        f32::from_bits(self.0.1.load(Ordering::Relaxed))
    }

    pub fn set_progress(&self, share: f32) {
        self.0.1.store(share.to_bits(), Ordering::Relaxed);
    }
}

pub struct Work {
    pub place: u64,
    pub handle: JobHandle,
    pub description: String,
    pub run: Box<dyn FnOnce(&Solver) -> Output + Send>,
}

pub struct Done {
    pub place: u64,
    pub handle: JobHandle,
    /// The answer, or the message of the job's panic.
    pub output: Result<Output, String>,
}

/// The thread ends when this is dropped.
pub struct Worker(Sender<Work>);

impl Worker {
    pub fn spawn(done: Sender<Done>, wake: impl Fn() + Send + 'static) -> Self {
        let (sender, receiver) = channel();
        std::thread::spawn(move || {
            lower_priority();
            let (mut queue, mut solver) = (VecDeque::new(), Solver::default());
            while let Some(Work { place, handle, description, run }) = next(&mut queue, &receiver) {
                if handle.is_cancelled() {
                    continue;
                }
                let (watched, started) = (handle.clone(), Instant::now());
                solver.begin(move || watched.is_cancelled() && started.elapsed() > GRACE);
                let output = catch_panic(|| run(&solver));
                if let Err(cause) = &output {
                    log::error!("{description} failed: {cause}");
                    // Its chains may be half solved.
                    solver = Solver::default();
                }
                if solver.finished() && done.send(Done { place, handle, output }).is_ok() {
                    wake();
                }
            }
        });
        Self(sender)
    }

    pub fn push(&self, work: Work) {
        // The thread outlives its sender, so this cannot fail.
        self.0.send(work).ok();
    }
}

/// The result of `work`, or the message with which it panicked.
pub fn catch_panic<T>(work: impl FnOnce() -> T) -> Result<T, String> {
    std::panic::catch_unwind(std::panic::AssertUnwindSafe(work)).map_err(|payload| {
        let literal = || payload.downcast_ref::<&str>().map(|text| (*text).to_owned());
        payload.downcast_ref::<String>().cloned().or_else(literal).unwrap_or("no cause was given".into())
    })
}

/// With few cores, busy threads would otherwise take turns from the window.
pub fn lower_priority() {
    // On Linux alone, this lowers the thread and not the whole process.
    #[cfg(target_os = "linux")]
    rustix::process::nice(10).ok();
}

/// A job takes over the turn of the one it replaces, so that every place gets its turn in a drag.
fn next(queue: &mut VecDeque<Work>, incoming: &Receiver<Work>) -> Option<Work> {
    if queue.is_empty() {
        queue.push_back(incoming.recv().ok()?);
    }
    for work in incoming.try_iter() {
        match queue.iter_mut().find(|waiting| waiting.place == work.place) {
            Some(waiting) => *waiting = work,
            None => queue.push_back(work),
        }
    }
    queue.pop_front()
}
