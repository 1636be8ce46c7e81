//! The simplest task: one job, one report.

use super::{
    Animation, Data, Task,
    halves::{DOES_JOBS, boxed},
    task::{pack, unpack},
};
use crate::{report::Report, scenario::Scenario};

/// A task of one job that returns a finished report, whose figures may then be played.
pub struct Single {
    scenario: Scenario,
    cost: f64,
    compute: Option<fn(&Scenario, &Data) -> Report>,
    report: Report,
    elapsed: usize,
}

impl Single {
    // Inlined, so that a module that does no jobs drops `compute` and all that it calls.
    #[inline(always)]
    pub fn task(scenario: &Scenario, cost: f64, compute: fn(&Scenario, &Data) -> Report) -> Box<dyn Task> {
        let compute = DOES_JOBS.then_some(compute);
        boxed(Self { scenario: scenario.clone(), cost, compute, report: Report::default(), elapsed: 0 })
    }
}

impl Task for Single {
    fn costs(&self) -> Vec<f64> {
        vec![self.cost]
    }

    fn work(&self, _job: usize, data: &Data) -> Vec<u8> {
        pack(&self.compute.map(|compute| compute(&self.scenario, data)).unwrap_or_default())
    }

    fn accept(&mut self, _job: usize, output: &[u8]) {
        self.report = unpack(output);
    }

    fn numbers(&self, _scenario: &Scenario, report: &mut Report) {
        report.summary.extend_from_slice(&self.report.summary);
        report.tables.extend_from_slice(&self.report.tables);
    }

    fn remarks(&self, _scenario: &Scenario, report: &mut Report) {
        report.add_remarks(&self.report);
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
