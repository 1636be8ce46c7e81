//! Menus and ticks that pick a matrix's rows from a file.

use crate::{
    Choice,
    import::matrix::{Divider, Ends, Layout, Offers},
    report::Picker,
    scenario::{Choose, link},
    text::shortened,
};

const MOST_TICKS: usize = 200;

fn levels(divider: &Divider) -> Picker {
    let level = |level: &String| {
        let label = if level.is_empty() { tr!("(empty)") } else { shortened(level, 60) };
        (divider.choice(label, Some(level)), divider.chosen == std::slice::from_ref(level))
    };
    let all = divider.may_pool.then(|| (divider.choice(tr!("All"), None), divider.chosen.is_empty()));
    let options = all.into_iter().chain(divider.levels.iter().map(level)).collect();
    Picker { label: shortened(&divider.name, 40), several: false, options }
}

fn unpaired(chosen: Layout) -> Picker {
    let options =
        [(Layout::Named.value(), tr!("Are left out")), (Layout::Web.value(), tr!("Have zeros there"))];
    Picker::menu(tr!("Names without a row or a column"), "layout", options.into_iter(), chosen.value())
}

fn ends(Ends { columns, source, target, value }: &Ends) -> [Picker; 3] {
    let names = || columns.iter().map(|name| (name.as_str(), name.clone()));
    let strengths = names().chain([("none", tr!("Each link is 1"))]);
    [
        Picker::menu(tr!("Effect of"), "source", names(), &columns[*source]),
        Picker::menu(tr!("Effect on"), "target", names(), &columns[*target]),
        Picker::menu(tr!("Strength"), "value", strengths, value.map_or("none", |value| &columns[value])),
    ]
}

/// A tick for each species, whose link sets `keep` to what would then be ticked.
fn species(species: &[(String, bool)]) -> Picker {
    let tick = |(place, (name, is_kept)): (usize, &(String, bool))| {
        let ticked = species.iter().enumerate().filter(|(other, (_, is_kept))| *is_kept != (*other == place));
        let names = Vec::from_iter(ticked.map(|(_, (name, _))| name.clone()));
        let keep = if names.len() == species.len() { String::new() } else { link::join_list(&names) };
        (Choice::new(shortened(name, 40), &[("keep", &keep)]), *is_kept)
    };
    Picker { label: tr!("Species"), several: true, options: species.iter().enumerate().map(tick).collect() }
}

pub fn all(offers: &Offers) -> Vec<Picker> {
    let has_ticks = (3..=MOST_TICKS).contains(&offers.species.len());
    let menus = offers.dividers.iter().map(levels).chain(offers.unpaired.map(unpaired));
    menus
        .chain(offers.ends.iter().flat_map(ends))
        .chain(has_ticks.then(|| species(&offers.species)))
        .collect()
}
