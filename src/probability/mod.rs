//! Probabilities that keep their digits at both ends, and the Markov chains that yield them.

mod backward;
mod chain;
mod estimate;
mod powers;
mod solver;
mod sparse;
mod squaring;
mod survival;
mod trials;
mod uniformisation;

pub use chain::Markov;
pub use estimate::{Estimate, Z_95};
pub use powers::Powers;
pub use solver::Solver;
pub use survival::Survival;
pub use trials::{Stream, Trials, in_rounds, stream};

#[cfg(test)]
mod tests;
