//! A system's survival and resources, from those of its blocks.

use super::tally::Tally;
use super::{Entry, Resources, System};
use crate::math::{Memory, Solution, Solver, Survival};
use crate::model::parameters::{MISSION_TIME, Parameter, Parameters, TARGET};
use crate::model::schemes::{Model, ModelInput, NotApplicable};

/// The survival of the whole, and of each entry with all its copies. That of an alternative part means nothing.
#[derive(Clone, Debug)]
pub struct Survivals {
    pub whole: Survival,
    pub entries: Vec<Survival>,
}

/// For each entry, its parameters and its own solved chains, as a solver keeps only a few.
struct Blocks(Vec<(Parameters, Memory)>);

impl Solution for Blocks {
    fn size(&self) -> usize {
        self.0.iter().map(|(_, memory)| 50 + memory.size()).sum()
    }
}

impl System {
    /// The tree, where `one_copy` gives the survival of one copy of the block at an index.
    pub fn combine(&self, mut one_copy: impl FnMut(usize, &Entry) -> Survival) -> Survivals {
        let mut entries = vec![Survival::CERTAIN; self.entries.len()];
        for &index in self.in_use.iter().rev() {
            let (entry, members) = (&self.entries[index], &self.nodes[index].members);
            entries[index] = match members.is_empty() {
                true => entry.of_copies(one_copy(index, entry)),
                false => entry.of_replicas(
                    members
                        .iter()
                        .map(|&member| entries[member])
                        .fold(self.tally(index), Tally::with)
                        .survival(),
                ),
            };
        }
        Survivals {
            whole: self.top.iter().map(|&index| entries[index]).fold(Survival::CERTAIN, Survival::and),
            entries,
        }
    }

    pub(super) fn tally(&self, group: usize) -> Tally {
        Tally::new(self.needs(group), self.nodes[group].members.len())
    }

    /// The tree, where `of_block` gives what one copy of a block has after `hours`. Each block keeps its chains for the next time.
    pub fn combine_at(
        &self,
        shared: &Parameters,
        hours: f64,
        solver: &Solver,
        of_block: impl Fn(&Entry, &ModelInput) -> Survival,
    ) -> Survivals {
        let new = |_: &_| {
            Blocks(self.entries.iter().map(|entry| (entry.parameters(shared), Memory::default())).collect())
        };
        solver.with_solution((self.revision, *shared), new, |_, Blocks(blocks)| {
            self.combine(|index, entry| {
                let (p, memory) = &mut blocks[index];
                solver.with_memory(memory, || of_block(entry, &ModelInput::new(p, hours, solver)))
            })
        })
    }

    pub fn survivals(&self, shared: &Parameters, hours: f64, solver: &Solver) -> Survivals {
        self.combine_at(shared, hours, solver, |entry, at| entry.scheme().survival(at))
    }

    /// How many times the system holds an entry, through the copies and replicas of its groups.
    pub fn multiplicity(&self, index: usize) -> f64 {
        self.ancestors(index)
            .map(|group| self.entries[group].copies * f64::from(self.entries[group].replicas().0))
            .product()
    }

    pub fn resources(&self, shared: &Parameters) -> Resources {
        self.blocks().fold([0.0; 3], |sum, (index, entry)| {
            let own = entry
                .resources(entry.scheme().hardware(&entry.parameters(shared)) * self.multiplicity(index));
            std::array::from_fn(|resource| sum[resource] + own[resource])
        })
    }

    /// Whether the system, as it is, moves with the slider of `parameter`.
    pub fn follows(&self, parameter: &Parameter) -> bool {
        [MISSION_TIME, TARGET].contains(&parameter) || self.followed.contains(&parameter.principal())
    }
}

impl Model for System {
    fn survival(&self, at: &ModelInput) -> Survival {
        self.survivals(at.parameters, at.hours, at.solver).whole
    }

    fn uses(&self, parameter: &Parameter) -> bool {
        self.follows(parameter)
    }

    fn hardware(&self, shared: &Parameters) -> f64 {
        let modules = |(index, entry): (usize, &Entry)| {
            entry.scheme().hardware(&entry.parameters(shared)) * entry.copies * self.multiplicity(index)
        };
        self.blocks().map(modules).sum()
    }

    fn not_applicable(&self, shared: &Parameters) -> Option<NotApplicable> {
        self.blocks().find_map(|(_, entry)| entry.scheme().not_applicable(&entry.parameters(shared)))
    }

    fn has_estimate(&self, shared: &Parameters) -> bool {
        self.blocks().any(|(_, entry)| entry.scheme().has_estimate(&entry.parameters(shared)))
    }
}
