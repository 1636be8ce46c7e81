//! Food webs: any species that grow, eat, compete and help one another, in continuous time.

pub mod body_size;
mod equilibrium;
mod fate;
mod flow;
mod isoclines;
mod kicks;
mod levels;
pub mod map;
mod model;
pub mod niche;
mod other_starts;
mod rates;
pub mod removal;
mod rhythm;
mod run;
mod shocks;
mod story;
mod stretch;
pub mod sweep;

pub use equilibrium::Equilibrium;
pub use fate::{Course, Fate};
pub use flow::{Flow, Halt};
pub use isoclines::isoclines;
pub use levels::{trophic_levels, unfounded};
pub use model::{Competition, Feeding, Species, Web};
pub use other_starts::other_ending;
pub use rates::Rates;
pub use run::Run;
pub use shocks::{Entry, Shocks};
pub use story::{Disturbance, Effort, Event, Story, TICKS};
pub use stretch::Stretch;
