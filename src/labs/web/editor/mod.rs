//! The editor's side in Rust. It keeps no state: it describes the web on show, and spells each edit as a change to the link.

mod edits;
mod inspector;
mod newcomers;

use std::any::Any;

pub use edits::{Edit, Planned};
pub use inspector::{Button, Inspector, Outline};

pub use super::community::{Item, Knob, Role};
use super::{
    community::Community,
    live::Live,
    looks::{self, Look},
    params::key,
    tables,
};
use crate::{
    ecology::web::TICKS,
    scenario::{Part, Scenario},
    study::Study,
};

part! { Dress { looks, across, up } }

pub struct Editor<'a> {
    live: &'a Live,
    community: &'a Community,
    dress: Dress,
}

/// Lets `act` use the editor of the web that `study` shows, if it shows one.
pub fn with<T>(study: &mut Study, act: impl FnOnce(&Editor) -> T) -> Option<T> {
    let dress = Some(study.scenario())
        .filter(|scenario| scenario.lab() == super::LAB.id)
        .map(|scenario: &Scenario| Dress::read(scenario))?;
    let live = (study.animation()? as &dyn Any).downcast_ref::<Live>()?;
    Some(act(&Editor { live, community: &live.community, dress }))
}

impl Editor<'_> {
    fn looks(&self) -> Vec<Look> {
        looks::read(self.dress.looks.as_deref(), self.community)
    }

    fn is_large(&self) -> bool {
        self.community.size() > tables::MOST_SPECIES_DRAWN
    }

    /// An abundance that is usual for a species: its late mean, or its start if it has none worth the name.
    fn usual(&self, species: usize) -> f64 {
        let own = self.community.web.species[species];
        let fallback = if own.start > 0.0 {
            own.start
        } else if own.k.is_finite() {
            own.k
        } else {
            1.0
        };
        let Some(playing) = self.live.playing.as_ref().filter(|playing| playing.halt.is_none()) else {
            return fallback;
        };
        let late = playing.known() - playing.known().min(TICKS / 4)..playing.known() + 1;
        let mean = late.clone().map(|tick| playing.at(tick)[species]).sum::<f64>() / late.len() as f64;
        let is_limited = own.r <= 0.0 || own.k.is_finite() || mean < 1e3 * fallback;
        if mean > 0.01 * fallback.min(playing.peaks()[species]) && is_limited { mean } else { fallback }
    }

    /// The four tables as text to edit, faults and all.
    pub fn tables(&self) -> Vec<String> {
        let source = &self.live.setting.source;
        let sheets = if self.live.fault.is_some() && source.is_drawn() {
            source.tables.sheets()
        } else {
            tables::write(self.community)
        };
        sheets.iter().enumerate().map(|(table, sheet)| sheet.to_typed(&tables::headings(table))).collect()
    }
}
