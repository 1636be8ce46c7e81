//! Where the matrix comes from, and the panel that shows what was understood.

mod pickers;

use super::{
    examples::{BuiltIn, example},
    params::{Kind, key},
};
use crate::{
    Error,
    import::matrix::{self, Offers, Options, Square, check_size},
    numeric::dense::Matrix,
    report::{Body, Grid, Panel, Report},
    scenario::{Choose, link},
    study::{
        Data, Planned,
        data::{absent_file, how_read, preview, raise},
        figures::numbered,
        file_keys::FileKeys,
        single::Single,
    },
    text::{exact, shortened},
};

pub const MOST_SPECIES_IN_A_LINK: usize = 30;

part! {
    /// Where the matrix comes from, and what it is said to be.
    Input { kind, transpose, negate, m, names, from, built_in: BuiltIn, table: FileKeys, reading: Options }
}

pub struct Source {
    /// After transposing and negating.
    pub square: Square,
    /// The equilibrium that another lab sent along; else empty.
    pub abundances: Vec<f64>,
    /// The shocks that another lab sent along.
    pub shocks: Option<(Matrix, f64)>,
    /// The keys that carry the matrix as it was read, if it is small enough.
    keys: Option<String>,
}

fn square_of(names: Vec<String>, matrix: &Matrix, note: String) -> Square {
    let names = if names.is_empty() { numbered(matrix.nrows()) } else { names };
    Square::new(names, matrix.transpose().iter().map(|&entry| exact(entry)).collect(), vec![note])
}

fn keys_of(square: &Square) -> Option<String> {
    let cut =
        |cells: &[String]| link::join_list(&Vec::from_iter(cells.iter().map(|cell| shortened(cell, 40))));
    let fits = square.size() <= MOST_SPECIES_IN_A_LINK;
    let rows = fits
        .then(|| Vec::from_iter(square.entries.chunks(square.size()).map(cut)).join(";"))
        .filter(|rows| rows.len() <= 30_000)?;
    Some(link::encode(&[
        ("m", &rows),
        ("names", &if square.names == numbered(square.size()) { String::new() } else { cut(&square.names) }),
    ]))
}

/// The keys that carry a small matrix in a link.
pub fn link_keys(names: Vec<String>, matrix: &Matrix) -> String {
    keys_of(&square_of(names, matrix, String::new())).unwrap_or_default()
}

fn from_link(matrix: &str, names: &[String]) -> Result<Square, Error> {
    let rows: Vec<Vec<String>> = matrix.trim_end_matches(';').split(';').map(link::split_list).collect();
    let size = rows.len();
    check_size(size).map_err(|error| Error::at(key!(m), error.to_string()))?;
    if size > MOST_SPECIES_IN_A_LINK {
        return Err(Error::at(
            key!(m),
            tr!("a link holds at most 30 species. Give a larger matrix as a file."),
        ));
    } else if let Some(row) = rows.iter().position(|row| row.len() != size) {
        return Err(Error::at(
            key!(m),
            tr!(
                "row {row} has {cells} cells, but there are {size} rows.",
                row = row + 1,
                cells = rows[row].len(),
                size
            ),
        ));
    }
    let mut names = if names.is_empty() { numbered(size) } else { names.to_vec() };
    if names.len() != size {
        return Err(Error::at(
            key!(names),
            tr!("{given} values were given for {size} species.", given = names.len(), size),
        ));
    }
    names
        .iter_mut()
        .zip(numbered(size))
        .filter(|(name, _)| name.is_empty())
        .for_each(|(name, number)| *name = number);
    Ok(Square::new(names, rows.concat(), vec![tr!("From the link.")]))
}

/// Reads the matrix. `panel` gains the choices on offer, and a view of the file if it is in doubt.
fn load(s: &Input, data: &Data, panel: &mut Panel, report: &mut Report) -> Result<Source, Error> {
    let mut abundances = Vec::new();
    let mut shocks = None;
    let mut square = if let Some(cells) = data.cells(&s.table, &mut panel.pickers, report)? {
        let format = how_read(&s.table, &cells);
        let mut offers = Offers::default();
        let reading = matrix::read_offering(&cells, &s.reading, &mut offers);
        panel.pickers.extend(pickers::all(&offers));
        let mut square = reading.inspect_err(|_| {
            (panel.body, panel.caption) = (Body::Table(preview(&cells, 60)), format.clone());
        })?;
        square.notes.insert(0, format);
        raise(&s.table, std::mem::take(&mut square.doubts), report);
        square
    } else if let Some(matrix) = &s.m {
        from_link(matrix, &s.names)?
    } else if s.table.file.is_some() {
        return Err(absent_file(&s.table));
    } else if let Some(from) = &s.from {
        let origin = data.origins.origin(from)?;
        let exported = origin.community()?;
        let kind = origin.kind();
        if kind != s.kind {
            return Err(Error::at(
                key!(kind),
                tr!("“{kind}” is the only choice for a matrix from that lab.", kind = kind.label()),
            )
            .choice(kind.label(), &[(key!(kind), kind.value())]));
        }
        (abundances, shocks) = (exported.abundances, exported.shocks);
        report.notices.extend(exported.notices);
        square_of(exported.names, &exported.matrix, tr!("From the {lab} lab.", lab = origin.name))
    } else {
        let (names, matrix) = example(&s.built_in);
        square_of(names, &matrix, tr!("A built-in example: {name}.", name = s.built_in.example.label()))
    };
    let keys = keys_of(&square);
    if s.transpose {
        square.transpose();
    }
    if s.negate {
        square.negate();
    }
    Ok(Source { square, abundances, shocks, keys })
}

fn blank_panel() -> Panel {
    Panel::new("source", tr!("The matrix"), String::new(), Body::Empty)
}

pub fn read(s: &Input, data: &Data, report: &mut Report) -> Result<Source, Error> {
    load(s, data, &mut blank_panel(), report)
}

fn convention(s: &Input) -> String {
    match s.kind {
        Kind::Competition => tr!(
            "Each cell is the effect of its column's species on its row's. Positive is competition, and the diagonal is usually 1."
        ),
        Kind::Discrete => tr!(
            "Each cell is the effect of its column's species on its row's, one step later. Negative is harm, and 1 on the diagonal is no self-limitation."
        ),
        Kind::Continuous => tr!(
            "Each cell is the effect of its column's species on its row's. Negative is harm, so self-limitation makes the diagonal negative."
        ),
    }
}

pub fn plan(s: Input) -> Planned {
    Single::task(0.002, move |data| report(&s, data))
}

fn report(s: &Input, data: &Data) -> Report {
    let (mut panel, mut report) = (blank_panel(), Report::default());
    match load(s, data, &mut panel, &mut report) {
        Err(error) => report.error = Some(error),
        Ok(Source { square, keys, .. }) => {
            let size = square.size();
            panel.title = tr!("The matrix, {size} species", size);
            panel.caption = format!("{} {}", convention(s), square.notes.join(" "));
            if keys.is_none() && s.table.file.is_some() {
                report.notices.push(tr!("A link holds at most 30 species, so this matrix is not in it. “Save scenario”, at the foot of the page, keeps it with your settings."));
            }
            report.error = square.values().err();
            let shown = size.min(MOST_SPECIES_IN_A_LINK);
            let rows = square.entries.chunks(size).take(shown).map(|row| row[..shown].to_vec()).collect();
            let is_bad = |cell: &usize| Square::is_bad(&square.entries[cell / shown * size + cell % shown]);
            let bad = (0..shown * shown).filter(is_bad).collect();
            panel.body = Body::Grid(Grid {
                names: square.names[..shown].to_vec(),
                rows,
                bad,
                size,
                keys: keys.unwrap_or_default(),
            });
        }
    }
    report.panels.push(panel);
    report
}
