//! One plot's species and their total through time.

use std::ops::Range;

use super::params::key;
use crate::{
    import::survey::{PlotSeries, Survey},
    numeric::statistics::{descending, mean, quantiles},
    report::{Axis, Dash, GAP, Ink, Layer, Mark, Panel, Plot, Point},
    text::{quoted, sentences, stubs},
};

/// The most abundant species get a colour and a name each. Up to `MOST_LINES` in all are drawn.
const MOST_NAMED: usize = 7;
const MOST_LINES: usize = 30;
const MOST_POINTS: usize = 1500;

part! { Look { stack, relative, log } }

/// The censuses that are drawn.
struct Drawn<'a> {
    times: &'a [f64],
    stride: usize,
    /// A long gap ends a stretch, so that no line invents a winter.
    stretches: Vec<Range<usize>>,
}

impl<'a> Drawn<'a> {
    fn new(times: &'a [f64]) -> Self {
        let usual = quantiles(&Vec::from_iter(times.windows(2).map(|pair| pair[1] - pair[0])), [0.5])[0];
        let stride = times.len().div_ceil(MOST_POINTS).max(1);
        let is_break = |census: &usize| times[*census] - times[census - 1] > 3.0 * usual * stride as f64;
        let ends =
            Vec::from_iter([0].into_iter().chain((1..times.len()).filter(is_break)).chain([times.len()]));
        Self { times, stride, stretches: ends.windows(2).map(|pair| pair[0]..pair[1]).collect() }
    }

    fn points(&self, stretch: &Range<usize>, values: &[f64], unit: f64) -> Vec<Point> {
        stretch
            .clone()
            .step_by(self.stride)
            .map(|census| [self.times[census], values[census] / unit])
            .collect()
    }

    fn line(&self, values: &[f64], is_relative: bool) -> Vec<Point> {
        let unit = if is_relative { mean(values) } else { 1.0 };
        self.stretches
            .iter()
            .flat_map(|stretch| self.points(stretch, values, unit).into_iter().chain([GAP]))
            .collect()
    }

    /// The outline of a band, which comes back along its floor and so closes each stretch without a gap.
    fn band(&self, floor: &[f64], top: &[f64]) -> Vec<Vec<Point>> {
        let outline = |stretch| {
            [self.points(stretch, top, 1.0), self.points(stretch, floor, 1.0).into_iter().rev().collect()]
                .concat()
        };
        self.stretches.iter().map(outline).collect()
    }
}

fn stacked(drawn: &Drawn, named: &[(String, &Vec<f64>)], totals: &[f64]) -> Vec<Layer> {
    let (mut layers, mut floor) = (Vec::new(), vec![0.0; totals.len()]);
    let mut add = |name: &str, ink: Ink, floor: &[f64], top: &[f64]| {
        // Its points are an outline and no data, so the name goes on an empty line for the legend.
        layers.push(Layer::new(name.into(), Mark::Area, ink, Vec::new()).opacity(0.8));
        let areas = drawn
            .band(floor, top)
            .into_iter()
            .map(|outline| Layer::new(String::new(), Mark::Region, ink, outline));
        layers.extend(areas.map(|area| area.opacity(0.8).guide()));
        layers.push(
            Layer::line(tr!("Up to {name}", name), Ink::Text, drawn.line(top, false))
                .width(0.5)
                .opacity(0.5)
                .in_legend(false),
        );
    };
    for (index, (name, values)) in named.iter().enumerate() {
        let top = Vec::from_iter(floor.iter().zip(*values).map(|(below, own)| below + own));
        add(name, Ink::Series(index), &floor, &top);
        floor = top;
    }
    if floor.iter().zip(totals).any(|(named, total)| *named < total * (1.0 - 1e-9)) {
        add(&tr!("Other species"), Ink::Muted, &floor, totals);
    }
    layers
}

pub fn panel(look: &Look, survey: &Survey, plot: &PlotSeries) -> Panel {
    let sums = Vec::from_iter(plot.species.iter().map(|(_, values)| values.iter().sum::<f64>()));
    let present = descending(&sums).into_iter().filter(|&index| sums[index] > 0.0 && !survey.is_totals);
    let ranked = Vec::from_iter(present.map(|index| &plot.species[index]));
    let (leading, others) = ranked.split_at(ranked.len().min(MOST_NAMED));
    let names = stubs(&Vec::from_iter(leading.iter().map(|(index, _)| survey.species[*index].clone())), 22);
    let named = Vec::from_iter(names.into_iter().zip(leading.iter().map(|(_, values)| values)));
    let (drawn, totals, is_stacked) = (Drawn::new(&plot.times), plot.totals(), look.stack);
    let [is_relative, is_log] = [look.relative, look.log].map(|is_on| is_on && !is_stacked);
    // A rare species, relative to its mean, is all spikes.
    let faint =
        if is_relative || is_stacked { &[] } else { &others[..others.len().min(MOST_LINES - MOST_NAMED)] };
    let faint_line = |(index, values): &&(usize, Vec<f64>)| {
        Layer::line(survey.species[*index].clone(), Ink::Muted, drawn.line(values, false))
            .width(0.75)
            .opacity(0.5)
            .in_legend(false)
    };
    let mut layers = Vec::from_iter(faint.iter().map(faint_line));
    if is_stacked {
        layers.extend(stacked(&drawn, &named, &totals));
    } else {
        let line = |(index, (name, values)): (usize, &(String, &Vec<f64>))| {
            Layer::line(name.clone(), Ink::Series(index), drawn.line(values, is_relative))
                .dash(Dash::nth(index))
                .width(1.5)
        };
        layers.extend(named.iter().enumerate().map(line));
    }
    layers.push(Layer::line(tr!("Total"), Ink::Text, drawn.line(&totals, is_relative)).width(2.25));
    let caption = sentences([
        (!survey.is_totals).then(|| {
            tr!(
                "{species} species over {censuses} complete censuses.",
                species = ranked.len(),
                censuses = plot.times.len()
            )
        }),
        (!is_relative && !is_log && !is_stacked && ranked.len() > 1).then(|| {
            tr!("Larger numbers tend to swing further; “Relative to each mean” compares them fairly.")
        }),
        (!others.is_empty()).then(|| tr!("The most abundant are named; the total has all.")),
        (drawn.stride > 1)
            .then(|| tr!("One census in {stride} is drawn; the measures use all.", stride = drawn.stride)),
    ]);
    let y = if is_relative {
        Axis::new(tr!("Abundance ÷ its mean")).including(1.0)
    } else {
        Axis::new(tr!("Abundance")).including(0.0)
    };
    let title = if survey.plots.len() > 1 {
        tr!("Plot {name} through time", name = quoted(&plot.name))
    } else {
        tr!("Through time")
    };
    Panel::plot("through_time", title, caption, Plot::new(Axis::new(tr!("Time")), y.log(is_log), layers))
}
