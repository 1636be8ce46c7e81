//! One plot's censuses, and how its list of species changes.

use crate::numeric::statistics::mean;

#[derive(Clone, Copy, Debug)]
pub struct Counts<'a> {
    /// Ascending.
    pub times: &'a [f64],
    /// Each species' number in the survey, and its abundance at each time.
    pub species: &'a [(usize, Vec<f64>)],
}

impl Counts<'_> {
    /// The species gained plus those lost between two censuses, over those seen in either, as a mean over
    /// the steps (Hallett et al. 2016). A step between two empty censuses does not count.
    pub fn turnover(&self) -> Option<f64> {
        let steps = self.times.len().saturating_sub(1);
        let (mut changed, mut seen) = (vec![0_u32; steps], vec![0_u32; steps]);
        for (_, values) in self.species {
            for (step, pair) in values.windows(2).enumerate() {
                let (was_there, is_there) = (pair[0] > 0.0, pair[1] > 0.0);
                changed[step] += u32::from(was_there != is_there);
                seen[step] += u32::from(was_there || is_there);
            }
        }
        let counted = changed.into_iter().zip(seen).filter(|&(_, seen)| seen > 0);
        let shares = Vec::from_iter(counted.map(|(changed, seen)| f64::from(changed) / f64::from(seen)));
        (!shares.is_empty()).then(|| mean(&shares))
    }
}
