//! Rows and columns that a spreadsheet does not show. They are read, and the user is told.

use std::{collections::BTreeMap, ops::Range};

use crate::{
    Doubt,
    import::{format::column_letters, limits::MOST_COLUMNS},
    text::{quoted, shortened},
};

const MOST_RUNS: usize = 1000;

/// What one sheet hides.
#[derive(Clone, Default)]
pub struct Hidden {
    pub rows: usize,
    /// Whether each column is hidden, as far as the last that is.
    columns: Vec<bool>,
    runs: usize,
    /// The first cell of each hidden column that has any.
    headings: BTreeMap<usize, String>,
}

impl Hidden {
    pub fn add_columns(&mut self, run: Range<usize>) {
        let run = run.start..run.end.min(MOST_COLUMNS);
        if !run.is_empty() && self.runs < MOST_RUNS {
            self.runs += 1;
            self.columns.resize(self.columns.len().max(run.end), false);
            self.columns[run].fill(true);
        }
    }

    /// To be called for each cell, in reading order.
    pub fn note(&mut self, column: usize, text: &str) {
        if self.columns.get(column) == Some(&true) && !text.is_empty() {
            self.headings.entry(column).or_insert_with(|| quoted(text));
        }
    }

    pub fn notice(&self) -> Option<String> {
        let rows = self.rows;
        (rows > 0).then(|| {
            tr!("The sheet has {rows} hidden or filtered rows. They are read like the others.", rows)
        })
    }

    /// A hidden column is often an old version of one in view, and would count twice.
    pub fn doubt(&self) -> Option<Doubt> {
        let each =
            self.headings.iter().map(|(&column, heading)| format!("{} ({heading})", column_letters(column)));
        let which = shortened(&Vec::from_iter(each).join(", "), 200);
        let message = tr!(
            "The sheet has hidden columns, which are read like the others: {which}. Leave out any that do not belong.",
            which
        );
        (!self.headings.is_empty()).then(|| Doubt::new("hidden", message))
    }
}
