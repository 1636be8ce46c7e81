//! Reorders and rescales a matrix, so that rounding error does not depend on its order or units.
//!
//! LAPACK's `gebal` does this for R and NumPy; faer does not.

use std::ops::Range;

use petgraph::{algo::kosaraju_scc, graph::DiGraph};

use super::{
    dense::{Matrix, largest, matrix},
    factors::Lu,
};

/// Scales within this many doublings of each other cost no digit worth having, and are left alone.
const HARMLESS_SPREAD: f64 = 6.0;
/// An entry between blocks may exceed those within them by this many doublings.
const HARMLESS_COUPLING: i32 = 8;
const MOST_SWEEPS: usize = 100;

/// B = D⁻¹ Pᵀ A P D, where P reorders and D holds powers of two, so that no entry is rounded.
pub struct Balanced {
    /// Block upper triangular.
    pub matrix: Matrix,
    /// The blocks on its diagonal. Their eigenvalues are those of the whole.
    pub blocks: Vec<Range<usize>>,
    /// The row of A that each row of B came from.
    order: Vec<usize>,
    /// log₂ of D's diagonal.
    powers: Vec<i32>,
}

impl Balanced {
    /// Every entry of `a` must be finite.
    pub fn new(a: &Matrix) -> Self {
        let mut order = Vec::new();
        let mut blocks = Vec::new();
        let mut powers = Vec::new();
        for members in feedback_sets(a) {
            blocks.push(order.len()..order.len() + members.len());
            powers.extend(balancing_powers(&matrix(members.len(), &|i, j| a[(members[i], members[j])])));
            order.extend(members);
        }
        let reordered = matrix(a.nrows(), &|i, j| a[(order[i], order[j])]);
        weaken_couplings(&reordered, &blocks, &mut powers);
        let matrix = matrix(a.nrows(), &|i, j| libm::scalbn(reordered[(i, j)], powers[j] - powers[i]));
        Self { matrix, blocks, order, powers }
    }

    /// Whether B is A itself, in one block.
    pub fn is_unchanged(&self) -> bool {
        self.blocks.len() == 1 && self.powers.iter().all(|&power| power == 0)
    }

    pub fn block(&self, rows: &Range<usize>) -> Matrix {
        matrix(rows.len(), &|i, j| self.matrix[(rows.start + i, rows.start + j)])
    }

    /// f(A) from f(B), for a function such as the exponential.
    pub fn restored(&self, of_balanced: &Matrix) -> Matrix {
        let mut result = of_balanced.clone();
        for (j, &column) in self.order.iter().enumerate() {
            for (i, &row) in self.order.iter().enumerate() {
                result[(row, column)] = libm::scalbn(of_balanced[(i, j)], self.powers[i] - self.powers[j]);
            }
        }
        result
    }

    /// A⁻¹ times each column of `right`, or `None` if A is singular.
    pub fn divide(&self, right: &Matrix) -> Option<Matrix> {
        let factors = Lu::new(&self.matrix)?;
        let places = || self.order.iter().zip(&self.powers);
        let mut result = right.clone();
        for column in result.as_mut_slice().chunks_mut(right.nrows()) {
            let scaled = Vec::from_iter(places().map(|(&row, power)| libm::scalbn(column[row], -power)));
            for ((&row, &power), value) in places().zip(factors.solve(&scaled)) {
                column[row] = libm::scalbn(value, power);
            }
        }
        Some(result)
    }
}

/// The row and column of each entry off the diagonal that is not zero.
fn links(a: &Matrix) -> Vec<(usize, usize)> {
    let cells = (0..a.nrows()).flat_map(|j| (0..a.nrows()).map(move |i| (i, j)));
    cells.filter(|&(i, j)| i != j && a[(i, j)] != 0.0).collect()
}

/// The sets of rows that all reach one another. No set acts on a later one.
fn feedback_sets(a: &Matrix) -> Vec<Vec<usize>> {
    if !a.as_slice().contains(&0.0) {
        return vec![(0..a.nrows()).collect()];
    }
    let mut graph = DiGraph::<(), ()>::default();
    let nodes = Vec::from_iter((0..a.nrows()).map(|_| graph.add_node(())));
    for (on, of) in links(a) {
        graph.add_edge(nodes[of], nodes[on], ());
    }
    let in_order = |set: Vec<_>| (0..a.nrows()).filter(|&row| set.contains(&nodes[row])).collect();
    kosaraju_scc(&graph).into_iter().map(in_order).collect()
}

/// The sizes of the entries off the diagonal, once row i is divided and column i multiplied by 2^`logs[i]`.
fn scaled_sizes(a: &Matrix, logs: &[f64]) -> Matrix {
    matrix(a.nrows(), &|i, j| match a[(i, j)] {
        entry if i == j || entry == 0.0 => 0.0,
        entry => libm::exp2(libm::log2(entry.abs()) + logs[j] - logs[i]),
    })
}

/// The scales that bring the logarithms of all links nearest to one value, by least squares.
///
/// Sweeps alone stall on a long food chain, where each row already matches its column.
fn levelling_logs(a: &Matrix) -> Option<Vec<f64>> {
    let links = links(a);
    let mut laplacian = Matrix::zeros(a.nrows(), a.nrows());
    // Only differences matter, so the first scale is held at 0.
    laplacian[(0, 0)] = 1.0;
    for &(i, j) in &links {
        laplacian[(i, i)] += 1.0;
        laplacian[(j, j)] += 1.0;
        laplacian[(i, j)] -= 1.0;
        laplacian[(j, i)] -= 1.0;
    }
    let solver = Lu::new(&laplacian)?;
    let fit = |value: &dyn Fn(usize, usize) -> f64| {
        let mut excess = vec![0.0; a.nrows()];
        for &(i, j) in &links {
            excess[i] += value(i, j);
            excess[j] -= value(i, j);
        }
        let logs = solver.solve(&excess);
        let residual: f64 = links.iter().map(|&(i, j)| value(i, j) + logs[j] - logs[i]).sum();
        (logs, residual)
    };
    let (logs, residual) = fit(&|i, j| libm::log2(a[(i, j)].abs()));
    let (unit_logs, unit_residual) = fit(&|_, _| 1.0);
    let level = residual / unit_residual;
    Some(logs.iter().zip(unit_logs).map(|(log, unit)| log - level * unit).collect())
}

/// Makes each row's sum equal its column's, in turn, until little changes (Osborne 1960).
fn sweep(mut sizes: Matrix, logs: &mut [f64]) {
    for _ in 0..MOST_SWEEPS {
        let mut largest_change = 0.0_f64;
        for (i, log) in logs.iter_mut().enumerate() {
            let factor = sizes.row(i).sum().sqrt() / sizes.column(i).sum().sqrt();
            if factor.is_normal() {
                sizes.row_mut(i).unscale_mut(factor);
                sizes.column_mut(i).scale_mut(factor);
                *log += libm::log2(factor);
                largest_change = largest_change.max((factor - 1.0).abs());
            }
        }
        if largest_change < 0.02 {
            return;
        }
    }
}

/// The powers of two that balance one feedback set.
fn balancing_powers(a: &Matrix) -> Vec<i32> {
    let mut logs = vec![0.0; a.nrows()];
    let mut sizes = a.abs();
    sizes.fill_diagonal(0.0);
    let has_gaps = a.nrows() > 2 && a.as_slice().contains(&0.0);
    if let Some(levelled) = has_gaps.then(|| levelling_logs(a)).flatten() {
        let levelled_sizes = scaled_sizes(a, &levelled);
        if levelled_sizes.sum() < sizes.sum() {
            (logs, sizes) = (levelled, levelled_sizes);
        }
    }
    sweep(sizes, &mut logs);
    let from_first = Vec::from_iter(logs.iter().map(|log| log - logs[0]));
    let is_worthwhile = largest(&from_first) > HARMLESS_SPREAD;
    from_first.iter().map(|log| if is_worthwhile { log.round() as i32 } else { 0 }).collect()
}

/// Scales each block as a whole, until its effects on earlier blocks no longer dwarf the blocks themselves.
fn weaken_couplings(a: &Matrix, blocks: &[Range<usize>], powers: &mut [i32]) {
    let strongest = |rows: Range<usize>, columns: Range<usize>, powers: &[i32]| {
        let cells = columns.flat_map(|j| rows.clone().map(move |i| (i, j)));
        let filled = cells.filter(|&cell| a[cell] != 0.0);
        filled.map(|(i, j)| libm::ilogb(a[(i, j)]) + powers[j] - powers[i]).max()
    };
    if blocks.len() == 1 {
        return;
    }
    let within = blocks.iter().filter_map(|block| strongest(block.clone(), block.clone(), powers)).max();
    let ceiling = within.unwrap_or(0) + HARMLESS_COUPLING;
    for block in blocks {
        let excess = strongest(0..block.start, block.clone(), powers).map_or(0, |most| most - ceiling);
        powers[block.clone()].iter_mut().for_each(|power| *power -= excess.max(0));
    }
}
