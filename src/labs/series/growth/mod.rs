//! Growth curves: r, K and α from counts through time. The first job fits, and the rest bootstrap.

mod cloud;
mod comparison;
mod counts_card;
mod cultures;
mod curves;
mod doubts;
mod estimates;
mod fitted;
mod fitting;
pub mod keys;
mod numbers;
mod table;
mod time_unit;
mod verdict;
mod warnings;

use std::cell::OnceCell;

use self::{
    estimates::{Estimates, Replicate},
    fitted::Outcome,
    fitting::{Fits, Fitting},
    time_unit::TimeUnit,
};
use super::{
    examples::CULTURED,
    params::{Origin, key},
};
use crate::{
    ecology::growth::{Bootstrap, Errors},
    numeric::random::Stream,
    report::Report,
    study::{
        Data, Planned, Task,
        declaration::{View, figure, slot, text},
        halves::boxed,
        task::{pack, unpack},
    },
    text::{Phrase, quoted, sentences},
};

pub const VIEW: View = View {
    id: "growth",
    title: Some(Phrase("How fast do they grow, and how hard do they compete?")),
    lead: Phrase("Type or paste your cultures' counts, and see where the two species land on the map."),
    slots: &[
        super::overview::SLOT,
        figure("curves", 3, 260),
        figure("cloud", 3, 260),
        figure("rates", 3, 240).optional(),
        figure("capacities", 3, 240).optional(),
        slot("counts", "counts", 3, 330).tall(),
        text("estimates", 3, 170),
        figure("residuals", 3, 160),
    ],
};

const REPLICATES_A_JOB: usize = 25;

struct Growth {
    settings: Fitting,
    /// A worker's own fits, which each of its replicates starts from.
    fits: OnceCell<Fits>,
    outcome: Outcome,
    /// For each bootstrap job, and in it for each fit.
    replicates: Vec<Vec<Vec<Replicate>>>,
}

pub fn plan(s: Fitting) -> Planned {
    let replicates = vec![Vec::new(); s.boots.div_ceil(REPLICATES_A_JOB)];
    boxed(Growth { settings: s, fits: OnceCell::new(), outcome: Outcome::default(), replicates })
}

pub fn methods(s: &Fitting) -> String {
    let criterion = match s.errors {
        Errors::Plain => tr!("least squares"),
        Errors::Log => tr!("least squares on their logarithms, without zeros"),
        Errors::Counts => tr!("Poisson quasi-likelihood"),
    };
    sentences([
        Some(tr!(
            "Lotka–Volterra competition was fitted to the trajectories by {criterion} (Levenberg–Marquardt, from several starts). Cultures shared each species' r, K and α, and had their own starting numbers.",
            criterion
        )),
        s.by.as_ref().map(|by| tr!("Each level of {name} was fitted by itself.", name = quoted(by))),
        s.lag.then(|| tr!("Growth began after a fitted lag.")),
        Some(tr!(
            "Intervals are the middle 95% of a parametric bootstrap. Where cultures were replicated, it gave each its own r and K, whose spread was estimated from the replicates."
        )),
        (s.jars_differ > 0.0).then(|| {
            tr!(
                "Where they were not, the wider ranges and the verdict suppose a spread of {supposed}%.",
                supposed = s.jars_differ
            )
        }),
    ])
}

part! { Look { reveal, keep, omit, by, time_unit, origin: Origin } }

impl Look {
    /// Whether the counts are the built-in ones, whole, and the visitor has asked what they were made with.
    fn is_revealed(&self) -> bool {
        let is_built_in = matches!(self.origin, Origin { file: None, counts: None, from: None });
        let is_whole = self.keep.is_empty() && self.omit.is_empty() && self.by.is_none();
        self.reveal && is_built_in && is_whole && self.time_unit == TimeUnit::Auto
    }
}

impl Growth {
    fn estimates(&self) -> Vec<Estimates<'_>> {
        let of_fit = |(index, fitted)| {
            Estimates::new(
                fitted,
                self.replicates.iter().filter_map(|job| job.get(index)).flatten().cloned().collect(),
            )
        };
        self.outcome.fits.iter().enumerate().map(of_fit).collect()
    }

    fn replicate(&self, bootstrap: &Bootstrap, fit: usize, number: usize) -> Replicate {
        let stream = |kind: usize| {
            let path = [kind, number, fit];
            // The first fit draws the same numbers, however many follow it.
            Stream::new(self.settings.seed, &path[..if fit == 0 { 2 } else { 3 }])
        };
        let supposed =
            Some(self.settings.jars_differ / 100.0).filter(|&share| share > 0.0 && bootstrap.has_lone_jar());
        Replicate {
            measured: bootstrap.replicate(0.0, &mut stream(2)),
            supposed: supposed.map(|share| bootstrap.replicate(share, &mut stream(3))),
        }
    }
}

impl Task<Look> for Growth {
    fn costs(&self) -> Vec<f64> {
        vec![0.02; 1 + self.replicates.len()]
    }

    fn work(&self, job: usize, data: &Data) -> Vec<u8> {
        if job == 0 {
            let (outcome, fits) = fitting::outcome(&self.settings, data);
            self.fits.get_or_init(|| fits);
            return pack(&outcome);
        }
        let fits = self.fits.get_or_init(|| fitting::outcome(&self.settings, data).1);
        let numbers = (job - 1) * REPLICATES_A_JOB..(job * REPLICATES_A_JOB).min(fits.replicates);
        let of_fit = |(fit, bootstrap): (usize, &Bootstrap)| {
            // Refits would stall where the fit did, and so seem to agree with it closely.
            let numbers = numbers.clone().filter(|_| bootstrap.fit.has_converged());
            Vec::from_iter(numbers.map(|number| self.replicate(bootstrap, fit, number)))
        };
        pack(&Vec::from_iter(fits.all.iter().enumerate().map(of_fit)))
    }

    fn accept(&mut self, job: usize, output: &[u8]) {
        match job {
            0 => self.outcome = unpack(output),
            _ => self.replicates[job - 1] = unpack(output),
        }
    }

    fn numbers(&self, _: &Look, report: &mut Report) {
        if !self.outcome.fits.is_empty() {
            numbers::add(&self.outcome, &self.estimates(), report);
        }
    }

    fn remarks(&self, report: &mut Report) {
        report.add_remarks(&self.outcome.report);
    }

    fn panels(&mut self, look: &Look, report: &mut Report) {
        report.panels.extend(self.outcome.report.panels.iter().cloned());
        let (outcome, all, supposed) = (&self.outcome, self.estimates(), self.settings.jars_differ);
        let Some(first) = all.first() else { return };
        let truth = (look.is_revealed() && first.size() == 2).then_some(&CULTURED);
        report.panels.push(table::panel(outcome, &all, supposed, truth));
        report.panels.push(cloud::panel(&all, &outcome.per, supposed, truth));
        if all.len() > 1 || (first.size() > 1 && !first.fitted.has_mixture) {
            report.panels.extend(comparison::panels(outcome, &all, supposed));
        }
    }
}
