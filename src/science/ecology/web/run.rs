//! A web's run, tick by tick, with its events and shocks.

use super::{Effort, Fate, Flow, Halt, Story, Stretch, TICKS, flow::ROUGH_TOLERANCE};
use crate::numeric::{exponential::exp_each, integrator::Step, random::Stream};

/// Without shocks, the integrator stops after so many ticks, and those between are read off its steps. The stops
/// are fixed, so any two runs of a story agree bit for bit.
const LEG: usize = 25;
/// The second half is judged by quarters.
const QUARTER: usize = TICKS / 8;
const TOLERANCE: f64 = 1e-8;
/// Shocks swamp errors far larger than this.
const SHOCKED_TOLERANCE: f64 = 1e-6;

pub struct Run {
    pub story: Story,
    pub flow: Flow,
    pub tick: usize,
    /// The abundances at each tick since the first, row after row. A caller may take rows away. A rough run has none.
    pub path: Vec<f64>,
    /// Why it ended early.
    pub halt: Option<Halt>,
    /// The second half, as far as it has come.
    pub late: Option<Stretch>,
    /// Whether the shocks had to come in fewer and larger kicks than the web calls for.
    pub is_coarse: bool,
    is_rough: bool,
    events_done: usize,
    /// The steps that the first half took.
    early_steps: usize,
}

impl Run {
    pub fn new(story: Story) -> Self {
        let starts = story.web.starts();
        Self::resumed(story, 0, &starts, 0)
    }

    /// A run that is at `abundances` at `tick`, with so many events behind it.
    pub fn resumed(story: Story, tick: usize, abundances: &[f64], events_done: usize) -> Self {
        let mut run = Self::begun(story, tick, abundances, events_done, false);
        run.path = run.flow.abundances();
        run
    }

    /// A finished run with fewer digits and no path, as one of many.
    pub fn rough(story: Story) -> Self {
        let starts = story.web.starts();
        Self::begun(story, 0, &starts, 0, true).finished()
    }

    fn begun(story: Story, tick: usize, abundances: &[f64], events_done: usize, is_rough: bool) -> Self {
        let calm_tolerance = if is_rough { ROUGH_TOLERANCE } else { TOLERANCE };
        let tolerance = if story.shocks.variance > 0.0 { SHOCKED_TOLERANCE } else { calm_tolerance };
        let mut flow = Flow::new(story.web_after(events_done), abundances, tolerance, 1e-9 * story.time(1));
        // The rest comes with each tick, so that a run which could never finish stops early.
        flow.allow(story.most_steps() / 20);
        let (path, halt, late) = (Vec::new(), None, None);
        let mut run = Self {
            story,
            flow,
            tick,
            path,
            halt,
            late,
            is_coarse: false,
            is_rough,
            events_done,
            early_steps: 0,
        };
        while run.events_done < run.story.events_by(tick) {
            run.disturb();
        }
        run
    }

    pub fn is_over(&self) -> bool {
        self.tick == TICKS || self.halt.is_some()
    }

    /// The work done so far, in the units of `Web::step_cost`.
    pub fn work(&self) -> usize {
        self.flow.spent().saturating_mul(self.story.web.step_cost())
    }

    /// Applies the next event.
    fn disturb(&mut self) {
        self.flow.disturb(self.story.events[self.events_done]);
        self.events_done += 1;
        self.note_jump();
    }

    fn note_jump(&mut self) {
        if let Some(late) = &mut self.late {
            late.jump(&self.flow);
        }
    }

    /// Goes on for `span` from the time `now`, and stores the ticks on the way that come before `stop`.
    fn glide(&mut self, mut now: f64, span: f64, stop: f64) -> Result<(), Halt> {
        let Self { story, flow, tick, path, late, is_rough, .. } = self;
        let has_ticks = !*is_rough && story.time(*tick + 1) < stop;
        if late.is_none() && !has_ticks {
            return flow.advance(span, None);
        }
        let mut logs = Vec::new();
        let mut watch = |step: &Step| {
            late.iter_mut().for_each(|late| late.watch(step));
            while has_ticks && story.time(*tick + 1) < stop.min(now + step.length) {
                *tick += 1;
                let share = (story.time(*tick) - now) / step.length;
                logs.clear();
                logs.extend((0..step.to.len()).map(|species| step.at(species, share)));
                let row = path.len();
                path.resize(row + logs.len(), 0.0);
                exp_each(&logs, &mut path[row..]);
            }
            now += step.length;
        };
        flow.advance(span, Some(&mut watch))
    }

    /// Goes on between two times that have no event between them.
    fn pass(&mut self, [from, to]: [f64; 2], stream: &mut Stream) -> Result<(), Halt> {
        let (shocks, span) = (self.story.shocks, to - from);
        if shocks.variance == 0.0 || span <= 0.0 {
            return self.glide(from, span, to);
        }
        let most = (self.story.most_steps() / (4 * TICKS)) as f64;
        let needed = shocks.kicks_needed(&self.flow, span);
        self.is_coarse |= needed > 4.0 * most;
        let kicks = needed.min(most) as usize;
        let (between, mut draws) = (span / kicks as f64, vec![0.0; self.story.web.size()]);
        for kick in 0..kicks {
            self.glide(from, if kick == 0 { between / 2.0 } else { between }, from)?;
            shocks.kick(&mut self.flow, between, stream, &mut draws);
            self.note_jump();
        }
        self.glide(from, between / 2.0, from)
    }

    fn go_to(&mut self, last: usize) -> Result<(), Halt> {
        let mut now = self.story.time(self.tick);
        // A stream to each tick, so that an edit leaves the shocks of the others as they were.
        let mut stream = Stream::new(self.story.shocks.seed, &[self.tick]);
        while self.events_done < self.story.events_by(last) {
            let time = self.story.snapped(self.story.events[self.events_done].time);
            self.pass([now, time], &mut stream)?;
            now = time;
            self.disturb();
        }
        self.pass([now, self.story.time(last)], &mut stream)?;
        self.tick = last;
        if !self.is_rough {
            self.path.extend(self.flow.abundances());
        }
        Ok(())
    }

    /// Goes on by some ticks. False if the run is over.
    pub fn advance(&mut self) -> bool {
        if self.is_over() {
            return false;
        } else if self.tick == TICKS / 2 {
            (self.late, self.early_steps) = (Some(Stretch::new(&self.flow)), self.flow.spent());
        }
        if let Some(late) = &mut self.late {
            late.quarter = (self.tick - TICKS / 2) / QUARTER;
        }
        let leg = if self.story.shocks.variance > 0.0 {
            1
        } else if self.is_rough {
            QUARTER
        } else {
            LEG
        };
        let (first, size) = (self.tick, self.story.web.size());
        let last = (first + 1).next_multiple_of(leg);
        self.flow.integrator.allowance +=
            self.story.most_steps() / TICKS * (last - first) / if self.is_rough { 10 } else { 1 };
        self.halt = self.go_to(last).err();
        while self.halt.is_some()
            && self.tick > first
            && !self.flow.is_within_bounds(&self.path[self.path.len() - size..])
        {
            self.path.truncate(self.path.len() - size);
            self.tick -= 1;
        }
        self.halt.is_none()
    }

    pub fn finished(mut self) -> Self {
        while self.advance() {}
        self
    }

    /// The second half, if the run reached its end.
    pub fn second_half(&self) -> Option<&Stretch> {
        self.late.as_ref().filter(|_| self.halt.is_none())
    }

    /// Where a finished run without shocks is heading, under the rates that hold at its end. Also the community there.
    pub fn fate(&self, effort: Effort) -> (Fate, Flow) {
        let mut flow = self.flow.twin();
        flow.allow(self.story.most_steps());
        let is_undisturbed = self.story.events_by(TICKS / 2) == self.events_done;
        let fate = match (self.halt, self.late.clone().filter(|_| is_undisturbed)) {
            (Some(halt), _) => Fate::halted(halt),
            (None, Some(late)) => Fate::after(late, self.flow.spent() - self.early_steps, &mut flow, effort),
            (None, None) => Fate::foresee(&mut flow, self.story.horizon / 2.0, effort),
        };
        (fate, flow)
    }
}
