//! The simplest task: one job, one report.

use super::{
    Animation, Data, Planned, Task,
    halves::{DOES_JOBS, boxed_whole},
    task::{pack, unpack},
};
use crate::report::Report;

type Compute = Box<dyn Fn(&Data) -> Report>;

/// A task of one job that returns a finished report, whose figures may then be played.
pub struct Single {
    cost: f64,
    compute: Option<Compute>,
    report: Report,
    elapsed: usize,
}

impl Single {
    // Inlined, so that a module that does no jobs drops `compute` and all that it calls.
    #[inline(always)]
    pub fn task(cost: f64, compute: impl Fn(&Data) -> Report + 'static) -> Planned {
        let compute: Option<Compute> = if DOES_JOBS { Some(Box::new(compute)) } else { None };
        boxed_whole(Self { cost, compute, report: Report::default(), elapsed: 0 })
    }
}

impl Task for Single {
    fn costs(&self) -> Vec<f64> {
        vec![self.cost]
    }

    fn work(&self, _job: usize, data: &Data) -> Vec<u8> {
        pack(&self.compute.as_ref().map(|compute| compute(data)).unwrap_or_default())
    }

    fn accept(&mut self, _job: usize, output: &[u8]) {
        self.report = unpack(output);
    }

    fn numbers(&self, _: &(), report: &mut Report) {
        report.summary.extend_from_slice(&self.report.summary);
        report.tables.extend_from_slice(&self.report.tables);
    }

    fn remarks(&self, report: &mut Report) {
        report.add_remarks(&self.report);
    }

    fn panels(&mut self, _: &(), report: &mut Report) {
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
