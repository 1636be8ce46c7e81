//! The richness of even odds, over the coefficients' mean and variance (Fig. 2).

use super::{
    params::key,
    settings::{Coefficients, Counts, community_link, cost},
};
use crate::{
    Table,
    ecology::coexistence::{Ensemble, Structure, Threshold, Verdict, half_probability_richness},
    numeric::statistics::extent,
    report::{Axis, Field, GAP, Ink, Layer, Palette, Panel, Plot, Report, Scale, Shape, Warp, or_gap},
    scenario::{Choose, Seed},
    study::{
        Data, Planned, Task,
        blocks::{SECONDS_A_JOB, unfinished, with_full_size},
        halves::boxed,
        task::{pack, unpack},
    },
    text::{sentences, significant, tidy},
};

struct Cell {
    mean_and_variance: [f64; 2],
    /// `None` where the zeros alone bring more variance than this.
    ensemble: Option<Ensemble>,
    /// What the search has measured, as triples of size, matrices drawn and matrices that coexist.
    measured: Vec<u32>,
    threshold: Option<Threshold>,
}

part! { Search { grid, cap, mean_max, variance_max, structure, reps, coefficients: Coefficients, seed: Seed } }

struct Map {
    structures: Vec<Structure>,
    /// The highest mean and variance.
    corner: [f64; 2],
    cells: Vec<Cell>,
    grid: usize,
    cap: usize,
    replicates: usize,
    seed: u64,
    counts: Counts,
}

pub fn plan(s: Search) -> Planned {
    let grid = s.grid;
    let middle = |index: usize, most: f64| tidy((index as f64 + 0.5) / grid as f64 * most);
    let cell = |index: usize| {
        let [mean, variance] = [middle(index % grid, s.mean_max), middle(index / grid, s.variance_max)];
        let ensemble = s.coefficients.ensemble(s.structure[0], [0.0; 2]).with_moments(mean, variance);
        Cell { mean_and_variance: [mean, variance], ensemble, measured: Vec::new(), threshold: None }
    };
    let cells = (0..grid * grid).map(cell).collect();
    boxed(Map {
        corner: [s.mean_max, s.variance_max],
        structures: s.structure,
        cells,
        grid,
        cap: s.cap,
        replicates: s.reps,
        seed: s.seed,
        counts: Counts::default(),
    })
}

impl Map {
    /// Jobs run from the poorest corner, whose cells are the quickest.
    fn cell_of(&self, job: usize) -> usize {
        self.cells.len() - 1 - job
    }

    fn richness(&self) -> Vec<Option<f64>> {
        self.cells.iter().map(|cell| cell.threshold.map(|threshold| threshold.richness)).collect()
    }
}

impl Cell {
    fn is_capped(&self) -> bool {
        self.threshold.is_some_and(|threshold| threshold.is_capped)
    }
}

impl Task for Map {
    fn costs(&self) -> Vec<f64> {
        let search = |ensemble: &Ensemble| {
            cost(ensemble, ensemble.guess_threshold(self.cap), false) * (4 * self.replicates + 200) as f64
        };
        self.cells.iter().rev().map(|cell| cell.ensemble.as_ref().map_or(1e-6, search)).collect()
    }

    /// Replays the search from what is known, and breaks it off once this slice's time is used.
    fn resume(&self, job: usize, so_far: &[u32], _: &Data) -> Vec<u8> {
        let (mut measured, mut counts, mut seconds) = (so_far.to_vec(), Counts::default(), SECONDS_A_JOB);
        let threshold = self.cells[self.cell_of(job)].ensemble.and_then(|ensemble| {
            half_probability_richness(&ensemble, self.cap, self.replicates, &mut |size, wanted| {
                // The nearest count below or at `wanted`, so that a replay finds just what it found before.
                let known =
                    measured.chunks(3).filter(|row| row[0] as usize == size && row[1] as usize <= wanted);
                let (done, hits) =
                    known.map(|row| (row[1] as usize, row[2] as usize)).max().unwrap_or((0, 0));
                let each = cost(&ensemble, size, false);
                let end = wanted.min(done + if seconds > 0.0 { (seconds / each) as usize + 1 } else { 0 });
                let fresh = Counts::measure(&ensemble, size, self.seed, done..end, false);
                let hits = hits + fresh.of(Verdict::FeasibleStable);
                if end > done {
                    measured.extend([size, end, hits].map(|number| number as u32));
                    seconds -= each * (end - done) as f64;
                    counts.add(&fresh);
                }
                (end == wanted).then_some(hits as f64 / wanted as f64)
            })
        });
        pack(&(threshold, measured, counts))
    }

    fn accept(&mut self, job: usize, output: &[u8]) {
        let (index, (threshold, measured, counts)) = (self.cell_of(job), unpack(output));
        (self.cells[index].threshold, self.cells[index].measured) = (threshold, measured);
        self.counts.add(&counts);
    }

    fn so_far(&self, job: usize) -> Option<Vec<u32>> {
        let cell = &self.cells[self.cell_of(job)];
        (cell.ensemble.is_some() && cell.threshold.is_none()).then(|| cell.measured.clone())
    }

    fn numbers(&self, _: &(), report: &mut Report) {
        let table = Table::default()
            .number("mean", self.cells.iter().map(|cell| cell.mean_and_variance[0]))
            .number("variance", self.cells.iter().map(|cell| cell.mean_and_variance[1]))
            .number("richness", self.richness())
            .number("capped", self.cells.iter().map(|cell| f64::from(u8::from(cell.is_capped()))));
        report.table("map", table);
    }

    fn remarks(&self, report: &mut Report) {
        let structure = self.structures[0];
        if self.structures.len() > 1 {
            let name = structure.label();
            report.notices.push(tr!("The map uses only the first structure: {name}.", name));
        }
        if structure == Structure::TradeOff {
            report.notices.push(tr!(
                "The trade-off makes its own coefficients, so the mean and variance have no effect."
            ));
        }
        let cells = self.cells.iter().filter(|cell| cell.ensemble.is_none()).count();
        report.notices.extend((cells > 0).then(|| {
            tr!("{cells} cells are impossible: the zeros alone would give more variance than that.", cells)
        }));
        report.notices.extend(self.counts.notices());
        let (cells, cap) = (self.cells.iter().filter(|cell| cell.is_capped()).count(), self.cap);
        report.notices.extend((cells > 0).then(|| {
            tr!(
                "{cells} cells reached the cap of {cap} species. Their true richness is at least that.",
                cells,
                cap
            )
        }));
    }

    fn panels(&mut self, _: &(), report: &mut Report) {
        let values = Vec::from_iter(self.richness().into_iter().map(or_gap));
        let [fewest, most] = extent(values.iter().copied()).unwrap_or(GAP);
        let scale = Scale::new(tr!("Species"), Palette::Viridis, Warp::Log, [fewest, most]);
        let link = |cell: &Cell| {
            Some(community_link(&cell.ensemble?, (cell.threshold?.richness.round() as usize).max(2)))
        };
        let impossible = self.cells.iter().map(|cell| u8::from(cell.ensemble.is_none())).collect();
        let mut field = Field::new(self.grid, values, scale)
            .regions(impossible, vec![tr!("Impossible with so many zeros")]);
        field.contours = vec![2.0, 3.0, 4.0, 5.0, 6.0, 8.0, 10.0, 15.0, 20.0, 30.0, 50.0, 100.0, 200.0];
        field.labels_contours = true;
        field.links = self.cells.iter().map(|cell| link(cell).unwrap_or_default()).collect();
        let capped: Vec<_> =
            self.cells.iter().filter(|cell| cell.is_capped()).map(|cell| cell.mean_and_variance).collect();
        let is_any_capped = !capped.is_empty();
        let layers = vec![
            Layer::points(tr!("Reached the cap"), Ink::Overlay, Shape::Cross, capped)
                .in_legend(is_any_capped),
        ];
        let [x, y] = [(tr!("Mean of α"), self.corner[0]), (tr!("Variance of α"), self.corner[1])]
            .map(|(label, most)| Axis::new(label).range([0.0, most]));
        let caption = tr!(
            "The richness at which half of {reps} random communities coexist runs from {fewest} to {most} species.",
            reps = self.replicates,
            fewest = significant(fewest, 3),
            most = significant(most, 3),
        );
        let done = self.cells.iter().filter(|cell| cell.threshold.is_some()).count();
        let progress = unfinished(done, self.cells.iter().filter(|cell| cell.ensemble.is_some()).count());
        let panel = Panel::plot(
            "richness",
            tr!("Richness at even odds"),
            sentences([
                (done > 0).then_some(caption),
                is_any_capped.then(|| tr!("The search stopped there, so crossed cells may hold more.")),
                progress,
            ]),
            Plot::new(x, y, layers).field(field),
        );
        report.panels.push(with_full_size(panel, self.replicates));
    }
}
