//! Values for a new species or link, with which something sensible happens at once.

use crate::labs::web::community::{Community, Role};
use crate::{
    ecology::web::{Competition, Feeding, Species},
    text::{Phrase, Readable, rounded},
};

const PRODUCERS: Phrase = Phrase("grass,shrub,clover,moss,algae");
const CONSUMERS: Phrase = Phrase("rabbit,fox,eagle,vole,deer,wolf,owl,snail,frog");
const NUTRIENTS: Phrase = Phrase("nitrogen,phosphorus,silica");
/// A newcomer's rates are shares of this many turns of the run, so that they suit any unit of time.
const TURNS_A_RUN: f64 = 200.0;

/// Two digits, and within what any column takes.
pub fn neat(value: f64) -> f64 {
    rounded(value, 2).clamp(-1e30, 1e30)
}

/// The first name for the role that is still free.
pub fn name(community: &Community, role: Role) -> String {
    let names = match role {
        Role::Producer => PRODUCERS,
        Role::Consumer => CONSUMERS,
        Role::Nutrient => NUTRIENTS,
    }
    .readable();
    // Beside other consumers, a grazer is not what is wanted first.
    let has_consumer =
        role == Role::Consumer && (0..community.size()).any(|species| community.role(species) == role);
    let numbered = (1..).map(|number: usize| tr!("species {species}", species = number));
    let mut all = names.split(',').skip(has_consumer.into()).map(String::from).chain(numbered);
    all.find(|name| community.find(name).is_none()).unwrap_or_default()
}

/// A rate of growth that is usual in this web.
pub fn pace(community: &Community, horizon: f64) -> f64 {
    let rates = community
        .web
        .species
        .iter()
        .map(|species| if species.r > 0.0 { species.r } else { 4.0 * species.death });
    let producers = community.web.species.iter().map(|species| species.r);
    producers.chain(rates).find(|&rate| rate > 0.0).unwrap_or(TURNS_A_RUN / horizon)
}

pub fn species(community: &Community, role: Role, pace: f64) -> Species {
    let plenty =
        community.web.species.iter().map(|species| species.k).find(|k| k.is_finite()).unwrap_or(10.0);
    match role {
        Role::Producer => {
            Species { r: neat(pace), k: neat(plenty), start: neat(0.1 * plenty), ..Species::BLANK }
        }
        Role::Consumer => Species { death: neat(0.2 * pace), start: neat(0.03 * plenty), ..Species::BLANK },
        Role::Nutrient => Species {
            inflow: neat(0.25 * pace * plenty),
            death: neat(0.25 * pace),
            start: neat(plenty),
            ..Species::BLANK
        },
    }
}

/// A link on which a consumer with no other food gains twice its death rate where the food is `usual`, and is far
/// from full. It then holds the food at about 43% of that, short of where one consumer makes one producer cycle.
/// A further food is worth a quarter as much.
pub fn feeding(community: &Community, [consumer, resource]: [usize; 2], usual: f64, pace: f64) -> Feeding {
    let own = community.web.species[consumer];
    let need = if own.death > 0.0 { own.death } else { 0.2 * pace };
    let worth = if community.is_hungry(consumer) { 2.0 } else { 0.5 };
    let efficiency = 0.5;
    let (intake, most) = (worth * need / efficiency, 8.0 * need / efficiency);
    let attack = intake / (1.0 - intake / most) / libm::pow(usual, community.web.hill);
    Feeding { consumer, resource, attack: neat(attack), handling: neat(1.0 / most), efficiency }
}

/// A link by which `of`, at its own K or its `usual` abundance, takes `share` of the other's K.
pub fn competition(community: &Community, [on, of]: [usize; 2], usual: f64, share: f64) -> Competition {
    let [own, other] = [on, of].map(|species| community.web.species[species]);
    Competition {
        on,
        of,
        alpha: neat(share * own.k / if other.feels_neighbours() { other.k } else { usual }),
    }
}
