//! The model's trajectories, and their derivatives by its parameters.

use crate::numeric::ode::{Effort, Solver};

pub const MOST_SPECIES: usize = 4;

/// The shared parameters: r for each of `size` species, then b row by row, then the lag if there is one.
#[derive(Clone, Copy)]
pub struct Rates<'a> {
    pub size: usize,
    pub values: &'a [f64],
}

/// The slopes of the state of [`Rates::follow`]. With the number of species fixed, its short loops unroll.
fn slopes<const COUNT: usize>(r: &[f64], b: &[f64], state: &[f64], slopes: &mut [f64]) {
    let Some((logs, derivatives)) = state.split_first_chunk::<COUNT>() else { return };
    let (growths, rows) = slopes.split_at_mut(COUNT);
    let (n, width) = (logs.map(libm::exp), COUNT * (2 + COUNT));
    for (i, b) in b.as_chunks::<COUNT>().0[..COUNT].iter().enumerate() {
        let pulls: [f64; COUNT] = std::array::from_fn(|j| b[j] * n[j]);
        growths[i] = r[i] - pulls.iter().sum::<f64>();
        let Some(row) = rows.get_mut(i * width..(i + 1) * width) else { continue };
        let derivatives = &derivatives[..COUNT * width];
        for (place, slope) in row.iter_mut().enumerate() {
            let mut sum = f64::from(place == COUNT + i);
            for j in 0..COUNT {
                sum -= pulls[j] * derivatives[j * width + place];
                if place == (2 + i) * COUNT + j {
                    sum -= n[j];
                }
            }
            *slope = sum;
        }
    }
}

impl Rates<'_> {
    pub fn place_of_b(&self, on: usize, of: usize) -> usize {
        self.size * (1 + on) + of
    }

    pub fn b(&self, on: usize, of: usize) -> f64 {
        self.values[self.place_of_b(on, of)]
    }

    /// The time after a culture's first census at which it starts to grow. Below 0, it has a head start.
    pub fn lag(&self) -> Option<f64> {
        self.values.get(self.size * (1 + self.size)).copied()
    }

    /// How long a culture has grown, `time` after its first census.
    pub fn grown(&self, time: f64) -> f64 {
        self.lag().filter(|_| time > 0.0).map_or(time, |lag| (time - lag).max(0.0))
    }

    /// d ln N/dt of one species, where those `present` have these `abundances`.
    pub fn growth(&self, species: usize, present: &[usize], abundances: &[f64]) -> f64 {
        self.values[species]
            - present.iter().zip(abundances).map(|(&of, n)| self.b(species, of) * n).sum::<f64>()
    }

    /// The logarithms of the species `present`, time by time.
    pub fn logs(&self, present: &[usize], start: &[f64], times: &[f64]) -> Option<Vec<f64>> {
        let mut logs = Vec::with_capacity(times.len() * present.len());
        self.follow(present, start, times, 1e-7, false, &mut |state| logs.extend(state))?;
        Some(logs)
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
        let r = Vec::from_iter(present.iter().map(|&species| self.values[species]));
        let slopes_of = [slopes::<1>, slopes::<2>, slopes::<3>, slopes::<MOST_SPECIES>][count.max(1) - 1];
        let slope = |state: &[f64], slopes: &mut [f64]| slopes_of(&r, &b, state, slopes);
        let mut state = [start, &vec![0.0; count * width]].concat();
        (0..count).filter(|_| derivatives).for_each(|i| state[count + i * width + i] = 1.0);
        let effort = Effort { tolerance, watched: count, most_steps: 400 + 3 * times.len() };
        let mut solver = Solver::new(slope, state, effort);
        for &time in times {
            solver.advance_to(self.grown(time)).then(|| visit(&solver.state))?;
        }
        Some(())
    }
}
