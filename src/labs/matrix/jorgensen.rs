//! var(λ) and EPV: their parts, the pairs behind them, and how they change with sampling and membership.

use super::{
    analysis::{Analysed, Community, analysed, cost, needs_whole},
    params::{Order, key},
};
use crate::{
    Error, Table,
    ecology::matrix::{
        Entries,
        jorgensen::{
            Interaction, KnownPair, Split, Sums, epv, epv_standard_error, known_pairs, pair_sampling_error,
        },
    },
    numeric::{dense::Matrix, random::Stream, statistics::Z_95},
    report::{Axis, Body, Dash, Fact, Ink, Layer, Panel, Plot, Report, Shape},
    scenario::Seed,
    study::{Planned, single::Single},
    text::{quoted, sentences},
};

part! { Sampled { order, matrix: Analysed, seed: Seed } }

pub fn plan(s: Sampled) -> Planned {
    Single::task(cost(&s.matrix) / 10.0, move |data| {
        analysed(&s.matrix, data, &|community, report| jorgensen(&s, community, report))
    })
}

fn pair_count(a: &Entries) -> usize {
    a.size() * (a.size() - 1) / 2
}

fn eigenvalue_variance(a: &Entries) -> Option<Split> {
    a.whole().map(|a| Sums::of_all(&a).eigenvalue_variance())
}

/// The intraspecific part of var(λ) needs only the diagonal.
fn own_part(a: &Entries) -> Option<f64> {
    (a.diagonal().len() == a.size()).then(|| Sums::of_all(&a.filled(0.0)).eigenvalue_variance().intraspecific)
}

/// And the interspecific part needs only the rest.
fn mutual_part(a: &Entries) -> Option<f64> {
    let is_known = a.unknown() == a.size() - a.diagonal().len();
    is_known.then(|| Sums::of_all(&a.filled(0.0)).eigenvalue_variance().interspecific)
}

pub fn numbers(a: &Entries) -> [(&'static str, Option<f64>); 8] {
    let (pairs, whole) = (known_pairs(a), eigenvalue_variance(a));
    let pairwise = (!pairs.is_empty()).then(|| epv(&pairs));
    [
        ("var_eigen", whole.map(|split| split.total())),
        ("var_eigen_intra", own_part(a)),
        ("var_eigen_inter", mutual_part(a)),
        ("epv", pairwise.map(|split| split.total())),
        ("epv_intra", pairwise.map(|split| split.intraspecific)),
        ("epv_inter", pairwise.map(|split| split.interspecific)),
        ("epv_se", Some(epv_standard_error(a, &pairs))),
        ("pairs_known", Some(pairs.len() as f64)),
    ]
}

/// What an index means when it is negative, zero and positive.
type Readings = [String; 3];

fn variance_readings() -> Readings {
    [
        tr!("Negative, which needs predator–prey pairs: some disturbances oscillate."),
        tr!("Zero: the eigenvalues' real and imaginary parts spread equally, or not at all."),
        tr!("Positive: the eigenvalues' real parts spread more than their imaginary parts."),
    ]
}

fn epv_readings() -> Readings {
    [
        tr!("Negative: some predator and its prey would oscillate by themselves."),
        tr!("Zero: the two parts cancel, or both are 0."),
        tr!("Positive: unequal self-effects, competition and mutualism outweigh any predation."),
    ]
}

/// `gross` is the interspecific part as it would be if no products cancelled.
fn index_fact(name: &str, index: Option<Split>, gross: f64, readings: Readings, if_unknown: String) -> Fact {
    let Some(index) = index else { return Fact::new(name.into(), &None, if_unknown) };
    let is_zero = index.is_zero() || index.total().abs() <= 1e-14 * gross;
    let [negative, zero, positive] = readings;
    let reading = match index.total() {
        _ if is_zero => zero,
        total if total < 0.0 => negative,
        _ => positive,
    };
    let parts = tr!(
        "Intraspecific part {own}, interspecific part {between}.",
        own = index.intraspecific,
        between = index.interspecific
    );
    Fact::new(name.into(), &if is_zero { 0.0 } else { index.total() }, parts + " " + &reading)
}

/// Why EPV ± 1.96 SE is no 95% interval here, if it is not. docs/science.md has the measurements.
pub fn error_caveat(a: &Entries) -> Option<String> {
    let known = known_pairs(a).len();
    if known == 0 || known == pair_count(a) {
        None
    } else if a.diagonal().len() < a.size() {
        Some(tr!(
            "With self-effects missing, EPV ± 1.96 SE can hold the true value as little as 80% of the time."
        ))
    } else {
        (known < 30).then(|| {
            tr!("With so few pairs, EPV ± 1.96 SE can hold the true value as little as 85% of the time.")
        })
    }
}

fn facts(a: &Entries) -> Vec<Fact> {
    let pairs = known_pairs(a);
    let sample = tr!(
        "From {known} of {all} pairs, if the missing ones are missing at random.",
        known = pairs.len(),
        all = pair_count(a)
    );
    let gross: f64 = pairs.iter().map(|pair| pair.variance.interspecific.abs()).sum();
    vec![
        index_fact(
            "var(λ)",
            eigenvalue_variance(a),
            2.0 * gross / a.size() as f64,
            variance_readings(),
            tr!("This needs the whole matrix, and some cells are empty or NA."),
        ),
        index_fact(
            "EPV",
            (!pairs.is_empty()).then(|| epv(&pairs)),
            gross / pairs.len() as f64,
            epv_readings(),
            tr!("No pair has all four of its cells."),
        ),
        Fact::new(
            tr!("Standard error of EPV"),
            &epv_standard_error(a, &pairs),
            sentences([Some(sample), error_caveat(a)]),
        ),
    ]
}

fn pair_table(pairs: &[KnownPair]) -> Table {
    let kinds = [
        (Interaction::Competition, tr!("Competition (−, −)")),
        (Interaction::Predation, tr!("Predation (+, −)")),
        (Interaction::Mutualism, tr!("Mutualism (+, +)")),
        (Interaction::OneWay, tr!("One-way")),
        (Interaction::None, tr!("None")),
    ];
    let of = |kind: Interaction| pairs.iter().filter(move |pair| pair.interaction == kind);
    let summed = |kind: Interaction| of(kind).map(|pair| pair.variance.interspecific).sum::<f64>();
    Table::default()
        .text(&tr!("Type"), kinds.iter().map(|kind| kind.1.clone()))
        .number(&tr!("Pairs"), kinds.iter().map(|kind| of(kind.0).count() as f64))
        .number(&tr!("Mean aᵢⱼaⱼᵢ"), kinds.iter().map(|kind| summed(kind.0) / of(kind.0).count() as f64))
        .number(&tr!("Adds to EPV"), kinds.iter().map(|kind| summed(kind.0) / pairs.len() as f64))
}

fn sampling(s: &Sampled, mut pairs: Vec<KnownPair>) -> Panel {
    let (whole, error, all) = (epv(&pairs).total(), pair_sampling_error(&pairs, pairs.len()), pairs.len());
    Stream::new(s.seed, &[2]).shuffle(&mut pairs);
    let (mut sum, mut path) = (0.0, Vec::<[f64; 2]>::new());
    for (pair, count) in pairs.iter().zip(1..) {
        sum += pair.variance.total();
        if count == all || path.last().is_none_or(|last| count as f64 > 1.03 * last[0]) {
            path.push([count as f64, sum / count as f64]);
        }
    }
    let band =
        path.iter().map(|[count, _]| [-Z_95, Z_95].map(|z| whole + z * error(*count as usize))).collect();
    let expected = Layer::line(
        tr!("EPV ± 1.96 SE"),
        Ink::Series(0),
        path.iter().map(|[count, _]| [*count, whole]).collect(),
    )
    .intervals(band);
    let layers = vec![expected.dash(Dash::Dashed), Layer::line(tr!("One sample"), Ink::Series(1), path)];
    let caption = match all {
        0 => tr!("No pair has all four of its cells."),
        _ => tr!(
            "The estimate narrows on {whole} as pairs are drawn at random from the {all} known.",
            whole,
            all
        ),
    };
    Panel::plot(
        "sampling",
        tr!("Sampling pairs"),
        caption,
        Plot::new(Axis::new(tr!("Pairs sampled")).whole().log(all > 100), Axis::new("EPV"), layers),
    )
}

/// Both indices, for sets of species at the given x positions.
fn both_indices(sets: &[(f64, Sums)], draw: fn(String, usize, Vec<[f64; 2]>) -> Layer) -> Vec<Layer> {
    let of = |index: fn(Sums) -> f64| sets.iter().map(|&(x, sums)| [x, index(sums)]).collect();
    vec![
        draw("var(λ)".into(), 0, of(|sums| sums.eigenvalue_variance().total())),
        draw("EPV".into(), 1, of(Sums::epv)),
    ]
}

fn building(s: &Sampled, a: &Matrix) -> Panel {
    let mut order: Vec<usize> = (0..a.nrows()).collect();
    if s.order == Order::Random {
        Stream::new(s.seed, &[3]).shuffle(&mut order);
    }
    let (mut sums, mut sets) = (Sums::default(), Vec::new());
    for (place, &species) in order.iter().enumerate() {
        sums = sums.changed(a, species, order[..place].iter().copied(), 1.0);
        sets.extend((place > 0).then_some((place as f64 + 1.0, sums)));
    }
    let layers = both_indices(&sets, |name, index, points| {
        let radius = if points.len() > 40 { 1.0 } else { 3.2 };
        Layer::line(name, Ink::Series(index), points).marker(Shape::nth(index), radius)
    });
    let caption = tr!(
        "Read rightwards to add species, and leftwards to remove them. var(λ) sums each species' interactions, and EPV averages them."
    );
    Panel::plot(
        "building",
        tr!("Adding species"),
        caption,
        Plot::new(Axis::new(tr!("Species included")).whole(), Axis::new(tr!("Index")).including(0.0), layers),
    )
}

fn removal(community: &Community, a: &Matrix) -> Panel {
    let (size, title) = (community.size(), tr!("Removing one species"));
    let whole = Sums::of_all(a);
    let without =
        |species: usize| whole.changed(a, species, (0..size).filter(|&other| other != species), -1.0);
    let sets: Vec<(f64, Sums)> = (0..size).map(|species| (species as f64 + 1.0, without(species))).collect();
    let change = |species: usize| {
        (sets[species].1.eigenvalue_variance().total() - whole.eigenvalue_variance().total()).abs()
    };
    let Some(most) = (0..size).max_by_key(|&species| change(species).to_bits()).filter(|_| size > 2) else {
        return Panel::new("removal", title, tr!("This needs at least 3 species."), Body::Empty);
    };
    let mut layers = both_indices(&sets, |name, index, points| {
        Layer::points(name, Ink::Series(index), Shape::nth(index), points)
    });
    layers.push(Layer::level(tr!("All present"), Ink::Series(0), whole.eigenvalue_variance().total()));
    layers.push(Layer::level(String::new(), Ink::Series(1), whole.epv()));
    let Split { intraspecific, interspecific } = whole.eigenvalue_variance();
    let rounding = 1e-12 * (intraspecific + interspecific.abs() + change(most));
    let caption = match (0..size).filter(|&species| change(species) >= change(most) - rounding).count() {
        1 => tr!(
            "Losing {name} changes var(λ) most. The other entries are held as they are.",
            name = quoted(&community.names[most])
        ),
        tied => tr!(
            "{tied} species tie for the largest change in var(λ). The other entries are held as they are.",
            tied
        ),
    };
    Panel::plot(
        "removal",
        title,
        caption,
        Plot::new(
            Axis::named(tr!("Species removed"), community.names.clone()),
            Axis::new(tr!("Index")).including(0.0),
            layers,
        ),
    )
}

fn jorgensen(s: &Sampled, community: &Community, report: &mut Report) -> Result<(), Error> {
    let (a, pairs) = (&community.matrix, known_pairs(&community.matrix));
    let caption = tr!("A pair counts by the product of its two effects, so one-way links add nothing.");
    report.panels.extend([
        Panel::new("variances", tr!("Variance of the eigenvalues"), String::new(), Body::Facts(facts(a))),
        Panel::new("pairs", tr!("Pairs by type"), caption, Body::Table(pair_table(&pairs))),
        sampling(s, pairs),
    ]);
    report.panels.extend(match a.whole() {
        Some(a) => [building(s, &a), removal(community, &a)],
        None => [
            needs_whole("building", tr!("Adding species")),
            needs_whole("removal", tr!("Removing one species")),
        ],
    });
    Ok(())
}
