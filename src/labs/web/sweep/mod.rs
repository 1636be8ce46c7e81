//! A sweep's jobs: a run at each value, then the way up and the way down, then the unstable branches.

mod figure;
mod thresholds;

use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::{chosen::Span, community::Community, params::key, source::Setting};
use crate::{
    Error, Table,
    ecology::web::{
        Shocks, Story,
        sweep::{Branch, Change, Outcome, Sample, Sweep},
    },
    report::{Plot, Report},
    scenario::{Part, Scenario},
    study::{
        Data, Planned, Task,
        halves::boxed_whole,
        task::{from_words, pack, to_words, unpack},
    },
};

/// About the seconds that one value takes, for each unit of a step's cost.
const SECONDS_A_VALUE: f64 = 2e-4;

/// What a sweep is computed from. The marker is no part of it, so a drag recomputes nothing.
#[derive(Clone, PartialEq)]
pub struct Design {
    setting: Setting,
    range: Vec<f64>,
    grid: Option<usize>,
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

/// What the page must know of the web, which only a worker may have read.
#[derive(Clone, Serialize, Deserialize)]
struct Heading {
    names: Vec<String>,
    span: Span,
    /// The species that the swept value belongs to.
    owner: usize,
}

/// One step of the way up or down: where the community has come to, and what it met on the way.
type Leg = (Outcome, Vec<Change>);

#[derive(Clone, Copy)]
enum Job {
    Heading,
    Sample(usize),
    /// The way, 0 for up, and how many steps it has taken with this one.
    Leg(usize, usize),
    /// Finds where the way down begins.
    Turn,
    Branches,
}

struct Swept {
    design: Design,
    count: usize,
    heading: Option<Result<Heading, Error>>,
    samples: Vec<Option<Sample>>,
    /// The legs so far of the way up, and of the way down.
    ways: [Vec<Leg>; 2],
    turn: Option<Outcome>,
    branches: Option<Vec<Branch>>,
    /// The picture, and the `of` that it was drawn for, until more arrives.
    picture: Option<(String, Rc<Plot>)>,
}

pub fn plan(design: Design) -> Planned {
    let count = design.grid.unwrap_or(if design.setting.step_cost() > 150.0 { 25 } else { 100 });
    boxed_whole(Swept {
        design,
        count,
        heading: None,
        samples: vec![None; count],
        ways: Default::default(),
        turn: None,
        branches: None,
        picture: None,
    })
}

impl Design {
    fn load(&self, data: &Data) -> Result<(Community, Span), Error> {
        let (community, _) = self.setting.load(data)?;
        let span = Span::new(0, &self.setting.source.chosen, &self.range, &community, tr!("Sweep"))?;
        Ok((community, span))
    }

    fn story(&self, community: &Community, span: &Span, x: f64) -> Story {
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
    fn job(&self, index: usize) -> Job {
        match index {
            0 => Job::Heading,
            _ if index <= self.count => Job::Sample(index - 1),
            _ if index == 3 * self.count - 1 => Job::Turn,
            _ if index == 3 * self.count => Job::Branches,
            _ => Job::Leg((index - self.count - 1) % 2, (index - self.count - 1) / 2 + 1),
        }
    }

    /// The place among the values that a way has come to after so many steps.
    fn place(&self, way: usize, steps: usize) -> usize {
        if way == 0 { steps } else { self.count - 1 - steps }
    }

    fn fresh(&self, place: usize) -> Option<&Outcome> {
        Some(&self.samples[place].as_ref()?.outcome)
    }

    /// Where a way is after so many steps.
    fn reached(&self, way: usize, steps: usize) -> Option<&Outcome> {
        match steps {
            0 if way == 0 => self.fresh(0),
            0 => self.turn.as_ref(),
            _ => Some(&self.ways[way].get(steps - 1)?.0),
        }
    }

    /// A whole way, in the order of its values.
    fn whole_way(&self, way: usize) -> Option<Vec<&Outcome>> {
        (0..self.count).map(|place| self.reached(way, self.place(way, place))).collect()
    }

    fn changes(&self, way: usize) -> Vec<Change> {
        self.ways[way].iter().flat_map(|(_, changes)| changes).copied().collect()
    }

    fn heading(&self) -> Option<&Heading> {
        self.heading.as_ref()?.as_ref().ok()
    }

    fn has_failed(&self) -> bool {
        matches!(self.heading, Some(Err(_)))
    }

    fn table(&self, names: &[String]) -> Table {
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

impl Task<Look> for Swept {
    fn costs(&self) -> Vec<f64> {
        let value = SECONDS_A_VALUE * self.design.setting.step_cost();
        let cost = |index: usize| if let Job::Sample(_) = self.job(index) { value } else { value / 4.0 };
        (0..=3 * self.count).map(cost).collect()
    }

    fn inputs(&self, job: usize) -> Option<Vec<u32>> {
        match self.job(job) {
            Job::Heading | Job::Sample(_) => Some(Vec::new()),
            _ if self.has_failed() => Some(Vec::new()),
            Job::Leg(way, steps) => {
                let [here, next] = [steps - 1, steps].map(|steps| self.fresh(self.place(way, steps)));
                Some(to_words(&(self.reached(way, steps - 1)?, here?, next?)))
            }
            Job::Turn => Some(to_words(self.reached(0, self.count - 1)?)),
            Job::Branches => Some(to_words(&(self.whole_way(0)?, self.whole_way(1)?))),
        }
    }

    fn resume(&self, job: usize, inputs: &[u32], data: &Data) -> Vec<u8> {
        let (community, span) = match (self.design.load(data), self.job(job)) {
            (Ok(loaded), _) => loaded,
            (Err(error), Job::Heading) => return pack(&Err::<Heading, _>(error)),
            (Err(_), _) => return Vec::new(),
        };
        let sweep = Sweep { story: &|x| self.design.story(&community, &span, x), range: span.range };
        match self.job(job) {
            Job::Heading => {
                let owner = community.owning_species(span.knob);
                pack(&Ok::<_, Error>(Heading { names: community.names.clone(), span: span.clone(), owner }))
            }
            Job::Sample(place) => pack(&sweep.sample(span.at(place as f64 / (self.count - 1) as f64))),
            Job::Leg(..) => {
                let (from, here, next): (Outcome, Outcome, Outcome) = from_words(inputs);
                pack(&sweep.step(&from, [&here, &next]))
            }
            Job::Turn => pack(&sweep.turn(&from_words(inputs))),
            Job::Branches => {
                let (up, down): (Vec<Outcome>, Vec<Outcome>) = from_words(inputs);
                pack(&sweep.unstable_branches(&up, &down))
            }
        }
    }

    fn accept(&mut self, job: usize, output: &[u8]) {
        self.picture = None;
        match self.job(job) {
            _ if output.is_empty() => {}
            Job::Heading => self.heading = Some(unpack(output)),
            Job::Sample(place) => self.samples[place] = Some(unpack(output)),
            Job::Leg(way, _) => self.ways[way].push(unpack(output)),
            Job::Turn => self.turn = Some(unpack(output)),
            Job::Branches => self.branches = Some(unpack(output)),
        }
    }

    fn numbers(&self, _: &Look, report: &mut Report) {
        let Some(heading) = self.heading() else { return };
        report.table("sweep", self.table(&heading.names));
        report.table("changes", thresholds::table(&self.changes(0), &heading.names));
        report.table("changes_down", thresholds::table(&self.changes(1), &heading.names));
        report.notice(thresholds::hysteresis(self, heading));
    }

    fn remarks(&self, report: &mut Report) {
        report.error = report.error.take().or_else(|| self.heading.clone()?.err());
        report.notice(self.heading().and_then(|heading| thresholds::halts(self, heading)));
    }

    fn panels(&mut self, look: &Look, report: &mut Report) {
        let Some(heading) = self.heading() else { return };
        let kept = self.picture.clone().filter(|(of, _)| *of == look.of).map(|(_, plot)| plot);
        let plot = kept.unwrap_or_else(|| Rc::new(figure::plot(self, heading, &look.of)));
        report
            .panels
            .extend([figure::panel(self, heading, look, plot.clone()), thresholds::panel(self, heading)]);
        self.picture = Some((look.of.clone(), plot));
    }
}
