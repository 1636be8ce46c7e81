//! A survey at a glance, drawn so that a wrong reading looks wrong.

use serde::{Deserialize, Serialize};

/// Which plot was counted when: a row for each plot, and a column for each time.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Attendance {
    pub rows: usize,
    pub columns: usize,
    /// Each unbroken run of censuses: its row, its first column and its length.
    pub runs: Vec<[usize; 3]>,
    /// For each row, the plot and how often it was counted.
    pub names: Vec<String>,
    /// The first time and the last.
    pub ends: [String; 2],
    /// The picture in words.
    pub summary: String,
}

/// One species' part of the total.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Share {
    pub name: String,
    pub share: f64,
    pub percent: String,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Overview {
    pub attendance: Attendance,
    /// The largest first.
    pub shares: Vec<Share>,
    /// Which view suits the data.
    pub advice: String,
}
