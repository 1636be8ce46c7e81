//! The options of a choice, and the enums that stand for them.

use crate::text::Phrase;

/// An enum whose variants are the options of a choice, so that a `match` cannot miss or misspell one.
pub trait Choose: Copy + 'static {
    /// Each variant's value in a link, and its label. The first is the default.
    const OPTIONS: &'static [(&'static str, Phrase)];
    /// In the same order.
    const ALL: &'static [Self];

    /// Its value in a link.
    fn value(self) -> &'static str;
    fn label(self) -> String;
}

/// Declares such an enum, or with `impl`, gives the options of one that exists.
macro_rules! choices {
    (impl $name:ident { $($variant:ident = $value:literal => $label:literal),+ $(,)? }) => {
        impl $crate::scenario::Choose for $name {
            const OPTIONS: &'static [(&'static str, $crate::text::Phrase)] = &[$(($value, $crate::text::Phrase($label))),+];
            const ALL: &'static [Self] = &[$(Self::$variant),+];

            fn value(self) -> &'static str {
                match self { $(Self::$variant => $value),+ }
            }

            fn label(self) -> String {
                $crate::text::fill(match self { $(Self::$variant => $label),+ }, &[])
            }
        }
    };
    ($(#[$about:meta])* $name:ident { $($variant:ident = $value:literal => $label:literal),+ $(,)? }) => {
        $(#[$about])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum $name { $($variant),+ }
        choices!(impl $name { $($variant = $value => $label),+ });
    };
}
