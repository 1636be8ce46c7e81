//! From cells to each plot's censuses.
//!
//! Roles are proposed from a table's structure, the proposal is tested, and what is left open becomes a doubt.

mod censuses;
mod checks;
mod clock;
mod gather;
mod guess;
mod individuals;
mod listed;
mod moves;
mod options;
mod orientation;
mod parts;
mod plot_labels;
mod proposal;
mod questions;
mod reading;
mod record_key;
mod reshape;
mod roles;
mod shapes;
mod suspects;
mod times;
mod wide;
mod wrap;

pub use censuses::{PlotSeries, Survey, TimeScale};
pub use moves::{Moves, Split, Toggle};
pub use options::{Duplicates, Given, Layout, NONE, Options, Period, TimeOrder};
pub use reading::Reading;
pub use roles::{Abundance, Role, Roles};
