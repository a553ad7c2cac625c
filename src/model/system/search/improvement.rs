//! The one change to a system that buys the most reliability for its cost.

use super::options::{Choice, options};
use crate::math::{JobContext, Survival};
use crate::model::parameters::Parameters;
use crate::model::schemes::Model;
use crate::model::system::{Analysis, Resources, System};

#[derive(Clone, Debug)]
pub struct Improvement {
    pub choice: Choice,
    /// Of the whole system after it.
    pub survival: Survival,
    pub extra: Resources,
}

impl Improvement {
    /// Among those that keep the budgets, or at least do not go further over one.
    pub fn best(
        system: &System,
        analysis: &Analysis,
        shared: &Parameters,
        context: &JobContext,
    ) -> Option<Self> {
        let (budgets, hazard) = (super::budgets(shared), analysis.survivals.whole.hazard());
        let blocks: Vec<_> = system.blocks().collect();
        let of_blocks = context.map(&blocks, 64, |&(block, entry), solver| {
            let now = entry.resources(entry.scheme().hardware(&entry.parameters(shared)));
            let changes = options(system, block, shared, solver).into_iter().filter_map(|way| {
                let gain =
                    Some(analysis.gain(system, block, way.survival)).filter(|&gain| gain > 1e-9 * hazard)?;
                let extra: Resources = std::array::from_fn(|index| {
                    (way.resources[index] - now[index]) * system.multiplicity(block)
                });
                let is_affordable = (0..3).all(|index| {
                    extra[index] <= 0.0 || analysis.resources[index] + extra[index] <= budgets[index]
                });
                // Of the changes that cost nothing, the largest gain comes first.
                let rank = (extra[0] <= 0.0, if extra[0] > 0.0 { gain / extra[0] } else { gain });
                is_affordable.then(|| {
                    (
                        rank,
                        Self {
                            choice: way.choices[0],
                            survival: Survival::after_hazard((hazard - gain).max(0.0)),
                            extra,
                        },
                    )
                })
            });
            changes.reduce(better)
        });
        of_blocks.into_iter().flatten().reduce(better).map(|(_, improvement)| improvement)
    }
}

fn better<R: PartialOrd>(a: (R, Improvement), b: (R, Improvement)) -> (R, Improvement) {
    if b.0 > a.0 { b } else { a }
}
