//! XLSX workbooks, turned into the CSV text of each sheet.

use std::io::{Cursor, Read};

use calamine::{DataRef, Reader, Xlsx};
use serde::{Deserialize, Serialize};

use super::LARGEST_FILE;
use crate::Error;

/// Marks the output of [`unpack`]. No text file starts with a zero byte and these letters.
const UNPACKED: &[u8] = b"\0ecostab sheets";

#[derive(Serialize, Deserialize)]
pub struct Sheet {
    pub name: String,
    pub csv: String,
}

#[derive(Serialize, Deserialize)]
enum Problem {
    TooLarge,
    Unreadable,
}

/// Whether `bytes` start as a ZIP archive does, and so perhaps an XLSX file.
pub fn is_zip(bytes: &[u8]) -> bool {
    matches!(bytes, [b'P', b'K', 0..8, ..])
}

/// Reads a workbook into the bytes that [`sheets`] takes, which can cross between modules.
pub fn unpack(bytes: &[u8]) -> Vec<u8> {
    postcard::to_extend(&read(bytes), UNPACKED.to_vec()).unwrap_or_default()
}

/// The sheets in the output of [`unpack`], or `None` if `bytes` are something else.
pub fn sheets(bytes: &[u8]) -> Option<Result<Vec<Sheet>, Error>> {
    let outcome = postcard::from_bytes(bytes.strip_prefix(UNPACKED)?).unwrap_or(Err(Problem::Unreadable));
    Some(outcome.map_err(|problem| {
        Error::new(match problem {
            Problem::TooLarge => {
                tr!("The workbook is larger than 20 MB once unpacked. Save the one sheet as CSV.")
            }
            Problem::Unreadable => {
                tr!("The file is a damaged workbook, or another kind of archive. Save it as XLSX or CSV.")
            }
        })
    }))
}

/// Unpacks every part and counts the bytes, since the sizes that an archive declares can lie.
fn check_size(bytes: &[u8]) -> Result<(), Problem> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(|_| Problem::Unreadable)?;
    let mut room = LARGEST_FILE
        .checked_sub(archive.len())
        .filter(|_| bytes.len() <= LARGEST_FILE)
        .ok_or(Problem::TooLarge)? as u64;
    for index in 0..archive.len() {
        let part = archive.by_index(index).map_err(|_| Problem::Unreadable)?;
        let size =
            std::io::copy(&mut part.take(room + 1), &mut std::io::sink()).map_err(|_| Problem::Unreadable)?;
        room = room.checked_sub(size).ok_or(Problem::TooLarge)?;
    }
    Ok(())
}

fn field(value: &DataRef) -> String {
    let quoted = |text: &str| format!("\"{}\"", text.replace('"', "\"\""));
    match value {
        DataRef::Int(number) => number.to_string(),
        DataRef::Float(number) => crate::text::exact(*number),
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => quoted(text),
        DataRef::SharedString(text) => quoted(text),
        DataRef::Bool(truth) => truth.to_string(),
        DataRef::DateTime(date) if date.is_datetime() && (1.0..3e6).contains(&date.as_f64()) => {
            let (year, month, day, hour, minute, second, _) = date.to_ymd_hms_milli();
            match (hour, minute, second) {
                (0, 0, 0) => format!("{year}-{month:02}-{day:02}"),
                _ => format!("{year}-{month:02}-{day:02} {hour:02}:{minute:02}:{second:02}"),
            }
        }
        DataRef::DateTime(duration) => duration.as_f64().to_string(),
        DataRef::Error(error) => error.to_string(),
        DataRef::Empty => String::new(),
    }
}

fn read(bytes: &[u8]) -> Result<Vec<Sheet>, Problem> {
    check_size(bytes)?;
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(|_| Problem::Unreadable)?;
    let (mut sheets, mut room) = (Vec::new(), LARGEST_FILE);
    for name in workbook.sheet_names() {
        // Cell by cell: a whole range would allocate up to the farthest cell, however empty.
        let Ok(mut cells) = workbook.worksheet_cells_reader(&name) else { continue };
        let (mut csv, mut at) = (String::new(), (0, 0));
        while let Some(cell) = cells.next_cell().map_err(|_| Problem::Unreadable)? {
            let ((row, column), field) = (cell.get_position(), field(cell.get_value()));
            if field.is_empty() {
                continue;
            } else if (row, column) < at {
                return Err(Problem::Unreadable);
            }
            let (breaks, commas) =
                ((row - at.0) as usize, (column - if row == at.0 { at.1 } else { 0 }) as usize);
            let needed = breaks.saturating_add(commas).saturating_add(field.len());
            room = room.checked_sub(needed).ok_or(Problem::TooLarge)?;
            csv.extend(["\n".repeat(breaks), ",".repeat(commas), field]);
            at = (row, column);
        }
        sheets.push(Sheet { name, csv });
    }
    if sheets.is_empty() { Err(Problem::Unreadable) } else { Ok(sheets) }
}
