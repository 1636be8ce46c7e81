//! Rows sorted into groups by the cells they share. All tests of a table's structure are built on this.

use std::hash::{Hash, Hasher};

use rustc_hash::FxHashMap;

/// Each row's group, numbered in order of first appearance.
#[derive(Clone, Debug)]
pub struct Groups {
    pub of_row: Vec<u32>,
    /// The first row of each group.
    pub firsts: Vec<u32>,
}

/// A cell as a key. WebAssembly's own comparison of strings takes one byte at a time.
#[derive(Clone, Copy, Eq)]
pub struct Label<'a>(pub &'a [u8]);

impl PartialEq for Label<'_> {
    #[inline(always)]
    fn eq(&self, other: &Self) -> bool {
        let (mut these, mut those) = (self.0, other.0);
        while let (Some((a, a_rest)), Some((b, b_rest))) =
            (these.split_first_chunk(), those.split_first_chunk())
        {
            if u32::from_ne_bytes(*a) != u32::from_ne_bytes(*b) {
                return false;
            }
            (these, those) = (a_rest, b_rest);
        }
        these.len() == those.len() && these.iter().zip(those).all(|(a, b)| a == b)
    }
}

impl Hash for Label<'_> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write(self.0);
    }
}

impl Groups {
    /// All rows in one group.
    pub fn single(rows: usize) -> Self {
        Self { of_row: vec![0; rows], firsts: Vec::from_iter((rows > 0).then_some(0)) }
    }

    pub fn by<Key: Hash + Eq + Copy>(keys: impl ExactSizeIterator<Item = Key>) -> Self {
        let mut groups = Self { of_row: Vec::with_capacity(keys.len()), firsts: Vec::new() };
        let mut numbers = FxHashMap::default();
        // Files are mostly in runs or cycles, so a key is often followed by the one that followed it last time.
        let mut followers: Vec<(Key, u32)> = Vec::new();
        for (key, row) in keys.zip(0..) {
            let last = groups.of_row.last().map_or(0, |&number| number as usize);
            let number = match followers.get(last) {
                Some(&(expected, number)) if expected == key => number,
                _ => {
                    let number = *numbers.entry(key).or_insert(groups.firsts.len() as u32);
                    if number as usize == groups.firsts.len() {
                        groups.firsts.push(row);
                        followers.push((key, number));
                    }
                    followers[last] = (key, number);
                    number
                }
            };
            groups.of_row.push(number);
        }
        groups
    }

    /// By the text of each of `rows` rows.
    pub fn by_text<'a>(rows: usize, text: &dyn Fn(usize) -> &'a [u8]) -> Self {
        Self::by((0..rows).map(|row| Label(text(row))))
    }

    pub fn count(&self) -> usize {
        self.firsts.len()
    }

    /// The rows that are not the first of their group.
    pub fn repeats(&self) -> usize {
        self.of_row.len() - self.count()
    }

    /// The groups of rows that are together in both.
    pub fn crossed(&self, other: &Self) -> Self {
        let pairs = self.of_row.iter().zip(&other.of_row);
        let Some(cells) = self.count().checked_mul(other.count()).filter(|&cells| cells <= 4 * pairs.len())
        else {
            return Self::by(pairs.map(|(&a, &b)| (a, b)));
        };
        // A table is several times as fast as hashing.
        let mut numbers = vec![u32::MAX; cells];
        let [of_row, firsts] = [pairs.len(), pairs.len().min(cells)].map(Vec::with_capacity);
        let mut groups = Self { of_row, firsts };
        for ((&a, &b), row) in pairs.zip(0..) {
            let number = &mut numbers[a as usize * other.count() + b as usize];
            if *number == u32::MAX {
                *number = groups.firsts.len() as u32;
                groups.firsts.push(row);
            }
            groups.of_row.push(*number);
        }
        groups
    }

    /// Whether `value` is the same throughout each group.
    pub fn fixes<T: PartialEq>(&self, value: impl Fn(usize) -> T) -> bool {
        let first_of = |row: usize| self.firsts[self.of_row[row] as usize] as usize;
        (0..self.of_row.len()).all(|row| first_of(row) == row || value(first_of(row)) == value(row))
    }

    fn sizes(&self) -> Vec<usize> {
        let mut sizes = vec![0; self.count()];
        self.of_row.iter().for_each(|&group| sizes[group as usize] += 1);
        sizes
    }

    /// The pairs of rows that share a group.
    pub fn pairs(&self) -> f64 {
        self.sizes().into_iter().map(|size| size as f64 * (size as f64 - 1.0) / 2.0).sum()
    }

    /// The pairs that would share a group in both, if `other` were dealt out at random.
    pub fn pairs_by_chance(&self, other: &Self) -> f64 {
        let rows = self.of_row.len() as f64;
        self.pairs() * other.pairs() / (rows * (rows - 1.0) / 2.0)
    }

    /// The rows in the smallest group and in the largest.
    pub fn size_range(&self) -> [usize; 2] {
        let sizes = self.sizes();
        [sizes.iter().min(), sizes.iter().max()].map(|size| size.copied().unwrap_or(0))
    }
}
