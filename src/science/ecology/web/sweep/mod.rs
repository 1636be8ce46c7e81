//! A web's long-run behaviour as one of its values changes.
//!
//! Each value is first run from the web's own start. The community is then led up through the values, and down
//! again, with a trace of each lost species let in. That finds the thresholds, and where the two ways differ.

mod branches;
mod thresholds;

use serde::{Deserialize, Serialize};

pub use branches::Branch;
pub use thresholds::{Change, Shift};

use super::{Course, Equilibrium, Fate, Flow, Run, Story, TICKS, Web, flow::ROUGH_TOLERANCE, other_ending};

/// A lost species is let in again at this share of its usual abundance.
const TRACE: f64 = 1e-5;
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
    state: Vec<f64>,
    /// The most that each species has been.
    usual: Vec<f64>,
}

/// The run from the web's own start at one value.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Sample {
    pub outcome: Outcome,
    /// Each species' least and most in the second half. Empty if the run halted.
    pub late: Vec<[f64; 2]>,
}

impl Outcome {
    fn new(x: f64, fate: Fate, flow: &Flow) -> Self {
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
    fn at_rest(&self, x: f64, place: &Equilibrium) -> Self {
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

    fn candidates(&self) -> Vec<bool> {
        self.state.iter().map(|&n| n > 0.0).collect()
    }

    /// Whether the same species persist, and both communities rest or both move.
    fn is_same_kind(&self, other: &Self) -> bool {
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
    fn is_like(&self, other: &Self) -> bool {
        let share = if self.is_steady() { 1e-3 } else { ALIKE };
        let is_near = |(a, b): (&[f64; 2], &[f64; 2])| {
            (0..2).all(|end| (a[end] - b[end]).abs() <= share * a[1].max(b[1]))
        };
        self.is_same_kind(other) && self.envelope.iter().zip(&other.envelope).all(is_near)
    }
}

pub struct Sweep<'a> {
    /// The story, without shocks, at a value.
    pub story: &'a dyn Fn(f64) -> Story,
    /// The least and the most value.
    pub range: [f64; 2],
}

impl Sweep<'_> {
    /// With the death rates that hold at the end of the run.
    fn web(&self, x: f64) -> Web {
        let story = (self.story)(x);
        story.web_after(story.events_by(TICKS))
    }

    pub fn sample(&self, x: f64) -> Sample {
        let run = Run::rough((self.story)(x));
        let (fate, flow) = run.fate(run.story.brief_effort(false));
        let extremes =
            |late: &super::Stretch| (0..run.story.web.size()).map(|species| late.extremes(species)).collect();
        Sample {
            late: run.second_half().map(extremes).unwrap_or_default(),
            outcome: Outcome::new(x, fate, &flow),
        }
    }

    /// The community of `from` at `x`, with traces of the lost let in, and a small push to each.
    fn flow(&self, from: &Outcome, x: f64, is_admitted: &dyn Fn(usize) -> bool) -> Flow {
        let start = |species: usize| match from.state[species] {
            n if n > 0.0 && is_admitted(species) => {
                let push = 1.0 + 0.02 * libm::sin(1.0 + species as f64);
                push * if from.persists[species] { n } else { TRACE * from.usual[species] }
            }
            _ => 0.0,
        };
        let story = (self.story)(x);
        let starts = Vec::from_iter((0..from.state.len()).map(start));
        let mut flow = Flow::new(self.web(x), &starts, ROUGH_TOLERANCE, 1e-12 * story.horizon);
        flow.highest
            .iter_mut()
            .zip(&from.usual)
            .for_each(|(highest, &usual)| *highest = highest.max(libm::log(usual)));
        flow.allow(story.most_steps() / 10);
        flow
    }

    /// The fate of `flow`, looked for with `care` times the usual patience.
    fn follow(&self, flow: &mut Flow, x: f64, care: usize) -> Fate {
        let story = (self.story)(x);
        let mut effort = story.brief_effort(false);
        effort.patience *= care;
        match flow.advance(story.horizon / 2.0, None) {
            Ok(()) => Fate::foresee(flow, story.horizon / 2.0, effort),
            Err(halt) => Fate::halted(halt),
        }
    }

    /// Where the community of `from` goes when the value becomes `x`.
    fn led(&self, from: &Outcome, x: f64, care: usize) -> Outcome {
        let mut flow = self.flow(from, x, &|_| true);
        let fate = self.follow(&mut flow, x, care);
        Outcome::new(x, fate, &flow)
    }

    /// Where the way down begins: in another state at the value of `top`, if some start leads to one, and else in `top`.
    pub fn turn(&self, top: &Outcome) -> Outcome {
        let rival = || {
            let (story, mut flow) = ((self.story)(top.x), self.flow(top, top.x, &|_| true));
            let fate = self.follow(&mut flow, top.x, 2);
            let (state, ending) =
                other_ending(&flow, &fate, story.horizon / 2.0, 8 * story.brief_effort(false).patience)?;
            // A line of neutral equilibria is no second state.
            let is_neutral = ending.equilibrium.as_ref().is_some_and(|place| place.max_real_within() == 0.0);
            let start = Outcome { persists: vec![true; state.len()], state, ..top.clone() };
            Some(self.led(&start, top.x, 4)).filter(|found| !is_neutral && found.is_apart_from(top))
        };
        matches!(top.course, Course::Settles | Course::Cycles(_))
            .then(rival)
            .flatten()
            .unwrap_or_else(|| top.clone())
    }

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
}
