use ecostab::{
    ecology::coexistence::*,
    numeric::{
        dense::{Matrix, matrix},
        spectrum::abscissa,
        statistics::{covariance, mean, variance, wilson_interval},
    },
};
use proptest::prelude::*;

use crate::support::*;

const PLAIN: Ensemble = Ensemble {
    distribution: Distribution::Uniform,
    interval: [0.0, 1.0],
    structure: Structure::Random,
    symmetry: 0.0,
};
const STRUCTURES: [Structure; 4] =
    [Structure::Random, Structure::Hierarchy, Structure::Shuffled, Structure::TradeOff];

fn probabilities(keys: &str) -> Vec<f64> {
    column(&run(&format!("lab=coexistence&{keys}")), "main", "p")
}

#[test]
fn every_reference_row_holds_within_sampling_error() {
    for row in reference("coexistence") {
        let (results, expected) = (run(&format!("lab=coexistence{}", row.keys())), row.expected("p"));
        assert_close(
            column(&results, "main", "p")[0],
            expected,
            4.0 * (2.0 * expected * (1.0 - expected) / 10_000.0).sqrt(),
        );
        let approximate = column(&results, "main", "p_approximate")[0];
        assert!(approximate.is_nan() || (approximate - expected).abs() < 0.02, "{}", row.keys());
    }
}

#[test]
fn the_approximation_is_offered_only_where_it_is_valid() {
    let weak = Ensemble { interval: [0.0, 0.1], ..PLAIN };
    assert_close(weak.approximate_probability(150).unwrap(), 0.4022, 0.02);
    assert_eq!(PLAIN.approximate_probability(5), None);
    assert_eq!(Ensemble { structure: Structure::Hierarchy, ..weak }.approximate_probability(10), None);
}

#[test]
fn figure_4_has_the_published_order() {
    let p = probabilities("design=fig4&sizes=5,7&reps=10000");
    for size in 0..2 {
        let [narrow, hierarchy, wide, shuffled] = [0, 2, 4, 6].map(|curve| p[curve + size]);
        assert!(narrow > wide && wide > hierarchy && shuffled > hierarchy, "{p:?}");
    }
    let reach = 5.0_f64.sqrt() / 4.0;
    assert_close(
        Ensemble { interval: [0.25 - reach, 0.25 + reach], ..PLAIN }.moments()[1],
        5.0 / 48.0,
        1e-15,
    );
}

#[test]
fn the_trade_off_gives_probability_one_at_every_size() {
    assert!(
        probabilities("structure=tradeoff&hi=1&sizes=2..60,100,150,500&reps=100").iter().all(|&p| p == 1.0)
    );
}

#[test]
fn the_published_trade_off_matrix_has_its_known_equilibrium() {
    let results = run("lab=coexistence&view=community&example=1&horizon=10000");
    for (index, expected) in [1.0, 0.438, 0.072974, 0.042147, 0.008582].into_iter().enumerate() {
        assert_close(column(&results, "species", "equilibrium")[index], expected, 1e-6);
        assert_close(column(&results, "species", "final")[index], expected, 1e-5);
    }
}

#[test]
fn identical_species_follow_equations_5_to_7() {
    for (m, alpha) in [(12.0, 0.5), (30.0, 0.5), (150.0, 0.9), (4.0, 1.5)] {
        let results =
            run(&format!("lab=coexistence&view=community&size={m}&one_lo={alpha}&one_hi={alpha}&horizon=10"));
        let each = 1.0 / (1.0 + (m - 1.0) * alpha);
        assert_close(column(&results, "species", "equilibrium")[0], each, 1e-12);
        assert_close(value(&results, "biomass"), m * each, 1e-12);
        assert_close(value(&results, "max_real"), (alpha - 1.0) * each, 1e-12);
    }
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn the_shortcuts_never_change_an_answer(
        size in 2..32_usize, lo in -0.3..0.6, width in 0.01..1.0_f64, structure in 0..4_usize, symmetry in -1.0..1.0, seed: u64,
    ) {
        let alpha = Ensemble { interval: [lo, lo + width * width], structure: STRUCTURES[structure], symmetry, ..PLAIN }.draw(size, seed, 0);
        let plain = alpha.clone().lu().solve(&Matrix::repeat(size, 1, 1.0)).unwrap();
        let expected = match (plain.min() > 0.0, abscissa(&spectrum(&alpha, plain.as_slice()).unwrap()) < 0.0) {
            (true, true) => Verdict::FeasibleStable,
            (true, false) => Verdict::FeasibleUnstable,
            (false, true) => Verdict::InfeasibleStable,
            (false, false) => Verdict::InfeasibleUnstable,
        };
        assert_eq!(classify(&alpha, equilibrium(&alpha).as_deref(), true), expected);
    }
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn lemma_1_a_hierarchys_eigenvalues_are_minus_its_densities(size in 2..8_usize, seed: u64) {
        let alpha = Ensemble { structure: Structure::Hierarchy, ..PLAIN }.draw(size, seed, 0);
        let mut n = equilibrium(&alpha).unwrap();
        let mut values: Vec<f64> = spectrum(&alpha, &n).unwrap().iter().map(|value| -value[0]).collect();
        n.sort_by(f64::total_cmp);
        values.sort_by(f64::total_cmp);
        n.iter().zip(values).for_each(|(n, value)| assert_close(value, *n, 1e-7));
    }

    #[test]
    fn lemma_2_columns_that_fall_from_the_diagonal_give_coexistence(size in 2..12_usize, seed: u64) {
        let factors = random_matrix(size, seed).map(|x| 0.55 + 0.4 * x);
        let alpha = matrix(size, &|i, j| if j > i { 0.0 } else { (j + 1..=i).map(|row| factors[(row, j)]).product() });
        let n = equilibrium(&alpha).unwrap();
        assert!(n.iter().all(|&density| density > 0.0));
        assert!(abscissa(&spectrum(&alpha, &n).unwrap()) < 0.0);
    }
}

#[test]
fn drawn_coefficients_have_the_moments_asked_for() {
    for (distribution, symmetry) in [
        (Distribution::Uniform, -0.6),
        (Distribution::Normal, 0.4),
        (Distribution::Sparse { connectance: 0.4 }, 0.7),
    ] {
        let alpha =
            Ensemble { distribution, symmetry, ..PLAIN }.with_moments(0.1, 0.03).unwrap().draw(400, 1, 0);
        let (below, above): (Vec<f64>, Vec<f64>) = (0..400)
            .flat_map(|i| (0..i).map(move |j| (i, j)))
            .map(|(i, j)| (alpha[(i, j)], alpha[(j, i)]))
            .unzip();
        assert_close(mean(&above), 0.1, 0.002);
        assert_ratio(variance(&above), 0.03, 0.02);
        assert_close(covariance(&below, &above) / 0.03, symmetry, 0.02);
    }
}

#[test]
fn trade_off_coefficients_are_uniform_as_the_appendix_shows() {
    let draws =
        (0..4000).map(|replicate| Ensemble { structure: Structure::TradeOff, ..PLAIN }.draw(5, 1, replicate));
    let below: Vec<f64> = draws
        .flat_map(|alpha| Vec::from_iter(alpha.iter().copied().filter(|&x| x > 0.0 && x < 1.0)))
        .collect();
    assert_close(mean(&below), 0.5, 0.008);
    assert_close(variance(&below), 1.0 / 12.0, 0.002);
}

#[test]
fn the_map_finds_where_the_curve_crosses_one_half() {
    let map = run("lab=coexistence&view=map&grid=2&mean_max=0.5&variance_max=0.02&reps=3000");
    let [means, variances, richness] = ["mean", "variance", "richness"].map(|name| column(&map, "map", name));
    assert!(richness[0] > richness[1].max(richness[2]) && richness[1].min(richness[2]) > richness[3]);
    for cell in 0..4 {
        let size = richness[cell].floor();
        let p = probabilities(&format!(
            "given=moments&mean={}&variance={}&sizes={size},{}&reps=3000",
            means[cell],
            variances[cell],
            size + 1.0
        ));
        assert!(p[0] >= 0.5 && p[1] < 0.5);
        assert_close(richness[cell], size + (p[0] - 0.5) / (p[0] - p[1]), 1e-12);
    }
    let capped = run("lab=coexistence&view=map&grid=2&variance_max=0.001&cap=10");
    assert_eq!((column(&capped, "map", "capped")[0], column(&capped, "map", "richness")[0]), (1.0, 10.0));
}

#[test]
fn the_four_kinds_add_up_and_irregular_ones_occur() {
    let results = run("lab=coexistence&view=kinds&hi=1.5&sizes=3&reps=4000");
    let shares = ["feasible_stable", "feasible_unstable", "infeasible_stable", "infeasible_unstable"]
        .map(|name| column(&results, "main", name)[0]);
    assert_close(shares.iter().sum(), 1.0, 1e-12);
    assert!(shares.iter().all(|&share| share > 0.0));
    assert_eq!(probabilities("hi=1.5&sizes=3&reps=4000"), [shares[0]]);
}

#[test]
fn singular_matrices_and_blow_ups_are_counted_and_reported() {
    let singular = run("lab=coexistence&lo=1&hi=1&sizes=5&reps=7");
    assert_eq!((column(&singular, "main", "singular")[0], column(&singular, "main", "p")[0]), (7.0, 0.0));
    assert!(singular.notices[0].starts_with("7 matrices were singular"));
    assert_eq!(column(&run("lab=coexistence&lo=-0.5&hi=-0.4&sizes=6&reps=9"), "main", "can_blow_up"), [9.0]);
    assert!(
        run("lab=coexistence&view=community&one_lo=-0.5&one_hi=-0.4").notices[0].contains("without bound")
    );
}

#[test]
fn the_solver_follows_the_logistic_curve_and_excludes_the_loser() {
    let path =
        integrate(&matrix(2, &|i, j| [[1.0, 0.0], [1.5, 1.0]][i][j]), &[0.01, 0.5], &[1.0, 5.0, 200.0]);
    for (state, time) in path.states.iter().zip([1.0_f64, 5.0, 200.0]) {
        assert_ratio(state[0], 1.0 / (1.0 + 99.0 * (-time).exp()), 1e-4);
    }
    assert!(path.states[2][1] > 0.0 && path.states[2][1] < 1e-30);
}

#[test]
fn the_wilson_interval_matches_a_worked_example() {
    // From SciPy: binomtest(81, 263).proportion_ci(method="wilson").
    let [lower, upper] = wilson_interval(81, 263);
    assert_close(lower, 0.2553, 5e-5);
    assert_close(upper, 0.3662, 5e-5);
}

#[test]
fn every_structure_and_distribution_has_the_moments_that_it_reports() {
    for structure in STRUCTURES {
        for distribution in
            [Distribution::Uniform, Distribution::Normal, Distribution::Sparse { connectance: 0.6 }]
        {
            let ensemble =
                Ensemble { structure, distribution, symmetry: 0.5, ..PLAIN }.with_moments(0.1, 0.04).unwrap();
            let draws = (0..1500).map(|replicate| ensemble.draw(12, 1, replicate));
            let entries = Vec::from_iter(draws.flat_map(|alpha| {
                Vec::from_iter((0..144).filter(|cell| cell % 13 != 0).map(|cell| alpha[cell]))
            }));
            let expected = if structure == Structure::TradeOff { [0.25, 5.0 / 48.0] } else { [0.1, 0.04] };
            for (which, measured) in [mean(&entries), variance(&entries)].into_iter().enumerate() {
                assert_ratio(measured, expected[which], 0.02);
                assert_ratio(ensemble.moments()[which], expected[which], 1e-12);
            }
        }
    }
}

#[test]
fn at_matched_moments_a_hierarchy_coexists_less_often() {
    let keys = format!("given=moments&mean=0.25&variance={}&sizes=5&reps=10000", 5.0 / 48.0);
    let p = probabilities(&format!("{keys}&structure=random,hierarchy"));
    assert_close(p[1], 0.20, 0.015);
    assert!(p[0] > p[1] + 0.1);
    // Below μ², the zeros alone are too much variance.
    let some = run("lab=coexistence&given=moments&structure=hierarchy&variance=0.02,0.0625&sizes=3");
    assert!(column(&some, "main", "p")[0].is_nan() && column(&some, "main", "p")[1] == 1.0);
    assert!(says(&some, "at least 0.0625"));
    assert!(
        refusal("lab=coexistence&given=moments&structure=hierarchy&variance=0.02").starts_with("variance: ")
    );
    let map = run("lab=coexistence&view=map&structure=hierarchy&grid=4&reps=30");
    let [means, variances, richness] = ["mean", "variance", "richness"].map(|name| column(&map, "map", name));
    assert!((0..16).all(|cell| richness[cell].is_nan() == (variances[cell] < means[cell] * means[cell])));
}

#[test]
fn the_approximation_is_within_two_points_wherever_it_is_drawn() {
    for size in [2, 3, 4, 5, 7, 10, 15, 25] {
        for (distribution, mean) in [(Distribution::Uniform, 0.3), (Distribution::Normal, 0.7)] {
            let at = |q: f64| {
                Ensemble { distribution, ..PLAIN }
                    .with_moments(mean, q * (1.0 - mean).powi(2) / (size - 1) as f64)
                    .unwrap()
            };
            // The error grows with q, so the largest q that is drawn is the hardest.
            let edge = (0..70)
                .rev()
                .map(|q| at(f64::from(q) / 200.0 - 1e-9))
                .find(|each| each.approximate_probability(size).is_some())
                .unwrap();
            let coexists = |replicate: u64| {
                let alpha = edge.draw(size, 1, replicate as usize);
                classify(&alpha, equilibrium(&alpha).as_deref(), false) == Verdict::FeasibleStable
            };
            assert_close(edge.approximate_probability(size).unwrap(), share(60_000, coexists), 0.02);
        }
    }
}

#[test]
fn equation_4_is_enough_for_stability_but_not_needed() {
    let (mut dominant, mut stable_without) = (0, 0);
    for replicate in 0..4000 {
        let alpha = Ensemble { interval: [-0.4, 0.6], ..PLAIN }.draw(4, 1, replicate);
        let n = equilibrium(&alpha).unwrap();
        let is_stable = abscissa(&spectrum(&alpha, &n).unwrap()) < 0.0;
        if n.iter().all(|&density| density > 0.0) {
            assert!(is_stable || heaviest_load(&alpha) >= 1.0);
            dominant += usize::from(heaviest_load(&alpha) < 1.0);
            stable_without += usize::from(is_stable && heaviest_load(&alpha) >= 1.0);
        }
    }
    assert!(dominant > 500 && stable_without > 500);
    assert_close(
        value(&run("lab=coexistence&view=community&one_lo=0.15&one_hi=0.15"), "heaviest_load"),
        0.75,
        1e-12,
    );
}

#[test]
fn neutral_competitors_keep_their_shares_and_the_least_variation_ends_that() {
    let finals = |horizon: usize| {
        column(
            &run(&format!("lab=coexistence&view=community&one_lo=1&one_hi=1&horizon={horizon}")),
            "species",
            "final",
        )
    };
    let (early, late) = (finals(1), finals(1000));
    assert_close(late.iter().sum(), 1.0, 1e-5);
    (1..6).for_each(|i| assert_ratio(late[i] / late[0], early[i] / early[0], 1e-9));
    assert_has(
        &words(&page("lab=coexistence&view=community&one_lo=1&one_hi=1"), "verdict"),
        "Verdict: Neutral",
    );
    let nearly = "lab=coexistence&view=community&one_lo=0.99&one_hi=1.01";
    assert!(
        share(20, |seed| value(&run(&format!("{nearly}&horizon=100000&seed={seed}")), "excluded") > 0.0)
            >= 0.95
    );
    assert!(says(&run(nearly), "has not settled"));
}
