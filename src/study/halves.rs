//! Lets each WebAssembly module leave out the half of every lab that it never runs.
//!
//! A trait object keeps all its methods alive. Behind this wrapper, the linker can drop the jobs
//! from the page's module and the reporting from the workers'.

use std::marker::PhantomData;

use super::{Animation, Data, Planned, Task};
use crate::{
    report::{Panel, Report},
    scenario::{Part, Scenario},
};

/// A build that names neither half gets both.
pub const DOES_JOBS: bool = cfg!(feature = "jobs") || !cfg!(feature = "reports");
const DOES_REPORTS: bool = cfg!(feature = "reports") || !cfg!(feature = "jobs");

/// What every recipe's `plan` returns its task through.
pub fn boxed<Look: Part>(task: impl Task<Look> + 'static) -> Planned {
    Box::new(Halved::<_, _, DOES_REPORTS>(task, PhantomData))
}

/// The same for a lab that the jobs module holds whole, and the engine not at all.
pub fn boxed_whole<Look: Part>(task: impl Task<Look> + 'static) -> Planned {
    Box::new(Halved::<_, _, true>(task, PhantomData))
}

struct Halved<T, Look, const REPORTS: bool>(T, PhantomData<Look>);

impl<Look: Part, T: Task<Look>, const REPORTS: bool> Task<Scenario> for Halved<T, Look, REPORTS> {
    fn resume(&self, job: usize, so_far: &[u32], data: &Data) -> Vec<u8> {
        if DOES_JOBS { self.0.resume(job, so_far, data) } else { Vec::new() }
    }

    fn costs(&self) -> Vec<f64> {
        if REPORTS { self.0.costs() } else { Vec::new() }
    }

    fn so_far(&self, job: usize) -> Option<Vec<u32>> {
        self.0.so_far(job)
    }

    fn inputs(&self, job: usize) -> Option<Vec<u32>> {
        if REPORTS { self.0.inputs(job) } else { None }
    }

    fn accept(&mut self, job: usize, output: &[u8]) {
        if REPORTS {
            self.0.accept(job, output);
        }
    }

    fn numbers(&self, scenario: &Scenario, report: &mut Report) {
        if REPORTS {
            self.0.numbers(&Look::read(scenario), report);
        }
    }

    fn remarks(&self, report: &mut Report) {
        if REPORTS {
            self.0.remarks(report);
        }
    }

    fn panels(&mut self, scenario: &Scenario, report: &mut Report) {
        if REPORTS {
            self.0.panels(&Look::read(scenario), report);
        }
    }

    fn urgent_panels(&mut self, scenario: &Scenario) -> Option<Vec<Panel>> {
        if REPORTS { self.0.urgent_panels(&Look::read(scenario)) } else { None }
    }

    fn is_prompt(&self) -> bool {
        self.0.is_prompt()
    }

    fn animation(&mut self) -> Option<&mut dyn Animation> {
        if REPORTS { self.0.animation() } else { None }
    }
}
