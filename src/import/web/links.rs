//! What a web's reader is told, and what it gives back.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::{Doubt, Error, text::listed};

pub const MOST_SPECIES: usize = 300;
pub const MOST_LINKS: usize = 10_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Layout {
    Auto,
    List,
    Matrix,
    /// A matrix whose columns are its rows in the same order, whatever they are called.
    Paired,
}

/// Which side of a matrix has the consumers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Eaters {
    Auto,
    Columns,
    Rows,
}

/// What the user has said about the file. Each field is the link key of the same name.
#[derive(Clone, Debug, PartialEq)]
pub struct Options {
    pub layout: Layout,
    pub eaters: Eaters,
    pub consumer: String,
    pub resource: String,
    pub only: Vec<String>,
    pub merge: bool,
}

/// The columns of a list that give rates, in the order of [`Meal::rates`].
pub const RATES: [&str; 4] = ["attack", "handling", "efficiency", "death"];

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Meal {
    /// The consumer, and its resource.
    pub ends: [usize; 2],
    /// Those that the file gives. Death is the consumer's.
    pub rates: [Option<f64>; 4],
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Links {
    pub names: Vec<String>,
    pub meals: Vec<Meal>,
}

/// How a file was read, and what else could be chosen. It is known as far as the reading got.
#[derive(Default)]
pub struct Account {
    /// A list's headings, and which are those of the consumer and the resource.
    pub columns: Option<(Vec<String>, [usize; 2])>,
    /// For a matrix, the side that was taken for the consumers.
    pub eaters: Option<Eaters>,
    pub notes: Vec<String>,
    pub doubts: Vec<Doubt>,
}

/// Gathers links, and refuses at once to go beyond the limits.
#[derive(Default)]
pub(super) struct Gatherer {
    pub(super) links: Links,
    pub(super) species: BTreeMap<String, usize>,
    pub(super) places: BTreeMap<[usize; 2], usize>,
}

impl Gatherer {
    pub(super) fn species(&mut self, name: &str) -> Result<usize, Error> {
        let name = name.replace(char::is_control, " ");
        if let Some(&known) = self.species.get(&name) {
            return Ok(known);
        } else if self.species.len() == MOST_SPECIES {
            return Err(Error::at(
                "file",
                tr!("the web has more than the limit of {most} species.", most = MOST_SPECIES),
            ));
        }
        self.species.insert(name.clone(), self.links.names.len());
        self.links.names.push(name);
        Ok(self.links.names.len() - 1)
    }

    /// Adds a link. If it is there already, returns its place instead.
    pub(super) fn add(&mut self, meal: Meal) -> Result<Option<usize>, Error> {
        if let Some(&place) = self.places.get(&meal.ends) {
            return Ok(Some(place));
        } else if self.places.len() == MOST_LINKS {
            return Err(Error::at(
                "file",
                tr!("the web has more than the limit of {most} links.", most = MOST_LINKS),
            ));
        }
        self.places.insert(meal.ends, self.links.meals.len());
        self.links.meals.push(meal);
        Ok(None)
    }
}

impl Links {
    /// What a reading implies, which is the quickest way to see whether it is upside down.
    pub(super) fn foot_in_words(&self) -> String {
        let mut eats = vec![false; self.names.len()];
        self.meals.iter().for_each(|meal| eats[meal.ends[0]] = true);
        let basal =
            Vec::from_iter(self.names.iter().zip(eats).filter(|(_, eats)| !eats).map(|(name, _)| name));
        match basal.is_empty() {
            true => tr!("That leaves no producer."),
            false => tr!("That makes producers of {names}.", names = listed(basal)),
        }
    }
}
