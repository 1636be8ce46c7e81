//! The tables of means, and of differences from the control.

use super::{
    design::{Design, Response},
    verdict::Verdict,
};
use crate::{
    Table,
    ecology::series::experiment::Comparison,
    numeric::inference::Interval,
    report::{Body, Panel},
    text::{quoted, sentences, significant},
};

fn in_words(intervals: &[Interval]) -> impl Iterator<Item = String> {
    intervals.iter().map(|each| match [each.lower, each.upper].map(|end| significant(end, 3)) {
        [lower, upper] if each.lower.is_finite() => tr!("{lower} to {upper}", lower, upper),
        _ => "–".into(),
    })
}

fn counts<'a>(design: &'a Design, response: &'a Response) -> impl Iterator<Item = f64> {
    (0..design.levels.len()).map(|level| design.groups.sample(level, &response.values).len() as f64)
}

fn differences(comparisons: &[Option<Comparison>]) -> Vec<Interval> {
    comparisons.iter().map(|each| each.map_or(Interval::UNDEFINED, |each| each.difference)).collect()
}

fn adjusted(comparisons: &[Option<Comparison>]) -> impl Iterator<Item = Option<f64>> {
    comparisons.iter().map(|each| each.and_then(|each| each.p_adjusted))
}

/// With no groups: the mean of each response over all replicates.
pub fn overall(design: &Design, responses: &[Response]) -> Panel {
    let means = Vec::from_iter(responses.iter().map(|each| design.groups.means(&each.values)[0]));
    let table = Table::default()
        .text(&tr!("Measure"), responses.iter().map(|each| each.label.clone()))
        .number(&design.replicates_heading(), responses.iter().flat_map(|each| counts(design, each)))
        .number(&tr!("Mean"), means.iter().map(|each| each.estimate))
        .text(&tr!("95% interval"), in_words(&means));
    Panel::new("differences", tr!("Means over plots"), design.independence(), Body::Table(table))
}

/// What `run` returns.
pub fn table(design: &Design, stability: Option<&Response>, chosen: &Response) -> Table {
    let comparisons = design.compare(chosen);
    let sizes = Table::default()
        .text("level", design.levels.iter().cloned())
        .number("plots", counts(design, stability.unwrap_or(chosen)));
    stability
        .into_iter()
        .fold(sizes, |table, stability| table.intervals("stability", &design.groups.means(&stability.values)))
        .intervals("mean", &design.groups.means(&chosen.values))
        .intervals("difference", &differences(&comparisons))
        .number("p_adjusted", adjusted(&comparisons))
}

pub fn of_groups(design: &Design, response: &Response) -> Panel {
    let (verdict, means) = (Verdict::new(design, response), design.groups.means(&response.values));
    let (differences, tests) = (differences(&verdict.comparisons), verdict.tests());
    let table = Table::default()
        .text(&tr!("Group"), (0..design.levels.len()).map(|level| design.level_name(level)))
        .number(&design.replicates_heading(), counts(design, response))
        .number(&tr!("Mean"), means.iter().map(|each| each.estimate))
        .text(&tr!("95% interval"), in_words(&means))
        .number(&tr!("Difference from control"), differences.iter().map(|each| each.estimate))
        .text(&tr!("Its 95% interval"), in_words(&differences))
        .number(&if tests > 1 { tr!("Adjusted p") } else { "p".into() }, adjusted(&verdict.comparisons));
    let caption = sentences([
        Some(design.independence()),
        design.columns.blocks.as_ref().map(|blocks| {
            tr!(
                "Differences are taken within {name}, and assume that all groups scatter alike.",
                name = quoted(&blocks.name)
            )
        }),
        (tests > 1).then(|| {
            tr!(
                "Each interval stands alone; the adjusted p allows for all {tests} comparisons, and decides.",
                tests
            )
        }),
    ]);
    Panel::new(
        "differences",
        tr!("{measure}, in numbers", measure = response.label),
        caption,
        Body::Table(table),
    )
}
