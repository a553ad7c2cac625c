//! Schemes as machines of parts and wires, which can be broken by hand or by chance.
//!
//! Nothing here calls a scheme's formula, so each is a witness to the other.

mod catalogue;
mod health;
mod lifetime;
mod machine;
mod mission;
mod part;
mod purging;
mod script;
mod sliced;
mod switched;
mod tally;

pub use catalogue::{NotSimulated, Rig};
pub use health::{has, ones, rows_in};
pub use lifetime::Stock;
pub use machine::{Killer, Machine, Plan};
pub use mission::{Wanted, record};
pub use part::{Fault, Kind, Part};
pub use purging::{Improvement, Purging};
pub use script::{Act, BadStep, MOST_STEPS, Step};
pub use sliced::Sliced;
pub use switched::{Detection, Switch, Switched};
pub use tally::Deaths;

#[cfg(test)]
mod tests;
