//! The counts with their fitted curves, and the residuals, side by side for each kind of culture.

use super::cultures::Cultures;
use crate::{
    ecology::growth::{Errors, Fit},
    numeric::{spaced, statistics::extent},
    report::{Axis, Dash, Facets, Ink, Layer, Panel, Plot, Point, Shape},
    scenario::Scenario,
    text::sentences,
};

const MOST_FACETS: usize = 4;

/// The cultures of each facet: the one asked for, else each alone, else those with the same species together.
fn groups(s: &Scenario, cultures: &Cultures) -> Vec<Vec<usize>> {
    if let Some(chosen) = cultures.names.iter().position(|name| name == s.text("plot")) {
        return vec![vec![chosen]];
    }
    let mut groups: Vec<Vec<usize>> = Vec::new();
    for (index, culture) in cultures.all.iter().enumerate() {
        let is_alike = |group: &&mut Vec<usize>| {
            cultures.all.len() > MOST_FACETS && cultures.all[group[0]].present == culture.present
        };
        match groups.iter_mut().find(is_alike) {
            Some(group) => group.push(index),
            None => groups.push(vec![index]),
        }
    }
    groups
}

fn title(cultures: &Cultures, group: &[usize]) -> String {
    let names = Vec::from_iter(
        cultures.all[group[0]].present.iter().map(|&species| cultures.species[species].as_str()),
    );
    match group {
        [only] if cultures.all.len() > 1 => cultures.names[*only].clone(),
        [_] => String::new(),
        _ => tr!("{names} ({count} plots)", names = names.join(" + "), count = group.len()),
    }
}

pub fn panels(s: &Scenario, cultures: &Cultures, fit: &Fit) -> [Panel; 2] {
    let mut groups = groups(s, cultures);
    let is_cut = groups.len() > MOST_FACETS;
    groups.truncate(MOST_FACETS);
    let times = groups.iter().flatten().flat_map(|&index| cultures.all[index].times.iter().copied());
    let titles = groups.iter().map(|group| title(cultures, group)).collect();
    let facets = Facets { titles, range: extent(times).unwrap_or([0.0, 1.0]) };
    let size = if groups.iter().any(|group| group.len() > 3) { 2.0 } else { 3.2 };
    let dots = |name: String, species: usize, points: Vec<Point>| {
        Layer::points(name, Ink::Series(species), Shape::nth(species), points)
            .marker(Shape::nth(species), size)
            .opacity(0.8)
    };
    let key = |(species, name): (usize, &String)| dots(name.clone(), species, Vec::new());
    let mut counted = Vec::from_iter(cultures.species.iter().enumerate().map(key));
    let mut residual = counted.clone();
    residual.push(Layer::level(String::new(), Ink::Muted, 0.0));
    for (facet, index) in
        groups.iter().enumerate().flat_map(|(facet, group)| group.iter().map(move |&index| (facet, index)))
    {
        let culture = &cultures.all[index];
        let fine = Vec::from_iter(spaced(culture.times[0], culture.times[culture.times.len() - 1], 80));
        let curve = fit.curve(index, &Vec::from_iter(fine.iter().map(|time| time - fine[0])));
        let residuals = fit.residuals(index);
        for (own, &species) in culture.present.iter().enumerate() {
            let series = |times: &[f64], values: &[f64]| {
                let own_values = values.iter().skip(own).step_by(culture.present.len());
                Vec::from_iter(
                    times.iter().zip(own_values).map(|(&time, &value)| [facets.place(facet, time), value]),
                )
            };
            let name = format!("{}, {}", cultures.species[species], cultures.names[index]);
            let line = Layer::line(tr!("{name}, fitted", name), Ink::Series(species), series(&fine, &curve));
            counted.push(line.dash(Dash::nth(species)).width(0.55 * size).in_legend(false));
            counted
                .push(dots(name.clone(), species, series(&culture.times, &culture.counts)).in_legend(false));
            residual.push(dots(name, species, series(&culture.times, &residuals)).in_legend(false));
        }
    }
    let caption = sentences([
        Some(tr!(
            "Points are counts. The curves share one r, K and α, and each plot has its own starting numbers."
        )),
        is_cut.then(|| tr!("Choose any other plot under “Plot shown”.")),
    ]);
    let x = Axis::faceted(tr!("Time"), facets);
    let abundance = Axis::new(tr!("Abundance")).including(0.0).log(s.flag("log"));
    let gap = Axis::new(if s.choice::<Errors>("errors") == Errors::Log {
        tr!("ln(count ÷ curve)")
    } else {
        tr!("Count − curve")
    });
    let advice = tr!("If the model is right, these scatter about zero with no pattern.");
    [
        Panel::plot(
            "curves",
            tr!("Counts and fitted curves"),
            caption,
            Plot::new(x.clone(), abundance, counted),
        ),
        Panel::plot("residuals", tr!("Residuals"), advice, Plot::new(x, gap, residual)),
    ]
}
