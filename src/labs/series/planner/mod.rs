//! How many plots, for how many censuses: a map of power.

mod figures;
pub mod keys;
mod mapped;
pub mod pilot;

use self::mapped::{Look, Mapped};
use super::{overview, params::key};
use crate::{
    Table,
    ecology::series::power::{CriticalValues, Designs, Truth},
    report::Report,
    scenario::{Part, Scenario, Seed},
    study::{
        Data, Planned, Task,
        blocks::SECONDS_A_JOB,
        declaration::{View, figure, slot, text},
        halves::boxed,
        task::{pack, unpack},
    },
    text::Phrase,
};

pub const VIEW: View = View {
    id: "plan",
    title: Some(Phrase("How many plots, for how many years?")),
    lead: Phrase("Choose an effect, and drag the marker to a study that would find it."),
    slots: &[
        figure("power_map", 3, 370).tall(),
        text("power", 3, 110),
        figure("power_curves", 3, 175),
        slot("pilot", "pilot", 6, 70),
        overview::SLOT,
    ],
};

/// How far the map reaches, along either axis.
const REACHES: [usize; 4] = [30, 60, 120, keys::MOST];
/// The seconds for one census of one plot in each group, with its test.
const SECONDS_A_CENSUS: f64 = 6e-8;

/// What the map is computed from. The marker only sets its reach, so a drag recomputes nothing.
#[derive(Clone, PartialEq)]
pub struct Planning {
    truth: Truth,
    designs: Designs,
    trials: usize,
    seed: Seed,
}

impl Part for Planning {
    fn read(scenario: &Scenario) -> Self {
        part! { Keys { plan_stability, plan_effect, plan_spread, plan_kappa, plan_trials, marker: Look, seed: Seed } }
        let s = Keys::read(scenario);
        let reach = |wanted: usize| REACHES.into_iter().find(|&reach| reach >= wanted).unwrap_or(keys::MOST);
        Self {
            truth: Truth {
                stability: s.plan_stability,
                effect: s.plan_effect,
                spread: s.plan_spread,
                kappa: s.plan_kappa,
            },
            designs: Designs { plots: reach(s.marker.plan_plots), censuses: reach(s.marker.plan_censuses) },
            trials: s.plan_trials,
            seed: s.seed,
        }
    }
}

struct Planner {
    map: Mapped,
    seed: Seed,
    trials_a_job: usize,
}

pub fn plan(Planning { truth, designs, trials, seed }: Planning) -> Planned {
    let seconds = SECONDS_A_CENSUS * designs.count() as f64;
    // A job's output is as large as the map, so a large map gets longer jobs.
    let trials_a_job = ((SECONDS_A_JOB / seconds) as usize).max(100);
    let map = Mapped { truth, designs, trials, done: 0, successes: vec![0; designs.count()] };
    boxed(Planner { map, seed, trials_a_job })
}

impl Planner {
    fn trials_of(&self, job: usize) -> std::ops::Range<usize> {
        job * self.trials_a_job..self.map.trials.min((job + 1) * self.trials_a_job)
    }
}

impl Task<Look> for Planner {
    fn costs(&self) -> Vec<f64> {
        let cost =
            |job: usize| SECONDS_A_CENSUS * (self.map.designs.count() * self.trials_of(job).len()) as f64;
        (0..self.map.trials.div_ceil(self.trials_a_job)).map(cost).collect()
    }

    fn work(&self, job: usize, _: &Data) -> Vec<u8> {
        thread_local!(static CRITICAL: CriticalValues = CriticalValues::default());
        let Mapped { truth, designs, .. } = self.map;
        pack(&CRITICAL.with(|critical| designs.successes(truth, self.seed, self.trials_of(job), critical)))
    }

    fn accept(&mut self, job: usize, output: &[u8]) {
        self.map.done += self.trials_of(job).len();
        for (sum, count) in self.map.successes.iter_mut().zip(unpack::<Vec<u32>>(output)) {
            *sum += count;
        }
    }

    fn numbers(&self, look: &Look, report: &mut Report) {
        let (map, [plots, censuses]) = (&self.map, look.design());
        report.numbers(&[
            ("power", Some(map.power(plots, censuses))),
            ("power_error", Some(map.error(plots, censuses))),
            ("plots_needed", map.plots_needed(censuses).map(|count| count as f64)),
            ("censuses_needed", map.censuses_needed(plots).map(|count| count as f64)),
        ]);
        let along = |axis: usize| {
            Vec::from_iter((0..map.designs.count()).map(|cell| map.designs.design(cell)[axis] as f64))
        };
        report.table(
            "power",
            Table::default()
                .number("plots", along(0))
                .number("censuses", along(1))
                .number("power", map.powers()),
        );
    }

    fn remarks(&self, report: &mut Report) {
        let Truth { stability, effect, .. } = self.map.truth;
        report.notice((stability * effect.min(1.0) < 2.0).then(|| {
            tr!("With a stability below 2, normal totals would often be negative. Real ones are skewed, so this power is rough.")
        }));
    }

    fn panels(&mut self, look: &Look, report: &mut Report) {
        if self.map.done > 0 {
            report.panels.extend(figures::panels(&self.map, look));
        }
    }
}

part! { Described { plan_effect, plan_stability, plan_spread, plan_kappa, plan_trials, marker: Look } }

pub fn methods(s: &Described) -> String {
    tr!(
        "Power was estimated from {trials} simulated experiments, each with two groups of {plots} plots and {censuses} censuses. Each plot's total was an independent, stationary normal series with a lag-one autocorrelation of {kappa}. Its true stability (mean over standard deviation) was lognormal, with a median of {stability} in the first group, {effect} times that in the second, and a standard deviation of {spread} on the log scale. An experiment succeeded if Welch's (1947) two-sided test on the estimated stabilities gave p ≤ 0.05.",
        trials = s.plan_trials,
        plots = s.marker.plan_plots,
        censuses = s.marker.plan_censuses,
        kappa = s.plan_kappa,
        stability = s.plan_stability,
        effect = s.plan_effect,
        spread = s.plan_spread
    )
}
