//! The labs against the reference values, the papers' equations and identities.

mod cases;
mod cells;
mod coexistence;
mod comparisons;
mod continuous;
mod disturbance;
mod diversity;
mod eigenvalues;
mod formats;
mod growth;
mod honesty;
mod judge;
mod layouts;
mod matrix;
mod numeric;
mod pages;
mod pair;
mod planner;
mod press;
mod reader;
mod records;
mod series;
mod support;
mod tasks;
mod verdicts;
mod web;
