//! A lab bench, whose cultures break the fit's assumptions as real ones do.

use ecostab::{Results, numeric::random::Stream};

use super::{GAUSE, GROWTH, Truth, fitted};
use crate::support::{page, run_on, words};

#[derive(Clone, Copy)]
pub enum Counting {
    Poisson,
    /// Log-normal, with this CV.
    InProportion(f64),
    /// Normal, with this standard deviation.
    OfOneSize(f64),
}

#[derive(Clone)]
pub struct Bench {
    pub truth: Truth,
    pub kinds: &'static [&'static [usize]],
    pub jars: usize,
    /// The CVs of K and r between jars.
    pub spread: [f64; 2],
    /// Whether a jar that suits one species suits the others as well.
    pub is_shared: bool,
    /// Whether births and deaths come by chance.
    pub is_demographic: bool,
    pub lag: usize,
    pub days: usize,
    pub every: usize,
    pub counting: Counting,
}

impl Bench {
    /// Gause's design, in which A excludes B.
    pub fn gause() -> Self {
        Self {
            truth: Truth {
                r: vec![0.9, 0.7],
                k: vec![240.0, 180.0],
                alpha: vec![vec![1.0, 0.55], vec![0.85, 1.0]],
            },
            kinds: &GAUSE,
            jars: 1,
            spread: [0.0; 2],
            is_shared: false,
            is_demographic: false,
            lag: 0,
            days: 15,
            every: 1,
            counting: Counting::Poisson,
        }
    }

    pub fn alone(r: f64, k: f64) -> Self {
        Self {
            truth: Truth { r: vec![r], k: vec![k], alpha: vec![vec![1.0]] },
            kinds: &GAUSE[..1],
            ..Self::gause()
        }
    }

    fn jar(&self, stream: &mut Stream) -> Truth {
        let (mut jar, common) = (self.truth.clone(), [stream.normal(), stream.normal()]);
        for species in 0..jar.r.len() {
            let [k, r] = if self.is_shared { common } else { [stream.normal(), stream.normal()] };
            jar.k[species] *= (self.spread[0] * k).exp();
            jar.r[species] *= (self.spread[1] * r).exp();
        }
        jar
    }

    fn births_and_deaths(jar: &Truth, mut n: Vec<f64>, stream: &mut Stream) -> Vec<f64> {
        for _ in 0..50 {
            let change = |i: usize| {
                let crowding: f64 = jar.alpha[i].iter().zip(&n).map(|(alpha, n)| alpha * n).sum();
                let births = 0.02 * jar.r[i] * n[i];
                (n[i] + stream.poisson(births) - stream.poisson(births * crowding / jar.k[i])).max(0.0)
            };
            n = (0..n.len()).map(change).collect();
        }
        n
    }

    fn count(&self, n: f64, stream: &mut Stream) -> f64 {
        match self.counting {
            _ if n == 0.0 => 0.0,
            Counting::Poisson => stream.poisson(n),
            Counting::InProportion(cv) => n * (cv * stream.normal()).exp(),
            Counting::OfOneSize(sd) => (n + sd * stream.normal()).max(0.0),
        }
    }

    /// Without headings. Each jar's name starts with `label`.
    pub fn rows(&self, label: &str, stream: &mut Stream) -> String {
        let mut text = String::new();
        for (number, sown) in self.kinds.iter().cycle().take(self.kinds.len() * self.jars).enumerate() {
            let jar = self.jar(stream);
            let mut n = Vec::from_iter((0..jar.r.len()).map(|i| if sown.contains(&i) { 5.0 } else { 0.0 }));
            for day in 0..self.days {
                if day % self.every == 0 {
                    let counts = Vec::from_iter(n.iter().map(|&n| format!("{:.5}", self.count(n, stream))));
                    text += &format!("{label}{number},{day},{}\n", counts.join(","));
                }
                if day >= self.lag {
                    n = if self.is_demographic {
                        Self::births_and_deaths(&jar, n, stream)
                    } else {
                        jar.a_day_later(n)
                    };
                }
            }
        }
        text
    }

    pub fn table(&self, seed: u64) -> String {
        let names = ["A", "B"][..self.truth.r.len()].join(",");
        format!("jar,day,{names}\n{}", self.rows("J", &mut Stream::new(seed, &[])))
    }

    pub fn fit(&self, keys: &str, seed: u64) -> Results {
        run_on(&format!("{GROWTH}&time=day&group=jar&species=none&{keys}"), self.table(seed))
    }

    /// The shares of trials in which r, K and α lie in their intervals, or with "wide_" in the wider ranges.
    pub fn coverage(&self, keys: &str, range: &str, trials: u64) -> [f64; 3] {
        let (size, mut held, mut all) = (self.truth.r.len(), [0.0; 3], [0.0; 3]);
        for seed in 0..trials {
            let results = self.fit(&format!("boots=100&{keys}"), seed);
            let [lower, upper] = ["lower", "upper"].map(|end| {
                fitted(
                    &results,
                    [&format!("r_{range}{end}"), &format!("k_{range}{end}"), &format!("{range}{end}")],
                )
            });
            for (at, wanted) in self.truth.values().into_iter().enumerate() {
                all[at / size] += 1.0;
                held[at / size] += f64::from(lower[at] < wanted && wanted < upper[at]);
            }
        }
        [0, 1, 2].map(|kind| held[kind] / all[kind])
    }
}

/// The link that has `table` typed into it.
pub fn typed(keys: &str, table: &str) -> String {
    format!("{GROWTH}&{keys}&counts={}", table.trim().replace('\n', ";").replace(".00000", ""))
}

pub fn verdict(keys: &str, table: &str) -> String {
    words(&page(&typed(keys, table)), "cloud")
}
