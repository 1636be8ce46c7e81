//! From a long or wide table to each plot's censuses.

use std::collections::BTreeMap;

use super::{Cells, DateOrder, Value, clock::Clock, header::Header, is_total, near_twins, roles::Roles};
use crate::{Error, text::quoted};

/// Censuses × species over all plots. A long table can imply far more zeros than it has rows.
const MOST_VALUES: usize = 12_000_000;
const LARGEST_VALUE: f64 = 1e50;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Duplicates {
    Sum,
    Mean,
    First,
}

#[derive(Clone, Debug)]
pub struct Options<'a> {
    pub omitted: Vec<String>,
    /// The first and last time to keep, as text; empty for no limit.
    pub period: [&'a str; 2],
    pub order: Option<DateOrder>,
    pub duplicates: Duplicates,
    /// Otherwise a census with a missing value is left out of its plot.
    pub missing_is_zero: bool,
}

/// One plot's complete censuses.
#[derive(Clone, Debug)]
pub struct PlotSeries {
    pub name: String,
    /// Ascending. Dates are in years.
    pub times: Vec<f64>,
    /// Each species' index in [`Survey::species`], and its abundance at each time.
    pub species: Vec<(usize, Vec<f64>)>,
}

#[derive(Clone, Debug, Default)]
pub struct Survey {
    /// Every species in the file, omitted ones included.
    pub species: Vec<String>,
    pub plots: Vec<PlotSeries>,
    /// What was done about missing and duplicate records, and the like.
    pub notes: Vec<String>,
}

/// Gives each different label a number, in order of appearance.
#[derive(Default)]
struct Labels {
    names: Vec<String>,
    numbers: BTreeMap<String, usize>,
}

impl Labels {
    fn number(&mut self, label: &str) -> usize {
        self.numbers.get(label).copied().unwrap_or_else(|| {
            self.numbers.insert(label.into(), self.names.len());
            self.names.push(label.into());
            self.names.len() - 1
        })
    }
}

/// Each plot's rows, with their times.
fn place_rows(
    cells: &Cells,
    header: &Header,
    roles: &Roles,
    options: &Options,
    plots: &mut Labels,
    notes: &mut Vec<String>,
) -> Result<Vec<Vec<(f64, usize)>>, Error> {
    let is_sum = |row: usize| {
        [Some(0), roles.species, roles.group]
            .into_iter()
            .flatten()
            .any(|column| is_total(cells.get(row, column)))
    };
    // A footnote is a last line with one cell of text.
    let is_note = |row: usize| {
        is_sum(row)
            || (row + 3 >= cells.rows()
                && cells.width(row) == 1
                && header.names.len() > 1
                && cells.value(row, 0) == Value::Text)
    };
    let is_timed = |row: usize| {
        roles.time.is_none_or(|column| {
            cells.get(row, column).is_empty() || cells.value(row, column) != Value::Missing
        })
    };
    let rows: Vec<usize> =
        (header.first_row..cells.rows()).filter(|&row| !is_note(row) && is_timed(row)).collect();
    let skipped = header.skipped + cells.rows() - header.first_row - rows.len();
    notes.extend((skipped > 0).then(|| {
        tr!("Rows left out as titles, units, totals or notes, or for lack of a time: {skipped}.", skipped)
    }));
    if roles.time.is_none() && roles.species.is_some() {
        return Err(Error::at("time", tr!("a table with a species column needs a column of times.")));
    }
    let clock = Clock::new(cells, roles, &rows, options.order)?;
    let period = clock.limit("start", options.period[0])?.unwrap_or(f64::MIN)
        ..=clock.limit("end", options.period[1])?.unwrap_or(f64::MAX);
    let (mut placed, mut counts) = (Vec::new(), Vec::<u32>::new());
    for row in rows {
        let keys = [roles.time, roles.site, roles.group, roles.species];
        if let Some(column) = keys.into_iter().flatten().find(|&column| cells.get(row, column).is_empty()) {
            return Err(bad_cell(
                cells,
                header,
                row,
                column,
                tr!("this cell is empty. If cells were merged, fill the value down into every row."),
            ));
        }
        let own = roles.group.map_or("all", |column| cells.get(row, column));
        let plot = match roles.site {
            Some(column) => plots.number(&format!("{} {own}", cells.get(row, column))),
            None => plots.number(own),
        };
        placed.resize(plots.names.len(), Vec::new());
        counts.resize(plots.names.len(), 0);
        counts[plot] += 1;
        let time = match roles.time {
            None => counts[plot].into(),
            Some(column) => clock.time(row, column).ok_or_else(|| {
                let text = Vec::from_iter(
                    [roles.time, roles.month, roles.day]
                        .into_iter()
                        .flatten()
                        .map(|column| cells.get(row, column)),
                )
                .join(" ");
                bad_cell(cells, header, row, column, tr!("{given} is not a time.", given = quoted(&text)))
            })?,
        };
        placed[plot].extend(period.contains(&time).then_some((time, row)));
    }
    Ok(placed)
}

fn bad_cell(cells: &Cells, header: &Header, row: usize, column: usize, problem: String) -> Error {
    Error::new(tr!(
        "Line {line}, column {name}: {problem}",
        line = cells.line(row),
        name = quoted(&header.names[column]),
        problem
    ))
}

/// Gathers records into censuses, and counts what it has to mend.
struct Gatherer<'a> {
    cells: &'a Cells,
    header: &'a Header,
    roles: &'a Roles,
    options: &'a Options<'a>,
    species: Labels,
    /// For each species, whether it is left out, and its column in the plot at hand.
    slots: Vec<(bool, Option<usize>)>,
    room: usize,
    missing: usize,
    duplicates: usize,
    dropped: usize,
}

impl<'a> Gatherer<'a> {
    fn number(&mut self, name: &'a str) -> usize {
        let number = self.species.number(name);
        if number == self.slots.len() {
            self.slots.push((self.options.omitted.iter().any(|omitted| omitted == name), None));
        }
        number
    }

    fn abundance(&self, row: usize, column: usize) -> Result<f64, Error> {
        let given = || quoted(self.cells.get(row, column));
        let problem = match self.cells.value(row, column) {
            Value::Number(number) if (0.0..=LARGEST_VALUE).contains(&number) => return Ok(number),
            Value::Missing => return Ok(f64::NAN),
            Value::Number(_) => tr!(
                "{given} is not an abundance from 0 to 1e50. Write NA if it is missing, or leave out a column that is no species.",
                given = given()
            ),
            Value::Text => tr!("{given} is not a number.", given = given()),
        };
        Err(bad_cell(self.cells, self.header, row, column, problem))
    }

    fn plot(
        &mut self,
        name: String,
        rows: &mut [(f64, usize)],
        wide: &[(usize, usize)],
    ) -> Result<PlotSeries, Error> {
        crate::numeric::statistics::sort_pairs(rows);
        let censuses: Vec<&[(f64, usize)]> = rows.chunk_by(|a, b| a.0 == b.0).collect();
        // For each species here, the census of its last record and how many it has had there.
        let (mut species, mut latest) = (Vec::<(usize, Vec<f64>)>::new(), Vec::new());
        for (census, row) in
            censuses.iter().enumerate().flat_map(|(census, rows)| rows.iter().map(move |row| (census, row.1)))
        {
            let long = self.roles.species.zip(self.roles.value);
            let long = long.map(|(column, value)| (self.number(self.cells.get(row, column)), value));
            for &(number, column) in long.iter().chain(wide) {
                if self.slots[number].0 {
                    continue;
                } else if self.slots[number].1.is_none() {
                    let too_many = || {
                        Error::new(tr!(
                            "Censuses × species come to more than the limit of {most}. Check the time and species columns.",
                            most = MOST_VALUES
                        ))
                    };
                    self.room = self.room.checked_sub(censuses.len()).ok_or_else(too_many)?;
                    self.slots[number].1 = Some(species.len());
                    species.push((number, vec![0.0; censuses.len()]));
                    latest.push((usize::MAX, 0.0));
                }
                let (slot, mut value) = (self.slots[number].1.unwrap_or(0), self.abundance(row, column)?);
                self.missing += usize::from(value.is_nan());
                if value.is_nan() && self.options.missing_is_zero {
                    value = 0.0;
                }
                let earlier = if latest[slot].0 == census { latest[slot].1 } else { 0.0 };
                self.duplicates += usize::from(earlier > 0.0);
                latest[slot] = (census, earlier + 1.0);
                let kept = &mut species[slot].1[census];
                match self.options.duplicates {
                    Duplicates::Sum => *kept += value,
                    Duplicates::Mean => *kept += (value - *kept) / (earlier + 1.0),
                    Duplicates::First => *kept += if earlier == 0.0 { value } else { 0.0 },
                }
            }
        }
        let complete: Vec<usize> = (0..censuses.len())
            .filter(|&census| species.iter().all(|(_, values)| !values[census].is_nan()))
            .collect();
        self.dropped += censuses.len() - complete.len();
        for (number, values) in &mut species {
            self.slots[*number].1 = None;
            *values = complete.iter().map(|&census| values[census]).collect();
        }
        Ok(PlotSeries {
            name,
            times: complete.iter().map(|&census| censuses[census][0].0).collect(),
            species,
        })
    }

    fn notes(&self) -> [String; 2] {
        let (missing, duplicates, dropped) = (self.missing, self.duplicates, self.dropped);
        [
            match (missing, self.options.missing_is_zero) {
                (0, _) => String::new(),
                (_, true) => tr!("Missing values, taken as 0: {missing}.", missing),
                (_, false) => {
                    tr!("Missing values: {missing}. Censuses left out for them: {dropped}.", missing, dropped)
                }
            },
            match (duplicates, self.options.duplicates) {
                (0, _) => String::new(),
                (_, Duplicates::Sum) => tr!(
                    "Duplicate records (same plot, time and species), added together: {duplicates}.",
                    duplicates
                ),
                (_, Duplicates::Mean) => tr!(
                    "Duplicate records (same plot, time and species), averaged: {duplicates}.",
                    duplicates
                ),
                (_, Duplicates::First) => tr!(
                    "Duplicate records (same plot, time and species), dropped, keeping the first: {duplicates}.",
                    duplicates
                ),
            },
        ]
    }
}

impl Survey {
    pub fn read(cells: &Cells, header: &Header, roles: &Roles, options: &Options) -> Result<Self, Error> {
        let (mut plot_names, mut notes) = (Labels::default(), Vec::new());
        let placed = place_rows(cells, header, roles, options, &mut plot_names, &mut notes)?;
        let (species, slots, [missing, duplicates, dropped]) = Default::default();
        let mut gatherer = Gatherer {
            cells,
            header,
            roles,
            options,
            species,
            slots,
            room: MOST_VALUES,
            missing,
            duplicates,
            dropped,
        };
        let wide: Vec<(usize, usize)> =
            roles.wide.iter().map(|&column| (gatherer.number(&header.names[column]), column)).collect();
        let mut plots = Vec::new();
        for (name, mut rows) in plot_names.names.iter().zip(placed).filter(|(_, rows)| !rows.is_empty()) {
            plots.push(gatherer.plot(name.clone(), &mut rows, &wide)?);
        }
        notes.extend(gatherer.notes().into_iter().filter(|note| !note.is_empty()));
        notes.extend(near_twins(&gatherer.species.names).into_iter().chain(near_twins(&plot_names.names)));
        Ok(Self { species: gatherer.species.names, plots, notes })
    }
}
