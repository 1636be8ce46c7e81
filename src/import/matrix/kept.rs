//! The `keep` key.

use super::Square;
use crate::{
    Error,
    import::labels::label_key,
    text::{listed, quoted},
};

/// Whether each of `names` is wanted, spelt exactly or but for case and punctuation. With no list, all are.
pub fn ticks(names: &[String], wanted: &[String]) -> Result<Vec<bool>, Error> {
    let keys = Vec::from_iter(names.iter().map(|name| label_key(name)));
    let mut ticks = vec![wanted.is_empty(); names.len()];
    for name in wanted {
        let (spellings, spelling) =
            if names.contains(name) { (names, name.clone()) } else { (&keys[..], label_key(name)) };
        if !spellings.contains(&spelling) {
            return Err(refusal(tr!(
                "{given} is not one of: {known}.",
                given = quoted(name),
                known = listed(names)
            )));
        }
        ticks.iter_mut().zip(spellings).for_each(|(tick, each)| *tick |= *each == spelling);
    }
    Ok(ticks)
}

fn refusal(problem: String) -> Error {
    Error::at("keep", problem).choice(tr!("Use every species"), &[("keep", "")])
}

/// Takes out the rows and columns of the species that are not ticked.
pub fn narrow(square: &mut Square, ticks: &[bool]) -> Result<(), Error> {
    let size = square.size();
    let (kept, dropped): (Vec<usize>, Vec<usize>) = (0..size).partition(|&species| ticks[species]);
    if dropped.is_empty() {
        return Ok(());
    } else if kept.len() < 2 {
        return Err(refusal(tr!("a matrix needs at least 2 species.")));
    }
    let which = listed(dropped.iter().map(|&species| &square.names[species]));
    square.notes.push(tr!("Species left out: {which}.", which));
    let cells = kept.iter().flat_map(|i| kept.iter().map(move |j| i * size + j));
    square.entries = cells.map(|cell| square.entries[cell].clone()).collect();
    square.names = kept.iter().map(|&species| square.names[species].clone()).collect();
    Ok(())
}
