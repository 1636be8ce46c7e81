//! Finds a system's modes, and looks into repeated ones on the edge of stability. If one is defective, one
//! lasting disturbance feeds another, which then grows as a power of time.

use super::{Linear, Stability, Time};
use crate::numeric::{
    balance::Balanced,
    defect::{is_defective, mean_value},
    dense::{Matrix, largest},
    spectrum::{Eigenvectors, Estimate, estimates},
};

/// The work allowed, as the summed cubes of the blocks' sizes: four matrices of the largest size.
const BUDGET: f64 = 5e8;

impl Linear {
    /// `None` if an entry is missing or the eigenvalue solver gives up.
    pub fn new(matrix: Matrix, time: Time) -> Option<Self> {
        let mut system = Self { modes: estimates(&matrix)?, matrix, time };
        if matches!(system.stability(), Stability::Neutral | Stability::Undecidable) {
            examine(&mut system);
        }
        Some(system)
    }
}

/// The places of the modes on the edge, in sets that rounding cannot tell apart, without the lone ones.
fn repeated_on_edge(system: &Linear) -> Vec<Vec<usize>> {
    let modes = &system.modes;
    let mut left =
        Vec::from_iter((0..modes.len()).filter(|&i| system.stability_of(&modes[i]) != Stability::Stable));
    let mut sets = Vec::new();
    while let Some(first) = left.pop() {
        let (mut set, mut next) = (vec![first], 0);
        while let Some(&member) = set.get(next) {
            set.extend(left.extract_if(.., |other| modes[member].overlaps(&modes[*other])));
            next += 1;
        }
        sets.extend((set.len() > 1).then_some(set));
    }
    sets
}

/// The copies' common value, exactly 0, 1 or −1 if it is real.
fn edge_value(copies: &[Estimate], time: Time) -> [f64; 2] {
    let mean = mean_value(copies);
    match time {
        _ if copies.iter().all(Estimate::is_complex) => mean,
        Time::Continuous => [0.0; 2],
        Time::Discrete => [mean[0].signum(), 0.0],
    }
}

/// The rounding error of a well-behaved eigenvalue of the copies' block; `None` if they lie in several.
fn shared_rounding(balanced: &Balanced, copies: &[Estimate]) -> Option<f64> {
    let rows = &balanced.blocks[copies[0].block];
    let rounding = f64::EPSILON * largest(balanced.block(rows).as_slice()) * (rows.len() + 2) as f64;
    copies.iter().all(|copy| copy.block == copies[0].block).then_some(rounding)
}

fn is_worth_examining(system: &Linear, balanced: &Balanced, copies: &[Estimate]) -> bool {
    if copies.iter().all(|copy| copy.is_sharp) {
        return true;
    }
    // Blurred copies may all lie inside the edge, unless their mean is on it.
    let mean = Estimate { value: mean_value(copies), ..copies[0] };
    shared_rounding(balanced, copies)
        .is_some_and(|rounding| system.excess(&mean, 0.0).abs() <= 4.0 * rounding)
}

/// Looks into the eigenvectors of a system whose eigenvalues leave it on the edge.
fn examine(system: &mut Linear) {
    let sets = repeated_on_edge(system);
    if sets.is_empty() {
        return;
    }
    let balanced = Balanced::new(&system.matrix);
    let cost: f64 = balanced.blocks.iter().map(|rows| rows.len().pow(3) as f64).sum();
    let mut budget = BUDGET;
    for set in sets {
        let copies = Vec::from_iter(set.iter().map(|&place| system.modes[place]));
        if !is_worth_examining(system, &balanced, &copies) {
            continue;
        }
        budget -= cost;
        let value = edge_value(&copies, system.time);
        let found = match (budget >= 0.0).then(|| is_defective(&balanced, value, &copies)).flatten() {
            Some(true) => Eigenvectors::TooFew,
            Some(false) => Eigenvectors::Enough,
            None => Eigenvectors::Unknown,
        };
        set.into_iter().for_each(|place| system.modes[place].eigenvectors = found);
    }
}
