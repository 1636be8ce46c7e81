//! The settings that the lab's views share.

use super::{
    params::{Origin, View, key},
    reading_keys::Missing,
};
use crate::{
    ecology::series::Trend,
    import::survey::{Given, Options},
    scenario::{Part, Scenario, Seed},
    study::file_keys::FileKeys,
};

part! {
    /// Where the table comes from, and how it is read.
    Input { years, example, origin: Origin, wanted: Wanted, table: FileKeys, reading: Options, seed: Seed }
}

part! {
    /// How each plot is measured and tested.
    Measuring { nulls, trend: Trend, seed: Seed }
}

part! {
    /// The columns that describe the design.
    Factors { by, against, unit, blocks }
}

/// What to simulate, when there is no other table.
#[derive(Clone, Copy, PartialEq)]
pub enum Wanted {
    Cultures,
    Plots,
}

impl Part for Wanted {
    fn read(scenario: &Scenario) -> Self {
        part! { Shown { view } }
        if Shown::read(scenario).view == View::Growth { Self::Cultures } else { Self::Plots }
    }
}

impl Input {
    /// Estimated seconds for `repeats` passes over simulated data. A file's size is not known until a
    /// worker reads it, so that work is bounded there.
    pub fn cost(&self, repeats: usize) -> f64 {
        0.005 + self.years as f64 * (2e-4 + 3e-7 * repeats as f64)
    }
}

part! { Roles { time, month, day, clock, season, species, genus, value, group, site } }

part! {
    ReadingKeys {
        layout, header, heads, melt, split, apart, merge, keep, also, omit, only, except, na, start, end,
        dates, per, duplicates, missing, floor, fill, skip, view, roles: Roles, factors: Factors,
    }
}

impl Part for Options {
    fn read(scenario: &Scenario) -> Self {
        let s = ReadingKeys::read(scenario);
        let Roles { time, month, day, clock, season, species, genus, value, group, site } = s.roles;
        let Factors { by, against, unit, blocks } = s.factors;
        Self {
            given: Given { time, month, day, clock, season, species, genus, value, group, site },
            covariates: [by, against, unit, blocks].into_iter().flatten().collect(),
            missing_is_zero: s.missing == Missing::Zero,
            stack: s.melt,
            layout: s.layout,
            header: s.header,
            heads: s.heads,
            split: s.split,
            apart: s.apart,
            is_growth: s.view == View::Growth,
            merge: s.merge,
            keep: s.keep,
            also: s.also,
            omit: s.omit,
            only: s.only,
            except: s.except,
            na: s.na,
            start: s.start,
            end: s.end,
            dates: s.dates,
            per: s.per,
            duplicates: s.duplicates,
            floor: s.floor,
            fill: s.fill,
            skip: s.skip,
        }
    }
}
