//! A sweep's jobs: a run at each value, then the way up and the way down, then the unstable branches.

mod figure;
mod swept;
mod thresholds;

use std::{cell::OnceCell, rc::Rc};

use super::varied::{Heading, Varied};
use crate::{
    Error,
    ecology::web::sweep::{Outcome, Sweep},
    report::Report,
    study::{
        Data, Planned, Task,
        halves::boxed_whole,
        task::{from_words, pack, to_words, unpack},
    },
};
use swept::{Design, Job, Look, Swept};

/// About the seconds that one value takes, for each unit of a step's cost.
const SECONDS_A_VALUE: f64 = 2e-4;

pub fn plan(design: Design) -> Planned {
    let count = design.grid.unwrap_or(if design.setting.step_cost() > 150.0 { 25 } else { 100 });
    boxed_whole(Swept {
        design,
        count,
        loaded: OnceCell::new(),
        heading: None,
        samples: vec![None; count],
        ways: Default::default(),
        turn: None,
        branches: None,
        picture: None,
    })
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
        let Varied { community, heading } =
            match (self.loaded.get_or_init(|| self.design.load(data)), self.job(job)) {
                (Ok(loaded), _) => loaded,
                (Err(error), Job::Heading) => return pack(&Err::<Heading, _>(error)),
                (Err(_), _) => return Vec::new(),
            };
        let span = &heading.spans[0];
        let sweep = Sweep { story: &|x| self.design.story(community, span, x), range: span.range };
        match self.job(job) {
            Job::Heading => pack(&Ok::<_, Error>(heading)),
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
