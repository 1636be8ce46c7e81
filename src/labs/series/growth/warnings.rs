//! Why a fit's numbers should not be taken at face value.

use super::fitted::{Fitted, Measured};
use crate::{
    ecology::growth::{Bootstrap, Errors, Footing, Spread},
    numeric::statistics::quantiles,
    text::{listed, percent, quoted, significant},
};

/// Curves that account for less of a species' variation than this fit it badly.
const WELL_EXPLAINED: f64 = 0.7;
/// A spread between jars whose 5% point is below this may be none at all.
const NEGLIGIBLE: f64 = 0.005;

/// What can be wrong with a species' fit.
#[derive(Clone, Copy, PartialEq)]
enum Fault {
    Stalled,
    /// With the share of its changes that the curves account for.
    BadFit(f64),
    Pattern,
    Footing(Footing),
}

impl Fault {
    fn sentence(self, name: &str) -> Option<String> {
        Some(match self {
            Self::Stalled => {
                tr!(
                    "The fit for {name} did not converge: other values may fit as well or better, so there are no intervals.",
                    name
                )
            }
            Self::BadFit(share) => tr!(
                "The model fits {name} badly: the curves account for no more than {share} of the changes. If the counts fall at the end, “To” can leave that out.",
                name,
                share = percent(share.max(0.0))
            ),
            Self::Pattern => tr!(
                "The counts of {name} stay above or below their curves for long stretches. The model misses something, and the intervals are too narrow.",
                name
            ),
            Self::Footing(Footing::Flat) => tr!(
                "{name}: the changes are no larger than the counts' scatter, so the data cannot fix r, K or α. Count from a small start.",
                name
            ),
            Self::Footing(Footing::NoGrowth) => {
                tr!("{name}: no growth is seen, so the data cannot fix r, K or α.", name)
            }
            Self::Footing(Footing::NoCeiling) => tr!(
                "{name}: there is no clear sign of levelling off, so the data cannot fix K or α. Count for longer.",
                name
            ),
            Self::Footing(Footing::Unfixed) => tr!(
                "The data cannot fix some values for {name}: very different ones fit as well. More counts, and each species grown alone, would help.",
                name
            ),
            Self::Footing(Footing::Loose) => tr!("The data fix some values for {name} only loosely.", name),
            Self::Footing(Footing::Firm | Footing::NeverMet) => return None,
        })
    }

    fn is_like(self, other: Self) -> bool {
        self == other || matches!((self, other), (Self::BadFit(_), Self::BadFit(_)))
    }
}

fn misfit(bootstrap: &Bootstrap, fitted: &Fitted, species: usize) -> Option<Fault> {
    let quality = bootstrap.quality(species);
    if fitted.standing.r[species] == Footing::Flat && !quality.has_pattern() {
        None
    } else if quality.explained < WELL_EXPLAINED {
        Some(Fault::BadFit(quality.explained))
    } else if !bootstrap.fit.has_converged() {
        Some(Fault::Stalled)
    } else {
        quality.has_pattern().then_some(Fault::Pattern)
    }
}

fn worst_footing(fitted: &Fitted, species: usize) -> Option<Fault> {
    let (standing, size) = (&fitted.standing, fitted.species.len());
    let effects = standing.alpha[species * size..][..size].iter().filter(|&&each| each != Footing::NeverMet);
    effects.chain([&standing.r[species], &standing.k[species]]).max().copied().map(Fault::Footing)
}

/// Of the species that never meet, where others do or there is only the one pair.
fn strangers(fitted: &Fitted) -> Vec<String> {
    let (names, size) = (&fitted.species, fitted.species.len());
    let pairs =
        (0..size).flat_map(|on| (0..on).map(move |of| [on, of])).filter(|_| fitted.has_mixture || size == 2);
    let sentence = |[on, of]: [usize; 2]| {
        tr!(
            "{other} and {name} share no plot, so the data cannot fix their α.",
            other = quoted(&names[of]),
            name = quoted(&names[on])
        )
    };
    pairs
        .filter(|[on, of]| fitted.standing.alpha[on * size + of] == Footing::NeverMet)
        .map(sentence)
        .collect()
}

fn is_dwarfed(fitted: &Fitted) -> bool {
    let capacities = &fitted.coefficients.k;
    let dwarfs = |k: &f64| *k > 0.0 && capacities.iter().any(|other| other.is_finite() && *other > 30.0 * k);
    fitted.has_mixture && capacities.iter().any(dwarfs)
}

/// One sentence for each kind of fault, with all the species that have it. Marks the fits that are suspect.
pub fn of_all(all: &[Bootstrap], fits: &mut [Fitted], errors: Errors) -> Vec<String> {
    let mut faults: Vec<(Fault, Vec<String>)> = Vec::new();
    for (bootstrap, fitted) in all.iter().zip(fits.iter_mut()) {
        for species in 0..fitted.species.len() {
            let misfit = misfit(bootstrap, fitted, species);
            fitted.is_suspect |= misfit.is_some();
            // Counts that rise and crash are as far from any curve as noise is, but they are not flat.
            let footing = worst_footing(fitted, species).map(|fault| match fault {
                Fault::Footing(Footing::Flat) if misfit.is_some() => Fault::Footing(Footing::Unfixed),
                _ => fault,
            });
            for fault in misfit.into_iter().chain(footing) {
                let name = fitted.names[species].clone();
                match (faults.iter_mut().find(|(other, _)| fault.is_like(*other)), fault) {
                    (Some((Fault::BadFit(most), names)), Fault::BadFit(share)) => {
                        *most = most.max(share);
                        names.push(name);
                    }
                    (Some((_, names)), _) => names.push(name),
                    (None, _) => faults.push((fault, vec![name])),
                }
            }
        }
    }
    let mut warnings =
        Vec::from_iter(faults.iter().filter_map(|(fault, names)| fault.sentence(&listed(names))));
    for sentence in fits.iter().flat_map(strangers) {
        warnings.extend(Some(sentence).filter(|sentence| !warnings.contains(sentence)));
    }
    warnings.extend((errors == Errors::Plain && fits.iter().any(is_dwarfed)).then(|| {
        tr!("One species is far more numerous than another, and rules the fit. Errors as for counts, or in proportion, give each its say.")
    }));
    warnings
}

/// What the replicates show of the differences between jars.
pub fn measured_differences(fits: &[Fitted]) -> Option<String> {
    let has_capacities = |fitted: &&Fitted| fitted.standing.k.iter().all(|footing| footing.has_value());
    let measured = Vec::from_iter(fits.iter().filter(has_capacities).filter_map(|fitted| fitted.measured));
    let in_words = |of: fn(&Spread) -> f64| {
        let typical = |point: fn(&Measured) -> Spread| {
            quantiles(&Vec::from_iter(measured.iter().map(|each| of(&point(each)))), [0.5])[0]
        };
        let share = |share: f64| significant(100.0 * share, if share < 0.1 { 1 } else { 2 });
        match typical(|each| each.lower) < NEGLIGIBLE {
            true => tr!("up to {share}%", share = share(typical(|each| each.upper))),
            false => tr!("about {share}%", share = share(typical(|each| each.median))),
        }
    };
    (!measured.is_empty()).then(|| {
        let (k, r) = (in_words(|spread| spread.k), in_words(|spread| spread.r));
        match measured.len() {
            1 => tr!("Replicate jars differ by {k} in K and {r} in r, and the intervals take that in.", k, r),
            _ => tr!("In the middle one of the fits, replicate jars differ by {k} in K and {r} in r. Each fit's intervals take in its own jars.", k, r),
        }
    })
}

/// `supposed` is how much lone jars may differ, in per cent.
pub fn of_jars(fits: &[Fitted], supposed: f64) -> impl Iterator<Item = String> {
    let lone = Vec::from_iter(fits.iter().flat_map(|fitted| &fitted.lone_jars));
    let range = match supposed > 0.0 {
        true => tr!("The wider ranges suppose that they differ by {supposed}%.", supposed),
        false => tr!("The intervals suppose that they do not."),
    };
    let lone = (!lone.is_empty()).then(|| match fits.iter().any(|fitted| fitted.measured.is_some()) {
        true => tr!("There is only one jar like {which}, so nothing measures how much jars of that kind differ. {range} A second is what would settle it.", which = listed(lone), range),
        false => tr!("With only one jar of a kind, nothing measures how much such jars differ. {range} A second jar of each kind is what would settle it.", range),
    });
    measured_differences(fits).into_iter().chain(lone)
}
