//! The paper's special cases: symmetric pairs (Figs. 3 and 4) and α₁₂ + α₂₁ = 1 (Fig. 6).

use super::{model::Model, params::key};
use crate::{
    Table,
    ecology::{
        matrix::Time,
        pair::{Environment, Moments, Pair, response_and_self_terms, simulate},
    },
    numeric::spaced,
    report::{Axis, Dash, Field, GAP, Ink, Layer, Palette, Panel, Plot, Report, Scale, Shape, Warp, or_gap},
    study::{Planned, single::Single},
};

part! { Symmetric { r, model: Model } }
part! { Terms { a12, r } }

pub fn plan_symmetric(s: Symmetric) -> Planned {
    Single::task(1e-7 * s.model.effort(), move |_| symmetric(s.model, s.r))
}

pub fn plan_terms(s: Terms) -> Planned {
    Single::task(0.01, move |_| terms(s.a12, s.r))
}

fn symmetric(model: Model, current_r: f64) -> Report {
    let Model { pair, noise, weights, seed, steps, .. } = model;
    let predict = |pair: Pair| pair.predict(&noise);
    let theory: Vec<(f64, Option<Moments>)> =
        spaced(0.0, 0.99, 100).map(|a| (a, predict(Pair { alpha: [a; 2], ..pair }))).collect();
    let alphas: Vec<[f64; 2]> = (0..10).map(|tenths| [f64::from(tenths) / 10.0; 2]).collect();
    let fates = simulate(&pair, &alphas, Environment::new(&pair, &noise, seed, 0), steps);
    let surviving = alphas.iter().zip(&fates).filter(|(_, fate)| !fate.any_extinct());
    let runs: Vec<(f64, Option<Moments>)> =
        surviving.map(|(alpha, fate)| (alpha[0], Some(fate.moments))).collect();

    let [first, _, total] = model.quantities();
    let against_alpha = |id: &str, statistic: String, of: fn(&Moments, [f64; 2]) -> f64| {
        let of = |moments: &Option<Moments>, weights| moments.map(|moments| of(&moments, weights));
        let mut layers = Vec::new();
        for ((weights, name), ink, dash, shape) in [
            (&total, Ink::Text, Dash::Solid, Shape::Ring),
            (&first, Ink::Series(0), Dash::Dashed, Shape::Cross),
        ] {
            let points = |rows: &[(f64, Option<Moments>)]| {
                rows.iter().map(|(alpha, moments)| [*alpha, or_gap(of(moments, *weights))]).collect()
            };
            layers.push(Layer::line(name.clone(), ink, points(&theory)).dash(dash));
            layers.push(Layer::points(tr!("Simulated"), ink, shape, points(&runs)));
        }
        let mut y = Axis::new(statistic.clone()).including(0.0);

        let [weak, strong] = [0, 90].map(|row| of(&theory[row].1, weights));
        let [alone, pressed] = [0, 90].map(|row| of(&theory[row].1, first.0));
        y.range = pressed.zip(strong).map(|(a, b)| [0.0, 1.4 * a.max(b)]).filter(|range| range[1] > 0.0);
        let finding = match strong.is_none() {
            true => tr!(
                "Theory gives a value only where the pair has a stable equilibrium, and at α = 0.9 it has none."
            ),
            false => tr!(
                "The total has {weak} at α = 0 and {strong} at 0.9; N₁ has {alone} and {pressed}.",
                weak,
                strong,
                alone,
                pressed,
            ),
        };
        let caption = finding + " " + &tr!("Markers are runs of {steps} steps.", steps);
        let plot = Plot::new(Axis::new("α₁₂ = α₂₁").range([0.0, 1.0]), y, layers);
        Panel::plot(id, tr!("{statistic} against competition", statistic), caption, plot)
    };

    let rates: Vec<[f64; 2]> = spaced(0.02, 1.98, 99)
        .map(|r| [r, or_gap(predict(Pair { r: [r; 2], ..pair }).map(|moments| moments.variance_of(weights)))])
        .collect();
    let lowest =
        rates.iter().copied().filter(|point| point[1].is_finite()).min_by(|a, b| a[1].total_cmp(&b[1]));
    let [a12, a21] = pair.alpha;
    let has_variance = rates.iter().any(|point| point[1] > 0.0);
    let caption = match lowest {
        Some(_) if !has_variance => tr!("These shocks give no variance at any growth rate."),
        Some(_) if pair.time == Time::Continuous => {
            tr!("Nothing overshoots in continuous time, so faster growth is always steadier.")
        }
        Some([r, _]) if r == rates[0][0] => {
            tr!("With these shocks the variance is least at the slowest growth drawn.")
        }
        Some([r, least]) => tr!(
            "With α₁₂ = {a12} and α₂₁ = {a21} the variance is least, {least}, at r = {r}.",
            a12,
            a21,
            least,
            r
        ),
        None => {
            tr!("With α₁₂ = {a12} and α₂₁ = {a21} no growth rate up to 2 gives stable coexistence.", a12, a21)
        }
    };
    let layers = vec![
        Layer::line(total.1.clone(), Ink::Text, rates),
        Layer::upright(tr!("Current r"), Ink::Muted, current_r),
    ];
    let by_rate = Plot::new(
        Axis::new("r").range([0.0, 2.0]),
        Axis::new(tr!("Variance")).range([0.0, 6.0 * or_gap(lowest.map(|[_, least]| least))]),
        layers,
    );

    let mut report = Report::default();
    report.panels.extend([
        against_alpha("alpha_variance", tr!("Variance"), Moments::variance_of),
        against_alpha("alpha_cv", tr!("CV"), Moments::cv_of),
        Panel::plot("rate", tr!("Variance against growth rate"), caption, by_rate),
    ]);
    let lost = alphas.len() - runs.len();
    report.notices.extend(
        (lost > 0).then(|| tr!("A species died out in {lost} of the 10 runs, which have no marker.", lost)),
    );
    let column = |weights: [f64; 2]| {
        theory.iter().map(move |(_, moments)| Some(moments.as_ref()?.variance_of(weights)))
    };
    let table = Table::default().number("alpha", theory.iter().map(|row| row.0));
    report.table("symmetric", table.number("var_biomass", column(weights)).number("var_n1", column(first.0)));
    report
}

fn terms(a12: f64, r: f64) -> Report {
    const GRID: usize = 100;
    let middle = |index: usize| (index as f64 + 0.5) / GRID as f64;
    let cells: Vec<[f64; 2]> = (0..GRID * GRID)
        .map(|cell| response_and_self_terms(middle(cell % GRID), 2.0 * middle(cell / GRID)))
        .collect();
    let defined = |a12: f64| a12 > 0.0 && a12 < 1.0 && r < 2.0;
    let at = |a12: f64| if defined(a12) { response_and_self_terms(a12, r) } else { GAP };
    let (names, here, mut report) = ([tr!("Response term"), tr!("Self term")], at(a12), Report::default());
    let alpha_axis = Axis::new("α₁₂ = 1 − α₂₁").range([0.0, 1.0]);
    let mut layers = Vec::new();
    for (which, id) in ["response", "self"].into_iter().enumerate() {
        let values: Vec<f64> = cells.iter().map(|terms| terms[which]).collect();
        let scale = Scale::fitted(
            tr!("Variance ÷ σ²"),
            [Palette::Viridis, Palette::Magma][which],
            Warp::Linear,
            &values,
            0.85,
        );
        let current = Layer::points(tr!("Current α₁₂ and r"), Ink::Overlay, Shape::Ring, vec![[a12, r]]);
        let plot = Plot::new(alpha_axis.clone(), Axis::new("r").range([0.0, 2.0]), vec![current]);
        let caption = match defined(a12) {
            true => tr!("{value} at α₁₂ = {a12} and r = {r}.", value = here[which], a12, r),
            false => tr!("No value at α₁₂ = {a12} and r = {r}.", a12, r),
        };
        let field = Field::new(GRID, values, scale).contoured();
        report.panels.push(Panel::plot(id, names[which].clone(), caption, plot.field(field).true_shape()));
        let curve = spaced(0.01, 0.99, 99).map(|a12| [a12, at(a12)[which]]).collect();
        layers.push(Layer::line(names[which].clone(), Ink::Series(which), curve).dash(Dash::nth(which + 1)));
    }
    let sum = spaced(0.01, 0.99, 99).map(|a12| [a12, at(a12)[0] + at(a12)[1]]).collect();
    layers.push(Layer::line(tr!("Sum"), Ink::Text, sum));
    let plot = Plot::new(alpha_axis, Axis::new(tr!("Variance ÷ σ²")).range([0.0, 3.0 * at(0.5)[1]]), layers);
    // The sum exceeds that of even competition just where the slow mode's |λ| exceeds the fast one's.
    let caption = match r {
        ..=1.5 => tr!(
            "At r = {r}, uneven competition raises the response term more than it lowers the self term.",
            r
        ),
        ..2.0 => tr!(
            "At r = {r}, mildly uneven competition lowers the self term more than it raises the response term.",
            r
        ),
        _ => tr!("At r = {r} the equilibrium is not stable, so there is no variance to split.", r),
    };
    report.panels.push(Panel::plot("terms", tr!("Both terms and their sum"), caption, plot));
    report.numbers(&[("response_term", here[0]), ("self_term", here[1])]);
    report.notices.push(tr!(
        "This split holds in discrete time when α₁₂ + α₂₁ = 1, for α₁₂ between 0 and 1 and r below 2, with equal species and independent shocks. Only α₁₂ and r change it."
    ));
    report
}
