//! What the animation remembers of a run, in memory that does not grow with its length.

use std::collections::VecDeque;

use crate::{
    ecology::pair::{Moments, Run},
    report::Point,
};

/// Steps kept for the cloud and the time series.
const RECENT: usize = 1000;

pub struct History {
    pub run: Run,
    /// The latest states, oldest first.
    pub recent: VecDeque<Point>,
    /// The running moments, at steps evenly spread on a log axis.
    pub milestones: Vec<(usize, Moments)>,
}

impl History {
    pub fn new(run: Run) -> Self {
        Self { recent: VecDeque::from([run.abundances()]), run, milestones: Vec::new() }
    }

    pub fn step(&mut self) {
        if self.recent.len() == RECENT {
            self.recent.pop_front();
        }
        self.recent.push_back(self.run.step());
        let step = self.run.steps();
        if self.milestones.last().is_none_or(|&(last, _)| step > last + last / 25) {
            self.milestones.push((step, self.run.fate().moments));
        }
    }

    /// Moves the community, in place of where the last step left it.
    pub fn displace(&mut self, to: Point) {
        self.run.displace(to);
        self.recent.pop_back();
        self.recent.push_back(self.run.abundances());
    }

    /// The last `count` states, oldest first.
    pub fn last(&self, count: usize) -> Vec<Point> {
        self.recent.iter().skip(self.recent.len().saturating_sub(count)).copied().collect()
    }
}
