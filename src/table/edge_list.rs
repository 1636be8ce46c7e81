//! A matrix given as one row for each interaction.

use std::collections::BTreeMap;

use super::{
    Cells, Value, label_key,
    square::{Square, check_size, plain},
};
use crate::{Error, text::quoted};

const SOURCES: [&str; 7] = ["from", "source", "actor", "effectof", "col", "column", "j"];
const TARGETS: [&str; 6] = ["to", "target", "recipient", "effecton", "row", "i"];
const WEIGHTS: [&str; 8] = ["weight", "value", "strength", "effect", "coefficient", "alpha", "aij", "a"];

/// The first row of edges, and the columns of the source, target and weight.
fn layout(cells: &Cells) -> Option<(usize, [usize; 3])> {
    let is_edge = |row: usize, [from, to, weight]: [usize; 3]| {
        cells.width(row) <= 3
            && [from, to].iter().all(|&end| !cells.get(row, end).is_empty() && !cells.is_number(row, end))
            && cells.is_number(row, weight)
    };
    for row in 0..cells.rows().min(30) {
        let find = |names: &[&str]| cells.row(row).position(|cell| names.contains(&label_key(cell).as_str()));
        // In a square table, these words would be species and head rows too.
        let is_square = || {
            row + 1 < cells.rows()
                && [&SOURCES[..], &TARGETS, &WEIGHTS]
                    .concat()
                    .contains(&label_key(cells.get(row + 1, 0)).as_str())
                && cells.is_number(row + 1, 1)
        };
        if let (Some(from), Some(to), false) = (find(&SOURCES), find(&TARGETS), is_square()) {
            let other = || {
                (0..cells.width(row))
                    .find(|&column| column != from && column != to && cells.is_number(row + 1, column))
            };
            return Some((row + 1, [from, to, find(&WEIGHTS).or_else(other)?]));
        } else if is_edge(row, [0, 1, 2]) {
            let edges = (row..cells.rows()).filter(|&row| is_edge(row, [0, 1, 2])).count();
            // A 2 × 2 table with one bad or missing cell has a single row like an edge.
            return (edges >= 2 && 2 * edges > cells.rows() - row).then_some((row, [0, 1, 2]));
        } else if cells.numbers_in(row) > 1 {
            break;
        }
    }
    None
}

/// The matrix, if the cells are an edge list.
pub fn read(cells: &Cells) -> Option<Result<Square, Error>> {
    let (first, columns) = layout(cells)?;
    Some(assemble(cells, first, columns))
}

fn assemble(cells: &Cells, first: usize, [from, to, weight]: [usize; 3]) -> Result<Square, Error> {
    let (mut names, mut places, mut edges) = (Vec::new(), BTreeMap::new(), Vec::new());
    for row in first..cells.rows() {
        let mut ends = [0; 2];
        for (end, column) in ends.iter_mut().zip([from, to]) {
            let name = cells.get(row, column);
            if name.is_empty() {
                return Err(Error::new(tr!(
                    "Line {line}, column {column}: a species is missing.",
                    line = cells.line(row),
                    column = column + 1
                )));
            }
            *end = *places.entry(name).or_insert_with(|| {
                names.push(name.to_owned());
                names.len() - 1
            });
        }
        check_size(names.len().max(2))?;
        edges.push((row, ends));
    }
    let size = names.len();
    check_size(size)?;
    let (mut entries, mut lines) = (vec!["0".to_owned(); size * size], vec![0; size * size]);
    for (row, [source, target]) in edges {
        let (cell, line) = (target * size + source, cells.line(row));
        if lines[cell] > 0 {
            let [a, b] = [source, target].map(|species| quoted(&names[species]));
            return Err(Error::new(tr!(
                "Lines {earlier} and {line} both give the effect of {a} on {b}.",
                earlier = lines[cell],
                line,
                a,
                b
            )));
        } else if cells.value(row, weight) == Value::Text {
            let (column, text) = (weight + 1, quoted(cells.get(row, weight)));
            return Err(Error::new(tr!(
                "Line {line}, column {column}: {text} is not a number.",
                line,
                column,
                text
            )));
        }
        (entries[cell], lines[cell]) = (plain(cells, row, weight), line);
    }
    let note = tr!(
        "An edge list: each line is the effect of column {from} on column {to}. Pairs not listed are 0.",
        from = from + 1,
        to = to + 1
    );
    Ok(Square { names, entries, notes: vec![note] })
}
