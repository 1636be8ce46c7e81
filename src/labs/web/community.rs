//! A web with its names and events, and the names of its parts and values.

use serde::{Deserialize, Serialize};

use super::columns::{About, COMPETES, EATS, EVENTS, HILL, SPECIES};
use crate::{
    ecology::web::{Disturbance, Event, Shocks, Story, Web},
    text::{Readable, listed, percent, quoted},
};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Community {
    pub names: Vec<String>,
    pub web: Web,
    /// In order of time.
    pub events: Vec<Event>,
}

/// A row of one of the tables.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Item {
    Species(usize),
    Eats(usize),
    Competes(usize),
    Event(usize),
}

/// One number of a community: a row and a column, or the exponent that all links share.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Knob {
    Cell(Item, usize),
    Hill,
}

/// The part that a species plays, as far as its values show.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Role {
    Producer,
    Consumer,
    Nutrient,
}

impl Item {
    pub fn knobs(self) -> impl Iterator<Item = Knob> {
        let columns = match self {
            Self::Species(_) => SPECIES.len(),
            Self::Eats(_) => EATS.len(),
            Self::Competes(_) => COMPETES.len(),
            Self::Event(_) => EVENTS.len(),
        };
        (0..columns).map(move |column| Knob::Cell(self, column))
    }
}

impl Knob {
    pub fn about(self) -> About {
        match self {
            Self::Cell(Item::Species(_), column) => SPECIES[column].about,
            Self::Cell(Item::Eats(_), column) => EATS[column].about,
            Self::Cell(Item::Competes(_), column) => COMPETES[column].about,
            Self::Cell(Item::Event(_), column) => EVENTS[column].about,
            Self::Hill => HILL,
        }
    }
}

impl Community {
    pub fn empty(hill: f64) -> Self {
        let web = Web { species: Vec::new(), eats: Vec::new(), competes: Vec::new(), hill };
        Self { names: Vec::new(), web, events: Vec::new() }
    }

    pub fn size(&self) -> usize {
        self.names.len()
    }

    pub fn find(&self, name: &str) -> Option<usize> {
        self.names.iter().position(|own| own == name)
    }

    /// Those of the species for which `is_meant`, as a message lists them. `None` if there are none.
    pub fn those(&self, is_meant: &dyn Fn(usize) -> bool) -> Option<String> {
        let names = Vec::from_iter(
            (0..self.size()).filter(|&species| is_meant(species)).map(|species| &self.names[species]),
        );
        (!names.is_empty()).then(|| listed(names))
    }

    pub fn story(&self, shocks: Shocks, horizon: f64) -> Story {
        Story { web: self.web.clone(), events: self.events.clone(), shocks, horizon }
    }

    fn is_nutrient(&self, species: usize) -> bool {
        let own = self.web.species[species];
        own.inflow > 0.0 && own.r == 0.0 && self.web.foods(species).next().is_none()
    }

    pub fn role(&self, species: usize) -> Role {
        let mut foods = self.web.foods(species).peekable();
        match self.web.species[species].r > 0.0 {
            _ if self.is_nutrient(species) => Role::Nutrient,
            true => Role::Producer,
            false if foods.peek().is_some() && foods.all(|food| self.is_nutrient(food)) => Role::Producer,
            false => Role::Consumer,
        }
    }

    /// Whether a species has nothing to live on.
    pub fn is_hungry(&self, species: usize) -> bool {
        let own = self.web.species[species];
        own.r <= 0.0 && own.inflow == 0.0 && self.web.foods(species).next().is_none()
    }

    /// Every species, link and event, in that order.
    pub fn items(&self) -> impl Iterator<Item = Item> + use<> {
        let links =
            (0..self.web.eats.len()).map(Item::Eats).chain((0..self.web.competes.len()).map(Item::Competes));
        (0..self.size()).map(Item::Species).chain(links).chain((0..self.events.len()).map(Item::Event))
    }

    /// A link's two species. Any other item has its one species twice.
    pub fn ends(&self, item: Item) -> [usize; 2] {
        match item {
            Item::Species(species) => [species; 2],
            Item::Eats(link) => [self.web.eats[link].consumer, self.web.eats[link].resource],
            Item::Competes(link) => [self.web.competes[link].on, self.web.competes[link].of],
            Item::Event(event) => [self.events[event].species; 2],
        }
    }

    /// The names that tell a row from the others of its table.
    fn names_in(&self, item: Item) -> Vec<&str> {
        let count = if matches!(item, Item::Eats(_) | Item::Competes(_)) { 2 } else { 1 };
        self.ends(item)[..count].iter().map(|&species| self.names[species].as_str()).collect()
    }

    /// An item as a heading or a button names it.
    pub fn title(&self, item: Item) -> String {
        let [name, other] = self.ends(item).map(|species| &self.names[species]);
        match item {
            Item::Species(_) => name.clone(),
            Item::Eats(_) => tr!("{name} eats {other}", name, other),
            Item::Competes(link) if self.web.competes[link].alpha < 0.0 => {
                tr!("{other} helps {name}", name, other)
            }
            Item::Competes(_) => tr!("{other} competes with {name}", name, other),
            Item::Event(event) => {
                let Event { time, kind, size, .. } = self.events[event];
                let what = match kind {
                    Disturbance::Remove => tr!("{name} removed", name),
                    Disturbance::Pulse if size == 0.0 => tr!("{name} wiped out", name),
                    Disturbance::Pulse if size < 1.0 => {
                        tr!("{share} of {name} culled", name, share = percent(1.0 - size))
                    }
                    Disturbance::Pulse => tr!("{name} multiplied by {size}", name, size),
                    Disturbance::Add if size < 0.0 => tr!("{size} {name} taken", name, size = -size),
                    Disturbance::Add => tr!("{size} {name} added", name, size),
                    Disturbance::Press if size < 0.0 => {
                        tr!("harvest of {name} eased by {size}", name, size = -size)
                    }
                    Disturbance::Press => tr!("{name} harvested at rate {size}", name, size),
                };
                tr!("Time {time}: {what}", time, what)
            }
        }
    }

    /// The number that `knob` names, to read or to set.
    pub fn at(&mut self, knob: Knob) -> &mut f64 {
        match knob {
            Knob::Cell(Item::Species(row), column) => (SPECIES[column].of)(&mut self.web.species[row]),
            Knob::Cell(Item::Eats(row), column) => (EATS[column].of)(&mut self.web.eats[row]),
            Knob::Cell(Item::Competes(row), column) => (COMPETES[column].of)(&mut self.web.competes[row]),
            Knob::Cell(Item::Event(row), column) => (EVENTS[column].of)(&mut self.events[row]),
            Knob::Hill => &mut self.web.hill,
        }
    }

    pub fn value(&self, knob: Knob) -> f64 {
        match knob {
            Knob::Cell(Item::Species(row), column) => SPECIES[column].get(self.web.species[row]),
            Knob::Cell(Item::Eats(row), column) => EATS[column].get(self.web.eats[row]),
            Knob::Cell(Item::Competes(row), column) => COMPETES[column].get(self.web.competes[row]),
            Knob::Cell(Item::Event(row), column) => EVENTS[column].get(self.events[row]),
            Knob::Hill => self.web.hill,
        }
    }

    /// Whether a number is other than 0 and has a limit.
    pub fn is_set(&self, knob: Knob) -> bool {
        self.value(knob) != 0.0 && self.value(knob).is_finite()
    }

    /// Every number of the web itself.
    pub fn knobs(&self) -> impl Iterator<Item = Knob> + use<> {
        self.items().filter(|item| !matches!(item, Item::Event(_))).flat_map(Item::knobs).chain([Knob::Hill])
    }

    /// As the key `x` spells it: `k:grass`.
    pub fn spelled(&self, knob: Knob) -> String {
        let names = if let Knob::Cell(item, _) = knob { self.names_in(item) } else { Vec::new() };
        [&[knob.about().heading], names.as_slice()].concat().join(":")
    }

    /// Whose number it is, for a message.
    pub fn owner(&self, knob: Knob) -> String {
        if let Knob::Cell(item, _) = knob { quoted(&self.title(item)) } else { tr!("the web") }
    }

    /// The species that a number belongs to, or the first.
    pub fn owning_species(&self, knob: Knob) -> usize {
        if let Knob::Cell(item, _) = knob { self.ends(item)[0] } else { 0 }
    }

    /// As an axis names it.
    pub fn label(&self, knob: Knob) -> String {
        let what = knob.about().label.readable();
        let Knob::Cell(item, _) = knob else { return what };
        let [name, other] = self.ends(item).map(|species| &self.names[species]);
        match item {
            Item::Eats(_) => tr!("{what}, {name} on {other}", what, name, other),
            Item::Competes(_) => tr!("α of {other} on {name}", other, name),
            Item::Species(_) | Item::Event(_) => format!("{what}, {name}"),
        }
    }

    /// The number that `text` spells. Names may hold colons, so it is looked for and not taken apart.
    pub fn knob(&self, text: &str) -> Result<Knob, String> {
        let text = Vec::from_iter(text.split(':').map(str::trim)).join(":");
        let (heading, names) = text.split_once(':').unwrap_or((&text, ""));
        let heading = heading.to_ascii_lowercase();
        let mut in_column = self.knobs().filter(|knob| knob.about().heading == heading);
        let bare =
            |knob: &Knob| Vec::from_iter(self.spelled(*knob).split(':').skip(1).map(str::trim)).join(":");
        in_column.find(|knob| bare(knob) == names).ok_or_else(|| {
            let example = self.knobs().nth(1).map_or_else(|| "hill".into(), |knob| self.spelled(knob));
            tr!(
                "this web has no value {given}. Write a heading and its row's names, as in {example}.",
                given = quoted(&text),
                example = quoted(&example)
            )
        })
    }

    /// Takes an item out, and with a species its links and events.
    pub fn remove(&mut self, item: Item) {
        match item {
            Item::Species(species) => {
                self.names.remove(species);
                self.web = self.web.without(species);
                self.events.retain(|event| event.species != species);
                self.events
                    .iter_mut()
                    .for_each(|event| event.species -= usize::from(event.species > species));
            }
            Item::Eats(link) => drop(self.web.eats.remove(link)),
            Item::Competes(link) => drop(self.web.competes.remove(link)),
            Item::Event(event) => drop(self.events.remove(event)),
        }
    }

    /// Puts an event after all that are no later, and returns its place.
    pub fn add_event(&mut self, event: Event) -> usize {
        let place = self.events.partition_point(|other| other.time <= event.time);
        self.events.insert(place, event);
        place
    }
}
