//! Each statistical verdict, on data for which its null hypothesis is true.

mod captions;
mod edge;
mod who_wins;

use ecostab::{
    ecology::series::{Covariation, Fluctuations, ShiftTest, Trend, autoregression::Transitions},
    numeric::{
        dense::Matrix,
        inference::{Interval, Line},
        random::Stream,
    },
};

use crate::support::*;

/// Independent species with this autocorrelation, and trends whose rise over the series has this standard deviation.
fn independent(species: usize, length: usize, memory: f64, rise: f64, seed: u64) -> Vec<Vec<f64>> {
    let mut stream = Stream::new(seed, &[species, length]);
    let one = |_| {
        let (slope, scale) = (rise * stream.normal() / length as f64, (0.5 * stream.normal()).exp());
        let mut state = stream.normal() / (1.0 - memory * memory).sqrt();
        Vec::from_iter((0..length).map(|time| {
            state = memory * state + stream.normal();
            scale * (50.0 + state + slope * time as f64)
        }))
    };
    (0..species).map(one).collect()
}

fn years(length: usize) -> Vec<f64> {
    (0..length).map(|year| year as f64).collect()
}

fn fluctuations(table: &[Vec<f64>], detrend: bool) -> Fluctuations {
    Fluctuations::new(
        &years(table[0].len()),
        &Vec::from_iter(table.iter().map(Vec::as_slice)),
        if detrend { Trend::Line } else { Trend::Kept },
    )
}

fn tested(table: &[Vec<f64>], detrend: bool, seed: u64) -> ShiftTest {
    ShiftTest::new(&fluctuations(table, detrend), 199, &mut Stream::new(seed, &[1]))
}

fn is_positive(test: ShiftTest) -> bool {
    matches!(test.verdict, Covariation::Compensation | Covariation::Synchrony)
}

#[test]
fn independent_species_seldom_compensate_or_move_together() {
    for (species, length, memory) in
        [(2, 10, 0.0), (2, 40, 0.0), (2, 300, 0.5), (3, 8, 0.0), (3, 20, 0.5), (10, 12, 0.0), (10, 30, 0.5)]
    {
        let rate = share(1000, |seed| {
            is_positive(tested(&independent(species, length, memory, 0.0, seed), false, seed))
        });
        println!("{species} species, {length} censuses: {rate}");
        assert!(rate < 0.07 && (rate > 0.025 || species * length < 30), "{species} × {length}: {rate}");
    }
    // Rare counts tie at nearly every shift.
    let rare = |seed: u64| {
        let table = independent(3, 12, 0.0, 0.0, seed);
        Vec::from_iter(
            table
                .iter()
                .map(|row| Vec::from_iter(row.iter().map(|x| f64::from(u8::from((x * 1e3).fract() < 0.2))))),
        )
    };
    assert!(share(1000, |seed| is_positive(tested(&rare(seed), false, seed))) < 0.05);
}

#[test]
fn one_varying_species_gets_no_verdict() {
    for seed in 0..200 {
        let mut table = independent(1, 15, 0.0, 0.0, seed);
        table.extend((seed % 2 == 0).then(|| vec![0.1; 15]));
        let test = tested(&table, false, seed);
        assert!(test.verdict == Covariation::NoTest && test.p.is_none());
    }
}

#[test]
fn two_species_have_only_as_many_shifts_as_censuses() {
    let opposed = |length: usize| {
        let first = independent(1, length, 0.0, 0.0, 1).remove(0);
        tested(&[first.iter().map(|x| 200.0 - 0.8 * x).collect(), first], false, 1)
    };
    assert_eq!((opposed(12).p, opposed(12).verdict), (Some(2.0 / 12.0), Covariation::TooFewShifts));
    assert_eq!((opposed(40).p, opposed(40).verdict), (Some(0.05), Covariation::Compensation));
    // By hand: the four shifts give a covariance of −, 0, + and 0.
    let results = run_on("lab=series", "t,a,b\n1,3,1\n2,2,2\n3,1,3\n4,2,2");
    assert_eq!(column(&results, "main", "variance_ratio_p"), [0.5]);
    assert!(says(&results, "too few shifts"));
    // Half of all shifts tie with the observed one.
    let seesaw = [0, 1].map(|phase| Vec::from_iter((0..60).map(|t| 0.1 + 0.7 * f64::from((t + phase) % 2))));
    assert_eq!(tested(&seesaw, false, 1).p, Some(1.0));
}

#[test]
fn trends_draw_a_warning_and_detrending_mends_the_test() {
    for (species, length) in [(3, 15), (5, 25), (12, 40)] {
        let table = |rise: f64, seed: u64| independent(species, length, 0.0, rise, seed);
        let warns = |table: &[Vec<f64>]| fluctuations(table, false).has_trends();
        let fooled = share(1000, |seed| is_positive(tested(&table(5.0, seed), false, seed)));
        let unwarned = share(1000, |seed| {
            is_positive(tested(&table(5.0, seed), false, seed)) && !warns(&table(5.0, seed))
        });
        let mended = share(1000, |seed| is_positive(tested(&table(5.0, seed), true, seed)));
        let needless = share(1000, |seed| warns(&independent(species, length, 0.5, 0.0, seed)));
        println!(
            "{species} × {length}: fooled {fooled}, unwarned {unwarned}, detrended {mended}, needless {needless}"
        );
        assert!(fooled > 0.1 && unwarned < 0.05 && mended < 0.075 && needless < 0.1);
    }
    assert!(panel(&page("lab=series&plot=5"), "measures").actions.is_empty());
    let trending = page("lab=series&example=trend");
    assert_has(&words(&trending, "measures"), "trends, which make this test unreliable");
    assert_eq!(panel(&trending, "measures").actions[0].link, "detrend=1");
    assert!(panel(&page("lab=series&example=trend&detrend=1"), "measures").actions.is_empty());
}

#[test]
fn the_counts_on_the_page_come_from_p() {
    let p = column(&run("lab=series&years=20"), "main", "variance_ratio_p");
    let significant = p.iter().filter(|&&p| p <= 0.05).count();
    let caption = words(&page("lab=series&years=20&view=plots"), "ratios");
    assert_has(&caption, &format!("Of 11 plots tested, {significant} compensate and 0 move together"));
    assert_has(&caption, "too few species or shifts to tell: 1.");
    assert_has(
        &words(&page("lab=series&from=a12%3D0%26a21%3D0&years=100"), "measures"),
        "Cannot be told from independent",
    );
}

#[test]
fn a_slopes_interval_is_students() {
    // From SciPy: linregress([1, 2, 3, 4, 6], [2, 1, 4, 3, 7]) and t.ppf(0.975, 3).
    let slope = Line::fit(&[1.0, 2.0, 3.0, 4.0, 6.0], &[2.0, 1.0, 4.0, 3.0, 7.0]).slope;
    assert_close(slope.estimate, 1.054_054_054, 1e-9);
    assert_close(slope.upper - slope.estimate, 1.041_657_8, 1e-6);
    for plots in [4, 12, 40] {
        let noise = |seed: u64| independent(1, plots, 0.0, 0.0, seed).remove(0);
        assert_close(
            share(2000, |seed| Line::fit(&years(plots), &noise(seed)).slope.excludes_zero()),
            0.05,
            0.015,
        );
    }
}

#[test]
fn a_medians_interval_covers_and_equal_medians_seldom_differ() {
    for count in [8, 40, 300] {
        let median = |seed: u64, group: usize| {
            let mut stream = Stream::new(seed, &[group]);
            Interval::median(&Vec::from_iter((0..count).map(|_| stream.normal().exp())))
        };
        let covered = share(2000, |seed| (median(seed, 0).lower..=median(seed, 0).upper).contains(&1.0));
        // The order statistics of a small sample are far apart, so its interval errs on the wide side.
        assert!((0.935..if count < 10 { 0.99 } else { 0.965 }).contains(&covered), "{count}: {covered}");
        assert!(share(2000, |seed| median(seed, 0).change_from(&median(seed, 1)).excludes_zero()) < 0.065);
    }
}

#[test]
fn the_stated_coverage_of_a_short_fit_is_near_the_true_one() {
    for (species, length) in [(2, 10), (2, 20), (4, 20), (2, 40), (4, 40), (2, 120)] {
        let series = |seed: u64| {
            let table = independent(species, length, 0.5, 0.0, seed);
            Transitions::new(&years(length), Matrix::from_fn(species, length, |i, t| table[i][t]))
        };
        let (mut covered, mut false_effects, mut stated) = (0, 0, 0.0);
        for seed in 0..400 {
            let fit = series(seed).fit().unwrap();
            let [lower, upper] = series(seed).intervals(&fit, 199, seed);
            for cell in 0..species * species {
                let truth = if cell % (species + 1) == 0 { 0.5 } else { 0.0 };
                let holds = (lower[cell]..=upper[cell]).contains(&truth);
                covered += usize::from(holds);
                false_effects += usize::from(!holds && truth == 0.0);
            }
            stated += series(seed).coverage(&fit, 199, 1, seed) / 400.0;
        }
        let coverage = covered as f64 / (400 * species * species) as f64;
        let false_rate = false_effects as f64 / (400 * species * (species - 1)) as f64;
        println!(
            "{species} species, {length} censuses: covers {coverage}, stated {stated}, false effects {false_rate}"
        );
        assert_close(stated, coverage, 0.04);
        assert!(false_rate < 1.0 - stated + 0.04 && (length < 120 || coverage > 0.925));
    }
    let link = "lab=series&view=fit&from=r%3D0.7";
    assert_has(&words(&page(&format!("{link}&years=12")), "coefficients"), "intervals are too narrow");
    assert!(
        says(&run(&format!("{link}&years=12")), "too narrow")
            && !says(&run(&format!("{link}&years=300")), "too narrow")
    );
    assert!(says(&run(&format!("{link}&years=300&boots=9")), "too narrow"));
}
