//! The labs against the reference values, the papers' equations and identities.

mod coexistence;
mod diversity;
mod numeric;
mod pair;
mod support;
