//! What becomes of a community in the long run.
//!
//! It is followed over stretches that double in length until one is plain to read. Every test compares a
//! species with itself, and a time with another, so that no verdict depends on the units.

use serde::{Deserialize, Serialize};

use super::{Effort, Equilibrium, Flow, Halt, Stretch, rhythm, stretch::Trace};
use crate::numeric::exponential::exp;

const MOST_DOUBLINGS: usize = 40;
/// A millionth, as a logarithm. So little of its own highest abundance no longer moves the others.
const NEGLIGIBLE: f64 = 13.8;
/// A community has arrived when it is within this share of its equilibrium.
const NEAR: f64 = 1e-3;
/// Paths must part by this logarithm in each half of the time measured to be chaotic. Regular ones part only in proportion to time.
const CHAOTIC_PARTING: f64 = 4.0;
/// So many stretches are measured at most, while paths part but not yet plainly.
const MOST_PARTINGS: usize = 4;
/// A species that comes back from this far down, as a logarithm, is in no cycle that could repeat.
const ABYSS: f64 = 2000.0;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Course {
    Settles,
    /// With this period.
    Cycles(f64),
    Chaotic,
    /// Species take turns, with ever longer and deeper troughs between: a heteroclinic cycle.
    Widens,
    /// It neither settled nor repeated, nor did paths part, in the time that it was followed.
    Unsettled,
    Halts(Halt),
}

#[derive(Clone, Debug)]
pub struct Fate {
    pub course: Course,
    /// Whether each species can stay. Empty if the course halts.
    pub persists: Vec<bool>,
    /// That of the species that persist, stable or not.
    pub equilibrium: Option<Equilibrium>,
    /// The largest Lyapunov exponent.
    pub lyapunov: Option<f64>,
    /// The last stretch that was followed.
    pub late: Option<Stretch>,
}

fn is_falling(trace: &Trace) -> bool {
    trace.quarters.is_sorted_by(|earlier, later| earlier > later)
}

/// Whether a species is on its way out, and too rare to matter.
fn has_faded(trace: &Trace, highest: f64) -> bool {
    let [first, .., last] = trace.quarters;
    is_falling(trace) && first - last > 1.0 && last < highest - NEGLIGIBLE
}

/// Whether it falls at a pace that does not slacken.
fn is_fading(trace: &Trace) -> bool {
    let [first, second, third, last] = trace.quarters;
    is_falling(trace) && first - last > 0.5 && third - last > 0.7 * (first - second)
}

/// A stretch, and what can be read from it.
struct Reading {
    stretch: Stretch,
    /// The species that are there and have not faded.
    lasting: Vec<bool>,
    /// An equilibrium nearby that no species which is there can invade.
    resting_place: Option<Equilibrium>,
}

impl Reading {
    fn new(flow: &mut Flow, stretch: Stretch) -> Self {
        for (highest, trace) in flow.highest.iter_mut().zip(&stretch.traces) {
            *highest = highest.max(trace.range[1]);
        }
        let present = flow.present();
        let lasting =
            (0..present.len()).map(|i| present[i] && !has_faded(&stretch.traces[i], flow.highest[i]));
        let lasting = Vec::from_iter(lasting);
        let usual = Vec::from_iter(flow.highest.iter().map(|&log| exp(log)));
        let likely = Vec::from_iter(
            lasting.iter().zip(&stretch.traces).map(|(&lasts, trace)| lasts && !is_fading(trace)),
        );
        let resting_place = [flow.abundances(), stretch.means()].iter().find_map(|guess| {
            Equilibrium::uninvadable(&flow.web, &only(guess, &likely), &usual, &present)
                .map(|place| place.with_neutral(&flow.web, &flow.traces(), &present))
        });
        Self { stretch, lasting, resting_place }
    }

    fn attractor(&self) -> Option<&Equilibrium> {
        self.resting_place.as_ref().filter(|place| place.max_real_within() <= 0.0)
    }

    /// Whether the community is at its resting place, and stays.
    fn has_arrived(&self, flow: &Flow) -> bool {
        let Some(place) = &self.resting_place else { return false };
        let now = flow.abundances();
        let is_near = |i: usize| {
            let target = place.abundances[i];
            (now[i] - target).abs() <= NEAR * if target > 0.0 { target } else { exp(flow.highest[i]) }
        };
        // So close to a stable equilibrium, swings that seem to last are the integrator's own.
        let stays_close = |i: usize| {
            self.stretch.extremes(i).iter().all(|n| (n / place.abundances[i] - 1.0).abs() < 10.0 * NEAR)
        };
        let is_near = |i: usize| is_near(i) || (place.max_real_within() < 0.0 && stays_close(i));
        let is_neutral_cycle = place.max_real_within() == 0.0 && place.spirals();
        (0..now.len()).all(is_near)
            && ((self.attractor().is_some() && !is_neutral_cycle) || self.is_at_standstill(flow))
    }

    /// Whether it has started exactly on an equilibrium, where it stays even if that is unstable.
    fn is_at_standstill(&self, flow: &Flow) -> bool {
        (0..self.lasting.len()).all(|i| flow.integrator.slope()[i] == 0.0 || !self.lasting[i])
    }

    /// Whether it lies on an unstable equilibrium, as a symmetric start can lead it to.
    fn is_balanced(&self) -> bool {
        let Some(place) = &self.resting_place else { return false };
        let lies_still =
            |i: usize| self.stretch.extremes(i).iter().all(|n| (n / place.abundances[i] - 1.0).abs() < 1e-6);
        (0..self.lasting.len()).all(|i| !self.lasting[i] || lies_still(i))
    }

    fn period(&self) -> Option<f64> {
        let [period, decay] = rhythm::period(&self.stretch, &self.lasting)?;
        // Just short of a threshold, swings fade so slowly that their peaks look alike.
        let return_rate = self.attractor().map_or(0.0, |place| -place.max_real_within());
        (return_rate == 0.0 || decay < 0.3 * return_rate).then_some(period)
    }

    /// Whether its swings about a stable equilibrium are still shrinking.
    fn is_closing_in(&self, flow: &Flow) -> bool {
        let Some(place) = self.attractor().filter(|place| place.max_real_within() < 0.0) else {
            return false;
        };
        let closes_in = |&i: &usize| {
            let gaps =
                self.stretch.traces[i].quarters.map(|log| (exp(log) / place.abundances[i] - 1.0).abs());
            gaps[3] < NEAR || gaps.is_sorted_by(|earlier, later| earlier > later)
        };
        let leaves =
            |i: usize| !self.lasting[i] || place.abundances[i] > 0.0 || is_falling(&self.stretch.traces[i]);
        place.members.iter().all(closes_in) && (0..flow.web.size()).all(leaves)
    }

    /// A species that keeps rising with no equilibrium ahead of it, as a nutrient does that nothing removes.
    fn unbounded(&self, flow: &Flow) -> Option<usize> {
        let rises = |&i: &usize| {
            let quarters = self.stretch.traces[i].quarters;
            quarters.is_sorted() && quarters[3] - quarters[0] > 0.1 && flow.excess(i) > NEGLIGIBLE
        };
        (self.resting_place.is_none() && (0..flow.web.size()).any(|i| rises(&i))).then(|| flow.runaway())
    }

    fn settled(self) -> Fate {
        let place = self.resting_place;
        let persists = place.iter().flat_map(|place| &place.abundances).map(|&n| n > 0.0).collect();
        let lyapunov = place.as_ref().map(Equilibrium::max_real);
        Fate { course: Course::Settles, persists, equilibrium: place, lyapunov, late: Some(self.stretch) }
    }

    fn moving(self, flow: &Flow, course: Course, lyapunov: Option<f64>) -> Fate {
        let persists = self.lasting;
        let has_same_members =
            |place: &Equilibrium| place.abundances.iter().map(|&n| n > 0.0).eq(persists.iter().copied());
        let peaks = Vec::from_iter((0..persists.len()).map(|i| 0.5 * self.stretch.extremes(i)[1]));
        let equilibrium = self.resting_place.filter(has_same_members).or_else(|| {
            let highest = flow.highest.iter().map(|&log| 0.5 * exp(log)).collect();
            let guesses = [self.stretch.means(), peaks, highest].map(|guess| only(&guess, &persists));
            guesses
                .iter()
                .find_map(|guess| Equilibrium::of_members(&flow.web, guess).filter(has_same_members))
        });
        Fate { course, persists, equilibrium, lyapunov, late: Some(self.stretch) }
    }

    /// The verdict when there is no time left to wait for a plainer one. The last stretch took `steps`.
    fn last_word(mut self, flow: &mut Flow, steps: usize, tells_chaos: bool) -> Fate {
        if let Some(species) = self.unbounded(flow) {
            return Fate::halted(Halt::BlowsUp(species));
        } else if self.is_closing_in(flow) || self.is_balanced() {
            return self.settled();
        } else if self.stretch.traces.iter().any(|trace| trace.climb > ABYSS) {
            let members =
                self.resting_place.as_ref().map(|place| place.abundances.iter().map(|&n| n > 0.0).collect());
            self.lasting = members.unwrap_or_else(|| flow.present());
            return self.moving(flow, Course::Widens, None);
        }
        for (lasts, trace) in self.lasting.iter_mut().zip(&self.stretch.traces) {
            *lasts &= !is_fading(trace);
        }
        if let Some(period) = self.period() {
            return self.moving(flow, Course::Cycles(period), Some(0.0));
        }
        let (is_chaotic, lyapunov) =
            if tells_chaos { self.test_for_chaos(flow, steps) } else { (false, None) };
        // Irregular motion has long troughs. So a species is lost only if it is far down, and has gone on falling.
        let stays_down = |i: usize| {
            let [first, .., last] = self.stretch.traces[i].quarters;
            let has_gone_on = !tells_chaos || flow.logs()[i] < last - 0.5 * (first - last);
            has_gone_on
                && (flow.logs()[i] < flow.highest[i] - 3.0 * NEGLIGIBLE
                    || self.stretch.traces[i].climb < 0.1 * (first - last))
        };
        let present = flow.present();
        self.lasting =
            (0..present.len()).map(|i| present[i] && (self.lasting[i] || !stays_down(i))).collect();
        self.moving(flow, if is_chaotic { Course::Chaotic } else { Course::Unsettled }, lyapunov)
    }

    /// Whether nearby paths plainly part, and the rate at which they do. The last stretch took `steps`.
    fn test_for_chaos(&self, flow: &mut Flow, steps: usize) -> (bool, Option<f64>) {
        let (span, mut partings) = (self.stretch.length / 2.0, Vec::new());
        let has_peaks = self.stretch.traces.iter().any(|trace| trace.peaks.len() >= 8);
        let (mut shadow, mut is_chaotic) = (rhythm::Shadow::new(flow, &self.lasting), false);
        while !is_chaotic && partings.len() < 2 * MOST_PARTINGS {
            let [Ok(first), Ok(second)] = [(); 2].map(|()| shadow.parting(flow, span, steps / 2)) else {
                break;
            };
            partings.extend([first, second]);
            let (early, late) = partings.split_at(partings.len() / 2);
            let [early, late] = [early, late].map(|half| half.iter().sum::<f64>());
            is_chaotic = has_peaks && early.min(late) > CHAOTIC_PARTING;
            if !has_peaks || early + late < 1.0 {
                break;
            }
        }
        let rate = partings.iter().sum::<f64>() / (span * partings.len() as f64);
        (is_chaotic, Some(rate).filter(|rate| rate.is_finite()))
    }
}

fn only(abundances: &[f64], kept: &[bool]) -> Vec<f64> {
    abundances.iter().zip(kept).map(|(&n, &is_kept)| if is_kept { n } else { 0.0 }).collect()
}

impl Fate {
    pub fn halted(halt: Halt) -> Self {
        Self {
            course: Course::Halts(halt),
            persists: Vec::new(),
            equilibrium: None,
            lyapunov: None,
            late: None,
        }
    }

    /// Follows `flow` for `span`, within the steps that it is allowed, and then for as long as it takes.
    pub fn foresee(flow: &mut Flow, span: f64, effort: Effort) -> Self {
        let before = flow.spent();
        match Stretch::follow(flow, span) {
            Ok(stretch) => Self::after(stretch, flow.spent() - before, flow, effort),
            Err(halt) => Self::halted(halt),
        }
    }

    /// The same, where `flow` has just been followed over `stretch`, in so many `steps`.
    pub(super) fn after(stretch: Stretch, mut steps: usize, flow: &mut Flow, effort: Effort) -> Self {
        let mut reading = Reading::new(flow, stretch);
        // A reading costs about as much as this many steps.
        let overhead = 5 * flow.web.size();
        let mut left = effort.patience;
        for doubling in 0.. {
            if reading.has_arrived(flow) {
                return reading.settled();
            } else if let Some(period) = reading.period() {
                return reading.moving(flow, Course::Cycles(period), Some(0.0));
            } else if doubling == MOST_DOUBLINGS || 2 * steps + overhead > left {
                break;
            }
            let mut ahead = flow.twin();
            ahead.allow(2 * left);
            match Stretch::follow(&mut ahead, 2.0 * reading.stretch.length) {
                Ok(stretch) => (reading, steps) = (Reading::new(&mut ahead, stretch), ahead.spent()),
                Err(halt @ Halt::BlowsUp(_)) => return Self::halted(halt),
                Err(Halt::TooFast(_)) => break,
            }
            (*flow, left) = (ahead, left.saturating_sub(steps + overhead));
        }
        reading.last_word(flow, steps, effort.tells_chaos)
    }

    /// How many species persist, if that is known.
    pub fn persisting(&self) -> Option<usize> {
        (!matches!(self.course, Course::Halts(_)))
            .then(|| self.persists.iter().filter(|&&stays| stays).count())
    }

    pub fn period(&self) -> Option<f64> {
        if let Course::Cycles(period) = self.course { Some(period) } else { None }
    }

    /// Each species' mean abundance in the long run.
    pub fn means(&self) -> Option<Vec<f64>> {
        match (self.course, &self.equilibrium) {
            (Course::Settles, Some(place)) => Some(place.abundances.clone()),
            _ => Some(only(&self.late.as_ref()?.means(), &self.persists)),
        }
    }
}
