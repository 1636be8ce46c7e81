//! From the entered matrix and its kind to the community that every view analyses.

use super::{params::Kind, source};
use crate::{
    Choice, Doubt, Error,
    ecology::matrix::{Linear, Time, from_competition, harte::Weighting},
    import::matrix::not_a_community_matrix,
    numeric::dense::Matrix,
    report::{Body, Panel, Report},
    scenario::{Choose, Scenario},
    study::{Data, data::raise},
    text::{quoted, shortened},
};

pub struct Community {
    pub names: Vec<String>,
    /// As entered, with NaN where it is unknown.
    pub entered: Matrix,
    /// The community matrix: the same, unless competition coefficients were entered.
    pub matrix: Matrix,
    pub time: Time,
    /// What competition coefficients imply, or another lab sent along; else empty.
    pub equilibrium: Vec<f64>,
    /// The covariance and autocorrelation of another lab's shocks, unless the scenario sets its own.
    pub shocks: Option<(Matrix, f64)>,
}

/// A list with one value for each species, or one for all.
pub fn per_species(s: &Scenario, key: &str, size: usize) -> Result<Vec<f64>, Error> {
    match s.numbers(key) {
        one if one.len() == 1 => Ok(vec![one[0]; size]),
        each if each.len() == size => Ok(each),
        other => Err(Error::at(
            key,
            tr!("{given} values were given for {size} species.", given = other.len(), size),
        )),
    }
}

fn wrong_kind(kind: Kind, entered: &Matrix) -> Option<String> {
    let diagonal: Vec<f64> =
        (0..entered.nrows()).map(|i| entered[(i, i)]).filter(|own| !own.is_nan()).collect();
    let all = |test: fn(f64) -> bool| !diagonal.is_empty() && diagonal.iter().all(|&own| test(own));
    match kind {
        Kind::Continuous | Kind::Discrete if all(|own| own == 1.0) => {
            Some(tr!("The diagonal is all 1, as for competition coefficients. Check the kind of matrix."))
        }
        Kind::Continuous if all(|own| own > 0.0) => Some(tr!(
            "The diagonal is all positive, so nothing limits itself. Check the signs, and whether this is a discrete-time matrix."
        )),
        Kind::Discrete if all(|own| own < 0.0) => Some(tr!(
            "The diagonal is all negative, as in a continuous-time matrix. Check the kind of matrix."
        )),
        Kind::Competition if all(|own| own <= 0.0) => Some(tr!(
            "The diagonal is not positive, as it is for competition coefficients. Check the signs and the kind of matrix."
        )),
        _ => None,
    }
}

fn has_unit_diagonal(entered: &Matrix) -> bool {
    (0..entered.nrows()).all(|i| entered[(i, i)] == 1.0)
}

/// The ways to mend a matrix whose diagonal does not suit its kind.
fn other_kinds(s: &Scenario, kind: Kind) -> Vec<Choice> {
    let others = Kind::ALL.iter().filter(|&&other| other != kind);
    let negate =
        Choice::new(tr!("Change every sign"), &[("negate", if s.flag("negate") { "0" } else { "1" })]);
    others.map(|other| Choice::new(other.label(), &[("kind", other.value())])).chain([negate]).collect()
}

impl Community {
    pub fn read(s: &Scenario, data: &Data, report: &mut Report) -> Result<Self, Error> {
        let source = source::read(s, data, report)?;
        let (entered, names, kind) = (source.square.values()?, source.square.names, s.choice::<Kind>("kind"));
        let (size, unknown) = (names.len(), entered.iter().filter(|entry| entry.is_nan()).count());
        report.notices.extend(source.square.warning);
        let misfit = not_a_community_matrix(&entered).filter(|_| kind == Kind::Continuous);
        match wrong_kind(kind, &entered) {
            _ if misfit.is_some() && s.is_set("file") && !has_unit_diagonal(&entered) => {
                raise(s, misfit.map(|message| Doubt::new("web", message)), report)
            }
            Some(message) if s.is_set("file") => {
                raise(s, [Doubt::new("kind", message).choices(other_kinds(s, kind))], report)
            }
            message => report.notices.extend(message.or(misfit)),
        }
        let (equilibrium, matrix) = match kind {
            Kind::Competition if unknown > 0 => {
                return Err(Error::at(
                    "kind",
                    tr!(
                        "the equilibrium needs every competition coefficient, and {unknown} are missing.",
                        unknown
                    ),
                )
                .offering(
                    s.is_set("file").then(|| Choice::new(tr!("Empty cells are 0"), &[("missing", "zero")])),
                ));
            }
            Kind::Competition => {
                from_competition(&entered, &per_species(s, "r", size)?, &per_species(s, "k", size)?)
                    .ok_or_else(|| {
                        Error::new(tr!("The matrix is singular, so there is no single equilibrium."))
                    })?
            }
            Kind::Continuous | Kind::Discrete => (source.abundances, entered.clone()),
        };
        let absent: Vec<String> = names
            .iter()
            .zip(&equilibrium)
            .filter(|(_, n)| **n <= 0.0)
            .map(|(name, _)| quoted(name))
            .collect();
        if !absent.is_empty() {
            let which = shortened(&absent.join(", "), 100);
            report.notices.push(tr!("The equilibrium is not feasible: {which} would not be positive. The results describe a state that cannot occur.", which));
        }
        if unknown > 0 {
            report.notices.push(tr!("Cells that are empty or NA: {unknown}. EPV uses the complete pairs; the other results need the whole matrix.", unknown));
        }
        Ok(Self {
            names,
            entered,
            matrix,
            equilibrium,
            shocks: source.shocks.filter(|_| !s.is_set("var") && !s.is_set("rho")),
            time: if kind == Kind::Discrete { Time::Discrete } else { Time::Continuous },
        })
    }

    pub fn size(&self) -> usize {
        self.names.len()
    }

    pub fn is_complete(&self) -> bool {
        self.matrix.iter().all(|entry| !entry.is_nan())
    }

    /// The dynamics, or `None` if the matrix is incomplete.
    pub fn linear(&self) -> Result<Option<Linear>, Error> {
        let gave_up = || Error::new(tr!("The eigenvalue solver gave up on this matrix."));
        self.is_complete()
            .then(|| Linear::new(self.matrix.clone(), self.time).ok_or_else(gave_up))
            .transpose()
    }

    pub fn is_feasible(&self) -> bool {
        !self.equilibrium.is_empty() && self.equilibrium.iter().all(|&n| n > 0.0)
    }

    pub fn weighting(&self, s: &Scenario) -> Result<Weighting, Error> {
        let abundances = match s.is_set("abundances") {
            true => per_species(s, "abundances", self.size())?,
            false if s.is_set("from") && self.is_feasible() => self.equilibrium.clone(),
            false => vec![1.0; self.size()],
        };
        Ok(Weighting {
            abundances,
            species: per_species(s, "weights", self.size())?,
            discount: s.number("delta"),
        })
    }
}

/// Runs one view's analysis. An error leaves whatever it had reported so far.
pub fn analysed(
    s: &Scenario,
    data: &Data,
    view: fn(&Scenario, &Community, &mut Report) -> Result<(), Error>,
) -> Report {
    let mut report = Report::default();
    report.error =
        Community::read(s, data, &mut report).and_then(|community| view(s, &community, &mut report)).err();
    report
}

/// Stands in for a result that an incomplete matrix cannot give.
pub fn needs_whole(id: &str, title: String) -> Panel {
    Panel::new(id, title, tr!("This needs the whole matrix, and some cells are empty or NA."), Body::Empty)
}
