//! The experiment's table, notices and figures.

use super::{
    experiment::{COVARIANCES, Experiment, Group, INVERSE_CV, INVERSE_SD, Summary, VARIANCES, design},
    params::{Method, Metric, Model, Scaling, key},
    settings::Many,
    trend::Trend,
};
use crate::{
    Table,
    ecology::diversity::Forcing,
    numeric::inference::Interval,
    report::{Axis, Body, Dash, Ink, Layer, Mark, Measure, Panel, Plot, Report, Shape},
    scenario::{Choose, link},
    study::{
        Data, Planned, Task,
        blocks::{counted, with_full_size},
        halves::boxed,
    },
    text::{Readable, exact, sentences},
};

part! { Look { metric, method, model, scaled } }

pub fn plan(many: Many) -> Planned {
    boxed(design(&many))
}

impl Task<Look> for Experiment {
    fn costs(&self) -> Vec<f64> {
        self.costs()
    }

    fn work(&self, job: usize, _: &Data) -> Vec<u8> {
        self.work(job)
    }

    fn accept(&mut self, job: usize, output: &[u8]) {
        self.accept(job, output);
    }

    fn numbers(&self, _: &Look, report: &mut Report) {
        report.table("main", table(self));
    }

    fn remarks(&self, report: &mut Report) {
        remarks(self, report);
    }

    fn panels(&mut self, look: &Look, report: &mut Report) {
        self.catch_up();
        report.panels.extend(panels(self, look));
    }
}

/// One size, model and treatment.
#[derive(Clone, Copy)]
struct Row<'a> {
    treatment: usize,
    forcing: Forcing,
    theory: &'a Group,
    simulation: Option<&'a Group>,
}

impl Row<'_> {
    fn size(&self) -> f64 {
        self.theory.source.assembly.size as f64
    }

    fn quartiles(&self, group: Option<&Group>, measure: usize) -> [f64; 3] {
        let summary = group.and_then(|group| group.summaries.get(self.treatment));
        summary.map_or([f64::NAN; 3], |summary| {
            summary.quartiles[measure].map(|x| if x.is_finite() { x } else { f64::NAN })
        })
    }

    /// The group of the chosen method.
    fn chosen(&self) -> &Group {
        self.simulation.unwrap_or(self.theory)
    }

    fn median(&self, measure: usize) -> f64 {
        self.quartiles(Some(self.chosen()), measure)[1]
    }

    fn summary(&self) -> Option<&Summary> {
        self.chosen().summaries.get(self.treatment)
    }

    fn interval(&self, measure: usize) -> Interval {
        self.summary().map_or(Interval::UNDEFINED, |summary| summary.medians[measure])
    }

    /// The replicates behind its medians.
    fn count(&self) -> usize {
        self.summary().map_or(0, |summary| summary.count)
    }

    fn share_stable_alone(&self) -> f64 {
        self.theory.stable_alone as f64 / (self.theory.progress.assembled as f64 * self.size())
    }

    /// The changes that open its most typical community.
    fn link(&self) -> String {
        let summaries = [self.chosen(), self.theory].map(|group| group.summaries.get(self.treatment));
        let typical = summaries.into_iter().flatten().next().map_or(0, |summary| summary.typical);
        link::encode(&[
            (key!(view), "community"),
            (key!(size), &exact(self.size())),
            (key!(replicate), &(typical + 1).to_string()),
            (key!(one_model), self.theory.source.model.value()),
            (key!(one_rho), &exact(self.forcing.correlation)),
            (
                key!(one_scaled),
                if self.forcing.is_scaled { Scaling::Scaled } else { Scaling::Unscaled }.value(),
            ),
        ]) + "&competition=&shocks="
    }
}

/// One list of rows for each model and treatment, in the order of the sizes.
fn curves(experiment: &Experiment) -> Vec<Vec<Row<'_>>> {
    let (theory, simulated) =
        experiment.groups.split_at(experiment.groups.iter().filter(|group| !group.simulates).count());
    let (mut curves, mut first) = (Vec::new(), 0);
    for model in theory.chunk_by(|a, b| a.source.model == b.source.model) {
        for (treatment, &forcing) in experiment.treatments.iter().enumerate() {
            let row = |(theory, index)| Row {
                treatment,
                forcing,
                theory,
                simulation: simulated.get::<usize>(index),
            };
            curves.push(model.iter().zip(first..).map(row).collect());
        }
        first += model.len();
    }
    curves
}

fn table(experiment: &Experiment) -> Table {
    let rows = curves(experiment).concat();
    let columns: [Measure<Row>; 17] = [
        ("size", |row| row.size()),
        ("rho", |row| row.forcing.correlation),
        ("scaled", |row| f64::from(u8::from(row.forcing.is_scaled))),
        ("stability", |row| row.median(INVERSE_SD)),
        ("stability_q1", |row| row.quartiles(Some(row.chosen()), INVERSE_SD)[0]),
        ("stability_q3", |row| row.quartiles(Some(row.chosen()), INVERSE_SD)[2]),
        ("stability_lower", |row| row.interval(INVERSE_SD).lower),
        ("stability_upper", |row| row.interval(INVERSE_SD).upper),
        ("stability_exact", |row| row.quartiles(Some(row.theory), INVERSE_SD)[1]),
        ("inverse_cv", |row| row.median(INVERSE_CV)),
        ("sum_var", |row| row.median(VARIANCES)),
        ("sum_cov", |row| row.median(COVARIANCES)),
        ("share_stable_alone", |row| row.share_stable_alone()),
        ("acceptance", |row| row.theory.progress.tally.rate()),
        ("assembled", |row| row.theory.progress.assembled as f64),
        ("died_out", |row| row.chosen().mishaps[row.treatment].lost_a_species as f64),
        ("overflowed", |row| row.chosen().mishaps[row.treatment].overflowed as f64),
    ];
    let table =
        Table::default().text("model", rows.iter().map(|row| row.theory.source.model.value().to_owned()));
    table.measured(&rows, &columns)
}

fn remarks(experiment: &Experiment, report: &mut Report) {
    let (mut lost, mut overflowed) = (0, 0);
    for group in &experiment.groups {
        if !group.simulates {
            report.notice(group.source.shortfall(group.progress, experiment.replicates));
        }
        lost += group.mishaps.iter().map(|mishaps| mishaps.lost_a_species).sum::<usize>();
        overflowed += group.mishaps.iter().map(|mishaps| mishaps.overflowed).sum::<usize>();
    }
    if lost > 0 {
        report.notices.push(tr!("In {lost} runs a species died out (fell below 10⁻¹² of its equilibrium). They stay in the medians.", lost));
    }
    if overflowed > 0 {
        report.notices.push(tr!(
            "{overflowed} runs overflowed. They have no variance, and are left out of the medians.",
            overflowed
        ));
    }
}

/// A curve's name, with only what sets it apart from the others.
fn name(row: &Row, look: &Look) -> String {
    let mut parts = vec![format!("ρ = {}", row.forcing.correlation.readable())];
    parts.extend(
        (look.model.len() > 1)
            .then(|| if row.theory.source.model == Model::Ricker { tr!("Ricker") } else { tr!("MSS") }),
    );
    parts.extend(
        (look.scaled.len() > 1).then(|| if row.forcing.is_scaled { tr!("scaled") } else { tr!("unscaled") }),
    );
    parts.join(", ")
}

fn plot(curves: &[Vec<Row>], look: &Look, measure: usize, y: Axis) -> Plot {
    let (is_main, mut layers) = (measure <= INVERSE_CV, Vec::new());
    let mut whisker_layers = Vec::new();
    for (index, rows) in curves.iter().enumerate() {
        let simulates = rows[0].simulation.is_some();
        let (name, ink) = (name(&rows[0], look), Ink::Series(index));
        let medians =
            |of: &dyn Fn(&Row) -> [f64; 3]| rows.iter().map(|row| [row.size(), of(row)[1]]).collect();
        if simulates {
            let theory = medians(&|row| row.quartiles(Some(row.theory), measure));
            layers.push(
                Layer::line(tr!("{name}, theory", name), ink, theory)
                    .counts(rows.iter().map(|row| row.theory.progress.assembled).collect())
                    .dash(Dash::Dotted)
                    .width(1.5)
                    .in_legend(false),
            );
        }
        let chosen = |row: &Row| row.quartiles(Some(row.chosen()), measure);
        let bands = rows.iter().filter(|_| is_main).map(chosen).map(|[lower, _, upper]| [lower, upper]);
        let counts = Vec::from_iter(rows.iter().map(Row::count));
        if is_main {
            let errors =
                rows.iter().map(|row| row.interval(measure)).map(|median| [median.lower, median.upper]);
            let whiskers = Layer::new(
                tr!("{name}, 95% interval of the median", name),
                Mark::Points,
                Ink::Text,
                medians(&chosen),
            );
            whisker_layers
                .push(whiskers.intervals(errors.collect()).counts(counts.clone()).in_legend(false).guide());
        }
        let line = Layer::line(name, ink, medians(&chosen))
            .counts(counts)
            .marker(Shape::nth(index), if is_main { 3.75 } else { 2.75 });
        layers.push(line.intervals(bands.collect()).links(rows.iter().map(Row::link).collect()));
    }
    layers.extend(whisker_layers);
    if curves[0][0].simulation.is_some() {
        layers.push(Layer::line(tr!("Linear theory"), Ink::Muted, Vec::new()).dash(Dash::Dotted).width(1.5));
    }
    Plot::new(Axis::new(tr!("Species richness")).whole(), y, layers)
}

fn trend(rows: &[Row], look: &Look, measure: usize) -> Option<String> {
    let points = Vec::from_iter(rows.iter().map(|row| (row.size(), row.interval(measure))));
    let name = name(rows.first()?, look);
    Some(match Trend::of(&points)? {
        Trend::Rises => tr!("At {name} it rises with richness.", name),
        Trend::Falls => tr!("At {name} it falls with richness.", name),
        Trend::Humped => tr!("At {name} it rises with richness, and then falls.", name),
        Trend::Dipped => tr!("At {name} it falls with richness, and then rises.", name),
        Trend::Unclear => {
            tr!("At {name}, the change from first size to last cannot be told from chance.", name)
        }
    })
}

fn panels(experiment: &Experiment, look: &Look) -> Vec<Panel> {
    let curves = curves(experiment);
    let (measure, label) = match look.metric {
        Metric::InverseCv => (INVERSE_CV, "1/CV"),
        Metric::InverseSd => (INVERSE_SD, "1/sd"),
    };
    let trends = |measure: usize| {
        curves.iter().take(2).filter_map(|rows| trend(rows, look, measure)).collect::<Vec<_>>().join(" ")
    };
    let method = match look.method {
        Method::Theory => tr!("linear theory"),
        Method::Simulation => tr!("simulation"),
    };
    let reps = counted(curves.iter().flatten().map(Row::count));
    let done =
        experiment.groups.iter().filter(|group| group.progress.attempted == experiment.replicates).count();
    let progress = (done < experiment.groups.len()).then(|| tr!("Unfinished."));
    let about = tr!(
        "Medians of {reps} communities by {method}, with their 95% intervals; bands hold the middle half.",
        reps,
        method
    );
    let y = Axis::new(tr!("Stability, {label}", label)).log(look.scaled.len() > 1);
    let y = if y.log { y } else { y.including(0.0) };
    let main = Panel::plot(
        "stability",
        tr!("Stability of total biomass"),
        sentences([Some(trends(measure)), Some(about), progress.clone()]),
        plot(&curves, look, measure, y),
    );
    let part = |id: &str, title: String, symbol: &str, measure: usize| {
        let so_far = progress.as_ref().map(|_| tr!("Unfinished: medians of {reps} communities.", reps));
        Panel::plot(
            id,
            title,
            sentences([Some(trends(measure)), so_far]),
            plot(&curves, look, measure, Axis::new(symbol).including(0.0)),
        )
    };
    let rows = curves.concat();
    let mishaps = |row: &Row| row.chosen().mishaps[row.treatment];
    let table = Table::default()
        .text(&tr!("Treatment"), rows.iter().map(|row| name(row, look)))
        .number(&tr!("Species"), rows.iter().map(Row::size))
        .number(
            &tr!("{label}, theory", label),
            rows.iter().map(|row| row.quartiles(Some(row.theory), measure)[1]),
        )
        .number(
            &tr!("{label}, simulated", label),
            rows.iter().map(|row| row.quartiles(row.simulation, measure)[1]),
        )
        .number(&tr!("95%, lower"), rows.iter().map(|row| row.interval(measure).lower))
        .number(&tr!("95%, upper"), rows.iter().map(|row| row.interval(measure).upper))
        .number(&tr!("Share stable alone"), rows.iter().map(Row::share_stable_alone))
        .number(&tr!("Acceptance rate"), rows.iter().map(|row| row.theory.progress.tally.rate()))
        .number(&tr!("Communities"), rows.iter().map(|row| row.chosen().progress.assembled as f64))
        .number(&tr!("Died out"), rows.iter().map(|row| mishaps(row).lost_a_species as f64))
        .number(&tr!("Overflowed"), rows.iter().map(|row| mishaps(row).overflowed as f64));
    vec![
        with_full_size(main, experiment.replicates),
        part("variances", tr!("Summed variances"), "Σ var(Nᵢ)", VARIANCES),
        part("covariances", tr!("Summed covariances"), "Σ cov(Nᵢ, Nⱼ)", COVARIANCES),
        Panel::new(
            "results",
            tr!("Every point"),
            tr!("Medians, with how assembly and the runs went."),
            Body::Table(table),
        ),
    ]
}
