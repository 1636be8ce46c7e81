//! A map's design, and its cells so far.

use crate::labs::web::{
    chosen::Span,
    community::Community,
    params::{MapMode, key},
    source::Setting,
};
use crate::{
    Error,
    ecology::web::map::Cell,
    report::Plot,
    scenario::{Part, Scenario},
    study::{Data, blocks::SECONDS_A_JOB, lattice::covering},
};
use serde::{Deserialize, Serialize};
use std::rc::Rc;

/// What a map is computed from. The marker is no part of it, so a drag recomputes nothing.
#[derive(Clone, PartialEq)]
pub struct Design {
    pub(super) setting: Setting,
    pub(super) ranges: [Vec<f64>; 2],
    pub(super) grid: Option<usize>,
    pub(super) mode: MapMode,
}

impl Part for Design {
    fn read(scenario: &Scenario) -> Self {
        part! { Keys { x_range, y_range, grid, map, setting: Setting } }
        let Keys { x_range, y_range, grid, map, mut setting } = Keys::read(scenario);
        (setting.source.chosen.x_value, setting.source.chosen.y_value) = (None, None);
        Self { setting, ranges: [x_range, y_range], grid, mode: map }
    }
}

part! { Look { x_value, y_value, scale } }

/// What the page must know of the web, which only a worker may have read.
#[derive(Clone, Serialize, Deserialize)]
pub(super) struct Heading {
    pub(super) names: Vec<String>,
    pub(super) spans: [Span; 2],
}

pub(super) struct Mapped {
    pub(super) design: Design,
    pub(super) grid: usize,
    /// The cells in the order of their jobs. The first job is the heading.
    pub(super) order: Vec<usize>,
    pub(super) seconds_a_cell: f64,
    pub(super) heading: Option<Result<Heading, Error>>,
    pub(super) cells: Vec<Option<Cell>>,
    /// The pictures, and the scale that they were drawn with, until more arrives.
    pub(super) pictures: Option<(key::scale, [Rc<Plot>; 4])>,
}

impl Design {
    pub(super) fn load(&self, data: &Data) -> Result<(Community, [Span; 2]), Error> {
        let (community, _) = self.setting.load(data)?;
        let span = |axis: usize, title: String| {
            Span::new(axis, &self.setting.source.chosen, &self.ranges[axis], &community, title)
        };
        let spans = [span(0, tr!("Across"))?, span(1, tr!("Up"))?];
        if spans[0].knob == spans[1].knob {
            return Err(Error::at(key!(y), tr!("a map needs two different values."))
                .choice(tr!("Choose one for me"), &[(key!(y), "")]));
        }
        Ok((community, spans))
    }
}

pub(super) fn persisting(cell: &Cell) -> Option<f64> {
    (!cell.persists.is_empty()).then(|| cell.persists.iter().filter(|&&stays| stays).count() as f64)
}

impl Mapped {
    pub(super) fn batches(&self) -> std::slice::Chunks<'_, usize> {
        self.order.chunks(((SECONDS_A_JOB / self.seconds_a_cell) as usize).clamp(1, 256))
    }

    /// The two values at the middle of a cell.
    pub(super) fn middle(&self, spans: &[Span; 2], cell: usize) -> [f64; 2] {
        let place = [cell % self.grid, cell / self.grid];
        [0, 1].map(|axis| spans[axis].at((place[axis] as f64 + 0.5) / self.grid as f64))
    }

    /// The result for a cell, or until that arrives, for the coarser cell that covers it.
    pub(super) fn shown(&self, cell: usize) -> Option<&Cell> {
        covering(self.grid, cell).find_map(|cell| self.cells[cell].as_ref())
    }

    pub(super) fn heading(&self) -> Option<&Heading> {
        self.heading.as_ref()?.as_ref().ok()
    }
}
