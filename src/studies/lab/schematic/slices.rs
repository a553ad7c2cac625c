//! A sliced computer: its slices in a chain, which wraps into rows.

use super::sketch::{Frame, Sketch};
use crate::simulation::{Kind, Part, Sliced, has};

const MOST_DRAWN: u32 = 15;
const ACROSS: usize = 5;
const WIDTH: f32 = 124.0;
const LANE: f32 = 30.0;
const LEFT: f32 = 78.0;

pub fn draw(sketch: &mut Sketch, plan: Sliced, last_struck: Option<Part>) -> [f32; 2] {
    let machine = sketch.machine;
    let first_wrong = plan.first_wrong(machine, machine.right);
    let of_note = first_wrong
        .or(last_struck.map(|part| part.copy))
        .filter(|slice| (MOST_DRAWN..plan.slices).contains(slice));
    let first_ones = 0..plan.slices.min(MOST_DRAWN - u32::from(of_note.is_some()));
    let drawn: Vec<u32> = first_ones.chain(of_note).collect();
    let height = LANE * plan.lanes as f32 + 48.0;
    let entry =
        |index: usize| [LEFT + WIDTH * (index % ACROSS) as f32, height * ((index / ACROSS) as f32 + 0.5)];
    let given = |slice: u32| match first_wrong {
        Some(wrong) if wrong < slice => !machine.right,
        _ => machine.input(machine.right),
    };

    let mut end = [52.0, entry(0)[1]];
    sketch.input(end, true);
    for (index, &slice) in drawn.iter().enumerate() {
        let [x, y] = entry(index);
        let (turn, between) = (end[0] + 20.0, y - height / 2.0);
        let round = [end, [turn, end[1]], [turn, between], [x - 20.0, between], [x - 20.0, y], [x, y]];
        let straight = [end, [x, y]];
        sketch.named_data(if end[1] == y { &straight } else { &round }, given(slice));
        end = one_slice(sketch, plan, slice, [x, y], given(slice));
    }
    sketch.named_data(&[end, [end[0] + 24.0, end[1]]], machine.output(machine.right));
    sketch.output([end[0] + 24.0, end[1]]);
    let size = [LEFT + WIDTH * drawn.len().min(ACROSS) as f32 + 76.0, end[1] + height / 2.0 + 8.0];
    let remarks = [
        plan.has_voter_a_lane.then(|| "Each V votes on all the lanes of the slice before it.".into()),
        (plan.slices > MOST_DRAWN).then(|| format!("{MOST_DRAWN} of the {} slices are drawn.", plan.slices)),
    ];
    sketch
        .remark(remarks.into_iter().flatten().collect::<Vec<_>>().join(" "), [size[0] / 2.0, size[1] - 8.0]);
    size
}

/// Returns where its result leaves it.
fn one_slice(sketch: &mut Sketch, plan: Sliced, slice: u32, [x, y]: [f32; 2], given: bool) -> [f32; 2] {
    let values = plan.lane_values(&sketch.machine.health, slice, given);
    let (reach, end) = (LANE * (plan.lanes - 1) as f32 / 2.0, x + WIDTH - 24.0);
    let module = if plan.has_voter_a_lane { [x + 38.0, x + 68.0] } else { [x + 10.0, x + 46.0] };
    let join = if plan.has_voter_a_lane { end - 10.0 } else { end - 28.0 };
    sketch.remark(format!("Slice {}", slice + 1), [x + 44.0, y - reach - 26.0]);
    sketch.data(&[[x, y - reach], [x, y + reach]], given);
    for row in 0..plan.lanes {
        let y = y - reach + LANE * row as f32;
        sketch.data(&[[x, y], [module[0], y]], given);
        if plan.has_voter_a_lane {
            sketch.part(Kind::SliceVoter.part(row, slice), Frame([x + 8.0, x + 30.0], y, 17.0), "V", true);
        }
        sketch.part(Kind::Module.part(row, slice), Frame(module, y, 17.0), &format!("M{}", row + 1), true);
        sketch.named_data(&[[module[1], y], [join, y]], has(values, row));
    }
    let frame = Frame([join, end], y, 2.0 * reach + 17.0);
    match plan.has_voter_a_lane {
        true => sketch.block(frame, ""),
        false => sketch.part(Kind::SliceVoter.part(0, slice), frame, "V", true),
    }
    [end, y]
}
