//! What a lab returns: plain data that the page, the exports and `run` all read.

mod axis;
mod field;
mod panel;
mod plot;
mod plot_table;

use std::collections::BTreeMap;

pub use axis::{Axis, Point};
pub use field::{Field, Palette, Scale, Warp};
pub use panel::{Action, Body, Fact, Gesture, Grid, Panel, Picker, Playback};
pub use plot::{Dash, Ink, Layer, Mark, Plot, Shape};
use serde::{Deserialize, Serialize};

use crate::{Error, Table};

/// The numbers of one scenario.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Results {
    /// Named numbers; `None` where a quantity is undefined.
    pub summary: BTreeMap<String, Option<f64>>,
    /// Named tables.
    pub tables: BTreeMap<String, Table>,
    /// What a reader of the numbers should know, such as an extinction.
    pub notices: Vec<String>,
}

/// Everything that one piece of a lab has to say.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Report {
    pub summary: Vec<(String, f64)>,
    pub tables: Vec<(String, Table)>,
    pub notices: Vec<String>,
    pub panels: Vec<Panel>,
    /// Why there are no results. Panels may still show what was understood.
    pub error: Option<Error>,
}

impl Report {
    pub fn numbers(&mut self, numbers: &[(&str, f64)]) {
        self.summary.extend(numbers.iter().map(|&(name, value)| (name.to_owned(), value)));
    }

    /// Adds a notice unless it is there already, as when two tasks read one file.
    pub fn notice(&mut self, notice: Option<String>) {
        self.notices.extend(notice.filter(|notice| !self.notices.contains(notice)));
    }

    pub fn table(&mut self, name: &str, table: Table) {
        self.tables.push((name.to_owned(), table));
    }

    pub fn into_results(self) -> Result<Results, Error> {
        let mut results = Results { notices: self.notices, ..Results::default() };
        for (name, value) in self.summary {
            results.summary.insert(name, Some(value).filter(|value| value.is_finite()));
        }
        for (name, table) in self.tables {
            results.tables.insert(name, table);
        }
        self.error.map_or(Ok(results), Err)
    }
}

impl From<Error> for Report {
    fn from(error: Error) -> Self {
        Self { error: Some(error), ..Self::default() }
    }
}
