//! One random survey, written in many layouts, always gives the same numbers or a doubt that leads to them.

use ecostab::{Results, numeric::random::Stream};

use crate::judge::{Verdict, judge};

/// Headings for the plot, the time, the species, the abundance, the weather, the altitude and the row's number.
const HEADINGS: [[&str; 7]; 5] = [
    ["plot", "year", "species", "count", "temperature", "elevation", "id"],
    ["Parzelle", "Jahr", "Art", "Anzahl", "Wärme", "Höhe", "Nr"],
    ["ruutu", "aika", "laji", "määrä", "lämpö", "korkeus", "rivi"],
    ["様方", "時点", "種", "個体", "気温", "標高", "番号"],
    ["V3", "V8", "V1", "V5", "V2", "V9", "V4"],
];
const LATIN: [&str; 8] = [
    "Poa annua",
    "Carex nigra",
    "Bellis perennis",
    "Juncus effusus",
    "Holcus lanatus",
    "Rumex acetosa",
    "Luzula campestris",
    "Galium verum",
];
const CODES: [&str; 8] = ["qx", "bf", "zk", "mw", "hj", "rv", "dn", "gu"];

struct Survey {
    plots: Vec<String>,
    times: Vec<String>,
    species: Vec<String>,
    /// By plot, time and species.
    counts: Vec<Vec<Vec<usize>>>,
    weather: Vec<String>,
    altitude: Vec<String>,
}

/// Columns, each with its heading.
type Table = Vec<(String, Vec<String>)>;

impl Survey {
    fn random(stream: &mut Stream) -> Self {
        let [plots, times, size] = [1 + stream.below(6), 6 + stream.below(10), 3 + stream.below(6)];
        let usual = Vec::from_iter((0..size).map(|_| stream.between(0.5, 3.0).exp()));
        let mut census = |_| {
            let mut counts =
                Vec::from_iter(usual.iter().map(|mean| (mean * stream.between(-1.2, 0.8).exp()) as usize));
            counts[0] += 1;
            counts
        };
        let counts = Vec::from_iter((0..plots).map(|_| Vec::from_iter((0..times).map(&mut census))));
        let (plot_style, time_style, species_style) = (stream.below(3), stream.below(3), stream.below(2));
        let plot = |at: usize| {
            [format!("{}", at + 1), format!("P{}", at + 1), CODES[at].to_uppercase() + "-wood"][plot_style]
                .clone()
        };
        let time = |at: usize| {
            [format!("{}", 1998 + at), format!("{}-06-15", 2004 + at), format!("{}", at + 1)][time_style]
                .clone()
        };
        Self {
            plots: (0..plots).map(plot).collect(),
            times: (0..times).map(time).collect(),
            species: (0..size).map(|at| [LATIN, CODES][species_style][at].into()).collect(),
            weather: (0..times).map(|_| format!("{:.2}", stream.between(8.0, 22.0))).collect(),
            altitude: (0..plots).map(|_| format!("{:.1}", stream.between(300.0, 900.0))).collect(),
            counts,
        }
    }

    /// Each plot's mean total over its standard deviation, ascending.
    fn stabilities(&self) -> Vec<f64> {
        let stability = |plot: &Vec<Vec<usize>>| {
            let totals = Vec::from_iter(plot.iter().map(|census| census.iter().sum::<usize>() as f64));
            let mean = totals.iter().sum::<f64>() / totals.len() as f64;
            let squares: f64 = totals.iter().map(|total| (total - mean).powi(2)).sum();
            mean / (squares / (totals.len() - 1) as f64).sqrt()
        };
        let mut all = Vec::from_iter(self.counts.iter().map(stability));
        all.sort_by(f64::total_cmp);
        all
    }

    fn samples(&self) -> Vec<(usize, usize)> {
        (0..self.plots.len()).flat_map(|plot| (0..self.times.len()).map(move |time| (plot, time))).collect()
    }

    /// The columns that describe each of `samples`: its plot and time, and perhaps more.
    fn about(&self, samples: &[(usize, usize)], names: [&str; 7], stream: &mut Stream) -> Table {
        let column = |name: &str, cell: &dyn Fn(usize, usize) -> String| {
            (name.to_owned(), samples.iter().map(|&(plot, time)| cell(plot, time)).collect())
        };
        let columns = [
            (self.plots.len() > 1).then(|| column(names[0], &|plot, _| self.plots[plot].clone())),
            Some(column(names[1], &|_, time| self.times[time].clone())),
            (stream.below(3) == 0).then(|| column(names[4], &|_, time| self.weather[time].clone())),
            (stream.below(3) == 0).then(|| column(names[5], &|plot, _| self.altitude[plot].clone())),
            (stream.below(3) == 0)
                .then(|| (names[6].into(), (1..=samples.len()).map(|row| row.to_string()).collect())),
        ];
        columns.into_iter().flatten().collect()
    }

    fn species_columns(&self) -> Table {
        let counts = |at: usize| {
            self.samples().iter().map(|&(plot, time)| self.counts[plot][time][at].to_string()).collect()
        };
        self.species.iter().enumerate().map(|(at, name)| (name.clone(), counts(at))).collect()
    }

    /// `rows` gives the number of rows that a count takes.
    fn records(&self, rows: impl Fn(usize) -> usize, names: [&str; 7], stream: &mut Stream) -> Table {
        let (mut samples, mut species, mut counts) = (Vec::new(), Vec::new(), Vec::new());
        for (plot, time) in self.samples() {
            for (name, &count) in self.species.iter().zip(&self.counts[plot][time]) {
                for _ in 0..rows(count) {
                    samples.push((plot, time));
                    species.push(name.clone());
                    counts.push(count.to_string());
                }
            }
        }
        [self.about(&samples, names, stream), vec![(names[2].into(), species), (names[3].into(), counts)]]
            .concat()
    }

    /// A row for each plot and species, with the times across the top.
    fn times_across(&self, names: [&str; 7]) -> Table {
        let rows = Vec::from_iter(
            (0..self.plots.len()).flat_map(|plot| (0..self.species.len()).map(move |at| (plot, at))),
        );
        let column = |name: &str, cell: &dyn Fn(usize, usize) -> String| {
            (name.to_owned(), rows.iter().map(|&(plot, at)| cell(plot, at)).collect())
        };
        let plots = (self.plots.len() > 1).then(|| column(names[0], &|plot, _| self.plots[plot].clone()));
        let times = self
            .times
            .iter()
            .enumerate()
            .map(|(time, name)| column(name, &|plot, at| self.counts[plot][time][at].to_string()));
        plots.into_iter().chain([column(names[2], &|_, at| self.species[at].clone())]).chain(times).collect()
    }

    fn written(&self, layout: &str, stream: &mut Stream) -> String {
        let names = HEADINGS[stream.below(HEADINGS.len())];
        let mut table = match layout {
            "long" => self.records(|_| 1, names, stream),
            "long without zeros" => self.records(|count| count.min(1), names, stream),
            "individuals" => Vec::from_iter(
                self.records(|count| count, names, stream).into_iter().filter(|column| column.0 != names[3]),
            ),
            "times across" => return downward(&self.times_across(names)),
            _ => [self.about(&self.samples(), names, stream), self.species_columns()].concat(),
        };
        if layout == "samples across" {
            return String::from_iter(
                table.iter().map(|(name, cells)| format!("{name},{}\n", cells.join(","))),
            );
        }
        for last in (1..table.len()).rev() {
            table.swap(last, stream.below(last + 1));
        }
        downward(&table)
    }
}

fn downward(table: &Table) -> String {
    let line = |cells: Vec<&str>| cells.join(",") + "\n";
    let rows =
        (0..table[0].1.len()).map(|row| line(table.iter().map(|column| column.1[row].as_str()).collect()));
    line(table.iter().map(|column| column.0.as_str()).collect()) + &String::from_iter(rows)
}

fn has_stabilities(results: &Results, wanted: &[f64]) -> bool {
    let mut found = results.tables["main"].numbers("stability").unwrap().to_vec();
    found.sort_by(f64::total_cmp);
    found.len() == wanted.len() && found.iter().zip(wanted).all(|(a, b)| (a / b - 1.0).abs() < 1e-9)
}

#[test]
fn every_layout_gives_the_same_numbers_or_a_doubt_that_leads_to_them() {
    let layouts = ["long", "long without zeros", "wide", "individuals", "times across", "samples across"];
    let (mut failures, mut verdicts) = (Vec::new(), Vec::new());
    for seed in 0..150 {
        let mut stream = Stream::new(seed, &[]);
        let survey = Survey::random(&mut stream);
        let wanted = survey.stabilities();
        for layout in layouts {
            let text = survey.written(layout, &mut stream);
            let verdict =
                judge("lab=series&nulls=0", text.as_bytes(), |results| has_stabilities(results, &wanted));
            if verdict >= Verdict::Stuck {
                failures
                    .push(format!("{verdict:?}: seed {seed}, {layout}: {}", text.lines().next().unwrap()));
            }
            verdicts.push(verdict);
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
    let at_once = verdicts.iter().filter(|&&verdict| verdict <= Verdict::Right).count();
    assert!(3 * at_once > 2 * verdicts.len(), "{at_once} of {}", verdicts.len());
}
