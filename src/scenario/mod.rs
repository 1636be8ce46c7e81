//! A scenario: the checked values of one lab's parameters. The link is its only stored form.

#[macro_use]
mod choose;
#[macro_use]
mod settings;
#[macro_use]
mod param;

pub mod common;
mod consistent;
pub mod link;
mod types;
mod values;
mod vary;

pub use choose::Choose;
pub use consistent::consistent;
pub use param::{ANY, Condition, Conditions, Kind, Param, Place};
pub use settings::{Part, Seed};
pub use types::Value;
pub use values::{Scenario, VERSION};
