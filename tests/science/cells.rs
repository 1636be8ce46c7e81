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
        mut rows in prop::collection::vec(prop::collection::vec("|[a-c1-3.]{1,6}|x y", 0..6), 0..9),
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
