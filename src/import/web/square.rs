//! A web given as an adjacency or diet matrix.

use super::{Account, Eaters, Gatherer, Links, Meal};
use crate::{
    Doubt, Error,
    import::{
        format::Cells,
        matrix::{self, Layout, Options, are_shares},
    },
    numeric::dense::Matrix,
    text::quoted,
};

fn signed(place: String) -> Error {
    let problem = tr!(
        "{place} has a negative number, which a table of who eats whom cannot have. A community matrix belongs in the lab “Your matrix”.",
        place
    );
    Error::new(problem)
}

pub fn negative(line: usize) -> Error {
    signed(tr!("Line {line}", line))
}

/// The side whose entries add up to a whole diet, if just one does.
fn by_shares(amounts: &Matrix) -> Option<Eaters> {
    // In a chain of 1s, both sides add up.
    let has_shares = amounts.iter().any(|&amount| amount != 0.0 && amount != 1.0);
    match [amounts.row_sum().as_slice(), amounts.column_sum().as_slice()].map(are_shares) {
        [true, false] if has_shares => Some(Eaters::Columns),
        [false, true] if has_shares => Some(Eaters::Rows),
        _ => None,
    }
}

pub fn read(cells: &Cells, chosen: Eaters, account: &mut Account) -> Result<Links, Error> {
    let read_as = |layout: Layout| {
        matrix::read(cells, &Options { layout, missing_is_zero: true, ..Options::default() })
    };
    // Names say more than places do: prey and predators are seldom the same list.
    let square = read_as(Layout::Web).or_else(|_| read_as(Layout::Auto)).map_err(|error| {
        let cause = if error.key().is_none() { error.to_string() } else { String::new() };
        let problem = tr!("no web was found in it. Give a list with the columns consumer and resource, or a matrix of who eats whom.");
        Error::at("file", format!("{problem} {cause}").trim_end().into()).choice(tr!("It is a list of links"), &[("layout", "edges")])
    })?;
    let mut gatherer = Gatherer::default();
    let species: Vec<usize> =
        square.names.iter().map(|name| gatherer.species(name)).collect::<Result<_, _>>()?;
    let amounts = square.values()?.filled(0.0);
    let evident = Some(chosen).filter(|&side| side != Eaters::Auto).or_else(|| by_shares(&amounts));
    let eaters = *account.eaters.insert(evident.unwrap_or(Eaters::Columns));
    for (consumer, resource) in (0..species.len()).flat_map(|i| (0..species.len()).map(move |j| (i, j))) {
        let cell = if eaters == Eaters::Rows { (consumer, resource) } else { (resource, consumer) };
        if amounts[cell] < 0.0 {
            return Err(signed(tr!("The row of {name}", name = quoted(&square.names[cell.0]))));
        } else if amounts[cell] > 0.0 {
            gatherer.add(Meal { ends: [species[consumer], species[resource]], rates: [None; 4] })?;
        }
    }
    if amounts.iter().any(|&amount| amount != 0.0 && amount != 1.0) {
        account.notes.push(tr!("Any entry above 0 is a link, and its size is not used."));
    }
    if evident.is_none() {
        let message = tr!("The matrix does not say who eats whom. Each column is taken to eat the rows.");
        let doubt = Doubt::new("eater", format!("{message} {}", gatherer.links.foot_in_words()));
        account.doubts.push(doubt.choice(tr!("The rows eat the columns"), &[("eaters", "rows")]));
    }
    Ok(gatherer.links)
}
