//! A design in, charts and tables out.

mod blank;
mod charts;
pub mod choose;
mod comparison;
pub mod diversity;
pub mod lab;
pub mod partitioning;
mod plot;
mod purging;
mod summary;
mod sweep;
mod verdict;
mod warnings;
mod x_axis;

pub use blank::{beta_factor, settings_where};
pub use charts::{ChartId, NamedChart, Page, Zoomed};
pub use comparison::{Cell, Comparison, Row, columns};
pub use purging::{PURGING_PAGES, purging_summary};
pub use summary::Summary;
pub use verdict::verdict;
pub use warnings::{notes, warnings};

#[cfg(test)]
mod tests;
