//! Names of species, plots and columns.

use std::collections::BTreeMap;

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

/// Points out two labels that may be one, mistyped.
pub fn near_twins(names: &[String]) -> Option<String> {
    let mut seen = BTreeMap::new();
    let (a, b) =
        names.iter().take(20_000).find_map(|name| Some((seen.insert(label_key(name), name)?, name)))?;
    Some(tr!(
        "{a} and {b} differ only in case or punctuation, and are kept apart.",
        a = quoted(a),
        b = quoted(b)
    ))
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

/// The stem and the number of a label such as `Week 3` or `tank-D14`.
pub fn numbered(label: &str) -> Option<(&str, f64)> {
    let stem = label.trim_end_matches(|letter: char| letter.is_ascii_digit());
    Some((stem, label[stem.len()..].parse().ok()?)).filter(|_| !stem.is_empty())
}
