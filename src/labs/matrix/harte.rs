//! Harte's index for the user's matrix, the response to one disturbance, and transit times.

use super::{
    analysis::{Analysed, Community, Weights, analysed, cost, needs_whole, per_species},
    params::key,
};
use crate::{
    Error,
    ecology::matrix::{
        Linear, Stability, Time,
        harte::{Index, Weighting, bound, dispersion, equation_15, mean_rate, response},
        transit::{is_flow_matrix, round_trip},
    },
    numeric::{dense::largest, spectrum::radius, square},
    report::{Axis, Body, Fact, Ink, Layer, Mark, Panel, Plot, Report},
    study::{Planned, figures::species_lines, single::Single},
    text::{percent, quoted},
};

/// Animation steps from the disturbance to the end of the plot.
const PLAY_STEPS: usize = 150;

part! { Disturbed { disturbance, start, matrix: Analysed, weights: Weights } }

pub fn plan(s: Disturbed) -> Planned {
    Single::task(cost(&s.matrix), move |data| {
        analysed(&s.matrix, data, &|community, report| harte(&s, community, report))
    })
}

/// The index and what stands beside it. The paper's formulas hold in continuous time only.
pub fn numbers(known: Option<(&Linear, &Index)>, discount: f64) -> [(&'static str, Option<f64>); 4] {
    let continuous = known.map(|known| known.0).filter(|system| system.time == Time::Continuous);
    [
        ("harte_inverse", known.map(|(_, index)| index.averaged())),
        ("harte_bound", continuous.map(|system| bound(system, discount))),
        ("harte_eq15", continuous.map(|system| equation_15(system, discount))),
        ("dispersion", continuous.map(dispersion)),
    ]
}

fn harte(s: &Disturbed, community: &Community, report: &mut Report) -> Result<(), Error> {
    let titles = [
        ("response", tr!("After the disturbance")),
        ("integral", tr!("The integral")),
        ("index", tr!("Harte's index")),
        ("transit", tr!("Transit times")),
    ];
    let Some(system) = community.linear()? else {
        report.panels.extend(titles.map(|(id, title)| needs_whole(id, title)));
        return Ok(());
    };
    let (size, weighting) = (community.size(), community.weighting(&s.weights)?);
    let disturbance = match !s.disturbance.is_empty() {
        true => per_species(key!(disturbance), &s.disturbance, size)?,
        false => (0..size).map(|species| if species == 0 { 0.1 } else { 0.0 }).collect(),
    };
    let index = Index::new(&system, &weighting);
    let chosen = index.as_ref().map(|index| index.of(&disturbance));
    report.numbers(&[("harte_disturbance", chosen)]);
    let [lines, area] = responses(community, &system, &weighting, &disturbance);
    let [response, integral, summary, transit] = titles;
    let shaded = match index {
        Some(_) if !system.is_stable() => {
            tr!(
                "The whole area is S⁻¹ = {chosen}, but only because δ discounts later times: the community is not stable.",
                chosen
            )
        }
        Some(_) => {
            tr!("The whole area is S⁻¹ = {chosen} for this disturbance. Smaller is more stable.", chosen)
        }
        None if system.is_stable() => tr!("The area is too large to compute."),
        None if system.stability() == Stability::Undecidable => {
            tr!("Rounding cannot tell whether the community returns, so the index is unknown.")
        }
        None => tr!(
            "The community does not return from every disturbance, so the averaged area has no limit and the index is undefined."
        ),
    };
    let (body, caption) = transit_times(s, community, &system, report)?;
    report.panels.extend([
        Panel::plot(
            response.0,
            response.1,
            tr!("Each species' distance from equilibrium, relative to its abundance."),
            lines,
        )
        .played(PLAY_STEPS, None),
        Panel::plot(integral.0, integral.1, shaded.clone(), area).played(PLAY_STEPS, None),
        match &index {
            Some(index) => Panel::new(
                summary.0,
                summary.1,
                String::new(),
                Body::Facts(facts(&system, index, &weighting)),
            ),
            None => Panel::new(summary.0, summary.1, shaded, Body::Empty),
        },
        Panel::new(transit.0, transit.1, caption, body),
    ]);
    Ok(())
}

/// Each species' response, and the integrand.
fn responses(
    community: &Community,
    system: &Linear,
    weighting: &Weighting,
    disturbance: &[f64],
) -> [Plot; 2] {
    // Long enough to see the slowest mode fade or grow, or with neither, a few turns of the fastest.
    let fastest = radius(&Vec::from_iter(
        system.modes.iter().filter(|mode| radius(&[mode.value]) > mode.error).map(|mode| mode.value),
    ));
    let pace = Some(system.growth_rate().abs()).filter(|&rate| rate > 0.0).unwrap_or(fastest / 5.0);
    let span = if pace > 1e-100 { 4.0 / pace } else { 10.0 };
    let most = (12_000 / system.size()).clamp(60, 400);
    let (interval, count) = match system.time {
        Time::Continuous => (span / (most - 1) as f64, most),
        Time::Discrete => (1.0, (span as usize).clamp(10, most) + 1),
    };
    let states = response(system, &weighting.abundances, disturbance, interval, count);
    let times: Vec<f64> = (0..count).map(|index| index as f64 * interval).collect();
    let integrand = |(state, &time): (&Vec<f64>, &f64)| {
        let spread: f64 = state.iter().zip(&weighting.species).map(|(y, weight)| weight * y * y).sum();
        [time, libm::exp(-weighting.discount * time) * spread / state.len() as f64]
    };
    let mark = if system.time == Time::Discrete { Mark::Bars(1.0) } else { Mark::Area };
    let area = Layer::new(
        tr!("Weighted square deviation"),
        mark,
        Ink::Series(2),
        states.iter().zip(&times).map(integrand).collect(),
    );
    let margin = if system.time == Time::Discrete { 0.5 } else { 0.0 };
    let framed = |label: &str, layers: Vec<Layer>| {
        let mut plot = Plot::new(
            Axis::new(tr!("Time")).range([-margin, times[count - 1] + margin]),
            Axis::new(label).including(0.0),
            layers,
        );
        plot.y.range = plot.extent(1).map(|ends| ends.map(|end| 1.08 * end));
        plot
    };
    [
        framed("Δx / x̄", species_lines(&community.names, &times, &|i, at| states[at][i])),
        framed("Σ η (Δx/x̄)² / N", vec![area.opacity(0.6)]),
    ]
}

fn facts(system: &Linear, index: &Index, weighting: &Weighting) -> Vec<Fact> {
    let [averaged, bound, equation_15, dispersion] =
        numbers(Some((system, index)), weighting.discount).map(|(_, value)| value);
    let mut facts = vec![Fact::new(
        tr!("Averaged index ⟨S⁻¹⟩"),
        &averaged,
        tr!("The area, averaged over disturbances as large as each species' abundance."),
    )];
    if system.time == Time::Discrete {
        facts[0].meaning += " ";
        facts[0].meaning += &tr!(
            "In discrete time it is a sum over steps, and neither the bound nor the estimate from eigenvalues applies."
        );
        return facts;
    }
    let limit = match weighting.species.iter().all(|&weight| weight == 1.0) {
        true => tr!(
            "No community with this mean eigenvalue has a lower index; this one is {times} times the bound.",
            times = averaged.zip(bound).map(|(index, bound)| index / bound)
        ),
        false => tr!("It holds when every weight η is 1, so not with your weights."),
    };
    facts.extend([
        Fact::new(tr!("Bound, 1/(2λ̄ + δ)"), &bound, limit),
        Fact::new(
            tr!("From eigenvalues alone (Eq. 15)"),
            &equation_15,
            tr!(
                "With every η at 1, it equals the index if the modes are at right angles, as with no interactions, or symmetric ones between equally abundant species. Otherwise the index is higher."
            ),
        ),
        Fact::new(
            tr!("Dispersion"),
            &dispersion,
            tr!(
                "The eigenvalues' spread, {ratio} times λ̄². Unequal real parts keep the index above its bound; imaginary parts by themselves do not.",
                ratio = dispersion.map(|spread| spread / square(mean_rate(system)))
            ),
        ),
    ]);
    facts
}

fn transit_times(
    s: &Disturbed,
    community: &Community,
    system: &Linear,
    report: &mut Report,
) -> Result<(Body, String), Error> {
    let start = s.start - 1;
    let name = community.names.get(start).ok_or_else(|| {
        Error::at(key!(start), tr!("there are only {size} compartments.", size = community.size()))
    })?;
    let is_flow = system.time == Time::Continuous
        && is_flow_matrix(&system.matrix)
        && largest(system.matrix.as_slice()) > 0.0;
    let trip = is_flow.then(|| round_trip(&system.matrix, start)).flatten();
    let (mean, entropy) = trip.as_ref().map(|trip| (trip.mean, trip.entropy)).unzip();
    report.numbers(&[("transit_mean", mean), ("transit_diversity", entropy)]);
    let Some(trip) = trip else {
        let why = match is_flow {
            true => tr!("Nothing that leaves {name} ever comes back to it.", name = quoted(name)),
            false => tr!(
                "These need a continuous-time flow matrix: nothing negative off the diagonal, and no column summing above 0. The nutrient cycle preset is one."
            ),
        };
        return Ok((Body::Empty, why));
    };
    let (mean, entropy) = (trip.mean, trip.entropy);
    let caption = tr!(
        "{share} of a tracer returns to {name}, after {mean} on average. Transit-time diversity is {entropy}; it rises as the trips spread over more units of time.",
        share = percent(trip.probability),
        name = quoted(name),
        mean,
        entropy,
    );
    let points = trip.density.into_iter().filter(|[time, _]| *time < 5.0 * mean).collect();
    let layers = vec![
        Layer::new(tr!("Round trips"), Mark::Area, Ink::Series(0), points).opacity(0.6),
        Layer::upright(tr!("Mean"), Ink::Text, mean),
    ];
    let plot = Plot::new(
        Axis::new(tr!("Time")).range([0.0, 4.0 * mean]),
        Axis::new(tr!("Density")).including(0.0),
        layers,
    );
    Ok((Body::Plot(plot.into()), caption))
}
