//! Words and numbers as people read and write them.
//!
//! The English text is the key into the translation catalogue, as in gettext.

mod notation;
mod query;
mod stubs;

use std::{cell::RefCell, collections::BTreeMap};

pub use notation::{exact, parse_number, parse_plain, round_up, rounded, significant, tidy};
pub use query::{join_list, query, split_list};
use serde::{Serialize, Serializer};
pub use stubs::{label_stubs, shortened, stubs};

/// Translates a sentence and fills its `{placeholders}`: `tr!("{n} species", n = 3_usize)`.
macro_rules! tr {
    (@value $name:ident) => { $name };
    (@value $name:ident $value:expr) => { $value };
    ($english:literal $(, $name:ident $(= $value:expr)?)* $(,)?) => {
        $crate::text::fill($english, &[$((stringify!($name), &tr!(@value $name $($value)?))),*])
    };
}

thread_local! {
    static CATALOGUE: RefCell<BTreeMap<String, String>> = const { RefCell::new(BTreeMap::new()) };
}

/// Shows `translation` wherever `english` would have been shown.
pub fn add_translation(english: String, translation: String) {
    CATALOGUE.with_borrow_mut(|catalogue| catalogue.insert(english, translation));
}

/// The function behind `tr!`. Values are never searched for placeholders, so users' text is safe.
pub fn fill(english: &str, values: &[(&str, &dyn Readable)]) -> String {
    CATALOGUE.with_borrow(|catalogue| {
        let mut pieces = catalogue.get(english).map_or(english, String::as_str).split('{');
        let mut sentence = pieces.next().unwrap_or_default().to_owned();
        for piece in pieces {
            let (name, rest) = piece.split_once('}').unwrap_or(("", piece));
            if let Some((_, value)) = values.iter().find(|(key, _)| *key == name) {
                sentence += &value.readable();
            }
            sentence += rest;
        }
        sentence
    })
}

/// Text in a declaration, translated when it is sent to the page.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Phrase(pub &'static str);

/// `text`, except in the workers' module, which shows no page and is smaller without the page's words.
pub const fn for_page(text: &'static str) -> &'static str {
    if cfg!(all(feature = "jobs", not(feature = "reports"))) { "" } else { text }
}

impl Serialize for Phrase {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(&self.readable())
    }
}

/// A value that can stand in a sentence.
pub trait Readable {
    fn readable(&self) -> String;
}

impl Readable for Phrase {
    fn readable(&self) -> String {
        fill(self.0, &[])
    }
}

impl Readable for f64 {
    fn readable(&self) -> String {
        significant(*self, 4)
    }
}

impl Readable for Option<f64> {
    fn readable(&self) -> String {
        self.unwrap_or(f64::NAN).readable()
    }
}

impl Readable for usize {
    fn readable(&self) -> String {
        let mut digits = self.to_string();
        if digits.len() > 4 {
            for at in (1..digits.len() - 2).rev().step_by(3) {
                digits.insert(at, ',');
            }
        }
        digits
    }
}

impl Readable for String {
    fn readable(&self) -> String {
        self.clone()
    }
}

impl Readable for str {
    fn readable(&self) -> String {
        self.to_owned()
    }
}

impl<T: Readable + ?Sized> Readable for &T {
    fn readable(&self) -> String {
        (**self).readable()
    }
}

/// A share as a percentage.
pub fn percent(share: f64) -> String {
    significant(100.0 * share, 3) + "%"
}

/// Those of `parts` that are there, as one paragraph.
pub fn sentences(parts: impl IntoIterator<Item = Option<String>>) -> String {
    Vec::from_iter(parts.into_iter().flatten()).join(" ")
}

/// Users' text as a message quotes it.
pub fn quoted(text: &str) -> String {
    format!("“{}”", shortened(text, 40))
}

/// Several of them, cut short if there are many.
pub fn listed<T: AsRef<str>>(names: impl IntoIterator<Item = T>) -> String {
    let names = Vec::from_iter(names);
    let first = Vec::from_iter(names.iter().take(8).map(|name| quoted(name.as_ref()))).join(", ");
    if names.len() > 8 { tr!("{first} and {more} more", first, more = names.len() - 8) } else { first }
}

/// A number in subscript digits, as in N₁₂.
pub fn subscript(number: usize) -> String {
    number.to_string().bytes().filter_map(|digit| char::from_u32(0x2080 + u32::from(digit - b'0'))).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_translation_may_reorder_placeholders() {
        add_translation("{a} of {b}".into(), "von {b}: {a}".into());
        assert_eq!(fill("{a} of {b}", &[("a", &"{b}"), ("b", &1_234_567_usize)]), "von 1,234,567: {b}");
    }
}
