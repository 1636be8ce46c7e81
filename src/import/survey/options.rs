//! What the user has said about a survey. Most fields are the link key of the same name.

use crate::{
    Choice,
    import::{labels::spelling_key, profile::Frame},
    text::{join_list, quoted},
};

/// The word that says that no column has a role, or that a move is not to be made.
pub const NONE: &str = "none";
/// In `merge`, every column.
pub const ALL: &str = "1";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Layout {
    Auto,
    Long,
    Wide,
    Across,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Duplicates {
    Sum,
    Mean,
    First,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TimeOrder {
    Auto,
    DayFirst,
    MonthFirst,
    /// The labels are no dates, and follow one another as they appear.
    AsListed,
    /// Hours, weeks or months that fall are out of order, and have not started again.
    AsWritten,
}

/// What counts as one census of a dated survey.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Period {
    Auto,
    Date,
    Month,
    Year,
}

/// The name of the column in each role: empty to guess, or `none`.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Given {
    pub time: String,
    pub month: String,
    pub day: String,
    pub clock: String,
    pub season: String,
    pub species: String,
    pub genus: String,
    pub value: String,
    pub group: String,
    /// One name, or a comma list.
    pub site: String,
}

impl Given {
    pub fn keys(&self) -> Vec<(&'static str, &str)> {
        vec![
            ("time", &self.time),
            ("month", &self.month),
            ("day", &self.day),
            ("clock", &self.clock),
            ("season", &self.season),
            ("species", &self.species),
            ("genus", &self.genus),
            ("value", &self.value),
            ("group", &self.group),
            ("site", &self.site),
        ]
    }

    /// The choice that gives these roles, and keeps the shape that `frame` has.
    pub fn choice(&self, label: String, frame: &Frame) -> Choice {
        let moves = frame.moves();
        let keys = self.keys().into_iter().chain(moves.iter().map(|(key, value)| (*key, value.as_str())));
        Choice::new(label, &Vec::from_iter(keys))
    }

    /// With every other role left to be guessed.
    pub fn only_times(self) -> Self {
        let Self { time, month, day, clock, season, .. } = self;
        Self { time, month, day, clock, season, ..Self::default() }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Options {
    pub layout: Layout,
    pub header: Option<usize>,
    pub heads: Option<usize>,
    /// The `melt` key.
    pub stack: Vec<String>,
    pub split: Vec<String>,
    pub apart: bool,
    /// Whether the table is of growing cultures, in which a species may only ever rise.
    pub is_growth: bool,
    /// The columns whose spellings are merged, or [`ALL`].
    pub merge: Vec<String>,
    pub given: Given,
    pub keep: Vec<String>,
    pub also: Vec<String>,
    pub omit: Vec<String>,
    pub only: Vec<String>,
    pub except: Vec<String>,
    pub na: Vec<String>,
    /// Columns that are said to describe plots, and so are no species.
    pub covariates: Vec<String>,
    pub start: String,
    pub end: String,
    pub dates: TimeOrder,
    pub per: Period,
    pub duplicates: Duplicates,
    /// Otherwise a census with a missing value is left out of its plot.
    pub missing_is_zero: bool,
    pub floor: bool,
    pub fill: bool,
    pub skip: bool,
}

fn with(list: &[String], more: &[String]) -> String {
    let fresh = more.iter().filter(|name| !list.contains(name));
    join_list(&Vec::from_iter(list.iter().chain(fresh).cloned()))
}

fn without(list: &[String], less: &[String]) -> String {
    join_list(&Vec::from_iter(list.iter().filter(|name| !less.contains(name)).cloned()))
}

impl Options {
    pub fn stacks(&self) -> bool {
        !self.stack.is_empty() && self.stack != [NONE]
    }

    pub fn merges(&self, column: &str) -> bool {
        self.merge.iter().any(|each| each == ALL || spelling_key(each) == spelling_key(column))
    }

    /// Whether the user has said that this is a species.
    pub fn vouches_for(&self, name: &str) -> bool {
        self.keep.iter().chain(&self.also).any(|each| each == name)
    }

    pub fn leaves_out(&self, name: &str) -> bool {
        self.omit.iter().any(|each| each == name) || (!self.keep.is_empty() && !self.vouches_for(name))
    }

    /// The choice that takes species out of the community.
    pub fn omitting(&self, label: String, names: &[String]) -> Choice {
        Choice::new(label, &[("omit", &with(&self.omit, names))])
    }

    /// The choice that puts species into it, whatever they look like.
    pub fn counting(&self, label: String, names: &[String]) -> Choice {
        Choice::new(label, &[("also", &with(&self.also, names)), ("omit", &without(&self.omit, names))])
    }

    pub fn not_omitting(&self, names: &[String]) -> Choice {
        Choice::new(String::new(), &[("omit", &without(&self.omit, names))])
    }

    /// The choice that takes one column for the whole community.
    pub fn as_total(name: &str) -> Choice {
        let label = tr!("Use only {name}, as the total", name = quoted(name));
        Choice::new(label, &[("keep", &join_list(&[name.into()])), ("also", "")])
    }

    pub fn with_missing_codes(&self, label: String, codes: &[String]) -> Choice {
        Choice::new(label, &[("na", &with(&self.na, codes))])
    }
}

impl Period {
    pub fn choice(self) -> Choice {
        match self {
            Self::Year => Choice::new(tr!("Group by year"), &[("per", "year")]),
            Self::Month => Choice::new(tr!("Group by month"), &[("per", "month")]),
            Self::Auto | Self::Date => Choice::new(tr!("Keep each date apart"), &[("per", "date")]),
        }
    }
}
