//! Webs of which only the links are known: those of files, and those of the niche model.

use super::{
    community::Community,
    params::{Niche, key},
};
use crate::{
    Error,
    ecology::web::{Feeding, Species, body_size, niche},
    import::web::{Links, MOST_LINKS, Meal},
    text::quoted,
};

impl Niche {
    pub fn check(&self) -> Result<(), Error> {
        match self.0 {
            Some((size, connectance, _)) if 1.03 * connectance * (size * size) as f64 > MOST_LINKS as f64 => {
                let most = crate::text::rounded(0.95 * MOST_LINKS as f64 / (size * size) as f64, 2);
                Err(Error::at(
                    key!(niche),
                    tr!(
                        "{size} species would have more than {links} links. Lower the connectance to {most} first.",
                        size,
                        links = MOST_LINKS,
                        most
                    ),
                ))
            }
            _ => Ok(()),
        }
    }

    pub fn links(&self) -> Option<Result<Links, Error>> {
        let (size, connectance, seed) = self.0?;
        let Some(links) = niche::links(size, connectance, seed) else {
            let problem = tr!(
                "no web of {size} species at this connectance turned up in which all are linked and fed. Raise the connectance, or change the size.",
                size
            );
            return Some(Err(Error::at(key!(connectance), problem)));
        };
        let names = (1..=size).map(|species| tr!("sp. {species}", species)).collect();
        Some(Ok(Links {
            names,
            meals: links.into_iter().map(|ends| Meal { ends, rates: [None; 4] }).collect(),
        }))
    }
}

/// Puts the rates that a file gives in place of those from body size.
fn take_own_rates(community: &mut Community, links: &Links) -> Result<(), Error> {
    let mut deaths = vec![None; community.size()];
    for (link, meal) in community.web.eats.iter_mut().zip(&links.meals) {
        let [attack, handling, efficiency, death] = meal.rates;
        link.attack = attack.unwrap_or(link.attack);
        link.handling = handling.unwrap_or(link.handling);
        link.efficiency = efficiency.unwrap_or(link.efficiency);
        let Some(death) = death else { continue };
        if *deaths[link.consumer].get_or_insert(death) != death {
            return Err(Error::at(
                key!(file),
                tr!("{name} is given two death rates.", name = quoted(&links.names[link.consumer])),
            ));
        }
        community.web.species[link.consumer].death = death;
    }
    Ok(())
}

/// The community, which can be drawn even if it has a fault.
pub fn community(links: &Links, hill: f64, mass_ratio: f64) -> (Community, Option<Error>) {
    let ends = Vec::from_iter(links.meals.iter().map(|meal| meal.ends));
    let mut community = Community { names: links.names.clone(), ..Community::empty(hill) };
    let fault = match body_size::web(links.names.len(), &ends, hill, mass_ratio) {
        Ok(web) => {
            community.web = web;
            take_own_rates(&mut community, links).err()
        }
        Err(is_unfounded) => {
            community.web.species = vec![Species::BLANK; community.size()];
            community.web.eats =
                ends.iter().map(|&[consumer, resource]| Feeding::blank(consumer, resource)).collect();
            let names = community.those(&|species| is_unfounded[species]).unwrap_or_default();
            Some(Error::at(
                key!(file),
                tr!(
                    "these live on a loop of eaters with no producer under it, so they have no trophic level and no body size: {names}.",
                    names
                ),
            ))
        }
    };
    (community, fault)
}
