//! Where the fit lies, how far it could be from there, and the way on to the other labs.

use super::{
    comparison::{Strain, strains},
    estimates::{Coefficient, Estimates, Range},
    verdict,
};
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
    },
    numeric::{
        dense::matrix,
        square,
        statistics::{extent, quantiles},
    },
    report::{Axis, Body, Field, Ink, Layer, Palette, Panel, Plot, Point, Scale, Shape, Warp, or_gap},
    study::figures::{COLOUR_CAP, matrix_heatmap, region, region_names},
    text::{exact, query, quoted, rounded, sentences, stubs},
};

const GRID: usize = 110;
/// Of several fits together.
const MOST_SPECKS: usize = 6000;
const MOST_NAMED: usize = 8;
/// Enough to repeat a fit's variance to the digits that the page shows.
const DIGITS: usize = 5;

fn written(value: f64) -> String {
    exact(rounded(value, DIGITS))
}

/// Shocks of a hundredth of the smaller K: large enough to see, and too small to wipe a species out.
fn shock_variance(pair: &Pair) -> f64 {
    rounded(square(0.01 * pair.k[0].min(pair.k[1])), 1).min(1e12)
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

fn variance_map(pair: &Pair, names: &[String], cloud: &[Point]) -> Plot {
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
        cells.iter().map(|cell| or_gap(cell.predict(&noise).map(|moments| moments.variance_of([1.0; 2])))),
    );
    let scale =
        Scale::fitted(tr!("Biomass variance ÷ σ²"), Palette::Viridis, Warp::Valley, &values, COLOUR_CAP);
    let mut regions = region_names();
    for (region, name) in regions.iter_mut().zip(stubs(names, 16)) {
        *region = tr!("{name} wins", name);
    }
    let field = Field::new(GRID, values, scale).regions(cells.iter().map(region).collect(), regions);
    let field = Field { unlabelled: region(pair), ..field };
    Plot::new(Axis::new("α₁₂").range(window[0]), Axis::new("α₂₁").range(window[1]), Vec::new())
        .field(field)
        .true_shape()
}

fn specks(name: String, ink: Ink, points: Vec<Point>) -> Layer {
    Layer::points(name, ink, Shape::Speck, points).marker(Shape::Speck, 1.2).opacity(0.7)
}

/// The bootstrap's fits, over those of the wider bootstrap if there is one, and the fit itself.
fn marks(estimates: &Estimates, place: fn(&Coefficients) -> Point, ink: Ink, supposed: f64) -> Vec<Layer> {
    let cloud = |range: Range| estimates.refits(range).map(place).collect();
    let wide = estimates
        .has_wide_range()
        .then(|| specks(tr!("If jars differ by {supposed}%", supposed), Ink::Series(3), cloud(Range::Wide)));
    let best = Layer::points(tr!("Fit"), ink, Shape::Ring, vec![place(&estimates.fitted.coefficients)]);
    wide.into_iter()
        .chain([
            specks(tr!("Bootstrap"), Ink::Series(1), cloud(Range::Measured)),
            best.marker(Shape::Ring, 4.5),
        ])
        .collect()
}

fn alphas(fit: &Coefficients) -> Point {
    [fit.alpha(0, 1), fit.alpha(1, 0)]
}

fn of_pair(estimates: &Estimates, supposed: f64, truth: Option<&Pair>) -> Panel {
    let fit = &estimates.fitted.coefficients;
    let pair =
        Pair { alpha: alphas(fit), r: [fit.r[0], fit.r[1]], k: [fit.k[0], fit.k[1]], time: Time::Continuous };
    let cloud = Vec::from_iter(estimates.refits(Range::Wide).map(alphas));
    let mut plot = variance_map(&pair, &estimates.fitted.species, &cloud);
    plot.layers.extend(marks(estimates, alphas, Ink::Overlay, supposed));
    plot.layers.extend(
        truth.map(|truth| Layer::points(tr!("True"), Ink::Overlay, Shape::Diamond, vec![truth.alpha])),
    );
    let link = pair_link(&pair);
    let caption = sentences([
        Some(verdict::sentence(estimates, supposed)),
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

fn rate_and_capacity(per: &str, layers: Vec<Layer>) -> Panel {
    let mut plot = Plot::new(
        Axis::new(tr!("r, growth rate ({per})", per)),
        Axis::new(tr!("K, carrying capacity")),
        layers,
    );
    plot.y.range = trimmed_range(&plot, 1);
    Panel::plot(
        "cloud",
        tr!("r and K"),
        tr!("Each speck is a fit that the counts could as well have given."),
        plot,
    )
}

/// A range that leaves out each cloud's wildest fits, which would squeeze the rest into a line.
fn trimmed_range(plot: &Plot, dimension: usize) -> Option<[f64; 2]> {
    let ends = |layer: &Layer| {
        let values = layer.points.iter().map(|point| point[dimension]).filter(|value| value.is_finite());
        quantiles(&Vec::from_iter(values), [0.01, 0.99])
    };
    let [from, to] = extent(plot.layers.iter().flat_map(ends)).filter(|[from, to]| from < to)?;
    Some([from - 0.1 * (to - from), to + 0.1 * (to - from)])
}

/// A cloud and a marker for each of several fits, which are named in the legend if they are few.
fn overlaid(clouds: Vec<(String, Point, Vec<Point>)>) -> Vec<Layer> {
    let (mut under, mut over, count) = (Vec::new(), Vec::new(), clouds.len());
    for (index, (name, best, mut cloud)) in clouds.into_iter().enumerate() {
        cloud.truncate(MOST_SPECKS / count);
        under.push(
            specks(tr!("{name}, bootstrap", name), Ink::Series(index), cloud).opacity(0.3).in_legend(false),
        );
        let marker = Layer::points(name, Ink::Series(index), Shape::nth(index), vec![best]);
        over.push(marker.marker(Shape::nth(index), 4.5).in_legend(count <= MOST_NAMED));
    }
    under.into_iter().chain(over).collect()
}

fn of_strains(all: &[Estimates], per: &str) -> Panel {
    let cloud = |strain: Strain| {
        let (estimates, species) = (strain.estimates, strain.species);
        let best = [Coefficient::R(species), Coefficient::K(species)]
            .map(|each| or_gap(estimates.interval(each, Range::Wide).map(|wide| wide.estimate)));
        let refits = estimates.refits(Range::Wide).filter(|_| !(best[0] + best[1]).is_nan());
        (strain.name, best, refits.map(|each| [each.r[species], each.k[species]]).collect())
    };
    rate_and_capacity(per, overlaid(strains(all).into_iter().map(cloud).collect()))
}

/// Fits of a pair each, as under several treatments.
fn of_pairs(pairs: &[&Estimates]) -> Panel {
    let cloud = |each: &&Estimates| {
        (
            each.fitted.label.clone(),
            alphas(&each.fitted.coefficients),
            each.refits(Range::Wide).map(alphas).collect(),
        )
    };
    let mut plot = Plot::new(Axis::new("α₁₂"), Axis::new("α₂₁"), overlaid(pairs.iter().map(cloud).collect()));
    (plot.x.range, plot.y.range) = (trimmed_range(&plot, 0), trimmed_range(&plot, 1));
    let verdicts = pairs.iter().take(MOST_NAMED).map(|each| {
        Some(tr!("{name}: {verdict}.", name = quoted(&each.fitted.label), verdict = verdict::in_brief(each)))
    });
    let lone = pairs.iter().any(|each| !each.fitted.lone_jars.is_empty()).then(verdict::lone_jars);
    Panel::plot("cloud", tr!("Competition"), sentences(verdicts.chain([lone])), plot)
}

fn of_several(estimates: &Estimates, supposed: f64) -> Panel {
    let (fit, names) = (&estimates.fitted.coefficients, &estimates.fitted.species);
    let alpha = matrix(names.len(), &|on, of| rounded(fit.alpha(on, of), DIGITS));
    let list = |values: &[f64]| Vec::from_iter(values.iter().map(|&value| written(value))).join(",");

    let rates = query(&[("r", &list(&fit.r)), ("k", &list(&fit.k))]);
    let link = format!("lab=matrix&kind=competition&{rates}&{}", link_keys(names.clone(), &alpha));
    let plot = matrix_heatmap(&alpha, names, "α".into());
    Panel::plot("cloud", tr!("Competition"), verdict::sentence(estimates, supposed), plot)
        .action(tr!("Open in the matrix lab"), link)
}

/// `supposed` is how much lone jars may differ, in per cent. `truth` is what the only fit's counts were made with.
pub fn panel(all: &[Estimates], per: &str, supposed: f64, truth: Option<&Pair>) -> Panel {
    let pairs = Vec::from_iter(all.iter().filter(|each| each.size() == 2 && each.is_whole()));
    let has_both = |strain: &Strain| {
        strain.estimates.interval(Coefficient::K(strain.species), Range::Measured).is_some()
    };
    match all {
        [only] if only.is_whole() => match only.size() {
            1 => rate_and_capacity(per, marks(only, |each| [each.r[0], each.k[0]], Ink::Text, supposed)),
            2 => of_pair(only, supposed, truth),
            _ => of_several(only, supposed),
        },
        _ if !pairs.is_empty() => of_pairs(&pairs),
        _ if (all.len() > 1 || !all[0].fitted.has_mixture) && strains(all).iter().any(has_both) => {
            of_strains(all, per)
        }
        _ => {
            let caption = tr!("The counts do not fix every parameter, so the fit has no place on the map.");
            Panel::new("cloud", tr!("On the map"), caption, Body::Empty)
        }
    }
}
