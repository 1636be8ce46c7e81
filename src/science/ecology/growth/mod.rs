//! Fits Lotka–Volterra competition to counts through time.
//!
//! The model is d ln Nᵢ/dt = rᵢ − Σ bᵢⱼ Nⱼ, with bᵢⱼ = rᵢ αᵢⱼ/Kᵢ. It is fitted in r and b, in which it is
//! nearly linear, and in units that make the longest series and each species' highest count 1.

mod bootstrap;
mod coefficients;
mod curves;
mod errors;
mod evidence;
mod experiment;
mod fit;
mod guesses;
mod jars;
mod lag;
mod levelling;
mod own_curves;
mod scatter;
mod uncertainty;

pub use bootstrap::Bootstrap;
pub use coefficients::{Coefficients, Fate};
pub use curves::{MOST_SPECIES, Rates};
pub use errors::Errors;
pub use evidence::Spread;
pub use experiment::{Culture, Experiment};
pub use fit::Fit;
pub use uncertainty::{Footing, Quality, Standing};
