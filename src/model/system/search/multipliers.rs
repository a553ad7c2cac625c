//! Lagrange multipliers for the limits (Everett, 1963), which bound the optimum from below.
//!
//! With a price on each limited coordinate, every item simply takes its cheapest way. No system within the
//! limits can beat that total, less the price of the limits themselves.

use super::pareto::{Point, sum};

const ELLIPSOID_STEPS: usize = 250;

pub struct Prices {
    /// 1 for the objective, and a multiplier for each limit.
    pub weights: Point,
    pub bound: f64,
    /// The size of the terms that make up `bound`, which tells its rounding error.
    pub magnitude: f64,
}

pub fn weighted(weights: Point, point: Point) -> f64 {
    weights.iter().zip(point).map(|(weight, value)| weight * value).sum()
}

struct Relaxation<'a> {
    items: &'a [Vec<Point>],
    objective: usize,
    /// The limited coordinates, each with its limit.
    limits: Vec<(usize, f64)>,
}

impl Relaxation<'_> {
    /// With the prices of the whole limits: the bound, and by what share the cheapest ways pass each limit.
    fn at(&self, prices: &[f64]) -> (Prices, Vec<f64>) {
        let mut weights = [0.0; 4];
        weights[self.objective] = 1.0;
        self.limits
            .iter()
            .zip(prices)
            .for_each(|(&(coordinate, limit), price)| weights[coordinate] = price / limit);
        let cheapest = |ways: &Vec<Point>| {
            ways.iter()
                .fold((f64::INFINITY, [0.0; 4]), |best, &way| {
                    Some((weighted(weights, way), way)).filter(|own| own.0 < best.0).unwrap_or(best)
                })
                .1
        };
        let total = self.items.iter().map(cheapest).fold([0.0; 4], sum);
        let (magnitude, of_limits) =
            (weighted(weights, total), prices.iter().take(self.limits.len()).sum::<f64>());
        let excesses =
            self.limits.iter().map(|&(coordinate, limit)| total[coordinate] / limit - 1.0).collect();
        (Prices { weights, bound: magnitude - of_limits, magnitude: magnitude.max(of_limits) }, excesses)
    }

    /// Roughly the price at which one limit is kept, if there are no others.
    fn lone_price(&self, index: usize) -> f64 {
        let is_passed = |price: f64| {
            self.at(&Vec::from_iter((0..3).map(|other| if other == index { price } else { 0.0 }))).1[index]
                > 0.0
        };
        let mut exponents = [-250.0, 120.0_f64];
        for _ in 0..10 {
            let middle = exponents[0].midpoint(exponents[1]);
            exponents[usize::from(!is_passed(10_f64.powf(middle)))] = middle;
        }
        if is_passed(0.0) { 10_f64.powf(exponents[1]) } else { 0.0 }
    }
}

/// Prices that give nearly the highest bound, by the ellipsoid method. Poor ones would cost only time.
pub fn prices(items: &[Vec<Point>], objective: usize, limits: Point) -> Prices {
    let limits: Vec<_> = limits
        .into_iter()
        .enumerate()
        .filter(|&(coordinate, limit)| coordinate != objective && limit.is_finite())
        .collect();
    let relaxation = Relaxation { items, objective, limits };
    let scale = (0..relaxation.limits.len()).map(|index| relaxation.lone_price(index)).fold(0.0, f64::max);
    // The method needs two dimensions or more; a spare one has no slope.
    let size = relaxation.limits.len().max(2);
    let n = size as f64;
    let mut centre = vec![0.5; size];
    let mut shape: Vec<Vec<f64>> =
        (0..size).map(|row| (0..size).map(|column| 1e4 * f64::from(row == column)).collect()).collect();
    let mut best = relaxation.at(&[]).0;
    for _ in 0..if scale > 0.0 { ELLIPSOID_STEPS * relaxation.limits.len() / 2 } else { 0 } {
        let mut slope = vec![0.0; size];
        if let Some(negative) = centre.iter().position(|&price| price < 0.0) {
            slope[negative] = 1.0;
        } else {
            let (found, excesses) = relaxation.at(&Vec::from_iter(centre.iter().map(|price| price * scale)));
            slope[..excesses.len()].copy_from_slice(&excesses);
            best = if found.bound > best.bound { found } else { best };
        }
        let dot = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
        let toward: Vec<f64> = shape.iter().map(|row| dot(row, &slope)).collect();
        let Some(length) = Some(dot(&toward, &slope).sqrt()).filter(|length| length.is_normal()) else {
            break;
        };
        for row in 0..size {
            centre[row] += toward[row] / length / (n + 1.0);
            for column in 0..size {
                shape[row][column] = n * n / (n * n - 1.0)
                    * (shape[row][column]
                        - 2.0 / (n + 1.0) * toward[row] * toward[column] / (length * length));
            }
        }
    }
    best
}
