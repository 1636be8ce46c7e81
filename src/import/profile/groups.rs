//! Rows sorted into groups by the cells they share. All tests of a table's structure are built on this.

use std::hash::Hash;

use rustc_hash::FxHashMap;

/// Each row's group, numbered in order of first appearance.
#[derive(Clone, Debug)]
pub struct Groups {
    pub of_row: Vec<u32>,
    /// The first row of each group.
    pub firsts: Vec<u32>,
}

impl Groups {
    /// All rows in one group.
    pub fn single(rows: usize) -> Self {
        Self { of_row: vec![0; rows], firsts: Vec::from_iter((rows > 0).then_some(0)) }
    }

    pub fn by<Key: Hash + Eq + Copy>(keys: impl ExactSizeIterator<Item = Key>) -> Self {
        let mut groups = Self { of_row: Vec::with_capacity(keys.len()), firsts: Vec::new() };
        let mut numbers = FxHashMap::default();
        let mut last = None;
        for (key, row) in keys.zip(0..) {
            // Files are mostly sorted, so a key is often the same as the last.
            let number = match last {
                Some((earlier, number)) if earlier == key => number,
                _ => *numbers.entry(key).or_insert_with(|| {
                    groups.firsts.push(row);
                    groups.firsts.len() as u32 - 1
                }),
            };
            last = Some((key, number));
            groups.of_row.push(number);
        }
        groups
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
        let mut groups = Self { of_row: Vec::with_capacity(pairs.len()), firsts: Vec::new() };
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
