//! Least squares in which each block has its own intercept. Blocks may be unequal and incomplete.
//!
//! The intercepts are eliminated first, so the work grows only in step with the number of blocks.

use super::{
    dense::Matrix,
    factors::Lu,
    inference::{Estimate, Line},
    square,
    statistics::mean,
};

/// One replicate's value, and which level it had.
#[derive(Clone, Copy, Debug)]
pub struct Observation {
    pub level: usize,
    pub value: f64,
}

/// The common slope of the [x, y] points within each of `blocks`. The line passes through the mean of all.
pub fn line(blocks: &[Vec<[f64; 2]>]) -> Line {
    let levelled = |axis: usize| {
        let along = |block: &Vec<[f64; 2]>| Vec::from_iter(block.iter().map(|point| point[axis]));
        let overall = mean(&Vec::from_iter(blocks.iter().flat_map(along)));
        Vec::from_iter(blocks.iter().map(along).flat_map(|values| {
            let excess = mean(&values) - overall;
            values.into_iter().map(move |value| value - excess)
        }))
    };
    let filled = blocks.iter().filter(|block| !block.is_empty()).count();
    Line::with_intercepts(&levelled(0), &levelled(1), filled)
}

/// For each level, the one that it is measured from: `control` if a chain of shared blocks leads
/// there, and else the first of the levels to which one does.
fn references(blocks: &[&[Observation]], levels: usize, control: usize) -> Vec<usize> {
    let mut references = Vec::from_iter(0..levels);
    for pair in blocks.iter().flat_map(|block| block.windows(2)) {
        let joined = [references[pair[0].level], references[pair[1].level]];
        let kept = if joined.contains(&control) { control } else { joined[0].min(joined[1]) };
        references.iter_mut().filter(|each| joined.contains(each)).for_each(|each| *each = kept);
    }
    references
}

/// The normal equations for the levels' effects, once the blocks' are eliminated.
fn normal_equations(blocks: &[&[Observation]], levels: usize) -> (Matrix, Vec<f64>) {
    let (mut information, mut totals) = (Matrix::zeros(levels, levels), vec![0.0; levels]);
    for block in blocks {
        let centre = mean(&Vec::from_iter(block.iter().map(|each| each.value)));
        let mut counts = vec![0.0; levels];
        for each in *block {
            counts[each.level] += 1.0;
            totals[each.level] += each.value - centre;
        }
        for (row, &count) in counts.iter().enumerate().filter(|(_, count)| **count > 0.0) {
            information[(row, row)] += count;
            for (column, other) in counts.iter().enumerate() {
                information[(row, column)] -= count * other / block.len() as f64;
            }
        }
    }
    (information, totals)
}

fn squared_residuals(block: &[Observation], effects: &[f64]) -> f64 {
    let left = Vec::from_iter(block.iter().map(|each| each.value - effects[each.level]));
    let intercept = mean(&left);
    left.iter().map(|value| square(value - intercept)).sum()
}

/// Each level less `control`, from the fit of value = level + block, on the residual degrees of freedom.
/// `None` for the control itself, and for a level that no chain of shared blocks joins to it.
pub fn differences(blocks: &[Vec<Observation>], levels: usize, control: usize) -> Vec<Option<Estimate>> {
    let blocks = Vec::from_iter(blocks.iter().map(Vec::as_slice).filter(|block| !block.is_empty()));
    let references = references(&blocks, levels, control);
    let (mut information, mut totals) = normal_equations(&blocks, levels);
    let mut degrees_of_freedom = blocks.iter().map(|block| block.len() as f64 - 1.0).sum::<f64>();
    for level in 0..levels {
        if references[level] == level {
            // Its equation now says that its effect is 0.
            information.row_mut(level).fill(0.0);
            information.column_mut(level).fill(0.0);
            (information[(level, level)], totals[level]) = (1.0, 0.0);
        } else {
            degrees_of_freedom -= 1.0;
        }
    }
    let Some(factors) = Lu::new(&information) else { return vec![None; levels] };
    let (effects, inverse) = (factors.solve(&totals), factors.divide(&Matrix::identity(levels, levels)));
    let variance =
        blocks.iter().map(|block| squared_residuals(block, &effects)).sum::<f64>() / degrees_of_freedom;
    let estimate = |level: usize| Estimate {
        value: effects[level],
        standard_error: (variance * inverse[(level, level)]).sqrt(),
        degrees_of_freedom,
    };
    (0..levels)
        .map(|level| (level != control && references[level] == control).then(|| estimate(level)))
        .collect()
}
