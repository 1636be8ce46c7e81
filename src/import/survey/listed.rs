//! The order in which a table lists its times, though a plot may have missed some.

use std::collections::BTreeSet;

use super::Roles;
use crate::import::profile::Frame;

/// For each level of `column`, its place from 0. It comes after whatever it follows in any one series, and otherwise
/// as it first appears. Where series disagree, that first appearance decides.
pub fn places(frame: &Frame, roles: &Roles, column: usize) -> Vec<usize> {
    let (series, levels) = (frame.groups_of(&roles.series()), frame.groups(column));
    let (mut latest, mut steps) = (vec![None; series.count()], BTreeSet::new());
    for (&own, &level) in series.of_row.iter().zip(&levels.of_row) {
        let before = latest[own as usize].replace(level as usize);
        steps
            .extend(before.filter(|&before| before != level as usize).map(|before| (before, level as usize)));
    }
    let mut waiting_for = vec![0; levels.count()];
    steps.iter().for_each(|&(_, next)| waiting_for[next] += 1);
    let mut ready = BTreeSet::from_iter((0..levels.count()).filter(|&level| waiting_for[level] == 0));
    let (mut places, mut placed) = (vec![0; levels.count()], 0);
    while let Some(level) = ready.pop_first() {
        (places[level], placed) = (placed, placed + 1);
        for &(_, next) in steps.range((level, 0)..(level + 1, 0)) {
            waiting_for[next] -= 1;
            ready.extend((waiting_for[next] == 0).then_some(next));
        }
    }
    if placed == places.len() { places } else { (0..places.len()).collect() }
}
