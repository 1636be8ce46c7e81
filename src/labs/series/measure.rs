//! The measures that plots can be compared by.

use crate::ecology::series::Metrics;

choices! { Measure {
    Stability = "stability" => "Stability",
    PopulationStability = "population_stability" => "Population stability",
    Compensation = "compensation" => "Compensation",
    Averaging = "averaging" => "Statistical averaging",
    Loreau = "synchrony_loreau" => "Synchrony (Loreau)",
    Gross = "synchrony_gross" => "Synchrony (Gross)",
    VarianceRatio = "variance_ratio" => "Variance ratio",
    CommunityCv = "cv_community" => "Community CV",
    PopulationCv = "cv_population" => "Population CV",
    TaylorSlope = "taylor_slope" => "Taylor's slope",
    Turnover = "turnover" => "Turnover",
    MeanTotal = "mean_total" => "Mean total",
    Richness = "richness" => "Species richness",
} }

impl Measure {
    /// The three that multiply to stability.
    pub const PARTS: [Self; 3] = [Self::PopulationStability, Self::Compensation, Self::Averaging];

    /// Whether a table of totals alone can give it.
    pub fn is_of_total(self) -> bool {
        matches!(self, Self::Stability | Self::CommunityCv | Self::MeanTotal)
    }

    pub fn of(self, metrics: &Metrics, turnover: Option<f64>) -> Option<f64> {
        let value = match self {
            Self::Stability => 1.0 / metrics.community_cv,
            Self::PopulationStability => 1.0 / metrics.population_cv,
            Self::Compensation => metrics.compensation,
            Self::Averaging => metrics.averaging,
            Self::Loreau => metrics.synchrony_loreau,
            Self::Gross => metrics.synchrony_gross,
            Self::VarianceRatio => metrics.variance_ratio,
            Self::CommunityCv => metrics.community_cv,
            Self::PopulationCv => metrics.population_cv,
            Self::TaylorSlope => metrics.taylor_slope,
            Self::Turnover => turnover?,
            Self::MeanTotal => metrics.mean_total,
            Self::Richness => metrics.richness,
        };
        value.is_finite().then_some(value)
    }

    /// For one of the parts: what it is in plain words, and the scenario that shows it at work.
    pub fn mechanism(self) -> (String, &'static str) {
        match self {
            Self::Compensation => (
                tr!("how far species make up for one another"),
                "lab=pair&view=symmetric&a12=0.5&a21=0.5&var=5",
            ),
            Self::Averaging => (tr!("how many species share the fluctuations"), "lab=diversity"),
            _ => (tr!("how steady the species are, each by itself"), "lab=pair&a12=0&a21=0&r=0.3&of=n1"),
        }
    }
}
