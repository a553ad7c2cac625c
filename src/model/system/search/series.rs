//! The exact optimum for items in series, by combining them one by one (Kettelle, 1962).
//!
//! A way's *excess* is what it costs above its item's cheapest, at the Lagrange prices. A system is above the
//! lower bound by at least the sum of its excesses, so only those with a small sum are built, and that allowance
//! grows until the best one found lies within it.

use super::groups::Series;
use super::multipliers::{prices, weighted};
use super::pareto::{COST, HAZARD, Point, SAME, by_cost, is_within, sum, undominated};
use super::{Allocation, Answer};

/// An optimum is given up if one item leaves more partial systems than this, or all items more than the second.
pub const MOST_PARTIALS: usize = 100_000;
const MOST_TRIED: usize = 20_000_000;
/// The whole front is given up much sooner, as a thinned one will do.
const MOST_TRIED_FOR_FRONT: usize = 600_000;
/// A search that has passed its limit goes on with this many of the most promising.
const BEAM: usize = 2000;

#[derive(Clone, Copy)]
struct Partial {
    point: Point,
    excess: f64,
    /// Its place among the partial systems before this item, and the way that it builds this item.
    before: u32,
    way: u32,
}

/// The systems that are left after all items, with the steps that led to each.
struct Combined {
    systems: Vec<Partial>,
    steps: Vec<(usize, Vec<[u32; 2]>)>,
    /// The least sum of excesses that was beyond the allowance.
    least_beyond: f64,
}

struct Combination<'a> {
    points: &'a [Vec<Point>],
    excesses: Vec<Vec<f64>>,
    limits: Point,
    is_cancelled: &'a dyn Fn() -> bool,
}

impl Combination<'_> {
    /// All systems within the limits and the allowance that are not dominated. `None` if that is too much work.
    fn combined(&self, allowance: f64, most_tried: usize, beam: Option<usize>) -> Option<Combined> {
        let mut least_beyond = f64::INFINITY;
        let mut is_allowed = |excess: f64| {
            least_beyond = if excess > allowance { least_beyond.min(excess) } else { least_beyond };
            excess <= allowance
        };
        let mut items: Vec<(usize, Vec<Partial>)> = Vec::new();
        for (item, (points, excesses)) in self.points.iter().zip(&self.excesses).enumerate() {
            let ways = (0..).zip(points.iter().zip(excesses)).map(|(way, (&point, &excess))| Partial {
                point,
                excess,
                before: 0,
                way,
            });
            items.push((item, ways.filter(|way| is_allowed(way.excess)).collect()));
        }
        items.sort_by_key(|(_, ways)| ways.len());
        // The least and the most that the items after each one add.
        let mut rest = vec![[[0.0; 4]; 2]];
        for (_, ways) in items.iter().rev() {
            let end = |start, pick: fn(f64, f64) -> f64| {
                [0, 1, 2, 3].map(|index| ways.iter().map(|way| way.point[index]).fold(start, pick))
            };
            let [least, most] = rest[rest.len() - 1];
            rest.push([sum(least, end(f64::INFINITY, f64::min)), sum(most, end(0.0, f64::max))]);
        }
        let mut systems = vec![Partial { point: [0.0; 4], excess: 0.0, before: 0, way: 0 }];
        let (mut steps, mut tried) = (Vec::new(), 0);
        for ((item, ways), &[least, most]) in items.iter().zip(rest.iter().rev().skip(1)) {
            let mut next = Vec::new();
            for (before, system) in (0..).zip(&systems) {
                for way in ways {
                    let (point, excess) = (sum(system.point, way.point), system.excess + way.excess);
                    if is_allowed(excess) && is_within(sum(point, least), self.limits) {
                        next.push(Partial { point, excess, before, way: way.way });
                    }
                }
                if beam.is_none() && (tried + next.len() > most_tried || next.len() > 20 * MOST_PARTIALS) {
                    return None;
                }
            }
            tried += next.len();
            if let Some(beam) = beam.filter(|&beam| next.len() > beam) {
                next.select_nth_unstable_by(beam, |a, b| a.excess.total_cmp(&b.excess));
                next.truncate(beam);
            }
            // Mass or power that is within its budget whatever follows makes no difference.
            let sure = [2, 3].map(|index| {
                if self.limits[index].is_finite() { self.limits[index] - most[index] } else { 0.0 }
            });
            let telling = |&Partial { point: [hazard, cost, mass, power], .. }: &Partial| {
                [hazard, cost, mass.max(sure[0]), power.max(sure[1])]
            };
            let most_kept = if self.limits[2..].iter().all(|limit| limit.is_finite()) {
                MOST_PARTIALS / 5
            } else {
                MOST_PARTIALS
            };
            systems = undominated(next, telling, None, most_kept).filter(|_| !(self.is_cancelled)())?;
            steps.push((*item, systems.iter().map(|system| [system.before, system.way]).collect()));
        }
        Some(Combined { systems, steps, least_beyond })
    }
}

impl Combined {
    /// The way that each item is built in the system at `place`.
    fn ways(&self, mut place: usize) -> Vec<u32> {
        let mut ways = vec![0; self.steps.len()];
        for (item, steps) in self.steps.iter().rev() {
            (place, ways[*item]) = (steps[place][0] as usize, steps[place][1]);
        }
        ways
    }

    /// The places of those that make the front of hazard against cost.
    fn front(&self) -> Vec<usize> {
        by_cost((0..self.systems.len()).collect(), |&place| {
            [HAZARD, COST].map(|index| self.systems[place].point[index])
        })
    }

    /// The least of `objective`, and the ways that give it. The other of hazard and cost breaks a tie.
    fn best(&self, objective: usize) -> Option<(f64, Vec<u32>)> {
        let front = self.front();
        let place = *if objective == COST { front.first() } else { front.last() }?;
        Some((self.systems[place].point[objective], self.ways(place)))
    }
}

impl Series {
    /// The system with the least hazard or cost within `limits`.
    pub fn optimum(&self, objective: usize, limits: Point, is_cancelled: &dyn Fn() -> bool) -> Answer {
        if self.points.iter().any(Vec::is_empty)
            || (0..4).any(|coordinate| self.least(coordinate).0 > limits[coordinate])
        {
            return Answer::default();
        }
        let prices = prices(&self.points, objective, limits);
        let excesses = |ways: &Vec<Point>| {
            let cheapest =
                ways.iter().map(|&way| weighted(prices.weights, way)).fold(f64::INFINITY, f64::min);
            ways.iter().map(|&way| weighted(prices.weights, way) - cheapest).collect()
        };
        let combination = Combination {
            points: &self.points,
            excesses: self.points.iter().map(excesses).collect(),
            limits,
            is_cancelled,
        };
        let worst: f64 =
            self.points.iter().map(|ways| ways.iter().map(|way| way[objective]).fold(0.0, f64::max)).sum();
        let rounding = 4.0 * SAME * prices.magnitude;
        let (mut allowance, mut best) = (rounding, None);
        loop {
            let Some(combined) = combination.combined(allowance, MOST_TRIED, None) else {
                let rough = combination
                    .combined(10.0 * allowance, 0, Some(BEAM))
                    .and_then(|combined| combined.best(objective));
                let best = [best, rough].into_iter().flatten().min_by(|a: &(f64, _), b| a.0.total_cmp(&b.0));
                return self.answer(
                    best.map(|(_, ways)| ways),
                    Some(prices.bound.max(self.least(objective).0)),
                    objective,
                );
            };
            best = combined.best(objective);
            let needed = best.as_ref().map_or(worst.min(limits[objective]), |(value, _)| *value)
                - prices.bound
                + rounding;
            if needed < combined.least_beyond {
                return self.answer(best.map(|(_, ways)| ways), None, objective);
            }
            allowance = (2.0 * allowance).max(combined.least_beyond).min(needed);
        }
    }

    /// Every point of the front, unless there are too many.
    pub fn front(&self, limits: Point, is_cancelled: &dyn Fn() -> bool) -> Option<Vec<Allocation>> {
        let excesses = self.points.iter().map(|ways| vec![0.0; ways.len()]).collect();
        let combined = Combination { points: &self.points, excesses, limits, is_cancelled }.combined(
            0.0,
            MOST_TRIED_FOR_FRONT,
            None,
        )?;
        let front =
            Some(combined.front()).filter(|front| front.len() * self.points.len() <= MOST_TRIED_FOR_FRONT)?;
        Some(front.into_iter().map(|place| self.allocation(&combined.ways(place))).collect())
    }
}
