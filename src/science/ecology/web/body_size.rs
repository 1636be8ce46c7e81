//! Rates for a web of which only the links are known, from body size (Yodzis and Innes 1992; Brose et al. 2006).
//!
//! They are a convention, and no measurement.

use super::{Feeding, Species, Web, trophic_levels, unfounded};

/// The upkeep of an invertebrate of a producer's mass, in units of the producer's growth rate.
const UPKEEP: f64 = 0.314;
/// The most that a consumer can gain, in units of its upkeep.
const MOST_GAIN: f64 = 8.0;
/// The abundance of food at which it gains half of that.
const HALF_FULL: f64 = 0.5;
const EFFICIENCY_ON_PRODUCERS: f64 = 0.45;
const EFFICIENCY_ON_CONSUMERS: f64 = 0.85;

/// The web of `size` species with these links, each a consumer and its resource. A consumer is `mass_ratio`
/// times as heavy as one a trophic level below it.
///
/// # Errors
///
/// Marks the species that live on a loop with no producer under it, and so have no level.
pub fn web(size: usize, links: &[[usize; 2]], hill: f64, mass_ratio: f64) -> Result<Web, Vec<bool>> {
    let eats = links.iter().map(|&[consumer, resource]| Feeding::blank(consumer, resource)).collect();
    let mut web = Web { species: vec![Species::BLANK; size], eats, competes: Vec::new(), hill };
    let levels: Vec<f64> =
        trophic_levels(&web).into_iter().collect::<Option<_>>().ok_or_else(|| unfounded(&web))?;
    let mut foods = vec![0.0; size];
    links.iter().for_each(|&[consumer, _]| foods[consumer] += 1.0);
    for (index, species) in web.species.iter_mut().enumerate() {
        if foods[index] == 0.0 {
            (species.r, species.k) = (1.0, 1.0);
        } else {
            species.death = UPKEEP * libm::pow(mass_ratio, -0.25 * (levels[index] - 1.0));
        }
    }
    let half_full = libm::pow(HALF_FULL, hill);
    for link in &mut web.eats {
        let most = MOST_GAIN * web.species[link.consumer].death;
        link.efficiency =
            if foods[link.resource] == 0.0 { EFFICIENCY_ON_PRODUCERS } else { EFFICIENCY_ON_CONSUMERS };
        link.attack = most / (foods[link.consumer] * link.efficiency * half_full);
        link.handling = link.efficiency / most;
    }
    Ok(web)
}
