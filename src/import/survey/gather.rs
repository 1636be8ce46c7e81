//! Sorts a table's records into plots and censuses, once their roles are known.

use std::borrow::Cow;

use super::{
    Abundance, Duplicates, NONE, Options, Period, PlotSeries, Role, Roles, Survey, TimeOrder, TimeScale,
    censuses::Mending,
    checks::counted_columns,
    clock::{Clock, checked_limit},
};
use crate::{
    Choice, Error,
    import::{
        Value,
        labels::is_total,
        profile::{
            Frame, Groups, Source,
            words::{MORE_PLOT, PLOT},
        },
        progress,
    },
    numeric::statistics::sort_pairs,
    text::{listed, parse_number, quoted},
};

/// Censuses × species over all plots, unless the file has more cells than this. A long table can imply
/// far more zeros than it has rows.
const MOST_VALUES: usize = 12_000_000;
const MOST_LABELS: usize = 1000;
const LARGEST_VALUE: f64 = 1e50;

/// A survey, and how its rows were placed.
pub struct Gathered {
    pub survey: Survey,
    /// Rows of totals, and rows that lack a time or could not be placed.
    pub skipped: usize,
    pub is_dated: bool,
    /// Whether its times were taken to start again, at New Year or at midnight.
    pub is_wrapped: bool,
}

fn empty_cell(frame: &Frame, row: usize, column: usize) -> Error {
    if !frame.text(row, column).is_empty() {
        let error = frame.fault(row, column, tr!("the name is missing."));
        return error.choice(tr!("Leave such rows out"), &[("skip", "1")]);
    }
    frame
        .fault(row, column, tr!("this cell is empty, perhaps because cells were merged."))
        .choice(tr!("Fill empty cells from the one before"), &[("fill", "1")])
        .choice(tr!("Leave such rows out"), &[("skip", "1")])
}

/// The readings that do without a column of plots that has gaps.
fn other_places(frame: &Frame, roles: &Roles, gappy: usize) -> Vec<Choice> {
    let without = roles.with(gappy, Role::Unused);
    let is_whole_place = |&column: &usize| {
        roles.of(column) == Role::Unused
            && [PLOT, MORE_PLOT].iter().any(|words| words.hinted_in(&frame.names[column]))
            && frame.levels(column).all(|label| !label.is_empty())
    };
    let instead = |column: usize| {
        let label = tr!("Separate plots by {which}", which = quoted(&frame.names[column]));
        without.with(column, Role::Plot).choice(label, frame)
    };
    let unused = without.choice(tr!("Do not use {name}", name = quoted(&frame.names[gappy])), frame);
    frame.columns().filter(is_whole_place).take(3).map(instead).chain([unused]).collect()
}

/// Each row's time; NaN for a row that is to be left out.
struct Times<'a> {
    groups: Cow<'a, Groups>,
    of_group: Vec<f64>,
    period: std::ops::RangeInclusive<f64>,
    scale: TimeScale,
    is_wrapped: bool,
}

impl<'a> Times<'a> {
    #[inline(always)]
    fn of_row(&self, row: u32) -> f64 {
        self.of_group[self.groups.of_row[row as usize] as usize]
    }

    /// For each group, how many groups are earlier.
    fn ranks(&self) -> Vec<u32> {
        let mut ascending = Vec::from_iter(self.of_group.iter().copied().zip(0..));
        sort_pairs(&mut ascending);
        let (mut ranks, mut earlier) = (vec![0; ascending.len()], 0);
        for ties in ascending.chunk_by(|a, b| a.0 == b.0) {
            ties.iter().for_each(|&(_, group)| ranks[group] = earlier);
            earlier += ties.len() as u32;
        }
        ranks
    }

    /// Each time as the file writes it, unless it is a date.
    fn labels(&self, frame: &Frame, roles: &Roles) -> Vec<(f64, String)> {
        let is_labelled = roles.time.is_some() && self.scale != TimeScale::Dates;
        let groups = self.groups.firsts.iter().zip(&self.of_group).filter(|_| is_labelled).take(MOST_LABELS);
        groups.map(|(&row, &time)| (time, label(frame, row as usize, &roles.times()))).collect()
    }

    /// The order of the samples across the file, or of each plot's rows.
    fn in_order(frame: &Frame, places: &Groups) -> Self {
        let samples = Groups::by((0..frame.rows()).map(|row| frame.sample(row)));
        let series = places.crossed(&samples);
        let mut counts = vec![0; series.count()];
        let mut next = |row: usize| {
            counts[series.of_row[row] as usize] += 1;
            let across = frame.sample(row).filter(|_| frame.is_turned());
            across.map_or(counts[series.of_row[row] as usize], |sample| sample + 1)
        };
        let numbers = Vec::from_iter((0..frame.rows()).map(&mut next));
        let groups = Groups::by(numbers.iter().copied());
        let of_group = groups.firsts.iter().map(|&row| numbers[row as usize] as f64).collect();
        Self {
            groups: Cow::Owned(groups),
            of_group,
            period: f64::MIN..=f64::MAX,
            scale: TimeScale::AsGiven,
            is_wrapped: false,
        }
    }

    fn read(frame: &'a Frame, roles: &Roles, column: usize, options: &Options) -> Result<Self, Error> {
        let clock = Clock::new(frame, roles, column, options)?;
        let groups = frame.groups_of(&roles.times());
        // Merged cells leave gaps all through the column. Rows without a time only at its ends are notes.
        let is_timed = |row: &usize| !frame.text(*row, column).is_empty();
        let has_only_notes = || {
            let (first, last) = ((0..frame.rows()).find(is_timed), (0..frame.rows()).rfind(is_timed));
            first
                .zip(last)
                .is_some_and(|(first, last)| last > first + 1 && (first..last).all(|row| is_timed(&row)))
        };
        let skips_blanks = frame.levels(column).any(str::is_empty) && has_only_notes();
        let time = |&row: &u32| {
            let row = row as usize;
            let text = frame.text(row, column);
            let is_timeless = !text.is_empty() && frame.value(row, column) == Value::Missing;
            match clock.time(row) {
                Some(time) if !is_timeless && !text.is_empty() => Ok(time),
                _ if is_timeless || options.skip || is_total(text) || (text.is_empty() && skips_blanks) => {
                    Ok(f64::NAN)
                }
                _ if text.is_empty() => Err(empty_cell(frame, row, column)),
                _ if clock.lacks_hour(row) => Err(not_an_hour(frame, roles, row)),
                _ => Err(not_a_time(frame, roles, row, column, options)),
            }
        };
        let of_group = groups.firsts.iter().map(time).collect::<Result<_, _>>()?;
        let start = clock.limit("start", options.start.trim())?.unwrap_or(f64::MIN);
        let end = clock.limit("end", options.end.trim())?.unwrap_or(f64::MAX);
        Ok(Self {
            groups,
            of_group,
            period: start..=end,
            scale: clock.scale(),
            is_wrapped: clock.is_wrap_a_guess(),
        })
    }
}

fn not_an_hour(frame: &Frame, roles: &Roles, row: usize) -> Error {
    let column = roles.clock.unwrap_or(0);
    let problem = tr!("{given} is not a time of day, such as 8:30.", given = quoted(frame.text(row, column)));
    frame
        .fault(row, column, problem)
        .choice(tr!("Use the dates alone"), &[("clock", NONE)])
        .choice(tr!("Leave such rows out"), &[("skip", "1")])
}

fn not_a_time(frame: &Frame, roles: &Roles, row: usize, column: usize, options: &Options) -> Error {
    let text = Vec::from_iter(roles.times().into_iter().map(|column| frame.text(row, column))).join(" ");
    let mut error = frame.fault(row, column, tr!("{given} is not a time.", given = quoted(&text)));
    if roles.month.is_some() {
        error = error.offering([Period::Year.choice()]);
    }
    if roles.day.is_some() {
        error = error.offering([Period::Month.choice()]);
    }
    if roles.times().into_iter().any(|column| frame.text(row, column).is_empty()) {
        error = error.choice(tr!("Fill empty cells from the one before"), &[("fill", "1")]);
    }
    if roles.month.is_none() && options.dates != TimeOrder::AsListed {
        error = error.choice(tr!("Take the times in the order they appear"), &[("dates", "listed")]);
    }
    error.choice(tr!("Leave such rows out"), &[("skip", "1")])
}

/// What has been seen of one species in the plot at hand.
struct Tally {
    species: usize,
    values: Vec<f64>,
    /// The census of its last record, and how many it has had there.
    census: usize,
    records: f64,
}

struct Gatherer<'a> {
    frame: &'a Frame,
    roles: &'a Roles,
    options: &'a Options,
    taxa: Cow<'a, Groups>,
    /// For each of `taxa`, its index among the species, once it has been met.
    numbers: Vec<Option<usize>>,
    /// For each of `taxa`, whether its name is empty, or a word such as NA.
    may_be_unnamed: Vec<bool>,
    species: Vec<String>,
    is_left_out: Vec<bool>,
    /// For each species, its place among the tallies of the plot at hand.
    places: Vec<Option<usize>>,
    room: usize,
    mending: Mending,
}

impl Gatherer<'_> {
    fn add_species(&mut self, name: String) -> usize {
        self.is_left_out.push(self.options.leaves_out(&name));
        self.places.push(None);
        self.mending.gaps.push(0);
        self.species.push(name);
        self.species.len() - 1
    }

    fn species_of(&mut self, row: usize) -> usize {
        let taxon = self.taxa.of_row[row] as usize;
        if self.numbers[taxon].is_none() {
            let name = label(self.frame, row, &self.roles.taxa());
            self.numbers[taxon] = Some(self.add_species(name));
        }
        self.numbers[taxon].unwrap_or(0)
    }

    fn abundance(&self, row: usize, column: usize, species: usize) -> Result<f64, Error> {
        let problem = match self.frame.value(row, column) {
            Value::Number(number) if (0.0..=LARGEST_VALUE).contains(&number) => return Ok(number),
            Value::Missing => return Ok(f64::NAN),
            Value::Number(..0.0) if self.options.floor => return Ok(0.0),
            Value::Number(_) => tr!(
                "{given} is not an abundance from 0 to 1e50.",
                given = quoted(self.frame.text(row, column))
            ),
            Value::Text => tr!("{given} is not a number.", given = quoted(self.frame.text(row, column))),
        };
        // One click should mend all the words in the table, and not only the first.
        let mut codes = vec![self.frame.text(row, column).to_owned()];
        let columns = counted_columns(self.frame, self.roles, self.options).into_iter();
        for (row, column) in
            columns.flat_map(|column| (0..self.frame.rows()).map(move |row| (row, column))).take(2_000_000)
        {
            let text = self.frame.text(row, column);
            if codes.len() < 20
                && self.frame.value(row, column) == Value::Text
                && !codes.iter().any(|code| code == text)
            {
                codes.push(text.into());
            }
        }
        let name = &self.species[species];
        let is_named = self.roles.species.is_some() || self.frame.across.is_none();
        let as_missing =
            self.options.with_missing_codes(tr!("Take as missing: {which}", which = listed(&codes)), &codes);
        let without =
            self.options.omitting(tr!("Leave out {name}", name = quoted(name)), std::slice::from_ref(name));
        let choices = [as_missing].into_iter().chain(is_named.then_some(without));
        Err(self
            .frame
            .fault(row, column, problem)
            .offering(choices)
            .offering(self.ways_round_negatives(row, column)))
    }

    fn ways_round_negatives(&self, row: usize, column: usize) -> Vec<Choice> {
        let is_negative =
            |row: usize, column: usize| matches!(self.frame.value(row, column), Value::Number(..0.0));
        if !is_negative(row, column) {
            return Vec::new();
        }
        let mut columns = counted_columns(self.frame, self.roles, self.options);
        columns.retain(|&column| (0..self.frame.rows()).any(|row| is_negative(row, column)));
        let names = Vec::from_iter(columns.into_iter().map(|column| self.frame.names[column].clone()));
        let all = (names.len() > 1)
            .then(|| self.options.omitting(tr!("Leave out {name}", name = listed(&names)), &names));
        all.into_iter().chain([Choice::new(tr!("Take negative values as 0"), &[("floor", "1")])]).collect()
    }

    /// Adds the abundance in one cell, or with no column, one individual.
    fn add(
        &mut self,
        tallies: &mut Vec<Tally>,
        species: usize,
        cell: (usize, Option<usize>),
        census: usize,
        censuses: usize,
    ) -> Result<(), Error> {
        if self.is_left_out[species] {
            return Ok(());
        }
        let place = *self.places[species].get_or_insert(tallies.len());
        if place == tallies.len() {
            let too_many = || {
                Error::new(tr!(
                    "Censuses × species come to more than the limit of {most}. Check the time and species columns.",
                    most = MOST_VALUES
                ))
            };
            self.room = self.room.checked_sub(censuses).ok_or_else(too_many)?;
            tallies.push(Tally { species, values: vec![0.0; censuses], census: usize::MAX, records: 0.0 });
        }
        let tally = &mut tallies[place];
        let (row, Some(column)) = cell else {
            tally.values[census] += 1.0;
            return Ok(());
        };
        let mut value = self.abundance(row, column, species)?;
        if value.is_nan() {
            self.mending.missing += 1;
            self.mending.blanks += usize::from(self.frame.text(row, column).is_empty());
            value = if self.options.missing_is_zero { 0.0 } else { value };
        }
        let earlier = if tally.census == census { tally.records } else { 0.0 };
        self.mending.duplicates += usize::from(earlier > 0.0);
        (tally.census, tally.records) = (census, earlier + 1.0);
        let kept = &mut tally.values[census];
        match self.options.duplicates {
            Duplicates::Sum => *kept += value,
            Duplicates::Mean => *kept += (value - *kept) / (earlier + 1.0),
            Duplicates::First => *kept += if earlier == 0.0 { value } else { 0.0 },
        }
        Ok(())
    }

    /// Whether a row of a long table names no species, and only shows that nothing was caught.
    fn is_empty_handed(&self, row: usize) -> Result<bool, Error> {
        let Some(column) = self.roles.species else { return Ok(false) };
        let is_count =
            |&value: &usize| !matches!(self.frame.value(row, value), Value::Missing | Value::Number(0.0));
        let has_count = self.roles.measures().iter().any(is_count);
        match self.frame.is_unnamed(row, column) {
            true if has_count && !self.options.skip => Err(empty_cell(self.frame, row, column)),
            true => Ok(true),
            // R writes an empty catch as NA, NA. With a count, NA may be a species' code.
            false => Ok(!has_count && !self.roles.measures().is_empty() && self.frame.across.is_none()),
        }
    }

    /// A species that is missing from every census, while others were counted, is not in the plot.
    fn clear_unsown(&mut self, tallies: &mut [Tally]) {
        let is_unsown = |tally: &Tally| tally.values.iter().all(|value| value.is_nan());
        if !tallies.iter().all(is_unsown) {
            for tally in tallies.iter_mut().filter(|tally| is_unsown(tally)) {
                self.mending.unsown += 1;
                self.mending.missing -= tally.values.len();
                self.mending.blanks = self.mending.blanks.saturating_sub(tally.values.len());
                tally.values.clear();
            }
        }
    }

    /// The censuses in which no species is missing.
    fn complete(&mut self, tallies: &[Tally], censuses: usize) -> Vec<usize> {
        let mut gaps = vec![0; censuses];
        for tally in tallies {
            gaps.iter_mut().zip(&tally.values).for_each(|(gaps, value)| *gaps += usize::from(value.is_nan()));
        }
        let is_partial = |census: &usize| (1..tallies.len()).contains(&gaps[*census]);
        let partial = Vec::from_iter((0..censuses).filter(is_partial));
        for tally in tallies {
            self.mending.gaps[tally.species] +=
                partial.iter().filter(|&&census| tally.values[census].is_nan()).count();
        }
        self.mending.partly_counted += partial.len();
        self.mending.dropped += gaps.iter().filter(|&&gaps| gaps > 0).count();
        (0..censuses).filter(|&census| gaps[census] == 0).collect()
    }

    fn plot(&mut self, rows: &[u32], times: &Times, ranks: &[u32]) -> Result<PlotSeries, Error> {
        let row = rows[0] as usize;
        // A time's rank above its row, which sorts much faster than a pair.
        let record =
            |&row: &u32| u64::from(ranks[times.groups.of_row[row as usize] as usize]) << 32 | u64::from(row);
        let mut records = Vec::from_iter(rows.iter().map(record));
        records.sort_unstable();
        let censuses: Vec<&[u64]> = records.chunk_by(|a, b| a >> 32 == b >> 32).collect();
        let mut tallies = Vec::new();
        for (census, records) in censuses.iter().enumerate() {
            for row in records.iter().map(|&record| record as u32 as usize) {
                if let Abundance::Wide(columns) = &self.roles.abundance {
                    for (species, &column) in columns.iter().enumerate() {
                        self.add(&mut tallies, species, (row, Some(column)), census, censuses.len())?;
                    }
                } else if self.may_be_unnamed[self.taxa.of_row[row] as usize] && self.is_empty_handed(row)? {
                    self.mending.empty_handed += 1;
                } else {
                    let species = self.species_of(row);
                    self.add(
                        &mut tallies,
                        species,
                        (row, self.roles.measures().first().copied()),
                        census,
                        censuses.len(),
                    )?;
                }
            }
        }
        tallies.iter().for_each(|tally| self.places[tally.species] = None);
        self.clear_unsown(&mut tallies);
        tallies.retain(|tally| !tally.values.is_empty());
        let complete = self.complete(&tallies, censuses.len());
        let series = |tally: Tally| match complete.len() == censuses.len() {
            true => (tally.species, tally.values),
            false => (tally.species, complete.iter().map(|&census| tally.values[census]).collect()),
        };
        let name = if self.roles.places.is_empty() {
            "all".into()
        } else {
            label(self.frame, row, &self.roles.places)
        };
        let species = tallies.into_iter().map(series).collect();
        Ok(PlotSeries {
            name,
            times: complete.iter().map(|&census| times.of_row(censuses[census][0] as u32)).collect(),
            species,
            row,
        })
    }
}

fn label(frame: &Frame, row: usize, columns: &[usize]) -> String {
    Vec::from_iter(columns.iter().map(|&column| frame.text(row, column))).join(" ").trim().into()
}

/// For each group of rows, whether it is a margin of totals.
fn margins(frame: &Frame, groups: &Groups, columns: &[usize]) -> Vec<bool> {
    groups
        .firsts
        .iter()
        .map(|&row| columns.iter().any(|&column| is_total(frame.text(row as usize, column))))
        .collect()
}

pub fn gather(frame: &Frame, roles: &Roles, options: &Options) -> Result<Gathered, Error> {
    let places = frame.groups_of(&roles.places);
    let taxa = frame.groups_of(&roles.taxa());
    let times = match roles.time {
        Some(column) => Times::read(frame, roles, column, options)?,
        None if roles.species.is_some() && frame.across.is_none() => {
            return Err(Error::at("time", tr!("a table with a species column needs a column of times."))
                .choice(tr!("The columns are the times"), &[("layout", "across")]));
        }
        None => {
            let limit = |key: &str, text: &str| checked_limit(key, text.trim(), parse_number(text.trim()));
            let start = limit("start", &options.start)?.unwrap_or(f64::MIN);
            let period = start..=limit("end", &options.end)?.unwrap_or(f64::MAX);
            Times { period, ..Times::in_order(frame, &places) }
        }
    };
    let mut is_no_plot = margins(frame, &places, &roles.places);
    let is_no_species = margins(frame, &taxa, &roles.taxa());
    let gap_of =
        |row: u32| roles.places.iter().copied().find(|&column| frame.is_unnamed(row as usize, column));
    let gaps = Vec::from_iter(places.firsts.iter().map(|&row| gap_of(row)));
    let mut plots: Vec<Vec<u32>> = vec![Vec::new(); places.count()];
    let mut skipped = 0;
    for row in 0..frame.rows() {
        let (plot, time) = (places.of_row[row] as usize, times.of_row(row as u32));
        is_no_plot[plot] |= gaps[plot].is_some() && options.skip;
        if is_no_plot[plot] || is_no_species[taxa.of_row[row] as usize] || time.is_nan() {
            skipped += 1;
        } else if let Some(column) = gaps[plot] {
            return Err(empty_cell(frame, row, column).offering(other_places(frame, roles, column)));
        } else if times.period.contains(&time) {
            plots[plot].push(row as u32);
        }
    }
    let may_be_unnamed = |&row: &u32| {
        roles
            .species
            .is_some_and(|column| frame.cells.parse(frame.text(row as usize, column)) == Value::Missing)
    };
    let mut gatherer = Gatherer {
        may_be_unnamed: taxa.firsts.iter().map(may_be_unnamed).collect(),
        numbers: vec![None; taxa.count()],
        species: Vec::new(),
        is_left_out: Vec::new(),
        places: Vec::new(),
        room: MOST_VALUES.max(frame.cells.count()),
        mending: Mending::default(),
        frame,
        roles,
        options,
        taxa,
    };
    let wide = if let Abundance::Wide(columns) = &roles.abundance { columns.as_slice() } else { &[] };
    for &column in wide {
        let is_nameless = frame.sources[column] == Source::Crossing;
        gatherer.add_species(if is_nameless { tr!("Abundance") } else { frame.names[column].clone() });
    }
    let mut survey =
        Survey { is_totals: matches!(wide, [only] if is_total(&frame.names[*only])), ..Survey::default() };
    let ranks = times.ranks();
    for (index, rows) in plots.into_iter().enumerate().filter(|(_, rows)| !rows.is_empty()) {
        progress::report([0.7, 1.0], index, places.count());
        let plot = gatherer.plot(&rows, &times, &ranks)?;
        // A species that was never in a plot was not grown there.
        let is_void =
            options.apart && plot.species.iter().all(|(_, values)| values.iter().all(|&value| value == 0.0));
        survey.plots.extend((!is_void).then_some(plot));
    }
    (survey.species, survey.mending) = (gatherer.species, gatherer.mending);
    (survey.time_scale, survey.time_labels) = (times.scale, times.labels(frame, roles));
    Ok(Gathered { survey, skipped, is_dated: times.scale == TimeScale::Dates, is_wrapped: times.is_wrapped })
}
