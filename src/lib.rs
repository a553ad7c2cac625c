//! Redundancy Explorer compares fault-tolerance schemes.
//!
//! A [`Design`] gives the numbers of the window and the commands. Its parameters, schemes and
//! measures go by the names in `docs/models.md`.
//!
//! ```
#![doc = include_str!("../examples/sixth_module.rs")]
//! ```
#![warn(missing_docs)]
// Without the window, the parts of the other folders that only it uses are left over.
#![cfg_attr(not(feature = "window"), allow(dead_code, unused_imports))]

mod api;
#[cfg(feature = "window")]
mod app;
mod chart;
mod cli;
mod design;
mod export;
mod jobs;
mod math;
mod model;
mod pages;
mod text;
#[doc(hidden)]
pub mod workloads;

#[cfg(test)]
mod testing;

pub use api::{Design, Error, measure_keys, scheme_ids};
pub use cli::run;
