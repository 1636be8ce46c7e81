//! Tells a file's format from its first bytes. A name would be no guide to pasted or renamed data.

use std::io::Read;

use super::{
    archive::{self, Archive},
    encoding, r_data, workbook,
};
use crate::{
    Error,
    import::{
        format::{Book, book::Sheet},
        limits::{LARGEST_FILE, LARGEST_TEXT, too_large},
    },
};

/// A workbook in a ZIP in a gzip is as deep as anyone packs a table.
const MOST_WRAPPINGS: usize = 2;
const TABLE_ENDINGS: [&str; 13] =
    ["csv", "tsv", "txt", "tab", "dat", "xlsx", "xlsm", "xlsb", "xls", "ods", "rds", "rda", "rdata"];

/// `encoding` is that of any text in the file; empty to work it out.
pub fn open(bytes: &[u8], encoding: &str) -> Result<Book, Error> {
    if bytes.len() > LARGEST_FILE {
        return Err(too_large(LARGEST_FILE));
    }
    let sheets = sheets(bytes, encoding, 0)?;
    if sheets.is_empty() {
        return Err(Error::new(tr!("The file holds no table.")));
    }
    Ok(Book { sheets })
}

fn sheets(bytes: &[u8], encoding: &str, depth: usize) -> Result<Vec<Sheet>, Error> {
    let unwrap =
        |reader: &mut dyn Read| sheets(&archive::read_within(reader, LARGEST_TEXT)?, encoding, depth + 1);
    match bytes {
        _ if depth > MOST_WRAPPINGS => {
            Err(Error::new(tr!("The file is an archive within archives. Unpack it first.")))
        }
        [0x1f, 0x8b, ..] => unwrap(&mut flate2::read::MultiGzDecoder::new(bytes)),
        [b'B', b'Z', b'h', b'1'..=b'9', b'1', b'A', b'Y', ..] => {
            unwrap(&mut bzip2::read::MultiBzDecoder::new(bytes))
        }
        [0xfd, b'7', b'z', b'X', b'Z', ..] => {
            unwrap(&mut lzma_rust2::XzReader::new_mem_limit(bytes, true, 256 * 1024))
        }
        [b'P', b'K', 0..8, ..] => zipped(bytes, encoding, depth),
        [0xd0, 0xcf, 0x11, 0xe0, ..] => workbook::old_excel(bytes),
        _ if r_data::is_saved(bytes) => match encoding::named(encoding) {
            Ok(given) => r_data::sheets(bytes, given),
            Err(error) => Ok(vec![Sheet::new("", Err(error))]),
        },
        [b'%', b'P', b'D', b'F', ..] => {
            Err(Error::new(tr!("This is a PDF. Copy the table from it, and paste it here.")))
        }
        _ => Ok(vec![encoding::sheet(bytes, encoding)?]),
    }
}

fn is_table_name(name: &str) -> bool {
    let file = name.rsplit('/').next().unwrap_or(name).to_lowercase();
    // macOS adds a twin of each file whose name starts with a dot.
    !file.starts_with('.') && file.rsplit_once('.').is_some_and(|(_, ending)| TABLE_ENDINGS.contains(&ending))
}

fn zipped(bytes: &[u8], encoding: &str, depth: usize) -> Result<Vec<Sheet>, Error> {
    let mut archive = Archive::new(bytes)?;
    if let Some(kind) = archive.workbook_kind() {
        return workbook::zipped(bytes, kind, &archive.inspect()?);
    }
    let mut found = Vec::new();
    for (name, content) in archive.files(&is_table_name, LARGEST_TEXT)? {
        let inner =
            sheets(&content, encoding, depth + 1).unwrap_or_else(|error| vec![Sheet::new("", Err(error))]);
        found.extend(inner.into_iter().map(|sheet| {
            let name = if sheet.name.is_empty() { name.clone() } else { format!("{name}: {}", sheet.name) };
            Sheet { name, ..sheet }
        }));
    }
    Ok(found)
}
