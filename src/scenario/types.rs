//! The types that a key can have.

use super::{Choose, link::split_list};
use crate::text::Phrase;

/// What one value of a key is.
#[derive(Clone, Copy)]
pub enum Item {
    Number,
    Whole,
    Choice(&'static [(&'static str, Phrase)]),
    Text,
}

/// A type that a key can have.
pub trait Value {
    const ITEM: Item;
    const IS_LIST: bool = false;
    /// Whether it can stand for a key that has no value.
    const MAY_BE_EMPTY: bool = false;

    /// `text` has been checked against the key's declaration.
    fn parse(text: &str) -> Self;
}

impl Value for f64 {
    const ITEM: Item = Item::Number;

    fn parse(text: &str) -> Self {
        text.parse().expect("numbers are checked when they are set")
    }
}

impl Value for u64 {
    const ITEM: Item = Item::Whole;

    fn parse(text: &str) -> Self {
        f64::parse(text) as Self
    }
}

impl Value for usize {
    const ITEM: Item = Item::Whole;

    fn parse(text: &str) -> Self {
        f64::parse(text) as Self
    }
}

impl Value for bool {
    const ITEM: Item = Item::Choice(&[("0", Phrase("Off")), ("1", Phrase("On"))]);

    fn parse(text: &str) -> Self {
        text == "1"
    }
}

impl Value for String {
    const ITEM: Item = Item::Text;
    const MAY_BE_EMPTY: bool = true;

    fn parse(text: &str) -> Self {
        text.into()
    }
}

impl<T: Choose> Value for T {
    const ITEM: Item = Item::Choice(T::OPTIONS);

    fn parse(text: &str) -> Self {
        let place = T::OPTIONS.iter().position(|(value, _)| *value == text);
        T::ALL[place.expect("choices are checked when they are set")]
    }
}

impl<T: Value> Value for Option<T> {
    const ITEM: Item = T::ITEM;
    const MAY_BE_EMPTY: bool = true;

    fn parse(text: &str) -> Self {
        (!text.is_empty()).then(|| T::parse(text))
    }
}

impl<T: Value> Value for Vec<T> {
    const ITEM: Item = T::ITEM;
    const IS_LIST: bool = true;
    const MAY_BE_EMPTY: bool = true;

    fn parse(text: &str) -> Self {
        if text.is_empty() {
            Vec::new()
        } else {
            split_list(text).iter().map(|item| T::parse(item)).collect()
        }
    }
}
