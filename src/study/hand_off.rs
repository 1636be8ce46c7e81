//! How one lab opens another's community or run.

use crate::{
    Error,
    numeric::dense::Matrix,
    scenario::{Scenario, link},
    text::Phrase,
};

choices! {
    /// How a community's matrix is to be read.
    Kind {
        Continuous = "community" => "Continuous-time",
        Discrete = "discrete" => "Discrete-time",
        Competition = "competition" => "Competition coefficients",
    }
}

pub struct Offers {
    pub kind: fn(&Scenario) -> Kind,
    /// The community on show, for the matrix lab.
    pub community: Option<CommunityExport>,
    /// A run of so many steps, for the field-data lab.
    pub series: Option<SeriesExport>,
}

impl Offers {
    pub const NOTHING: Self = Self { kind: |_| Kind::Continuous, community: None, series: None };
}

pub type CommunityExport = fn(&Scenario) -> Result<Exported, Error>;
pub type SeriesExport = fn(&Scenario, usize) -> Result<Censuses, Error>;

/// A run on its way to another lab.
pub struct Censuses {
    /// Each step's abundances.
    pub steps: Vec<Vec<f64>>,
    /// The species' names, and each step's time. Both are numbered if empty.
    pub names: Vec<String>,
    pub times: Vec<f64>,
    /// When it was disturbed, in order.
    pub events: Vec<f64>,
    /// What happened in the run, and what is lost on the way.
    pub notices: Vec<String>,
}

impl Censuses {
    /// Of numbered species, at numbered steps.
    pub fn new(steps: Vec<Vec<f64>>, notices: Vec<String>) -> Self {
        Self { steps, names: Vec::new(), times: Vec::new(), events: Vec::new(), notices }
    }
}

/// A community on its way to another lab.
pub struct Exported {
    pub matrix: Matrix,
    /// Empty for numbered species.
    pub names: Vec<String>,
    /// Empty if the matrix lab is to work them out.
    pub abundances: Vec<f64>,
    /// The covariance and the autocorrelation of the shocks.
    pub shocks: Option<(Matrix, f64)>,
    /// What the matrix does not show.
    pub notices: Vec<String>,
}

impl Exported {
    /// The link that opens, in `lab`, what the link `from` shows.
    pub fn link(lab: &str, from: &str) -> String {
        link::encode(&[("lab", lab), ("from", from)])
    }
}

/// The scenario that a `from` key names.
pub struct Origin {
    /// Its lab's.
    pub name: Phrase,
    pub scenario: Scenario,
    pub offers: &'static Offers,
}

/// Looks up the link in a `from` key. Labs get this in place of the list that they are on.
pub trait Origins: Sync {
    fn origin(&self, from: &str) -> Result<Origin, Error>;
}

impl Origin {
    fn exported<T>(&self, export: Option<Result<T, Error>>) -> Result<T, Error> {
        let nothing =
            || Error::new(tr!("the {lab} lab has nothing to give here.", lab = self.scenario.lab()));
        export.unwrap_or_else(|| Err(nothing())).map_err(|error| Error::at("from", error.to_string()))
    }

    pub fn kind(&self) -> Kind {
        (self.offers.kind)(&self.scenario)
    }

    pub fn community(&self) -> Result<Exported, Error> {
        self.exported(self.offers.community.map(|export| export(&self.scenario)))
    }

    pub fn censuses(&self, steps: usize) -> Result<Censuses, Error> {
        self.exported(self.offers.series.map(|export| export(&self.scenario, steps)))
    }
}
