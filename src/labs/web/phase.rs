//! Two species against each other, or one species' growth against its abundance.

use std::ops::RangeInclusive;

use super::{
    community::Community,
    params::{Ruling, key},
    playing::Playing,
    through_time::log_range,
};
use crate::{
    ecology::web::{Rates, Web, isoclines},
    numeric::spaced,
    report::{Axis, GAP, Ink, Layer, Panel, Picker, Plot, Point, Shape},
    text::shortened,
};

/// A move of this share of a species' peak, or on a logarithmic axis of its abundance, is about a pixel.
const UNSEEN: f64 = 0.004;

/// The web under the death rates that hold at this moment.
fn web_now(playing: &Playing) -> Web {
    playing.story.web_after(playing.story.events_by(playing.now()))
}

fn here(at: Point) -> Layer {
    Layer::points(tr!("Now"), Ink::Text, Shape::Dot, vec![at]).marker(Shape::Dot, 4.5).in_legend(false)
}

/// How far an axis reaches: beyond the species' peak, and to its K if that is not far off.
fn reach(playing: &Playing, species: usize) -> f64 {
    let (peak, k) = (playing.peaks()[species], playing.story.web.species[species].k);
    let most = if k < 4.0 * peak { peak.max(k) } else { peak };
    if most > 0.0 { 1.15 * most } else { 1.0 }
}

fn growth_curve(name: &str, playing: &Playing) -> Panel {
    let (web, most) = (web_now(playing), reach(playing, 0));
    let mut rates = Rates::new(&web);
    let mut change = |n: f64| [n, if n > 1e-100 { n * rates.growth(&[n])[0] } else { web.species[0].inflow }];
    let curve = Layer::line(name.into(), Ink::Series(0), spaced(0.0, most, 81).map(&mut change).collect());
    let layers = vec![
        Layer::level(String::new(), Ink::Muted, 0.0),
        curve.in_legend(false),
        here(change(playing.at(playing.now())[0])),
    ];
    let plot = Plot::new(
        Axis::new(shortened(name, 40)).range([0.0, most]),
        Axis::new(tr!("Change per unit time")).including(0.0),
        layers,
    );
    Panel::plot(
        "phase",
        tr!("Growth against abundance"),
        tr!("It grows where the curve is above 0, and shrinks where it is below."),
        plot,
    )
}

/// The path of two species over `ticks`, without the points that lie too near the one before to be seen.
fn path(playing: &Playing, pair: [usize; 2], ticks: RangeInclusive<usize>, ruling: Ruling) -> Vec<Point> {
    let (last, mut points) = (*ticks.end(), Vec::<Point>::new());
    let plain = pair.map(|species| UNSEEN * playing.peaks()[species]);
    let mut kept = [f64::INFINITY; 2];
    for tick in ticks {
        let row = playing.at(tick);
        let [x, y] = [row[pair[0]], row[pair[1]]];
        let near = if ruling == Ruling::Log { [UNSEEN * x, UNSEEN * y] } else { plain };
        if tick == last || (x - kept[0]).abs() > near[0] || (y - kept[1]).abs() > near[1] {
            kept = [x, y];
            points.push(kept);
        }
    }
    points
}

/// The two species on the axes: those that are named, and else the first that are free.
fn chosen(community: &Community, names: [&str; 2]) -> [usize; 2] {
    let [across, up] = names.map(|name| community.find(name));
    let across = across.unwrap_or(usize::from(up == Some(0)));
    [across, up.filter(|&up| up != across).unwrap_or(usize::from(across == 0))]
}

pub fn panel(community: &Community, playing: &Playing, names: [&str; 2], ruling: Ruling) -> Panel {
    if community.size() == 1 {
        return growth_curve(&community.names[0], playing);
    }
    let (pair, now) = (chosen(community, names), playing.now());
    let ranges = pair.map(|species| match ruling {
        Ruling::Plain => [0.0, reach(playing, species)],
        Ruling::Log => log_range(playing, [species].into_iter()),
    });
    let mut layers = Vec::new();
    let mut caption = tr!("The path of these two, while the others change too.");
    if community.size() == 2 {
        let corner = if pair[0] == 0 { [ranges[0][1], ranges[1][1]] } else { [ranges[1][1], ranges[0][1]] };
        for (species, pieces) in isoclines(&web_now(playing), corner).into_iter().enumerate() {
            let points =
                pieces.into_iter().flat_map(|[from, to]| [pair.map(|i| from[i]), pair.map(|i| to[i]), GAP]);
            let name = tr!("{name} steady", name = shortened(&community.names[species], 24));
            layers.push(Layer::line(name, Ink::Series(species), points.collect()).width(2.0).guide());
        }
        caption = tr!("Each species is steady along its isocline. Where the two cross, both are.");
    }
    layers.extend([
        Layer::line(String::new(), Ink::Muted, path(playing, pair, now..=playing.known(), ruling))
            .opacity(0.25)
            .width(1.0)
            .guide(),
        Layer::line(tr!("Path"), Ink::Text, path(playing, pair, 0..=now, ruling)).width(1.25),
        here(pair.map(|species| playing.at(now)[species])),
    ]);
    let [x, y] = [0, 1].map(|i| {
        Axis::new(shortened(&community.names[pair[i]], 30)).log(ruling == Ruling::Log).range(ranges[i])
    });
    let mut panel = Panel::plot("phase", tr!("Phase plane"), caption, Plot::new(x, y, layers));
    if community.size() > 2 {
        let menu = |label: String, key: &str, species: usize| {
            let options = community.names.iter().map(|name| (name.as_str(), name.clone()));
            Picker::menu(label, key, options, &community.names[species])
        };
        panel.pickers = vec![menu(tr!("Across"), key!(across), pair[0]), menu(tr!("Up"), key!(up), pair[1])];
    }
    panel
}
