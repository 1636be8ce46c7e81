//! Harte's conclusions put to the test: one mean eigenvalue, varied dispersion and connectance.

use super::params::key;
use crate::{
    Table,
    ecology::matrix::harte::{Index, Weighting, trial_system},
    numeric::{random::Stream, statistics::quantiles},
    report::{Axis, Dash, Ink, Layer, Panel, Plot, Report, Shape, or_gap},
    scenario::Seed,
    study::{
        Data, Planned, Task,
        blocks::unfinished,
        halves::boxed,
        task::{pack, unpack},
    },
};

const DISPERSIONS: [f64; 7] = [0.0, 0.05, 0.1, 0.15, 0.2, 0.25, 0.3];
const CONNECTANCES: [f64; 5] = [0.0, 0.25, 0.5, 0.75, 1.0];

part! { Trial { trial_size, trial_strength, reps, seed: Seed } }

struct Trials {
    size: usize,
    strength: f64,
    replicates: usize,
    seed: u64,
    /// The quartiles of ⟨S⁻¹⟩ at each dispersion, for one connectance after another.
    points: Vec<Option<[f64; 3]>>,
}

pub fn plan(s: Trial) -> Planned {
    let points = vec![None; DISPERSIONS.len() * CONNECTANCES.len()];
    boxed(Trials { size: s.trial_size, strength: s.trial_strength, replicates: s.reps, seed: s.seed, points })
}

/// The dispersion and connectance of a point.
fn settings(point: usize) -> [f64; 2] {
    [DISPERSIONS[point % DISPERSIONS.len()], CONNECTANCES[point / DISPERSIONS.len()]]
}

impl Trials {
    /// The index against one setting, with a line for each of `levels` of the other.
    fn plot(&self, along: usize, levels: [f64; 3], names: &[String; 2]) -> Plot {
        let quartile = |point: usize, which: usize| or_gap(self.points[point].map(|all| all[which]));
        let line = |(index, level): (usize, f64)| {
            let points = || (0..self.points.len()).filter(move |&point| settings(point)[1 - along] == level);
            let name = tr!("{setting} {level}", setting = names[1 - along], level);
            let layer = Layer::line(
                name,
                Ink::Series(index),
                points().map(|point| [settings(point)[along], quartile(point, 1)]).collect(),
            );
            let count = |point: usize| if self.points[point].is_none() { 0 } else { self.replicates };
            layer
                .counts(points().map(count).collect())
                .marker(Shape::nth(index), 3.5)
                .intervals(points().map(|point| [quartile(point, 0), quartile(point, 2)]).collect())
        };
        let mut layers: Vec<Layer> = levels.into_iter().enumerate().map(line).collect();
        layers.push(Layer::level(tr!("Bound, 1/(2λ̄)"), Ink::Muted, 0.5).dash(Dash::Dashed));
        Plot::new(Axis::new(names[along].clone()), Axis::new("⟨S⁻¹⟩").log(true), layers)
    }
}

impl Task for Trials {
    fn costs(&self) -> Vec<f64> {
        vec![self.replicates as f64 * (1e-5 + 2e-8 * self.size.pow(3) as f64); self.points.len()]
    }

    fn work(&self, job: usize, _: &Data) -> Vec<u8> {
        let [dispersion, connectance] = settings(job);
        let index = |replicate: usize| {
            let system = trial_system(
                self.size,
                dispersion,
                connectance,
                self.strength,
                &mut Stream::new(self.seed, &[1, replicate]),
            );
            Index::new(&system, &Weighting::even(self.size)).map_or(f64::INFINITY, |index| index.averaged())
        };
        pack(&quantiles(&Vec::from_iter((0..self.replicates).map(index)), [0.25, 0.5, 0.75]))
    }

    fn accept(&mut self, job: usize, output: &[u8]) {
        self.points[job] = Some(unpack(output));
    }

    fn numbers(&self, _: &(), report: &mut Report) {
        let setting = |which: usize| (0..self.points.len()).map(move |point| settings(point)[which]);
        let table = Table::default().number("dispersion", setting(0)).number("connectance", setting(1));
        report.table(
            "experiment",
            table.number("harte_inverse", self.points.iter().map(|point| point.map(|[_, median, _]| median))),
        );
    }

    fn panels(&mut self, _: &(), report: &mut Report) {
        let (names, reps) = ([tr!("Dispersion"), tr!("Connectance")], self.replicates);
        let [least, spread, linked] = [0, DISPERSIONS.len() - 1, self.points.len() - DISPERSIONS.len()]
            .map(|point| self.points[point].map(|[_, median, _]| median));
        let about = tr!(
            "Medians and quartiles of {reps} triangular matrices with λ̄ = 1. Higher is less stable.",
            reps
        );
        let first = tr!("Without links, dispersion takes the index from {least} to {spread}.", least, spread);
        let second =
            tr!("With equal eigenvalues, links alone take it from {least} to {linked}.", least, linked);
        let done = self.points.iter().flatten().count();
        let caption =
            |finding: String| format!("{about} {}", unfinished(done, self.points.len()).unwrap_or(finding));
        report.panels.extend([
            Panel::plot(
                "by_dispersion",
                tr!("Spreading the eigenvalues"),
                caption(first),
                self.plot(0, [0.0, 0.5, 1.0], &names),
            ),
            Panel::plot(
                "by_connectance",
                tr!("Adding pathways"),
                caption(second),
                self.plot(1, [0.0, 0.15, 0.3], &names),
            ),
        ]);
    }
}
