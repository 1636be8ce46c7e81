//! From cells to each plot's censuses.
//!
//! Roles are proposed from a table's structure, the proposal is tested, and what is left open becomes a doubt.

mod censuses;
mod checks;
mod clock;
mod gather;
mod guess;
mod individuals;
mod options;
mod orientation;
mod proposal;
mod questions;
mod reading;
mod record_key;
mod roles;
mod suspects;
mod times;
mod wide;

pub use censuses::{PlotSeries, Survey, TimeScale};
pub use options::{Duplicates, Given, Layout, Options, Period, TimeOrder};
pub use reading::Reading;
pub use roles::{Abundance, NONE, Role, Roles};
