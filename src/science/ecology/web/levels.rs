//! Trophic levels: 1, plus the mean level of a species' foods.

use super::Web;
use crate::numeric::{dense::Matrix, factors::Lu};

/// Marks every species that eats a marked one, directly or along a chain.
fn spread_upwards(web: &Web, marked: &mut [bool]) {
    let mut eaters = vec![Vec::new(); web.size()];
    web.eats.iter().for_each(|link| eaters[link.resource].push(link.consumer));
    let mut waiting = Vec::from_iter((0..web.size()).filter(|&species| marked[species]));
    while let Some(food) = waiting.pop() {
        for &eater in &eaters[food] {
            if !std::mem::replace(&mut marked[eater], true) {
                waiting.push(eater);
            }
        }
    }
}

fn food_counts(web: &Web) -> Vec<usize> {
    let mut counts = vec![0; web.size()];
    web.eats.iter().filter(|link| link.consumer != link.resource).for_each(|link| counts[link.consumer] += 1);
    counts
}

/// Whether each species is in a loop of eaters with no producer under it, or lives on nothing but such a loop.
pub fn unfounded(web: &Web) -> Vec<bool> {
    let mut founded = Vec::from_iter(food_counts(web).iter().map(|&count| count == 0));
    spread_upwards(web, &mut founded);
    founded.iter().map(|is_founded| !is_founded).collect()
}

/// `None` for a species whose food comes in part from such a loop. Cannibalism is left out.
pub fn trophic_levels(web: &Web) -> Vec<Option<f64>> {
    let (size, counts) = (web.size(), food_counts(web));
    let mut is_undefined = unfounded(web);
    spread_upwards(web, &mut is_undefined);
    let mut system = Matrix::identity(size, size);
    for link in web.eats.iter().filter(|link| link.consumer != link.resource && !is_undefined[link.consumer])
    {
        system[(link.consumer, link.resource)] -= 1.0 / counts[link.consumer] as f64;
    }
    let levels = Lu::new(&system).map(|factors| factors.solve(&vec![1.0; size]));
    (0..size).map(|species| Some(levels.as_ref()?[species]).filter(|_| !is_undefined[species])).collect()
}
