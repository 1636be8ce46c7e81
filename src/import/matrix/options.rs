//! What the user has said about a matrix's file. Most fields are the link key of the same name.

use super::Divider;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Layout {
    #[default]
    Auto,
    /// Rows and columns have names of their own, and are squared by name.
    Web,
    Edges,
    /// Only the names that have both a row and a column.
    Named,
}

/// What to do with a link that an edge list gives twice.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Repeats {
    #[default]
    Refuse,
    Mean,
    Sum,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Options {
    pub layout: Layout,
    pub block: String,
    pub source: String,
    pub target: String,
    pub value: String,
    pub only: Vec<String>,
    pub keep: Vec<String>,
    pub duplicates: Repeats,
    pub missing_is_zero: bool,
    pub mirror: bool,
    pub skip: bool,
    pub merge: bool,
}

/// The columns of an edge list, and which of them give a link.
#[derive(Clone, Debug)]
pub struct Ends {
    pub columns: Vec<String>,
    pub source: usize,
    pub target: usize,
    pub value: Option<usize>,
}

/// What else could be picked from the file. It is known even where the reading fails.
#[derive(Clone, Debug, Default)]
pub struct Offers {
    pub dividers: Vec<Divider>,
    pub ends: Option<Ends>,
    /// The layout in use, if some names lack a row or a column.
    pub unpaired: Option<Layout>,
    /// Every species, and whether it is kept.
    pub species: Vec<(String, bool)>,
}
