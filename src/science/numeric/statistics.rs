//! Descriptive statistics. An undefined result is NaN.

/// Standard deviations either side of the mean that hold 95% of a normal distribution.
pub const Z_95: f64 = 1.959_963_984_540_054;

/// The arithmetic mean.
pub fn mean(values: &[f64]) -> f64 {
    values.iter().sum::<f64>() / values.len() as f64
}

/// The sum of products.
pub fn dot(x: &[f64], y: &[f64]) -> f64 {
    x.iter().zip(y).map(|(x, y)| x * y).sum()
}

/// The sample covariance, with n − 1 in the denominator.
pub fn covariance(x: &[f64], y: &[f64]) -> f64 {
    let (mean_x, mean_y) = (mean(x), mean(y));
    let products: f64 = x.iter().zip(y).map(|(x, y)| (x - mean_x) * (y - mean_y)).sum();
    if x.len() < 2 { f64::NAN } else { products / (x.len() - 1) as f64 }
}

/// The sample variance, with n − 1 in the denominator.
pub fn variance(values: &[f64]) -> f64 {
    covariance(values, values)
}

/// The least and greatest of the finite `values`, if there are any.
pub fn extent(values: impl IntoIterator<Item = f64>) -> Option<[f64; 2]> {
    let widen = |[lo, hi]: [f64; 2], value: f64| [lo.min(value), hi.max(value)];
    let finite = values.into_iter().filter(|value| value.is_finite());
    Some(finite.fold([f64::INFINITY, f64::NEG_INFINITY], widen)).filter(|[lo, hi]| lo <= hi)
}

/// Quantiles of the values that are not NaN, interpolated as in R's default (type 7).
pub fn quantiles<const N: usize>(values: &[f64], shares: [f64; N]) -> [f64; N] {
    let mut known: Vec<f64> = values.iter().copied().filter(|value| !value.is_nan()).collect();
    shares.map(|share| select_quantile(&mut known, share))
}

fn select_quantile(values: &mut [f64], share: f64) -> f64 {
    if values.is_empty() {
        return f64::NAN;
    }
    let rank = share * (values.len() - 1) as f64;
    let (_, &mut below, rest) = values.select_nth_unstable_by(rank as usize, f64::total_cmp);
    let above = rest.iter().copied().reduce(f64::min).unwrap_or(below);
    if rank.fract() == 0.0 || above == below { below } else { below + rank.fract() * (above - below) }
}

/// The indices of `values`, from the largest value to the smallest. Ties keep their order.
pub fn descending(values: &[f64]) -> Vec<usize> {
    let mut ranked: Vec<(f64, usize)> = values.iter().map(|value| -value).zip(0..).collect();
    sort_pairs(&mut ranked);
    ranked.into_iter().map(|(_, index)| index).collect()
}

/// Puts `indices` in order of `rank`. Ties keep their order.
/// It spares callers a sort of their own, each of which adds some 2 kB to the download.
pub fn sort_by_rank(indices: &mut [usize], rank: &dyn Fn(usize) -> f64) {
    let order = descending(&Vec::from_iter(indices.iter().map(|&index| -rank(index))));
    let sorted = Vec::from_iter(order.into_iter().map(|place| indices[place]));
    indices.copy_from_slice(&sorted);
}

/// Sorts by value, then by index.
pub fn sort_pairs(pairs: &mut [(f64, usize)]) {
    pairs.sort_unstable_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
}

/// Φ, the standard normal distribution function.
pub fn normal_probability(z: f64) -> f64 {
    libm::erfc(-z / std::f64::consts::SQRT_2) / 2.0
}

/// The 95% score interval for a proportion (Wilson 1927).
pub fn wilson_interval(hits: usize, trials: usize) -> [f64; 2] {
    const Z: f64 = Z_95;
    let (hits, trials) = (hits as f64, trials as f64);
    let reach = Z * (hits * (trials - hits) / trials + Z * Z / 4.0).sqrt();
    [-reach, reach].map(|reach| ((hits + Z * Z / 2.0 + reach) / (trials + Z * Z)).clamp(0.0, 1.0))
}

/// Equal bins over a range. A value outside it counts in the bin at that end.
#[derive(Clone, Copy, Debug)]
pub struct Bins {
    pub range: [f64; 2],
    pub count: usize,
}

impl Bins {
    pub fn width(&self) -> f64 {
        (self.range[1] - self.range[0]) / self.count as f64
    }

    pub fn index(&self, value: f64) -> usize {
        (((value - self.range[0]) / self.width()) as usize).min(self.count - 1)
    }

    /// Each bin's middle and its probability density, given the number of values in each.
    pub fn density(&self, counts: &[u64]) -> Vec<[f64; 2]> {
        let area = counts.iter().sum::<u64>() as f64 * self.width();
        let middle = |index: usize| self.range[0] + (index as f64 + 0.5) * self.width();
        counts.iter().enumerate().map(|(index, &count)| [middle(index), count as f64 / area]).collect()
    }
}

/// Raises each of `highest` to the greatest value in its column of `rows`.
pub fn raise_to_highest(highest: &mut [f64], rows: &[f64]) {
    for row in rows.chunks(highest.len()) {
        for (highest, &value) in highest.iter_mut().zip(row) {
            if value > *highest {
                *highest = value;
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn quantiles_interpolate_and_skip_nan() {
        assert_eq!(quantiles(&[4.0, f64::NAN, 1.0, 3.0, 2.0], [0.0, 0.25, 0.5, 1.0]), [1.0, 1.75, 2.5, 4.0]);
        assert!(quantiles(&[], [0.5])[0].is_nan());
    }
}
