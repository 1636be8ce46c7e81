//! Where another way of fitting would suit the counts better.

use super::{
    cultures::{Batch, Batches},
    fitted::Fitted,
    time_unit::Timing,
};
use crate::{
    Choice, Doubt,
    ecology::growth::{Bootstrap, Errors},
    labs::series::attributes::Attribute,
    text::{quoted, sentences, significant},
};

/// Jars that surely differ by more than this were probably not meant to be alike.
const UNLIKE: f64 = 0.15;

/// The logarithms of small counts are far noisier than the rest, and a zero has none.
pub fn small_counts(
    batches: &Batches,
    all: &[Bootstrap],
    fits: &mut [Fitted],
    errors: Errors,
) -> Option<Doubt> {
    if errors != Errors::Log {
        return None;
    }
    let (mut zeros, mut is_doubted) = (0, false);
    for ((batch, bootstrap), fitted) in batches.all.iter().zip(all).zip(fits) {
        let own_zeros = Batch::counts(batch) - bootstrap.fit.experiment.observations();
        zeros += own_zeros;
        if own_zeros > 0 || bootstrap.fit.small_counts_scatter_more() {
            (fitted.is_suspect, is_doubted) = (true, true);
        }
    }
    let (topic, message) = match zeros {
        0 => (
            "small-counts",
            tr!(
                "The small counts scatter far more than the large ones, for their size. Fitting logarithms gives them too much say, which can bias r and α."
            ),
        ),
        _ => (
            "zeros",
            tr!(
                "Zeros have no logarithm, and were left out of the fit: {zeros}. A species that is rare or dying out then looks commoner than it is, and an α can take the wrong sign.",
                zeros
            ),
        ),
    };
    is_doubted.then(|| {
        // Noisy logarithms can also fake a lag, so one that is seen here is offered, and not asserted.
        let may_lag = all.iter().any(|bootstrap| bootstrap.fit.overlooked_lag().is_some());
        let with_lag =
            Choice::new(tr!("Fit them as counts, with a lag"), &[("errors", "counts"), ("lag", "1")]);
        Doubt::new(
            topic,
            sentences([Some(message), may_lag.then(|| tr!("Growth may also start late, which lowers r."))]),
        )
        .choices(may_lag.then_some(with_lag))
        .choice(tr!("Fit them as counts"), &[("errors", "counts")])
        .choice(tr!("Take errors to be of one size"), &[("errors", "plain")])
    })
}

pub fn lag(all: &[Bootstrap], fits: &mut [Fitted], timing: &Timing) -> Option<Doubt> {
    let mut lags = Vec::new();
    for (bootstrap, fitted) in all.iter().zip(fits) {
        let lag = bootstrap.fit.overlooked_lag().filter(|_| fitted.standing.r.iter().any(|r| r.has_value()));
        fitted.is_suspect |= lag.is_some();
        lags.extend(lag);
    }
    let longest = significant(lags.iter().copied().reduce(f64::max)?, 2);
    let message = match (lags.len(), all.len()) {
        (_, 1) => tr!(
            "Growth seems to start only after about {longest} {units}. The curves have no such lag, so r is too low, and its interval may miss it.",
            longest,
            units = timing.units
        ),
        // One in a hundred seems to by chance.
        (some, all) if 20 * some < all => return None,
        (some, all) => tr!(
            "In {some} of {all} fits, growth seems to start late, by up to {longest} {units}. The curves have no such lag, so r is too low there.",
            some,
            all,
            longest,
            units = timing.units
        ),
    };
    Some(Doubt::new("lag", message).choice(tr!("Fit the lag"), &[("lag", "1")]))
}

/// Strains or doses that are being fitted as replicates of one another.
pub fn unlike_cultures(fits: &[Fitted], groupings: &[Attribute]) -> Option<Doubt> {
    let mut measured = fits.iter().filter_map(|fitted| fitted.measured);
    measured.find(|spread| spread.lower.k.max(spread.lower.r) > UNLIKE).filter(|_| !groupings.is_empty())?;
    let message = tr!(
        "Cultures of the same species were fitted as replicates, with one r and one K, but they differ widely. If they are different strains or treatments, fit them apart."
    );
    let apart = |each: &Attribute| {
        Choice::new(tr!("Fit apart by {name}", name = quoted(&each.name)), &[("by", &each.name)])
    };
    Some(Doubt::new("unlike", message).choices(groupings.iter().take(5).map(apart)))
}
