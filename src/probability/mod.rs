//! Probabilities that keep their digits at both ends, and the Markov chains that yield them.

mod chain;
mod estimate;
mod powers;
mod solver;
mod squaring;
mod survival;
mod uniformisation;

pub use chain::Markov;
pub use estimate::{Estimate, Z_95, stream};
pub use powers::Powers;
pub use solver::Solver;
pub use survival::Survival;

#[cfg(test)]
mod tests;
