//! The carrying capacities under which all competitors have a positive equilibrium, α⁻¹K > 0
//! (Saavedra et al. 2017, Ecological Monographs 87: 470–486).

use crate::numeric::{
    balance::Balanced,
    dense::{Matrix, matrix},
    orthant::{Orthant, log_mean},
    random::Stream,
    statistics::{dot, variance},
};

fn inverse(alpha: &Matrix) -> Option<Matrix> {
    Balanced::new(alpha).divide(&matrix(alpha.nrows(), &|i, j| f64::from(i == j)))
}

/// The logarithm of one estimate of the domain's size. `None` if α is singular, or nearly so.
pub fn estimate(alpha: &Matrix, draws: usize, stream: &mut Stream) -> Option<f64> {
    Some(Orthant::new(&inverse(alpha)?)?.log_chance(draws, stream)).filter(|log| log.is_finite())
}

/// The share of all directions of K that lie in the domain.
#[derive(Clone, Copy, Debug)]
pub struct Size {
    /// Its natural logarithm, since with many species it can be too small for a number.
    pub log: f64,
    /// Its standard error, as a share of it.
    pub relative_error: f64,
}

impl Size {
    /// From several independent [`estimate`]s.
    pub fn of(estimates: &[f64]) -> Self {
        let log = log_mean(estimates);
        let ratios = Vec::from_iter(estimates.iter().map(|each| libm::exp(each - log)));
        Self { log, relative_error: (variance(&ratios) / ratios.len() as f64).sqrt() }
    }
}

/// For three species, the corners of the domain among the positive K, each as shares that add up to 1.
/// `None` if α is singular.
pub fn corners(alpha: &Matrix) -> Option<Vec<[f64; 3]>> {
    let inverse = inverse(alpha)?;
    let mut corners = vec![[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]];
    // Each species cuts off the part where it would not be positive (Sutherland and Hodgman 1974).
    for species in 0..3 {
        let abundance = |k: &[f64; 3]| dot(&[0, 1, 2].map(|j| inverse[(species, j)]), k);
        let mut kept = Vec::new();
        for (from, to) in corners.iter().zip(corners.iter().cycle().skip(1)) {
            let (here, there) = (abundance(from), abundance(to));
            kept.extend((here >= 0.0).then_some(*from));
            let crossing = [0, 1, 2].map(|i| from[i] + here / (here - there) * (to[i] - from[i]));
            kept.extend((here * there < 0.0).then_some(crossing));
        }
        corners = kept;
    }
    Some(corners)
}
