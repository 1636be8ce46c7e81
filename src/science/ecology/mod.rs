//! The science, as typed functions that know nothing of links, figures or the browser.

pub mod coexistence;
pub mod diversity;
pub mod growth;
pub mod matrix;
pub mod pair;
pub mod series;
pub mod web;
