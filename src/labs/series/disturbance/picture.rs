//! One plot against its baseline, with the four measures marked on it.

use super::{
    aftermaths::{Aftermaths, Case},
    marking::band,
};
use crate::{
    ecology::series::disturbance::{Event, Measures},
    labs::series::timeline::Timeline,
    numeric::statistics::extent,
    report::{Axis, Body, Dash, GAP, Ink, Layer, Mark, Panel, Plot, Point, Shape},
    text::{quoted, sentences, significant},
};

const MOST_POINTS: usize = 1500;
/// Up to so many censuses get a dot each.
const MOST_DOTS: usize = 60;

/// One quantity of one plot through time.
struct Curve<'a> {
    times: &'a [f64],
    values: &'a [f64],
    /// Its value at the baseline.
    unmoved: f64,
    measures: Measures,
    worst: usize,
}

impl Curve<'_> {
    fn point(&self, census: usize) -> Point {
        [self.times[census], if self.values[census].is_finite() { self.values[census] } else { f64::NAN }]
    }

    /// From the census `first` on. A long series is thinned, but keeps the censuses that are marked.
    fn points(&self, first: usize) -> Vec<Point> {
        let (last, stride) = (self.times.len() - 1, self.times.len().div_ceil(MOST_POINTS));
        let is_kept =
            |census: &usize| census.is_multiple_of(stride) || [first, self.worst, last].contains(census);
        (first..=last).filter(is_kept).map(|census| self.point(census)).collect()
    }

    fn arrow(&self, name: String, ink: Ink, census: usize) -> Layer {
        Layer::new(name, Mark::Arrows, ink, vec![[self.times[census], self.unmoved], self.point(census)])
            .width(2.5)
            .guide()
    }

    fn layers(&self, name: String, event: Event) -> Vec<Layer> {
        let (first, last) = (event.censuses_before(self.times), self.times.len() - 1);
        let named = |name: String, value: f64| format!("{name} {}", significant(value, 2));
        let mut layers = vec![
            band(event).in_legend(false),
            Layer::level(tr!("Baseline"), Ink::Muted, self.unmoved).dash(Dash::Solid).in_legend(false),
        ];
        let line = Layer::line(name, Ink::Text, self.points(0)).width(1.5).in_legend(false);
        layers.push(if self.times.len() <= MOST_DOTS { line.marker(Shape::Dot, 2.4) } else { line });
        let Measures { resistance, comeback, recovery, vulnerability } = self.measures;
        layers.extend(
            resistance.map(|value| self.arrow(named(tr!("Resistance"), value), Ink::Series(1), self.worst)),
        );
        layers.extend(comeback.map(|line| {
            let ends = [self.worst, last].map(|census| [self.times[census], line.at(self.times[census])]);
            let name = named(tr!("Resilience"), line.slope.estimate);
            Layer::line(name, Ink::Series(2), ends.into()).dash(Dash::Dashed).width(2.25)
        }));
        layers.extend(recovery.map(|value| self.arrow(named(tr!("Recovery"), value), Ink::Series(3), last)));
        layers.extend(vulnerability.map(|value| {
            let mut outline = self.points(first);
            outline.extend([last, first].map(|census| [self.times[census], self.unmoved]));
            Layer::new(named(tr!("Vulnerability"), value), Mark::Region, Ink::Series(0), outline)
                .opacity(0.22)
                .guide()
        }));
        layers
    }

    /// Where a total or a baseline of 0 leaves no value, marks at the foot of the figure.
    fn zeros(&self) -> Option<Layer> {
        let [least, most] = extent(self.values.iter().copied().chain([0.0, -0.1]))?;
        let lost =
            self.times.iter().zip(self.values).filter(|(_, value)| !value.is_finite()).take(MOST_POINTS);
        let points = Vec::from_iter(lost.map(|(&time, _)| [time, least - 0.15 * (most - least)]));
        (!points.is_empty())
            .then(|| Layer::points(tr!("Total or baseline of 0"), Ink::Text, Shape::Cross, points))
    }
}

fn ordinary_band(case: &Case) -> Option<Layer> {
    let [least, most] = case.ordinary?.range;
    let edges = vec![[f64::MIN, least], [f64::MAX, least], GAP, [f64::MIN, most], [f64::MAX, most]];
    Some(Layer::line(tr!("Ordinary variation"), Ink::Muted, edges).dash(Dash::Dotted).width(1.25).guide())
}

/// The total, and the composition.
pub fn panels(aftermaths: &Aftermaths, timeline: &Timeline, plot: usize) -> [Panel; 2] {
    let (case, event) = (&aftermaths.cases[plot], aftermaths.event);
    let name = &quoted(&aftermaths.survey.plots[plot].name);
    let titles = match aftermaths.cases.len() {
        1 => [tr!("The total"), tr!("The composition")],
        _ => [tr!("Total of plot {name}", name), tr!("Composition of plot {name}", name)],
    };
    let [total_title, composition_title] = titles;
    let Some(aftermath) = case.aftermath else {
        let reason = || tr!("This plot lacks a baseline, or a census after the event.");
        return [("response", total_title), ("composition", composition_title)]
            .map(|(id, title)| Panel::new(id, title, reason(), Body::Empty));
    };
    let (times, worst) = (case.departure.times.as_slice(), aftermath.worst);
    let total =
        Curve { times, worst, values: &case.departure.log_ratios, unmoved: 0.0, measures: aftermath.total };
    let composition = Curve {
        values: &case.departure.similarities,
        unmoved: 1.0,
        measures: aftermath.composition,
        ..total
    };

    let mut layers = total.layers(tr!("Total"), event);
    layers.extend(ordinary_band(case).into_iter().chain(total.zeros()));
    let mut plot = Plot::new(timeline.axis(), Axis::new(tr!("ln(total ÷ baseline)")), layers);
    // The edges of ordinary variation are in view, unless they would dwarf the plot's own line.
    let [least, most] = extent(plot.extent(1).into_iter().flatten().chain([0.0])).unwrap_or_default();
    let edges = case.ordinary.iter().flat_map(|ordinary| ordinary.range);
    let near = edges.filter(|edge| (2.0 * least - most..=2.0 * most - least).contains(edge));
    let [from, to] = extent(near.chain([least, most])).unwrap_or_default();
    plot.y.range = (from < to).then_some([from - 0.06 * (to - from), to + 0.06 * (to - from)]);
    let baseline = match &aftermaths.controls {
        Some(controls) => {
            tr!("0 is the mean of the {controls} plots at the same time.", controls = quoted(controls))
        }
        None => {
            tr!("0 is the plot's own mean before the event, so any other change since counts as its effect.")
        }
    };
    let verdict = case.is_ordinary().map(|is_ordinary| match is_ordinary {
        true => tr!("Its change in the event is within ordinary variation."),
        false => tr!("Its change in the event is beyond ordinary variation."),
    });

    let similarity = Axis::new(tr!("Similarity to the baseline")).including(1.0);
    let explanation = tr!(
        "1 means the baseline's species in the baseline's amounts, and 0 none in common. Ordinary change keeps it below 1. Its resistance is read at the same census as the total's."
    );
    [
        Panel::plot("response", total_title, sentences([Some(baseline), verdict]), plot),
        Panel::plot(
            "composition",
            composition_title,
            explanation,
            Plot::new(timeline.axis(), similarity, composition.layers(tr!("Similarity"), event)),
        ),
    ]
}
