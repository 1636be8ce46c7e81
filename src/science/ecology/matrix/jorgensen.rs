//! The variance of eigenvalues (Jorgensen, Rossignol, Puccia, Levins and Rossignol 2000, Ecology
//! 81: 2928–2931).
//!
//! Both indices square λ itself, not its modulus, so both can be negative.

use super::Entries;
use crate::numeric::{
    dense::Matrix,
    square,
    statistics::{mean, variance},
};

/// An index as the sum of what self-effects and interactions contribute.
#[derive(Clone, Copy, Debug)]
pub struct Split {
    pub intraspecific: f64,
    pub interspecific: f64,
}

impl Split {
    pub fn total(self) -> f64 {
        self.intraspecific + self.interspecific
    }

    /// Whether the parts cancel, to within rounding error.
    pub fn is_zero(self) -> bool {
        self.total().abs() <= 1e-12 * self.intraspecific.abs()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Interaction {
    Competition,
    Predation,
    Mutualism,
    /// Only one of the two affects the other.
    OneWay,
    None,
}

/// Two species whose four entries are all known.
#[derive(Clone, Copy, Debug)]
pub struct KnownPair {
    pub species: [usize; 2],
    pub interaction: Interaction,
    /// The variance of the pair's own two eigenvalues: (aᵢᵢ − aⱼⱼ)²/4 + aᵢⱼ aⱼᵢ.
    pub variance: Split,
}

pub fn known_pairs(a: &Entries) -> Vec<KnownPair> {
    let pair = |(i, j): (usize, usize)| {
        let effects = [a.get(i, j)?, a.get(j, i)?];
        let variance = Split {
            intraspecific: square(a.get(i, i)? - a.get(j, j)?) / 4.0,
            interspecific: effects[0] * effects[1],
        };
        let signs = [-1.0, 1.0].map(|sign| effects.iter().filter(|&&effect| effect * sign > 0.0).count());
        let interaction = match signs {
            [2, _] => Interaction::Competition,
            [1, 1] => Interaction::Predation,
            [_, 2] => Interaction::Mutualism,
            [0, 0] => Interaction::None,
            _ => Interaction::OneWay,
        };
        Some(KnownPair { species: [i, j], interaction, variance })
    };
    (0..a.size()).flat_map(|i| (0..i).map(move |j| (i, j))).filter_map(pair).collect()
}

/// EPV, the expected pairwise variance (Eq. 15), over the pairs that are known.
pub fn epv(pairs: &[KnownPair]) -> Split {
    let part = |of: fn(&Split) -> f64| mean(&Vec::from_iter(pairs.iter().map(|pair| of(&pair.variance))));
    Split {
        intraspecific: part(|split| split.intraspecific),
        interspecific: part(|split| split.interspecific),
    }
}

/// The standard error of EPV from `sampled` of `all` pairs, drawn at random without replacement,
/// as a function of `sampled`. The spread comes from `pairs`.
pub fn pair_sampling_error(pairs: &[KnownPair], all: usize) -> impl Fn(usize) -> f64 + use<> {
    let spread = variance(&Vec::from_iter(pairs.iter().map(|pair| pair.variance.total())));
    move |sampled| {
        if sampled == all {
            0.0
        } else {
            (spread / sampled as f64 * (1.0 - sampled as f64 / all as f64)).sqrt()
        }
    }
}

/// The variance of EPV over samples of species, by leaving out each of `species` in turn.
fn jackknife_variance(pairs: &[KnownPair], species: &[usize]) -> f64 {
    let without = |left_out: &usize| {
        let others = pairs.iter().filter(|pair| !pair.species.contains(left_out));
        mean(&Vec::from_iter(others.map(|pair| pair.variance.total())))
    };
    let count = species.len() as f64;
    variance(&Vec::from_iter(species.iter().map(without))) * square(count - 1.0) / count
}

/// The standard error of the EPV of `a`, if its unknown cells are missing at random.
///
/// An unknown self-effect takes all of its species' pairs at once. So there are two stages: a
/// sample of the species, and a sample of the pairs among those.
pub fn epv_standard_error(a: &Entries, pairs: &[KnownPair]) -> f64 {
    let species = Vec::from_iter((0..a.size()).filter(|&i| a.get(i, i).is_some()));
    let possible = species.len() * species.len().saturating_sub(1) / 2;
    let among_species = pair_sampling_error(pairs, possible)(pairs.len());
    if species.len() == a.size() {
        return among_species;
    }
    let share = species.len() as f64 / a.size() as f64;
    ((1.0 - share) * jackknife_variance(pairs, &species) + share * square(among_species)).sqrt()
}

/// The sums from which both indices follow, for a set of species that can change one at a time.
#[derive(Clone, Copy, Debug, Default)]
pub struct Sums {
    count: f64,
    /// Of the self-effects' distances from the first species' own, and of their squares.
    own: [f64; 2],
    products: f64,
}

impl Sums {
    pub fn of_all(a: &Matrix) -> Self {
        (0..a.nrows()).fold(Self::default(), |sums, species| sums.changed(a, species, 0..species, 1.0))
    }

    /// With `species` added to (`sign` 1) or taken from (−1) the company of `others`.
    pub fn changed(self, a: &Matrix, species: usize, others: impl Iterator<Item = usize>, sign: f64) -> Self {
        let own = a[(species, species)] - a[(0, 0)];
        let products: f64 = others.map(|other| a[(species, other)] * a[(other, species)]).sum();
        Self {
            count: self.count + sign,
            own: [self.own[0] + sign * own, self.own[1] + sign * own * own],
            products: self.products + sign * products,
        }
    }

    /// Levins's var(λ) = var(aᵢᵢ) + (n − 1) mean(aᵢⱼ aⱼᵢ), Eq. 23. Variances divide by n.
    pub fn eigenvalue_variance(self) -> Split {
        let n = self.count;
        Split {
            intraspecific: self.own[1] / n - square(self.own[0] / n),
            interspecific: 2.0 * self.products / n,
        }
    }

    pub fn epv(self) -> f64 {
        let Split { intraspecific, interspecific } = self.eigenvalue_variance();
        (intraspecific * self.count / 2.0 + interspecific) / (self.count - 1.0)
    }
}
