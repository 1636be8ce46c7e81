//! Two species in continuous time, and who wins.

use ecostab::{
    ecology::{
        matrix::Time,
        pair::{Pair, Regime},
    },
    numeric::random::Stream,
    report::Gesture,
};
use serde_json::Value;

use crate::support::{
    assert_close, assert_has, assert_ratio, column, fixture, page, panel, run, says, value, words,
};

const CONTINUOUS: &str = "lab=pair&grid=2&time=continuous";

#[test]
fn scipys_values_hold() {
    let rows: Vec<Value> = serde_json::from_slice(&fixture("methods.json")).unwrap();
    assert_eq!(rows.len(), 4);
    for row in rows {
        let results = run(&format!("{}&grid=2", row["link"].as_str().unwrap()));
        for (name, expected) in row["summary"].as_object().unwrap() {
            assert_ratio(value(&results, name), expected.as_f64().unwrap(), 1e-8);
        }
    }
}

#[test]
fn even_competitors_leave_biomass_a_variance_of_sigma_squared_over_r() {
    for (alpha, r) in [(0.0, 0.2), (0.5, 1.0), (0.95, 7.0), (0.3, 100.0)] {
        let results = run(&format!("{CONTINUOUS}&a12={alpha}&a21={alpha}&r={r}&var=3&steps=2"));
        assert_ratio(value(&results, "var_biomass"), 3.0 / r, 1e-12);
    }
    assert_has(&words(&page("view=symmetric&time=continuous&steps=50"), "rate"), "always steadier");
}

#[test]
fn the_integrators_variance_is_within_two_percent_of_theory() {
    for keys in [
        "r=0.4",
        "r=100",
        "a12=0.2&a21=0.6&r1=0.7&r2=3&k2=130&var=4&rho=0.5",
        "a12=-0.9&a21=-0.9",
        "a12=5&a21=0.05&k1=1000",
    ] {
        let results = run(&format!("{CONTINUOUS}&steps=1000000&{keys}"));
        for name in ["var_n1", "var_n2", "var_biomass"] {
            assert_ratio(value(&results, &format!("sim_{name}")), value(&results, name), 0.02);
        }
    }
}

#[test]
fn a_maps_cell_is_its_run_and_hand_offs_keep_the_variance() {
    let map = run(&format!("{CONTINUOUS}&map=simulate&steps=300&a12=0.75&a21=0.25&var=9"));
    assert_eq!(column(&map, "map", "var_biomass")[1], value(&map, "sim_var_biomass"));
    let keys = "time=continuous&r1=0.7&r2=3&var=4&rho=0.5";
    let matrix = run(&format!("lab=matrix&from={}", keys.replace('=', "%3D").replace('&', "%26")));
    assert_ratio(value(&matrix, "var_biomass"), value(&run(&format!("grid=2&{keys}")), "var_biomass"), 1e-9);
}

#[test]
fn options_with_no_continuous_meaning_are_named_and_ignored() {
    let results = run(&format!("{CONTINUOUS}&kappa=0.5&noise=k"));
    assert_eq!(results.summary, run(CONTINUOUS).summary);
    assert!(says(&results, "no next step") && says(&results, "shocks act on abundance"));
}

#[test]
fn founder_control_follows_the_start() {
    let link = "grid=2&a12=1.5&a21=1.5&var=0&steps=300";
    assert!(says(&run(link), "nothing tips it off"));
    for time in ["discrete", "continuous"] {
        let results = run(&format!("{link}&time={time}&start1=10&start2=12"));
        assert!(value(&results, "sim_n2") > 90.0 && value(&results, "sim_n1") < 5.0);
    }
}

#[test]
fn a_lone_species_follows_the_logistic_at_any_scale() {
    for (r, k, horizon) in
        [(0.5, 100.0, 20.0), (100.0, 1e9, 100_000.0), (0.001, 0.01, 9000.0), (2.0, 50.0, 0.3)]
    {
        let link =
            format!("{CONTINUOUS}&view=outcomes&r={r}&k1={k}&start1={}&start2=0&horizon={horizon}", k / 50.0);
        let results = run(&link);
        for (time, n) in column(&results, "path", "time").into_iter().zip(column(&results, "path", "n1")) {
            assert_ratio(n, k / (1.0 + 49.0 * f64::exp(-r * time)), 1e-7);
        }
        assert_eq!(
            (column(&results, "path", "time").pop(), value(&results, "final_n2")),
            (Some(horizon), 0.0)
        );
    }
    let unbounded = run(&format!("{CONTINUOUS}&view=outcomes&a12=-1&a21=-1&horizon=1000"));
    assert!(unbounded.summary["final_n1"].is_none() && says(&unbounded, "no bound"));
}

#[test]
fn the_verdict_the_niche_plane_and_the_paths_agree() {
    let mut stream = Stream::new(14, &[]);
    for _ in 0..200 {
        let mut two = |low: f64, high: f64| [stream.between(low, high), stream.between(low, high)];
        let pair =
            Pair { alpha: two(0.05, 2.5), r: two(0.2, 1.0), k: two(60.0, 140.0), time: Time::Continuous };
        let (overlap, ratio) = (pair.niche_overlap().unwrap(), pair.fitness_ratio().unwrap());
        assert_eq!(pair.regime() == Regime::Coexistence, overlap < ratio && ratio < 1.0 / overlap);
        let survivors = |pair: &Pair, start: [f64; 2]| {
            pair.path(start, 5000.0, 5000.0).states.last().unwrap().map(|n| n > 1e-3)
        };
        match pair.regime() {
            // Too slow to be over in that time.
            _ if pair.rates_at_capacity().iter().any(|rate| rate.abs() < 0.01) => {}
            Regime::Coexistence => assert_eq!(survivors(&pair, two(1.0, 99.0)), [true; 2]),
            Regime::Exclusion { winner } => {
                assert_eq!(survivors(&pair, two(1.0, 99.0)), [winner == 0, winner == 1])
            }
            _ => {
                for pair in [pair, Pair { time: Time::Discrete, ..pair }] {
                    let line = pair.separatrix([150.0; 2]).unwrap();
                    for [n1, n2] in [line[line.len() / 3], line[line.len() / 2]]
                        .into_iter()
                        .filter(|n| n[0].min(n[1]) > 1.0)
                    {
                        assert_eq!(survivors(&pair, [1.03 * n1, 0.97 * n2]), [true, false], "{pair:?}");
                        assert_eq!(survivors(&pair, [0.97 * n1, 1.03 * n2]), [false, true], "{pair:?}");
                    }
                }
            }
        }
    }
}

#[test]
fn each_button_gives_its_outcome_in_the_users_numbers() {
    for capacities in ["", "k1=700&k2=500", "k1=1e6"] {
        let link = format!("view=outcomes&time=continuous&{capacities}");
        let titles = panel(&page(&link), "verdict").actions.clone().into_iter().map(|choice| {
            panel(&page(&crate::judge::with_choice(link.trim_end_matches('&'), &choice)), "verdict")
                .title
                .clone()
        });
        assert_eq!(
            Vec::from_iter(titles),
            [
                "They coexist",
                "Species 1 wins",
                "Species 2 wins",
                "The start decides who wins",
                "Neutral: neither wins"
            ]
        );
    }
    let sentence =
        words(&page("view=outcomes&k1=700&k2=500&a12=1.4001&a21=0.5"), "verdict").replace('\u{a0}', " ");
    assert_has(&sentence, "α₁₂ = 1.4001 > K₁/K₂ = 1.4, and α₂₁ = 0.5 < K₂/K₁ = 0.714");
}

#[test]
fn sliding_one_end_of_an_isocline_leaves_the_other() {
    let shown = page("view=outcomes&a12=0.5");
    let Gesture::Grips { grips, .. } = &panel(&shown, "plane").gesture else { panic!("no grips") };
    assert_close(grips[1].place, 200.0, 1e-12);
    assert_eq!([grips[0].moved_to(150.0), grips[1].moved_to(80.0)], ["k1=150&a12=0.75", "a12=1.25"]);
}
