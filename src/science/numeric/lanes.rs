//! `exp`, `ln` and normal draws, eight at a time.
//!
//! Written from arithmetic and bit operations alone, so that the values are the same on every
//! platform and do not move with a library's version. They are in single precision, which doubles
//! the speed, and work on distances from 1, which keeps six digits however small those are.

use std::f32::consts::{FRAC_1_SQRT_2, LN_2, LOG2_E, PI};

use wide::{f32x8, f64x2, f64x4, f64x8, i32x8, u32x8};

use super::random::Stream;

pub const LANES: usize = 8;

// `wide`'s own `splat`, like any array of more than four equal values, is a loop through memory in a build
// optimised for size, and slows a kernel severalfold.

#[inline(always)]
pub fn twofold(x: f64) -> f64x2 {
    f64x2::from_array([x, x])
}

#[inline(always)]
pub fn fourfold(x: f64) -> f64x4 {
    f64x4::from_array([x, x, x, x])
}

#[inline(always)]
pub fn singles(x: f32) -> f32x8 {
    bytemuck::cast([[x, x, x, x], [x, x, x, x]])
}

#[inline(always)]
fn words(x: u32) -> u32x8 {
    bytemuck::cast([[x, x, x, x], [x, x, x, x]])
}

/// Evaluates a polynomial, highest power first.
macro_rules! horner {
    ($x:expr, $first:expr $(, $rest:expr)+) => {{
        let sum = singles($first);
        $(let sum = sum * $x + singles($rest);)+
        sum
    }};
}

/// eˣ − 1, with x held within ±80.
#[inline(always)]
pub fn exp_m1(x: f32x8) -> f32x8 {
    finish_exp_m1(start_exp_m1(x))
}

/// 2ᵏ and r, where x = k ln 2 + r.
#[inline(always)]
pub fn start_exp_m1(x: f32x8) -> [f32x8; 2] {
    // Adding this rounds to a whole number k, and leaves k plus the exponent's bias in the low bits.
    const ROUNDER: f32 = 1.5 * (1 << 23) as f32 + 127.0;
    let x = x.fast_max(singles(-80.0)).fast_min(singles(80.0));
    let shifted = x * singles(LOG2_E) + singles(ROUNDER);
    [f32x8::from_bits(shifted.to_bits() << 23_u32), x - (shifted - singles(ROUNDER)) * singles(LN_2)]
}

#[inline(always)]
pub fn finish_exp_m1([power, r]: [f32x8; 2]) -> f32x8 {
    power * r * horner!(r, 1.0 / 720.0, 1.0 / 120.0, 1.0 / 24.0, 1.0 / 6.0, 0.5, 1.0) + (power - singles(1.0))
}

/// The k for which x/2ᵏ lies between √½ and √2.
#[inline(always)]
fn exponent(x: f32x8) -> i32x8 {
    (x.to_bits() - words(FRAC_1_SQRT_2.to_bits())).cast_signed() >> 23_u32
}

/// ln(2ᵏ (1 + f)), from ln(1 + f) = 2 artanh(f/(2 + f)).
#[inline(always)]
fn ln_of_parts(k: i32x8, f: f32x8) -> f32x8 {
    let s = f / (f + singles(2.0));
    k.round_float() * singles(LN_2) + s * horner!(s * s, 2.0 / 7.0, 0.4, 2.0 / 3.0, 2.0)
}

/// ln(1 + x), with 1 + x held above the smallest gap that single precision can tell from zero.
#[inline(always)]
pub fn ln_1p(x: f32x8) -> f32x8 {
    let x = x.fast_max(singles(f32::EPSILON - 1.0));
    let k = exponent(x + singles(1.0));
    let shrink = f32x8::from_bits((words(127) - k.cast_unsigned()) << 23_u32);
    ln_of_parts(k, x * shrink + (shrink - singles(1.0)))
}

/// Eight independent sources of standard normal numbers: xoshiro128++ (Blackman and Vigna 2021)
/// through the Box–Muller transform, which here reaches 6.6 standard deviations.
#[derive(Clone, Copy)]
pub struct Normals([u32x8; 4]);

impl Normals {
    /// Each lane's numbers depend on its own stream alone.
    pub fn new(mut streams: [Stream; LANES]) -> Self {
        Self([0, 0, 0, 1].map(|odd| u32x8::from_array(streams.each_mut().map(|stream| stream.bits() | odd))))
    }

    #[inline(always)]
    fn bits(&mut self) -> u32x8 {
        let [a, b, c, d] = self.0;
        let (sum, c, d) = (a + d, c ^ a, d ^ b);
        self.0 = [a ^ d, b ^ c, c ^ (b << 9_u32), (d << 11_u32) | (d >> 21_u32)];
        ((sum << 7_u32) | (sum >> 25_u32)) + a
    }

    /// Fills `pairs` with draws. Three short loops run faster than one long one, because the
    /// processor can overlap more turns of each.
    #[inline(never)]
    pub fn fill(&mut self, pairs: &mut [[f32x8; 2]]) {
        let mut source = *self;
        for pair in pairs.iter_mut() {
            *pair = [f32x8::from_bits(source.bits()), f32x8::from_bits(source.bits())];
        }
        *self = source;
        for [radius, _] in pairs.iter_mut() {
            let uniform = ((radius.to_bits() >> 1_u32) | words(1)).cast_signed().round_float()
                * singles(1.0 / 2_147_483_648.0);
            let k = exponent(uniform);
            let scaled = f32x8::from_bits(uniform.to_bits() - (k.cast_unsigned() << 23_u32));
            *radius = (ln_of_parts(k, scaled - singles(1.0)) * singles(-2.0)).sqrt();
        }
        for pair in pairs {
            let (radius, bits) = (pair[0], pair[1].to_bits());
            // An angle on the right half of the circle, mirrored by the lowest bit.
            let angle = bits.cast_signed().round_float() * singles(PI / 4_294_967_296.0);
            let a2 = angle * angle;
            let sin = angle * horner!(a2, 1.0 / 362880.0, -1.0 / 5040.0, 1.0 / 120.0, -1.0 / 6.0, 1.0);
            let cos = horner!(a2, -1.0 / 3628800.0, 1.0 / 40320.0, -1.0 / 720.0, 1.0 / 24.0, -0.5, 1.0);
            *pair = [radius * sin, f32x8::from_bits((radius * cos).to_bits() ^ (bits << 31_u32))];
        }
    }
}

/// Whether this machine's SIMD agrees with its scalar arithmetic. Some browsers offer SIMD and miscalculate.
pub fn are_sound() -> bool {
    (0..400).map(std::hint::black_box).all(|round| {
        let values: [f32; LANES] = std::array::from_fn(|lane| (round * 8 + lane as i32 - 300) as f32 / 512.0);
        let (singly, doubly) = (f32x8::from_array(values), f64x8::from_array(values.map(f64::from)));
        let logistic = doubly * (2.5 - doubly) / 3.0;
        let kept = (logistic.simd_gt(f64x8::ZERO) & logistic).to_array();
        let (grown, shrunk) = (exp_m1(singly).to_array(), ln_1p(singly).to_array());
        values.into_iter().map(f64::from).enumerate().all(|(lane, x)| {
            let is_near = |found: f32, wanted: f64| (f64::from(found) - wanted).abs() <= 1e-5 * wanted.abs();
            kept[lane] == (x * (2.5 - x) / 3.0).max(0.0)
                && is_near(grown[lane], libm::expm1(x))
                && is_near(shrunk[lane], libm::log1p(x))
        })
    })
}
