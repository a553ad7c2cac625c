//! The lab's machine, taken through its script.

use super::{schematic, story};
use crate::chart::{Chart, Scale, View};
use crate::design::{Design, Lab};
use crate::engine::Engine;
use crate::simulation::{Act, Machine, NotSimulated, Step, Stock};
use crate::studies::blank::plain_axis;
use crate::units::{Form, format};

const KEY: &str = "Thick wires carry 1 and thin ones 0; a dashed one is wrong; ✖ marks a fault";

pub struct Bench<'a> {
    design: &'a Design,
    machine: Machine,
    /// The last step, with the machine as it was before it.
    last: Option<(Step, Machine)>,
    stocks: Vec<Stock>,
}

impl<'a> Bench<'a> {
    /// At the script's position.
    pub fn new(design: &'a Design) -> Result<Self, NotSimulated> {
        let (mut bench, Lab { script, position, .. }) = (Self::fresh(design)?, &design.lab);
        if let Some((&last, earlier)) = script[..*position].split_last() {
            earlier.iter().for_each(|step| bench.apply(step.act));
            bench.take(last);
        }
        Ok(bench)
    }

    fn fresh(design: &'a Design) -> Result<Self, NotSimulated> {
        let (rig, p) = (design.lab.rig, &design.parameters);
        rig.fits(p)?;
        let plan = (rig.plan)(p);
        Ok(Self { design, machine: Machine::new(plan), last: None, stocks: plan.stocks(p) })
    }

    /// For each step of the whole script, whether the output is wrong after it.
    pub fn goes_wrong(design: &'a Design) -> Vec<bool> {
        let Ok(mut bench) = Self::fresh(design) else { return Vec::new() };
        let is_wrong_after = |step: &Step| {
            bench.apply(step.act);
            !bench.machine.is_right()
        };
        design.lab.script.iter().map(is_wrong_after).collect()
    }

    /// Takes a step so that it can be told.
    fn take(&mut self, step: Step) {
        self.last = Some((step, self.machine.clone()));
        self.apply(step.act);
    }

    fn apply(&mut self, act: Act) {
        if self.can_take(act) {
            self.machine.apply(act);
        }
    }

    /// A script may name a part that a smaller P has done away with.
    fn can_take(&self, act: Act) -> bool {
        act.part().is_none_or(|part| self.stocks.iter().any(|stock| stock.holds(part)))
    }

    pub fn sentence_of(bench: &Result<Self, NotSimulated>) -> String {
        bench.as_ref().map_or_else(|reason| format!("It cannot be built: {reason}."), Self::sentence)
    }

    /// What has just happened, and why the machine still works or does not.
    fn sentence(&self) -> String {
        let event = match &self.last {
            None => Some("all parts are sound".into()),
            Some((step, _)) if !self.can_take(step.act) => {
                Some(format!("“{step}” names no part of this machine"))
            }
            Some((step, before)) => story::event(step.act, before, &self.machine),
        };
        let hours = self.last.as_ref().and_then(|(step, _)| step.hours);
        let time = hours.map(|hours| format!("at {}, ", self.design.time(hours)));
        let clauses: Vec<_> = event.into_iter().chain(story::state(&self.machine)).collect();
        format::capitalised(&format!("{}{}.", time.unwrap_or_default(), clauses.join("; ")))
    }
}

pub fn chart(design: &Design, _: View, engine: &mut Engine) -> Chart {
    let (axis, rig) = (plain_axis("", "", Form::Plain, Scale::Linear), design.lab.rig);
    let mut chart = Chart::new(rig.name().into(), axis.clone(), axis);
    let bench = Bench::new(design);
    let last_struck = design.lab.script[..design.lab.position].iter().rev().find_map(|step| step.act.part());
    chart.drawing =
        Some(bench.as_ref().map(|bench| schematic::draw(&bench.machine, last_struck)).unwrap_or_default());
    chart.note = Some(Bench::sentence_of(&bench));
    chart.settings = vec![KEY.into()];
    if !engine.is_live() {
        chart.table = told(design);
    }
    chart
}

/// Headings, and a row for each step of the script.
fn told(design: &Design) -> Vec<Vec<String>> {
    let mut rows = vec![["number", "step", "outcome"].map(String::from).into()];
    if let Ok(mut bench) = Bench::fresh(design) {
        for (number, &step) in (1_usize..).zip(&design.lab.script) {
            bench.take(step);
            rows.push(vec![number.to_string(), step.to_string(), bench.sentence()]);
        }
    }
    rows
}
