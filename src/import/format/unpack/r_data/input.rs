//! Integers, doubles and strings, in each of R's three notations.

use std::borrow::Cow;

use crate::Error;

pub const NA_INTEGER: i32 = i32::MIN;

pub fn damaged() -> Error {
    Error::new(tr!("The R file is damaged or cut short. Save or download it again."))
}

#[derive(Clone, Copy, PartialEq)]
enum Notation {
    /// The default, XDR.
    BigEndian,
    /// From `xdr = FALSE`.
    LittleEndian,
    /// From `ascii = TRUE` or `NA`.
    Text,
}

pub struct Input<'a> {
    rest: &'a [u8],
    notation: Notation,
}

impl<'a> Input<'a> {
    pub fn new(stream: &'a [u8]) -> Result<Self, Error> {
        let (notation, rest) = match stream {
            [b'X', b'\n', rest @ ..] => (Notation::BigEndian, rest),
            [b'B', b'\n', rest @ ..] => (Notation::LittleEndian, rest),
            [b'A', rest @ ..] => (Notation::Text, rest),
            _ => return Err(unknown_version()),
        };
        Ok(Self { rest, notation })
    }

    fn take(&mut self, count: usize) -> Result<&'a [u8], Error> {
        self.rest.split_off(..count).ok_or_else(damaged)
    }

    /// The next bytes, with the most significant first.
    fn binary<const N: usize>(&mut self) -> Result<[u8; N], Error> {
        let mut bytes = *self.take(N)?.first_chunk().ok_or_else(damaged)?;
        if self.notation == Notation::LittleEndian {
            bytes.reverse();
        }
        Ok(bytes)
    }

    /// R ends every word with a new line, so one that ends the file has been cut.
    fn word(&mut self) -> Result<&'a str, Error> {
        self.rest = self.rest.trim_ascii_start();
        let length = self.rest.iter().position(u8::is_ascii_whitespace).ok_or_else(damaged)?;
        std::str::from_utf8(self.take(length)?).map_err(|_| damaged())
    }

    pub fn integer(&mut self) -> Result<i32, Error> {
        if self.notation != Notation::Text {
            return self.binary().map(i32::from_be_bytes);
        }
        match self.word()? {
            "NA" => Ok(NA_INTEGER),
            word => word.parse().map_err(|_| damaged()),
        }
    }

    pub fn double(&mut self) -> Result<f64, Error> {
        if self.notation != Notation::Text {
            return self.binary().map(f64::from_be_bytes);
        }
        match self.word()? {
            "NA" => Ok(f64::NAN),
            word => word.parse().ok().or_else(|| hexadecimal(word)).ok_or_else(damaged),
        }
    }

    /// How many things follow. Each takes a byte or more, so a false count cannot outrun the file.
    pub fn count(&mut self) -> Result<usize, Error> {
        usize::try_from(self.integer()?).ok().filter(|&count| count <= self.rest.len()).ok_or_else(damaged)
    }

    /// A count, and then that many of what `element` reads.
    pub fn vector<T>(&mut self, element: fn(&mut Self) -> Result<T, Error>) -> Result<Vec<T>, Error> {
        (0..self.count()?).map(|_| element(self)).collect()
    }

    pub fn skip_raw_vector(&mut self) -> Result<(), Error> {
        let count = self.count()?;
        match self.notation {
            Notation::Text => (0..count).try_for_each(|_| self.word().map(drop)),
            _ => self.take(count).map(drop),
        }
    }

    /// A length, and then that many bytes. Nothing for NA.
    pub fn string(&mut self) -> Result<Option<Cow<'a, [u8]>>, Error> {
        let length = match self.integer()? {
            -1 => return Ok(None),
            length => usize::try_from(length).map_err(|_| damaged())?,
        };
        if self.notation != Notation::Text {
            return Ok(Some(self.take(length)?.into()));
        }
        self.rest = self.rest.trim_ascii_start();
        let bytes: Vec<u8> = (0..length).map(|_| self.escaped_byte()).collect::<Result<_, _>>()?;
        Ok(Some(bytes.into()))
    }

    /// One byte of a string, which text spells as C does.
    fn escaped_byte(&mut self) -> Result<u8, Error> {
        match *self.rest {
            [b'\\', high @ b'0'..=b'3', middle @ b'0'..=b'7', low @ b'0'..=b'7', ..] => {
                self.take(4)?;
                Ok(64 * (high - b'0') + 8 * (middle - b'0') + (low - b'0'))
            }
            [b'\\', letter, ..] => {
                self.take(2)?;
                let control = b"abtnvfr".iter().zip(7..).find(|(each, _)| **each == letter);
                Ok(control.map_or(letter, |(_, code)| code))
            }
            _ => Ok(self.take(1)?[0]),
        }
    }
}

pub fn unknown_version() -> Error {
    Error::new(tr!(
        "The R file is damaged, or not in version 2 or 3 of R's format. Load it in R, and save it again."
    ))
}

/// A double as C's `%a` writes it, such as `-0x1.8p+3`.
fn hexadecimal(word: &str) -> Option<f64> {
    let (sign, unsigned) = word.strip_prefix('-').map_or((1.0, word), |rest| (-1.0, rest));
    let (digits, exponent) = unsigned.strip_prefix("0x")?.split_once('p')?;
    let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
    let mantissa = u64::from_str_radix(&[whole, fraction].concat(), 16).ok()?;
    let power = i32::from(exponent.parse::<i16>().ok()?) - 4 * i32::from(u8::try_from(fraction.len()).ok()?);
    Some(sign * libm::scalbn(mantissa as f64, power))
}
