//! A measure against richness, or against any number that describes the plots.

use super::{
    caveats::Sampling,
    design::{Design, Response},
    dots::{self, Dot},
};
use crate::{
    ecology::series::experiment::{Finding, Replicate, Scale, Slope},
    numeric::statistics::extent,
    report::{Axis, GAP, Ink, Layer, Panel, Plot},
    text::{quoted, sentences, significant},
};

/// More groups than this would crowd the legend.
const MOST_NAMED: usize = 8;

fn finding(design: &Design, response: &Response, Slope { line, finding }: &Slope) -> String {
    let [slope, lower, upper] =
        [line.slope.estimate, line.slope.lower, line.slope.upper].map(|x| significant(x, 2));
    let (name, measure) = (quoted(&design.against.name), &response.label);
    let is_constant =
        extent(design.against.numbers.iter().flatten().copied()).is_none_or(|[least, most]| least == most);
    match finding {
        _ if design.against.name == response.label => {
            tr!("This is {name} against itself. Choose another measure, or a column to plot against.", name)
        }
        Finding::NoContrast if design.columns.blocks.is_some() && !is_constant => {
            tr!("{name} does not vary within blocks, so its effect cannot be told from theirs.", name)
        }
        Finding::NoContrast => tr!("{name} is the same throughout, so there is no slope.", name),
        Finding::TooFew if design.columns.blocks.is_some() => {
            tr!("Too few replicates share a block to give the slope an interval.")
        }
        Finding::TooFew if design.has_units() => {
            tr!("A slope needs three replicates that have this measure, and a value of {name}.", name)
        }
        Finding::TooFew => {
            tr!("A slope needs three plots that have this measure, and a value of {name}.", name)
        }
        Finding::NoScatter => {
            tr!(
                "{measure} does not vary about the line, so there is nothing to test the slope against.",
                measure
            )
        }
        Finding::Unclear => {
            tr!("The slope cannot be told from zero (95% interval {lower} to {upper}).", lower, upper)
        }
        Finding::Higher | Finding::Lower if design.scale == Scale::Log => {
            tr!("The slope on log axes is {slope} (95% interval {lower} to {upper}).", slope, lower, upper)
        }
        Finding::Higher | Finding::Lower if design.columns.against.is_some() => {
            tr!("The slope is {slope} (95% interval {lower} to {upper}).", slope, lower, upper)
        }
        // Richness was only observed, so the words claim no cause.
        Finding::Higher | Finding::Lower => tr!(
            "{measure} differs by {slope} for each further species that a plot holds (95% interval {lower} to {upper}).",
            measure,
            slope,
            lower,
            upper
        ),
    }
}

fn caption(design: &Design, response: &Response, slope: &Slope) -> String {
    let x = &design.against.numbers;
    let points = design.gradient.replicates.iter().filter_map(|each| each.point(x, &response.values));
    let lost = points.filter(|[x, y]| design.scale == Scale::Log && x.min(*y) <= 0.0).count();
    let (is_tested, columns) = (slope.finding.is_tested(), &design.columns);
    let drawn_groups =
        (0..design.levels.len()).filter(|&level| !design.groups.sample(level, &response.values).is_empty());
    let has_other_groups = columns.by.as_ref().is_some_and(|by| *by != design.against)
        && columns.by != columns.blocks
        && drawn_groups.count() > 1;
    sentences([
        Some(finding(design, response, slope)),
        design.replicate_warning().filter(|_| slope.finding.is_effect()),
        Sampling::of_gradient(design, response).warning().filter(|_| slope.finding.is_effect()),
        (columns.blocks.as_ref().filter(|_| is_tested))
            .map(|blocks| tr!("It is fitted within {name}.", name = quoted(&blocks.name))),
        (has_other_groups && is_tested).then(|| tr!("The line ignores the groups.")),
        (lost > 0).then(|| tr!("Left out for a value with no logarithm: {lost}.", lost)),
    ])
}

/// A layer for each group, and a grey one for the replicates that lie in several or in none.
fn dots(design: &Design, response: &Response) -> Vec<Layer> {
    let (x, y) = (&design.against.numbers, &response.values);
    let levels = design.level_of_plots();
    let level_of = |each: &Replicate| {
        levels[each.plots[0]].filter(|&first| each.plots.iter().all(|&plot| levels[plot] == Some(first)))
    };
    let mut layers = Vec::new();
    for level in (0..design.levels.len()).map(Some).chain([None]) {
        let members = design.gradient.replicates.iter().filter(|each| level_of(each) == level);
        let dots =
            Vec::from_iter(
                members.map(|replicate| Dot {
                    replicate,
                    point: replicate.point(x, y).unwrap_or(GAP),
                    plots: replicate
                        .plots
                        .iter()
                        .map(|&plot| x[plot].zip(y[plot]).map_or(GAP, Into::into))
                        .collect(),
                }),
            );
        let name = level.map_or_else(|| tr!("In no one group"), |level| design.level_name(level));
        let own = dots::layers(design, name, level.unwrap_or(0), &dots)
            .into_iter()
            .filter(|_| dots.iter().any(|dot| dot.point[1].is_finite()));
        layers.extend(own.map(|layer| Layer {
            ink: level.map_or(Ink::Muted, Ink::Series),
            in_legend: layer.in_legend && design.has_groups() && design.levels.len() <= MOST_NAMED,
            ..layer
        }));
    }
    layers
}

pub fn panel(design: &Design, response: &Response) -> Panel {
    let (slope, x, is_log) = (design.slope(response), &design.against.numbers, design.scale == Scale::Log);
    let has_line = !matches!(slope.finding, Finding::TooFew | Finding::NoContrast);
    let ends = extent(x.iter().flatten().copied().filter(|&x| !is_log || x > 0.0)).filter(|_| has_line);
    let on_line =
        |x: f64| [x, if is_log { libm::exp(slope.line.at(libm::log(x))) } else { slope.line.at(x) }];
    let mut layers = dots(design, response);
    layers.push(
        Layer::line(tr!("Least squares"), Ink::Text, ends.into_iter().flatten().map(on_line).collect())
            .guide()
            .in_legend(has_line),
    );
    let mut across = Axis::new(design.against.name.clone()).log(is_log);
    across.whole = x.iter().flatten().all(|x| x.fract() == 0.0);
    let plot = Plot::new(across, Axis::new(response.label.clone()).including(0.0).log(is_log), layers);
    let name = design.columns.against.as_ref().map_or_else(|| tr!("richness"), |column| column.name.clone());
    let title = tr!("{measure} against {name}", measure = response.label, name);
    Panel::plot("richness", title, caption(design, response, &slope), plot)
}
