//! From the entered matrix and its kind to the community that every view analyses.

use super::{
    params::{Example, Kind, key},
    source::{self, Input},
};
use crate::{
    Choice, Doubt, Error,
    ecology::matrix::{Entries, Linear, Time, from_competition, harte::Weighting},
    import::matrix::not_a_community_matrix,
    numeric::dense::Matrix,
    report::{Body, Panel, Report},
    scenario::{Choose, Part, Scenario},
    study::{Data, data::raise},
    text::{quoted, shortened},
};

part! {
    /// What every view's analysis starts from.
    Analysed { r, k, input: Input, own_shocks: OwnShocks }
}

part! { Weights { abundances, weights, delta } }

/// Whether the link sets shocks of its own, which replace another lab's.
#[derive(Clone, PartialEq)]
pub struct OwnShocks(bool);

impl Part for OwnShocks {
    fn read(scenario: &Scenario) -> Self {
        Self(scenario.is_set(key!(var)) || scenario.is_set(key!(rho)))
    }
}

pub struct Community {
    pub names: Vec<String>,
    pub entered: Entries,
    /// The community matrix: the same, unless competition coefficients were entered.
    pub matrix: Entries,
    pub time: Time,
    /// Whether the link names another lab as its origin.
    pub is_handed_over: bool,
    /// What competition coefficients imply, or another lab sent along; else empty.
    pub equilibrium: Vec<f64>,
    /// The covariance and autocorrelation of another lab's shocks, unless the scenario sets its own.
    pub shocks: Option<(Matrix, f64)>,
}

/// A list with one value for each species, or one for all.
pub fn per_species(key: &str, values: &[f64], size: usize) -> Result<Vec<f64>, Error> {
    match values {
        one if one.len() == 1 => Ok(vec![one[0]; size]),
        each if each.len() == size => Ok(each.to_vec()),
        other => Err(Error::at(
            key,
            tr!("{given} values were given for {size} species.", given = other.len(), size),
        )),
    }
}

fn wrong_kind(kind: Kind, entered: &Entries) -> Option<String> {
    let diagonal = entered.diagonal();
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

fn has_unit_diagonal(entered: &Entries) -> bool {
    (0..entered.size()).all(|i| entered.get(i, i) == Some(1.0))
}

/// The ways to mend a matrix whose diagonal does not suit its kind.
fn other_kinds(s: &Input, kind: Kind) -> Vec<Choice> {
    let others = Kind::ALL.iter().filter(|&&other| other != kind);
    let negate = Choice::new(tr!("Change every sign"), &[(key!(negate), if s.negate { "0" } else { "1" })]);
    others.map(|other| Choice::new(other.label(), &[(key!(kind), other.value())])).chain([negate]).collect()
}

/// Takes the same table to the food-web lab.
fn as_food_web(s: &Input) -> crate::Choice {
    let table = &s.table;
    let found = [
        ("file", table.file.as_deref()),
        ("dataset", table.dataset.as_deref()),
        ("packed", table.packed.as_deref()),
    ];
    let read = [("sheet", table.sheet.as_str()), ("encoding", &table.encoding)]
        .map(|(key, value)| (key, Some(value)));
    let keys = found
        .into_iter()
        .chain(read)
        .filter_map(|(key, value)| Some((key, value.filter(|value| !value.is_empty())?)));
    crate::Choice::new(tr!("Run it as a food web"), &Vec::from_iter([("lab", "web")].into_iter().chain(keys)))
}

impl Community {
    fn read(settings: &Analysed, data: &Data, report: &mut Report) -> Result<Self, Error> {
        let Analysed { r, k, input: s, own_shocks } = settings;
        let has_file = s.table.file.is_some();
        let source = source::read(s, data, report)?;
        let (entered, names, kind) = (source.square.values()?, source.square.names, s.kind);
        let (size, unknown) = (names.len(), entered.unknown());
        report.notices.extend(source.square.warning);
        let misfit = not_a_community_matrix(&entered).filter(|_| kind == Kind::Continuous);
        match wrong_kind(kind, &entered) {
            _ if misfit.is_some() && has_file && !has_unit_diagonal(&entered) => raise(
                &s.table,
                misfit.map(|message| Doubt::new("web", message).choices([as_food_web(s)])),
                report,
            ),
            Some(message) if has_file => {
                raise(&s.table, [Doubt::new("kind", message).choices(other_kinds(s, kind))], report)
            }
            message => report.notices.extend(message.or(misfit)),
        }
        let (equilibrium, matrix) = match (kind, entered.whole()) {
            (Kind::Competition, None) => {
                return Err(Error::at(
                    key!(kind),
                    tr!(
                        "the equilibrium needs every competition coefficient, and {unknown} are missing.",
                        unknown
                    ),
                )
                .offering(
                    has_file.then(|| Choice::new(tr!("Empty cells are 0"), &[(key!(missing), "zero")])),
                ));
            }
            (Kind::Competition, Some(alpha)) => {
                let (r, k) = (per_species(key!(r), r, size)?, per_species(key!(k), k, size)?);
                let singular =
                    || Error::new(tr!("The matrix is singular, so there is no single equilibrium."));
                let (equilibrium, jacobian) = from_competition(&alpha, &r, &k).ok_or_else(singular)?;
                (equilibrium, Entries::from(&jacobian))
            }
            (Kind::Continuous | Kind::Discrete, _) => (source.abundances, entered.clone()),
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
            shocks: source.shocks.filter(|_| !own_shocks.0),
            is_handed_over: s.from.is_some(),
            time: if kind == Kind::Discrete { Time::Discrete } else { Time::Continuous },
        })
    }

    pub fn size(&self) -> usize {
        self.names.len()
    }

    /// The dynamics, or `None` if the matrix is incomplete.
    pub fn linear(&self) -> Result<Option<Linear>, Error> {
        let gave_up = || Error::new(tr!("The eigenvalue solver gave up on this matrix."));
        self.matrix.whole().map(|matrix| Linear::new(matrix, self.time).ok_or_else(gave_up)).transpose()
    }

    pub fn is_feasible(&self) -> bool {
        !self.equilibrium.is_empty() && self.equilibrium.iter().all(|&n| n > 0.0)
    }

    pub fn weighting(&self, s: &Weights) -> Result<Weighting, Error> {
        let abundances = match !s.abundances.is_empty() {
            true => per_species(key!(abundances), &s.abundances, self.size())?,
            false if self.is_handed_over && self.is_feasible() => self.equilibrium.clone(),
            false => vec![1.0; self.size()],
        };
        Ok(Weighting {
            abundances,
            species: per_species(key!(weights), &s.weights, self.size())?,
            discount: s.delta,
        })
    }
}

/// Estimated seconds for one analysis. A file's size is not known until a worker reads it.
pub fn cost(Analysed { input, .. }: &Analysed) -> f64 {
    let size = match input.built_in.example {
        Example::May => input.built_in.may_size as f64,
        _ if input.from.is_some() => 300.0,
        _ => 30.0,
    };
    0.002 + 6e-8 * size * size * size
}

/// Runs one view's analysis. An error leaves whatever it had reported so far.
pub fn analysed(
    s: &Analysed,
    data: &Data,
    view: &dyn Fn(&Community, &mut Report) -> Result<(), Error>,
) -> Report {
    let mut report = Report::default();
    report.error =
        Community::read(s, data, &mut report).and_then(|community| view(&community, &mut report)).err();
    report
}

/// Stands in for a result that an incomplete matrix cannot give.
pub fn needs_whole(id: &str, title: String) -> Panel {
    Panel::new(id, title, tr!("This needs the whole matrix, and some cells are empty or NA."), Body::Empty)
}
