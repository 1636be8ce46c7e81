//! Menus and ticks.

use serde::{Deserialize, Serialize};

use crate::{Choice, text::shortened};

/// A control whose options come from the user's file.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Picker {
    pub label: String,
    /// Whether several options can be chosen. The link of each then toggles it.
    pub several: bool,
    /// Each option, and whether it is chosen.
    pub options: Vec<(Choice, bool)>,
}

impl Picker {
    /// A menu that sets `key` to one of the values, each given with its label.
    pub fn menu<'a>(
        label: String,
        key: &str,
        options: impl Iterator<Item = (&'a str, String)>,
        chosen: &str,
    ) -> Self {
        let option = |(value, label): (&str, String)| {
            (Choice::new(shortened(&label, 60), &[(key, value)]), value == chosen)
        };
        Self { label, several: false, options: options.take(1000).map(option).collect() }
    }
}
