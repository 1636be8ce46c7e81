//! Fits of growth curves, against cultures whose true coefficients are known.

mod apart;
mod bench;
mod errors;
mod jars;

use ecostab::{Results, numeric::random::Stream};

use crate::support::{
    assert_has, assert_ratio, column, page, panel, refusal_of, run, run_on, says, value, words,
};

const GROWTH: &str = "lab=series&view=growth";

#[derive(Clone)]
struct Truth {
    r: Vec<f64>,
    k: Vec<f64>,
    alpha: Vec<Vec<f64>>,
}

impl Truth {
    fn pair(k: [f64; 2]) -> Self {
        Self {
            r: vec![0.9, 0.6],
            k: k.into(),
            alpha: vec![vec![1.0, 0.6 * k[0] / k[1]], vec![0.4 * k[1] / k[0], 1.0]],
        }
    }

    /// By the classical Runge–Kutta rule, which shares no code with the fit.
    fn a_day_later(&self, mut n: Vec<f64>) -> Vec<f64> {
        let crowding =
            |i: usize, n: &[f64]| self.alpha[i].iter().zip(n).map(|(alpha, n)| alpha * n).sum::<f64>();
        let slope = |n: &[f64]| {
            Vec::from_iter((0..n.len()).map(|i| self.r[i] * n[i] * (1.0 - crowding(i, n) / self.k[i])))
        };
        let moved =
            |n: &[f64], by: &[f64], h: f64| Vec::from_iter(n.iter().zip(by).map(|(n, by)| n + h * by));
        for _ in 0..25 {
            let first = slope(&n);
            let second = slope(&moved(&n, &first, 0.02));
            let third = slope(&moved(&n, &second, 0.02));
            let fourth = slope(&moved(&n, &third, 0.04));
            n = Vec::from_iter(
                (0..n.len())
                    .map(|i| n[i] + 0.04 * (first[i] + 2.0 * second[i] + 2.0 * third[i] + fourth[i]) / 6.0),
            );
        }
        n
    }

    /// Each design lists the species sown. `count` takes the true abundance and the species' K.
    fn table(&self, designs: &[&[usize]], days: usize, mut count: impl FnMut(f64, f64) -> f64) -> String {
        let size = self.r.len();
        let mut text = format!("plot,day,{}\n", ["ana", "bo", "cy", "di"][..size].join(","));
        for (plot, sown) in designs.iter().enumerate() {
            let mut n =
                Vec::from_iter((0..size).map(|i| if sown.contains(&i) { 0.02 * self.k[i] } else { 0.0 }));
            for day in 0..days {
                let counts = (0..size)
                    .map(|i| if n[i] > 0.0 { count(n[i], self.k[i]).max(0.0) } else { 0.0 }.to_string());
                text += &format!("P{plot},{day},{}\n", Vec::from_iter(counts).join(","));
                n = self.a_day_later(n);
            }
        }
        text
    }

    /// Each r, each K, then each α between two species.
    fn values(&self) -> Vec<f64> {
        let size = self.r.len();
        let alphas =
            (0..size * size).filter(|at| at / size != at % size).map(|at| self.alpha[at / size][at % size]);
        self.r.iter().chain(&self.k).copied().chain(alphas).collect()
    }
}

const GAUSE: [&[usize]; 3] = [&[0], &[1], &[0, 1]];

fn fitted(results: &Results, [r, k, alpha]: [&str; 3]) -> Vec<f64> {
    [column(results, "growth", r), column(results, "growth", k), column(results, "competition", alpha)]
        .concat()
}

fn estimates(results: &Results) -> Vec<f64> {
    fitted(results, ["r", "k", "alpha"])
}

#[test]
fn exact_counts_give_their_coefficients_over_six_orders_of_magnitude() {
    let four = Truth {
        r: vec![0.9, 0.6, 1.1, 0.7],
        k: vec![100.0, 300.0, 50.0, 200.0],
        alpha: vec![
            vec![1.0, 0.1, 0.5, 0.2],
            vec![0.6, 1.0, 0.9, 0.3],
            vec![0.1, 0.05, 1.0, -0.02],
            vec![0.4, 0.2, 0.7, 1.0],
        ],
    };
    let one = Truth { r: vec![0.8], k: vec![4e7], alpha: vec![vec![1.0]] };
    let every_pair: [&[usize]; 7] = [&[0, 1], &[0, 2], &[0, 3], &[1, 2], &[1, 3], &[2, 3], &[0, 1, 2, 3]];
    let pairs = [[0.5, 0.3], [240.0, 180.0], [2e6, 5e5], [1e6, 1e3]].map(|k| (Truth::pair(k), &GAUSE[..]));
    for (truth, designs) in pairs.into_iter().chain([(one, &GAUSE[..1]), (four, &every_pair[..])]) {
        for errors in ["plain", "log", "counts"] {
            let results =
                run_on(&format!("{GROWTH}&boots=0&errors={errors}"), truth.table(designs, 20, |n, _| n));
            estimates(&results)
                .iter()
                .zip(truth.values())
                .for_each(|(&found, wanted)| assert_ratio(found, wanted, 1e-3));
            assert!(!says(&results, "converge") && !says(&results, "badly"), "{:?}", results.notices);
        }
    }
}

#[test]
fn intervals_cover_at_about_their_rate() {
    type Noise = fn(f64, f64, f64) -> f64;
    let kinds: [(&str, Noise); 3] = [
        ("plain", |n, k, z| n + 0.04 * k * z),
        ("plain", |n, k, z| n + 0.07 * (n * k).sqrt() * z),
        ("log", |n, _, z| n * (0.12 * z).exp()),
    ];
    for (errors, noise) in kinds {
        let (mut held, mut all) = (0, 0);
        for seed in 0..100 {
            let truth = Truth::pair([2.4, 1.8].map(|k| k * 10_f64.powi(seed as i32 % 7)));
            let mut stream = Stream::new(seed, &[]);
            let text = truth.table(&GAUSE, 16, |n, k| noise(n, k, stream.normal()));
            let results = run_on(&format!("{GROWTH}&boots=150&jars_differ=0&errors={errors}"), text);
            let (lower, upper) = (
                fitted(&results, ["r_lower", "k_lower", "lower"]),
                fitted(&results, ["r_upper", "k_upper", "upper"]),
            );
            held += truth
                .values()
                .iter()
                .enumerate()
                .filter(|&(at, &wanted)| lower[at] < wanted && wanted < upper[at])
                .count();
            all += 6;
        }
        let coverage = held as f64 / f64::from(all);
        assert!((0.89..0.99).contains(&coverage), "{errors}: {coverage}");
    }
}

#[test]
fn a_flat_series_never_gives_an_alpha() {
    for seed in 0..60 {
        let (mut stream, scatter) = (Stream::new(seed, &[]), [0.0, 0.01, 0.2][seed as usize % 3]);
        let text = Truth::pair([200.0, 150.0]).table(
            &GAUSE[seed as usize % 2 * 2..],
            6 + seed as usize / 3,
            |_, k| k * (scatter * stream.normal()).exp(),
        );
        let results = run_on(&format!("{GROWTH}&boots=0"), text);
        assert!(column(&results, "competition", "alpha").iter().all(|alpha| alpha.is_nan()), "seed {seed}");
        assert!(says(&results, "cannot fix") && results.summary["coexist_share"].is_none());
    }
}

#[test]
fn what_the_counts_cannot_show_is_named() {
    let truth = Truth::pair([200.0, 150.0]);
    let apart = run_on(GROWTH, truth.table(&GAUSE[..2], 16, |n, _| n.round()));
    assert!(says(&apart, "share no plot") && column(&apart, "competition", "alpha")[0].is_nan());
    assert_ratio(column(&apart, "growth", "k")[0], 200.0, 0.01);

    let series = |count: &dyn Fn(f64) -> f64| {
        "day,a\n".to_owned()
            + &String::from_iter((0..24).map(|day| format!("{day},{}\n", count(f64::from(day)).round())))
    };
    let unchecked = run_on(GROWTH, series(&|day| 20.0 * (0.3 * day).exp()));
    assert!(says(&unchecked, "levelling off") && column(&unchecked, "growth", "k")[0].is_nan());
    assert_ratio(column(&unchecked, "growth", "r")[0], 0.3, 0.01);
    let crash = run_on(GROWTH, series(&|day| 500.0 * (-((day - 14.0) / 6.0).powi(2)).exp()));
    assert!(says(&crash, "fits “a” badly"), "{:?}", crash.notices);

    assert_has(&refusal_of(GROWTH, "day,a\n0,1\n1,3\n2,9"), "3 counts are too few");
    let five = "day,a,b,c,d,e\n0,1,5,3,9,2\n1,4,2,8,1,7\n2,2,9,1,4,3";
    assert_eq!(ecostab::run(GROWTH, Some(five.as_bytes())).unwrap_err().choices()[0].link, "keep=b,d");
}

#[test]
fn the_share_that_coexists_follows_the_truth() {
    let mut stream = Stream::new(3, &[]);
    let mut share = |a12: f64| {
        let truth = Truth { alpha: vec![vec![1.0, a12], vec![0.4, 1.0]], ..Truth::pair([100.0; 2]) };
        value(&run_on(GROWTH, truth.table(&GAUSE, 16, |n, _| n + 2.0 * stream.normal())), "coexist_share")
    };
    assert_eq!([share(0.5), share(1.6)], [1.0, 0.0]);
}

#[test]
fn the_example_is_labelled_and_leads_to_the_other_labs() {
    let shown = page(&format!("{GROWTH}&reveal=1"));
    assert_has(&words(&shown, "counts"), "Simulated data");
    assert_has(&format!("{:?}", panel(&shown, "estimates").body), "True");
    let fit = run(GROWTH);
    assert!(
        fit.notices.len() == 2 && says(&fit, "only one jar") && fit.doubts.is_empty(),
        "{:?}",
        fit.notices
    );
    let [r1, _, k1, k2, a12, _] = estimates(&fit)[..] else { panic!("not a pair") };
    let outcome = run(&format!("{}&grid=2", panel(&shown, "cloud").actions[0].link));
    assert_ratio(value(&outcome, "invasion_1"), r1 * (1.0 - a12 * k2 / k1), 1e-3);
}

#[test]
fn typed_counts_give_what_their_file_gives() {
    let text = Truth::pair([200.0, 150.0]).table(&GAUSE, 10, |n, _| n.round());
    let typed = run(&format!("{GROWTH}&boots=50&counts={};,,,;,,,", text.trim().replace('\n', ";")));
    let written = |results: &Results| Vec::from_iter(results.tables.values().map(|table| table.to_csv()));
    assert_eq!(written(&typed), written(&run_on(&format!("{GROWTH}&boots=50"), text)));
}
