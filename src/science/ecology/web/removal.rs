//! What becomes of a web when one species is taken out of it.

use serde::{Deserialize, Serialize};

use super::{Course, Fate, Flow, Run, Story, TICKS, flow::ROUGH_TOLERANCE};

/// A community in the long run.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Ending {
    pub course: Course,
    /// Empty if the course halts.
    pub persists: Vec<bool>,
    /// The total at the equilibrium, or the long-run mean where there is none.
    pub biomass: Option<f64>,
    /// Where the community was last seen.
    pub state: Vec<f64>,
}

impl Ending {
    fn new(fate: Fate, flow: &Flow) -> Self {
        let at_rest = fate.equilibrium.as_ref().map(|place| place.biomass());
        let biomass = at_rest.or_else(|| Some(fate.means()?.iter().sum()));
        Self { course: fate.course, persists: fate.persists, biomass, state: flow.traces() }
    }

    /// That of the whole web. `story` has no shocks.
    pub fn whole(story: &Story) -> Self {
        let run = Run::new(story.clone()).finished();
        let (fate, flow) = run.fate(story.effort());
        Self::new(fate, &flow)
    }

    /// That of the web which goes on from here without `removed`. Its lists keep a place for that species.
    pub fn without(&self, story: &Story, removed: usize) -> Self {
        let mut web = story.web_after(story.events_by(TICKS));
        let mut state = self.state.clone();
        (state[removed], web.species[removed].inflow) = (0.0, 0.0);
        let mut flow = Flow::new(web, &state, ROUGH_TOLERANCE, 1e-12 * story.horizon);
        flow.allow(story.most_steps() / 4);
        let mut effort = story.effort();
        (effort.patience, effort.tells_chaos) = (effort.patience / 2, false);
        let fate = match flow.advance(story.horizon / 2.0, None) {
            Ok(()) => Fate::foresee(&mut flow, story.horizon / 2.0, effort),
            Err(halt) => Fate::halted(halt),
        };
        Self::new(fate, &flow)
    }
}
