//! The top of the file as it is written, with the parts of split labels beside what they came from.

use super::{
    heads::{Heads, plain_head},
    steering::row_filters,
};
use crate::{
    import::{
        format::Cells,
        profile::{Frame, Source},
        survey::{Reading, Role},
    },
    report::{Head, RoleRow, RoleTable},
    text::shortened,
};

/// Of a wider table, so many of the last are among them, since conditions often stand there.
const MOST_COLUMNS: usize = 130;
const LAST_COLUMNS: usize = 30;
const MOST_ROWS: usize = 12;

/// A row or a column on screen.
#[derive(Clone, Copy)]
enum Strip {
    /// One of the file's.
    File(usize),
    /// One of the frame's columns that the file does not hold as such.
    Made(usize),
}

struct Sheet<'a> {
    cells: &'a Cells,
    heads: Option<Heads<'a>>,
}

impl Sheet<'_> {
    fn frame(&self) -> Option<&Frame> {
        self.heads.as_ref().map(|heads| heads.frame)
    }

    fn column_from(&self, source: &Source) -> Option<usize> {
        self.frame()?.sources.iter().position(|each| each == source)
    }

    /// The parts of the frame's column that comes from `source`, and their parts.
    fn parts(&self, source: &Source) -> Vec<Strip> {
        let Some((frame, whole)) = self.frame().zip(self.column_from(source)) else { return Vec::new() };
        frame.columns().filter(|&part| part != whole && frame.root(part) == whole).map(Strip::Made).collect()
    }

    /// The labels that the reader made for the samples, each followed by its parts.
    fn derived(&self) -> Vec<Strip> {
        let Some(frame) = self.frame() else { return Vec::new() };
        let is_derived = |&column: &usize| matches!(frame.sources[frame.root(column)], Source::Derived(_));
        frame.columns().filter(is_derived).map(Strip::Made).collect()
    }

    fn written(&self, row: usize, column: usize) -> &str {
        match self.frame().and_then(|frame| frame.across.as_ref()) {
            Some(across) => across.heading(self.cells, row, column),
            None => self.cells.get(row, column),
        }
    }

    /// What the frame's column `made` holds at a place in the file. Empty where it has nothing to say.
    fn made(&self, made: usize, row: Option<usize>, column: Option<usize>) -> &str {
        let Some(frame) = self.frame() else { return "" };
        let across = frame.across.as_ref();
        let sample =
            across.zip(column).and_then(|(across, column)| across.samples.binary_search(&column).ok());
        let record = row.filter(|row| across.is_none_or(|across| !across.heads.contains(row)));
        match (&frame.sources[made], record, column.zip(sample)) {
            (Source::Part { of, cut, index }, ..) => cut.part(self.made(*of, row, column), *index),
            (Source::Column(own), Some(row), _) => self.written(row, *own),
            (Source::Row(own), _, Some((column, _))) => self.written(*own, column),
            (Source::Derived(labels), _, Some((_, sample))) => &labels[sample],
            _ => "",
        }
    }

    fn cell(&self, row: Strip, column: Strip) -> String {
        let text = match (row, column) {
            (Strip::File(row), Strip::File(column)) => self.written(row, column),
            (Strip::File(row), Strip::Made(made)) => self.made(made, Some(row), None),
            (Strip::Made(made), Strip::File(column)) => self.made(made, None, Some(column)),
            (Strip::Made(_), Strip::Made(_)) => "",
        };
        shortened(text, 24)
    }

    fn column_head(&self, strip: Strip) -> Head {
        match (strip, &self.heads) {
            (Strip::Made(made), Some(heads)) => heads.of(made, None),
            (Strip::File(column), Some(heads)) => match self.column_from(&Source::Column(column)) {
                Some(own) => heads.of(own, heads.restacking(column)),
                None if heads.frame.across.is_some() => heads.of_sample(column),
                None => plain_head(column, Role::Unused),
            },
            (Strip::File(column) | Strip::Made(column), None) => plain_head(column, Role::Unused),
        }
    }

    fn row(&self, strip: Strip, columns: &[Strip]) -> RoleRow {
        let (line, own) = match strip {
            Strip::File(row) => (self.cells.line(row), self.column_from(&Source::Row(row))),
            Strip::Made(made) => (0, Some(made)),
        };
        let head = self.heads.as_ref().zip(own).map(|(heads, own)| heads.of(own, None));
        RoleRow { line, head, cells: columns.iter().map(|&column| self.cell(strip, column)).collect() }
    }
}

pub fn role_table(cells: &Cells, reading: &Reading) -> RoleTable {
    let no_roles = Default::default();
    let heads = reading.frame.as_ref().zip(reading.moves()).map(|(frame, moves)| Heads {
        frame,
        roles: reading.roles.as_ref().unwrap_or(&no_roles),
        options: &reading.options,
        moves,
    });
    let sheet = Sheet { cells, heads };
    let across = sheet.frame().and_then(|frame| frame.across.as_ref());
    let headings = match (across, sheet.frame()) {
        (Some(across), _) => across.heads.clone(),
        (None, Some(frame)) if frame.rows() > 0 => {
            let first = (0..cells.rows()).find(|&row| cells.line(row) == frame.line(0)).unwrap_or(0);
            first..first
        }
        _ => 0..0,
    };
    let lines = headings.start..cells.rows().min(headings.end + MOST_ROWS);
    let width = match (across, sheet.frame()) {
        (None, Some(frame)) => frame.file_names().len(),
        _ => lines.clone().map(|row| cells.width(row)).max().unwrap_or(0),
    };
    let shown = width.min(MOST_COLUMNS);
    let with_parts = |own: usize, source: Source| [vec![Strip::File(own)], sheet.parts(&source)].concat();
    let is_shown = |&column: &usize| column < MOST_COLUMNS - LAST_COLUMNS || column + LAST_COLUMNS >= width;
    let columns = Vec::from_iter(
        (0..width).filter(is_shown).flat_map(|column| with_parts(column, Source::Column(column))),
    );
    let rows = headings.clone().flat_map(|row| with_parts(row, Source::Row(row)));
    let rows = rows.chain(sheet.derived()).chain((headings.end..lines.end).map(Strip::File));
    let extent = tr!(
        "Shown: {some} of {rows} rows, and {shown} of {width} columns.",
        some = lines.len(),
        rows = cells.rows() - lines.start,
        shown,
        width
    );
    RoleTable {
        rows: rows.map(|row| sheet.row(row, &columns)).collect(),
        columns: columns.iter().map(|&column| sheet.column_head(column)).collect(),
        filters: row_filters(reading),
        extent,
    }
}
