//! One community: its matrix, equilibrium, eigenvalues and dynamics.

use super::{curves::kind_name, not_for_one, settings::ensemble};
use crate::{
    Error, Table,
    ecology::coexistence::{
        Ending, Verdict, classify, equilibrium, integrate, published_trade_off, spectrum,
    },
    labs::{
        Task,
        declaration::Exported,
        figures::{self, abundance_names, matrix_heatmap, numbered, species_lines},
        single::Single,
    },
    numeric::{
        dense::{Matrix, apply},
        random::Stream,
        spaced,
        spectrum::abscissa,
    },
    report::{Axis, Body, Fact, Ink, Layer, Mark, Panel, Plot, Report},
    scenario::Scenario,
    text::shortened,
};

/// A species counts as excluded once it is below this and still falling.
const RARE: f64 = 1e-4;
const FIRST_TIME: f64 = 0.1;

pub fn plan(s: &Scenario) -> Box<dyn Task> {
    let m = s.number("size");
    let dynamics = (1e-8 * (m + 100.0) * m * s.number("horizon").max(300.0) / 10.0).min(2.0);
    Single::task(s, 0.005 + 1e-8 * m * m * m + dynamics, |s, _| report(s))
}

fn coefficients(s: &Scenario) -> Matrix {
    let ensemble = ensemble(s, s.text("one_structure"), [s.number("one_lo"), s.number("one_hi")]);
    if s.flag("example") {
        published_trade_off()
    } else {
        ensemble.draw(s.count("size"), s.seed(), s.count("replicate") - 1)
    }
}

pub fn export(s: &Scenario) -> Result<Exported, Error> {
    Ok(Exported { kind: "competition", matrix: coefficients(s), abundances: Vec::new(), shocks: None })
}

/// The animated panel, and each species' last density.
fn dynamics(s: &Scenario, alpha: &Matrix, report: &mut Report) -> (Panel, Vec<f64>) {
    let (m, horizon) = (alpha.nrows(), s.number("horizon"));
    let mut stream = Stream::new(s.seed(), &[0, m, s.count("replicate")]);
    let start: Vec<f64> = (0..m).map(|_| stream.between(0.05, 0.25) / m as f64).collect();
    // Fewer points for more species, so that a frame stays quick to draw.
    let times: Vec<f64> = spaced(libm::log(FIRST_TIME), libm::log(horizon), (12_000 / m).clamp(40, 240))
        .map(libm::exp)
        .collect();
    let path = integrate(alpha, &start, &times);
    let last = path.states.last().unwrap_or(&start).clone();
    let crowding = apply(alpha, &last);
    let excluded: Vec<String> =
        (0..m).filter(|&i| last[i] < RARE && crowding[i] > 1.0).map(|i| (i + 1).to_string()).collect();
    let caption = match path.ending {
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
    let is_complete = path.ending == Ending::Complete;
    report.notices.extend((!is_complete).then(|| caption.clone()));
    report.numbers(&[("excluded", if is_complete { excluded.len() as f64 } else { f64::NAN })]);
    let layers = species_lines(&abundance_names(m), &times[..path.states.len()], &|i, at| path.states[at][i]);
    let mut plot = Plot::new(
        Axis::new(tr!("Time")).log(true).range([FIRST_TIME, horizon]),
        Axis::new(tr!("Density")),
        layers,
    );
    plot.y.range = plot.extent(1).map(|[_, most]| [0.0, 1.05 * most]);
    (Panel::plot("dynamics", tr!("Dynamics"), caption, plot).played(180, None), last)
}

fn equilibrium_panel(n: &[f64]) -> Panel {
    let bars = |name: String, index: usize, keep: fn(f64) -> bool| {
        let points: Vec<_> =
            n.iter().zip(1..).filter(|(n, _)| keep(**n)).map(|(&n, i)| [f64::from(i), n]).collect();
        Layer::new(name, Mark::Bars(0.8), Ink::Series(index), points)
    };
    let layers = vec![bars(tr!("Positive"), 0, |n| n > 0.0), bars(tr!("Zero or negative"), 1, |n| n <= 0.0)];
    let caption = match layers[1].points.len() {
        0 => tr!("Every density is positive, so the equilibrium is feasible."),
        count => {
            tr!("Not positive: {count} of {m}. So no state holds every species at rest.", count, m = n.len())
        }
    };
    let plot =
        Plot::new(Axis::named(tr!("Species"), numbered(n.len())), Axis::new("N*").including(0.0), layers);
    Panel::plot("equilibrium", tr!("Equilibrium"), caption, plot)
}

fn report(s: &Scenario) -> Report {
    let (alpha, mut report) = (coefficients(s), Report::default());
    let (m, n) = (alpha.nrows(), equilibrium(&alpha));
    let (verdict, values) =
        (classify(&alpha, n.as_deref(), true), n.as_ref().and_then(|n| spectrum(&alpha, n)));
    let (animated, last) = dynamics(s, &alpha, &mut report);
    let leading = values.as_deref().map_or(f64::NAN, abscissa);
    let biomass =
        n.as_ref().filter(|n| n.iter().all(|&density| density > 0.0)).map_or(f64::NAN, |n| n.iter().sum());
    let coexists = f64::from(u8::from(verdict == Verdict::FeasibleStable));
    report.numbers(&[
        ("size", m as f64),
        ("coexists", coexists),
        ("max_real", leading),
        ("biomass", biomass),
    ]);
    let densities = n.clone().unwrap_or_else(|| vec![f64::NAN; m]);
    report.table("species", Table::default().number("equilibrium", densities).number("final", last));

    let why_not = match verdict {
        Verdict::Singular => tr!("The matrix is singular, so there is no single equilibrium."),
        _ => tr!("The eigenvalue solver gave up on this matrix."),
    };
    report.notices.extend(values.is_none().then(|| why_not.clone()));
    let empty = |id: &str, title: String| Panel::new(id, title, why_not.clone(), Body::Empty);
    let mut facts = vec![
        Fact::new(tr!("Verdict"), &kind_name(verdict), tr!("Coexistence needs an equilibrium that is both.")),
        Fact::new(
            tr!("Total biomass"),
            &biomass,
            tr!("The sum of the equilibrium densities, if all are positive."),
        ),
        Fact::new(
            tr!("Leading eigenvalue"),
            &leading,
            tr!("Its real part. Below 0, small disturbances die away."),
        ),
    ];
    if !s.flag("example")
        && s.text("one_lo") == s.text("one_hi")
        && s.text("one_structure") == "random"
        && s.text("dist") != "sparse"
    {
        let meaning = tr!(
            "Eq. 5: 1/(1 + (m − 1)α). Eq. 6 is m times this, and Eq. 7, the leading eigenvalue, is α − 1 times it."
        );
        facts.push(Fact::new(
            tr!("Each identical species"),
            &(1.0 / (1.0 + (m - 1) as f64 * s.number("one_lo"))),
            meaning,
        ));
    }
    let another = format!("replicate={}&example=", s.count("replicate") % 100_000 + 1);
    report.panels = vec![
        animated.action(tr!("Draw another"), another),
        Panel::plot(
            "matrix",
            tr!("Interaction matrix"),
            tr!("Each cell is the effect of its column's species on its row's."),
            matrix_heatmap(&alpha, &numbered(m), "α".into()),
        ),
        n.as_deref().map_or_else(|| empty("equilibrium", tr!("Equilibrium")), equilibrium_panel),
        values.map_or_else(
            || empty("eigenvalues", tr!("Eigenvalues")),
            |values| {
                Panel::plot(
                    "eigenvalues",
                    tr!("Eigenvalues"),
                    tr!("The largest real part is {leading}.", leading),
                    figures::spectrum(&values, false),
                )
            },
        ),
        Panel::new("verdict", tr!("This community"), String::new(), Body::Facts(facts)).action(
            tr!("Open in the matrix lab"),
            Exported::link("matrix", s, &not_for_one(), "&kind=competition"),
        ),
    ];
    report
}
