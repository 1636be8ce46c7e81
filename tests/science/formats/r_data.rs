//! Files that R wrote, against the cells that R shows. tests/fixtures/r/write.R makes both.

use std::io::Read;

use ecostab::import::format::{Library, open};
use proptest::prelude::*;

use crate::support::{assert_has, column, fixture, refusal_of, run_on, says, seeded, value};

const NOTATIONS: [&str; 5] = [".rds", "_ascii.rda", "_hex.rds", "_xz.rda", "_native.rds"];

fn saved(name: &str) -> Vec<u8> {
    fixture(&format!("r/{name}"))
}

fn unpacked(name: &str) -> Vec<u8> {
    let (packed, mut bytes) = (saved(name), Vec::new());
    match packed[0] {
        0x1f => flate2::read::GzDecoder::new(&packed[..]).read_to_end(&mut bytes).unwrap(),
        0xfd => lzma_rust2::XzReader::new(&packed[..], true).read_to_end(&mut bytes).unwrap(),
        _ => return packed,
    };
    bytes
}

fn library(bytes: &[u8]) -> Library {
    Library::new(open(bytes, "").unwrap())
}

/// With each number in one spelling. Whole numbers stay as they are, since a double may not hold them.
fn canonical(cell: &str) -> String {
    match cell.parse::<f64>() {
        Ok(number) if cell.parse::<i64>().is_err() => number.to_string(),
        _ => cell.into(),
    }
}

fn cells_of(bytes: &[u8], sheet: &str) -> Vec<Vec<String>> {
    let mut library = library(bytes);
    let cells = library.cells(library.find(sheet).unwrap(), None).unwrap();
    (0..cells.rows()).map(|row| cells.row(row).map(canonical).collect()).collect()
}

fn shown_by_r(name: &str) -> Vec<Vec<String>> {
    let text = saved(&format!("{name}.csv"));
    let rows = csv::ReaderBuilder::new().has_headers(false).from_reader(&text[..]).into_records();
    rows.map(|row| row.unwrap().iter().map(canonical).collect()).collect()
}

fn notices_of(name: &str) -> String {
    library(&saved(name)).remarks(0).0.join(" ")
}

#[test]
fn every_kind_of_column_is_read_in_every_notation_and_version() {
    for name in
        NOTATIONS.iter().flat_map(|notation| [2, 3].map(|version| format!("kinds_{version}{notation}")))
    {
        assert_eq!(cells_of(&saved(&name), ""), shown_by_r("kinds"), "{name}");
    }
    let from_windows = String::from_utf8(saved("kinds_3_ascii.rda")).unwrap().replace('\n', "\r\n");
    assert_eq!(cells_of(from_windows.as_bytes(), ""), shown_by_r("kinds"));
    assert_eq!(notices_of("kinds_3.rds"), "“lapse” is in “hours”.");
}

#[test]
fn frames_matrices_and_time_series_have_the_cells_that_r_shows() {
    let names = "head subset numbered_names integer64 pointer unstable matrix ts zoo zoo_vector zoo_months xts xts_zoned \
                 zones midnights clock_change nested undeclared";
    for name in names.split_whitespace() {
        assert_eq!(cells_of(&saved(&format!("{name}.rds")), ""), shown_by_r(name), "{name}");
    }
    assert_eq!(value(&run_on("lab=matrix", saved("unstable.rds")), "max_real"), 3.0);
}

#[test]
fn whatever_is_assumed_or_left_out_is_said() {
    assert_eq!(notices_of("zones.rds"), "");
    assert_has(&notices_of("midnights.rds"), "look like local midnights");
    assert_has(&notices_of("clock_change.rds"), "The clocks changed");
    assert_has(&notices_of("nested.rds"), "left out: “notes”");
    assert_has(&library(&saved("undeclared.rds")).remarks(0).1[0].message, "windows-1251");
    let mut chosen = Library::new(open(&saved("undeclared.rds"), "koi8-r").unwrap());
    assert!(chosen.remarks(0).1.is_empty() && chosen.cells(0, None).unwrap().get(1, 0).starts_with("кЕЫ"));
}

#[test]
fn a_declared_encoding_is_followed_without_a_doubt() {
    let results = run_on("lab=matrix&kind=competition", fixture("cases/r_native_encoding.rds"));
    assert_has(&format!("{:?}", results.tables["species"]), "Плотва");
    assert!(results.doubts.is_empty() && !says(&results, "encod"));
}

#[test]
fn a_workspace_gives_its_table_whatever_else_it_holds() {
    for name in ["workspace.rda", "workspace_ascii.rda"] {
        assert_eq!(cells_of(&saved(name), ""), shown_by_r("survey"), "{name}");
    }
    let workspace = saved("workspace.rda");
    assert_eq!(cells_of(&workspace, "model$data"), shown_by_r("survey"));
    assert_eq!(cells_of(&workspace, "slotted@counts")[4], ["6", "4"]);
    assert_eq!(cells_of(&workspace, "layers[,,dry]"), [["V1", "V2"], ["5", "7"], ["6", "8"]]);
}

#[test]
fn tables_in_lists_each_have_a_name_of_their_own() {
    let lists = saved("lists.rds");
    assert_eq!(library(&lists).names(), ["site$north", "site$north#2", "[[2]]", "site$north + …"]);
    assert_eq!(cells_of(&lists, "site$north#2"), shown_by_r("head"));
}

/// An R file in text, from the words after its header.
fn written(words: &str) -> String {
    format!("A 2 262656 131840 {words} ").replace(' ', "\n")
}

#[test]
fn false_sizes_and_endless_nesting_are_refused_by_name() {
    let tagged = |name: &str| format!("1026 1 9 {} {name}", name.len());
    let matrix = |rows: u64, columns: u64| {
        let sequence = format!("238 2 1 9 14 compact_intseq 254 14 3 {} 1 1", rows * columns);
        written(&format!("{sequence} {} 13 2 {rows} {columns} 254", tagged("dim")))
    };
    assert_eq!(cells_of(matrix(2, 2).as_bytes(), "")[2], ["2", "4"]);
    for (file, words) in [
        (matrix(1_000_000_000, 2), "limit of 2000000 rows"),
        (matrix(2, 1_000_000_000), "limit of 16384 columns"),
        (matrix(1_000_000, 1000), "limit of 25000000 cells"),
        (written("14 2000000000 1"), "cut short"),
        (written("1279"), "damaged"),
        (written(&("19 1 ".repeat(100_000) + "254")), "no data frame or matrix"),
        (written(&"6 ".repeat(100_000)), "cut short"),
        ("RDA1\n1\n".into(), "version 2 or 3"),
    ] {
        assert_has(&refusal_of("lab=series", file).replace(',', ""), words);
    }
}

#[test]
fn a_file_cut_short_anywhere_is_refused() {
    for name in ["kinds_3.rds", "kinds_3_ascii.rda"] {
        let whole = saved(name);
        for length in 30..whole.len() {
            assert_has(&open(&whole[..length], "").unwrap_err().to_string(), "cut short");
        }
    }
}

#[test]
fn damage_anywhere_gives_cells_or_an_error_and_never_a_panic() {
    let names = [
        "kinds_3.rds",
        "kinds_3_hex.rds",
        "zones.rds",
        "xts.rds",
        "ts.rds",
        "zoo_months.rds",
        "nested.rds",
        "workspace_ascii.rda",
    ];
    let samples = names.map(unpacked);
    let byte = prop_oneof![any::<u8>(), 0..26_u8, 238..=255_u8, b'0'..=b'9'];
    let changes = prop::collection::vec((any::<prop::sample::Index>(), byte), 1..4);
    proptest!(seeded(4000), |(sample in 0..samples.len(), changes in changes)| {
        let mut bytes = samples[sample].clone();
        for (place, byte) in changes {
            *place.get_mut(&mut bytes[30..]) = byte;
        }
        match open(&bytes, "") {
            Ok(book) => prop_assert!(!Library::new(book).names().is_empty()),
            Err(error) => prop_assert!(error.to_string().starts_with("The R file"), "{}", error),
        }
    });
}

#[test]
fn species_and_their_samples_are_offered_side_by_side() {
    let error = ecostab::run("lab=series", Some(&saved("beside.rds"))).unwrap_err();
    let both = &error.choices()[2];
    assert_eq!(both.label, "x + abund");
    let stability = |link: &str, file: &str| value(&run_on(link, saved(file)), "mean_stability");
    assert_eq!(
        stability(&format!("lab=series&{}", both.link), "beside.rds"),
        stability("lab=series", "pointer.rds")
    );
}

#[test]
fn an_array_or_a_split_list_gives_what_its_data_frame_gives() {
    let stabilities = |keys: &str, file: &str| {
        column(&run_on(&format!("lab=series&{keys}"), saved(file)), "main", "stability")
    };
    let wanted = stabilities("", "samples.rds");
    assert_eq!(wanted.len(), 2);
    assert_eq!(stabilities("", "array.rds"), wanted);
    let error = ecostab::run("lab=series", Some(&saved("split.rds"))).unwrap_err();
    assert_eq!(stabilities(&error.choices()[2].link, "split.rds"), wanted);
}
