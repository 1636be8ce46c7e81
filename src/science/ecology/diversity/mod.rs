//! Diversity and the stability of total biomass (Fowler, Laakso, Kaitala, Ruokolainen and Ranta
//! 2012, Ecology Letters 15: 1387–1396).
//!
//! With crowding Cᵢ = Σⱼ αᵢⱼ Nⱼ / Kᵢ,
//! - Ricker: Nᵢ′ = Nᵢ exp(rᵢ (1 − Cᵢ) + εᵢ)
//! - Maynard Smith–Slatkin: Nᵢ′ = Nᵢ rᵢ exp(εᵢ) / (1 + (rᵢ − 1) Cᵢ^bᵢ)

mod assembly;
mod community;
mod simulation;

pub use assembly::{Assembly, Tally};
pub use community::{Alone, Community, Competition, Forcing, Growth};
pub use simulation::{Outcome, Recording, Simulation};
