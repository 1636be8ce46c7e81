//! The pair as other labs take it.

use super::{model::Model, summary::explain};
use crate::{
    Error,
    ecology::{
        matrix::Time,
        pair::{Entry, Noise, Pair},
    },
    numeric::dense::matrix,
    scenario::link,
    study::hand_off::{Censuses, Exported, Kind},
    text::{exact, rounded},
};

fn lost_weights(model: &Model) -> Option<String> {
    let [w1, w2] = model.weights;
    (model.weights != [1.0; 2]).then(|| {
        tr!(
            "The weights w₁ = {w1} and w₂ = {w2} have no effect here: the total is the plain sum N₁ + N₂.",
            w1,
            w2
        )
    })
}

pub fn community(model: Model) -> Result<Exported, Error> {
    let Model { pair, noise, .. } = model;
    let n = pair
        .equilibrium()
        .ok_or_else(|| Error::new(tr!("These two species have no equilibrium together.")))?;
    let (jacobian, fate) = (pair.jacobian(n), model.fate());
    let extinctions = fate.extinct_at.into_iter().zip(1_usize..).filter_map(|(step, species)| {
        Some(tr!(
            "In the other lab's run, species {species} died out at step {step}. This matrix holds only near the equilibrium, and cannot show that.",
            species,
            step = step?
        ))
    });
    Ok(Exported {
        names: Vec::new(),
        matrix: matrix(2, &|i, j| jacobian[(i, j)]),
        abundances: n.into(),
        shocks: Some((matrix(2, &|i, j| noise.covariance(&pair, n)[(i, j)]), noise.colour)),
        notices: extinctions.chain(lost_weights(&model)).collect(),
    })
}

pub fn censuses(model: Model, steps: usize) -> Result<Censuses, Error> {
    let mut run = model.run();
    let steps = (0..steps).map(|_| run.step().into()).collect();
    let mut notices = explain(&model, &run.fate());
    notices.extend(lost_weights(&model));
    let apart = model.pair.step_length();
    notices.extend((apart != 1.0).then(|| tr!("The censuses are {apart} units of time apart.", apart)));
    Ok(Censuses::new(steps, notices))
}

/// The button that opens two competitors as a food web: its label and its link.
pub fn as_web(pair: &Pair, start: [f64; 2], more: &[(&str, String)]) -> (String, String) {
    let names = [1_usize, 2].map(|species| tr!("species {species}", species));
    let row = |i: usize| {
        link::join_list(&[names[i].clone(), exact(pair.r[i]), exact(pair.k[i]), exact(rounded(start[i], 6))])
    };
    let rival = |i: usize| link::join_list(&[names[i].clone(), names[1 - i].clone(), exact(pair.alpha[i])]);
    let species = format!("name,r,k,start;{};{}", row(0), row(1));
    let competes = format!("on,of,alpha;{};{}", rival(0), rival(1));
    let mut keys = vec![("lab", "web"), ("species", &species), ("competes", &competes)];
    keys.extend(more.iter().map(|(key, value)| (*key, value.as_str())));
    let label = match pair.time {
        Time::Continuous => tr!("Open as a food web"),
        Time::Discrete => tr!("Open as a food web, in continuous time"),
    };
    (label, link::encode(&keys))
}

/// The same, with the shocks if a web can have them.
pub fn shocked_web(model: &Model) -> (String, String) {
    let Noise { variance, correlation, entry, .. } = model.noise;
    let shocks = [
        ("var", exact(variance)),
        ("rho", exact(correlation)),
        ("noise", "n".into()),
        ("seed", model.seed.to_string()),
    ];
    let is_kept = entry == Entry::Abundance && variance > 0.0;
    as_web(&model.pair, model.run().abundances(), if is_kept { &shocks } else { &[] })
}

pub fn kind(model: Model) -> Kind {
    match model.pair.time {
        Time::Discrete => Kind::Discrete,
        Time::Continuous => Kind::Continuous,
    }
}
