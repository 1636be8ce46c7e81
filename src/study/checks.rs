//! Limits that several labs share.

use crate::{Error, scenario::Scenario};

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

/// Refuses a range that runs backwards, at whichever of its `keys` was set.
pub fn check_range(s: &Scenario, [low, high]: [&str; 2], [lo, hi]: [f64; 2]) -> Result<(), Error> {
    let backwards = || tr!("the range {lo} to {hi} runs backwards.", lo, hi);
    if lo > hi { Err(Error::at(if s.is_set(high) { high } else { low }, backwards())) } else { Ok(()) }
}

/// Refuses, at `key`, lists whose `lengths` make more than `most` curves.
pub fn check_curves(key: &str, lengths: [usize; 3], most: usize) -> Result<(), Error> {
    match lengths.iter().product::<usize>() > most {
        true => Err(Error::at(key, tr!("these lists make more than {most} curves.", most))),
        false => Ok(()),
    }
}
