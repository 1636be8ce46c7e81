use ecostab::{
    ecology::matrix::{
        Entries, Linear, Time,
        harte::{self, Index, Weighting},
        jorgensen::{Sums, epv, epv_standard_error, known_pairs, pair_sampling_error},
        transit::round_trip,
    },
    numeric::{
        dense::{Matrix, matrix, shifted},
        random::Stream,
        spectrum::{abscissa, eigenvalues},
        statistics::{mean, variance},
    },
};
use proptest::prelude::*;

use crate::support::*;

fn stable(size: usize, seed: u64, margin: f64) -> Linear {
    let a = random_matrix(size, seed);
    Linear::new(shifted(&a, -abscissa(&eigenvalues(&a).unwrap()) - margin), Time::Continuous).unwrap()
}

/// The mean of λ² less the square of the mean, from the eigenvalues themselves.
fn variance_of_eigenvalues(a: &Matrix) -> f64 {
    let values = eigenvalues(a).unwrap();
    mean(&Vec::from_iter(values.iter().map(|[re, im]| re * re - im * im)))
        - (a.trace() / a.nrows() as f64).powi(2)
}

#[test]
fn every_reference_row_holds() {
    for row in reference("matrix") {
        let list = |key: &str| {
            row.given
                .get(key)
                .map_or(String::new(), |value| value.to_string().replace("],[", "\n").replace(['[', ']'], ""))
        };
        let results = run_on(&format!("lab=matrix&abundances={}", list("abundances")), list("a"));
        for name in ["size", "max_real", "var_eigen", "epv", "reactivity", "harte_inverse", "harte_bound"] {
            match row.expect.contains_key(name) {
                true => assert_close(value(&results, name), row.expected(name), 1e-9),
                false => assert_eq!(results.summary[name], None, "{name}{}", row.keys()),
            }
        }
    }
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn hartes_bound_holds(size in 2..12_usize, seed: u64, margin in 0.01..2.0, discount in 0.0..1.0) {
        let system = stable(size, seed, margin);
        let abundances = random_matrix(size, !seed).column(0).iter().map(|x| 10.0_f64.powf(3.0 * x)).collect();
        let index = Index::new(&system, &Weighting { abundances, discount, ..Weighting::even(size) }).unwrap();
        let from_eigenvalues = harte::equation_15(&system, discount);
        assert!(index.averaged() >= from_eigenvalues && from_eigenvalues >= harte::bound(&system, discount) * (1.0 - 1e-12));
    }

    #[test]
    fn equation_15_is_exact_for_symmetric_interactions(size in 2..12_usize, seed: u64) {
        let a = random_matrix(size, seed);
        let system = Linear::new(shifted(&(&a + a.transpose()), -2.0 * size as f64), Time::Continuous).unwrap();
        assert_ratio(Index::new(&system, &Weighting::even(size)).unwrap().averaged(), harte::equation_15(&system, 0.0), 1e-12);
    }

    #[test]
    fn the_index_is_the_integral_of_the_response(size in 2..6_usize, seed: u64, discount in 0.0..1.0_f64) {
        let (system, random) = (stable(size, seed, 0.5), random_matrix(size, !seed));
        let (abundances, species) = (Vec::from_iter(random.column(0).iter().map(|x| x.exp())), Vec::from_iter(random.row(0).iter().map(|x| x + 1.0)));
        let disturbance = Vec::from_iter(random.column(1).iter().copied());
        let states = harte::response(&system, &abundances, &disturbance, 0.005, 8001);
        let simpson = states.iter().enumerate().map(|(k, y)| {
            let weight = if k == 0 { 1.0 } else { 2.0 + 2.0 * (k % 2) as f64 } * 0.005 / 3.0;
            weight * (-discount * 0.005 * k as f64).exp() * y.iter().zip(&species).map(|(y, eta)| eta * y * y).sum::<f64>()
        });
        let integral = simpson.sum::<f64>() / size as f64;
        assert_ratio(Index::new(&system, &Weighting { abundances, species, discount }).unwrap().of(&disturbance), integral, 1e-6);
    }

    #[test]
    fn both_variance_identities_hold(size in 2..12_usize, seed: u64) {
        let a = random_matrix(size, seed);
        assert_close(Sums::of_all(&a).eigenvalue_variance().total(), variance_of_eigenvalues(&a), 1e-10);
        let pairs = (0..size).flat_map(|i| (0..i).map(move |j| [i, j]));
        let pairwise = mean(&Vec::from_iter(pairs.map(|ends| variance_of_eigenvalues(&matrix(2, &|i, j| a[(ends[i], ends[j])])))));
        assert_close(epv(&known_pairs(&Entries::from(&a))).total(), pairwise, 1e-10);
        assert_close(Sums::of_all(&a).epv(), pairwise, 1e-10);
        let without_first = Sums::of_all(&a).changed(&a, 0, 1..size, -1.0).eigenvalue_variance().total();
        assert_close(without_first, variance_of_eigenvalues(&a.remove_row(0).remove_column(0)), 1e-10);
    }
}

#[test]
fn equation_15_is_exact_for_a_diagonal_matrix_but_not_a_triangular_one() {
    let [diagonal, triangular] = ["-1,0;0,-2", "-1,0;1,-2"].map(|m| run(&format!("lab=matrix&m={m}")));
    assert_close(value(&diagonal, "harte_eq15"), value(&diagonal, "harte_inverse"), 1e-12);
    assert_close(value(&triangular, "harte_eq15"), 3.0 / 8.0, 1e-12);
    assert_close(value(&triangular, "harte_inverse"), 5.0 / 12.0, 1e-12);
}

#[test]
fn dispersion_and_connectance_each_raise_the_index() {
    let index = column(&run("lab=matrix&view=dispersion"), "experiment", "harte_inverse");
    assert_close(index[0], 0.5, 1e-12);
    assert!(index.chunks(7).all(|line| line.is_sorted()));
    assert!((7..35).all(|point| index[point] > index[point - 7]));
}

#[test]
fn the_worked_example_splits_as_the_paper_does() {
    let results = run("lab=matrix&example=jorgensen");
    for (name, expected) in [
        ("var_eigen", 68.0 / 9.0),
        ("var_eigen_intra", 26.0 / 9.0),
        ("epv_intra", 6.5 / 3.0),
        ("epv_inter", 7.0 / 3.0),
        ("epv_se", 0.0),
    ] {
        assert_close(value(&results, name), expected, 1e-12);
    }
}

#[test]
fn an_incomplete_matrix_gives_epv_alone() {
    let results = run_on("lab=matrix", "2,-2,NA\n-2,5,3\n,-1,1");
    assert_close(value(&results, "epv"), (6.25 + 1.0) / 2.0, 1e-12);
    assert_close(value(&results, "epv_se"), (variance(&[6.25, 1.0]) / 2.0 / 3.0).sqrt(), 1e-12);
    assert!(
        ["max_real", "var_eigen", "reactivity", "harte_inverse"]
            .iter()
            .all(|name| results.summary[*name].is_none())
    );
    assert!(results.notices.iter().any(|notice| notice.contains("need the whole matrix")));
}

#[test]
fn the_standard_error_is_the_spread_of_sampled_estimates() {
    let (mut pairs, mut stream) = (known_pairs(&Entries::from(&random_matrix(10, 5))), Stream::new(1, &[]));
    let predicted = pair_sampling_error(&pairs, 45)(15);
    let estimates = (0..4000).map(|_| {
        stream.shuffle(&mut pairs);
        epv(&pairs[..15]).total()
    });
    assert_ratio(variance(&Vec::from_iter(estimates)).sqrt(), predicted, 0.04);
}

#[test]
fn a_round_trip_through_two_equal_compartments_has_a_gamma_distribution() {
    let trip =
        round_trip(&matrix(3, &|i, j| [[-4.0, 0.0, 1.0], [1.0, -1.0, 0.0], [0.0, 1.0, -1.0]][i][j]), 0)
            .unwrap();
    assert_close(trip.probability, 0.25, 1e-8);
    assert_close(trip.mean, 2.0, 1e-7);
    // The entropy of Gamma(2, 1) is 1 plus Euler's constant.
    assert_close(trip.entropy, 1.577_215_66, 1e-4);
    assert!(round_trip(&matrix(2, &|i, j| [[-1.0, 0.0], [1.0, -1.0]][i][j]), 0).is_none());
    assert_eq!(run("lab=matrix&view=harte&example=rps").summary["transit_diversity"], None);
}

#[test]
fn the_pair_labs_community_has_the_same_variance_here() {
    let pair = run("a12=0.4&a21=0.3&r1=0.5&r2=1.4&k1=80&k2=150&var=8&rho=0.6&grid=2");
    let here = run(
        "lab=matrix&kind=discrete&var=8&rho=0.6&from=a12%3D0.4%26a21%3D0.3%26r1%3D0.5%26r2%3D1.4%26k1%3D80%26k2%3D150",
    );
    for name in ["var_biomass", "cv_biomass", "spectral_radius"] {
        assert_ratio(value(&here, name), value(&pair, name), 1e-10);
    }
}

#[test]
fn another_labs_shocks_come_with_its_community() {
    let here = |from: &str| {
        value(&run(&format!("lab=matrix&kind=discrete&from={}", from.replace('&', "%26"))), "var_biomass")
    };
    let (pair, diversity) =
        ("a12=0.2&noise=k&var=25&kappa=0.6&grid=2", "lab=diversity&view=community&one_rho=0.5&kappa=-0.3");
    assert_ratio(here(pair), value(&run(pair), "var_biomass"), 1e-10);
    assert_ratio(here(diversity), value(&run(diversity), "stability_exact").powi(-2), 1e-10);
}

#[test]
fn competition_coefficients_give_the_equilibrium_and_its_jacobian() {
    let results = run("lab=matrix&kind=competition&m=1,0.5;0.5,1&r=2&k=30");
    assert_eq!(column(&results, "species", "equilibrium"), [20.0, 20.0]);
    assert_close(value(&results, "max_real"), -2.0 / 3.0, 1e-12);
    // The total decays at the rate r, and takes shocks of variance 2σ².
    assert_close(value(&results, "var_biomass"), 2.0 / (2.0 * 2.0), 1e-12);
    let there = run("lab=coexistence&view=community&size=7&one_hi=0.4");
    let here = run("lab=matrix&kind=competition&from=lab%3Dcoexistence%26size%3D7%26one_hi%3D0.4");
    assert_close(value(&here, "max_real"), value(&there, "max_real"), 1e-12);
}

#[test]
fn transposing_negating_and_a_suspect_diagonal() {
    assert_eq!(
        run("lab=matrix&m=1,-1;0,2&negate=1&transpose=1&abundances=10,2").summary,
        run("lab=matrix&m=-1,0;1,-2&abundances=10,2").summary
    );
    assert!(run("lab=matrix&m=1,0.5;0.2,1").notices[0].contains("competition coefficients"));
    assert!(run("lab=matrix&kind=discrete&m=-1,0.5;0.2,-3").notices[0].contains("continuous-time"));
    assert!(refusal("lab=matrix&abundances=1,2").starts_with("abundances: 2 values were given for 4"));
}

#[test]
fn equation_15_takes_only_the_real_parts() {
    assert_close(value(&run("lab=matrix"), "harte_eq15"), 1.34, 0.004);
    // Dispersion that is all imaginary costs nothing.
    let spiral = run("lab=matrix&m=-1,5;-5,-1");
    assert_close(value(&spiral, "dispersion"), 25.0, 1e-12);
    for name in ["harte_eq15", "harte_inverse", "harte_bound"] {
        assert_close(value(&spiral, name), 0.5, 1e-12);
    }
    // No dispersion at all, and still five times the bound.
    let pathway = run("lab=matrix&m=-1,0;4,-1");
    assert_eq!((value(&pathway, "dispersion"), value(&pathway, "harte_bound")), (0.0, 0.5));
    assert_close(value(&pathway, "harte_inverse"), 2.5, 1e-12);
}

/// The share of matrices for which EPV ± 1.96 SE holds the whole matrix's EPV, and the ratio of the
/// root mean squares of SE and of the true error.
fn epv_coverage(size: usize, hide: &dyn Fn(&mut Matrix, &mut Stream)) -> (f64, f64) {
    let (mut covered, mut stated, mut actual) = (0, 0.0, 0.0);
    for seed in 0..2000 {
        let mut a = random_matrix(size, seed);
        a.set_diagonal(&(a.diagonal() * 2.0).add_scalar(-3.0));
        let whole = epv(&known_pairs(&Entries::from(&a))).total();
        hide(&mut a, &mut Stream::new(seed, &[1]));
        let cells = a.transpose().iter().map(|&cell| (!cell.is_nan()).then_some(cell)).collect();
        let a = Entries::new(a.nrows(), cells);
        let pairs = known_pairs(&a);
        let (miss, error) = (epv(&pairs).total() - whole, epv_standard_error(&a, &pairs));
        covered += usize::from(miss.abs() <= 1.96 * error);
        (stated, actual) = (stated + error * error, actual + miss * miss);
    }
    (covered as f64 / 2000.0, (stated / actual).sqrt())
}

#[test]
fn the_standard_error_allows_for_missing_self_effects() {
    for (size, missing) in [(5, 1), (6, 2), (10, 1), (10, 3), (10, 5), (20, 6)] {
        let (coverage, ratio) = epv_coverage(size, &|a, _| (0..missing).for_each(|i| a[(i, i)] = f64::NAN));
        println!("{size} species, {missing} self-effects missing: coverage {coverage}, SE ratio {ratio}");
        assert!((0.95..1.3).contains(&ratio), "{size}, {missing}: {ratio}");
        assert!((0.8..0.95).contains(&coverage), "{size}, {missing}: {coverage}");
    }
    let link = "lab=matrix&m=NA,1,2,1;1,-2,1,0;0,1,-1,3;1,2,0,-4";
    assert!(says(&run(link), "With self-effects missing"));
}

#[test]
fn the_standard_error_covers_as_stated_for_missing_pairs() {
    for (size, missing, least) in
        [(4, 2, 0.85), (5, 5, 0.85), (6, 3, 0.85), (10, 2, 0.93), (10, 15, 0.92), (20, 100, 0.93)]
    {
        let hide = |a: &mut Matrix, stream: &mut Stream| {
            let mut cells = Vec::from_iter((0..size).flat_map(|i| (0..i).map(move |j| (i, j))));
            stream.shuffle(&mut cells);
            cells[..missing].iter().for_each(|&cell| a[cell] = f64::NAN);
        };
        let (coverage, ratio) = epv_coverage(size, &hide);
        println!("{size} species, {missing} pairs missing: coverage {coverage}, SE ratio {ratio}");
        assert!(coverage >= least && (ratio - 1.0).abs() < 0.06, "{size}, {missing}: {coverage}, {ratio}");
    }
}
