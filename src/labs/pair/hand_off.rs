//! The pair as other labs take it.

use super::{model::Model, summary::explain};
use crate::{
    Error,
    ecology::matrix::Time,
    numeric::dense::matrix,
    study::hand_off::{Censuses, Exported, Kind},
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
    Ok(Censuses { steps, notices })
}

pub fn kind(model: Model) -> Kind {
    match model.pair.time {
        Time::Discrete => Kind::Discrete,
        Time::Continuous => Kind::Continuous,
    }
}
