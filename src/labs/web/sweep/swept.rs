//! A sweep's design, and its results so far.

use std::{cell::OnceCell, rc::Rc};

use crate::{
    Error, Table,
    ecology::web::{
        Shocks, Story,
        sweep::{Branch, Change, Outcome, Sample},
    },
    labs::web::{
        chosen::Span,
        community::Community,
        params::key,
        source::Setting,
        varied::{Heading, Varied},
    },
    report::Plot,
    scenario::{Part, Scenario},
    study::Data,
};

/// What a sweep is computed from. The marker is no part of it, so a drag recomputes nothing.
#[derive(Clone, PartialEq)]
pub struct Design {
    pub setting: Setting,
    pub range: Vec<f64>,
    pub grid: Option<usize>,
}

impl Part for Design {
    fn read(scenario: &Scenario) -> Self {
        part! { Keys { x_range, grid, setting: Setting } }
        let Keys { x_range, grid, mut setting } = Keys::read(scenario);
        (setting.source.chosen.x_value, setting.shocks) = (None, Shocks::NONE);
        Self { setting, range: x_range, grid }
    }
}

part! { Look { x_value, of } }

/// One step of the way up or down: where the community has come to, and what it met on the way.
pub type Leg = (Outcome, Vec<Change>);

#[derive(Clone, Copy)]
pub enum Job {
    Heading,
    Sample(usize),
    /// The way, 0 for up, and how many steps it has taken with this one.
    Leg(usize, usize),
    /// Finds where the way down begins.
    Turn,
    Branches,
}

pub struct Swept {
    pub design: Design,
    pub count: usize,
    /// A worker reads the web once, for all its jobs.
    pub loaded: OnceCell<Result<Varied, Error>>,
    pub heading: Option<Result<Heading, Error>>,
    pub samples: Vec<Option<Sample>>,
    /// The legs so far of the way up, and of the way down.
    pub ways: [Vec<Leg>; 2],
    pub turn: Option<Outcome>,
    pub branches: Option<Vec<Branch>>,
    /// The picture, and the `of` that it was drawn for, until more arrives.
    pub picture: Option<(String, Rc<Plot>)>,
}

impl Design {
    pub fn load(&self, data: &Data) -> Result<Varied, Error> {
        Varied::load(&self.setting, &[(&self.range, tr!("Sweep"))], data)
    }

    pub fn story(&self, community: &Community, span: &Span, x: f64) -> Story {
        let mut changed =
            Community { names: Vec::new(), web: community.web.clone(), events: community.events.clone() };
        *changed.at(span.knob) = x;
        Story {
            web: changed.web,
            events: changed.events,
            shocks: Shocks::NONE,
            horizon: self.setting.horizon,
        }
    }
}

impl Swept {
    pub fn job(&self, index: usize) -> Job {
        match index {
            0 => Job::Heading,
            _ if index <= self.count => Job::Sample(index - 1),
            _ if index == 3 * self.count - 1 => Job::Turn,
            _ if index == 3 * self.count => Job::Branches,
            _ => Job::Leg((index - self.count - 1) % 2, (index - self.count - 1) / 2 + 1),
        }
    }

    /// The place among the values that a way has come to after so many steps.
    pub fn place(&self, way: usize, steps: usize) -> usize {
        if way == 0 { steps } else { self.count - 1 - steps }
    }

    pub fn fresh(&self, place: usize) -> Option<&Outcome> {
        Some(&self.samples[place].as_ref()?.outcome)
    }

    /// Where a way is after so many steps.
    pub fn reached(&self, way: usize, steps: usize) -> Option<&Outcome> {
        match steps {
            0 if way == 0 => self.fresh(0),
            0 => self.turn.as_ref(),
            _ => Some(&self.ways[way].get(steps - 1)?.0),
        }
    }

    /// A whole way, in the order of its values.
    pub fn whole_way(&self, way: usize) -> Option<Vec<&Outcome>> {
        (0..self.count).map(|place| self.reached(way, self.place(way, place))).collect()
    }

    pub fn changes(&self, way: usize) -> Vec<Change> {
        self.ways[way].iter().flat_map(|(_, changes)| changes).copied().collect()
    }

    pub fn heading(&self) -> Option<&Heading> {
        self.heading.as_ref()?.as_ref().ok()
    }

    pub fn has_failed(&self) -> bool {
        matches!(self.heading, Some(Err(_)))
    }

    pub fn table(&self, names: &[String]) -> Table {
        let rows = Vec::from_iter(
            self.samples
                .iter()
                .flatten()
                .flat_map(|sample| (0..names.len()).map(move |species| (sample, species))),
        );
        let extreme =
            |end: usize| rows.iter().map(move |(sample, species)| Some(sample.late.get(*species)?[end]));
        Table::default()
            .number("x", rows.iter().map(|(sample, _)| sample.outcome.x))
            .text("species", rows.iter().map(|(_, species)| names[*species].clone()))
            .number(
                "equilibrium",
                rows.iter().map(|(sample, species)| Some(sample.outcome.equilibrium.as_ref()?[*species])),
            )
            .number("min", extreme(0))
            .number("max", extreme(1))
    }
}
