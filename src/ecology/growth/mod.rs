//! Fits Lotka–Volterra competition to counts through time.
//!
//! The model is d ln Nᵢ/dt = rᵢ − Σ bᵢⱼ Nⱼ, with bᵢⱼ = rᵢ αᵢⱼ/Kᵢ. It is fitted in r and b, in which it is
//! nearly linear, and in units that make the longest series and each species' highest count 1.

mod curves;
mod experiment;
mod fit;
mod guesses;
mod uncertainty;

pub use curves::{MOST_SPECIES, Rates};
pub use experiment::{Culture, Errors, Experiment};
pub use fit::{Coefficients, Fit};
pub use uncertainty::{Footing, Quality, Standing};
