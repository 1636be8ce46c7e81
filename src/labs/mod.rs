//! The labs, and the machinery that takes one from a link to its results.

mod blocks;
mod coexistence;
mod data;
mod declaration;
mod diversity;
mod figures;
mod halves;
mod idle;
mod matrix;
mod pair;
mod series;
mod single;
mod study;
mod task;
mod workbench;

pub use data::Data;
pub use declaration::Lab;
pub use study::{LONGEST_RUN_SECONDS, Study, Ticket};
pub use task::{Animation, Task};
pub use workbench::Workbench;

use crate::{
    Error,
    scenario::{Scenario, VERSION, link},
    text::quoted,
};

/// Every lab, in the order of the navigation. A link that names none gets the first.
pub static LABS: &[&Lab] = &[&pair::LAB, &diversity::LAB, &coexistence::LAB, &matrix::LAB, &series::LAB];

pub fn lab_of(scenario: &Scenario) -> &'static Lab {
    LABS.iter().find(|lab| lab.id == scenario.lab()).unwrap_or(&LABS[0])
}

/// Reads `link` as far as it can: each value that cannot be used keeps its default and is reported.
pub fn read_gently(link: &str) -> (Scenario, Vec<Error>) {
    let (scenario, errors) = parse(link);
    (matrix::with_implied_kind(scenario), errors)
}

fn parse(link: &str) -> (Scenario, Vec<Error>) {
    let mut errors = Vec::new();
    let pairs = link::decode(link).map_err(|error| errors.push(error)).unwrap_or_default();
    let wanted = pairs.iter().find(|(key, _)| key == "lab").map_or(LABS[0].id, |(_, id)| id.trim());
    let lab = LABS.iter().find(|lab| lab.id == wanted).unwrap_or_else(|| {
        let known = LABS.iter().map(|lab| lab.id).collect::<Vec<_>>().join(", ");
        errors.push(Error::at("lab", tr!("{given} is not one of: {known}.", given = quoted(wanted), known)));
        &LABS[0]
    });
    let mut scenario = Scenario::new(lab.id, lab.params);
    // No lab has this many keys, so whatever lies beyond has already drawn an error.
    for (index, (key, value)) in pairs.iter().enumerate().take(200) {
        let outcome = match key.as_str() {
            _ if pairs[..index].iter().any(|(earlier, _)| earlier == key) => {
                Err(Error::at(&crate::text::shortened(key, 40), tr!("this key is given twice.")))
            }
            "v" if value != VERSION => {
                let problem =
                    tr!("this EcoStab reads links of version 1, not {given}.", given = quoted(value));
                Err(Error::at("v", problem))
            }
            "v" | "lab" => Ok(()),
            _ => scenario.set(key, value),
        };
        errors.extend(outcome.err());
    }
    while let Err(error) = (lab.check)(&scenario) {
        // Each pass drops a key or all of them, and the defaults pass the check.
        scenario = match error.key().filter(|key| scenario.is_set(key)) {
            Some(key) => scenario.with(&[(key, "")]),
            None => Scenario::new(lab.id, lab.params),
        };
        errors.push(error);
    }
    (scenario, errors)
}

/// Reads `link`, and refuses it at the first value that cannot be used.
pub fn read(link: &str) -> Result<Scenario, Error> {
    let (scenario, errors) = read_gently(link);
    errors.into_iter().next().map_or(Ok(scenario), Err)
}

/// As [`read`], for a caller that gives a file along with the link.
pub fn read_with_data(link: &str) -> Result<Scenario, Error> {
    let (mut scenario, errors) = parse(link);
    if !scenario.is_set("file") {
        // A lab that reads no file has no such key, and goes on without one.
        scenario.set("file", "data").ok();
    }
    errors.into_iter().next().map_or(Ok(scenario), Err)
}

/// `scenario` with the keys of the link `changes` set, all or none.
pub fn edited(scenario: &Scenario, changes: &str) -> Result<Scenario, Error> {
    let mut scenario = scenario.clone();
    for (key, value) in link::decode(changes)? {
        scenario.edit(&key, &value)?;
    }
    (lab_of(&scenario).check)(&scenario)?;
    Ok(matrix::with_implied_kind(scenario))
}

/// Refuses a common correlation that `size` species cannot have.
fn check_correlation(key: &str, rho: f64, size: usize) -> Result<(), Error> {
    let least = -1.0 / (size - 1) as f64;
    if rho >= least - 1e-12 {
        return Ok(());
    }
    Err(Error::at(
        key,
        tr!(
            "{size} species cannot all be correlated by ρ = {rho}. The least possible is −1/(m − 1) = {least}.",
            size,
            rho,
            least
        ),
    ))
}
