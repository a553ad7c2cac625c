//! Scaling and squaring for small, stiff chains, such as those with repair.
//!
//! The matrix of one short step, failure state included, is squared again and again. Every entry
//! is a sum of positive terms, and rescaling each row to sum to 1 stops rounding from compounding.

use super::Survival;
use super::chain::Chain;
use super::solver::Transient;

/// The mass in each working state and, last, the mass that has failed.
type Row = Vec<f64>;

pub struct Squaring {
    chain: Chain,
    /// `powers[i]` carries the chain across 2^i ticks of its clock.
    powers: Vec<Vec<Row>>,
}

impl Squaring {
    /// Where mass from `state` is after `ticks` ≤ 1, by uniformisation.
    fn short_step(chain: &Chain, state: usize, ticks: f64) -> Row {
        let states = chain.state_count();
        let (mut mass, mut next) = (chain.mass_in(state), vec![0.0; states]);
        let (mut row, mut failed, mut weight) = (vec![0.0; states + 1], 0.0, (-ticks).exp());
        // Enough jumps to reach the farthest state, and 18 more: 1/18! is below rounding.
        for jumps in 1..=states + 18 {
            add_scaled(&mut row, weight, &mass);
            row[states] += weight * failed;
            failed += chain.jump(&mass, &mut next);
            std::mem::swap(&mut mass, &mut next);
            weight *= ticks / jumps as f64;
        }
        row
    }

    fn power(&mut self, exponent: usize) -> &[Row] {
        while self.powers.len() <= exponent {
            let last = &self.powers[self.powers.len() - 1];
            let squared = last.iter().map(|row| {
                let mut next = row.clone();
                advance(row, last, &mut next);
                let total: f64 = next.iter().sum();
                next.iter_mut().for_each(|mass| *mass /= total);
                next
            });
            self.powers.push(squared.collect());
        }
        &self.powers[exponent]
    }
}

fn add_scaled(sum: &mut [f64], factor: f64, values: &[f64]) {
    sum.iter_mut().zip(values).for_each(|(sum, value)| *sum += factor * value);
}

/// next = row · matrix, where what has failed stays failed.
fn advance(row: &[f64], matrix: &[Row], next: &mut [f64]) {
    next.fill(0.0);
    next[matrix.len()] = row[matrix.len()];
    row.iter().zip(matrix).for_each(|(&mass, from_there)| add_scaled(next, mass, from_there));
}

impl Transient for Squaring {
    fn new(chain: Chain) -> Self {
        let one_tick = (0..chain.state_count()).map(|state| Self::short_step(&chain, state, 1.0));
        Self { powers: vec![one_tick.collect()], chain }
    }

    fn at(&mut self, time: f64, _give_up: &dyn Fn() -> bool) -> Option<Survival> {
        let ticks = (time * self.chain.jump_rate()).min(f64::MAX);
        let mut row = Self::short_step(&self.chain, 0, ticks.fract());
        let mut next = row.clone();
        let (mut whole, mut exponent) = (ticks.trunc(), 0);
        while whole > 0.0 {
            let half = (whole / 2.0).trunc();
            if whole > 2.0 * half {
                advance(&row, self.power(exponent), &mut next);
                std::mem::swap(&mut row, &mut next);
            }
            (whole, exponent) = (half, exponent + 1);
        }
        let failed = row.pop()?;
        Some(Survival::new(row.iter().sum(), failed))
    }

    fn size(&self) -> usize {
        self.powers.len() * self.chain.state_count().pow(2)
    }
}
