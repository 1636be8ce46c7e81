//! A web's long-run behaviour as one of its values changes.
//!
//! Each value is first run from the web's own start. The community is then led up through the values, and down
//! again, with a trace of each lost species let in. That finds the thresholds, and where the two ways differ.

mod branches;
mod outcome;
mod runs;
mod thresholds;

pub use branches::Branch;
pub use outcome::{Outcome, Sample};
pub use runs::Sweep;
pub use thresholds::{Change, Shift};
