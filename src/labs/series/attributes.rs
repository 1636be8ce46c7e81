//! What a table says of each plot as a whole: the columns that are constant within plots.

use std::collections::BTreeMap;

use super::source::Source;
use crate::{
    Choice, Error,
    import::{
        Value,
        survey::{Role, Survey},
    },
    numeric::statistics::sort_by_rank,
    text::{quoted, shortened},
};

/// More levels than this make no comparison that anyone can read.
pub const MOST_LEVELS: usize = 40;
const MOST_COLUMNS_TRIED: usize = 60;

#[derive(Clone)]
pub struct Attribute {
    pub name: String,
    /// For each plot; empty where it is missing.
    pub labels: Vec<String>,
    /// For each plot whose label is a number.
    pub numbers: Vec<Option<f64>>,
}

/// Of one table, in which a name tells a column.
impl PartialEq for Attribute {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

impl Attribute {
    /// In order of number if all are numbers, and else of the alphabet.
    pub fn levels(&self) -> Vec<String> {
        let mut first_plots = BTreeMap::new();
        for (plot, label) in self.labels.iter().enumerate().filter(|(_, label)| !label.is_empty()) {
            first_plots.entry(label).or_insert(plot);
        }
        let mut plots = Vec::from_iter(first_plots.into_values());
        if self.is_numeric() {
            sort_by_rank(&mut plots, &|plot| self.numbers[plot].unwrap_or_default());
        }
        plots.into_iter().map(|plot| self.labels[plot].clone()).collect()
    }

    /// For each plot, its place among the levels.
    pub fn codes(&self) -> Vec<Option<usize>> {
        let places = BTreeMap::from_iter(self.levels().into_iter().zip(0..));
        self.labels.iter().map(|label| places.get(label).copied()).collect()
    }

    /// How many plots have no label.
    pub fn unlabelled(&self) -> usize {
        self.labels.iter().filter(|label| label.is_empty()).count()
    }

    /// Whether plots that share a label of `other` share one of this too, where they have both.
    pub fn is_constant_within(&self, other: &Self) -> bool {
        let mut firsts = BTreeMap::new();
        let mut labelled =
            other.labels.iter().zip(&self.labels).filter(|(a, b)| !a.is_empty() && !b.is_empty());
        labelled.all(|(place, label)| *firsts.entry(place).or_insert(label) == label)
    }

    pub fn is_numeric(&self) -> bool {
        self.labels.iter().zip(&self.numbers).all(|(label, number)| label.is_empty() || number.is_some())
    }

    /// Whether it sorts the plots into a few groups.
    pub fn is_grouping(&self) -> bool {
        (2..self.labels.len().min(MOST_LEVELS + 1)).contains(&self.levels().len())
    }

    pub fn choice(&self, key: &str) -> Choice {
        Choice::new(shortened(&self.name, 60), &[(key, &self.name)])
    }
}

/// The heading of the column that a key calls `name`, whatever its case.
pub fn column_name<'a>(source: &'a Source, name: &str) -> Option<&'a str> {
    let frame = source.reading.frame.as_ref().filter(|_| !name.is_empty())?;
    Some(&frame.names[frame.find(name)?])
}

pub fn attributes(source: &Source, survey: &Survey, named: &[&str]) -> Vec<Attribute> {
    let (Some(frame), Some(roles)) = (&source.reading.frame, &source.reading.roles) else {
        return Vec::new();
    };
    let places = frame.groups_of(&roles.places);
    let named = Vec::from_iter(named.iter().filter_map(|name| column_name(source, name)));
    let is_wanted = |column: &usize| named.contains(&frame.names[*column].as_str());
    // The only column that names the plots says nothing more about them.
    let is_open = |column: &usize| {
        roles.of(*column) == Role::Unused || (roles.of(*column) == Role::Plot && roles.places.len() > 1)
    };
    let open =
        frame.columns().filter(|column| is_open(column) && !is_wanted(column)).take(MOST_COLUMNS_TRIED);
    let mut columns = Vec::from_iter(open.chain(frame.columns().filter(is_wanted)));
    columns.sort_unstable();
    let attribute = |column: usize| {
        let label = |row: usize| {
            if frame.value(row, column) == Value::Missing { "" } else { frame.text(row, column) }
        };
        Attribute {
            name: frame.names[column].clone(),
            labels: survey.plots.iter().map(|plot| label(plot.row).into()).collect(),
            numbers: survey.plots.iter().map(|plot| frame.value(plot.row, column).number()).collect(),
        }
    };
    columns.into_iter().filter(|&column| places.fixes(|row| frame.text(row, column))).map(attribute).collect()
}

/// Why `name` cannot stand at `key`, with the columns that can.
pub fn unusable<'a>(
    source: &Source,
    key: &str,
    name: &str,
    usable: impl Iterator<Item = &'a Attribute>,
) -> Error {
    let exists = source.has_column(column_name(source, name).unwrap_or(name));
    let name = quoted(name);
    let problem = match (exists, key) {
        (false, _) => tr!("there is no column called {name}.", name),
        (true, "by") => tr!(
            "{name} must be constant within each plot, and have at most {most} levels.",
            name,
            most = MOST_LEVELS
        ),
        (true, "unit" | "blocks") => tr!("{name} must hold one label for each plot.", name),
        (true, _) => tr!("{name} must hold one number for each plot.", name),
    };
    Error::at(key, problem)
        .offering(usable.take(8).map(|each| each.choice(key)))
        .choice(tr!("None"), &[(key, "")])
}
