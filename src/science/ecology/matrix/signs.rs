//! What the signs of the direct effects alone say of a press.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::{Time, press::can_respond};
use crate::numeric::{
    dense::{Matrix, matrix, shifted},
    factors::Lu,
    random::Stream,
    spectrum::{abscissa, eigenvalues, radius},
};

/// Dambacher's weights cost 2ⁿ in time and memory, and their counts fit 64 bits up to here.
pub const MOST_WEIGHED: usize = 20;
/// A draw must be this far inside the edge. Some signs put every draw on it, and rounding must not decide.
const MARGIN: f64 = 1e-9;

/// Random matrices with given signs, after Melbourne-Thomas et al. (2012, Ecological Monographs 82: 505–519).
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Tally {
    pub draws: usize,
    pub stable: usize,
    /// Column after column, the stable draws in which a response is above 0, and those in which it is below.
    pub signs: Vec<[u32; 2]>,
}

fn is_stable(effects: &Matrix, time: Time) -> bool {
    match time {
        Time::Continuous => eigenvalues(effects).is_some_and(|values| abscissa(&values) < -MARGIN),
        Time::Discrete => {
            eigenvalues(&shifted(effects, 1.0)).is_some_and(|values| radius(&values) < 1.0 - MARGIN)
        }
    }
}

impl Tally {
    /// Each strength is uniform on (0, 1), with the sign that it has in `effects`.
    pub fn new(effects: &Matrix, time: Time, seed: u64, draws: Range<usize>) -> Self {
        let size = effects.nrows();
        let mut tally = Self { draws: draws.len(), stable: 0, signs: vec![[0; 2]; size * size] };
        let Some(possible) = can_respond(effects) else { return tally };
        let (mut drawn, input) = (effects.clone(), matrix(size, &|i, j| -f64::from(i == j)));
        for draw in draws {
            let mut stream = Stream::new(seed, &[2, draw]);
            for entry in drawn.iter_mut().filter(|entry| **entry != 0.0) {
                *entry = (1.0 - stream.uniform()).copysign(*entry);
            }
            let Some(factors) = is_stable(&drawn, time).then(|| Lu::new(&drawn)).flatten() else { continue };
            tally.stable += 1;
            for (cell, &response) in
                factors.divide(&input).iter().enumerate().filter(|(cell, _)| possible[*cell])
            {
                tally.signs[cell][0] += u32::from(response > 0.0);
                tally.signs[cell][1] += u32::from(response < 0.0);
            }
        }
        tally
    }

    pub fn add(&mut self, other: &Self) {
        (self.draws, self.stable) = (self.draws + other.draws, self.stable + other.stable);
        self.signs.resize(other.signs.len(), [0; 2]);
        for (own, other) in self.signs.iter_mut().zip(&other.signs) {
            *own = [own[0] + other[0], own[1] + other[1]];
        }
    }
}

/// The cofactors of a matrix of −1, 0 and 1, row after row. With `is_signed` off, the permanents of its minors.
///
/// A set of columns stands for the ways to give them to the first rows. Sums over those, and over the ways to
/// finish from there, give all n² minors in n 2ⁿ steps.
fn cofactors(size: usize, entries: &[i64], is_signed: bool) -> Vec<i64> {
    let all = (1_usize << size) - 1;
    let swaps = |taken: usize, column: usize| {
        if is_signed && (taken >> column).count_ones() % 2 == 1 { -1 } else { 1 }
    };
    let free = |taken: usize| (0..size).filter(move |column| taken >> column & 1 == 0);
    let (mut begun, mut finished) = (vec![0_i64; all + 1], vec![0_i64; all + 1]);
    (begun[0], finished[all]) = (1, 1);
    for taken in 0..all {
        let (row, ways) = (taken.count_ones() as usize, begun[taken]);
        for column in free(taken).take_while(|_| ways != 0) {
            begun[taken | 1 << column] += ways * swaps(taken, column) * entries[row * size + column];
        }
    }
    let mut cofactors = vec![0; size * size];
    for taken in (0..all).rev() {
        let row = taken.count_ones() as usize;
        for column in free(taken) {
            let rest = swaps(taken, column) * finished[taken | 1 << column];
            finished[taken] += entries[row * size + column] * rest;
            cofactors[row * size + column] += begun[taken] * rest;
        }
    }
    cofactors
}

/// For each response, column after column, the net number of feedback cycles behind it over their total number
/// (Dambacher, Li and Rossignol 2002, Ecology 83: 1372–1385). It is 1 where there are none.
/// `None` beyond [`MOST_WEIGHED`] species.
pub fn weights(effects: &Matrix) -> Option<Vec<f64>> {
    let size = Some(effects.nrows()).filter(|&size| size <= MOST_WEIGHED)?;
    let sign =
        |cell: usize| effects[(cell / size, cell % size)].partial_cmp(&0.0).map_or(0, |order| order as i64);
    let signs = Vec::from_iter((0..size * size).map(sign));
    let net = cofactors(size, &signs, true);
    let total = cofactors(size, &Vec::from_iter(signs.iter().map(|sign| sign.abs())), false);
    let weight = |(net, total): (i64, i64)| if total == 0 { 1.0 } else { net.abs() as f64 / total as f64 };
    Some(net.into_iter().zip(total).map(weight).collect())
}
