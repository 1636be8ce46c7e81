//! Each group's plots and mean, and its difference from the control.

use super::{
    design::{Design, Group},
    dots::{MOST_PLOTS_DRAWN, radius},
};
use crate::{
    Table,
    import::survey::Survey,
    labs::series::measure::Measure,
    numeric::{
        inference::Interval,
        statistics::{descending, extent, mean},
    },
    report::{Axis, Body, Ink, Layer, Panel, Plot, Report, Shape},
    scenario::Choose,
    text::{listed, quoted, sentences, significant},
};

/// Up to this many plots are ranked by name when there are no groups.
const MOST_RANKED: usize = 20;

fn values(group: &Group, measure: Measure) -> Vec<f64> {
    group.values(|plot| plot.get(measure))
}

fn means(design: &Design, measure: Measure) -> Vec<Interval> {
    design.groups.iter().map(|group| Interval::mean(&values(group, measure))).collect()
}

fn differences(design: &Design) -> Vec<Interval> {
    let control = values(&design.groups[design.control], design.measure);
    let difference = |(index, group): (usize, &Group)| match index == design.control {
        true => Interval::UNDEFINED,
        false => Interval::difference(&values(group, design.measure), &control),
    };
    design.groups.iter().enumerate().map(difference).collect()
}

/// What makes the comparison unfair or weak.
fn caveats(design: &Design, survey: &Survey) -> Vec<String> {
    let small = Vec::from_iter(
        design
            .groups
            .iter()
            .filter(|group| values(group, design.measure).len() < 3)
            .map(|group| &group.level),
    );
    let range_of = |of: &dyn Fn(&[f64]) -> f64| {
        let of_group = |group: &Group| {
            let measured = group.plots.iter().filter(|(_, plot)| plot.metrics.is_some());
            mean(&Vec::from_iter(measured.map(|(index, _)| of(&survey.plots[*index].times))))
        };
        extent(design.groups.iter().map(of_group)).unwrap_or_default()
    };
    let [fewest, most] = range_of(&|times| times.len() as f64);
    let [earliest, latest] = range_of(&|times| mean(times));
    let span = range_of(&|times| times[times.len() - 1] - times[0])[1];
    let unlabelled = design.plots.len() - design.groups.iter().map(|group| group.plots.len()).sum::<usize>();
    let caveats = [
        (!small.is_empty()).then(|| tr!("Too few plots for a useful interval: {which}.", which = listed(&small))),
        (most > 1.2 * fewest).then(|| {
            let [fewest, most] = [fewest, most].map(|count| significant(count, 3));
            tr!("The groups' series differ in length, from {fewest} to {most} censuses on average, and longer series tend to look less steady.", fewest, most)
        }),
        (latest - earliest > 0.1 * span).then(|| tr!("The groups were counted in different periods, so a difference may be one between years. From and To can narrow the period.")),
        (unlabelled > 0).then(|| tr!("Plots in no group, for lack of a value: {unlabelled}.", unlabelled)),
    ];
    caveats.into_iter().flatten().collect()
}

fn verdict(design: &Design) -> String {
    let (control, differences) = (quoted(&design.groups[design.control].level), differences(design));
    let which = |test: &dyn Fn(&Interval) -> bool| {
        let found = Vec::from_iter(
            design
                .groups
                .iter()
                .zip(&differences)
                .filter(|(_, each)| test(each))
                .map(|(group, _)| &group.level),
        );
        (!found.is_empty()).then(|| listed(found))
    };
    let measure = design.measure.label();
    match (which(&|each| each.lower > 0.0), which(&|each| each.upper < 0.0)) {
        (Some(higher), Some(lower)) => tr!(
            "{measure} is higher than in {control} for {higher}, and lower for {lower}.",
            measure,
            control,
            higher,
            lower
        ),
        (Some(higher), None) => {
            tr!("{measure} is higher than in {control} for {higher}.", measure, control, higher)
        }
        (None, Some(lower)) => {
            tr!("{measure} is lower than in {control} for {lower}.", measure, control, lower)
        }
        (None, None) if which(&|each| each.lower.is_finite()).is_some() => {
            tr!("No group can be told from {control}.", control)
        }
        (None, None) => tr!("There are too few plots with this measure to compare the groups."),
    }
}

/// Dots are spread up and down their row by the golden ratio, which keeps neighbours apart with no random numbers.
fn dot_plot(design: &Design) -> Plot {
    let (mut layers, shown) = (Vec::new(), MOST_PLOTS_DRAWN / design.groups.len());
    for (row, group) in design.groups.iter().enumerate() {
        let plots = || group.plots.iter().take(shown).map(|(_, plot)| plot);
        let height = |place: usize| row as f64 + 0.68 + 0.3 * (place as f64 * 0.618_034).fract();
        let points =
            plots().enumerate().map(|(place, plot)| [plot.get(design.measure), height(place)]).collect();
        let dots = Layer::points(tr!("Plot"), Ink::Series(row), Shape::nth(row), points)
            .marker(Shape::nth(row), radius(design.plots.len()));
        layers.push(
            dots.opacity(0.75)
                .in_legend(false)
                .labels(plots().map(|plot| plot.name.clone()).collect())
                .links(plots().map(|plot| plot.link()).collect()),
        );
    }
    let means = means(design, design.measure);
    let points = means.iter().zip(1..).map(|(mean, row)| [mean.estimate, f64::from(row) + 0.2]).collect();
    let summary = Layer::points(tr!("Mean and 95% interval"), Ink::Text, Shape::Diamond, points).width(2.0);
    let y = Axis::named(
        design.by.as_ref().map_or(String::new(), |by| by.name.clone()),
        design.groups.iter().map(|group| group.level.clone()).collect(),
    );
    let mut plot = Plot::new(Axis::new(design.measure.label()), y.flipped(), layers);
    // The interval of two plots is so wide that it would squeeze all else into a corner.
    let sound = design.groups.iter().zip(&means).filter(|(group, _)| values(group, design.measure).len() > 2);
    let reach = extent(
        plot.extent(0).into_iter().flatten().chain(sound.flat_map(|(_, mean)| [mean.lower, mean.upper])),
    );
    plot.x.range = reach.map(|[from, to]| [from - 0.06 * (to - from), to + 0.06 * (to - from)]);
    plot.layers.push(summary.sideways(means.iter().map(|mean| [mean.lower, mean.upper]).collect()));
    plot.layers.extend(
        design
            .by
            .is_some()
            .then(|| Layer::upright(String::new(), Ink::Muted, means[design.control].estimate)),
    );
    plot
}

fn ranking(design: &Design) -> Plot {
    let value = |index: usize| design.plots[index].get(design.measure);
    let ranked = descending(&Vec::from_iter(
        (0..design.plots.len()).map(|index| if value(index).is_nan() { f64::MIN } else { value(index) }),
    ));
    let points = ranked.iter().zip(1..).map(|(&index, row)| [value(index), f64::from(row)]).collect();
    let dots = Layer::points(tr!("Plot"), Ink::Series(0), Shape::Dot, points)
        .marker(Shape::Dot, 4.0)
        .in_legend(false);
    let average = Layer::upright(tr!("Mean"), Ink::Muted, means(design, design.measure)[0].estimate);
    let y = Axis::named(tr!("Plot"), ranked.iter().map(|&index| design.plots[index].name.clone()).collect());
    let layers = vec![dots.links(ranked.iter().map(|&index| design.plots[index].link()).collect()), average];
    Plot::new(Axis::new(design.measure.label()).including(0.0), y.flipped(), layers)
}

fn figure(design: &Design) -> Panel {
    let measure = design.measure.label();
    let advice = tr!("Each dot is a plot. Click one to open it.");
    match &design.by {
        Some(by) => Panel::plot(
            "groups",
            tr!("{measure} by {name}", measure, name = by.name),
            verdict(design),
            dot_plot(design),
        ),
        None if design.plots.len() <= MOST_RANKED => {
            Panel::plot("groups", tr!("{measure}, plot by plot", measure), advice, ranking(design))
        }
        None => Panel::plot("groups", tr!("{measure}, plot by plot", measure), advice, dot_plot(design)),
    }
}

fn in_words(intervals: &[Interval]) -> impl Iterator<Item = String> {
    intervals.iter().map(|each| match [each.lower, each.upper].map(|end| significant(end, 3)) {
        [lower, upper] if each.lower.is_finite() => tr!("{lower} to {upper}", lower, upper),
        _ => "–".into(),
    })
}

/// With no groups: the mean over all plots, of the chosen measure and of stability's parts.
fn overall(design: &Design) -> Panel {
    let usual = [Measure::Stability].into_iter().chain(Measure::PARTS).chain([Measure::Loreau]);
    let measures =
        Vec::from_iter([design.measure].into_iter().chain(usual.filter(|&each| each != design.measure)));
    let means = Vec::from_iter(measures.iter().map(|&measure| means(design, measure)[0]));
    let table = Table::default()
        .text(&tr!("Measure"), measures.iter().map(|measure| measure.label()))
        .number(
            &tr!("Plots"),
            measures.iter().map(|&measure| values(&design.groups[0], measure).len() as f64),
        )
        .number(&tr!("Mean"), means.iter().map(|each| each.estimate))
        .text(&tr!("95% interval"), in_words(&means));
    Panel::new(
        "differences",
        tr!("Means over plots"),
        tr!("Intervals take the plots to be independent."),
        Body::Table(table),
    )
}

pub fn add(design: &Design, survey: &Survey, report: &mut Report) {
    report.panels.push(figure(design));
    if design.by.is_none() {
        return report.panels.push(overall(design));
    }
    let (chosen, differences, caveats) =
        (means(design, design.measure), differences(design), caveats(design, survey));
    let start = |level: &str, plots: &str, measure: Measure| {
        Table::default()
            .text(level, design.groups.iter().map(|group| group.level.clone()))
            .number(plots, design.groups.iter().map(|group| values(group, measure).len() as f64))
    };
    let table = start("level", "plots", Measure::Stability)
        .intervals("stability", &means(design, Measure::Stability));
    report.table("groups", table.intervals("mean", &chosen).intervals("difference", &differences));
    report.notices.extend(caveats.iter().cloned());
    let shown = start(&tr!("Group"), &tr!("Plots"), design.measure)
        .number(&tr!("Mean"), chosen.iter().map(|each| each.estimate))
        .text(&tr!("95% interval"), in_words(&chosen))
        .number(&tr!("Less the control"), differences.iter().map(|each| each.estimate))
        .text(&tr!("Its 95% interval"), in_words(&differences));
    let caption = sentences(
        caveats.into_iter().map(Some).chain([Some(tr!("Intervals take the plots to be independent."))]),
    );
    let title = tr!("{measure}, in numbers", measure = design.measure.label());
    report.panels.push(Panel::new("differences", title, caption, Body::Table(shown)));
}
