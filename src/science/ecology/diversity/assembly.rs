//! Draws communities until one is feasible and locally stable.

use serde::{Deserialize, Serialize};

use super::{Community, Competition, Growth};
use crate::numeric::{
    dense::{Matrix, apply},
    factors::Lu,
    random::Stream,
    spectrum::is_radius_below,
};

/// How many draws were made, and how many passed the filter.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub struct Tally {
    pub drawn: u64,
    pub accepted: u64,
}

#[derive(Clone, Copy, Debug)]
pub struct Assembly {
    pub size: usize,
    pub growth: Growth,
    /// Each species' trait is uniform on this range.
    pub traits: [f64; 2],
    /// The mean interspecific coefficient, from 0 to below 1.
    pub alpha: f64,
    /// Draws each αᵢⱼ from U(0, 2α).
    pub is_asymmetric: bool,
    /// Holds K at 1. Otherwise K is set so that every Nᵢ* is 1/m.
    pub is_overyielding: bool,
    /// Every |λ| must lie below this.
    pub cutoff: f64,
    /// The most draws for one community.
    pub attempts: usize,
}

impl Assembly {
    /// Assembly is abandoned unless this many of `attempts` trial draws pass.
    pub const LEAST_TRIAL_PASSES: u64 = 10;

    /// The community of these species, or `None` if it has no equilibrium with all of them present.
    pub fn community(&self, traits: Vec<f64>, stream: &mut Stream) -> Option<Community> {
        let (m, even) = (self.size, vec![1.0 / self.size as f64; self.size]);
        let (competition, capacities, equilibrium) = if self.is_asymmetric {
            let alpha =
                Matrix::from_fn(
                    m,
                    m,
                    |i, j| if i == j { 1.0 } else { stream.between(0.0, 2.0 * self.alpha) },
                );
            let (k, n) = match self.is_overyielding {
                true => (vec![1.0; m], Lu::new(&alpha)?.solve(&vec![1.0; m])),
                false => (apply(&alpha, &even), even),
            };
            (Competition::Asymmetric(alpha), k, n)
        } else {
            let crowd = 1.0 + (m - 1) as f64 * self.alpha;
            let (k, n) = if self.is_overyielding { (1.0, 1.0 / crowd) } else { (crowd * even[0], even[0]) };
            (Competition::Diffuse(self.alpha), vec![k; m], vec![n; m])
        };
        let is_feasible = equilibrium.iter().all(|&n| n > 0.0);
        is_feasible.then_some(Community { growth: self.growth, traits, competition, capacities, equilibrium })
    }

    /// The cut-off for diffuse competition, without eigenvalues.
    ///
    /// I − J is similar to the symmetric diag(d) + u uᵀ, with dᵢ = gᵢ (1 − α)/c, uᵢ² = gᵢ α/c and
    /// c = 1 + (m − 1) α. Its eigenvalues interlace the dᵢ, and the sign of the secular function
    /// 1 + Σ uᵢ²/(dᵢ − μ) tells on which side of μ the one in doubt lies (Golub 1973).
    pub fn passes_diffuse(&self, traits: &[f64]) -> bool {
        let crowd = 1.0 + (self.size - 1) as f64 * self.alpha;
        let (lo, hi) = ((1.0 - self.cutoff) * crowd, (1.0 + self.cutoff) * crowd);
        let (mut below, mut at_lo, mut at_hi) = (0, 1.0, 1.0);
        for &value in traits {
            let gain = self.growth.gain(value);
            let (own, shared) = (gain * (1.0 - self.alpha), gain * self.alpha);
            below += usize::from(own <= lo);
            if own >= hi || below > 1 {
                return false;
            }
            at_lo += shared / (own - lo);
            at_hi += shared / (own - hi);
        }
        at_hi > 0.0 && (below == 0 || at_lo < 0.0)
    }

    /// Draws until a community passes or `tally` reaches the cap.
    fn search(&self, stream: &mut Stream, tally: &mut Tally) -> Option<Community> {
        let mut traits = vec![0.0; self.size];
        while tally.drawn < self.attempts as u64 {
            tally.drawn += 1;
            traits.fill_with(|| stream.between(self.traits[0], self.traits[1]));
            if self.is_asymmetric || self.passes_diffuse(&traits) {
                let passes = |drawn: &Community| {
                    !self.is_asymmetric || is_radius_below(&drawn.jacobian(), self.cutoff)
                };
                if let Some(community) = self.community(traits.clone(), stream).filter(passes) {
                    tally.accepted += 1;
                    return Some(community);
                }
            }
        }
        None
    }

    /// The community of one replicate. Its stream depends only on the seed, size and replicate, so
    /// every treatment of that replicate gets the same draws.
    pub fn assemble(&self, seed: u64, replicate: usize) -> (Option<Community>, Tally) {
        let mut tally = Tally::default();
        (self.search(&mut Stream::new(seed, &[0, self.size, replicate]), &mut tally), tally)
    }

    /// Draws, from a stream of its own, until enough pass or the cap is reached.
    pub fn trial(&self, seed: u64) -> Tally {
        let (mut stream, mut tally) = (Stream::new(seed, &[2, self.size]), Tally::default());
        while tally.accepted < Self::LEAST_TRIAL_PASSES && self.search(&mut stream, &mut tally).is_some() {}
        tally
    }
}

impl Tally {
    /// The share of draws that passed.
    pub fn rate(self) -> f64 {
        self.accepted as f64 / self.drawn as f64
    }
}

impl std::ops::AddAssign for Tally {
    fn add_assign(&mut self, other: Self) {
        self.drawn += other.drawn;
        self.accepted += other.accepted;
    }
}
