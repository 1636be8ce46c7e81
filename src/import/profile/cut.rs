//! Ways to cut a label such as `Didinium_8` or `w2.c1` into parts.

use std::{fmt, ops::Range};

/// The last part takes whatever is left.
const MOST_PARTS: usize = 8;
/// The marks that are offered. A link may name any other.
const MARKS: [char; 9] = ['_', '-', '.', ' ', '/', ':', ';', ',', '|'];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Place {
    Mark(char),
    /// Where a number starts or ends.
    Digits,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Which {
    Every,
    First,
    Last,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cut {
    place: Place,
    which: Which,
}

/// The gaps between the numbers and the words of a label, with any marks that stand in them.
fn edges_of_numbers(label: &str) -> Vec<Range<usize>> {
    let mut gaps = Vec::new();
    let mut last: Option<(usize, bool)> = None;
    for (at, letter) in label.char_indices().filter(|(_, letter)| letter.is_alphanumeric()) {
        let is_digit = letter.is_ascii_digit();
        if let Some((end, was_digit)) = last {
            let is_one_number = was_digit && is_digit && matches!(&label[end..at], "" | ".");
            gaps.extend(((was_digit || is_digit) && !is_one_number).then_some(end..at));
        }
        last = Some((at + letter.len_utf8(), is_digit));
    }
    gaps
}

impl Cut {
    /// The cuts that are offered, the plainest first.
    pub fn all() -> impl Iterator<Item = Self> {
        let places = MARKS.map(Place::Mark).into_iter().chain([Place::Digits]);
        places.flat_map(|place| [Which::Every, Which::First, Which::Last].map(|which| Self { place, which }))
    }

    /// Reads `_`, `last _`, `first space`, `digits` and so on.
    pub fn parse(text: &str) -> Option<Self> {
        let (which, place) = match (text.strip_prefix("first"), text.strip_prefix("last")) {
            (Some(rest), _) => (Which::First, rest),
            (_, Some(rest)) => (Which::Last, rest),
            _ => (Which::Every, text),
        };
        let place = match place.trim() {
            "digits" => Place::Digits,
            "space" => Place::Mark(' '),
            "colon" => Place::Mark(':'),
            mark => Place::Mark(mark.parse().ok()?),
        };
        Some(Self { place, which })
    }

    pub fn parts(self, label: &str) -> Vec<&str> {
        let mut gaps = match self.place {
            Place::Mark(mark) => label.match_indices(mark).map(|(at, mark)| at..at + mark.len()).collect(),
            Place::Digits => edges_of_numbers(label),
        };
        match self.which {
            Which::Every => gaps.truncate(MOST_PARTS - 1),
            Which::First => gaps.truncate(1),
            Which::Last => gaps = Vec::from_iter(gaps.pop()),
        }
        let starts = [0].into_iter().chain(gaps.iter().map(|gap| gap.end));
        let ends = gaps.iter().map(|gap| gap.start).chain([label.len()]);
        starts.zip(ends).map(|(start, end)| label[start..end].trim()).collect()
    }

    /// Empty if the label has too few parts.
    pub fn part(self, label: &str, index: usize) -> &str {
        self.parts(label).get(index).copied().unwrap_or("")
    }

    pub fn in_words(self) -> String {
        let place = match self.place {
            Place::Mark(' ') => tr!("space"),
            Place::Mark(mark) => crate::text::quoted(&mark.to_string()),
            Place::Digits => tr!("edge of a number"),
        };
        match self.which {
            Which::Every => tr!("At each {place}", place),
            Which::First => tr!("At the first {place}", place),
            Which::Last => tr!("At the last {place}", place),
        }
    }
}

/// The column and the cut of one item of the `split` key.
pub fn split_item(item: &str) -> Option<(&str, Cut)> {
    let (name, cut) = item.rsplit_once(':')?;
    Some((name, Cut::parse(cut.trim())?))
}

/// As a link spells it.
impl fmt::Display for Cut {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(match self.which {
            Which::Every => "",
            Which::First => "first ",
            Which::Last => "last ",
        })?;
        match self.place {
            Place::Digits => out.write_str("digits"),
            Place::Mark(' ') => out.write_str("space"),
            Place::Mark(':') => out.write_str("colon"),
            Place::Mark(mark) => write!(out, "{mark}"),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn labels_fall_into_the_parts_that_their_cut_names() {
        for (cut, label, parts) in [
            ("_", "Didinium_8", "Didinium|8"),
            ("last _", "Poa_annua_3", "Poa_annua|3"),
            ("first -", "M2-D10-1A", "M2|D10-1A"),
            ("digits", "1-D29AM", "1|D|29|AM"),
            ("digits", "é0.5mM", "é|0.5|mM"),
            ("last digits", "tank-D14", "tank-D|14"),
            ("space", "whole", "whole"),
        ] {
            assert_eq!(Cut::parse(cut).unwrap().parts(label).join("|"), parts);
        }
        assert!(Cut::all().all(|cut| Cut::parse(&cut.to_string()) == Some(cut)));
    }
}
