use super::bench::*;
use crate::support::*;
#[test]
fn rates() {
    let g = Bench::gause();
    let n = 60;
    let cases = [
        ("3 identical", Bench { jars: 3, ..g.clone() }, "", ""),
        ("3 K10", Bench { jars: 3, spread: [0.1, 0.0], ..g.clone() }, "", ""),
        ("3 K10 shared", Bench { jars: 3, spread: [0.1, 0.0], is_shared: true, ..g.clone() }, "", ""),
        ("3 K3", Bench { jars: 3, spread: [0.03, 0.0], ..g.clone() }, "", ""),
        ("2 K10 r10", Bench { jars: 2, spread: [0.1, 0.1], ..g.clone() }, "", ""),
        ("3 demog", Bench { jars: 3, is_demographic: true, ..g.clone() }, "", ""),
        ("3 K10 counts", Bench { jars: 3, spread: [0.1, 0.0], ..g.clone() }, "errors=counts", ""),
        ("1 K10 wide", Bench { spread: [0.1, 0.0], ..g.clone() }, "", "wide_"),
        ("1 counts", g.clone(), "errors=counts&jars_differ=0", ""),
        ("lag counts", Bench { lag: 2, ..g.clone() }, "errors=counts&lag=1&jars_differ=0", ""),
        ("lag log", Bench { lag: 2, ..g.clone() }, "errors=log&lag=1&jars_differ=0", ""),
        ("lag plain nofit", Bench { lag: 2, ..g.clone() }, "jars_differ=0", ""),
    ];
    for (name, bench, keys, range) in cases {
        let t = std::time::Instant::now();
        println!("{name}: {:.3?} {:?}", bench.coverage(keys, range, n), t.elapsed());
    }
    for (cn, counting) in [
        ("pois", Counting::Poisson),
        ("cv10", Counting::InProportion(0.1)),
        ("cv30", Counting::InProportion(0.3)),
        ("sd8", Counting::OfOneSize(8.0)),
    ] {
        for errors in ["plain", "log", "counts"] {
            let keys = format!("boots=0&errors={errors}");
            let has_k = |b: Bench| {
                share(100, |seed| {
                    ecostab::run(&format!("lab=series&view=growth&{keys}"), Some(b.table(seed).as_bytes()))
                        .is_ok_and(|r| !column(&r, "growth", "k")[0].is_nan())
                })
            };
            let one = |r: f64, k: f64, days: usize| Bench { days, counting, ..Bench::alone(r, k) };
            let doubt = |b: Bench, w: &str| {
                share(60, |seed| b.fit(&keys, seed).doubts.iter().any(|d| d.message.contains(w)))
            };
            println!(
                "{cn} {errors}: exp {} {} {} | logistic to 0.8K {} .96K {} plateau {} | lagdoubt null {} lag2 {} | small {}",
                has_k(one(0.6, 1e15, 8)),
                has_k(one(0.25, 1e15, 15)),
                has_k(one(0.9, 1e15, 6)),
                has_k(one(0.9, 240.0, 7)),
                has_k(one(0.9, 240.0, 9)),
                has_k(one(0.9, 240.0, 15)),
                doubt(Bench { counting, ..g.clone() }, "lag"),
                doubt(Bench { counting, lag: 2, ..g.clone() }, "lag"),
                doubt(Bench { counting, ..g.clone() }, "logarithm")
            );
        }
    }
}
