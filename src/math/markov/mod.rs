//! Continuous-time Markov chains, and the methods that solve them.

mod backward;
mod chain;
mod powers;
mod solver;
mod sparse;
mod squaring;
mod uniformisation;

pub use chain::Markov;
pub use powers::Powers;
pub use solver::Solver;
