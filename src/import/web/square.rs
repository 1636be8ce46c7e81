//! A web given as an adjacency or diet matrix.

use super::{
    Account, Eaters, Layout, Links, Meal, Options,
    links::Gatherer,
    words::{CONSUMERS, NO_SPECIES, RESOURCES, is_among},
};
use crate::{
    Doubt, Error,
    import::{
        format::Cells,
        matrix::{self, Square, are_shares},
    },
    numeric::dense::Matrix,
    text::{listed, quoted},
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

/// The side that a corner such as "Prey \ predator" or "Prey (columns) / predator (rows)" gives the consumers.
fn by_corner(cells: &Cells) -> Option<Eaters> {
    (0..cells.rows().min(4)).find_map(|row| {
        let words = Vec::from_iter(
            cells.get(row, 0).split(|letter: char| !letter.is_alphabetic()).filter(|word| !word.is_empty()),
        );
        let place = |among: &str| words.iter().position(|word| is_among(among, word.trim_end_matches('s')));
        let is_first = place(CONSUMERS)? < place(RESOURCES)?;
        let columns_come_first =
            place("column col").zip(place("row")).is_some_and(|(columns, rows)| columns < rows);
        Some(if is_first == columns_come_first { Eaters::Columns } else { Eaters::Rows })
    })
}

/// Names say more than places do, since prey and predators are seldom the same list.
fn square(cells: &Cells) -> Result<Square, Error> {
    let read_as = |layout| {
        matrix::read(cells, &matrix::Options { layout, missing_is_zero: true, ..matrix::Options::default() })
    };
    read_as(matrix::Layout::Web).or_else(|_| read_as(matrix::Layout::Auto)).map_err(|error| {
        let cause = if error.key().is_none() { error.to_string() } else { String::new() };
        let problem = tr!("no web was found in it. Give a list with the columns consumer and resource, or a matrix of who eats whom.");
        Error::at("file", format!("{problem} {cause}").trim_end().into()).choice(tr!("It is a list of links"), &[("layout", "edges")])
    })
}

/// If as many columns as rows share no name with them, the links that the columns would have as those rows.
fn paired(amounts: &Matrix) -> Option<Matrix> {
    let half = amounts.nrows() / 2;
    let is_apart = |i: usize, j: usize| amounts[(i, j)] == 0.0 || (i < half && j >= half);
    let is_halved =
        2 * half == amounts.nrows() && (0..2 * half).all(|i| (0..2 * half).all(|j| is_apart(i, j)));
    is_halved.then(|| crate::numeric::dense::matrix(half, &|i, j| amounts[(i, half + j)]))
}

pub fn read(cells: &Cells, options: &Options, account: &mut Account) -> Result<Links, Error> {
    let square = square(cells)?;
    let whole = square.values()?.filled(0.0);
    let shares = by_shares(&whole);
    let (kept, others): (Vec<usize>, Vec<usize>) =
        (0..square.size()).partition(|&i| !is_among(NO_SPECIES, &square.names[i]));
    let mut amounts = crate::numeric::dense::matrix(kept.len(), &|i, j| whole[(kept[i], kept[j])]);
    account.notes.extend((!others.is_empty()).then(|| {
        tr!("Not taken for species: {names}.", names = listed(others.iter().map(|&i| &square.names[i])))
    }));
    match paired(&amounts) {
        Some(halved) if options.layout == Layout::Paired => amounts = halved,
        Some(halved) if halved.nrows() > 2 => {
            let doubt = Doubt::new(
                "unpaired",
                tr!("No column has the name of a row, so rows and columns are taken as different species."),
            );
            account
                .doubts
                .push(doubt.choice(tr!("They are the same, in the same order"), &[("layout", "paired")]));
        }
        _ => {}
    }
    let mut gatherer = Gatherer::default();
    let names = Vec::from_iter(kept.iter().take(amounts.nrows()).map(|&i| &square.names[i]));
    let species: Vec<usize> = names.iter().map(|name| gatherer.species(name)).collect::<Result<_, _>>()?;
    let chosen = Some(options.eaters).filter(|&side| side != Eaters::Auto);
    let evident = chosen.or_else(|| by_corner(cells)).or(shares).or_else(|| by_shares(&amounts));
    let eaters = *account.eaters.insert(evident.unwrap_or(Eaters::Columns));
    for (consumer, resource) in (0..species.len()).flat_map(|i| (0..species.len()).map(move |j| (i, j))) {
        let cell = if eaters == Eaters::Rows { (consumer, resource) } else { (resource, consumer) };
        if amounts[cell] < 0.0 {
            return Err(signed(tr!("The row of {name}", name = quoted(names[cell.0]))));
        } else if amounts[cell] > 0.0 {
            gatherer.add(Meal { ends: [species[consumer], species[resource]], rates: [None; 4] })?;
        }
    }
    if amounts.iter().any(|&amount| amount != 0.0 && amount != 1.0) {
        account.notes.push(tr!("Any entry above 0 is a link, and its size is not used."));
    }
    if evident.is_none() {
        let message = tr!("Each column of the matrix is taken to eat its rows.");
        let doubt = Doubt::new("eater", format!("{message} {}", gatherer.links.foot_in_words()));
        account.doubts.push(doubt.choice(tr!("The rows eat the columns"), &[("eaters", "rows")]));
    }
    Ok(gatherer.links)
}
