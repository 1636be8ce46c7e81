//! One substep of continuous time, by the linearly implicit midpoint rule.
//!
//! ΔN = (I − hJ/2)⁻¹ (h f(N) + σ ΔW), with J the Jacobian at N. For a linear system this has exactly the
//! stationary covariance of the equation, at any h. It also stays stable where an explicit rule would
//! not: under strong mutualism, or far above K.

use wide::f64x2;

use super::noise::Conditions;
use crate::numeric::lanes::twofold;

/// Bounds the matrix away from singular, which only explosive growth can make it.
const LEAST: f64 = 0.25;

/// The abundances after one substep. Zero stays zero.
#[inline(always)]
pub fn midpoint(n: [f64x2; 2], alpha: [f64x2; 2], now: &[Conditions; 2]) -> [f64x2; 2] {
    let half = twofold(0.5);
    // Row i of I − hJ/2, and of the right-hand side.
    let row = |i: usize| {
        let crowding = twofold(now[i].crowding);
        let growth = twofold(now[i].growth - 1.0) - crowding * (n[i] + alpha[i] * n[1 - i]);
        let own = (f64x2::ONE + half * (crowding * n[i] - growth)).fast_max(twofold(LEAST));
        let change = n[i].simd_gt(f64x2::ZERO) & (n[i] * growth + twofold(now[i].shock));
        (own, half * crowding * alpha[i] * n[i], change)
    };
    let ((own_1, cross_1, change_1), (own_2, cross_2, change_2)) = (row(0), row(1));
    let scale = f64x2::ONE / (own_1 * own_2 - cross_1 * cross_2).fast_max(twofold(LEAST));
    [
        n[0] + (own_2 * change_1 - cross_1 * change_2) * scale,
        n[1] + (own_1 * change_2 - cross_2 * change_1) * scale,
    ]
}
