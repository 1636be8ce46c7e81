//! The labs, one to a folder.

mod coexistence;
mod diversity;
mod matrix;
mod pair;
mod series;
pub mod web;

use crate::study::Catalogue;

/// In the order of the navigation. A link that names none gets the first.
pub static LABS: Catalogue = Catalogue {
    all: &[&pair::LAB, &web::LAB, &diversity::LAB, &coexistence::LAB, &matrix::LAB, &series::LAB],
};
