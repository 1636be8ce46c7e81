//! The bifurcation diagram.

use std::rc::Rc;

use super::{
    swept::{Look, Swept},
    thresholds,
};
use crate::{
    ecology::web::sweep::{Change, Outcome, Shift},
    labs::web::{params::key, varied::Heading},
    report::{Axis, Body, Dash, GAP, Gesture, Ink, Layer, Mark, Panel, Picker, Plot, Point, Shape},
    study::blocks::unfinished,
    text::{round_up, sentences, shortened, stubs},
};

/// The value of `of` for every species at once.
const ALL: &str = "*";
/// Unless the user asks, all are drawn together only if there are this few.
const FEW: usize = 2;
/// So many thresholds are named on the figure. The table has the rest.
const MOST_NAMED: usize = 6;

/// The species that are drawn.
fn shown(heading: &Heading, of: &str) -> Vec<usize> {
    match heading.names.iter().position(|name| name == of) {
        Some(species) => vec![species],
        None if heading.names.len() <= FEW || of == ALL => (0..heading.names.len().min(30)).collect(),
        None => vec![heading.owner],
    }
}

/// A way through the values, as far as it is drawn.
struct Way {
    outcomes: Vec<Option<Outcome>>,
    changes: Vec<Change>,
}

impl Way {
    /// Where cycles grow out of a steady state, both are drawn right up to the threshold.
    fn new<'a>(outcomes: impl Iterator<Item = Option<&'a Outcome>>, changes: Vec<Change>) -> Self {
        let mut joined: Vec<Option<Outcome>> = Vec::new();
        for next in outcomes {
            if let Some((last, next)) = joined
                .last()
                .cloned()
                .flatten()
                .zip(next)
                .filter(|(last, next)| last.is_steady() != next.is_steady())
            {
                let is_onset = |change: &&Change| {
                    matches!(change.shift, Shift::Cycles | Shift::Settles) && !change.is_abrupt
                };
                let onset =
                    changes.iter().filter(is_onset).find(|change| (last.x..=next.x).contains(&change.x));
                let steady = if last.is_steady() { &last } else { next };
                for (change, course) in
                    onset.into_iter().flat_map(|change| [(change, last.course), (change, next.course)])
                {
                    let mut knot = steady.clone();
                    (knot.x, knot.course) = (change.x, course);
                    joined.push(Some(knot));
                }
            }
            joined.push(next.cloned());
        }
        Self { outcomes: joined, changes }
    }

    /// A line through what `value` finds, broken where there is nothing or the community jumps.
    fn line(&self, value: &dyn Fn(&Outcome) -> Option<f64>) -> Vec<Point> {
        let (mut points, mut last) = (Vec::new(), f64::NEG_INFINITY);
        for outcome in &self.outcomes {
            let Some((x, y)) = outcome.as_ref().and_then(|outcome| Some((outcome.x, value(outcome)?))) else {
                points.push(GAP);
                continue;
            };
            points.extend(
                self.changes
                    .iter()
                    .any(|change| change.is_abrupt && (last..=x).contains(&change.x))
                    .then_some(GAP),
            );
            points.push([x, y]);
            last = x;
        }
        points
    }

    fn layers(&self, species: usize, name: String, width: f64) -> [Layer; 4] {
        let ink = Ink::Series(species);
        let edge = |end: usize| {
            self.line(&|outcome| (!outcome.is_steady()).then(|| Some(outcome.envelope.get(species)?[end]))?)
        };
        let steady = self.line(&|outcome| outcome.is_steady().then(|| outcome.envelope[species][0]));
        let mut peaks = Vec::new();
        for outcome in self.outcomes.iter().flatten().filter(|outcome| !outcome.has_halted()) {
            // Peaks that are all alike, or still growing or fading, are those of a plain cycle.
            let [least, most] = outcome.envelope[species];
            let is_simple = |heights: &[f64]| {
                heights.iter().all(|&peak| peak > most - 0.02 * (most - least))
                    || heights.is_sorted()
                    || heights.iter().rev().is_sorted()
            };
            peaks.extend(
                outcome.peaks[species]
                    .iter()
                    .filter(|_| !is_simple(&outcome.peaks[species]))
                    .map(|&peak| [outcome.x, peak]),
            );
        }
        let named = |what: String| format!("{name}, {what}");
        [
            Layer::line(named(tr!("most")), ink, edge(1)).width(0.5 * width).in_legend(false),
            Layer::line(named(tr!("least")), ink, edge(0)).width(0.5 * width).in_legend(false),
            Layer::points(named(tr!("peaks")), ink, Shape::Speck, peaks)
                .marker(Shape::Speck, 1.0)
                .opacity(0.6)
                .in_legend(false),
            Layer::line(name.clone(), ink, steady).width(width),
        ]
    }

    /// The area between the least and the most, wherever the community moves.
    fn bands(&self, species: usize) -> Vec<Layer> {
        let is_moving = |outcome: &Option<Outcome>| {
            outcome.as_ref().is_some_and(|outcome| !outcome.is_steady() && !outcome.has_halted())
        };
        let stretches =
            self.outcomes.split(|outcome| !is_moving(outcome)).filter(|stretch| stretch.len() > 1);
        let band = |stretch: &[Option<Outcome>]| {
            let edge = |end: usize| {
                stretch.iter().flatten().map(move |outcome| [outcome.x, outcome.envelope[species][end]])
            };
            Layer::new(
                String::new(),
                Mark::Region,
                Ink::Series(species),
                edge(0).chain(edge(1).rev()).collect(),
            )
            .opacity(0.12)
            .guide()
        };
        stretches.map(band).collect()
    }
}

fn unstable(swept: &Swept, species: usize, name: &str) -> Layer {
    let mut points = Vec::new();
    for branch in swept.branches.iter().flatten() {
        let point = |(place, abundances): (usize, &Option<Vec<f64>>)| {
            Some([swept.fresh(place)?.x, abundances.as_ref()?[species]])
        };
        points.extend(branch.0.iter().enumerate().map(|each| point(each).unwrap_or(GAP)).chain([GAP]));
    }
    Layer::line(format!("{name}, {}", tr!("unstable")), Ink::Series(species), points)
        .dash(Dash::Dashed)
        .width(1.25)
        .in_legend(false)
}

/// What the kinds of line mean, for those that are there.
fn key_entries(swept: &Swept, up: &Way, has_down: bool, has_peaks: bool) -> Vec<Layer> {
    let is_moving = up.outcomes.iter().flatten().any(|outcome| !outcome.is_steady() && !outcome.has_halted());
    let has_unstable = swept.branches.iter().flatten().any(|branch| branch.0.iter().any(Option::is_some));
    let entries = [
        (has_unstable, Layer::line(tr!("Unstable"), Ink::Muted, Vec::new()).dash(Dash::Dashed).width(1.25)),
        (is_moving, Layer::new(tr!("Range of swings"), Mark::Region, Ink::Muted, Vec::new()).opacity(0.12)),
        (has_peaks, Layer::points(tr!("Peaks"), Ink::Muted, Shape::Dot, Vec::new()).marker(Shape::Dot, 1.5)),
        (has_down, Layer::line(tr!("Coming down"), Ink::Muted, Vec::new()).width(5.0).opacity(0.4)),
    ];
    entries.into_iter().filter(|(is_there, _)| *is_there).map(|(_, layer)| layer.guide()).collect()
}

pub fn plot(swept: &Swept, heading: &Heading, of: &str) -> Plot {
    let (names, shown) = (stubs(&heading.names, 24), shown(heading, of));
    // Until the way up has come to a value, the run from the web's own start stands in.
    let outcomes = (0..swept.count).map(|place| swept.reached(0, place).or(swept.fresh(place)));
    let up = Way::new(outcomes, swept.changes(0));
    let parted = thresholds::parted(swept);
    let apart =
        |(place, &is_parted): (usize, &bool)| swept.reached(1, swept.place(1, place)).filter(|_| is_parted);
    let down = Way::new(parted.iter().enumerate().map(apart), swept.changes(1));
    let mut layers = Vec::new();
    for &species in &shown {
        layers.extend([&up, &down].into_iter().flat_map(|way| way.bands(species)));
        let returning = down.layers(species, tr!("{name}, coming down", name = names[species]), 5.0);
        layers.extend(returning.map(|layer| layer.opacity(0.4).in_legend(false)));
        layers.extend(up.layers(species, names[species].clone(), 2.25));
    }
    let [least, most] =
        Plot::new(Axis::default(), Axis::default(), layers.clone()).extent(1).unwrap_or([0.0, 1.0]);
    // From 0, unless that would leave most of the figure empty.
    let bottom = if least > 0.4 * most && least < 0.95 * most { least - 0.12 * (most - least) } else { 0.0 };
    let height = if most > 0.0 { most - bottom } else { 1.0 };
    let has_peaks = layers.iter().any(|layer| layer.marker.is_some() && !layer.points.is_empty());
    layers.extend(shown.iter().map(|&species| unstable(swept, species, &names[species])));
    layers.extend(key_entries(swept, &up, parted.contains(&true), has_peaks));

    let only_down = if parted.is_empty() { Vec::new() } else { thresholds::only_down(swept, heading) };
    let rising = up.changes.iter().map(|change| (change.x, thresholds::in_words(change, heading)));
    let falling = only_down
        .iter()
        .map(|change| (change.x, tr!("coming down, {what}", what = thresholds::in_words(change, heading))));
    let named = Vec::from_iter(rising.chain(falling));
    // Each name has a line of its own above the data.
    let top = bottom + height * (1.06 + 0.085 * named.len().min(MOST_NAMED) as f64);
    layers
        .extend(named.iter().map(|(x, _)| Layer::upright(String::new(), Ink::Muted, *x).dash(Dash::Dotted)));
    for (line, (x, words)) in named.into_iter().enumerate().take(MOST_NAMED) {
        let at = vec![[x, top - height * (0.045 + 0.085 * line as f64)]];
        layers.push(Layer::new(String::new(), Mark::Words(vec![words]), Ink::Text, at).guide());
    }
    let label =
        if let [species] = shown[..] { shortened(&heading.names[species], 40) } else { tr!("Abundance") };
    Plot::new(heading.spans[0].axis(), Axis::new(label).range([bottom, top]), layers)
}

pub fn panel(swept: &Swept, heading: &Heading, look: &Look, plot: Rc<Plot>) -> Panel {
    let span = &heading.spans[0];
    let (x, step) = (look.x_value.unwrap_or(span.own), round_up(span.width() / 500.0));
    let gesture = Gesture::Marker {
        keys: [key!(x_value).into(), String::new()],
        at: [x.clamp(span.range[0], span.range[1]), plot.y.range.unwrap_or_default()[0]],
        origin: [0.0; 2],
        step: [step; 2],
        limits: [[span.at(0.0), span.at(1.0)]; 2],
        also: String::new(),
    };
    let done = swept.samples.iter().flatten().count();
    let marked = tr!("Where the community ends up at each value, without shocks. The web runs at {x}.", x);
    let outside = (!(span.range[0]..=span.range[1]).contains(&x)).then(|| tr!("That is outside this range."));
    let mut panel = Panel::new(
        "sweep",
        tr!("Bifurcation diagram"),
        sentences([unfinished(done, swept.count), Some(marked), outside]),
        Body::Plot(plot),
    )
    .gesture(gesture);
    let chosen =
        if let [species] = shown(heading, &look.of)[..] { heading.names[species].as_str() } else { ALL };
    let each = heading.names.iter().map(|name| (name.as_str(), name.clone()));
    let all = (heading.names.len() <= 30).then(|| (ALL, tr!("All species")));
    panel.pickers.push(span.picker.clone());
    panel.pickers.extend(
        (heading.names.len() > 1)
            .then(|| Picker::menu(tr!("Show"), key!(of), all.into_iter().chain(each), chosen)),
    );
    panel
}
