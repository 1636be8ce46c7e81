//! Tables that are square, but are no community matrix.

use crate::ecology::matrix::Entries;

#[derive(PartialEq)]
enum Meaning {
    Adjacency,
    Diet,
    /// Nothing negative, and nothing on the diagonal.
    Weights,
}

/// Whether the `sums` that are not 0 are each a whole diet.
pub fn are_shares(sums: &[f64]) -> bool {
    let all_near = |whole: f64| sums.iter().all(|&sum| sum == 0.0 || (0.94..1.04).contains(&(sum / whole)));
    all_near(1.0) || all_near(100.0)
}

fn meaning(entries: &Entries) -> Option<Meaning> {
    let known = entries.filled(0.0);
    if known.iter().any(|&entry| entry < 0.0) || known.iter().all(|&entry| entry == 0.0) {
        None
    } else if known.iter().all(|&entry| entry == 0.0 || entry == 1.0) {
        Some(Meaning::Adjacency)
    } else if are_shares(known.row_sum().as_slice()) || are_shares(known.column_sum().as_slice()) {
        Some(Meaning::Diet)
    } else {
        (known.trace() == 0.0).then_some(Meaning::Weights)
    }
}

pub(super) fn is_food_web(entries: &Entries) -> bool {
    meaning(entries).is_some_and(|meaning| meaning != Meaning::Weights)
}

/// Says what a table that is taken for a community matrix looks like instead, and what its results then mean.
pub fn not_a_community_matrix(entries: &Entries) -> Option<String> {
    let looks = match meaning(entries)? {
        Meaning::Adjacency => tr!("This looks like an adjacency matrix, with 1 for a link and 0 for none."),
        Meaning::Diet => tr!("This looks like a diet matrix, with shares that add up to a whole."),
        Meaning::Weights => {
            tr!("This looks like a network of weights, with nothing negative and an empty diagonal.")
        }
    };
    let means = tr!(
        "It has no harm and no self-limitation, so it is no community matrix and can never come out stable. Its largest eigenvalue measures the loops in the web, and says nothing of stability."
    );
    Some(format!("{looks} {means}"))
}
