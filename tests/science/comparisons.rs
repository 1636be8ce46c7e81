//! Stability taken apart, and plots compared.

mod designs;
pub mod tables;
mod wording;

use ecostab::{
    Column, Results,
    ecology::series::{Fluctuations, Trend},
    numeric::{
        inference::{Estimate, Interval},
        random::Stream,
    },
    text::stubs,
};
use proptest::prelude::*;

use crate::support::{
    assert_close, assert_has, assert_ratio, column, page, panel, random_matrix, refusal_of, run, run_on,
    says, seeded, share, value, words,
};

/// Six plots of three species, whose counts follow from a formula. The expected values are SciPy's.
fn survey() -> String {
    let mut text = "plot,kind,dose,year,a,b,c\n".to_owned();
    for plot in 1..=6 {
        for year in 0..8 {
            let [a, b, c] = [1, 2, 3].map(|species| {
                species * 3 + (plot * 7 + year * year * (species + plot) + year * 3) % (5 + plot + species)
            });
            text += &format!(
                "P{plot},{},{},{},{a},{b},{c}\n",
                ["wet", "dry"][plot % 2],
                plot * plot,
                2001 + year
            );
        }
    }
    text
}

fn texts(results: &Results, table: &str, name: &str) -> Vec<String> {
    match results.tables[table].columns().find(|each| each.0 == name) {
        Some((_, Column::Text(texts))) => texts.clone(),
        _ => panic!("no text in {name}"),
    }
}

#[test]
fn scipys_values_hold() {
    let results = run_on("lab=series&by=kind&against=dose", survey());
    for (name, expected) in [
        ("cv_local", 0.159838853078),
        ("cv_regional", 0.0761640110692),
        ("spatial_synchrony", 0.227057005385),
        ("spatial_synchrony_root", 0.0761640110692 / 0.159838853078),
        ("log_slope", 0.0180838407885),
        ("log_slope_lower", -0.316319492323),
        ("log_slope_upper", 0.352487173899),
    ] {
        assert_ratio(value(&results, name), expected, 1e-9);
    }
    for (name, expected) in [
        ("stability", 5.66946709514),
        ("variance_ratio", 1.53424657534),
        ("synchrony_loreau", 0.513287249251),
        ("population_stability", 4.06183686599),
        ("compensation", 0.807332468247),
        ("averaging", 1.7288899243),
        ("taylor_slope", -0.301540716715),
    ] {
        assert_ratio(column(&results, "main", name)[0], expected, 1e-9);
    }
    assert_eq!(texts(&results, "groups", "level"), ["dry", "wet"]);
    for (name, expected) in [
        ("stability", 6.27185768244),
        ("stability_lower", 4.43545668959),
        ("difference_lower", -10.2023883822),
        ("difference_upper", 8.01072718035),
    ] {
        assert_ratio(column(&results, "groups", name)[1], expected, 1e-7);
    }
    let local = run_on("lab=series&t3=1&by=kind&against=dose", survey());
    for (name, expected) in [
        ("stability", 4.46113437387),
        ("variance_ratio", 2.10880829016),
        ("synchrony_loreau", 0.773969000723),
        ("population_stability", 3.92470562781),
        ("compensation", 0.688622882427),
        ("averaging", 1.65065672972),
    ] {
        assert_ratio(column(&local, "main", name)[0], expected, 1e-9);
    }
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn the_three_parts_multiply_back(size in 4..12_usize, seed: u64, trend in 0..3_usize, scale in -9..9_i32) {
        let table = random_matrix(size, seed).map(|x| (3.0 * x).exp() * 10_f64.powi(scale));
        let times = Vec::from_iter((0..size).map(|t| t as f64));
        let trend = [Trend::Kept, Trend::Line, Trend::Local][trend];
        let metrics = Fluctuations::new(&times, &Vec::from_iter(table.as_slice().chunks(size)), trend).metrics();
        assert_ratio(metrics.compensation * metrics.averaging / metrics.population_cv, 1.0 / metrics.community_cv, 1e-12);
        assert!((1.0..=(size as f64).sqrt() + 1e-12).contains(&metrics.averaging));
    }

    #[test]
    fn short_names_stay_apart(names in prop::collection::btree_set("(Andropogon|andropogon_|Plot number ) ?[a-c]{0,9}[é1]?", 1..12), longest in 4..20_usize) {
        let names = Vec::from_iter(names);
        assert_eq!(std::collections::BTreeSet::from_iter(stubs(&names, longest)).len(), names.len());
    }
}

#[test]
fn a_genus_gives_way_before_its_species() {
    let names = ["Andropogon gerardii", "Andropogon scoparius"].map(String::from);
    assert_eq!(stubs(&names, 12), ["A. gerardii", "A. scoparius"]);
}

#[test]
fn group_intervals_cover_at_their_rate() {
    // The stability of ten normal censuses, which is skewed as real ones are.
    let stability = |stream: &mut Stream, cv: f64| {
        let totals = Vec::from_iter((0..10).map(|_| 100.0 * (1.0 + cv * stream.normal())));
        1.0 / Fluctuations::new(&Vec::from_iter((0..10).map(f64::from)), &[&totals], Trend::Kept)
            .metrics()
            .community_cv
    };
    // E(1/s) for 9 degrees of freedom is √4.5 Γ(4)/Γ(4.5) over σ.
    let expected = |cv: f64| 1.094_241_7 / cv;
    let groups = |seed: u64| {
        let mut stream = Stream::new(seed, &[]);
        [(4, 0.1), (8, 0.2)].map(|(plots, cv)| Vec::from_iter((0..plots).map(|_| stability(&mut stream, cv))))
    };
    let holds = |interval: Interval, truth: f64| interval.lower < truth && truth < interval.upper;
    // The skew costs both some coverage. The rates are SciPy's, from 200,000 trials.
    assert_close(share(3000, |seed| holds(Interval::mean(&groups(seed)[1]), expected(0.2))), 0.929, 0.015);
    let difference = |[first, second]: [Vec<f64>; 2]| Estimate::welch(&first, &second).interval();
    assert_close(
        share(3000, |seed| holds(difference(groups(seed)), expected(0.1) - expected(0.2))),
        0.925,
        0.015,
    );
}

#[test]
fn t3_ignores_a_line_and_refuses_uneven_spacing() {
    let series = |slope: usize, years: &[usize]| {
        "year,a\n".to_owned()
            + &String::from_iter(
                years.iter().map(|year| format!("{year},{}\n", 50 + year * year % 7 + slope * year)),
            )
    };
    let sd = |results: Results| {
        column(&results, "main", "mean_total")[0] / column(&results, "main", "stability")[0]
    };
    let [flat, rising] =
        [0, 30].map(|slope| sd(run_on("lab=series&t3=1", series(slope, &[1, 2, 3, 4, 5, 6]))));
    assert_ratio(rising, flat, 1e-12);
    assert_has(&refusal_of("lab=series&t3=1", series(0, &[1, 2, 3, 6, 7])), "from 1 to 3 apart");
}

#[test]
fn an_unfair_comparison_says_so() {
    let without = |is_dropped: &dyn Fn(&str) -> bool| {
        String::from_iter(survey().lines().filter(|line| !is_dropped(line)).map(|line| format!("{line}\n")))
    };
    let link = "lab=series&by=kind&against=dose";
    let fair = run_on(link, survey());
    assert!(!says(&fair, "groups") && !says(&fair, "Too few plots"));
    let late = run_on(
        link,
        without(&|line| {
            line.contains("wet") && ["2001", "2002", "2003"].iter().any(|year| line.contains(year))
        }),
    );
    assert!(says(&late, "from 5 to 8 censuses") && says(&late, "different periods"));
    assert!(says(
        &run_on(link, without(&|line| line.starts_with("P2"))),
        "Too few plots for a useful interval: “wet”"
    ));
    assert_has(&refusal_of("lab=series&by=year", survey()), "constant within each plot");
    assert_has(&refusal_of("lab=series&against=kind", survey()), "one number for each plot");
    assert_has(&refusal_of("lab=series&by=kind&control=damp", survey()), "no group called “damp”");
}

#[test]
fn the_split_names_the_part_that_the_simulation_changed() {
    for seed in 1..=8 {
        let shown = page(&format!("lab=series&view=plots&example=treated&by=treatment&nulls=0&seed={seed}"));
        assert_has(&words(&shown, "groups"), "lower in “Shared weather” than in “Control”");
        assert_has(&words(&shown, "split"), "is compensation");
        run(&format!("{}&grid=2", panel(&shown, "split").actions[0].link));
    }
    assert_has(&panel(&page("lab=series&example=treated"), "through_time").actions[0].link, "by=treatment");
}
