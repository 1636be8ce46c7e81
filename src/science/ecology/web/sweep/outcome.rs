//! Where a community ends up at one value of a sweep.

use serde::{Deserialize, Serialize};

use crate::ecology::web::{Course, Equilibrium, Fate, Flow};

const MOST_PEAKS: usize = 40;

/// Two ranges of abundance are alike if their ends are within this share of the larger.
const ALIKE: f64 = 0.12;

/// Where a community ends up at one value.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Outcome {
    pub x: f64,
    /// Chaos counts as `Unsettled`.
    pub course: Course,
    /// Empty if the course halts.
    pub persists: Vec<bool>,
    pub equilibrium: Option<Vec<f64>>,
    /// Each species' least and most in the long run.
    pub envelope: Vec<[f64; 2]>,
    /// The heights of each species' latest peaks, unless it settles.
    pub peaks: Vec<Vec<f64>>,
    /// Where it was last seen. Only a species that is not there at all has 0.
    pub(super) state: Vec<f64>,
    /// The most that each species has been.
    pub(super) usual: Vec<f64>,
}

/// The run from the web's own start at one value.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Sample {
    pub outcome: Outcome,
    /// Each species' least and most in the second half. Empty if the run halted.
    pub late: Vec<[f64; 2]>,
}

impl Outcome {
    pub(super) fn new(x: f64, fate: Fate, flow: &Flow) -> Self {
        let equilibrium = fate.equilibrium.map(|place| place.abundances);
        let (mut envelope, mut peaks) = (Vec::new(), Vec::new());
        for (species, &persists) in fate.persists.iter().enumerate() {
            let moving = fate.late.as_ref().filter(|_| persists && fate.course != Course::Settles);
            let rest = equilibrium.as_ref().map_or(0.0, |abundances| abundances[species]);
            envelope.push(moving.map_or([rest; 2], |late| late.extremes(species)));
            let all = moving.map(|late| late.peaks(species)).unwrap_or_default();
            peaks.push(all[all.len().saturating_sub(MOST_PEAKS)..].to_vec());
        }
        let usual = flow.highest.iter().map(|&log| libm::exp(log)).collect();
        Self {
            x,
            course: fate.course,
            persists: fate.persists,
            equilibrium,
            envelope,
            peaks,
            state: flow.traces(),
            usual,
        }
    }

    /// This community, moved to rest at `place`.
    pub(super) fn at_rest(&self, x: f64, place: &Equilibrium) -> Self {
        let n = &place.abundances;
        let keeps_trace =
            |species: usize| if self.state[species] > 0.0 { n[species].max(1e-100) } else { 0.0 };
        Self {
            x,
            course: Course::Settles,
            persists: n.iter().map(|&n| n > 0.0).collect(),
            equilibrium: Some(n.clone()),
            envelope: n.iter().map(|&n| [n; 2]).collect(),
            peaks: vec![Vec::new(); n.len()],
            state: (0..n.len()).map(keeps_trace).collect(),
            usual: self.usual.iter().zip(n).map(|(usual, n)| usual.max(*n)).collect(),
        }
    }

    pub fn is_steady(&self) -> bool {
        self.course == Course::Settles
    }

    pub fn has_halted(&self) -> bool {
        self.persists.is_empty()
    }

    pub(super) fn candidates(&self) -> Vec<bool> {
        self.state.iter().map(|&n| n > 0.0).collect()
    }

    /// Whether the same species persist, and both communities rest or both move.
    pub(super) fn is_same_kind(&self, other: &Self) -> bool {
        self.persists == other.persists && self.is_steady() == other.is_steady()
    }

    /// Whether the two are plainly different states. Motion that does not repeat never gives the same range twice.
    pub fn is_apart_from(&self, other: &Self) -> bool {
        let is_plain = |outcome: &Self| matches!(outcome.course, Course::Settles | Course::Cycles(_));
        match self.has_halted() || other.has_halted() {
            true => false,
            false if is_plain(self) && is_plain(other) => !self.is_like(other),
            false => !self.is_same_kind(other),
        }
    }

    /// Whether the two are, as far as can be seen, the same attractor.
    pub(super) fn is_like(&self, other: &Self) -> bool {
        let share = if self.is_steady() { 1e-3 } else { ALIKE };
        let is_near = |(a, b): (&[f64; 2], &[f64; 2])| {
            (0..2).all(|end| (a[end] - b[end]).abs() <= share * a[1].max(b[1]))
        };
        self.is_same_kind(other) && self.envelope.iter().zip(&other.envelope).all(is_near)
    }
}
