//! The checked values of one lab's parameters.

use super::{
    ANY, Condition, Kind, Param, Value,
    common::{self, chance as key},
    link, vary,
};
use crate::{
    Error,
    numeric::random::mix,
    text::{Readable, quoted, shortened},
};

/// The version of the link format that this release writes.
pub const VERSION: &str = "1";

#[derive(Clone, Debug)]
pub struct Scenario {
    lab: &'static str,
    /// Every parameter of the lab, with its value where that is not the default.
    values: Vec<(&'static Param, Option<String>)>,
    /// This student's own values, which stand in for those.
    drawn: Vec<(&'static str, String)>,
}

impl Scenario {
    /// The default scenario of the lab that declares `params`.
    pub fn new(lab: &'static str, params: &'static [Param]) -> Self {
        let all = params.iter().chain(common::CHANCE).chain(common::PAGE);
        Self { lab, values: all.map(|param| (param, None)).collect(), drawn: Vec::new() }
    }

    /// Takes in a link's keys as far as it can: each value that cannot be used keeps its default and is reported.
    pub fn set_all(&mut self, pairs: &[(String, String)]) -> Vec<Error> {
        let mut errors = Vec::new();
        // No lab has this many keys, so whatever lies beyond has already drawn an error.
        for (index, (key, value)) in pairs.iter().enumerate().take(200) {
            let outcome = match key.as_str() {
                _ if pairs[..index].iter().any(|(earlier, _)| earlier == key) => {
                    Err(Error::at(&shortened(key, 40), tr!("this key is given twice.")))
                }
                "v" if value != VERSION => {
                    let problem =
                        tr!("this EcoStab reads links of version 1, not {given}.", given = quoted(value));
                    Err(Error::at("v", problem))
                }
                "v" | "lab" => Ok(()),
                _ => self.set(key, value),
            };
            errors.extend(outcome.err());
        }
        errors
    }

    /// Sets `key` from text. Empty text restores the default.
    pub fn set(&mut self, key: &str, text: &str) -> Result<(), Error> {
        let Some((param, value)) = self.values.iter_mut().find(|(param, _)| param.key == key) else {
            return Err(Error::at(
                &shortened(key, 40),
                tr!("the {lab} lab has no such key.", lab = self.lab),
            ));
        };
        *value = match text.trim() {
            "" => None,
            _ => Some(param.normalise(text).map_err(|problem| Error::at(key, problem))?),
        };
        value.take_if(|value| value == param.default);
        if common::CHANCE.iter().any(|param| param.key == key) {
            let own = || self.params().filter(|param| !common::PAGE.iter().any(|page| page.key == param.key));
            let ranges = self.text(key!(vary)).split(',').filter(|item| !item.is_empty());
            match ranges.map(|item| vary::draw(item, own(), self.seed())).collect() {
                Ok(drawn) => self.drawn = drawn,
                Err(problem) => return self.set(key!(vary), "").and(Err(Error::at(key!(vary), problem))),
            }
        }
        Ok(())
    }

    /// Sets `key` as its control does: the keys that follow it or depend on it lose their own values.
    pub fn edit(&mut self, key: &str, text: &str) -> Result<(), Error> {
        self.set(key, text)?;
        for (_, value) in self
            .values
            .iter_mut()
            .filter(|(param, _)| param.follows == Some(key) || param.cleared_by.contains(&key))
        {
            *value = None;
        }
        Ok(())
    }

    /// A copy with changes that the program itself chose, and so knows to be valid.
    pub fn with(&self, changes: &[(&str, &str)]) -> Self {
        let mut changed = self.clone();
        for (key, text) in changes {
            let outcome = changed.set(key, text);
            debug_assert!(outcome.is_ok(), "{outcome:?}");
        }
        changed
    }

    /// A copy that states this student's own values, and so keeps them without the name.
    pub fn settled(&self) -> Self {
        let drawn = Vec::from_iter(self.drawn.iter().map(|(key, value)| (*key, value.as_str())));
        self.with(&drawn).with(&[(key!(vary), ""), (key!(student), "")])
    }

    fn entry(&self, key: &str) -> &(&'static Param, Option<String>) {
        self.values.iter().find(|(param, _)| param.key == key).expect("labs read only the keys they declare")
    }

    pub fn params(&self) -> impl Iterator<Item = &'static Param> {
        self.values.iter().map(|(param, _)| *param)
    }

    pub fn param(&self, key: &str) -> &'static Param {
        self.entry(key).0
    }

    pub fn meets(&self, &(key, values): &Condition) -> bool {
        match values {
            [ANY] => self.is_set(key),
            _ => self.text(key).split(',').any(|item| values.contains(&item)),
        }
    }

    pub fn lab(&self) -> &'static str {
        self.lab
    }

    /// Every key with the value in force.
    pub fn values(&self) -> impl Iterator<Item = (&'static str, &str)> {
        self.values.iter().map(|(param, _)| (param.key, self.text(param.key)))
    }

    /// Whether `key` has a value other than its default.
    pub fn is_set(&self, key: &str) -> bool {
        self.values.iter().any(|(param, value)| param.key == key && value.is_some())
            || self.drawn.iter().any(|(drawn, _)| *drawn == key)
    }

    pub fn text(&self, key: &str) -> &str {
        if let Some((_, value)) = self.drawn.iter().find(|(drawn, _)| *drawn == key) {
            return value;
        }
        match self.entry(key) {
            (_, Some(value)) => value,
            (Param { follows: Some(leader), .. }, None) => self.text(leader),
            (param, None) => param.default,
        }
    }

    /// The value in force. Labs read theirs through `part!`, which knows the type.
    pub fn get<T: Value>(&self, key: &str) -> T {
        T::parse(self.text(key))
    }

    /// What the page calls the option `value` of the choice at `key`.
    pub fn label(&self, key: &str, value: &str) -> String {
        let Kind::Choice { options } = self.entry(key).0.kind else { return value.into() };
        options
            .iter()
            .find(|option| option.0 == value)
            .map_or_else(|| value.into(), |option| option.1.readable())
    }

    /// The encoding that the user's file is said to have; empty to work it out.
    pub fn encoding(&self) -> &str {
        if self.is_set("encoding") { self.text("encoding") } else { "" }
    }

    pub(super) fn seed(&self) -> u64 {
        let name = self.text(key!(student)).split_whitespace().collect::<Vec<_>>().join(" ").to_lowercase();
        name.chars().fold(self.get(key!(seed)), |seed, letter| mix(seed, letter.into()))
    }

    fn encode(&self, keep: &dyn Fn(&str) -> bool) -> String {
        let mut pairs = vec![("v", VERSION), ("lab", self.lab)];
        let set = self.values.iter().filter_map(|(param, value)| Some((param.key, value.as_deref()?)));
        pairs.extend(set.filter(|(key, _)| keep(key)));
        link::encode(&pairs)
    }

    /// The link that reproduces this scenario.
    pub fn link(&self) -> String {
        self.encode(&|_| true)
    }

    /// The link less `ignored`, the view and the keys that only dress the page.
    pub fn link_without(&self, ignored: &[&str]) -> String {
        let dresses = |key: &str| key == "view" || common::PAGE.iter().any(|param| param.key == key);
        self.encode(&|key| !ignored.contains(&key) && !dresses(key))
    }
}
