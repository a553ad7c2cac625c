//! Redundancy Explorer compares fault-tolerance schemes.
//!
//! A [`Design`] gives the numbers of the window and the commands. Its parameters, schemes and
//! measures go by the names in `docs/models.md`.
//!
//! ```
#![doc = include_str!("../examples/sixth_module.rs")]
//! ```
#![warn(missing_docs)]

mod api;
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
mod id;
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

pub use api::{Design, Error, measure_keys, scheme_ids};
pub use cli::run;
