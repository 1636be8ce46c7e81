//! Which part of stability carries an effect. On a log scale the three parts add up to the whole.

use super::{
    design::{Design, Group},
    gradient::line,
};
use crate::{
    labs::series::{measure::Measure, measured::Measured},
    numeric::inference::Interval,
    report::{Axis, Body, Ink, Layer, Panel, Plot, Shape},
    scenario::Choose,
    text::{quoted, significant},
};

const ROWS: [Measure; 4] =
    [Measure::Stability, Measure::PopulationStability, Measure::Compensation, Measure::Averaging];
/// Groups beyond these, the furthest from the control, would crowd the figure.
const MOST_GROUPS: usize = 6;

/// An effect on ln stability, and on the logarithm of each part.
struct Effect {
    name: String,
    /// Its colour and marker in the other figures.
    series: usize,
    rows: [Interval; 4],
}

impl Effect {
    /// The part that moves furthest in the direction of the whole.
    fn carrier(&self) -> Measure {
        let pull = |row: &usize| self.rows[*row].estimate * self.rows[0].estimate;
        ROWS[(1..4).max_by(|a, b| pull(a).total_cmp(&pull(b))).unwrap_or(1)]
    }
}

/// Only plots with all three parts count, so that the parts add up.
fn part(plot: &Measured, measure: Measure) -> f64 {
    if ROWS.iter().all(|&each| plot.get(each) > 0.0) { plot.get(measure) } else { f64::NAN }
}

fn of_groups(design: &Design) -> Vec<Effect> {
    let logs = |group: &Group, measure: Measure| group.values(|plot| libm::log(part(plot, measure)));
    let effect = |(series, group): (usize, &Group)| Effect {
        name: group.level.clone(),
        rows: ROWS.map(|measure| {
            Interval::difference(&logs(group, measure), &logs(&design.groups[design.control], measure))
        }),
        series,
    };
    design.groups.iter().enumerate().filter(|(index, _)| *index != design.control).map(effect).collect()
}

fn of_gradient(design: &Design) -> Effect {
    let slope = |measure: Measure| {
        line(design.plots, &design.against.numbers, &|plot| part(plot, measure), true).slope
    };
    Effect { name: design.against.name.clone(), series: 0, rows: ROWS.map(slope) }
}

fn sentence(design: &Design, effect: &Effect) -> String {
    let (name, carrier, change) = (quoted(&effect.name), effect.carrier(), effect.rows[0].estimate);
    let (part, meaning) = (carrier.label().to_lowercase(), carrier.mechanism().0);
    match design.by {
        Some(_) => {
            let (times, control) =
                (significant(libm::exp(change), 2), quoted(&design.groups[design.control].level));
            tr!(
                "{name} is {times} times as steady as {control}. The largest share of that is {part}: {meaning}.",
                name,
                times,
                control,
                part,
                meaning
            )
        }
        None if change > 0.0 => tr!(
            "Stability rises with {name}. The largest share of that is {part}: {meaning}.",
            name,
            part,
            meaning
        ),
        None => tr!(
            "Stability falls with {name}. The largest share of that is {part}: {meaning}.",
            name,
            part,
            meaning
        ),
    }
}

pub fn panel(design: &Design) -> Panel {
    let title = tr!("Which part carries it?");
    let mut effects = if design.by.is_some() { of_groups(design) } else { vec![of_gradient(design)] };
    effects.retain(|effect| effect.rows[0].estimate.is_finite());
    if effects.is_empty() {
        let caption =
            tr!("The split needs species' own series, and plots that differ in a group or a gradient.");
        return Panel::new("split", title, caption, Body::Empty);
    }
    let size = |effect: &Effect| effect.rows[0].estimate.abs();
    while effects.len() > MOST_GROUPS {
        let least = (0..effects.len()).min_by(|&a, &b| size(&effects[a]).total_cmp(&size(&effects[b])));
        effects.remove(least.unwrap_or(0));
    }
    let is_ratio = design.by.is_some();
    let shown = |interval: Interval| if is_ratio { interval.map(libm::exp) } else { interval };
    let layer = |(place, effect): (usize, &Effect)| {
        let offset = 0.7 * ((place as f64 + 0.5) / effects.len() as f64 - 0.5);
        let points = effect
            .rows
            .iter()
            .zip(1..)
            .map(|(&row, at)| [shown(row).estimate, f64::from(at) + offset])
            .collect();
        let layer =
            Layer::points(effect.name.clone(), Ink::Series(effect.series), Shape::nth(effect.series), points);
        layer
            .sideways(effect.rows.iter().map(|&row| [shown(row).lower, shown(row).upper]).collect())
            .in_legend(is_ratio)
    };
    let mut layers = Vec::from_iter(effects.iter().enumerate().map(layer));
    let none = if is_ratio { 1.0 } else { 0.0 };
    layers.push(Layer::upright(String::new(), Ink::Muted, none));
    let label = if is_ratio {
        tr!("Times the control, with 95% interval")
    } else {
        tr!("Slope on log axes, with 95% interval")
    };
    let y = Axis::named(String::new(), ROWS.map(Measure::label).into()).flipped();
    let mut plot = Plot::new(Axis::new(label).including(none).log(is_ratio), y, layers);
    // One group of two plots must not set the scale for all.
    let reach =
        effects.iter().flat_map(|effect| effect.rows).map(|row| row.estimate.abs()).fold(0.3, f64::max);
    let limits = [-2.0 * reach, 2.0 * reach].map(libm::exp);
    plot.x.range = plot
        .extent(0)
        .filter(|_| is_ratio)
        .map(|[from, to]| [0.95 * from.max(limits[0]), 1.05 * to.min(limits[1])]);

    let clear = effects.iter().filter(|effect| effect.rows[0].excludes_zero());
    match clear.max_by(|a, b| size(a).total_cmp(&size(b))) {
        Some(effect) => Panel::plot("split", title, sentence(design, effect), plot)
            .action(tr!("See it in a model"), effect.carrier().mechanism().1.into()),
        None => Panel::plot(
            "split",
            title,
            tr!("No effect on stability can be told from chance, though its parts may still differ."),
            plot,
        ),
    }
}
