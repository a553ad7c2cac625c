use super::*;
use crate::math::JobContext;

/// Answers with its number; 0 runs until it is cancelled, and 13 panics. From 100 on it has an
/// estimate, and only that ends for 100 itself.
#[derive(Clone, PartialEq)]
struct Echo(u32, bool);

const QUICK: bool = true;

impl Job for Echo {
    type Output = u32;

    fn queue(&self) -> Queue {
        if self.1 == QUICK { Queue::Quick } else { Queue::Slow }
    }

    fn has_estimate(&self) -> bool {
        self.0 >= 100
    }

    fn run(&self, &JobContext { solver, .. }: &JobContext) -> u32 {
        while self.0 == 100 && !solver.is_estimating() && !solver.is_cancelled() {
            std::thread::yield_now();
        }
        assert!(self.0 != 13, "unlucky");
        while self.0 == 0 && !solver.is_cancelled() {
            std::thread::yield_now();
        }
        self.0
    }
}

/// Draws frames until `frame` is content.
fn frames_until(engine: &mut Engine, mut frame: impl FnMut(&mut Engine) -> bool) {
    crate::testing::wait_until(|| {
        engine.begin_frame();
        frame(engine)
    });
}

fn read(engine: &mut Engine, place: &str, job: Echo) -> Option<(u32, bool)> {
    engine.answer(place, job).map(|answer| (*answer.value, answer.is_stale))
}

#[test]
fn an_old_answer_stays_as_stale_until_the_newest_job_ends() {
    let mut engine = Engine::in_background(|| {});
    frames_until(&mut engine, |engine| read(engine, "curve", Echo(1, !QUICK)) == Some((1, false)));
    frames_until(&mut engine, |engine| read(engine, "curve", Echo(0, !QUICK)) == Some((1, true)));
    frames_until(&mut engine, |engine| read(engine, "curve", Echo(2, !QUICK)) == Some((2, false)));
    assert!(!engine.is_busy());
}

#[test]
fn cheap_work_does_not_wait_and_cancelled_work_is_dropped() {
    let mut engine = Engine::in_background(|| {});
    frames_until(&mut engine, |engine| {
        assert_eq!(read(engine, "endless", Echo(0, !QUICK)), None);
        read(engine, "cheap", Echo(7, QUICK)).is_some()
    });
    frames_until(&mut engine, |engine| read(engine, "next", Echo(8, !QUICK)) == Some((8, false)));
}

#[test]
fn a_job_that_panics_is_reported_and_its_worker_goes_on() {
    let mut engine = Engine::in_background(|| {});
    frames_until(&mut engine, |engine| read(engine, "curve", Echo(1, QUICK)).is_some());
    frames_until(&mut engine, |engine| read(engine, "curve", Echo(13, QUICK)).is_none());
    assert_eq!((engine.failure(), engine.placeholder()), (Some("unlucky"), "There is no result."));
    frames_until(&mut engine, |engine| read(engine, "curve", Echo(2, QUICK)) == Some((2, false)));
    assert_eq!(engine.failure(), None);
}

#[test]
fn an_estimate_stands_in_marked_and_holds_up_no_other_job() {
    let mut engine = Engine::in_background(|| {});
    let ask = |engine: &mut Engine, job| {
        let (answer, is_noted) = engine.noting_estimates(|engine| engine.answer("curve", Echo(job, !QUICK)));
        answer
            .map(|answer| (*answer.value, [answer.is_estimate, is_noted, answer.is_current, answer.is_stale]))
    };
    frames_until(&mut engine, |engine| ask(engine, 1) == Some((1, [false, false, true, false])));
    frames_until(&mut engine, |engine| {
        (ask(engine, 100) == Some((100, [true, true, false, false])))
            & read(engine, "other", Echo(2, !QUICK)).is_some()
    });
    assert!(engine.is_busy() && !engine.is_outdated());
    frames_until(&mut engine, |engine| ask(engine, 101) == Some((101, [false, false, true, false])));
    assert_eq!(ask(&mut Engine::blocking(), 102), Some((102, [false, false, true, false])));
}
