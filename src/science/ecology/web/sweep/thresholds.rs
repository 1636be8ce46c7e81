//! Locates the values at which a species enters or leaves, and at which cycles begin or end.
//!
//! Near a threshold a run never settles. So a steady community is followed by its equilibrium, until an eigenvalue
//! or an invasion rate changes sign, and a moving one by the mean growth of a rare invader.

use serde::{Deserialize, Serialize};

use super::{Outcome, Sweep};
use crate::ecology::web::{Course, Equilibrium};

/// A threshold of an equilibrium is bracketed to this share of its value.
const FINE: f64 = 1e-8;
/// One that takes a run at each try, to this.
const COARSE: f64 = 3e-4;
/// How far beyond a threshold the new state is looked for, as a share of the range.
const BEYOND: f64 = 1e-5;
/// The most thresholds that are looked for between two neighbouring values.
const MOST_CROSSINGS: usize = 12;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Shift {
    Enters(usize),
    Leaves(usize),
    Cycles,
    Settles,
    /// From one steady state of the same species to another.
    Jumps,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Change {
    pub x: f64,
    pub shift: Shift,
    /// Whether it was found in motion that does not repeat, and so is only about there.
    pub is_rough: bool,
    /// Whether the community leaps to its new state there.
    pub is_abrupt: bool,
}

/// Every way in which `after` differs from `before`.
fn shifts(before: &Outcome, after: &Outcome) -> Vec<Shift> {
    let differing = (0..before.persists.len().min(after.persists.len()))
        .filter(|&i| before.persists[i] != after.persists[i]);
    let mut shifts = Vec::from_iter(
        differing.map(|i| if after.persists[i] { Shift::Enters(i) } else { Shift::Leaves(i) }),
    );
    if before.is_steady() != after.is_steady() && !after.has_halted() {
        shifts.push(if after.is_steady() { Shift::Settles } else { Shift::Cycles });
    }
    shifts
}

fn note(changes: &mut Vec<Change>, x: f64, shifts: Vec<Shift>, is_abrupt: bool) {
    changes.extend(shifts.into_iter().map(|shift| Change { x, shift, is_rough: false, is_abrupt }));
}

/// Whether `place` could have come from `from` without a jump.
fn is_near(place: &Equilibrium, from: &Outcome, share: f64) -> bool {
    let Some(before) = &from.equilibrium else { return false };
    let is_close = |i: usize| {
        (place.abundances[i] - before[i]).abs()
            <= share * before[i].max(place.abundances[i]).max(0.1 * from.usual[i])
    };
    (0..before.len()).all(is_close)
}

/// Whether a community would stay at `place`, with traces of the `candidates` about.
pub(super) fn holds(place: &Equilibrium, candidates: &[bool]) -> bool {
    let is_neutral_cycle = place.max_real_within() == 0.0 && place.spirals();
    place.max_real_within() <= 0.0
        && !is_neutral_cycle
        && (0..candidates.len()).all(|i| !candidates[i] || place.invasion[i] <= 0.0)
}

impl Sweep<'_> {
    /// Leads the community of `from` on to the next value, and finds the thresholds on the way.
    /// `samples` are the runs from the web's own start at the two values.
    pub fn step(&self, from: &Outcome, samples: [&Outcome; 2]) -> (Outcome, Vec<Change>) {
        let [here, next] = samples;
        let is_smooth = !from.is_steady()
            && !here.has_halted()
            && !next.has_halted()
            && !from.is_apart_from(here)
            && !here.is_apart_from(next);
        if from.has_halted() || is_smooth {
            return (next.clone(), Vec::new());
        }
        let mut changes = Vec::new();
        let reached = self.cross(from, next.x, &mut changes);
        // An end of the range is often a degenerate case, such as no deaths at all.
        changes.retain(|change| {
            self.range.iter().all(|end| (change.x - end).abs() > 1e-7 * (self.range[1] - self.range[0]))
        });
        (reached, changes)
    }

    fn width(&self) -> f64 {
        self.range[1] - self.range[0]
    }

    fn is_bracketed(&self, a: f64, b: f64, share: f64) -> bool {
        (a - b).abs() <= share * a.abs().max(b.abs()).max(1e-4 * self.width())
    }

    /// Follows a steady community's equilibrium towards `x`, for as long as it holds.
    fn walk(&self, from: &Outcome, x: f64) -> Outcome {
        let (mut here, mut stride) = (from.clone(), x - from.x);
        for _ in 0..200 {
            let next = if stride.abs() >= (x - here.x).abs() { x } else { here.x + stride };
            let place =
                here.equilibrium.as_ref().and_then(|guess| Equilibrium::of_members(&self.web(next), guess));
            match place.filter(|place| is_near(place, &here, 0.3) && holds(place, &here.candidates())) {
                Some(place) => (here, stride) = (here.at_rest(next, &place), 1.2 * stride),
                None if self.is_bracketed(here.x, next, FINE) => break,
                None => stride = (next - here.x) / 2.0,
            }
            if here.x == x {
                break;
            }
        }
        here
    }

    /// What takes over from `edge` just beyond it, towards `x`, if that grows out of it without a jump.
    fn successor(&self, edge: &Outcome, x: f64) -> Option<Outcome> {
        let reach = (BEYOND * self.width()).min(1e-4 * edge.x.abs().max(1e-3 * self.width()));
        let beyond = edge.x + (x - edge.x).clamp(-reach, reach);
        let place = Equilibrium::uninvadable(
            &self.web(beyond),
            edge.equilibrium.as_ref()?,
            &edge.usual,
            &edge.candidates(),
        )?;
        let there = edge.at_rest(beyond, &place);
        match holds(&place, &edge.candidates()) {
            _ if !is_near(&place, edge, 0.05) => None,
            true => Some(there),
            false => place.spirals().then_some(Outcome { course: Course::Unsettled, ..there }),
        }
    }

    /// The mean growth of `invader`, when rare, among the species that persist in `residents`. Also whether those repeat.
    fn invasion_rate(&self, residents: &Outcome, invader: usize, x: f64) -> Option<(f64, bool)> {
        let mut flow = self.flow(residents, x, &|species| residents.persists[species] && species != invader);
        let fate = self.follow(&mut flow, x, 8);
        let span = match (fate.course, &fate.equilibrium) {
            (Course::Settles, Some(place)) => return Some((place.invasion[invader], true)),
            (Course::Cycles(period), _) => 4.0 * period,
            _ => fate.late.as_ref()?.length,
        };
        // So far down, it has no effect on the others, and room to rise.
        let depth = -1e4;
        flow.shift(|species, log| if species == invader { depth } else { log });
        flow.allow(flow.spent().max(10_000) * 4);
        flow.advance(span, None).ok()?;
        Some(((flow.logs()[invader] - depth) / span, fate.period().is_some()))
    }

    /// Where `invader` begins to grow among the `residents`, between their value and `x`.
    fn invasion_threshold(&self, residents: &Outcome, invader: usize, x: f64) -> Option<(f64, bool)> {
        let rate = |x: f64| self.invasion_rate(residents, invader, x);
        let ([mut low, mut high], mut is_exact) = ([residents.x, x], true);
        // Just beside a threshold, a run may take a slow rise or fall for none. So the threshold can lie a little outside.
        let within = |x: f64| x.clamp(self.range[0], self.range[1]);
        let stride = (high - low).abs().max(0.01 * self.width()).copysign(high - low);
        if rate(low)?.0 > 0.0 {
            (low, high) = (within(low - stride), low);
        } else if rate(high)?.0 <= 0.0 {
            (low, high) = (high, within(high + stride));
        }
        if rate(low)?.0 > 0.0 || rate(high)?.0 <= 0.0 {
            return None;
        }
        while !self.is_bracketed(low, high, if is_exact { COARSE } else { 10.0 * COARSE }) {
            let middle = (low + high) / 2.0;
            let (growth, repeats) = rate(middle)?;
            *(if growth > 0.0 { &mut high } else { &mut low }) = middle;
            is_exact = repeats;
        }
        Some(((low + high) / 2.0, !is_exact))
    }

    /// Where `from` stops being what it is, short of `x`, by runs alone. For a cycle that ends abruptly.
    fn collapse(&self, from: &Outcome, mut x: f64) -> (f64, bool) {
        let mut here = from.clone();
        while !self.is_bracketed(
            here.x,
            x,
            if matches!(here.course, Course::Cycles(_)) { COARSE } else { 10.0 * COARSE },
        ) {
            let middle = self.led(&here, (here.x + x) / 2.0, 4);
            if middle.is_same_kind(from) { here = middle } else { x = middle.x }
        }
        ((here.x + x) / 2.0, !matches!(here.course, Course::Cycles(_)))
    }

    /// The thresholds between a moving community and what it becomes at the value of `to`.
    fn between(&self, from: &Outcome, to: &Outcome, changes: &mut Vec<Change>) {
        let mut abrupt = None;
        for shift in shifts(from, to) {
            let gradual = match shift {
                Shift::Enters(species) => self.invasion_threshold(from, species, to.x),
                Shift::Leaves(species) => self.invasion_threshold(to, species, from.x),
                _ => None,
            };
            let (x, is_rough) =
                gradual.unwrap_or_else(|| *abrupt.get_or_insert_with(|| self.collapse(from, to.x)));
            changes.push(Change { x, shift, is_rough, is_abrupt: gradual.is_none() });
        }
    }

    /// The same where it becomes steady. That state is followed back, and may lose its stability on the way.
    fn coming_to_rest(&self, from: &Outcome, to: &Outcome, changes: &mut Vec<Change>) {
        let (mut here, mut later) = (to.clone(), Vec::new());
        for _ in 0..MOST_CROSSINGS {
            let edge = self.walk(&here, from.x);
            let Some(before) = self.successor(&edge, from.x).filter(|_| edge.x != from.x) else { break };
            note(&mut later, edge.x, shifts(&before, &edge), false);
            here = before;
            if !here.is_steady() {
                break;
            }
        }
        self.between(from, &here, changes);
        changes.extend(later.into_iter().rev());
    }

    /// Leads `from` to the value `x`, and adds the thresholds on the way to `changes`.
    pub(super) fn cross(&self, from: &Outcome, x: f64, changes: &mut Vec<Change>) -> Outcome {
        let mut here = from.clone();
        for _ in 0..MOST_CROSSINGS {
            if !here.is_steady() || here.x == x {
                break;
            }
            let edge = self.walk(&here, x);
            if edge.x == x {
                return edge;
            }
            let gradual = self.successor(&edge, x);
            let reach = 1e-3 * self.width();
            here = gradual
                .clone()
                .unwrap_or_else(|| self.led(&edge, edge.x + (x - edge.x).clamp(-reach, reach), 8));
            let found = shifts(&edge, &here);
            let has_jumped = found.is_empty() && gradual.is_none() && !here.has_halted();
            let is_far = here
                .envelope
                .iter()
                .zip(&edge.envelope)
                .any(|(a, b)| (a[1] - b[1]).abs() > 0.1 * a[1].max(b[1]));
            note(
                changes,
                edge.x,
                if has_jumped && is_far { vec![Shift::Jumps] } else { found },
                gradual.is_none(),
            );
        }
        if here.has_halted() || (here.x == x && here.is_steady()) {
            return Outcome { x, ..here };
        }
        let there = self.led(&here, x, 2);
        // A first look may take a long passage for the end.
        let there =
            if there.is_same_kind(&here) || there.has_halted() { there } else { self.led(&there, x, 8) };
        match there.is_steady() {
            true if !here.is_steady() => self.coming_to_rest(&here, &there, changes),
            _ => self.between(&here, &there, changes),
        }
        there
    }
}
