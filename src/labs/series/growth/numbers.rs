//! What `run` returns of the fits.

use super::{
    estimates::{Coefficient, Estimates, Range},
    fitted::Outcome,
};
use crate::{Table, ecology::growth::Fate, numeric::inference::Interval, report::Report};

/// A row of a table: a fit, and the species that it is about.
type Row<'a, T> = (&'a Estimates<'a>, T);

fn intervals<T: Copy>(rows: &[Row<T>], coefficient: fn(T) -> Coefficient, range: Range) -> Vec<Interval> {
    rows.iter()
        .map(|&(estimates, which)| {
            estimates.interval(coefficient(which), range).unwrap_or(Interval::UNDEFINED)
        })
        .collect()
}

/// The columns `{prefix}lower` and `{prefix}upper`.
fn with_ends(table: Table, prefix: &str, intervals: &[Interval]) -> Table {
    table
        .number(&format!("{prefix}lower"), intervals.iter().map(|each| each.lower))
        .number(&format!("{prefix}upper"), intervals.iter().map(|each| each.upper))
}

fn start<T>(outcome: &Outcome, rows: &[Row<T>]) -> Table {
    let levels = rows.iter().map(|(estimates, _)| estimates.fitted.level.clone());
    if outcome.by.is_some() { Table::default().text("level", levels) } else { Table::default() }
}

fn growth(outcome: &Outcome, all: &[Estimates]) -> Table {
    let rows =
        Vec::from_iter(all.iter().flat_map(|each| (0..each.size()).map(move |species| (each, species))));
    let mut table = start(outcome, &rows)
        .text("species", rows.iter().map(|(each, species)| each.fitted.species[*species].clone()))
        .intervals("r", &intervals(&rows, Coefficient::R, Range::Measured))
        .intervals("k", &intervals(&rows, Coefficient::K, Range::Measured))
        .text("r_unit", rows.iter().map(|_| outcome.per.clone()));
    table = with_ends(table, "r_wide_", &intervals(&rows, Coefficient::R, Range::Wide));
    table = with_ends(table, "k_wide_", &intervals(&rows, Coefficient::K, Range::Wide));
    match all.iter().any(|each| each.fitted.coefficients.lag.is_some()) {
        true => table.intervals("lag", &intervals(&rows, |_| Coefficient::Lag, Range::Measured)),
        false => table,
    }
}

fn competition(outcome: &Outcome, all: &[Estimates]) -> Table {
    let rows =
        Vec::from_iter(all.iter().flat_map(|each| each.effects().into_iter().map(move |pair| (each, pair))));
    let named = |end: usize| rows.iter().map(move |(each, pair)| each.fitted.species[pair[end]].clone());
    let alphas = |range: Range| intervals(&rows, |[on, of]| Coefficient::Alpha { on, of }, range);
    let measured = alphas(Range::Measured);
    let table = start(outcome, &rows).text("on", named(0)).text("of", named(1));
    let table = with_ends(table.number("alpha", measured.iter().map(|each| each.estimate)), "", &measured);
    with_ends(table, "wide_", &alphas(Range::Wide))
}

fn fits(outcome: &Outcome, all: &[Estimates]) -> Table {
    let medians = || all.iter().map(|each| each.fitted.measured.map(|measured| measured.median));
    start(outcome, &Vec::from_iter(all.iter().map(|each| (each, ()))))
        .text("species", all.iter().map(|each| each.fitted.species.join(" + ")))
        .number("cultures", all.iter().map(|each| each.fitted.cultures as f64))
        .number("rss", all.iter().map(|each| each.fitted.sum_of_squares))
        .number("jar_cv_k", medians().map(|median| median.map(|spread| spread.k)))
        .number("jar_cv_r", medians().map(|median| median.map(|spread| spread.r)))
        .number("coexist_share", all.iter().map(|each| each.share(Fate::Coexist, Range::Measured)))
        .number("coexist_share_wide", all.iter().map(|each| each.share(Fate::Coexist, Range::Wide)))
}

pub fn add(outcome: &Outcome, all: &[Estimates], report: &mut Report) {
    report.table("growth", growth(outcome, all));
    report.table("competition", competition(outcome, all));
    report.table("fits", fits(outcome, all));
    let of_only = |range: Range| if let [only] = all { only.share(Fate::Coexist, range) } else { None };
    report.numbers(&[
        ("growth_rss", Some(all.iter().map(|each| each.fitted.sum_of_squares).sum())),
        ("coexist_share", of_only(Range::Measured)),
        ("coexist_share_wide", of_only(Range::Wide)),
    ]);
}
