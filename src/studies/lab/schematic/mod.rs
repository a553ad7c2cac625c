//! A machine as a schematic, with the value on each wire.

mod lanes;
mod sketch;
mod slices;

use crate::chart::Drawing;
use crate::simulation::{Machine, Part, Plan};
use sketch::Sketch;

/// Of a computer too large to draw, the slice that holds `last_struck` is among those shown.
pub fn draw(machine: &Machine, last_struck: Option<Part>) -> Drawing {
    let mut sketch = Sketch::new(machine);
    let size = match machine.plan {
        Plan::Switched(plan) => lanes::switched(&mut sketch, plan),
        Plan::Purging(plan) => lanes::purging(&mut sketch, plan),
        Plan::Sliced(plan) => slices::draw(&mut sketch, plan, last_struck),
    };
    sketch.finish(size)
}
