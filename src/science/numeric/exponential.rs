//! eˣ without branches or tables, two at a time, with the same bits everywhere.

use std::f64::consts::LOG2_E;

use wide::{f64x2, u64x2};

use super::lanes::twofold;

/// Below −`REACH` the result is 0, and above it that of `REACH`. Products of two results stay normal numbers.
pub const REACH: f64 = 300.0;
/// Adding it leaves a small number, rounded to a whole one, in the lowest bits.
const ROUNDER: f64 = 6_755_399_441_055_744.0;
/// ln 2 in two parts. A whole multiple of the first is exact.
const LN_2: [f64; 2] = [0.693_147_180_369_123_8, 1.908_214_929_270_587_7e-10];

/// eˣ, to within two units in the last place.
pub fn exp(x: f64) -> f64 {
    exp_of_two([x, x])[0]
}

#[inline(always)]
pub fn exp_of_two(x: [f64; 2]) -> [f64; 2] {
    let x = f64x2::from_array(x);
    let held = x.simd_gt(twofold(REACH)).select(twofold(REACH), x);
    let shifted = held * twofold(LOG2_E) + twofold(ROUNDER);
    let halvings = shifted - twofold(ROUNDER);
    let r = held - halvings * twofold(LN_2[0]) - halvings * twofold(LN_2[1]);
    // Taylor's series, in independent parts that the processor can overlap.
    let terms = |first: f64, second: f64| twofold(1.0 / first) + r * twofold(1.0 / second);
    let r2 = r * r;
    let r4 = r2 * r2;
    let low = terms(2.0, 6.0) + r2 * terms(24.0, 120.0);
    let middle = terms(720.0, 5040.0) + r2 * terms(40_320.0, 362_880.0);
    let high = terms(3_628_800.0, 39_916_800.0) + r2 * twofold(1.0 / 479_001_600.0);
    let series = twofold(1.0) + (r + r2 * (low + r4 * (middle + r4 * high)));
    let power = f64x2::from_bits((shifted.to_bits() + u64x2::from_array([1023, 1023])) << 52_u32);
    ((series * power) & !x.simd_lt(twofold(-REACH))).to_array()
}

/// Writes eˣ for each of `logs`.
#[inline(always)]
pub fn exp_each(logs: &[f64], values: &mut [f64]) {
    let Some(last) = logs.len().checked_sub(1) else { return };
    let values = &mut values[..=last];
    for first in (0..=last).step_by(2) {
        let second = last.min(first + 1);
        [values[first], values[second]] = exp_of_two([logs[first], logs[second]]);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_libm() {
        for x in crate::numeric::spaced(-REACH, REACH, 100_001) {
            assert!((exp(x) / libm::exp(x) - 1.0).abs() < 3.0 * f64::EPSILON, "{x}");
        }
        assert_eq!([exp(-1e300), exp(0.0), exp(1e300)], [0.0, 1.0, exp(REACH)]);
        assert!(exp(f64::NAN).is_nan());
    }
}
