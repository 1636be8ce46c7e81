//! What one cell of a map holds.

use serde::{Deserialize, Serialize};

use super::{Course, Equilibrium, Fate, Flow, Halt, Run, Story, TICKS};
use crate::numeric::exponential::exp;

/// The steps in which linear theory finds out which way the start leads.
const GLANCE: usize = 150;
const GLANCE_TOLERANCE: f64 = 1e-4;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Cell {
    /// By linear theory, `Unsettled` for any equilibrium that is unstable.
    pub course: Course,
    /// Empty if the course halts.
    pub persists: Vec<bool>,
    pub biomass: Option<f64>,
    pub max_real: Option<f64>,
    pub variance: Option<f64>,
}

/// The community after a short, coarse look at each part of its story.
fn glance(story: &Story) -> Option<Flow> {
    let mut flow = Flow::new(story.web.clone(), &story.web.starts(), GLANCE_TOLERANCE, 1e-12 * story.horizon);
    let mut now = 0.0;
    for event in story.events[..story.events_by(TICKS)].iter().map(Some).chain([None]) {
        let until = event.map_or(story.horizon, |event| event.time);
        flow.allow(GLANCE);
        if let Err(Halt::BlowsUp(_)) = flow.advance(until - now, None) {
            return None;
        }
        event.into_iter().for_each(|event| flow.disturb(*event));
        now = until;
    }
    Some(flow)
}

/// The equilibrium that the start leads to or circles, if a glance can tell.
fn evident_equilibrium(story: &Story) -> Option<Equilibrium> {
    let flow = glance(story)?;
    let usual = Vec::from_iter(flow.highest.iter().map(|&log| exp(log)));
    let guess = Vec::from_iter(
        flow.traces().iter().zip(&usual).map(|(&n, usual)| if n > 0.0 { n.max(1e-6 * usual) } else { 0.0 }),
    );
    let place = Equilibrium::uninvadable(&flow.web, &guess, &usual, &flow.present())?;
    // A saddle only divides the starts that lead one way from those that lead another.
    (place.max_real_within() < 0.0 || place.spirals()).then_some(place)
}

impl Cell {
    fn at(place: &Equilibrium, story: &Story) -> Self {
        Self {
            course: if place.max_real_within() < 0.0 { Course::Settles } else { Course::Unsettled },
            persists: place.abundances.iter().map(|&n| n > 0.0).collect(),
            biomass: Some(place.biomass()),
            max_real: Some(place.max_real()),
            variance: place.biomass_variance(&story.shocks),
        }
    }

    fn of_fate(fate: Fate) -> Self {
        let max_real = fate.equilibrium.as_ref().map(Equilibrium::max_real);
        Self { course: fate.course, persists: fate.persists, biomass: None, max_real, variance: None }
    }

    /// By linear theory.
    pub fn predicted(story: &Story) -> Self {
        if let Some(place) = evident_equilibrium(story) {
            return Self::at(&place, story);
        }
        let (fate, _) = Run::rough(story.without_shocks()).fate(story.brief_effort(false));
        match (&fate.equilibrium, fate.course) {
            (Some(place), Course::Settles) => Self { course: Course::Settles, ..Self::at(place, story) },
            (Some(place), _) => Self::at(place, story),
            (None, Course::Halts(_)) => Self::of_fate(fate),
            (None, _) => Self { course: Course::Unsettled, ..Self::of_fate(fate) },
        }
    }

    /// With the mean and the variance of a run's second half. The rest is from the run without shocks.
    pub fn simulated(story: &Story) -> Self {
        let calm = Run::rough(story.without_shocks());
        let shocked = (story.shocks.variance > 0.0).then(|| Run::rough(story.clone()));
        let moments = shocked.as_ref().unwrap_or(&calm).second_half().map(|late| late.biomass());
        let mut effort = story.brief_effort(true);
        effort.patience *= 4;
        Self {
            biomass: moments.map(|[mean, _]| mean),
            variance: moments.map(|[_, variance]| variance),
            ..Self::of_fate(calm.fate(effort).0)
        }
    }

    pub fn cv(&self) -> Option<f64> {
        Some(self.variance?.sqrt() / self.biomass?).filter(|cv| cv.is_finite())
    }
}
