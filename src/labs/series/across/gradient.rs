//! A measure against richness, or against any number that describes the plots.

use super::{
    design::Design,
    dots::{MOST_PLOTS_DRAWN, radius},
};
use crate::{
    labs::series::{measure::Measure, measured::Measured},
    numeric::{inference::Line, statistics::extent},
    report::{Axis, Ink, Layer, Panel, Plot, Report, Shape},
    scenario::{Choose, Scenario},
    text::{quoted, sentences, significant},
};

/// Of `y` on `x`, or of their logarithms, over the plots that have both.
pub fn line(plots: &[Measured], x: &[f64], y: &dyn Fn(&Measured) -> f64, is_log: bool) -> Line {
    let scaled = |value: f64| if is_log { libm::log(value) } else { value };
    let pairs = x.iter().zip(plots).map(|(&x, plot)| (scaled(x), scaled(y(plot))));
    let (x, y): (Vec<f64>, Vec<f64>) = pairs.filter(|(x, y)| x.is_finite() && y.is_finite()).unzip();
    Line::fit(&x, &y)
}

fn caption(design: &Design, line: &Line, is_log: bool) -> String {
    let [slope, lower, upper] =
        [line.slope.estimate, line.slope.lower, line.slope.upper].map(|x| significant(x, 2));
    let name = &design.against.name;
    if !line.correlation.is_finite() {
        tr!("A slope needs three plots that have this measure, and differ in {name}.", name = quoted(name))
    } else if !line.slope.excludes_zero() {
        tr!("The slope cannot be told from zero (95% interval {lower} to {upper}).", lower, upper)
    } else if is_log {
        tr!("The slope on log axes is {slope} (95% interval {lower} to {upper}).", slope, lower, upper)
    } else if design.has_gradient {
        tr!("The slope is {slope} (95% interval {lower} to {upper}).", slope, lower, upper)
    } else {
        let measure = design.measure.label().to_lowercase();
        tr!(
            "Each further species changes {measure} by {slope} (95% interval {lower} to {upper}).",
            measure,
            slope,
            lower,
            upper
        )
    }
}

fn panel(design: &Design, line: &Line, is_log: bool) -> Panel {
    let (x, shown) = (&design.against.numbers, MOST_PLOTS_DRAWN / design.groups.len());
    let mut layers = Vec::new();
    for (number, group) in design.groups.iter().enumerate() {
        let plots = || group.plots.iter().take(shown);
        let points = plots().map(|&(index, plot)| [x[index], plot.get(design.measure)]).collect();
        let dots = Layer::points(group.level.clone(), Ink::Series(number), Shape::nth(number), points);
        let dots = dots
            .marker(Shape::nth(number), radius(design.plots.len()))
            .opacity(0.8)
            .in_legend(design.by.is_some() && design.groups.len() <= 8);
        layers.push(
            dots.labels(plots().map(|(_, plot)| plot.name.clone()).collect())
                .links(plots().map(|(_, plot)| plot.link()).collect()),
        );
    }
    let ends =
        extent(x.iter().copied().filter(|&x| !is_log || x > 0.0)).filter(|_| line.correlation.is_finite());
    let on_line = |x: f64| [x, if is_log { libm::exp(line.at(libm::log(x))) } else { line.at(x) }];
    layers.push(
        Layer::line(tr!("Least squares"), Ink::Text, ends.into_iter().flatten().map(on_line).collect())
            .guide(),
    );
    let mut across = Axis::new(design.against.name.clone()).log(is_log);
    across.whole = x.iter().all(|x| x.is_nan() || x.fract() == 0.0);
    let plot = Plot::new(across, Axis::new(design.measure.label()).including(0.0).log(is_log), layers);
    let lost = design
        .plots
        .iter()
        .zip(x)
        .filter(|(plot, x)| is_log && (**x <= 0.0 || plot.get(design.measure) <= 0.0))
        .count();
    let caption = sentences([
        Some(caption(design, line, is_log)),
        (design.by.is_some() && line.correlation.is_finite()).then(|| tr!("The line ignores the groups.")),
        (lost > 0).then(|| tr!("Plots left out for a value with no logarithm: {lost}.", lost)),
    ]);
    let name = if design.has_gradient { design.against.name.clone() } else { tr!("richness") };
    Panel::plot(
        "richness",
        tr!("{measure} against {name}", measure = design.measure.label(), name),
        caption,
        plot,
    )
}

pub fn add(s: &Scenario, design: &Design, report: &mut Report) {
    let (plots, x, is_log) = (design.plots, &design.against.numbers, s.text("axes") == "log");
    let stability = |plot: &Measured| plot.get(Measure::Stability);
    let on_richness =
        line(plots, &Vec::from_iter(plots.iter().map(|plot| plot.get(Measure::Richness))), &stability, false);
    let chosen = line(plots, x, &|plot| plot.get(design.measure), is_log);
    report.numbers(&[("richness_stability_correlation", on_richness.correlation)]);
    report.interval("richness_slope", on_richness.slope);
    report.interval("log_slope", line(plots, x, &stability, true).slope);
    report.interval("slope", chosen.slope);
    let (count, name) = (x.iter().filter(|&&x| x <= 0.0 || x.is_nan()).count(), quoted(&design.against.name));
    report.notices.extend((design.has_gradient && count > 0).then(|| {
        tr!(
            "{name} is missing or has no logarithm in {count} plots, which slopes on log axes leave out.",
            name,
            count
        )
    }));
    report.panels.push(panel(design, &chosen, is_log));
}
