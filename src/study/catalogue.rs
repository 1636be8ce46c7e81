//! Finds a link's lab, and reads the link by that lab's rules.

use super::{
    Lab,
    file_keys::key,
    hand_off::{Origin, Origins},
};
use crate::{
    Error,
    scenario::{Choose, Scenario, link},
    text::quoted,
};

pub struct Catalogue {
    pub all: &'static [&'static Lab],
}

fn strictly((scenario, errors): (Scenario, Vec<Error>)) -> Result<Scenario, Error> {
    errors.into_iter().next().map_or(Ok(scenario), Err)
}

/// A link that brings its own data is about a file, like any other.
fn with_implied_file(s: Scenario) -> Scenario {
    match (s.is_set(key!(file)), s.is_set(key!(dataset)), s.is_set(key!(packed))) {
        (false, true, _) => s.with(&[(key!(file), s.text(key!(dataset)))]),
        (false, false, true) => s.with(&[(key!(file), "data")]),
        _ => s,
    }
}

impl Catalogue {
    pub fn lab_of(&self, scenario: &Scenario) -> &'static Lab {
        self.all.iter().find(|lab| lab.id == scenario.lab()).unwrap_or(&self.all[0])
    }

    fn parse(&self, link: &str) -> (Scenario, Vec<Error>) {
        let mut errors = Vec::new();
        let pairs = link::decode(link).map_err(|error| errors.push(error)).unwrap_or_default();
        let wanted = pairs.iter().find(|(key, _)| key == "lab").map_or(self.all[0].id, |(_, id)| id.trim());
        let lab = self.all.iter().find(|lab| lab.id == wanted).unwrap_or_else(|| {
            let known = Vec::from_iter(self.all.iter().map(|lab| lab.id)).join(", ");
            errors.push(Error::at(
                "lab",
                tr!("{given} is not one of: {known}.", given = quoted(wanted), known),
            ));
            &self.all[0]
        });
        let mut scenario = Scenario::new(lab.id, lab.params);
        errors.extend(scenario.set_all(&pairs));
        while let Err(error) = (lab.check)(&scenario) {
            // Each pass drops a key or all of them, and the defaults pass the check.
            scenario = match error.key().filter(|key| scenario.is_set(key)) {
                _ if scenario.is_set("vary") => scenario.with(&[("vary", "")]),
                Some(key) => scenario.with(&[(key, "")]),
                None => Scenario::new(lab.id, lab.params),
            };
            errors.push(error);
        }
        (scenario, errors)
    }

    /// A matrix from another lab is of that lab's kind, unless the link says otherwise.
    fn with_implied_kind(&self, s: Scenario) -> Scenario {
        let is_open = s.params().any(|param| param.key == "kind") && !s.is_set("kind");
        let is_handed_over = s.is_set(key!(from)) && !s.is_set("m") && !s.is_set(key!(file));
        match (is_open && is_handed_over).then(|| self.origin(s.text(key!(from)))) {
            Some(Ok(origin)) => s.with(&[("kind", origin.kind().value())]),
            _ => s,
        }
    }

    /// Reads `link` as far as it can: each value that cannot be used keeps its default and is reported.
    pub fn read_gently(&self, link: &str) -> (Scenario, Vec<Error>) {
        let (scenario, errors) = self.parse(link);
        (self.with_implied_kind(with_implied_file(scenario)), errors)
    }

    /// Reads `link`, and refuses it at the first value that cannot be used.
    pub fn read(&self, link: &str) -> Result<Scenario, Error> {
        strictly(self.read_gently(link))
    }

    /// As [`Self::read`], for a caller that gives a file along with the link.
    pub fn read_with_data(&self, link: &str) -> Result<Scenario, Error> {
        let mut scenario = with_implied_file(strictly(self.parse(link))?);
        if !scenario.is_set(key!(file)) {
            // A lab that reads no file has no such key. See `Study::with_data`.
            scenario.set(key!(file), "data").ok();
        }
        Ok(scenario)
    }

    /// `scenario` with the keys of the link `changes` set, all or none.
    pub fn edited(&self, scenario: &Scenario, changes: &str) -> Result<Scenario, Error> {
        let mut scenario = scenario.clone();
        for (key, value) in link::decode(changes)? {
            scenario.edit(&key, &value)?;
        }
        (self.lab_of(&scenario).check)(&scenario)?;
        Ok(self.with_implied_kind(with_implied_file(scenario)))
    }
}

impl Origins for Catalogue {
    fn origin(&self, from: &str) -> Result<Origin, Error> {
        let scenario =
            strictly(self.parse(from)).map_err(|error| Error::at(key!(from), error.to_string()))?;
        let lab = self.lab_of(&scenario);
        Ok(Origin { name: lab.name, offers: &lab.offers, scenario })
    }
}
