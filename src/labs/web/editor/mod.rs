//! The editor's side in Rust. It keeps no state: it describes the web on show, and spells each edit as a change to the link.

mod edits;
mod inspector;
mod newcomers;
mod shown;

use std::any::Any;

pub use edits::{Edit, Planned};
pub use inspector::{Button, Inspector, Outline};
use shown::Dress;
pub use shown::Editor;

pub use super::community::{Item, Knob, Role};
use super::live::Live;
use crate::{
    scenario::{Part, Scenario},
    study::Study,
};

/// Lets `act` use the editor of the web that `study` shows, if it shows one.
pub fn with<T>(study: &mut Study, act: impl FnOnce(&Editor) -> T) -> Option<T> {
    let dress = Some(study.scenario())
        .filter(|scenario| scenario.lab() == super::LAB.id)
        .map(|scenario: &Scenario| Dress::read(scenario))?;
    let live = (study.animation()? as &dyn Any).downcast_ref::<Live>()?;
    Some(act(&Editor { live, community: &live.community, dress }))
}
