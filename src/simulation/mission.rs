//! One mission: parts fail as their lifetimes run out, and the machine is clocked after each.
//!
//! The next of n like parts fails when their common hazard has grown by an exponential draw over n.
//! A draw that falls on a failed part is passed over. This gives each part its own law, at a cost
//! that follows the faults and not the parts.

use super::catalogue::Upkeep;
use super::lifetime::{Law, Stock};
use super::{
    Act, Detection, Fault, Killer, Kind, MOST_STEPS, Machine, NotSimulated, Part, Plan, Rig, Step, has,
    rows_in,
};
use crate::parameters::Parameters;
use crate::probability::{Stream, stream};
use crate::units::format;
use rand::RngExt;
use rand::seq::IteratorRandom;
use rand_distr::Exp1;

const MOST_EVENTS: u64 = 1_000_000;
/// The search for a mission that fails gives up after about this many missions and faults.
const MOST_SOUGHT: u64 = 10_000_000;

#[derive(Clone, Copy)]
enum Event {
    Failure,
    Transient,
    Burst,
}

/// A stream of events that befall one stock.
struct Source {
    event: Event,
    stock: Stock,
    /// The events for each unit of the stock's hazard.
    weight: f64,
    hazard: f64,
    due: f64,
}

pub struct Death {
    pub hours: f64,
    pub killer: Killer,
}

/// Flies missions one after another. Each depends on its seed and number alone.
pub struct Pilot<'a> {
    p: &'a Parameters,
    upkeep: Option<Upkeep>,
    machine: Machine,
    sources: Vec<Source>,
    random: Stream,
    hours: f64,
    events: u64,
    log: Option<Vec<Step>>,
}

impl Source {
    fn all(plan: Plan, p: &Parameters) -> Vec<Self> {
        let source = |event, weight, stock| Self { event, stock, weight, hazard: 0.0, due: 0.0 };
        let stocks = plan.stocks(p);
        let at_rate = |rate| Stock { law: Law::PerHour(rate), ..stocks[0].clone() };
        let disturbances = [
            source(Event::Transient, stocks[0].count(), at_rate(p.transient_rate)),
            source(Event::Burst, 1.0, at_rate(p.burst_rate)),
        ];
        let failures = stocks.into_iter().map(|stock| source(Event::Failure, stock.count(), stock));
        let all = failures.chain(disturbances.into_iter().filter(|_| matches!(plan, Plan::Purging(_))));
        all.filter(|source| source.weight > 0.0 && source.stock.law.ever_fails()).collect()
    }

    fn draw_next(&mut self, p: &Parameters, random: &mut Stream) {
        self.hazard += random.sample::<f64, _>(Exp1) / self.weight;
        self.due = self.stock.law.hours_at(self.hazard, p);
    }
}

impl<'a> Pilot<'a> {
    pub fn new(rig: &Rig, p: &'a Parameters) -> Self {
        let plan = (rig.plan)(p);
        let (machine, sources) = (Machine::new(plan), Source::all(plan, p));
        Self {
            p,
            upkeep: rig.upkeep,
            machine,
            sources,
            random: stream(0, 0),
            hours: 0.0,
            events: 0,
            log: None,
        }
    }

    /// Follows a mission until the output is wrong, or until `horizon`.
    pub fn fly(&mut self, seed: u64, number: u64, horizon: f64) -> Result<Option<Death>, NotSimulated> {
        self.random = stream(seed, number);
        self.machine.renew();
        for source in &mut self.sources {
            source.hazard = 0.0;
            source.draw_next(self.p, &mut self.random);
        }
        let mut upkeep_due = f64::INFINITY;
        for _ in 0..MOST_EVENTS {
            self.events += 1;
            let earlier =
                |first: (usize, f64), other: (usize, f64)| if other.1 < first.1 { other } else { first };
            let dues = self.sources.iter().map(|source| source.due).enumerate();
            let (index, due) = dues.fold((usize::MAX, upkeep_due), earlier);
            if due > horizon {
                return Ok(None);
            }
            self.hours = due;
            if index == usize::MAX {
                self.mend();
                upkeep_due = f64::INFINITY;
            } else if let Some(killer) = self.befall(index) {
                return Ok(Some(Death { hours: due, killer }));
            }
            upkeep_due = if upkeep_due.is_finite() { upkeep_due } else { self.next_upkeep() };
        }
        Err(NotSimulated::TooEventful)
    }

    /// Carries out the event that is due from a source, and says if that was fatal.
    fn befall(&mut self, index: usize) -> Option<Killer> {
        self.sources[index].draw_next(self.p, &mut self.random);
        let Source { event, stock, .. } = &self.sources[index];
        let (part, fault) = (stock.any_part(&mut self.random), stock.any_fault(&mut self.random));
        match event {
            Event::Failure | Event::Transient if self.machine.health.fault(part).is_some() => None,
            Event::Failure => self.fail(part, fault),
            Event::Transient => {
                // It may come in a cycle of either value.
                if self.random.random_bool(0.5) {
                    self.act(Act::Clock);
                }
                self.act(Act::Fail(part, Fault::Glitch));
                self.settle().map(|_| Killer::Transients)
            }
            Event::Burst => self.burst(index),
        }
    }

    fn fail(&mut self, part: Part, fault: Fault) -> Option<Killer> {
        if let Plan::Switched(plan) = self.machine.plan
            && plan.detection == Detection::Coverage
            && part.kind == Kind::Module
        {
            let (available, connected) =
                (plan.available(&self.machine, true), plan.connected(&self.machine, true));
            let is_idle = !has(connected, part.row);
            if is_idle && !self.random.random_bool(self.p.dormancy) {
                return None;
            }
            if !is_idle && available != connected && self.random.random_bool(self.p.coverage.q()) {
                self.act(Act::Fail(Kind::Detector.sole(), Fault::Wrong));
            }
        }
        self.act(Act::Fail(part, fault));
        self.settle()
    }

    /// Sticks f of the G sound modules, with a chance proportional to `burst_ratio`^f for f from 1 to G.
    fn burst(&mut self, index: usize) -> Option<Killer> {
        let sound = self.machine.sound_modules();
        let weights = || (0..sound.count_ones()).map(|further| self.p.burst_ratio.powi(further as i32));
        let mut left = self.random.random::<f64>() * weights().sum::<f64>();
        let is_passed = |weight: &f64| {
            left -= weight;
            left >= 0.0
        };
        let hit = 1 + weights().take_while(is_passed).count();
        for row in rows_in(sound).sample(&mut self.random, hit) {
            let fault = self.sources[index].stock.any_fault(&mut self.random);
            self.act(Act::Fail(Kind::Module.part(row, 0), fault));
        }
        self.settle().map(|_| Killer::Burst)
    }

    /// Clocks the machine until its output is wrong, or until a 0 and a 1 have changed nothing.
    fn settle(&mut self) -> Option<Killer> {
        let mut idle = 0;
        while idle < 2 {
            if !self.machine.is_right() {
                self.note_clocks(idle);
                return Some(self.machine.killer(self.machine.right));
            }
            idle += 1;
            if self.machine.clock() {
                self.note_clocks(std::mem::take(&mut idle));
            }
        }
        None
    }

    fn failed_modules(&self) -> u64 {
        self.machine.health.column(Kind::Module, 0).failed()
    }

    fn next_upkeep(&mut self) -> f64 {
        match self.upkeep.filter(|_| self.failed_modules() != 0) {
            None => f64::INFINITY,
            Some(Upkeep::Repair) => self.hours + self.random.sample::<f64, _>(Exp1) / self.p.repair_rate,
            Some(Upkeep::Scrub) => self.hours + (self.p.scrub_interval - self.hours % self.p.scrub_interval),
        }
    }

    fn mend(&mut self) {
        let at_once = if self.upkeep == Some(Upkeep::Repair) { 1 } else { usize::MAX };
        rows_in(self.failed_modules())
            .take(at_once)
            .for_each(|row| self.act(Act::Repair(Kind::Module.part(row, 0))));
    }

    fn act(&mut self, act: Act) {
        self.machine.apply(act);
        self.note(act);
    }

    fn note_clocks(&mut self, count: u32) {
        (0..count).for_each(|_| self.note(Act::Clock));
    }

    fn note(&mut self, act: Act) {
        if let Some(log) = self.log.as_mut().filter(|log| log.len() < MOST_STEPS) {
            log.push(Step { hours: Some(format::rounded(self.hours, 6)), act });
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Wanted {
    AnyMission,
    FailedMission,
}

/// The number and the steps of the first mission from `first` on that is as wanted, if one is soon found.
pub fn record(
    rig: &Rig,
    p: &Parameters,
    seed: u64,
    first: u64,
    wanted: Wanted,
) -> Result<Option<(u64, Vec<Step>)>, NotSimulated> {
    rig.fits(p)?;
    let (mut pilot, mut number) = (Pilot::new(rig, p), first);
    while wanted == Wanted::FailedMission && pilot.fly(seed, number, p.mission_time)?.is_none() {
        if pilot.events > MOST_SOUGHT {
            return Ok(None);
        }
        number += 1;
    }
    pilot.log = Some(Vec::new());
    if pilot.fly(seed, number, p.mission_time)?.is_none() {
        pilot.hours = p.mission_time;
        pilot.note(Act::Clock);
    }
    Ok(pilot.log.map(|steps| (number, steps)))
}
