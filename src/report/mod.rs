//! What a lab returns: plain data that the page, the exports and `run` all read.

mod axis;
mod equation;
mod field;
mod gesture;
mod ink;
mod network;
mod overview;
mod panel;
mod picker;
mod plot;
mod plot_table;
mod role_table;
mod table;

use std::collections::BTreeMap;

pub use axis::{Axis, Facets, GAP, Point, or_gap};
pub use equation::{Equation, Term};
pub use field::{Field, Palette, Scale, Warp};
pub use gesture::{Gesture, Grip, Setting};
pub use ink::Ink;
pub use network::{Network, Node, Tie, TieKind};
pub use overview::{Attendance, Overview, Share};
pub use panel::{Body, Fact, Grid, Panel, Playback};
pub use picker::Picker;
pub use plot::{Dash, Layer, Mark, Plot, Shape};
pub use role_table::{Head, RoleRow, RoleTable, RowFilter, RowValue};
use serde::{Deserialize, Serialize};
pub(crate) use table::Measure;
pub use table::{Column, Table};

use crate::{Doubt, Error, numeric::inference::Interval};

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
    /// Where the file may have been misread. These results are those of the likeliest reading.
    pub doubts: Vec<Doubt>,
}

/// Everything that one piece of a lab has to say.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Report {
    pub summary: Vec<(String, f64)>,
    pub tables: Vec<(String, Table)>,
    pub notices: Vec<String>,
    pub doubts: Vec<Doubt>,
    pub panels: Vec<Panel>,
    /// Why there are no results. Panels may still show what was understood.
    pub error: Option<Error>,
}

impl Report {
    pub fn numbers<N: Copy + Into<Option<f64>>>(&mut self, numbers: &[(&str, N)]) {
        self.summary
            .extend(numbers.iter().map(|&(name, value)| (name.to_owned(), value.into().unwrap_or(f64::NAN))));
    }

    /// `name`, and the same with `_lower` and `_upper`.
    pub fn interval(&mut self, name: &str, interval: Interval) {
        self.numbers(&[
            (name, interval.estimate),
            (&format!("{name}_lower"), interval.lower),
            (&format!("{name}_upper"), interval.upper),
        ]);
    }

    /// Adds a notice unless it is there already, as when two tasks read one file.
    pub fn notice(&mut self, notice: Option<String>) {
        self.notices.extend(notice.filter(|notice| !self.notices.contains(notice)));
    }

    /// Adds a doubt unless it is there already.
    pub fn doubt(&mut self, doubt: Doubt) {
        self.doubts.extend(Some(doubt).filter(|doubt| !self.doubts.contains(doubt)));
    }

    /// Adds the notices, doubts and error of another report.
    pub fn add_remarks(&mut self, other: &Self) {
        other.notices.iter().for_each(|notice| self.notice(Some(notice.clone())));
        other.doubts.iter().for_each(|doubt| self.doubt(doubt.clone()));
        self.error = self.error.take().or_else(|| other.error.clone());
    }

    pub fn table(&mut self, name: &str, table: Table) {
        self.tables.push((name.to_owned(), table));
    }

    pub fn into_results(self) -> Result<Results, Error> {
        if let Some(error) = self.error {
            // A doubt may be the very cause, so its other readings are ways out too.
            let with_doubt = |error: Error, mut doubt: Doubt| {
                doubt.choices.pop();
                error.and(&doubt.message).offering(doubt.choices)
            };
            return Err(self.doubts.into_iter().fold(error, with_doubt));
        }
        let mut results = Results { notices: self.notices, doubts: self.doubts, ..Results::default() };
        for (name, value) in self.summary {
            results.summary.insert(name, Some(value).filter(|value| value.is_finite()));
        }
        for (name, table) in self.tables {
            results.tables.insert(name, table);
        }
        Ok(results)
    }
}

impl From<Error> for Report {
    fn from(error: Error) -> Self {
        Self { error: Some(error), ..Self::default() }
    }
}
