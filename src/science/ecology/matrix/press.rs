//! Where a lasting input to one species moves all of them (Bender, Case and Gilpin 1984).

use super::Time;
use crate::numeric::{
    balance::Balanced,
    dense::{Matrix, matrix, product, shifted},
};

/// The change in each row's rate of growth with each column: A, or in discrete time A − I.
pub fn direct_effects(a: &Matrix, time: Time) -> Matrix {
    if time == Time::Discrete { shifted(a, -1.0) } else { a.clone() }
}

/// Gives `row` a column of its own, moving other rows along if it must (Kuhn 1955).
fn seat(effects: &Matrix, row: usize, owners: &mut [Option<usize>], is_tried: &mut [bool]) -> bool {
    for column in 0..owners.len() {
        if effects[(row, column)] != 0.0 && !std::mem::replace(&mut is_tried[column], true) {
            let owner = owners[column];
            if owner.is_none_or(|owner| seat(effects, owner, owners, is_tried)) {
                owners[column] = Some(row);
                return true;
            }
        }
    }
    false
}

/// Whether each row can respond at all to a press on each column, column after column.
/// `None` if any matrix with these zeros is singular.
///
/// Without self-limitation, a chain of links is not enough: a prey that a predator holds fixed does not respond.
pub fn can_respond(effects: &Matrix) -> Option<Vec<bool>> {
    let size = effects.nrows();
    let mut owners = vec![None; size];
    (0..size).all(|row| seat(effects, row, &mut owners, &mut vec![false; size])).then_some(())?;
    // The equation that fixes each species, and then all the species that each one hangs on.
    let equations = Vec::from_iter(owners.into_iter().flatten());
    let mut responds = vec![false; size * size];
    for (first, &pressed) in equations.iter().enumerate() {
        let (reached, mut open) = (&mut responds[pressed * size..][..size], vec![first]);
        reached[first] = true;
        while let Some(cause) = open.pop() {
            for (species, &equation) in equations.iter().enumerate() {
                if effects[(equation, cause)] != 0.0 && !std::mem::replace(&mut reached[species], true) {
                    open.push(species);
                }
            }
        }
    }
    Some(responds)
}

/// Each row's response to a unit input to each column: minus the inverse of the direct `effects`.
/// `None` if that is singular. A response that is only rounding error is 0.
pub fn responses(effects: &Matrix) -> Option<Matrix> {
    let size = effects.nrows();
    let possible = can_respond(effects)?;
    let inverse = Balanced::new(effects).divide(&matrix(size, &|i, j| f64::from(i == j)))?;
    let sizes = |of: &Matrix| matrix(size, &|i, j| of[(i, j)].abs());
    // What a relative change in every entry does to each response (Skeel 1979).
    let sensitivity = product(&sizes(&inverse), &product(&sizes(effects), &sizes(&inverse)));
    let is_real = |i: usize, j: usize| {
        possible[j * size + i] && inverse[(i, j)].abs() > 4.0 * f64::EPSILON * sensitivity[(i, j)]
    };
    let responses = matrix(size, &|i, j| if is_real(i, j) { -inverse[(i, j)] } else { 0.0 });
    let is_known =
        inverse.iter().all(|entry| entry.is_finite()) && responses.iter().any(|&entry| entry != 0.0);
    is_known.then_some(responses)
}
