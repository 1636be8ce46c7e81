//! The order in which a square map is filled in, so that a whole picture comes early.

/// The coarsest lattice has every eighth row and column.
const LEVELS: u32 = 3;

/// Every cell: a coarse lattice, then ever finer ones.
pub fn coarse_to_fine(grid: usize) -> Vec<usize> {
    let coarseness = |cell: usize| ((cell % grid) | (cell / grid) | (1 << LEVELS)).trailing_zeros();
    (0..=LEVELS)
        .rev()
        .flat_map(|level| (0..grid * grid).filter(move |&cell| coarseness(cell) == level))
        .collect()
}

/// A cell, and then the cells of ever coarser lattices that can stand in for it.
pub fn covering(grid: usize, cell: usize) -> impl Iterator<Item = usize> {
    let (column, row) = (cell % grid, cell / grid);
    (0..=LEVELS).map(move |level| (row >> level << level) * grid + (column >> level << level))
}
