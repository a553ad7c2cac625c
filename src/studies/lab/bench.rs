//! The lab's machine, taken through its script.

use super::{schematic, story};
use crate::chart::{Chart, Scale, View};
use crate::design::{Design, Lab};
use crate::engine::Engine;
use crate::simulation::{Act, Machine, NotSimulated, Step};
use crate::studies::blank::plain_axis;
use crate::units::{Form, format};

const KEY: &str = "Thick wires carry 1 and thin ones 0; a dashed one is wrong; ✖ marks a fault";

pub struct Bench<'a> {
    design: &'a Design,
    pub machine: Machine,
    /// The last step, with the machine as it was before it.
    last: Option<(Step, Machine)>,
    /// For each step of the whole script, whether the output is wrong after it.
    pub goes_wrong: Vec<bool>,
}

impl<'a> Bench<'a> {
    pub fn new(design: &'a Design) -> Result<Self, NotSimulated> {
        Self::at(design, design.lab.position)
    }

    fn at(design: &'a Design, position: usize) -> Result<Self, NotSimulated> {
        let (Lab { rig, script, .. }, p) = (&design.lab, &design.parameters);
        rig.fits(p)?;
        let mut machine = Machine::new((rig.plan)(p));
        let mut bench = Self { design, machine: machine.clone(), last: None, goes_wrong: Vec::new() };
        for (number, &step) in (1..).zip(script) {
            let before = (number == position).then(|| machine.clone());
            if bench.can_take(step.act) {
                machine.apply(step.act);
            }
            if let Some(before) = before {
                (bench.machine, bench.last) = (machine.clone(), Some((step, before)));
            }
            bench.goes_wrong.push(!machine.is_right());
        }
        Ok(bench)
    }

    /// A script may name a part that a smaller P has done away with.
    fn can_take(&self, act: Act) -> bool {
        let stocks = || self.machine.plan.stocks(&self.design.parameters);
        act.part().is_none_or(|part| stocks().iter().any(|stock| stock.holds(part)))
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
        let row = |(position, step): (usize, &Step)| {
            Some(vec![position.to_string(), step.to_string(), Bench::at(design, position).ok()?.sentence()])
        };
        chart.table = vec![["number", "step", "outcome"].map(String::from).into()];
        chart.table.extend((1..).zip(&design.lab.script).filter_map(row));
    }
    chart
}
