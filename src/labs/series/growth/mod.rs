//! Growth curves: r, K and α from counts through time. The first job fits, and the rest bootstrap.

mod cloud;
mod cultures;
mod curves;
mod estimates;
mod fitting;
pub mod keys;

use std::cell::OnceCell;

use self::{
    estimates::Estimates,
    fitting::{Fitted, Outcome},
};
use crate::{
    ecology::growth::{Coefficients, Fit},
    numeric::random::Stream,
    report::Report,
    scenario::Scenario,
    study::declaration::{View, figure, slot, text},
    study::{
        Data, Task,
        halves::boxed,
        task::{pack, unpack},
    },
    text::Phrase,
};

pub const VIEW: View = View {
    id: "growth",
    title: Some(Phrase("How fast do they grow, and how hard do they compete?")),
    lead: Phrase("Type or paste your cultures' counts, and see where the two species land on the map."),
    slots: &[
        figure("curves", 3, 260),
        figure("cloud", 3, 260),
        slot("counts", "counts", 3, 330).tall(),
        text("estimates", 3, 170),
        figure("residuals", 3, 160),
    ],
};

const REPLICATES_A_JOB: usize = 25;

struct Growth {
    scenario: Scenario,
    /// A worker's own fit, which each of its replicates starts from.
    fit: OnceCell<Option<Fit>>,
    outcome: Outcome,
    /// For each bootstrap job.
    replicates: Vec<Vec<Coefficients>>,
}

pub fn plan(s: &Scenario) -> Box<dyn Task> {
    let replicates = vec![Vec::new(); s.count("boots").div_ceil(REPLICATES_A_JOB)];
    boxed(Growth { scenario: s.clone(), fit: OnceCell::new(), outcome: Outcome::default(), replicates })
}

pub fn methods(_: &Scenario) -> String {
    tr!(
        "Lotka–Volterra competition was fitted to the trajectories by least squares (Levenberg–Marquardt, from several starts), with r, K and α shared by all plots and starting numbers fitted for each. Intervals are the middle 95% of a wild bootstrap."
    )
}

impl Growth {
    fn estimates(&self) -> Option<Estimates<'_>> {
        let fitted: &Fitted = self.outcome.fitted.as_ref()?;
        Some(Estimates { fitted, replicates: self.replicates.iter().flatten().collect() })
    }
}

impl Task for Growth {
    fn costs(&self) -> Vec<f64> {
        vec![0.02; 1 + self.replicates.len()]
    }

    fn work(&self, job: usize, data: &Data) -> Vec<u8> {
        let s = &self.scenario;
        if job == 0 {
            let (outcome, fit) = fitting::outcome(s, data);
            self.fit.get_or_init(|| fit);
            return pack(&outcome);
        }
        let numbers = (job - 1) * REPLICATES_A_JOB..(job * REPLICATES_A_JOB).min(s.count("boots"));
        let fit = self.fit.get_or_init(|| fitting::outcome(s, data).1).as_ref();
        let replicate = |number: usize| Some(fit?.replicate(&mut Stream::new(s.seed(), &[2, number])));
        pack(&Vec::from_iter(numbers.filter_map(replicate)))
    }

    fn accept(&mut self, job: usize, output: &[u8]) {
        match job {
            0 => self.outcome = unpack(output),
            _ => self.replicates[job - 1] = unpack(output),
        }
    }

    fn numbers(&self, _: &Scenario, report: &mut Report) {
        self.estimates().iter().for_each(|estimates| estimates.add_numbers(report));
    }

    fn remarks(&self, _: &Scenario, report: &mut Report) {
        report.add_remarks(&self.outcome.report);
    }

    fn panels(&mut self, s: &Scenario, report: &mut Report) {
        report.panels.extend(self.outcome.report.panels.iter().cloned());
        if let Some(estimates) = self.estimates() {
            report.panels.extend([estimates.panel(s), cloud::panel(s, &estimates)]);
        }
    }
}
