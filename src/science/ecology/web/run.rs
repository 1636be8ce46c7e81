//! A web's run, tick by tick, with its events and shocks.

use serde::{Deserialize, Serialize};

use super::{Fate, Flow, Halt, Shocks, Stretch, Web};
use crate::numeric::random::Stream;

/// A run is stored at so many even steps. The integrator lands on each, so any two runs of a story agree bit for bit.
pub const TICKS: usize = 2000;
const TOLERANCE: f64 = 1e-9;
/// Shocks swamp errors far larger than this.
const SHOCKED_TOLERANCE: f64 = 1e-6;
/// The most work that a run may take, in the units of [`Web::step_cost`]: about two seconds.
const MOST_WORK: usize = 100_000_000;
/// The work that goes into looking beyond its end.
const FORESIGHT: usize = 3_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Disturbance {
    /// Multiplies the species by the size.
    Pulse,
    Add,
    /// Adds the size to its death rate from then on.
    Press,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Event {
    pub time: f64,
    pub species: usize,
    pub kind: Disturbance,
    pub size: f64,
}

/// All that decides a run.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Story {
    /// Of at least one species.
    pub web: Web,
    /// In order of time.
    pub events: Vec<Event>,
    pub shocks: Shocks,
    pub horizon: f64,
}

impl Story {
    pub fn time(&self, tick: usize) -> f64 {
        self.horizon * tick as f64 / TICKS as f64
    }

    /// How many of the events have happened by a tick. One that misses it only by rounding counts.
    pub fn events_by(&self, tick: usize) -> usize {
        self.events.partition_point(|event| event.time <= self.time(tick) + 1e-9 * self.horizon)
    }

    /// The web with the death rates that hold after the first `count` events.
    pub fn web_after(&self, count: usize) -> Web {
        let mut web = self.web.clone();
        for event in self.events[..count].iter().filter(|event| event.kind == Disturbance::Press) {
            web.species[event.species].death += event.size;
        }
        web
    }

    pub fn without_shocks(&self) -> Self {
        Self { shocks: Shocks::NONE, ..self.clone() }
    }

    fn most_steps(&self) -> usize {
        (MOST_WORK / self.web.step_cost()).max(20 * TICKS)
    }

    /// The steps that may go into finding its fate, beyond as many as its second half takes.
    pub fn patience(&self) -> usize {
        (FORESIGHT / self.web.step_cost()).max(4000)
    }
}

pub struct Run {
    pub story: Story,
    pub flow: Flow,
    pub tick: usize,
    /// Why it ended early.
    pub halt: Option<Halt>,
    /// The second half, as far as it has come. Only a run that is [`Run::measured`] has it.
    pub late: Option<Stretch>,
    /// Whether the shocks had to come in fewer and larger kicks than the web calls for.
    pub is_coarse: bool,
    is_measured: bool,
    events_done: usize,
}

impl Run {
    pub fn new(story: Story) -> Self {
        let starts = story.web.starts();
        Self::resumed(story, 0, &starts, 0)
    }

    /// A run that is at `abundances` at `tick`, with so many events behind it.
    pub fn resumed(story: Story, tick: usize, abundances: &[f64], events_done: usize) -> Self {
        let tolerance = if story.shocks.variance > 0.0 { SHOCKED_TOLERANCE } else { TOLERANCE };
        let mut flow =
            Flow::new(story.web_after(events_done), abundances, tolerance, tolerance * story.time(1));
        // The rest comes with each tick, so that a run which could never finish stops early.
        flow.allow(story.most_steps() / 10);
        let mut run = Self {
            story,
            flow,
            tick,
            halt: None,
            late: None,
            is_coarse: false,
            is_measured: false,
            events_done,
        };
        while run.events_done < run.story.events_by(tick) {
            run.disturb();
        }
        run
    }

    pub fn measured(self) -> Self {
        Self { is_measured: true, ..self }
    }

    pub fn is_over(&self) -> bool {
        self.tick == TICKS || self.halt.is_some()
    }

    /// The work done so far, in the units of [`Web::step_cost`].
    pub fn work(&self) -> usize {
        self.flow.spent().saturating_mul(self.story.web.step_cost())
    }

    /// Applies the next event.
    fn disturb(&mut self) {
        let Event { species, kind, size, .. } = self.story.events[self.events_done];
        match kind {
            Disturbance::Pulse => self.flow.multiply(species, size),
            Disturbance::Add => self.flow.add(species, size),
            Disturbance::Press => self.flow.add_death(species, size),
        }
        self.events_done += 1;
        self.note_jump();
    }

    fn note_jump(&mut self) {
        if let Some(late) = &mut self.late {
            late.jump(&self.flow);
        }
    }

    fn glide(&mut self, span: f64) -> Result<(), Halt> {
        match &mut self.late {
            Some(late) => self.flow.advance(span, Some(&mut |step| late.watch(step))),
            None => self.flow.advance(span, None),
        }
    }

    /// Goes on for `span`, in which there is no event.
    fn pass(&mut self, span: f64, stream: &mut Stream) -> Result<(), Halt> {
        let shocks = self.story.shocks;
        if shocks.variance == 0.0 || span <= 0.0 {
            return self.glide(span);
        }
        let most = (self.story.most_steps() / (4 * TICKS)) as f64;
        let needed = shocks.kicks_needed(&mut self.flow, span);
        self.is_coarse |= needed > 4.0 * most;
        let kicks = needed.min(most) as usize;
        let (between, mut draws) = (span / kicks as f64, vec![0.0; self.story.web.size()]);
        for kick in 0..kicks {
            self.glide(if kick == 0 { between / 2.0 } else { between })?;
            shocks.kick(&mut self.flow, between, stream, &mut draws);
            self.note_jump();
        }
        self.glide(between / 2.0)
    }

    fn try_tick(&mut self) -> Result<(), Halt> {
        let (mut now, end) = (self.story.time(self.tick), self.story.time(self.tick + 1));
        // A stream to each tick, so that an edit leaves the shocks of the others as they were.
        let mut stream = Stream::new(self.story.shocks.seed, &[self.tick]);
        while self.events_done < self.story.events_by(self.tick + 1) {
            let time = self.story.events[self.events_done].time;
            let time = if time > end - 1e-9 * self.story.horizon { end } else { time };
            self.pass(time - now, &mut stream)?;
            now = time;
            self.disturb();
        }
        self.pass(end - now, &mut stream)
    }

    /// Goes on by one tick. False if the run is over.
    pub fn advance(&mut self) -> bool {
        if self.is_over() {
            return false;
        } else if self.is_measured && self.tick == TICKS / 2 {
            self.late = Some(Stretch::new(&self.flow));
        }
        self.flow.integrator.allowance += self.story.most_steps() / TICKS;
        self.halt = self.try_tick().err();
        self.tick += usize::from(self.halt.is_none());
        self.halt.is_none()
    }

    /// Runs to the end, and returns the abundances at this tick and each later one, row after row.
    pub fn finish(&mut self) -> Vec<f64> {
        let mut path = self.flow.abundances();
        while self.advance() {
            path.extend(self.flow.abundances());
        }
        path
    }

    /// Where a finished run without shocks is heading, under the rates that hold at its end. Also the community there.
    pub fn fate(&self) -> (Fate, Flow) {
        let mut flow = self.flow.twin();
        flow.allow(self.story.most_steps());
        let fate = match self.halt {
            Some(halt) => Fate::halted(halt),
            None => Fate::foresee(&mut flow, self.story.horizon / 2.0, self.story.patience()),
        };
        (fate, flow)
    }
}
