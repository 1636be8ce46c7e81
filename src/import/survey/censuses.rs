//! A survey, once it is read.

use crate::ecology::series::Counts;

/// One plot's complete censuses.
#[derive(Clone, Debug)]
pub struct PlotSeries {
    pub name: String,
    /// Ascending. Dates are in years.
    pub times: Vec<f64>,
    /// Each species' index in [`Survey::species`], and its abundance at each time.
    pub species: Vec<(usize, Vec<f64>)>,
    /// One of its rows in the frame.
    pub row: usize,
}

impl PlotSeries {
    pub fn counts(&self) -> Counts<'_> {
        Counts { times: &self.times, species: &self.species }
    }

    pub fn totals(&self) -> Vec<f64> {
        (0..self.times.len())
            .map(|census| self.species.iter().map(|(_, values)| values[census]).sum())
            .collect()
    }
}

/// What had to be mended on the way.
#[derive(Clone, Debug, Default)]
pub struct Mending {
    pub missing: usize,
    /// How many of the missing values are empty cells.
    pub blanks: usize,
    /// Censuses left out for a missing value.
    pub dropped: usize,
    /// Those of them in which other species were counted.
    pub partly_counted: usize,
    /// For each species, how many of those it was missing from.
    pub gaps: Vec<usize>,
    /// Species that were missing from every census of a plot, counted once a plot.
    pub unsown: usize,
    pub duplicates: usize,
    /// Rows with no species, which only show that a census was made.
    pub empty_handed: usize,
}

/// What the numbers in [`PlotSeries::times`] stand for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum TimeScale {
    /// The table's own numbers, or the order of its rows.
    #[default]
    AsGiven,
    /// Dates, in years.
    Dates,
    /// Readings of a clock, in hours.
    Hours,
}

#[derive(Clone, Debug, Default)]
pub struct Survey {
    /// Every species in the file, those left out included.
    pub species: Vec<String>,
    pub plots: Vec<PlotSeries>,
    /// Whether its one "species" is the total of species that the file does not list.
    pub is_totals: bool,
    pub time_scale: TimeScale,
    /// Some of the times, each with how the file writes it.
    pub time_labels: Vec<(f64, String)>,
    pub mending: Mending,
}

impl Survey {
    pub fn censuses(&self) -> usize {
        self.plots.iter().map(|plot| plot.times.len()).sum()
    }

    /// The indices of the species that are in some plot.
    pub fn counted(&self) -> Vec<usize> {
        let mut is_counted = vec![false; self.species.len()];
        self.plots.iter().flat_map(|plot| &plot.species).for_each(|(index, _)| is_counted[*index] = true);
        (0..self.species.len()).filter(|&index| is_counted[index]).collect()
    }
}
