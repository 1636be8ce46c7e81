//! Workbooks, R data, archives and encodings: whole, damaged, and past the limits.

mod matrix_rows;
mod r_data;

use std::io::{Cursor, Write};

use ecostab::numeric::random::Stream;
use flate2::{Compression, write::GzEncoder};
use zip::{ZipArchive, ZipWriter, write::SimpleFileOptions};

use crate::support::{WORKBOOK, assert_has, column, fixture, questions, refusal_of, run_on, says, value};

const SURVEY: &str = "year,a,b\n2001,1,4\n2002,3,2\n2003,2,6\n2004,6,4\n";

fn gzipped(content: &[u8]) -> Vec<u8> {
    let mut packer = GzEncoder::new(Vec::new(), Compression::fast());
    packer.write_all(content).unwrap();
    packer.finish().unwrap()
}

fn zipped<'a>(files: impl IntoIterator<Item = (&'a str, &'a [u8])>) -> Vec<u8> {
    let mut packer = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in files {
        packer.start_file(name, SimpleFileOptions::default().compression_level(Some(2))).unwrap();
        packer.write_all(content).unwrap();
    }
    packer.finish().unwrap().into_inner()
}

fn parts_of(archive: &[u8]) -> Vec<(String, Vec<u8>)> {
    let mut archive = ZipArchive::new(Cursor::new(archive)).unwrap();
    let count = archive.len();
    let part = |index| {
        let (mut file, mut content) = (archive.by_index(index).unwrap(), Vec::new());
        std::io::copy(&mut file, &mut content).unwrap();
        (file.name().unwrap().to_string(), content)
    };
    (0..count).map(part).collect()
}

fn rezipped(parts: &[(String, Vec<u8>)]) -> Vec<u8> {
    zipped(parts.iter().map(|(name, content)| (name.as_str(), content.as_slice())))
}

/// The test workbook, with these rows as its first sheet.
fn workbook_with(rows: &str) -> Vec<u8> {
    let mut parts = parts_of(WORKBOOK);
    let sheet = parts.iter_mut().find(|part| part.0.ends_with("sheet1.xml")).unwrap();
    sheet.1 = format!("<worksheet><sheetData>{rows}</sheetData></worksheet>").into();
    rezipped(&parts)
}

fn stability(link: &str, file: impl AsRef<[u8]>) -> f64 {
    column(&run_on(link, file), "main", "stability")[0]
}

#[test]
fn a_table_is_found_in_any_wrapping() {
    let plain = stability("lab=series", SURVEY);
    let with_litter =
        [("__MACOSX/._s.csv", &b"\0\x05"[..]), ("README.md", b"Hello"), ("data/s.csv", SURVEY.as_bytes())];
    assert_eq!(stability("lab=series", gzipped(SURVEY.as_bytes())), plain);
    assert_eq!(stability("lab=series", zipped(with_litter)), plain);
    for name in [
        "frame.rds",
        "frame_plain.rds",
        "frame_bzip2.rds",
        "frame_xz.rds",
        "frame_integer64.rds",
        "frame.rda",
        "survey.ods",
        "survey.xls",
    ] {
        assert_eq!(stability("lab=series", fixture(&format!("formats/{name}"))), plain, "{name}");
    }
    let two = zipped([("s.csv", SURVEY.as_bytes()), ("t.csv", b"t,a\n1,1\n2,2\n3,3")]);
    let error = ecostab::run("lab=series", Some(&two)).unwrap_err();
    assert_eq!(
        Vec::from_iter(error.choices().iter().map(|choice| &choice.link)),
        ["sheet=s.csv", "sheet=t.csv"]
    );
    assert_eq!(stability("lab=series&sheet=t.csv", two), 2.0);
}

#[test]
fn a_hidden_column_with_cells_is_named_in_a_doubt() {
    assert_has(&questions("lab=series", fixture("cases/hidden_column.xlsx")), "E (“Betula old”)");
    let mut parts = parts_of(&fixture("formats/survey.ods"));
    let content = parts.iter_mut().find(|part| part.0 == "content.xml").unwrap();
    let xml = String::from_utf8(content.1.clone()).unwrap();
    let (start, end) =
        (xml.find("<table:table-column").or(xml.find("<table:table-row")), xml.find("<table:table-row"));
    let columns = r#"<table:table-column table:number-columns-repeated="2"/>
        <table:table-column table:visibility="collapse" table:number-columns-repeated="99"/>"#;
    content.1 = [&xml[..start.unwrap()], columns, &xml[end.unwrap()..]].concat().into();
    assert_has(&questions("lab=series", rezipped(&parts)), "others: C (“b”).");
}

#[test]
fn an_encoding_in_doubt_is_offered_with_the_names_it_would_give() {
    let file = fixture("cases/mac_roman.csv");
    let doubt = &run_on("lab=series", &file).doubts[0];
    assert_has(&doubt.message, "As Mac Roman, it has “Année, Épinoche");
    let short = run_on("lab=matrix", fixture("cases/gbk.csv")).doubts;
    assert_has(
        &short[0].choices.iter().find(|choice| choice.link == "encoding=gbk").unwrap().label,
        "草, 兔",
    );
    assert!(says(&run_on("lab=series&encoding=windows-1252&time=AnnŽe", &file), "AnnŽe"));
    assert!(run_on("lab=series&encoding=macintosh", &file).doubts.is_empty());
    assert!(refusal_of("lab=series&encoding=klingon", &file).contains("klingon"));
}

#[test]
fn hidden_rows_are_mentioned_and_uncalculated_formulas_named() {
    let row = |line: usize, attributes: &str, second: &str| {
        format!(
            r#"<row r="{line}" {attributes}><c r="A{line}"><v>-1</v></c><c r="B{line}">{second}</c></row>"#
        )
    };
    let hidden = workbook_with(&(row(1, "", "<v>0</v>") + &row(2, r#"hidden="1""#, "<v>-2</v>")));
    let results = run_on("lab=matrix&sheet=1", hidden);
    assert_eq!(value(&results, "max_real"), -1.0);
    assert!(says(&results, "idden"), "{:?}", results.notices);
    let unworked = workbook_with(&(row(1, "", "<v>0</v>") + &row(2, "", "<f>A1*2</f>")));
    assert_has(&questions("lab=matrix&sheet=1", unworked), "B2");
}

#[test]
fn files_that_unpack_without_end_are_refused_by_name() {
    let endless = gzipped(&vec![b'0'; 1 << 20]).repeat(2000);
    assert_has(&refusal_of("lab=series", endless), "limit of 100 MB");
    let nested = (0..4).fold(SURVEY.as_bytes().to_vec(), |inner, _| gzipped(&inner));
    assert_has(&refusal_of("lab=series", nested), "archive within archives");
    let far = workbook_with(
        r#"<row r="1"><c r="A1"><v>1</v></c></row><row r="1000000"><c r="XFD1000000"><v>1</v></c></row>"#,
    );
    assert_has(&refusal_of("lab=series&sheet=1", far), "XFD1000000");
}

fn damage(bytes: &mut Vec<u8>, stream: &mut Stream) {
    let at = stream.below(bytes.len().max(1));
    match stream.below(4) {
        _ if bytes.is_empty() => {}
        0 => bytes.truncate(at),
        1 => drop(bytes.drain(at..bytes.len().min(at + 1 + stream.below(8)))),
        2 => bytes[at] = b"09Z<\xff"[stream.below(5)],
        _ => bytes[at] = stream.bits() as u8,
    }
}

#[test]
fn damaged_files_of_every_format_give_a_result_or_a_clear_error() {
    let names = [
        "frame.rds",
        "frame_plain.rds",
        "frame_bzip2.rds",
        "frame_xz.rds",
        "frame_integer64.rds",
        "frame.rda",
        "survey.ods",
        "survey.xls",
    ];
    let mut samples = Vec::from_iter(names.map(|name| fixture(&format!("formats/{name}"))));
    samples.extend([
        WORKBOOK.to_vec(),
        fixture("cases/shift_jis.csv"),
        zipped([("s.csv", SURVEY.as_bytes())]),
    ]);
    let mut stream = Stream::new(12, &[]);
    for case in 0..3000 {
        let mut bytes = samples[case % samples.len()].clone();
        if bytes.starts_with(b"PK") && stream.below(3) > 0 {
            // Within the archive, where no checksum shields the readers.
            let mut parts = parts_of(&bytes);
            let part = stream.below(parts.len());
            damage(&mut parts[part].1, &mut stream);
            bytes = rezipped(&parts);
        } else {
            damage(&mut bytes, &mut stream);
        }
        if let Err(error) = ecostab::run("lab=series&nulls=0&sheet=1", Some(&bytes)) {
            let message = error.to_string();
            assert!(message.len() > 12 && !message.contains("Error"), "case {case}: {message}");
        }
    }
}
