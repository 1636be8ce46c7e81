//! The traits and eigenvalues that assembly lets through (Fig. 5).

use serde::{Deserialize, Serialize};

use super::{
    params::{Model, key},
    settings::{Pool, Sizes, trait_symbol},
    source::{Progress, Source},
};
use crate::{
    Table,
    numeric::{spectrum::eigenvalues, statistics::Bins},
    report::{Axis, Body, Dash, Ink, Layer, Panel, Plot, Report},
    scenario::Choose,
    study::{
        Data, Planned, Task,
        blocks::{Block, blocks, counted},
        halves::boxed,
        task::{pack, unpack},
    },
    text::{percent, sentences},
};

const BINS: usize = 20;
const TRAITS: usize = 0;
const REAL_PARTS: usize = 1;
const EIGENVALUES: Bins = Bins { range: [-1.0, 1.0], count: BINS };

#[derive(Clone, Default, Serialize, Deserialize)]
struct Counts {
    progress: Progress,
    species: u64,
    stable_alone: u64,
    /// Histograms, at [`TRAITS`] and [`REAL_PARTS`].
    histograms: [[u64; BINS]; 2],
}

impl Counts {
    fn share_stable_alone(&self) -> f64 {
        self.stable_alone as f64 / self.species as f64
    }
}

part! { Sampling { reps, sizes: Sizes, pool: Pool } }

struct Composition {
    sizes: Sizes,
    groups: Vec<(Source, Counts)>,
    replicates: usize,
    blocks: Vec<Block>,
}

pub fn plan(Sampling { reps, sizes, pool }: Sampling) -> Planned {
    let pool = &pool;
    let of_model = |model| {
        sizes.three().into_iter().map(move |size| (Source::new(pool, model, size), Counts::default()))
    };
    let (groups, replicates) = (Vec::from_iter(Model::ALL.iter().copied().flat_map(of_model)), reps);
    let costs: Vec<f64> = groups
        .iter()
        .map(|(source, _)| source.assembly_cost(replicates) + 2.0 * source.measurement_cost(false))
        .collect();
    boxed(Composition { blocks: blocks(&costs, replicates, 1), sizes, groups, replicates })
}

fn assembled((_, counts): &(Source, Counts)) -> usize {
    counts.progress.assembled
}

fn bins(source: &Source) -> [Bins; 2] {
    [Bins { range: source.assembly.traits, count: BINS }, EIGENVALUES]
}

impl Composition {
    fn table(&self, [model, size, share, acceptance]: [&str; 4], name: fn(Model) -> String) -> Table {
        Table::default()
            .text(model, self.groups.iter().map(|(source, _)| name(source.model)))
            .number(size, self.groups.iter().map(|(source, _)| source.assembly.size as f64))
            .number(share, self.groups.iter().map(|(_, counts)| counts.share_stable_alone()))
            .number(acceptance, self.groups.iter().map(|(_, counts)| counts.progress.tally.rate()))
    }
}

impl Task for Composition {
    fn costs(&self) -> Vec<f64> {
        self.blocks.iter().map(|block| block.cost).collect()
    }

    fn work(&self, job: usize, _: &Data) -> Vec<u8> {
        let (block, source) = (&self.blocks[job], &self.groups[self.blocks[job].group].0);
        let ((communities, progress), bins) = (source.assemble(block.replicates.clone()), bins(source));
        let mut counts = Counts { progress, ..Counts::default() };
        for (_, community) in communities {
            for (species, &value) in community.traits.iter().enumerate() {
                counts.species += 1;
                counts.stable_alone += u64::from(community.is_stable_alone(species));
                counts.histograms[TRAITS][bins[TRAITS].index(value)] += 1;
            }
            for [real, _] in eigenvalues(&community.jacobian()).unwrap_or_default() {
                counts.histograms[REAL_PARTS][bins[REAL_PARTS].index(real)] += 1;
            }
        }
        pack(&counts)
    }

    fn accept(&mut self, job: usize, output: &[u8]) {
        let (counts, more) = (&mut self.groups[self.blocks[job].group].1, unpack::<Counts>(output));
        counts.progress += more.progress;
        counts.species += more.species;
        counts.stable_alone += more.stable_alone;
        counts
            .histograms
            .as_flattened_mut()
            .iter_mut()
            .zip(more.histograms.as_flattened())
            .for_each(|(sum, more)| *sum += more);
    }

    fn numbers(&self, _: &(), report: &mut Report) {
        report.table(
            "main",
            self.table(["model", "size", "share_stable_alone", "acceptance"], |model| model.value().into()),
        );
    }

    fn remarks(&self, report: &mut Report) {
        report.notice(self.sizes.left_out());
        for (source, counts) in &self.groups {
            report.notice(source.shortfall(counts.progress, self.replicates));
        }
    }

    fn panels(&mut self, _: &(), report: &mut Report) {
        for groups in self.groups.chunks(self.groups.len() / 2) {
            let ((source, poorest), (largest, richest)) = (&groups[0], &groups[groups.len() - 1]);
            let (model, symbol) = (source.model.label(), trait_symbol(source.assembly.growth));
            let plot = |which: usize, label: String| {
                let line = |(index, group): (usize, &(Source, Counts))| {
                    let (source, counts) = group;
                    let name = tr!("{size} species", size = source.assembly.size);
                    Layer::line(
                        name,
                        Ink::Series(index),
                        bins(source)[which].density(&counts.histograms[which]),
                    )
                    .counts(vec![assembled(group); BINS])
                    .dash(Dash::nth(index))
                };
                Plot::new(
                    Axis::new(label),
                    Axis::new(tr!("Density")).including(0.0),
                    groups.iter().enumerate().map(line).collect(),
                )
            };
            let is_unfinished = groups.iter().any(|(_, counts)| counts.progress.attempted < self.replicates);
            let so_far = is_unfinished.then(|| {
                tr!("Unfinished: {reps} communities.", reps = counted(groups.iter().map(assembled)))
            });
            let mut traits = plot(TRAITS, symbol.into());
            let [lo, hi] = source.assembly.traits;
            traits.layers.push(Layer::level(tr!("As drawn"), Ink::Muted, 1.0 / (hi - lo)));
            let (few, many) = (source.assembly.size, largest.assembly.size);
            let [a, b] = [poorest, richest].map(|counts| percent(counts.share_stable_alone()));
            let caption = tr!(
                "Stable alone: {a} of species in communities of {few}, and {b} in communities of {many}.",
                a,
                few,
                b,
                many
            );
            report.panels.push(Panel::plot(
                &format!("{}_traits", source.model.value()),
                tr!("{model}: {symbol}", model, symbol),
                sentences([Some(caption), so_far.clone()]),
                traits,
            ));
            let [a, b] = [poorest, richest].map(|counts| {
                percent(
                    counts.histograms[REAL_PARTS][BINS / 2..].iter().sum::<u64>() as f64
                        / counts.species as f64,
                )
            });
            let caption = tr!(
                "The real part is positive for {a} with {few} species, and for {b} with {many}.",
                a,
                few,
                b,
                many
            );
            report.panels.push(Panel::plot(
                &format!("{}_eigenvalues", source.model.value()),
                tr!("{model}: eigenvalues", model),
                sentences([Some(caption), so_far]),
                plot(REAL_PARTS, tr!("Real part of λ")),
            ));
        }
        let names = [tr!("Model"), tr!("Species"), tr!("Share stable alone"), tr!("Acceptance rate")];
        let table = self
            .table(names.each_ref().map(String::as_str), Model::label)
            .number(&tr!("Communities"), self.groups.iter().map(|group| assembled(group) as f64));
        let caption = tr!(
            "{reps} communities each, at the first, middle and last of the sizes.",
            reps = counted(self.groups.iter().map(assembled))
        );
        report.panels.push(Panel::new("shares", tr!("After assembly"), caption, Body::Table(table)));
    }
}
