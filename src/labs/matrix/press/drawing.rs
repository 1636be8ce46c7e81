//! One press on a drawing of the network, and all presses as heatmaps.

use std::f64::consts::TAU;

use super::{
    pressed::{Look, Pressed},
    words,
};
use crate::{
    labs::matrix::params::key,
    numeric::{
        dense::{largest, matrix},
        statistics::descending,
    },
    report::{
        Axis, Body, Dash, Ink, Layer, Mark, Network, Node, Palette, Panel, Picker, Plot, Point, Scale, Shape,
        Tie, TieKind, Warp, or_gap,
    },
    study::figures::matrix_heatmap,
    text::{percent, query, sentences},
};

/// Beyond these, the strongest, ties would hide the species.
const MOST_TIES: usize = 36;
/// A larger heatmap has no room for a sign in each cell, and is too fine to click.
const MOST_SIGNED: usize = 10;
const MOST_CLICKED: usize = 100;
/// As in the heatmaps, where red is up and blue is down.
const GAINS: Ink = Ink::Series(1);
const LOSES: Ink = Ink::Series(0);

fn link(name: &str) -> String {
    query(&[(key!(press), name)])
}

/// Round a circle, from the top.
fn place(species: usize, size: usize) -> Point {
    let angle = TAU * species as f64 / size as f64 + if size == 2 { -TAU / 4.0 } else { 0.0 };
    [0.5 + 0.42 * libm::sin(angle), 0.5 + 0.48 * libm::cos(angle)]
}

fn sign(value: f64, is_opposite: bool) -> String {
    let sign = if value > 0.0 {
        "+"
    } else if value < 0.0 {
        "−"
    } else {
        "0"
    };
    format!("{sign}{}", if is_opposite { "!" } else { "" })
}

/// The strongest direct effects, and first those of the pressed species. Also how many there are in all.
fn ties(pressed: &Pressed, of: usize) -> (Vec<Tie>, usize) {
    let size = pressed.size();
    let is_link = |cell: &usize| cell / size != cell % size && pressed.reading.effects[*cell] != 0.0;
    let links = Vec::from_iter((0..size * size).filter(is_link));
    let strongest = largest(&Vec::from_iter(links.iter().map(|&cell| pressed.reading.effects[cell])));
    let tie = |cell: usize| {
        let value = pressed.reading.effects[cell];
        let kind = if value > 0.0 { TieKind::Helps } else { TieKind::Harms };
        Tie { from: cell / size, to: cell % size, kind, value, weight: (value.abs() / strongest).sqrt() }
    };
    let ranks = Vec::from_iter(links.iter().map(|&cell| tie(cell).weight + f64::from(cell / size == of)));
    let mut is_kept = vec![false; links.len()];
    descending(&ranks).into_iter().take(MOST_TIES).for_each(|place| is_kept[place] = true);
    (
        links.iter().zip(is_kept).filter(|(_, is_kept)| *is_kept).map(|(&cell, _)| tie(cell)).collect(),
        links.len(),
    )
}

pub fn network(pressed: &Pressed, look: &Look) -> Panel {
    let (names, size) = (&pressed.reading.names, pressed.size());
    let of = look.species(names);
    let responses =
        Vec::from_iter((0..size).map(|on| or_gap(pressed.response(on, of).map(|each| look.signed(each)))));
    let most = largest(&responses);
    let node = |on: usize| Node {
        // Among many species a label is cut short, and the title names the pressed one.
        name: if on == of && size <= MOST_SIGNED {
            tr!("{name} (pressed)", name = names[on])
        } else {
            names[on].clone()
        },
        icon: if most.is_nan() || size > 30 {
            String::new()
        } else {
            sign(responses[on], pressed.is_opposite(on, of))
        },
        at: place(on, size),
        abundance: responses[on],
        fullness: if most > 0.0 { 0.15 + 0.85 * responses[on].abs() / most } else { 0.3 },
        ink: if responses[on] > 0.0 {
            GAINS
        } else if responses[on] < 0.0 {
            LOSES
        } else {
            Ink::Muted
        },
    };
    let (ties, links) = ties(pressed, of);
    let caption = sentences([
        Some(pressed.reading.obstacle.clone().unwrap_or_else(|| words::outcome(pressed, look))),
        (links > ties.len())
            .then(|| tr!("Of {links} direct effects, {drawn} are drawn.", links, drawn = ties.len())),
    ]);
    let key = |name: String, ink: Ink| {
        Layer::points(name, ink, Shape::Dot, Vec::new()).marker(Shape::Dot, 4.5).in_legend(most > 0.0)
    };
    let has = |kind: TieKind| ties.iter().any(|tie| tie.kind == kind);
    let layers = vec![
        key(tr!("Gains"), GAINS),
        key(tr!("Loses"), LOSES),
        Layer::line(tr!("Helps"), Ink::Muted, Vec::new()).dash(Dash::Dotted).in_legend(has(TieKind::Helps)),
        Layer::line(tr!("Harms"), Ink::Muted, Vec::new()).dash(Dash::Dashed).in_legend(has(TieKind::Harms)),
        // Draws nothing, and makes each disc a target.
        Layer::new(String::new(), Mark::Points, Ink::Text, (0..size).map(|on| place(on, size)).collect())
            .labels(names.clone())
            .links(names.iter().map(|name| link(name)).collect()),
    ];
    let quantities = Some([tr!("Response"), tr!("Direct effect")]);
    let network = Network { nodes: (0..size).map(node).collect(), ties, quantities, ..Network::default() };
    let [x, y] = [(); 2].map(|()| Axis::new("").range([0.0, 1.0]));
    let mut panel = Panel::plot(
        "network",
        words::title(pressed, look),
        caption,
        Plot { network: Some(network), ..Plot::new(x, y, layers) },
    );
    let options = names.iter().map(|name| (name.as_str(), name.clone()));
    panel.pickers.push(Picker::menu(tr!("Species"), key!(press), options, &names[of]));
    panel
}

/// A heatmap with a column for each press. The chosen one is outlined, and a click chooses another.
fn heatmap(
    pressed: &Pressed,
    look: &Look,
    label: String,
    value: &dyn Fn(usize, usize) -> Option<f64>,
) -> Plot {
    let (names, size) = (&pressed.reading.names, pressed.size());
    let mut plot = matrix_heatmap(&matrix(size, &|on, of| or_gap(value(on, of))), names, label);
    plot.x.label = if look.is_removal() { tr!("Species removed") } else { tr!("Species added") };
    plot.y.label = tr!("Species that responds");
    if let Some(field) = plot.field.as_mut().filter(|_| size <= MOST_CLICKED) {
        let links = Vec::from_iter(names.iter().map(|name| link(name)));
        field.links = (0..size * size).map(|cell| links[cell % size].clone()).collect();
    }
    let (left, bottom) = (look.species(names) as f64 + 0.5, size as f64 + 0.5);
    let outline = vec![[left, 0.5], [left + 1.0, 0.5], [left + 1.0, bottom], [left, bottom], [left, 0.5]];
    plot.layers.push(Layer::line(String::new(), Ink::Text, outline).width(2.0).guide());
    plot
}

/// Each cell's row and column, and its middle.
fn cells(size: usize) -> impl Iterator<Item = (usize, usize, Point)> {
    (0..size * size)
        .map(move |cell| (cell / size, cell % size, [(cell % size + 1) as f64, (cell / size + 1) as f64]))
}

pub fn responses(pressed: &Pressed, look: &Look) -> Panel {
    let (title, size) = (tr!("Every press"), pressed.size());
    if pressed.reading.obstacle.is_some() {
        let caption = tr!(
            "The responses need a stable equilibrium. What the signs alone imply is worked out all the same."
        );
        return Panel::new("responses", title, caption, Body::Empty);
    }
    let response = |on: usize, of: usize| Some(look.signed(pressed.response(on, of)?));
    let mut plot = heatmap(pressed, look, tr!("Response"), &response);
    let opposite =
        Vec::from_iter(cells(size).filter(|&(on, of, _)| pressed.is_opposite(on, of)).map(|(.., at)| at));
    let count = opposite.len();
    if size <= MOST_SIGNED {
        let signs =
            cells(size).map(|(on, of, _)| sign(or_gap(response(on, of)), pressed.is_opposite(on, of)));
        plot.layers.push(Layer::new(
            String::new(),
            Mark::Words(signs.collect()),
            Ink::Text,
            cells(size).map(|(.., at)| at).collect(),
        ));
    } else if size <= MOST_CLICKED {
        let name = tr!("Opposite to the direct effect");
        plot.layers.push(
            Layer::points(name, Ink::Text, Shape::Speck, opposite)
                .marker(Shape::Speck, (40.0 / size as f64).min(2.0)),
        );
    }
    let caption = match count {
        0 => tr!("No response is opposite to its direct effect."),
        _ if size <= MOST_SIGNED => {
            tr!("Responses that are opposite to the direct effect, marked with “!”: {count}.", count)
        }
        _ => tr!("Responses that are opposite to the direct effect: {count}.", count),
    };
    Panel::plot("responses", title, caption, plot)
}

pub fn signs(pressed: &Pressed, look: &Look) -> Panel {
    let (title, tally) = (tr!("If only the signs are known"), &pressed.tally);
    if tally.stable == 0 {
        return Panel::new(
            "signs",
            title,
            words::scarcity(pressed).unwrap_or_else(|| tr!("Computing…")),
            Body::Empty,
        );
    }
    let label = tr!("Draws in which it gains (%)");
    let mut plot = heatmap(pressed, look, label.clone(), &|on, of| words::gains(pressed, look, on, of));
    plot.field.iter_mut().for_each(|field| {
        field.scale = Scale::new(label.clone(), Palette::Diverging, Warp::Linear, [0.0, 100.0])
    });
    let has_blanks = cells(pressed.size()).any(|(on, of, _)| words::gains(pressed, look, on, of).is_none());
    if pressed.size() <= MOST_SIGNED {
        let word = |(on, of, _)| {
            words::gains(pressed, look, on, of)
                .map_or("·".into(), |share| (share.round() as usize).to_string())
        };
        let points = cells(pressed.size()).map(|(.., at)| at).collect();
        plot.layers.push(Layer::new(
            String::new(),
            Mark::Words(cells(pressed.size()).map(word).collect()),
            Ink::Text,
            points,
        ));
    }
    let caption = sentences([
        words::scarcity(pressed).or_else(|| {
            let share = percent(tally.stable as f64 / tally.draws as f64);
            Some(tr!(
                "Of {draws} matrices with these signs and random strengths, {share} are stable.",
                draws = tally.draws,
                share
            ))
        }),
        Some(tr!("Where a cell is near 50, the signs do not decide who gains.")),
        has_blanks.then(|| tr!("A cell without a value cannot respond at all.")),
    ]);
    Panel::plot("signs", title, caption, plot)
}
