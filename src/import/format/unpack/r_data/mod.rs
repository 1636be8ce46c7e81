//! The tables in a file that R has saved.
//!
//! The format is described in "R Internals", under "Serialization Formats".

mod code;
mod columns;
mod input;
mod object;
mod parser;
mod search;
mod table;
mod times;

use encoding_rs::Encoding;

use self::parser::Parser;
use super::encoding;
use crate::{Error, import::format::book::Sheet};

/// What follows the line that `save` writes first, and `saveRDS` does not.
fn after_workspace_line(bytes: &[u8]) -> Option<&[u8]> {
    match bytes {
        [b'R', b'D', b'X' | b'A' | b'B', b'1'..=b'9', rest @ ..] => {
            rest.strip_prefix(b"\n").or(rest.strip_prefix(b"\r\n"))
        }
        _ => None,
    }
}

/// Whether R wrote these bytes. www/compute/files.js knows the two beginnings that are text.
pub fn is_saved(bytes: &[u8]) -> bool {
    let is_version = |word: &[u8]| word.len() == 6 && word.iter().all(u8::is_ascii_digit);
    let lines = bytes[..bytes.len().min(30)].split(|&byte| byte == b'\n').map(<[u8]>::trim_ascii_end);
    let is_text = matches!(
        Vec::from_iter(lines)[..],
        [b"A", b"2" | b"3", writer, reader, _, ..] if is_version(writer) && is_version(reader)
    );
    let is_binary = matches!(bytes, [b'X', b'\n', 0, 0, 0, ..] | [b'B', b'\n', _, 0, 0, 0, ..]);
    is_text || is_binary || after_workspace_line(bytes).is_some()
}

/// `given` is the user's encoding for strings that are not marked with their own.
pub fn sheets(bytes: &[u8], given: Option<&'static Encoding>) -> Result<Vec<Sheet>, Error> {
    let stream = after_workspace_line(bytes).unwrap_or(bytes);
    let mut parser = Parser::new(stream, given)?;
    let mut saved = parser.object()?;
    let undeciphered = parser.into_undeciphered();
    let (mut guessed, mut doubt) = (None, None);
    if !undeciphered.is_empty() {
        let (encoding, question) = encoding::detected(&undeciphered);
        (guessed, doubt) = (Some(encoding::name_of(encoding).to_owned()), question);
        drop(saved);
        saved = Parser::new(stream, Some(encoding))?.object()?;
    }
    let mut sheets = search::sheets(&saved);
    if sheets.is_empty() {
        return Err(Error::new(tr!(
            "The R file holds no data frame or matrix. Save the object after as.data.frame or as.matrix."
        )));
    }
    for sheet in sheets.iter_mut().filter(|sheet| sheet.text.as_ref().is_ok_and(|text| !text.is_ascii())) {
        sheet.encoding.clone_from(&guessed);
        sheet.doubts.extend(doubt.clone());
    }
    Ok(sheets)
}
