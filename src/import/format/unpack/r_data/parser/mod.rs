//! From R's stream to objects. Data is kept, to a bounded depth, and everything else is stepped over.

mod skipping;
mod strings;

use std::rc::Rc;

use encoding_rs::Encoding;

use self::strings::Decoder;
use super::{
    code::{self, Flags},
    input::{Input, damaged, unknown_version},
    object::{Content, Object, Tagged},
};
use crate::Error;

/// Lists within lists are searched no further, which bounds the stack.
const DEEPEST: usize = 40;
/// Vectors and lists, whatever their lengths. Each takes many times its four bytes in the file.
const MOST_OBJECTS: usize = 2_000_000;

fn too_many_objects() -> Error {
    Error::new(tr!(
        "The R file holds more than the limit of {most} objects. Save the table alone, with saveRDS.",
        most = MOST_OBJECTS
    ))
}

pub struct Parser<'a> {
    input: Input<'a>,
    decoder: Decoder,
    /// What later objects may refer to: the name of a symbol, or nothing for an environment or a pointer.
    referents: Vec<Option<Rc<str>>>,
    objects: usize,
}

impl<'a> Parser<'a> {
    /// Reads the header. `given` overrules the encoding that it declares.
    pub fn new(stream: &'a [u8], given: Option<&'static Encoding>) -> Result<Self, Error> {
        let mut input = Input::new(stream)?;
        let [version, _writer, _oldest_reader] = [input.integer()?, input.integer()?, input.integer()?];
        let declared = match version {
            2 => None,
            3 => input.string()?.and_then(|name| strings::encoding_named(&name)),
            _ => return Err(unknown_version()),
        };
        Ok(Self { input, decoder: Decoder::new(given.or(declared)), referents: Vec::new(), objects: 0 })
    }

    pub fn object(&mut self) -> Result<Object, Error> {
        self.next(0)
    }

    /// A sample of the strings whose encoding nothing told, one to a line.
    pub fn into_undeciphered(self) -> Vec<u8> {
        self.decoder.undeciphered
    }

    fn flags(&mut self) -> Result<Flags, Error> {
        self.input.integer().map(Flags)
    }

    fn next(&mut self, depth: usize) -> Result<Object, Error> {
        let flags = self.flags()?;
        self.after(flags, depth)
    }

    /// The object that starts with `flags`.
    fn after(&mut self, flags: Flags, depth: usize) -> Result<Object, Error> {
        self.objects += 1;
        if self.objects > MOST_OBJECTS {
            return Err(too_many_objects());
        }
        let content = match flags.code() {
            code::SYMBOL => return Ok(Content::Symbol(self.symbol()?).into()),
            code::REFERENCE => {
                return Ok(self.referent(flags)?.map_or(Content::Other, Content::Symbol).into());
            }
            _ if depth > DEEPEST => return self.skip(flags).map(|()| Object::default()),
            code::PAIR => return Ok(Content::Pairs(self.pairs(flags, depth + 1)?).into()),
            code::ALTREP => return self.compact(depth + 1),
            code::LOGICALS | code::INTEGERS => Content::Integers(self.input.vector(Input::integer)?),
            code::DOUBLES => Content::Doubles(self.input.vector(Input::double)?),
            code::STRINGS => {
                Content::Strings((0..self.input.count()?).map(|_| self.string()).collect::<Result<_, _>>()?)
            }
            code::LIST => Content::List(
                (0..self.input.count()?).map(|_| self.next(depth + 1)).collect::<Result<_, _>>()?,
            ),
            code::S4 => Content::Slots,
            _ => return self.skip(flags).map(|()| Object::default()),
        };
        let attributes = if flags.has_attributes() { self.next(depth + 1)?.into_pairs() } else { Vec::new() };
        Ok(Object { content, attributes })
    }

    fn string(&mut self) -> Result<Option<Box<str>>, Error> {
        let flags = self.flags()?;
        if flags.code() != code::STRING {
            return Err(damaged());
        }
        let text = self.input.string()?.map(|bytes| self.decoder.decoded(&bytes, flags));
        if flags.has_attributes() {
            // Only R before 2.6 wrote these.
            let attributes = self.flags()?;
            if attributes.code() != code::NULL {
                return Err(unknown_version());
            }
        }
        Ok(text)
    }

    fn symbol(&mut self) -> Result<Rc<str>, Error> {
        let name: Rc<str> = self.string()?.unwrap_or_default().into();
        self.remember(Some(name.clone()))?;
        Ok(name)
    }

    fn remember(&mut self, referent: Option<Rc<str>>) -> Result<(), Error> {
        self.referents.push(referent);
        if self.referents.len() > MOST_OBJECTS { Err(too_many_objects()) } else { Ok(()) }
    }

    fn referent(&mut self, flags: Flags) -> Result<Option<Rc<str>>, Error> {
        let number = match flags.reference() {
            0 => self.input.integer()? as usize,
            number => number,
        };
        self.referents.get(number.wrapping_sub(1)).cloned().ok_or_else(damaged)
    }

    /// A chain of pairs. If it ends in something other than NULL, that is its last item.
    fn pairs(&mut self, mut flags: Flags, depth: usize) -> Result<Vec<Tagged>, Error> {
        let mut pairs = Vec::new();
        while flags.code() == code::PAIR {
            if flags.has_attributes() {
                self.next(depth)?;
            }
            let tag = if flags.has_tag() { self.next(depth)?.content } else { Content::Other };
            let name = if let Content::Symbol(name) = tag { name } else { Rc::default() };
            pairs.push((name, self.next(depth)?));
            flags = self.flags()?;
        }
        if flags.code() != code::NULL {
            pairs.push((Rc::default(), self.after(flags, depth)?));
        }
        Ok(pairs)
    }

    /// An ALTREP vector: its class, the state from which that class makes the elements, and its attributes.
    fn compact(&mut self, depth: usize) -> Result<Object, Error> {
        let first_of = |chain: Object| chain.into_pairs().into_iter().next().unwrap_or_default().1;
        let Content::Symbol(class) = first_of(self.next(depth)?).content else {
            return self.next(depth).and_then(|_| self.next(depth)).map(|_| Object::default());
        };
        let state = self.next(depth)?;
        let content = match &*class {
            "compact_intseq" | "compact_realseq" => match [0, 1, 2].map(|at| state.number(at)) {
                [Some(length), Some(first), Some(step)] => {
                    Content::Sequence { length: length as usize, first, step }
                }
                _ => Content::Other,
            },
            "deferred_string" => Content::Spelt(Box::new(first_of(state))),
            _ if class.starts_with("wrap_") => first_of(state).content,
            _ => Content::Other,
        };
        Ok(Object { content, attributes: self.next(depth)?.into_pairs() })
    }
}
