//! The top of a user's table, marked with what each column is taken for.

use serde::{Deserialize, Serialize};

use super::Picker;
use crate::Choice;

/// What a column or a row is taken for.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Head {
    pub name: String,
    /// `time`, `plot`, `species`, `abundance` or `unused`.
    pub tint: String,
    /// The roles that it could have instead.
    pub menu: Option<Picker>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct RoleRow {
    /// In the file; 0 for a row that holds parts of the headings.
    pub line: usize,
    /// For a row that describes the samples across it.
    pub head: Option<Head>,
    pub cells: Vec<String>,
}

/// A value by which rows can be chosen.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct RowValue {
    /// Leaves its rows out, or takes them back.
    pub tick: Choice,
    pub is_used: bool,
    pub only: Choice,
}

/// The values in one column.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct RowFilter {
    pub name: String,
    pub values: Vec<RowValue>,
    /// While some are left out, the choice that takes them all back.
    pub all: Option<Choice>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct RoleTable {
    pub columns: Vec<Head>,
    pub rows: Vec<RoleRow>,
    pub filters: Vec<RowFilter>,
    /// How much of the table this is.
    pub extent: String,
}
