//! The numbers by which R's format says what comes next.

pub const SYMBOL: u8 = 1;
pub const PAIR: u8 = 2;
pub const CLOSURE: u8 = 3;
pub const ENVIRONMENT: u8 = 4;
pub const PROMISE: u8 = 5;
pub const CALL: u8 = 6;
pub const SPECIAL: u8 = 7;
pub const BUILTIN: u8 = 8;
pub const STRING: u8 = 9;
pub const LOGICALS: u8 = 10;
pub const INTEGERS: u8 = 13;
pub const DOUBLES: u8 = 14;
pub const COMPLEXES: u8 = 15;
pub const STRINGS: u8 = 16;
pub const DOTS: u8 = 17;
pub const LIST: u8 = 19;
pub const EXPRESSIONS: u8 = 20;
pub const BYTECODE: u8 = 21;
pub const EXTERNAL_POINTER: u8 = 22;
pub const WEAK_REFERENCE: u8 = 23;
pub const RAW: u8 = 24;
pub const S4: u8 = 25;
pub const ALTREP: u8 = 238;
pub const PAIR_WITH_ATTRIBUTES: u8 = 239;
pub const CALL_WITH_ATTRIBUTES: u8 = 240;
pub const BASE_ENVIRONMENT: u8 = 241;
pub const EMPTY_ENVIRONMENT: u8 = 242;
pub const REPEATED_CALL: u8 = 243;
pub const CALL_TO_REPEAT: u8 = 244;
pub const PERSISTENT: u8 = 247;
pub const PACKAGE: u8 = 248;
pub const NAMESPACE: u8 = 249;
/// From here to [`NULL`] are single values, such as the global environment.
pub const BASE_NAMESPACE: u8 = 250;
pub const NULL: u8 = 254;
pub const REFERENCE: u8 = 255;

/// The integer that starts every object.
#[derive(Clone, Copy)]
pub struct Flags(pub i32);

impl Flags {
    pub fn code(self) -> u8 {
        self.0 as u8
    }

    pub fn has_attributes(self) -> bool {
        self.0 & 1 << 9 != 0
    }

    pub fn has_tag(self) -> bool {
        self.0 & 1 << 10 != 0
    }

    pub fn is_latin1(self) -> bool {
        self.0 & 1 << 14 != 0
    }

    pub fn is_utf8(self) -> bool {
        self.0 & 1 << 15 != 0
    }

    /// Which earlier object a reference is to, from 1; or 0 if that follows.
    pub fn reference(self) -> usize {
        (self.0 as u32 >> 8) as usize
    }
}
