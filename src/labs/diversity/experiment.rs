//! Computes stability against richness (Figs. 3 and 4).

use serde::{Deserialize, Serialize};

use super::{
    params::Method,
    settings::Many,
    source::{Progress, Source},
};
use crate::{
    ecology::diversity::{Forcing, Recording},
    numeric::{inference::Interval, lanes::LANES, statistics::quantiles},
    study::{
        blocks::{Block, blocks},
        task::{pack, unpack},
    },
};

/// What is measured in each replicate: 1/sd, 1/CV, summed variances and summed covariances.
type Measures = [f64; 4];
pub const INVERSE_SD: usize = 0;
pub const INVERSE_CV: usize = 1;
pub const VARIANCES: usize = 2;
pub const COVARIANCES: usize = 3;

fn measures(mean: f64, variance: f64, summed_variance: f64) -> Measures {
    // Perfect compensation leaves only rounding error, and no finite stability.
    let sd = if variance <= 1e-12 * summed_variance { 0.0 } else { variance.sqrt() };
    [1.0 / sd, mean / sd, summed_variance, variance - summed_variance]
}

#[derive(Clone, Copy)]
pub struct Summary {
    /// The lower quartile, median and upper quartile of each measure.
    pub quartiles: [[f64; 3]; 4],
    /// Each median with its sampling error.
    pub medians: [Interval; 4],
    /// The replicates that have a variance.
    pub count: usize,
    /// The replicate whose 1/sd is nearest the median.
    pub typical: usize,
}

#[derive(Clone, Copy, Default, Serialize, Deserialize)]
pub struct Mishaps {
    pub lost_a_species: usize,
    pub overflowed: usize,
}

#[derive(Serialize, Deserialize)]
struct Output {
    progress: Progress,
    stable_alone: usize,
    replicates: Vec<usize>,
    /// For each treatment, each replicate's measures.
    treatments: Vec<(Vec<Measures>, Mishaps)>,
}

/// One size and model, by one method, under every treatment.
pub struct Group {
    pub source: Source,
    pub simulates: bool,
    pub progress: Progress,
    pub stable_alone: usize,
    pub mishaps: Vec<Mishaps>,
    /// For each treatment; empty until results arrive.
    pub summaries: Vec<Summary>,
    /// Each treatment's replicates, kept only until the group is complete.
    pending: Vec<Vec<(usize, Measures)>>,
    /// How many had been attempted when the summaries were made.
    summarised: usize,
}

impl Group {
    fn summarise(&mut self) {
        if self.summarised < self.progress.attempted {
            self.summaries = self.pending.iter().map(|replicates| summarise(replicates)).collect();
            self.summarised = self.progress.attempted;
        }
    }
}

pub struct Experiment {
    pub treatments: Vec<Forcing>,
    /// Every theory group, then the simulation groups in the same order.
    pub groups: Vec<Group>,
    pub replicates: usize,
    blocks: Vec<Block>,
}

pub fn design(s: &Many) -> Experiment {
    let (replicates, mut treatments, mut groups) = (s.reps, Vec::new(), Vec::new());
    for &scaling in &s.scaled {
        treatments.extend(s.rho.iter().map(|&rho| s.weather.forcing(rho, scaling)));
    }
    for simulates in
        [false, true].into_iter().filter(|&simulates| !simulates || s.method == Method::Simulation)
    {
        for &model in &s.model {
            groups.extend(s.sizes.all.iter().map(|&size| Group {
                source: Source::new(&s.pool, model, size),
                simulates,
                progress: Progress::default(),
                stable_alone: 0,
                mishaps: vec![Mishaps::default(); treatments.len()],
                summaries: Vec::new(),
                pending: vec![Vec::new(); treatments.len()],
                summarised: 0,
            }));
        }
    }
    let cost = |Group { source, simulates, .. }: &Group| {
        // A part-filled batch takes as long as a full one.
        let waste =
            if *simulates { replicates.next_multiple_of(LANES) as f64 / replicates as f64 } else { 1.0 };
        source.assembly_cost(replicates)
            + waste * treatments.len() as f64 * source.measurement_cost(*simulates)
    };
    let blocks = blocks(&groups.iter().map(cost).collect::<Vec<_>>(), replicates, LANES);
    Experiment { treatments, groups, replicates, blocks }
}

/// Medians and the least index among ties do not depend on the order of `replicates`.
fn summarise(replicates: &[(usize, Measures)]) -> Summary {
    let columns: [Vec<f64>; 4] =
        std::array::from_fn(|measure| replicates.iter().map(|(_, measures)| measures[measure]).collect());
    let quartiles = columns.each_ref().map(|values| quantiles(values, [0.25, 0.5, 0.75]));
    let medians = columns.each_ref().map(|values| Interval::median(values));
    let count = columns[INVERSE_SD].iter().filter(|value| !value.is_nan()).count();
    // The bits of a non-negative number sort as it does, and NaN sorts last.
    let gaps = replicates
        .iter()
        .map(|(index, measures)| ((measures[INVERSE_SD] - quartiles[INVERSE_SD][1]).abs().to_bits(), *index));
    Summary { quartiles, medians, count, typical: gaps.min().map_or(0, |(_, index)| index) }
}

impl Experiment {
    pub fn costs(&self) -> Vec<f64> {
        self.blocks.iter().map(|block| block.cost).collect()
    }

    pub fn work(&self, job: usize) -> Vec<u8> {
        let (block, group) = (&self.blocks[job], &self.groups[self.blocks[job].group]);
        let (communities, progress) = group.source.assemble(block.replicates.clone());
        let treat = |forcing: &Forcing| {
            if !group.simulates {
                let exact = communities.iter().map(|(_, community)| {
                    community
                        .covariance(forcing)
                        .map_or([f64::NAN; 4], |v| measures(community.biomass(), v.sum(), v.trace()))
                });
                return (exact.collect(), Mishaps::default());
            }
            let runs = group.source.simulate(&communities, forcing, Recording::Variances);
            let mishaps = Mishaps {
                lost_a_species: runs.iter().filter(|run| run.lost_a_species).count(),
                overflowed: runs.iter().filter(|run| run.biomass_variance.is_nan()).count(),
            };
            (
                runs.iter()
                    .map(|run| measures(run.mean_biomass, run.biomass_variance, run.summed_variance))
                    .collect(),
                mishaps,
            )
        };
        let stable =
            communities.iter().map(|(_, each)| (0..each.size()).filter(|&i| each.is_stable_alone(i)).count());
        pack(&Output {
            progress,
            stable_alone: stable.sum(),
            replicates: communities.iter().map(|(replicate, _)| *replicate).collect(),
            treatments: self.treatments.iter().map(treat).collect(),
        })
    }

    pub fn accept(&mut self, job: usize, output: &[u8]) {
        let (block, output) = (&self.blocks[job], unpack::<Output>(output));
        let group = &mut self.groups[block.group];
        group.progress += output.progress;
        group.stable_alone += output.stable_alone;
        for (treatment, (measures, mishaps)) in output.treatments.into_iter().enumerate() {
            group.pending[treatment].extend(output.replicates.iter().copied().zip(measures));
            group.mishaps[treatment].lost_a_species += mishaps.lost_a_species;
            group.mishaps[treatment].overflowed += mishaps.overflowed;
        }
        if group.progress.attempted == self.replicates {
            group.summarise();
            group.pending = Vec::new();
        }
    }

    /// Brings the summaries of unfinished groups up to date.
    pub fn catch_up(&mut self) {
        self.groups.iter_mut().for_each(Group::summarise);
    }
}
