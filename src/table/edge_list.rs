//! A matrix given as one row for each interaction.

use std::collections::BTreeMap;

use super::{
    Cells, Value, label_key, near_twins,
    square::{Square, check_size, plain},
};
use crate::{Error, text::quoted};

/// R's `as.table` calls rows Var1 and columns Var2.
const SOURCES: [&str; 8] = ["from", "source", "actor", "effectof", "col", "column", "j", "var2"];
const TARGETS: [&str; 7] = ["to", "target", "recipient", "effecton", "row", "i", "var1"];
const WEIGHTS: [&str; 8] = ["weight", "value", "strength", "effect", "coefficient", "alpha", "aij", "freq"];

struct Layout {
    first_row: usize,
    /// The columns of the source, the target and the weight.
    columns: [usize; 3],
    width: usize,
}

fn is_count(cells: &Cells, row: usize, column: usize, least: f64) -> bool {
    matches!(cells.value(row, column), Value::Number(number) if number >= least && number.fract() == 0.0)
}

fn with_header(cells: &Cells, row: usize) -> Option<Result<Layout, Error>> {
    let (own, body) = (cells.width(row), row + 1..cells.rows());
    // R writes a header that is one field short.
    let shift = usize::from(body.clone().all(|row| cells.width(row) == own + 1));
    let find = |names: &[&str]| {
        Some(shift + cells.row(row).position(|cell| names.contains(&label_key(cell).as_str()))?)
    };
    let (from, to) = (find(&SOURCES)?, find(&TARGETS)?);
    // Species of a square table may be called i and j too, but under them stand coefficients.
    let is_label =
        |row: usize, column: usize| !cells.is_number(row, column) || is_count(cells, row, column, 0.0);
    let is_lettered = label_key(cells.get(row, from - shift)).len() == 1 && own > 4;
    if body.is_empty() || is_lettered || !body.clone().all(|row| is_label(row, from) && is_label(row, to)) {
        return None;
    }
    let weight = find(&WEIGHTS).or((from.max(to) + 2 == own + shift).then_some(own + shift - 1));
    let layout =
        weight.map(|weight| Layout { first_row: row + 1, columns: [from, to, weight], width: own + shift });
    Some(layout.ok_or_else(|| {
        Error::new(tr!(
            "It is not clear which column of this edge list holds the strengths. Call it “weight”."
        ))
    }))
}

fn without_header(cells: &Cells, row: usize) -> Option<Layout> {
    let has_names =
        |row: usize| (0..2).all(|end| !cells.get(row, end).is_empty() && !cells.is_number(row, end));
    let is_edge = |row: usize| cells.width(row) == 3 && has_names(row) && cells.is_number(row, 2);
    // A 2 × 2 table with one bad or missing cell has a single row like an edge.
    let edges = if is_edge(row) { (row..cells.rows()).filter(|&row| is_edge(row)).count() } else { 0 };
    // A line above whose species appear below is an edge with a bad strength, and no header.
    let is_listed =
        |name: &str| (row..cells.rows()).any(|row| cells.get(row, 0) == name || cells.get(row, 1) == name);
    let above = || {
        (0..row)
            .rev()
            .take_while(|&row| {
                has_names(row) && (is_listed(cells.get(row, 0)) || is_listed(cells.get(row, 1)))
            })
            .count()
    };
    (edges >= 2 && 2 * edges > cells.rows() - row).then(|| Layout {
        first_row: row - above(),
        columns: [0, 1, 2],
        width: 3,
    })
}

/// Whether the table could be an edge list of numbered species, which only a header can settle.
pub fn may_be_numbered(cells: &Cells) -> bool {
    let body = (0..cells.rows()).skip_while(|&row| cells.numbers_in(row) == 0);
    let is_edge =
        |row: usize| cells.width(row) == 3 && is_count(cells, row, 0, 1.0) && is_count(cells, row, 1, 1.0);
    body.clone().count() >= 3
        && body.clone().all(is_edge)
        && !body.clone().all(|row| is_count(cells, row, 2, 1.0))
}

/// The matrix, if the cells are an edge list.
pub fn read(cells: &Cells) -> Option<Result<Square, Error>> {
    let mut top = (0..cells.rows().min(30)).take_while(|&row| cells.numbers_in(row) <= 1);
    let layout =
        top.find_map(|row| with_header(cells, row).or_else(|| without_header(cells, row).map(Ok)))?;
    Some(layout.and_then(|layout| assemble(cells, &layout)))
}

fn assemble(
    cells: &Cells,
    &Layout { first_row, columns: [from, to, weight], width }: &Layout,
) -> Result<Square, Error> {
    let (mut names, mut places, mut edges) = (Vec::new(), BTreeMap::new(), Vec::new());
    for row in first_row..cells.rows() {
        let (mut ends, line) = ([0; 2], cells.line(row));
        if cells.width(row) > width {
            return Err(Error::new(tr!("Line {line} has more cells than the table has columns.", line)));
        }
        for (end, column) in ends.iter_mut().zip([from, to]) {
            let name = cells.get(row, column);
            if name.is_empty() {
                return Err(Error::new(tr!(
                    "Line {line}, column {column}: a species is missing.",
                    line,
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
        "An edge list: column {weight} is the effect of the species in column {from} on that in column {to}. Pairs not listed are 0.",
        weight = weight + 1,
        from = from + 1,
        to = to + 1,
    );
    Ok(Square { warning: near_twins(&names), names, entries, notes: vec![note] })
}
