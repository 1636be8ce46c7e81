//! Where each of two species neither grows nor shrinks.

use super::{Rates, Web};
use crate::numeric::integrator::System;

/// Cells along each side of the plane.
const CELLS: usize = 40;

/// For each species of a web of two, the pieces of its isocline between the origin and `corner`.
pub fn isoclines(web: &Web, corner: [f64; 2]) -> [Vec<[[f64; 2]; 2]>; 2] {
    // Just off the axes, where an inflow has no rate per head.
    let place = |axis: usize, line: usize| corner[axis] * (line as f64).max(1e-3) / CELLS as f64;
    let logs = [0, 1].map(|axis| Vec::from_iter((0..=CELLS).map(|line| libm::log(place(axis, line)))));
    let mut rates = Rates::new(web);
    let mut growth = vec![[0.0; 2]; (CELLS + 1) * (CELLS + 1)];
    for (node, growth) in growth.iter_mut().enumerate() {
        let lines = [node % (CELLS + 1), node / (CELLS + 1)];
        rates.slope(&[logs[0][lines[0]], logs[1][lines[1]]], growth);
        // The whole rate of change is nearly linear where that per head is not.
        for species in (0..2).filter(|&species| web.species[species].inflow > 0.0) {
            growth[species] *= place(species, lines[species]);
        }
    }
    [0, 1].map(|species| {
        let crossing = |[from, to]: [[usize; 2]; 2]| {
            let [a, b] = [from, to].map(|[x, y]| growth[y * (CELLS + 1) + x][species]);
            let along = |axis: usize| {
                place(axis, from[axis]) + a / (a - b) * (place(axis, to[axis]) - place(axis, from[axis]))
            };
            ((a > 0.0) != (b > 0.0)).then(|| [along(0), along(1)])
        };
        let mut pieces = Vec::new();
        for cell in 0..CELLS * CELLS {
            let (x, y) = (cell % CELLS, cell / CELLS);
            let corners = [[x, y], [x + 1, y], [x + 1, y + 1], [x, y + 1]];
            let mut crossings = (0..4).filter_map(|side| crossing([corners[side], corners[(side + 1) % 4]]));
            while let (Some(from), Some(to)) = (crossings.next(), crossings.next()) {
                pieces.push([from, to]);
            }
        }
        pieces
    })
}
