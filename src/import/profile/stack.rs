//! Columns of numbers that are stacked into one, so that their headings become labels.

use std::ops::Range;

use super::{Across, Frame, Header, header::is_measured};
use crate::{
    Error,
    import::{Value, format::Cells},
    text::join_list,
};

/// Rows above the names, and rows below them, that may describe the columns.
const MOST_ABOVE: usize = 3;
const MOST_BELOW: usize = 8;

/// The columns that the `melt` key lists, by name or as `first:last`, ascending.
pub fn listed_columns(frame: &Frame, items: &[String]) -> Result<Vec<usize>, Error> {
    let mut is_listed = vec![false; frame.names.len()];
    for item in items {
        // A name may hold a colon too.
        let mut ends = item.match_indices(':').map(|(at, _)| [&item[..at], &item[at + 1..]]);
        let range = ends.find_map(|[first, last]| frame.find(first).zip(frame.find(last)));
        let (first, last) = match range.filter(|_| !frame.names.contains(item)) {
            Some(range) => range,
            None => frame.named("melt", item).map(|column| (column, column))?,
        };
        is_listed[first.min(last)..=first.max(last)].fill(true);
    }
    Ok(frame.columns().filter(|&column| is_listed[column]).collect())
}

/// The inverse of [`listed_columns`].
pub fn column_list(names: &[String], columns: &[usize]) -> String {
    let items = columns.chunk_by(|a, b| a + 1 == *b).flat_map(|run| match run {
        [first, _, .., last] => vec![format!("{}:{}", names[*first], names[*last])],
        _ => run.iter().map(|&column| names[column].clone()).collect(),
    });
    join_list(&Vec::from_iter(items))
}

/// Whether a row says different things of the columns, as a title or a row of one unit does not.
pub fn tells_apart(cells: &Cells, row: usize, columns: &[usize]) -> bool {
    let mut labels = columns.iter().map(|&column| cells.get(row, column)).filter(|label| !label.is_empty());
    labels.next().is_some_and(|first| labels.any(|label| label != first))
}

/// The row of names, with the rows beside it that describe `columns`: merged headings, replicates, doses.
pub fn heading_rows(cells: &Cells, header: &Header, columns: &[usize]) -> Range<usize> {
    let Some(names) = header.row else { return header.first_row..header.first_row };
    let is_above = |&row: &usize| {
        header.shift == 0
            && cells.line(row) + 1 == cells.line(row + 1)
            && !cells.get(row, columns[0]).is_empty()
            && tells_apart(cells, row, columns)
    };
    let above = (0..names).rev().take(MOST_ABOVE).take_while(is_above).count();
    // The records start where the column of times does.
    let below = names + 1..cells.rows().min(names + 1 + MOST_BELOW);
    let timed = (0..columns[0]).find(|&column| is_measured(cells, below.end - 1, column));
    let is_below = |&row: &usize| {
        row < header.first_row
            || timed.is_some_and(|column| {
                let side = cells.get(row, column);
                !is_measured(cells, row, column) && (side.is_empty() || cells.parse(side) == Value::Text)
            })
    };
    names - above..names + 1 + below.clone().take_while(is_below).count()
}

impl Across {
    pub(super) fn stacking(cells: &Cells, header: &Header, samples: Vec<usize>) -> Self {
        Self {
            heads: heading_rows(cells, header, &samples),
            labels: (0..header.names.len()).filter(|column| samples.binary_search(column).is_err()).collect(),
            samples,
            shift: header.shift,
            is_last_head_a_guess: false,
        }
    }
}
