//! Food webs: any species that grow, eat, compete and help one another, in continuous time.

mod equilibrium;
mod fate;
mod flow;
mod isoclines;
mod levels;
mod model;
mod other_starts;
mod rates;
mod rhythm;
mod run;
mod shocks;
mod stretch;

pub use equilibrium::Equilibrium;
pub use fate::{Course, Fate};
pub use flow::{Flow, Halt};
pub use isoclines::isoclines;
pub use levels::{trophic_levels, unfounded};
pub use model::{Competition, Feeding, Species, Web};
pub use other_starts::other_ending;
pub use rates::Rates;
pub use run::{Disturbance, Event, Run, Story, TICKS};
pub use shocks::{Entry, Shocks};
pub use stretch::Stretch;
