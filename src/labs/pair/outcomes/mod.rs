//! Who wins: the pair without shocks. It is quick enough to need no jobs, so it keeps up with a drag.

mod invasion;
mod niche;
mod plane;
mod verdict;

use super::{model::Model, params::key};
use crate::{
    Table,
    ecology::{
        matrix::Time,
        pair::{Overshoot, Pair, Path},
    },
    report::{Axis, Body, Dash, Ink, Layer, Panel, Plot, Point, Report},
    study::{Planned, Task, halves::boxed},
    text::{round_up, rounded, significant},
};

/// A figure or a table on the page shows no more steps than this.
const MOST_STEPS_SHOWN: f64 = 2000.0;

part! { Paths { horizon, trails, model: Model } }

struct Outcomes {
    pair: Pair,
    start: Point,
    horizon: f64,
    /// N₁ and N₂ at the start of each further path.
    trails: Vec<f64>,
    /// At round times.
    path: Path,
}

/// Time enough to grow from a small start and then to settle, unless settling takes very long.
fn settling_time(pair: &Pair) -> f64 {
    let slower = pair.r[0].min(pair.r[1]);
    let slowest = pair.rates_at_capacity().into_iter().fold(slower, |least, rate| least.min(rate.abs()));
    let time = round_up(4.0 / slower + 5.0 / slowest.max(slower / 30.0));
    if pair.time == Time::Discrete { time.clamp(20.0, MOST_STEPS_SHOWN) } else { time }
}

pub fn plan(Paths { horizon, trails, model }: Paths) -> Planned {
    let Model { pair, start, .. } = model;
    let start = [0, 1].map(|i| start[i].unwrap_or(rounded([0.12, 0.1][i] * pair.k[i], 3)));
    let horizon = horizon.unwrap_or_else(|| settling_time(&pair));
    let horizon = if pair.time == Time::Discrete { horizon.ceil() } else { horizon };
    boxed(Outcomes {
        pair,
        start,
        horizon,
        trails,
        path: pair.path(start, horizon, round_up(horizon / 200.0)),
    })
}

impl Outcomes {
    /// `None` if the path ended early.
    fn end(&self) -> Option<Point> {
        self.path.states.last().copied().filter(|_| self.path.times.last() == Some(&self.horizon))
    }

    fn curve(&self, from: Point) -> Path {
        let is_discrete = self.pair.time == Time::Discrete;
        self.pair.curve(from, if is_discrete { self.horizon.min(MOST_STEPS_SHOWN) } else { self.horizon })
    }

    fn table(&self, [time, n1, n2]: [&str; 3]) -> Table {
        let column = |species: usize| self.path.states.iter().map(move |n| n[species]);
        Table::default()
            .number(time, self.path.times.iter().copied())
            .number(n1, column(0))
            .number(n2, column(1))
    }

    fn through_time(&self, curve: &Path) -> Panel {
        let line = |species: usize| {
            let points = curve.times.iter().zip(&curve.states).map(|(&time, n)| [time, n[species]]);
            Layer::line(["N₁", "N₂"][species].into(), Ink::Series(species), points.collect())
                .dash(Dash::nth(species))
                .width(2.25)
        };
        // A loser's last traces would read as a number worth knowing.
        let written = |n: Point| {
            [0, 1].map(|i| {
                if n[i] < 1e-4 * self.pair.k[i] && n[i] > 0.0 {
                    tr!("nearly 0")
                } else {
                    significant(n[i], 3)
                }
            })
        };
        let caption = match self.end().map(written) {
            Some([n1, n2]) => tr!("By the end, N₁ is {n1} and N₂ is {n2}.", n1, n2),
            None => tr!("The path could not be followed to the end."),
        };
        let x = Axis::new(tr!("Time")).range([0.0, curve.times.last().copied().unwrap_or(0.0)]);
        let plot = Plot::new(x, Axis::new(tr!("Abundance")).including(0.0), vec![line(0), line(1)]);
        let (label, link) =
            super::hand_off::as_web(&self.pair, self.start, &[("horizon", crate::text::exact(self.horizon))]);
        Panel::plot("path", tr!("Through time"), caption, plot).action(label, link)
    }
}

impl Task for Outcomes {
    fn numbers(&self, _: &(), report: &mut Report) {
        let [n1, n2] = [0, 1].map(|i| self.end().map(|n| n[i]));
        let [first, second] = [0, 1].map(|i| self.pair.invasion_rate(i));
        report.numbers(&[
            ("final_n1", n1),
            ("final_n2", n2),
            ("outcome", Some(verdict::outcome(&self.pair, self.start, self.horizon) as f64)),
            ("invasion_1", first),
            ("invasion_2", second),
            ("niche_overlap", self.pair.niche_overlap()),
            ("fitness_ratio", self.pair.fitness_ratio()),
        ]);
        report.table("path", self.table(["time", "n1", "n2"]));
    }

    fn remarks(&self, report: &mut Report) {
        let time = self.path.times.last().copied().unwrap_or(0.0);
        report.notices.extend(self.end().is_none().then(|| {
            tr!("The path ends at time {time}: growth has no bound, or the two rates are too far apart to follow.", time)
        }));
        for Overshoot { species, step } in self.pair.overshoots(self.start, self.horizon as usize) {
            report.notices.push(tr!(
                "From this start species {species} overshoots below zero at step {step}, and is lost. That cannot happen in continuous time.",
                species = species + 1,
                step
            ));
        }
    }

    fn urgent_panels(&mut self, _: &()) -> Option<Vec<Panel>> {
        let curve = self.curve(self.start);
        let earlier = Vec::from_iter(self.trails.chunks_exact(2).map(|n| self.curve([n[0], n[1]])));
        Some(vec![
            plane::panel(&self.pair, &curve, &earlier),
            self.through_time(&curve),
            niche::panel(&self.pair),
        ])
    }

    fn panels(&mut self, _: &(), report: &mut Report) {
        let table = Body::Table(self.table([&tr!("Time"), "N₁", "N₂"]));
        report.panels.extend(self.urgent_panels(&()).into_iter().flatten());
        report.panels.extend([
            verdict::panel(&self.pair, self.start, self.horizon),
            invasion::panel(&self.pair),
            Panel::new("path_table", tr!("The path, in numbers"), String::new(), table),
        ]);
    }
}
