//! Columns, such as a treatment or a year, that divide a table into several matrices.

use crate::{
    Choice, Error,
    import::profile::{Frame, Groups, filter_of},
    text::{join_list, quoted},
};

const MOST_DIVIDERS: usize = 4;
const MOST_CANDIDATES: usize = 40;
const MOST_LEVELS: usize = 1000;
const MOST_BUTTONS: usize = 24;

/// One such column, with what the `only` key says of it.
#[derive(Clone, Debug)]
pub struct Divider {
    pub name: String,
    pub levels: Vec<String>,
    /// The levels that are asked for. With none, all are.
    pub chosen: Vec<String>,
    /// Whether several levels can make one matrix, as they can in an edge list.
    pub may_pool: bool,
    /// What is asked of other columns.
    other_filters: Vec<String>,
}

impl Divider {
    pub(super) fn new(frame: &Frame, column: usize, filters: &[String]) -> Self {
        let (mut chosen, mut other_filters) = (Vec::new(), Vec::new());
        for filter in filters {
            match filter_of(frame, filter).filter(|&(own, _)| own == column) {
                Some((_, level)) => chosen.push(level.into()),
                None => other_filters.push(filter.clone()),
            }
        }
        let levels = frame.levels(column).take(MOST_LEVELS).map(String::from).collect();
        Self { name: frame.names[column].clone(), levels, chosen, may_pool: false, other_filters }
    }

    /// The choice of one level, or of all.
    pub fn choice(&self, label: String, level: Option<&str>) -> Choice {
        let own = level.map(|level| format!("{}:{level}", self.name));
        Choice::new(label, &[("only", &join_list(&[&self.other_filters, own.as_slice()].concat()))])
    }

    /// `error`, with a button for each level.
    pub(super) fn offered_in(&self, error: Error) -> Error {
        let button = |level: &String| self.choice(format!("{} {}", self.name, quoted(level)), Some(level));
        error.offering(self.levels.iter().take(MOST_BUTTONS).map(button))
    }
}

/// The fewest of `candidates` that tell apart the rows which `alike` puts together, the most telling first.
pub fn dividing(frame: &Frame, alike: &Groups, candidates: impl Iterator<Item = usize>) -> Vec<usize> {
    if alike.repeats() == 0 {
        return Vec::new();
    }
    let has_levels = |column: &usize| 2 * frame.groups(*column).count() <= frame.rows();
    let candidates = Vec::from_iter(candidates.take(MOST_CANDIDATES).filter(has_levels));
    let (mut alike, mut found) = (alike.clone(), Vec::new());
    while found.len() < MOST_DIVIDERS {
        let splits = candidates.iter().map(|&column| (column, alike.crossed(frame.groups(column))));
        match splits.rev().max_by_key(|(_, split)| split.count()) {
            Some((column, split)) if split.count() > alike.count() => {
                found.push(column);
                alike = split;
            }
            _ => break,
        }
    }
    found
}

/// For menus: `columns` in the table's order.
pub fn described(frame: &Frame, columns: &[usize], filters: &[String]) -> Vec<Divider> {
    let in_order = frame.columns().filter(|column| columns.contains(column));
    in_order.map(|column| Divider::new(frame, column, filters)).collect()
}
