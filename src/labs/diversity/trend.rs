//! The shape of a curve of medians over richness, as far as sampling error lets one say.

use crate::{
    numeric::{
        inference::Interval,
        statistics::{Z_95, normal_probability},
    },
    text::rounded,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Trend {
    Rises,
    Falls,
    /// Some size in between is above both ends.
    Humped,
    Dipped,
    Unclear,
}

/// 1 if `later` is above `earlier`, −1 if below, and 0 unless that holds at the two-sided `level`.
fn direction(earlier: &Interval, later: &Interval, level: f64) -> i8 {
    let change = later.change_from(earlier);
    let reach =
        if change.estimate > 0.0 { change.estimate - change.lower } else { change.upper - change.estimate };
    let p = 2.0 * normal_probability(-Z_95 * change.estimate.abs() / reach);
    let shows = rounded(earlier.estimate, 3) != rounded(later.estimate, 3);
    if p < level && shows { change.estimate.signum() as i8 } else { 0 }
}

impl Trend {
    /// From each size and its median, in any order. `None` without two sizes that have one.
    pub fn of(points: &[(f64, Interval)]) -> Option<Self> {
        let known = || points.iter().filter(|(_, median)| median.estimate.is_finite());
        let (fewest, first) = known().min_by(|a, b| a.0.total_cmp(&b.0))?;
        let (most, last) = known().max_by(|a, b| a.0.total_cmp(&b.0)).filter(|last| last.0 > *fewest)?;
        let between = Vec::from_iter(known().filter(|(size, _)| size > fewest && size < most));
        // Each size in between is another chance of a false turn.
        let level = 0.05 / between.len() as f64;
        let turn = between.iter().find_map(|(_, middle)| {
            match [direction(first, middle, level), direction(middle, last, level)] {
                [1, -1] => Some(Self::Humped),
                [-1, 1] => Some(Self::Dipped),
                _ => None,
            }
        });
        Some(turn.unwrap_or(match direction(first, last, 0.05) {
            1 => Self::Rises,
            -1 => Self::Falls,
            _ => Self::Unclear,
        }))
    }
}
