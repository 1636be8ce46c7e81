//! The counts with their fitted curves, and the residuals, side by side for each kind of culture.

use super::{
    cultures::{Batch, Batches},
    time_unit::Timing,
};
use crate::{
    ecology::growth::{Bootstrap, Culture, Errors, Fit},
    labs::series::params::key,
    numeric::{spaced, statistics::extent},
    report::{Axis, Dash, Facets, Ink, Layer, Panel, Picker, Plot, Point, Shape},
    text::{sentences, stubs},
};

const MOST_FACETS: usize = 4;
const MOST_NAMED: usize = 8;
/// In one figure. A plate has more, and shows every so many.
const MOST_POINTS: usize = 4000;

part! { Look { plot, log, errors } }

/// One culture, with its fit.
#[derive(Clone, Copy)]
struct Jar<'a> {
    batch: &'a Batch,
    fit: &'a Fit,
    /// Its place in the batch.
    index: usize,
    /// Where its batch's species start among those of all batches.
    offset: usize,
}

impl Jar<'_> {
    fn culture(&self) -> &Culture {
        &self.batch.cultures[self.index]
    }

    fn name(&self) -> &String {
        &self.batch.names[self.index]
    }

    fn is_like(&self, other: &Self) -> bool {
        self.offset == other.offset && self.culture().present == other.culture().present
    }
}

fn jars<'a>(batches: &'a Batches, all: &'a [Bootstrap]) -> Vec<Jar<'a>> {
    let (mut jars, mut offset) = (Vec::new(), 0);
    for (batch, Bootstrap { fit, .. }) in batches.all.iter().zip(all) {
        jars.extend((0..batch.cultures.len()).map(|index| Jar { batch, fit, index, offset }));
        offset += batch.species.len();
    }
    jars
}

pub fn culture_menu(batches: &Batches, chosen: &str) -> Option<Picker> {
    let names = Vec::from_iter(batches.all.iter().flat_map(|batch| &batch.names));
    let options =
        [("", tr!("All"))].into_iter().chain(names.iter().map(|&name| (name.as_str(), name.clone())));
    let chosen = if names.iter().any(|name| *name == chosen) { chosen } else { "" };
    (names.len() > 1).then(|| Picker::menu(tr!("Plot shown"), "plot", options, chosen))
}

/// The jars of each facet: each alone if they are few, and else those of a kind together.
fn by_kind<'a>(jars: &[Jar<'a>]) -> Vec<Vec<Jar<'a>>> {
    let mut facets: Vec<Vec<Jar>> = Vec::new();
    for jar in jars {
        match facets.iter_mut().find(|facet| jars.len() > MOST_FACETS && facet[0].is_like(jar)) {
            Some(facet) => facet.push(*jar),
            None => facets.push(vec![*jar]),
        }
    }
    facets
}

fn title(facet: &[Jar]) -> String {
    let first = &facet[0];
    let species = first.culture().present.iter().map(|&species| first.batch.species[species].as_str());
    let names = Vec::from_iter(species).join(" + ");
    match (facet.len(), first.batch.level.as_str()) {
        (1, _) => first.name().clone(),
        (count, "") => tr!("{names} ({count} plots)", names, count),
        (_, level) => format!("{level}: {names}"),
    }
}

/// What each colour stands for, and so which colour a species in a jar has.
struct Colours {
    names: Vec<String>,
    /// Whether each fit has colours of its own. Otherwise a species keeps its colour from fit to fit.
    are_by_fit: bool,
}

impl Colours {
    fn new(batches: &Batches, are_by_fit: bool) -> Self {
        let mut names = Vec::new();
        for batch in &batches.all {
            let new = batch.species.iter().filter(|species| !names.contains(*species));
            names.extend(if are_by_fit { batches.names(batch) } else { new.cloned().collect() });
        }
        Self { names, are_by_fit }
    }

    fn of(&self, jar: &Jar, species: usize) -> usize {
        match self.are_by_fit {
            true => jar.offset + species,
            false => self.names.iter().position(|name| *name == jar.batch.species[species]).unwrap_or(0),
        }
    }
}

/// Draws jars into the two figures.
struct Drawing {
    facets: Facets,
    colours: Colours,
    radius: f64,
    /// Every so many censuses are drawn.
    thinning: usize,
    counts: Vec<Layer>,
    residuals: Vec<Layer>,
}

impl Drawing {
    fn dots(&self, name: String, colour: usize, points: Vec<Point>) -> Layer {
        Layer::points(name, Ink::Series(colour), Shape::nth(colour), points)
            .marker(Shape::nth(colour), self.radius)
            .opacity(0.8)
    }

    fn legend(&self) -> Vec<Layer> {
        let names =
            stubs(&self.colours.names, 28).into_iter().filter(|_| self.colours.names.len() <= MOST_NAMED);
        names
            .enumerate()
            .map(|(colour, name)| self.dots(name, colour, Vec::new()).marker(Shape::nth(colour), 3.2))
            .collect()
    }

    fn add(&mut self, facet: usize, jar: &Jar) {
        let culture = jar.culture();
        let fine = Vec::from_iter(spaced(culture.times[0], culture.times[culture.times.len() - 1], 80));
        let curve = jar.fit.curve(jar.index, &Vec::from_iter(fine.iter().map(|time| time - fine[0])));
        let residuals = jar.fit.residuals(jar.index);
        for (own, &species) in culture.present.iter().enumerate() {
            let series = |times: &[f64], values: &[f64], every: usize| {
                let own_values = values.iter().skip(own).step_by(culture.present.len());
                let points = times
                    .iter()
                    .zip(own_values)
                    .map(|(&time, &value)| [self.facets.place(facet, time), value]);
                Vec::from_iter(points.step_by(every))
            };
            let (name, colour) =
                (format!("{}, {}", jar.batch.species[species], jar.name()), self.colours.of(jar, species));
            let line =
                Layer::line(tr!("{name}, fitted", name), Ink::Series(colour), series(&fine, &curve, 1));
            let [counted, left] = [&culture.counts, &residuals].map(|values| {
                self.dots(name.clone(), colour, series(&culture.times, values, self.thinning))
                    .in_legend(false)
            });
            self.counts.extend([
                line.dash(Dash::nth(colour)).width(0.55 * self.radius.max(2.0)).in_legend(false),
                counted,
            ]);
            self.residuals.push(left);
        }
    }
}

pub fn panels(look: &Look, batches: &Batches, all: &[Bootstrap], timing: &Timing) -> [Panel; 2] {
    let jars = jars(batches, all);
    let chosen = jars.iter().find(|jar| Some(jar.name()) == look.plot.as_ref());
    // Strains or doses that grew apart are best compared on one pair of axes.
    let are_apart = jars.iter().all(|jar| jar.culture().present.len() == 1);
    let is_overlaid =
        chosen.is_none() && are_apart && (batches.all.len() > 1 || batches.all[0].species.len() > 2);
    let mut facets = match chosen {
        Some(jar) => vec![vec![*jar]],
        None if is_overlaid => vec![jars.clone()],
        None => by_kind(&jars),
    };
    let is_cut = facets.len() > MOST_FACETS;
    facets.truncate(MOST_FACETS);
    let shown = || facets.iter().flatten().map(Jar::culture);
    let points: usize = shown().map(|culture| culture.counts.len()).sum();
    let titles =
        facets.iter().map(|facet| if is_overlaid || jars.len() == 1 { String::new() } else { title(facet) });
    let range = extent(shown().flat_map(|culture| culture.times.iter().copied())).unwrap_or([0.0, 1.0]);
    let mut drawing = Drawing {
        facets: Facets { titles: titles.collect(), range },
        colours: Colours::new(batches, is_overlaid),
        radius: if points > 800 {
            1.2
        } else if facets.iter().any(|facet| facet.len() > 2) {
            2.0
        } else {
            3.2
        },
        thinning: points.div_ceil(MOST_POINTS),
        counts: Vec::new(),
        residuals: Vec::new(),
    };
    (drawing.counts, drawing.residuals) = (drawing.legend(), drawing.legend());
    drawing.residuals.push(Layer::level(String::new(), Ink::Muted, 0.0));
    for (facet, jars) in facets.iter().enumerate() {
        jars.iter().for_each(|jar| drawing.add(facet, jar));
    }
    let caption = sentences([
        Some(match (batches.all[0].level.is_empty(), jars.len()) {
            (_, 1) => tr!("Points are counts, and lines are the fitted curves."),
            (true, _) => tr!(
                "Points are counts. A species has the same r and K in every plot, and each plot its own starting numbers."
            ),
            (false, _) => tr!(
                "Points are counts. Each group has its own r and K, and each plot its own starting numbers."
            ),
        }),
        (drawing.thinning > 1).then(|| tr!("One count in {every} is drawn.", every = drawing.thinning)),
        is_cut.then(|| tr!("Choose any other plot under “Plot shown”.")),
    ]);
    let x = Axis::faceted(tr!("Time ({units})", units = timing.units), drawing.facets);
    let abundance = Axis::new(tr!("Abundance")).including(0.0).log(look.log);
    let gap = Axis::new(match look.errors {
        Errors::Plain => tr!("Count − curve"),
        Errors::Log => tr!("ln(count ÷ curve)"),
        Errors::Counts => tr!("Deviance residual"),
    });
    let advice = match all.iter().any(Bootstrap::is_replicated) {
        true => tr!("If the model is right, these scatter about zero, though each jar may keep to one side."),
        false => tr!("If the model is right, these scatter about zero with no pattern."),
    };
    [
        Panel::plot(
            "curves",
            tr!("Counts and fitted curves"),
            caption,
            Plot::new(x.clone(), abundance, drawing.counts),
        ),
        Panel::plot("residuals", tr!("Residuals"), advice, Plot::new(x, gap, drawing.residuals)),
    ]
}
