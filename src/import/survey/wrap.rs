//! Times that start again: years of two digits at the end of a century, months or weeks at New Year, and
//! hours at midnight.

use super::Roles;
use crate::{import::profile::Frame, numeric::statistics::sort_pairs};

/// Times below `start` come a `period` later than they seem to.
#[derive(Clone, Copy)]
pub struct Wrap {
    pub start: f64,
    pub period: f64,
}

impl Wrap {
    pub fn unwound(self, time: f64) -> f64 {
        if time < self.start { time + self.period } else { time }
    }

    /// For times that lie at both ends of a `period`, as 98, 99, 00 and 01 do, with over half of it empty between.
    /// A resurvey after 60 years does not come so near to both ends.
    pub fn at_gap(times: &[f64], period: f64) -> Option<Self> {
        let mut sorted = Vec::from_iter(times.iter().map(|&time| (time, 0)));
        sort_pairs(&mut sorted);
        let gap = sorted.windows(2).find(|pair| pair[1].0 - pair[0].0 > period / 2.0)?;
        let span = sorted[sorted.len() - 1].0 - sorted[0].0;
        (span >= 0.85 * period).then_some(Self { start: gap[1].0, period })
    }

    /// For the times of `column`, one for each of its levels, if they climb, fall back once and climb again,
    /// and every series in the file runs that way.
    pub fn as_listed(
        frame: &Frame,
        roles: &Roles,
        column: usize,
        times: &[f64],
        period: f64,
    ) -> Option<Self> {
        let wrap = Self { start: *times.first()?, period };
        let climbs = times.windows(2).all(|pair| wrap.unwound(pair[0]) < wrap.unwound(pair[1]));
        if !climbs || times.len() < 3 || times.iter().all(|&time| time >= wrap.start) {
            return None;
        }
        let series = frame.groups_of(&roles.series());
        let mut latest = vec![0; series.count()];
        for (&own, &level) in series.of_row.iter().zip(&frame.groups(column).of_row) {
            if level < latest[own as usize] {
                return None;
            }
            latest[own as usize] = level;
        }
        Some(wrap)
    }
}
