//! A table as records with named columns, whichever way round the file has it.

mod reshaping;

use std::{borrow::Cow, cell::OnceCell};

use super::{
    Across, Cut, Groups, Header,
    groups::Label,
    header::distinct_names,
    words::{SPECIES, is_time_name},
};
use crate::{
    Choice, Error,
    import::{
        Value, dates,
        format::{Cells, cell_address},
        labels::{is_total, label_key, may_be_total, numbered},
        limits::MOST_CELLS,
    },
    text::{quoted, shortened},
};

/// The last rows, in which a footnote may stand.
const FOOT: usize = 3;
/// What links call the headings of samples or of stacked columns, and the numbers under them.
pub const HEADING: &str = "heading";
const CELLS: &str = "cells";
/// And the rows of a table that runs across, if there are few enough for each to be a plot.
const LINE: &str = "file line";
const MOST_LINES: usize = 5000;

/// Where a column of the frame gets its cells.
#[derive(Clone, Debug, PartialEq)]
pub enum Source {
    /// A column of the file.
    Column(usize),
    /// A row of the file, which describes the samples across it.
    Row(usize),
    /// A label for each sample, made from the headings.
    Derived(Vec<String>),
    /// Where a species' row meets a sample's column.
    Crossing,
    /// For each row of the file, its line. It tells apart rows whose labels are all alike.
    Lines(Vec<String>),
    /// A part, counted from 0, of the labels in another of the frame's columns.
    Part { of: usize, cut: Cut, index: usize },
}

/// With censuses across the file, or with stacked columns, each cell of its body is one record.
pub struct Frame {
    pub cells: Cells,
    pub names: Vec<String>,
    pub sources: Vec<Source>,
    pub across: Option<Across>,
    /// Of a table that is read downwards, whether or not its columns are then stacked.
    pub header: Option<Header>,
    /// The splits that have been made, as the `split` key spells them.
    pub splits: Vec<String>,
    /// How many of the first columns are the file's own, in its order.
    plain: usize,
    /// Rows of the file that hold no record: titles, units, totals and notes.
    pub skipped: usize,
    /// For each record, its row in the file times the number of samples, plus its sample.
    records: Vec<u32>,
    /// For a column that is filled down, the entry of `records` that each record takes its cell from.
    filled: Vec<Option<Vec<u32>>>,
    /// Words and numbers that stand for a missing value.
    missing_codes: Vec<(String, Value)>,
    groups: Vec<OnceCell<Groups>>,
}

/// A footnote is a last line with one cell of text.
fn is_note(cells: &Cells, row: usize) -> bool {
    let is_footnote =
        row + FOOT >= cells.rows() && cells.width(row) == 1 && cells.value(row, 0) == Value::Text;
    is_total(cells.get(row, 0))
        || (is_footnote && cells.width(row.saturating_sub(3)) + cells.width(row.saturating_sub(1)) > 2)
}

/// The stems and the numbers of headings such as `tankA-D7`, unless they are times as they stand.
fn split_headings(headings: &[&str]) -> Option<[Vec<String>; 2]> {
    let is_time = |heading: &str| {
        dates::is_date(heading)
            || dates::elapsed_hours(heading).is_some()
            || dates::first_of_two_years(heading).is_some()
            || heading.parse::<f64>().is_ok()
    };
    let parts: Vec<(&str, f64)> = headings
        .iter()
        .map(|&heading| numbered(heading).filter(|_| !is_time(heading)))
        .collect::<Option<_>>()?;
    let stems = Groups::by_text(parts.len(), &|sample| parts[sample].0.as_bytes());
    (stems.count() > 1 && 2 * stems.count() < parts.len()).then(|| {
        [
            parts.iter().map(|part| part.0.into()).collect(),
            parts.iter().map(|part| part.1.to_string()).collect(),
        ]
    })
}

fn check_size(cells: &Cells, samples: usize) -> Result<(), Error> {
    if cells.rows().saturating_mul(samples) > MOST_CELLS {
        return Err(Error::new(tr!(
            "Rows × columns come to more than the limit of {most}.",
            most = MOST_CELLS
        )));
    }
    Ok(())
}

impl Frame {
    fn new(
        cells: &Cells,
        names: Vec<String>,
        sources: Vec<Source>,
        records: Vec<u32>,
        skipped: usize,
    ) -> Self {
        Self {
            cells: cells.clone(),
            filled: vec![None; names.len()],
            groups: vec![OnceCell::new(); names.len()],
            across: None,
            header: None,
            splits: Vec::new(),
            plain: 0,
            missing_codes: Vec::new(),
            names,
            sources,
            records,
            skipped,
        }
    }

    /// One record for each row under the header. A row that is too long is an error, unless it may be skipped.
    pub fn down(cells: &Cells, header: &Header, may_skip: bool) -> Result<Self, Error> {
        let width = header.names.len();
        let corner = header.row.map(|names| Label(cells.bytes(names, 0)));
        let is_no_record = |row: usize| {
            let first = cells.bytes(row, 0);
            let repeats_header = || header.row.is_some_and(|names| cells.row(row).eq(cells.row(names)));
            ((may_be_total(first) || row + FOOT >= cells.rows()) && is_note(cells, row))
                || (corner.is_some_and(|corner| corner == Label(first)) && repeats_header())
        };
        let mut records = Vec::with_capacity(cells.rows() - header.first_row);
        for row in (header.first_row..header.end).filter(|&row| !is_no_record(row)) {
            if !(width..cells.width(row)).any(|column| cells.is_number(row, column)) {
                records.push(row as u32);
            } else if !may_skip {
                let problem =
                    tr!("Line {line} has more cells than the table has columns.", line = cells.line(row));
                return Err(Error::new(problem).choice(tr!("Leave such rows out"), &[("skip", "1")]));
            }
        }
        let skipped = header.skipped + cells.rows() - header.first_row - records.len();
        let sources = (0..width).map(Source::Column).collect();
        let frame = Self::new(cells, header.names.clone(), sources, records, skipped);
        Ok(Self { header: Some(header.clone()), plain: width, ..frame })
    }

    /// One record for each cell of the body, which stops before the row `end`.
    pub fn across(cells: &Cells, across: Across, end: usize) -> Result<Self, Error> {
        let (top, samples) = (across.heads.start, across.samples.len());
        check_size(cells, samples)?;
        let corner = across.side(cells, top);
        let names_the_row = is_time_name(corner) || (across.heads.len() > 1 && !SPECIES.hinted_in(corner));
        let mut columns: Vec<(&str, Source)> = Vec::new();
        for &column in &across.labels {
            let name = across.heading(cells, top, column);
            columns.push((if names_the_row && name == corner { "" } else { name }, Source::Column(column)));
        }
        for row in across.heads.clone() {
            let own = if row > top || names_the_row { across.side(cells, row) } else { "" };
            columns.push((if own.is_empty() { HEADING } else { own }, Source::Row(row)));
        }
        let headings =
            Vec::from_iter(across.samples.iter().map(|&column| across.heading(cells, top, column)));
        if let Some([stems, numbers]) = split_headings(&headings) {
            columns.extend([
                ("start of heading", Source::Derived(stems)),
                ("end of heading", Source::Derived(numbers)),
            ]);
        }
        columns.push((CELLS, Source::Crossing));
        if cells.rows() <= MOST_LINES {
            columns.push((
                LINE,
                Source::Lines((0..cells.rows()).map(|row| cells.line(row).to_string()).collect()),
            ));
        }
        let body = Vec::from_iter(
            (across.heads.end..end).filter(|&row| !is_note(cells, row) && cells.width(row) > 0),
        );
        let records =
            body.iter().flat_map(|row| (row * samples) as u32..((row + 1) * samples) as u32).collect();
        let names = distinct_names(columns.iter().map(|column| column.0));
        let skipped = cells.rows() - across.heads.len() - body.len();
        let sources = columns.into_iter().map(|column| column.1).collect();
        Ok(Self { across: Some(across), ..Self::new(cells, names, sources, records, skipped) })
    }

    pub fn rows(&self) -> usize {
        self.records.len()
    }

    pub fn columns(&self) -> std::ops::Range<usize> {
        0..self.names.len()
    }

    #[inline(always)]
    fn text_of(&self, record: u32, column: usize) -> &str {
        if column < self.plain {
            self.cells.get(record as usize, column)
        } else {
            self.text_from_source(record, column)
        }
    }

    fn text_from_source(&self, record: u32, column: usize) -> &str {
        let (row, sample) = self.place_of(record);
        match (&self.sources[column], &self.across) {
            (Source::Column(label), _) => self.cells.get(row, *label),
            (Source::Part { of, cut, index }, _) => cut.part(self.text_of(record, *of), *index),
            (Source::Derived(labels), _) => &labels[sample],
            (Source::Lines(lines), _) => &lines[row],
            (Source::Row(head), Some(across)) => across.heading(&self.cells, *head, across.samples[sample]),
            (Source::Crossing, Some(across)) => self.cells.get(row, across.samples[sample]),
            (Source::Row(_) | Source::Crossing, None) => "",
        }
    }

    /// A record's row in the file, and its sample.
    fn place_of(&self, record: u32) -> (usize, usize) {
        let samples = self.across.as_ref().map_or(1, |across| across.samples.len());
        (record as usize / samples, record as usize % samples)
    }

    pub fn text(&self, row: usize, column: usize) -> &str {
        self.text_of(self.filled[column].as_ref().unwrap_or(&self.records)[row], column)
    }

    /// As [`Frame::text`], and quicker.
    #[inline(always)]
    fn bytes(&self, row: usize, column: usize) -> &[u8] {
        match &self.filled[column] {
            None if column < self.plain => self.cells.bytes(self.records[row] as usize, column),
            _ => self.text(row, column).as_bytes(),
        }
    }

    pub fn value(&self, row: usize, column: usize) -> Value {
        match self.cells.glance(self.bytes(row, column)) {
            Some(number) if self.missing_codes.is_empty() => Value::Number(number),
            _ => self.value_in_full(row, column),
        }
    }

    #[inline(never)]
    fn value_in_full(&self, row: usize, column: usize) -> Value {
        let text = self.text(row, column);
        let value = self.cells.parse(text);
        let is_code =
            |(code, number): &(String, Value)| code == text || (value != Value::Text && *number == value);
        if self.missing_codes.iter().any(is_code) { Value::Missing } else { value }
    }

    /// Whether a cell that should hold a name is empty, or holds NA or the like and the user has listed that as missing.
    pub fn is_unnamed(&self, row: usize, column: usize) -> bool {
        let text = self.text(row, column);
        text.is_empty()
            || (self.missing_codes.iter().any(|(code, _)| code == text)
                && self.cells.parse(text) == Value::Missing)
    }

    /// Which sample across the file a record is from.
    pub fn sample(&self, row: usize) -> Option<usize> {
        Some(self.records[row] as usize % self.across.as_ref()?.samples.len())
    }

    /// The rows by their text in `column`.
    pub fn groups(&self, column: usize) -> &Groups {
        self.groups[column].get_or_init(|| Groups::by_text(self.rows(), &|row| self.bytes(row, column)))
    }

    /// The rows by their text in all of `columns`.
    pub fn groups_of(&self, columns: &[usize]) -> Cow<'_, Groups> {
        match columns {
            [] => Cow::Owned(Groups::single(self.rows())),
            [only] => Cow::Borrowed(self.groups(*only)),
            [rest @ .., last] => Cow::Owned(self.groups_of(rest).crossed(self.groups(*last))),
        }
    }

    /// The different texts of a column, in order of appearance.
    pub fn levels(&self, column: usize) -> impl ExactSizeIterator<Item = &str> {
        self.groups(column).firsts.iter().map(move |&row| self.text(row as usize, column))
    }

    pub fn add_missing_codes(&mut self, codes: &[String]) {
        self.missing_codes.extend(codes.iter().map(|code| (code.clone(), self.cells.parse(code))));
    }

    /// Gives each empty cell of `column` the text above it, as a merged cell shows.
    pub fn fill_down(&mut self, column: usize) {
        let mut last = self.records.first().copied().unwrap_or(0);
        let source = |&record: &u32| {
            if !self.text_of(record, column).is_empty() {
                last = record;
            }
            last
        };
        self.filled[column] = Some(self.records.iter().map(source).collect());
        self.groups[column].take();
    }

    /// Keeps the rows that pass, and returns how many did not.
    pub fn retain(&mut self, passes: impl Fn(&Self, usize) -> bool) -> usize {
        let verdicts = Vec::from_iter((0..self.rows()).map(|row| passes(self, row)));
        let failed = verdicts.iter().filter(|&&passed| !passed).count();
        if failed > 0 {
            for records in self.filled.iter_mut().flatten().chain([&mut self.records]) {
                let mut verdict = verdicts.iter();
                records.retain(|_| verdict.next() == Some(&true));
            }
            self.groups.fill(OnceCell::new());
        }
        failed
    }

    /// The column called `name`, exactly or but for case and punctuation.
    pub fn find(&self, name: &str) -> Option<usize> {
        let key = label_key(name);
        self.names
            .iter()
            .position(|each| each == name)
            .or_else(|| self.names.iter().position(|each| label_key(each) == key))
    }

    /// As [`Frame::find`], for a name that the link gives at `key`.
    pub fn named(&self, key: &str, name: &str) -> Result<usize, Error> {
        self.find(name).ok_or_else(|| {
            let known = shortened(&self.names.join(", "), 300);
            Error::at(key, tr!("{given} is not one of: {known}.", given = quoted(name), known))
                .offering([Choice::new(tr!("Work it out"), &[(key, "")])])
        })
    }

    /// The line of the file that a record is on.
    pub fn line(&self, row: usize) -> usize {
        self.cells.line(self.place_of(self.records[row]).0)
    }

    /// An error about one cell.
    pub fn fault(&self, row: usize, column: usize, problem: String) -> Error {
        let record = self.records[row] as usize;
        let Some(across) = &self.across else {
            let name = quoted(&self.names[column]);
            return Error::new(tr!(
                "Line {line}, column {name}: {problem}",
                line = self.line(row),
                name,
                problem
            ));
        };
        let (row, sample) = (record / across.samples.len(), across.samples[record % across.samples.len()]);
        let (row, column) = match self.sources[self.root(column)] {
            Source::Column(label) => (row, label),
            Source::Row(head) => (head, sample),
            Source::Derived(_) | Source::Part { .. } => (across.heads.start, sample),
            Source::Crossing => (row, sample),
            Source::Lines(_) => (row, 0),
        };
        Error::new(tr!(
            "Cell {address}: {problem}",
            address = cell_address(self.cells.line(row), column),
            problem
        ))
    }
}
