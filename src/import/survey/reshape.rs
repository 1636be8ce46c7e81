//! The step between cells and roles: stacks columns, splits labels and chooses rows, as the link asks.

use super::{NONE, Options, orientation::fill_labels};
use crate::{
    Error,
    import::profile::{Frame, Kind, Profile, exclude, listed_columns, select, split_item},
    text::{join_list, listed, quoted},
};

const MOST_SPLITS: usize = 8;

fn stack(frame: &mut Frame, options: &Options) -> Result<(), Error> {
    let mut columns = listed_columns(frame, &options.stack)?;
    columns.retain(|&column| !options.omit.iter().any(|name| frame.find(name) == Some(column)));
    if columns.is_empty() {
        return Err(Error::at("melt", tr!("every one of these columns is left out."))
            .choice(tr!("Use all species and times"), &[("omit", "")]));
    }
    *frame = frame.stacked(columns)?;
    Ok(())
}

fn split(frame: &mut Frame, items: &[String]) -> Result<(), Error> {
    for (place, item) in items.iter().enumerate() {
        let refusal = |problem: String| {
            Error::at("split", problem)
                .choice(tr!("Do not split it"), &[("split", &join_list(&items[..place]))])
        };
        if place == MOST_SPLITS {
            return Err(refusal(tr!("no more than {most} columns can be split.", most = MOST_SPLITS)));
        }
        let (name, cut) = split_item(item).ok_or_else(|| {
            refusal(tr!(
                "{given} is not of the form column:mark, as in sample:_ or heading:last digits.",
                given = quoted(item)
            ))
        })?;
        let column = frame.named("split", name)?;
        if !frame.split(column, cut) {
            return Err(refusal(tr!("nothing in {name} can be split there.", name = quoted(name))));
        }
    }
    Ok(())
}

/// Returns the notices.
pub fn reshape(frame: &mut Frame, options: &Options) -> Result<Vec<String>, Error> {
    if options.stacks() {
        stack(frame, options)?;
    }
    frame.add_missing_codes(&Vec::from_iter(options.na.iter().filter(|code| *code != NONE).cloned()));
    if options.fill {
        fill_labels(frame, options);
    }
    if options.split != [NONE] {
        split(frame, &options.split)?;
    }
    let mut merged = Vec::new();
    if !options.merge.is_empty() {
        for (column, profile) in Profile::of_all(frame).into_iter().enumerate() {
            if profile.kind == Kind::Text && options.merges(&frame.names[column]) {
                merged.extend(frame.merge_spellings(column));
            }
        }
    }
    let excluded = exclude(frame, &options.except)?;
    let unwanted = select(frame, &options.only)?;
    let notices = [
        (!merged.is_empty())
            .then(|| tr!("Merged with another spelling of the same name: {which}.", which = listed(&merged))),
        (unwanted > 0).then(|| tr!("Only the rows with {which} are used.", which = listed(&options.only))),
        (excluded > 0).then(|| tr!("The rows with {which} are left out.", which = listed(&options.except))),
    ];
    Ok(notices.into_iter().flatten().collect())
}
