//! Levenberg–Marquardt for groups of observations that share some parameters and each have their own.
//!
//! Each group's own parameters are eliminated first, so the cost is linear in the number of groups.
//! The general-purpose crates factor the whole Jacobian, whose cost is cubic.

use super::square;

/// Keeps a parameter that the data say nothing of from dividing by zero.
const RIDGE: f64 = 1e-13;

#[derive(Clone, Debug)]
pub struct Parameters {
    pub shared: Vec<f64>,
    /// For each group.
    pub own: Vec<Vec<f64>>,
}

/// One group's residuals (model less data), and their derivatives.
#[derive(Clone, Debug)]
pub struct Linearised {
    pub residuals: Vec<f64>,
    /// A row for each residual: by the group's own parameters, then by the shared ones.
    pub jacobian: Vec<f64>,
}

impl Linearised {
    /// Those of the Jacobian.
    pub fn rows(&self) -> impl Iterator<Item = &[f64]> {
        self.jacobian.chunks(self.jacobian.len() / self.residuals.len())
    }
}

/// Takes a group's number, the shared parameters and its own. `None` where the model has no value.
pub type Model<'a> = &'a dyn Fn(usize, &[f64], &[f64]) -> Option<Linearised>;

/// Symmetric equations, of which the first `eliminated` unknowns have been taken out by Gauss's method.
#[derive(Clone)]
struct Equations {
    size: usize,
    eliminated: usize,
    /// Row by row. Only the upper triangle is used.
    matrix: Vec<f64>,
    right: Vec<f64>,
}

impl Equations {
    fn zero(size: usize) -> Self {
        Self { size, eliminated: 0, matrix: vec![0.0; size * size], right: vec![0.0; size] }
    }

    /// JᵀJ δ = −Jᵀe.
    fn normal(group: &Linearised, size: usize) -> Self {
        let mut equations = Self::zero(size);
        for (row, residual) in group.jacobian.chunks_exact(size).zip(&group.residuals) {
            for (i, &slope) in row.iter().enumerate().filter(|(_, slope)| **slope != 0.0) {
                let sums = &mut equations.matrix[i * size + i..(i + 1) * size];
                sums.iter_mut().zip(&row[i..]).for_each(|(sum, other)| *sum += slope * other);
                equations.right[i] -= slope * residual;
            }
        }
        equations
    }

    fn at(&self, i: usize, j: usize) -> f64 {
        self.matrix[i * self.size + j]
    }

    /// Does to `vector` what elimination has done to the right-hand side.
    fn sweep(&self, vector: &mut [f64]) {
        for pivot in 0..self.eliminated {
            for i in pivot + 1..self.size {
                vector[i] -= self.at(pivot, i) / self.at(pivot, pivot) * vector[pivot];
            }
        }
    }

    fn eliminate(mut self, count: usize) -> Self {
        for pivot in 0..count {
            self.matrix[pivot * (self.size + 1)] = self.at(pivot, pivot).max(RIDGE);
            for i in pivot + 1..self.size {
                let factor = self.at(pivot, i) / self.at(pivot, pivot);
                for j in i..self.size {
                    self.matrix[i * self.size + j] -= factor * self.at(pivot, j);
                }
                self.right[i] -= factor * self.right[pivot];
            }
        }
        Self { eliminated: count, ..self }
    }

    /// The eliminated unknowns, given the rest.
    fn solve(&self, rest: &[f64]) -> Vec<f64> {
        let mut unknowns = [&vec![0.0; self.eliminated], rest].concat();
        for i in (0..self.eliminated).rev() {
            let known: f64 = (i + 1..self.size).map(|j| self.at(i, j) * unknowns[j]).sum();
            unknowns[i] = (self.right[i] - known) / self.at(i, i);
        }
        unknowns.truncate(self.eliminated);
        unknowns
    }

    /// The eliminated unknowns' part of vᵀ (JᵀJ)⁻¹ v, for a `swept` v.
    fn weighed(&self, swept: &[f64]) -> f64 {
        (0..self.eliminated).map(|i| square(swept[i]) / self.at(i, i)).sum()
    }
}

/// The normal equations of all groups, factored.
struct Factored {
    groups: Vec<Equations>,
    shared: Equations,
}

impl Factored {
    /// `damping` is Marquardt's: a share of the diagonal that is added to it.
    fn new(normals: &[Equations], shared_size: usize, damping: f64) -> Self {
        let mut shared = Equations::zero(shared_size);
        let mut groups = Vec::with_capacity(normals.len());
        for mut group in normals.iter().cloned() {
            group.matrix.iter_mut().step_by(group.size + 1).for_each(|entry| *entry *= 1.0 + damping + RIDGE);
            let own = group.size - shared_size;
            let group = group.eliminate(own);
            for i in 0..shared_size {
                (i..shared_size)
                    .for_each(|j| shared.matrix[i * shared_size + j] += group.at(own + i, own + j));
                shared.right[i] += group.right[own + i];
            }
            groups.push(group);
        }
        Self { groups, shared: shared.eliminate(shared_size) }
    }

    fn step_from(&self, from: &Parameters) -> Parameters {
        let moved =
            |values: &[f64], by: &[f64]| Vec::from_iter(values.iter().zip(by).map(|(value, by)| value + by));
        let shared = self.shared.solve(&[]);
        let own = self.groups.iter().zip(&from.own).map(|(group, own)| moved(own, &group.solve(&shared)));
        Parameters { own: own.collect(), shared: moved(&from.shared, &shared) }
    }

    /// About how much the step will lower the sum of squares.
    fn gain(&self) -> f64 {
        self.groups.iter().chain([&self.shared]).map(|equations| equations.weighed(&equations.right)).sum()
    }
}

/// The model at one set of parameters.
#[derive(Clone)]
pub struct Solution {
    pub parameters: Parameters,
    pub groups: Vec<Linearised>,
    pub sum_of_squares: f64,
    pub has_converged: bool,
}

impl Solution {
    fn at(model: Model, parameters: Parameters) -> Option<Self> {
        let groups =
            parameters.own.iter().enumerate().map(|(group, own)| model(group, &parameters.shared, own));
        let groups: Vec<Linearised> = groups.collect::<Option<_>>()?;
        let sum_of_squares: f64 =
            groups.iter().flat_map(|group| &group.residuals).map(|&each| square(each)).sum();
        sum_of_squares.is_finite().then_some(Self {
            parameters,
            groups,
            sum_of_squares,
            has_converged: false,
        })
    }

    fn normals(&self) -> Vec<Equations> {
        let size = |own: &Vec<f64>| own.len() + self.parameters.shared.len();
        self.groups
            .iter()
            .zip(&self.parameters.own)
            .map(|(group, own)| Equations::normal(group, size(own)))
            .collect()
    }

    pub fn curvature(&self) -> Curvature {
        Curvature(Factored::new(&self.normals(), self.parameters.shared.len(), 0.0))
    }
}

/// (JᵀJ)⁻¹ at a solution.
pub struct Curvature(Factored);

impl Curvature {
    /// The variance of a function of the shared parameters with this `gradient`, if residuals have variance 1.
    pub fn variance(&self, gradient: &[f64]) -> f64 {
        let mut swept = gradient.to_vec();
        self.0.shared.sweep(&mut swept);
        self.0.shared.weighed(&swept)
    }

    /// How far the observation with this `row` of the Jacobian pulls the fit towards itself, from 0 to 1.
    pub fn leverage(&self, group: usize, row: &[f64]) -> f64 {
        let (equations, mut swept) = (&self.0.groups[group], row.to_vec());
        equations.sweep(&mut swept);
        equations.weighed(&swept) + self.variance(&swept[equations.eliminated..])
    }
}

/// Goes downhill until a step would gain less than `tolerance` of the sum of squares, which should be
/// in units that make the data of order 1. `None` if the model has no value at `start`.
pub fn minimise(model: Model, start: Parameters, tolerance: f64, most_trials: usize) -> Option<Solution> {
    let size = start.shared.len();
    let mut best = Solution::at(model, start)?;
    let (mut normals, mut damping) = (best.normals(), 1e-4);
    for _ in 0..most_trials {
        let enough = tolerance * best.sum_of_squares + 1e-17;
        let factored = Factored::new(&normals, size, damping);
        if factored.gain() <= enough {
            // Heavy damping alone can make a step small. It is the bottom only if a free step gains little too.
            let free_gain = Factored::new(&normals, size, 1e-9).gain();
            best.has_converged = free_gain <= enough.max(1e-5 * best.sum_of_squares + 1e-13);
            if free_gain <= 10.0 * enough || damping > 1.0 {
                break;
            }
        }
        match Solution::at(model, factored.step_from(&best.parameters)) {
            Some(trial) if trial.sum_of_squares < best.sum_of_squares => {
                (normals, best) = (trial.normals(), trial);
                damping = (damping / 8.0).max(1e-12);
            }
            _ => damping *= 6.0,
        }
    }
    Some(best)
}
