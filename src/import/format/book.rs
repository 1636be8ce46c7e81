//! A file as sheets of UTF-8 text, which is how it crosses from one WebAssembly module to another.

use serde::{Deserialize, Serialize};

use crate::{
    Doubt, Error,
    import::limits::{LARGEST_TEXT, too_large},
};

/// The first byte of a packed book, and of the message of a file that could not be unpacked.
/// www/compute/files.js never sends on plain text that starts with either.
const PACKED: u8 = 1;
const FAILED: u8 = 2;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Standing {
    Main,
    /// Can be chosen, but is no rival to a main sheet: a fitted model's own copy of the data, say.
    Aside,
    /// Several tables as one. It is offered with the main sheets, and is no rival either.
    Joined,
    Hidden,
}

#[derive(Debug, Serialize, Deserialize)]
pub struct Sheet {
    /// Empty for a plain text file.
    pub name: String,
    pub text: Result<String, Error>,
    /// Whether the text is CSV that was written from stored cells, whose numbers have decimal points.
    pub is_stored: bool,
    pub standing: Standing,
    /// How many of its first columns are known to describe the samples, and so to be no species.
    pub described: usize,
    /// Unless it was UTF-8.
    pub encoding: Option<String>,
    pub notices: Vec<String>,
    pub doubts: Vec<Doubt>,
}

impl Sheet {
    pub fn new(name: &str, text: Result<String, Error>) -> Self {
        Self {
            name: name.into(),
            text,
            is_stored: false,
            standing: Standing::Main,
            described: 0,
            encoding: None,
            notices: Vec::new(),
            doubts: Vec::new(),
        }
    }

    pub fn is_hidden(&self) -> bool {
        self.standing == Standing::Hidden
    }
}

/// Has at least one sheet.
#[derive(Debug, Serialize, Deserialize)]
pub struct Book {
    pub(super) sheets: Vec<Sheet>,
}

impl Book {
    pub fn of_text(text: String) -> Self {
        Self { sheets: vec![Sheet::new("", Ok(text))] }
    }

    pub fn packed(book: Result<Self, Error>) -> Vec<u8> {
        match book {
            Ok(book) => postcard::to_extend(&book, vec![PACKED]).expect("a book is plain data"),
            Err(error) => [&[FAILED], error.to_string().as_bytes()].concat(),
        }
    }

    /// From [`Book::packed`], or from plain UTF-8.
    pub fn received(bytes: Vec<u8>) -> Result<Self, Error> {
        let not_text = || Error::new(tr!("This is not a table. Save it as CSV or XLSX."));
        match bytes.split_first() {
            Some((&PACKED, packed)) => postcard::from_bytes(packed).map_err(|_| not_text()),
            Some((&FAILED, message)) => Err(Error::new(String::from_utf8_lossy(message).into())),
            _ if bytes.len() > LARGEST_TEXT => Err(too_large(LARGEST_TEXT)),
            _ => String::from_utf8(bytes).map(Self::of_text).map_err(|_| not_text()),
        }
    }
}
