//! The kernel under LU and Cholesky: sums of products, four rows by four columns at a time.
//!
//! Each entry takes its terms in the order of the textbook formula, so its bits do not depend on the tiling.

use std::array::from_fn;

use wide::f64x4;

use super::lanes::fourfold;

pub const SIDE: usize = 4;

/// Four columns of four rows. Its sums fit in the registers.
pub type Tile = [f64x4; SIDE];

/// `tile` less Σₖ `left[k]` `right[k]`ᵀ, over the columns of as many tiles as both have.
#[inline(never)]
pub fn subtract_products(tile: &mut Tile, left: &[Tile], right: &[Tile]) {
    let [mut first, mut second, mut third, mut fourth] = *tile;
    for (&column, weights) in left.as_flattened().iter().zip(right.as_flattened()) {
        let weights = weights.as_array();
        first -= column * fourfold(weights[0]);
        second -= column * fourfold(weights[1]);
        third -= column * fourfold(weights[2]);
        fourth -= column * fourfold(weights[3]);
    }
    *tile = [first, second, third, fourth];
}

/// The four indices of a strip. Past `size` the last is repeated, and what is computed from it goes unused.
#[inline(always)]
pub fn indices(strip: usize, size: usize) -> [usize; SIDE] {
    from_fn(|lane| (SIDE * strip + lane).min(size - 1))
}

/// A square matrix cut into strips of four rows. Each strip lies column by column, as the kernel reads it.
pub struct Strips {
    count: usize,
    tiles: Vec<Tile>,
}

impl Strips {
    pub fn zeros(size: usize) -> Self {
        let count = size.div_ceil(SIDE);
        Self { count, tiles: vec![[f64x4::ZERO; SIDE]; count * count] }
    }

    #[inline(always)]
    pub fn strip(&self, strip: usize) -> &[Tile] {
        &self.tiles[strip * self.count..][..self.count]
    }

    #[inline(always)]
    pub fn tile(&mut self, strip: usize, panel: usize) -> &mut Tile {
        &mut self.tiles[strip * self.count + panel]
    }

    /// The tiles of a panel of four columns, from the diagonal down.
    #[inline(always)]
    pub fn below(&mut self, panel: usize) -> impl Iterator<Item = &mut Tile> {
        self.tiles[panel * (self.count + 1)..].iter_mut().step_by(self.count)
    }

    #[inline(always)]
    pub fn entry(&mut self, i: usize, j: usize) -> &mut f64 {
        &mut self.tile(i / SIDE, j / SIDE)[j % SIDE].as_mut_array()[i % SIDE]
    }
}
