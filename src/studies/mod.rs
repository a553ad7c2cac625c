//! A design in, charts and tables out.

mod charts;
pub mod choose;
mod comparison;
pub mod diversity;
pub mod lab;
pub mod partitioning;
mod plot;
mod purging;
mod sweep;
mod verdict;
mod x_axis;

pub use charts::{ChartId, NamedChart, Page, Summary, Zoomed};
pub use comparison::{Cell, Comparison, Row, columns};
pub use purging::{PURGING_PAGES, purging_summary};
pub use verdict::{caveats, verdict};

#[cfg(test)]
mod tests;
