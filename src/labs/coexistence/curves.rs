//! The probability of coexistence against richness (Figs. 1, 3 and 4), and its four kinds.

use super::{
    params::{Described, key},
    settings::{Counts, Curve, Lists, community_link, cost, curves},
};
use crate::{
    Error, Table,
    ecology::coexistence::{Ensemble, Structure, Verdict},
    numeric::statistics::{sort_by_rank, wilson_interval},
    report::{Axis, Body, Dash, GAP, Ink, Layer, Measure, Panel, Plot, Report, Shape},
    scenario::{Choose, Seed},
    study::{
        Data, Planned, Task,
        blocks::{Block, blocks, counted, unfinished, with_full_size},
        halves::boxed,
        task::{pack, unpack},
    },
    text::{percent, sentences, significant, tidy},
};

const KINDS: [(&str, Verdict); 4] = [
    ("feasible_stable", Verdict::FeasibleStable),
    ("feasible_unstable", Verdict::FeasibleUnstable),
    ("infeasible_stable", Verdict::InfeasibleStable),
    ("infeasible_unstable", Verdict::InfeasibleUnstable),
];

pub fn kind_name(verdict: Verdict) -> String {
    match verdict {
        Verdict::FeasibleStable => tr!("Feasible and stable"),
        Verdict::FeasibleUnstable => tr!("Feasible but unstable"),
        Verdict::InfeasibleStable => tr!("Stable but not feasible"),
        Verdict::InfeasibleUnstable | Verdict::Infeasible => tr!("Neither feasible nor stable"),
        Verdict::Singular => tr!("Singular"),
        Verdict::Undecided => tr!("Undecided"),
    }
}

part! { Sampling { sizes, reps, lists: Lists, seed: Seed } }
part! { Look { overlay } }

struct Curves {
    lists: Lists,
    curves: Vec<Curve>,
    sizes: Vec<usize>,
    /// Size by size, so that the quick points of every curve come first.
    counts: Vec<Counts>,
    in_full: bool,
    seed: u64,
    replicates: usize,
    blocks: Vec<Block>,
}

/// One point of one curve.
struct Row<'a> {
    name: &'a str,
    ensemble: &'a Ensemble,
    /// The coefficients' mean and variance.
    moments: [f64; 2],
    is_possible: bool,
    size: usize,
    counts: &'a Counts,
}

impl Row<'_> {
    fn interval(&self, verdict: Verdict) -> Option<[f64; 2]> {
        match self.counts.total() {
            0 => None,
            drawn => Some(wilson_interval(self.counts.of(verdict), drawn)),
        }
    }
}

pub fn plan(Sampling { sizes, reps: replicates, lists, seed }: Sampling, in_full: bool) -> Planned {
    let curves = curves(&lists).unwrap_or_default();
    let each = |curve: &Curve, size: usize| {
        if curve.impossible.is_some() { 1e-9 } else { cost(&curve.ensemble, size, in_full) }
    };
    let costs =
        Vec::from_iter(sizes.iter().flat_map(|&size| curves.iter().map(move |curve| each(curve, size))));
    let counts = vec![Counts::default(); costs.len()];
    let mut blocks = blocks(&costs, replicates, 1);
    blocks.retain(|block| curves[block.group % curves.len()].impossible.is_none());
    boxed(Curves { lists, seed, curves, sizes, counts, in_full, replicates, blocks })
}

impl Curves {
    /// Curve by curve, with the sizes as the link lists them.
    fn rows(&self) -> Vec<Row<'_>> {
        self.rows_at(&Vec::from_iter(0..self.sizes.len()))
    }

    /// Curve by curve, from the smallest size up.
    fn ascending_rows(&self) -> Vec<Row<'_>> {
        let mut places = Vec::from_iter(0..self.sizes.len());
        sort_by_rank(&mut places, &|place| self.sizes[place] as f64);
        self.rows_at(&places)
    }

    fn rows_at(&self, places: &[usize]) -> Vec<Row<'_>> {
        let row = |index: usize| {
            let (curve, place) = (index / places.len(), places[index % places.len()]);
            let Curve { name, ensemble, impossible } = &self.curves[curve];
            Row {
                name,
                ensemble,
                moments: impossible.unwrap_or(ensemble.moments()).map(tidy),
                is_possible: impossible.is_none(),
                size: self.sizes[place],
                counts: &self.counts[place * self.curves.len() + curve],
            }
        };
        (0..self.counts.len()).map(row).collect()
    }

    fn plot(&self, verdict: Verdict, overlay: bool) -> Plot {
        let (rows, mut layers) = (self.ascending_rows(), Vec::new());
        let (fewest, most) =
            (self.sizes.iter().min().map_or(2, |&m| m), self.sizes.iter().max().map_or(2, |&m| m));
        let possible =
            rows.chunks(self.sizes.len()).zip(&self.curves).filter(|(_, curve)| curve.impossible.is_none());
        for (index, (rows, _)) in possible.enumerate() {
            let points = rows.iter().map(|row| [row.size as f64, row.counts.share(verdict)]).collect();
            let line = Layer::line(rows[0].name.into(), Ink::Series(index), points)
                .counts(rows.iter().map(|row| row.counts.total()).collect())
                .marker(Shape::nth(index), if self.in_full { 2.75 } else { 3.5 });
            let links = rows.iter().map(|row| community_link(row.ensemble, row.size)).collect();
            layers.push(
                line.intervals(rows.iter().map(|row| row.interval(verdict).unwrap_or(GAP)).collect())
                    .links(links),
            );
            let valid = (fewest..=most)
                .filter_map(|size| Some([size as f64, rows[0].ensemble.approximate_probability(size)?]));
            let theory = Layer::line(tr!("Approximation"), Ink::Text, valid.filter(|_| overlay).collect());
            layers.push(theory.dash(Dash::Dotted).width(1.5).in_legend(false).guide());
        }
        if layers.iter().any(|layer| layer.is_guide && layer.points.len() > 1) {
            layers
                .push(Layer::line(tr!("Approximation"), Ink::Text, Vec::new()).dash(Dash::Dotted).width(1.5));
        }
        Plot::new(
            Axis::new(tr!("Species richness")).whole().log(most > 12 * fewest),
            Axis::new(tr!("Probability")).range([-0.02, 1.02]),
            layers,
        )
    }

    /// Where each curve first falls through one half.
    fn halves(&self) -> Panel {
        let rows = self.ascending_rows();
        let crossing = |rows: &[Row]| {
            let p = |row: &Row| row.counts.share(Verdict::FeasibleStable);
            match rows.windows(2).find(|pair| p(&pair[0]) >= 0.5 && p(&pair[1]) < 0.5) {
                Some([a, b]) => significant(
                    a.size as f64 + (b.size as f64 - a.size as f64) * (p(a) - 0.5) / (p(a) - p(b)),
                    3,
                ),
                _ if p(&rows[0]) < 0.5 => format!("< {}", rows[0].size),
                _ if p(&rows[rows.len() - 1]) >= 0.5 => format!("> {}", rows[rows.len() - 1].size),
                _ if !rows[0].is_possible => tr!("Impossible"),
                _ => "…".into(),
            }
        };
        let table = Table::default()
            .text(&tr!("Coefficients"), self.curves.iter().map(|curve| curve.name.clone()))
            .text(&tr!("Species"), rows.chunks(self.sizes.len()).map(crossing));
        Panel::new(
            "halves",
            tr!("Even odds"),
            tr!("The richness at which half of the communities coexist, read off each curve."),
            Body::Table(table),
        )
    }

    fn shown_table(&self) -> Panel {
        let rows = self.rows();
        let mut table = Table::default()
            .text(&tr!("Coefficients"), rows.iter().map(|row| row.name.to_owned()))
            .number(&tr!("Species"), rows.iter().map(|row| row.size as f64))
            .number(&tr!("Matrices"), rows.iter().map(|row| row.counts.total() as f64));
        for (_, verdict) in KINDS.into_iter().take(if self.in_full { 4 } else { 1 }) {
            table = table.number(&kind_name(verdict), rows.iter().map(|row| row.counts.share(verdict)));
        }
        if !self.in_full {
            for (end, name) in [tr!("Lower"), tr!("Upper")].iter().enumerate() {
                table = table
                    .number(name, rows.iter().map(|row| Some(row.interval(Verdict::FeasibleStable)?[end])));
            }
        }
        Panel::new("results", tr!("Every point"), tr!("Shares of the matrices drawn."), Body::Table(table))
    }
}

impl Task<Look> for Curves {
    fn costs(&self) -> Vec<f64> {
        self.blocks.iter().map(|block| block.cost).collect()
    }

    fn work(&self, job: usize, _: &Data) -> Vec<u8> {
        let Block { group, replicates, .. } = self.blocks[job].clone();
        let (ensemble, size) =
            (&self.curves[group % self.curves.len()].ensemble, self.sizes[group / self.curves.len()]);
        pack(&Counts::measure(ensemble, size, self.seed, replicates, self.in_full))
    }

    fn accept(&mut self, job: usize, output: &[u8]) {
        self.counts[self.blocks[job].group].add(&unpack(output));
    }

    fn numbers(&self, _: &Look, report: &mut Report) {
        let rows = self.rows();
        let columns: [Measure<Row, Option<f64>>; 7] = [
            ("lo", |row| row.is_possible.then_some(row.ensemble.interval[0])),
            ("hi", |row| row.is_possible.then_some(row.ensemble.interval[1])),
            ("size", |row| Some(row.size as f64)),
            ("p", |row| Some(row.counts.share(Verdict::FeasibleStable))),
            ("p_lower", |row| Some(row.interval(Verdict::FeasibleStable)?[0])),
            ("p_upper", |row| Some(row.interval(Verdict::FeasibleStable)?[1])),
            ("p_approximate", |row| {
                row.ensemble.approximate_probability(row.size).filter(|_| row.is_possible)
            }),
        ];
        let counts: [Measure<Row>; 4] = [
            ("drawn", |row| row.counts.total() as f64),
            ("singular", |row| row.counts.of(Verdict::Singular) as f64),
            ("undecided", |row| row.counts.of(Verdict::Undecided) as f64),
            ("can_blow_up", |row| row.counts.can_blow_up.into()),
        ];
        let mut table = Table::default()
            .text("structure", rows.iter().map(|row| row.ensemble.structure.value().to_owned()));
        table = table.measured(&rows, &columns).measured(&rows, &counts);
        for (which, name) in
            ["mean", "variance"].into_iter().enumerate().filter(|_| self.lists.given == Described::Moments)
        {
            table = table.number(name, rows.iter().map(|row| row.moments[which]));
        }
        for (name, verdict) in KINDS.into_iter().filter(|_| self.in_full) {
            table = table.number(name, rows.iter().map(|row| row.counts.share(verdict)));
        }
        report.table("main", table);
    }

    fn remarks(&self, report: &mut Report) {
        let mut all = Counts::default();
        self.counts.iter().for_each(|counts| all.add(counts));
        report.notices.extend(all.notices());
        let objections = Vec::from_iter(self.curves.iter().filter_map(Curve::objection));
        if objections.len() == self.curves.len() {
            report.error = objections.first().map(|objection| Error::at(key!(variance), objection.clone()));
        } else {
            objections.into_iter().for_each(|objection| {
                report.notice(Some(tr!("A curve is left out: {objection}", objection)))
            });
        }
        let has =
            |structure: Structure| self.curves.iter().any(|curve| curve.ensemble.structure == structure);
        let is_mixed = self.curves.iter().any(|curve| curve.ensemble.structure != Structure::Random);
        if self.lists.coefficients.symmetry != 0.0 && has(Structure::Random) && is_mixed {
            report.notices.push(tr!("The correlation of αᵢⱼ and αⱼᵢ applies only to the random structure."));
        }
        if self.lists.given == Described::Moments && has(Structure::TradeOff) {
            report
                .notices
                .push(tr!("The trade-off makes its own coefficients, with mean 1/4 and variance 5/48."));
        }
    }

    fn panels(&mut self, look: &Look, report: &mut Report) {
        let reps = counted(self.counts.iter().map(Counts::total));
        let done = self.counts.iter().filter(|counts| counts.total() == self.replicates).count();
        let possible = self.curves.iter().filter(|curve| curve.impossible.is_none()).count();
        let progress = unfinished(done, possible * self.sizes.len());
        if self.in_full {
            for (id, verdict) in KINDS {
                let rows = self.rows();
                let shares = rows
                    .iter()
                    .filter(|row| row.counts.total() > 0)
                    .map(|row| (row.counts.share(verdict), row));
                let caption = shares.reduce(|most, next| if next.0 > most.0 { next } else { most }).map(
                    |(share, row)| {
                        if share == 0.0 {
                            return tr!("No matrix drawn was of this kind.");
                        }
                        tr!(
                            "Commonest with {size} species on {name}, at {share} of {drawn} matrices.",
                            drawn = row.counts.total(),
                            share = percent(share),
                            size = row.size,
                            name = row.name
                        )
                    },
                );
                report.panels.push(Panel::plot(
                    id,
                    kind_name(verdict),
                    sentences([caption, progress.clone()]),
                    self.plot(verdict, false),
                ));
            }
        } else {
            let caption = tr!(
                "The share of {reps} random matrices with a feasible, stable equilibrium. Bands are 95% Wilson intervals.",
                reps,
            );
            let main = Panel::plot(
                "probability",
                tr!("Chance that all coexist"),
                sentences([Some(caption), progress]),
                self.plot(Verdict::FeasibleStable, look.overlay),
            );
            report.panels.extend([with_full_size(main, self.replicates), self.halves()]);
        }
        report.panels.push(self.shown_table());
    }
}
