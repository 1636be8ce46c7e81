//! Two competing species in discrete time (Hughes and Roughgarden 1998, PNAS 95: 6837–6842).
//!
//! Nᵢ′ = Nᵢ + rᵢ Nᵢ (Kᵢ − Nᵢ − αᵢⱼ Nⱼ) / Kᵢ + zᵢ

mod model;
mod noise;
mod simulation;
mod theory;

pub use model::{Pair, Regime};
pub use noise::{Entry, Environment, Noise};
pub use simulation::{Fate, Run, simulate};
pub use theory::{Mode, Moments, response_and_self_terms};
