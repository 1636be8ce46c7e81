//! Typed settings. `params!` declares each key once, and `part!` gathers those that one piece of work needs.

use super::Scenario;

/// Declares keys, in the order of their controls, as `name: Type = Param`.
///
/// They make a module, which by custom is in scope as `key`. There `key::name` is both the [`Param`](super::Param)
/// and its type, and `key::ALL` lists them.
macro_rules! params {
    ($(#[$about:meta])* $module:ident { $($name:ident: $type:ty = $param:expr;)+ }) => {
        $(#[$about])*
        #[allow(non_camel_case_types, non_upper_case_globals)]
        pub mod $module {
            use super::*;
            $(
                pub type $name = $type;
                pub const $name: Param = $param.named::<$name>(stringify!($name));
            )+
            pub const ALL: &[Param] = &[$($name),+];
        }
    };
}

/// Declares a struct that is read from a scenario. A field is a key by its name, or `name: Type` for another part.
macro_rules! part {
    ($(#[$about:meta])* $name:ident { $($field:ident $(: $part:ty)?),+ $(,)? }) => {
        $(#[$about])*
        #[derive(Clone, PartialEq)]
        pub struct $name { $(pub $field: part!(@type $field $($part)?)),+ }

        impl $crate::scenario::Part for $name {
            fn read(scenario: &$crate::scenario::Scenario) -> Self {
                Self { $($field: part!(@read scenario $field $($part)?)),+ }
            }
        }
    };
    (@type $field:ident) => { key::$field };
    (@type $field:ident $part:ty) => { $part };
    (@read $scenario:ident $field:ident) => { $scenario.get(key!($field)) };
    (@read $scenario:ident $field:ident $part:ty) => { <$part as $crate::scenario::Part>::read($scenario) };
}

/// A key's name, for an error or a link.
macro_rules! key {
    ($name:ident) => {
        key::$name.key
    };
}

/// The names of several.
macro_rules! keys {
    ($($name:ident),+) => { &[$(key!($name)),+] };
}

/// Some of a scenario's settings, or something that follows from them.
pub trait Part: Clone + PartialEq + 'static {
    fn read(scenario: &Scenario) -> Self;
}

impl Part for () {
    fn read(_: &Scenario) {}
}

/// The seed of every random stream, with the student's name folded in.
pub type Seed = u64;

impl Part for Seed {
    fn read(scenario: &Scenario) -> Self {
        scenario.seed()
    }
}
