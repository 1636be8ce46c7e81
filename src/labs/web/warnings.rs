//! What may make a web, or its run, other than its author thinks.

use super::{
    analysis::Analysis,
    community::Community,
    verdict::{halt_in_words, lost_to_shocks},
};
use crate::ecology::web::{TICKS, unfounded};

/// A cycle needs so many stored points to be drawn in its true shape.
const POINTS_A_CYCLE: f64 = 6.0;

/// Values that have no effect, or an odd one.
pub fn of_web(community: &Community) -> Vec<String> {
    let (web, loops) = (&community.web, unfounded(&community.web));
    let unfeeling = |species: usize| {
        !web.species[species].feels_neighbours()
            && web.competes.iter().any(|link| link.on == species && link.alpha != 0.0)
    };
    let has_k = |species: usize| web.species[species].k.is_finite();
    let is_fed = (0..web.size())
        .any(|species| loops[species] && (web.species[species].r > 0.0 || web.species[species].inflow > 0.0));
    let notices = [
        community.those(&unfeeling).map(|names| tr!("Competition and help act through r and K, so they have no effect on {names}.", names)),
        community
            .those(&|species| has_k(species) && web.species[species].r == 0.0)
            .map(|names| tr!("K acts through r, so it has no effect on {names}. Crowding would limit a consumer.", names)),
        community
            .those(&|species| has_k(species) && web.species[species].r < 0.0)
            .map(|names| tr!("With a negative r, {names} shrinks below K and grows above it.", names)),
        community.those(&|species| web.eats.iter().any(|link| link.consumer == species && link.efficiency > 1.0)).map(|names| {
            tr!("An efficiency above 1 makes more of {names} than it eats, which is right only if the two have different units.", names)
        }),
        community
            .those(&|species| loops[species] && !is_fed)
            .map(|names| tr!("These live on a loop of eaters with no producer under it, and have no trophic level: {names}.", names)),
    ];
    notices.into_iter().flatten().collect()
}

pub fn all(analysis: &Analysis) -> Vec<String> {
    let (run, story) = (&analysis.run, &analysis.run.story);
    let beyond = story.events.len() - story.events_by(TICKS);
    let is_blurred = analysis.fate.period().is_some_and(|period| period < POINTS_A_CYCLE * story.time(1));
    let of_run = [
        run.halt.map(|halt| tr!("The run stops after time {time}: {reason}", time = story.time(run.tick), reason = halt_in_words(&analysis.community.names, halt))),
        (beyond > 0).then(|| tr!("Events after time {horizon}, where the run ends, have no effect.", horizon = story.horizon)),
        lost_to_shocks(analysis),
        run.is_coarse.then(|| tr!("The run is so long that its shocks come in fewer, larger kicks than its fastest species needs. Shorten it before trusting the simulated values.")),
        is_blurred.then(|| tr!("The cycles are too short for the run's {points} stored points to show their shape. The means and extremes do not depend on those.", points = TICKS)),
    ];
    of_web(&analysis.community).into_iter().chain(of_run.into_iter().flatten()).collect()
}
