//! Searches for the richness at which the probability of coexistence is one half (Fig. 2).

use serde::{Deserialize, Serialize};

use super::Ensemble;

/// Replicates for the first, rough search, which brings the costly one close.
const SCOUTING: usize = 48;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Threshold {
    /// Interpolated between the last size at or above one half and the first below it.
    pub richness: f64,
    /// Whether the probability was still one half or more at the cap.
    pub is_capped: bool,
}

/// `probability(size, replicates)` estimates one point, or gives `None` to break the search off.
pub fn half_probability_richness(
    ensemble: &Ensemble,
    cap: usize,
    replicates: usize,
    probability: &mut dyn FnMut(usize, usize) -> Option<f64>,
) -> Option<Threshold> {
    let scouted =
        search(ensemble.guess_threshold(cap), cap, &mut |size| probability(size, replicates.min(SCOUTING)))?;
    search((scouted.richness as usize).max(2), cap, &mut |size| probability(size, replicates))
}

/// Gallops from `start` until one half is bracketed, then bisects.
fn search(start: usize, cap: usize, probability: &mut dyn FnMut(usize) -> Option<f64>) -> Option<Threshold> {
    // One species always persists, and the size past the cap stands in for an unknown failure.
    let (mut likely, mut unlikely) = ((1, 1.0), (cap + 1, f64::NAN));
    let (mut size, mut stride) = (start.min(cap), (start / 32).max(1));
    while unlikely.0 - likely.0 > 1 {
        let p = probability(size)?;
        let next = if p >= 0.5 {
            likely = (size, p);
            size + stride
        } else {
            unlikely = (size, p);
            size.saturating_sub(stride)
        };
        stride *= 2;
        size = match next {
            next if likely.0 < next && next < unlikely.0 => next,
            _ if unlikely.0 > cap => cap,
            _ => (likely.0 + unlikely.0) / 2,
        };
    }
    let is_capped = likely.0 == cap;
    let beyond = if is_capped { 0.0 } else { (likely.1 - 0.5) / (likely.1 - unlikely.1) };
    Some(Threshold { richness: likely.0 as f64 + beyond, is_capped })
}
