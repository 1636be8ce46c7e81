//! A matrix as it was measured, in which some cells may be unknown.

use crate::numeric::dense::{Matrix, matrix};

#[derive(Clone, Debug)]
pub struct Entries {
    size: usize,
    /// Row by row.
    cells: Vec<Option<f64>>,
}

impl Entries {
    /// `cells` run row by row.
    pub fn new(size: usize, cells: Vec<Option<f64>>) -> Self {
        assert_eq!(cells.len(), size * size);
        Self { size, cells }
    }

    pub fn size(&self) -> usize {
        self.size
    }

    pub fn get(&self, i: usize, j: usize) -> Option<f64> {
        self.cells[i * self.size + j]
    }

    /// The self-effects that are known.
    pub fn diagonal(&self) -> Vec<f64> {
        (0..self.size).filter_map(|i| self.get(i, i)).collect()
    }

    pub fn unknown(&self) -> usize {
        self.cells.iter().filter(|cell| cell.is_none()).count()
    }

    /// With `value` in the unknown cells.
    pub fn filled(&self, value: f64) -> Matrix {
        matrix(self.size, &|i, j| self.get(i, j).unwrap_or(value))
    }

    pub fn whole(&self) -> Option<Matrix> {
        (self.unknown() == 0).then(|| self.filled(0.0))
    }
}

impl From<&Matrix> for Entries {
    fn from(whole: &Matrix) -> Self {
        Self::new(whole.nrows(), whole.transpose().iter().copied().map(Some).collect())
    }
}
