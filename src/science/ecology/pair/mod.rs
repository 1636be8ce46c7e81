//! Two competing species (Hughes and Roughgarden 1998, PNAS 95: 6837–6842).
//!
//! In discrete time Nᵢ′ = Nᵢ + rᵢ Nᵢ (Kᵢ − Nᵢ − αᵢⱼ Nⱼ) / Kᵢ + zᵢ, and in continuous time
//! dNᵢ = rᵢ Nᵢ (Kᵢ − Nᵢ − αᵢⱼ Nⱼ) / Kᵢ dt + σ dWᵢ.

mod continuous;
mod invasion;
mod model;
mod noise;
mod paths;
mod resident;
mod simulation;
mod theory;
mod upset;

pub use invasion::{Alone, Regime};
pub use model::Pair;
pub use noise::{Entry, Environment, Noise};
pub use paths::Path;
pub use simulation::{Fate, Run, simulate};
pub use theory::{Mode, Moments, response_and_self_terms};
pub use upset::{Overshoot, Upset};
