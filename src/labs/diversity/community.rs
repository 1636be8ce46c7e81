//! One community, animated (Fig. 2).

use super::{
    params::{MANY_KEYS, key},
    settings::{One, trait_symbol},
    source::Source,
};
use crate::{
    Error, Table,
    ecology::{
        diversity::{Alone, Community, Forcing, Recording, Simulation},
        matrix::{Linear, Stability, Time},
    },
    numeric::{random::Stream, spaced, spectrum::radius, statistics::extent},
    report::{Axis, Body, Ink, Layer, Panel, Plot, Report, Shape},
    scenario::{Part, Scenario},
    study::{
        Planned,
        figures::{abundance_names, histogram, species_lines, spectrum},
        hand_off::{Censuses, Exported},
        single::Single,
    },
    text::tidy,
};

/// The animation shows this many steps at most, and `WINDOW` at a time.
const MOST_STEPS_SHOWN: usize = 1000;
const WINDOW: f64 = 100.0;

/// The community, and the link by which other labs can open it.
#[derive(Clone, PartialEq)]
pub struct Linked {
    one: One,
    link: String,
}

impl Part for Linked {
    fn read(scenario: &Scenario) -> Self {
        Self { one: One::read(scenario), link: scenario.link_without(MANY_KEYS) }
    }
}

pub fn plan(Linked { one, link }: Linked) -> Planned {
    let source = Source::new(&one.pool, one.one_model, one.richness());
    let cost = 0.01 + source.assembly_cost(1) + 12.0 * source.measurement_cost(true);
    Single::task(cost, move |_| report(&one, &link).unwrap_or_else(Report::from))
}

fn community(s: &One) -> Result<Community, Error> {
    let (assembly, replicate) = (s.pool.assembly(s.one_model, s.richness()), s.replicate - 1);
    if !s.traits.is_empty() {
        let chosen = assembly.community(s.traits.clone(), &mut Stream::new(s.pool.seed, &[3, replicate]));
        return chosen.ok_or_else(|| {
            Error::at(
                key!(replicate),
                tr!("these coefficients leave no equilibrium with every species. Try another."),
            )
        });
    }
    assembly.assemble(s.pool.seed, replicate).0.ok_or_else(|| {
        let problem = tr!(
            "none of {cap} draws of {size} species was feasible and stable. Raise the cut-off, or lower α.",
            cap = assembly.attempts,
            size = assembly.size,
        );
        Error::at(key!(size), problem)
    })
}

/// The community as the switches leave it, and what forces it.
fn switched(s: &One, assembled: &Community) -> (Community, Forcing) {
    let mut forcing = s.weather.forcing(s.one_rho, s.one_scaled);
    if !s.shocks {
        forcing.strength = 0.0;
    }
    (if s.competition { assembled.clone() } else { assembled.isolated() }, forcing)
}

/// With both switches on, this is the very run that the experiment measures.
fn simulation(s: &One, assembled: &Community) -> Simulation {
    let (community, forcing) = switched(s, assembled);
    let mut simulation = Simulation::new(&[(s.replicate - 1, &community)], &forcing, s.pool.seed);
    let nudged = assembled.equilibrium.iter().zip([0.1, -0.1].iter().cycle());
    simulation
        .displace(&Vec::from_iter(nudged.map(|(n, nudge)| if s.shocks { *n } else { n * (1.0 + nudge) })));
    simulation
}

/// The abundances at the start and after each step.
fn states(s: &One, assembled: &Community) -> impl Iterator<Item = Vec<f64>> + use<> {
    let mut simulation = simulation(s, assembled);
    std::iter::repeat_with(move || {
        let state = simulation.abundances();
        simulation.step();
        state
    })
}

fn extinction() -> String {
    tr!("A species died out (fell below 10⁻¹² of its equilibrium) in this run.")
}

fn loses_a_species(s: &One, assembled: &Community, steps: usize) -> bool {
    let has_lost =
        |state: Vec<f64>| state.iter().zip(&assembled.equilibrium).any(|(n, usual)| *n < 1e-12 * usual);
    states(s, assembled).take(steps + 1).any(has_lost)
}

pub fn export(s: &One) -> Result<Exported, Error> {
    let assembled = community(s)?;
    let (community, forcing) = switched(s, &assembled);
    let lost = loses_a_species(s, &assembled, s.pool.steps).then(|| {
        tr!("In the other lab's run a species died out. This matrix holds only near the equilibrium, and cannot show that.")
    });
    Ok(Exported {
        names: Vec::new(),
        matrix: community.jacobian(),
        shocks: Some((community.shock_covariance(&forcing), forcing.colour)),
        abundances: community.equilibrium,
        notices: Vec::from_iter(lost),
    })
}

pub fn censuses(s: &One, steps: usize) -> Result<Censuses, Error> {
    let assembled = community(s)?;
    let notices = Vec::from_iter(loses_a_species(s, &assembled, steps).then(extinction));
    Ok(Censuses::new(states(s, &assembled).skip(1).take(steps).collect(), notices))
}

fn bifurcation(s: &One, community: &Community) -> Panel {
    let drawn = s.pool.assembly(s.one_model, 2).traits;
    let [lo, hi] = extent(community.traits.iter().copied().chain(drawn)).unwrap_or(drawn);
    let orbit = |value: f64| {
        let mut states = community.growth.attractor(value, 32);
        // A fixed point needs one speck, not 32.
        states.dedup_by(|a, b| (*a - *b).abs() < 1e-3);
        states.into_iter().map(move |n| [value, n])
    };
    let alone = Layer::points(
        tr!("One species alone"),
        Ink::Muted,
        Shape::Speck,
        spaced(lo, hi, 220).flat_map(orbit).collect(),
    );
    let mut layers = vec![alone.marker(Shape::Speck, 0.6).opacity(0.55).in_legend(false)];
    for (species, name) in abundance_names(community.size()).into_iter().enumerate() {
        let at = [community.traits[species], 1.0];
        layers.push(Layer::upright(String::new(), Ink::Series(species), at[0]).width(1.0));
        layers.push(
            Layer::points(name, Ink::Series(species), Shape::nth(species), vec![at])
                .marker(Shape::nth(species), 4.0)
                .in_legend(community.size() <= 6),
        );
    }
    let unstable = (0..community.size()).filter(|&i| community.alone(i) == Alone::Fluctuates).count();
    let caption = tr!(
        "Where a species ends up alone. {unstable} of these {size} would cycle or turn chaotic.",
        unstable,
        size = community.size()
    );
    let plot = Plot::new(Axis::new(trait_symbol(community.growth)), Axis::new("N/K").including(0.0), layers);
    Panel::plot("bifurcation", tr!("Each species alone"), caption, plot)
}

fn through_time(id: &str, title: String, caption: String, steps: usize, layers: Vec<Layer>) -> Panel {
    let mut plot = Plot::new(
        Axis::new(tr!("Step")).range([0.0, steps as f64]).whole(),
        Axis::new(tr!("Abundance")).including(0.0),
        layers,
    );
    plot.y.range = plot.extent(1).map(|[_, most]| [0.0, 1.05 * most]);
    Panel::plot(id, title, caption, plot).played(steps, Some(WINDOW))
}

fn report(s: &One, link: &str) -> Result<Report, Error> {
    let (assembled, steps) = (community(s)?, s.pool.steps);
    let ((community, forcing), mut report) = (switched(s, &assembled), Report::default());
    let outcome = simulation(s, &assembled).run(steps, Recording::Variances).remove(0);
    let (mut shown, mut totals, mean) = (Vec::new(), Vec::new(), outcome.mean_biomass);
    for state in states(s, &assembled).take(steps + 1) {
        totals.push(state.iter().sum::<f64>());
        shown.extend((shown.len() <= MOST_STEPS_SHOWN).then_some(state));
    }
    let measured = &totals[steps / 2 + 1..];
    let (sd, predicted) =
        (outcome.biomass_variance.abs().sqrt(), community.covariance(&forcing).map(|v| v.sum().sqrt()));
    let system = Linear::new(community.jacobian(), Time::Discrete)
        .ok_or_else(|| Error::new(tr!("The eigenvalue solver gave up on this matrix.")))?;
    let (radius, size, names) =
        (radius(&system.eigenvalues()), community.size(), abundance_names(community.size()));
    report.numbers(&[("size", size as f64), ("spectral_radius", radius), ("mean_biomass", mean)]);
    report.numbers(&[("stability", Some(1.0 / sd)), ("stability_exact", predicted.map(|sd| 1.0 / sd))]);
    report.notices.extend(outcome.lost_a_species.then(extinction));
    report.notices.extend(sd.is_nan().then(|| tr!("This run overflowed, and has no variance.")));

    let (last, times) = (shown.len() - 1, Vec::from_iter((0..shown.len()).map(|step| step as f64)));
    let state = match (s.competition, s.shocks) {
        (true, true) => tr!("{size} species competing, under shocks.", size),
        (true, false) => tr!("{size} species competing, without shocks.", size),
        (false, true) => tr!("{size} species, each alone, under shocks.", size),
        (false, false) => tr!("{size} species, each alone, without shocks.", size),
    };
    let total = Layer::line(
        tr!("Total biomass"),
        Ink::Text,
        times.iter().zip(&totals).map(|(&t, &x)| [t, x]).collect(),
    );
    let spread = match predicted.is_none() {
        true => tr!(
            "Standard deviation {sd}. The equilibrium is not stable, so theory predicts none.",
            sd = tidy(sd)
        ),
        false => {
            tr!("Standard deviation {sd}; linear theory predicts {predicted}.", sd = tidy(sd), predicted)
        }
    };
    let verdict = match system.stability() {
        Stability::Stable => tr!("All lie inside the circle, so the equilibrium is stable."),
        Stability::Unstable => tr!("That is outside the circle, so the equilibrium is unstable."),
        Stability::Neutral | Stability::Undecidable => {
            tr!("That is on the circle, at the very edge of stability.")
        }
    };
    let alone = |i: usize| match community.alone(i) {
        Alone::Stable => tr!("Stable"),
        Alone::OnTheEdge => tr!("On the edge"),
        Alone::Fluctuates => tr!("Cycles or chaos"),
        Alone::Declines => tr!("Cannot grow when rare"),
    };
    let members = Table::default()
        .text(&tr!("Species"), names.clone())
        .number(trait_symbol(community.growth), community.traits.clone())
        .number("K", community.capacities.clone())
        .number("N*", community.equilibrium.clone())
        .text(&tr!("Alone"), (0..size).map(alone));
    let another = format!("replicate={}", s.replicate % 100_000 + 1);
    report.panels = vec![
        through_time(
            "species",
            tr!("Species"),
            state,
            last,
            species_lines(&names, &times, &|i, step| shown[step][i]),
        )
        .action(tr!("Draw another"), another),
        Panel::plot(
            "eigenvalues",
            tr!("Eigenvalues"),
            tr!("The largest |λ| is {radius}.", radius) + " " + &verdict,
            spectrum(&system),
        ),
        through_time("biomass", tr!("Total biomass"), spread, last, vec![total.in_legend(false)]),
        Panel::plot(
            "histogram",
            tr!("Spread of biomass"),
            tr!("Steps {from} to {steps}, with mean {mean}.", from = steps / 2 + 1, steps, mean),
            histogram(measured, tr!("Total biomass")),
        ),
        bifurcation(s, &community),
        Panel::new("members", tr!("The species"), String::new(), Body::Table(members))
            .action(tr!("Open in the matrix lab"), Exported::link("matrix", link))
            .action(tr!("Open as field data"), Exported::link("series", link)),
    ];
    Ok(report)
}
