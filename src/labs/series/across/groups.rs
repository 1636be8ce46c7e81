//! The figure of each group's replicates and mean.

use super::{
    caveats::FEWEST_REPLICATES,
    design::{Design, Response},
    dots::{self, Dot},
    verdict::Verdict,
};
use crate::{
    numeric::statistics::{descending, extent},
    report::{Axis, Ink, Layer, Panel, Plot, Shape, or_gap},
    text::quoted,
};

/// Up to this many plots are ranked by name when there are no groups.
const MOST_RANKED: usize = 20;

/// Dots are spread up and down their row by the golden ratio, which keeps neighbours apart with no random numbers.
fn row_of_dots(design: &Design, response: &Response, level: usize) -> Vec<Layer> {
    let mut dots = Vec::new();
    for (place, replicate) in design.groups.at_level(level).enumerate() {
        let height = level as f64 + 0.68 + 0.3 * (place as f64 * 0.618_034).fract();
        let point = |value: Option<f64>| [or_gap(value), height];
        dots.push(Dot {
            replicate,
            point: point(replicate.average(&response.values)),
            plots: replicate.plots.iter().map(|&plot| point(response.values[plot])).collect(),
        });
    }
    let name = if design.has_units() { tr!("Replicate") } else { tr!("Plot") };
    let mut layers = dots::layers(design, name, level, &dots);
    layers.iter_mut().for_each(|layer| layer.in_legend = design.has_units() && level == 0);
    layers
}

fn dot_plot(design: &Design, response: &Response) -> Plot {
    let levels = 0..design.levels.len();
    let layers = levels.clone().flat_map(|level| row_of_dots(design, response, level)).collect();
    let means = design.groups.means(&response.values);
    let points = means.iter().zip(1..).map(|(mean, row)| [mean.estimate, f64::from(row) + 0.2]).collect();
    let summary = Layer::points(tr!("Mean and 95% interval"), Ink::Text, Shape::Diamond, points).width(2.0);
    let name = design.columns.by.as_ref().map_or(String::new(), |by| by.name.clone());
    let mut plot = Plot::new(
        Axis::new(response.label.clone()),
        Axis::named(name, design.levels.clone()).flipped(),
        layers,
    );
    // The interval of two plots is so wide that it would squeeze all else into a corner.
    let sound =
        levels.filter(|&level| design.groups.sample(level, &response.values).len() >= FEWEST_REPLICATES);
    let ends = sound.flat_map(|level| [means[level].lower, means[level].upper]);
    let reach = extent(plot.extent(0).into_iter().flatten().chain(ends)).filter(|[from, to]| from < to);
    plot.x.range = reach.map(|[from, to]| [from - 0.06 * (to - from), to + 0.06 * (to - from)]);
    plot.layers.push(summary.sideways(means.iter().map(|mean| [mean.lower, mean.upper]).collect()));
    let baseline = Layer::upright(String::new(), Ink::Muted, means[design.control].estimate);
    plot.layers.extend(design.has_groups().then_some(baseline));
    plot
}

fn ranking(design: &Design, response: &Response) -> Plot {
    let ranked = descending(&Vec::from_iter(response.values.iter().map(|value| value.unwrap_or(f64::MIN))));
    let point = |(&plot, row): (&usize, u32)| [or_gap(response.values[plot]), f64::from(row)];
    let names = Vec::from_iter(ranked.iter().map(|&plot| design.survey.plots[plot].name.clone()));
    let dots =
        Layer::points(tr!("Plot"), Ink::Series(0), Shape::Dot, ranked.iter().zip(1..).map(point).collect())
            .marker(Shape::Dot, 4.0)
            .in_legend(false)
            .links(names.iter().map(|name| design.plot_link(name)).collect());
    let average = Layer::upright(tr!("Mean"), Ink::Muted, design.groups.means(&response.values)[0].estimate);
    let (x, y) = (Axis::new(response.label.clone()).including(0.0), Axis::named(tr!("Plot"), names));
    Plot::new(x, y.flipped(), vec![dots, average])
}

pub fn panel(design: &Design, response: &Response) -> Panel {
    let measure = &response.label;
    if let Some(by) = &design.columns.by {
        let title = tr!("{measure} by {name}", measure, name = by.name);
        return Panel::plot(
            "groups",
            title,
            Verdict::new(design, response).caption(),
            dot_plot(design, response),
        );
    }
    let advice = match &design.columns.unit {
        Some(unit) => tr!(
            "Each large dot is the average of one {name}. Click a small one to open its plot.",
            name = quoted(&unit.name)
        ),
        None => tr!("Each dot is a plot. Click one to open it."),
    };
    let is_ranked = response.values.len() <= MOST_RANKED && !design.has_units();
    let plot = if is_ranked { ranking(design, response) } else { dot_plot(design, response) };
    Panel::plot("groups", tr!("{measure}, plot by plot", measure), advice, plot)
}
