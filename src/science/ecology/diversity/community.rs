//! A community of competitors, and its linearised dynamics.

use crate::numeric::{
    dense::{Matrix, matrix},
    lyapunov,
};

/// The form of density dependence, with the one trait that differs between species left open.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Growth {
    /// Species differ in r.
    Ricker,
    /// Maynard Smith–Slatkin; species share r and differ in b.
    ShapeVaries { r: f64 },
    /// Maynard Smith–Slatkin; species share b and differ in r.
    RateVaries { b: f64 },
}

impl Growth {
    /// r and b of a species with this trait.
    pub fn rate_and_shape(self, value: f64) -> [f64; 2] {
        match self {
            Self::Ricker => [value, f64::NAN],
            Self::ShapeVaries { r } => [r, value],
            Self::RateVaries { b } => [value, b],
        }
    }

    /// How hard a species alone is pushed back towards K. Its eigenvalue is 1 minus this, so it is
    /// stable alone when this is between 0 and 2.
    #[inline(always)]
    pub fn gain(self, value: f64) -> f64 {
        match self {
            Self::Ricker => value,
            Self::ShapeVaries { r } => value * (r - 1.0) / r,
            Self::RateVaries { b } => b * (value - 1.0) / value,
        }
    }

    /// N′/K of a species alone and without shocks, given N/K.
    pub fn step_alone(self, value: f64, n: f64) -> f64 {
        match (self, self.rate_and_shape(value)) {
            (Self::Ricker, _) => n * libm::exp(value * (1.0 - n)),
            (_, [r, b]) => n * r / (1.0 + (r - 1.0) * libm::pow(n, b)),
        }
    }

    /// The last `count` values of N/K once a species alone has settled on its attractor.
    pub fn attractor(self, value: f64, count: usize) -> Vec<f64> {
        std::iter::successors(Some(0.7), |&n| Some(self.step_alone(value, n))).skip(150).take(count).collect()
    }
}

/// What a species does by itself, near its K.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Alone {
    Stable,
    OnTheEdge,
    /// In cycles or chaos.
    Fluctuates,
    /// It leaves less than one offspring even when it is rare.
    Declines,
}

/// The interspecific coefficients.
#[derive(Clone, Debug)]
pub enum Competition {
    /// The same α for every pair.
    Diffuse(f64),
    /// The whole matrix, with ones on its diagonal.
    Asymmetric(Matrix),
}

impl Competition {
    pub fn alpha(&self, i: usize, j: usize) -> f64 {
        match self {
            Self::Diffuse(_) if i == j => 1.0,
            Self::Diffuse(alpha) => *alpha,
            Self::Asymmetric(alpha) => alpha[(i, j)],
        }
    }
}

#[derive(Clone, Debug)]
pub struct Community {
    pub growth: Growth,
    /// Each species' r or b.
    pub traits: Vec<f64>,
    pub competition: Competition,
    pub capacities: Vec<f64>,
    pub equilibrium: Vec<f64>,
}

/// Normal shocks ε to each species' per-capita growth.
#[derive(Clone, Copy, Debug)]
pub struct Forcing {
    /// γ, the standard deviation.
    pub strength: f64,
    /// ρ, common to all pairs; at least −1/(m − 1).
    pub correlation: f64,
    /// κ, the lag-one autocorrelation.
    pub colour: f64,
    /// Whether γ is shared out among the species by their abundance.
    pub is_scaled: bool,
}

impl Community {
    pub fn size(&self) -> usize {
        self.traits.len()
    }

    pub fn biomass(&self) -> f64 {
        self.equilibrium.iter().sum()
    }

    pub fn alone(&self, species: usize) -> Alone {
        match self.growth.gain(self.traits[species]) {
            gain if gain < 0.0 => Alone::Declines,
            gain if gain == 0.0 || (gain - 2.0).abs() <= 8.0 * f64::EPSILON => Alone::OnTheEdge,
            gain if gain < 2.0 => Alone::Stable,
            _ => Alone::Fluctuates,
        }
    }

    pub fn is_stable_alone(&self, species: usize) -> bool {
        self.alone(species) == Alone::Stable
    }

    /// J = I − diag(gᵢ Nᵢ*/Kᵢ) α.
    pub fn jacobian(&self) -> Matrix {
        let pull = |i: usize| self.growth.gain(self.traits[i]) * self.equilibrium[i] / self.capacities[i];
        matrix(self.size(), &|i, j| f64::from(u8::from(i == j)) - pull(i) * self.competition.alpha(i, j))
    }

    /// The same species, each by itself.
    pub fn isolated(&self) -> Self {
        Self { competition: Competition::Diffuse(0.0), equilibrium: self.capacities.clone(), ..self.clone() }
    }

    /// The standard deviation of each species' ε.
    pub(super) fn shock_sizes(&self, forcing: &Forcing) -> Vec<f64> {
        let biomass = self.biomass();
        self.equilibrium
            .iter()
            .map(|n| forcing.strength * if forcing.is_scaled { n / biomass } else { 1.0 })
            .collect()
    }

    /// The covariance of the shocks as they enter the linearised model, diag(N*) ε.
    pub fn shock_covariance(&self, forcing: &Forcing) -> Matrix {
        let sd: Vec<f64> =
            self.shock_sizes(forcing).iter().zip(&self.equilibrium).map(|(sd, n)| sd * n).collect();
        matrix(self.size(), &|i, j| sd[i] * sd[j] * if i == j { 1.0 } else { forcing.correlation })
    }

    /// The stationary covariance of the linearised model; `None` if the equilibrium is unstable.
    pub fn covariance(&self, forcing: &Forcing) -> Option<Matrix> {
        lyapunov::coloured(&self.jacobian(), &self.shock_covariance(forcing), forcing.colour)
    }
}
