//! What the user has said about a matrix's file. Most fields are the link key of the same name.

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Layout {
    #[default]
    Auto,
    /// Rows and columns have names of their own, and are squared by name.
    Web,
    Edges,
}

/// What to do with a link that an edge list gives twice.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Repeats {
    #[default]
    Refuse,
    Mean,
    Sum,
}

#[derive(Clone, Debug, Default)]
pub struct Options {
    pub layout: Layout,
    pub block: String,
    pub source: String,
    pub target: String,
    pub value: String,
    pub only: Vec<String>,
    pub duplicates: Repeats,
    pub missing_is_zero: bool,
    pub mirror: bool,
    pub skip: bool,
}
