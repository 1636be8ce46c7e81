//! A matrix given as one row for each interaction.

use std::{
    borrow::Cow,
    collections::{BTreeMap, BTreeSet},
};

use super::{Divider, Ends, Layout, Offers, Options, Repeats, Square, check_size, dividers};
use crate::{
    Choice, Doubt, Error,
    import::{
        Value,
        format::Cells,
        labels::{kept_apart, label_key, near_twins},
        profile::{Frame, Header, Kind, Profile, select, words},
    },
    text::{exact, quoted},
};

type NamesInColumn<'a> = (usize, BTreeSet<&'a str>);

/// R's `as.table` calls rows Var1 and columns Var2.
const SOURCES: &str =
    "from source actor effectof col column j var2 neighbour neighbor competitor effector donor";
const TARGETS: &str = "to target recipient effecton row i var1 focal affected receiver";
const WEIGHTS: &str = "weight value strength effect coefficient alpha aij freq magnitude";

fn is_among(words: &str, name: &str) -> bool {
    let key = label_key(name);
    let stems = ["", "species", "sp", "taxon", "node", "id", "code", "name"]
        .into_iter()
        .filter_map(|ending| key.strip_suffix(ending));
    stems.into_iter().any(|stem| (stem.len() > 2 || stem == key) && words.split(' ').any(|word| word == stem))
}

/// Where the list starts, and which columns hold the two ends of a link.
struct List {
    header: Header,
    source: usize,
    target: usize,
    /// Whether the header says which end is which.
    is_direction_known: bool,
}

fn is_count(cells: &Cells, row: usize, column: usize, least: f64) -> bool {
    cells.value(row, column).number().is_some_and(|number| number >= least && number.fract() == 0.0)
}

fn named(cells: &Cells, row: usize) -> Option<List> {
    let header = Header::at(cells, Some(row), row + 1);
    let find = |words: &str| header.names.iter().position(|name| is_among(words, name));
    let (source, target) = (find(SOURCES)?, find(TARGETS)?);
    // Species of a square table may be called i and j too, but under them stand coefficients.
    let is_label =
        |row: usize, column: usize| !cells.is_number(row, column) || is_count(cells, row, column, 0.0);
    let is_lettered = label_key(&header.names[source]).len() == 1 && cells.width(row) > 4;
    let body = row + 1..cells.rows();
    let holds_labels =
        !body.is_empty() && body.clone().all(|row| is_label(row, source) && is_label(row, target));
    (holds_labels && !is_lettered).then_some(List { header, source, target, is_direction_known: true })
}

/// Two names and a number in most rows from `row` on.
fn in_three_columns(cells: &Cells, row: usize) -> Option<List> {
    let has_names =
        |row: usize| (0..2).all(|end| !cells.get(row, end).is_empty() && !cells.is_number(row, end));
    let is_edge = |row: usize| cells.width(row) == 3 && has_names(row) && cells.is_number(row, 2);
    // A 2 × 2 table with one bad or missing cell has a single row like an edge.
    let edges = if is_edge(row) { (row..cells.rows()).filter(|&row| is_edge(row)).count() } else { 0 };
    if edges < 2 || 2 * edges <= cells.rows() - row {
        return None;
    }
    // A line above whose species appear below is an edge with a bad strength, and no header.
    let is_listed =
        |name: &str| (row..cells.rows()).any(|row| cells.get(row, 0) == name || cells.get(row, 1) == name);
    let is_bad_edge =
        |&row: &usize| has_names(row) && (is_listed(cells.get(row, 0)) || is_listed(cells.get(row, 1)));
    let first_row = row - (0..row).rev().take_while(is_bad_edge).count();
    let names = first_row.checked_sub(1).filter(|&above| cells.width(above) == 3);
    Some(List {
        header: Header::at(cells, names, first_row),
        source: 0,
        target: 1,
        is_direction_known: names.is_none(),
    })
}

/// The two columns of names that have the most in common. `is_sure` takes any two columns.
fn by_structure(cells: &Cells, is_sure: bool) -> Option<List> {
    let widest = (0..cells.rows().min(100)).map(|row| cells.width(row)).max()?;
    let top = (0..cells.rows()).find(|&row| cells.width(row) + 1 >= widest && cells.width(row) > 1)?;
    let names_in = |column: usize| {
        let mut names = BTreeSet::new();
        names.extend((top + 1..cells.rows()).take(5000).map(|row| cells.get(row, column)));
        names
    };
    let is_text =
        |column: &usize| (top + 1..cells.rows()).take(50).all(|row| cells.value(row, *column) == Value::Text);
    let columns =
        Vec::from_iter((0..widest.min(40)).filter(is_text).map(|column| (column, names_in(column))));
    let pairs =
        columns.iter().enumerate().flat_map(|(place, a)| columns[place + 1..].iter().map(move |b| (a, b)));
    let best = pairs.map(|(a, b)| (a.1.intersection(&b.1).count(), a, b)).rev().max_by_key(|found| found.0);
    let body = cells.rows() - top - 1;
    let is_list = |&(shared, a, b): &(usize, &NamesInColumn, &NamesInColumn)| {
        let is_repeated = a.1.len() < body || b.1.len() < body;
        body > 1
            && !cells.is_spaced
            && ((shared > 0 && a.1 != b.1) || (is_repeated && (shared > 0 || widest <= 3)))
            || (widest == 2 && body > 0 && shared > 0)
    };
    let (source, target) = best.filter(is_list).map(|(_, a, b)| (a.0, b.0)).or(is_sure.then_some((0, 1)))?;
    let recurs =
        |column: usize| [source, target].iter().any(|&end| names_in(end).contains(cells.get(top, column)));
    let has_names = cells.numbers_in(top) == 0 && !recurs(source) && !recurs(target);
    let header = Header::at(cells, has_names.then_some(top), top + usize::from(has_names));
    Some(List { header, source, target, is_direction_known: false })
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

/// The matrix, if the cells or the user say outright that they are an edge list.
pub fn read_evident(cells: &Cells, options: &Options, offers: &mut Offers) -> Option<Result<Square, Error>> {
    let is_sure = options.layout == Layout::Edges || !options.source.is_empty() || !options.target.is_empty();
    let mut top = (0..cells.rows().min(30)).take_while(|&row| cells.numbers_in(row) <= 1);
    let evident = top.find_map(|row| named(cells, row).or_else(|| in_three_columns(cells, row)));
    Some(assemble(cells, evident.or_else(|| is_sure.then(|| by_structure(cells, true))?)?, options, offers))
}

pub fn read_by_structure(
    cells: &Cells,
    options: &Options,
    offers: &mut Offers,
) -> Option<Result<Square, Error>> {
    Some(assemble(cells, by_structure(cells, false)?, options, offers))
}

/// The column of strengths. Without one, each link is 1.
fn weight_column(frame: &Frame, list: &List, options: &Options) -> Result<Option<usize>, Error> {
    if !options.value.is_empty() {
        return if options.value == "none" {
            Ok(None)
        } else {
            frame.named("value", &options.value).map(Some)
        };
    }
    let profiles = Profile::of_all(frame);
    let others =
        Vec::from_iter(frame.columns().filter(|column| ![list.source, list.target].contains(column)));
    let is_label =
        |name: &str| words::is_time_name(name) || words::PLOT.name(name) || words::MORE_PLOT.name(name);
    let is_measure = |&column: &usize| {
        profiles[column].kind == Kind::Numbers
            && !is_label(&frame.names[column])
            && column > list.source.min(list.target)
    };
    let measures = Vec::from_iter(others.iter().copied().filter(is_measure));
    match (others.iter().find(|&&column| is_among(WEIGHTS, &frame.names[column])), &measures[..]) {
        (Some(&column), _) | (None, &[column]) => Ok(Some(column)),
        (None, []) => Ok(None),
        (None, several) => {
            let choice = |&column: &usize| {
                Choice::new(
                    tr!("Use {name}", name = quoted(&frame.names[column])),
                    &[("value", &frame.names[column])],
                )
            };
            Err(Error::at(
                "value",
                tr!("it is not clear which column of this edge list holds the strengths."),
            )
            .offering(several.iter().take(8).map(choice))
            .choice(tr!("Each link is 1"), &[("value", "none")]))
        }
    }
}

/// The columns that tell apart the lines of one link.
fn dividing(frame: &Frame, list: &List, weight: Option<usize>) -> Vec<usize> {
    let links = frame.groups_of(&[list.source, list.target]);
    dividers::dividing(frame, &links, frame.columns().filter(|&column| Some(column) != weight))
}

/// For a link that is given twice. The list may hold several plots or years.
fn repeated(frame: &Frame, list: &List, weight: usize, rows: [usize; 2], options: &Options) -> Error {
    let [earlier, line] = rows.map(|row| frame.line(row));
    let [a, b] = [list.source, list.target].map(|end| quoted(frame.text(rows[0], end)));
    let mut error = Error::new(tr!(
        "Lines {earlier} and {line} both give the effect of {a} on {b}.",
        earlier,
        line,
        a,
        b
    ));
    if let Some(&column) = dividing(frame, list, Some(weight)).first() {
        let divider = Divider::new(frame, column, &options.only);
        let which = tr!("The list holds a matrix for each {name}: choose one.", name = quoted(&divider.name));
        error = divider.offered_in(error.and(&which));
    }
    error
        .choice(tr!("Average them"), &[("duplicates", "mean")])
        .choice(tr!("Add them together"), &[("duplicates", "sum")])
}

/// The rows that give each link, by its source and target, and the species' names.
struct Links {
    names: Vec<String>,
    rows: BTreeMap<(usize, usize), Vec<usize>>,
}

fn is_units(frame: &Frame, row: usize) -> bool {
    row == 0 && frame.rows() > 2 && {
        let has_number =
            |row: usize| frame.columns().any(|column| frame.value(row, column).number().is_some());
        !has_number(0) && has_number(1)
    }
}

/// A word such as NA that stands at one end of links only, as it does beside growth rates. A species' code could be NA too.
fn stray_gap<'a>(frame: &'a Frame, list: &List) -> Option<&'a str> {
    [[list.source, list.target], [list.target, list.source]].into_iter().find_map(|[own, other]| {
        let gap =
            frame.levels(own).find(|name| !name.is_empty() && frame.cells.parse(name) == Value::Missing)?;
        frame.levels(other).all(|name| name != gap).then_some(gap)
    })
}

fn links(frame: &Frame, list: &List, options: &Options) -> Result<Links, Error> {
    let mut links = Links { names: Vec::new(), rows: BTreeMap::new() };
    let mut places = BTreeMap::new();
    let gap = stray_gap(frame, list).filter(|_| options.skip).unwrap_or("");
    for row in 0..frame.rows() {
        match [list.source, list.target].into_iter().find(|&end| ["", gap].contains(&frame.text(row, end))) {
            Some(_) if options.skip || is_units(frame, row) => continue,
            Some(end) => {
                return Err(frame
                    .fault(row, end, tr!("a species is missing."))
                    .choice(tr!("Leave such rows out"), &[("skip", "1")]));
            }
            None => {}
        }
        let [source, target] = [list.source, list.target].map(|end| {
            let name = frame.text(row, end);
            *places
                .entry(if options.merge { label_key(name).into() } else { Cow::from(name) })
                .or_insert_with(|| {
                    links.names.push(name.into());
                    links.names.len() - 1
                })
        });
        check_size(links.names.len().max(2))?;
        links.rows.entry((source, target)).or_default().push(row);
    }
    check_size(links.names.len())?;
    Ok(links)
}

/// The text of the strength that `rows` give together.
fn strength(frame: &Frame, rows: &[usize], weight: usize, repeats: Repeats) -> Result<String, Error> {
    if let Some(&row) = rows.iter().find(|&&row| frame.value(row, weight) == Value::Text) {
        return Err(frame.fault(
            row,
            weight,
            tr!("{given} is not a number.", given = quoted(frame.text(row, weight))),
        ));
    }
    let known = Vec::from_iter(rows.iter().filter_map(|&row| frame.value(row, weight).number()));
    let divisor = if repeats == Repeats::Mean { known.len() as f64 } else { 1.0 };
    Ok(if known.is_empty() {
        frame.text(rows[0], weight).into()
    } else {
        exact(known.iter().sum::<f64>() / divisor)
    })
}

/// A mistyped name makes a species of its own, which changes every result.
fn mistyped(links: &Links) -> Option<Doubt> {
    if let Some(message) = near_twins(&links.names).map(kept_apart) {
        return Some(Doubt::new("spellings", message).choice(tr!("Merge them"), &[("merge", "1")]));
    }
    let mut mentions = vec![0; links.names.len()];
    for (&(source, target), rows) in &links.rows {
        mentions[source] += rows.len();
        mentions[target] += rows.len();
    }
    // Only where the list gives nearly every other pair is a species on one line out of place.
    let stray = mentions.iter().position(|&count| count == 1)?;
    let others = links.names.len() - 1;
    let message = tr!(
        "{name} is on only one line, where the other species are listed in nearly every pair. It may be mistyped.",
        name = quoted(&links.names[stray])
    );
    (others >= 3 && 10 * (links.rows.len() - 1) >= 8 * others * others).then(|| Doubt::new("stray", message))
}

fn direction(frame: &Frame, list: &List, is_one_way: bool) -> Doubt {
    let [source, target] = [list.source, list.target].map(|end| frame.names[end].as_str());
    let message = tr!(
        "Each line is taken as an effect of {source} on {target}.",
        source = quoted(source),
        target = quoted(target)
    );
    let both = is_one_way.then(|| Choice::new(tr!("Links run both ways"), &[("mirror", "1")]));
    Doubt::new("direction", message)
        .choice(tr!("The other way round"), &[("source", target), ("target", source)])
        .choices(both)
}

fn assemble(cells: &Cells, mut list: List, options: &Options, offers: &mut Offers) -> Result<Square, Error> {
    let mut frame = Frame::down(cells, &list.header, options.skip)?;
    for (key, name, end) in
        [("source", &options.source, &mut list.source), ("target", &options.target, &mut list.target)]
    {
        if !name.is_empty() {
            (*end, list.is_direction_known) = (frame.named(key, name)?, true);
        }
    }
    if list.source == list.target || list.source.max(list.target) >= frame.names.len() {
        let error = Error::at("target", tr!("the two ends of a link need a column each."));
        return Err(error.choice(tr!("Work it out"), &[("source", ""), ("target", ""), ("layout", "")]));
    }
    let weight = weight_column(&frame, &list, options)?;
    offers.ends = (frame.names.len() > 3).then(|| Ends {
        columns: frame.names.clone(),
        source: list.source,
        target: list.target,
        value: weight,
    });
    offers.dividers = dividers::described(&frame, &dividing(&frame, &list, weight), &options.only);
    offers.dividers.iter_mut().for_each(|divider| divider.may_pool = true);
    select(&mut frame, &options.only)?;
    let links = links(&frame, &list, options)?;
    let gap = stray_gap(&frame, &list).filter(|_| !options.skip).map(|name| {
        let message =
            tr!("{name} is taken as a name, though it may mark a missing one.", name = quoted(name));
        Doubt::new("names", message).choice(tr!("Leave such rows out"), &[("skip", "1")])
    });
    let doubts = Vec::from_iter(gap.or_else(|| mistyped(&links)));
    let Links { names, rows } = links;
    let size = names.len();
    let mut entries = vec!["0".to_owned(); size * size];
    for (&(source, target), rows) in &rows {
        entries[target * size + source] = match (weight, &rows[..]) {
            (None, _) if options.duplicates == Repeats::Sum => rows.len().to_string(),
            (None, _) => "1".into(),
            (Some(weight), &[first, second, ..]) if options.duplicates == Repeats::Refuse => {
                return Err(repeated(&frame, &list, weight, [first, second], options));
            }
            (Some(weight), _) => strength(&frame, rows, weight, options.duplicates)?,
        };
    }
    let [source, target] = [list.source, list.target].map(|end| quoted(&frame.names[end]));
    let note = match weight {
        Some(column) => tr!(
            "An edge list: {weight} is the effect of {source} on {target}. Pairs not listed are 0.",
            weight = quoted(&frame.names[column]),
            source,
            target
        ),
        None => tr!(
            "An edge list: each link from {source} to {target} is 1. Pairs not listed are 0.",
            source,
            target
        ),
    };
    let mut square = Square { doubts, ..Square::new(names, entries, vec![note]) };
    let is_undirected = frame.columns().any(|column| {
        (0..frame.rows()).all(|row| frame.text(row, column).eq_ignore_ascii_case("undirected"))
    });
    let is_one_way = rows.keys().all(|&(source, target)| !rows.contains_key(&(target, source)));
    if is_undirected {
        square.mirror();
        square.notes.push(tr!("The list says that it is undirected, so each link runs both ways."));
    } else if !options.mirror && (!list.is_direction_known || (is_one_way && options.source.is_empty())) {
        square.doubts.push(direction(&frame, &list, is_one_way));
    }
    Ok(square)
}
