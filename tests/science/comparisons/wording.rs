//! The sentences of "Across plots", on data that could mislead them.

use ecostab::report::Body;

use super::tables::{Sown, compared, simulated, sown, unbalanced};
use crate::support::*;

#[test]
fn the_captions_go_by_the_adjusted_p_and_agree_with_the_split() {
    let mut seen = [0; 3];
    for seed in 0..120 {
        let levels = [2, 5][seed as usize % 2];
        let plot = |plot: usize| Sown {
            cv: if plot % levels == 1 { 0.3 } else { 0.2 },
            ..sown(format!("P{plot},T{}", plot % levels))
        };
        let data = simulated("plot,treatment", (0..5 * levels).map(plot), seed);
        let results = run_on("lab=series&nulls=0&by=treatment", &data);
        let is_effect = column(&results, "groups", "p_adjusted").iter().any(|&p| p <= 0.05);
        let has_clear_interval =
            column(&results, "groups", "difference_upper").iter().any(|&upper| upper < 0.0);
        let shown = compared("by=treatment", &data);
        assert_eq!(words(&shown, "groups").contains("than in “T0”"), is_effect, "{seed}");
        assert_eq!(words(&shown, "split").contains("geometric mean of stability"), is_effect, "{seed}");
        seen[if is_effect { 2 } else { usize::from(has_clear_interval) }] += 1;
    }
    assert!(seen.iter().all(|&count| count > 3), "{seen:?}");
    for file in ["null_8levels", "verdict_vs_split"] {
        let shown = compared("by=treatment", fixture(&format!("claims/{file}.csv")));
        assert_has(&words(&shown, "groups"), "No group can be told");
        assert_has(&words(&shown, "split"), "No effect on stability");
    }
}

#[test]
fn a_slope_and_its_split_agree_though_a_dose_is_zero() {
    let mut effects = 0;
    for seed in 0..60 {
        let plot = |plot: usize| Sown {
            cv: if plot.is_multiple_of(4) { 0.13 } else { 0.2 },
            ..sown(format!("P{plot},{}", plot % 4))
        };
        let shown = compared("against=dose", simulated("plot,dose", (0..16).map(plot), seed));
        let falls = words(&shown, "richness").starts_with("The slope is −");
        assert_eq!(words(&shown, "split").contains("Stability falls"), falls, "{seed}");
        effects += usize::from(falls);
    }
    assert!((10..50).contains(&effects), "{effects}");
}

#[test]
fn lengths_that_go_with_a_gradient_are_warned_of() {
    let shown = compared("against=nitrogen", fixture("claims/null_gradient_len.csv"));
    assert!(shown.notices.iter().any(|notice| notice.contains("differ in length along “nitrogen”")));
    for id in ["richness", "split"] {
        assert_has(&words(&shown, id), "also differ in length");
    }
    // Lengths that vary, but alike at every dose, tilt nothing.
    let plot =
        |plot: usize| Sown { censuses: [6, 14][plot / 4 % 2], ..sown(format!("P{plot},{}", plot % 4)) };
    assert!(!says(
        &run_on("lab=series&nulls=0&against=dose", simulated("plot,dose", (0..16).map(plot), 1)),
        "length"
    ));
}

#[test]
fn a_finding_from_two_plots_against_many_carries_a_warning() {
    let data = |seed: u64| {
        simulated(
            "plot,treatment",
            (0..12).map(|p| sown(format!("P{p},{}", if p < 2 { "few" } else { "control" }))),
            seed,
        )
    };
    let captions = (0..100).map(|seed| words(&compared("by=treatment", data(seed)), "groups"));
    let claims = Vec::from_iter(captions.filter(|caption| caption.contains("than in")));
    assert!(claims.len() > 5 && claims.iter().all(|claim| claim.contains("false findings")), "{claims:?}");
}

#[test]
fn a_measure_that_does_not_vary_is_said_not_to() {
    let shown = compared("by=treatment&measure=richness", fixture("claims/richness_const.csv"));
    assert_has(&words(&shown, "groups"), "Species richness does not vary within “sown” or “control”");
    assert_has(&words(&shown, "richness"), "against itself");
    assert_has(&words(&compared("", unbalanced()), "richness"), "is the same throughout");
}

#[test]
fn every_plot_is_listed_with_its_treatment() {
    for keys in ["", "by=treatment"] {
        let shown = page(&format!("lab=series&view=plots&nulls=0&example=treated&{keys}"));
        let Body::Table(table) = &panel(&shown, "results").body else { panic!("no table") };
        assert_has(&table.to_csv(), "\r\n2,Shared weather,4,");
    }
}

#[test]
fn the_examples_without_trends_are_not_warned_of_them() {
    let warned = |example: &str| {
        share(40, |seed| {
            says(&run(&format!("lab=series&nulls=0&example={example}&seed={}", seed + 1)), "have trends")
        })
    };
    for example in ["grassland", "climate", "treated"] {
        println!("{example}: {}", warned(example));
        assert!(warned(example) <= 0.05, "{example}");
        for plot in 1..=12 {
            let shown = page(&format!("lab=series&nulls=0&example={example}&plot={plot}"));
            assert!(!words(&shown, "measures").contains("trends"), "{example}, plot {plot}");
        }
    }
    assert_eq!(warned("trend"), 1.0);
}

#[test]
fn a_claim_says_so_while_its_replicates_are_in_doubt() {
    let caption = |keys: &str| words(&compared(keys, fixture("claims/null_subplots.csv")), "groups");
    assert_has(&caption("by=treatment"), "only if each plot is a true replicate");
    assert_has(&caption("by=treatment&unit=plot"), "No group can be told");
    let sites = simulated(
        "plot,elevation",
        (0..12).map(|plot| sown(format!("P{plot},{}", 500 + 100 * (plot / 3)))),
        1,
    );
    let results = run_on("lab=series&nulls=0&against=elevation", sites);
    assert_eq!(results.doubts[0].choices[0].link, "unit=elevation");
}
