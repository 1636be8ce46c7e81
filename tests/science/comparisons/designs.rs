//! Units, blocks and adjusted p-values, and the doubts that offer them.

use ecostab::{
    ecology::series::experiment::{Experiment, Finding, Place, Scale},
    numeric::{
        inference::holm,
        random::Stream,
        statistics::{mean, variance},
    },
};

use super::tables::{compared, simulated, sown, unbalanced};
use crate::support::*;

#[track_caller]
fn assert_all(found: &[f64], expected: &[f64]) {
    assert_eq!(found.len(), expected.len());
    for (&found, &expected) in found.iter().zip(expected) {
        if expected.is_nan() {
            assert!(found.is_nan(), "{found}")
        } else {
            assert_ratio(found, expected, 1e-7)
        }
    }
}

#[test]
fn statsmodels_values_hold_for_unbalanced_and_incomplete_blocks() {
    const NONE: f64 = f64::NAN;
    // For "dry", "fed" and "late": the differences, their lower ends and Holm's p. Then the lower ends of two slopes.
    let rows = [
        (
            "",
            [
                [-8.880085343, 4.401397573, -4.671127673],
                [-18.01276952, -5.868683816, -13.80903752],
                [0.1645265986, 0.5117691374, 0.5117691374],
            ],
            [-3.283703056, -0.4975215386],
        ),
        (
            "unit=field",
            [
                [-7.790613202, 8.284620298, -3.549193643],
                [-20.22131816, -5.297792686, -15.87274077],
                [0.386761924, 0.386761924, 0.4049988375],
            ],
            [-4.348615354, -0.6663274701],
        ),
        (
            "blocks=block",
            [
                [-7.558003424, 5.421383226, NONE],
                [-16.19610266, -3.685723711, NONE],
                [0.1651811002, 0.2270719483, NONE],
            ],
            [-3.685498617, -0.6627876053],
        ),
        (
            "unit=field&blocks=block",
            [
                [-6.454271041, 9.297890323, NONE],
                [-18.76591404, -3.704653873, NONE],
                [0.2614738825, 0.2614738825, NONE],
            ],
            [-6.245298466, -1.096263118],
        ),
    ];
    for (keys, [differences, lower, p], slopes) in rows {
        let results = run_on(&format!("lab=series&nulls=0&by=treatment&against=DOSE&{keys}"), unbalanced());
        for (name, expected) in [("difference", differences), ("difference_lower", lower), ("p_adjusted", p)]
        {
            assert_all(&column(&results, "groups", name), &[&[NONE], &expected[..]].concat());
        }
        assert_all(&["slope_lower", "log_slope_lower"].map(|name| value(&results, name)), &slopes);
    }
    let results = run_on("lab=series&nulls=0&by=treatment&unit=field", unbalanced());
    assert_eq!(
        (column(&results, "groups", "plots"), value(&results, "plots")),
        (vec![3.0, 4.0, 4.0, 2.0], 13.0)
    );
    let shown = compared("by=treatment&unit=field&blocks=block", unbalanced());
    assert_has(&words(&shown, "groups"), "No block links “late” to “control”");
}

#[test]
fn holms_adjustment_is_that_of_r() {
    // p.adjust(c(0.01, 0.04, NA, 0.03, 0.005, 0.6), "holm")
    let adjusted = holm(&[Some(0.01), Some(0.04), None, Some(0.03), Some(0.005), Some(0.6)]);
    let found = Vec::from_iter(adjusted.iter().map(|p| p.unwrap_or(f64::NAN)));
    assert_all(&found, &[0.04, 0.09, f64::NAN, 0.09, 0.025, 0.6]);
}

/// That of ten normal censuses, which is skewed as real ones are.
fn stability(stream: &mut Stream, cv: f64) -> Option<f64> {
    let totals = [(); 10].map(|_| 1.0 + cv * stream.normal());
    Some(mean(&totals) / variance(&totals).sqrt())
}

fn claims_an_effect(experiment: &Experiment, values: &[Option<f64>]) -> bool {
    experiment.compare(values, 0).iter().flatten().any(|each| each.finding.is_effect())
}

#[test]
fn with_no_effect_one_is_seldom_claimed_at_any_number_of_levels() {
    for (levels, plots) in [(2, 3), (2, 8), (4, 5), (8, 3), (8, 6), (16, 3), (16, 6)] {
        for has_blocks in [false, true] {
            let place = |unit| {
                Some(Place { unit, level: Some(unit % levels), block: has_blocks.then_some(unit / levels) })
            };
            let experiment = Experiment::new(&Vec::from_iter((0..levels * plots).map(place)), levels);
            let rate = share(1000, |seed| {
                let mut stream = Stream::new(seed, &[levels, plots]);
                claims_an_effect(
                    &experiment,
                    &Vec::from_iter((0..levels * plots).map(|_| stability(&mut stream, 0.2))),
                )
            });
            println!("{levels} levels of {plots}, blocks {has_blocks}: {rate}");
            assert!((0.005..0.065).contains(&rate), "{levels} × {plots}: {rate}");
        }
    }
}

#[test]
fn units_mend_the_tests_of_subplots_that_are_alike() {
    // Six sites of five plots, along a gradient or in two groups.
    let rates = |unit: fn(usize) -> usize| {
        let place = |plot| Some(Place { unit: unit(plot), level: Some(plot / 15), block: None });
        let experiment = Experiment::new(&Vec::from_iter((0..30).map(place)), 2);
        let values = |seed: u64| {
            let mut stream = Stream::new(seed, &[]);
            let cvs = [(); 6].map(|_| 0.2 * (0.3 * stream.normal()).exp());
            Vec::from_iter((0..30).map(|plot| stability(&mut stream, cvs[plot / 5])))
        };
        let x = Vec::from_iter((0..30).map(|plot| Some(f64::from(plot / 5))));
        [
            share(2000, |seed| claims_an_effect(&experiment, &values(seed))),
            share(2000, |seed| experiment.slope(&x, &values(seed), Scale::Plain).finding.is_effect()),
        ]
    };
    let [naive, mended] = [rates(|plot| plot), rates(|plot| plot / 5)];
    println!("groups and slopes: by plots {naive:?}, by units {mended:?}");
    assert!(naive.iter().all(|&rate| rate > 0.2) && mended.iter().all(|rate| (0.02..0.065).contains(rate)));
}

#[test]
fn blocks_take_out_a_difference_between_sites_that_goes_with_the_treatment() {
    // The steadier sites have more of the treated plots.
    let is_treated = |plot: usize| plot % 6 <= plot / 6;
    let rate = |has_blocks: bool| {
        let place = |unit| {
            Some(Place {
                unit,
                level: Some(usize::from(is_treated(unit))),
                block: has_blocks.then_some(unit / 6),
            })
        };
        let experiment = Experiment::new(&Vec::from_iter((0..30).map(place)), 2);
        share(2000, |seed| {
            let mut stream = Stream::new(seed, &[]);
            let values =
                Vec::from_iter((0..30).map(|plot| stability(&mut stream, 1.0 / f64::from(3 + plot / 6 * 2))));
            claims_an_effect(&experiment, &values)
        })
    };
    let [naive, mended] = [false, true].map(rate);
    println!("without blocks {naive}, with {mended}");
    assert!(naive > 0.3 && (0.025..0.065).contains(&mended));
}

#[test]
fn values_that_differ_only_by_rounding_are_not_tested() {
    for has_blocks in [false, true] {
        let place = |unit| Some(Place { unit, level: Some(unit % 2), block: has_blocks.then_some(unit / 2) });
        let experiment = Experiment::new(&Vec::from_iter((0..14).map(place)), 2);
        let values = Vec::from_iter((0..14).map(|plot| Some([0.3, 0.1 + 0.2, 0.7 - 0.4][plot % 3])));
        assert_eq!(experiment.compare(&values, 0)[1].unwrap().finding, Finding::NoScatter);
        let x = Vec::from_iter((0..14).map(|plot| Some(f64::from(plot))));
        assert_eq!(experiment.slope(&x, &values, Scale::Plain).finding, Finding::NoScatter);
    }
}

/// The first choice of each doubt.
fn offers(keys: &str, data: impl AsRef<[u8]>) -> Vec<String> {
    let results = run_on(&format!("lab=series&nulls=0&{keys}"), data);
    results.doubts.iter().map(|doubt| doubt.choices[0].link.clone()).collect()
}

/// 24 plots, described by their numbers.
fn laid_out(headings: &str, labels: impl Fn(usize) -> String) -> String {
    simulated(headings, (0..24).map(|plot| sown(labels(plot))), 1)
}

#[test]
fn nesting_and_blocks_raise_doubts_that_their_choices_settle() {
    let kind = |plot: usize| ["control", "mown"][plot % 2];
    let blocked = |heading: &str| {
        laid_out(&format!("plot,treatment,{heading}"), |p| format!("P{p},{},x{}", kind(p), p / 2))
    };
    let subsampled = laid_out("block,treatment,quadrat", |p| format!("B{},{},q{p}", p / 6, kind(p)));
    let doses = laid_out("block,dose,quadrat", |p| format!("B{},{},q{p}", p / 6, 5 * (p % 3)));
    let renumbered = laid_out("treatment,plot,subplot", |p| format!("{},{},{}", kind(p), p / 6, p / 2 % 3));
    let unnamed = laid_out("plot,treatment,Wiese", |p| format!("P{p},{},w{}", kind(p), p % 8));
    for (keys, data, expected) in [
        ("by=treatment", fixture("claims/null_subplots.csv"), &["unit=plot"][..]),
        ("against=elevation", fixture("claims/null_gradient_sites.csv"), &["unit=site"]),
        ("view=plots", fixture("claims/null_gradient_sites.csv"), &["unit=site"]),
        ("by=treatment&omit=dose", unbalanced().into(), &["unit=Field", "blocks=Block"]),
        ("by=treatment", blocked("block").into(), &["blocks=block"]),
        ("by=treatment", blocked("Standort").into(), &["blocks=Standort"]),
        ("by=treatment", unnamed.into(), &["unit=Wiese"]),
        ("by=treatment", subsampled.into(), &["unit=block", "blocks=block"]),
        ("by=treatment", renumbered.into(), &["unit=plot", "blocks=plot"]),
        ("against=dose", doses.into(), &["unit=block&blocks=block", "blocks=block"]),
    ] {
        assert_eq!(offers(keys, &data), expected, "{keys}");
        let chosen = std::collections::BTreeSet::from_iter(expected.iter().flat_map(|link| link.split('&')));
        let settled = format!("{keys}&{}", Vec::from_iter(chosen).join("&"));
        assert_eq!(offers(&settled, &data), [""; 0], "{settled}");
    }
    // Accepting one doubt leaves the other, and those of another comparison.
    assert_eq!(offers("by=treatment&omit=dose&accept=unit:Treatment", unbalanced()), ["blocks=Block"]);
    assert_eq!(offers("against=dose&accept=unit:Treatment", unbalanced())[0], "unit=Field");
}

#[test]
fn a_table_without_nesting_raises_no_doubt() {
    let kind = |plot: usize| ["control", "mown", "fed"][plot % 3];
    for (keys, data) in [
        ("by=treatment", laid_out("plot,treatment", |p| format!("P{p},{}", kind(p)))),
        ("by=treatment", laid_out("treatment,replicate", |p| format!("{},{}", kind(p), 1 + p / 3))),
        ("by=treatment", laid_out("treatment,plot", |p| format!("{},{}", kind(p), 1 + p / 3))),
        ("by=treatment", laid_out("plot,treatment,label", |p| format!("P{p},{},T{}", kind(p), kind(p)))),
        (
            "by=treatment",
            laid_out("plot,treatment,water", |p| format!("P{p},{},{}", kind(p), ["wet", "dry"][p % 2])),
        ),
        ("against=dose", laid_out("plot,treatment,dose", |p| format!("P{p},{},{}", kind(p), 5 * (p % 3)))),
        ("view=plots", laid_out("plot,treatment", |p| format!("P{p},{}", kind(p)))),
        ("", unbalanced()),
    ] {
        assert_eq!(offers(&format!("{keys}&keep=Poa,Carex,Salvia"), &data), [""; 0], "{}", &data[..90]);
    }
}

#[test]
fn a_site_that_holds_both_groups_counts_once_in_each_and_once_in_a_slope() {
    let data = laid_out("site,elevation,treatment,plot", |p| {
        format!("S{},{},{},P{p}", p / 4, 100 * (p / 4), ["a", "b"][p % 2])
    });
    let both = run_on("lab=series&nulls=0&by=treatment&against=elevation&unit=site", &data);
    assert_eq!(column(&both, "groups", "plots"), [6.0, 6.0]);
    let alone = run_on("lab=series&nulls=0&against=elevation&unit=site", &data);
    assert_eq!(value(&both, "slope_lower"), value(&alone, "slope_lower"));
    assert_eq!(offers("by=treatment&against=elevation&unit=site", &data), ["blocks=site"]);
    assert_has(
        &words(&compared("against=elevation&blocks=site", &data), "richness"),
        "does not vary within blocks",
    );
}

#[test]
fn plots_without_a_label_are_left_out_and_counted() {
    let blanked = unbalanced().replace("B2,dry,F5,", "B2,dry,,");
    let without = String::from_iter(
        unbalanced().lines().filter(|line| !line.contains(",F5,")).map(|line| format!("{line}\n")),
    );
    let [blanked, without] = [blanked, without].map(|data| {
        run_on("lab=series&nulls=0&group=quadrat&site=none&by=treatment&unit=field&blocks=block", data)
    });
    assert_eq!(blanked.tables["groups"].to_csv(), without.tables["groups"].to_csv());
    assert!(says(&blanked, "for lack of a value of “Field”: 3.") && !says(&without, "for lack of"));
    assert_has(&refusal_of("lab=series&unit=year", unbalanced()), "one label for each plot");
    assert_has(&refusal_of("lab=series&blocks=farm", unbalanced()), "no column called “farm”");
}
