//! Formulas whose stored values cannot be trusted. Programs that write workbooks seldom calculate them.

use calamine::DataRef;

use crate::{Doubt, import::format::cell_address};

const MOST_NAMED: usize = 6;

#[derive(Default)]
struct Places {
    count: usize,
    first: Vec<String>,
}

impl Places {
    fn add(&mut self, line: usize, column: usize) {
        self.count += 1;
        self.first.extend((self.count <= MOST_NAMED).then(|| cell_address(line, column)));
    }

    fn in_words(&self) -> String {
        let first = self.first.join(", ");
        if self.count > MOST_NAMED {
            tr!("{first} and {more} more", first, more = self.count - MOST_NAMED)
        } else {
            first
        }
    }
}

/// What one sheet's formulas hold.
#[derive(Default)]
pub struct Formulas {
    without_value: Places,
    zero: Places,
    /// Those that hold empty text. Where all do, that is a placeholder too.
    blank: Places,
    calculated: usize,
}

impl Formulas {
    pub fn note(&mut self, line: usize, column: usize, value: &DataRef) {
        match value {
            DataRef::Empty => self.without_value.add(line, column),
            DataRef::Float(0.0) | DataRef::Int(0) => self.zero.add(line, column),
            DataRef::String(text) if text.is_empty() => self.blank.add(line, column),
            _ => self.calculated += 1,
        }
    }

    /// Whether every formula holds 0, as a placeholder would.
    pub fn are_all_zero(&self) -> bool {
        self.zero.count > 0 && self.calculated == 0
    }

    pub fn doubt(&self) -> Option<Doubt> {
        let is_all_blank = self.calculated + self.zero.count == 0;
        let missing = [Some(&self.without_value), is_all_blank.then_some(&self.blank)]
            .into_iter()
            .flatten()
            .find(|places| places.count > 0);
        let message = match missing {
            Some(places) => tr!(
                "The formulas in {cells} were never calculated, and are read as missing. Opening and saving the workbook in a spreadsheet program calculates them.",
                cells = places.in_words()
            ),
            None if self.are_all_zero() => tr!(
                "Every formula ({cells}) holds 0, so they may never have been calculated. Opening and saving the workbook in a spreadsheet program calculates them.",
                cells = self.zero.in_words()
            ),
            None => return None,
        };
        Some(Doubt::new("formulas", message))
    }
}
