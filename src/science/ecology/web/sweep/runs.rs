//! The runs of a sweep: from the web's own start, or led on from another value.

use super::{Outcome, Sample};
use crate::ecology::web::{
    Course, Fate, Flow, Run, Story, Stretch, TICKS, Web, flow::ROUGH_TOLERANCE, other_ending,
};

/// A lost species is let in again at this share of its usual abundance.
const TRACE: f64 = 1e-5;

pub struct Sweep<'a> {
    /// The story, without shocks, at a value.
    pub story: &'a dyn Fn(f64) -> Story,
    /// The least and the most value.
    pub range: [f64; 2],
}

impl Sweep<'_> {
    /// With the death rates that hold at the end of the run.
    pub(super) fn web(&self, x: f64) -> Web {
        let story = (self.story)(x);
        story.web_after(story.events_by(TICKS))
    }

    pub fn sample(&self, x: f64) -> Sample {
        let run = Run::rough((self.story)(x));
        let (fate, flow) = run.fate(run.story.brief_effort(false));
        let extremes =
            |late: &Stretch| (0..run.story.web.size()).map(|species| late.extremes(species)).collect();
        Sample {
            late: run.second_half().map(extremes).unwrap_or_default(),
            outcome: Outcome::new(x, fate, &flow),
        }
    }

    /// The community of `from` at `x`, with traces of the lost let in, and a small push to each.
    pub(super) fn flow(&self, from: &Outcome, x: f64, is_admitted: &dyn Fn(usize) -> bool) -> Flow {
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
    pub(super) fn follow(&self, flow: &mut Flow, x: f64, care: usize) -> Fate {
        let story = (self.story)(x);
        let mut effort = story.brief_effort(false);
        effort.patience *= care;
        match flow.advance(story.horizon / 2.0, None) {
            Ok(()) => Fate::foresee(flow, story.horizon / 2.0, effort),
            Err(halt) => Fate::halted(halt),
        }
    }

    /// Where the community of `from` goes when the value becomes `x`.
    pub(super) fn led(&self, from: &Outcome, x: f64, care: usize) -> Outcome {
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
}
