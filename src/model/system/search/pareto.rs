//! Dropping what is no better in any way than something else.

/// −ln R, cost, mass and power. Less is better in each.
pub type Point = [f64; 4];
pub const HAZARD: usize = 0;
pub const COST: usize = 1;

/// Costs or hazards this close, relatively, differ by rounding.
pub const SAME: f64 = 1e-12;

pub fn sum(a: Point, b: Point) -> Point {
    std::array::from_fn(|index| a[index] + b[index])
}

pub fn is_within(point: Point, limits: Point) -> bool {
    point.iter().zip(limits).all(|(value, limit)| *value <= limit)
}

/// Those of `items` that no other dominates. `also` is any further condition for the first of two to dominate
/// the second. `None` if more than `most` are left.
pub fn undominated<T>(
    mut items: Vec<T>,
    point: impl Fn(&T) -> Point,
    also: Option<Relation<T>>,
    most: usize,
) -> Option<Vec<T>> {
    items.sort_unstable_by(|a, b| point(a).partial_cmp(&point(b)).unwrap_or(std::cmp::Ordering::Equal));
    let needs_scan = also.is_some() || items.windows(2).any(|pair| point(&pair[0])[3] != point(&pair[1])[3]);
    // Of all that are kept so far, the least mass at each cost or below: by rising cost and falling mass.
    let (mut kept, mut stairs): (Vec<T>, Vec<[f64; 2]>) = Default::default();
    for item in items {
        let own @ [_, cost, mass, _] = point(&item);
        let place = stairs.partition_point(|step| step[0] <= cost);
        if place == 0 || stairs[place - 1][1] > mass {
            let first = stairs[..place].partition_point(|step| step[0] < cost);
            let covered = stairs[place..].partition_point(|step| step[1] >= mass);
            stairs.splice(first..place + covered, [[cost, mass]]);
        } else if !needs_scan
            || kept
                .iter()
                .rev()
                .any(|other| is_within(point(other), own) && also.is_none_or(|also| also(other, &item)))
        {
            continue;
        }
        kept.push(item);
        if kept.len() > most {
            return None;
        }
    }
    Some(kept)
}

/// By rising cost, those with a lower hazard than any that costs no more.
pub fn by_cost<T>(mut items: Vec<T>, hazard_and_cost: impl Fn(&T) -> [f64; 2]) -> Vec<T> {
    items.sort_by(|a, b| hazard_and_cost(a)[COST].total_cmp(&hazard_and_cost(b)[COST]));
    let mut front: Vec<T> = Vec::new();
    for item in items {
        let [hazard, cost] = hazard_and_cost(&item);
        match front.last().map(&hazard_and_cost) {
            Some([least, _]) if hazard >= least * (1.0 - SAME) => continue,
            Some([_, last]) if cost <= last * (1.0 + SAME) => drop(front.pop()),
            _ => {}
        }
        front.push(item);
    }
    front
}

type Relation<'a, T> = &'a dyn Fn(&T, &T) -> bool;
