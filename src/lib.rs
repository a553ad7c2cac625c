//! Redundancy Explorer compares fault-tolerance schemes.
//!
//! Data flows one way: `parameters` → `schemes` → `measures` → `studies` → `chart`, which `app`
//! draws on the screen and `export` writes to a file. `docs/architecture.md` has the rest.

mod app;
mod chart;
mod choice;
mod circuit;
mod cli;
mod design;
mod diversity;
mod engine;
mod export;
mod files;
mod measures;
mod named;
mod network;
mod numeric;
mod parameters;
mod probability;
mod schemes;
mod simulation;
mod studies;
mod units;
#[doc(hidden)]
pub mod workloads;

#[cfg(test)]
mod testing;

pub use cli::run;
