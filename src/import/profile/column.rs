//! What one column holds: its kind, and the order in its values.

use std::collections::BTreeMap;

use super::Frame;
use crate::import::{
    Value, dates,
    labels::{is_binomial, number_in, numbered},
};

/// The most rows, and the most cells, that are looked at. They come in runs, so that order shows.
const SAMPLE_ROWS: usize = 4000;
const SAMPLE_CELLS: usize = 1_000_000;
const RUNS: usize = 20;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Empty,
    Numbers,
    /// Dates, or pairs of years such as 2012-13.
    Dates,
    Text,
}

/// Whether a number is −9, −99, −999 and so on, which no abundance can be.
pub fn is_missing_code(number: f64) -> bool {
    (1..=6).any(|digits| number == 1.0 - libm::exp10(digits.into()))
}

#[derive(Clone, Debug)]
pub struct Profile {
    pub kind: Kind,
    /// The sample's numbers, in order. For labels such as T1, T2, the numbers in them.
    numbers: Vec<f64>,
    /// How often each occurs.
    tallies: BTreeMap<u64, usize>,
    /// The shares of the sample that are missing, plain numbers, and spelt like a species.
    pub gaps: f64,
    pub numeric: f64,
    pub binomials: f64,
    /// Whether it holds readings of a clock or a timer, such as 8:30.
    pub is_clock: bool,
    /// Whether its numbers have percent signs.
    pub is_percent: bool,
}

fn sample(frame: &Frame) -> Vec<usize> {
    let size = (SAMPLE_CELLS / frame.names.len()).clamp(5 * RUNS, SAMPLE_ROWS);
    match frame.rows() {
        rows if rows <= size => (0..rows).collect(),
        rows => (0..RUNS)
            .map(|run| run * (rows - size / RUNS) / (RUNS - 1))
            .flat_map(|start| start..start + size / RUNS)
            .collect(),
    }
}

/// The numbers in labels such as T1, T2 or D3AM, if nearly all start alike.
fn numbers_in_labels(labels: &[&str]) -> Vec<f64> {
    let parts = |label| number_in(label).map(|(stem, number, _)| (stem, number)).or(numbered(label));
    let Some((stem, _)) = parts(labels[0]) else { return Vec::new() };
    let alike = labels.iter().filter_map(|label| parts(label)).filter(|part| part.0 == stem);
    let numbers = Vec::from_iter(alike.map(|part| part.1));
    if 10 * numbers.len() >= 9 * labels.len() { numbers } else { Vec::new() }
}

impl Profile {
    pub fn of_all(frame: &Frame) -> Vec<Self> {
        let rows = sample(frame);
        frame.columns().map(|column| Self::new(frame, column, &rows)).collect()
    }

    fn new(frame: &Frame, column: usize, sample: &[usize]) -> Self {
        let is_filled = |&row: &usize| frame.value(row, column) != Value::Missing;
        let mut rows = Vec::from_iter(sample.iter().copied().filter(is_filled));
        if rows.is_empty() {
            rows.extend((0..frame.rows()).filter(is_filled).take(10));
        }
        let mut numbers = Vec::from_iter(rows.iter().filter_map(|&row| frame.value(row, column).number()));
        let words = Vec::from_iter(
            rows.iter()
                .filter(|&&row| frame.value(row, column) == Value::Text)
                .map(|&row| frame.text(row, column)),
        );
        let is_date = |text: &&&str| dates::is_date(text) || dates::first_of_two_years(text).is_some();
        let kind = if rows.is_empty() {
            Kind::Empty
        } else if numbers.len() >= words.len() {
            Kind::Numbers
        } else if 2 * words.iter().take(50).filter(is_date).count() > words.len().min(50) {
            Kind::Dates
        } else {
            Kind::Text
        };
        let numeric = numbers.len() as f64 / rows.len().max(1) as f64;
        numbers.retain(|&number| !is_missing_code(number));
        let mut is_clock = false;
        if kind == Kind::Text {
            is_clock = 2 * words.iter().take(50).filter_map(|word| dates::clock_hours(word)).count()
                > words.len().min(50);
            numbers = if is_clock {
                words.iter().filter_map(|word| dates::clock_hours(word)).collect()
            } else {
                numbers_in_labels(&words)
            };
        }
        let mut tallies = BTreeMap::new();
        numbers.iter().for_each(|number| *tallies.entry(number.to_bits()).or_insert(0) += 1);
        Self {
            gaps: 1.0 - rows.len() as f64 / sample.len().max(rows.len()).max(1) as f64,
            binomials: words.iter().filter(|word| is_binomial(word)).count() as f64
                / rows.len().max(1) as f64,
            is_percent: rows.iter().take(20).any(|&row| frame.text(row, column).ends_with('%')),
            is_clock,
            kind,
            numbers,
            tallies,
            numeric,
        }
    }

    fn share(&self, test: impl Fn(f64) -> bool) -> f64 {
        self.numbers.iter().filter(|&&number| test(number)).count() as f64 / self.numbers.len() as f64
    }

    fn steps(&self, test: impl Fn(f64, f64) -> bool) -> usize {
        self.numbers.windows(2).filter(|pair| test(pair[0], pair[1])).count()
    }

    /// The different numbers, ascending if none is negative.
    fn levels(&self) -> Vec<f64> {
        self.tallies.keys().map(|&bits| f64::from_bits(bits)).collect()
    }

    pub fn has_numbers(&self) -> bool {
        !self.numbers.is_empty()
    }

    pub fn is_whole(&self) -> bool {
        self.share(|number| number.fract() == 0.0) == 1.0
    }

    pub fn is_within(&self, range: std::ops::RangeInclusive<f64>) -> bool {
        self.is_whole() && self.share(|number| range.contains(&number)) == 1.0
    }

    pub fn is_often_negative(&self) -> bool {
        self.share(|number| number < 0.0) > 0.2
    }

    pub fn is_constant(&self) -> bool {
        self.tallies.len() == 1
    }

    /// Whether zero is its commonest number, as it is for most species.
    pub fn is_mostly_zero(&self) -> bool {
        self.tallies.get(&0).is_some_and(|zeros| {
            self.tallies.values().all(|count| count <= zeros)
                && self.tallies.values().any(|count| 2 * count < *zeros)
        })
    }

    pub fn is_unique(&self) -> bool {
        self.tallies.len() == self.numbers.len()
    }

    pub fn rises(&self) -> bool {
        self.numbers.len() > 2 && self.steps(|a, b| b <= a) == 0
    }

    /// Whether it climbs and never falls, as the number of a visit does down a long table.
    pub fn never_falls(&self) -> bool {
        self.tallies.len() > 3 && self.numbers.len() > 7 && self.steps(|a, b| b < a) == 0
    }

    /// How many of the sample's numbers are not zero.
    pub fn nonzero(&self) -> usize {
        self.numbers.len() - self.tallies.get(&0).unwrap_or(&0)
    }

    /// Whether its different numbers are evenly spaced, in whatever order they come.
    pub fn is_evenly_spaced(&self) -> bool {
        let levels = self.levels();
        levels.len() > 2
            && levels
                .windows(3)
                .all(|three| ((three[2] - three[1]) / (three[1] - three[0]) - 1.0).abs() < 1e-9)
    }

    /// Whether it only numbers the rows.
    pub fn is_counter(&self) -> bool {
        let by_ones = 10 * self.steps(|a, b| b == a + 1.0) >= 9 * self.numbers.len().saturating_sub(1);
        let is_shuffled = self.numbers.len() > 5 && self.is_evenly_spaced();
        self.kind == Kind::Numbers
            && self.numbers.len() > 3
            && self.is_whole()
            && self.is_unique()
            && (by_ones || is_shuffled)
    }

    pub fn looks_like_years(&self) -> bool {
        let levels = self.levels();
        let is_close = |[first, last]: [f64; 2]| last - first <= 12.0 * levels.len() as f64;
        self.is_within(1700.0..=2100.0) && levels.len() > 1 && is_close([levels[0], levels[levels.len() - 1]])
    }

    /// Whether its numbers come in runs, or climb and start again, as those of a design do and counts do not.
    pub fn is_patterned(&self) -> bool {
        let all = self.numbers.len() as f64;
        let changes = self.steps(|a, b| a != b);
        let if_shuffled = (all - 1.0)
            * (1.0 - self.tallies.values().map(|&count| (count as f64 / all).powi(2)).sum::<f64>());
        let one_way = self.steps(|a, b| b > a).max(self.steps(|a, b| b < a));
        let climbs = 3 * one_way >= 2 * changes && 2 * self.tallies.len() <= self.numbers.len();
        changes > 0 && !self.is_mostly_zero() && ((changes as f64) < 0.6 * if_shuffled || climbs)
    }
}
