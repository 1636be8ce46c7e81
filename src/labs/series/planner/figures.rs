//! The map of power, its curves, and what they say of one design.

use super::{
    keys::MOST,
    mapped::{ENOUGH, Look, Mapped},
};
use crate::{
    ecology::series::power::{FEWEST_CENSUSES, FEWEST_PLOTS},
    labs::series::params::key,
    report::{Axis, Body, Dash, Fact, Field, Gesture, Ink, Layer, Palette, Panel, Plot, Scale, Shape, Warp},
    study::blocks::unfinished,
    text::{query, sentences, significant},
};

fn whole_percent(share: f64) -> String {
    // Rounded down, so that 79.6% never reads as enough.
    format!("{}%", significant((100.0 * share + 1e-9).floor(), 3))
}

fn effect_in_words(effect: f64) -> String {
    let percent = significant(100.0 * (effect - 1.0).abs(), 3);
    if effect > 1.0 { tr!("a gain of {percent}%", percent) } else { tr!("a loss of {percent}%", percent) }
}

fn map(mapped: &Mapped, [plots, censuses]: [usize; 2]) -> Panel {
    let scale = Scale::new(tr!("Power (%)"), Palette::Viridis, Warp::Linear, [0.0, 100.0]);
    let mut field = Field::new(
        mapped.designs.columns(),
        mapped.powers().iter().map(|power| 100.0 * power).collect(),
        scale,
    );
    (field.contours, field.labels_contours) = (vec![100.0 * ENOUGH], true);
    let limits = [[FEWEST_PLOTS, mapped.designs.plots], [FEWEST_CENSUSES, mapped.designs.censuses]]
        .map(|ends| ends.map(|end| end as f64));
    let axis =
        |label: String, [least, most]: [f64; 2]| Axis::new(label).range([least - 0.5, most + 0.5]).whole();
    let at = [plots as f64, censuses as f64];
    let plot =
        Plot::new(axis(tr!("Plots in each group"), limits[0]), axis(tr!("Censuses"), limits[1]), Vec::new());
    let has_contour = field.values.iter().any(|&power| power >= 100.0 * ENOUGH);
    let caption = unfinished(mapped.done, mapped.trials).unwrap_or_else(|| match has_contour {
        _ if mapped.truth.effect == 1.0 => tr!("With no effect, this is the share of false findings."),
        true => tr!(
            "Beyond the line, at least 80% of such studies find {effect}.",
            effect = effect_in_words(mapped.truth.effect)
        ),
        false => tr!(
            "No study on this map has a power of 80% for {effect}.",
            effect = effect_in_words(mapped.truth.effect)
        ),
    });
    let keys = [key!(plan_plots), key!(plan_censuses)].map(String::from);
    Panel::plot("power_map", tr!("The chance of finding the effect"), caption, plot.field(field))
        .gesture(Gesture::Marker { keys, at, origin: [0.0; 2], step: [1.0; 2], limits, also: String::new() })
}

fn curves(mapped: &Mapped, [plots, censuses]: [usize; 2]) -> Panel {
    let mut lengths =
        vec![(censuses / 2).max(FEWEST_CENSUSES), censuses, (2 * censuses).min(mapped.designs.censuses)];
    lengths.dedup();
    let mut layers = vec![Layer::level(String::new(), Ink::Muted, 100.0 * ENOUGH)];
    for (index, count) in lengths.into_iter().enumerate() {
        let points = (FEWEST_PLOTS..=mapped.designs.plots)
            .map(|plots| [plots as f64, 100.0 * mapped.power(plots, count)]);
        let line = Layer::line(tr!("{count} censuses", count), Ink::Series(index), points.collect());
        layers.push(if count == censuses { line.width(2.5) } else { line.dash(Dash::nth(index / 2 + 1)) });
    }
    let here = vec![[plots as f64, 100.0 * mapped.power(plots, censuses)]];
    layers.push(Layer::points(tr!("Your study"), Ink::Text, Shape::Dot, here).marker(Shape::Dot, 4.5));
    let plot = Plot::new(
        Axis::new(tr!("Plots in each group")).whole(),
        Axis::new(tr!("Power (%)")).range([0.0, 102.0]),
        layers,
    );
    let caption = match mapped.truth.spread > 0.0 {
        true => tr!(
            "More censuses sharpen each plot's stability. Only more plots overcome the real spread between them."
        ),
        false => tr!(
            "With no spread, all plots of a group are truly alike. Real plots are not, so this is the best case."
        ),
    };
    Panel::plot("power_curves", tr!("More plots, or more years?"), caption, plot)
}

fn facts(mapped: &Mapped, [plots, censuses]: [usize; 2]) -> Panel {
    let (power, designs, effect) = (mapped.power(plots, censuses), mapped.designs, mapped.truth.effect);
    let finding = match effect {
        1.0 => tr!("There is no effect, so each of these findings is false."),
        _ if power < 0.5 => {
            tr!("Such a study misses {effect} more often than it finds it.", effect = effect_in_words(effect))
        }
        _ if power < ENOUGH => {
            tr!("Such a study still misses {effect} more than 1 time in 5.", effect = effect_in_words(effect))
        }
        _ => tr!("Such a study finds {effect} at least 4 times in 5.", effect = effect_in_words(effect)),
    };
    let error = tr!(
        "Its standard error is {points} points.",
        points = significant(100.0 * mapped.error(plots, censuses), 1)
    );
    let needed = |found: Option<usize>, most: usize| {
        found.map_or_else(|| tr!("Over {most}", most), |count| count.to_string())
    };
    let (plots_needed, censuses_needed) = (mapped.plots_needed(censuses), mapped.censuses_needed(plots));
    let guess = mapped
        .plots_guessed(censuses)
        .filter(|_| plots_needed.is_none())
        .map(|count| count.max(designs.plots + 1));
    let mut facts = vec![Fact::new(
        tr!("Power"),
        &whole_percent(power),
        sentences([Some(finding), (power < 1.0).then_some(error)]),
    )];
    if effect != 1.0 {
        facts.extend([
            Fact::new(
                tr!("Plots needed"),
                &guess
                    .map_or_else(|| needed(plots_needed, designs.plots), |count| tr!("About {count}", count)),
                sentences([
                    Some(tr!("In each group, for a power of 80% with {censuses} censuses.", censuses)),
                    guess.map(|_| tr!("That is beyond the map, so it is extrapolated.")),
                ]),
            ),
            Fact::new(
                tr!("Censuses needed"),
                &needed(censuses_needed, designs.censuses),
                tr!("For a power of 80% with {plots} plots in each group.", plots),
            ),
        ]);
    }
    let caption = tr!(
        "For Welch's test at p ≤ 0.05, on plots that fluctuate independently, normally and without trends."
    );
    let panel = Panel::new(
        "power",
        tr!("{plots} plots a group, {censuses} censuses", plots, censuses),
        caption,
        Body::Facts(facts),
    );
    let with = |key: &str, count: usize| query(&[(key, &count.to_string())]);
    match plots_needed {
        _ if effect == 1.0 || mapped.done < mapped.trials => panel,
        Some(count) if count != plots => {
            panel.action(tr!("Use {count} plots", count), with(key!(plan_plots), count))
        }
        None if designs.plots < MOST => panel.action(
            tr!("Try more plots"),
            with(key!(plan_plots), MOST.min(guess.unwrap_or(2 * designs.plots))),
        ),
        _ => panel,
    }
}

pub fn panels(mapped: &Mapped, look: &Look) -> [Panel; 3] {
    [map, facts, curves].map(|panel| panel(mapped, look.design()))
}
