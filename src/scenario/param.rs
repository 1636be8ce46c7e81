//! A parameter is declared once. Its control, validation, link key and row in the docs follow.

use serde::Serialize;

use super::types::{Item, Value};
use crate::text::{Phrase, exact, for_page, parse_number, parse_plain, quoted};

/// The most values that one list may hold.
const LONGEST_LIST: usize = 500;

/// The values that a parameter takes.
#[derive(Clone, Copy, Debug, Serialize)]
#[serde(tag = "type", rename_all = "lowercase")]
pub enum Kind {
    Number { min: f64, max: f64, whole: bool },
    Choice { options: &'static [(&'static str, Phrase)] },
    Text { longest: usize },
}

/// Where a parameter's control stands on the page.
#[derive(Clone, Copy, Debug, Serialize)]
#[serde(tag = "at", rename_all = "lowercase")]
pub enum Place {
    /// Always in view.
    Main,
    /// Under "More", in a named group.
    More { group: Phrase },
    /// Within a slot of the layout, beside the figures that it changes.
    Slot { slot: &'static str },
    /// Set by links and by clicks on figures only.
    Hidden,
}

/// A key has one of these values.
pub type Condition = (&'static str, &'static [&'static str]);
pub type Conditions = &'static [Condition];
/// In [`Param::acts`], stands for every value but the empty one.
pub const ANY: &str = "*";

#[derive(Clone, Copy, Debug, Serialize)]
pub struct Param {
    pub key: &'static str,
    pub label: Phrase,
    pub help: Phrase,
    pub kind: Kind,
    /// As a link would spell it. Empty means that the lab works the value out.
    pub default: &'static str,
    /// Whether it takes a comma list.
    pub list: bool,
    /// The slider's minimum, maximum and step. The box beside it takes the full range.
    pub slider: Option<[f64; 3]>,
    /// The key whose value this one takes until it is given its own.
    pub follows: Option<&'static str>,
    /// Keys whose controls return this one to its default, because they make it meaningless.
    #[serde(skip)]
    pub cleared_by: &'static [&'static str],
    pub place: Place,
    /// Its control shows only while all of these hold.
    pub when: Conditions,
    /// When it has an effect, if that is not just when its control shows.
    #[serde(skip)]
    pub acts: Option<Conditions>,
    /// When it has no meaning, so that its control is disabled, and why.
    pub barred: Option<(Condition, Phrase)>,
    /// A view in which its control is always in sight, though it is under "More" in the others.
    pub featured: &'static str,
}

impl Param {
    const fn new(label: &'static str, kind: Kind, default: &'static str) -> Self {
        let (label, help, place) = (Phrase(label), Phrase(""), Place::Hidden);
        Self {
            key: "",
            label,
            help,
            kind,
            default,
            list: false,
            slider: None,
            follows: None,
            cleared_by: &[],
            place,
            when: &[],
            acts: None,
            barred: None,
            featured: "",
        }
    }

    pub const fn number(label: &'static str, range: [f64; 2], default: &'static str) -> Self {
        Self::new(label, Kind::Number { min: range[0], max: range[1], whole: false }, default)
    }

    pub const fn whole(label: &'static str, range: [u64; 2], default: &'static str) -> Self {
        Self::new(label, Kind::Number { min: range[0] as f64, max: range[1] as f64, whole: true }, default)
    }

    /// Its options are those of its type, and the first is the default.
    pub const fn choice(label: &'static str) -> Self {
        Self::new(label, Kind::Choice { options: &[] }, "")
    }

    pub const fn flag(label: &'static str, default: &'static str) -> Self {
        Self::choice(label).default(default)
    }

    pub const fn text(label: &'static str, longest: usize) -> Self {
        Self::new(label, Kind::Text { longest }, "")
    }

    /// Completes a declaration for `params!`. A type that cannot hold its values stops the compiler.
    pub const fn named<T: Value>(mut self, key: &'static str) -> Self {
        match (self.kind, T::ITEM) {
            (Kind::Choice { .. }, Item::Choice(options)) => {
                self.kind = Kind::Choice { options };
                self.default = if self.default.is_empty() { options[0].0 } else { self.default };
            }
            (Kind::Number { whole: false, .. }, Item::Number)
            | (Kind::Number { whole: true, .. }, Item::Whole)
            | (Kind::Text { .. }, Item::Text) => {}
            _ => panic!("the type does not suit this kind of key"),
        }
        let has_value = !self.default.is_empty() || self.follows.is_some();
        assert!(has_value || T::MAY_BE_EMPTY, "a key without a default must be an Option");
        // A list of users' own words is typed as one text.
        Self { key, list: T::IS_LIST && !matches!(T::ITEM, Item::Text), ..self }
    }

    pub const fn default(self, default: &'static str) -> Self {
        Self { default, ..self }
    }

    pub const fn help(self, help: &'static str) -> Self {
        Self { help: Phrase(for_page(help)), ..self }
    }

    pub const fn slider(self, min: f64, max: f64, step: f64) -> Self {
        Self { slider: Some([min, max, step]), ..self }
    }

    pub const fn follows(self, leader: &'static str) -> Self {
        Self { follows: Some(leader), ..self }
    }

    pub const fn cleared_by(self, cleared_by: &'static [&'static str]) -> Self {
        Self { cleared_by, ..self }
    }

    pub const fn main(self) -> Self {
        Self { place: Place::Main, ..self }
    }

    pub const fn more(self, group: &'static str) -> Self {
        Self { place: Place::More { group: Phrase(group) }, ..self }
    }

    pub const fn beside(self, slot: &'static str) -> Self {
        Self { place: Place::Slot { slot }, ..self }
    }

    pub const fn when(self, when: Conditions) -> Self {
        Self { when, ..self }
    }

    pub const fn acts(self, when: Conditions) -> Self {
        Self { acts: Some(when), ..self }
    }

    pub const fn barred(self, when: Condition, reason: &'static str) -> Self {
        Self { barred: Some((when, Phrase(reason))), ..self }
    }

    pub const fn featured(self, view: &'static str) -> Self {
        Self { featured: view, ..self }
    }

    /// See `joined!`.
    pub const fn joined<const COUNT: usize>(lists: &[&[Self]]) -> [Self; COUNT] {
        let (mut all, mut place, mut list, mut item) = ([lists[0][0]; COUNT], 0, 0, 0);
        while place < COUNT {
            if item == lists[list].len() {
                (list, item) = (list + 1, 0);
            } else {
                all[place] = lists[list][item];
                (place, item) = (place + 1, item + 1);
            }
        }
        all
    }

    /// Checks `text` and returns it as the product would write it, or says what is wrong with it.
    pub(super) fn normalise(&self, text: &str) -> Result<String, String> {
        if let Kind::Text { longest } = self.kind {
            let fits = text.chars().count() <= longest;
            return if fits {
                Ok(text.into())
            } else {
                Err(tr!("at most {longest} characters fit here.", longest))
            };
        }
        if !self.list {
            return self.normalise_item(text.trim());
        }
        // Semicolons free the comma to be a decimal mark.
        let separator = if text.contains(';') { ';' } else { ',' };
        let mut items = Vec::new();
        for item in text.split(separator).map(str::trim).filter(|item| !item.is_empty()) {
            match (
                self.kind,
                item.split_once("..")
                    .or_else(|| item.split_once(['-', '–']).filter(|(from, _)| from.parse::<u32>().is_ok())),
            ) {
                (Kind::Number { whole: true, .. }, Some((from, to))) => {
                    let end = |text: &str| self.normalise_item(text).map(|text| usize::parse(&text));
                    let (from, to) = (end(from)?, end(to)?);
                    items.extend((from.min(to)..=from.max(to)).take(LONGEST_LIST + 1).map(|n| n.to_string()));
                }
                _ => items.push(self.normalise_item(item)?),
            }
            if items.len() > LONGEST_LIST {
                return Err(tr!("a list holds at most {most} values.", most = LONGEST_LIST));
            }
        }
        if items.is_empty() { Err(tr!("give at least one value.")) } else { Ok(items.join(",")) }
    }

    fn normalise_item(&self, item: &str) -> Result<String, String> {
        let given = quoted(item);
        match self.kind {
            Kind::Number { min, max, whole } => {
                // No whole number has a decimal mark, so 10,000 can only mean ten thousand.
                let is_group =
                    |group: &str| group.len() == 3 && group.bytes().all(|byte| byte.is_ascii_digit());
                let grouped = item.contains(',')
                    && !item.trim_start_matches(['-', '−']).starts_with(['0', ','])
                    && item.split(',').skip(1).all(is_group);
                if grouped && !whole && max >= 1000.0 {
                    return Err(tr!(
                        "{given} could be a decimal or thousands. Write it without the comma.",
                        given
                    ));
                }
                let value =
                    if grouped && whole { parse_plain(&item.replace(',', "")) } else { parse_number(item) };
                let value = value.ok_or_else(|| tr!("{given} is not a number.", given))?;
                if !(min..=max).contains(&value) {
                    let [min, max] = [min, max].map(|end| exact(end).replace('-', "−"));
                    Err(tr!("{given} is outside the range {min} to {max}.", given, min, max))
                } else if whole && value.fract() != 0.0 {
                    Err(tr!("{given} is not a whole number.", given))
                } else {
                    Ok(exact(value))
                }
            }
            Kind::Choice { options } if !options.iter().any(|(value, _)| *value == item) => {
                let known: Vec<&str> = options.iter().map(|(value, _)| *value).collect();
                Err(tr!("{given} is not one of: {known}.", given, known = known.join(", ")))
            }
            _ => Ok(item.into()),
        }
    }
}

/// Lists of parameters end to end, as one constant array.
macro_rules! joined {
    ($($list:expr),+) => { $crate::scenario::Param::joined::<{ 0 $(+ $list.len())+ }>(&[$($list),+]) };
}
