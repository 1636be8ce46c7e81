use ecostab::numeric::{
    dense::{Matrix, matrix, product, shifted},
    factors::{Lu, has_positive_symmetric_part},
    lanes::{Normals, exp_m1, ln_1p, singles},
    lyapunov,
    random::Stream,
    spectrum::{abscissa, eigenvalues, is_radius_below, radius},
    statistics::{covariance, mean, variance},
};
use proptest::prelude::*;
use wide::f32x8;

use crate::support::*;

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn the_dense_kernels_agree_with_nalgebra(size in 1..45_usize, seed: u64, lift in 0.0..8.0) {
        let (a, b) = (random_matrix(size, seed), random_matrix(size, !seed));
        assert!((product(&a, &b) - &a * &b).amax() < 1e-12);
        let expected = a.clone().lu().solve(&b).unwrap();
        assert!((Lu::new(&a).unwrap().divide(&b) - &expected).amax() < 1e-8 * expected.amax());
        let lifted = shifted(&a, lift);
        assert_eq!(has_positive_symmetric_part(&lifted), (&lifted + lifted.transpose()).cholesky().is_some());
    }

    #[test]
    fn eigenvalues_have_the_trace_and_determinant_of_their_matrix(size in 1..30_usize, seed: u64) {
        let a = random_matrix(size, seed);
        let values = eigenvalues(&a).unwrap();
        assert_close(values.iter().map(|value| value[0]).sum(), a.trace(), 1e-10);
        assert_ratio(values.iter().map(|[re, im]| re.hypot(*im)).product(), a.determinant().abs(), 1e-8);
    }

    #[test]
    fn the_quick_test_of_the_radius_agrees_with_eigenvalues(size in 1..14_usize, seed: u64, factor in 0.9..1.1) {
        let a = random_matrix(size, seed);
        assert_eq!(is_radius_below(&a, factor * radius(&eigenvalues(&a).unwrap())), factor > 1.0);
    }

    #[test]
    fn lyapunov_solutions_satisfy_their_equations(size in 1..14_usize, seed: u64, margin in 0.001..0.9) {
        let (a, root) = (random_matrix(size, seed), random_matrix(size, !seed));
        let (values, noise) = (eigenvalues(&a).unwrap(), &root * root.transpose());
        let j = &a * ((1.0 - margin) / radius(&values));
        let v = lyapunov::discrete(&j, &noise).unwrap();
        assert!((&j * &v * j.transpose() + &noise - &v).amax() < 1e-10 * v.amax());
        assert!(lyapunov::discrete(&(&a * (1.01 / radius(&values))), &noise).is_none());
        let b = shifted(&a, -abscissa(&values) - margin);
        let p = lyapunov::continuous(&b, &noise, 1.0).unwrap();
        assert!((&b * &p + &p * b.transpose() + &noise).amax() < 1e-9 * p.amax());
    }

    #[test]
    fn exp_and_ln_keep_their_digits_at_every_scale(power in -25.0..0.7_f32, is_negative: bool) {
        let x = 10.0_f32.powf(power) * if is_negative { -1.0 } else { 1.0 };
        assert_ratio(exp_m1(singles(x)).as_array()[3].into(), f64::from(x).exp_m1(), 1e-6);
        let x = x.exp_m1();
        assert_ratio(ln_1p(singles(x)).as_array()[5].into(), f64::from(x).ln_1p(), 1e-6);
    }
}

#[test]
fn eigenvalues_converge_on_the_matrices_that_defeat_a_plain_solver() {
    for size in [12, 30, 150] {
        let values = eigenvalues(&matrix(size, &|i, j| if i == j { 1.0 } else { 0.5 })).unwrap();
        assert_close(abscissa(&values), 0.5 + 0.5 * size as f64, 1e-12);
        assert_eq!(values.iter().filter(|[re, im]| (re - 0.5).hypot(*im) < 1e-10).count(), size - 1);
    }
    for size in (2..40).chain([150]) {
        let values = eigenvalues(&matrix(size, &|i, j| f64::from(u8::from(i == (j + 1) % size)))).unwrap();
        assert!(values.iter().all(|[re, im]| (re.hypot(*im) - 1.0).abs() < 1e-10));
    }
    assert_eq!(eigenvalues(&Matrix::zeros(3, 3)).unwrap(), [[0.0; 2]; 3]);
    assert_eq!(eigenvalues(&matrix(2, &|_, _| f64::NAN)), None);
}

#[test]
fn a_singular_matrix_has_no_lu() {
    assert!(Lu::new(&matrix(5, &|_, _| 1.0)).is_none());
    assert!(Lu::new(&matrix(3, &|i, j| 0.1 * (3 * i + j + 1) as f64)).is_none());
}

#[test]
fn lane_normals_are_standard_and_independent() {
    let mut pairs = vec![[f32x8::ZERO; 2]; 100_000];
    Normals::new(std::array::from_fn(|lane| Stream::new(1, &[lane]))).fill(&mut pairs);
    let all: Vec<f64> =
        pairs.as_flattened().iter().flat_map(|lanes| lanes.to_array().map(f64::from)).collect();
    assert_close(mean(&all), 0.0, 0.003);
    assert_close(variance(&all), 1.0, 0.004);
    // Φ at −3, −1, 0.5 and 2.
    for (x, share) in [(-3.0, 0.001_349_9), (-1.0, 0.158_655_3), (0.5, 0.691_462_5), (2.0, 0.977_249_9_f64)] {
        let found = all.iter().filter(|&&z| z < x).count() as f64 / all.len() as f64;
        assert_close(found, share, 4.0 * (share * (1.0 - share) / all.len() as f64).sqrt());
    }
    let squares: Vec<f64> = all.iter().map(|z| z * z).collect();
    for lag in [1, 8, 16] {
        assert_close(covariance(&all[lag..], &all[..all.len() - lag]), 0.0, 0.003);
        assert_close(covariance(&squares[lag..], &squares[..all.len() - lag]), 0.0, 0.007);
    }
}
