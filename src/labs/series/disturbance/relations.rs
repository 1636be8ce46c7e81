//! How the measures go with one another, and with stability from census to census.

use super::{aftermaths::Aftermaths, keys::Aspect};
use crate::{
    ecology::series::{
        disturbance::Event,
        experiment::{Finding, Scale, Slope},
    },
    import::survey::Survey,
    labs::series::across::{
        design::Design,
        dots::{MOST_PLOTS_DRAWN, radius},
    },
    numeric::statistics::{extent, mean, variance},
    report::{Axis, Dash, Ink, Layer, Panel, Plot, Shape},
    scenario::Choose,
    text::{sentences, significant},
};

/// A stability from fewer censuses than this is mostly chance.
const FEWEST_CENSUSES: usize = 4;

/// Each plot's mean/sd.
pub struct Steadiness {
    pub values: Vec<Option<f64>>,
    includes_event: bool,
}

impl Steadiness {
    /// Before the event, unless the `whole` series is asked for or most plots have too short a past.
    pub fn new(survey: &Survey, event: Event, whole: bool) -> Self {
        let with_past =
            survey.plots.iter().filter(|plot| event.censuses_before(&plot.times) >= FEWEST_CENSUSES);
        let includes_event = whole || 2 * with_past.count() <= survey.plots.len();
        let mut values = Vec::new();
        for plot in &survey.plots {
            let mut totals = plot.totals();
            totals.truncate(if includes_event { totals.len() } else { event.censuses_before(&plot.times) });
            let stability = mean(&totals) / variance(&totals).sqrt();
            values.push((totals.len() >= FEWEST_CENSUSES && stability < 1e12).then_some(stability));
        }
        Self { values, includes_event }
    }
}

/// One measure against another, over the plots that the event could have touched.
struct Relation {
    slope: Slope,
    layers: [Layer; 2],
}

impl Relation {
    fn new(design: &Design, x: &[Option<f64>], y: &[Option<f64>], name: String, series: usize) -> Self {
        let slope = design.gradient.slope(x, y, Scale::Plain);
        let known = (0..x.len()).filter_map(|plot| Some((plot, [x[plot]?, y[plot]?]))).take(MOST_PLOTS_DRAWN);
        let (mut points, mut names) = (Vec::new(), Vec::new());
        for (plot, point) in known {
            points.push(point);
            names.push(design.survey.plots[plot].name.clone());
        }
        let ends = extent(points.iter().map(|point| point[0])).filter(|_| slope.finding.is_tested());
        let line = ends.into_iter().flatten().map(|x| [x, slope.line.at(x)]).collect();
        let (ink, shape) = (Ink::Series(series), Shape::nth(series / 2));
        let dots = Layer::points(name, ink, shape, points)
            .marker(shape, radius(names.len()))
            .opacity(0.8)
            .links(names.iter().map(|name| design.plot_link(name)).collect())
            .labels(names);
        Self {
            slope,
            layers: [Layer::line(String::new(), ink, line).dash(Dash::nth(series / 2)).guide(), dots],
        }
    }

    /// Whether greater x goes with less of a departure in the direction `way`, if that is clear.
    fn is_nearer(&self, way: f64) -> Option<bool> {
        self.slope.finding.is_effect().then(|| (self.slope.finding == Finding::Higher) == (way < 0.0))
    }
}

/// Which way the plots went, unless a quarter or more of all the movement was the other way.
fn common_way(log_ratios: &[Option<f64>]) -> Option<f64> {
    let known = Vec::from_iter(log_ratios.iter().flatten().copied());
    let way = mean(&known).signum();
    let against: f64 = known.iter().filter(|&&value| value * way < 0.0).map(|value| value.abs()).sum();
    (4.0 * against < known.iter().map(|value| value.abs()).sum()).then_some(way)
}

fn steadiness_caption(relations: &[Relation; 2], way: Option<f64>, last_way: Option<f64>) -> String {
    let Some(way) = way.filter(|_| relations.iter().any(|each| each.slope.finding.is_tested())) else {
        return match relations[0].slope.finding.is_tested() {
            true => tr!("Some plots rose and some fell, so a slope does not say which resisted."),
            false => tr!("This needs three plots that differ in stability."),
        };
    };
    let resisted = match relations[0].is_nearer(way) {
        Some(true) => tr!("Steadier plots resisted better."),
        Some(false) => tr!("Steadier plots resisted less."),
        None => tr!("Steadier plots cannot be told from the others in resistance."),
    };
    // Plots may end on the other side of their baselines, or on both.
    let recovered = match (relations[1].is_nearer(last_way.unwrap_or(-1.0)), last_way) {
        (Some(true), Some(_)) => tr!("They ended nearer to their baselines."),
        (Some(false), Some(_)) => tr!("They ended further from their baselines."),
        (Some(true), None) => tr!("They ended higher against their baselines."),
        (Some(false), None) => tr!("They ended lower against their baselines."),
        (None, _) => tr!("Recovery shows no clear link with stability."),
    };
    format!("{resisted} {recovered}")
}

pub fn panels(design: &Design, aftermaths: &Aftermaths, steadiness: &Steadiness) -> Vec<Panel> {
    if aftermaths.cases.len() < 3 {
        return Vec::new();
    }
    let [resistance, resilience, recovery] = [Aspect::Resistance, Aspect::Resilience, Aspect::Recovery]
        .map(|aspect| aftermaths.of_disturbed(aspect).values);
    let zero = || Layer::level(String::new(), Ink::Muted, 0.0);
    let scope = match &aftermaths.controls {
        Some(_) if design.levels.len() > 2 => {
            Some(tr!("The controls are left out, and the other groups pooled."))
        }
        Some(_) => Some(tr!("The controls are left out.")),
        None => design.has_groups().then(|| tr!("The groups are pooled.")),
    };

    let relations = [(&resistance, Aspect::Resistance, 1), (&recovery, Aspect::Recovery, 3)].map(
        |(values, aspect, series)| Relation::new(design, &steadiness.values, values, aspect.label(), series),
    );
    let caption = sentences([
        Some(steadiness_caption(&relations, common_way(&resistance), common_way(&recovery))),
        design.replicate_warning().filter(|_| relations.iter().any(|each| each.slope.finding.is_effect())),
        steadiness
            .includes_event
            .then(|| tr!("This stability includes the event, so a deep dip lowers it by construction.")),
        scope.clone(),
    ]);
    let x = if steadiness.includes_event {
        tr!("Stability, whole series")
    } else {
        tr!("Stability before the event")
    };
    let layers = [zero()].into_iter().chain(relations.into_iter().flat_map(|each| each.layers)).collect();
    let plot = Plot::new(Axis::new(x), Axis::new(tr!("ln(total ÷ baseline)")).including(0.0), layers);
    let steady = Panel::plot("steadiness", tr!("Do steady plots resist, or recover?"), caption, plot);

    let Relation { slope, layers: [line, dots] } =
        Relation::new(design, &resistance, &resilience, tr!("Plot"), 0);
    let correlation = Some(slope.line.correlation).filter(|value| value.is_finite());
    let caption = sentences([
        correlation.map(|value| tr!("Their correlation is {value}.", value = significant(value, 2))),
        Some(tr!(
            "The two are correlated by construction: a plot that moved further has further to come back, and both use the same census. That is no evidence of a trade-off."
        )),
        scope,
    ]);
    let plot = Plot::new(
        Axis::new(tr!("Resistance")),
        Axis::new(tr!("Resilience")),
        vec![zero(), line, dots.in_legend(false)],
    );
    vec![steady, Panel::plot("comeback", tr!("Resilience against resistance"), caption, plot)]
}
