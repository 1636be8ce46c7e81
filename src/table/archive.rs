//! The parts of a ZIP archive, unpacked within a budget.
//!
//! With this and quick-xml, reading XLSX adds about a tenth of what calamine would to the download.

use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_with_limit};

use super::LARGEST_FILE;
use crate::Error;

pub fn damaged() -> Error {
    Error::new(tr!("The file is a damaged workbook, or another kind of archive. Save it as XLSX or CSV."))
}

pub fn too_large() -> Error {
    Error::new(tr!("The workbook is larger than 20 MB once unpacked. Save the one sheet as CSV."))
}

/// The little-endian number of `width` bytes at `at`.
fn number(bytes: &[u8], at: usize, width: usize) -> Option<usize> {
    Some(bytes.get(at..)?.get(..width)?.iter().rev().fold(0, |sum, &byte| sum << 8 | usize::from(byte)))
}

struct Part<'a> {
    name: &'a [u8],
    is_deflated: bool,
    packed: &'a [u8],
    declared_size: usize,
}

pub struct Archive<'a> {
    parts: Vec<Part<'a>>,
    /// Bytes that may still be unpacked. Declared sizes can lie, so real ones are counted too.
    room: usize,
}

/// Reads the central directory (PKWARE's APPNOTE, 4.3.12 and 4.3.16).
fn directory(bytes: &[u8]) -> Option<Vec<Part<'_>>> {
    let end = bytes.windows(4).rposition(|window| window == b"PK\x05\x06")?;
    let mut entry = bytes.get(number(bytes, end + 16, 4)?..)?;
    let mut parts = Vec::new();
    while entry.starts_with(b"PK\x01\x02") {
        let field = |at: usize, width: usize| number(entry, at, width);
        let (name, extra) = entry.get(46..)?.split_at_checked(field(28, 2)?)?;
        // A field of all ones stands, eight bytes wide, in a ZIP64 record at the start of the extra data.
        let mut wide = (4..).step_by(8).map(|at| number(extra, at, 4).filter(|_| extra.starts_with(&[1, 0])));
        let mut sized =
            |at: usize| if field(at, 4)? == u32::MAX as usize { wide.next()? } else { field(at, 4) };
        let (declared_size, packed_size, local) = (sized(24)?, sized(20)?, bytes.get(sized(42)?..)?);
        let packed = local.get(30 + number(local, 26, 2)? + number(local, 28, 2)?..)?.get(..packed_size)?;
        parts.push(Part { name, is_deflated: field(10, 2)? != 0, packed, declared_size });
        entry = extra.get(field(30, 2)? + field(32, 2)?..)?;
    }
    Some(parts)
}

impl<'a> Archive<'a> {
    pub fn new(bytes: &'a [u8]) -> Result<Self, Error> {
        let parts = directory(bytes).ok_or_else(damaged)?;
        let declared = parts.iter().fold(0_usize, |sum, part| sum.saturating_add(part.declared_size));
        if declared > LARGEST_FILE { Err(too_large()) } else { Ok(Self { parts, room: LARGEST_FILE }) }
    }

    /// The text of the part called `name`; empty if there is none.
    pub fn text(&mut self, name: &str) -> Result<String, Error> {
        let Some(part) = self.parts.iter().find(|part| part.name.eq_ignore_ascii_case(name.as_bytes()))
        else {
            return Ok(String::new());
        };
        let bytes = match part.is_deflated {
            true => decompress_to_vec_with_limit(part.packed, self.room).map_err(|error| {
                if error.status == TINFLStatus::HasMoreOutput { too_large() } else { damaged() }
            })?,
            false => part.packed.to_vec(),
        };
        self.room = self.room.checked_sub(bytes.len()).ok_or_else(too_large)?;
        String::from_utf8(bytes).map_err(|_| damaged())
    }
}
