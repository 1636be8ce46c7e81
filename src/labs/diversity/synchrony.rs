//! The correlation of each pair of species, over their two traits (Fig. 6).

use serde::{Deserialize, Serialize};

use super::{
    params::{Method, key},
    settings::{Many, left_out, trait_symbol},
    source::{Progress, Source},
};
use crate::{
    Table,
    ecology::diversity::{Forcing, Recording},
    numeric::{dense::Matrix, lanes::LANES, statistics::Bins},
    report::{Axis, Body, Field, Palette, Panel, Plot, Report, Scale, Warp},
    scenario::Choose,
    study::{
        Data, Planned, Task,
        blocks::{Block, blocks, counted},
        halves::boxed,
        task::{pack, unpack},
    },
    text::{exact, percent, sentences},
};

const BINS: usize = 15;
/// Correlations are summed as whole numbers of this size, so that the order of jobs cannot matter.
const UNIT: f64 = 1e-9;

#[derive(Clone, Default, Serialize, Deserialize)]
struct Counts {
    progress: Progress,
    pairs: u64,
    /// Pairs correlated below 0.
    negative: u64,
    /// Pairs correlated above 0.5.
    synchronous: u64,
    /// Further pairs, left undefined by an overflow.
    undefined: u64,
    /// For each cell, the number of pairs and the sum of their correlations.
    cells: Vec<(i64, i64)>,
}

impl Counts {
    fn new() -> Self {
        Self { cells: vec![(0, 0); BINS * BINS], ..Self::default() }
    }

    fn share_negative(&self) -> f64 {
        self.negative as f64 / self.pairs as f64
    }

    fn share_synchronous(&self) -> f64 {
        self.synchronous as f64 / self.pairs as f64
    }

    fn add(&mut self, traits: &[f64], covariance: &Matrix, bins: Bins) {
        for (i, j) in (0..traits.len()).flat_map(|i| (0..i).map(move |j| (i, j))) {
            let correlation = covariance[(i, j)] / (covariance[(i, i)] * covariance[(j, j)]).sqrt();
            if !correlation.is_finite() {
                self.undefined += 1;
                continue;
            }
            self.pairs += 1;
            self.negative += u64::from(correlation < 0.0);
            self.synchronous += u64::from(correlation > 0.5);
            let [a, b] = [traits[i], traits[j]].map(|value| bins.index(value));
            for cell in [a * BINS + b, b * BINS + a] {
                self.cells[cell].0 += 1;
                self.cells[cell].1 += (correlation.clamp(-1.0, 1.0) / UNIT) as i64;
            }
        }
    }
}

struct Group {
    slot: usize,
    source: Source,
    forcing: Forcing,
    counts: Counts,
}

impl Group {
    /// A share of this size's pairs, as a share of the 66 pairs of 12 species. The paper seems to count so.
    fn of_66(&self, share: f64) -> f64 {
        let size = self.source.assembly.size;
        share * (size * (size - 1) / 2) as f64 / 66.0
    }
}

struct Synchrony {
    /// Which values of the lists there is no room for.
    left_out: [Option<String>; 4],
    groups: Vec<Group>,
    simulates: bool,
    replicates: usize,
    blocks: Vec<Block>,
}

pub fn plan(s: Many) -> Planned {
    let (rhos, simulates, replicates) = (&s.rho, s.method == Method::Simulation, s.reps);
    let ends = [rhos[0], rhos[rhos.len() - 1]];
    let left_out = [
        s.sizes.left_out(),
        left_out(key!(rho), rhos, &ends, exact),
        left_out(key!(model), &s.model, &s.model[..1], Choose::label),
        left_out(key!(scaled), &s.scaled, &s.scaled[..1], Choose::label),
    ];
    let mut groups = Vec::new();
    for (row, rho) in ends.into_iter().take(rhos.len()).enumerate() {
        groups.extend(s.sizes.three().into_iter().enumerate().map(|(column, size)| Group {
            slot: 3 * row + column + 1,
            source: Source::new(&s.pool, s.model[0], size),
            forcing: s.weather.forcing(rho, s.scaled[0]),
            counts: Counts::new(),
        }));
    }
    let costs: Vec<f64> = groups
        .iter()
        .map(|group| group.source.assembly_cost(replicates) + 2.0 * group.source.measurement_cost(simulates))
        .collect();
    boxed(Synchrony { blocks: blocks(&costs, replicates, LANES), left_out, groups, simulates, replicates })
}

impl Synchrony {
    fn table(&self, [rho, size, negative, synchronous]: [&str; 4]) -> Table {
        Table::default()
            .number(rho, self.groups.iter().map(|group| group.forcing.correlation))
            .number(size, self.groups.iter().map(|group| group.source.assembly.size as f64))
            .number(negative, self.groups.iter().map(|group| group.counts.share_negative()))
            .number(synchronous, self.groups.iter().map(|group| group.counts.share_synchronous()))
    }
}

impl Task for Synchrony {
    fn costs(&self) -> Vec<f64> {
        self.blocks.iter().map(|block| block.cost).collect()
    }

    fn work(&self, job: usize, _: &Data) -> Vec<u8> {
        let (block, Group { source, forcing, .. }) =
            (&self.blocks[job], &self.groups[self.blocks[job].group]);
        let (communities, progress) = source.assemble(block.replicates.clone());
        let covariances: Vec<Option<Matrix>> = match self.simulates {
            true => source
                .simulate(&communities, forcing, Recording::Covariance)
                .into_iter()
                .map(|run| run.covariance)
                .collect(),
            false => communities.iter().map(|(_, community)| community.covariance(forcing)).collect(),
        };
        let mut counts = Counts { progress, ..Counts::new() };
        for ((_, community), covariance) in communities.iter().zip(covariances) {
            if let Some(covariance) = covariance {
                counts.add(
                    &community.traits,
                    &covariance,
                    Bins { range: source.assembly.traits, count: BINS },
                );
            }
        }
        pack(&counts)
    }

    fn accept(&mut self, job: usize, output: &[u8]) {
        let (counts, more) = (&mut self.groups[self.blocks[job].group].counts, unpack::<Counts>(output));
        counts.progress += more.progress;
        counts.pairs += more.pairs;
        counts.negative += more.negative;
        counts.synchronous += more.synchronous;
        counts.undefined += more.undefined;
        counts
            .cells
            .iter_mut()
            .zip(more.cells)
            .for_each(|(cell, more)| *cell = (cell.0 + more.0, cell.1 + more.1));
    }

    fn numbers(&self, _: &(), report: &mut Report) {
        report.table("main", self.table(["rho", "size", "share_negative", "share_synchronous"]));
    }

    fn remarks(&self, report: &mut Report) {
        self.left_out.iter().for_each(|notice| report.notice(notice.clone()));
        for Group { source, counts, .. } in &self.groups {
            report.notice(source.shortfall(counts.progress, self.replicates));
        }
        let pairs = self.groups.iter().map(|group| group.counts.undefined as usize).sum::<usize>();
        report.notices.extend((pairs > 0).then(|| {
            tr!("{pairs} pairs have no correlation, because a species died out or overflowed.", pairs)
        }));
    }

    fn panels(&mut self, _: &(), report: &mut Report) {
        for slot in 1..=6 {
            let id = format!("synchrony_{slot}");
            let Some(Group { source, forcing, counts, .. }) =
                self.groups.iter().find(|group| group.slot == slot)
            else {
                report.panels.push(Panel::new(
                    &id,
                    tr!("Unused"),
                    tr!("Give three sizes and two values of ρ to fill every panel."),
                    Body::Empty,
                ));
                continue;
            };
            let means = counts.cells.iter().map(|&(pairs, sum)| UNIT * sum as f64 / pairs as f64).collect();
            let scale = Scale::new(tr!("Correlation"), Palette::Diverging, Warp::Linear, [-1.0, 1.0]);
            let axis = |index: &str| {
                Axis::new(format!("{}{index}", trait_symbol(source.assembly.growth)))
                    .range(source.assembly.traits)
            };
            let pairs = counts.cells.iter().map(|&(pairs, _)| pairs as usize).collect();
            let plot = Plot::new(axis("ᵢ"), axis("ⱼ"), Vec::new())
                .field(Field { counts: pairs, ..Field::new(BINS, means, scale) })
                .true_shape();
            let (negative, high) = (percent(counts.share_negative()), percent(counts.share_synchronous()));
            let caption =
                tr!("{negative} of pairs are correlated below 0, and {high} above 0.5.", negative, high);
            let so_far = (counts.progress.attempted < self.replicates)
                .then(|| tr!("Unfinished: {reps} communities.", reps = counts.progress.assembled));
            let title =
                tr!("{size} species, ρ = {rho}", size = source.assembly.size, rho = forcing.correlation);
            report.panels.push(Panel::plot(&id, title, sentences([Some(caption), so_far]), plot));
        }
        let names = ["ρ".into(), tr!("Species"), tr!("Share below 0"), tr!("Share above 0.5")];
        let caption = tr!(
            "{model}, {reps} communities each, at the first, middle and last size and the first and last ρ. Blank cells had no pair. The paper seems to divide by 66, the pairs among 12 species, at every size.",
            model = self.groups[0].source.model.label(),
            reps = counted(self.groups.iter().map(|group| group.counts.progress.assembled)),
        );
        let groups = || self.groups.iter();
        let mut table = self.table(names.each_ref().map(String::as_str));
        if groups().all(|group| group.source.assembly.size <= 12) {
            table = table
                .number(
                    &tr!("Below 0, of 66 pairs"),
                    groups().map(|group| group.of_66(group.counts.share_negative())),
                )
                .number(
                    &tr!("Above 0.5, of 66 pairs"),
                    groups().map(|group| group.of_66(group.counts.share_synchronous())),
                );
        }
        let table =
            table.number(&tr!("Communities"), groups().map(|group| group.counts.progress.assembled as f64));
        report.panels.push(Panel::new("pairs", tr!("Correlations of pairs"), caption, Body::Table(table)));
    }
}
