//! Roots and integrals of functions that span hundreds of decades.

mod integral;
mod root;

pub use integral::area_under_decay;
pub use root::{first_rise_through_one, reach};
