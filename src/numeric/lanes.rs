//! `exp`, `ln` and normal draws, eight at a time.
//!
//! Written from additions, multiplications and bit operations alone, so that the values are the
//! same on every platform and do not move with a library's version.

use std::f64::consts::{LN_2, LOG2_E};

use wide::{f32x8, f64x8, i32x8, u32x8, u64x8};

use super::random::Stream;

pub const LANES: usize = 8;

/// The same value in every lane. In a build optimised for size, `wide`'s own `splat`, like any
/// array of more than four equal values, is a loop through memory that slows a kernel severalfold.
macro_rules! splat {
    (f64x8, $value:expr) => { splat!(f64x8 of f64, $value) };
    (f32x8, $value:expr) => { splat!(f32x8 of f32, $value) };
    (u64x8, $value:expr) => { splat!(u64x8 of u64, $value) };
    (u32x8, $value:expr) => { splat!(u32x8 of u32, $value) };
    (i32x8, $value:expr) => { splat!(i32x8 of i32, $value) };
    ($vector:ident of $lane:ty, $value:expr) => {{
        let x: $lane = $value;
        bytemuck::cast::<_, $vector>([[x, x, x, x], [x, x, x, x]])
    }};
}

/// `x` in every lane.
#[inline(always)]
pub fn all(x: f64) -> f64x8 {
    splat!(f64x8, x)
}

/// Evaluates a polynomial, highest power first.
macro_rules! horner {
    ($vector:ident, $x:expr, $first:expr $(, $rest:expr)+) => {{
        let sum = splat!($vector, $first);
        $(let sum = sum * $x + splat!($vector, $rest);)+
        sum
    }};
}

/// Adding this rounds to a whole number and leaves that number in the low bits.
const ROUNDER: f64 = 1.5 * (1_u64 << 52) as f64;

/// eˣ to 13 digits, with x held within ±700.
#[inline(always)]
pub fn exp(x: f64x8) -> f64x8 {
    let x = x.fast_max(all(-700.0)).fast_min(all(700.0));
    let shifted = x * all(LOG2_E) + all(ROUNDER);
    let r = x - (shifted - all(ROUNDER)) * all(LN_2);
    // Taylor's series, in even and odd halves to shorten the chain of dependent operations.
    let r2 = r * r;
    let even = horner!(f64x8, r2, 1.0 / 3628800.0, 1.0 / 40320.0, 1.0 / 720.0, 1.0 / 24.0, 0.5, 1.0);
    let odd = horner!(f64x8, r2, 1.0 / 362880.0, 1.0 / 5040.0, 1.0 / 120.0, 1.0 / 6.0, 1.0);
    f64x8::from_bits((even + odd * r).to_bits() + (shifted.to_bits() << 52_u32))
}

/// ln x to 13 digits, for a positive x.
#[inline(always)]
pub fn ln(x: f64x8) -> f64x8 {
    // x = 2ᵉ m with m between √½ and √2, and ln m = 2 artanh((m − 1)/(m + 1)).
    let (one, root_half) = (1.0_f64.to_bits(), std::f64::consts::FRAC_1_SQRT_2.to_bits());
    let bits = x.to_bits() + splat!(u64x8, one - root_half);
    let exponent =
        f64x8::from_bits((bits >> 52_u32) + splat!(u64x8, ROUNDER.to_bits())) - all(ROUNDER + 1023.0);
    let m = f64x8::from_bits((bits & splat!(u64x8, (1 << 52) - 1)) + splat!(u64x8, root_half));
    let s = (m - f64x8::ONE) / (m + f64x8::ONE);
    let s2 = s * s;
    let series =
        horner!(f64x8, s2, 2.0 / 15.0, 2.0 / 13.0, 2.0 / 11.0, 2.0 / 9.0, 2.0 / 7.0, 0.4, 2.0 / 3.0, 2.0);
    exponent * all(LN_2) + s * series
}

/// Eight independent sources of standard normal numbers: xoshiro128++ (Blackman and Vigna 2021)
/// through the Box–Muller transform in single precision, which reaches 6.6 standard deviations.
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

    #[inline(always)]
    fn radius(&mut self) -> f32x8 {
        let uniform = ((self.bits() >> 1_u32) | splat!(u32x8, 1)).cast_signed().round_float();
        let (one, root_half) = (1.0_f32.to_bits(), std::f32::consts::FRAC_1_SQRT_2.to_bits());
        let bits = uniform.to_bits() + splat!(u32x8, one - root_half);
        let halvings = (splat!(i32x8, 127 + 31) - (bits >> 23_u32).cast_signed()).round_float();
        let m = f32x8::from_bits((bits & splat!(u32x8, (1 << 23) - 1)) + splat!(u32x8, root_half));
        let s = (m - f32x8::ONE) / (m + f32x8::ONE);
        let series = horner!(f32x8, s * s, 4.0 / 7.0, 0.8, 4.0 / 3.0, 4.0);
        (halvings * splat!(f32x8, 2.0 * std::f32::consts::LN_2) - s * series).sqrt()
    }

    /// Fills `pairs` with draws.
    #[inline(never)]
    pub fn fill(&mut self, pairs: &mut [[f64x8; 2]]) {
        let mut source = *self;
        for pair in pairs {
            let (radius, bits) = (source.radius(), source.bits());
            // An angle on the right half of the circle, mirrored by the lowest bit.
            let angle =
                bits.cast_signed().round_float() * splat!(f32x8, std::f32::consts::PI / 4_294_967_296.0);
            let a2 = angle * angle;
            let sin = angle
                * horner!(
                    f32x8,
                    a2,
                    -1.0 / 39916800.0,
                    1.0 / 362880.0,
                    -1.0 / 5040.0,
                    1.0 / 120.0,
                    -1.0 / 6.0,
                    1.0
                );
            let cos =
                horner!(f32x8, a2, -1.0 / 3628800.0, 1.0 / 40320.0, -1.0 / 720.0, 1.0 / 24.0, -0.5, 1.0);
            *pair =
                [widen(radius * sin), widen(f32x8::from_bits((radius * cos).to_bits() ^ (bits << 31_u32)))];
        }
        *self = source;
    }
}

#[inline(always)]
fn widen(narrow: f32x8) -> f64x8 {
    let [a, b, c, d, e, f, g, h] = narrow.to_array();
    f64x8::from_array([a.into(), b.into(), c.into(), d.into(), e.into(), f.into(), g.into(), h.into()])
}
