//! The unstable equilibria that complete a bifurcation diagram.

use serde::{Deserialize, Serialize};

use super::{Outcome, Sweep, thresholds::holds};
use crate::ecology::web::Equilibrium;

/// So many sets of species have their equilibria followed beyond where they hold.
const MOST_BRANCHES: usize = 6;

/// At each value, the abundances of an unstable equilibrium, if the branch is there and unstable.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Branch(pub Vec<Option<Vec<f64>>>);

impl Sweep<'_> {
    /// The equilibrium of `outcomes[seed]`, followed both ways for as long as it exists.
    fn branch(&self, outcomes: &[Outcome], seed: usize) -> Branch {
        let mut points = vec![None; outcomes.len()];
        let candidates = outcomes[seed].candidates();
        for way in [Vec::from_iter(seed..outcomes.len()), Vec::from_iter((0..=seed).rev())] {
            let mut guess = outcomes[seed].equilibrium.clone();
            for index in way {
                let Some(place) =
                    guess.and_then(|guess| Equilibrium::of_members(&self.web(outcomes[index].x), &guess))
                else {
                    break;
                };
                points[index] = (!holds(&place, &candidates)).then(|| place.abundances.clone());
                guess = Some(place.abundances);
            }
        }
        Branch(points)
    }

    /// The saddle that divides two steady states at one value.
    fn saddle(&self, up: &Outcome, down: &Outcome) -> Option<Vec<f64>> {
        let (a, b) = up.equilibrium.as_ref().zip(down.equilibrium.as_ref()).filter(|_| !up.is_like(down))?;
        [0.5, 0.25, 0.75, 0.1, 0.9].into_iter().find_map(|share| {
            let guess = Vec::from_iter(a.iter().zip(b).map(|(a, b)| a + share * (b - a)));
            let place = Equilibrium::of_members(&self.web(up.x), &guess)?;
            (place.max_real_within() > 0.0 && !place.spirals()).then_some(place.abundances)
        })
    }

    /// Every unstable branch that the ways up and down lead to. Both are in the order of their values.
    pub fn unstable_branches(&self, up: &[Outcome], down: &[Outcome]) -> Vec<Branch> {
        let (mut branches, mut seen) = (Vec::new(), Vec::new());
        for outcomes in [up, down] {
            for (index, outcome) in outcomes.iter().enumerate() {
                if outcome.equilibrium.is_some()
                    && !seen.contains(&&outcome.persists)
                    && seen.len() < MOST_BRANCHES
                {
                    seen.push(&outcome.persists);
                    branches.push(self.branch(outcomes, index));
                }
            }
        }
        branches.push(Branch(up.iter().zip(down).map(|(up, down)| self.saddle(up, down)).collect()));
        branches
    }
}
