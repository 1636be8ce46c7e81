//! Data frames and matrices that R has saved, by rds2rust.

use std::sync::Arc;

use rds2rust::{Attributes, Logical, ParseConfig, RObject};

use super::sheet_text::SheetText;
use crate::{
    Error,
    import::{
        dates,
        format::book::Sheet,
        limits::{MOST_CELLS, MOST_ROWS, too_many_rows},
    },
    text::{exact, listed, shortened},
};

const MOST_TABLES: usize = 200;
/// How R writes "the rows are numbered 1 to n": two integers, NA and then −n.
const COMPACT_ROW_NAMES: [u8; 8] = [0, 0, 0, 2, 0x80, 0, 0, 0];

/// A vector's length, and the text of each element.
struct Vector<'a> {
    length: usize,
    text: Box<dyn Fn(usize) -> String + 'a>,
}

fn word(text: &Option<Arc<str>>) -> String {
    text.as_deref().unwrap_or("NA").into()
}

fn number(value: f64) -> String {
    if value.is_nan() { "NA".into() } else { exact(value) }
}

/// An object without its wrappers, its attributes, and its classes.
fn unwrapped(object: &RObject) -> (&RObject, Option<&Attributes>, &[Arc<str>]) {
    match object {
        RObject::WithAttributes { object, attributes } => (unwrapped(object).0, Some(attributes), &[]),
        RObject::S3Object(s3) => (unwrapped(&s3.base).0, Some(&s3.attributes), &s3.class),
        _ => (object, None, &[]),
    }
}

fn vector(object: &RObject) -> Option<Vector<'_>> {
    let (base, _, classes) = unwrapped(object);
    let is = |class: &str| classes.iter().any(|each| &**each == class);
    let units_a_day = [("Date", 1.0), ("POSIXct", 86_400.0)].into_iter().find(|(class, _)| is(class));
    let numeric = move |value: f64| {
        units_a_day.and_then(|(_, units)| dates::written(value / units)).unwrap_or_else(|| number(value))
    };
    let whole = |value: i32| if value == RObject::NA_INTEGER { f64::NAN } else { value.into() };
    let (length, text): (usize, Box<dyn Fn(usize) -> String>) = match base {
        // The bit64 package keeps each integer in a double's bits.
        RObject::Real(values) if values.is_loaded() && is("integer64") => {
            let whole = |at: usize| Some(values[at].to_bits() as i64).filter(|&value| value != i64::MIN);
            (values.len(), Box::new(move |at| whole(at).map_or("NA".into(), |value| value.to_string())))
        }
        RObject::Real(values) if values.is_loaded() => {
            (values.len(), Box::new(move |at| numeric(values[at])))
        }
        RObject::Integer(values) if values.is_loaded() => {
            (values.len(), Box::new(move |at| numeric(whole(values[at]))))
        }
        RObject::Character(values) if values.is_loaded() => (values.len(), Box::new(|at| word(&values[at]))),
        RObject::Logical(values) if values.is_loaded() => {
            let truth = |at: usize| match values[at] {
                Logical::True => "1",
                Logical::False => "0",
                Logical::Na => "NA",
            };
            (values.len(), Box::new(move |at| truth(at).into()))
        }
        RObject::Factor(factor) => {
            let level =
                |at: usize| factor.levels.get(usize::try_from(factor.values[at]).ok()?.checked_sub(1)?);
            (factor.values.len(), Box::new(move |at| level(at).map_or("NA".into(), word)))
        }
        _ => return None,
    };
    Some(Vector { length, text })
}

/// Whether it holds date-times that R would show in a zone other than UTC, in which it keeps them.
fn is_zoned(object: &RObject) -> bool {
    let (_, attributes, classes) = unwrapped(object);
    let zone = attributes.and_then(|all| vector(all.get("tzone")?)).filter(|zones| zones.length > 0);
    let is_utc = zone.is_some_and(|zones| ["UTC", "GMT", "Etc/UTC"].contains(&(zones.text)(0).as_str()));
    classes.iter().any(|class| &**class == "POSIXct") && !is_utc
}

/// Named columns of equal length, on their way to a sheet.
struct Columns<'a> {
    rows: usize,
    columns: Vec<(String, Vector<'a>)>,
    /// Columns that are themselves lists or tables.
    skipped: Vec<String>,
    zoned: Vec<String>,
}

fn data_frame(frame: &rds2rust::DataFrameData) -> Columns<'_> {
    let rows = frame.row_names.len();
    let mut table = Columns { rows, columns: Vec::new(), skipped: Vec::new(), zoned: Vec::new() };
    if frame.row_names.iter().zip(1..).any(|(name, number): (_, usize)| word(name) != number.to_string()) {
        let names = Vector { length: rows, text: Box::new(|at| word(&frame.row_names[at])) };
        table.columns.push((String::new(), names));
    }
    for (name, column) in &frame.columns {
        table.zoned.extend(is_zoned(column).then(|| name.to_string()));
        match vector(column).filter(|values| values.length == rows) {
            Some(values) => table.columns.push((name.to_string(), values)),
            None => table.skipped.push(name.to_string()),
        }
    }
    table
}

/// The times of a `ts` object, which R keeps as a start, an end and a frequency.
fn series_times(attributes: &Attributes, rows: usize) -> Option<Vector<'static>> {
    let RObject::Real(span) = attributes.get("tsp")? else { return None };
    let &[start, _, frequency] = span.is_loaded().then(|| span.as_vec().as_slice())? else { return None };
    Some(Vector { length: rows, text: Box::new(move |at| number(start + at as f64 / frequency)) })
}

fn matrix(object: &RObject) -> Option<Columns<'_>> {
    let attributes = unwrapped(object).1?;
    let length = vector(object)?.length;
    let (rows, width) = match attributes.get("dim") {
        Some(RObject::Integer(shape)) if shape.is_loaded() && shape.len() == 2 => {
            (usize::try_from(shape[0]).ok()?, usize::try_from(shape[1]).ok()?)
        }
        _ => attributes.get("tsp").map(|_| (length, 1))?,
    };
    (rows.checked_mul(width)? == length && length > 0).then_some(())?;
    let names = |side: usize, count: usize| match unwrapped(attributes.get("dimnames")?).0 {
        RObject::List(sides) => vector(sides.get(side)?).filter(|names| names.length == count),
        _ => None,
    };
    let sides = series_times(attributes, rows).map(|times| ("time".into(), times));
    let mut columns = Vec::from_iter(sides.or_else(|| Some((String::new(), names(0, rows)?))));
    let heads = names(1, width);
    for column in 0..width {
        let all = vector(object)?;
        let name = heads.as_ref().map_or_else(|| format!("V{}", column + 1), |heads| (heads.text)(column));
        columns
            .push((name, Vector { length: rows, text: Box::new(move |at| (all.text)(column * rows + at)) }));
    }
    Some(Columns { rows, columns, skipped: Vec::new(), zoned: Vec::new() })
}

fn csv(table: &Columns, used: usize) -> Result<String, Error> {
    let mut text = SheetText::new(used);
    for (column, (name, _)) in table.columns.iter().enumerate() {
        text.add(1, column, name)?;
    }
    for row in 0..table.rows {
        for (column, (_, values)) in table.columns.iter().enumerate() {
            text.add(row + 2, column, &(values.text)(row))?;
        }
    }
    Ok(text.finish())
}

/// Adds the tables in `object`, and in the lists within it, under the names that R would use.
fn collect(object: &RObject, name: &str, sheets: &mut Vec<Sheet>) {
    let inner = |part: &str| if name.is_empty() { part.into() } else { format!("{name}${part}") };
    let (base, attributes, _) = unwrapped(object);
    let table = match base {
        _ if sheets.len() >= MOST_TABLES => None,
        RObject::DataFrame(frame) => Some(data_frame(frame)),
        RObject::Pairlist(saved) => {
            saved
                .iter()
                .for_each(|each| collect(&each.value, &inner(each.tag.as_deref().unwrap_or("?")), sheets));
            None
        }
        RObject::List(items) => {
            let names = attributes
                .and_then(|all| vector(all.get("names")?))
                .filter(|names| names.length == items.len());
            for (place, item) in items.iter().enumerate() {
                let own = names.as_ref().map(|names| (names.text)(place)).filter(|own| !own.is_empty());
                collect(item, &inner(&own.unwrap_or_else(|| format!("[[{}]]", place + 1))), sheets);
            }
            None
        }
        _ => matrix(object),
    };
    if let Some(table) = table {
        let used = sheets.iter().filter_map(|sheet| sheet.text.as_ref().ok()).map(String::len).sum();
        let skipped = (!table.skipped.is_empty()).then(|| {
            tr!("Columns that hold lists or tables were left out: {which}.", which = listed(&table.skipped))
        });
        let sheet = Sheet::new(if name.is_empty() { "R" } else { name }, csv(&table, used));
        let zoned = (!table.zoned.is_empty()).then(|| {
            tr!(
                "The times in {which} are read in UTC, so a census may fall a day from its local date. For local dates, save as.Date(format(x)).",
                which = listed(&table.zoned)
            )
        });
        sheets.push(Sheet { is_stored: true, notices: skipped.into_iter().chain(zoned).collect(), ..sheet });
    }
}

/// rds2rust spells out a name for each row that a data frame claims, before it checks the claim.
fn check_claimed_rows(bytes: &[u8]) -> Result<(), Error> {
    let claim = |at: usize| Some(-i64::from(i32::from_be_bytes(*bytes.get(at + 8..)?.first_chunk()?)));
    let is_integer_vector = |at: &usize| bytes[..*at].ends_with(&[13]);
    let claims =
        memchr::memmem::find_iter(bytes, &COMPACT_ROW_NAMES).filter(is_integer_vector).filter_map(claim);
    // A second NA is no claim, but an ordinary vector of two missing values.
    let rows: i64 = claims.filter(|rows| (0..1 << 31).contains(rows)).sum();
    if rows > 2 * MOST_ROWS as i64 { Err(too_many_rows()) } else { Ok(()) }
}

/// `bytes` are one serialised object: an .rds file unpacked, or an .rda file after its first line.
pub fn sheets(bytes: &[u8]) -> Result<Vec<Sheet>, Error> {
    check_claimed_rows(bytes)?;
    let limits =
        ParseConfig::new().with_max_vector_length(MOST_CELLS).with_max_allocation_bytes(8 * MOST_CELLS);
    let parsed = rds2rust::read_rds_with_config(bytes, limits).map_err(|cause| {
        Error::new(tr!(
            "The R file is damaged, or holds what cannot be read ({cause}).",
            cause = shortened(&cause.to_string(), 80)
        ))
    })?;
    let mut sheets = Vec::new();
    collect(&parsed.object.into_concrete_deep(), "", &mut sheets);
    if sheets.is_empty() {
        Err(Error::new(tr!("The R file holds no data frame or matrix.")))
    } else {
        Ok(sheets)
    }
}
