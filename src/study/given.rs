//! A task depends on just the settings that it is given, and is kept while they stay the same.

use std::any::Any;

use super::Planned;
use crate::scenario::{Part, Scenario};

pub trait Given: Any {
    fn plan(&self) -> Planned;
    fn is_same(&self, other: &dyn Given) -> bool;
}

struct Settings<P> {
    part: P,
    plan: fn(P) -> Planned,
}

/// Reads the part that `plan` takes. `plan` must be quick: it runs on the page's thread and again in each worker.
pub fn given<P: Part>(scenario: &Scenario, plan: fn(P) -> Planned) -> Box<dyn Given> {
    Box::new(Settings { part: P::read(scenario), plan })
}

impl<P: Part> Given for Settings<P> {
    fn plan(&self) -> Planned {
        (self.plan)(self.part.clone())
    }

    fn is_same(&self, other: &dyn Given) -> bool {
        (other as &dyn Any).downcast_ref::<Self>().is_some_and(|other| other.part == self.part)
    }
}
