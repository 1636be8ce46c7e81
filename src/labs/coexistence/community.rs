//! One community: its matrix, equilibrium, eigenvalues and dynamics.

use super::{
    curves::kind_name,
    params::{Family, MANY_KEYS},
    settings::One,
};
use crate::{
    Error, Table,
    ecology::{
        coexistence::{
            Ending, Structure, Verdict, classify, equilibrium, heaviest_load, integrate, is_neutral,
            jacobian, keeps_every_species, published_trade_off,
        },
        matrix::{Linear, Time},
    },
    numeric::{
        dense::{Matrix, apply},
        random::Stream,
        spaced,
        spectrum::abscissa,
    },
    report::{Axis, Body, Fact, Ink, Layer, Mark, Panel, Plot, Report},
    scenario::{Part, Scenario},
    study::{
        Planned,
        figures::{self, abundance_names, matrix_heatmap, numbered, species_lines},
        hand_off::Exported,
        single::Single,
    },
    text::{sentences, shortened},
};

/// A species counts as excluded once it is below this and still falling.
const RARE: f64 = 1e-4;
/// A species that changes by less than this share in a unit of time is at rest.
const STILL: f64 = 2e-5;
const FIRST_TIME: f64 = 0.1;

/// The community, and the link by which the matrix lab can open it.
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

pub fn plan(Linked { one: s, link }: Linked) -> Planned {
    let m = s.size as f64;
    let dynamics = (1e-8 * (m + 100.0) * m * s.horizon.max(300.0) / 10.0).min(2.0);
    Single::task(0.005 + 2e-8 * m * m * m + dynamics, move |_| report(&s, &link))
}

fn coefficients(s: &One) -> Matrix {
    let ensemble = s.coefficients.ensemble(s.one_structure, [s.one_lo, s.one_hi]);
    if s.example { published_trade_off() } else { ensemble.draw(s.size, s.seed, s.replicate - 1) }
}

pub fn export(s: &One) -> Result<Exported, Error> {
    Ok(Exported {
        matrix: coefficients(s),
        names: Vec::new(),
        abundances: Vec::new(),
        shocks: None,
        notices: Vec::new(),
    })
}

/// The animated panel, and each species' last density.
fn dynamics(s: &One, alpha: &Matrix, report: &mut Report) -> (Panel, Vec<f64>) {
    let (m, horizon) = (alpha.nrows(), s.horizon);
    let mut stream = Stream::new(s.seed, &[0, m, s.replicate]);
    let start: Vec<f64> = (0..m).map(|_| stream.between(0.05, 0.25) / m as f64).collect();
    // Fewer points for more species, so that a frame stays quick to draw.
    let times: Vec<f64> = spaced(libm::log(FIRST_TIME), libm::log(horizon), (12_000 / m).clamp(40, 240))
        .map(libm::exp)
        .collect();
    let path = integrate(alpha, &start, &times);
    let last = path.states.last().unwrap_or(&start).clone();
    let crowding = apply(alpha, &last);
    let may_exclude = !keeps_every_species(alpha);
    let is_excluded = |i: &usize| may_exclude && last[*i] < RARE && crowding[*i] > 1.0;
    let excluded = Vec::from_iter((0..m).filter(is_excluded).map(|i| (i + 1).to_string()));
    let falling = (0..m).filter(|&i| may_exclude && last[i] >= RARE && crowding[i] > 1.0 + STILL).count();
    let rising = (0..m).filter(|&i| crowding[i] < 1.0 - STILL).count();
    let outcome = match path.ending {
        Ending::BlewUp(time) => tr!("Species that help each other grew without bound, at time {time}.", time),
        Ending::GaveUp(time) => tr!("The solver reached its limit of steps at time {time}.", time),
        Ending::Complete if excluded.is_empty() => {
            tr!("All {m} species are still present at time {horizon}.", m, horizon)
        }
        Ending::Complete => {
            let which = shortened(&excluded.join(", "), 60);
            tr!(
                "Excluded by time {horizon}: species {which} ({count} of {m}).",
                horizon,
                count = excluded.len(),
                m,
                which
            )
        }
    };
    let unsettled = (path.ending == Ending::Complete && falling > 0).then(|| {
        tr!("The community has not settled: {falling} others are still falling, so a longer time span may exclude more, or bring some back.", falling)
    });
    report.notice(unsettled.clone());
    let may_return = path.ending == Ending::Complete && rising > 0 && !excluded.is_empty();
    let recovering = may_return.then(|| tr!("The community has not settled: {rising} others are still rising, so who is excluded may yet change.", rising));
    let caption = sentences([Some(outcome), unsettled.or(recovering)]);
    let is_complete = path.ending == Ending::Complete;
    report.notices.extend((!is_complete).then(|| caption.clone()));
    report.numbers(&[("excluded", is_complete.then_some(excluded.len() as f64))]);
    let layers = species_lines(&abundance_names(m), &times[..path.states.len()], &|i, at| path.states[at][i]);
    let mut plot = Plot::new(
        Axis::new(tr!("Time")).log(true).range([FIRST_TIME, horizon]),
        Axis::new(tr!("Density")),
        layers,
    );
    plot.y.range = plot.extent(1).map(|[_, most]| [0.0, 1.05 * most]);
    (Panel::plot("dynamics", tr!("Dynamics"), caption, plot).played(180, None), last)
}

fn equilibrium_panel(n: &[f64], is_unique: bool) -> Panel {
    let bars = |name: String, index: usize, keep: fn(f64) -> bool| {
        let points: Vec<_> =
            n.iter().zip(1..).filter(|(n, _)| keep(**n)).map(|(&n, i)| [f64::from(i), n]).collect();
        Layer::new(name, Mark::Bars(0.8), Ink::Series(index), points)
    };
    let layers = vec![bars(tr!("Positive"), 0, |n| n > 0.0), bars(tr!("Zero or negative"), 1, |n| n <= 0.0)];
    let caption = match layers[1].points.len() {
        _ if !is_unique => {
            tr!("Where this run comes to rest. Any other densities that sum to 1 would do as well.")
        }
        0 => tr!("Every density is positive, so the equilibrium is feasible."),
        count => {
            tr!("Not positive: {count} of {m}. So no state holds every species at rest.", count, m = n.len())
        }
    };
    let plot =
        Plot::new(Axis::named(tr!("Species"), numbered(n.len())), Axis::new("N*").including(0.0), layers);
    Panel::plot("equilibrium", tr!("Equilibrium"), caption, plot)
}

fn load_fact(alpha: &Matrix) -> Fact {
    let load = heaviest_load(alpha);
    let meaning = match load < 1.0 - 1e-12 {
        true => tr!("The largest sum of |α| on one species. Below 1, a feasible equilibrium must be stable."),
        false => tr!(
            "The largest sum of |α| on one species. Below 1 would ensure stability, but is not needed for it."
        ),
    };
    Fact::new(tr!("Heaviest load (Eq. 4)"), &load, meaning)
}

fn report(s: &One, link: &str) -> Report {
    let (alpha, mut report) = (coefficients(s), Report::default());
    let (m, n) = (alpha.nrows(), equilibrium(&alpha));
    let verdict = classify(&alpha, n.as_deref(), true);
    let (animated, last) = dynamics(s, &alpha, &mut report);
    // Of a neutral community's many equilibria, the figures show the one that this run approaches.
    let reached = || last.iter().map(|density| density / last.iter().sum::<f64>()).collect();
    let shown = n.clone().or_else(|| is_neutral(&alpha).then(reached));
    let system = shown.as_ref().and_then(|n| Linear::new(jacobian(&alpha, n), Time::Continuous));
    let leading = system.as_ref().filter(|_| n.is_some()).map(|system| abscissa(&system.eigenvalues()));
    let biomass =
        n.as_ref().filter(|n| n.iter().all(|&density| density > 0.0)).map(|n| n.iter().sum::<f64>());
    let coexists = f64::from(u8::from(verdict == Verdict::FeasibleStable));
    report.numbers(&[
        ("size", Some(m as f64)),
        ("coexists", Some(coexists)),
        ("max_real", leading),
        ("biomass", biomass),
        ("heaviest_load", Some(heaviest_load(&alpha))),
    ]);
    let densities = (0..m).map(|species| n.as_ref().map(|n| n[species]));
    report.table("species", Table::default().number("equilibrium", densities).number("final", last));

    let why_not = match verdict {
        Verdict::Singular if is_neutral(&alpha) => tr!(
            "Competition is neutral, so the matrix is singular: any densities that sum to 1 are at rest, and none is restored after a disturbance."
        ),
        Verdict::Singular => tr!("The matrix is singular, so there is no single equilibrium."),
        _ => tr!("The eigenvalue solver gave up on this matrix."),
    };
    report.notices.extend(leading.is_none().then(|| why_not.clone()));
    let empty = |id: &str, title: String| Panel::new(id, title, why_not.clone(), Body::Empty);
    let mut facts = vec![
        match is_neutral(&alpha) {
            true => Fact::new(
                tr!("Verdict"),
                &tr!("Neutral"),
                tr!("No species is excluded, and none recovers a loss."),
            ),
            false => Fact::new(
                tr!("Verdict"),
                &kind_name(verdict),
                tr!("Coexistence at rest needs an equilibrium that is feasible and stable."),
            ),
        },
        Fact::new(
            tr!("Total biomass"),
            &biomass,
            tr!("The sum of the equilibrium densities, if all are positive."),
        ),
        Fact::new(
            tr!("Leading eigenvalue"),
            &leading,
            match biomass.is_none() && n.is_some() {
                true => tr!("Its real part, at an equilibrium that no community can reach."),
                false => tr!("Its real part. Below 0, small disturbances die away."),
            },
        ),
        load_fact(&alpha),
    ];
    if !s.example
        && s.one_lo == s.one_hi
        && s.one_structure == Structure::Random
        && s.coefficients.dist != Family::Sparse
        && biomass.is_some()
    {
        let meaning = tr!(
            "1/(1 + (m − 1)α). Total biomass is m times this, and for α ≥ 0 the leading eigenvalue is α − 1 times it (Eqs. 5 to 7)."
        );
        facts.push(Fact::new(
            tr!("Each identical species"),
            &(1.0 / (1.0 + (m - 1) as f64 * s.one_lo)),
            meaning,
        ));
    }
    let another = format!("replicate={}&example=", s.replicate % 100_000 + 1);
    report.panels = vec![
        animated.action(tr!("Draw another"), another),
        Panel::plot(
            "matrix",
            tr!("Interaction matrix"),
            tr!("Each cell is the effect of its column's species on its row's."),
            matrix_heatmap(&alpha, &numbered(m), "α".into()),
        ),
        shown.map_or_else(
            || empty("equilibrium", tr!("Equilibrium")),
            |shown| equilibrium_panel(&shown, n.is_some()),
        ),
        system.map_or_else(
            || empty("eigenvalues", tr!("Eigenvalues")),
            |system| {
                Panel::plot(
                    "eigenvalues",
                    tr!("Eigenvalues"),
                    match leading.is_none() {
                        true => tr!("All but one are 0: only the total is restored."),
                        false => tr!("The largest real part is {leading}.", leading),
                    },
                    figures::spectrum(&system),
                )
            },
        ),
        Panel::new("verdict", tr!("This community"), String::new(), Body::Facts(facts))
            .action(tr!("Open in the matrix lab"), Exported::link("matrix", link))
            .action(tr!("Its feasibility domain"), Exported::link("matrix", link) + "&view=press"),
    ];
    report
}
