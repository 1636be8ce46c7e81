//! A matrix's presses, as far as they are known.

use std::cell::RefCell;

use serde::{Deserialize, Serialize};

use crate::{
    Error,
    ecology::matrix::{
        Stability, Time,
        feasibility::{self, Size},
        press::{can_respond, direct_effects, responses},
        signs::Tally,
    },
    labs::matrix::{
        analysis::{Analysed, Community, analysed, per_species},
        params::{Direction, Kind, key},
    },
    numeric::dense::Matrix,
    report::Report,
    study::Data,
};

/// Draws and the feasibility domain take too long for more species.
pub const MOST_SIMULATED: usize = 100;

part! { Look { press, direction } }

impl Look {
    /// The species that is pressed. A name that is not there, as after a change of matrix, means the first.
    pub fn species(&self, names: &[String]) -> usize {
        self.press.as_ref().and_then(|wanted| names.iter().position(|name| name == wanted)).unwrap_or(0)
    }

    pub fn is_removal(&self) -> bool {
        self.direction == Direction::Remove
    }

    /// An effect of an input, as the page shows it.
    pub fn signed(&self, effect: f64) -> f64 {
        if self.is_removal() { 0.0 - effect } else { effect }
    }
}

/// A matrix from its entries, column after column.
pub fn square(entries: &[f64]) -> Matrix {
    Matrix::from_column_slice(entries.len().isqrt(), entries.len().isqrt(), entries)
}

pub fn time(is_discrete: bool) -> Time {
    if is_discrete { Time::Discrete } else { Time::Continuous }
}

#[derive(Serialize, Deserialize)]
pub struct Competition {
    pub alpha: Vec<f64>,
    pub k: Vec<f64>,
    pub equilibrium: Vec<f64>,
    /// For three species, the domain's corners.
    pub corners: Option<Vec<[f64; 3]>>,
}

/// What follows from the matrix at once. Matrices are given column after column.
#[derive(Serialize, Deserialize)]
pub struct Reading {
    pub names: Vec<String>,
    /// The direct effects.
    pub effects: Vec<f64>,
    pub is_discrete: bool,
    /// Whether the entries are only 1, 0 and −1.
    pub has_only_signs: bool,
    /// Empty if there is an obstacle.
    pub responses: Vec<f64>,
    /// Why there is no prediction.
    pub obstacle: Option<String>,
    /// Whether every matrix with these zeros is singular.
    pub is_always_singular: bool,
    pub competition: Option<Competition>,
}

fn obstacle(community: &Community, is_singular: bool) -> Result<Option<String>, Error> {
    let reason = match community.linear()?.map(|system| system.stability()) {
        _ if !community.equilibrium.is_empty() && !community.is_feasible() => {
            tr!("these species have no equilibrium together for a press to move")
        }
        _ if is_singular => tr!("the matrix is singular, so a press leads to no one new equilibrium"),
        Some(Stability::Stable) => return Ok(None),
        Some(Stability::Unstable) => {
            tr!("the matrix is unstable, so the community would not settle at a new equilibrium")
        }
        Some(Stability::Neutral) => {
            tr!("the matrix is only neutrally stable, so the community would not settle")
        }
        Some(Stability::Undecidable) | None => tr!("rounding cannot tell whether the matrix is stable"),
    };
    Ok(Some(tr!("A press has no prediction here: {reason}.", reason)))
}

impl Reading {
    /// Also the notices, and the error if there is no reading.
    pub fn new(s: &Analysed, data: &Data) -> (Report, Option<Self>) {
        let reading = RefCell::new(None);
        let remarks = analysed(s, data, &|community, _| {
            Self::of(s, community).map(|found| *reading.borrow_mut() = Some(found))
        });
        (remarks, reading.into_inner())
    }

    fn of(s: &Analysed, community: &Community) -> Result<Self, Error> {
        let (Some(entered), Some(matrix)) = (community.entered.whole(), community.matrix.whole()) else {
            let zeros = crate::Choice::new(tr!("Empty cells are 0"), &[(key!(missing), "zero")]);
            return Err(Error::new(tr!("A press needs the whole matrix, and some cells are empty or NA."))
                .offering(s.input.table.file.is_some().then_some(zeros)));
        };
        let competition = match s.input.kind {
            Kind::Competition => Some(Competition {
                alpha: entered.as_slice().into(),
                k: per_species(key!(k), &s.k, community.size())?,
                equilibrium: community.equilibrium.clone(),
                corners: (community.size() == 3).then(|| feasibility::corners(&entered)).flatten(),
            }),
            Kind::Continuous | Kind::Discrete => None,
        };
        // A negative equilibrium would turn its row's signs round, so competitors' signs are then those of −α.
        let is_turned = competition.is_some() && !community.is_feasible();
        let effects = if is_turned { &entered * -1.0 } else { direct_effects(&matrix, community.time) };
        let responses = responses(&effects);
        let obstacle = obstacle(community, responses.is_none())?;
        Ok(Self {
            names: community.names.clone(),
            effects: effects.as_slice().into(),
            is_discrete: community.time == Time::Discrete,
            has_only_signs: entered.iter().all(|entry| [0.0, 1.0].contains(&entry.abs())),
            responses: responses
                .filter(|_| obstacle.is_none())
                .map_or(Vec::new(), |found| found.as_slice().into()),
            is_always_singular: can_respond(&effects).is_none(),
            obstacle,
            competition,
        })
    }

    pub fn is_small(&self) -> bool {
        self.names.len() <= MOST_SIMULATED
    }
}

pub struct Pressed {
    pub reading: Reading,
    pub weights: Option<Vec<f64>>,
    pub tally: Tally,
    /// The shares of the draws that are still to come.
    pub shares_left: usize,
    /// Each of the domain's estimates that has come, which is `None` if α is too near to singular.
    pub estimates: Vec<Option<Option<f64>>>,
}

impl Pressed {
    pub fn new(reading: Reading, shares: usize, estimates: usize) -> Self {
        let shares_left = if reading.is_small() { shares } else { 0 };
        Self {
            reading,
            weights: None,
            tally: Tally::default(),
            shares_left,
            estimates: vec![None; estimates],
        }
    }

    pub fn size(&self) -> usize {
        self.reading.names.len()
    }

    pub fn direct(&self, on: usize, of: usize) -> f64 {
        self.reading.effects[of * self.size() + on]
    }

    /// To a lasting unit input.
    pub fn response(&self, on: usize, of: usize) -> Option<f64> {
        self.reading.responses.get(of * self.size() + on).copied()
    }

    /// Whether the response has the other sign than the direct effect. The input is the pressed species' own.
    pub fn is_opposite(&self, on: usize, of: usize) -> bool {
        let direct = if on == of { 1.0 } else { self.direct(on, of) };
        self.response(on, of)
            .is_some_and(|response| direct != 0.0 && response != 0.0 && (direct > 0.0) != (response > 0.0))
    }

    /// The shares of the stable draws in which the response is above 0, and below.
    pub fn shares(&self, on: usize, of: usize) -> Option<[f64; 2]> {
        let counts = self.tally.signs.get(of * self.size() + on).filter(|_| self.tally.stable > 0)?;
        Some(counts.map(|count| f64::from(count) / self.tally.stable as f64))
    }

    pub fn weight(&self, on: usize, of: usize) -> Option<f64> {
        Some(self.weights.as_ref()?[of * self.size() + on])
    }

    /// Once all its estimates have come.
    pub fn domain(&self) -> Option<Size> {
        Some(Size::of(&self.estimates.iter().map(|each| each.flatten()).collect::<Option<Vec<f64>>>()?))
    }
}
