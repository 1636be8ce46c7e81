//! The numbers that describe a web: each one's heading, name, meaning and limits.

use crate::{
    ecology::web::{Competition, Event, Feeding, Species},
    text::{Phrase, Readable, exact, parse_number, quoted},
};

const HUGE: f64 = 1e30;
const POSITIVE: [f64; 2] = [0.0, HUGE];
const SIGNED: [f64; 2] = [-HUGE, HUGE];

#[derive(Clone, Copy)]
pub struct About {
    pub heading: &'static str,
    pub label: Phrase,
    pub help: Phrase,
    pub limits: [f64; 2],
}

/// A column of numbers in the table of `Row`s.
pub struct Column<Row> {
    pub about: About,
    pub of: fn(&mut Row) -> &mut f64,
}

impl<Row: Copy> Column<Row> {
    pub fn get(&self, mut row: Row) -> f64 {
        *(self.of)(&mut row)
    }
}

macro_rules! column {
    ($field:ident, $limits:expr, $label:expr, $help:expr) => {
        Column {
            about: About { heading: stringify!($field), label: $label, help: $help, limits: $limits },
            of: |row| &mut row.$field,
        }
    };
}

pub const SPECIES: &[Column<Species>] = &[
    column!(
        r,
        SIGNED,
        Phrase("Growth rate r"),
        Phrase("How fast it grows when rare, without eating anything.")
    ),
    column!(
        k,
        [1.0 / HUGE, HUGE],
        Phrase("Carrying capacity K"),
        Phrase("The abundance at which that growth stops. Leave it empty for no limit.")
    ),
    column!(
        death,
        POSITIVE,
        Phrase("Death rate"),
        Phrase("The share that dies, or is washed out, in a unit of time.")
    ),
    column!(
        crowding,
        POSITIVE,
        Phrase("Crowding"),
        Phrase("What each individual adds to the death rate of its own kind.")
    ),
    column!(inflow, POSITIVE, Phrase("Inflow"), Phrase("How much arrives from outside in a unit of time.")),
    column!(
        interference,
        POSITIVE,
        Phrase("Interference"),
        Phrase("How much its individuals get in one another's way when feeding.")
    ),
    column!(
        start,
        POSITIVE,
        Phrase("Abundance at the start"),
        Phrase("At 0 it is absent until some are added.")
    ),
];

pub const EATS: &[Column<Feeding>] = &[
    column!(attack, POSITIVE, Phrase("Attack rate"), Phrase("How fast one consumer finds this food.")),
    column!(
        handling,
        POSITIVE,
        Phrase("Handling time"),
        Phrase("The time that one unit of the food takes to catch and eat.")
    ),
    column!(
        efficiency,
        POSITIVE,
        Phrase("Efficiency"),
        Phrase("The consumers that are made from one unit of the food.")
    ),
];

pub const COMPETES: &[Column<Competition>] = &[column!(
    alpha,
    SIGNED,
    Phrase("Strength α"),
    Phrase("How many of its own kind one of the other counts as. Below 0, it is help.")
)];

pub const EVENTS: &[Column<Event>] = &[
    column!(time, POSITIVE, Phrase("Time"), Phrase("When it happens.")),
    column!(
        size,
        SIGNED,
        Phrase("Size"),
        Phrase(
            "The share that a cull leaves, the amount that is added, or the death rate that a harvest adds."
        )
    ),
];

pub const HILL: About = About {
    heading: "hill",
    label: super::params::key::hill.label,
    help: super::params::key::hill.help,
    limits: [1.0, 5.0],
};

impl About {
    /// What is wrong with `value`, if anything. `owner` says whose it is.
    pub fn check(&self, value: f64, owner: &str) -> Result<f64, String> {
        let ([least, most], what) = (self.limits, self.label.readable());
        let given = exact(value).replace('-', "−");
        match value {
            _ if (least..=most).contains(&value) => Ok(value),
            f64::INFINITY if self.heading == "k" => Ok(value),
            ..=0.0 if least > 0.0 && least < 1.0 => {
                Err(tr!("{what} of {owner} is {given}, but must be above 0.", what, owner, given))
            }
            ..0.0 if least == 0.0 => {
                Err(tr!("{what} of {owner} is {given}, but cannot be negative.", what, owner, given))
            }
            _ => Err(tr!(
                "{what} of {owner} is {given}, but must be from {least} to {most}.",
                what,
                owner,
                given,
                least,
                most
            )),
        }
    }

    /// The number in a cell. `None` if the cell is empty.
    pub fn read(&self, cell: &str, owner: &str) -> Result<Option<f64>, String> {
        let value = match cell.trim().to_ascii_lowercase().as_str() {
            "" | "na" => return Ok(None),
            "inf" | "infinity" | "∞" => Some(f64::INFINITY),
            _ => parse_number(cell),
        };
        let what = self.label.readable();
        let value = value.ok_or_else(|| {
            tr!("{what} of {owner} is {given}, which is not a number.", what, owner, given = quoted(cell))
        })?;
        self.check(value, owner).map(Some)
    }
}

/// A number as its cell has it.
pub fn written(value: f64) -> String {
    if value.is_finite() { exact(value) } else { String::new() }
}
