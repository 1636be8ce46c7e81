//! Computes the maps over (α₁₂, α₂₁).

use serde::{Deserialize, Serialize};

use super::{
    model::Model,
    params::{ALPHA, MapMode, Span, key},
};
use crate::{
    Table,
    ecology::pair::{Environment, Fate, Moments, Pair, simulate},
    report::Report,
    scenario::{Part, Scenario},
    study::{
        Data, Task,
        lattice::{coarse_to_fine, covering},
        task::{pack, unpack},
    },
    text::tidy,
};

const SECONDS_A_CELL_STEP: f64 = 2.5e-9;
/// About 25 ms: short enough to cancel promptly, and to run between frames without workers.
const CELL_STEPS_A_JOB: usize = 10_000_000;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Source {
    Theory,
    Simulation,
    Extinction,
}

/// What simulation found in one cell.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct Cell {
    /// Of the first replicate.
    pub moments: Moments,
    pub lost: Losses,
}

/// The shares of replicates that lost a species.
#[derive(Clone, Copy, Default, Serialize, Deserialize)]
pub struct Losses {
    pub first: f64,
    pub second: f64,
    pub either: f64,
}

impl Losses {
    fn of(fates: &[Fate]) -> Self {
        let share = |is_lost: fn(&Fate) -> bool| {
            fates.iter().filter(|fate| is_lost(fate)).count() as f64 / fates.len() as f64
        };
        Self {
            first: share(|fate| fate.extinct_at[0].is_some()),
            second: share(|fate| fate.extinct_at[1].is_some()),
            either: share(Fate::any_extinct),
        }
    }
}

pub struct Map {
    pub model: Model,
    pub source: Source,
    pub window: [f64; 2],
    pub grid: usize,
    pub replicates: usize,
    /// Cells in the order they are simulated: a coarse lattice, then ever finer ones.
    order: Vec<usize>,
    cells_a_job: usize,
    cells: Vec<Option<Cell>>,
}

part! { MapKeys { map, range, grid, reps, model: Model } }

/// What a map is computed from. The marker is no part of it, so a drag recomputes nothing.
#[derive(Clone, PartialEq)]
pub struct Design {
    model: Model,
    source: Source,
    window: [f64; 2],
    grid: Option<usize>,
    replicates: usize,
}

impl Part for Design {
    fn read(scenario: &Scenario) -> Self {
        let MapKeys { map, range, grid, reps, model } = MapKeys::read(scenario);
        let source = match map {
            MapMode::Theory => Source::Theory,
            MapMode::Simulation | MapMode::Ratio => Source::Simulation,
            MapMode::Extinction => Source::Extinction,
        };
        Self {
            window: window(range, model.pair.alpha),
            model: Model { pair: Pair { alpha: [0.0; 2], ..model.pair }, start: [None; 2], ..model },
            replicates: if source == Source::Extinction { reps } else { 1 },
            source,
            grid,
        }
    }
}

/// The least window that was asked for and holds the marker.
fn window(least: Span, marker: [f64; 2]) -> [f64; 2] {
    let windows = [(Span::Unit, [0.0, 1.0]), (Span::Wide, [-1.0, 2.0]), (Span::Widest, ALPHA)];
    let holds = |[from, to]: &[f64; 2]| marker.iter().all(|alpha| (from..=to).contains(&alpha));
    let wide_enough = windows.into_iter().skip_while(|(span, _)| *span != least);
    wide_enough.map(|(_, window)| window).find(holds).unwrap_or(ALPHA)
}

/// A map of theory has no jobs, and is quick enough for a drag with fewer cells.
pub fn draft(scenario: &Scenario) -> Option<Scenario> {
    let Design { source, grid, .. } = Design::read(scenario);
    (source == Source::Theory && grid.is_none()).then(|| scenario.with(&[(key!(grid), "64")]))
}

pub fn plan(Design { model, source, window, grid, replicates }: Design) -> Map {
    let grid = grid.unwrap_or(if source == Source::Theory { 256 } else { 64 });
    let order = if source == Source::Theory { Vec::new() } else { coarse_to_fine(grid) };
    Map {
        window,
        cells_a_job: (CELL_STEPS_A_JOB / (model.effort() as usize * replicates))
            .clamp(1, 4096)
            .next_multiple_of(8),
        cells: vec![None; order.len()],
        model,
        source,
        grid,
        replicates,
        order,
    }
}

impl Map {
    pub fn cell_width(&self) -> f64 {
        (self.window[1] - self.window[0]) / self.grid as f64
    }

    /// The pair at the middle of each cell, row by row.
    pub fn pairs(&self) -> impl Iterator<Item = Pair> + use<> {
        let (pair, middles) = (self.model.pair, self.middles());
        (0..middles.len().pow(2)).map(move |cell| Pair {
            alpha: [middles[cell % middles.len()], middles[cell / middles.len()]],
            ..pair
        })
    }

    fn middles(&self) -> Vec<f64> {
        (0..self.grid).map(|index| tidy(self.window[0] + (index as f64 + 0.5) * self.cell_width())).collect()
    }

    pub fn predicted(&self, pair: &Pair) -> Option<Moments> {
        pair.predict(&self.model.noise)
    }

    /// The result for `cell`, or until that arrives, for the coarser cell that covers it.
    pub fn simulated(&self, cell: usize) -> Option<&Cell> {
        covering(self.grid, cell).find_map(|cell| self.cells.get(cell)?.as_ref())
    }

    /// The runs made in each cell so far; empty for theory.
    pub fn runs(&self) -> Vec<usize> {
        self.cells.iter().map(|cell| if cell.is_some() { self.replicates } else { 0 }).collect()
    }

    fn cells_of(&self, job: usize) -> &[usize] {
        self.order.chunks(self.cells_a_job).nth(job).unwrap_or_default()
    }
}

impl Task<MapMode> for Map {
    fn costs(&self) -> Vec<f64> {
        // Drawing the shocks costs as much as a dozen cells.
        let cost = |cells: &[usize]| ((cells.len() + 12) * self.replicates) as f64 * self.model.effort();
        self.order.chunks(self.cells_a_job).map(|cells| SECONDS_A_CELL_STEP * cost(cells)).collect()
    }

    fn work(&self, job: usize, _: &Data) -> Vec<u8> {
        let (Model { pair, noise, seed, steps, .. }, middles) = (self.model, self.middles());
        let alphas: Vec<[f64; 2]> = self
            .cells_of(job)
            .iter()
            .map(|cell| [middles[cell % self.grid], middles[cell / self.grid]])
            .collect();
        let run =
            |replicate| simulate(&pair, &alphas, Environment::new(&pair, &noise, seed, replicate), steps);
        let runs: Vec<Vec<Fate>> = (0..self.replicates).map(run).collect();
        let cell = |index: usize| {
            let fates = Vec::from_iter(runs.iter().map(|run| run[index]));
            Cell { moments: fates[0].moments, lost: Losses::of(&fates) }
        };
        pack(&Vec::from_iter((0..alphas.len()).map(cell)))
    }

    fn accept(&mut self, job: usize, output: &[u8]) {
        for (offset, cell) in unpack::<Vec<Cell>>(output).into_iter().enumerate() {
            self.cells[self.order[job * self.cells_a_job + offset]] = Some(cell);
        }
    }

    fn numbers(&self, mode: &MapMode, report: &mut Report) {
        let pairs: Vec<Pair> = self.pairs().collect();
        let predicted: Vec<Option<Moments>> = pairs.iter().map(|pair| self.predicted(pair)).collect();
        let simulated: Vec<Option<Moments>> =
            self.cells.iter().flatten().map(|cell| Some(cell.moments)).collect();
        let shown = if self.source == Source::Theory { &predicted } else { &simulated };
        let mut table = Table::default()
            .number("a12", pairs.iter().map(|pair| pair.alpha[0]))
            .number("a21", pairs.iter().map(|pair| pair.alpha[1]));
        for (name, weights) in [("biomass", self.model.weights), ("n1", [1.0, 0.0]), ("n2", [0.0, 1.0])] {
            table = table
                .number(
                    &format!("var_{name}"),
                    shown.iter().map(|moments| Some(moments.as_ref()?.variance_of(weights))),
                )
                .number(
                    &format!("cv_{name}"),
                    shown.iter().map(|moments| Some(moments.as_ref()?.cv_of(weights))),
                );
            if *mode == MapMode::Ratio {
                let ratios = simulated
                    .iter()
                    .zip(&predicted)
                    .map(|(a, b)| Some(a.as_ref()?.variance_of(weights) / b.as_ref()?.variance_of(weights)));
                table = table.number(
                    &format!("ratio_{name}"),
                    ratios.map(|ratio| ratio.filter(|ratio| ratio.is_finite())),
                );
            }
        }
        if self.source != Source::Theory {
            let losses = || self.cells.iter().flatten().map(|cell| cell.lost);
            table = table
                .number("extinct_n1", losses().map(|lost| lost.first))
                .number("extinct_n2", losses().map(|lost| lost.second))
                .number("extinct", losses().map(|lost| lost.either));
        }
        report.table("map", table);
    }

    fn remarks(&self, report: &mut Report) {
        if self.source == Source::Simulation && self.cells.iter().all(Option::is_some) {
            let (lost, all) =
                (self.cells.iter().flatten().filter(|cell| cell.lost.either > 0.0).count(), self.cells.len());
            report.notices.extend(
                (lost > 0).then(|| tr!("A species died out in {lost} of the map's {all} cells.", lost, all)),
            );
        }
    }
}
