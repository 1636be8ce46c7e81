//! Unpacks the jobs module, which the site sends as LZMA because that is a fifth smaller than gzip.

use std::io::{Cursor, Read};

use lzma_rust2::LzmaReader;
use wasm_bindgen::prelude::*;

/// About 10 ms of work, so that an animation goes on meanwhile.
const SLICE_BYTES: usize = 1 << 18;
const MOST_KILOBYTES: u32 = 1 << 15;

#[wasm_bindgen]
pub struct Unpacking(LzmaReader<Cursor<Vec<u8>>>);

#[wasm_bindgen]
impl Unpacking {
    /// `undefined` if `packed` is no LZMA file.
    pub fn of(packed: Vec<u8>) -> Option<Unpacking> {
        LzmaReader::new_mem_limit(Cursor::new(packed), MOST_KILOBYTES, None).ok().map(Self)
    }

    /// The next bytes: none at the end, and `undefined` if the file is damaged.
    pub fn slice(&mut self) -> Option<Vec<u8>> {
        let mut bytes = vec![0; SLICE_BYTES];
        let count = self.0.read(&mut bytes).ok()?;
        bytes.truncate(count);
        Some(bytes)
    }
}
