//! Finds a survey table's header, and works out what each column is.

use std::collections::BTreeSet;

use super::{Cells, MOST_ROWS, Value, cells::too_many_rows, dates, label_key};
use crate::{
    Error,
    text::{quoted, shortened},
};

const TIME: &[&str] = &[
    "time",
    "date",
    "year",
    "yr",
    "week",
    "day",
    "month",
    "census",
    "step",
    "t",
    "timestep",
    "period",
    "generation",
    "datetime",
    "doy",
    "sampledate",
    "jahr",
    "datum",
    "année",
    "año",
    "fecha",
];
const SPECIES: &[&str] = &[
    "species",
    "taxon",
    "taxa",
    "sp",
    "spp",
    "speciescode",
    "speciesname",
    "scientificname",
    "art",
    "espèce",
    "especie",
];
const VALUE: &[&str] =
    &["abundance", "value", "count", "biomass", "cover", "density", "n", "number", "mass", "individuals"];
const GROUP: &[&str] = &[
    "plot",
    "subplot",
    "site",
    "group",
    "replicate",
    "rep",
    "quadrat",
    "lake",
    "station",
    "transect",
    "plotid",
    "siteid",
];
/// Rows looked at to tell numeric columns from text.
const SAMPLE: usize = 500;

/// The word that says that no column has a role.
pub const NONE: &str = "none";

/// A table's column names, and where its data starts.
#[derive(Clone, Debug)]
pub struct Header {
    pub names: Vec<String>,
    pub first_row: usize,
    /// Rows above the data, other than the header.
    pub skipped: usize,
}

fn is_known(name: &str) -> bool {
    [TIME, SPECIES, VALUE, GROUP].iter().any(|words| words.contains(&label_key(name).as_str()))
}

impl Header {
    pub fn find(cells: &Cells) -> Result<Self, Error> {
        let top = 0..cells.rows().min(100);
        let width = (0..cells.rows().min(SAMPLE)).map(|row| cells.width(row)).max().unwrap_or(0);
        let filled = |row: usize| cells.row(row).filter(|cell| !cell.is_empty()).count();
        let known = |row: usize| cells.row(row).filter(|cell| is_known(cell)).count();
        // Species may be numbered, so a row with numbers is a header if it names a role and the next does not.
        let is_data = |row: usize| {
            cells.numbers_in(row) > 0 && 2 * cells.width(row) > width && known(row) <= known(row + 1)
        };
        let starts_data = |row: &usize| {
            is_data(*row)
                && (row + 1 == cells.rows()
                    || (cells.numbers_in(row + 1) > 0 && known(row + 1) <= known(row + 2))
                    || known(row + 1) == 0 && *row > 0)
        };
        let no_data =
            || Error::new(tr!("No rows of numbers were found (read as: {format}).", format = cells.format));
        let data = top.clone().find(starts_data).ok_or_else(no_data)?;
        // Above the data may stand titles, group names and units. The header names the most roles.
        let header = (0..data)
            .filter(|&row| 2 * filled(row) >= width.min(2 * filled(data)))
            .max_by_key(|&row| (known(row), filled(row)));
        // A row before the first number is data too if it has an NA or a date, and otherwise holds units.
        let is_gap = |row: usize| {
            let is_record = |(column, cell): (usize, &str)| {
                (!cell.is_empty() && cells.value(row, column) == Value::Missing) || dates::is_date(cell)
            };
            Some(row) > header && cells.row(row).enumerate().any(is_record)
        };
        let first_row = data - (0..data).rev().take_while(|&row| is_gap(row)).count();
        if cells.rows() - first_row > MOST_ROWS {
            return Err(too_many_rows());
        }
        // R writes a header that is one field short.
        let is_short = |row: usize| {
            cells.width(row) + 1 == width
                && (first_row..cells.rows().min(SAMPLE)).all(|row| cells.width(row) == width)
        };
        let shift = usize::from(header.is_some_and(is_short));
        let mut seen = BTreeSet::new();
        let name = |column: usize| {
            let given =
                header.zip(column.checked_sub(shift)).map_or("", |(row, column)| cells.get(row, column));
            if given.is_empty() || !seen.insert(given) {
                format!("{given}#{}", column + 1)
            } else {
                given.into()
            }
        };
        Ok(Self {
            names: (0..width).map(name).collect(),
            first_row,
            skipped: first_row - usize::from(header.is_some()),
        })
    }

    /// The column that `key` names. `Ok(None)` is no column, by choice.
    fn named(&self, key: &str, name: &str) -> Result<Option<usize>, Error> {
        let exact = self.names.iter().position(|each| each == name);
        match exact.or_else(|| self.names.iter().position(|each| label_key(each) == label_key(name))) {
            None if name != NONE => {
                let known = shortened(&self.names.join(", "), 300);
                Err(Error::at(key, tr!("{given} is not one of: {known}.", given = quoted(name), known)))
            }
            found => Ok(found),
        }
    }
}

/// The role keys, in the order of [`Roles::columns`].
pub const KEYS: [&str; 6] = ["time", "month", "day", "species", "value", "group"];

#[derive(Clone, Debug, Default)]
pub struct Roles {
    /// Without one, time is the order of the rows.
    pub time: Option<usize>,
    /// With these, `time` is the year.
    pub month: Option<usize>,
    pub day: Option<usize>,
    /// Without one the table is wide: a column for each species.
    pub species: Option<usize>,
    pub value: Option<usize>,
    pub group: Option<usize>,
    /// The species of a wide table.
    pub wide: Vec<usize>,
}

struct Guesser<'a> {
    cells: &'a Cells,
    header: &'a Header,
    /// Columns without a role so far.
    free: Vec<usize>,
}

impl Guesser<'_> {
    fn sample(&self) -> impl Iterator<Item = usize> + use<> {
        let rows = self.header.first_row..self.cells.rows();
        rows.clone().step_by((rows.len() / SAMPLE) | 1)
    }

    fn is_numeric(&self, column: usize) -> bool {
        let count = |kind: fn(Value) -> bool| {
            self.sample().filter(|&row| kind(self.cells.value(row, column))).count()
        };
        count(|value| matches!(value, Value::Number(_))) >= count(|value| value == Value::Text).max(1)
    }

    /// How many different combinations the columns hold.
    fn distinct(&self, columns: &[Option<usize>]) -> usize {
        let key = |row: usize| {
            columns
                .iter()
                .flatten()
                .flat_map(|&column| self.cells.get(row, column).bytes().chain([0]))
                .fold(0xcbf2_9ce4_8422_2325_u64, |hash, byte| {
                    (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3)
                })
        };
        let mut keys: Vec<u64> = (self.header.first_row..self.cells.rows()).map(key).collect();
        keys.sort_unstable();
        keys.dedup();
        keys.len()
    }

    /// Free columns whose name is one of `words`, or has one of the longer ones as a word.
    fn called(&self, words: &[&str]) -> Vec<usize> {
        let has = |name: &str| {
            let mut parts = name.split([' ', '_', '.', '(', '-']).map(str::to_lowercase);
            words.contains(&label_key(name).as_str())
                || (words != SPECIES && parts.any(|part| part.len() > 3 && words.contains(&part.as_str())))
        };
        self.free.iter().copied().filter(|&column| has(&self.header.names[column])).take(8).collect()
    }

    /// The first of the columns with the most different values.
    fn finest(&self, columns: Vec<usize>) -> Option<usize> {
        columns.into_iter().rev().max_by_key(|&column| self.distinct(&[Some(column)]))
    }

    fn free_where(&self, is_numeric: bool) -> Vec<usize> {
        let is_named = |column: usize| {
            !self.header.names[column].starts_with('#') || column > 0 || !self.counts_rows(column)
        };
        let has_text = |column: usize| self.sample().any(|row| self.cells.value(row, column) == Value::Text);
        self.free
            .iter()
            .copied()
            .filter(|&column| {
                self.is_numeric(column) == is_numeric && is_named(column) && (is_numeric || has_text(column))
            })
            .collect()
    }

    /// Whether a column only numbers the rows.
    fn counts_rows(&self, column: usize) -> bool {
        let first = self.header.first_row;
        [0.0, 1.0].iter().any(|start| {
            self.sample()
                .all(|row| self.cells.value(row, column) == Value::Number(start + (row - first) as f64))
        })
    }

    /// A column of dates, or a first column of whole numbers that rise in even steps.
    fn unnamed_time(&self) -> Option<usize> {
        let first = self.header.first_row;
        let is_date =
            |column: &usize| dates::is_date(self.cells.get(first, *column)) && !self.is_numeric(*column);
        let at =
            |row: usize| if let Value::Number(number) = self.cells.value(row, 0) { number } else { f64::NAN };
        let is_even = self.free.first() == Some(&0)
            && at(first + 1) - at(first) == 1.0
            && self.sample().all(|row| at(row) - at(first) == (row - first) as f64);
        self.free.iter().copied().find(is_date).or(is_even.then_some(0))
    }
}

impl Roles {
    pub fn columns(&self) -> [Option<usize>; 6] {
        [self.time, self.month, self.day, self.species, self.value, self.group]
    }

    /// The roles that `given` names, in the order of [`KEYS`], and a guess at each that is empty.
    pub fn guess(cells: &Cells, header: &Header, given: [&str; 6]) -> Result<Self, Error> {
        let mut chosen = [None; 6];
        for (role, name) in given.into_iter().enumerate().filter(|(_, name)| !name.is_empty()) {
            let column = header.named(KEYS[role], name)?;
            if column.is_some() && chosen.contains(&Some(column)) {
                return Err(Error::at(
                    KEYS[role],
                    tr!("the column {name} already has another role.", name = quoted(name)),
                ));
            }
            chosen[role] = Some(column);
        }
        let free = (0..header.names.len()).filter(|&column| !chosen.contains(&Some(Some(column)))).collect();
        let mut guesser = Guesser { cells, header, free };
        let times = guesser.called(TIME);
        let [year, month, day] = [&["year", "yr", "jahr"][..], &["month", "mon"], &["day"]]
            .map(|words| guesser.called(words).first().copied());
        let finest = guesser.finest(times.clone());
        let is_calendar = year.is_some()
            && month.is_some()
            && guesser.distinct(&[year, month, day]) >= guesser.distinct(&[finest]);
        let time = chosen[0]
            .unwrap_or_else(|| if is_calendar { year } else { finest.or_else(|| guesser.unnamed_time()) });
        let time_is_year = time.is_some_and(|time| label_key(&header.names[time]).starts_with('y'))
            || (time.is_some() && time == year);
        let month = chosen[1].unwrap_or(month.filter(|_| time_is_year && chosen[0].is_none()));
        let day = chosen[2].unwrap_or(day.filter(|_| month.is_some() && chosen[1].is_none()));
        guesser.free.retain(|column| !times.contains(column) && ![time, month, day].contains(&Some(*column)));

        let groups = guesser.called(GROUP);
        guesser.free.retain(|column| !groups.contains(column));
        let (numeric, text) = (guesser.free_where(true), guesser.free_where(false));
        // A table with one column of numbers can only be long.
        let is_long = chosen[4].is_some_and(|value| value.is_some()) || numeric.len() == 1;
        let named = guesser.called(SPECIES).first().copied();
        let species = chosen[3].unwrap_or_else(|| {
            named.or_else(|| guesser.finest(text.iter().copied().take(8).filter(|_| is_long).collect()))
        });
        guesser.free.retain(|&column| Some(column) != species);
        let spare = || numeric.iter().copied().rfind(|&column| Some(column) != species);
        let value =
            species.and(chosen[4].unwrap_or_else(|| guesser.called(VALUE).first().copied().or_else(spare)));
        if species.is_some() && value.is_none() {
            return Err(Error::at(
                "value",
                tr!("a table with a species column needs a column of abundances."),
            ));
        }
        // A column without a telling name is the plot only if it alone keeps the records apart.
        let rows = cells.rows() - header.first_row;
        let separates = |column: &usize| {
            Some(*column) != species
                && guesser.distinct(&[time, month, day, species, Some(*column)]) == rows
                && 3 * guesser.distinct(&[Some(*column)]) <= rows
        };
        let unnamed = || {
            (time.is_some() && guesser.distinct(&[time, month, day, species]) < rows)
                .then(|| text.iter().copied().take(8).find(separates))?
        };
        let group = chosen[5].unwrap_or_else(|| guesser.finest(groups.clone()).or_else(unnamed));
        let is_species = |column: &usize| {
            species.is_none() && !["total", "sum"].contains(&label_key(&header.names[*column]).as_str())
        };
        Ok(Self {
            time,
            month,
            day,
            species,
            value,
            group,
            wide: numeric.iter().copied().filter(is_species).collect(),
        })
    }
}
