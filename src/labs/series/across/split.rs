//! Which part of stability carries an effect. On a log scale the three parts add up to the whole.
//!
//! Whether there is an effect at all is not decided here, but by the test of stability itself.

use super::{
    caveats::Sampling,
    design::{Design, Response},
    verdict::Verdict,
};
use crate::{
    ecology::series::experiment::{Finding, Scale},
    labs::series::{measure::Measure, measured::Measured},
    numeric::inference::Interval,
    report::{Axis, Body, Ink, Layer, Panel, Plot, Shape},
    scenario::Choose,
    text::{quoted, sentences, significant},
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
    /// That of the test of stability.
    finding: Finding,
}

impl Effect {
    fn size(&self) -> f64 {
        self.rows[0].estimate.abs()
    }

    /// Whether the test finds an effect, and the logarithms point the same way.
    fn is_clear(&self) -> bool {
        self.finding.is_effect() && (self.finding == Finding::Higher) == (self.rows[0].estimate > 0.0)
    }

    /// The part that moves furthest in the direction of the whole, unless that could be chance.
    fn carrier(&self) -> Option<Measure> {
        let pull = |row: &usize| self.rows[*row].estimate * self.rows[0].estimate;
        let row = (1..4).max_by(|a, b| pull(a).total_cmp(&pull(b)))?;
        self.rows[row].excludes_zero().then_some(ROWS[row])
    }
}

/// The logarithms of each row. Only plots with all three parts count, so that the parts add up.
fn logarithms(plots: &[Measured]) -> [Vec<Option<f64>>; 4] {
    let is_whole = |plot: &Measured| ROWS.iter().all(|&each| plot.get(each).is_some_and(|value| value > 0.0));
    ROWS.map(|row| plots.iter().map(|plot| plot.get(row).filter(|_| is_whole(plot)).map(libm::log)).collect())
}

fn of_groups(design: &Design, plots: &[Measured], stability: &Response) -> Vec<Effect> {
    let rows = logarithms(plots).map(|logs| design.groups.compare(&logs, design.control));
    let tests = design.compare(stability);
    let effect = |level: usize| {
        Some(Effect {
            finding: tests[level]?.finding,
            name: design.level_name(level),
            series: level,
            rows: rows.each_ref().map(|row| row[level].map_or(Interval::UNDEFINED, |each| each.difference)),
        })
    };
    (0..design.levels.len()).filter_map(effect).collect()
}

/// A dose of zero has no logarithm, and must not cost the split the very plots that the slope rests on.
fn scale_of_gradient(design: &Design) -> Scale {
    if design.against.numbers.iter().flatten().any(|&x| x <= 0.0) { design.scale } else { Scale::Log }
}

fn of_gradient(design: &Design, plots: &[Measured], stability: &Response) -> Effect {
    let mut x = design.against.numbers.clone();
    if scale_of_gradient(design) == Scale::Log {
        x.iter_mut().for_each(|x| *x = x.filter(|&x| x > 0.0).map(libm::log));
    }
    let rows = logarithms(plots).map(|logs| design.gradient.slope(&x, &logs, Scale::Plain).line.slope);
    Effect { name: design.against.name.clone(), series: 0, rows, finding: design.slope(stability).finding }
}

fn claim(design: &Design, effect: &Effect) -> String {
    let (name, change) = (quoted(&effect.name), effect.rows[0].estimate);
    let whole = if design.has_groups() {
        let (times, control) = (libm::exp(change), quoted(&design.level_name(design.control)));
        let times = significant(times, if (times - 1.0).abs() < 0.1 { 3 } else { 2 });
        tr!(
            "The geometric mean of stability in {name} is {times} times that in {control}.",
            name,
            times,
            control
        )
    } else if change > 0.0 {
        tr!("Stability rises with {name}.", name)
    } else {
        tr!("Stability falls with {name}.", name)
    };
    let share = match effect.carrier() {
        Some(part) => tr!(
            "The largest share of that is {part}: {meaning}.",
            part = part.label().to_lowercase(),
            meaning = part.mechanism().0
        ),
        None => tr!("The data do not show which part carries it."),
    };
    format!("{whole} {share}")
}

/// For when no effect is clear.
fn no_claim(effects: &[Effect]) -> String {
    if effects.iter().any(|effect| effect.finding.is_effect()) {
        return tr!("The effect on stability turns round on a log scale, so it cannot be split into parts.");
    }
    if !effects.iter().any(|effect| effect.finding.is_tested()) {
        return tr!("The effect on stability could not be tested, so no part is named.");
    }
    sentences([
        Some(tr!("No effect on stability can be told from chance, though its parts may still differ.")),
        (effects.iter().any(|effect| effect.rows[0].excludes_zero()))
            .then(|| tr!("The intervals here are of logarithms, each by itself, and are no second test.")),
    ])
}

fn figure(design: &Design, effects: &[Effect]) -> Plot {
    let is_ratio = design.has_groups();
    let shown = |interval: Interval| if is_ratio { interval.map(libm::exp) } else { interval };
    let layer = |(place, effect): (usize, &Effect)| {
        let offset = 0.7 * ((place as f64 + 0.5) / effects.len() as f64 - 0.5);
        let rows = effect.rows.map(shown);
        let points = rows.iter().zip(1..).map(|(row, at)| [row.estimate, f64::from(at) + offset]).collect();
        Layer::points(effect.name.clone(), Ink::Series(effect.series), Shape::nth(effect.series), points)
            .sideways(rows.iter().map(|row| [row.lower, row.upper]).collect())
            .in_legend(is_ratio)
    };
    let mut layers = Vec::from_iter(effects.iter().enumerate().map(layer));
    let none = if is_ratio { 1.0 } else { 0.0 };
    layers.push(Layer::upright(String::new(), Ink::Muted, none));
    let label = match scale_of_gradient(design) {
        _ if is_ratio => tr!("Geometric mean ÷ the control's, with 95% interval"),
        Scale::Log => tr!("Slope on log axes, with 95% interval"),
        Scale::Plain => tr!("Slope of the logarithm, with 95% interval"),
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
    plot
}

/// Drops the smallest effects, and those that are clear last of all.
fn keep_largest(effects: &mut Vec<Effect>) {
    let order = |a: &Effect, b: &Effect| a.is_clear().cmp(&b.is_clear()).then(a.size().total_cmp(&b.size()));
    while effects.len() > MOST_GROUPS {
        effects.remove((0..effects.len()).min_by(|&a, &b| order(&effects[a], &effects[b])).unwrap_or(0));
    }
}

pub fn panel(design: &Design, plots: &[Measured], stability: &Response) -> Panel {
    let title = tr!("Which part carries it?");
    let (mut effects, warnings) = match design.has_groups() {
        true => (of_groups(design, plots, stability), Verdict::new(design, stability).warnings()),
        false => {
            (vec![of_gradient(design, plots, stability)], Sampling::of_gradient(design, stability).warning())
        }
    };
    effects.retain(|effect| effect.size().is_finite());
    if effects.is_empty() {
        let caption = match design.columns.blocks {
            Some(_) => tr!(
                "The split needs species' own series, and plots of one block that differ in a group or a gradient."
            ),
            None => {
                tr!("The split needs species' own series, and plots that differ in a group or a gradient.")
            }
        };
        return Panel::new("split", title, caption, Body::Empty);
    }
    let all = effects.len();
    keep_largest(&mut effects);
    let largest =
        effects.iter().filter(|effect| effect.is_clear()).max_by(|a, b| a.size().total_cmp(&b.size()));
    let caption = sentences([
        Some(largest.map_or_else(|| no_claim(&effects), |effect| claim(design, effect))),
        largest.and(warnings),
        (all > MOST_GROUPS).then(|| tr!("Drawn: {most} of {all} groups.", most = MOST_GROUPS, all)),
    ]);
    let panel = Panel::plot("split", title, caption, figure(design, &effects));
    match largest.and_then(Effect::carrier) {
        Some(part) => panel.action(tr!("See it in a model"), part.mechanism().1.into()),
        None => panel,
    }
}
