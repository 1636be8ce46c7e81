//! The job that reads the counts and fits them.

use super::{
    counts_card,
    cultures::{Batch, Batches, MOST_BATCHES, MOST_COUNTS},
    curves, doubts,
    fitted::{Fitted, Measured, Outcome},
    time_unit::Timing,
    warnings,
};
use crate::{
    Choice, Error,
    ecology::growth::{Bootstrap, Errors, Experiment, Fit},
    import::survey::{Survey, TimeOrder},
    labs::series::{
        attributes::{Attribute, attributes},
        params::key,
        settings::Input,
        source::{Source, typed_rows},
    },
    report::{Body, Panel, Picker, Report},
    scenario::Seed,
    study::{Data, data::raise},
    text::{listed, quoted},
};

/// A large table gets fewer replicates, but at least these.
const FEWEST_OF_MANY: usize = 100;

part! { Fitting { errors, lag, jars_differ, time_unit, by, boots, input: Input, look: curves::Look, seed: Seed } }

/// What a worker keeps for the bootstrap's jobs.
#[derive(Default)]
pub struct Fits {
    pub all: Vec<Bootstrap>,
    pub replicates: usize,
}

pub fn outcome(s: &Fitting, data: &Data) -> (Outcome, Fits) {
    let mut outcome = Outcome::default();
    let mut card = Panel::new("counts", tr!("The counts"), String::new(), Body::Empty);
    let fits = fit_all(s, data, &mut card, &mut outcome).map_err(|error| outcome.report.error = Some(error));
    if let Some(counts) = s.input.origin.typed() {
        card.body = counts_card::as_typed(typed_rows(counts)).unwrap_or(card.body);
    }
    outcome.report.panels.push(card);
    (outcome, fits.unwrap_or_default())
}

fn timing(s: &Fitting, source: &Source, survey: &Survey) -> Timing {
    let column = source.reading.roles.as_ref().and_then(|roles| roles.time);
    let heading =
        source.reading.frame.as_ref().zip(column).map(|(frame, column)| frame.names[column].as_str());
    let is_only_order = s.input.reading.dates == TimeOrder::AsListed;
    Timing::new(survey, heading.filter(|_| !is_only_order), s.time_unit)
}

/// The columns by which cultures could be fitted apart, those that name the cultures included.
fn groupings(by: &str, source: &Source, survey: &Survey) -> Vec<Attribute> {
    let mut named = vec![by];
    if let (Some(frame), Some(roles)) = (&source.reading.frame, &source.reading.roles) {
        named.extend(roles.places.iter().map(|&column| frame.names[column].as_str()));
    }
    let mut all = attributes(source, survey, &named);
    all.retain(|each| {
        let levels = each.levels().len();
        (levels > 1 || is_named(each, by)) && (1..=MOST_BATCHES).contains(&levels)
    });
    all
}

fn is_named(attribute: &Attribute, name: &str) -> bool {
    attribute.name.to_lowercase() == name.to_lowercase()
}

fn chosen_grouping<'a>(name: &str, groupings: &'a [Attribute]) -> Result<Option<&'a Attribute>, Error> {
    let found = groupings
        .iter()
        .find(|each| each.name == name)
        .or(groupings.iter().find(|each| is_named(each, name)));
    if found.is_some() || name.is_empty() {
        return Ok(found);
    }
    let problem = tr!(
        "there is no column {name} that is constant within each culture, and has at most {most} levels.",
        name = quoted(name),
        most = MOST_BATCHES
    );
    let others = groupings.iter().take(8).map(|each| each.choice("by"));
    let apart = Choice::new(tr!("Species, each grown apart"), &[("by", ""), ("apart", "1")]);
    Err(Error::at(key!(by), problem)
        .offering(others.chain([apart]))
        .choice(tr!("Fit all cultures together"), &[("by", "")]))
}

fn grouping_menu(groupings: &[Attribute], by: Option<&Attribute>) -> Picker {
    let none = (Choice::new(tr!("Nothing: one fit for all"), &[("by", "")]), by.is_none());
    let columns = groupings.iter().map(|each| (each.choice("by"), by.is_some_and(|by| by.name == each.name)));
    Picker {
        label: tr!("Fit apart by"),
        several: false,
        options: [none].into_iter().chain(columns).collect(),
    }
}

fn fit_batch(batch: &Batch, errors: Errors, has_lag: bool) -> Result<Bootstrap, Error> {
    let experiment = Experiment::new(batch.cultures.clone(), batch.species.len(), errors);
    let (counts, needed) = (experiment.observations(), experiment.parameters(has_lag) + 2);
    if counts < needed {
        let problem = tr!(
            "{counts} counts are too few: r, K, α and the starting numbers need at least {needed}.",
            counts,
            needed
        );
        return Err(Error::new(problem));
    }
    let fit = Fit::new(experiment, has_lag);
    fit.map(Bootstrap::new).ok_or_else(|| Error::new(tr!("No growth curve could be fitted to these counts.")))
}

/// Leaves out the batches that cannot be fitted, unless none can.
fn fit_each(s: &Fitting, batches: &mut Batches, report: &mut Report) -> Result<Vec<Bootstrap>, Error> {
    let tried = Vec::from_iter(batches.all.iter().map(|batch| fit_batch(batch, s.errors, s.lag)));
    let failed = Vec::from_iter(
        batches.all.iter().zip(&tried).filter_map(|(batch, fit)| Some((batch, fit.as_ref().err()?))),
    );
    match failed.first() {
        Some((_, error)) if failed.len() == tried.len() => return Err((*error).clone()),
        Some((_, error)) => {
            let which = listed(failed.iter().map(|(batch, _)| batches.label(batch)));
            report.notices.push(tr!("Not fitted: {which}. {reason}", which, reason = error.to_string()));
        }
        None => {}
    }
    let mut is_fitted = tried.iter().map(Result::is_ok);
    batches.all.retain(|_| is_fitted.next() == Some(true));
    Ok(tried.into_iter().flatten().collect())
}

fn describe(batches: &Batches, batch: &Batch, bootstrap: &Bootstrap) -> Fitted {
    let measured = || {
        let [lower, median, upper] = [0.05, 0.5, 0.95].map(|share| bootstrap.spread(share));
        Some(Measured { lower: lower?, median: median?, upper: upper? })
    };
    Fitted {
        level: batch.level.clone(),
        label: batches.label(batch),
        names: batches.names(batch),
        species: batch.species.clone(),
        cultures: batch.cultures.len(),
        has_mixture: batch.cultures.iter().any(|culture| culture.present.len() > 1),
        lone_jars: bootstrap.lone_jars().map(|culture| batch.names[culture].clone()).collect(),
        measured: measured(),
        coefficients: bootstrap.fit.coefficients(),
        standing: bootstrap.standing(),
        sum_of_squares: bootstrap.fit.sum_of_squares(),
        is_suspect: false,
    }
}

fn reading_notices(batches: &Batches, timing: &Timing) -> impl Iterator<Item = String> {
    let (unusable, unlabelled) = (batches.unusable, batches.unlabelled);
    let notices = [
        (unusable > 0)
            .then(|| tr!("Plots left out for having one census, or nothing in them: {unusable}.", unusable)),
        (unlabelled > 0).then(|| tr!("Plots in no group, for lack of a value: {unlabelled}.", unlabelled)),
        timing.is_worked_out.then(|| {
            tr!("Times are counted in {units}, and rates are {per}.", units = timing.units, per = timing.per)
        }),
    ];
    notices.into_iter().flatten()
}

/// Fewer than are `wanted`, for a large table.
fn replicates(wanted: usize, batches: &Batches, report: &mut Report) -> usize {
    let counts: usize = batches.all.iter().map(Batch::counts).sum();
    let replicates = wanted.min((wanted * MOST_COUNTS / counts).max(FEWEST_OF_MANY));
    report.notices.extend(
        (replicates < wanted).then(|| {
            tr!("The table is large, so the intervals rest on {replicates} replicates.", replicates)
        }),
    );
    replicates
}

fn fit_all(s: &Fitting, data: &Data, card: &mut Panel, outcome: &mut Outcome) -> Result<Fits, Error> {
    let report = &mut outcome.report;
    let source = Source::open(&s.input, data, &mut card.pickers, report)?;
    (card.body, card.caption) = (counts_card::of_cells(&source.cells), source.about.clone());
    let survey = source.survey()?;
    let by = s.by.as_deref().unwrap_or_default();
    let (timing, groupings) = (timing(s, &source, survey), groupings(by, &source, survey));
    let by = chosen_grouping(by, &groupings)?;
    card.pickers.extend((!groupings.is_empty()).then(|| grouping_menu(&groupings, by)));
    let mut batches = Batches::of(survey, by, &timing, s.lag)?;
    report.notices.extend(reading_notices(&batches, &timing));
    let all = fit_each(s, &mut batches, report)?;
    card.pickers.extend(curves::culture_menu(&batches, s.look.plot.as_deref().unwrap_or_default()));
    report.panels.extend(curves::panels(&s.look, &batches, &all, &timing));

    for (batch, bootstrap) in batches.all.iter().zip(&all) {
        outcome.fits.push(describe(&batches, batch, bootstrap));
    }
    outcome.warnings = warnings::of_all(&all, &mut outcome.fits, s.errors);
    let doubts = [
        doubts::small_counts(&batches, &all, &mut outcome.fits, s.errors)
            .or_else(|| doubts::lag(&all, &mut outcome.fits, &timing)),
        timing.doubt(),
        doubts::unlike_cultures(&outcome.fits, &groupings).filter(|_| by.is_none()),
    ];
    raise(&s.input.table, doubts.into_iter().flatten(), report);
    report
        .notices
        .extend(outcome.warnings.iter().cloned().chain(warnings::of_jars(&outcome.fits, s.jars_differ)));
    (outcome.by, outcome.per, outcome.time_units) = (by.map(|by| by.name.clone()), timing.per, timing.units);

    let replicates = replicates(s.boots, &batches, report);
    Ok(Fits { all, replicates })
}
