//! A run as it plays: where it has been, where it is heading, and how it goes on after an edit.

use super::community::Community;
use crate::{
    ecology::web::{Event, Halt, Run, Story, TICKS},
    numeric::statistics::raise_to_highest,
};

/// The work that one frame may take, in the units of `Web::step_cost`: about 4 ms.
const WORK_A_FRAME: usize = 200_000;

/// After an edit, a species that is there has at least this share of its peak.
const TRACE: f64 = 1e-6;

pub struct Playing {
    pub story: Story,
    /// The abundances at each tick that is known, row after row. It never holds more than a whole run.
    path: Vec<f64>,
    /// The most that each species is on the path.
    peaks: Vec<f64>,
    /// What extends the path, until that is whole.
    run: Option<Run>,
    pub halt: Option<Halt>,
    /// The tick that the player has reached, which the path may not have yet.
    wanted: usize,
    /// The last tick at which the web was edited under way. Up to there, the path is not the story's own.
    pub edited_at: Option<usize>,
}

/// For each species of `later`, which of `earlier` it is.
fn matched(earlier: &Community, later: &Community) -> Vec<Option<usize>> {
    let is_renamed =
        |species: usize| earlier.size() == later.size() && later.find(&earlier.names[species]).is_none();
    let find = |(species, name): (usize, &String)| {
        earlier.find(name).or_else(|| is_renamed(species).then_some(species))
    };
    later.names.iter().enumerate().map(find).collect()
}

impl Playing {
    pub fn new(story: Story) -> Self {
        let mut run = Run::new(story.clone());
        let start = std::mem::take(&mut run.path);
        Self {
            peaks: start.clone(),
            path: start,
            run: Some(run),
            story,
            halt: None,
            wanted: 0,
            edited_at: None,
        }
    }

    /// The last tick that is known.
    pub fn known(&self) -> usize {
        self.path.len() / self.story.web.size() - 1
    }

    pub fn is_whole(&self) -> bool {
        self.run.is_none()
    }

    pub fn now(&self) -> usize {
        self.wanted.min(self.known())
    }

    /// The last tick of all.
    pub fn end(&self) -> usize {
        if self.is_whole() { self.known() } else { TICKS }
    }

    pub fn at(&self, tick: usize) -> &[f64] {
        let size = self.story.web.size();
        &self.path[tick * size..][..size]
    }

    /// The most that each species is at any known tick.
    pub fn peaks(&self) -> &[f64] {
        &self.peaks
    }

    fn set_path(&mut self, path: Vec<f64>) {
        self.peaks.fill(0.0);
        raise_to_highest(&mut self.peaks, &path);
        self.path = path;
    }

    /// Extends the path by a frame's work.
    pub fn look_ahead(&mut self) {
        let Some(run) = &mut self.run else { return };
        let limit = run.work().saturating_add(WORK_A_FRAME);
        while run.work() < limit && run.advance() {}
        raise_to_highest(&mut self.peaks, &run.path);
        self.path.append(&mut run.path);
        if run.is_over() {
            (self.halt, self.run) = (run.halt, None);
        }
    }

    /// Takes the story's whole path from a worker.
    pub fn complete(&mut self, path: Vec<f64>, halt: Option<Halt>) {
        if self.edited_at.is_none() {
            self.set_path(path);
            (self.halt, self.run) = (halt, None);
        }
    }

    pub fn advance(&mut self, ticks: usize) {
        self.wanted = self.wanted.saturating_add(ticks).min(TICKS);
        self.look_ahead();
    }

    pub fn restart(&mut self) {
        if self.edited_at.is_some() {
            *self = Self::new(self.story.clone());
            self.look_ahead();
        }
        self.wanted = 0;
    }

    /// Plays this story's own path, as far as `earlier` had come in its.
    pub fn catch_up(&mut self, earlier: &Self) {
        let has_new_event = self.story.events.len() > earlier.story.events.len();
        self.wanted = match earlier.now() {
            // The run was made longer, to go on after that event.
            now if has_new_event => {
                (earlier.story.time(now) / self.story.time(1)).round().min(TICKS as f64) as usize
            }
            now if now == earlier.end() => TICKS,
            _ => earlier.wanted,
        };
    }

    /// Goes on from where `earlier` is, if the edit leaves its past standing. `communities` are its and this one's.
    pub fn carry_on(&mut self, earlier: &Self, communities: [&Community; 2]) {
        let (now, was) = (earlier.now(), matched(communities[0], communities[1]));
        let (before, after) = (&earlier.story, &self.story);
        let renumbered = |event: &Event| {
            Some(Event { species: was.iter().position(|&old| old == Some(event.species))?, ..*event })
        };
        let past = Vec::from_iter(before.events[..before.events_by(now)].iter().filter_map(renumbered));
        let keeps_start = |(species, old): (usize, &Option<usize>)| {
            old.is_none_or(|old| before.web.species[old].start == after.web.species[species].start)
        };
        let keeps_past = (1..earlier.end()).contains(&now)
            && before.horizon == after.horizon
            && (before.shocks.seed == after.shocks.seed || before.shocks.variance != after.shocks.variance)
            && was.iter().any(Option::is_some)
            && was.iter().enumerate().all(keeps_start)
            && after.events.starts_with(&past)
            && after.events_by(now - 1) <= past.len();
        let has_same_rates = before.web == after.web && before.shocks == after.shocks;
        if !keeps_past || (has_same_rates && earlier.edited_at.is_none()) {
            return;
        }
        let row = |tick: usize| was.iter().map(move |old| old.map_or(0.0, |old| earlier.at(tick)[old]));
        let mut state = Vec::from_iter(row(now));
        for (species, old) in was.iter().enumerate() {
            // One that starved while it waited for its first food begins afresh.
            if old.is_none_or(|old| communities[0].is_hungry(old) && !communities[1].is_hungry(species)) {
                state[species] = state[species].max(after.web.species[species].start);
            }
        }
        // One that has all but vanished could take longer than the run to show that the edit suits it.
        let peaks = earlier.peaks();
        for (n, old) in state.iter_mut().zip(&was).filter(|(n, _)| **n > 0.0 && !has_same_rates) {
            *n = old.map_or(*n, |old| n.max(TRACE * peaks[old]));
        }
        let mut run = Run::resumed(after.clone(), now, &state, past.len());
        let mut path = Vec::new();
        match was.iter().copied().eq((0..before.web.size()).map(Some)) {
            true => path.extend_from_slice(&earlier.path[..now * was.len()]),
            false => path.extend((0..now).flat_map(row)),
        }
        path.append(&mut run.path);
        self.set_path(path);
        self.edited_at = if has_same_rates { earlier.edited_at } else { Some(now) };
        (self.run, self.wanted) = (Some(run), now);
    }
}
