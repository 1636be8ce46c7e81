//! The spectrum, stability and variance of the matrix, and the summary that `run` returns.

use super::{
    analysis::{Analysed, Community, Weights, analysed, cost, needs_whole},
    harte, jorgensen,
    params::{Kind, key},
};
use crate::{
    Error, Table,
    ecology::matrix::{Linear, Stability, Time, harte::Index},
    numeric::{
        lyapunov::coloured,
        spectrum::{Eigenvectors, abscissa, radius},
    },
    report::{Body, Fact, Panel, Report, or_gap},
    scenario::link,
    study::{
        Planned,
        checks::check_correlation,
        figures::{matrix_heatmap, spectrum},
        single::Single,
    },
    text::{exact, rounded, significant},
};

/// What needs the whole matrix.
#[derive(Default)]
struct Measures {
    max_real: Option<f64>,
    spectral_radius: Option<f64>,
    return_time: Option<f64>,
    reactivity: Option<f64>,
    variance: Option<f64>,
    mean: Option<f64>,
    /// `None` also if rounding cannot tell.
    is_stable: Option<bool>,
    error: Option<f64>,
}

impl Measures {
    fn new(system: &Linear, variance: Option<f64>, mean: f64) -> Self {
        Self {
            max_real: Some(abscissa(&system.eigenvalues())),
            spectral_radius: Some(radius(&system.eigenvalues())),
            return_time: system.return_time(),
            reactivity: Some(system.reactivity()),
            is_stable: match system.stability() {
                Stability::Stable => Some(true),
                Stability::Neutral | Stability::Unstable => Some(false),
                Stability::Undecidable => None,
            },
            error: Some(system.leading_error()),
            mean: Some(mean),
            variance,
        }
    }

    fn cv(&self) -> Option<f64> {
        Some(self.variance?.sqrt() / self.mean?)
    }

    fn add_to(&self, report: &mut Report) {
        report.numbers(&[
            ("max_real", self.max_real),
            ("spectral_radius", self.spectral_radius),
            ("return_time", self.return_time),
            ("reactivity", self.reactivity),
            ("var_biomass", self.variance),
            ("cv_biomass", self.cv()),
            ("stable", self.is_stable.map(f64::from)),
            ("eigenvalue_error", self.error),
        ]);
    }
}

part! { Shocked { var, rho, matrix: Analysed, weights: Weights } }

pub fn plan(s: Shocked) -> Planned {
    Single::task(cost(&s.matrix), move |data| {
        analysed(&s.matrix, data, &|community, report| overview(&s, community, report))
    })
}

fn overview(s: &Shocked, community: &Community, report: &mut Report) -> Result<(), Error> {
    let label = if s.matrix.input.kind == Kind::Competition { "α".into() } else { tr!("Effect") };
    let heatmap = matrix_heatmap(&community.entered.filled(or_gap(None)), &community.names, label);
    report.panels.push(Panel::plot(
        "heatmap",
        tr!("As a heatmap"),
        tr!("Red is positive and blue is negative. Unknown cells are blank."),
        heatmap,
    ));
    let (weighting, system) = (community.weighting(&s.weights)?, community.linear()?);
    let index = system.as_ref().and_then(|system| Index::new(system, &weighting));
    report.numbers(&[("size", community.size() as f64)]);
    report.numbers(&jorgensen::numbers(&community.matrix));
    report.numbers(&harte::numbers(system.as_ref().zip(index.as_ref()), weighting.discount));
    let Some(system) = system else {
        Measures::default().add_to(report);
        report.notice(jorgensen::error_caveat(&community.matrix));
        report.panels.extend([
            needs_whole("eigenvalues", tr!("Eigenvalues")),
            needs_whole("stability", tr!("Stability")),
        ]);
        return Ok(());
    };
    check_correlation(key!(rho), s.rho, community.size())?;
    let covariance = match &community.shocks {
        Some((shocks, colour)) => {
            report.notices.push(tr!("Biomass here is the plain sum of the species, under the other lab's shocks. Changing σ² or ρ replaces those."));
            match system.time {
                Time::Discrete => coloured(&system.matrix, shocks, *colour),
                Time::Continuous => system.covariance_under(shocks),
            }
        }
        None => system.covariance(s.var, s.rho),
    };
    let variance = covariance.map(|v| v.sum().max(0.0));
    let means = if s.weights.abundances.is_empty() && community.is_feasible() {
        &community.equilibrium
    } else {
        &weighting.abundances
    };
    let measures = Measures::new(&system, variance, means.iter().sum());
    measures.add_to(report);
    report.notice((system.stability() == Stability::Undecidable).then(|| verdict(&system).meaning));
    report.table(
        "eigenvalues",
        Table::default()
            .number("real", system.modes.iter().map(|mode| mode.value[0]))
            .number("imaginary", system.modes.iter().map(|mode| mode.value[1]))
            .number("error", system.modes.iter().map(|mode| mode.error)),
    );
    if !community.equilibrium.is_empty() {
        report.table(
            "species",
            Table::default()
                .text("name", community.names.clone())
                .number("equilibrium", community.equilibrium.clone()),
        );
    }

    report.panels.push(Panel::plot(
        "eigenvalues",
        tr!("Eigenvalues"),
        oscillation(&system),
        spectrum(&system),
    ));
    let caption = match community.equilibrium.is_empty() || community.is_feasible() {
        true => String::new(),
        false => tr!(
            "The equilibrium is not feasible, so none of this describes a community of all these species."
        ),
    };
    let mut panel =
        Panel::new("stability", tr!("Stability"), caption, Body::Facts(facts(&system, &measures)));
    if community.is_feasible() && s.weights.abundances.is_empty() && !community.is_handed_over {
        let list = Vec::from_iter(community.equilibrium.iter().map(|&n| exact(rounded(n, 6)))).join(",");
        panel = panel.action(tr!("Use the equilibrium as x̄"), link::encode(&[(key!(abundances), &list)]));
    }
    report.panels.push(panel);
    Ok(())
}

fn oscillation(system: &Linear) -> String {
    let size = system.size();
    let complex = system.modes.iter().filter(|mode| mode.is_complex()).count();
    let is_blurred = system.modes.iter().any(|mode| !mode.is_sharp && mode.value[1] != 0.0);
    let alternates =
        system.time == Time::Discrete && system.modes.iter().any(|mode| mode.value[0] < -mode.error);
    if complex > 0 {
        tr!("{complex} of {size} are complex, so some disturbances oscillate.", complex, size)
    } else if is_blurred {
        tr!("Rounding error is too large to tell whether any of the {size} is complex.", size)
    } else if alternates {
        tr!("All {size} are real. A negative one makes disturbances change sign at each step.", size)
    } else {
        tr!("All {size} are real, so no disturbance spirals.", size)
    }
}

fn verdict(system: &Linear) -> Fact {
    let error = significant(system.leading_error(), 1);
    let (word, meaning) = match system.stability() {
        Stability::Stable => (tr!("Stable"), tr!("Every small disturbance dies away.")),
        Stability::Unstable if system.is_defective_on_edge() => (
            tr!("Unstable"),
            tr!(
                "A repeated eigenvalue lies on the edge, to within rounding, and one lasting disturbance feeds another. Almost every disturbance grows without bound, though not exponentially."
            ),
        ),
        Stability::Unstable => {
            (tr!("Unstable"), tr!("Some small disturbances grow, and carry the community away."))
        }
        Stability::Neutral if system.leading_error() == 0.0 => (
            tr!("Neutral"),
            tr!(
                "Some disturbances neither die away nor grow. In a real community, what the matrix leaves out decides."
            ),
        ),
        Stability::Neutral => (
            tr!("Neutral"),
            tr!(
                "To within rounding error (±{error}), some disturbances neither die away nor grow. In a real community, what the matrix leaves out decides.",
                error
            ),
        ),
        Stability::Undecidable
            if system.modes.iter().any(|mode| mode.eigenvectors == Eigenvectors::Unknown) =>
        {
            (
                tr!("Cannot tell"),
                tr!(
                    "Repeated eigenvalues lie on the edge. Some disturbances last, and whether they also grow could not be worked out."
                ),
            )
        }
        Stability::Undecidable => (
            tr!("Cannot tell"),
            tr!(
                "Rounding cannot tell whether this matrix is stable: it may move the leading eigenvalue by {error}, across the edge.",
                error
            ),
        ),
    };
    Fact::new(tr!("Verdict"), &word, meaning)
}

fn facts(system: &Linear, measures: &Measures) -> Vec<Fact> {
    let of_return = |label: String, value: Option<f64>, meaning: String| {
        let meaning = match system.stability() {
            Stability::Stable if value.is_some_and(f64::is_finite) => meaning,
            Stability::Stable => tr!("Too large to compute."),
            Stability::Undecidable => tr!("Unknown, because the community may not return."),
            Stability::Neutral | Stability::Unstable => {
                tr!("Undefined, because the community does not return.")
            }
        };
        Fact::new(label, &value, meaning)
    };
    let is_on_edge = system.stability() == Stability::Neutral || system.is_defective_on_edge();
    let reactivity = measures.reactivity.filter(|rate| rate.abs() > system.reactivity_error()).unwrap_or(0.0);
    vec![
        verdict(system),
        match system.time {
            Time::Continuous => Fact::new(
                tr!("Largest real part"),
                &if is_on_edge { Some(0.0) } else { measures.max_real },
                tr!(
                    "The exponential rate of the disturbance that lasts longest; stability needs it below 0."
                ),
            ),
            Time::Discrete => Fact::new(
                tr!("Largest |λ|"),
                &measures.spectral_radius,
                tr!(
                    "The long-run factor, each step, of the disturbance that lasts longest; stability needs it below 1."
                ),
            ),
        },
        of_return(
            tr!("Return time"),
            measures.return_time,
            tr!(
                "In the long run, the slowest disturbance shrinks to 37% in this time. At first it may take longer."
            ),
        ),
        Fact::new(
            tr!("Reactivity"),
            &reactivity,
            if reactivity > 0.0 {
                tr!("Positive: in these units, some disturbances grow at first.")
            } else {
                tr!("Not positive: in these units no disturbance ever grows, even briefly.")
            },
        ),
        of_return(
            tr!("Biomass variance"),
            measures.variance,
            tr!("How much the sum of all species varies under continual random shocks."),
        ),
        of_return(
            tr!("Biomass CV"),
            measures.cv(),
            tr!("Its standard deviation, relative to a total abundance of {mean}.", mean = measures.mean),
        ),
    ]
}
