//! Abundances through time: the run so far, and faintly what is to come.

use std::ops::RangeInclusive;

use super::{community::Community, params::Ruling, playing::Playing};
use crate::{
    ecology::web::TICKS,
    report::{Axis, Dash, Ink, Layer, Panel, Plot, Point},
    text::{sentences, stubs},
};

/// So many species are in the legend. There are as many colours.
const MOST_NAMED: usize = 8;
/// All the lines together have about so many points.
const MOST_POINTS: usize = 3000;

/// The points of `ticks`, thinned to the lowest and the highest of every `stride`, so that no peak is lost.
fn thinned(
    playing: &Playing,
    ticks: RangeInclusive<usize>,
    stride: usize,
    value: &dyn Fn(&[f64]) -> f64,
) -> Vec<Point> {
    let (first, last) = ticks.into_inner();
    let mut kept = vec![first];
    for from in (first + 1..last).step_by(stride) {
        let mut ends = [(from, value(playing.at(from))); 2];
        for tick in from + 1..(from + stride).min(last) {
            let own = (tick, value(playing.at(tick)));
            ends = [
                if own.1 < ends[0].1 { own } else { ends[0] },
                if own.1 > ends[1].1 { own } else { ends[1] },
            ];
        }
        kept.extend([ends[0].0.min(ends[1].0), ends[0].0.max(ends[1].0)]);
    }
    kept.push(last);
    kept.dedup();
    kept.into_iter().map(|tick| [playing.story.time(tick), value(playing.at(tick))]).collect()
}

/// The range of a logarithmic axis for some species. One that is on its way out is followed down only so far.
pub fn log_range(playing: &Playing, species: impl Iterator<Item = usize>) -> [f64; 2] {
    let (peaks, mut range) = (playing.peaks(), [f64::INFINITY, 0.0_f64]);
    for species in species.filter(|&species| peaks[species] > 0.0) {
        let positive = (0..=playing.known()).map(|tick| playing.at(tick)[species]).filter(|&n| n > 0.0);
        let least = positive.fold(f64::INFINITY, f64::min);
        let depth = if playing.at(playing.known())[species] <= least { 1e-4 } else { 1e-30 };
        range = [range[0].min(least.max(depth * peaks[species])), range[1].max(peaks[species])];
    }
    [range[0] / 1.5, range[1] * 1.5]
}

fn marks(playing: &Playing) -> Vec<Layer> {
    let story = &playing.story;
    let events = story.events[..story.events_by(TICKS)].iter().enumerate();
    let events = events
        .map(|(index, event)| Layer::upright(tr!("Event"), Ink::Muted, event.time).in_legend(index == 0));
    let edit = playing
        .edited_at
        .map(|tick| Layer::upright(tr!("Last edit"), Ink::Muted, story.time(tick)).dash(Dash::Dotted));
    events.chain(edit).collect()
}

fn caption(playing: &Playing) -> String {
    let (time, horizon) = (playing.story.time(playing.now()), playing.story.horizon);
    let progress = match playing.now() < playing.end() {
        true => tr!("Time {time} of {horizon}. The faint lines are still to come.", time, horizon),
        false if playing.halt.is_some() => tr!("The run had to stop after time {time}.", time),
        false => tr!("The whole run, to time {horizon}.", horizon),
    };
    let edited = playing.edited_at.map(|_| {
        tr!("Edited under way: the link, the verdict and the tables are for the run after Restart.")
    });
    sentences([Some(progress), edited])
}

pub fn panel(community: &Community, playing: &Playing, ruling: Ruling, lit: Option<usize>) -> Panel {
    let (size, now) = (community.size(), playing.now());
    let stride = (2 * TICKS * size / MOST_POINTS).clamp(6, 24 + size / 4);
    let (mut layers, mut played) = (marks(playing), Vec::new());
    let mut add = |name: String, ink: Ink, dash: Dash, value: &dyn Fn(&[f64]) -> f64| {
        let is_lit = size > MOST_NAMED && lit.is_some_and(|lit| ink == Ink::Series(lit));
        let is_named = size <= MOST_NAMED || ink == Ink::Text || is_lit;
        let to_come = Layer::line(String::new(), ink, thinned(playing, now..=playing.known(), stride, value));
        layers.push(to_come.opacity(0.22).width(1.25).guide());
        let line = Layer::line(name, ink, thinned(playing, 0..=now, stride, value)).in_legend(is_named);
        played.push(match (is_lit, is_named) {
            (true, _) => line.width(3.0),
            (_, true) => line.dash(dash),
            _ => line.width(1.0).opacity(if lit.is_some() { 0.35 } else { 1.0 }),
        });
    };
    for (species, name) in stubs(&community.names, 24).into_iter().enumerate() {
        add(name, Ink::Series(species), Dash::nth(species), &|row| row[species]);
    }
    let mut highest = playing.peaks().iter().copied().fold(0.0, f64::max);
    if size > 1 && playing.story.shocks.variance > 0.0 {
        add(tr!("Total"), Ink::Text, Dash::Solid, &|row| row.iter().sum());
        highest =
            (0..=playing.known()).fold(0.0, |most, tick| playing.at(tick).iter().sum::<f64>().max(most));
    }
    layers.extend(played);
    let range = match ruling {
        Ruling::Plain => [0.0, 1.05 * highest],
        Ruling::Log => [log_range(playing, 0..size)[0], 1.5 * highest],
    };
    let x = Axis::new(tr!("Time")).range([0.0, playing.story.time(playing.end().max(1))]);
    let y = Axis::new(tr!("Abundance")).log(ruling == Ruling::Log).range(range);
    Panel::plot("time", tr!("Through time"), caption(playing), Plot::new(x, y, layers))
}
