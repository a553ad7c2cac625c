//! Probabilities that keep their digits at both ends, and the Markov chains that yield them.

mod chain;
mod estimate;
mod solver;
mod squaring;
mod survival;
mod uniformisation;

pub use chain::Markov;
pub use estimate::Estimate;
pub use solver::Solver;
pub use survival::Survival;

#[cfg(test)]
mod tests;
