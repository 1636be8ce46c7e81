//! Random streams whose values are the same on every platform.

use rand::{Rng, RngExt, SeedableRng};
use rand_distr::{Poisson, StandardNormal};
use rand_xoshiro::{SplitMix64, Xoshiro256PlusPlus};

/// Folds `value` into `seed`, so that neighbouring values give unrelated seeds.
pub fn mix(seed: u64, value: u64) -> u64 {
    let scrambled = SplitMix64::seed_from_u64(seed).next_u64();
    SplitMix64::seed_from_u64(scrambled ^ value).next_u64()
}

/// One sequence of xoshiro256++ (Blackman and Vigna 2021).
#[derive(Clone, Debug)]
pub struct Stream(Xoshiro256PlusPlus);

impl Stream {
    /// The stream at `path` under `seed`. Giving each replicate its own path makes its numbers
    /// independent of which worker computes it, and when.
    pub fn new(seed: u64, path: &[usize]) -> Self {
        let seed = path.iter().fold(seed, |seed, &index| mix(seed, index as u64));
        Self(Xoshiro256PlusPlus::seed_from_u64(seed))
    }

    /// Uniform on [0, 1).
    #[inline(always)]
    pub fn uniform(&mut self) -> f64 {
        // Through i64, because x86 has no instruction that converts an unsigned integer.
        (self.0.next_u64() >> 11) as i64 as f64 / (1_u64 << 53) as f64
    }

    /// Uniform on [`lo`, `hi`).
    #[inline(always)]
    pub fn between(&mut self, lo: f64, hi: f64) -> f64 {
        lo + (hi - lo) * self.uniform()
    }

    /// Fills `values` as [`Stream::between`] would, with the generator's state kept in registers.
    #[inline(never)]
    pub fn fill_between(&mut self, values: &mut [f64], lo: f64, hi: f64) {
        let mut local = self.clone();
        for value in values {
            *value = local.between(lo, hi);
        }
        *self = local;
    }

    /// Standard normal.
    pub fn normal(&mut self) -> f64 {
        self.0.sample(StandardNormal)
    }

    /// Poisson. A `mean` of 0, or one too large to draw from, is returned as it is.
    pub fn poisson(&mut self, mean: f64) -> f64 {
        Poisson::new(mean).map_or(mean, |poisson| self.0.sample(poisson))
    }

    /// Uniform on 0..`count`, drawn at a fixed width so that 32- and 64-bit machines agree.
    pub fn below(&mut self, count: usize) -> usize {
        self.0.random_range(0..count.max(1) as u32) as usize
    }

    /// Puts `items` in random order.
    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        for last in (1..items.len()).rev() {
            items.swap(last, self.below(last + 1));
        }
    }

    /// 32 random bits.
    pub fn bits(&mut self) -> u32 {
        self.0.next_u32()
    }
}
