//! The web on show, as the editor sees it.

use crate::{
    ecology::web::TICKS,
    labs::web::{
        community::Community,
        live::Live,
        looks::{self, Look},
        params::key,
        tables,
    },
};

part! { Dress { looks, across, up } }

pub struct Editor<'a> {
    pub(super) live: &'a Live,
    pub(super) community: &'a Community,
    pub(super) dress: Dress,
}

impl Editor<'_> {
    pub(super) fn looks(&self) -> Vec<Look> {
        looks::read(self.dress.looks.as_deref(), self.community)
    }

    pub(super) fn is_large(&self) -> bool {
        self.community.size() > tables::MOST_SPECIES_DRAWN
    }

    /// An abundance that is usual for a species: its late mean, or its start if it has none worth the name.
    pub(super) fn usual(&self, species: usize) -> f64 {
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
