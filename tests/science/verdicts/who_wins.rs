//! The pair's verdicts, against long runs of the equations written out afresh.

use ecostab::{
    ecology::{
        matrix::Time,
        pair::{Pair, Regime},
    },
    numeric::random::Stream,
    report::Body,
    study::figures::{region, region_names},
};

use crate::support::*;

fn link(pair: &Pair, [start1, start2]: [f64; 2]) -> String {
    let Pair { alpha: [a12, a21], r: [r1, r2], k: [k1, k2], time } = *pair;
    let time = if time == Time::Discrete { "discrete" } else { "continuous" };
    format!("time={time}&a12={a12}&a21={a21}&r1={r1}&r2={r2}&k1={k1}&k2={k2}&start1={start1}&start2={start2}")
}

fn title(keys: &str) -> String {
    panel(&page(&format!("view=outcomes&steps=2&horizon=1&{keys}")), "verdict").title.clone()
}

/// Each species' greatest share of its K late in a long run. Continuous time takes small Euler steps in ln N.
fn late_peaks(pair: &Pair, mut n: [f64; 2]) -> [f64; 2] {
    let mut peaks = [0.0_f64; 2];
    for step in 0..60_000 {
        let growth = |i: usize| pair.r[i] * (1.0 - (n[i] + pair.alpha[i] * n[1 - i]) / pair.k[i]);
        let factors = match pair.time {
            Time::Discrete => [1.0 + growth(0), 1.0 + growth(1)],
            Time::Continuous => [(0.02 * growth(0)).exp(), (0.02 * growth(1)).exp()],
        };
        for i in 0..2 {
            n[i] = if n[i] * factors[i] > 1e-200 { n[i] * factors[i] } else { 0.0 };
            peaks[i] = if step < 58_000 { 0.0 } else { peaks[i].max(n[i] / pair.k[i]) };
        }
    }
    peaks
}

fn is_true(title: &str, survivors: [bool; 2]) -> bool {
    match title {
        "Species 1 wins" | "From this start, only species 1 is left" => survivors == [true, false],
        "Species 2 wins" | "From this start, only species 2 is left" => survivors == [false, true],
        "The start decides who wins" => survivors[0] != survivors[1],
        "From this start, both die out" => survivors == [false; 2],
        _ => survivors == [true; 2],
    }
}

#[test]
fn each_verdict_is_what_a_long_run_comes_to() {
    for (time, rates, alphas, count) in [
        (Time::Continuous, [0.3, 3.0], [-0.6, 2.0], 150),
        (Time::Discrete, [0.1, 2.0], [-0.6, 2.0], 400),
        (Time::Discrete, [0.1, 3.4], [-0.6, 2.0], 800),
        (Time::Discrete, [1.5, 3.0], [0.7, 1.4], 600),
    ] {
        let (mut stream, mut wrong, mut wrong_at_k) = (Stream::new(21, &[count]), Vec::new(), 0);
        for _ in 0..count {
            let mut two = |[low, high]: [f64; 2]| [stream.between(low, high), stream.between(low, high)];
            let (pair, start) =
                (Pair { alpha: two(alphas), r: two(rates), k: two([85.0, 115.0]), time }, two([1.0, 60.0]));
            let survivors = late_peaks(&pair, start).map(|peak| peak > 1e-4);
            let said = title(&link(&pair, start));
            wrong.extend((!is_true(&said, survivors)).then(|| format!("{said}: {}", link(&pair, start))));
            let invades = [0, 1].map(|i| pair.k[i] > pair.alpha[i] * pair.k[1 - i]);
            let holds =
                if invades == [false; 2] { survivors[0] != survivors[1] } else { survivors == invades };
            wrong_at_k += usize::from(!holds);
        }
        println!(
            "{time:?}, r {rates:?}, α {alphas:?}: of {count}, {wrong_at_k} wrong by K alone, and {wrong:#?}"
        );
        // A chaotic pair can crash later than the page looks, or at another step under other rounding.
        assert!(wrong.len() <= count / 100, "{wrong:#?}");
    }
}

/// The geometric mean of a rare invader's N′/N over a long run of the resident, less 1.
fn measured_rate(resident: f64, invader: f64, pressure: f64) -> f64 {
    let (mut n, mut sum) = (0.123_f64, 0.0);
    for step in 0..1_010_000 {
        sum += if step < 10_000 { 0.0 } else { (1.0 + invader * (1.0 - pressure * n)).max(0.0).ln() };
        n += resident * n * (1.0 - n);
    }
    (sum / 1e6).exp() - 1.0
}

#[test]
fn an_invader_is_judged_over_the_residents_attractor() {
    let (mut stream, mut worst) = (Stream::new(5, &[]), 0.0_f64);
    for _ in 0..60 {
        let (r, pressure) = ([stream.between(2.01, 3.0), stream.between(0.1, 3.0)], stream.between(0.0, 1.3));
        let pair = Pair { alpha: [0.5, 2.0 * pressure], r, k: [50.0, 100.0], time: Time::Discrete };
        let rate = pair.invasion_rate(1).unwrap();
        worst = worst.max((rate - measured_rate(r[0], r[1], pressure)).abs());
        assert_eq!(pair.can_invade()[1], rate > 0.0);
    }
    println!("largest error of an invasion rate: {worst}");
    assert!(worst < 0.005);
    // At r = 3, N/K has the arcsine density on (0, 4/3), over which a − b cos θ has the geometric mean (a + √(a² − b²))/2.
    let chaos = Pair { alpha: [0.5, 0.9], r: [3.0, 1.0], k: [100.0; 2], time: Time::Discrete };
    assert_close(chaos.invasion_rate(1).unwrap(), (1.4 + (1.4_f64.powi(2) - 0.36).sqrt()) / 2.0 - 1.0, 0.005);

    let keys = "r1=2.5&r2=0.5&a12=0.1&a21=1.05";
    let results = run(&format!("view=outcomes&grid=2&horizon=2000&{keys}"));
    assert_close(value(&results, "invasion_2"), measured_rate(2.5, 0.5, 1.05), 1e-9);
    assert!(value(&results, "final_n2") > 1.0 && value(&results, "invasion_2") > 0.0);
    assert_eq!(title(keys), "They coexist, but never settle");
    assert_has(&words(&page(&format!("grid=4&{keys}")), "variance_map"), "overcompensation");
    assert!(run("view=outcomes&grid=2&r1=3.2").summary["invasion_2"].is_none());
}

#[test]
fn fluctuation_moves_the_boundary_in_favour_of_the_slower_grower() {
    let mut stream = Stream::new(6, &[]);
    for _ in 0..40 {
        let r = [stream.between(2.01, 3.0), stream.between(0.01, 6.0)];
        let pair = Pair { alpha: [0.5; 2], r, k: [100.0; 2], time: Time::Discrete };
        let limit = pair.invasion_limits()[1];
        assert_eq!(limit > 1.0, r[1] < r[0], "{r:?}");
        assert!(
            measured_rate(r[0], r[1], limit - 0.01) > 0.0 && measured_rate(r[0], r[1], limit + 0.01) < 0.0
        );
    }
}

#[test]
fn boundaries_are_recognised_whatever_the_rounding() {
    for hundredths in 11..900 {
        let typed = |text: String| text.parse::<f64>().unwrap();
        for exponent in [-2, 0, 5] {
            let k = [typed(format!("{hundredths}e{exponent}")), typed(format!("100e{exponent}"))];
            let (on_limit, other_limit) = (typed(format!("{hundredths}e-2")), k[1] / k[0]);
            let regime = |alpha| Pair { alpha, r: [1.0; 2], k, time: Time::Continuous }.regime();
            assert_eq!(regime([on_limit, 0.5 * other_limit]), Regime::Exclusion { winner: 1 });
            assert_eq!(regime([on_limit, 1.5 * other_limit]), Regime::Exclusion { winner: 0 });
            assert_eq!(regime([on_limit, other_limit]), Regime::Neutral);
            assert_eq!(regime([on_limit * (1.0 - 1e-12), 0.5 * other_limit]), Regime::Coexistence);
        }
        let alpha = [f64::from(hundredths) / 1000.0, 0.3];
        let verge = Pair { alpha, r: [2.0; 2], k: [100.0, 70.0], time: Time::Discrete };
        assert!(verge.regime() == Regime::Overcompensation && verge.is_on_verge_of_cycles());
    }
    for (keys, expected, loser) in [
        ("k1=57&a12=0.57&a21=0.5", "Species 2 wins", "final_n1"),
        ("k1=110&a12=1.1&a21=1.5", "Species 1 wins", "final_n2"),
    ] {
        assert_eq!(title(&format!("time=continuous&{keys}")), expected);
        assert!(
            value(&run(&format!("view=outcomes&grid=2&time=continuous&horizon=1e4&{keys}")), loser) < 0.1
        );
    }
    let neutral = Pair { alpha: [0.8, 1.25], r: [1.0; 2], k: [80.0, 100.0], time: Time::Discrete };
    assert_eq!(region_names()[usize::from(region(&neutral)) - 1], "Neutral competition");
    assert_eq!(title("r=2"), "They coexist, on the verge of cycles");
}

#[test]
fn a_species_that_starts_absent_does_not_win() {
    for time in ["discrete", "continuous"] {
        for alphas in ["a12=0.5&a21=1.5", "a12=0.5&a21=0.5", "a12=1.5&a21=1.5", "a12=1&a21=1"] {
            let keys = format!("time={time}&{alphas}");
            assert_eq!(title(&format!("{keys}&start1=0")), "Species 2 is alone");
            assert_eq!(title(&format!("{keys}&start2=0")), "Species 1 is alone");
            assert_eq!(title(&format!("{keys}&start1=0&start2=0")), "Neither species is present");
            let shocked = run(&format!("{keys}&start1=0&grid=2&steps=50"));
            assert!(
                says(&shocked, "starts absent") && !says(&shocked, "wins") && !says(&shocked, "died out")
            );
        }
    }
}

#[test]
fn under_founder_control_the_one_that_starts_ahead_can_lose() {
    let keys = "view=outcomes&grid=2&time=continuous&r=0.5&a12=1.5&a21=1.4&start1=24&start2=20&horizon=400";
    assert!(value(&run(keys), "final_n1") < 1.0);
    assert_eq!(panel(&page(keys), "verdict").title, "The start decides who wins");
}

#[test]
fn an_overshoot_is_reported_at_the_step_where_the_path_has_it() {
    let (mut stream, mut seen) = (Stream::new(7, &[]), 0);
    for _ in 0..200 {
        let mut two = |low: f64, high: f64| [stream.between(low, high), stream.between(low, high)];
        let pair =
            Pair { alpha: two(-0.3, 1.0), r: two(2.6, 3.05), k: two(80.0, 120.0), time: Time::Discrete };
        let start = two(1.0, 60.0);
        let path = pair.trajectory(start, 300);
        for overshoot in pair.overshoots(start, 300) {
            assert_eq!(path.iter().position(|n| n[overshoot.species] == 0.0), Some(overshoot.step));
            seen += 1;
        }
    }
    assert!(seen > 50);
    assert_eq!(title("a12=0.5&a21=0.5&start1=250&start2=1"), "From this start, only species 2 is left");
    assert_eq!(title("r=3.5&a12=0&a21=0"), "From this start, both die out");
}

#[test]
fn no_basin_holds_a_start_from_which_its_winner_crashes() {
    let shown = page("view=outcomes&a12=1.1&a21=1.1&start1=600&start2=1");
    let Body::Plot(plot) = &panel(&shown, "plane").body else { panic!("no plot") };
    let basin = plot.layers.iter().find(|layer| layer.name == "1 wins from here").unwrap();
    // With r = 1, a species alone crashes from twice its K.
    assert!(basin.points.iter().all(|n| n[0] < 200.0));
}
