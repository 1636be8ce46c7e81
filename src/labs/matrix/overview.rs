//! The spectrum, stability and variance of the matrix, and the summary that `run` returns.

use super::{
    analysis::{Community, analysed, needs_whole},
    harte, jorgensen,
};
use crate::{
    Error, Table,
    ecology::matrix::{Linear, Time, harte::Index},
    labs::{
        Data, check_correlation,
        figures::{matrix_heatmap, spectrum},
    },
    numeric::{
        lyapunov::coloured,
        spectrum::{abscissa, radius},
    },
    report::{Body, Fact, Panel, Report},
    scenario::{Scenario, link},
    text::{exact, rounded},
};

const NUMBERS: [&str; 6] =
    ["max_real", "spectral_radius", "return_time", "reactivity", "var_biomass", "cv_biomass"];

pub fn report(s: &Scenario, data: &Data) -> Report {
    analysed(s, data, overview)
}

fn overview(s: &Scenario, community: &Community, report: &mut Report) -> Result<(), Error> {
    let label = if s.text("kind") == "competition" { "α".into() } else { tr!("Effect") };
    let heatmap = matrix_heatmap(&community.entered, &community.names, label);
    report.panels.push(Panel::plot(
        "heatmap",
        tr!("As a heatmap"),
        tr!("Red is positive and blue is negative. Unknown cells are blank."),
        heatmap,
    ));
    let (weighting, system) = (community.weighting(s)?, community.linear()?);
    let index = system.as_ref().and_then(|system| Index::new(system, &weighting));
    report.numbers(&[("size", community.size() as f64)]);
    report.numbers(&jorgensen::numbers(&community.matrix));
    report.numbers(&harte::numbers(system.as_ref().zip(index.as_ref()), weighting.discount));
    let Some(system) = system else {
        report.numbers(&NUMBERS.map(|name| (name, f64::NAN)));
        report.panels.extend([
            needs_whole("eigenvalues", tr!("Eigenvalues")),
            needs_whole("stability", tr!("Stability")),
        ]);
        return Ok(());
    };
    check_correlation("rho", s.number("rho"), community.size())?;
    let covariance = match &community.shocks {
        Some((shocks, colour)) => {
            report.notices.push(tr!("Biomass here is the plain sum of the species, under the other lab's shocks. Changing σ² or ρ replaces those."));
            coloured(&system.matrix, shocks, *colour)
        }
        None => system.covariance(s.number("var"), s.number("rho")),
    };
    let variance = covariance.map_or(f64::NAN, |v| v.sum().max(0.0));
    let means = if !s.is_set("abundances") && community.is_feasible() {
        &community.equilibrium
    } else {
        &weighting.abundances
    };
    let (values, reactivity, mean) = (&system.eigenvalues, system.reactivity(), means.iter().sum::<f64>());
    let numbers = [
        abscissa(values),
        radius(values),
        system.return_time(),
        reactivity,
        variance,
        variance.sqrt() / mean,
    ];
    report.numbers(&std::array::from_fn::<_, 6, _>(|i| (NUMBERS[i], numbers[i])));
    report.table(
        "eigenvalues",
        Table::default()
            .number("real", values.iter().map(|value| value[0]))
            .number("imaginary", values.iter().map(|value| value[1])),
    );
    if !community.equilibrium.is_empty() {
        report.table(
            "species",
            Table::default()
                .text("name", community.names.clone())
                .number("equilibrium", community.equilibrium.clone()),
        );
    }

    let is_discrete = system.time == Time::Discrete;
    let caption = match values.iter().filter(|value| value[1] != 0.0).count() {
        0 => tr!("All {size} are real, so no disturbance spirals.", size = values.len()),
        complex => tr!(
            "{complex} of {size} are complex, so some disturbances oscillate.",
            complex,
            size = values.len()
        ),
    };
    report.panels.push(Panel::plot(
        "eigenvalues",
        tr!("Eigenvalues"),
        caption,
        spectrum(values, is_discrete),
    ));
    let mut panel =
        Panel::new("stability", tr!("Stability"), String::new(), Body::Facts(facts(&system, numbers, mean)));
    if community.is_feasible() && !s.is_set("abundances") && !s.is_set("from") {
        let list = Vec::from_iter(community.equilibrium.iter().map(|&n| exact(rounded(n, 6)))).join(",");
        panel = panel.action(tr!("Use the equilibrium as x̄"), link::encode(&[("abundances", &list)]));
    }
    report.panels.push(panel);
    Ok(())
}

fn facts(
    system: &Linear,
    [max_real, radius, return_time, reactivity, variance, cv]: [f64; 6],
    mean: f64,
) -> Vec<Fact> {
    let (verdict, meaning) = match system.growth_rate() {
        rate if rate < 0.0 => (tr!("Stable"), tr!("Every small disturbance dies away.")),
        rate if rate > 0.0 => {
            (tr!("Unstable"), tr!("Some small disturbances grow, and carry the community away."))
        }
        _ => (tr!("Neutral"), tr!("Some disturbances neither die away nor grow exponentially.")),
    };
    let if_stable = |meaning: String| {
        if system.is_stable() { meaning } else { tr!("Undefined, because the community does not return.") }
    };
    vec![
        Fact::new(tr!("Verdict"), &verdict, meaning),
        match system.time {
            Time::Continuous => Fact::new(
                tr!("Largest real part"),
                &max_real,
                tr!("The slowest disturbance changes at this rate; stability needs it below 0."),
            ),
            Time::Discrete => Fact::new(
                tr!("Largest |λ|"),
                &radius,
                tr!("Each step multiplies the slowest disturbance by this; stability needs it below 1."),
            ),
        },
        Fact::new(
            tr!("Return time"),
            &return_time,
            if_stable(tr!("The time for the slowest disturbance to shrink to 37%.")),
        ),
        Fact::new(
            tr!("Reactivity"),
            &reactivity,
            if reactivity > 0.0 {
                tr!("Positive: some disturbances grow at first.")
            } else {
                tr!("Not positive: no disturbance ever grows, even briefly.")
            },
        ),
        Fact::new(
            tr!("Biomass variance"),
            &variance,
            if_stable(tr!("How much the sum of all species varies under constant shocks.")),
        ),
        Fact::new(
            tr!("Biomass CV"),
            &cv,
            if_stable(tr!("Its standard deviation, relative to a total abundance of {mean}.", mean)),
        ),
    ]
}
