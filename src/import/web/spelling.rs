//! Names that may be one species, mistyped. A slip in a food's name makes a producer of it.

use super::{Account, Links};
use crate::{Doubt, import::labels::label_key, text::quoted};

/// Shorter names are often one letter apart, as are cod and cob.
const SHORTEST: usize = 5;

/// Whether one letter added, dropped or changed, or two swapped, turn one into the other. Numbers do not count.
fn is_slip(a: &[char], b: &[char]) -> bool {
    let head = a.iter().zip(b).take_while(|(a, b)| a == b).count();
    let tail = a[head..].iter().rev().zip(b[head..].iter().rev()).take_while(|(a, b)| a == b).count();
    let (own, other) = (&a[head..a.len() - tail], &b[head..b.len() - tail]);
    let is_swap = own.len() == 2 && own.iter().eq(other.iter().rev());
    // A last letter may be a label, as in "Daphnia sp. A".
    let is_label = tail == 0 && own.len() == other.len() && own.len() == 1;
    let is_small = own.len().max(other.len()) == 1 || is_swap;
    a.len().min(b.len()) >= SHORTEST
        && is_small
        && !is_label
        && !own.iter().chain(other).any(|letter| letter.is_numeric())
}

/// Each doubtful name, and the one that it may stand for.
fn twins(links: &Links) -> Vec<[usize; 2]> {
    let keys =
        Vec::from_iter(links.names.iter().map(|name| Vec::from_iter(label_key(name).chars().take(80))));
    let mut eats = vec![false; keys.len()];
    links.meals.iter().for_each(|meal| eats[meal.ends[0]] = true);
    let twin = |own: usize| {
        let same = (0..own).find(|&other| keys[own] == keys[other]);
        Some([
            own,
            same.or_else(|| {
                (0..keys.len()).find(|&other| !eats[own] && eats[other] && is_slip(&keys[own], &keys[other]))
            })?,
        ])
    };
    (0..keys.len()).filter_map(twin).collect()
}

fn merge(links: &mut Links, twins: &[[usize; 2]]) {
    let mut stands_for = Vec::from_iter(0..links.names.len());
    for &[own, other] in twins {
        let (from, to) = (stands_for[own], stands_for[other]);
        stands_for.iter_mut().filter(|each| **each == from).for_each(|each| *each = to);
    }
    let kept = Vec::from_iter((0..stands_for.len()).filter(|&species| stands_for[species] == species));
    links.names = kept.iter().map(|&species| links.names[species].clone()).collect();
    let mut seen = std::collections::BTreeSet::new();
    links.meals.retain_mut(|meal| {
        meal.ends = meal.ends.map(|species| kept.partition_point(|&own| own < stands_for[species]));
        seen.insert(meal.ends)
    });
}

/// Merges such names if the user has said so, and else raises a doubt.
pub fn review(links: &mut Links, may_merge: bool, account: &mut Account) {
    let twins = twins(links);
    let pair = |&[own, other]: &[usize; 2]| {
        tr!("{a} and {b}", a = quoted(&links.names[own]), b = quoted(&links.names[other]))
    };
    let pairs = Vec::from_iter(twins.iter().take(6).map(pair)).join("; ");
    if twins.is_empty() {
        return;
    }
    if may_merge {
        account.notes.push(tr!("Taken as one species: {pairs}.", pairs));
        merge(links, &twins);
    } else {
        let doubt =
            Doubt::new("twins", tr!("These names are nearly the same, and are kept apart: {pairs}.", pairs));
        account.doubts.push(doubt.choice(tr!("Merge them"), &[("merge", "1")]));
    }
}
