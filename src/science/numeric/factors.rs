//! LU and Cholesky, four columns at a time.
//!
//! They are nearly all the time of the large experiments, and nalgebra's are not vectorised for
//! WebAssembly. Tests hold these to nalgebra's answers.

use std::array::from_fn;

use wide::f64x4;

use super::{
    dense::Matrix,
    lanes::fourfold,
    tiles::{SIDE, Strips, Tile, indices, subtract_products},
};

/// Scales one column of a tile, and takes `weights` of it from each later column.
#[inline(always)]
fn eliminate(tile: &mut Tile, column: usize, scale: f64, weights: [f64; SIDE]) {
    let scaled = tile[column] * fourfold(scale);
    tile[column] = scaled;
    for later in 1..SIDE {
        if later > column {
            tile[later] -= scaled * fourfold(weights[later]);
        }
    }
}

/// The columns of a square matrix that lie in one strip of its transpose.
#[inline(always)]
fn columns_of(a: &Matrix, strip: usize) -> [&[f64]; SIDE] {
    indices(strip, a.nrows()).map(|j| &a.as_slice()[j * a.nrows()..][..a.nrows()])
}

/// The LU factors of a square matrix, by Doolittle's method with partial pivoting.
pub struct Lu {
    size: usize,
    /// L below its unit diagonal.
    lower: Strips,
    /// Uᵀ.
    upper: Strips,
    /// The row of the matrix that each row of the factors came from.
    order: Vec<usize>,
}

impl Lu {
    /// `None` if a pivot is lost in rounding error, so that the matrix is singular for all purposes.
    pub fn new(a: &Matrix) -> Option<Self> {
        let size = a.nrows();
        let [lower, upper] = [size; 2].map(Strips::zeros);
        let mut factors = Self { size, lower, upper, order: Vec::from_iter(0..size) };
        for panel in 0..size.div_ceil(SIDE) {
            factors.start_columns(a, panel);
            for column in SIDE * panel..size.min(SIDE * (panel + 1)) {
                factors.pivot(column)?;
            }
            factors.find_rows(a, panel);
        }
        Some(factors)
    }

    #[inline(always)]
    fn rows_of(&self, strip: usize) -> [usize; SIDE] {
        indices(strip, self.size).map(|i| self.order[i])
    }

    /// Puts in a panel's four columns of L what the earlier panels leave of `a`.
    fn start_columns(&mut self, a: &Matrix, panel: usize) {
        let (columns, known) = (columns_of(a, panel), &self.upper.strip(panel)[..panel]);
        for strip in panel..self.size.div_ceil(SIDE) {
            let rows = self.rows_of(strip);
            let mut tile = columns.map(|column| f64x4::from_array(rows.map(|i| column[i])));
            subtract_products(&mut tile, self.lower.strip(strip), known);
            *self.lower.tile(strip, panel) = tile;
        }
    }

    /// Brings the largest entry of column `j` to the diagonal, and clears the panel below it.
    fn pivot(&mut self, j: usize) -> Option<()> {
        let (panel, column) = (j / SIDE, j % SIDE);
        let (mut best, mut pivot) = (j, *self.lower.entry(j, j));
        for (strip, tile) in (panel..).zip(self.lower.below(panel)) {
            if tile[column].abs().simd_gt(fourfold(pivot.abs())).any() {
                for (i, &entry) in (SIDE * strip..self.size).zip(tile[column].as_array()) {
                    if i > j && entry.abs() > pivot.abs() {
                        (best, pivot) = (i, entry);
                    }
                }
            }
        }
        let above =
            self.upper.strip(panel).as_flattened()[..j].iter().map(|row| row.as_array()[column].abs());
        if !pivot.is_finite() || pivot.abs() <= 8.0 * f64::EPSILON * above.sum::<f64>() {
            return None;
        }
        if best != j {
            self.order.swap(j, best);
            for k in 0..SIDE * (panel + 1) {
                let entry = *self.lower.entry(j, k);
                *self.lower.entry(j, k) = std::mem::replace(self.lower.entry(best, k), entry);
            }
        }
        let row = self.lower.tile(panel, panel).map(|entries| entries.as_array()[column]);
        self.upper.tile(panel, panel)[column] = f64x4::from_array(row);
        self.lower.below(panel).for_each(|tile| eliminate(tile, column, 1.0 / pivot, row));
        Some(())
    }

    /// A panel's four rows of U, to the right of the panel.
    fn find_rows(&mut self, a: &Matrix, panel: usize) {
        let (rows, diagonal) = (self.rows_of(panel), *self.lower.tile(panel, panel));
        let known = &self.lower.strip(panel)[..panel];
        for strip in panel + 1..self.size.div_ceil(SIDE) {
            let columns = columns_of(a, strip);
            let mut tile = rows.map(|i| f64x4::from_array(columns.map(|column| column[i])));
            subtract_products(&mut tile, self.upper.strip(strip), known);
            for (row, weights) in diagonal.into_iter().enumerate() {
                eliminate(&mut tile, row, 1.0, weights.to_array());
            }
            *self.upper.tile(strip, panel) = tile;
        }
    }

    /// The x for which A x = `b`.
    pub fn solve(&self, b: &[f64]) -> Vec<f64> {
        let mut x: Vec<f64> = Vec::with_capacity(self.size);
        for strip in 0..self.size.div_ceil(SIDE) {
            let mut rest = f64x4::from_array(self.rows_of(strip).map(|i| b[i]));
            let columns = self.lower.strip(strip).as_flattened();
            columns.iter().zip(&x).for_each(|(&column, &known)| rest -= column * fourfold(known));
            for j in SIDE * strip..self.size.min(SIDE * (strip + 1)) {
                x.push(rest.as_array()[j % SIDE]);
                rest -= columns[j] * fourfold(x[j]);
            }
        }
        let mut row = Vec::with_capacity(self.size + SIDE);
        for i in (0..self.size).rev() {
            row.clear();
            row.extend(
                (i / SIDE..self.size.div_ceil(SIDE)).map(|strip| self.upper.strip(strip).as_flattened()[i]),
            );
            let row = &bytemuck::cast_slice::<f64x4, f64>(&row)[i % SIDE..];
            let known: f64 = row[1..].iter().zip(&x[i + 1..]).map(|(u, x)| u * x).sum();
            x[i] = (x[i] - known) / row[0];
        }
        x
    }

    /// A⁻¹ B.
    pub fn divide(&self, b: &Matrix) -> Matrix {
        let columns = b.as_slice().chunks(self.size).flat_map(|column| self.solve(column));
        Matrix::from_vec(self.size, b.ncols(), columns.collect())
    }
}

/// Whether A + Aᵀ is positive definite, which it is exactly when it has a Cholesky factor.
pub fn has_positive_symmetric_part(a: &Matrix) -> bool {
    let (size, strips) = (a.nrows(), a.nrows().div_ceil(SIDE));
    let mut factor = Strips::zeros(size);
    for panel in 0..strips {
        let (across, columns) = (indices(panel, size), columns_of(a, panel));
        for strip in panel..strips {
            let (down, mirrored) = (indices(strip, size), columns_of(a, strip));
            let mut tile: Tile =
                from_fn(|j| f64x4::from_array(from_fn(|i| columns[j][down[i]] + mirrored[i][across[j]])));
            subtract_products(&mut tile, factor.strip(strip), &factor.strip(panel)[..panel]);
            *factor.tile(strip, panel) = tile;
        }
        for j in SIDE * panel..size.min(SIDE * (panel + 1)) {
            let pivot = *factor.entry(j, j);
            // The margin leaves a matrix on the edge to the slower, exact test.
            if pivot.is_nan() || pivot <= 1e-6 * a[(j, j)].abs() {
                return false;
            }
            let scale = 1.0 / pivot.sqrt();
            let weights = (factor.tile(panel, panel)[j % SIDE] * fourfold(scale)).to_array();
            factor.below(panel).for_each(|tile| eliminate(tile, j % SIDE, scale, weights));
        }
    }
    true
}
