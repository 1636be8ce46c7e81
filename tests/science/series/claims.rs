//! The sentences about one plot and about its fit, on data that break their assumptions.

use ecostab::{
    ecology::series::{Covariation, Fluctuations, ShiftTest, Trend},
    numeric::random::Stream,
};

use crate::{comparisons::tables::page_on, support::*};

/// A wide table of one plot, from each year's abundances.
fn table(years: usize, mut census: impl FnMut() -> Vec<f64>) -> String {
    let rows = Vec::from_iter((0..years).map(|_| census()));
    let names = String::from_iter((0..rows[0].len()).map(|species| format!(",sp{species}")));
    let line = |(row, year): (&Vec<f64>, usize)| {
        format!("{year}{}\n", String::from_iter(row.iter().map(|n| format!(",{n:.3}"))))
    };
    format!("year{names}\n{}", String::from_iter(rows.iter().zip(1800..).map(line)))
}

/// Two species that never meet, but share most of their weather. Each log abundance keeps `memory` of itself.
fn strangers(years: usize, memory: f64, counting_error: f64, seed: u64) -> String {
    let (mut stream, mut logs) = (Stream::new(seed, &[]), [0.0; 2]);
    table(years, || {
        let weather = 0.09 * stream.normal();
        logs = logs.map(|log| memory * log + weather + 0.04 * stream.normal());
        logs.map(|log| 300.0 * (log + counting_error * stream.normal()).exp()).into()
    })
}

#[test]
fn short_detrended_series_are_no_more_often_called_dependent() {
    for (species, length) in [(3, 8), (4, 6), (10, 4), (10, 6), (10, 8), (10, 12), (10, 20)] {
        let rate = share(1500, |seed| {
            let mut stream = Stream::new(seed, &[species, length]);
            let table = Vec::from_iter(
                (0..species * length).map(|cell| 50.0 + (cell % length) as f64 + stream.normal()),
            );
            let times = Vec::from_iter((0..length).map(|time| time as f64));
            let fluctuations = Fluctuations::new(&times, &Vec::from_iter(table.chunks(length)), Trend::Line);
            let verdict = ShiftTest::new(&fluctuations, 239, &mut stream).verdict;
            matches!(verdict, Covariation::Compensation | Covariation::Synchrony)
        });
        println!("{species} species, {length} censuses: {rate}");
        assert!((0.015..0.065).contains(&rate), "{species} × {length}: {rate}");
    }
}

#[test]
fn the_fit_says_what_counting_error_does_and_it_does() {
    let false_effects = |years: usize, error: f64| {
        share(80, |seed| {
            let results = run_on("lab=series&view=fit&nulls=0&boots=99", strangers(years, 0.7, error, seed));
            column(&results, "interactions", "lower")[1] * column(&results, "interactions", "upper")[1] > 0.0
        })
    };
    let [exact, shorter, longer] =
        [false_effects(130, 0.0), false_effects(130, 0.12), false_effects(400, 0.12)];
    println!("absent effects called real: exact {exact}; with error {shorter}, and over 400 years {longer}");
    assert!(exact < 0.12 && shorter > 0.4 && longer > shorter);
    let radius = |error: f64| {
        value(
            &run_on("lab=series&view=fit&nulls=0&boots=0", strangers(400, 0.7, error, 1)),
            "fit_spectral_radius",
        )
    };
    assert!(radius(0.12) < radius(0.0) - 0.1);

    let file = fixture("claims/ar_obs_error.csv");
    assert_has(
        &words(&page_on("lab=series&view=fit", &file), "coefficients"),
        "counting error can give many more",
    );
    let short = "lab=series&view=fit&end=1889&boots=99";
    assert_has(&words(&page_on(short, &file), "fit_summary"), "hold the truth, if counts are exact");
    assert!(says(&run_on(short, &file), "Counting error makes absent effects look real"));
    assert_has(
        &words(&page_on("lab=series&view=fit&boots=0&fit=a,b", &file), "coefficients"),
        "no intervals",
    );
}

#[test]
fn a_random_walk_is_seldom_said_to_return() {
    let summary = |memory: f64, seed: u64| {
        words(
            &page_on("lab=series&view=fit&nulls=0&boots=0&fit=sp0", strangers(40, memory, 0.0, seed)),
            "fit_summary",
        )
    };
    let below_one = share(200, |seed| summary(1.0, seed).contains("Below 1"));
    let [walking, returning] = [1.0, 0.3]
        .map(|memory| share(200, |seed| summary(memory, seed).contains("so the community returns")));
    println!("random walks: below 1 in {below_one}, said to return in {walking}; quick species {returning}");
    assert!(below_one > 0.85 && walking < 0.07 && returning > 0.9);
}

#[test]
fn the_fit_warns_of_trends() {
    assert!(says(&run("lab=series&view=fit&boots=0&nulls=0&example=trend&plot=1"), "fit takes for effects"));
    assert!(!says(&run("lab=series&view=fit&boots=0&nulls=0"), "fit takes for effects"));
    assert!(says(&run("lab=series&view=fit&boots=0&nulls=0&t3=1"), "(t3)"));
}

#[test]
fn only_the_test_says_that_species_compensate() {
    let mut larger = 0;
    for seed in 0..100 {
        let mut stream = Stream::new(seed, &[]);
        let shown = page_on(
            "lab=series&nulls=99",
            table(6, || [9.0, 5.0, 3.0].map(|sd| 60.0 + sd * stream.normal()).into()),
        );
        let caption = words(&shown, "parts");
        assert!(
            !caption.contains("mainly by compensation")
                || words(&shown, "measures").contains("species compensate")
        );
        larger += usize::from(caption.contains("not been told from chance"));
    }
    println!("compensation is the larger part by chance in {larger} of 100");
    assert!(larger > 3);
    let strong = page("lab=series&from=a12%3D0.8%26a21%3D0.8%26var%3D8&years=300");
    assert_has(&words(&strong, "parts"), "mainly by compensation");
}

#[test]
fn a_dominant_species_is_not_passed_off_as_synchrony() {
    // The standard deviations are as 10 to 1, and the covariance is 0: φ = 101/121.
    let shown = page_on("lab=series", "year,a,b\n2001,90,4\n2002,110,4\n2003,90,6\n2004,110,6");
    assert_has(&words(&shown, "measures"), "(Loreau): 0.8347.");
    assert_has(&words(&shown, "measures"), "Independent species would give 0.83.");
}

#[test]
fn taylors_slope_gives_no_verdict_on_species_that_are_all_alike() {
    let caption = |spread: f64, noise: fn(f64, f64) -> f64, seed: u64| {
        let mut stream = Stream::new(seed, &[]);
        let census = || {
            (0..20)
                .map(|species| noise(10.0 * (spread * f64::from(species)).exp(), stream.normal()))
                .collect()
        };
        words(&page_on("lab=series&nulls=0", table(12, census)), "taylor")
    };
    let skewed = |level: f64, z: f64| level * (0.7 * z).exp();
    assert_eq!(share(60, |seed| caption(0.0, skewed, seed).contains("differ too little")), 1.0);
    // Steady species, whose counts scatter as Poisson's do.
    let counted = |level: f64, z: f64| (level + level.sqrt() * z).max(0.0);
    assert!(share(20, |seed| caption(0.2, counted, seed).contains("as counting error alone would")) > 0.9);
}

#[test]
fn the_presets_about_synchrony_hold_at_other_seeds() {
    let moves_together = |keys: &str| {
        share(20, |seed| {
            words(&page(&format!("lab=series&nulls=199&{keys}&seed={seed}")), "measures")
                .contains("species move together")
        })
    };
    let rates = ["example=climate", "example=trend", "example=trend&detrend=1"].map(moves_together);
    assert!(rates[0] >= 0.95 && rates[1] >= 0.9 && rates[2] <= 0.05, "{rates:?}");
}
