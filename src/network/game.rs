//! The paper's Monte Carlo game (equations 26 and 27).
//!
//! Modules are drawn one by one, each with a chance proportional to its rate and failed ones
//! included, until the computer fails. Time enters afterwards, as the draws are Poisson.

use super::{Kind, Network};
use crate::probability::{Estimate, Trials, in_rounds, stream};
use rand::Rng;
use rand_distr::Distribution;
use rand_distr::weighted::WeightedAliasIndex;
use statrs::function::gamma::gamma_lr;
use std::convert::Infallible;
use std::ops::Range;

/// The games that share a generator.
const BATCH: u64 = 500;

#[derive(PartialEq)]
pub struct Tally {
    pub runs: u64,
    /// How many games ended at the first draw, the second, and so on.
    ended_at: Vec<u64>,
    /// P_k, the chance that the k-th draw is the fatal one, from k = 1 on.
    pub fatal_draws: Vec<Estimate>,
    /// The first draw at which a game could end, whether or not one did.
    earliest_end: usize,
    total_rate: f64,
}

/// What a game is played on. A unit's wrong lane is 1 to 3, or 0 if it has none.
struct Board<'a> {
    network: &'a Network,
    /// Each module's unit and lane.
    modules: Vec<(usize, u8)>,
    draw: WeightedAliasIndex<f64>,
    /// The units that each one's wrong lane spreads to.
    spreads_to: Vec<Vec<usize>>,
}

impl<'a> Board<'a> {
    /// `None` if no module can fail.
    fn new(network: &'a Network) -> Option<Self> {
        let units = network.units();
        let mortal = (0..units.len()).filter(|&unit| units[unit].rate > 0.0);
        let modules: Vec<_> = mortal
            .flat_map(|unit| (1..=units[unit].kind.modules() as u8).map(move |lane| (unit, lane)))
            .collect();
        let draw =
            WeightedAliasIndex::new(modules.iter().map(|&(unit, _)| units[unit].rate).collect()).ok()?;
        let mut spreads_to = vec![Vec::new(); units.len()];
        for (index, unit) in units.iter().enumerate() {
            network.lane_inputs(unit).for_each(|input| spreads_to[input].push(index));
        }
        Some(Self { network, modules, draw, spreads_to })
    }

    fn play_batch(&self, games: u64, mut random: impl Rng, ended_at: &mut Vec<u64>) {
        let (mut wrong_lane, mut spoilt) = (vec![0; self.spreads_to.len()], Vec::new());
        for _ in 0..games {
            let mut draws = 0;
            while self.survives(self.modules[self.draw.sample(&mut random)], &mut wrong_lane, &mut spoilt) {
                draws += 1;
            }
            ended_at.resize(ended_at.len().max(draws + 1), 0);
            ended_at[draws] += 1;
            spoilt.drain(..).for_each(|unit| wrong_lane[unit] = 0);
        }
    }

    /// Fails one module, and follows its lane downstream. `spoilt` lists the units with a wrong lane.
    fn survives(&self, (unit, lane): (usize, u8), wrong_lane: &mut [u8], spoilt: &mut Vec<usize>) -> bool {
        let mut spoil = |unit: usize, spoilt: &mut Vec<usize>| {
            if wrong_lane[unit] == 0 {
                wrong_lane[unit] = lane;
                spoilt.push(unit);
            }
            wrong_lane[unit] == lane
        };
        let mut next = spoilt.len();
        let mut is_alive = self.network.units()[unit].kind != Kind::N && spoil(unit, spoilt);
        while is_alive && next < spoilt.len() {
            is_alive = self.spreads_to[spoilt[next]].iter().all(|&fed| spoil(fed, spoilt));
            next += 1;
        }
        is_alive
    }
}

impl Tally {
    /// Plays on all cores. `go_on` hears what share is done, and stops the play by saying no.
    pub fn play(network: &Network, games: Trials, go_on: impl FnMut(f32) -> bool) -> Self {
        let has_lone_module = network.units().iter().any(|unit| unit.kind == Kind::N && unit.rate > 0.0);
        let earliest_end = if has_lone_module { 1 } else { 2 };
        let tally = Self {
            runs: games.runs,
            ended_at: Vec::new(),
            fatal_draws: Vec::new(),
            earliest_end,
            total_rate: network.total_rate(),
        };
        let Some(board) = Board::new(network) else { return tally };

        let play = |batches: Range<u64>| {
            let mut ended_at = Vec::new();
            for batch in batches {
                board.play_batch(
                    BATCH.min(games.runs - batch * BATCH),
                    stream(games.seed, batch),
                    &mut ended_at,
                );
            }
            Ok::<_, Infallible>(ended_at)
        };
        let Ok((ended_at, batches)) = in_rounds(games.runs.div_ceil(BATCH), play, go_on);
        let runs = games.runs.min(batches * BATCH);
        let fatal_draws = ended_at.iter().map(|&count| Estimate::of_count(count, runs)).collect();
        Self { runs, ended_at, fatal_draws, ..tally }
    }

    /// Q(t) = Σ P_k · P(at least k draws by t).
    pub fn unreliability(&self, hours: f64) -> Estimate {
        let mean = self.total_rate * hours;
        let ended = (1..).zip(&self.ended_at).filter(|(_, count)| **count > 0);
        Estimate::of_mean(
            ended.map(|(k, &count)| (at_least(k, mean), count)),
            self.runs,
            at_least(self.earliest_end, mean),
        )
    }
}

/// The upper tail of Poisson's law.
fn at_least(count: usize, mean: f64) -> f64 {
    match mean {
        // statrs rounds the tail to 0 here, where its first term is all of it.
        ..1e-12 => (1..=count).map(|k| mean / k as f64).product(),
        1e12.. => 1.0,
        _ => gamma_lr(count as f64, mean),
    }
}
