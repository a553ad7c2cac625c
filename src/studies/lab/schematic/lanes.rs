//! Machines whose modules stand side by side. Each has a lane: its output runs along the top to the
//! voter, and what watches over it hangs below.

use super::sketch::{Frame, Sketch};
use crate::chart::{Colour, Dash, Pen};
use crate::simulation::{Detection, Improvement, Kind, Purging, Switch, Switched, has};

const PITCH: f32 = 44.0;
/// From a lane's wire down to what watches over it.
const DROP: f32 = 20.0;
const TOP: f32 = 20.0;

// Places across the page.
const BUS: f32 = 76.0;
const MODULE: [f32; 2] = [92.0, 170.0];
const TAP: f32 = 198.0;
const FEEDBACK: f32 = 212.0;
const XOR: [f32; 2] = [232.0, 256.0];
const CELL: [f32; 2] = [282.0, 432.0];
const GATE: [f32; 2] = [468.0, 494.0];
const VOTER: [f32; 2] = [544.0, 598.0];
const OUTPUT: f32 = 642.0;

const LINK: Pen = Pen(Colour::Grey, Dash::Dotted);

/// Rows of lanes, and how many lanes each module has.
#[derive(Clone, Copy)]
struct Lanes(u32, u32);

impl Lanes {
    fn y(self, row: u32, copy: u32) -> f32 {
        TOP + PITCH * (row * self.1 + copy) as f32
    }

    fn last(self) -> f32 {
        self.y(self.0 - 1, self.1 - 1)
    }

    fn middle(self) -> f32 {
        f32::midpoint(TOP, self.last())
    }

    /// Where the voter's output runs back.
    fn bottom(self) -> f32 {
        self.last() + PITCH
    }

    fn size(self) -> [f32; 2] {
        [OUTPUT + 72.0, self.bottom() + 12.0]
    }

    fn input(self, sketch: &mut Sketch, can_fail: bool) {
        let (value, y) = (sketch.machine.input(sketch.machine.right), self.middle());
        sketch.input([52.0, y], can_fail);
        sketch.named_data(&[[52.0, y], [BUS, y]], value);
        sketch.data(&[[BUS, TOP.min(y)], [BUS, self.y(self.0 - 1, 0).max(y)]], value);
        (0..self.0).for_each(|row| sketch.data(&[[BUS, self.y(row, 0)], [MODULE[0], self.y(row, 0)]], value));
    }

    /// A module, and its wire as far as `end`.
    fn module(self, sketch: &mut Sketch, row: u32, is_in_service: bool, end: f32) -> bool {
        let (value, y) = (has(sketch.machine.modules(sketch.machine.right), row), self.y(row, 0));
        sketch.part(
            Kind::Module.part(row, 0),
            Frame(MODULE, y, 22.0),
            &format!("Module {}", row + 1),
            is_in_service,
        );
        sketch.named_data(&[[MODULE[1], y], [end, y]], value);
        value
    }

    fn voter(self, sketch: &mut Sketch, threshold: Option<u32>) {
        let (y, height) = (self.middle(), self.last() - TOP + 36.0);
        match threshold {
            Some(threshold) => {
                sketch.part(Kind::Voter.sole(), Frame(VOTER, y, height), "", true);
                sketch.label("Voter", [f32::midpoint(VOTER[0], VOTER[1]), y - 8.0]);
                sketch.label(format!("≥ {threshold}"), [f32::midpoint(VOTER[0], VOTER[1]), y + 8.0]);
            }
            None => sketch.block(Frame(VOTER, y, height), "OR"),
        }
        sketch.named_data(&[[VOTER[1], y], [OUTPUT, y]], sketch.machine.output(sketch.machine.right));
        sketch.output([OUTPUT, y]);
    }

    /// The voter's output, led back to the XOR gates.
    fn feedback(self, sketch: &mut Sketch) {
        let (value, turn) = (sketch.machine.output(sketch.machine.right), VOTER[1] + 26.0);
        let bottom = self.bottom();
        sketch.junction([turn, self.middle()], value);
        sketch.data(
            &[[turn, self.middle()], [turn, bottom], [FEEDBACK, bottom], [FEEDBACK, TOP + DROP + 4.0]],
            value,
        );
    }
}

/// The XOR gate that compares the lane at `y` with the voter, and its wire as far as `end`.
fn comparison(sketch: &mut Sketch, row: u32, y: f32, end: f32) {
    let (machine, low) = (sketch.machine, y + DROP);
    let (value, output) = (has(machine.modules(machine.right), row), machine.output(machine.right));
    sketch.junction([TAP, y], value);
    sketch.data(&[[TAP, y], [TAP, low - 4.0], [XOR[0], low - 4.0]], value);
    sketch.junction([FEEDBACK, low + 4.0], output);
    sketch.data(&[[FEEDBACK, low + 4.0], [XOR[0], low + 4.0]], output);
    sketch.xor_gate(Frame(XOR, low, 17.0));
    sketch.control(&[[XOR[1], low], [end, low]], value != output);
}

pub fn purging(sketch: &mut Sketch, plan: Purging) -> [f32; 2] {
    let (machine, lanes) = (sketch.machine, Lanes(plan.modules, plan.copies()));
    for row in 0..plan.modules {
        let is_in_service = (0..plan.copies()).any(|copy| has(plan.enabled(machine, copy), row));
        let value = lanes.module(sketch, row, is_in_service, GATE[0]);
        for copy in 0..plan.copies() {
            let (y, is_enabled) = (lanes.y(row, copy), has(plan.enabled(machine, copy), row));
            if copy > 0 {
                sketch.data(&[[TAP, y - PITCH], [TAP, y], [GATE[0], y]], value);
            }
            comparison(sketch, row, y, CELL[0]);
            let is_retrying = machine.flip_flops.disagreed.iter().any(|&mask| has(mask, row));
            let state = match (is_enabled, is_retrying) {
                (false, _) => "purged",
                (true, true) => "retrying",
                (true, false) => "in",
            };
            let memory = if plan.improvement == Some(Improvement::Retry) { "counter" } else { "flip-flop" };
            sketch.part(
                Kind::Switch.part(row, copy),
                Frame(CELL, y + DROP, 17.0),
                &format!("Switch {} {memory}: {state}", row + 1),
                true,
            );
            let riser = GATE[0] - 12.0;
            sketch.control(
                &[[CELL[1], y + DROP], [riser, y + DROP], [riser, y + 10.0], [GATE[0], y + 10.0]],
                is_enabled,
            );
            sketch.and_gate(Kind::Gate.part(row, copy), Frame(GATE, y + 5.0, 20.0));
            let (ballot, wire) = (
                has(plan.ballots(machine, copy, machine.right), row),
                [[GATE[1], y + 5.0], [VOTER[0], y + 5.0]],
            );
            if is_enabled || ballot {
                sketch.named_data(&wire, ballot)
            } else {
                sketch.control(&wire, ballot)
            }
        }
    }
    lanes.input(sketch, true);
    lanes.voter(sketch, Some(plan.needed(machine)));
    lanes.feedback(sketch);
    lanes.size()
}

pub fn switched(sketch: &mut Sketch, plan: Switched) -> [f32; 2] {
    let (machine, lanes) = (sketch.machine, Lanes(plan.modules, 1));
    lanes.input(sketch, !plan.is_simplex());
    if plan.is_simplex() {
        lanes.module(sketch, 0, true, XOR[0]);
        sketch.output([XOR[0], TOP]);
        return [XOR[0] + 72.0, lanes.bottom()];
    }
    for row in 0..plan.modules {
        if plan.detection == Detection::Lamps {
            let (y, lamp) = (lanes.y(row, 0), CELL[0] + 22.0);
            lanes.module(sketch, row, true, VOTER[0]);
            comparison(sketch, row, y, lamp - 6.0);
            sketch.lamp([lamp, y + DROP], has(machine.dissent(), row));
            let verb = if has(machine.dissent(), row) { "disagrees" } else { "agrees" };
            sketch.remark(format!("module {} {verb}", row + 1), [lamp + 70.0, y + DROP]);
        } else {
            switched_lane(sketch, plan, lanes, row);
        }
    }
    match plan.detection {
        Detection::Lamps | Detection::Vote | Detection::VoteThenSimplex => lanes.feedback(sketch),
        Detection::Coverage => {
            let (x, y) = (f32::midpoint(CELL[0], CELL[1]), lanes.bottom());
            sketch.part(Kind::Detector.sole(), Frame(CELL, y, 20.0), "Fault detector", true);
            sketch.line(&[[x, y], [x, TOP + DROP]], LINK, 1.4);
        }
        Detection::Checkers | Detection::Ideal => {}
    }
    lanes.voter(sketch, plan.has_voter.then(|| plan.needed(machine)));
    lanes.size()
}

fn switched_lane(sketch: &mut Sketch, plan: Switched, lanes: Lanes, row: u32) {
    let (machine, y) = (sketch.machine, lanes.y(row, 0));
    let (low, is_available) = (y + DROP, has(plan.available(machine, machine.right), row));
    let is_connected = has(plan.connected(machine, machine.right), row);
    let value = lanes.module(sketch, row, is_available, GATE[0]);
    if matches!(plan.detection, Detection::Vote | Detection::VoteThenSimplex) {
        comparison(sketch, row, y, CELL[0]);
    } else {
        let frame = Frame([TAP + 8.0, XOR[1] + 4.0], low, 17.0);
        sketch.junction([TAP, y], value);
        sketch.data(&[[TAP, y], [TAP, low], [frame.0[0], low]], value);
        match plan.detection {
            Detection::Checkers => sketch.part(Kind::Checker.part(row, 0), frame, "Checker", true),
            _ => sketch.block(frame, "Test"),
        }
        sketch.control(&[[frame.0[1], low], [CELL[0], low]], has(plan.approved(machine, machine.right), row));
    }
    cell(sketch, plan.switch, row, low);
    let arm = f32::midpoint(GATE[0], GATE[1]);
    sketch.control(
        &[[CELL[1], low], [arm, low], [arm, y - if is_connected { 0.0 } else { 6.0 }]],
        is_connected,
    );
    sketch.contact(GATE, y, is_connected);
    let wire = [[GATE[1], y], [VOTER[0], y]];
    if is_connected {
        sketch.named_data(&wire, has(plan.ballots(machine, machine.right), row));
    } else {
        sketch.control(&wire, false);
        sketch
            .remark(if is_available { "spare" } else { "out" }, [f32::midpoint(GATE[1], VOTER[0]), y + 9.0]);
    }
}

/// One stage of the switch, with each of its parts.
fn cell(sketch: &mut Sketch, switch: Option<Switch>, row: u32, y: f32) {
    let Some(switch) = switch else { return sketch.block(Frame(CELL, y, 17.0), "Perfect switch") };
    if row > 0 {
        sketch.line(&[[CELL[0] + 14.0, y - PITCH], [CELL[0] + 14.0, y]], LINK, 1.4);
    }
    if switch == Switch::Plain {
        return sketch.part(
            Kind::Cell.part(row, 0),
            Frame(CELL, y, 17.0),
            &format!("Switch cell {}", row + 1),
            true,
        );
    }
    sketch.block(Frame(CELL, y, 24.0), "");
    let (cells, voters) = switch.copies();
    let voters = (0..voters).filter(|_| row > 0).map(|copy| (Kind::CellVoter.part(row, copy), "V"));
    let parts: Vec<_> = voters
        .chain((0..cells).map(|copy| (Kind::Cell.part(row, copy), if cells == 3 { "C" } else { "" })))
        .collect();
    let (ranks, height) = if switch == Switch::Radial { (2, 8.0) } else { (1, 16.0) };
    let files = parts.len() / ranks;
    let width = (CELL[1] - CELL[0] - 4.0) / files as f32;
    for (index, (part, letter)) in parts.into_iter().enumerate() {
        let left = CELL[0] + 3.0 + width * (index % files) as f32;
        let middle = y + (height + 2.0) * ((index / files) as f32 - (ranks - 1) as f32 / 2.0);
        let is_sound = sketch.machine.health.fault(part).is_none();
        sketch.part(
            part,
            Frame([left, left + width - 2.0], middle, height),
            if is_sound { letter } else { "" },
            true,
        );
    }
}
