//! A sweep's thresholds, in tables and in words.

use super::swept::Swept;
use crate::{
    Table,
    ecology::web::{
        Course,
        sweep::{Change, Sample, Shift},
    },
    labs::web::varied::Heading,
    labs::web::verdict::halt_in_words,
    numeric::statistics::extent,
    report::{Body, Panel},
    text::{sentences, shortened, significant},
};

pub fn table(changes: &[Change], names: &[String]) -> Table {
    let kind = |change: &Change| match change.shift {
        Shift::Enters(species) => (change.x, "enters", names[species].clone()),
        Shift::Leaves(species) => (change.x, "leaves", names[species].clone()),
        Shift::Cycles => (change.x, "cycles", String::new()),
        // After a jump it settles anew.
        Shift::Settles | Shift::Jumps => (change.x, "settles", String::new()),
    };
    let rows = Vec::from_iter(changes.iter().map(kind));
    Table::default()
        .number("x", rows.iter().map(|row| row.0))
        .text("kind", rows.iter().map(|row| row.1.into()))
        .text("species", rows.iter().map(|row| row.2.clone()))
}

/// What happens at a threshold, without its value.
fn event(change: &Change, heading: &Heading) -> String {
    let name = |species: usize| shortened(&heading.names[species], 24);
    match change.shift {
        Shift::Enters(species) => tr!("{name} can invade", name = name(species)),
        Shift::Leaves(species) => tr!("{name} is lost", name = name(species)),
        Shift::Cycles => tr!("cycles begin"),
        Shift::Settles => tr!("cycles end"),
        Shift::Jumps => tr!("it jumps"),
    }
}

pub fn in_words(change: &Change, heading: &Heading) -> String {
    let (what, symbol) = (event(change, heading), &heading.spans[0].symbol);
    match change.is_rough {
        true => tr!("{what} near {symbol} = {x}", what, symbol, x = significant(change.x, 2)),
        false => tr!("{what} at {symbol} = {x}", what, symbol, x = significant(change.x, 3)),
    }
}

/// The thresholds of the way down that are not just those of the way up, passed the other way.
pub fn only_down(swept: &Swept, heading: &Heading) -> Vec<Change> {
    let up = swept.changes(0);
    let is_reversed = |down: &Change, up: &Change| {
        let reversed = match up.shift {
            Shift::Enters(species) => Shift::Leaves(species),
            Shift::Leaves(species) => Shift::Enters(species),
            Shift::Cycles => Shift::Settles,
            Shift::Settles => Shift::Cycles,
            Shift::Jumps => Shift::Jumps,
        };
        let slack = if up.is_rough || down.is_rough { 2.0 / swept.count as f64 } else { 2e-3 };
        down.shift == reversed && (down.x - up.x).abs() <= slack * heading.spans[0].width()
    };
    swept.changes(1).into_iter().filter(|down| !up.iter().any(|up| is_reversed(down, up))).collect()
}

/// For each value, whether the ways up and down are in different states there. Empty until both are known.
pub fn parted(swept: &Swept) -> Vec<bool> {
    let Some((up, down)) = swept.whole_way(0).zip(swept.whole_way(1)) else { return Vec::new() };
    let apart = Vec::from_iter(up.iter().zip(down).map(|(up, down)| up.is_apart_from(down)));
    let leaps = Vec::from_iter(
        [0, 1].into_iter().flat_map(|way| swept.changes(way)).filter(|change| change.is_abrupt),
    );
    // At a value that is right on an ordinary threshold, each way is still on its own side.
    let is_real = |place: usize| {
        let [before, after] = [place.saturating_sub(1), (place + 1).min(apart.len() - 1)];
        let has_company = [before, after].iter().any(|&other| other != place && apart[other]);
        has_company || leaps.iter().any(|leap| (up[before].x..=up[after].x).contains(&leap.x))
    };
    (0..apart.len()).map(|place| apart[place] && is_real(place)).collect()
}

pub fn hysteresis(swept: &Swept, heading: &Heading) -> Option<String> {
    let (parted, up) = (parted(swept), swept.whole_way(0)?);
    let down = Vec::from_iter(only_down(swept, heading).into_iter().filter(|change| change.is_abrupt));
    let values = Vec::from_iter(
        up.iter().zip(&parted).filter(|(_, is_parted)| **is_parted).map(|(outcome, _)| outcome.x),
    );
    if values.is_empty() && down.is_empty() {
        return None;
    }
    // The thresholds that bound those values are more exact than they are.
    let step = heading.spans[0].width() / (swept.count - 1) as f64;
    let is_beside = |x: f64| {
        values
            .iter()
            .copied()
            .chain(down.iter().map(|change| change.x))
            .any(|value| (value - x).abs() <= step)
    };
    let bounds = [0, 1]
        .into_iter()
        .flat_map(|way| swept.changes(way))
        .filter(|change| change.is_abrupt && is_beside(change.x));
    let [from, to] =
        extent(bounds.map(|change| change.x).chain(values.iter().copied()))?.map(|x| significant(x, 3));
    Some(tr!(
        "Going up and coming down differ at values of {symbol} from {from} to {to}: there, history decides the state.",
        symbol = heading.spans[0].symbol,
        from,
        to
    ))
}

pub fn halts(swept: &Swept, heading: &Heading) -> Option<String> {
    let halted = |sample: &Sample| {
        if let Course::Halts(halt) = sample.outcome.course { Some((sample.outcome.x, halt)) } else { None }
    };
    let all = Vec::from_iter(swept.samples.iter().flatten().filter_map(halted));
    let (&(from, halt), &(to, _)) = all.first().zip(all.last())?;
    let reason = halt_in_words(&heading.names, halt);
    Some(tr!(
        "There is no result at {count} of the values, from {from} to {to}. At the first, {reason}",
        count = all.len(),
        from,
        to,
        reason
    ))
}

pub fn panel(swept: &Swept, heading: &Heading) -> Panel {
    let is_whole = swept.branches.is_some();
    let down = if is_whole { only_down(swept, heading) } else { Vec::new() };
    let ways = swept
        .changes(0)
        .into_iter()
        .map(|change| (tr!("Going up"), change))
        .chain(down.into_iter().map(|change| (tr!("Coming down"), change)));
    let rows = Vec::from_iter(ways);
    let value = |change: &Change| {
        if change.is_rough {
            tr!("about {x}", x = significant(change.x, 2))
        } else {
            significant(change.x, 4)
        }
    };
    let table = Table::default()
        .text(&tr!("Way"), rows.iter().map(|(way, _)| way.clone()))
        .text(&heading.spans[0].symbol, rows.iter().map(|(_, change)| value(change)))
        .text(&tr!("What happens"), rows.iter().map(|(_, change)| event(change, heading)));
    let caption = match (is_whole, rows.is_empty()) {
        (false, _) => tr!("Still looking."),
        (true, true) => tr!("Over this range no species enters or leaves, and no cycles begin or end."),
        (true, false) => tr!("The value is changed slowly, and a few of each lost species keep arriving."),
    };
    let body = if rows.is_empty() { Body::Empty } else { Body::Table(table) };
    Panel::new("changes", tr!("Thresholds"), sentences([Some(caption), hysteresis(swept, heading)]), body)
}
