//! A map's design, and its cells so far.

use std::{cell::OnceCell, rc::Rc};

use crate::{
    Error,
    ecology::web::map::Cell,
    labs::web::{
        chosen::Span,
        params::{MapMode, key},
        source::Setting,
        varied::{Heading, Varied},
    },
    report::Plot,
    scenario::{Part, Scenario},
    study::{Data, blocks::SECONDS_A_JOB, lattice::covering},
};

/// What a map is computed from. The marker is no part of it, so a drag recomputes nothing.
#[derive(Clone, PartialEq)]
pub struct Design {
    pub setting: Setting,
    pub ranges: [Vec<f64>; 2],
    pub grid: Option<usize>,
    pub mode: MapMode,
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

pub struct Mapped {
    pub design: Design,
    pub grid: usize,
    /// A worker reads the web once, for all its jobs.
    pub loaded: OnceCell<Result<Varied, Error>>,
    /// The cells in the order of their jobs. The first job is the heading.
    pub order: Vec<usize>,
    pub seconds_a_cell: f64,
    pub heading: Option<Result<Heading, Error>>,
    pub cells: Vec<Option<Cell>>,
    /// The pictures, and the scale that they were drawn with, until more arrives.
    pub pictures: Option<(key::scale, [Rc<Plot>; 4])>,
}

impl Design {
    pub fn load(&self, data: &Data) -> Result<Varied, Error> {
        Varied::load(&self.setting, &[(&self.ranges[0], tr!("Across")), (&self.ranges[1], tr!("Up"))], data)
    }
}

pub fn persisting(cell: &Cell) -> Option<f64> {
    (!cell.persists.is_empty()).then(|| cell.persists.iter().filter(|&&stays| stays).count() as f64)
}

impl Mapped {
    pub fn batches(&self) -> std::slice::Chunks<'_, usize> {
        self.order.chunks(((SECONDS_A_JOB / self.seconds_a_cell) as usize).clamp(1, 128))
    }

    /// The two values at the middle of a cell.
    pub fn middle(&self, spans: &[Span], cell: usize) -> [f64; 2] {
        let place = [cell % self.grid, cell / self.grid];
        [0, 1].map(|axis| spans[axis].at((place[axis] as f64 + 0.5) / self.grid as f64))
    }

    /// The result for a cell, or until that arrives, for the coarser cell that covers it.
    pub fn shown(&self, cell: usize) -> Option<&Cell> {
        covering(self.grid, cell).find_map(|cell| self.cells[cell].as_ref())
    }

    pub fn heading(&self) -> Option<&Heading> {
        self.heading.as_ref()?.as_ref().ok()
    }
}
