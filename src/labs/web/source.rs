//! From a scenario to a community and its run.

use super::{
    community::Community,
    params::key,
    tables::{self, Tables},
};
use crate::{
    Error,
    ecology::web::{Shocks, Story},
    scenario::{Part, Scenario, Seed},
    study::{
        checks::check_correlation,
        idle::{Idle, idle_if},
    },
};

part! {
    /// Where the community comes from.
    Source { hill, x, x_value, tables: Tables }
}

part! { ShockKeys { var, rho, noise, seed: Seed } }

impl Part for Shocks {
    fn read(scenario: &Scenario) -> Self {
        match ShockKeys::read(scenario) {
            ShockKeys { var: 0.0, .. } => Self::NONE,
            ShockKeys { var, rho, noise, seed } => {
                Self { variance: var, correlation: rho, entry: noise, seed }
            }
        }
    }
}

part! {
    /// All that decides a run.
    Setting { horizon, source: Source, shocks: Shocks }
}

pub fn idle(scenario: &Scenario) -> Vec<Idle> {
    Vec::from_iter(idle_if(
        Shocks::read(scenario) == Shocks::NONE,
        keys![noise, rho],
        tr!("there are no shocks"),
    ))
}

impl Source {
    /// Puts the value that is set on its own in its place.
    fn set_chosen(&self, community: &mut Community) -> Result<(), Error> {
        let (Some(spelled), Some(value)) = (&self.x, self.x_value) else { return Ok(()) };
        let knob = community.knob(spelled).map_err(|problem| Error::at(key!(x), problem))?;
        let checked = knob.about().check(value, &community.owner(knob));
        *community.at(knob) = checked.map_err(|problem| Error::at(key!(x_value), problem))?;
        Ok(())
    }

    /// As much of the community as can be drawn, and why it cannot be run, if it cannot.
    pub fn gently(&self) -> (Community, Option<Error>) {
        let (mut community, fault) = tables::read(&self.tables.sheets(), self.hill);
        let fault = fault.or_else(|| self.set_chosen(&mut community).err());
        (community, fault)
    }
}

impl Setting {
    /// As [`Source::gently`], for a run with these shocks.
    pub fn gently(&self) -> (Community, Option<Error>) {
        let (community, fault) = self.source.gently();
        let fault = fault
            .or_else(|| check_correlation(key!(rho), self.shocks.correlation, community.size().max(2)).err());
        (community, fault)
    }

    /// A community of at least one species, and its run.
    pub fn load(&self) -> Result<(Community, Story), Error> {
        match self.gently() {
            (_, Some(fault)) => Err(fault),
            (community, None) if community.size() == 0 => {
                Err(Error::at(key!(species), tr!("the web has no species yet.")))
            }
            (community, None) => {
                let story = community.story(self.shocks, self.horizon);
                Ok((community, story))
            }
        }
    }
}
