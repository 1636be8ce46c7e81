//! XLSX workbooks (ECMA-376), turned into the CSV text of each sheet.

use std::collections::BTreeMap;

use quick_xml::{
    Reader,
    escape::unescape,
    events::{BytesStart, Event},
};

use super::{
    LARGEST_FILE,
    archive::{Archive, damaged, too_large},
    dates::spreadsheet_date,
};
use crate::Error;

/// Called with each element's local name, its tag, and the text inside if it is a `t` or a `v`.
type Visitor<'a> = &'a mut dyn FnMut(&[u8], &BytesStart, &str) -> Result<(), Error>;

fn walk(xml: &str, visit: Visitor) -> Result<(), Error> {
    let mut reader = Reader::from_str(xml);
    loop {
        match reader.read_event().map_err(|_| damaged())? {
            // Phonetic readings hold text that is no part of the cell.
            Event::Start(tag) if matches!(tag.local_name().as_ref(), b"t" | b"v" | b"rPh") => {
                let raw = reader.read_text(tag.name()).map_err(|_| damaged())?;
                visit(tag.local_name().as_ref(), &tag, &unescape(&raw).map_err(|_| damaged())?)?;
            }
            Event::Start(tag) | Event::Empty(tag) => visit(tag.local_name().as_ref(), &tag, "")?,
            Event::Eof => return Ok(()),
            _ => {}
        }
    }
}

fn attribute(tag: &BytesStart, name: &str) -> String {
    let mut all = tag.attributes();
    let found = all
        .with_checks(false)
        .map_while(Result::ok)
        .find(|each| each.key.local_name().as_ref() == name.as_bytes());
    found
        .and_then(|each| Some(unescape(std::str::from_utf8(&each.value).ok()?).ok()?.into_owned()))
        .unwrap_or_default()
}

/// What a sheet's cells refer to.
#[derive(Default)]
struct Shared {
    strings: Vec<String>,
    /// For each cell style, whether it shows a date.
    date_styles: Vec<bool>,
    counts_from_1904: bool,
}

fn shared_strings(xml: &str) -> Result<Vec<String>, Error> {
    let mut strings = Vec::<String>::new();
    walk(xml, &mut |name, _, text| {
        match (name, strings.last_mut()) {
            (b"si", _) => strings.push(String::new()),
            (b"t", Some(last)) => *last += text,
            _ => {}
        }
        Ok(())
    })?;
    Ok(strings)
}

fn date_styles(xml: &str) -> Result<Vec<bool>, Error> {
    let (mut custom, mut styles, mut is_in_cell_styles) = (BTreeMap::new(), Vec::new(), false);
    walk(xml, &mut |name, tag, _| {
        let id = attribute(tag, "numFmtId").parse::<usize>().unwrap_or(0);
        match name {
            b"numFmt" => {
                // Every other piece lies outside quotes and brackets.
                let code = attribute(tag, "formatCode").to_lowercase();
                custom.insert(
                    id,
                    code.split(['"', '[', ']']).step_by(2).any(|piece| piece.contains(['y', 'd'])),
                );
            }
            b"cellXfs" | b"cellStyleXfs" => is_in_cell_styles = name == b"cellXfs",
            b"xf" if is_in_cell_styles => {
                styles.push(*custom.get(&id).unwrap_or(&matches!(id, 14..=17 | 22 | 27..=31)))
            }
            _ => {}
        }
        Ok(())
    })?;
    Ok(styles)
}

fn sheet_csv(xml: &str, shared: &Shared, room: &mut usize) -> Result<String, Error> {
    let (mut csv, mut at, mut written) = (String::new(), [0_usize; 2], [1_usize; 2]);
    let (mut kind, mut is_date, mut is_open) = (String::new(), false, false);
    walk(xml, &mut |name, tag, text| {
        match name {
            b"row" => at = [attribute(tag, "r").parse().unwrap_or(at[0].saturating_add(1)), 0],
            b"c" => {
                at[1] = super::cells::parse_address(&attribute(tag, "r"))
                    .map_or(at[1] + 1, |[_, column]| column + 1);
                kind = attribute(tag, "t");
                is_date = attribute(tag, "s")
                    .parse()
                    .is_ok_and(|style: usize| shared.date_styles.get(style) == Some(&true));
            }
            b"v" | b"t" if !text.is_empty() => {
                let value = match (kind.as_str(), text.parse::<f64>()) {
                    ("s", Ok(index)) => shared.strings.get(index as usize).ok_or_else(damaged)?.clone(),
                    ("b", _) => (text == "1").to_string(),
                    ("" | "n", Ok(days)) if is_date => {
                        spreadsheet_date(days + if shared.counts_from_1904 { 1462.0 } else { 0.0 })
                    }
                    ("" | "n", Ok(number)) => crate::text::exact(number),
                    _ => text.to_owned(),
                };
                let breaks = at[0].checked_sub(written[0]).ok_or_else(damaged)?;
                let commas =
                    at[1].checked_sub(if breaks > 0 { 1 } else { written[1] }).ok_or_else(damaged)?;
                // A far-off cell or a much-used string could otherwise fill the memory.
                *room =
                    room.checked_sub(breaks.saturating_add(commas + value.len())).ok_or_else(too_large)?;
                if is_open && at == written {
                    // A further run of the same cell's text.
                    csv.pop();
                } else {
                    csv.extend(["\n".repeat(breaks), ",".repeat(commas), "\"".into()]);
                }
                csv += &value.replace('"', "\"\"").replace(['\n', '\r'], " ");
                csv.push('"');
                (written, is_open) = (at, true);
            }
            _ => {}
        }
        Ok(())
    })?;
    Ok(csv)
}

/// Each sheet's name and CSV text.
pub fn sheets(bytes: &[u8]) -> Result<Vec<(String, String)>, Error> {
    let mut archive = Archive::new(bytes)?;
    let (mut shared, mut listed, mut paths) = (Shared::default(), Vec::new(), BTreeMap::new());
    walk(&archive.text("xl/workbook.xml")?, &mut |name, tag, _| {
        shared.counts_from_1904 |=
            name == b"workbookPr" && matches!(attribute(tag, "date1904").as_str(), "1" | "true");
        listed.extend((name == b"sheet").then(|| (attribute(tag, "name"), attribute(tag, "id"))));
        Ok(())
    })?;
    walk(&archive.text("xl/_rels/workbook.xml.rels")?, &mut |_, tag, _| {
        paths.insert(attribute(tag, "Id"), attribute(tag, "Target"));
        Ok(())
    })?;
    if listed.is_empty() || listed.len() > 1000 {
        return Err(damaged());
    }
    shared.strings = shared_strings(&archive.text("xl/sharedStrings.xml")?)?;
    shared.date_styles = date_styles(&archive.text("xl/styles.xml")?)?;
    let mut room = LARGEST_FILE;
    let sheet = |(name, id): (String, String)| {
        let path = paths.get(&id).ok_or_else(damaged)?;
        let xml = archive.text(&path.strip_prefix('/').map_or_else(|| format!("xl/{path}"), String::from))?;
        Ok((name, super::decode::tidied(&sheet_csv(&xml, &shared, &mut room)?)))
    };
    listed.into_iter().map(sheet).collect()
}
