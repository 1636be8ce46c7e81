//! The autoregression of chosen species in one plot.

use super::{
    examples::true_interactions,
    fit_claims::{self, Claims},
    fit_figures::{coefficients, recovery, variances},
    params::{Zeros, key},
    settings::Input,
    source::{Source, chosen_plot},
    ticks,
};
use crate::{
    Error, Table,
    ecology::series::{
        Trend,
        autoregression::{Fit, FitError, Transitions},
    },
    import::survey::{PlotSeries, Survey},
    labs::matrix::{MOST_SPECIES_IN_A_LINK, link_keys},
    numeric::{
        dense::{Matrix, matrix},
        spectrum::{eigenvalues, radius},
        statistics::{descending, extent},
    },
    report::{Body, Panel, Report},
    scenario::Seed,
    study::{Data, Planned, figures::matrix_heatmap, single::Single},
    text::{quoted, rounded},
};

const MOST_SPECIES: usize = 20;
const _: () = assert!(MOST_SPECIES <= MOST_SPECIES_IN_A_LINK);
/// Work that the bootstrap may take in all: a few seconds.
const BOOTSTRAP_BUDGET: usize = 2_000_000_000;

part! { Fitting { plot, fit, zeros, boots, input: Input, trend: Trend, seed: Seed } }

pub fn plan(s: Fitting) -> Planned {
    Single::task(s.input.cost(s.boots), move |data| report(&s, data))
}

fn report(s: &Fitting, data: &Data) -> Report {
    let caption =
        tr!("Least squares on log abundances, using only censuses that directly follow one another.");
    let (mut choices, mut report) =
        (Panel::new("choices", tr!("What to fit"), caption, Body::Empty), Report::default());
    report.error = fit(s, data, &mut choices, &mut report).err();
    report.panels.push(choices);
    report
}

/// The chosen species, as places in the plot's list.
fn chosen_species(
    s: &Fitting,
    survey: &Survey,
    plot: &PlotSeries,
    choices: &mut Panel,
) -> Result<Vec<usize>, Error> {
    let name = |place: &usize| &survey.species[plot.species[*place].0];
    // Most often present first, and among those, the most abundant.
    let score = |(_, values): &(usize, Vec<f64>)| {
        values.iter().filter(|&&value| value > 0.0).count() as f64
            - 1.0 / (2.0 + libm::log1p(values.iter().sum()))
    };
    let ranked = descending(&Vec::from_iter(plot.species.iter().map(score)));
    let room = (plot.times.len().saturating_sub(1) / 3).saturating_sub(1).clamp(2, 4);
    let as_written = |given: String| {
        let names = || ranked.iter().map(name);
        let alike = names().find(|each| each.to_lowercase() == given.to_lowercase());
        alike.filter(|_| !names().any(|each| *each == given)).cloned().unwrap_or(given)
    };
    let wanted: Vec<String> = if !s.fit.is_empty() {
        s.fit.iter().cloned().map(as_written).collect()
    } else {
        ranked.iter().take(room).map(name).cloned().collect()
    };
    choices.pickers.push(ticks::listing(
        tr!("Species to fit"),
        "fit",
        &Vec::from_iter(ranked.iter().map(name)),
        &wanted,
    ));
    let places: Vec<usize> = (0..plot.species.len()).filter(|place| wanted.contains(name(place))).collect();
    match wanted.iter().find(|wanted| !places.iter().any(|place| name(place) == *wanted)) {
        Some(unknown) => {
            Err(Error::at(key!(fit), tr!("this plot has no species called {name}.", name = quoted(unknown))))
        }
        None if places.is_empty() || places.len() > MOST_SPECIES => {
            Err(Error::at(key!(fit), tr!("choose between 1 and {most} species.", most = MOST_SPECIES)))
        }
        None => Ok(places),
    }
}

fn transitions(s: &Fitting, times: &[f64], series: &[&[f64]], report: &mut Report) -> Transitions {
    let adds = s.zeros == Zeros::Add;
    let offset = |values: &&[f64]| match extent(values.iter().copied().filter(|&value| value > 0.0)) {
        Some([least, _]) if adds && values.contains(&0.0) => least / 2.0,
        _ => 0.0,
    };
    let offsets: Vec<f64> = series.iter().map(offset).collect();
    let censuses =
        (0..times.len()).filter(|&census| series.iter().any(|values| values[census] == 0.0)).count();
    report.notices.extend((censuses > 0).then(|| match adds {
        true => tr!("{censuses} censuses hold a zero. Half the smallest positive value was added to each species that has one.", censuses),
        false => tr!("{censuses} censuses hold a zero, which has no logarithm, and were left out of the fit.", censuses),
    }));
    Transitions::new(
        times,
        Matrix::from_fn(series.len(), times.len(), |i, census| libm::log(series[i][census] + offsets[i])),
    )
}

fn refusal(error: FitError, species: usize) -> Error {
    Error::at(
        key!(fit),
        match error {
            FitError::TooShort { pairs, needed } => tr!(
                "the series is too short for {species} species: it has {pairs} usable pairs of consecutive censuses, and needs {needed}. Choose fewer species.",
                species,
                pairs,
                needed,
            ),
            FitError::Collinear => tr!(
                "one of these species is constant, or moves exactly with the others, so its effect cannot be told apart."
            ),
        },
    )
}

/// How often the intervals hold the truth in series like this one; `None` for a long series, or without intervals.
fn coverage(transitions: &Transitions, fit: &Fit, boots: usize, seed: u64) -> Option<f64> {
    let (size, pairs) = (transitions.logs.nrows(), transitions.starts.len());
    let replicates = boots.min(199);
    let is_ample = pairs >= 100 + 10 * size && replicates >= 99;
    let work = replicates * transitions.logs.ncols() * (size + 12) * (size + 12);
    if is_ample || replicates == 0 {
        return None;
    }
    let trials = (600 / (size * size)).min(BOOTSTRAP_BUDGET / work).clamp(8, 300);
    Some(transitions.coverage(fit, replicates, trials, seed)).filter(|share| share.is_finite())
}

fn fit(s: &Fitting, data: &Data, choices: &mut Panel, report: &mut Report) -> Result<(), Error> {
    let source = Source::open(&s.input, data, &mut Vec::new(), report)?;
    let survey = source.survey()?;
    let plot = chosen_plot(s.plot.as_deref(), survey, &mut choices.pickers)?;
    let places = chosen_species(s, survey, plot, choices)?;
    let names: Vec<String> =
        places.iter().map(|&place| survey.species[plot.species[place].0].clone()).collect();
    let series = Vec::from_iter(places.iter().map(|&place| plot.species[place].1.as_slice()));
    let transitions = transitions(s, &plot.times, &series, report);
    report.notices.extend(fit_claims::trend_notices(s.trend, &plot.times, &series));
    let (size, pairs) = (names.len(), transitions.starts.len());
    let fit = transitions.fit().map_err(|error| refusal(error, size))?;
    let boots = s.boots.min((BOOTSTRAP_BUDGET / (plot.times.len() * (size + 12) * (size + 12))).max(39));
    report.notices.extend(
        (boots < s.boots).then(|| {
            tr!("The series is long, so the intervals rest on {boots} bootstrap replicates.", boots)
        }),
    );
    let [lower, upper] = transitions.intervals(&fit, boots, s.seed);
    let claims = Claims {
        fit: &fit,
        intervals: [&lower, &upper],
        pairs,
        coverage: coverage(&transitions, &fit, boots, s.seed),
        largest: eigenvalues(&fit.interactions).map(|values| radius(&values)),
    };
    report.notices.extend(claims.notices());
    let species_of = |place: usize| plot.species[places[place]].0;
    let truth = true_interactions(&s.input, data)
        .filter(|all| all.nrows() == survey.species.len())
        .map(|all| matrix(size, &|i, j| all[(species_of(i), species_of(j))]));

    let by_rows = |matrix: &Matrix| Vec::from_iter(matrix.transpose().iter().copied());
    let mut table = Table::default()
        .text("on", (0..size * size).map(|cell| names[cell / size].clone()))
        .text("of", (0..size * size).map(|cell| names[cell % size].clone()));
    for (name, values) in [
        ("estimate", Some(&fit.interactions)),
        ("lower", Some(&lower)),
        ("upper", Some(&upper)),
        ("true", truth.as_ref()),
    ] {
        table = values.into_iter().fold(table, |table, values| table.number(name, by_rows(values)));
    }
    report.table("interactions", table);
    report.numbers(&[
        ("fit_pairs", Some(pairs as f64)),
        ("fit_coverage", claims.coverage),
        ("fit_asymmetry", Some(fit.asymmetry())),
        ("fit_spectral_radius", claims.largest),
    ]);
    let mut heatmap = Panel::plot(
        "interactions",
        tr!("Matrix B"),
        tr!("The effect of each column's log abundance on each row's, one census later."),
        matrix_heatmap(&fit.interactions, &names, "B".into()),
    );
    if size > 1 {
        heatmap = heatmap.action(
            tr!("Open in the matrix lab"),
            format!(
                "lab=matrix&kind=discrete&{}",
                link_keys(names.clone(), &fit.interactions.map(|b| rounded(b, 6)))
            ),
        );
    }
    let spread = variances(&transitions, &fit, &names, report);
    report.panels.extend([
        coefficients(&names, [&fit.interactions, &lower, &upper], truth.as_ref(), claims.caption()),
        heatmap,
        Panel::new("fit_summary", tr!("The fit"), String::new(), Body::Facts(claims.facts())),
        spread,
        recovery(&transitions, &fit, truth.as_ref()),
    ]);
    Ok(())
}
