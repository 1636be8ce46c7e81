//! What becomes of the community, in words.

use super::{analysis::Analysis, community::Community};
use crate::{
    ecology::web::{Course, Fate, Halt, Shocks},
    report::{Body, Panel},
    text::{quoted, sentences, significant},
};

/// A run has reached its equilibrium when every species is within this share of it.
const REACHED: f64 = 0.05;

fn short(value: f64) -> String {
    significant(value, 3)
}

pub fn halt_in_words(community: &Community, halt: Halt) -> String {
    match halt {
        Halt::BlowsUp(species) => {
            tr!("{name} grows without bound.", name = quoted(&community.names[species]))
        }
        Halt::TooFast(species) => tr!(
            "{name} changes too fast to be followed for so long.",
            name = quoted(&community.names[species])
        ),
    }
}

fn course_in_words(community: &Community, fate: &Fate) -> String {
    match fate.course {
        Course::Halts(halt) => halt_in_words(community, halt),
        _ if fate.persisting() == Some(0) => tr!("Every species dies out."),
        Course::Settles => tr!("The community settles."),
        Course::Cycles(period) => {
            tr!("The community cycles, with a period of {period}.", period = short(period))
        }
        Course::Chaotic => tr!("The community is chaotic."),
        Course::Unsettled => tr!("The community neither settles nor repeats."),
    }
}

/// The course, and who is lost on it.
pub fn headline(community: &Community, fate: &Fate, is_counted: &dyn Fn(usize) -> bool) -> String {
    let has_survivors = fate.persisting().is_some_and(|count| count > 0);
    let lost = community.those(&|species| has_survivors && !fate.persists[species] && is_counted(species));
    sentences([Some(course_in_words(community, fate)), lost.map(|names| tr!("Lost: {names}.", names))])
}

fn own_headline(analysis: &Analysis) -> String {
    // One that was never there is not lost.
    let size = analysis.community.size();
    let was_there = |species: usize| analysis.path.iter().skip(species).step_by(size).any(|&n| n > 0.0);
    headline(&analysis.community, &analysis.fate, &was_there)
}

fn explanation(analysis: &Analysis) -> Option<String> {
    let within = analysis
        .equilibrium()
        .filter(|place| !place.members.is_empty())
        .map(|place| (place.max_real_within(), place.spirals()));
    Some(match (analysis.fate.course, within) {
        (Course::Halts(Halt::BlowsUp(_)), _) => tr!(
            "Nothing holds it back. Give it a K, a death rate or an enemy, or weaken the help that it gets."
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
            tr!("The cycles are neutral: their size is set by the start, and any push changes it for good.")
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
            "Nor do nearby runs part, as they do in chaos. It may mix two rhythms, or need longer than it could be followed for."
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
        let peak = analysis.path.iter().skip(species).step_by(size).fold(0.0, |most: f64, &n| most.max(n));
        let end = analysis.calm_end[species];
        match place.map(|place| place.abundances[species]) {
            Some(target) if target > 0.0 => (end - target).abs() > REACHED * target,
            _ => analysis.fate.persists.get(species) == Some(&false) && end > REACHED * peak,
        }
    };
    let blows_up_later =
        matches!(analysis.fate.course, Course::Halts(Halt::BlowsUp(_))) && analysis.run.halt.is_none();
    (!blows_up_later && (0..size).any(is_far)).then(|| tr!("The run ends before it gets there."))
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
    let is_alike = other.course == analysis.fate.course && other.persists == analysis.fate.persists;
    Some(match is_alike {
        true => tr!("Another start ends at other abundances."),
        false => tr!(
            "Another start ends elsewhere: {ending}",
            ending = headline(&analysis.community, other, &|species| analysis.is_present[species])
        ),
    })
}

pub fn panel(analysis: &Analysis) -> Panel {
    let calm = (analysis.run.story.shocks != Shocks::NONE).then(|| tr!("That is without the shocks."));
    let parts = [
        calm,
        explanation(analysis),
        still_on_its_way(analysis),
        absent_invaders(analysis),
        other_start(analysis),
    ];
    Panel::new("verdict", own_headline(analysis), sentences(parts), Body::Empty)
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
