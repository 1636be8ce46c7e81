//! Looks for a start from which the same web ends somewhere else.

use super::{Course, Effort, Fate, Flow, Halt, Web, flow::ROUGH_TOLERANCE};

/// So many species are each tried as the only common one, and as the only rare one.
const MOST_SINGLED_OUT: usize = 4;

impl Fate {
    /// Whether the two plainly end in different places.
    pub fn differs_from(&self, other: &Fate) -> bool {
        let is_plain = |fate: &Fate| {
            !matches!(fate.course, Course::Unsettled | Course::Widens | Course::Halts(Halt::TooFast(_)))
        };
        if !is_plain(self) || !is_plain(other) {
            return false;
        }
        match (self.course, other.course) {
            // In chaos, a long trough is too like a loss to make a claim of it.
            (Course::Chaotic, Course::Chaotic) => false,
            _ if self.persists != other.persists => true,
            (Course::Settles, Course::Settles) => {
                let [here, there] = [self, other].map(|fate| fate.means().unwrap_or_default());
                here.iter().zip(&there).any(|(a, b)| (a - b).abs() > 0.01 * a.max(*b))
            }
            // Chaos can be a long way into a cycle, so the two are not told apart.
            (first, second) => (first == Course::Settles) != (second == Course::Settles),
        }
    }
}

/// A start, with the same species as `flow` has, whose fate is not `fate`; and that fate. All tries share `patience` steps.
pub fn other_ending(flow: &Flow, fate: &Fate, span: f64, patience: usize) -> Option<(Vec<f64>, Fate)> {
    let (web, present): (&Web, _) = (&flow.web, flow.present());
    let means = fate.means()?;
    let usual = |i: usize| match web.species[i] {
        _ if !present[i] => 0.0,
        _ if means[i] > 0.0 => means[i],
        species if species.k.is_finite() => species.k,
        _ => libm::exp(flow.highest[i]),
    };
    let scaled =
        |factor: &dyn Fn(usize) -> f64| Vec::from_iter((0..web.size()).map(|i| factor(i) * usual(i)));
    let mut starts = vec![scaled(&|_| 1.05), scaled(&|_| 0.01), scaled(&|_| 5.0)];
    // Those that are lost come first: they are the likeliest to hold on if they start ahead.
    let lost = (0..web.size()).filter(|&i| present[i] && !fate.persists[i]);
    for chosen in lost.chain((0..web.size()).filter(|&i| fate.persists[i])).take(MOST_SINGLED_OUT) {
        starts.push(scaled(&|i| if i == chosen { 3.0 } else { 0.01 }));
        starts.push(scaled(&|i| if i == chosen { 0.001 } else { 1.0 }));
    }
    // Each try of a large web takes long.
    if web.size() > 30 {
        starts = vec![scaled(&|i| if fate.persists[i] { 0.01 } else { 1.0 })];
    }
    let share = patience / starts.len().max(3);
    starts.into_iter().find_map(|start| {
        let mut other = Flow::new(web.clone(), &start, ROUGH_TOLERANCE, 1e-12 * span);
        other.allow(share);
        other.advance(span, None).ok();
        other.allow(share);
        let ending = Fate::foresee(&mut other, span, Effort { patience: share, tells_chaos: true });
        // A symmetric try can balance on a saddle, where no real start would stay.
        let is_balanced = ending.course == Course::Settles
            && ending.equilibrium.as_ref().is_some_and(|place| place.max_real_within() > 0.0);
        (!is_balanced && fate.differs_from(&ending)).then_some((start, ending))
    })
}
