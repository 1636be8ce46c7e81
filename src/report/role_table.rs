//! The top of a user's table, marked with what each column is taken for.

use serde::{Deserialize, Serialize};

use super::Picker;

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
    pub line: usize,
    /// For a row that describes the samples across it.
    pub head: Option<Head>,
    pub cells: Vec<String>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct RoleTable {
    pub columns: Vec<Head>,
    pub rows: Vec<RoleRow>,
    /// How much of the table this is.
    pub extent: String,
}
