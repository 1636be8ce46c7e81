use ecostab::ecology::{
    matrix::Time,
    pair::{Entry, Noise, Pair, Regime, Run, response_and_self_terms},
};
use nalgebra::{Matrix2, Matrix4, Vector2};
use proptest::prelude::*;

use crate::support::*;

const SUM: [f64; 2] = [1.0; 2];
const WHITE: Noise = Noise { variance: 1.0, ..Noise::NONE };

fn equal(a12: f64, a21: f64, r: f64) -> Pair {
    Pair { alpha: [a12, a21], r: [r; 2], k: [100.0; 2], time: Time::Discrete }
}

fn biomass_variance(a12: f64, a21: f64, r: f64) -> f64 {
    equal(a12, a21, r).predict(&WHITE).unwrap().variance_of(SUM)
}

/// The appendix's eigenvalues and common factor.
fn appendix(a: f64, b: f64, r: f64) -> (f64, f64, f64) {
    (1.0 - r * (1.0 - a - b + a * b) / (1.0 - a * b), 1.0 - r, (a + b - 2.0 * a * b).powi(-2))
}

#[test]
fn every_reference_row_holds() {
    for row in reference("pair") {
        let results = run(&format!("lab=pair&grid=2{}", row.keys()));
        for name in row.expect.keys() {
            let (found, expected) = (value(&results, name), row.expected(name));
            assert!(
                (found - expected).abs() <= 1e-9 * expected.abs() + 1e-14,
                "{name}{}: {found}",
                row.keys()
            );
        }
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn equations_26_and_27_hold(alpha in 0.0..0.99, r in 0.02..1.98_f64) {
        let moments = equal(alpha, alpha, r).predict(&WHITE).unwrap();
        let (fast, slow) = (1.0 - r, 1.0 - r * (1.0 - alpha) / (1.0 + alpha));
        assert_ratio(moments.variance[0], (1.0 / (1.0 - fast * fast) + 1.0 / (1.0 - slow * slow)) / 2.0, 1e-9);
        assert_ratio(moments.variance_of(SUM), 2.0 / (1.0 - fast * fast), 1e-9);
    }

    #[test]
    fn equation_28_holds(a12 in 0.01..0.99, r in 0.02..1.98) {
        assert_ratio(biomass_variance(a12, 1.0 - a12, r), response_and_self_terms(a12, r).iter().sum(), 1e-9);
    }

    #[test]
    fn the_appendix_gives_biomass_variance(a in 0.01..0.99_f64, b in 0.01..0.99_f64, r in 0.02..1.98) {
        let (l1, l2, factor) = appendix(a, b, r);
        let printed = (b - a).powi(2) * ((1.0 - a).powi(2) + (1.0 - b).powi(2)) / (1.0 - l1 * l1)
            + (2.0 - a - b).powi(2) * (a * a + b * b) / (1.0 - l2 * l2)
            + 2.0 * (b - a) * (2.0 - a - b) * (a * (1.0 - a) - b * (1.0 - b)) / (1.0 - l1 * l2);
        assert_ratio(biomass_variance(a, b, r), factor * printed, 1e-9);
    }

    #[test]
    fn coloured_noise_matches_the_model_with_shocks_as_state(
        alpha in prop::array::uniform2(-0.6..0.9), r in prop::array::uniform2(0.2..1.5),
        k2 in 70.0..140.0, rho in -1.0..1.0, colour in -0.9..0.9_f64,
    ) {
        let pair = Pair { alpha, r, k: [100.0, k2], time: Time::Discrete };
        let noise = Noise { correlation: rho, colour, ..WHITE };
        prop_assume!(pair.spectral_radius().is_some_and(|radius| radius < 0.99));
        let moments = pair.predict(&noise).unwrap();
        let j = Matrix2::identity() - pair.pull(moments.mean);
        let mut step = Matrix4::new(j.m11, j.m12, 1., 0., j.m21, j.m22, 0., 1., 0., 0., colour, 0., 0., 0., 0., colour);
        let mut v = Matrix4::zeros();
        v.fixed_view_mut::<2, 2>(2, 2).copy_from(&(Matrix2::new(1.0, rho, rho, 1.0) * (1.0 - colour * colour)));
        for _ in 0..14 {
            v += step * v * step.transpose();
            step *= step;
        }
        assert_close(moments.variance[0], v.m11, 1e-9);
        assert_close(moments.variance[1], v.m22, 1e-9);
        assert_close(moments.covariance, v.m12, 1e-9);
    }

    #[test]
    fn modes_are_eigenpairs_and_decide_stability(alpha in prop::array::uniform2(-1.0..2.0), r in prop::array::uniform2(0.1..3.0)) {
        let pair = Pair { alpha, r, k: [100.0, 130.0], time: Time::Discrete };
        let stable = pair.spectral_radius().is_some_and(|radius| radius < 1.0);
        assert_eq!((pair.regime() == Regime::Coexistence, pair.predict(&WHITE).is_some()), (stable, stable));
        for mode in pair.modes() {
            let (j, v) = (Matrix2::identity() - pair.pull(pair.start()), Vector2::from(mode.direction));
            assert!((j * v - v * mode.eigenvalue).norm() < 1e-9 * j.norm());
        }
    }
}

#[test]
fn the_appendix_misprints_each_species_variance() {
    let (a, b, r) = (0.2_f64, 0.6_f64, 0.7);
    let (l1, l2, factor) = appendix(a, b, r);
    let variance = |own: f64, second: f64, sign: f64| {
        factor
            * (own * own * ((1.0 - a).powi(2) + (1.0 - b).powi(2)) / (1.0 - l1 * l1)
                + (1.0 - second).powi(2) * (a * a + b * b) / (1.0 - l2 * l2)
                + sign * 2.0 * own * (1.0 - own) * (a * (1.0 - a) - b * (1.0 - b)) / (1.0 - l1 * l2))
    };
    let moments = equal(a, b, r).predict(&WHITE).unwrap();
    assert_close(variance(a, a, 1.0), 1.021582, 1e-6);
    assert_close(variance(b, a, -1.0), 3.121793, 1e-6);
    assert_close(variance(a, a, -1.0), moments.variance[0], 1e-12);
    assert_close(variance(b, b, 1.0), moments.variance[1], 1e-12);
}

#[test]
fn symmetric_biomass_variance_is_twice_the_shock_variance_at_r_1() {
    assert_close(biomass_variance(0.5, 0.5, 1.0), 2.0, 1e-12);
}

#[test]
fn equation_22_needs_equal_capacities() {
    let printed_mean = 80.0 * (1.0 - 0.4) / (1.0 - 0.4 * 0.3);
    assert_close(value(&run("a12=0.4&a21=0.3&k1=80&k2=80&grid=2"), "n1"), printed_mean, 1e-12);
    assert!(value(&run("a12=0.4&a21=0.3&k1=80&k2=150&grid=2"), "n1") < printed_mean / 2.0);
}

#[test]
fn asymmetric_pairs_first_win_between_r_1_3_and_1_4() {
    let advantage = |r: f64| {
        let least = column(&run(&format!("r={r}&grid=100")), "map", "var_biomass")
            .into_iter()
            .fold(f64::MAX, f64::min);
        biomass_variance(0.5, 0.5, r) - least
    };
    assert!(advantage(1.3) < 1e-9);
    assert!(advantage(1.4) > 1e-3);
}

#[test]
fn simulation_agrees_with_theory_for_each_entry_of_noise() {
    for noise in ["n", "k", "alpha"] {
        for extra in ["", "&rho=0.6&kappa=0.5&w2=2.5", "&rho=-0.5&kappa=-0.6"] {
            let results = run(&format!(
                "a12=0.3&a21=0.5&r1=0.6&r2=1.2&k2=120&var=0.5&steps=300000&grid=2&noise={noise}{extra}"
            ));
            for name in ["var_n1", "var_n2", "var_biomass", "cv_biomass"] {
                assert_ratio(value(&results, &format!("sim_{name}")), value(&results, name), 0.02);
            }
        }
    }
    let results = run("noise=r&var=100&grid=2");
    assert_eq!(value(&results, "var_biomass"), 0.0);
    assert!(value(&results, "sim_var_biomass") < 1e-20);
}

#[test]
fn a_cell_is_the_run_shown_for_it_to_the_bit() {
    let shared = "r=0.8&var=30&steps=700&seed=7&range=wide";
    let map = run(&format!("{shared}&map=simulate&grid=9"));
    let [a12, a21, variance, extinct] =
        ["a12", "a21", "var_biomass", "extinct"].map(|name| column(&map, "map", name));
    assert!(extinct.contains(&0.0) && extinct.contains(&1.0));
    for cell in 0..81 {
        let single = run(&format!("{shared}&grid=2&a12={}&a21={}", a12[cell], a21[cell]));
        assert_eq!(value(&single, "sim_var_biomass"), variance[cell]);
        let mut animated = Run::new(&equal(a12[cell], a21[cell], 0.8), &Noise { variance: 30.0, ..WHITE }, 7);
        let totals: Vec<f64> = (0..700).map(|_| animated.step().iter().sum()).collect();
        assert_eq!(animated.fate().moments.variance_of(SUM), variance[cell]);
        assert_close(ecostab::numeric::statistics::variance(&totals), variance[cell], 1e-9);
    }
}

#[test]
fn an_extinct_species_stays_extinct_and_the_step_is_reported() {
    let noise = Noise { variance: 100.0, entry: Entry::Abundance, ..WHITE };
    let mut animated = Run::new(&equal(0.9, 0.2, 1.0), &noise, 1);
    let path: Vec<[f64; 2]> = (0..500).map(|_| animated.step()).collect();
    let step = path.iter().position(|n| n[0] <= 0.0).unwrap();
    assert!(path[step..].iter().all(|n| n[0] == 0.0));
    let results = run("a12=0.9&a21=0.2&var=100&steps=500&grid=2");
    assert_eq!(value(&results, "extinct_step_n1"), step as f64 + 1.0);
    assert!(results.notices[0].contains(&format!("Species 1 died out at step {}", step + 1)));
}

#[test]
fn each_outcome_without_an_equilibrium_is_named() {
    for (keys, words) in [
        ("a12=1.2&a21=0.5", "species 2 wins"),
        ("a12=0.5&a21=1", "species 1 wins"),
        ("a12=1.5&a21=1.5", "Founder control"),
        ("a12=1&a21=1", "Neutral"),
        ("a12=-1&a21=-1&var=0", "Unbounded growth"),
        ("r=2", "Overcompensation"),
    ] {
        let results = run(&format!("{keys}&grid=2"));
        assert_eq!(results.summary["var_biomass"], None, "{keys}");
        assert!(results.notices[0].contains(words), "{keys}: {:?}", results.notices);
    }
}

#[test]
fn extinction_risk_is_nil_without_competition_and_certain_at_the_edge() {
    let risk = column(&run("map=extinction&var=25&steps=500&grid=10&reps=30"), "map", "extinct");
    assert_eq!((risk[0], risk[9]), (0.0, 1.0));
    assert!(risk.iter().any(|&risk| risk > 0.1 && risk < 0.9));
}

#[test]
fn a_bad_link_is_refused_by_key() {
    for (link, key) in [
        ("a12=abc", "a12"),
        ("a21=10.5", "a21"),
        ("r=0", "r"),
        ("k1=1,000", "k1"),
        ("var=-1", "var"),
        ("steps=10.5", "steps"),
        ("map=fast", "map"),
        ("colour=red", "colour"),
        ("lab=nope", "lab"),
        ("v=2", "v"),
        ("r=1&r=2", "r"),
        ("pin=lab%3Dmatrix", "pin"),
    ] {
        assert!(refusal(link).starts_with(&format!("{key}: ")), "{link}");
    }
    assert_eq!(run("a12=0,25&grid=2"), run("v=1&lab=pair&a12=0.25&grid=2"));
}
