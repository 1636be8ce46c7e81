//! All that decides a web's run: the web, its events, its shocks and its length.

use serde::{Deserialize, Serialize};

use super::{Shocks, Web};

/// A run is stored at so many even steps.
pub const TICKS: usize = 2000;
/// The most work that a run may take, in the units of [`Web::step_cost`]: about two seconds.
const MOST_WORK: usize = 100_000_000;
/// The work that goes into looking beyond its end.
const FORESIGHT: usize = 3_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Disturbance {
    /// Multiplies the species by the size.
    Pulse,
    Add,
    /// Adds the size to its death rate from then on.
    Press,
    /// Takes the species out for good, inflow and all. No link spells it.
    Remove,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Event {
    pub time: f64,
    pub species: usize,
    pub kind: Disturbance,
    pub size: f64,
}

/// How hard a fate is looked for.
#[derive(Clone, Copy)]
pub struct Effort {
    /// The steps that may be taken beyond the first stretch.
    pub patience: usize,
    /// Whether chaos is told from other motion that does not repeat. That takes two more stretches.
    pub tells_chaos: bool,
}

/// All that decides a run.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Story {
    /// Of at least one species.
    pub web: Web,
    /// In order of time.
    pub events: Vec<Event>,
    pub shocks: Shocks,
    pub horizon: f64,
}

impl Story {
    pub fn time(&self, tick: usize) -> f64 {
        self.horizon * tick as f64 / TICKS as f64
    }

    /// How many of the events have happened by a tick. One that misses it only by rounding counts.
    pub fn events_by(&self, tick: usize) -> usize {
        self.events.partition_point(|event| event.time <= self.time(tick) + 1e-9 * self.horizon)
    }

    /// The web with the death rates that hold after the first `count` events.
    pub fn web_after(&self, count: usize) -> Web {
        let mut web = self.web.clone();
        for event in &self.events[..count] {
            match event.kind {
                Disturbance::Press => web.species[event.species].death += event.size,
                Disturbance::Remove => web.species[event.species].inflow = 0.0,
                Disturbance::Pulse | Disturbance::Add => {}
            }
        }
        web
    }

    pub fn without_shocks(&self) -> Self {
        Self { shocks: Shocks::NONE, ..self.clone() }
    }

    pub(super) fn most_steps(&self) -> usize {
        (MOST_WORK / self.web.step_cost()).max(20 * TICKS)
    }

    /// What goes into finding the fate of one run.
    pub fn effort(&self) -> Effort {
        let cost = self.web.step_cost();
        // A large web has slow modes, and needs as many steps as a small one, up to the work of a whole run.
        Effort { patience: (FORESIGHT / cost).max(30_000.min(MOST_WORK / cost)), tells_chaos: true }
    }

    /// What goes into that of each of many runs.
    pub fn brief_effort(&self, tells_chaos: bool) -> Effort {
        Effort { patience: (FORESIGHT / 25 / self.web.step_cost()).max(1500), tells_chaos }
    }

    /// A time, or that of the tick which it misses only by rounding.
    pub(super) fn snapped(&self, time: f64) -> f64 {
        let nearest = self.time((time / self.time(1)).round() as usize);
        if (time - nearest).abs() <= 1e-9 * self.horizon { nearest } else { time }
    }
}
