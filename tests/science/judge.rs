//! Judges a reading of a file by the choices that it offers.

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use ecostab::{Choice, Results};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Verdict {
    /// Right, with no doubt.
    Clean,
    /// Right, with a doubt.
    Right,
    /// Right after so many of the choices on offer.
    Asked(usize),
    /// No three choices lead to the right numbers.
    Stuck,
    /// Wrong, with no doubt.
    Silent,
}

pub fn with_choice(link: &str, choice: &Choice) -> String {
    let keys = link.split('&').chain(choice.link.split('&')).map(|pair| pair.split_once('=').unwrap());
    Vec::from_iter(BTreeMap::from_iter(keys).into_iter().map(|(key, value)| format!("{key}={value}")))
        .join("&")
}

/// Reads a file as a user would, who presses up to three buttons.
pub fn judge(link: &str, file: &[u8], is_right: impl Fn(&Results) -> bool) -> Verdict {
    let mut queue = VecDeque::from([(link.to_owned(), 0)]);
    let mut seen = BTreeSet::new();
    while let Some((link, clicks)) = queue.pop_front().filter(|_| seen.len() < 600) {
        let choices = match ecostab::run(&link, Some(file)) {
            Ok(results) => match (is_right(&results), clicks, results.doubts.is_empty()) {
                (true, 0, true) => return Verdict::Clean,
                (true, 0, false) => return Verdict::Right,
                (true, _, _) => return Verdict::Asked(clicks),
                (false, 0, true) => return Verdict::Silent,
                _ => results.doubts.into_iter().flat_map(|doubt| doubt.choices).collect(),
            },
            Err(error) => error.choices().to_vec(),
        };
        let next = choices.iter().filter(|_| clicks < 3).map(|choice| with_choice(&link, choice));
        queue.extend(next.filter(|link| seen.insert(link.clone())).map(|link| (link, clicks + 1)));
    }
    Verdict::Stuck
}
