//! Lets each WebAssembly module leave out the half of every lab that it never runs.
//!
//! A trait object keeps all its methods alive. Behind this wrapper, the linker can drop the jobs
//! from the page's module and the reporting from the workers'.

use super::{Animation, Data, Task};
use crate::{
    report::{Panel, Report},
    scenario::Scenario,
};

/// A build that names neither half gets both.
pub const DOES_JOBS: bool = cfg!(feature = "jobs") || !cfg!(feature = "reports");
const DOES_REPORTS: bool = cfg!(feature = "reports") || !cfg!(feature = "jobs");

/// What every recipe's `plan` returns its task through.
pub fn boxed(task: impl Task + 'static) -> Box<dyn Task> {
    Box::new(Halved(task))
}

struct Halved<T>(T);

impl<T: Task> Task for Halved<T> {
    fn resume(&self, job: usize, so_far: &[u32], data: &Data) -> Vec<u8> {
        if DOES_JOBS { self.0.resume(job, so_far, data) } else { Vec::new() }
    }

    fn costs(&self) -> Vec<f64> {
        if DOES_REPORTS { self.0.costs() } else { Vec::new() }
    }

    fn so_far(&self, job: usize) -> Option<Vec<u32>> {
        self.0.so_far(job)
    }

    fn accept(&mut self, job: usize, output: &[u8]) {
        if DOES_REPORTS {
            self.0.accept(job, output);
        }
    }

    fn numbers(&self, scenario: &Scenario, report: &mut Report) {
        if DOES_REPORTS {
            self.0.numbers(scenario, report);
        }
    }

    fn remarks(&self, scenario: &Scenario, report: &mut Report) {
        if DOES_REPORTS {
            self.0.remarks(scenario, report);
        }
    }

    fn panels(&mut self, scenario: &Scenario, report: &mut Report) {
        if DOES_REPORTS {
            self.0.panels(scenario, report);
        }
    }

    fn urgent_panels(&mut self, scenario: &Scenario) -> Option<Vec<Panel>> {
        if DOES_REPORTS { self.0.urgent_panels(scenario) } else { None }
    }

    fn animation(&mut self) -> Option<&mut dyn Animation> {
        if DOES_REPORTS { self.0.animation() } else { None }
    }
}
