//! One experiment, written in shapes that only a move can read, gives what its plain long table gives.

use ecostab::Results;

use crate::{
    judge::{Verdict, judge},
    support::*,
};

const SPECIES: [&str; 2] = ["Euplotes", "Chilomonas"];
const JARS: [usize; 3] = [3, 7, 12];
const DAYS: std::ops::Range<usize> = 0..6;
const LINK: &str = "lab=series&nulls=0";

fn count(species: usize, jar: usize, day: usize) -> usize {
    20 + 30 * species + (day * day * 7 + jar * (day + 3) + species * day * 5) % 23
}

fn series() -> impl Iterator<Item = (usize, usize)> {
    (0..2).flat_map(|species| JARS.map(|jar| (species, jar)))
}

fn joined(cells: impl Iterator<Item = String>) -> String {
    Vec::from_iter(cells).join(",")
}

/// A column for each species in each jar, under some rows of headings.
fn side_by_side(corners: &[&str], heading: impl Fn(usize, usize, usize) -> String) -> String {
    let heads = corners.iter().enumerate().map(|(row, corner)| {
        format!("{corner},{}\n", joined(series().map(|(species, jar)| heading(row, species, jar))))
    });
    let rows = DAYS.map(|day| {
        format!("{day},{}\n", joined(series().map(|(species, jar)| count(species, jar, day).to_string())))
    });
    heads.chain(rows).collect()
}

/// A row for each census of each jar.
fn labelled(corner: &str, label: impl Fn(usize, usize) -> String) -> String {
    let row = |jar: usize, day: usize| {
        format!("{},{},{}\n", label(jar, day), count(0, jar, day), count(1, jar, day))
    };
    format!("{corner},Euplotes,Chilomonas\n")
        + &String::from_iter(JARS.iter().flat_map(|&jar| DAYS.map(move |day| row(jar, day))))
}

fn sorted(mut numbers: Vec<f64>) -> Vec<f64> {
    numbers.sort_by(f64::total_cmp);
    numbers
}

fn stability(totals: impl Iterator<Item = usize>) -> f64 {
    let totals = Vec::from_iter(totals.map(|total| total as f64));
    let mean = totals.iter().sum::<f64>() / totals.len() as f64;
    mean / (totals.iter().map(|total| (total - mean).powi(2)).sum::<f64>() / (totals.len() - 1) as f64).sqrt()
}

fn of_jars() -> Vec<f64> {
    sorted(JARS.map(|jar| stability(DAYS.map(|day| count(0, jar, day) + count(1, jar, day)))).into())
}

fn of_series() -> Vec<f64> {
    sorted(series().map(|(species, jar)| stability(DAYS.map(|day| count(species, jar, day)))).collect())
}

fn has(results: &Results, wanted: &[f64]) -> bool {
    let found = sorted(column(results, "main", "stability"));
    found.len() == wanted.len() && found.iter().zip(wanted).all(|(a, b)| (a / b - 1.0).abs() < 1e-9)
}

#[track_caller]
fn assert_gives(keys: &str, table: &str, wanted: &[f64]) {
    let results = run_on(&format!("{LINK}&{keys}"), table);
    assert!(has(&results, wanted), "{keys}: {:?}\n{table}", results.notices);
}

fn compound() -> String {
    side_by_side(&["day"], |_, species, jar| format!("{}_{jar}", SPECIES[species]))
}

#[test]
fn headings_are_split_by_keys_with_or_without_their_roles() {
    let keys = "melt=Euplotes_3:Chilomonas_12&split=heading:_";
    assert_gives(keys, &compound(), &of_jars());
    assert_gives(&format!("{keys}&species=heading part 1&group=heading part 2"), &compound(), &of_jars());
    assert_gives(&format!("{keys}&apart=1"), &compound(), &of_series());
    assert_gives("melt=euplotes_3:chilomonas_12&species=none", &compound(), &of_series());
    assert_gives("apart=1", &compound(), &of_series());
    let compared = run_on(&format!("{LINK}&{keys}&apart=1&view=plots&by=heading part 1"), compound());
    assert_eq!(compared.tables["groups"].rows() % 2, 0);
}

#[test]
fn every_shape_is_read_within_one_click() {
    let merged = |row: usize, species: usize, jar: usize| match (row, jar) {
        (0, 3) => SPECIES[species].into(),
        (0, _) => String::new(),
        _ => format!("jar {jar}"),
    };
    let numbered = |row: usize, species: usize, jar: usize| {
        if row == 0 { SPECIES[species].into() } else { jar.to_string() }
    };
    for table in [
        compound(),
        side_by_side(&["day"], |_, species, jar| format!("J{jar}-{}", SPECIES[species])),
        side_by_side(&["day"], |_, species, _| SPECIES[species].into()),
        side_by_side(&["", "day"], merged),
        side_by_side(&["day", ""], merged),
        side_by_side(&["day", ""], numbered),
        labelled("", |jar, day| format!("wk{day}.c{jar}")),
        labelled("sample", |jar, day| format!("{jar}-D{}{}", day / 2, ["AM", "PM"][day % 2])),
        labelled("sample", |jar, day| format!("pond{jar}_{}", 2001 + day)),
        labelled("jar,date,time", |jar, day| format!("{jar},2024-03-1{},{}:00", day / 3, 8 * (day % 3))),
        labelled("jar,time", |jar, day| format!("{jar},{}:30", 7 * day)),
        labelled("jar,harvest", |jar, day| format!("{jar},{}2{}", ["M", "S"][day % 2], day / 2)),
    ] {
        let verdict = judge(LINK, table.as_bytes(), |results| has(results, &of_jars()));
        assert!(verdict <= Verdict::Asked(1), "{verdict:?}\n{table}");
    }
}

#[test]
fn a_plate_readers_export_is_read_either_way_round_and_ends_with_its_first_table() {
    let wells = Vec::from_iter((0..12).map(|well| format!("{}{}", ["A", "B"][well / 6], 1 + well % 6)));
    let wanted = sorted((0..12).map(|well| stability((0..10).map(|time| count(0, well, time)))).collect());
    let down = |read: &str, shift: usize| {
        let row = |time: usize| {
            format!(
                ",{time}:15:00,28.{time},{}\n",
                joined((0..12).map(|well| (count(0, well, time) + shift).to_string()))
            )
        };
        format!("\n{read}\n\n,Time,T° {read},{}\n{}", wells.join(","), String::from_iter((0..10).map(row)))
    };
    let row = |well: usize| {
        format!("{},{}\n", wells[well], joined((0..10).map(|time| count(0, well, time).to_string())))
    };
    let rows = String::from_iter((0..12).map(row));
    let seconds = joined((0..10).map(|time| (600 * time).to_string()));
    for table in [
        format!("Plate,1\n{}{}", down("600", 0), down("GFP", 500)),
        format!("Time [s],{seconds}\n{rows}"),
        format!(",{seconds}\n{rows}"),
    ] {
        assert_gives("", &table, &wanted);
    }
}

#[test]
fn rows_are_left_out_and_spellings_merged() {
    let with_blank =
        labelled("jar,day", |jar, day| format!("{jar},{day}")) + "blank,0,1,2\nblank,1,2,1\nblank,2,1,1\n";
    assert_gives("except=JAR:Blank", &with_blank, &of_jars());
    let sloppy =
        labelled("jar,day", |jar, day| format!("{}{jar},{day}", if day < 3 { "Jar." } else { "jar " }));
    assert_eq!(judge(LINK, sloppy.as_bytes(), |results| has(results, &of_jars())), Verdict::Asked(1));
    let only_one = sorted(JARS.map(|jar| stability(DAYS.map(|day| count(0, jar, day)))).into());
    assert_gives("merge=1&omit=CHILOMONAS", &sloppy, &only_one);
}

#[test]
fn a_row_of_units_is_skipped_under_any_layout() {
    let plain = labelled("jar,day", |jar, day| format!("{jar},{day}"));
    for units in [",d,per mL,per mL", "-,d,per mL,per mL", "NA,days,%,%"] {
        for layout in ["", "layout=wide"] {
            assert_gives(layout, &plain.replacen('\n', &format!("\n{units}\n"), 1), &of_jars());
        }
    }
    assert_gives(
        "melt=Euplotes_3:Chilomonas_12&split=heading:_",
        &compound().replacen('\n', "\nd,mL,mL,mL,mL,mL,mL\n", 1),
        &of_jars(),
    );
}

#[test]
fn a_move_that_cannot_be_made_is_refused_by_its_key() {
    for (keys, words) in [
        ("melt=nothing", "melt: “nothing” is not one of"),
        ("split=day", "split: “day” is not of the form"),
        ("split=day:_", "nothing in “day” can be split"),
        ("except=day:99", "“day” never holds “99”"),
    ] {
        assert_has(&refusal_of(&format!("{LINK}&{keys}"), compound()), words);
    }
}

#[test]
fn a_timer_is_the_time_whichever_way_it_runs_and_whatever_follows_the_table() {
    let wells = Vec::from_iter((0..10).map(|well| format!("C{}", 1 + well)));
    let wanted = sorted((0..10).map(|well| stability((0..8).map(|time| count(0, well, time)))).collect());
    let counts = |time: usize| joined((0..10).map(|well| count(0, well, time).to_string()));
    let rows = |side: fn(usize) -> String| {
        String::from_iter((0..8).map(|time| format!("{},{}\n", side(time), counts(time))))
    };
    let across = |well: usize| {
        format!("{},{}\n", wells[well], joined((0..8).map(|time| count(0, well, time).to_string())))
    };
    let wells = wells.join(",");
    for table in [
        format!("Time,T,{wells}\n{}", rows(|time| format!("{time}:14:43,25.{}", time % 3))),
        format!(
            "Cycle,Time [s],{wells}\n{}\nEnd Time,2019-08-23 14:42",
            rows(|time| format!("{},{}", time + 1, 600 * time))
        ),
        format!(
            ",{}\n{}",
            joined((0..8).map(|time| format!("{} h {} min", time / 2, 30 * (time % 2)))),
            String::from_iter((0..10).map(across))
        ),
    ] {
        assert_gives("", &table, &wanted);
    }
}

#[test]
fn times_start_again_only_where_they_plainly_do() {
    let steps = |heading: &str, times: &str| {
        let rows =
            times.split(' ').zip([10, 20, 31, 39, 52]).map(|(time, count)| format!("{time},{count},3\n"));
        let table = format!("{heading},a,b\n{}", String::from_iter(rows));
        column(&run_on("lab=series&nulls=0&detrend=1&dates=dmy", table), "main", "stability")[0]
    };
    let plain = steps("step", "1 2 3 4 5");
    for (heading, times) in [("year", "98 99 00 01 02"), ("month", "11 12 1 2 3"), ("week", "51 52 1 2 3")] {
        assert_ratio(steps(heading, times), plain, 1e-9);
    }
    assert_ratio(steps("date", "1/6/48 1/6/49 1/6/50 1/6/51 1/6/52"), plain, 0.02);
    // A resurvey, and days out of order, are taken as they stand.
    assert_eq!(steps("year", "1 2 3 60 61"), steps("step", "1 2 3 60 61"));
    assert_eq!(steps("day", "10 20 1 2 3"), steps("step", "10 20 1 2 3"));
}

#[test]
fn listed_times_keep_their_order_though_the_first_plot_missed_one() {
    let table = |stages: [&str; 6]| {
        let whole = labelled("jar,stage", |jar, day| format!("{jar},{}", stages[day]));
        String::from_iter(
            whole
                .lines()
                .filter(|line| !line.starts_with(&format!("3,{},", stages[1])))
                .map(|line| format!("{line}\n")),
        )
    };
    let detrended = |keys: &str, table: String| {
        value(&run_on(&format!("{LINK}&detrend=1&time=stage&group=jar&{keys}"), table), "mean_stability")
    };
    let listed = detrended("dates=listed", table(["pre", "burn", "post", "early", "mid", "late"]));
    assert_ratio(listed, detrended("", table(["1", "2", "3", "4", "5", "6"])), 1e-12);
}

#[test]
fn a_time_of_day_is_joined_however_it_is_written_and_runs_past_midnight() {
    for [early, late] in [["morning", "evening"], ["800", "2000"], ["8 am", "8 pm"]] {
        let table = labelled("jar,date,when", |jar, day| {
            format!("{jar},2024-03-1{},{}", day / 2, [early, late][day % 2])
        });
        assert!(
            judge(LINK, table.as_bytes(), |results| has(results, &of_jars())) <= Verdict::Asked(1),
            "{early}"
        );
    }
    let detrended = |table: String| run_on(&format!("{LINK}&detrend=1"), table);
    let night = detrended(labelled("jar,time", |jar, day| format!("{jar},{}:00", (18 + 3 * day) % 24)));
    let plain = detrended(labelled("jar,time", |jar, day| format!("{jar},{day}")));
    assert_ratio(value(&night, "mean_stability"), value(&plain, "mean_stability"), 1e-9);
    assert_eq!(night.doubts[0].choices[0].link, "dates=written");
}

#[test]
fn a_total_with_a_slip_in_it_is_doubted() {
    let row = |year: usize| {
        let [a, b, c] = [0, 1, 2].map(|species| count(species, year, year / 2));
        format!("{},{a},{b},{c},{}\n", 1990 + year, a + b + usize::from(year == 7) * 9)
    };
    let table = format!("year,a,b,c,herbs\n{}", String::from_iter((0..24).map(row)));
    assert_has(&questions(LINK, table), "“herbs” is nearly always the sum");
}

#[test]
fn rows_without_names_can_each_be_a_plot() {
    let row = |jar: usize| format!("fed,2017,{}\n", joined(DAYS.map(|day| count(0, jar, day).to_string())));
    let table = format!(
        "diet,yr,{}\n{}",
        joined(DAYS.map(|day| format!("w0{day}"))),
        String::from_iter(JARS.map(row))
    );
    let wanted = sorted(JARS.map(|jar| stability(DAYS.map(|day| count(0, jar, day)))).into());
    assert!(judge(LINK, table.as_bytes(), |results| has(results, &wanted)) <= Verdict::Asked(2));
}

#[test]
fn a_run_of_columns_is_kept_or_left_out_and_negatives_can_be_zero() {
    let table = "year,a,b,c,rain,wind\n2001,4,9,2,1.5,-0.1\n2002,7,3,5,2.5,2\n2003,5,8,1,0.5,3\n2004,9,6,6,4,1\n2005,3,7,4,3,2";
    let mean = |keys: &str| column(&run_on(&format!("lab=series&{keys}"), table), "main", "mean_total")[0];
    assert_eq!([mean("keep=A:C"), mean("omit=rain:wind")], [15.8; 2]);
    assert_ratio(mean("keep=wind&floor=1"), 1.6, 1e-12);
}

/// A row of counts for `jar`, after its label.
fn counted(label: &str, jar: usize) -> String {
    format!("{label},{}\n", joined(DAYS.map(|day| count(0, jar, day).to_string())))
}

#[test]
fn jars_in_rows_are_found_in_what_plate_readers_write() {
    let wanted = sorted(JARS.map(|jar| stability(DAYS.map(|day| count(0, jar, day)))).into());
    let times = format!("Time,{}\n", joined(DAYS.map(|day| day.to_string())));
    let wells = String::from_iter(JARS.map(|jar| counted(&format!("A{}", jar + 1), jar)));
    let with_results = format!("{times}{wells}\nResults\n,1,2,3\nA,0.5,-0.2,0.1\n,1,1,1\n");
    let in_blocks = String::from_iter(JARS.map(|jar| format!("{times}{}\n", counted("Mean", jar))));
    let rows = "species=none&value=cells";
    for (keys, table) in [("group=%231", with_results), ("group=file+line&only=%231:Mean", in_blocks)] {
        assert!(has(&run_on(&format!("{LINK}&time=Time&{rows}&{keys}"), &table), &wanted), "{table}");
    }
}

#[test]
fn numbers_are_offered_as_hours_unless_they_count_from_one() {
    let offers_hours = |labels: [usize; 3]| {
        let row = |day: usize, label: usize| {
            format!("2020-05-{day:02},{label},{},{}\n", count(0, label, day), count(1, label, day))
        };
        let rows = (1..9).flat_map(|day| labels.map(|label| row(day, label)));
        let table = format!("date,cosm,a,b\n{}", String::from_iter(rows));
        let doubts = run_on(LINK, table).doubts;
        doubts.iter().flat_map(|doubt| &doubt.choices).any(|choice| choice.label.contains("time of day"))
    };
    assert!(offers_hours([6, 12, 18]));
    assert!(!offers_hours([1, 2, 3]));
}
