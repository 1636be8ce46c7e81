//! The labs against the reference values, the papers' equations and identities.

mod coexistence;
mod diversity;
mod eigenvalues;
mod honesty;
mod matrix;
mod numeric;
mod pages;
mod pair;
mod reader;
mod series;
mod support;
mod verdicts;
