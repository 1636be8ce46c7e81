//! Lists of species to tick.

use crate::{
    Choice,
    import::survey::{Options, Survey},
    report::Picker,
    scenario::link,
    text::shortened,
};

const MOST_TICKS: usize = 200;

/// The species of the community. A tick puts one in whatever it looks like.
pub fn community(survey: &Survey, options: &Options) -> Picker {
    let tick = |name: &String| {
        let (label, names) = (shortened(name, 40), std::slice::from_ref(name));
        let is_in = !options.leaves_out(name);
        (if is_in { options.omitting(label, names) } else { options.counting(label, names) }, is_in)
    };
    let options = survey.species.iter().take(MOST_TICKS).map(tick).collect();
    Picker { label: tr!("Species in the community"), several: true, options }
}

/// A tick for each of `names`, whose link adds it to the list at `key` or takes it off.
pub fn listing(label: String, key: &str, names: &[&String], listed: &[String]) -> Picker {
    let tick = |name: &&String| {
        let is_listed = listed.contains(name);
        let others = listed.iter().filter(|other| other != name).chain((!is_listed).then_some(*name));
        (
            Choice::new(shortened(name, 40), &[(key, &link::join_list(&Vec::from_iter(others.cloned())))]),
            is_listed,
        )
    };
    Picker { label, several: true, options: names.iter().take(MOST_TICKS).map(tick).collect() }
}
