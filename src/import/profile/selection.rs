//! The `only` key.

use super::Frame;
use crate::{
    Choice, Error,
    text::{join_list, listed, quoted},
};

/// Keeps the rows that `filters` ask for: any of the values given for one column, in every column named.
/// Returns how many are left out.
pub fn select(frame: &mut Frame, filters: &[String]) -> Result<usize, Error> {
    let mut wanted: Vec<(usize, &str)> = Vec::new();
    for (place, filter) in filters.iter().enumerate() {
        // A column's name may hold a colon too.
        let splits = || filter.match_indices(':').map(|(at, _)| (&filter[..at], filter[at + 1..].trim()));
        let (name, value) =
            splits().find(|(name, _)| frame.find(name).is_some()).or(splits().next()).ok_or_else(|| {
                Error::at("only", tr!("{given} is not of the form column:value.", given = quoted(filter)))
                    .choice(tr!("Use every row"), &[("only", "")])
            })?;
        let column = frame.named("only", name)?;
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
                given = quoted(value),
                known = listed(&known)
            );
            return Err(Error::at("only", problem)
                .offering(known.iter().take(8).map(instead))
                .choice(tr!("Use every row"), &[("only", "")]));
        }
        wanted.push((column, value));
    }
    let holds =
        |frame: &Frame, row: usize, column: usize| wanted.contains(&(column, frame.text(row, column)));
    let left_out = if wanted.is_empty() {
        0
    } else {
        frame.retain(|frame, row| wanted.iter().all(|&(column, _)| holds(frame, row, column)))
    };
    if frame.rows() == 0 {
        let error = Error::new(tr!("No row of the table is left to read."));
        return Err(
            error.offering((!filters.is_empty()).then(|| Choice::new(tr!("Use every row"), &[("only", "")])))
        );
    }
    Ok(left_out)
}
