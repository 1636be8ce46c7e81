//! The one or two values of a web that are swept, mapped, or set apart from their tables.

use serde::{Deserialize, Serialize};

use super::{
    community::{Community, Knob},
    params::key,
};
use crate::{
    Error,
    report::{Axis, Picker},
    text::{round_up, shortened},
};

/// For x and for y: the keys of the value's name, of its number and of its range.
pub const KEYS: [[&str; 3]; 2] =
    [[key!(x), key!(x_value), key!(x_range)], [key!(y), key!(y_value), key!(y_range)]];

part! { Chosen { x, y, x_value, y_value } }

/// The values that most reward a look, the best first.
fn telling(community: &Community) -> Vec<Knob> {
    let is_set = |knob: &Knob| community.is_set(*knob);
    let under = |heading: &'static str| community.knobs().filter(move |knob| knob.about().heading == heading);
    let rivalries = under("alpha").filter(|_| community.web.eats.is_empty());
    let supply = under("k").chain(under("inflow")).find(is_set);
    let rest = under("death")
        .filter(is_set)
        .last()
        .into_iter()
        .chain(under("attack"))
        .chain(under("r"))
        .chain(under("death"));
    rivalries.chain(supply).chain(rest).chain([Knob::Hill]).take(4).collect()
}

impl Chosen {
    pub fn names(&self) -> [Option<&String>; 2] {
        [self.x.as_ref(), self.y.as_ref()]
    }

    pub fn values(&self) -> [Option<f64>; 2] {
        [self.x_value, self.y_value]
    }

    /// The value on axis 0 or 1: the one that is named, or else a telling one that is not on the other axis.
    pub fn knob(&self, axis: usize, community: &Community) -> Result<Knob, Error> {
        if let Some(name) = self.names()[axis] {
            return community.knob(name).map_err(|problem| {
                Error::at(KEYS[axis][0], problem).choice(tr!("Choose one for me"), &[(KEYS[axis][0], "")])
            });
        }
        let other = if axis == 1 || self.y.is_some() { self.knob(1 - axis, community).ok() } else { None };
        Ok(telling(community).into_iter().find(|&knob| Some(knob) != other).unwrap_or(Knob::Hill))
    }

    /// Puts the numbers that are set on their own in their places.
    pub fn apply(&self, community: &mut Community) -> Result<(), Error> {
        let knobs = [0, 1].map(|axis| self.values()[axis].map(|value| (self.knob(axis, community), value)));
        for (axis, (knob, value)) in
            knobs.into_iter().enumerate().filter_map(|(axis, found)| Some((axis, found?)))
        {
            let (knob, key) = (knob?, KEYS[axis][1]);
            let checked = knob.about().check(value, &community.owner(knob));
            *community.at(knob) = checked.map_err(|problem| {
                Error::at(key, problem).choice(tr!("Use the table's value"), &[(key, "")])
            })?;
        }
        Ok(())
    }
}

/// One value as the axis of a sweep or a map.
#[derive(Clone, Serialize, Deserialize)]
pub struct Span {
    pub knob: Knob,
    pub label: String,
    /// As a threshold is written with it: K, or the value's name.
    pub symbol: String,
    pub range: [f64; 2],
    /// What the tables give it.
    pub own: f64,
    /// Chooses another.
    pub picker: Picker,
}

fn usual_range(knob: Knob, own: f64) -> [f64; 2] {
    let most = if own != 0.0 && own.is_finite() { round_up(1.6 * own.abs()) } else { 1.0 };
    match knob.about().heading {
        "hill" => [1.0, own.max(3.0)],
        "k" if own.is_infinite() => [2.0, 100.0],
        "k" => [most / 50.0, most],
        _ if own < 0.0 => [-most, 0.0],
        _ => [0.0, most],
    }
}

impl Span {
    /// `given` is the key of its range, which the lab's check has seen.
    pub fn new(
        axis: usize,
        chosen: &Chosen,
        given: &[f64],
        community: &Community,
        title: String,
    ) -> Result<Self, Error> {
        let knob = chosen.knob(axis, community)?;
        let (about, own, [key, _, range_key]) = (knob.about(), community.value(knob), KEYS[axis]);
        let range: [f64; 2] = given.try_into().unwrap_or_else(|_| usual_range(knob, own));
        // A range of K may begin at 0, though K cannot be 0.
        for end in range.into_iter().filter(|&end| end != 0.0 || about.heading != "k") {
            let checked = about.check(end, &community.owner(knob));
            checked.map_err(|problem| {
                Error::at(range_key, problem).choice(tr!("Choose a range for me"), &[(range_key, "")])
            })?;
        }
        // The menu of a large web leaves out what is 0, and always has the value in use.
        let is_offered = |other: &Knob| *other != knob && (community.size() <= 6 || community.is_set(*other));
        let offered = Vec::from_iter(
            [knob]
                .into_iter()
                .chain(community.knobs().filter(is_offered))
                .take(1000)
                .map(|knob| (community.spelled(knob), community.label(knob))),
        );
        let picker = Picker::menu(
            title,
            key,
            offered.iter().map(|(name, label)| (name.as_str(), label.clone())),
            &offered[0].0,
        );
        let symbol = match about.heading {
            "k" => "K",
            "alpha" => "α",
            heading => heading,
        };
        Ok(Self { knob, label: community.label(knob), symbol: symbol.into(), range, own, picker })
    }

    pub fn width(&self) -> f64 {
        self.range[1] - self.range[0]
    }

    /// The value at `share` of the range, free of rounding's last digits.
    pub fn at(&self, share: f64) -> f64 {
        let value = crate::text::rounded(self.range[0] + share * self.width(), 13);
        match value.abs() < 1e-12 * self.width() {
            true if self.symbol == "K" => 1e-6 * self.width(),
            true => 0.0,
            false => value,
        }
    }

    pub fn axis(&self) -> Axis {
        Axis::new(shortened(&self.label, 60)).range(self.range)
    }
}
