//! Strains and doses that are fitted apart, and the unit of their rates.

use ecostab::{numeric::random::Stream, report::Body};

use super::{
    GROWTH,
    bench::{Bench, Counting, typed},
};
use crate::support::*;

const STRAINS: [(&str, f64, f64); 3] = [("wild", 0.9, 240.0), ("slow", 0.6, 250.0), ("thin", 0.9, 90.0)];

fn strains() -> String {
    let mut stream = Stream::new(1, &[]);
    let rows = STRAINS.map(|(name, r, k)| {
        let bench = Bench { jars: 2, days: 18, counting: Counting::InProportion(0.02), ..Bench::alone(r, k) };
        bench.rows(&format!("{name},{name}"), &mut stream)
    });
    format!("strain,jar,day,cells\n{}", rows.concat())
}

#[test]
fn each_level_gets_its_own_r_and_k() {
    let results = run_on(&format!("{GROWTH}&boots=50&by=Strain"), strains());
    let levels = results.tables["growth"].to_csv();
    for (name, r, k) in STRAINS {
        let row = levels.lines().skip(1).position(|line| line.starts_with(name)).unwrap();
        assert_ratio(column(&results, "growth", "r")[row], r, 0.06);
        assert_ratio(column(&results, "growth", "k")[row], k, 0.03);
    }
    let shown = page(&typed("boots=50&by=strain", &strains()));
    assert_has(&words(&shown, "rates"), "for “slow” to");
    assert_has(&words(&shown, "capacities"), "for “thin” to");
    let Body::Plot(plot) = &panel(&shown, "rates").body else { panic!("no figure") };
    assert_has(&plot.x.label, "(per day)");
}

#[test]
fn strains_that_are_fitted_as_replicates_are_doubted() {
    let results = run_on(&format!("{GROWTH}&boots=0&group=jar&species=none"), strains());
    assert!(results.doubts.iter().flat_map(|doubt| &doubt.choices).any(|choice| choice.link == "by=strain"));
    assert_has(&refusal_of(&format!("{GROWTH}&by=day"), strains()), "constant within each culture");
}

#[test]
fn a_rate_is_the_same_however_its_times_are_written() {
    let table = |heading: &str, time: fn(usize) -> String| {
        let count = |hour: usize| 1000.0 / (1.0 + 99.0 * (-0.4 * hour as f64).exp());
        format!(
            "{heading},cells\n{}",
            String::from_iter((0..12).map(|step| format!("{},{:.3}\n", time(2 * step), count(2 * step))))
        )
    };
    let dated = table("when", |hour| format!("2024-03-01 {hour:02}:00"));
    for (keys, table, unit, r) in [
        ("", table("Time (h)", |hour| hour.to_string()), "per hour", 0.4),
        ("", table("time", |hour| format!("{hour}:00")), "per hour", 0.4),
        ("", table("date,clock", |hour| format!("2024-03-01,{hour}:00")), "per hour", 0.4),
        ("", dated.clone(), "per hour", 0.4),
        ("time_unit=day", dated.clone(), "per day", 9.6),
        ("time_unit=year", dated, "per year", 9.6 * 365.2425),
        ("time_unit=hour", table("minutes", |hour| (60 * hour).to_string()), "per hour", 0.4),
        ("", table("step", |hour| hour.to_string()), "per unit of “step”", 0.4),
    ] {
        let results = run_on(&format!("{GROWTH}&boots=0&{keys}"), &table);
        assert_ratio(column(&results, "growth", "r")[0], r, 1e-3);
        assert_has(&results.tables["growth"].to_csv(), unit);
    }
}
