//! The job that reads the counts and fits them.

use serde::{Deserialize, Serialize};

use super::{cultures::Cultures, curves};
use crate::{
    Error,
    ecology::growth::{Coefficients, Errors, Experiment, Fit, Footing, Standing},
    import::format::Cells,
    labs::series::source::{Source, typed_rows},
    report::{Body, Grid, Panel, Picker, Report},
    scenario::Scenario,
    study::{Data, data::preview},
    text::{percent, quoted},
};

/// A larger table is shown, and not edited. It would not fit in a link.
const MOST_CELLS_EDITED: usize = 1200;
const MOST_COLUMNS_EDITED: usize = 8;
/// Curves that account for less of a species' variation than this fit it badly.
const WELL_EXPLAINED: f64 = 0.7;

#[derive(Serialize, Deserialize)]
pub struct Fitted {
    pub species: Vec<String>,
    pub coefficients: Coefficients,
    pub standing: Standing,
    pub sum_of_squares: f64,
    /// Why the estimates should not be taken at face value.
    pub warnings: Vec<String>,
}

#[derive(Default, Serialize, Deserialize)]
pub struct Outcome {
    pub report: Report,
    pub fitted: Option<Fitted>,
}

fn grid(mut rows: Vec<Vec<String>>) -> Body {
    let width = rows.iter().map(Vec::len).max().unwrap_or(0);
    rows.iter_mut().for_each(|row| row.resize(width, String::new()));
    let names = if rows.is_empty() { Vec::new() } else { rows.remove(0) };
    Body::Grid(Grid { size: rows.len(), names, rows, bad: Vec::new(), keys: String::new() })
}

fn table_body(cells: &Cells) -> Body {
    let width = (0..cells.rows()).map(|row| cells.width(row)).max().unwrap_or(0);
    if width > MOST_COLUMNS_EDITED || width * cells.rows() > MOST_CELLS_EDITED {
        return Body::Table(preview(cells, 30));
    }
    grid((0..cells.rows()).map(|row| cells.row(row).map(String::from).collect()).collect())
}

pub fn outcome(s: &Scenario, data: &Data) -> (Outcome, Option<Fit>) {
    let mut outcome = Outcome::default();
    let mut card = Panel::new("counts", tr!("The counts"), String::new(), Body::Empty);
    let fit = fit(s, data, &mut card, &mut outcome).map_err(|error| outcome.report.error = Some(error)).ok();
    if s.is_set("counts") && !s.is_set("file") {
        // As typed, with its empty rows, and even if it cannot be read.
        let rows = typed_rows(s);
        if rows.len() * rows.iter().map(Vec::len).max().unwrap_or(0) <= 2 * MOST_CELLS_EDITED {
            card.body = grid(rows);
        }
    }
    outcome.report.panels.push(card);
    (outcome, fit)
}

fn fit(s: &Scenario, data: &Data, card: &mut Panel, outcome: &mut Outcome) -> Result<Fit, Error> {
    let report = &mut outcome.report;
    let source = Source::open(s, data, &mut card.pickers, report)?;
    (card.body, card.caption) = (table_body(&source.cells), source.about.clone());
    let cultures = Cultures::of(source.survey()?)?;
    if cultures.names.len() > 1 {
        let names = cultures.names.iter().map(|name| (name.as_str(), name.clone()));
        card.pickers.push(Picker::menu(
            tr!("Plot shown"),
            "plot",
            [("", tr!("All"))].into_iter().chain(names),
            s.text("plot"),
        ));
    }
    let (errors, left_out) = (s.choice("errors"), cultures.left_out);
    report.notices.extend(
        (left_out > 0)
            .then(|| tr!("Plots left out for having one census, or nothing in them: {left_out}.", left_out)),
    );
    let experiment = Experiment::new(cultures.all.clone(), cultures.species.len(), errors);
    let (counts, unknowns) = (experiment.observations(), experiment.parameters());
    let zeros = cultures.all.iter().map(|culture| culture.counts.len()).sum::<usize>() - counts;
    report.notices.extend(
        (zeros > 0).then(|| tr!("Zeros have no logarithm, and were left out of the fit: {zeros}.", zeros)),
    );
    if counts < unknowns + 2 {
        return Err(Error::new(tr!(
            "{counts} counts are too few: r, K, α and the starting numbers need at least {needed}.",
            counts,
            needed = unknowns + 2
        )));
    }
    let fit = Fit::new(experiment)
        .ok_or_else(|| Error::new(tr!("No growth curve could be fitted to these counts.")))?;
    let standing = fit.standing();
    let warnings = [
        fit_warnings(&fit, &cultures.species, &standing, errors),
        footing_warnings(&cultures.species, &standing),
    ]
    .concat();
    report.notices.extend(warnings.iter().cloned());
    report.panels.extend(curves::panels(s, &cultures, &fit));
    outcome.fitted = Some(Fitted {
        species: cultures.species,
        coefficients: fit.coefficients(),
        sum_of_squares: fit.sum_of_squares(),
        standing,
        warnings,
    });
    Ok(fit)
}

fn fit_warnings(fit: &Fit, species: &[String], standing: &Standing, errors: Errors) -> Vec<String> {
    let stalled = (!fit.has_converged())
        .then(|| tr!("The fit did not converge: other values may fit as well or better."));
    let of_species = |(index, name): (usize, &String)| {
        let (quality, name) = (fit.quality(index), quoted(name));
        if standing.r[index] == Footing::Flat {
            None
        } else if quality.explained < WELL_EXPLAINED {
            let share = percent(quality.explained.max(0.0));
            Some(tr!(
                "The model fits {name} badly: its curves account for {share} of its changes.",
                name,
                share
            ))
        } else {
            quality.has_pattern().then(|| {
                tr!("The counts of {name} stay above or below their curves for long stretches. The model misses something, and the intervals are too narrow.", name)
            })
        }
    };
    let capacities = fit.coefficients().k;
    let is_dwarfed =
        |k: &f64| *k > 0.0 && capacities.iter().any(|other| other.is_finite() && *other > 30.0 * k);
    let unequal = (errors == Errors::Plain && capacities.iter().any(is_dwarfed))
        .then(|| tr!("One species is far more numerous than another, and rules the fit. Errors in proportion (errors=log) give each its say."));
    stalled.into_iter().chain(species.iter().enumerate().filter_map(of_species)).chain(unequal).collect()
}

fn footing_warnings(species: &[String], standing: &Standing) -> Vec<String> {
    let size = species.len();
    let mut warnings = Vec::new();
    for (on, name) in species.iter().map(|name| quoted(name)).enumerate() {
        let effects = &standing.alpha[on * size..][..size];
        let worst = effects
            .iter()
            .copied()
            .filter(|&each| each != Footing::NeverMet)
            .chain([standing.r[on], standing.k[on]])
            .max();
        warnings.extend(match worst {
            Some(Footing::Flat) => Some(tr!("{name} changes no more than its counts scatter, so the data cannot fix its r, its K or any α on it. Count from a small start.", name)),
            Some(Footing::NoGrowth) => Some(tr!("{name} is never seen to grow, so the data cannot fix its r, its K or any α on it.", name)),
            Some(Footing::NoCeiling) => Some(tr!("{name} shows no sign of levelling off by itself, so the data cannot fix its K or any α on it.", name)),
            Some(Footing::Unfixed) => Some(tr!("The data cannot fix some values for {name}: very different ones fit as well. Growing each species alone too would help.", name)),
            Some(Footing::Loose) => Some(tr!("The data fix some values for {name} only loosely. Go by the intervals.", name)),
            _ => None,
        });
        warnings.extend((0..on).filter(|&of| effects[of] == Footing::NeverMet).map(|of| {
            tr!(
                "{other} and {name} share no plot, so the data cannot fix their α.",
                other = quoted(&species[of]),
                name
            )
        }));
    }
    warnings
}
