//! A task is one body of work, split into jobs that can run anywhere and in any order.

use serde::{Serialize, de::DeserializeOwned};

use super::Data;
use crate::{
    report::{Point, Report},
    scenario::Scenario,
};

pub trait Task {
    /// A guess at the seconds that each job takes. Jobs start in this order, so coarse ones lead.
    fn costs(&self) -> Vec<f64> {
        Vec::new()
    }

    /// Does one job. The output may depend only on the plan, `job` and `data`.
    fn work(&self, _job: usize, _data: &Data) -> Vec<u8> {
        Vec::new()
    }

    /// Takes in a job's output. The end result must not depend on the order of arrival.
    fn accept(&mut self, _job: usize, _output: &[u8]) {}

    /// The summary and tables that `run` returns.
    fn numbers(&self, _scenario: &Scenario, _report: &mut Report) {}

    /// Notices, and the error if there is one, for both `run` and the page.
    fn remarks(&self, _scenario: &Scenario, _report: &mut Report) {}

    /// Panels for the page, from the jobs that have arrived. `scenario` may differ from the planned
    /// one in keys that the task's identity leaves out.
    fn panels(&mut self, _scenario: &Scenario, _report: &mut Report) {}

    fn animation(&mut self) -> Option<&mut dyn Animation> {
        None
    }
}

pub trait Animation {
    /// Goes on by up to `steps` steps.
    fn advance(&mut self, steps: usize);
    fn restart(&mut self);
    /// The steps taken, and the steps in all.
    fn clock(&self) -> [usize; 2];
    fn displace(&mut self, _to: Point) {}
}

/// A job's output as bytes, to cross from a worker.
pub fn pack<T: Serialize>(output: &T) -> Vec<u8> {
    postcard::to_allocvec(output).expect("outputs are plain data")
}

pub fn unpack<T: DeserializeOwned>(bytes: &[u8]) -> T {
    postcard::from_bytes(bytes).expect("a task reads only what it wrote")
}

/// A task of one job that returns a finished report, whose figures may then be played.
pub struct Single {
    scenario: Scenario,
    cost: f64,
    compute: fn(&Scenario, &Data) -> Report,
    report: Report,
    elapsed: usize,
}

impl Single {
    pub fn task(scenario: &Scenario, cost: f64, compute: fn(&Scenario, &Data) -> Report) -> Box<dyn Task> {
        Box::new(Self { scenario: scenario.clone(), cost, compute, report: Report::default(), elapsed: 0 })
    }
}

impl Task for Single {
    fn costs(&self) -> Vec<f64> {
        vec![self.cost]
    }

    fn work(&self, _job: usize, data: &Data) -> Vec<u8> {
        pack(&(self.compute)(&self.scenario, data))
    }

    fn accept(&mut self, _job: usize, output: &[u8]) {
        self.report = unpack(output);
    }

    fn numbers(&self, _scenario: &Scenario, report: &mut Report) {
        report.summary.extend_from_slice(&self.report.summary);
        report.tables.extend_from_slice(&self.report.tables);
    }

    fn remarks(&self, _scenario: &Scenario, report: &mut Report) {
        report.notices.extend_from_slice(&self.report.notices);
        report.error = report.error.take().or_else(|| self.report.error.clone());
    }

    fn panels(&mut self, _scenario: &Scenario, report: &mut Report) {
        report.panels.extend(self.report.panels.iter().map(|panel| panel.after(self.elapsed)));
    }

    fn animation(&mut self) -> Option<&mut dyn Animation> {
        (self.clock()[1] > 0).then_some(self)
    }
}

impl Animation for Single {
    fn advance(&mut self, steps: usize) {
        self.elapsed = self.elapsed.saturating_add(steps).min(self.clock()[1]);
    }

    fn restart(&mut self) {
        self.elapsed = 0;
    }

    fn clock(&self) -> [usize; 2] {
        let played = self.report.panels.iter().filter_map(|panel| panel.playback);
        [self.elapsed, played.map(|playback| playback.steps).max().unwrap_or(0)]
    }
}
