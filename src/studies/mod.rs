//! A design in, charts and tables out.

mod charts;
mod comparison;
mod plot;
mod purging;
mod sweep;
mod verdict;
mod x_axis;

pub use charts::{ChartId, NamedChart};
pub use comparison::{Cell, Comparison, Row, columns};
pub use purging::{ModelRow, PURGING_PAGES, purging_summary};
pub use verdict::{caveats, verdict};

#[cfg(test)]
mod tests;
