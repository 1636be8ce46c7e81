//! Names of species, plots and columns.

use std::{cmp::Ordering, collections::BTreeMap};

use super::dates;
use crate::text::quoted;

/// A label with case, spacing and punctuation taken out, so that R's `Poa.annua` is `Poa annua`.
pub fn label_key(label: &str) -> String {
    let key: String =
        label.chars().filter(|letter| letter.is_alphanumeric()).flat_map(char::to_lowercase).collect();
    // R writes X1 or V1 for a column called 1.
    match key.strip_prefix(['x', 'v']) {
        Some(digits) if !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit()) => {
            digits.into()
        }
        _ if key.is_empty() => label.into(),
        _ => key,
    }
}

/// Whether `label` heads a margin of sums, and no species.
pub fn is_total(label: &str) -> bool {
    let mut words = label.split([' ', '_', '.', ':']).take(2);
    label.eq_ignore_ascii_case("sum")
        || words.any(|word| word.eq_ignore_ascii_case("total") || word.eq_ignore_ascii_case("totals"))
}

/// A quick test, which every total passes: it has three letters, or a t and an l four apart.
#[inline(always)]
pub fn may_be_total(label: &[u8]) -> bool {
    label.len() == 3 || label.windows(5).any(|word| word[0] | 0x20 == b't' && word[4] | 0x20 == b'l')
}

/// Two labels that may be one, mistyped. Those that merging would join come first.
pub fn near_twins(names: &[String]) -> Option<[&String; 2]> {
    [spelling_key, label_key].into_iter().find_map(|key| {
        let mut seen = BTreeMap::new();
        names.iter().take(20_000).find_map(|name| Some([seen.insert(key(name), name)?, name]))
    })
}

pub fn kept_apart([a, b]: [&String; 2]) -> String {
    tr!("{a} and {b} differ only in case or punctuation, and are kept apart.", a = quoted(a), b = quoted(b))
}

/// Whether `label` is spelt like *Poa annua* or `Poa_annua`.
pub fn is_binomial(label: &str) -> bool {
    let mut words = label.split([' ', '_', '.']).filter(|word| !word.is_empty());
    let (Some(genus), Some(epithet)) = (words.next(), words.next()) else { return false };
    let is_lower = |word: &str| word.bytes().all(|byte| byte.is_ascii_lowercase());
    genus.starts_with(|first: char| first.is_ascii_uppercase())
        && is_lower(&genus[1..])
        && epithet.len() > 1
        && is_lower(epithet)
}

/// Whether `label` is a few capitals. PH and SD are then as likely to be species as anything else.
pub fn is_code(label: &str) -> bool {
    label.len() < 4 && label == label.to_uppercase()
}

/// The stem and the number of a label such as `Week 3` or `tank-D14`.
pub fn numbered(label: &str) -> Option<(&str, f64)> {
    let stem = label.trim_end_matches(|letter: char| letter.is_ascii_digit());
    Some((stem, label[stem.len()..].parse().ok()?)).filter(|_| !stem.is_empty())
}

/// What stands before the one number in a label such as `D29AM` or `1.5 h`, the number, and what follows.
pub fn number_in(label: &str) -> Option<(&str, f64, &str)> {
    let start = label.find(|letter: char| letter.is_ascii_digit())?;
    let end = label.rfind(|letter: char| letter.is_ascii_digit())? + 1;
    let is_plain = label[start..end].bytes().all(|byte| byte.is_ascii_digit() || byte == b'.');
    Some((&label[..start], label[start..end].parse().ok().filter(|_| is_plain)?, &label[end..]))
}

fn is_among(words: &str, text: &str) -> bool {
    let word = text.trim_matches(|letter: char| !letter.is_alphabetic());
    words.split(' ').any(|each| each.eq_ignore_ascii_case(word))
}

/// Whether a label says that it is a time: `wk3`, `D14`, `48h`, a year or a date.
pub fn is_time_label(label: &str) -> bool {
    const UNITS: &str = "t tp time d day days w wk week y yr year month h hr hrs hour min gen";
    let is_counted = number_in(label).is_some_and(|(before, number, after)| {
        let is_year = before.len() < 2 && after.is_empty() && (1900.0..2100.0).contains(&number);
        is_year || is_among(UNITS, before) || (before.is_empty() && is_among(UNITS, after))
    });
    is_counted || dates::is_date(label)
}

/// Whether a label says that it is a place or a replicate, as `flask 2` does.
pub fn is_place_label(label: &str) -> bool {
    const PLACES: &str = "plot site rep repl replicate well flask jar tank tube vial bottle culture pond quadrat \
                          transect station block microcosm mesocosm trial run";
    let Some((stem, mark)) =
        label.rsplit_once([' ', '_', '.', '-']).or(number_in(label).map(|parts| (parts.0, "")))
    else {
        return false;
    };
    is_among(PLACES, stem) && (mark.len() < 2 || mark.contains(|letter: char| letter.is_ascii_digit()))
}

/// Fewer wells than this may as well be species with short names.
pub const A_PLATE: usize = 8;

/// Whether a label names a well of a microplate, from A1 to H12, or to P24.
pub fn is_well(label: &str) -> bool {
    number_in(label).is_some_and(|(row, column, rest)| {
        matches!(row.as_bytes(), [b'A'..=b'P']) && (1.0..=24.0).contains(&column) && rest.is_empty()
    })
}

/// A label in lower case, with each run of punctuation as one space. Signs stay, since N+ is not N−.
pub fn spelling_key(label: &str) -> String {
    let words = label.split([' ', '.', '_', ',']).filter(|word| !word.is_empty());
    Vec::from_iter(words).join(" ").to_lowercase()
}

/// `name` as `known` spells it, if one of them differs from it only in case or punctuation.
pub fn respelt<'a>(name: &'a str, known: impl Iterator<Item = &'a str>) -> &'a str {
    let (key, mut alike) = (spelling_key(name), None);
    for each in known {
        if each == name {
            return name;
        }
        alike = alike.or_else(|| (spelling_key(each) == key).then_some(each));
    }
    alike.unwrap_or(name)
}

/// By the alphabet, but with `P2` before `P10`.
pub fn natural_order(a: &str, b: &str) -> Ordering {
    let [(a_stem, a_number, _), (b_stem, b_number, _)] =
        [a, b].map(|label| number_in(label).unwrap_or((label, 0.0, "")));
    a_stem.cmp(b_stem).then(a_number.total_cmp(&b_number)).then(a.cmp(b))
}
