//! From cells to who eats whom: a list of links, or an adjacency or diet matrix.

mod links;
mod list;
mod marks;
mod spelling;
mod square;
mod words;

pub use links::{Account, Eaters, Layout, Links, MOST_LINKS, MOST_SPECIES, Meal, Options, RATES};

use super::format::Cells;
use crate::Error;

/// Whether the cells have headings for both ends of a link.
pub fn is_plainly_a_list(cells: &Cells) -> bool {
    list::List::with_headings(cells).is_some()
}

pub fn read(cells: &Cells, options: &Options, account: &mut Account) -> Result<Links, Error> {
    let matrix =
        marks::as_plain_matrix(cells).filter(|_| options.layout != Layout::List && !is_plainly_a_list(cells));
    let is_matrix = matrix.is_some() || matches!(options.layout, Layout::Matrix | Layout::Paired);
    let mut links = match if is_matrix { None } else { list::List::find(cells, options)? } {
        Some(list) => list.read(options, account)?,
        None => square::read(matrix.as_ref().unwrap_or(cells), options, account)?,
    };
    if links.meals.is_empty() {
        return Err(Error::at("file", tr!("no feeding link was found in it.")));
    }
    spelling::review(&mut links, options.merge, account);
    Ok(links)
}
