//! A web as other labs take it.

use super::{source::Setting, verdict::halt_in_words};
use crate::{
    Error,
    ecology::web::{Course, Run, Shocks, TICKS},
    study::hand_off::{Censuses, Exported},
};

/// The Jacobian of the species that persist.
pub fn community(setting: Setting) -> Result<Exported, Error> {
    let (community, story) = setting.whole(None)?;
    let (fate, _) = Run::new(story.without_shocks()).finished().fate(story.effort());
    let place = fate.equilibrium.filter(|place| place.members.len() > 1);
    let place =
        place.ok_or_else(|| Error::new(tr!("This web has no equilibrium of two species or more.")))?;
    let left_out = community.those(&|species| !place.members.contains(&species));
    let notices = [
        (story.shocks == Shocks::NONE)
            .then(|| tr!("The web has no shocks, so any variance here is from this lab's own.")),
        left_out.map(|names| tr!("Left out, since they are not there at the equilibrium: {names}.", names)),
        (fate.course != Course::Settles)
            .then(|| tr!("The web's run does not settle. This matrix holds only near its equilibrium.")),
    ];
    Ok(Exported {
        matrix: place.community_matrix(),
        names: place.members.iter().map(|&species| community.names[species].clone()).collect(),
        abundances: place.members.iter().map(|&species| place.abundances[species]).collect(),
        shocks: (story.shocks != Shocks::NONE).then(|| (place.shock_covariance(&story.shocks), 0.0)),
        notices: notices.into_iter().flatten().collect(),
    })
}

/// Up to `count` evenly spaced censuses, over the whole run.
pub fn censuses(setting: Setting, count: usize) -> Result<Censuses, Error> {
    let (community, story) = setting.whole(None)?;
    let run = Run::new(story.clone()).finished();
    let stride = (TICKS / count.max(1)).max(1);
    let ticks = Vec::from_iter((stride..=run.tick).step_by(stride).take(count));
    let size = community.size();
    let notices = [
        run.halt.map(|halt| halt_in_words(&community.names, halt)),
        (count > TICKS).then(|| tr!("A web's run has only {most} censuses.", most = TICKS)),
    ];
    Ok(Censuses {
        steps: ticks.iter().map(|tick| run.path[tick * size..][..size].to_vec()).collect(),
        times: ticks.iter().map(|&tick| story.time(tick)).collect(),
        events: story.events[..story.events_by(TICKS)]
            .iter()
            .map(|event| event.time)
            .filter(|&time| time > 0.0)
            .collect(),
        names: community.names,
        notices: notices.into_iter().flatten().collect(),
    })
}
