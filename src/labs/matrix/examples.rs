//! The built-in matrices.

use super::params::{Example, key};
use crate::{
    numeric::{dense::Matrix, random::Stream},
    scenario::Seed,
    text::rounded,
};

part! { BuiltIn { example, may_size, may_sd, may_connectance, seed: Seed } }

/// The names and the matrix of the example. Without names, species are numbered.
pub fn example(s: &BuiltIn) -> (Vec<String>, Matrix) {
    let root_6 = 6.0_f64.sqrt();
    let (names, rows): (Vec<String>, &[&[f64]]) = match s.example {
        Example::Jorgensen => (Vec::new(), &[&[2.0, -2.0, root_6], &[-2.0, 5.0, 3.0], &[root_6, -1.0, 1.0]]),
        Example::RockPaperScissors => (
            vec![tr!("Rock"), tr!("Paper"), tr!("Scissors")],
            &[&[-0.2, -1.0, 1.0], &[1.0, -0.2, -1.0], &[-1.0, 1.0, -0.2]],
        ),
        Example::Cycle => (
            vec![tr!("Soil"), tr!("Plants"), tr!("Grazers"), tr!("Detritus")],
            &[
                &[-0.6, 0.0, 0.0, 0.25],
                &[0.5, -0.8, 0.0, 0.0],
                &[0.0, 0.3, -0.9, 0.0],
                &[0.0, 0.5, 0.9, -0.25],
            ],
        ),
        Example::May => return (Vec::new(), may(s)),
        Example::Chain => (
            vec![tr!("Plant"), tr!("Grazer"), tr!("Hunter"), tr!("Top hunter")],
            &[
                &[-1.0, -2.0, 0.0, 0.0],
                &[0.2, -0.2, -1.5, 0.0],
                &[0.0, 0.1, -0.2, -1.0],
                &[0.0, 0.0, 0.1, -0.1],
            ],
        ),
    };
    (names, crate::numeric::dense::matrix(rows.len(), &|i, j| rows[i][j]))
}

/// −1 on the diagonal, and elsewhere zero or a normal draw. Rounded, to be legible in the grid.
fn may(s: &BuiltIn) -> Matrix {
    let (size, sd, connectance) = (s.may_size, s.may_sd, s.may_connectance);
    let mut stream = Stream::new(s.seed, &[size]);
    Matrix::from_fn(size, size, |i, j| {
        let (is_linked, link) = (stream.uniform() < connectance, sd * stream.normal());
        if i == j {
            -1.0
        } else if is_linked {
            rounded(link, 3) + 0.0
        } else {
            0.0
        }
    })
}
