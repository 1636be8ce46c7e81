//! Works out what each column of a survey is.

use super::{Cells, Value, dates, header::Header, is_total, label_key};
use crate::{Error, text::quoted};

const YEAR: &[&str] = &["year", "yr", "jahr", "jaar", "année", "año"];
const MONTH: &[&str] = &["month", "mon", "monat", "maand", "mois", "mes"];
const WEEK: &[&str] = &["week", "wk", "woche"];
const DAY: &[&str] = &["day", "doy", "tag"];
const OTHER_TIME: &[&str] = &[
    "time",
    "date",
    "census",
    "step",
    "t",
    "timestep",
    "period",
    "generation",
    "datetime",
    "sampledate",
    "datum",
    "fecha",
];
const TIME: &[&[&str]] = &[YEAR, MONTH, WEEK, DAY, OTHER_TIME];
const SPECIES: &[&str] =
    &["species", "taxon", "taxa", "sp", "spp", "code", "scientific", "art", "espèce", "especie"];
const VALUE: &[&str] = &[
    "abundance",
    "abund",
    "value",
    "count",
    "biomass",
    "cover",
    "density",
    "n",
    "number",
    "mass",
    "individual",
];
const GROUP: &[&str] = &[
    "plot",
    "subplot",
    "site",
    "group",
    "block",
    "replicate",
    "rep",
    "quadrat",
    "lake",
    "station",
    "transect",
];
/// Rows looked at to tell numeric columns from text.
const SAMPLE: usize = 500;

/// The role keys, in the order of [`Roles::columns`].
pub const KEYS: [&str; 7] = ["time", "month", "day", "species", "value", "group", "site"];

/// Whether `name` is one of `words`, perhaps in the plural, with a unit, or as in `plot_id`.
fn is_called(name: &str, words: &[&str]) -> bool {
    let key = label_key(name.split(['(', '[']).find(|part| !part.is_empty()).unwrap_or(name));
    ["", "s", "id", "no", "code", "name"]
        .iter()
        .filter_map(|ending| key.strip_suffix(ending))
        .any(|stem| words.contains(&stem) && (stem.len() > 1 || stem == key))
}

/// Whether `name` is one of `words` or holds one, as “Study week” does.
fn mentions(name: &str, words: &[&str]) -> bool {
    is_called(name, words)
        || name.split([' ', '_', '.', '-']).any(|part| part.len() > 3 && is_called(part, words))
}

pub(super) fn is_role_name(name: &str) -> bool {
    TIME.iter().chain(&[SPECIES, VALUE, GROUP]).any(|words| is_called(name, words))
}

#[derive(Clone, Debug, Default)]
pub struct Roles {
    /// Without one, time is the order of the rows.
    pub time: Option<usize>,
    /// With these, `time` is the year.
    pub month: Option<usize>,
    pub day: Option<usize>,
    /// Set if the `month` column counts weeks (7) or days (1) of the year instead.
    pub days_in_a_period: Option<f64>,
    /// Without one the table is wide: a column for each species.
    pub species: Option<usize>,
    pub value: Option<usize>,
    pub group: Option<usize>,
    /// What the plots are numbered within.
    pub site: Option<usize>,
    /// The species of a wide table.
    pub wide: Vec<usize>,
}

/// For each role: `None` to guess, or else the column that was chosen, if any.
type Chosen = [Option<Option<usize>>; 7];

struct Guesser<'a> {
    cells: &'a Cells,
    header: &'a Header,
    /// Columns without a role so far.
    free: Vec<usize>,
}

impl Guesser<'_> {
    fn sample(&self, column: usize) -> impl Iterator<Item = Value> {
        let rows = self.header.first_row..self.cells.rows();
        rows.clone().step_by((rows.len() / SAMPLE) | 1).map(move |row| self.cells.value(row, column))
    }

    fn is_numeric(&self, column: usize) -> bool {
        let words = self.sample(column).filter(|&value| value == Value::Text).count();
        self.sample(column).filter(|value| matches!(value, Value::Number(_))).count() >= words.max(1)
    }

    /// How many different combinations the columns hold, counted by their FNV-1a hashes.
    fn distinct(&self, columns: &[Option<usize>]) -> usize {
        let bytes = |row: usize| {
            columns.iter().flatten().flat_map(move |&column| self.cells.get(row, column).bytes().chain([0]))
        };
        let key = |row: usize| {
            bytes(row).fold(0xcbf2_9ce4_8422_2325_u64, |hash, byte| {
                (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3)
            })
        };
        let mut keys: Vec<u64> = (self.header.first_row..self.cells.rows()).map(key).collect();
        keys.sort_unstable();
        keys.dedup();
        keys.len()
    }

    /// The first few free columns whose names pass `test`.
    fn called(&self, test: &dyn Fn(&str) -> bool) -> Vec<usize> {
        self.free.iter().copied().filter(|&column| test(&self.header.names[column])).take(8).collect()
    }

    /// The first of the columns with the most different values.
    fn finest(&self, columns: &[usize]) -> Option<usize> {
        columns.iter().copied().take(8).rev().max_by_key(|&column| self.distinct(&[Some(column)]))
    }

    /// A column of dates, or a first column of whole numbers that rise evenly or are years.
    fn unnamed_time(&self) -> Option<usize> {
        let is_date = |column: &usize| {
            dates::is_date(self.cells.get(self.header.first_row, *column)) && !self.is_numeric(*column)
        };
        let first: Vec<f64> = self
            .sample(0)
            .map(|value| if let Value::Number(number) = value { number } else { f64::NAN })
            .collect();
        let rises =
            first.len() > 2 && first.windows(2).all(|pair| pair[1] > pair[0] && pair[0].fract() == 0.0);
        let is_even = first.windows(3).all(|three| three[2] - three[1] == three[1] - three[0]);
        let is_time = rises && (is_even || first.iter().all(|year| (1800.0..2100.0).contains(year)));
        self.free.iter().copied().find(is_date).or((is_time && self.free.contains(&0)).then_some(0))
    }

    /// The time, month and day columns. No other column with a time's name is left free.
    fn times(&mut self, chosen: &Chosen) -> [Option<usize>; 3] {
        let times = self.called(&|name| TIME.iter().any(|words| mentions(name, words)));
        let [year, month, day] =
            [YEAR, MONTH, DAY].map(|words| self.called(&|name| is_called(name, words)).first().copied());
        let finest = self.finest(&times);
        let [period, day] = if month.is_some() {
            [month, day]
        } else {
            [self.finest(&Vec::from_iter(times.iter().copied().filter(|&column| Some(column) != year))), None]
        };
        // Year and month, or year and week, unless one column alone tells the censuses apart.
        let is_calendar = chosen[0].is_none()
            && year.is_some()
            && period.is_some()
            && self.distinct(&[year, period, day]) + usize::from(month.is_some()) > self.distinct(&[finest]);
        let time = chosen[0]
            .unwrap_or_else(|| if is_calendar { year } else { finest.or_else(|| self.unnamed_time()) });
        let period = chosen[1].unwrap_or(period.filter(|_| is_calendar));
        let found = [time, period, chosen[2].unwrap_or(day.filter(|_| is_calendar && chosen[1].is_none()))];
        self.free.retain(|column| !times.contains(column) && !found.contains(&Some(*column)));
        found
    }
}

impl Roles {
    pub fn columns(&self) -> [Option<usize>; 7] {
        [self.time, self.month, self.day, self.species, self.value, self.group, self.site]
    }

    /// The roles that `given` names, in the order of [`KEYS`], and a guess at each that is empty.
    pub fn guess(cells: &Cells, header: &Header, given: [&str; 7]) -> Result<Self, Error> {
        let mut chosen: Chosen = [None; 7];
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
        let [time, month, day] = guesser.times(&chosen);
        let counts = |words: &[&str]| month.is_some_and(|column| mentions(&header.names[column], words));
        let days_in_a_period =
            [(WEEK, 7.0), (DAY, 1.0)].into_iter().find(|(words, _)| counts(words)).map(|(_, days)| days);

        let groups = guesser.called(&|name| is_called(name, GROUP));
        guesser.free.retain(|&column| !groups.contains(&column) && (column > 0 || !header.has_row_names()));
        let (numeric, mut text): (Vec<usize>, Vec<usize>) =
            guesser.free.iter().partition(|&&column| guesser.is_numeric(column));
        text.retain(|&column| guesser.sample(column).any(|value| value == Value::Text));
        // A table with one column of numbers can only be long.
        let is_long = chosen[4].flatten().is_some() || numeric.len() == 1;
        let named = guesser.called(&|name| is_called(name, SPECIES)).first().copied();
        let species =
            chosen[3].unwrap_or_else(|| named.or_else(|| guesser.finest(&text).filter(|_| is_long)));
        guesser.free.retain(|&column| Some(column) != species);
        let spare: Vec<usize> = numeric.iter().copied().filter(|&column| Some(column) != species).collect();
        let values = [
            guesser.called(&|name| is_called(name, VALUE)),
            if spare.len() == 1 { spare } else { guesser.called(&|name| mentions(name, VALUE)) },
        ];
        let value = species.and(chosen[4].unwrap_or(values.concat().first().copied()));
        if species.is_some() && value.is_none() {
            return Err(Error::at("value", tr!("choose the column that holds the abundances.")));
        }

        // A column without a telling name is the plot only if it alone keeps the records apart.
        let (rows, records) = (cells.rows() - header.first_row, |more: [Option<usize>; 2]| {
            guesser.distinct(&[time, month, day, species, more[0], more[1]])
        });
        let separates = |&column: &usize| {
            Some(column) != species
                && records([Some(column), None]) == rows
                && 3 * guesser.distinct(&[Some(column)]) <= rows
        };
        let unnamed = || {
            (time.is_some() && records([None; 2]) < rows)
                .then(|| text.iter().copied().take(8).find(separates))?
        };
        let group = chosen[5].unwrap_or_else(|| guesser.finest(&groups).or_else(unnamed));
        let nests = |&column: &usize| {
            Some(column) != group && records([group, Some(column)]) > records([group, None])
        };
        let site = group.and(
            chosen[6].unwrap_or_else(|| groups.iter().copied().filter(|_| chosen[5].is_none()).find(nests)),
        );
        let wide = numeric
            .into_iter()
            .filter(|&column| species.is_none() && Some(column) != group && !is_total(&header.names[column]))
            .collect();
        Ok(Self { time, month, day, days_in_a_period, species, value, group, site, wide })
    }
}
