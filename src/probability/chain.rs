//! Continuous-time Markov chains with one absorbing failure state.

use rustc_hash::FxHashMap;
use std::hash::Hash;

/// A system described by its states and the moves between them. Equal values share one solution.
pub trait Markov: PartialEq + 'static {
    type State: Copy + Eq + Hash;

    fn start(&self) -> Self::State;

    /// Reports each move out of `state`: its rate, and where it leads (`None` is failure).
    fn moves(&self, state: Self::State, report: impl FnMut(f64, Option<Self::State>));
}

#[derive(Clone, Copy)]
struct Move {
    from: u32,
    to: u32,
    rate: f64,
}

/// The working states that can be reached, numbered from the start state, 0.
pub struct Chain {
    moves: Vec<Move>,
    exit_rates: Vec<f64>,
    failure_rates: Vec<f64>,
    fastest: f64,
}

impl Chain {
    pub fn explore(system: &impl Markov) -> Self {
        let mut states = vec![system.start()];
        let mut numbers = FxHashMap::from_iter([(system.start(), 0)]);
        let (mut moves, mut exit_rates, mut failure_rates) = (Vec::new(), Vec::new(), Vec::new());
        while let Some(&state) = states.get(exit_rates.len()) {
            let from = exit_rates.len() as u32;
            let (mut exit_rate, mut failure_rate) = (0.0, 0.0);
            system.moves(state, |rate, next| {
                exit_rate += rate;
                match next {
                    None => failure_rate += rate,
                    Some(next) if rate > 0.0 => {
                        let to = *numbers.entry(next).or_insert_with(|| {
                            states.push(next);
                            states.len() as u32 - 1
                        });
                        moves.push(Move { from, to, rate });
                    }
                    Some(_) => {}
                }
            });
            exit_rates.push(exit_rate);
            failure_rates.push(failure_rate);
        }
        Self::new(moves, exit_rates, failure_rates)
    }

    fn new(moves: Vec<Move>, exit_rates: Vec<f64>, failure_rates: Vec<f64>) -> Self {
        // The floor keeps 1/Λ finite in a chain that has come to rest.
        let fastest = exit_rates.iter().copied().fold(f64::MIN_POSITIVE, f64::max);
        Self { moves, exit_rates, failure_rates, fastest }
    }

    pub fn state_count(&self) -> usize {
        self.exit_rates.len()
    }

    pub fn move_count(&self) -> usize {
        self.moves.len()
    }

    pub fn exit_rates(&self) -> &[f64] {
        &self.exit_rates
    }

    /// Λ, the rate of the Poisson clock at whose ticks the uniformised chain jumps.
    pub fn jump_rate(&self) -> f64 {
        self.fastest
    }

    /// All the mass in one state.
    pub fn mass_in(&self, state: usize) -> Vec<f64> {
        let mut mass = vec![0.0; self.state_count()];
        mass[state] = 1.0;
        mass
    }

    /// One jump of the uniformised chain, from `mass` into `next`. Returns the mass that failed.
    pub fn jump(&self, mass: &[f64], next: &mut [f64]) -> f64 {
        for ((next, mass), exit_rate) in next.iter_mut().zip(mass).zip(&self.exit_rates) {
            *next = mass * (self.fastest - exit_rate);
        }
        for &Move { from, to, rate } in &self.moves {
            next[to as usize] += mass[from as usize] * rate;
        }
        let tick = self.fastest.recip();
        next.iter_mut().for_each(|next| *next *= tick);
        mass.iter().zip(&self.failure_rates).map(|(mass, rate)| mass * rate).sum::<f64>() * tick
    }

    /// The chain on the states that `keep` marks, in the same order.
    pub fn restricted(&self, keep: &[bool]) -> Self {
        let mut kept_so_far = 0..;
        let numbers: Vec<Option<u32>> =
            keep.iter().map(|&keep| if keep { kept_so_far.next() } else { None }).collect();
        let renumbered = |&Move { from, to, rate }: &Move| {
            Some(Move { from: numbers[from as usize]?, to: numbers[to as usize]?, rate })
        };
        let moves = self.moves.iter().filter_map(renumbered).collect();
        Self::new(moves, kept(&self.exit_rates, keep), kept(&self.failure_rates, keep))
    }
}

pub fn kept(values: &[f64], keep: &[bool]) -> Vec<f64> {
    values.iter().zip(keep).filter(|(_, keep)| **keep).map(|(value, _)| *value).collect()
}
