//! Steps over what holds no table: functions, formulas, environments and bytecode.
//!
//! The format gives no sizes, so all of it must be walked. A list of what is still to come takes the place of
//! recursion, since a formula is as deep as it has terms.

use super::{Flags, Input, MOST_OBJECTS, Parser, code, damaged, too_many_objects};
use crate::Error;

#[derive(Clone, Copy)]
enum Part {
    Object,
    /// A function's instructions, and then its constants.
    Bytecode,
    Constants,
    /// One constant, or half of a pair within one.
    Constant,
}

/// Parts and how many of each, with the next one last.
type Pending = Vec<(Part, usize)>;

impl Parser<'_> {
    /// Steps over the object that starts with `flags`.
    pub(super) fn skip(&mut self, flags: Flags) -> Result<(), Error> {
        let mut pending = Pending::new();
        self.enter_object(flags, &mut pending)?;
        while let Some((part, count)) = pending.pop() {
            if pending.len() > MOST_OBJECTS {
                return Err(too_many_objects());
            } else if count == 0 {
                continue;
            } else if count > 1 {
                pending.push((part, count - 1));
            }
            match part {
                Part::Object => {
                    let flags = self.flags()?;
                    self.enter_object(flags, &mut pending)?;
                }
                Part::Bytecode => pending.extend([(Part::Constants, 1), (Part::Object, 1)]),
                Part::Constants => pending.push((Part::Constant, self.input.count()?)),
                Part::Constant => self.enter_constant(&mut pending)?,
            }
        }
        Ok(())
    }

    /// Reads what is an object's own, and notes the objects within it.
    fn enter_object(&mut self, flags: Flags, pending: &mut Pending) -> Result<(), Error> {
        let attributes = usize::from(flags.has_attributes());
        let within = match flags.code() {
            code::BASE_ENVIRONMENT | code::EMPTY_ENVIRONMENT | code::BASE_NAMESPACE..=code::NULL => 0,
            code::REFERENCE => self.referent(flags).map(|_| 0)?,
            code::SYMBOL => self.symbol().map(|_| 0)?,
            code::PERSISTENT | code::PACKAGE | code::NAMESPACE => {
                let _always_zero = self.input.integer()?;
                self.remember(None)?;
                self.input.count()?
            }
            code::ENVIRONMENT => {
                let _is_locked = self.input.integer()?;
                self.remember(None)?;
                // Its parent, its variables as a chain and as a table, and its attributes.
                4
            }
            code::ALTREP => 3,
            code::PAIR | code::CALL | code::CLOSURE | code::PROMISE | code::DOTS => {
                attributes + usize::from(flags.has_tag()) + 2
            }
            code::EXTERNAL_POINTER => self.remember(None).map(|()| 2 + attributes)?,
            code::WEAK_REFERENCE => self.remember(None).map(|()| attributes)?,
            code::STRINGS | code::LIST | code::EXPRESSIONS => self.input.count()? + attributes,
            code::BYTECODE => {
                let _repeated_calls = self.input.integer()?;
                pending.extend([(Part::Object, attributes), (Part::Bytecode, 1)]);
                0
            }
            other => self.skip_elements(other).map(|()| attributes)?,
        };
        pending.push((Part::Object, within));
        Ok(())
    }

    fn skip_elements(&mut self, kind: u8) -> Result<(), Error> {
        let input = &mut self.input;
        match kind {
            code::S4 => Ok(()),
            code::STRING | code::SPECIAL | code::BUILTIN => input.string().map(drop),
            code::LOGICALS | code::INTEGERS => input.vector(Input::integer).map(drop),
            code::DOUBLES => input.vector(Input::double).map(drop),
            code::COMPLEXES => input.vector(|input| input.double().and_then(|_| input.double())).map(drop),
            code::RAW => input.skip_raw_vector(),
            _ => Err(damaged()),
        }
    }

    /// Among constants, calls have a notation of their own, in which one may stand for an earlier one.
    fn enter_constant(&mut self, pending: &mut Pending) -> Result<(), Error> {
        let mut kind = self.flags()?.code();
        if kind == code::CALL_TO_REPEAT {
            let _place = self.input.integer()?;
            kind = self.flags()?.code();
        }
        match kind {
            code::REPEATED_CALL => self.input.integer().map(drop)?,
            code::BYTECODE => pending.push((Part::Bytecode, 1)),
            // Any attributes, the tag, and then both halves.
            code::CALL | code::PAIR => pending.extend([(Part::Constant, 2), (Part::Object, 1)]),
            code::CALL_WITH_ATTRIBUTES | code::PAIR_WITH_ATTRIBUTES => {
                pending.extend([(Part::Constant, 2), (Part::Object, 2)]);
            }
            _ => pending.push((Part::Object, 1)),
        }
        Ok(())
    }
}
