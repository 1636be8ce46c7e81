//! What becomes of the community, in words.

use super::{analysis::Analysis, community::Community};
use crate::{
    ecology::web::{Course, Fate, Halt, Run, Shocks, Story},
    report::{Body, Panel},
    text::{quoted, sentences, significant},
};

/// A run has reached its equilibrium when every species is within this share of it.
const REACHED: f64 = 0.05;
/// One that is lost has gone when it is below this share of its peak.
const GONE: f64 = 0.01;

/// So many lost species are named in a headline. The table of species has them all.
const MOST_NAMED: usize = 4;

fn short(value: f64) -> String {
    significant(value, 3)
}

pub fn halt_in_words(names: &[String], halt: Halt) -> String {
    match halt {
        Halt::BlowsUp(species) => {
            tr!("{name} grows without bound.", name = quoted(&names[species]))
        }
        Halt::TooFast(species) => {
            tr!("{name} changes too fast to be followed for so long.", name = quoted(&names[species]))
        }
    }
}

fn course_in_words(community: &Community, fate: &Fate) -> String {
    match fate.course {
        Course::Halts(halt) => halt_in_words(&community.names, halt),
        _ if fate.persisting() == Some(0) => tr!("Every species dies out."),
        Course::Settles => tr!("The community settles."),
        Course::Cycles(period) => {
            tr!("The community cycles, with a period of {period}.", period = short(period))
        }
        Course::Chaotic => tr!("The community is chaotic."),
        Course::Widens => tr!("The species take turns, in ever wider swings."),
        Course::Unsettled => tr!("The community keeps changing."),
    }
}

/// The course, and who is lost on it.
pub fn headline(community: &Community, fate: &Fate, is_counted: &dyn Fn(usize) -> bool) -> String {
    let has_survivors = fate.persisting().is_some_and(|count| count > 0);
    let is_lost = |species: usize| has_survivors && !fate.persists[species] && is_counted(species);
    let lost = match (0..community.size()).filter(|&species| is_lost(species)).count() {
        ..=MOST_NAMED => community.those(&is_lost).map(|names| tr!("Lost: {names}.", names)),
        count => Some(tr!("Lost: {count} of its {size} species.", count, size = community.size())),
    };
    sentences([Some(course_in_words(community, fate)), lost])
}

fn own_headline(analysis: &Analysis) -> String {
    // One that was never there is not lost.
    let size = analysis.community.size();
    let was_there = |species: usize| analysis.run.path.iter().skip(species).step_by(size).any(|&n| n > 0.0);
    match (0..size).any(was_there) {
        true => headline(&analysis.community, &analysis.fate, &was_there),
        false => tr!("Nothing is there at the start."),
    }
}

/// The greatest invasion rate among the species that are there and being lost.
fn slowest_loss(analysis: &Analysis) -> f64 {
    let is_leaving = |species: &usize| analysis.is_present[*species] && !analysis.fate.persists[*species];
    let rates = analysis.equilibrium().into_iter().flat_map(|place| {
        (0..place.invasion.len()).filter(is_leaving).map(|species| place.invasion[species])
    });
    rates.fold(f64::NEG_INFINITY, f64::max)
}

fn explanation(analysis: &Analysis) -> Option<String> {
    let within = analysis
        .equilibrium()
        .filter(|place| !place.members.is_empty())
        .map(|place| (place.max_real_within(), place.spirals()));
    Some(match (analysis.fate.course, within) {
        (Course::Halts(Halt::BlowsUp(_)), _) => tr!(
            "Nothing limits it when it is common. A K or crowding would, unless the help that it gets is stronger still."
        ),
        (Course::Halts(Halt::TooFast(_)), _) => {
            tr!("Shorten the run, or bring its rates nearer to the others'.")
        }
        (Course::Settles, None) => return None,
        (Course::Settles, Some((0.0, _))) => {
            tr!("Its equilibrium is neutral: after a push, it need not come back.")
        }
        (Course::Settles, Some((0.0.., _))) => {
            tr!("It starts exactly on an unstable equilibrium, which the least push would make it leave.")
        }
        (Course::Settles, Some((rate, _))) if slowest_loss(analysis) > rate => {
            let rate = slowest_loss(analysis);
            match rate < 0.0 {
                true => tr!(
                    "What is left of the lost halves every {time} units of time.",
                    time = short(std::f64::consts::LN_2 / -rate)
                ),
                false => tr!("It is exactly on a threshold, so the loss gets ever slower."),
            }
        }
        (Course::Settles, Some((rate, spirals))) => {
            let time = short(std::f64::consts::LN_2 / -rate);
            match spirals {
                true => tr!(
                    "After a small push it swings back, and the swings halve every {time} units of time.",
                    time
                ),
                false => tr!(
                    "After a small push it comes back, and the gap halves every {time} units of time.",
                    time
                ),
            }
        }
        (Course::Cycles(_), Some((0.0, _))) => {
            tr!(
                "Its equilibrium is neutral, and neither draws the cycles in nor drives them out. Their size depends on the start."
            )
        }
        (Course::Cycles(_), Some((0.0.., _))) => tr!("Its equilibrium is unstable, so it cannot rest there."),
        (Course::Cycles(_) | Course::Chaotic, None) => tr!("No equilibrium of these species was found."),
        (Course::Cycles(_), Some(_)) => {
            tr!("It has a stable equilibrium too, but this run does not reach it.")
        }
        (Course::Chaotic, Some(_)) => {
            let time = significant(std::f64::consts::LN_2 / analysis.fate.lyapunov?, 2);
            tr!(
                "It never repeats, and a small difference between two runs doubles about every {time} units of time.",
                time
            )
        }
        (Course::Unsettled, _) => tr!(
            "For as long as it could be followed, it neither settled nor repeated. That was too short to tell weak chaos from two mixed rhythms, or from a slow approach."
        ),
        (Course::Widens, _) => tr!(
            "Each trough is longer and deeper than the last. The equations let a species come back from any, but a real one would be lost."
        ),
    })
}

/// Says so if the run ends well short of where it is heading.
fn still_on_its_way(analysis: &Analysis) -> Option<String> {
    let (size, place) = (
        analysis.community.size(),
        analysis.equilibrium().filter(|_| analysis.fate.course == Course::Settles),
    );
    let is_far = |species: usize| {
        let peak =
            analysis.run.path.iter().skip(species).step_by(size).fold(0.0, |most: f64, &n| most.max(n));
        let end = analysis.calm_end[species];
        match place.map(|place| place.abundances[species]) {
            Some(target) if target > 0.0 => (end - target).abs() > REACHED * target,
            _ => analysis.fate.persists.get(species) == Some(&false) && end > GONE * peak,
        }
    };
    let blows_up_later =
        matches!(analysis.fate.course, Course::Halts(Halt::BlowsUp(_))) && analysis.run.halt.is_none();
    (blows_up_later || (0..size).any(is_far)).then(|| tr!("The run ends before it gets there."))
}

fn absent_invaders(analysis: &Analysis) -> Option<String> {
    let place = analysis.equilibrium().filter(|_| analysis.fate.course == Course::Settles)?;
    let names = analysis
        .community
        .those(&|species| !analysis.is_present[species] && place.invasion[species] > 0.0)?;
    Some(tr!("Absent, but able to invade: {names}.", names))
}

fn other_start(analysis: &Analysis) -> Option<String> {
    let (_, other) = analysis.other.as_ref()?;
    let (community, own) = (&analysis.community, &analysis.fate);
    let lost =
        community.those(&|species| other.persists.get(species) == Some(&false) && own.persists[species]);
    let kept =
        community.those(&|species| other.persists.get(species) == Some(&true) && !own.persists[species]);
    Some(match (other.course, lost, kept) {
        (Course::Halts(_), ..) => tr!("This depends on the start: from another, growth has no bound."),
        (_, Some(lost), Some(kept)) => {
            tr!("This depends on the start: another keeps {kept} and loses {lost}.", kept, lost)
        }
        (_, Some(lost), None) => tr!("This depends on the start: another also loses {lost}.", lost),
        (_, None, Some(kept)) => tr!("This depends on the start: another keeps {kept}.", kept),
        (Course::Settles, ..) if own.course == Course::Settles => {
            tr!("This depends on the start: another settles at other abundances.")
        }
        (Course::Settles, ..) => tr!("This depends on the start: another settles."),
        _ => tr!("This depends on the start: another never settles."),
    })
}

/// Names the species that persist without shocks, but have all but gone from the run with them.
pub fn lost_to_shocks(analysis: &Analysis) -> Option<String> {
    let (calm, shocked) = (
        analysis.fate.late.as_ref()?,
        analysis.late().filter(|_| analysis.run.story.shocks != Shocks::NONE)?,
    );
    let (end, means) = (analysis.run.flow.abundances(), shocked.means());
    let is_lost = |species: usize| {
        let least = analysis
            .equilibrium()
            .filter(|_| analysis.fate.course == Course::Settles)
            .map_or(calm.extremes(species)[0], |place| place.abundances[species]);
        let has_inflow = analysis.community.web.species[species].inflow > 0.0;
        analysis.fate.persists[species]
            && !has_inflow
            && end[species].min(means[species]) <= 1e-6 * least.min(analysis.calm_end[species])
    };
    Some(tr!(
        "The shocks have driven out {names}, which linear theory cannot foresee.",
        names = analysis.community.those(&is_lost)?
    ))
}

pub fn panel(analysis: &Analysis) -> Panel {
    let lost = lost_to_shocks(analysis);
    let calm = (analysis.run.story.shocks != Shocks::NONE).then(|| tr!("That is without the shocks."));
    let reason = if lost.is_some() { lost } else { explanation(analysis) };
    let parts = [calm, reason, still_on_its_way(analysis), absent_invaders(analysis), other_start(analysis)];
    Panel::new("verdict", own_headline(analysis), sentences(parts), Body::Empty)
}

/// Says so if `story`, taken up from `state` at `tick`, ends otherwise than it does from its own start.
pub fn after_edit(community: &Community, story: &Story, tick: usize, state: &[f64]) -> Option<String> {
    let (calm, effort) = (story.without_shocks(), story.brief_effort(false));
    let (own, _) = Run::rough(calm.clone()).fate(effort);
    let (edited, _) = Run::resumed(calm, tick, state, story.events_by(tick)).finished().fate(effort);
    let ending = headline(community, &edited, &|species| state[species] > 0.0);
    own.differs_from(&edited).then(|| tr!("The verdict is for this web from its start, as Restart shows it. The run on screen was edited under way, and ends otherwise. {ending}", ending))
}

/// What a reader of the bare numbers would otherwise miss.
pub fn notices(analysis: &Analysis) -> Vec<String> {
    let is_plain = analysis.fate.course == Course::Settles
        && analysis.fate.persisting() == Some(analysis.community.size());
    let headline = (!is_plain).then(|| own_headline(analysis));
    [headline, still_on_its_way(analysis), absent_invaders(analysis), other_start(analysis)]
        .into_iter()
        .flatten()
        .collect()
}
