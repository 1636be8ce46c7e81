//! A scenario: the checked values of one lab's parameters. The link is its only stored form.

#[macro_use]
mod choose;
pub mod common;
pub mod link;
#[macro_use]
mod param;
mod values;
mod vary;

pub use choose::Choose;
pub use param::{ANY, Condition, Conditions, Kind, Param, Place};
pub use values::{Scenario, VERSION};
