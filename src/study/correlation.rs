//! A limit that several labs share.

use crate::Error;

/// Refuses a common correlation that `size` species cannot have.
pub fn check_correlation(key: &str, rho: f64, size: usize) -> Result<(), Error> {
    let least = -1.0 / (size - 1) as f64;
    if rho >= least - 1e-12 {
        return Ok(());
    }
    Err(Error::at(
        key,
        tr!(
            "{size} species cannot all be correlated by ρ = {rho}. The least possible is −1/(m − 1) = {least}.",
            size,
            rho,
            least
        ),
    ))
}
