//! Numbers, units and names as people type them, and the files that hold them.

pub mod files;
pub mod names;
pub mod units;
