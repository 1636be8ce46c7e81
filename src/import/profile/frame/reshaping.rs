//! The moves that give a frame other columns: stacking, splitting, and merging spellings.

use std::{cell::OnceCell, collections::BTreeMap};

use super::{CELLS, Frame, HEADING, Source, check_size};
use crate::{
    Error,
    import::{
        labels::spelling_key,
        profile::{Across, Cut, column_list, header::distinct_names, tells_apart},
    },
    text::join_list,
};

/// What links call the column that numbers stacked columns with the same headings.
const REPLICATE: &str = "replicate";

impl Frame {
    /// Whether species run down the side of the file, and samples across it.
    pub fn is_turned(&self) -> bool {
        self.across.is_some() && self.header.is_none()
    }

    pub fn is_stacked(&self) -> bool {
        self.across.is_some() && self.header.is_some()
    }

    /// The names of the file's columns, before any move. None for a table that is turned.
    pub fn file_names(&self) -> &[String] {
        self.header.as_ref().map_or(&[], |header| &header.names)
    }

    /// The heading of one of the file's columns as it is written, though it be empty or repeated.
    pub fn heading(&self, column: usize) -> &str {
        let cell = self.header.as_ref().and_then(|header| header.row.zip(column.checked_sub(header.shift)));
        cell.map_or("", |(row, column)| self.cells.get(row, column))
    }

    /// Whether a column of labels was made by stacking or splitting.
    pub fn is_made(&self, column: usize) -> bool {
        match self.sources[column] {
            Source::Part { .. } => true,
            Source::Row(_) | Source::Derived(_) => self.is_stacked(),
            Source::Column(_) | Source::Crossing | Source::Lines(_) => false,
        }
    }

    /// The column that `column` is a part of, or else itself.
    pub fn root(&self, column: usize) -> usize {
        if let Source::Part { of, .. } = self.sources[column] { self.root(of) } else { column }
    }

    pub fn cut_of(&self, column: usize) -> Option<Cut> {
        let mut parts = self.sources.iter().rev().map_while(|source| match source {
            Source::Part { of, cut, .. } => Some((*of, *cut)),
            _ => None,
        });
        parts.find(|part| part.0 == column).map(|part| part.1)
    }

    /// The column that numbers the rows of a table that runs across. It has a role only if it is given one.
    pub fn lines(&self) -> Option<usize> {
        self.sources.iter().rposition(|source| matches!(source, Source::Lines(_)))
    }

    pub fn is_split(&self, column: usize) -> bool {
        self.cut_of(column).is_some()
    }

    /// The keys that make the moves which this frame has been through.
    pub fn moves(&self) -> Vec<(&'static str, String)> {
        let stack = self.across.as_ref().filter(|_| self.is_stacked());
        let stack = stack.map(|across| ("melt", column_list(self.file_names(), &across.samples)));
        stack
            .into_iter()
            .chain((!self.splits.is_empty()).then(|| ("split", join_list(&self.splits))))
            .collect()
    }

    /// With one record for each cell of `columns`, which are ascending. The frame must be as the file has it.
    pub fn stacked(&self, columns: Vec<usize>) -> Result<Self, Error> {
        let (cells, count) = (&self.cells, columns.len() as u32);
        let header = self.header.as_ref().expect("only a table that is read downwards is stacked");
        check_size(cells, columns.len())?;
        let across = Across::stacking(cells, header, columns);
        let mut made = Vec::from_iter(
            across.labels.iter().map(|&label| (self.names[label].clone(), Source::Column(label))),
        );
        for row in across.heads.clone() {
            if header.row == Some(row) {
                made.push((HEADING.into(), Source::Row(row)));
            } else if tells_apart(cells, row, &across.samples) {
                made.push((format!("line {}", cells.line(row)), Source::Row(row)));
            }
        }
        if header.row.is_none() {
            let names = across.samples.iter().map(|&column| self.names[column].clone());
            made.push((HEADING.into(), Source::Derived(names.collect())));
        }
        made.push((CELLS.into(), Source::Crossing));
        let body =
            Vec::from_iter(self.records.iter().copied().filter(|&row| row as usize >= across.heads.end));
        let records = body.iter().flat_map(|row| row * count..(row + 1) * count).collect();
        let skipped = cells.rows() - across.heads.len() - body.len();
        let names = distinct_names(made.iter().map(|column| column.0.as_str()));
        let sources = made.into_iter().map(|column| column.1).collect();
        let frame = Self::new(cells, names, sources, records, skipped);
        let mut frame = Self { across: Some(across), header: Some(header.clone()), ..frame };
        if frame.rows() > 0 {
            frame.spread_headings();
        }
        Ok(frame)
    }

    /// Spreads merged headings over their columns, and numbers the columns that their headings leave alike.
    fn spread_headings(&mut self) {
        let headings = Vec::from_iter(self.columns().filter(|&column| self.is_made(column)));
        let samples = 0..self.across.as_ref().map_or(0, |across| across.samples.len());
        for &column in &headings {
            let is_blank = |sample: usize| self.text(sample, column).is_empty();
            if !is_blank(0) && samples.clone().any(is_blank) {
                self.fill_down(column);
            }
        }
        let mut seen = BTreeMap::new();
        let number = |sample: usize| {
            let labels = Vec::from_iter(headings.iter().map(|&column| self.text(sample, column)));
            seen.entry(labels).and_modify(|count| *count += 1).or_insert(1).to_string()
        };
        let numbers = Vec::from_iter(samples.map(number));
        if seen.len() < numbers.len() {
            self.add_column(REPLICATE.into(), Source::Derived(numbers), None);
        }
    }

    fn add_column(&mut self, name: String, source: Source, filled: Option<Vec<u32>>) {
        let name = if self.names.contains(&name) { format!("{name}#{}", self.names.len() + 1) } else { name };
        self.names.push(name);
        self.sources.push(source);
        self.filled.push(filled);
        self.groups.push(OnceCell::new());
    }

    /// Adds a column for each part of a column's labels. False if none of them has several.
    pub fn split(&mut self, column: usize, cut: Cut) -> bool {
        let parts = self.levels(column).map(|label| cut.parts(label).len()).max().unwrap_or(0);
        if parts < 2 {
            return false;
        }
        let name = self.names[column].clone();
        for index in 0..parts {
            let source = Source::Part { of: column, cut, index };
            self.add_column(format!("{name} part {}", index + 1), source, self.filled[column].clone());
        }
        self.splits.push(format!("{name}:{cut}"));
        true
    }

    /// Spells each of a column's labels as the first that differs from it only in case or punctuation.
    /// Returns the spellings that are gone.
    pub fn merge_spellings(&mut self, column: usize) -> Vec<String> {
        let (groups, mut firsts, mut gone) = (self.groups(column), BTreeMap::new(), Vec::new());
        let records = self.filled[column].as_ref().unwrap_or(&self.records);
        let mut models = Vec::new();
        for &row in &groups.firsts {
            let label = self.text(row as usize, column);
            let first = *firsts.entry(spelling_key(label)).or_insert(row);
            gone.extend((first != row).then(|| label.to_owned()));
            models.push(records[first as usize]);
        }
        if !gone.is_empty() {
            self.filled[column] = Some(groups.of_row.iter().map(|&level| models[level as usize]).collect());
            self.groups[column].take();
        }
        gone
    }
}
