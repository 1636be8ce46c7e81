//! Where the fit lies, how far it could be from there, and the way on to the other labs.

use super::estimates::{Estimates, is_revealed};
use crate::{
    Choice,
    ecology::{
        growth::Coefficients,
        matrix::Time,
        pair::{Noise, Pair},
    },
    labs::{
        matrix::link_keys,
        pair::{ALPHA, CAPACITY, RATE},
        series::examples::CULTURED,
    },
    numeric::{dense::matrix, square, statistics::quantiles},
    report::{Axis, Body, Field, Ink, Layer, Palette, Panel, Plot, Point, Scale, Shape, Warp},
    scenario::Scenario,
    study::figures::{COLOUR_CAP, matrix_heatmap, region, region_names},
    text::{exact, percent, query, rounded, sentences},
};

const GRID: usize = 110;
/// Enough to repeat a fit's variance to the digits that the page shows.
const DIGITS: usize = 5;

fn written(value: f64) -> String {
    exact(rounded(value, DIGITS))
}

/// Shocks of a hundredth of the smaller K: large enough to see, and too small to wipe a species out.
fn shock_variance(pair: &Pair) -> f64 {
    rounded(square(0.01 * pair.k[0].min(pair.k[1])), 1).min(1e12)
}

fn coexistence(estimates: &Estimates) -> Option<String> {
    let share = Some(estimates.coexist_share()).filter(|share| !share.is_nan())?;
    Some(tr!("The species coexist in {share} of the bootstrap's fits.", share = percent(share)))
}

/// `None` if the two-species lab does not take such values.
fn pair_link(pair: &Pair) -> Option<String> {
    let given =
        [(["a12", "a21"], pair.alpha, ALPHA), (["r1", "r2"], pair.r, RATE), (["k1", "k2"], pair.k, CAPACITY)];
    let mut link = "lab=pair&time=continuous".to_owned();
    for (keys, values, [least, most]) in given {
        for (key, value) in keys.into_iter().zip(values) {
            link +=
                &(least..=most).contains(&value).then(|| format!("&{}", query(&[(key, &written(value))])))?;
        }
    }
    Some(link)
}

fn variance_map(pair: &Pair, cloud: &[Point]) -> Plot {
    let window = [0, 1].map(|i| {
        let [low, high] = quantiles(
            &Vec::from_iter(cloud.iter().map(|point| point[i]).filter(|alpha| alpha.is_finite())),
            [0.02, 0.98],
        );
        // Beyond this α the species is excluded.
        let limit = pair.k[i] / pair.k[1 - i];
        let from = (1.2 * low.max(-3.0 * limit).min(pair.alpha[i])).min(0.0);
        [from, (1.2 * high.min(6.0 * limit).max(pair.alpha[i])).max(1.4 * limit)]
    });
    let middle = |axis: usize, cell: usize| {
        window[axis][0] + (cell as f64 + 0.5) / GRID as f64 * (window[axis][1] - window[axis][0])
    };
    let cells = Vec::from_iter(
        (0..GRID * GRID)
            .map(|cell| Pair { alpha: [middle(0, cell % GRID), middle(1, cell / GRID)], ..*pair }),
    );
    let noise = Noise { variance: 1.0, ..Noise::NONE };
    let values = Vec::from_iter(
        cells
            .iter()
            .map(|cell| cell.predict(&noise).map_or(f64::NAN, |moments| moments.variance_of([1.0; 2]))),
    );
    let scale =
        Scale::fitted(tr!("Biomass variance ÷ σ²"), Palette::Viridis, Warp::Valley, &values, COLOUR_CAP);
    let field = Field::new(GRID, values, scale).regions(cells.iter().map(region).collect(), region_names());
    let field = Field { unlabelled: region(pair), ..field };
    Plot::new(Axis::new("α₁₂").range(window[0]), Axis::new("α₂₁").range(window[1]), Vec::new())
        .field(field)
        .true_shape()
}

fn marks(cloud: Vec<Point>, best: Point, ink: Ink) -> [Layer; 2] {
    [
        Layer::points(tr!("Bootstrap"), Ink::Series(1), Shape::Speck, cloud)
            .marker(Shape::Speck, 1.2)
            .opacity(0.7),
        Layer::points(tr!("Fit"), ink, Shape::Ring, vec![best]).marker(Shape::Ring, 4.5),
    ]
}

fn of_pair(s: &Scenario, estimates: &Estimates) -> Panel {
    let alphas = |each: &Coefficients| [each.alpha(0, 1), each.alpha(1, 0)];
    let fit = &estimates.fitted.coefficients;
    let pair =
        Pair { alpha: alphas(fit), r: [fit.r[0], fit.r[1]], k: [fit.k[0], fit.k[1]], time: Time::Continuous };
    let cloud = Vec::from_iter(estimates.replicates.iter().map(|each| alphas(each)));
    let mut plot = variance_map(&pair, &cloud);
    plot.layers.extend(marks(cloud, pair.alpha, Ink::Overlay));
    plot.layers.extend(
        is_revealed(s)
            .then(|| Layer::points(tr!("True"), Ink::Overlay, Shape::Diamond, vec![CULTURED.alpha])),
    );
    let link = pair_link(&pair);
    let outcome =
        region(&pair).checked_sub(1).map(|region| region_names().swap_remove(region.into()).to_lowercase());
    let caption = sentences([
        outcome.map(|outcome| tr!("At the best fit: {outcome}.", outcome)),
        coexistence(estimates),
        link.is_none().then(|| {
            tr!("These values are beyond the two-species lab's ranges; other units may bring them in.")
        }),
    ]);
    let mut panel = Panel::plot("cloud", tr!("On the map"), caption, plot);
    panel.actions.extend(link.iter().flat_map(|link| {
        [
            Choice { label: tr!("Who wins?"), link: format!("{link}&view=outcomes") },
            Choice {
                label: tr!("How steady?"),
                link: format!("{link}&{}", query(&[("var", &exact(shock_variance(&pair)))])),
            },
        ]
    }));
    panel
}

fn of_one(estimates: &Estimates) -> Panel {
    let place = |each: &Coefficients| [each.r[0], each.k[0]];
    let layers = marks(
        estimates.replicates.iter().map(|each| place(each)).collect(),
        place(&estimates.fitted.coefficients),
        Ink::Text,
    );
    let plot =
        Plot::new(Axis::new(tr!("r, growth rate")), Axis::new(tr!("K, carrying capacity")), layers.into());
    Panel::plot(
        "cloud",
        tr!("r and K"),
        tr!("Each dot is a fit that the counts could as well have given."),
        plot,
    )
}

fn of_several(estimates: &Estimates) -> Panel {
    let (fit, names) = (&estimates.fitted.coefficients, &estimates.fitted.species);
    let alpha = matrix(names.len(), &|on, of| rounded(fit.alpha(on, of), DIGITS));
    let list = |values: &[f64]| Vec::from_iter(values.iter().map(|&value| written(value))).join(",");

    let rates = query(&[("r", &list(&fit.r)), ("k", &list(&fit.k))]);
    let link = format!("lab=matrix&kind=competition&{rates}&{}", link_keys(names.clone(), &alpha));
    let plot = matrix_heatmap(&alpha, names, "α".into());
    Panel::plot("cloud", tr!("Competition"), coexistence(estimates).unwrap_or_default(), plot)
        .action(tr!("Open in the matrix lab"), link)
}

pub fn panel(s: &Scenario, estimates: &Estimates) -> Panel {
    match estimates.size() {
        _ if !estimates.is_whole() => {
            let caption = tr!("The counts do not fix every parameter, so the fit has no place on the map.");
            Panel::new("cloud", tr!("On the map"), caption, Body::Empty)
        }
        1 => of_one(estimates),
        2 => of_pair(s, estimates),
        _ => of_several(estimates),
    }
}
