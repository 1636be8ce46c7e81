//! Times, periods and names that are easily taken for something else.

mod moves;

use ecostab::Results;

use crate::support::*;

/// A table with a count of two species after each of `labels`.
fn counted(header: &str, labels: impl Iterator<Item = String>) -> String {
    let rows =
        labels.zip(0..).map(|(label, row)| format!("{label},{},{}\n", 20 + row * 7 % 11, 30 + row * 5 % 13));
    format!("{header},aa,bb\n{}", String::from_iter(rows))
}

fn censuses(keys: &str, table: &str) -> f64 {
    column(&run_on(&format!("lab=series&{keys}"), table), "main", "censuses")[0]
}

fn long(more: &str) -> String {
    let years =
        (2000..2006).map(|year| format!("{year},A,aa,{}\n{year},A,bb,{}\n", 5 + year % 4, 9 + year % 3));
    format!("year,plot,species,count\n{}{more}", String::from_iter(years))
}

fn first_choice(results: &Results) -> &str {
    &results.doubts[0].choices[0].link
}

#[test]
fn a_season_adds_nothing_to_a_date() {
    let visits =
        (2000..2006).flat_map(|year| [format!("{year}-04-15,spring"), format!("{year}-10-15,autumn")]);
    assert_eq!(censuses("time=date&season=season&end=2003", &counted("date,season", visits)), 8.0);
}

#[test]
fn censuses_that_count_from_one_are_spread_over_the_year() {
    for (numbers, is_even) in [([1, 2, 3, 4], true), ([5, 6, 7, 8], false)] {
        let visits = (2000..2004).flat_map(|year| numbers.map(|number| format!("{year},{number}")));
        let outcome = ecostab::run("lab=series&t3=1", Some(counted("year,census", visits).as_bytes()));
        assert_eq!(outcome.is_ok(), is_even, "{numbers:?}");
    }
}

#[test]
fn a_period_means_the_same_however_the_table_spells_its_dates() {
    let whole = counted("date", (1..=12).map(|month| format!("2020-{month:02}-15")));
    let split = counted("year,month,day", (1..=12).map(|month| format!("2020,{month},15")));
    for table in [whole, split] {
        assert_eq!(censuses("dates=mdy&start=03/09/2020", &table), 10.0);
        assert_eq!(censuses("dates=dmy&start=03/09/2020", &table), 4.0);
        for (end, kept) in [("2020-06", 6.0), ("Jun+2020", 6.0), ("202006", 6.0), ("2020-06-01", 5.0)] {
            assert_eq!(censuses(&format!("end={end}"), &table), kept, "{end}");
        }
    }
    assert_has(&refusal_of("lab=series&start=abc", "aa,bb\n4,7\n9,3\n5,8\n7,7"), "start: ");
}

#[test]
fn an_empty_catch_is_a_census_whether_it_is_blank_or_na() {
    let blank = run_on("lab=series", long("2006,A,,\n"));
    assert_eq!(column(&blank, "main", "censuses"), [7.0]);
    for row in ["2006,A,NA,NA\n", "2006,A,NA,0\n"] {
        assert_eq!(run_on("lab=series", long(row)).summary, blank.summary, "{row}");
    }
}

#[test]
fn na_as_a_species_or_a_plot_is_counted_with_a_doubt_that_can_take_it_out() {
    let without = run_on("lab=series", long(""));
    for rows in ["2003,A,NA,4\n", "2001,NA,aa,4\n2002,NA,aa,6\n2003,NA,aa,5\n"] {
        let with = run_on("lab=series", long(rows));
        assert_ne!(with.summary, without.summary);
        let mended = run_on(&format!("lab=series&{}", first_choice(&with)), long(rows));
        assert_eq!((mended.summary, mended.doubts.len()), (without.summary.clone(), 0), "{rows}");
    }
}

#[test]
fn one_code_can_be_missing_while_another_is_an_abundance() {
    let table = counted("year", (2000..2010).map(|year| year.to_string()))
        + "2010,9999,31\n2011,9999,ND\n2012,9999,35\n";
    let doubted = run_on("lab=series&na=ND", &table);
    assert_eq!(column(&doubted, "main", "censuses"), [10.0]);
    assert_eq!(censuses(first_choice(&doubted), &table), 12.0);
}

#[test]
fn typed_counts_get_no_true_values_from_another_lab() {
    let typed = counted("year", (2000..2030).map(|year| year.to_string())).trim().replace('\n', ";");
    let link = "lab=series&view=fit&boots=0&from=lab%3Dpair";
    let has_truth = |results: &Results| results.tables.values().any(|table| table.numbers("true").is_some());
    let of_typed = run(&format!("{link}&counts={typed}"));
    assert!(has_truth(&run(link)) && !has_truth(&of_typed));
    assert!(says(&of_typed, "the typed counts are in use"));
}
