//! Who would win, in words that go no further than the bootstrap allows.

use super::estimates::{Estimates, Range};
use crate::{
    ecology::growth::Fate,
    text::{quoted, sentences, significant},
};

/// The share of the bootstrap's fits that must agree on a verdict.
const SURE: f64 = 0.95;

fn in_words(estimates: &Estimates, fate: Fate) -> String {
    let name = |species: usize| quoted(&estimates.fitted.species[species]);
    match fate {
        Fate::Coexist => tr!("the species coexist"),
        Fate::Wins(winner) => {
            tr!("{winner} excludes {loser}", loser = name(1 - winner), winner = name(winner))
        }
        Fate::StartDecides => tr!("the starting numbers decide which one wins"),
        Fate::NotAll => tr!("the species do not settle together"),
    }
}

/// Rounded towards doubt, so that 94.9% does not pass for 95%.
fn share_in_words(share: f64) -> String {
    if share < 1.0 { significant((100.0 * share + 1e-9).floor(), 2) + "%" } else { tr!("all") }
}

/// The fate that nearly all of the wider bootstrap agrees on.
fn agreed(estimates: &Estimates) -> Option<Fate> {
    let fate = estimates.fitted.coefficients.fate;
    estimates
        .share(fate, Range::Wide)
        .filter(|&share| share >= SURE && estimates.has_intervals())
        .map(|_| fate)
}

/// For a list of several fits.
pub fn in_brief(estimates: &Estimates) -> String {
    let fate = agreed(estimates).filter(|_| !estimates.fitted.is_suspect);
    fate.map_or_else(|| tr!("cannot tell"), |fate| in_words(estimates, fate))
}

/// `supposed` is how much lone jars may differ, in per cent.
pub fn sentence(estimates: &Estimates, supposed: f64) -> String {
    let fitted = estimates.fitted;
    let best = in_words(estimates, fitted.coefficients.fate);
    let share = |fate: Fate| estimates.share(fate, Range::Wide).unwrap_or(0.0);
    let support = share_in_words(share(fitted.coefficients.fate));
    let fits = match estimates.has_wide_range() {
        true => tr!("{support} of the bootstrap's fits, if jars differ by {supposed}%", support, supposed),
        false => tr!("{support} of the bootstrap's fits", support),
    };
    let verdict = if fitted.is_suspect {
        tr!(
            "No verdict, since the fit does not suit these counts. Taken as it is, it says that {best}.",
            best
        )
    } else if !estimates.has_intervals() {
        tr!("At the best fit {best}. It takes a bootstrap to say how sure that is.", best)
    } else if agreed(estimates).is_some() {
        tr!("The counts say that {best}, as do {fits}.", best, fits)
    } else if [Fate::Wins(0), Fate::Wins(1), Fate::StartDecides].map(share).iter().sum::<f64>() >= SURE {
        tr!(
            "The species do not coexist, but the counts cannot tell which one wins. At the best fit {best}, as in {fits}.",
            best,
            fits
        )
    } else {
        tr!("The counts cannot tell whether the species coexist: {best} in {fits}.", best, fits)
    };
    sentences([Some(verdict), (!fitted.lone_jars.is_empty()).then(lone_jars)])
}

pub fn lone_jars() -> String {
    tr!("One jar of a kind cannot show how much jars differ: a second of each is what would settle it.")
}
