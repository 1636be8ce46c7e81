//! Random interaction matrices.

use crate::numeric::{
    dense::{Matrix, matrix},
    random::Stream,
    square,
    statistics::normal_probability,
};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Distribution {
    Uniform,
    /// With the mean and variance of the uniform distribution on the same interval.
    Normal,
    /// Uniform with probability `connectance`, and otherwise zero.
    Sparse {
        connectance: f64,
    },
}

impl Distribution {
    fn connectance(self) -> f64 {
        if let Self::Sparse { connectance } = self { connectance } else { 1.0 }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Structure {
    Random,
    /// Only higher ranks affect lower ones: zeros above the diagonal.
    Hierarchy,
    /// A hierarchy's coefficients, in random places.
    Shuffled,
    /// A hierarchy in which better competitors have smaller carrying capacities: αᵢⱼ = Kⱼ/Kᵢ.
    TradeOff,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Ensemble {
    pub distribution: Distribution,
    pub interval: [f64; 2],
    pub structure: Structure,
    /// The correlation between αᵢⱼ and αⱼᵢ in a random structure. With this probability the second
    /// is a copy of the first, or if it is negative, its mirror image about the interval's middle.
    pub symmetry: f64,
}

impl Ensemble {
    /// The share of the entries off the diagonal that are drawn from the interval. The rest are zero.
    fn filled_share(&self) -> f64 {
        match self.structure {
            Structure::Random => self.distribution.connectance(),
            Structure::Hierarchy | Structure::Shuffled => self.distribution.connectance() / 2.0,
            Structure::TradeOff => 0.5,
        }
    }

    /// The mean and variance of all entries off the diagonal, zeros included.
    pub fn moments(&self) -> [f64; 2] {
        // The trade-off's own coefficients are uniform from 0 to 1, as the paper's appendix shows.
        let [lo, hi] = if self.structure == Structure::TradeOff { [0.0, 1.0] } else { self.interval };
        let (c, middle) = (self.filled_share(), (lo + hi) / 2.0);
        [c * middle, c * square(hi - lo) / 12.0 + c * (1.0 - c) * middle * middle]
    }

    /// The variance that the zeros bring by themselves, at this mean.
    pub fn least_variance(&self, mean: f64) -> f64 {
        let c = self.filled_share();
        if self.structure == Structure::TradeOff { 0.0 } else { mean * mean * (1.0 - c) / c }
    }

    /// With the interval that gives these [`moments`](Self::moments), if any does. The trade-off ignores it.
    pub fn with_moments(self, mean: f64, variance: f64) -> Option<Self> {
        let c = if self.structure == Structure::TradeOff { 1.0 } else { self.filled_share() };
        let spare = variance - self.least_variance(mean);
        let reach = (3.0 * (spare.max(0.0) / c)).sqrt();
        (spare >= -1e-12 * variance)
            .then_some(Self { interval: [mean / c - reach, mean / c + reach], ..self })
    }

    pub fn has_negatives(&self) -> bool {
        self.structure != Structure::TradeOff
            && (self.interval[0] < 0.0 || self.distribution == Distribution::Normal)
    }

    fn fill(&self, entries: &mut [f64], stream: &mut Stream) {
        let [lo, hi] = self.interval;
        match self.distribution {
            Distribution::Uniform => stream.fill_between(entries, lo, hi),
            Distribution::Normal => {
                entries.fill_with(|| (lo + hi) / 2.0 + (hi - lo) / 12.0_f64.sqrt() * stream.normal())
            }
            Distribution::Sparse { connectance } => {
                entries
                    .fill_with(|| if stream.uniform() < connectance { stream.between(lo, hi) } else { 0.0 });
            }
        }
    }

    /// The matrix of one replicate. Every ensemble uses the same random numbers for it.
    pub fn draw(&self, size: usize, seed: u64, replicate: usize) -> Matrix {
        let (stream, mut alpha) = (&mut Stream::new(seed, &[size, replicate]), Matrix::zeros(size, size));
        match self.structure {
            Structure::Random => self.fill(alpha.as_mut_slice(), stream),
            Structure::Hierarchy => {
                for (j, column) in alpha.as_mut_slice().chunks_mut(size).enumerate() {
                    self.fill(&mut column[j + 1..], stream);
                }
            }
            Structure::Shuffled => {
                let mut entries = vec![0.0; size * (size - 1)];
                self.fill(&mut entries[..size * (size - 1) / 2], stream);
                stream.shuffle(&mut entries);
                // Between one diagonal entry and the next lie `size` others.
                for (gap, entries) in alpha.as_mut_slice()[1..].chunks_mut(size + 1).zip(entries.chunks(size))
                {
                    gap[..size].copy_from_slice(entries);
                }
            }
            Structure::TradeOff => {
                // Running sums of exponential draws are ordered uniform draws, up to a common factor.
                let mut k = vec![0.0; size + 1];
                (0..size).for_each(|i| k[i + 1] = k[i] - libm::log(1.0 - stream.uniform()));
                alpha = matrix(size, &|i, j| if j < i { k[j + 1] / k[i + 1] } else { 0.0 });
            }
        }
        if self.structure == Structure::Random && self.symmetry != 0.0 {
            for (i, j) in (0..size).flat_map(|i| (0..i).map(move |j| (i, j))) {
                if stream.uniform() < self.symmetry.abs() {
                    let mirrored = self.interval[0] + self.interval[1] - alpha[(i, j)];
                    alpha[(j, i)] = if self.symmetry > 0.0 { alpha[(i, j)] } else { mirrored };
                }
            }
        }
        alpha.as_mut_slice().iter_mut().step_by(size + 1).for_each(|own| *own = 1.0);
        alpha
    }

    /// P ≈ Φ(√((1 − q)/q))ᵐ with q = (m − 1) σ²/(1 − μ)², at any q. It takes each density as an
    /// independent normal variable, and stability for granted.
    fn rough_probability(&self, size: usize) -> (f64, f64) {
        let [mean, variance] = self.moments();
        let q = if mean < 1.0 { (size - 1) as f64 * variance / square(1.0 - mean) } else { f64::INFINITY };
        (if q < 1.0 { libm::pow(normal_probability(((1.0 - q) / q).sqrt()), size as f64) } else { 0.0 }, q)
    }

    /// The richness, up to `cap`, at which that approximation falls below one half.
    pub fn guess_threshold(&self, cap: usize) -> usize {
        let is_unlikely =
            |size: &usize| self.structure != Structure::TradeOff && self.rough_probability(*size).0 < 0.5;
        std::iter::successors(Some(2), |size| Some(size + 1 + size / 16))
            .take_while(|&size| size < cap)
            .find(is_unlikely)
            .unwrap_or(cap)
    }

    /// That approximation where it is within 0.02: for dense, independent coefficients with a mean
    /// from 0 to below 1, and a q that is small enough for the size.
    pub fn approximate_probability(&self, size: usize) -> Option<f64> {
        let is_plain = self.structure == Structure::Random
            && self.symmetry == 0.0
            && self.distribution.connectance() == 1.0;
        // With few species, densities are far from normal and far from independent.
        let largest_q = match size {
            ..=2 => 0.15,
            3..=4 => 0.21,
            5..=9 => 0.24,
            10..=14 => 0.26,
            15..=24 => 0.29,
            25.. => 0.33,
        };
        let (probability, q) = self.rough_probability(size);
        (is_plain && self.moments()[0] >= 0.0 && q <= largest_q).then_some(probability)
    }
}

/// The paper's example of a hierarchy with the trade-off.
pub fn published_trade_off() -> Matrix {
    let below: [&[f64]; 5] =
        [&[], &[0.562], &[0.521, 0.927], &[0.499, 0.888, 0.958], &[0.495, 0.880, 0.949, 0.990]];
    matrix(5, &|i, j| if i == j { 1.0 } else { below[i].get(j).copied().unwrap_or(0.0) })
}
