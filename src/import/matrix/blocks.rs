//! A table that names cannot place: found as a rectangle of numbers.

use super::{
    edge_list::may_be_numbered,
    square::{MOST_SPECIES, Refusal, Square, address, check_size, labels, plain, reordered},
};
use crate::{
    Doubt, Error,
    import::{Value, format::Cells, labels::label_key},
    text::quoted,
};

/// Consecutive rows of numbers, and the columns that those numbers span.
struct Block {
    rows: Vec<usize>,
    columns: std::ops::Range<usize>,
}

/// How many cells at the start of `row` are words of its name.
fn name_length(cells: &Cells, row: usize) -> usize {
    (0..cells.width(row)).take_while(|&column| cells.value(row, column) == Value::Text).count()
}

fn is_data(cells: &Cells, row: usize) -> bool {
    let lead = if cells.is_spaced { name_length(cells, row) } else { name_length(cells, row).min(1) };
    let count = |kind: Value| {
        (lead..cells.width(row))
            .filter(|&column| cells.value(row, column) == kind && !cells.get(row, column).is_empty())
            .count()
    };
    let (numbers, words) = (cells.numbers_in(row), count(Value::Text));
    (numbers > 0 && words <= numbers) || (words == 0 && count(Value::Missing) >= 2)
}

fn block(cells: &Cells, rows: &[usize]) -> Option<Block> {
    let sample = &rows[..rows.len().min(MOST_SPECIES + 1)];
    let holds_numbers = |column: &usize| {
        let filled = sample.iter().filter(|&&row| !cells.get(row, *column).is_empty());
        let (all, words) = filled.fold((0, 0), |(all, words), &row| {
            (all + 1, words + usize::from(cells.value(row, *column) == Value::Text))
        });
        let has_number = || sample.iter().any(|&row| cells.is_number(row, *column));
        all > 0 && (words == 0 || (2 * words <= all && has_number()))
    };
    let widest = sample.iter().map(|&row| cells.width(row)).max()?;
    let columns = (0..widest).find(holds_numbers)?..(0..widest).rfind(holds_numbers)? + 1;
    (rows.len() >= 2 && columns.len() >= 2).then(|| Block { rows: rows.into(), columns })
}

/// The blocks between lines of text. Blank lines divide a block only if it is not square as it is.
fn blocks(cells: &Cells) -> Vec<Block> {
    let data: Vec<usize> = (0..cells.rows()).filter(|&row| is_data(cells, row)).collect();
    let mut found = Vec::new();
    for run in data.chunk_by(|a, b| a + 1 == *b) {
        let whole = block(cells, run);
        let parts = || {
            Vec::from_iter(
                run.chunk_by(|&a, &b| cells.line(a) + 1 == cells.line(b))
                    .filter_map(|part| block(cells, part)),
            )
        };
        match whole {
            Some(whole) if whole.is_square() || !parts().iter().any(Block::is_square) => found.push(whole),
            _ => found.extend(parts()),
        }
    }
    found
}

impl Block {
    fn is_square(&self) -> bool {
        self.rows.len() == self.columns.len()
    }

    /// The largest squares at two corners, likelier first: extra rows lie above, and extra columns to the right.
    fn addresses(&self, cells: &Cells) -> [String; 2] {
        let size = self.rows.len().min(self.columns.len());
        [
            address(cells, &self.rows[self.rows.len() - size..], self.columns.start),
            address(cells, &self.rows[..size], self.columns.end - size),
        ]
    }

    /// Drops a first column or row that only counts 1, 2, 3, if that makes the block square.
    fn drop_numbering(&mut self, cells: &Cells) {
        let counts = |values: Vec<Value>| {
            [0.0, 1.0].iter().any(|first| {
                values.iter().zip(0..).all(|(value, i)| *value == Value::Number(first + f64::from(i)))
            })
        };
        if self.columns.len() == self.rows.len() + 1
            && counts(self.rows.iter().map(|&row| cells.value(row, self.columns.start)).collect())
        {
            self.columns.start += 1;
        } else if self.rows.len() == self.columns.len() + 1
            && counts(self.columns.clone().map(|column| cells.value(self.rows[0], column)).collect())
        {
            self.rows.remove(0);
        }
    }
}

/// Where spaces divide the cells, a blank one would shift the rest of its row.
pub fn uneven_row(cells: &Cells, rows: &[usize], width: usize) -> Option<Error> {
    let row = rows.iter().find(|&&row| cells.is_spaced && cells.width(row) != width)?;
    Some(Error::new(tr!(
        "Line {line} has too few or too many cells. Write NA for a missing one.",
        line = cells.line(*row)
    )))
}

pub fn addresses(cells: &Cells) -> Vec<String> {
    blocks(cells).iter().take(12).flat_map(|block| block.addresses(cells)).collect()
}

/// Text from a PDF: each line is a name of any number of words, then the numbers.
fn with_spread_names(cells: &Cells) -> Option<Square> {
    let rows: Vec<usize> = (0..cells.rows())
        .filter(|&row| is_data(cells, row) && cells.width(row) > name_length(cells, row) + 1)
        .collect();
    let size = rows.len();
    let fits =
        |&row: &usize| name_length(cells, row) > 0 && cells.width(row) == name_length(cells, row) + size;
    if !cells.is_spaced
        || check_size(size).is_err()
        || !rows.iter().all(fits)
        || rows.iter().all(|&row| name_length(cells, row) == 1)
    {
        return None;
    }
    let names: Vec<String> = rows
        .iter()
        .map(|&row| Vec::from_iter(cells.row(row).take(name_length(cells, row))).join(" "))
        .collect();
    // If the header holds every name, their places in it give the order of the columns.
    let header = rows[0]
        .checked_sub(1)
        .map_or(String::new(), |row| format!(" {} ", Vec::from_iter(cells.row(row)).join(" ")));
    let places: Option<Vec<usize>> = names.iter().map(|name| header.find(&format!(" {name} "))).collect();
    let rank = |j: usize| {
        places.as_ref().map_or(j, |places| (0..size).filter(|&k| (places[k], k) < (places[j], j)).count())
    };
    let order: Vec<usize> = (0..size).map(rank).collect();
    let entries = rows
        .iter()
        .flat_map(|&row| order.iter().map(move |j| plain(cells, row, cells.width(row) - size + j)))
        .collect();
    let note =
        if order.is_sorted() { tr!("The columns are taken in the order of the rows.") } else { reordered() };
    Some(Square::new(names, entries, vec![note]))
}

/// Whether the letters of `short` come in `long`, in order.
fn is_abbreviation(short: &str, long: &str) -> bool {
    let mut letters = long.chars();
    short.chars().all(|wanted| letters.any(|letter| letter == wanted))
}

pub fn read(cells: &Cells) -> Result<Square, Refusal> {
    if let Some(square) = with_spread_names(cells) {
        return Ok(square);
    }
    let doubt = |cause: String| Err(Refusal::WhichBlock(cause, addresses(cells)));
    if may_be_numbered(cells) {
        return doubt(tr!("this may be an edge list of numbered species. If it is not:"));
    }
    let mut found = blocks(cells);
    let mut block = match found.len() {
        0 => {
            return Err(Error::new(tr!(
                "No block of at least 2 × 2 numbers was found (read as: {format}).",
                format = cells.format
            ))
            .into());
        }
        1 => found.remove(0),
        count => return doubt(tr!("there are {count} blocks of numbers.", count)),
    };
    block.drop_numbering(cells);
    let (Block { rows, columns }, size) = (&block, block.rows.len());
    check_size(size.min(columns.len()).max(2))?;
    let last = rows[size - 1];
    let names_in = |row: usize| {
        let words: Vec<&str> = cells.row(row).filter(|cell| !cell.is_empty()).collect();
        // The corner may be filled or not.
        labels(words.get(words.len().checked_sub(size).filter(|&spare| spare <= 1)?..)?.iter().copied())
    };
    let (heads, is_named_below) =
        (rows[0].checked_sub(1).and_then(names_in), last + 1 < cells.rows() && names_in(last + 1).is_some());
    let below = if is_named_below && (heads.is_none() || !block.is_square()) {
        tr!("Line {line}, below the numbers, seems to name the columns.", line = cells.line(last + 1))
    } else {
        String::new()
    };
    if !block.is_square() {
        let shape = tr!(
            "the numbers fill {rows} rows and {columns} columns, so there are extra columns or rows, or some are missing.",
            rows = size,
            columns = columns.len()
        );
        return doubt(format!("{shape} {below}").trim().into());
    } else if !below.is_empty() {
        return doubt(tr!("the names are in the last row.") + " " + &below);
    } else if let Some(error) = uneven_row(cells, rows, columns.end) {
        return Err(error.into());
    }
    let side = |column: usize| labels(rows.iter().map(|&row| cells.get(row, column)));
    let sides = (0..columns.start).rev().find_map(side);
    let mut note = None;
    let mut unrelated = None;
    if let (Some(sides), Some(heads)) = (&sides, &heads) {
        let [side_keys, head_keys] =
            [sides, heads].map(|names| Vec::from_iter(names.iter().map(|name| label_key(name))));
        // Different names are taken as abbreviations, unless one stands in another's place.
        if let Some(i) = (0..size).find(|&i| {
            side_keys[i] != head_keys[i]
                && (head_keys.contains(&side_keys[i]) || side_keys.contains(&head_keys[i]))
        }) {
            return doubt(tr!(
                "row {n} is called {side} and column {n} {head}, and the names do not pair up.",
                n = i + 1,
                side = quoted(&sides[i]),
                head = quoted(&heads[i])
            ));
        }
        note = (side_keys != head_keys).then(|| tr!("The columns are taken in the order of the rows."));
        let abbreviates = |i: usize| {
            is_abbreviation(&side_keys[i], &head_keys[i]) || is_abbreviation(&head_keys[i], &side_keys[i])
        };
        let is_numbered =
            |keys: &[String]| keys.iter().all(|key| key.ends_with(|last: char| last.is_ascii_digit()));
        if !(0..size).all(abbreviates) && !is_numbered(&head_keys) {
            let message = tr!(
                "The rows and the columns have different names. They are taken to be the same species, in the same order."
            );
            unrelated = Some(
                Doubt::new("names", message).choice(tr!("They are different species"), &[("layout", "web")]),
            );
        }
    }
    let mut square = Square::cut(cells, rows, &Vec::from_iter(columns.clone()), sides.or(heads))?;
    square.notes.extend(note);
    square.doubts.extend(unrelated);
    Ok(square)
}
