//! A vector's elements as cells, according to its class.

use std::borrow::Cow;

use super::{
    object::{Content, Object},
    times::{Clock, DAY},
};
use crate::{
    import::dates,
    text::{exact, quoted, rounded},
};

/// What a vector's elements stand for.
enum Meaning<'a> {
    Themselves,
    Factor {
        levels: &'a Object,
    },
    /// The bit64 package keeps each integer in a double's bits.
    Integer64,
    Date,
    Instant(Clock),
    /// POSIXlt: the year from 1900, the month from 0, the day, hour, minute and second.
    DateInParts([&'a Object; 6]),
    SecondsOfDay,
    /// The zoo package's months and quarters, as years with a fraction.
    Month,
    /// One dimension of an array: each of its `count` names, or numbers, holds for `run` cells in turn.
    Side {
        names: Option<&'a Object>,
        run: usize,
        count: usize,
    },
    /// The times of a `ts` object, which R keeps as a start and a frequency.
    Regular {
        start: f64,
        frequency: f64,
    },
}

pub struct Column<'a> {
    pub name: String,
    /// What a user should know of how it was read.
    pub notice: Option<String>,
    vector: &'a Object,
    /// Where the column starts in `vector`, which may be a whole matrix.
    offset: usize,
    meaning: Meaning<'a>,
}

fn first_string<'a>(object: &'a Object, attribute: &str) -> Option<&'a str> {
    object.attribute(attribute)?.string(0)
}

impl<'a> Column<'a> {
    /// If `vector` has an element for each of `rows`.
    pub fn whole(name: &str, vector: &'a Object, rows: usize) -> Option<Self> {
        let length = if vector.inherits("POSIXlt") { vector.item("mday")?.length() } else { vector.length() };
        (length? == rows).then(|| Self::part(name, vector, 0, rows))?
    }

    /// The `rows` elements of `vector` from `offset` on.
    pub fn part(name: &str, vector: &'a Object, offset: usize, rows: usize) -> Option<Self> {
        let column = Self { name: name.into(), notice: None, vector, offset, meaning: Meaning::Themselves };
        let meaning = if vector.inherits("POSIXct") {
            return Some(column.in_zone(first_string(vector, "tzone").unwrap_or(""), rows));
        } else if vector.inherits("POSIXlt") {
            let parts = ["year", "mon", "mday", "hour", "min", "sec"].map(|part| vector.item(part));
            Meaning::DateInParts(parts.into_iter().collect::<Option<Vec<_>>>()?.try_into().ok()?)
        } else if vector.inherits("factor") {
            Meaning::Factor { levels: vector.attribute("levels")? }
        } else if vector.inherits("integer64") {
            Meaning::Integer64
        } else if vector.inherits("Date") {
            Meaning::Date
        } else if vector.inherits("hms") || vector.inherits("ITime") {
            Meaning::SecondsOfDay
        } else {
            let units = first_string(vector, "units").filter(|_| vector.inherits("difftime"));
            let notice = units
                .map(|units| tr!("{column} is in {units}.", column = quoted(name), units = quoted(units)));
            return Some(Self { notice, ..column });
        };
        Some(Self { meaning, ..column })
    }

    pub fn of_side(name: String, array: &'a Object, side: usize, shape: &[usize]) -> Self {
        let names = array.names_of_side(side);
        let meaning = Meaning::Side { names, run: shape[..side].iter().product(), count: shape[side] };
        Self { name, notice: None, vector: array, offset: 0, meaning }
    }

    fn in_zone(self, zone: &str, rows: usize) -> Self {
        let instants = (0..rows).filter_map(|row| self.vector.number(self.offset + row)).collect();
        let (clock, notice) = Clock::new(zone, instants, &self.name);
        Self { meaning: Meaning::Instant(clock), notice, ..self }
    }

    /// The times of a `ts`, `zoo` or `xts` object.
    pub fn times_of(series: &'a Object, rows: usize) -> Option<Self> {
        if let Some(span) = series.attribute("tsp") {
            let meaning = Meaning::Regular { start: span.number(0)?, frequency: span.number(2)? };
            return Some(Self { name: "time".into(), notice: None, vector: span, offset: 0, meaning });
        }
        let index = series.attribute("index").filter(|_| series.inherits("zoo"))?;
        let column = Self::whole("time", index, rows)?;
        Some(if series.inherits("xts") {
            // Its index is in seconds, whatever class that is shown in.
            let zone = first_string(index, "tzone").or(first_string(series, ".indexTZ"));
            column.in_zone(zone.unwrap_or(""), rows)
        } else if index.inherits("yearmon") || index.inherits("yearqtr") {
            Self { meaning: Meaning::Month, ..column }
        } else {
            column
        })
    }

    pub fn cell(&self, row: usize) -> Cow<'a, str> {
        self.known_cell(self.offset + row).unwrap_or("NA".into())
    }

    fn known_cell(&self, at: usize) -> Option<Cow<'a, str>> {
        let number = self.vector.number(at);
        let text = match &self.meaning {
            Meaning::Themselves => return element(self.vector, at),
            Meaning::Factor { levels } => return element(levels, (number? as usize).checked_sub(1)?),
            Meaning::Integer64 => {
                let Content::Doubles(values) = &self.vector.content else { return None };
                Some(values.get(at)?.to_bits() as i64).filter(|&whole| whole != i64::MIN)?.to_string()
            }
            Meaning::Date => dates::written(number?)?,
            Meaning::Instant(clock) => dates::written(clock.shown(number?))?,
            Meaning::DateInParts(parts) => dates::written(days_of(parts, at)?)?,
            Meaning::SecondsOfDay => dates::written_span(number?),
            Meaning::Month => {
                let months = (12.0 * number?).round() as i64;
                format!("{:04}-{:02}", months.div_euclid(12), months.rem_euclid(12) + 1)
            }
            Meaning::Side { names, run, count } => {
                let place = at / run % count;
                return names
                    .and_then(|names| element(names, place))
                    .or(Some((place + 1).to_string().into()));
            }
            Meaning::Regular { start, frequency } => exact(start + at as f64 / frequency),
        };
        Some(text.into())
    }
}

/// An element of a vector without a class. Nothing for NA.
pub fn element(vector: &Object, at: usize) -> Option<Cow<'_, str>> {
    match &vector.content {
        Content::Strings(_) => vector.string(at).map(Cow::from),
        // `as.character` keeps 15 digits.
        Content::Spelt(numbers) => Some(number_text(rounded(numbers.number(at)?, 15)).into()),
        _ => Some(number_text(vector.number(at)?).into()),
    }
}

fn number_text(number: f64) -> String {
    if number.is_finite() { exact(number) } else { number.to_string().replace('i', "I") }
}

fn days_of(parts: &[&Object; 6], at: usize) -> Option<f64> {
    // R recycles a part that is shorter than the rest.
    let [year, month, day, hour, minute, second] =
        parts.map(|part| part.number(at.checked_rem(part.length()?)?));
    let date = dates::day_of((year? + 1900.0) as i64, (month? + 1.0) as i64, day? as i64)?;
    Some(date + (3600.0 * hour? + 60.0 * minute? + second?) / DAY)
}
