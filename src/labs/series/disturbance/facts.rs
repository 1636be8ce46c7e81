//! One plot's four measures, in words.

use super::aftermaths::{Aftermaths, Case, Yardstick};
use crate::{
    ecology::series::disturbance::FEWEST_ORDINARY,
    labs::series::{params::key, timeline::Timeline},
    report::{Body, Fact, Panel},
    text::{query, quoted, sentences, significant},
};

/// A log ratio, as a share of the baseline.
fn against_baseline(when: &str, log_ratio: f64) -> String {
    let ratio = libm::exp(log_ratio);
    let percent = significant(100.0 * (ratio - 1.0).abs(), if ratio < 0.02 { 4 } else { 2 });
    if (ratio - 1.0).abs() < 5e-4 {
        tr!("{when}, the total was at its baseline.", when)
    } else if ratio < 1.0 {
        tr!("{when}, the total was {percent}% below its baseline.", when, percent)
    } else if ratio < 2.0 {
        tr!("{when}, the total was {percent}% above its baseline.", when, percent)
    } else {
        tr!("{when}, the total was {factor} times its baseline.", when, factor = significant(ratio, 2))
    }
}

fn ordinariness(case: &Case) -> String {
    match (case.is_ordinary(), case.ordinary.map(|ordinary| ordinary.yardstick)) {
        (Some(true), Some(Yardstick::OwnPast)) => {
            tr!("It varied enough before the event to do that by chance, so this may be no response at all.")
        }
        (Some(true), _) => {
            tr!("The controls differ enough to do that by chance, so this may be no response at all.")
        }
        (Some(false), Some(Yardstick::OwnPast)) => {
            tr!(
                "That is beyond its ordinary variation, if its earlier censuses were independent and had no trend."
            )
        }
        (Some(false), _) => tr!("That is beyond the scatter of the controls."),
        (None, _) => tr!(
            "Whether that is ordinary cannot be told without {fewest} earlier censuses, or as many controls, all above 0.",
            fewest = FEWEST_ORDINARY
        ),
    }
}

pub fn panel(aftermaths: &Aftermaths, timeline: &Timeline, plot: usize) -> Panel {
    let (case, name) = (&aftermaths.cases[plot], quoted(&aftermaths.survey.plots[plot].name));
    let title = if aftermaths.cases.len() > 1 {
        tr!("What happened in plot {name}", name)
    } else {
        tr!("What happened")
    };
    let Some(aftermath) = case.aftermath else {
        return Panel::new(
            "aftermath",
            title,
            tr!("This plot lacks a baseline, or a census after the event."),
            Body::Empty,
        );
    };
    let (times, total) = (&case.departure.times, aftermath.total);
    let [worst, last] = [aftermath.worst, times.len() - 1].map(|census| timeline.in_words(times[census]));
    let zero = || tr!("Undefined, since a total or the baseline is 0.");
    let lacking = |first: usize| {
        if first + 1 == times.len() { tr!("Undefined without a later census.") } else { zero() }
    };
    let peak = case.later_peak().map(|census| timeline.in_words(times[census]));
    let resistance = total.resistance.map(|value| {
        let later = peak.as_ref().map(|time| tr!("It went much further later ({time}).", time));
        let when = tr!("At its furthest in the event ({time})", time = worst);
        sentences([Some(against_baseline(&when, value)), later.or_else(|| Some(ordinariness(case)))])
    });
    let resilience = total.resilience().map(|slope| {
        let course = match total.resistance.zip(total.recovery) {
            _ if peak.is_some() => tr!("The total first moves further out, so this is no rate of return."),
            _ if case.departure.overshoots(aftermath.worst) => {
                tr!("The total crosses its baseline on the way, so this is no rate of return.")
            }
            _ if slope.abs() < 1e-12 => tr!("It is level."),
            Some((first, last)) if first * slope > 0.0 && last.abs() > first.abs() => {
                tr!("It leads further from the baseline.")
            }
            Some((first, last)) if first * slope > 0.0 || last.abs() > first.abs() => {
                tr!("A straight line describes this course badly, so this is no rate of return.")
            }
            _ => tr!("It leads back, and flattens if the series goes on long after recovery."),
        };
        tr!("The slope from then on, for each {unit}. {course}", unit = timeline.unit(), course)
    });
    let vulnerability =
        tr!("The mean distance from the baseline since the event, which is the shaded area over its length.");
    let facts = vec![
        Fact::new(tr!("Resistance"), &total.resistance, resistance.unwrap_or_else(zero)),
        Fact::new(
            tr!("Resilience"),
            &total.resilience(),
            resilience.unwrap_or_else(|| lacking(aftermath.worst)),
        ),
        Fact::new(
            tr!("Recovery"),
            &total.recovery,
            total.recovery.map_or_else(zero, |value| {
                against_baseline(&tr!("At the last census ({time})", time = last), value)
            }),
        ),
        Fact::new(
            tr!("Vulnerability"),
            &total.vulnerability,
            if total.vulnerability.is_some() {
                vulnerability
            } else {
                lacking(aftermaths.event.censuses_before(times))
            },
        ),
    ];
    // The middle of its own past, which is 0 by design unless the controls are the baseline.
    let has_own_past = aftermaths.controls.is_some()
        && case.ordinary.is_some_and(|each| each.yardstick == Yardstick::OwnPast);
    let differed = case.ordinary.filter(|each| has_own_past && each.range[0] * each.range[1] > 0.0);
    let caption = sentences([
        Some(tr!("Resistance and recovery of 0 mean no change.")),
        differed.map(|_| tr!("This plot already differed from the controls before the event, and these measures include that.")),
    ]);
    let panel = Panel::new("aftermath", title, caption, Body::Facts(facts));
    match case.later_peak().zip(peak) {
        Some((census, time)) => panel.action(
            tr!("Let the event end at {time}", time),
            query(&[(key!(event_end), &timeline.spelled(times[census]))]),
        ),
        None => panel,
    }
}
