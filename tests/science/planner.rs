//! The planner's power against a plain simulation, and the pilot's estimates against a known truth.

use ecostab::{
    ecology::series::pilot::{Glimpse, Pilot},
    numeric::{
        inference::Estimate,
        random::Stream,
        statistics::{mean, variance},
    },
};

use crate::support::{assert_close, assert_has, column, page, panel, run, run_on, says, share, value, words};

/// One plot's totals, whose true stability is `stability` times exp(z × `spread`).
fn totals(stream: &mut Stream, censuses: usize, [stability, spread, kappa]: [f64; 3]) -> Vec<f64> {
    let (level, mut deviation) = (stability * (spread * stream.normal()).exp(), stream.normal());
    let mut next = || {
        deviation = kappa * deviation + (1.0 - kappa * kappa).sqrt() * stream.normal();
        level + deviation
    };
    (0..censuses).map(|_| next()).collect()
}

fn power(keys: &str) -> f64 {
    value(&run(&format!("lab=series&view=plan&plan_trials=4000&{keys}")), "power")
}

#[test]
fn power_is_that_of_the_test_that_compares_plots() {
    for (plots, censuses, effect, spread, kappa) in
        [(2, 3, 3.0, 0.0, 0.0), (5, 25, 0.6, 0.2, -0.6), (28, 6, 1.4, 0.5, 0.7)]
    {
        let expected = share(4000, |seed| {
            let mut stream = Stream::new(seed, &[9]);
            let [control, treated] = [1.0, effect].map(|factor| {
                let plots = (0..plots).map(|_| totals(&mut stream, censuses, [5.0 * factor, spread, kappa]));
                Vec::from_iter(plots.map(|totals| mean(&totals) / variance(&totals).sqrt()))
            });
            Estimate::welch(&treated, &control).p().unwrap() <= 0.05
        });
        let keys = format!(
            "plan_plots={plots}&plan_censuses={censuses}&plan_effect={effect}&plan_spread={spread}&plan_kappa={kappa}"
        );
        assert_close(power(&keys), expected, 4.0 * (2.0 * expected * (1.0 - expected) / 4000.0).sqrt());
    }
}

#[test]
fn without_an_effect_the_power_is_the_size_of_the_test() {
    assert_close(power("plan_effect=1&plan_plots=25&plan_censuses=25"), 0.05, 0.012);
    assert_has(
        &words(&page("lab=series&view=plan&plan_effect=1&plan_trials=100"), "power"),
        "each of these findings is false",
    );
}

#[test]
fn eight_plots_for_ten_years_miss_a_gain_of_30_percent_more_often_than_not() {
    let shown = page("lab=series&view=plan");
    assert_has(&words(&shown, "power"), "misses a gain of 30% more often than it finds it");
    let enough = &panel(&shown, "power").actions[0].link;
    let results = run(&format!("lab=series&view=plan&{enough}"));
    let (plots, all) = (value(&results, "plots_needed"), column(&results, "power", "power"));
    let cell = (0..all.len())
        .find(|&cell| {
            [plots, 10.0] == ["plots", "censuses"].map(|name| column(&results, "power", name)[cell])
        })
        .unwrap();
    assert!(all[cell] == value(&results, "power") && all[cell] >= 0.8 && all[cell - 1] < 0.8);
}

#[test]
fn a_design_has_one_power_however_large_the_map() {
    let [small, large] =
        [8, 40].map(|plots| run(&format!("lab=series&view=plan&plan_trials=200&plan_plots={plots}")));
    let first_row = |results| column(results, "power", "power")[..29].to_vec();
    assert_eq!(first_row(&small), first_row(&large));
}

#[test]
fn years_cannot_make_up_for_a_real_spread() {
    let results = run("lab=series&view=plan&plan_spread=0.4&plan_censuses=120&plan_trials=300");
    assert!(results.summary["censuses_needed"].is_none() && value(&results, "power") < 0.35);
}

#[test]
fn a_pilot_finds_the_truth_that_its_short_series_hide() {
    for (censuses, truth) in
        [(10, [5.0, 0.0, 0.0]), (10, [5.0, 0.3, 0.5]), (8, [12.0, 0.4, -0.4]), (30, [3.0, 0.2, 0.7])]
    {
        let pilots = Vec::from_iter((0..25).map(|seed| {
            let mut stream = Stream::new(seed, &[8]);
            let plots = (0..40).filter_map(|_| Glimpse::new(&totals(&mut stream, censuses, truth))).collect();
            Pilot::new(&[plots], 0, seed).unwrap()
        }));
        let average = |of: fn(&Pilot) -> f64| mean(&Vec::from_iter(pilots.iter().map(of)));
        let [stability, spread, kappa] = truth;
        println!(
            "{truth:?} {} {} {} seen {} {} {}",
            average(|p| p.stability),
            average(|p| p.spread.unwrap().real),
            average(|p| p.kappa),
            average(|p| p.seen_stability),
            average(|p| p.spread.unwrap().seen),
            average(|p| p.seen_kappa)
        );
        assert_close(average(|pilot| pilot.stability), stability, 0.05);
        assert_close(average(|pilot| pilot.kappa), kappa, 0.05);
        assert_close(average(|pilot| pilot.spread.unwrap().real.powi(2)), spread * spread, 0.02);
        assert!(average(|pilot| pilot.spread.unwrap().seen) > spread + 0.04);
        assert!(pilots.iter().filter(|pilot| pilot.spread.unwrap().most >= spread).count() >= 23);
    }
}

#[test]
fn a_pilots_treatments_are_no_spread_once_they_are_named() {
    let (mut csv, mut stream) = ("plot,treatment,year,total\n".to_owned(), Stream::new(1, &[]));
    for plot in 0..30 {
        let (treatment, stability) = [("control", 6.0), ("fed", 24.0)][plot % 2];
        for (total, year) in totals(&mut stream, 20, [stability, 0.0, 0.0]).into_iter().zip(2001..) {
            csv += &format!("p{plot},{treatment},{year},{total}\n");
        }
    }
    let [pooled, named] = ["", "&by=treatment"]
        .map(|keys| run_on(&format!("lab=series&view=plan&plan_trials=100{keys}"), &csv));
    assert!(value(&pooled, "pilot_spread") > 0.6 && value(&named, "pilot_spread") < 0.15);
    assert_close(value(&named, "pilot_stability"), 6.0, 0.1);
}

#[test]
fn one_click_takes_the_pilots_values_and_a_poor_pilot_stops_nothing() {
    let link = "lab=series&view=plan&plan_trials=100&from=lab%3Dpair%26r%3D0.3&years=2000";
    let changes = panel(&page(link), "pilot").actions[0].link.clone();
    // The total of two equal competitors returns by the factor 1 − r at each step.
    let kappa: f64 = changes.split("plan_kappa=").nth(1).unwrap().parse().unwrap();
    assert_close(kappa, 0.7, 0.06);
    assert!(!changes.contains("plan_spread") && run(&format!("{link}&{changes}")).summary["power"].is_some());
    let short = run("lab=series&view=plan&plan_trials=100&counts=year,a,b;1,2,3;2,4,3;3,1,1");
    assert!(says(&short, "There is no pilot") && short.summary["power"].is_some());
    assert!(run("lab=series&view=plan&plan_trials=100").notices.is_empty());
}

#[test]
fn the_plots_needed_beyond_the_map_are_near_what_a_larger_map_gives() {
    let link = "lab=series&view=plan&plan_spread=0.5";
    let small = page(link);
    assert_has(&words(&small, "power"), "extrapolated");
    let guess: f64 = panel(&small, "power").actions[0].link.replace("plan_plots=", "").parse().unwrap();
    let needed = value(&run(&format!("{link}&plan_plots=200&plan_trials=2000")), "plots_needed");
    assert_close(guess / needed, 1.0, 0.2);
}
