mod claims;

use ecostab::{
    Results,
    ecology::series::{
        Fluctuations, ShiftTest, Trend,
        autoregression::{FitError, Transitions},
    },
    numeric::{
        dense::{Matrix, matrix},
        random::Stream,
    },
};
use proptest::prelude::*;

use crate::support::*;

const WIDE: &str = "year,a,b,c,d\n2001,1,4,2,7\n2002,3,2,2,0\n2003,2,6,2,1\n2004,6,4,2,3\n2005,4,9,2,0\n";
const MEASURES: [&str; 4] = ["stability", "variance_ratio", "synchrony_loreau", "synchrony_gross"];
const TRUTH: [[f64; 3]; 3] = [[0.5, -0.2, 0.0], [0.3, 0.6, -0.1], [0.0, 0.25, 0.2]];

fn measures(results: &Results) -> [f64; 4] {
    MEASURES.map(|name| column(results, "main", name)[0])
}

#[track_caller]
fn assert_measures(keys: &str, text: &str, expected: [f64; 4]) {
    for (found, expected) in measures(&run_on(&format!("lab=series&{keys}"), text)).into_iter().zip(expected)
    {
        assert!((found - expected).abs() < 1e-10, "{found} is not {expected}\n{text}");
    }
}

fn clean() -> [f64; 4] {
    measures(&run_on("lab=series", WIDE))
}

/// `WIDE` in long form, newest first and without its zeros.
fn long(header: &str, row: &dyn Fn(usize, &str, &str) -> String) -> String {
    let lines: Vec<Vec<&str>> = WIDE.lines().map(|line| line.split(',').collect()).collect();
    let records = (1..6).rev().flat_map(|year| (1..5).map(move |species| (year, species)));
    let rows = records
        .filter(|&(year, species)| lines[year][species] != "0")
        .map(|(year, species)| row(year, lines[0][species], lines[year][species]) + "\n");
    format!("{header}\n{}", String::from_iter(rows))
}

fn autoregression(length: usize, seed: u64) -> Matrix {
    let (mut stream, mut logs) = (Stream::new(seed, &[]), Matrix::zeros(3, length + 50));
    for t in 1..length + 50 {
        for i in 0..3 {
            logs[(i, t)] =
                1.0 + (0..3).map(|j| TRUTH[i][j] * logs[(j, t - 1)]).sum::<f64>() + 0.3 * stream.normal();
        }
    }
    logs.remove_columns(0, 50)
}

fn yearly(logs: Matrix) -> Transitions {
    Transitions::new(&Vec::from_iter((0..logs.ncols()).map(|year| year as f64)), logs)
}

#[test]
fn the_measures_match_numpy() {
    assert_measures("", WIDE, [3.609779560385, 0.60824742268, 0.208726370934, -0.29885720444]);
    assert_measures("detrend=1", WIDE, [4.066120181861, 0.86511627907, 0.305175246475, 0.041854652258]);
}

#[test]
fn every_layout_and_spelling_of_time_gives_the_same_measures() {
    let months = ["", "Jan", "February", "mar", "Apr", "May"];
    for text in [
        long("species,year,subplot,abundance", &|year, species, n| {
            format!("{species},{},A_1,{n}", 2000 + year)
        })
        .replace('\n', "\r"),
        long("Jahr;Name;Wert", &|year, species, n| format!("{year};{species};{n},0")),
        long("Pond survey\n\nDate,Taxon,Count (per l)", &|month, species, n| {
            format!("2020-0{month}-15,{species},{n}")
        }),
        long("when\tsp\tn", &|month, species, n| format!("2{month}/{month}/2020\t{species}\t{n}")),
        long("date,species,cover,notes", &|month, species, n| {
            format!("\"{} 3, 2020\",{species},{n},fine", months[month])
        }),
        long("year,month,species,count", &|month, species, n| {
            format!("2020,{},{species},{n}", months[month])
        }),
        WIDE.replace("year,", "").replace("\n200", "\n"),
        WIDE.replace("a,b,c,d", "101,102,103,104"),
        WIDE.replace("year,a,b,c,d", ",0,1,2,3"),
        WIDE.replace("year,a,b", "Jaar,Lake trout,b").replace("2005", "2009"),
        WIDE.replace("year", "when").replace("2005", "2009"),
        WIDE.replace("\n200", "\n77,200"),
        WIDE.replace("year", "burnt,year").replace("\n200", "\nN,200"),
        long("year,species,count", &|year, species, n| {
            format!("{year},{},{n}", species.replace('a', "N").replace('b', "T"))
        }) + "1,Total,14\n2,Total,7\n",
        long("year,species_id,abund,se", &|year, species, n| {
            format!("{year},{},{n},0.5", species.as_bytes()[0])
        }),
        long("year,week,species,n", &|step, species, n| {
            format!("{},{},{species},{n}", 2000 + step / 3, 1 + step % 3)
        }),
        WIDE.replace("d\n", "d\n(yr),(g),(g),(g),(g)\n") + "Total,16,25,10,11\n",
        "a,b,c,d\n1,4,2,7\n3,2,2,0\n2,6,2,1\n6,4,2,3\n4,9,2,0".into(),
        "\"\",a,b,c,d,total\n1,1,4,2,7,14\n2,3,2,2,0,7\n3,2,6,2,1,11\n4,6,4,2,3,15\n5,4,9,2,0,15".into(),
    ] {
        assert_measures("", &text, clean());
    }
    let sheet = run_on("lab=series&sheet=Counts&start=2020-02-01", WORKBOOK);
    assert_eq!(measures(&sheet), measures(&run_on("lab=series", "a,b\n3,2\n2,6\n6,4")));
}

#[test]
fn columns_species_and_periods_can_be_left_out() {
    let padded = WIDE
        .replace("d\n", "d,litter\n1999,1,1,1,1,-5\n")
        .replace("0\n", "0,9\n")
        .replace(",7\n", ",7,9\n")
        .replace(",1\n", ",1,9\n")
        .replace(",3\n", ",3,9\n");
    assert!(refusal_of("lab=series", &padded).starts_with("Line 2, column “litter”"));
    assert_measures("omit=litter&start=2001", &padded, clean());
    assert!(refusal_of("lab=series&omit=moss", WIDE).starts_with("omit: "));
    assert!(refusal_of("lab=series&time=when", WIDE).starts_with("time: “when” is not one of: year, a"));
    assert!(refusal_of("lab=series&end=2002", WIDE).contains("3 complete censuses"));
}

#[test]
fn missing_and_duplicate_records_are_counted() {
    let gappy = format!("{WIDE}2006,1,NA,2,\n");
    assert_measures("", &gappy, clean());
    assert!(
        run_on("lab=series", &gappy)
            .notices
            .iter()
            .any(|notice| notice.starts_with("Missing values: 2. Censuses left out for them: 1."))
    );
    assert_measures("missing=zero", &WIDE.replace(",0", ",NA"), clean());
    let twice = format!("{WIDE}2003,2,6,2,1\n");
    assert_measures("duplicates=mean", &twice, clean());
    assert_measures("duplicates=first", &twice, clean());
    assert_measures("", &format!("{}2003,1,0,0,0", WIDE.replace("2003,2", "2003,1")), clean());
    assert!(run_on("lab=series", &twice).notices.iter().any(|notice| notice.ends_with("added together: 4.")));
}

#[test]
fn a_bad_first_record_is_not_taken_for_a_row_of_units() {
    let text = long("date,species,n", &|month, species, n| format!("2020-0{month}-15,{species},{n}"));
    assert!(
        refusal_of("lab=series", text.replacen(",a,4", ",a,about 4", 1)).starts_with("Line 2, column “n”")
    );
}

#[test]
fn day_and_month_are_asked_for_when_they_cannot_be_told_apart() {
    let text = long("date,species,n", &|month, species, n| format!("01/0{month}/2020,{species},{n}"));
    assert!(refusal_of("lab=series", &text).starts_with("dates: "));
    assert_measures("dates=dmy", &text, clean());
}

#[test]
fn each_plot_gets_its_own_row() {
    let text = long("year,field,species,n", &|year, species, n| {
        format!("{year},north,{species},{n}\n{year},south,{species},{n}0")
    });
    let results = run_on("lab=series", text);
    assert_eq!(column(&results, "main", "mean_total"), [12.4, 124.0]);
    assert_close(column(&results, "main", "stability")[1], clean()[0], 1e-12);
}

#[test]
fn plots_numbered_within_sites_stay_apart() {
    let text = long("year,site,plot,species,n", &|year, species, n| {
        ["E,1", "E,2", "W,1", "W,2"].map(|plot| format!("{year},{plot},{species},{n}")).join("\n")
    });
    assert_eq!(column(&run_on("lab=series", text), "main", "mean_total"), [12.4; 4]);
}

#[test]
fn tables_that_would_be_misread_are_refused_with_the_cause() {
    for (text, words) in [
        ("plot,year,a,b\nP1,2001,1,5\n,2002,3,4\n,2003,2,8", "Line 3, column “plot”: this cell is empty"),
        ("year,a,b\n2001,1,5\n2002,3,4\n2003,2,8,7", "Line 4 has more cells"),
        ("year;a;b\n2001;1.200;500\n2002;950;400\n2003;2.100;800", "decimal: "),
        ("date,a,b\nJun 1,1,5\nJun 2,3,4\nJun 3,2,8", "“Jun 1” is not a time"),
        ("year,a,b\n2001,1,\n2002,3,\n2003,2,8\n2004,2,1", "Missing values: 2."),
    ] {
        let message = refusal_of("lab=series", text);
        assert!(message.contains(words), "{message}");
    }
}

#[test]
fn tables_past_the_limits_are_refused() {
    assert_has(&refusal_of("lab=series", "t,a\n".to_owned() + &"1,1\n".repeat(2_000_001)), "2,000,000 rows");
    let sparse = String::from_iter((0..4000).map(|row| format!("{row},s{row},1\n")));
    assert!(refusal_of("lab=series", format!("time,species,n\n{sparse}")).contains("Censuses × species"));
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn community_cv_splits_exactly(size in 3..12_usize, seed: u64, detrend: bool) {
        let (table, times) = (random_matrix(size, seed).map(f64::exp), Vec::from_iter((0..size).map(|t| (t * t) as f64)));
        let metrics = Fluctuations::new(&times, &Vec::from_iter(table.as_slice().chunks(size)), if detrend { Trend::Line } else { Trend::Kept }).metrics();
        assert_ratio(metrics.synchrony_loreau.sqrt() * metrics.population_cv, metrics.community_cv, 1e-12);
        assert!(metrics.synchrony_loreau <= 1.0 + 1e-12 && metrics.synchrony_gross.abs() <= 1.0 + 1e-12);
    }
}

#[test]
fn the_null_interval_holds_independent_species_95_times_in_100() {
    let times = Vec::from_iter((0..30).map(f64::from));
    let is_inside = |seed: &u64| {
        let table = random_matrix(30, *seed).add_scalar(2.0);
        let fluctuations =
            Fluctuations::new(&times, &Vec::from_iter(table.as_slice().chunks(30).take(6)), Trend::Kept);
        let [lower, upper] =
            ShiftTest::new(&fluctuations, 399, &mut Stream::new(*seed, &[1])).null_interval.unwrap();
        (lower..=upper).contains(&fluctuations.metrics().variance_ratio)
    };
    assert_close((0..1000).filter(is_inside).count() as f64 / 1000.0, 0.95, 0.025);
}

#[test]
fn the_fit_recovers_a_known_matrix_and_its_variance() {
    let transitions = yearly(autoregression(50_000, 1));
    let fit = transitions.fit().unwrap();
    assert!((&fit.interactions - matrix(3, &|i, j| TRUTH[i][j])).amax() < 0.015);
    assert_ratio(fit.stationary_covariance().unwrap()[(1, 1)], transitions.logs.row(1).variance(), 0.01);
    assert_close(fit.asymmetry(), (0.25 + 0.1225) / (2.0 * (0.13 + 0.0725)), 0.03);
}

#[test]
fn bootstrap_intervals_cover_at_about_their_stated_rate() {
    let mut covered = 0;
    for seed in 0..150 {
        let transitions = yearly(autoregression(200, seed));
        let [lower, upper] = transitions.intervals(&transitions.fit().unwrap(), 299, seed);
        covered += (0..9)
            .filter(|cell| {
                (lower[(cell / 3, cell % 3)]..=upper[(cell / 3, cell % 3)])
                    .contains(&TRUTH[cell / 3][cell % 3])
            })
            .count();
    }
    assert_close(covered as f64 / 1350.0, 0.95, 0.025);
}

#[test]
fn only_consecutive_censuses_with_logarithms_are_used() {
    let mut logs = autoregression(7, 1);
    logs[(1, 5)] = f64::NEG_INFINITY;
    let transitions = Transitions::new(&[1.0, 2.0, 3.0, 10.0, 11.0, 12.0, 13.0], logs);
    assert_eq!(transitions.starts, [0, 1, 3]);
    assert_eq!(transitions.fit().unwrap_err(), FitError::TooShort { pairs: 3, needed: 12 });
    assert!(
        refusal_of("lab=series&view=fit&fit=a,b", WIDE)
            .contains("too short for 2 species: it has 4 usable pairs")
    );
    let constant = String::from_iter((0..30).map(|t| format!("{t},{},0.1\n", 1 + t * t % 7)));
    assert!(refusal_of("lab=series&view=fit", format!("t,a,b\n{constant}")).contains("constant"));
}

#[test]
fn runs_from_the_other_labs_give_back_their_true_interactions() {
    for from in ["r%3D0.7", "lab%3Ddiversity%26size%3D3%26gamma%3D0.02"] {
        let results = run(&format!("lab=series&view=fit&years=5000&boots=0&from={from}"));
        for (estimate, truth) in column(&results, "interactions", "estimate").into_iter().zip(column(
            &results,
            "interactions",
            "true",
        )) {
            assert_close(estimate, truth, 0.06);
        }
        assert!(results.notices[0].starts_with("Simulated data"));
    }
}
