//! Jars that differ, and the intervals and verdicts that allow for it.

use super::bench::{Bench, typed, verdict};
use crate::support::*;

fn jars(jars: usize, spread: [f64; 2]) -> Bench {
    Bench { jars, spread, ..Bench::gause() }
}

#[track_caller]
fn assert_covers(name: &str, coverage: [f64; 3], least: f64) {
    println!("{name}: r, K and α are covered in {coverage:.3?}");
    assert!(coverage.iter().all(|share| (least..0.995).contains(share)), "{name}: {coverage:?}");
}

#[test]
fn three_jars_whose_k_differ_are_covered() {
    assert_covers("three jars, K ± 10%", jars(3, [0.1, 0.0]).coverage("", "", 100), 0.88);
}

#[test]
fn identical_jars_are_covered_no_less_and_no_more() {
    assert_covers("three identical jars", jars(3, [0.0; 2]).coverage("", "", 60), 0.9);
}

#[test]
fn other_ways_of_differing_are_covered() {
    assert_covers("two jars, K and r ± 10%", jars(2, [0.1; 2]).coverage("", "", 60), 0.86);
    let demographic = Bench { is_demographic: true, ..jars(3, [0.0; 2]) };
    assert_covers("three jars, births and deaths", demographic.coverage("", "", 40), 0.86);
    let shared = Bench { is_shared: true, ..jars(3, [0.1, 0.0]) };
    assert_covers(
        "three jars that suit both alike, as counts",
        shared.coverage("errors=counts", "", 40),
        0.86,
    );
}

#[test]
fn the_spread_between_jars_is_measured() {
    let measured = |spread: f64| {
        let all =
            (0..10).map(|seed| column(&jars(4, [spread, 0.0]).fit("boots=0", seed), "fits", "jar_cv_k")[0]);
        all.sum::<f64>() / 10.0
    };
    assert_ratio(measured(0.1), 0.1, 0.2);
    assert!(measured(0.0) < 0.02);
    assert!(says(&jars(3, [0.1, 0.0]).fit("boots=0", 1), "Replicate jars differ by about"));
}

#[test]
fn lone_jars_get_a_wider_range_that_holds_the_truth() {
    let lone = jars(1, [0.1, 0.0]);
    assert_covers("one jar, K ± 10%, wider range", lone.coverage("", "wide_", 60), 0.88);
    assert!(lone.coverage("jars_differ=0", "wide_", 30)[2] < 0.6);
}

#[test]
fn lone_jars_seldom_get_a_wrong_verdict() {
    let wrong = |keys: &str| {
        share(60, |seed| {
            let said = verdict(&format!("boots=100&{keys}"), &jars(1, [0.1, 0.0]).table(seed));
            said.contains("The counts say") && !said.contains("“A” excludes “B”")
        })
    };
    let [supposing, not] = ["", "jars_differ=0"].map(wrong);
    println!("wrong verdicts from lone jars: {supposing}, and {not} if they are taken to be alike");
    assert!(supposing <= 0.05 && not > 0.15);
}

#[test]
fn the_class_is_told_that_a_second_jar_would_settle_it() {
    let table = String::from_utf8(fixture("growth/jars_differ.csv")).unwrap();
    let said = verdict("", &table);
    assert_has(&said, "cannot tell whether the species coexist");
    assert_has(&said, "a second of each is what would settle it");
    let results = run(&typed("", &table));
    assert!(says(&results, "With only one jar of a kind") && value(&results, "coexist_share_wide") < 0.95);
    let reach = |keys: &str| column(&run(&typed(keys, &table)), "competition", "wide_upper")[0];
    assert!(reach("jars_differ=20") > reach("jars_differ=5") + 0.5);
    assert!(!verdict("boots=50", &jars(2, [0.0; 2]).table(1)).contains("second"));
}
