//! Verdicts on matrices that are badly scaled, reducible, defective or on the edge.

use ecostab::{
    ecology::matrix::{
        Linear, Stability, Time,
        harte::{Index, Weighting, response},
    },
    numeric::{
        dense::{Matrix, matrix, shifted},
        random::Stream,
        spectrum::{Eigenvalue, abscissa, eigenvalues, radius},
    },
};
use proptest::prelude::*;

use crate::support::*;

fn linear(a: Matrix) -> Linear {
    Linear::new(a, Time::Continuous).unwrap()
}

fn as_text(a: &Matrix) -> String {
    Vec::from_iter(a.row_iter().map(|row| Vec::from_iter(row.iter().map(f64::to_string)).join(",")))
        .join("\n")
}

/// With a share of the links cut, so that many are reducible.
fn sparse(size: usize, seed: u64, connectance: f64) -> Matrix {
    let mut stream = Stream::new(seed, &[1]);
    random_matrix(size, seed)
        .map_with_location(|i, j, x| if i == j || stream.uniform() < connectance { x } else { 0.0 })
}

/// Units that span 13 orders of magnitude.
fn units(size: usize, seed: u64) -> Vec<f64> {
    let mut units = Vec::from_iter((0..size).map(|i| 10.0_f64.powf(13.0 * i as f64 / (size - 1) as f64)));
    Stream::new(seed, &[2]).shuffle(&mut units);
    units
}

fn in_units(a: &Matrix, units: &[f64]) -> Matrix {
    matrix(a.nrows(), &|i, j| a[(i, j)] * (units[i] / units[j]))
}

fn reordered(a: &Matrix, seed: u64) -> Matrix {
    let mut order = Vec::from_iter(0..a.nrows());
    Stream::new(seed, &[3]).shuffle(&mut order);
    matrix(a.nrows(), &|i, j| a[(order[i], order[j])])
}

/// The same dynamics, seen along random axes.
fn rotated(a: &Matrix, seed: u64) -> Matrix {
    let axes = random_matrix(a.nrows(), seed).qr().q();
    &axes * a * axes.transpose()
}

fn cascade(size: usize, own: f64) -> Matrix {
    matrix(size, &|i, j| if i == j { own } else { f64::from(u8::from(i == j + 1)) })
}

#[track_caller]
fn assert_same_spectrum(found: &[Eigenvalue], expected: &[Eigenvalue], tolerance: f64) {
    let mut left = found.to_vec();
    for [re, im] in expected {
        let near = left.iter().position(|value| (value[0] - re).hypot(value[1] - im) <= tolerance);
        left.swap_remove(near.unwrap_or_else(|| panic!("{re} + {im}i is not among {found:?}")));
    }
    assert!(left.is_empty());
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn nothing_depends_on_orientation_order_or_units(
        size in 2..16_usize, seed: u64, connectance in 0.1..1.3, margin in -0.01..0.01_f64, is_discrete: bool,
    ) {
        let a = sparse(size, seed, connectance);
        let values = eigenvalues(&a).unwrap();
        let (a, time) = match is_discrete {
            true => (&a * ((1.0 + margin) / radius(&values)), Time::Discrete),
            false => (shifted(&a, margin - abscissa(&values)), Time::Continuous),
        };
        let plain = Linear::new(a.clone(), time).unwrap();
        assert_eq!(plain.stability(), if margin < 0.0 { Stability::Stable } else { Stability::Unstable });
        let scaled = in_units(&a, &units(size, seed));
        for other in [a.transpose(), reordered(&a, seed), reordered(&scaled, seed).transpose(), scaled] {
            let other = Linear::new(other, time).unwrap();
            assert_same_spectrum(&other.eigenvalues(), &plain.eigenvalues(), 1e-10);
            assert_eq!(other.stability(), plain.stability());
            let complex = |system: &Linear| system.modes.iter().filter(|mode| mode.is_complex()).count();
            assert_eq!(complex(&other), complex(&plain));
        }
    }

    #[test]
    fn a_block_triangular_matrix_has_its_blocks_eigenvalues(size in 1..6_usize, copies in 2..6_usize, seed: u64) {
        // Equal blocks, strongly coupled, are the hardest case.
        let (block, coupling) = (random_matrix(size, seed), random_matrix(size * copies, !seed) * 1e3);
        let a = matrix(size * copies, &|i, j| match (i / size).cmp(&(j / size)) {
            std::cmp::Ordering::Equal => block[(i % size, j % size)],
            std::cmp::Ordering::Greater => coupling[(i, j)],
            std::cmp::Ordering::Less => 0.0,
        });
        let expected = Vec::from_iter(block.complex_eigenvalues().iter().map(|value| [value.re, value.im]));
        assert_same_spectrum(&linear(reordered(&a, seed)).eigenvalues(), &expected.repeat(copies), 1e-11);
    }

    #[test]
    fn hartes_index_and_response_do_not_depend_on_units(
        size in 2..12_usize, seed: u64, connectance in 0.1..1.3, is_discrete: bool,
    ) {
        let a = sparse(size, seed, connectance);
        let values = eigenvalues(&a).unwrap();
        let (a, time) = match is_discrete {
            true => (&a * (0.9 / radius(&values)), Time::Discrete),
            false => (shifted(&a, -0.1 - abscissa(&values)), Time::Continuous),
        };
        let (abundances, even) = (units(size, seed), Weighting::even(size));
        let [scaled, plain] = [in_units(&a, &abundances), a].map(|a| Linear::new(a, time).unwrap());
        let [found, expected] = [(&scaled, &abundances), (&plain, &even.abundances)]
            .map(|(system, x)| response(system, x, &even.species, 1.0, 6).remove(5));
        found.into_iter().zip(expected).for_each(|(found, expected)| assert_close(found, expected, 1e-8));
        let index = Index::new(&scaled, &Weighting { abundances, ..even.clone() }).unwrap().averaged();
        assert_ratio(index, Index::new(&plain, &even).unwrap().averaged(), 1e-8);
    }

    #[test]
    fn a_closed_system_is_never_called_stable_or_unstable(size in 2..25_usize, seed: u64) {
        let mut flows = sparse(size, seed, 0.6).abs();
        flows.fill_diagonal(0.0);
        let flows = matrix(size, &|i, j| if i == j { -flows.column(j).sum() } else { flows[(i, j)] });
        let a = random_matrix(size, seed);
        for a in [flows, &a - a.transpose()] {
            assert_eq!(linear(in_units(&a, &units(size, seed))).stability(), Stability::Neutral);
        }
        assert_eq!(Linear::new(a.qr().q(), Time::Discrete).unwrap().stability(), Stability::Neutral);
    }

    #[test]
    fn real_eigenvalues_are_never_called_complex(size in 2..25_usize, seed: u64) {
        let repeated = matrix(size, &|i, j| if i == j { -1.0 - (i % 2) as f64 } else { 0.0 });
        for a in [repeated, cascade(size, -0.1)] {
            let system = linear(in_units(&rotated(&a, seed), &units(size, seed)));
            assert!(!system.modes.iter().any(|mode| mode.is_complex()));
        }
    }

    #[test]
    fn a_hidden_cascade_never_gets_the_wrong_verdict(size in 2..40_usize, seed: u64, own in -0.5..0.5_f64) {
        let system = linear(rotated(&cascade(size, own), seed));
        let right = if own < 0.0 { Stability::Stable } else { Stability::Unstable };
        assert!([right, Stability::Undecidable].contains(&system.stability()));
        assert!(system.modes.iter().all(|mode| (mode.value[0] - own).hypot(mode.value[1]) <= mode.error));
    }
}

#[test]
fn a_long_cascade_is_stable_and_has_the_variance_of_its_series() {
    for size in [20, 40] {
        let results = run_on("lab=matrix", as_text(&cascade(size, -0.1)));
        assert_eq!((value(&results, "max_real"), value(&results, "stable")), (-0.1, 1.0));
        // A shock to species k arrives m species on as tᵐ e^(−t/10)/m!, so each pair (m, n) adds (m + n)!/(m! n! 0.2^(m + n + 1)).
        let overlap = |m: usize, n: usize| {
            (1..=m).map(|i| (n + i) as f64 / i as f64).product::<f64>() * 5.0_f64.powi((m + n + 1) as i32)
        };
        let pairs = (0..size).flat_map(|m| (0..size).map(move |n| (m, n)));
        let variance: f64 = pairs.map(|(m, n)| (size - m.max(n)) as f64 * overlap(m, n)).sum();
        assert_ratio(value(&results, "var_biomass"), variance, 1e-10);
        let index: f64 = (0..size).map(|m| (size - m) as f64 * overlap(m, m)).sum();
        assert_ratio(value(&results, "harte_inverse"), index / size as f64, 1e-10);
    }
    let filled = matrix(20, &|i, j| if i == j { -0.1 } else { f64::from(u8::from(i > j)) });
    assert_eq!(value(&run_on("lab=matrix", as_text(&filled)), "max_real"), -0.1);
}

#[test]
fn a_long_food_chain_has_its_known_eigenvalues() {
    // A tridiagonal Toeplitz matrix has a + 2√(bc) cos(kπ/(n + 1)).
    let size = 60;
    let chain = matrix(size, &|i, j| {
        [(0, -0.01), (1, -1.0), (-1, 0.01)]
            .iter()
            .find(|(gap, _)| j as i32 - i as i32 == *gap)
            .map_or(0.0, |link| link.1)
    });
    let expected = (1..=size).map(|k| [-0.01, 0.2 * (k as f64 * std::f64::consts::PI / 61.0).cos()]);
    let system = linear(reordered(&chain, 1));
    assert_same_spectrum(&system.eigenvalues(), &Vec::from_iter(expected), 1e-12);
    assert!(system.is_stable());
}

#[test]
fn the_page_gives_each_verdict_in_words() {
    for (keys, id, expected) in [
        ("m=-1,0,0;0.3,-1,0;0.2,0.5,-1", "eigenvalues", "All 3 are real"),
        ("m=-1,1;-1,-3", "eigenvalues", "All 2 are real"),
        ("m=-1,1e-9;-1e-9,-1", "eigenvalues", "2 of 2 are complex"),
        ("m=-0.5,0;0,0.2&kind=discrete", "eigenvalues", "change sign at each step"),
        ("m=-1,-1e-13;1e12,-0.5", "stability", "Verdict: Stable"),
        ("m=-1,-1e-13;1e12,-0.5", "stability", "Largest real part: −0.75"),
        ("m=-1e-20,0;5,-1", "stability", "Verdict: Stable"),
        (
            "m=-0.3,0.1,0.7;0.1,-0.3,0.1;0.2,0.2,-0.8",
            "stability",
            "Verdict: Neutral. To within rounding error",
        ),
        ("m=-0.3,0.1,0.2;0.1,-0.3,0.2;0.2,0.2,-0.4", "stability", "Reactivity: 0. Not positive"),
        ("m=-1e20,1;1,-1", "stability", "Verdict: Cannot tell"),
        ("m=1,0,0;0,1,0;0.7,0.3,1&kind=competition", "stability", "Verdict: Neutral"),
        ("m=1,5e-17;5e15,1&k=1,1e16&kind=competition", "stability", "Largest real part: −0.3333"),
        ("m=-0.1,-0.1;0.1,-0.3&view=jorgensen", "variances", "var(λ): 0. "),
    ] {
        assert_has(&words(&page(&format!("lab=matrix&{keys}")), id), expected);
    }
    assert_has(
        &words(&page("lab=diversity&view=community&traits=1,2&competition=0"), "eigenvalues"),
        "on the circle",
    );
    let unknown = run_on("lab=matrix", as_text(&rotated(&cascade(20, -0.1), 1)));
    assert!(says(&unknown, "Rounding cannot tell"));
    assert!(["stable", "return_time", "var_biomass"].iter().all(|name| unknown.summary[*name].is_none()));
}
