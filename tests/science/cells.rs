//! A text's cells, whichever of the reader's quick or full paths they take.

use ecostab::import::{
    DecimalMark, Value,
    format::{Book, Cells, Library},
};
use proptest::prelude::*;

use crate::support::*;

/// The first line settles the delimiter, and is no row.
fn cells_of(lines: &[String], mark: DecimalMark) -> Cells {
    Library::new(Book::of_text(format!("sep=;\n{}", lines.join("\n")))).cells(0, Some(mark)).unwrap()
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn plain_quoted_and_padded_cells_are_the_same(
        mut rows in prop::collection::vec(prop::collection::vec("|[a-c1-3.éß草°]{1,6}|x y", 0..6), 0..9),
    ) {
        rows.insert(rows.len() / 2, vec!["a".into()]);
        let mut expected = Vec::new();
        for (line, row) in (2..).zip(&rows) {
            let last = row.iter().rposition(|cell| !cell.is_empty());
            expected.extend(last.map(|last| (line, Vec::from_iter(row[..=last].iter().map(String::as_str)))));
        }
        for [before, after] in [["", ""], ["\"", "\""], [" ", "\t"], ["\u{a0}", ""]] {
            let line = |row: &Vec<String>| {
                Vec::from_iter(row.iter().map(|cell| format!("{before}{cell}{after}"))).join(";")
            };
            let cells = cells_of(&Vec::from_iter(rows.iter().map(line)), DecimalMark::Point);
            let found = (0..cells.rows()).map(|row| (cells.line(row), Vec::from_iter(cells.row(row))));
            assert_eq!(Vec::from_iter(found), expected);
            assert_eq!(cells.count(), expected.iter().map(|(_, row)| row.len()).sum::<usize>());
            assert_eq!([cells.get(0, 9), cells.get(cells.rows(), 0)], ["", ""]);
        }
    }

    /// One padded cell at the top sends the whole text down the full path.
    #[test]
    fn the_quick_path_gives_what_the_full_path_does(
        rows in prop::collection::vec(prop::collection::vec(
            prop_oneof![
                8 => "[a1é草]{0,3}|\"[a1é;,]{0,4}\"",
                1 => "\"?[a\"; \n−５\u{85}\u{a0}\u{301}\u{1680}\u{2003}\u{200b}\u{3000}\u{feff}]{1,3}\"?",
            ],
            1..4,
        ), 1..4),
    ) {
        let read = |first: &str| {
            let lines = Vec::from_iter(rows.iter().map(|row| row.join(";")));
            let text = format!("sep=;\n{first}\n{}\n", lines.join("\n"));
            let cells = Library::new(Book::of_text(text)).cells(0, None).ok()?;
            let row = |row: usize| (cells.line(row), Vec::from_iter(cells.row(row).map(String::from)));
            Some((cells.format.clone(), Vec::from_iter((0..cells.rows()).map(row))))
        };
        assert_eq!(read("z"), read(" z"));
    }

    #[test]
    fn any_line_ends_divide_the_same_lines(ends in prop::collection::vec("\r\n|\r|\n|\\x00\r\n", 1..8)) {
        let cells = cells_of(&[ends.iter().map(|end| format!("1;é{end}")).collect()], DecimalMark::Point);
        let found = (0..cells.rows()).map(|row| (cells.line(row), Vec::from_iter(cells.row(row))));
        assert_eq!(Vec::from_iter(found), Vec::from_iter((2..ends.len() + 2).map(|line| (line, vec!["1", "é"]))));
    }

    #[test]
    fn numbers_of_any_length_are_rounded_as_rust_rounds_them(text in "[0-9]{1,11}(\\.[0-9]{1,11})?") {
        let expected = Value::Number(text.parse().unwrap());
        assert_eq!(cells_of(&[text.replace('.', ",")], DecimalMark::Comma).value(0, 0), expected);
        assert_eq!(cells_of(&[text], DecimalMark::Point).value(0, 0), expected);
    }
}

#[test]
fn a_cell_far_past_the_last_column_is_refused_and_not_dropped() {
    for first in ["1", "\"1\"", " 1"] {
        let text = format!("sep=;\n1;2\n{first}{}9", ";".repeat(100_000));
        let error = Library::new(Book::of_text(text)).cells(0, None).unwrap_err();
        assert!(error.to_string().starts_with("Line 3 has more than"), "{error}");
    }
}

#[test]
fn decimal_commas_are_seen_within_quotes() {
    let cells =
        Library::new(Book::of_text("a,b\n\"1,5\",\"2,25\"\n\"1,250\",3".into())).cells(0, None).unwrap();
    assert_eq!(cells.value(2, 0), Value::Number(1.25));
}

/// The rows of a text under the header `a;b;c`, with bars between cells.
fn rows_under_header(body: &str) -> Result<Vec<String>, ecostab::Error> {
    let cells =
        Library::new(Book::of_text(format!("sep=;\na;b;c\n{}", body.replace('\'', "\"")))).cells(0, None)?;
    Ok((1..cells.rows()).map(|row| Vec::from_iter(cells.row(row)).join("|")).collect())
}

#[test]
fn a_ditto_mark_is_the_cell_above_and_a_quotation_stays_one() {
    for (body, rows) in [
        ("1;x;y\n2;';z\n3;';w", &["1|x|y", "2|x|z", "3|x|w"][..]),
        ("1;x;y\n';';z\n3;v;'\n4;v;'", &["1|x|y", "1|x|z", "3|v|z", "4|v|z"]),
        ("1;'x;u';y\n2;\"\"\"\";'z;'\n", &["1|x;u|y", "2|x;u|z;"]),
        ("1;x;y\n2;';';z", &["1|x|y", "2|;|z"]),
        ("1;x;y\n2;x;'\nnote\nends'\n3;x;y", &["1|x|y", "2|x|note\nends", "3|x|y"]),
    ] {
        assert_eq!(rows_under_header(body).unwrap(), rows, "{body}");
    }
    assert_has(
        &rows_under_header("1;x;y;4\n2;';z\n3;';w\n4;x;y").unwrap_err().to_string(),
        "Line 4 has a quotation mark",
    );
}
