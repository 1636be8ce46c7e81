//! What the pointer and the keyboard can do to a figure, beyond opening its linked points.

use serde::{Deserialize, Serialize};

use super::Point;
use crate::text::{exact, query, rounded};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Gesture {
    None,
    /// A click displaces the animated community.
    Displace,
    /// A marker that sets two keys. If the second is empty, it moves along x only.
    Marker {
        keys: [String; 2],
        at: Point,
        /// On each axis it stops at `origin` plus a multiple of `step`, within `limits`.
        origin: Point,
        step: Point,
        limits: [[f64; 2]; 2],
        /// Further keys that every move sets, as a link.
        also: String,
    },
    /// A drag along x sets two keys to the ends of a span.
    Span {
        keys: [String; 2],
        /// Where an end can be, ascending, and how a key spells that.
        stops: Vec<(f64, String)>,
        marked: Option<[f64; 2]>,
    },
    /// Grips that slide along the axes. A click elsewhere sets `keys` to its place, and applies `also`.
    Grips {
        grips: Vec<Grip>,
        keys: [String; 2],
        also: String,
    },
}

/// How a key follows the place v of a grip: as `factor` × v, or `factor` ÷ v.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Setting {
    pub key: String,
    pub factor: f64,
    pub is_inverse: bool,
    pub limits: [f64; 2],
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Grip {
    pub label: String,
    /// The axis that it lies on: 0 for x, 1 for y.
    pub axis: usize,
    pub place: f64,
    pub settings: Vec<Setting>,
}

impl Grip {
    pub fn point(&self) -> Point {
        if self.axis == 0 { [self.place, 0.0] } else { [0.0, self.place] }
    }

    /// The link that slides it to `place`.
    pub fn moved_to(&self, place: f64) -> String {
        let value = |setting: &Setting| {
            let value = if setting.is_inverse { setting.factor / place } else { setting.factor * place };
            exact(rounded(value, 3).clamp(setting.limits[0], setting.limits[1]))
        };
        Vec::from_iter(self.settings.iter().map(|setting| query(&[(&setting.key, &value(setting))])))
            .join("&")
    }
}
