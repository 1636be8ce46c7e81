//! From bytes to text.
//!
//! Only three encodings are needed, and encoding_rs would bring 50 kB of tables for the others.

use crate::Error;

/// Windows-1252 from 0x80 to 0x9F. Elsewhere it is Latin-1, and so Unicode.
const WINDOWS_1252: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";

/// Each combining accent, the letters that it follows, and the letters that the two make.
const ACCENTS: [(char, &str, &str); 8] = [
    ('\u{300}', "aeiouAEIOU", "àèìòùÀÈÌÒÙ"),
    ('\u{301}', "aeiouycnszAEIOUY", "áéíóúýćńśźÁÉÍÓÚÝ"),
    ('\u{302}', "aeiouAEIOU", "âêîôûÂÊÎÔÛ"),
    ('\u{303}', "anoANO", "ãñõÃÑÕ"),
    ('\u{308}', "aeiouyAEIOU", "äëïöüÿÄËÏÖÜ"),
    ('\u{30a}', "aA", "åÅ"),
    ('\u{30c}', "cenrszCSZ", "čěňřšžČŠŽ"),
    ('\u{327}', "csCS", "çşÇŞ"),
];

/// The text of a file with its line ends made LF, and the encoding's name unless that is UTF-8.
pub fn decode(bytes: &[u8]) -> Result<(String, Option<&'static str>), Error> {
    let utf16 = |bytes: &[u8], unit: fn([u8; 2]) -> u16| {
        (
            String::from_utf16_lossy(&Vec::from_iter(bytes.as_chunks().0.iter().map(|&pair| unit(pair)))),
            Some("UTF-16"),
        )
    };
    let (text, encoding) = match bytes {
        [0xd0, 0xcf, 0x11, 0xe0, ..] => {
            return Err(Error::new(tr!(
                "This is an old or password-protected Excel file. Save it as XLSX or CSV."
            )));
        }
        [b'%', b'P', b'D', b'F', ..] => {
            return Err(Error::new(tr!("This is a PDF. Copy the table from it, and paste it here.")));
        }
        [0xff, 0xfe, rest @ ..] => utf16(rest, u16::from_le_bytes),
        [0xfe, 0xff, rest @ ..] => utf16(rest, u16::from_be_bytes),
        [1..=255, 0, 1..=255, 0, ..] => utf16(bytes, u16::from_le_bytes),
        [0, 1..=255, 0, 1..=255, ..] => utf16(bytes, u16::from_be_bytes),
        _ => utf8_or_windows(bytes),
    };
    if text.bytes().take(2000).filter(|&byte| byte < 9).count() > 8 {
        return Err(Error::new(tr!("This is not a text file or a workbook. Save the table as CSV or XLSX.")));
    }
    Ok((tidied(&text), encoding))
}

/// Byte by byte, because a file edited on two systems can hold both.
fn utf8_or_windows(bytes: &[u8]) -> (String, Option<&'static str>) {
    let (mut text, mut encoding) = (String::with_capacity(bytes.len()), None);
    for chunk in bytes.utf8_chunks() {
        text += chunk.valid();
        for &byte in chunk.invalid() {
            text.push(WINDOWS_1252.chars().nth(usize::from(byte).wrapping_sub(0x80)).unwrap_or(byte.into()));
            encoding = Some("Windows-1252");
        }
    }
    (text, encoding)
}

/// One spelling for things that look alike: line ends, spaces, full-width forms and accents.
pub fn tidied(text: &str) -> String {
    let (mut tidy, mut previous) = (String::with_capacity(text.len()), ' ');
    for letter in text.chars() {
        match letter {
            '\n' if previous == '\r' => {}
            // A PDF can leave a gap between a minus sign and its number.
            ' ' if previous == '−' => {}
            '\r' => tidy.push('\n'),
            '\0' | '\u{feff}' | '\u{200b}' => {}
            '\u{a0}' | '\u{2009}' | '\u{202f}' | '\u{3000}' => tidy.push(' '),
            '\u{ff01}'..='\u{ff5e}' => tidy.push(char::from((u32::from(letter) - 0xfee0) as u8)),
            '\u{300}'..='\u{327}' => {
                let accent = ACCENTS.iter().find(|accent| accent.0 == letter);
                let joined =
                    accent.and_then(|(_, plain, accented)| accented.chars().nth(plain.find(previous)?));
                if joined.is_some() {
                    tidy.pop();
                }
                tidy.push(joined.unwrap_or(letter));
            }
            _ => tidy.push(letter),
        }
        previous = letter;
    }
    tidy
}
