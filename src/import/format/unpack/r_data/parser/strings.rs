//! The encoding of a string: its own mark, or else that of the session that saved it.

use encoding_rs::{Encoding, UTF_8, WINDOWS_1252};

use crate::import::format::unpack::r_data::code::Flags;

/// Ample for guessing an encoding.
const LARGEST_SAMPLE: usize = 100_000;

/// From the name that iconv has for it. UTF-8 and ASCII tell nothing of bytes that are neither.
pub fn encoding_named(name: &[u8]) -> Option<&'static Encoding> {
    let name = std::str::from_utf8(name).ok()?.to_ascii_lowercase();
    let encoding = match name.strip_prefix("cp").and_then(|page| page.parse().ok()) {
        Some(page) => codepage::to_encoding_no_replacement(page),
        None if name.contains("ascii") || name.starts_with("ansi") => None,
        None => Encoding::for_label_no_replacement(name.replace("eucjp", "euc-jp").as_bytes()),
    };
    encoding.filter(|&encoding| encoding != UTF_8)
}

pub struct Decoder {
    native: Option<&'static Encoding>,
    pub undeciphered: Vec<u8>,
}

impl Decoder {
    pub fn new(native: Option<&'static Encoding>) -> Self {
        Self { native, undeciphered: Vec::new() }
    }

    pub fn decoded(&mut self, bytes: &[u8], flags: Flags) -> Box<str> {
        // R itself reads what is marked Latin-1 as Windows does.
        let encoding = if flags.is_latin1() { Some(WINDOWS_1252) } else { self.native };
        match (std::str::from_utf8(bytes), encoding) {
            (Ok(text), None) => text.into(),
            (Ok(text), _) if flags.is_utf8() || text.is_ascii() => text.into(),
            (_, Some(encoding)) => encoding.decode_without_bom_handling(bytes).0.into(),
            (Err(_), None) => {
                if self.undeciphered.len() < LARGEST_SAMPLE {
                    self.undeciphered.extend(bytes.iter().chain(b"\n"));
                }
                String::from_utf8_lossy(bytes).into()
            }
        }
    }
}
