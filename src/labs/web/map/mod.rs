//! A map over two of a web's values, computed from coarse to fine.

mod figures;
mod mapped;

use std::{cell::OnceCell, rc::Rc};

use super::{
    params::MapMode,
    varied::{Heading, Varied},
};
use crate::{
    Table,
    ecology::web::{Course, Halt, map::Cell},
    report::Report,
    study::{
        Data, Planned, Task,
        halves::boxed_whole,
        lattice::coarse_to_fine,
        task::{pack, unpack},
    },
};
use mapped::{Design, Look, Mapped, persisting};

/// About the seconds that one cell takes, for each unit of a step's cost.
const SECONDS_A_PREDICTION: f64 = 6e-6;
const SECONDS_A_RUN: f64 = 3e-4;

pub fn plan(design: Design) -> Planned {
    let cost = design.setting.step_cost();
    let (seconds, sides) = match design.mode {
        MapMode::Theory => (SECONDS_A_PREDICTION * cost * (1.0 + cost / 100.0), [64, 16]),
        MapMode::Simulation => (SECONDS_A_RUN * cost, [32, 8]),
    };
    let grid = design.grid.unwrap_or(sides[usize::from(cost > 150.0)]);
    let (order, cells) = (coarse_to_fine(grid), vec![None; grid * grid]);
    boxed_whole(Mapped {
        design,
        grid,
        loaded: OnceCell::new(),
        order,
        seconds_a_cell: seconds,
        heading: None,
        cells,
        pictures: None,
    })
}

fn course_name(course: Course, mode: MapMode) -> &'static str {
    match course {
        Course::Settles => "steady",
        Course::Cycles(_) => "cycling",
        Course::Chaotic => "chaotic",
        Course::Unsettled if mode == MapMode::Theory => "unstable",
        Course::Unsettled | Course::Widens => "unsettled",
        Course::Halts(Halt::BlowsUp(_)) => "unbounded",
        Course::Halts(Halt::TooFast(_)) => "stiff",
    }
}

impl Task<Look> for Mapped {
    fn costs(&self) -> Vec<f64> {
        [0.001]
            .into_iter()
            .chain(self.batches().map(|cells| self.seconds_a_cell * cells.len() as f64))
            .collect()
    }

    fn work(&self, job: usize, data: &Data) -> Vec<u8> {
        let loaded = self.loaded.get_or_init(|| self.design.load(data));
        if job == 0 {
            return pack(&loaded.as_ref().map(|loaded| &loaded.heading));
        }
        let Ok(Varied { community, heading: Heading { spans, .. } }) = loaded else {
            return pack(&Vec::<Cell>::new());
        };
        let mut community = community.clone();
        let compute = |&cell: &usize| {
            for (span, value) in spans.iter().zip(self.middle(spans, cell)) {
                *community.at(span.knob) = value;
            }
            let story = community.story(self.design.setting.shocks, self.design.setting.horizon);
            if self.design.mode == MapMode::Theory {
                Cell::predicted(&story)
            } else {
                Cell::simulated(&story)
            }
        };
        pack(&Vec::from_iter(self.batches().nth(job - 1).unwrap_or_default().iter().map(compute)))
    }

    fn accept(&mut self, job: usize, output: &[u8]) {
        self.pictures = None;
        if job == 0 {
            return self.heading = Some(unpack(output));
        }
        let places = self.batches().nth(job - 1).unwrap_or_default().to_vec();
        places
            .into_iter()
            .zip(unpack::<Vec<Cell>>(output))
            .for_each(|(place, cell)| self.cells[place] = Some(cell));
    }

    fn numbers(&self, _: &Look, report: &mut Report) {
        let Some(heading) = self.heading() else { return };
        let along =
            |axis: usize| (0..self.cells.len()).map(move |cell| self.middle(&heading.spans, cell)[axis]);
        let column =
            |of: fn(&Cell) -> Option<f64>| self.cells.iter().map(move |cell| cell.as_ref().and_then(of));
        let course = |cell: &Option<Cell>| {
            cell.as_ref().map_or("", |cell| course_name(cell.course, self.design.mode)).into()
        };
        let table = Table::default()
            .number("x", along(0))
            .number("y", along(1))
            .number("persisting", column(persisting))
            .number("biomass", column(|cell| cell.biomass))
            .number("max_real", column(|cell| cell.max_real))
            .number("var_biomass", column(|cell| cell.variance))
            .number("cv_biomass", column(Cell::cv))
            .text("course", self.cells.iter().map(course));
        report.table("map", table);
    }

    fn remarks(&self, report: &mut Report) {
        report.error = report.error.take().or_else(|| self.heading.clone()?.err());
    }

    fn panels(&mut self, look: &Look, report: &mut Report) {
        let Some(heading) = self.heading() else { return };
        let kept = self.pictures.clone().filter(|(scale, _)| *scale == look.scale).map(|(_, plots)| plots);
        let plots = kept.unwrap_or_else(|| figures::plots(self, heading, look.scale).map(Rc::new));
        report.panels.extend(figures::panels(self, heading, look, &plots));
        self.pictures = Some((look.scale, plots));
    }
}
