//! The model's trajectories, and their derivatives by its parameters.

use crate::numeric::ode::{Effort, Solver};

pub const MOST_SPECIES: usize = 4;

/// The shared parameters: r for each of `size` species, then b row by row.
#[derive(Clone, Copy)]
pub struct Rates<'a> {
    pub size: usize,
    pub values: &'a [f64],
}

impl Rates<'_> {
    pub fn place_of_b(&self, on: usize, of: usize) -> usize {
        self.size * (1 + on) + of
    }

    pub fn b(&self, on: usize, of: usize) -> f64 {
        self.values[self.place_of_b(on, of)]
    }

    /// Follows the species `present` from the logarithms `start`, and gives `visit` the state at each of `times`.
    ///
    /// The state is their logarithms. With `derivatives` it goes on with a row for each of them, by their starts,
    /// their r and their b. `None` if the solution blows up or is too stiff.
    pub fn follow(
        &self,
        present: &[usize],
        start: &[f64],
        times: &[f64],
        tolerance: f64,
        derivatives: bool,
        visit: &mut dyn FnMut(&[f64]),
    ) -> Option<()> {
        let count = present.len();
        let width = if derivatives { count * (2 + count) } else { 0 };
        let b = Vec::from_iter(present.iter().flat_map(|&on| present.iter().map(move |&of| self.b(on, of))));
        let slope = |state: &[f64], slopes: &mut [f64]| {
            let mut n = [0.0; MOST_SPECIES];
            (0..count).for_each(|i| n[i] = libm::exp(state[i]));
            let (growths, rows) = slopes.split_at_mut(count);
            for (i, growth) in growths.iter_mut().enumerate() {
                *growth = self.values[present[i]] - (0..count).map(|j| b[i * count + j] * n[j]).sum::<f64>();
            }
            for (i, row) in rows.chunks_exact_mut(width.max(1)).enumerate() {
                row.fill(0.0);
                row[count + i] = 1.0;
                for (j, other) in state[count..].chunks_exact(width).enumerate() {
                    let pull = b[i * count + j] * n[j];
                    row.iter_mut().zip(other).for_each(|(slope, derivative)| *slope -= pull * derivative);
                    row[(2 + i) * count + j] -= n[j];
                }
            }
        };
        let mut state = [start, &vec![0.0; count * width]].concat();
        (0..count).filter(|_| derivatives).for_each(|i| state[count + i * width + i] = 1.0);
        let effort = Effort { tolerance, watched: count, most_steps: 400 + 3 * times.len() };
        let mut solver = Solver::new(slope, state, effort);
        for &time in times {
            solver.advance_to(time).then(|| visit(&solver.state))?;
        }
        Some(())
    }
}
