//! What a press does, in sentences and as a table.

use super::pressed::{Look, MOST_SIMULATED, Pressed};
use crate::{
    Table,
    ecology::matrix::signs::MOST_WEIGHED,
    report::{Body, Panel},
    text::{listed, quoted, sentences, significant},
};

/// Shares of fewer stable draws than this may be 10 points out, or more.
const FEW_STABLE: usize = 100;

/// Why the draws give no shares, or only rough ones.
pub fn scarcity(pressed: &Pressed) -> Option<String> {
    let (stable, draws) = (pressed.tally.stable, pressed.tally.draws);
    if !pressed.reading.is_small() {
        Some(tr!("Random draws and the feasibility domain take up to {most} species.", most = MOST_SIMULATED))
    } else if pressed.reading.is_always_singular {
        Some(tr!(
            "No draw is stable: every matrix with these zeros is singular. Some species may lack a limit of its own."
        ))
    } else if pressed.shares_left > 0 || stable >= FEW_STABLE {
        None
    } else if stable == 0 {
        Some(tr!(
            "None of {draws} random matrices with these signs is stable, so there are no shares to give. More draws may find some.",
            draws
        ))
    } else {
        Some(tr!(
            "Only {stable} of {draws} random matrices with these signs are stable, so their shares are rough.",
            stable,
            draws
        ))
    }
}

/// The species other than the pressed one of which `holds`, if there are any.
fn others(pressed: &Pressed, of: usize, holds: &dyn Fn(usize) -> bool) -> Option<String> {
    let found = (0..pressed.size()).filter(|&on| on != of && holds(on));
    let names = Vec::from_iter(found.map(|on| &pressed.reading.names[on]));
    (!names.is_empty()).then(|| listed(names))
}

/// Who gains, and who surprises.
pub fn outcome(pressed: &Pressed, look: &Look) -> String {
    let of = look.species(&pressed.reading.names);
    let name = &quoted(&pressed.reading.names[of]);
    let gains = |on: usize| pressed.response(on, of).is_some_and(|response| look.signed(response) > 0.0);
    let winners = others(pressed, of, &gains);
    sentences([
        Some(match winners {
            Some(which) => tr!("These gain: {which}.", which),
            None => tr!("No other species gains."),
        }),
        others(pressed, of, &|on| pressed.is_opposite(on, of))
            .map(|which| tr!("The opposite of the direct effect happens to {which}.", which)),
        pressed.is_opposite(of, of).then(|| match look.is_removal() {
            true => tr!("{name} itself rises, though it is being removed.", name),
            false => tr!("{name} itself falls, though it is being added.", name),
        }),
        pressed.reading.has_only_signs.then(|| {
            tr!("That takes every link to be equally strong. If you know only signs, go by the random draws.")
        }),
    ])
}

pub fn title(pressed: &Pressed, look: &Look) -> String {
    let name = quoted(&pressed.reading.names[look.species(&pressed.reading.names)]);
    if look.is_removal() { tr!("Keep removing {name}", name) } else { tr!("Keep adding {name}", name) }
}

/// The share of the stable draws in which a species gains, in per cent. `None` if it cannot respond at all.
pub fn gains(pressed: &Pressed, look: &Look, on: usize, of: usize) -> Option<f64> {
    let shares = pressed.shares(on, of).filter(|[up, down]| up + down > 0.0)?;
    Some(100.0 * shares[usize::from(look.is_removal())])
}

pub fn table(pressed: &Pressed, look: &Look) -> Panel {
    let (of, all) = (look.species(&pressed.reading.names), 0..pressed.size());
    let direct = |on: usize| match look.signed(pressed.direct(on, of)) {
        _ if on == of => tr!("Pressed"),
        effect if effect > 0.0 => tr!("Gain"),
        effect if effect < 0.0 => tr!("Loss"),
        _ => tr!("None"),
    };
    let direct = |on: usize| match pressed.is_opposite(on, of) {
        true => tr!("{effect}, reversed", effect = direct(on)),
        false => direct(on),
    };
    let share =
        |on: usize| gains(pressed, look, on, of).map_or("–".into(), |share| significant(share, 3) + "%");
    let table = Table::default()
        .text(&tr!("Species"), pressed.reading.names.clone())
        .text(&tr!("Direct"), Vec::from_iter(all.clone().map(direct)))
        .number(
            &tr!("Response"),
            Vec::from_iter(all.clone().map(|on| Some(look.signed(pressed.response(on, of)?)))),
        )
        .text(&tr!("Gains"), Vec::from_iter(all.clone().map(share)))
        .number(&tr!("Weight"), Vec::from_iter(all.map(|on| pressed.weight(on, of))));
    let caption = sentences([
        Some(tr!("A response is the change in equilibrium for each unit of the press, while that is small.")),
        Some(tr!("“Gains” is the share of stable matrices with these signs in which it rises.")),
        Some(match pressed.size() <= MOST_WEIGHED {
            true => {
                tr!("Dambacher's weight is 1 if all feedback cycles agree on its sign, and 0 if they cancel.")
            }
            false => tr!("Dambacher's weights take up to {most} species.", most = MOST_WEIGHED),
        }),
    ]);
    Panel::new(
        "press",
        tr!("{press}: each species", press = title(pressed, look)),
        caption,
        Body::Table(table),
    )
}
