//! The labs against the reference values, the papers' equations and identities.

mod pair;
mod support;
