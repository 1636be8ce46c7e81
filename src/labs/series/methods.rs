//! The field-data lab's methods, for a paper.

use super::params::trend;
use crate::{ecology::series::Trend, scenario::Scenario, text::sentences};

pub fn paragraph(s: &Scenario) -> String {
    if s.text("view") == "growth" {
        return super::growth::methods(s);
    }
    let variances = match trend(s) {
        Trend::Kept => tr!("Variances divide by n − 1, and no trend was removed."),
        Trend::Line => {
            tr!("Each species' least-squares line was removed first, and variances divide by n − 1.")
        }
        Trend::Local => tr!("All variances are three-term local ones (T3; Lepš et al. 2019)."),
    };
    sentences([
        Some(tr!("Stability is the mean of a plot's total over its standard deviation, and was split into population stability, compensation and statistical averaging after Zhao et al. (2022). Synchrony follows Loreau and de Mazancourt (2008) and Gross et al. (2014). The variance ratio (Schluter 1984) was tested against cyclic shifts, as in codyn (Hallett et al. 2016). Taylor's (1961) slope is that of log variance on log mean. Local and regional CV and spatial synchrony follow Wang et al. (2019).")),
        Some(variances),
        Some(tr!("Slopes across plots are by least squares, with Student's 95% interval.")),
        s.is_set("by").then(|| tr!("Groups are means over plots, with Student's 95% interval; differences have Welch's, uncorrected for multiple comparisons. Plots were taken to be independent.")),
        (s.text("view") == "fit").then(|| tr!("Interactions were fitted as a first-order autoregression of log abundances (Ives et al. 2003), with bootstrap intervals.")),
    ])
}
