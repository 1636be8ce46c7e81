//! The `only` and `except` keys.

use std::collections::{BTreeMap, BTreeSet};

use super::Frame;
use crate::{
    Choice, Error,
    import::labels::respelt,
    text::{join_list, listed, quoted},
};

/// The column and the value that a filter such as `treatment:control` names.
pub fn filter_of<'a>(frame: &Frame, filter: &'a str) -> Option<(usize, &'a str)> {
    // A column's name may hold a colon too.
    filter.match_indices(':').find_map(|(at, _)| Some((frame.find(&filter[..at])?, filter[at + 1..].trim())))
}

/// As [`filter_of`], for a filter that the link gives at `key`, with the value as the column spells it.
fn checked_filter(frame: &Frame, key: &str, filter: &str) -> Result<(usize, String), Error> {
    if let Some((column, value)) = filter_of(frame, filter) {
        return Ok((column, respelt(value, frame.levels(column)).into()));
    }
    let (name, value) = filter.split_once(':').ok_or_else(|| {
        Error::at(key, tr!("{given} is not of the form column:value.", given = quoted(filter)))
            .choice(tr!("Use every row"), &[(key, "")])
    })?;
    Ok((frame.named(key, name)?, value.into()))
}

fn holds(frame: &Frame, filters: &[(usize, String)], row: usize, column: usize) -> bool {
    filters.iter().any(|(own, value)| *own == column && value == frame.text(row, column))
}

/// Takes out the rows that any of `filters` names, and returns how many.
pub fn exclude(frame: &mut Frame, filters: &[String]) -> Result<usize, Error> {
    if filters.is_empty() {
        return Ok(0);
    }
    let mut verdicts: BTreeMap<usize, Vec<bool>> = BTreeMap::new();
    for filter in filters {
        let (column, value) = checked_filter(frame, "except", filter)?;
        let level = frame.levels(column).position(|level| level == value).ok_or_else(|| {
            let others = Vec::from_iter(filters.iter().filter(|other| *other != filter).cloned());
            let name = quoted(&frame.names[column]);
            Error::at("except", tr!("{name} never holds {given}.", name, given = quoted(&value)))
                .choice(tr!("Drop it from the list"), &[("except", &join_list(&others))])
        })?;
        verdicts.entry(column).or_insert_with(|| vec![true; frame.groups(column).count()])[level] = false;
    }
    let left_out = frame.retain(|frame, row| {
        verdicts.iter().all(|(&column, stays)| stays[frame.groups(column).of_row[row] as usize])
    });
    if frame.rows() == 0 {
        let error = Error::new(tr!("No row of the table is left to read."));
        return Err(error.choice(tr!("Use every row"), &[("except", "")]));
    }
    Ok(left_out)
}

/// Keeps the rows that `filters` ask for: any of the values given for one column, in every column named.
/// Returns how many are left out.
pub fn select(frame: &mut Frame, filters: &[String]) -> Result<usize, Error> {
    let mut wanted = Vec::new();
    for (place, filter) in filters.iter().enumerate() {
        let (column, value) = checked_filter(frame, "only", filter)?;
        let name = &frame.names[column];
        if !frame.levels(column).any(|level| level == value) {
            let known = Vec::from_iter(frame.levels(column).take(9));
            let instead = |level: &&str| {
                let mut mended = filters.to_vec();
                mended[place] = format!("{name}:{level}");
                Choice::new(quoted(level), &[("only", &join_list(&mended))])
            };
            let problem = tr!(
                "{name} never holds {given}. It holds {known}.",
                name = quoted(name),
                given = quoted(&value),
                known = listed(&known)
            );
            return Err(Error::at("only", problem)
                .offering(known.iter().take(8).map(instead))
                .choice(tr!("Use every row"), &[("only", "")]));
        }
        wanted.push((column, value));
    }
    let left_out = if wanted.is_empty() {
        0
    } else {
        let columns = BTreeSet::from_iter(wanted.iter().map(|filter| filter.0));
        frame.retain(|frame, row| columns.iter().all(|&column| holds(frame, &wanted, row, column)))
    };
    if frame.rows() == 0 {
        let error = Error::new(tr!("No row of the table is left to read."));
        return Err(
            error.offering((!filters.is_empty()).then(|| Choice::new(tr!("Use every row"), &[("only", "")])))
        );
    }
    Ok(left_out)
}
