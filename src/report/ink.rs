//! Colours, by their role in a figure.

use serde::{Deserialize, Serialize};

/// A colour by role. The theme decides what it looks like.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Ink {
    Text,
    Muted,
    /// Legible on top of a heatmap.
    Overlay,
    Series(usize),
}
