//! The whole phase plane, as a textbook draws it.

use crate::{
    ecology::pair::{Alone, Pair, Path, Regime},
    labs::pair::{
        model::MOST_TRAILS,
        params::{ALPHA, CAPACITY},
        phase::isocline_name,
    },
    report::{Axis, Dash, GAP, Gesture, Grip, Ink, Layer, Mark, Panel, Plot, Point, Setting, Shape},
    text::{exact, rounded},
};

const ARROWS_A_SIDE: usize = 13;
const OWN_LABELS: [&str; 2] = ["K₁", "K₂"];
const RIVAL_LABELS: [&str; 2] = ["K₁/α₁₂", "K₂/α₂₁"];

/// How many of its rival it takes to stop `species` growing; infinite if no number does.
fn rival_intercept(pair: &Pair, species: usize) -> f64 {
    if pair.alpha[species] > 0.0 { pair.k[species] / pair.alpha[species] } else { f64::INFINITY }
}

/// How far each axis runs: past both its intercepts, unless one is very far out, and past every start.
fn reach(pair: &Pair, starts: &[Point]) -> Point {
    [0, 1].map(|axis| {
        let intercept = Some(rival_intercept(pair, 1 - axis)).filter(|&far| far <= 5.0 * pair.k[axis]);
        let landmarks = [pair.k[axis].max(pair.start()[axis]), intercept.unwrap_or(2.0 * pair.k[axis])];
        let started = starts.iter().map(|start| start[axis]);
        landmarks.into_iter().map(|at| 1.2 * at).chain(started).fold(0.0, f64::max)
    })
}

fn on_axis(axis: usize, along: f64, across: f64) -> Point {
    if axis == 0 { [along, across] } else { [across, along] }
}

fn arrows(pair: &Pair, reach: Point) -> Layer {
    let mut ends = Vec::new();
    for cell in 0..ARROWS_A_SIDE * ARROWS_A_SIDE {
        let place = [cell % ARROWS_A_SIDE, cell / ARROWS_A_SIDE];
        let at = [0, 1].map(|i| (place[i] as f64 + 0.5) / ARROWS_A_SIDE as f64 * reach[i]);
        let change = [0, 1].map(|i| at[i] * pair.growth(at)[i]);
        // All of one length in the picture: they show the direction, and not the speed.
        let half = 0.02 / libm::hypot(change[0] / reach[0], change[1] / reach[1]);
        ends.extend([-half, half].map(|by| [0, 1].map(|i| at[i] + by * change[i])));
    }
    Layer::new(String::new(), Mark::Arrows, Ink::Muted, ends).width(0.9).opacity(0.55)
}

fn basins(pair: &Pair, reach: Point) -> Vec<Layer> {
    let Some(line) = pair.separatrix(reach).filter(|line| line.len() > 1) else { return Vec::new() };
    let end = line[line.len() - 1];
    let is_whole = (0..2).any(|i| end[i] >= reach[i]);
    let basin = |winner: usize| {
        let far =
            if is_whole { reach[winner] } else { (end[0] / reach[0] + end[1] / reach[1]) * reach[winner] };
        let corners = is_whole
            .then(|| on_axis(winner, far, end[1 - winner]))
            .into_iter()
            .chain([on_axis(winner, far, 0.0)]);
        let name = tr!("{species} wins from here", species = winner + 1);
        Layer::new(name, Mark::Region, Ink::Series(winner), line.iter().copied().chain(corners).collect())
            .opacity(0.12)
    };
    vec![
        basin(0),
        basin(1),
        Layer::line(tr!("Separatrix"), Ink::Text, line.clone()).dash(Dash::Dotted).width(1.5),
    ]
}

fn isocline(pair: &Pair, species: usize, reach: Point) -> Layer {
    let (k, alpha, far) = (pair.k[species], pair.alpha[species], 3.0 * reach[1 - species]);
    let ends = vec![on_axis(species, k, 0.0), on_axis(species, k - alpha * far, far)];
    Layer::line(isocline_name(pair, species), Ink::Series(species), ends).dash(Dash::nth(species)).width(2.25)
}

/// Each line's two ends. Sliding one leaves the other where it is.
fn grips(pair: &Pair, species: usize) -> [Grip; 2] {
    let (k_key, alpha_key) = [("k1", "a12"), ("k2", "a21")][species];
    let (k, rival) = (pair.k[species], rival_intercept(pair, species));
    let alpha =
        |factor: f64, is_inverse: bool| Setting { key: alpha_key.into(), factor, is_inverse, limits: ALPHA };
    let capacity = Setting { key: k_key.into(), factor: 1.0, is_inverse: false, limits: CAPACITY };
    let pivoting = rival.is_finite().then(|| alpha(1.0 / rival, false));
    [
        Grip {
            label: OWN_LABELS[species].into(),
            axis: species,
            place: k,
            settings: [capacity].into_iter().chain(pivoting).collect(),
        },
        Grip {
            label: RIVAL_LABELS[species].into(),
            axis: 1 - species,
            place: rival.min(f64::MAX),
            settings: vec![alpha(k, true)],
        },
    ]
}

/// A label stands next to its axis, unless the other line ends so near that the two would collide.
fn labels(pair: &Pair, grips: &[Grip], species: usize, reach: Point) -> Layer {
    let word = |grip: &Grip| match grip.place > reach[grip.axis] {
        true => format!("{} {}", grip.label, ["→", "↑"][grip.axis]),
        false => grip.label.clone(),
    };
    let place = |grip: &Grip| {
        let gap = (grip.place.min(reach[grip.axis]) - pair.k[grip.axis]).abs() / reach[grip.axis];
        let is_crowded = grip.axis != species && gap < [0.16, 0.07][grip.axis];
        let inset = [[0.07, 0.13], [0.1, 0.21]][grip.axis][usize::from(is_crowded)];
        on_axis(grip.axis, grip.place.min(reach[grip.axis]), inset * reach[1 - grip.axis])
    };
    let words = Mark::Words(grips.iter().map(word).collect());
    Layer::new(String::new(), words, Ink::Series(species), grips.iter().map(place).collect())
}

fn equilibria(pair: &Pair) -> Vec<Layer> {
    let (regime, mut stable, mut neutral, mut unstable) =
        (pair.regime(), Vec::new(), Vec::new(), vec![[0.0; 2]]);
    for i in 0..2 {
        let kind = match pair.alone(i) {
            Alone::Settles if regime == Regime::Neutral => &mut neutral,
            Alone::Settles if !pair.can_invade()[1 - i] => &mut stable,
            _ => &mut unstable,
        };
        kind.push(on_axis(i, pair.k[i], 0.0));
    }
    let kind = match regime {
        Regime::Coexistence => &mut stable,
        _ if pair.is_on_verge_of_cycles() => &mut neutral,
        _ => &mut unstable,
    };
    kind.extend(pair.equilibrium());
    let kinds = [
        (tr!("Stable"), Shape::Dot, stable),
        (tr!("Neutral"), Shape::Diamond, neutral),
        (tr!("Unstable"), Shape::Ring, unstable),
    ];
    let present = kinds.into_iter().filter(|(_, _, points)| !points.is_empty());
    present
        .map(|(name, shape, points)| Layer::points(name, Ink::Text, shape, points).marker(shape, 5.5))
        .collect()
}

pub fn panel(pair: &Pair, path: &Path, earlier: &[Path]) -> Panel {
    let starts = Vec::from_iter(earlier.iter().chain([path]).filter_map(|path| path.states.first().copied()));
    let reach = reach(pair, &starts);
    let grips = [grips(pair, 0), grips(pair, 1)];
    let mut layers = basins(pair, reach);
    layers.extend([arrows(pair, reach), isocline(pair, 0, reach), isocline(pair, 1, reach)]);
    let trails = earlier.iter().flat_map(|path| path.states.iter().copied().chain([GAP])).collect();
    layers.extend([
        Layer::line(tr!("Earlier paths"), Ink::Series(2), trails).width(1.25).opacity(0.7).in_legend(false),
        Layer::line(tr!("Path"), Ink::Series(2), path.states.clone()).width(2.5),
        Layer::points(tr!("Start"), Ink::Series(2), Shape::Square, starts.clone()),
    ]);
    layers.extend(equilibria(pair));
    layers.extend([0, 1].map(|species| labels(pair, &grips[species], species, reach)));
    let axis = |name: String, i: usize| Axis::new(name).range([0.0, reach[i]]);
    let plot = Plot::new(
        axis(tr!("N₁, species 1"), 0),
        axis(tr!("N₂, species 2"), 1),
        layers.into_iter().map(Layer::guide).collect(),
    );
    let plot = Plot { clearance: 6.0, ..plot };

    let kept = starts[starts.len().saturating_sub(MOST_TRAILS)..]
        .as_flattened()
        .iter()
        .map(|&n| exact(rounded(n, 6)));
    let also = format!("&trails={}", Vec::from_iter(kept).join(","));
    let gesture = Gesture::Grips { grips: grips.concat(), keys: ["start1".into(), "start2".into()], also };
    let caption = tr!("Each species grows on the origin's side of its own line, and declines beyond it.");
    let panel = Panel::plot("plane", tr!("Phase plane"), caption, plot).gesture(gesture);
    if earlier.is_empty() { panel } else { panel.action(tr!("Clear paths"), "trails=".into()) }
}
