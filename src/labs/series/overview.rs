//! The card that says what was read from a file, and which view suits it.

use super::{
    params::{View, key},
    settings::Input,
    source::{FEWEST_CENSUSES, Source, check_length, sizes},
    timeline::Timeline,
};
use crate::{
    Choice,
    ecology::growth::MOST_SPECIES,
    import::survey::{PlotSeries, Survey},
    numeric::{
        inference::Line,
        statistics::{descending, sort_by_rank},
    },
    report::{Attendance, Body, Overview, Panel, Report, Share},
    scenario::Choose,
    study::{
        Data, Planned,
        declaration::{Slot, slot},
        single::Single,
    },
    text::{listed, shortened, significant},
};

pub const SLOT: Slot = slot("reading", "reading", 6, 0).optional();

/// The picture has no more pixels than this. A larger survey shows every so many plots, and pools its times.
const MOST_ROWS: usize = 400;
const MOST_COLUMNS: usize = 200;
const MOST_SHARES: usize = 6;

/// Plots that were hardly counted are often misspelt ones, so they are named.
fn attendance_in_words(survey: &Survey, times: usize) -> String {
    let lengths = || survey.plots.iter().map(|plot| plot.times.len());
    let (fewest, most) = (lengths().min().unwrap_or(0), lengths().max().unwrap_or(0));
    let rare = Vec::from_iter(
        survey.plots.iter().filter(|plot| 2 * plot.times.len() <= most).map(|plot| &plot.name),
    );
    if survey.plots.len() == 1 {
        tr!("One plot, counted {most} times.", most)
    } else if fewest == times {
        tr!("Every plot was counted every time.")
    } else if fewest == most {
        tr!("Every plot was counted {most} times, though not all at the same times.", most)
    } else if rare.is_empty() {
        tr!("Plots were counted {fewest} to {most} times.", fewest, most)
    } else {
        let (count, first) = (rare.len(), listed(rare.iter().take(3)));
        let which = if count > 3 { tr!("{count} plots, such as {first}", count, first) } else { first };
        tr!(
            "Plots were counted {fewest} to {most} times. Half as often as the most, or less: {which}.",
            fewest,
            most,
            which
        )
    }
}

fn attendance(survey: &Survey) -> Attendance {
    let timeline = Timeline::new(survey);
    let times = &timeline.times;
    let columns = times.len().min(MOST_COLUMNS);
    // Plots that begin or end together stand together, so that a change of labels shows as a step.
    let mut order = Vec::from_iter(0..survey.plots.len());
    for end in [<[f64]>::last, <[f64]>::first] {
        sort_by_rank(&mut order, &|plot| end(&survey.plots[plot].times).copied().unwrap_or(f64::MAX));
    }
    let step = order.len().div_ceil(MOST_ROWS).max(1);
    let plots = Vec::from_iter(order.into_iter().step_by(step).map(|plot| &survey.plots[plot]));
    let mut runs: Vec<[usize; 3]> = Vec::new();
    for (row, plot) in plots.iter().enumerate() {
        for time in &plot.times {
            // In 64 bits, since the product can pass four thousand million.
            let column = (times.partition_point(|each| each < time) as u64 * columns as u64
                / times.len() as u64) as usize;
            match runs.last_mut() {
                Some([last, from, length]) if *last == row && column <= *from + *length => {
                    *length = column + 1 - *from
                }
                _ => runs.push([row, column, 1]),
            }
        }
    }
    let name = |plot: &&PlotSeries| format!("{} ({})", shortened(&plot.name, 40), plot.times.len());
    Attendance {
        rows: plots.len(),
        names: plots.iter().map(name).collect(),
        ends: [times.first(), times.last()]
            .map(|time| time.map_or(String::new(), |&time| timeline.in_words(time))),
        summary: attendance_in_words(survey, times.len()),
        columns,
        runs,
    }
}

fn shares(survey: &Survey) -> Vec<Share> {
    let mut totals = vec![0.0; survey.species.len()];
    for (species, values) in survey.plots.iter().flat_map(|plot| &plot.species) {
        totals[*species] += values.iter().sum::<f64>();
    }
    let whole: f64 = totals.iter().sum();
    let share = |name: String, total: f64| {
        let share = total / whole;
        let percent = if share < 0.001 { "<0.1%".into() } else { significant(100.0 * share, 2) + "%" };
        Share { name, share, percent }
    };
    let mut ranked = descending(&totals);
    ranked.retain(|&species| totals[species] > 0.0);
    let rest = ranked.split_off(if ranked.len() > MOST_SHARES { MOST_SHARES - 1 } else { ranked.len() });
    let others = (!rest.is_empty()).then(|| {
        share(tr!("{count} others", count = rest.len()), rest.iter().map(|&species| totals[species]).sum())
    });
    ranked
        .iter()
        .map(|&species| share(shortened(&survey.species[species], 60), totals[species]))
        .chain(others)
        .collect()
}

/// Whether its total starts small and climbs.
fn is_growing(plot: &PlotSeries) -> bool {
    let totals = plot.totals();
    let highest = totals.iter().copied().fold(0.0, f64::max);
    let is_few = plot.species.iter().filter(|(_, counts)| counts.iter().any(|&count| count > 0.0)).count()
        <= MOST_SPECIES;
    is_few
        && totals.len() >= 5
        && totals[0] < 0.3 * highest
        && Line::fit(&plot.times, &totals).correlation > 0.6
}

/// The view that suits the survey, the button that leads there, and why.
fn suited_view(survey: &Survey) -> (View, String, String) {
    let measurable = survey.plots.iter().filter(|plot| plot.times.len() >= FEWEST_CENSUSES).count();
    if 2 * survey.plots.iter().filter(|plot| is_growing(plot)).count() > survey.plots.len() {
        let reason =
            tr!("These look like cultures that grow from a small start, which “Growth curves” suits.");
        (View::Growth, tr!("Growth curves"), reason)
    } else if measurable >= 4 {
        (
            View::Plots,
            tr!("Across plots"),
            tr!("With this many plots, “Across plots” compares their stability."),
        )
    } else {
        (View::Plot, tr!("One plot"), tr!("“One plot” shows how steady the total is."))
    }
}

/// The card of a table that gives no survey. The page adds the reason.
pub fn unread() -> Panel {
    Panel::new("reading", tr!("This table cannot be read yet"), String::new(), Body::Empty)
}

pub fn panel(shown: View, survey: &Survey) -> Panel {
    let (view, label, advice) = suited_view(survey);
    let is_usable = check_length(survey).is_ok();
    let advice = if is_usable && shown != view { advice } else { String::new() };
    let mut actions =
        Vec::from_iter((!advice.is_empty()).then(|| Choice::new(label, &[(key!(view), view.value())])));
    match shown {
        View::Data if is_usable && view != View::Plot => {
            actions.push(Choice::new(tr!("One plot"), &[("view", "plot")]))
        }
        View::Data => {}
        _ => actions.push(Choice::new(tr!("Change the reading"), &[("view", "data")])),
    }
    let overview = Overview { attendance: attendance(survey), shares: shares(survey), advice };
    let mut panel = Panel::new("reading", sizes(survey), String::new(), Body::Overview(overview));
    panel.actions = actions;
    panel
}

part! { Viewed { view, input: Input } }

/// For the views of results, whose own tasks report any error or doubt.
pub fn plan(s: Viewed) -> Planned {
    Single::task(0.001, move |data| report(&s, data))
}

fn report(s: &Viewed, data: &Data) -> Report {
    let source = s
        .input
        .origin
        .file
        .is_some()
        .then(|| Source::open(&s.input, data, &mut Vec::new(), &mut Report::default()).ok())
        .flatten();
    let survey = source.as_ref().and_then(|source| source.survey().ok());
    Report { panels: Vec::from_iter(survey.map(|survey| panel(s.view, survey))), ..Report::default() }
}
