//! Scaling and squaring for small, stiff chains, such as those with repair.

use super::chain::{Chain, Solution, Transient};
use super::powers::{MassVector, Powers, add_scaled};
use crate::math::Survival;

pub struct Squaring {
    chain: Chain,
    /// The powers of the matrix for one mean time between jumps.
    powers: Powers,
}

impl Squaring {
    /// Where mass from `state` is after `ticks` ≤ 1, by uniformisation.
    fn short_step(chain: &Chain, state: usize, ticks: f64) -> MassVector {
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
}

impl Transient for Squaring {
    fn new(chain: Chain) -> Self {
        let one_tick = (0..chain.state_count()).map(|state| Self::short_step(&chain, state, 1.0));
        Self { powers: Powers::new(one_tick.collect()), chain }
    }

    fn at(&mut self, time: f64, _is_cancelled: &dyn Fn() -> bool) -> Option<Survival> {
        let ticks = (time * self.chain.jump_rate()).min(f64::MAX);
        let mut row = self.powers.advance(Self::short_step(&self.chain, 0, ticks.fract()), ticks);
        let failed = row.pop()?;
        Some(Survival::new(row.iter().sum(), failed))
    }
}

impl Solution for Squaring {
    fn size(&self) -> usize {
        self.powers.entries()
    }
}
