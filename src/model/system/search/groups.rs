//! A system as items in series, each with the ways to build it that are worth having.

use super::options::{Allocation, options};
use super::pareto::{Point, is_within, undominated};
use super::{Answer, budgets, swapped};
use crate::math::{JobContext, Survival};
use crate::model::parameters::Parameters;
use crate::model::system::tally::Tally;
use crate::model::system::{Resource, Resources, System};

/// A redundant group keeps at most this many ways to build it. Past that, the search is no longer exact.
pub const MOST_WAYS: usize = 10_000;
/// −ln R of an R that is 0 in a double, such that sums of them stay finite.
const LOST: f64 = 1000.0;

pub struct Series {
    /// For each item, the index of its entry and the ways to build it.
    items: Vec<(usize, Vec<Allocation>)>,
    /// The same ways as points. A resource that has no budget counts as 0.
    pub points: Vec<Vec<Point>>,
    /// For each item, the least of each coordinate in any way to build it, kept or not.
    floors: Vec<Point>,
    /// The least of each resource in any system, and what the most reliable one uses.
    pub ranges: [Resources; 2],
    /// Whether no way has been left out that the optimum could need.
    pub is_complete: bool,
}

struct Builder<'a> {
    system: &'a System,
    budgets: Resources,
    /// For each block in use, the ways to build it.
    options: Vec<Vec<Allocation>>,
    is_complete: bool,
}

/// Some members of a group, built in one way.
#[derive(Clone)]
struct Partial {
    tally: Tally,
    /// −ln R for each count that the other members may add.
    hazards: Vec<f64>,
    resources: Resources,
    /// The way that each member is built.
    ways: Vec<u32>,
}

fn scaled(resources: Resources, factor: f64) -> Resources {
    resources.map(|amount| amount * factor)
}

fn added(a: Resources, b: Resources) -> Resources {
    std::array::from_fn(|index| a[index] + b[index])
}

impl Builder<'_> {
    fn point(&self, hazard: f64, [cost, mass, power]: Resources) -> Point {
        let if_budgeted = |amount, index: usize| if self.budgets[index].is_finite() { amount } else { 0.0 };
        [hazard.min(LOST), cost, if_budgeted(mass, 1), if_budgeted(power, 2)]
    }

    fn worth_having(&self, ways: Vec<Allocation>) -> Vec<Allocation> {
        undominated(ways, |way| self.point(way.survival.hazard(), way.resources), None, usize::MAX)
            .unwrap_or_default()
    }

    /// The entries at `indices`, `copies` times over, as items. A plain series group gives its members, which keeps the search small.
    fn items(&mut self, indices: &[usize], copies: f64, items: &mut Vec<(usize, Vec<Allocation>, Point)>) {
        for &index in indices {
            let (system, entry) = (self.system, &self.system.entries()[index]);
            let is_plain = system.is_group(index) && !system.is_redundant(index);
            let times = if is_plain { copies * entry.copies * f64::from(entry.replicas().0) } else { copies };
            let (ways, floor) = if is_plain {
                self.items(&system.node(index).members, times, items);
                let way = Allocation {
                    survival: entry.of_copies(Survival::CERTAIN),
                    resources: [0.0; 3],
                    choices: Vec::new(),
                };
                (vec![way.clone()], way)
            } else {
                (self.ways(index), self.floor(index))
            };
            let all = |way: Allocation| Allocation {
                survival: way.survival.in_series(copies),
                resources: scaled(way.resources, copies),
                ..way
            };
            let floor = all(floor);
            items.push((
                index,
                ways.into_iter().map(all).collect(),
                self.point(floor.survival.hazard(), floor.resources),
            ));
        }
    }

    fn ranges(&self, blocks: &[usize]) -> [Resources; 2] {
        let best = |block: usize| {
            self.options[block].iter().min_by(|a, b| a.survival.hazard().total_cmp(&b.survival.hazard()))
        };
        let total = |of: &dyn Fn(usize) -> Resources| {
            blocks
                .iter()
                .map(|&block| scaled(of(block), self.system.multiplicity(block)))
                .fold([0.0; 3], added)
        };
        [
            total(&|block| self.floor(block).resources),
            total(&|block| best(block).map_or([0.0; 3], |way| way.resources)),
        ]
    }

    /// The best survival and the least resources, each on its own.
    fn floor(&self, index: usize) -> Allocation {
        let (entry, members) = (&self.system.entries()[index], &self.system.node(index).members);
        let (survival, resources) = if members.is_empty() {
            let ways = self.options[index].iter();
            let best = ways.clone().map(|way| way.survival).min_by(|a, b| a.hazard().total_cmp(&b.hazard()));
            (
                best.unwrap_or(Survival::LOST),
                [0, 1, 2].map(|resource| {
                    ways.clone().map(|way| way.resources[resource]).fold(f64::INFINITY, f64::min)
                }),
            )
        } else {
            let add = |(tally, sum): (Tally, Resources), floor: Allocation| {
                (tally.with(floor.survival), added(sum, floor.resources))
            };
            let (tally, sum) = members
                .iter()
                .map(|&member| self.floor(member))
                .fold((self.system.tally(index), [0.0; 3]), add);
            (entry.of_replicas(tally.survival()), scaled(sum, entry.copies * f64::from(entry.replicas().0)))
        };
        Allocation { survival, resources, choices: Vec::new() }
    }

    fn ways(&mut self, index: usize) -> Vec<Allocation> {
        let (system, entry) = (self.system, &self.system.entries()[index]);
        if !system.is_group(index) {
            return self.worth_having(self.options[index].clone());
        }
        let members: Vec<_> = system.node(index).members.iter().map(|&member| self.ways(member)).collect();
        let mut partials = vec![Partial {
            tally: system.tally(index),
            hazards: Vec::new(),
            resources: [0.0; 3],
            ways: Vec::new(),
        }];
        for (place, ways) in members.iter().enumerate() {
            partials = self.extended(&partials, ways, [place + 1, members.len() - place - 1], index);
        }
        let whole = |partial: Partial| Allocation {
            survival: entry.of_replicas(partial.tally.survival()),
            resources: scaled(partial.resources, entry.copies * f64::from(entry.replicas().0)),
            choices: partial
                .ways
                .iter()
                .zip(&members)
                .flat_map(|(&way, ways)| ways[way as usize].choices.clone())
                .collect(),
        };
        partials.into_iter().map(whole).collect()
    }

    /// Each of `partials` with each way to build one more member. One is dropped only if another is as good
    /// however many of the remaining members work.
    fn extended(
        &mut self,
        partials: &[Partial],
        ways: &[Allocation],
        [done, left]: [usize; 2],
        group: usize,
    ) -> Vec<Partial> {
        let entry = &self.system.entries()[group];
        let times = self.system.multiplicity(group) * entry.copies * f64::from(entry.replicas().0);
        let [cost, mass, power] = self.budgets;
        let mut all = Vec::new();
        let stride = (partials.len() * ways.len()).div_ceil(50 * MOST_WAYS).max(1);
        for partial in partials.iter().step_by(stride) {
            for (number, way) in (0..).zip(ways) {
                let (tally, resources) =
                    (partial.tally.clone().with(way.survival), added(partial.resources, way.resources));
                let open = tally.width().saturating_sub(done)..=left.min(tally.width() - 1);
                let hazards = open.map(|more| tally.survival_with(more).hazard()).collect();
                if is_within(self.point(0.0, scaled(resources, times)), [0.0, cost, mass, power]) {
                    all.push(Partial {
                        tally,
                        hazards,
                        resources,
                        ways: [&partial.ways[..], &[number]].concat(),
                    });
                }
            }
        }
        let point = |partial: &Partial| self.point(partial.hazards[0], partial.resources);
        let in_all_cases = |a: &Partial, b: &Partial| a.hazards.iter().zip(&b.hazards).all(|(a, b)| a <= b);
        let has_cases = all.first().is_some_and(|partial| partial.hazards.len() > 1);
        let kept = undominated(
            all.iter().collect(),
            |partial| point(partial),
            has_cases.then_some(&|a: &&Partial, b: &&Partial| in_all_cases(a, b)),
            MOST_WAYS,
        );
        let is_complete = stride == 1 && kept.is_some();
        let kept = kept.unwrap_or_else(|| {
            spread(
                undominated(
                    all.iter().collect(),
                    |partial| [partial.hazards[0], partial.resources.iter().sum(), 0.0, 0.0],
                    None,
                    usize::MAX,
                )
                .unwrap_or_default(),
            )
        });
        let kept = kept.into_iter().cloned().collect();
        self.is_complete &= is_complete;
        kept
    }
}

/// An even choice of `items`, with both ends.
fn spread<T: Copy>(items: Vec<T>) -> Vec<T> {
    items.iter().step_by(items.len().div_ceil(MOST_WAYS / 10).max(1)).chain(items.last()).copied().collect()
}

impl Series {
    /// The error is a block that cannot be built in any way.
    pub fn of(system: &System, shared: &Parameters, context: &JobContext) -> Result<Self, usize> {
        let blocks: Vec<usize> = system.blocks().map(|(index, _)| index).collect();
        let progress = |share: f32| (context.progress)(0.3 * share);
        let minimised = Resource::minimised(shared);
        let found = JobContext { progress: &progress, ..*context }.map(&blocks, 64, |&block, solver| {
            let ways = options(system, block, shared, solver).into_iter();
            ways.map(|way| Allocation { resources: swapped(way.resources, minimised), ..way }).collect()
        });
        let mut builder = Builder {
            system,
            budgets: swapped(budgets(shared), minimised),
            options: vec![Vec::new(); system.entries().len()],
            is_complete: true,
        };
        blocks.iter().zip(found).for_each(|(&block, ways)| builder.options[block] = ways);
        if let Some(&block) = blocks.iter().find(|&&block| builder.options[block].is_empty()) {
            return Err(block);
        }
        let mut items = Vec::new();
        builder.items(system.top(), 1.0, &mut items);
        let points = items
            .iter()
            .map(|(_, ways, _)| {
                ways.iter().map(|way| builder.point(way.survival.hazard(), way.resources)).collect()
            })
            .collect();
        let (items, floors) = items.into_iter().map(|(index, ways, floor)| ((index, ways), floor)).unzip();
        Ok(Self { items, points, floors, ranges: builder.ranges(&blocks), is_complete: builder.is_complete })
    }

    /// The system in which each item is built in the way that `ways` has for it.
    pub fn allocation(&self, ways: &[u32]) -> Allocation {
        let chosen = || self.items.iter().zip(ways).map(|((_, ways), &way)| &ways[way as usize]);
        let mut choices: Vec<_> = chosen().flat_map(|way| way.choices.iter().copied()).collect();
        choices.sort_by_key(|choice| choice.block);
        let survival = chosen().map(|way| way.survival).fold(Survival::CERTAIN, Survival::and);
        Allocation { survival, resources: chosen().map(|way| way.resources).fold([0.0; 3], added), choices }
    }

    /// The least sum of one coordinate, and the entry that has the largest part in it.
    pub fn least(&self, coordinate: usize) -> (f64, usize) {
        let parts =
            self.floors.iter().map(|floor| floor[coordinate]).zip(self.items.iter().map(|(index, _)| *index));
        (
            parts.clone().map(|(part, _)| part).sum(),
            parts.max_by(|a, b| a.0.total_cmp(&b.0)).map_or(0, |(_, index)| index),
        )
    }

    /// The answer for `ways`. Where groups were thinned, only the floors bound the optimum.
    pub fn answer(&self, ways: Option<Vec<u32>>, bound: Option<f64>, objective: usize) -> Answer {
        Answer {
            found: ways.map(|ways| self.allocation(&ways)),
            bound: if self.is_complete { bound } else { Some(self.least(objective).0) },
        }
    }
}
