//! Whether fluctuations repeat, and how fast neighbouring paths part.

use super::{
    Flow, Halt, Stretch,
    stretch::{Peak, Trace},
};

/// The most peaks that one cycle may have.
const LONGEST_PATTERN: usize = 48;
/// Peaks are alike if they differ by less than this share of the species' swing.
const LIKENESS: f64 = 5e-4;
/// How far apart two paths are kept, in tolerances.
const GAP: f64 = 300.0;

/// One species' cycle.
struct Beat {
    period: f64,
    /// How far the single cycles' lengths stray from it, as a share.
    jitter: f64,
    /// The rate at which its swing shrinks.
    decay: f64,
}

/// The cycle of `pattern` peaks, if the latest peaks repeat at least twice so.
fn beat_of(trace: &Trace, pattern: usize, ripple: f64) -> Option<Beat> {
    let cycles = (trace.peaks.len() / pattern).checked_sub(1)?.min(8);
    let peaks = &trace.peaks[trace.peaks.len() - (cycles + 1) * pattern..];
    let last = &peaks[cycles * pattern..];
    let is_alike =
        |(a, b): (&Peak, &Peak)| (a.log - b.log).abs() < LIKENESS * trace.swing().min(2.0) + ripple;
    if cycles < 2 || !peaks.iter().zip(last.iter().cycle()).all(is_alike) {
        return None;
    }
    let period = (last[0].time - peaks[0].time) / cycles as f64;
    let strays = peaks.iter().zip(&peaks[pattern..]).map(|(a, b)| ((b.time - a.time) / period - 1.0).abs());
    let jitter = strays.fold(0.0, f64::max);
    let decay = (peaks[0].log - last[0].log) / (0.5 * trace.swing() * period * cycles as f64);
    (jitter < 0.02).then_some(Beat { period, jitter, decay })
}

/// The time in which all the `members` repeat together, and the rate at which their swings still shrink.
pub(super) fn period(stretch: &Stretch, members: &[bool]) -> Option<[f64; 2]> {
    let mut beats = Vec::new();
    for (trace, _) in stretch.traces.iter().zip(members).filter(|(_, is_member)| **is_member) {
        if trace.swing() > 30.0 * stretch.ripple {
            let beat = (1..=LONGEST_PATTERN).find_map(|pattern| beat_of(trace, pattern, stretch.ripple))?;
            // Its peaks must go on to the end.
            let silence = stretch.length - trace.peaks.last()?.time;
            beats.push(Some(beat).filter(|beat| silence < 1.5 * beat.period)?);
        }
    }
    let longest = beats.iter().map(|beat| beat.period).reduce(f64::max)?;
    // A flat peak is hard to time, so the most regular of the slowest species gives the period.
    let slowest = beats.iter().filter(|beat| beat.period > 0.97 * longest);
    let whole = slowest.reduce(|best, next| if next.jitter < best.jitter { next } else { best })?;
    let fits = |beat: &Beat| {
        let times = whole.period / beat.period;
        (times / times.round() - 1.0).abs() < 2e-4 + beat.jitter + whole.jitter
    };
    beats.iter().all(fits).then_some([whole.period, whole.decay])
}

/// A path beside a community's own, kept close so that their parting can be measured (Benettin et al. 1980).
pub(super) struct Shadow<'a> {
    twin: Flow,
    /// The species in which it differs.
    members: &'a [bool],
    offsets: Vec<f64>,
}

impl<'a> Shadow<'a> {
    pub fn new(flow: &Flow, members: &'a [bool]) -> Self {
        // Any direction will do that favours no symmetry of the web.
        let offset = |i: usize| if members[i] { libm::sin(1.0 + i as f64) } else { 0.0 };
        Self { twin: flow.twin(), members, offsets: (0..members.len()).map(offset).collect() }
    }

    fn distance(&self) -> f64 {
        self.offsets.iter().map(|offset| offset * offset).sum::<f64>().sqrt()
    }

    /// How far the two part in `span`, as a logarithm. The span should take about `steps`.
    pub fn parting(&mut self, flow: &mut Flow, span: f64, steps: usize) -> Result<f64, Halt> {
        let (gap, turns) = (GAP * self.twin.integrator.tolerance(), (steps / 30).max(4));
        [&mut *flow, &mut self.twin].into_iter().for_each(|each| each.allow(4 * steps + 1000));
        let mut parting = 0.0;
        for _ in 0..turns {
            let scale = gap / self.distance();
            self.twin.shift(|species, _| flow.logs()[species] + scale * self.offsets[species]);
            for each in [&mut *flow, &mut self.twin] {
                each.advance(span / turns as f64, None)?;
            }
            for species in (0..self.members.len()).filter(|&species| self.members[species]) {
                // The trace keeps a direction where the two paths have met.
                self.offsets[species] = self.twin.logs()[species] - flow.logs()[species] + 1e-9 * gap;
            }
            parting += libm::log(self.distance() / gap);
        }
        Ok(parting)
    }
}
