//! From a scenario to the assembly and forcing that it describes.

use std::{cell::OnceCell, ops::Range};

use serde::{Deserialize, Serialize};

use super::params::{Model, Varied, View};
use crate::{
    Error,
    ecology::diversity::{Assembly, Community, Forcing, Growth, Outcome, Recording, Simulation, Tally},
    numeric::lanes::LANES,
    scenario::{Choose, Scenario},
    study::{
        checks::{check_correlation, check_curves, check_range},
        idle::{Idle, idle_if},
    },
    text::percent,
};

const MOST_CURVES: usize = 16;

pub fn assembly(s: &Scenario, model: Model, size: usize) -> Assembly {
    let (r, b) = (s.number("mss_r"), s.number("mss_b"));
    let shape = |key: &str, ricker: &str| s.optional(key).unwrap_or(s.number(ricker) * r / (r - 1.0));
    let (growth, traits) = match (model, s.choice("mss_draw")) {
        (Model::Ricker, _) => (Growth::Ricker, [s.number("rlo"), s.number("rhi")]),
        (Model::MaynardSmithSlatkin, Varied::Shape) => {
            (Growth::ShapeVaries { r }, [shape("blo", "rlo"), shape("bhi", "rhi")])
        }
        (Model::MaynardSmithSlatkin, Varied::Rate) => (
            Growth::RateVaries { b },
            [s.number("mss_rlo"), s.optional("mss_rhi").unwrap_or(2.0 * b / (b - 2.0))],
        ),
    };
    let is_asymmetric = s.flag("asymmetric");
    // A draw of asymmetric competition costs m³, so the cap shrinks to keep the wait short.
    let cap = if is_asymmetric { (34_560_000 / size.pow(3)).min(20_000) } else { 100_000 };
    Assembly {
        alpha: s.number("alpha"),
        is_overyielding: s.flag("overyield"),
        cutoff: s.number("cutoff"),
        attempts: s.optional("attempts").map_or(cap, |attempts| attempts as usize),
        size,
        growth,
        traits,
        is_asymmetric,
    }
}

pub fn forcing(s: &Scenario, correlation: f64, is_scaled: bool) -> Forcing {
    Forcing { strength: s.number("gamma"), colour: s.number("kappa"), correlation, is_scaled }
}

/// The size of the one community.
pub fn one_size(s: &Scenario) -> usize {
    if s.is_set("traits") { s.items("traits").len() } else { s.count("size") }
}

/// The first, middle and last of the sizes, for figures with room for three.
pub fn three_sizes(s: &Scenario) -> Vec<usize> {
    let sizes = s.counts("sizes");
    let mut three = vec![sizes[0], sizes[(sizes.len() - 1) / 2], sizes[sizes.len() - 1]];
    three.dedup();
    three
}

/// The symbol of the trait in which species differ.
pub fn trait_symbol(growth: Growth) -> &'static str {
    if matches!(growth, Growth::ShapeVaries { .. }) { "b" } else { "r" }
}

pub fn check(s: &Scenario) -> Result<(), Error> {
    let one = one_size(s);
    if !(2..=50).contains(&one) {
        return Err(Error::at("traits", tr!("give between 2 and 50 values.")));
    }
    if s.text("one_model") == "mss"
        && s.text("mss_draw") == "r"
        && s.numbers("traits").iter().any(|&r| r <= 1.0)
    {
        return Err(Error::at("traits", tr!("in this model a species with r of 1 or less cannot grow.")));
    }
    let largest = s.counts("sizes").into_iter().fold(2, usize::max);
    for (key, size) in [("rho", largest), ("one_rho", one)] {
        s.numbers(key).into_iter().try_for_each(|rho| check_correlation(key, rho, size))?;
    }
    let second = if s.text("mss_draw") == "b" { ["blo", "bhi"] } else { ["mss_rlo", "mss_rhi"] };
    for (model, keys) in [(Model::Ricker, ["rlo", "rhi"]), (Model::MaynardSmithSlatkin, second)] {
        check_range(s, keys, assembly(s, model, 2).traits)?;
    }
    let most = 1e9 / largest.max(one).pow(3) as f64;
    if s.flag("asymmetric") && s.number("attempts") > most {
        return Err(Error::at(
            "attempts",
            tr!("asymmetric communities this large allow at most {most} draws.", most = most as usize),
        ));
    }
    check_curves(s, ["model", "rho", "scaled"], MOST_CURVES)
}

pub fn idle(s: &Scenario) -> Vec<Idle> {
    let view: View = s.choice("view");
    let is_one = view == View::Community;
    let models = match view {
        View::Community => s.choices("one_model"),
        View::Composition => Model::ALL.to_vec(),
        View::Synchrony => vec![s.choice("model")],
        View::Experiment => s.choices("model"),
    };
    let sets_shapes = s.text("mss_draw") == "b" && !(s.is_set("blo") && s.is_set("bhi"));
    let found = [
        idle_if(
            view == View::Composition,
            &["gamma", "kappa", "steps"],
            tr!("communities are assembled before any run"),
        ),
        idle_if(
            view == View::Composition && !s.flag("asymmetric"),
            &["overyield"],
            tr!("equal competitors pass the filter whatever K is"),
        ),
        idle_if(!is_one && s.text("method") == "exact", &["steps"], tr!("theory needs no run")),
        idle_if(
            is_one && !s.flag("shocks"),
            &["gamma", "kappa", "one_rho", "one_scaled"],
            tr!("there are no shocks"),
        ),
        idle_if(
            is_one && s.is_set("traits"),
            &["cutoff", "attempts"],
            tr!("chosen species are not filtered"),
        ),
        idle_if(
            is_one && s.is_set("traits") && s.count("size") != one_size(s),
            &["size"],
            tr!("the chosen species set it"),
        ),
        idle_if(
            !models.contains(&Model::MaynardSmithSlatkin),
            &["mss_draw", "mss_r", "blo", "bhi", "mss_b", "mss_rlo", "mss_rhi"],
            tr!("the model is Ricker's"),
        ),
        idle_if(
            !models.contains(&Model::Ricker) && !sets_shapes,
            &["rlo", "rhi"],
            tr!("the model is not Ricker's"),
        ),
    ];
    found.into_iter().flatten().collect()
}

/// Says which of a list's values are left out, by a view that has room for only `shown`.
pub fn left_out(s: &Scenario, key: &str, shown: &[String]) -> Option<String> {
    s.items(key).iter().any(|item| !shown.iter().any(|shown| shown == item)).then(|| {
        let used = Vec::from_iter(shown.iter().map(|item| s.label(key, item))).join(", ");
        tr!("Of the values of {key}, this view uses only: {used}.", key, used)
    })
}

pub fn sizes_left_out(s: &Scenario) -> Option<String> {
    left_out(s, "sizes", &Vec::from_iter(three_sizes(s).iter().map(usize::to_string)))
        .filter(|_| s.is_set("sizes"))
}

/// How far the assembly of a source's replicates has come.
#[derive(Clone, Copy, Default, Serialize, Deserialize)]
pub struct Progress {
    pub tally: Tally,
    pub attempted: usize,
    pub assembled: usize,
}

impl std::ops::AddAssign for Progress {
    fn add_assign(&mut self, more: Self) {
        self.tally += more.tally;
        self.attempted += more.attempted;
        self.assembled += more.assembled;
    }
}

/// The communities of one size and model.
pub struct Source {
    pub model: Model,
    pub assembly: Assembly,
    pub seed: u64,
    pub steps: usize,
    trial: OnceCell<Tally>,
}

impl Source {
    pub fn new(s: &Scenario, model: Model, size: usize) -> Self {
        let (seed, steps) = (s.seed(), s.count("steps"));
        Self { model, assembly: assembly(s, model, size), seed, steps, trial: OnceCell::new() }
    }

    /// The replicates that could be assembled, and what that took. If the trial fails there
    /// are none, and the block that holds the first replicate reports the trial's draws.
    pub fn assemble(&self, replicates: Range<usize>) -> (Vec<(usize, Community)>, Progress) {
        let trial = *self.trial.get_or_init(|| self.assembly.trial(self.seed));
        let (attempted, mut communities, mut tally) = (replicates.len(), Vec::new(), Tally::default());
        if trial.accepted >= Assembly::LEAST_TRIAL_PASSES {
            for replicate in replicates {
                let (community, draws) = self.assembly.assemble(self.seed, replicate);
                communities.extend(community.map(|community| (replicate, community)));
                tally += draws;
            }
        } else if replicates.start == 0 {
            tally = trial;
        }
        let progress = Progress { tally, attempted, assembled: communities.len() };
        (communities, progress)
    }

    pub fn simulate(
        &self,
        communities: &[(usize, Community)],
        forcing: &Forcing,
        recording: Recording,
    ) -> Vec<Outcome> {
        let batch = |batch: &[(usize, Community)]| {
            let lanes: Vec<(usize, &Community)> =
                batch.iter().map(|(replicate, community)| (*replicate, community)).collect();
            Simulation::new(&lanes, forcing, self.seed).run(self.steps, recording)
        };
        communities.chunks(LANES).flat_map(batch).collect()
    }

    /// Estimated seconds to assemble one replicate, its share of the trial included.
    pub fn assembly_cost(&self, replicates: usize) -> f64 {
        let Assembly { size, alpha, attempts, is_asymmetric, cutoff, .. } = self.assembly;
        let m = size as f64;
        // Rough guesses at the odds against a draw, from measured acceptance rates.
        let (each, odds) = match is_asymmetric {
            true => (1e-6 + 5e-9 * m * m * m, 0.25 * m * m * alpha * alpha + m * m * (1.0 - cutoff) * alpha),
            false => (6e-9 * m, m * m * (1.0 - cutoff) * alpha),
        };
        let draws = (3.0 * libm::exp(odds)).min(attempts as f64 / 10.0);
        1e-6 + each * draws * (1.0 + 10.0 / replicates as f64)
    }

    /// Estimated seconds for one treatment of one replicate.
    pub fn measurement_cost(&self, simulates: bool) -> f64 {
        let m = self.assembly.size as f64;
        let a_step = if self.model == Model::Ricker { 3.5e-9 } else { 7e-9 }
            + if self.assembly.is_asymmetric { 3e-10 * m } else { 0.0 };
        if simulates { a_step * m * self.steps as f64 } else { 4e-6 + 1.2e-8 * m * m * m }
    }

    /// Once all `wanted` replicates have been attempted, says so if some found no community.
    pub fn shortfall(&self, progress: Progress, wanted: usize) -> Option<String> {
        let Progress { tally, assembled, .. } =
            Some(progress).filter(|progress| progress.attempted == wanted)?;
        let (size, cap, rate) = (self.assembly.size, self.assembly.attempts, percent(tally.rate()));
        let (accepted, drawn) = (tally.accepted as usize, tally.drawn as usize);
        match assembled {
            0 => Some(tr!(
                "{size} species: assembly stopped at its cap, with {accepted} of {drawn} draws accepted ({rate}). Raise the cut-off or the cap, or lower α.",
                size, accepted, drawn, rate,
            )),
            _ => (assembled < wanted).then(|| {
                tr!("{size} species: {failed} replicates found no community in {cap} draws. The acceptance rate was {rate}.", size, failed = wanted - assembled, cap, rate)
            }),
        }
    }
}
