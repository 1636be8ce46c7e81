//! Zeros, lags and curves that never level off.

use super::{
    GROWTH,
    bench::{Bench, Counting, verdict},
    estimates,
};
use crate::support::*;

const COUNTINGS: [Counting; 4] =
    [Counting::Poisson, Counting::InProportion(0.1), Counting::InProportion(0.3), Counting::OfOneSize(8.0)];

#[test]
fn the_fit_for_counts_is_scipys() {
    // From least_squares on Poisson's deviance residuals, with solve_ivp.
    let results = run_on(&format!("{GROWTH}&errors=counts&boots=0"), fixture("growth/log_loser.csv"));
    for (found, expected) in
        estimates(&results).into_iter().zip([0.883417, 0.648131, 237.355, 177.057, 0.362629, 1.10938])
    {
        assert_ratio(found, expected, 1e-3);
    }
    assert_ratio(value(&results, "growth_rss"), 36.60933, 1e-5);
}

#[test]
fn zeros_under_logarithms_are_doubted_and_counts_get_the_sign_right() {
    let mut bench = Bench { days: 16, every: 1, ..Bench::gause() };
    bench.truth.alpha = vec![vec![1.0, 0.5], vec![1.5, 1.0]];
    let doubted = share(40, |seed| {
        bench
            .fit("errors=log&boots=0", seed)
            .doubts
            .iter()
            .any(|doubt| doubt.choices[0].link.starts_with("errors=counts"))
    });
    let [log, counts] = ["log", "counts"].map(|errors| {
        share(40, |seed| estimates(&bench.fit(&format!("errors={errors}&boots=0"), seed))[4] < 0.0)
    });
    let coverage = bench.coverage("errors=counts&jars_differ=0", "", 60);
    println!("doubted {doubted}; α negative by logs {log}, as counts {counts}; covered {coverage:.3?}");
    assert!(doubted == 1.0 && counts <= log && coverage.iter().all(|&share| share > 0.88));

    let table = String::from_utf8(fixture("growth/log_loser.csv")).unwrap();
    assert_has(&questions(&format!("{GROWTH}&errors=log&boots=0"), &table), "Zeros have no logarithm");
    assert_has(&verdict("errors=log&boots=50", &table), "No verdict");
}

#[test]
fn errors_that_are_in_proportion_raise_no_doubt_of_logarithms() {
    let bench = Bench { counting: Counting::InProportion(0.2), ..Bench::gause() };
    assert!(share(60, |seed| !bench.fit("errors=log&boots=0", seed).doubts.is_empty()) <= 0.05);
}

#[test]
fn a_lag_is_noticed_and_fitting_it_mends_r() {
    let late = Bench { lag: 2, ..Bench::gause() };
    for errors in ["log", "counts"] {
        let offered = |bench: &Bench| {
            share(40, |seed| {
                let doubts = bench.fit(&format!("errors={errors}&boots=0"), seed).doubts;
                doubts.iter().any(|doubt| doubt.choices[0].link.ends_with("lag=1"))
            })
        };
        let coverage = late.coverage(&format!("errors={errors}&lag=1&jars_differ=0"), "", 80);
        let [found, needless] = [offered(&late), offered(&Bench::gause())];
        println!("{errors}: a lag is offered in {found}, needlessly in {needless}; covered {coverage:.3?}");
        assert!(found >= 0.85 && needless <= 0.15 && coverage.iter().all(|&share| share > 0.85));
    }
    // Small counts have little say in plain least squares, and nor has a lag.
    assert!(late.coverage("jars_differ=0", "", 40)[0] > 0.85);

    let file = fixture("growth/lag.csv");
    assert_has(&questions(&format!("{GROWTH}&errors=log&boots=0"), &file), "start late");
    let mended = run_on(&format!("{GROWTH}&errors=counts&lag=1&boots=0"), &file);
    assert_ratio(column(&mended, "growth", "r")[0], 0.9, 0.15);
    assert_ratio(column(&mended, "growth", "lag")[0], 2.0, 0.3);
}

#[test]
fn k_is_withheld_until_a_curve_levels_off() {
    for (counting, errors) in
        COUNTINGS.into_iter().flat_map(|each| ["plain", "log", "counts"].map(|errors| (each, errors)))
    {
        let given = |r: f64, k: f64, days: usize| {
            let bench = Bench { days, counting, ..Bench::alone(r, k) };
            share(60, |seed| {
                let results = ecostab::run(
                    &format!("{GROWTH}&boots=0&errors={errors}"),
                    Some(bench.table(seed).as_bytes()),
                );
                results.is_ok_and(|results| !column(&results, "growth", "k")[0].is_nan())
            })
        };
        let exponential = [given(0.6, 1e15, 8), given(0.25, 1e15, 15), given(0.9, 1e15, 6)];
        let levelled = given(0.9, 240.0, 15);
        println!("{errors}: K is given for {exponential:.2?} of exponentials, and {levelled:.2} of plateaus");
        assert!(exponential.iter().all(|&share| share <= 0.1) && levelled > 0.75);
    }
    let results = run_on(GROWTH, fixture("growth/exponential.csv"));
    assert!(column(&results, "growth", "k")[0].is_nan() && says(&results, "no clear sign of levelling off"));
}
