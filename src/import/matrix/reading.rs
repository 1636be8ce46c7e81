//! Tries each way of reading a matrix in turn.

use super::{
    Layout, Offers, Options, Square, blocks, chosen, edge_list, kept, labelled, meaning::is_food_web,
    paired::Pairing, square::Refusal, stack::Stack, web::Web,
};
use crate::{
    Choice, Doubt, Error,
    import::format::Cells,
    text::{listed, parse_number},
};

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

fn by_pairs(pairing: &Pairing) -> Choice {
    let label = tr!("Use the {count} species that have a row and a column", count = pairing.columns.len());
    Choice::new(label, &[("layout", "named")])
}

/// Offers only blocks that pair each row with its own species' column.
fn which_block(cells: &Cells, cause: &str, mut blocks: Vec<String>, pairing: Option<&Pairing>) -> Error {
    blocks.dedup();
    blocks.truncate(12);
    let is_paired = |square: &Square| {
        let paired = |pairing: &Pairing| square.names.iter().filter(|name| pairing.has_species(name)).count();
        pairing.is_none_or(|pairing| 2 * paired(pairing) > square.names.len())
    };
    blocks.retain(|block| {
        chosen::read(cells, block).is_ok_and(|square| square.doubts.is_empty() && is_paired(&square))
    });
    let advice = match blocks.first() {
        Some(block) => tr!("Choose the block of numbers to use, such as {block}.", block),
        None => tr!("Choose how to read it."),
    };
    let paired = pairing.filter(|pairing| pairing.square().is_ok()).map(by_pairs);
    let by_name =
        Web::find(cells).map(|_| Choice::new(tr!("Square the whole table by name"), &[("layout", "web")]));
    let as_edges = (cells.width(cells.rows() - 1) <= 6)
        .then(|| Choice::new(tr!("It is a list of links"), &[("layout", "edges")]));
    Error::at("block", format!("{cause} {advice}"))
        .offering(
            blocks.iter().map(|block| Choice::new(tr!("Use {name}", name = block), &[("block", block)])),
        )
        .offering(paired)
        .offering(by_name)
        .offering(as_edges)
}

/// A diet or adjacency table is squared without asking. Rows such as imports or detritus may not belong in it.
fn food_web(cells: &Cells, pairing: Option<&Pairing>) -> Option<Square> {
    let mut square = Web::find(cells).filter(Web::overlaps)?.squared().ok()?;
    if let Some(pairing) = pairing.filter(|pairing| pairing.lone_columns().is_empty()) {
        let lone = pairing.lone_rows();
        let message = tr!(
            "These have a row but no column, and are taken as species with zeros there: {which}.",
            which = listed(&lone)
        );
        square
            .doubts
            .extend((!lone.is_empty()).then(|| Doubt::new("unpaired", message).choices([by_pairs(pairing)])));
    }
    is_food_web(&square.values().ok()?).then_some(square)
}

/// The matrix in a table that holds just one.
fn in_table(cells: &Cells, options: &Options, offers: &mut Offers) -> Result<Square, Error> {
    let pairing = Pairing::find(cells);
    let has_unpaired = pairing
        .as_ref()
        .is_some_and(|found| !found.lone_rows().is_empty() || !found.lone_columns().is_empty());
    let mut offer = |layout: Layout| offers.unpaired = has_unpaired.then_some(layout);
    let refuse = |problem: String| Error::at("layout", problem).choice(tr!("Work it out"), &[("layout", "")]);
    if options.layout == Layout::Web {
        offer(Layout::Web);
        return Web::find(cells)
            .ok_or_else(|| refuse(tr!("this needs names on both the rows and the columns.")))?
            .squared();
    } else if options.layout == Layout::Named {
        offer(Layout::Named);
        return pairing
            .ok_or_else(|| refuse(tr!("this needs two or more rows that are named like columns.")))?
            .square();
    }
    let (cause, blocks) = match labelled::read(cells).unwrap_or_else(|| blocks::read(cells)) {
        Ok(square) => return Ok(square),
        Err(Refusal::Error(error)) => return Err(error),
        Err(Refusal::WhichBlock(cause, blocks)) => (cause, blocks),
    };
    // Species that are asked for by name leave no doubt which rows are meant.
    let holds_all = |pairing: &&Pairing| options.keep.iter().all(|name| pairing.has_species(name));
    if let Some(square) = food_web(cells, pairing.as_ref()) {
        offer(Layout::Web);
        Ok(square)
    } else if let Some(pairing) = pairing.as_ref().filter(|_| !options.keep.is_empty()).filter(holds_all) {
        pairing.square()
    } else {
        Err(which_block(cells, &cause, blocks, pairing.as_ref()))
    }
}

fn as_edge_list(cells: &Cells, options: &Options, offers: &mut Offers) -> Option<Result<Square, Error>> {
    edge_list::read_evident(cells, options, offers).or_else(|| {
        labelled::read(cells).is_none().then(|| edge_list::read_by_structure(cells, options, offers))?
    })
}

fn found(cells: &Cells, options: &Options, offers: &mut Offers) -> Result<Square, Error> {
    if matches!(options.layout, Layout::Auto | Layout::Edges) {
        if !options.block.is_empty() {
            return chosen::read(cells, &options.block);
        } else if let Some(square) = as_edge_list(cells, options, offers) {
            return square;
        }
    }
    let stack = match Pairing::find(cells) {
        Some(pairing) => Stack::by_names(cells, &pairing),
        None => Stack::by_size(cells),
    };
    let Some(stack) = stack else { return in_table(cells, options, offers) };
    offers.dividers = stack.dividers(&options.only);
    let (cells, which) = stack.chosen(&options.only)?;
    let mut square = in_table(&cells, options, offers)?;
    square.notes.insert(0, which);
    Ok(square)
}

fn blanks(square: &Square) -> Option<Doubt> {
    let size = square.size();
    let is_blank = |i: usize, j: usize| square.entries[i * size + j].is_empty();
    let is_half =
        |below: bool| (0..size).all(|i| (0..i).all(|j| is_blank(i, j) == below && is_blank(j, i) != below));
    let empty = square.entries.iter().filter(|entry| entry.is_empty()).count();
    let unknown = square.entries.iter().filter(|entry| Square::is_unknown(entry)).count();
    let (message, label) = if unknown == 1 {
        (tr!("One cell has no number, and is taken as unknown."), tr!("It is 0"))
    } else if empty == unknown {
        (tr!("{count} cells are empty, and are taken as unknown.", count = empty), tr!("Empty cells are 0"))
    } else {
        (tr!("{count} cells have no number, and are taken as unknown.", count = unknown), tr!("They are 0"))
    };
    let doubt = Doubt::new("blanks", message).choice(label, &[("missing", "zero")]);
    let mirror = (is_half(true) || is_half(false))
        .then(|| Choice::new(tr!("Mirror the half that is filled"), &[("mirror", "1")]));
    (unknown > 0).then(|| doubt.choices(mirror))
}

/// The matrix in `cells`.
pub fn read(cells: &Cells, options: &Options) -> Result<Square, Error> {
    read_offering(cells, options, &mut Offers::default())
}

/// As [`read`]. `offers` gains what else could be picked.
pub fn read_offering(cells: &Cells, options: &Options, offers: &mut Offers) -> Result<Square, Error> {
    check_printout(cells)?;
    let mut square = found(cells, options, offers)?;
    let ticks = kept::ticks(&square.names, &options.keep)?;
    offers.species = square.names.iter().cloned().zip(ticks.iter().copied()).collect();
    kept::narrow(&mut square, &ticks)?;
    if options.mirror {
        square.mirror();
    }
    if options.missing_is_zero {
        square.zero_missing();
    }
    square.doubts.extend(blanks(&square));
    Ok(square)
}
