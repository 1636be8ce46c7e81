//! Random webs by the niche model (Williams and Martinez 2000).

use super::{Feeding, Species, Web, unfounded};
use crate::numeric::{random::Stream, statistics::sort_by_rank};

/// A draw is kept if its connectance is within this share of the one asked for, as in the paper.
const NEAR: f64 = 0.03;
const MOST_DRAWS: usize = 400;

/// Each link's consumer and resource. Species are in the order of their niche values.
fn draw(size: usize, connectance: f64, stream: &mut Stream) -> Vec<[usize; 2]> {
    let drawn = Vec::from_iter((0..size).map(|_| stream.uniform()));
    let mut order = Vec::from_iter(0..size);
    sort_by_rank(&mut order, &|species| drawn[species]);
    let values = Vec::from_iter(order.into_iter().map(|species| drawn[species]));
    // A range's share of the niche value is Beta(1, β), whose mean is twice the connectance.
    let beta = 1.0 / (2.0 * connectance) - 1.0;
    let mut links = Vec::new();
    // The lowest species eats nothing, so that there is always a producer.
    for (consumer, &value) in values.iter().enumerate().skip(1) {
        let half = 0.5 * value * (1.0 - libm::pow(1.0 - stream.uniform(), 1.0 / beta));
        let centre = stream.between(half, value);
        let [first, end] =
            [centre - half, centre + half].map(|edge| values.partition_point(|&other| other < edge));
        links.extend((first..end).map(|resource| [consumer, resource]));
    }
    links
}

/// Whether every species is linked to another, and every consumer's food leads down to a producer.
fn is_sound(size: usize, links: &[[usize; 2]]) -> bool {
    let (mut is_linked, mut has_food) = (vec![false; size], vec![false; size]);
    for &[consumer, resource] in links.iter().filter(|[consumer, resource]| consumer != resource) {
        (is_linked[consumer], is_linked[resource], has_food[consumer]) = (true, true, true);
    }
    let eats = links.iter().map(|&[consumer, resource]| Feeding::blank(consumer, resource)).collect();
    let web = Web { species: vec![Species::BLANK; size], eats, competes: Vec::new(), hill: 1.0 };
    !is_linked.contains(&false)
        && links.iter().all(|&[consumer, _]| has_food[consumer])
        && !unfounded(&web).contains(&true)
}

/// The links of a sound web whose connectance is near `connectance`, which must be below 0.5. `None` if none turns up.
pub fn links(size: usize, connectance: f64, seed: u64) -> Option<Vec<[usize; 2]>> {
    let wanted = connectance * (size * size) as f64;
    (0..MOST_DRAWS * (1 + 100 / size)).find_map(|attempt| {
        // Not the streams of the shocks, whose paths have one number.
        let links = draw(size, connectance, &mut Stream::new(seed, &[0, attempt]));
        ((links.len() as f64 - wanted).abs() <= (NEAR * wanted).max(0.5) && is_sound(size, &links))
            .then_some(links)
    })
}
