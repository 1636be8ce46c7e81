use ecostab::{
    ecology::diversity::{Assembly, Forcing, Growth, Recording, Simulation},
    numeric::{
        random::Stream,
        spectrum::{eigenvalues, radius},
    },
};
use proptest::prelude::*;

use crate::support::*;

const PAPER: Assembly = Assembly {
    size: 4,
    growth: Growth::Ricker,
    traits: [0.5, 3.5],
    alpha: 0.5,
    is_asymmetric: false,
    is_overyielding: false,
    cutoff: 0.95,
    attempts: 20_000,
};
const CALM: Forcing = Forcing { strength: 0.0, correlation: 0.0, colour: 0.0, is_scaled: false };

fn main_column(keys: &str, name: &str) -> Vec<f64> {
    column(&run(&format!("lab=diversity&{keys}")), "main", name)
}

#[test]
fn every_reference_row_holds_within_sampling_error() {
    for row in reference("diversity") {
        let results = run(&format!("lab=diversity{}", row.keys()));
        let of = |name: &str| column(&results, "main", name)[0];
        // Both medians rest on 10,000 draws. One's standard error is about 0.93 IQR/√n.
        let tolerance =
            4.0 * 2.0_f64.sqrt() * 0.93 * (of("stability_q3") - of("stability_q1")) / 100.0 / of("stability");
        assert_ratio(of("stability_exact"), row.expected("exact"), tolerance);
        assert_ratio(of("stability"), row.expected("simulated"), tolerance);
        assert_close(of("share_stable_alone"), row.expected("share_stable_alone"), 0.012);
    }
}

#[test]
fn stability_rises_with_richness_except_under_unscaled_correlated_shocks() {
    for method in ["exact", "simulate"] {
        let results = run(&format!(
            "lab=diversity&sizes=2,6,12&model=ricker,mss&rho=0,0.9&scaled=0,1&reps=500&method={method}"
        ));
        let [stability, rho, scaled, variances] =
            ["stability", "rho", "scaled", "sum_var"].map(|name| column(&results, "main", name));
        assert_eq!(stability.len(), 24);
        for first in (0..24).step_by(3) {
            let way = if rho[first] == 0.9 && scaled[first] == 0.0 { -1.0 } else { 1.0 };
            assert!(
                stability[first..first + 3].windows(2).all(|pair| way * (pair[1] - pair[0]) > 0.0),
                "{method} {first}"
            );
            assert!(variances[first + 2] < variances[first], "Fig. 4: {method} {first}");
        }
    }
}

#[test]
fn species_stable_alone_give_almost_no_negative_relationship() {
    let keys = "sizes=2,12&rho=0.9&reps=2000&method=exact";
    let [wide, control] = ["", "&rhi=2"].map(|extra| main_column(&format!("{keys}{extra}"), "stability"));
    assert!(wide[1] / wide[0] < 0.7);
    assert!(control[1] / control[0] > 0.95);
}

#[test]
fn the_published_shares_stable_alone_match_a_cut_off_of_one() {
    let shares = |cutoff: &str| {
        main_column(
            &format!("sizes=2,6,12&rho=0&reps=10000&method=exact&cutoff={cutoff}"),
            "share_stable_alone",
        )
    };
    for ((published, at_one), as_stated) in
        [0.79, 0.65, 0.60].into_iter().zip(shares("1")).zip(shares("0.95"))
    {
        assert_close(at_one, published, 0.017);
        assert!(as_stated - published > 0.022);
    }
}

#[test]
fn the_printed_range_of_b_holds_no_unstable_species() {
    assert_eq!(
        main_column("sizes=6&rho=0&model=mss&blo=0.01&bhi=2.6666&method=exact", "share_stable_alone"),
        [1.0]
    );
}

#[test]
fn about_two_thirds_of_pairs_compensate_at_every_size() {
    for share in main_column("view=synchrony&sizes=2,6,12&rho=0&reps=3000&method=exact", "share_negative") {
        assert_close(share, 0.64, 0.04);
    }
}

#[test]
fn simulated_synchrony_agrees_with_theory_under_weak_shocks() {
    let keys = "view=synchrony&sizes=5&rho=0.5&reps=200&gamma=0.001&steps=8000";
    let [exact, simulated] = ["exact", "simulate"]
        .map(|method| main_column(&format!("{keys}&method={method}"), "share_synchronous")[0]);
    assert!(exact > 0.1);
    assert_close(simulated, exact, 0.02);
}

#[test]
fn assembly_that_never_succeeds_stops_and_reports_its_rate() {
    let results = run("lab=diversity&sizes=3,12&rho=0&asymmetric=1&reps=10000&method=exact");
    assert_eq!(column(&results, "main", "assembled"), [10_000.0, 0.0]);
    assert!(column(&results, "main", "stability")[1].is_nan());
    assert!(
        results.notices[0].starts_with("12 species: assembly stopped at its cap"),
        "{:?}",
        results.notices
    );
    assert!(results.notices[0].contains("of 20,000 draws"));
}

#[test]
fn runs_that_die_out_are_counted() {
    let results = run("lab=diversity&sizes=4&rho=0&gamma=3&reps=40");
    assert!(column(&results, "main", "died_out")[0] > 20.0);
    assert!(results.notices.iter().any(|notice| notice.contains("died out")));
}

#[test]
fn impossible_settings_are_named() {
    assert!(refusal("lab=diversity&sizes=2,6&rho=-0.3").contains("−1/(m − 1) = −0.2"));
    assert!(refusal("lab=diversity&rlo=3&rhi=1").starts_with("rhi: "));
    assert!(refusal("lab=diversity&sizes=51").starts_with("sizes: "));
    assert!(refusal("lab=diversity&reps=100000&steps=100000").contains("limit"));
}

#[test]
fn the_one_community_is_the_experiments_replicate() {
    let one = run("lab=diversity&view=community&size=5&one_rho=0.4&one_model=mss&seed=9");
    let many = run("lab=diversity&sizes=5&rho=0.4&model=mss&seed=9&reps=1");
    for name in ["stability", "stability_exact"] {
        assert_ratio(value(&one, name), column(&many, "main", name)[0], 1e-9);
    }
}

#[test]
fn a_species_chaotic_alone_is_held_steady_by_its_neighbours() {
    let keys = "lab=diversity&view=community&traits=0.5,1.75,3&shocks=0";
    let (together, alone) = (run(keys), run(&format!("{keys}&competition=0")));
    assert!(
        value(&together, "spectral_radius") < 1.0 && together.summary["stability"].is_none_or(|s| s > 1e9)
    );
    assert_close(value(&alone, "spectral_radius"), 2.0, 1e-12);
    assert!(value(&alone, "stability") < 2.0);
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn the_diffuse_filter_agrees_with_eigenvalues(
        traits in prop::collection::vec(0.1..3.5, 2..14), alpha in 0.0..0.95, cutoff in 0.7..1.0, is_overyielding: bool,
    ) {
        let assembly = Assembly { size: traits.len(), alpha, cutoff, is_overyielding, ..PAPER };
        let community = assembly.community(traits.clone(), &mut Stream::new(0, &[])).unwrap();
        assert_eq!(assembly.passes_diffuse(&traits), radius(&eigenvalues(&community.jacobian()).unwrap()) < cutoff);
    }
}

proptest! {
    #![proptest_config(seeded(30))]

    /// Covers the corrected Eqs. 2 and 3: K is an equilibrium, and the shocks have the stated ρ and κ.
    #[test]
    fn weak_shocks_give_the_variance_of_linear_theory(
        model in 0..3_usize, is_asymmetric: bool, is_overyielding: bool, is_scaled: bool,
        correlation in -0.25..0.95, colour in -0.7..0.7, seed: u64,
    ) {
        let growth = [Growth::Ricker, Growth::ShapeVaries { r: 4.0 }, Growth::RateVaries { b: 5.0 }][model];
        let assembly = Assembly { growth, traits: [1.1, 3.0], is_asymmetric, is_overyielding, ..PAPER };
        let community = assembly.assemble(seed, 0).0.unwrap();
        let simulate = |forcing: &Forcing, steps| Simulation::new(&[(0, &community)], forcing, seed).run(steps, Recording::Variances).remove(0);
        assert_ratio(simulate(&CALM, 100).mean_biomass, community.biomass(), 1e-10);
        let forcing = Forcing { strength: 1e-4, correlation, colour, is_scaled };
        let (outcome, predicted) = (simulate(&forcing, 200_000), community.covariance(&forcing).unwrap());
        assert_ratio(outcome.biomass_variance, predicted.sum(), 0.08);
        assert_ratio(outcome.summed_variance, predicted.trace(), 0.08);
    }
}

#[test]
fn the_kernel_follows_the_papers_equations_in_double_precision() {
    for (growth, is_asymmetric) in [
        (Growth::Ricker, false),
        (Growth::Ricker, true),
        (Growth::ShapeVaries { r: 4.0 }, true),
        (Growth::RateVaries { b: 5.0 }, false),
    ] {
        let community =
            Assembly { growth, traits: [1.1, 3.0], is_asymmetric, ..PAPER }.assemble(3, 0).0.unwrap();
        let (mut n, mut simulation) =
            (vec![0.02, 0.6, 0.3, 0.1], Simulation::new(&[(0, &community)], &CALM, 1));
        simulation.displace(&n);
        for _ in 0..20 {
            let grown = |i: usize| {
                let crowding = (0..4).map(|j| community.competition.alpha(i, j) * n[j]).sum::<f64>()
                    / community.capacities[i];
                let [r, b] = growth.rate_and_shape(community.traits[i]);
                n[i] * if growth == Growth::Ricker {
                    (r * (1.0 - crowding)).exp()
                } else {
                    r / (1.0 + (r - 1.0) * crowding.powf(b))
                }
            };
            n = (0..4).map(grown).collect();
            simulation.step();
            simulation
                .abundances()
                .into_iter()
                .zip(&n)
                .for_each(|(found, expected)| assert_ratio(found, *expected, 1e-5));
        }
    }
}

#[test]
fn the_weakest_shocks_lose_no_precision() {
    let stability = |gamma: &str| {
        main_column(&format!("sizes=12&model=mss&rho=0.5&scaled=1&reps=9&gamma={gamma}"), "stability")[0]
    };
    assert_ratio(stability("1e-10"), 1e5 * stability("1e-5"), 1e-5);
}

#[test]
fn figure_6s_shares_are_those_of_weaker_competition_out_of_66_pairs() {
    let results = run("lab=diversity&view=synchrony&sizes=2,6,12&reps=2000&alpha=0.25");
    let [negative, synchronous] =
        ["share_negative", "share_synchronous"].map(|name| column(&results, "main", name));
    for (place, (pairs, below, above)) in
        [(1.0, 0.0067, 0.0126), (15.0, 0.1049, 0.1792), (66.0, 0.4297, 0.7592)].into_iter().enumerate()
    {
        assert_ratio(negative[place] * pairs / 66.0, below, 0.12);
        assert_ratio(synchronous[place + 3] * pairs / 66.0, above, 0.06);
    }
}

#[test]
fn red_noise_humps_the_curve_and_figure_1s_rule_fails() {
    let stability = |keys: &str| column(&run(&format!("lab=diversity&rho=0.9&{keys}")), "main", "stability");
    let red = stability("sizes=2,3,5,8,12&kappa=0.8&reps=2000");
    assert!(red[2] > 1.02 * red[0] && red[2] > 1.02 * red[4], "{red:?}");
    let both = stability("sizes=2,12&scaled=0,1");
    assert!(both[1] < both[0] && both[3] > both[2]);
}
