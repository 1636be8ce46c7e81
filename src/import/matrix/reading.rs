//! Tries each way of reading a matrix in turn.

use super::{
    Layout, Options, Square, blocks, chosen, edge_list, labelled, meaning::is_food_web, square::Refusal,
    web::Web,
};
use crate::{Choice, Doubt, Error, import::format::Cells, text::parse_number};

/// Refuses what R and MATLAB print for a wide or a finely scaled matrix, where no block is the matrix.
fn check_printout(cells: &Cells) -> Result<(), Error> {
    for row in 0..cells.rows() {
        let (first, line) = (cells.get(row, 0), cells.line(row));
        let is_factor = cells.width(row) <= 2
            && cells.row(row).any(|cell| cell.ends_with('*'))
            && parse_number(first.trim_end_matches('*')).is_some();
        let is_continued = (first.starts_with("[,") && !first.starts_with("[,1]"))
            || (first.starts_with("Columns") && cells.row(row).any(|cell| cell.contains("through")));
        if is_factor {
            return Err(Error::new(tr!(
                "Line {line} is MATLAB's common factor. Print the matrix with mat2str, so that each entry is whole.",
                line
            )));
        } else if is_continued {
            return Err(Error::new(tr!(
                "Line {line} shows that the matrix was printed in several parts. Save it as CSV, or print it wider.",
                line
            )));
        }
    }
    Ok(())
}

/// Offers only blocks that pair each row with its own species' column.
fn which_block(cells: &Cells, cause: &str, mut blocks: Vec<String>) -> Error {
    blocks.dedup();
    blocks.truncate(12);
    blocks.retain(|block| chosen::read(cells, block).is_ok_and(|square| square.doubts.is_empty()));
    let advice = match blocks.first() {
        Some(block) => tr!("Choose the block of numbers to use, such as {block}.", block),
        None => tr!("Choose how to read it."),
    };
    let by_name =
        Web::find(cells).map(|_| Choice::new(tr!("Square the whole table by name"), &[("layout", "web")]));
    let as_edges = (cells.width(cells.rows() - 1) <= 6)
        .then(|| Choice::new(tr!("It is a list of links"), &[("layout", "edges")]));
    Error::at("block", format!("{cause} {advice}"))
        .offering(
            blocks.iter().map(|block| Choice::new(tr!("Use {name}", name = block), &[("block", block)])),
        )
        .offering(by_name)
        .offering(as_edges)
}

fn found(cells: &Cells, options: &Options) -> Result<Square, Error> {
    if options.layout == Layout::Web {
        let nameless = || {
            Error::at("layout", tr!("this needs names on both the rows and the columns."))
                .choice(tr!("Work it out"), &[("layout", "")])
        };
        return Web::find(cells).ok_or_else(nameless)?.squared();
    } else if !options.block.is_empty() {
        return chosen::read(cells, &options.block);
    } else if let Some(square) = edge_list::read_evident(cells, options) {
        return square;
    }
    let labelled = labelled::read(cells);
    if let Some(square) = labelled.is_none().then(|| edge_list::read_by_structure(cells, options)).flatten() {
        return square;
    }
    match labelled.unwrap_or_else(|| blocks::read(cells)) {
        Ok(square) => Ok(square),
        Err(Refusal::Error(error)) => Err(error),
        Err(Refusal::WhichBlock(cause, blocks)) => {
            let web = Web::find(cells).filter(Web::overlaps).and_then(|web| web.squared().ok());
            let food_web = web.filter(|square| square.values().is_ok_and(|entries| is_food_web(&entries)));
            food_web.ok_or_else(|| which_block(cells, &cause, blocks))
        }
    }
}

fn blanks(square: &Square) -> Option<Doubt> {
    let size = square.size();
    let is_blank = |i: usize, j: usize| square.entries[i * size + j].is_empty();
    let count = square.entries.iter().filter(|entry| entry.is_empty()).count();
    let is_half =
        |below: bool| (0..size).all(|i| (0..i).all(|j| is_blank(i, j) == below && is_blank(j, i) != below));
    let doubt = Doubt::new("blanks", tr!("{count} cells are empty, and are taken as unknown.", count))
        .choice(tr!("Empty cells are 0"), &[("missing", "zero")]);
    let mirror = (is_half(true) || is_half(false))
        .then(|| Choice::new(tr!("Mirror the half that is filled"), &[("mirror", "1")]));
    (count > 0).then(|| doubt.choices(mirror))
}

/// The matrix in `cells`.
pub fn read(cells: &Cells, options: &Options) -> Result<Square, Error> {
    check_printout(cells)?;
    let mut square = found(cells, options)?;
    if options.mirror {
        square.mirror();
    }
    if options.missing_is_zero {
        square.zero_missing();
    }
    square.doubts.extend(blanks(&square));
    Ok(square)
}
