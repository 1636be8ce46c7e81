//! Assembles and runs the communities of one size and model.

use std::{cell::OnceCell, ops::Range};

use serde::{Deserialize, Serialize};

use super::{params::Model, settings::Pool};
use crate::{
    ecology::diversity::{Assembly, Community, Forcing, Outcome, Recording, Simulation, Tally},
    numeric::lanes::LANES,
    text::percent,
};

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
    pub fn new(pool: &Pool, model: Model, size: usize) -> Self {
        let (seed, steps) = (pool.seed, pool.steps);
        Self { model, assembly: pool.assembly(model, size), seed, steps, trial: OnceCell::new() }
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
