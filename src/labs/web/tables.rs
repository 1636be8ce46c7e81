//! A community as the four tables of a link, and back.

use super::{
    columns::{COMPETES, Column, EATS, EVENTS, SPECIES},
    community::Community,
    params::key,
    sheet::Sheet,
};
use crate::{
    Error,
    ecology::web::{Competition, Disturbance, Event, Feeding, Species},
    text::quoted,
};

pub const MOST_SPECIES_DRAWN: usize = 30;
pub const MOST_EVENTS: usize = 200;
const LONGEST_NAME: usize = 60;

const GRASS_AND_RABBITS: [&str; 2] = [
    "name,r,k,death,start;grass,1,10,,8;rabbit,,,0.4,0.5",
    "consumer,resource,attack,handling,efficiency;rabbit,grass,0.3,0.3,0.5",
];

pub const KEYS: [&str; 4] = [key!(species), key!(eats), key!(competes), key!(events)];
/// Each table's columns of text, which every row must fill.
const NAMES: [&[&str]; 4] = [&["name"], &["consumer", "resource"], &["on", "of"], &["species", "kind"]];

/// The kinds of event, as a table spells them.
const KINDS: [(&str, Disturbance); 3] =
    [("pulse", Disturbance::Pulse), ("add", Disturbance::Add), ("press", Disturbance::Press)];

part! { Tables { species, eats, competes, events } }

/// Every heading that a table may have.
pub fn headings(table: usize) -> Vec<&'static str> {
    fn of<Row>(columns: &[Column<Row>]) -> Vec<&'static str> {
        columns.iter().map(|column| column.about.heading).collect()
    }
    [NAMES[table], &[of(SPECIES), of(EATS), of(COMPETES), of(EVENTS)][table]].concat()
}

/// Why a species cannot take `name`, if it cannot.
pub fn check_name(name: &str, community: &Community) -> Result<(), String> {
    if name.is_empty() {
        Err(tr!("every species needs a name."))
    } else if name.chars().count() > LONGEST_NAME || name.contains(char::is_control) {
        Err(tr!(
            "the name {name} must be one line of at most {most} characters.",
            name = quoted(name),
            most = LONGEST_NAME
        ))
    } else if community.find(name).is_some() {
        Err(tr!("two species are called {name}.", name = quoted(name)))
    } else {
        Ok(())
    }
}

pub fn check_room(community: &Community) -> Result<(), String> {
    match community.size() < MOST_SPECIES_DRAWN {
        true => Ok(()),
        false => Err(tr!("a drawing holds at most {most} species.", most = MOST_SPECIES_DRAWN)),
    }
}

pub fn check_event(event: &Event, community: &Community) -> Result<(), String> {
    let name = quoted(&community.names[event.species]);
    if event.kind == Disturbance::Pulse && event.size < 0.0 {
        Err(tr!("a pulse cannot multiply {name} by a negative number.", name))
    } else if community.events.len() >= MOST_EVENTS {
        Err(tr!("a run holds at most {most} events.", most = MOST_EVENTS))
    } else {
        Ok(())
    }
}

/// One row of a table, as it is read.
struct Line<'a> {
    sheet: &'a Sheet,
    row: usize,
}

impl Line<'_> {
    fn cell(&self, heading: &str) -> &str {
        self.sheet.cell(self.row, heading)
    }

    fn species(&self, heading: &str, community: &Community) -> Result<usize, String> {
        let name = self.cell(heading);
        community.find(name).ok_or_else(|| match name {
            "" => {
                tr!("row {row} has no name under {heading}.", row = self.row + 1, heading = quoted(heading))
            }
            _ => tr!("there is no species called {name}.", name = quoted(name)),
        })
    }

    /// `blank`, with the numbers that the row gives.
    fn numbers<Row>(&self, columns: &[Column<Row>], mut blank: Row, owner: &str) -> Result<Row, String> {
        for column in columns {
            if let Some(value) = column.about.read(self.cell(column.about.heading), &quoted(owner))? {
                *(column.of)(&mut blank) = value;
            }
        }
        Ok(blank)
    }

    fn add_species(&self, community: &mut Community) -> Result<(), String> {
        let name = self.cell("name");
        check_name(name, community).and(check_room(community))?;
        // One with a bad number is still drawn, and so keeps its links.
        let species = self.numbers(SPECIES, Species::BLANK, name);
        community.names.push(name.into());
        community.web.species.push(species.clone().unwrap_or(Species::BLANK));
        species.map(drop)
    }

    fn add_feeding(&self, community: &mut Community) -> Result<(), String> {
        let (consumer, resource) =
            (self.species("consumer", community)?, self.species("resource", community)?);
        let owner = tr!("{name} eats {other}", name = self.cell("consumer"), other = self.cell("resource"));
        if community.web.eats.iter().any(|link| (link.consumer, link.resource) == (consumer, resource)) {
            return Err(tr!("{link} is there twice.", link = quoted(&owner)));
        }
        community.web.eats.push(self.numbers(EATS, Feeding::blank(consumer, resource), &owner)?);
        Ok(())
    }

    fn add_competition(&self, community: &mut Community) -> Result<(), String> {
        let (on, of) = (self.species("on", community)?, self.species("of", community)?);
        let owner = tr!("{other} competes with {name}", name = self.cell("on"), other = self.cell("of"));
        if on == of {
            return Err(tr!(
                "{name} already competes with itself, through K.",
                name = quoted(self.cell("on"))
            ));
        } else if community.web.competes.iter().any(|link| (link.on, link.of) == (on, of)) {
            return Err(tr!("{link} is there twice.", link = quoted(&owner)));
        }
        community.web.competes.push(self.numbers(COMPETES, Competition { on, of, alpha: 0.0 }, &owner)?);
        Ok(())
    }

    fn add_event(&self, community: &mut Community) -> Result<(), String> {
        let (species, given) = (self.species("species", community)?, self.cell("kind"));
        let Some((_, kind)) = KINDS.into_iter().find(|(word, _)| word.eq_ignore_ascii_case(given)) else {
            return Err(tr!(
                "{given} is not one of: {known}.",
                given = quoted(given),
                known = "pulse, add, press"
            ));
        };
        let blank = Event { time: 0.0, species, kind, size: 0.0 };
        let event = self.numbers(EVENTS, blank, &format!("{given} {}", self.cell("species")))?;
        check_event(&event, community)?;
        community.add_event(event);
        Ok(())
    }
}

/// Adds the rows of one table that can be used, and returns the first fault.
pub fn read_table(table: usize, sheet: &Sheet, community: &mut Community) -> Option<Error> {
    let add = [Line::add_species, Line::add_feeding, Line::add_competition, Line::add_event][table];
    let mut fault = sheet.check(&headings(table), NAMES[table].len()).err();
    // No table of so few species has more rows that could be used.
    for row in 0..sheet.rows.len().min(MOST_SPECIES_DRAWN * MOST_SPECIES_DRAWN + 1) {
        let own = add(&Line { sheet, row }, community).err();
        fault = fault.or(own);
    }
    fault.map(|problem| Error::at(KEYS[table], problem))
}

/// As much of a community as the `sheets` give, and their first fault.
pub fn read(sheets: &[Sheet; 4], hill: f64) -> (Community, Option<Error>) {
    let mut community = Community::empty(hill);
    let faults = Vec::from_iter((0..4).filter_map(|table| read_table(table, &sheets[table], &mut community)));
    (community, faults.into_iter().next())
}

pub fn write(community: &Community) -> [Sheet; 4] {
    let Community { names, web, events } = community;
    let pair = |first: usize, second: usize| vec![names[first].clone(), names[second].clone()];
    let spelled = |event: &Event| KINDS.iter().find(|(_, kind)| *kind == event.kind).unwrap_or(&KINDS[0]).0;
    let species = names.iter().zip(&web.species).map(|(name, species)| (vec![name.clone()], *species));
    let eats = web.eats.iter().map(|link| (pair(link.consumer, link.resource), *link));
    let competes = web.competes.iter().map(|link| (pair(link.on, link.of), *link));
    let events =
        events.iter().map(|event| (vec![names[event.species].clone(), spelled(event).into()], *event));
    [
        Sheet::of_rows(NAMES[0], SPECIES, Some(Species::BLANK), species),
        Sheet::of_rows(NAMES[1], EATS, Some(Feeding::blank(0, 0)), eats),
        Sheet::of_rows(NAMES[2], COMPETES, None, competes),
        Sheet::of_rows(NAMES[3], EVENTS, None, events),
    ]
}

impl Tables {
    pub fn sheets(&self) -> [Sheet; 4] {
        let [species, eats] = if self.species.is_some() { ["", ""] } else { GRASS_AND_RABBITS };
        [(&self.species, species), (&self.eats, eats), (&self.competes, ""), (&self.events, "")]
            .map(|(given, otherwise)| Sheet::from_link(given.as_deref().unwrap_or(otherwise)))
    }
}
