//! eˣ without branches or tables, so that a loop of them is vectorised and has the same bits everywhere.

use std::f64::consts::LOG2_E;

/// Below −`REACH` the result is 0, and above it that of `REACH`. Products of two results stay normal numbers.
pub const REACH: f64 = 300.0;
/// Adding it leaves a small number, rounded to a whole one, in the lowest bits.
const ROUNDER: f64 = 6_755_399_441_055_744.0;
/// ln 2 in two parts. A whole multiple of the first is exact.
const LN_2: [f64; 2] = [0.693_147_180_369_123_8, 1.908_214_929_270_587_7e-10];

/// eˣ, to within two units in the last place.
#[inline(always)]
pub fn exp(x: f64) -> f64 {
    let held = if x > REACH { REACH } else { x };
    let shifted = held * LOG2_E + ROUNDER;
    let halvings = shifted - ROUNDER;
    let r = held - halvings * LN_2[0] - halvings * LN_2[1];
    // Taylor's series, in independent parts that the processor can overlap.
    let r2 = r * r;
    let r4 = r2 * r2;
    let low = (1.0 / 2.0 + r * (1.0 / 6.0)) + r2 * (1.0 / 24.0 + r * (1.0 / 120.0));
    let middle = (1.0 / 720.0 + r * (1.0 / 5040.0)) + r2 * (1.0 / 40_320.0 + r * (1.0 / 362_880.0));
    let high = (1.0 / 3_628_800.0 + r * (1.0 / 39_916_800.0)) + r2 * (1.0 / 479_001_600.0);
    let series = 1.0 + (r + r2 * (low + r4 * (middle + r4 * high)));
    let power = f64::from_bits(shifted.to_bits().wrapping_add(1023) << 52);
    if x < -REACH { 0.0 } else { series * power }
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
