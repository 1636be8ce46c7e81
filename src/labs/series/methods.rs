//! The field-data lab's methods, for a paper.

use super::{
    params::{View, key},
    settings::Factors,
};
use crate::{
    ecology::series::Trend,
    scenario::{Part, Scenario},
    text::{quoted, sentences},
};

part! { Described { view, trend: Trend, factors: Factors } }

pub fn paragraph(scenario: &Scenario) -> String {
    let Described { view, trend, factors } = Described::read(scenario);
    match view {
        View::Growth => return super::growth::methods(&Part::read(scenario)),
        View::Plan => return super::planner::methods(&Part::read(scenario)),
        View::Disturbance => {
            return super::disturbance::methods(&Part::read(scenario)) + " " + &comparisons(&factors);
        }
        View::Plot | View::Plots | View::Fit | View::Data => {}
    }
    let variances = match trend {
        Trend::Kept => tr!("Variances divide by n − 1, and no trend was removed."),
        Trend::Line => {
            tr!("Each species' least-squares line was removed first, and variances divide by n − 1.")
        }
        Trend::Local => tr!("All variances are three-term local ones (T3; Lepš et al. 2019)."),
    };
    sentences([
        Some(tr!("Stability is the mean of a plot's total over its standard deviation, and was split into population stability, compensation and statistical averaging after Zhao et al. (2022). Synchrony follows Loreau and de Mazancourt (2008) and Gross et al. (2014). The variance ratio (Schluter 1984) was tested against cyclic shifts, as in codyn (Hallett et al. 2016). Turnover is the share of species gained or lost between censuses, as in codyn. Taylor's (1961) slope is that of log variance on log mean. Local and regional CV follow Wang et al. (2019), whose synchrony is their ratio (spatial_synchrony_root). Its square (spatial_synchrony) is Loreau and de Mazancourt's synchrony, taken over plots.")),
        Some(variances),
        Some(comparisons(&factors)),
        factors.by.is_some().then(|| tr!("Ratios in the split are of geometric means.")),
        (view == View::Fit).then(|| tr!("Interactions were fitted as a first-order autoregression of log abundances (Ives et al. 2003), with bootstrap intervals. Counts were taken to be exact, for the intervals and for their simulated coverage.")),
    ])
}

fn comparisons(s: &Factors) -> String {
    let (has_blocks, blocks) = (s.blocks.is_some(), &quoted(s.blocks.as_deref().unwrap_or_default()));
    let replicates = match &s.unit {
        Some(unit) => tr!(
            "Each measure was first averaged over the plots of each {unit}, and those averages were taken to be independent.",
            unit = quoted(unit)
        ),
        None => tr!("Plots were taken to be independent."),
    };
    let slopes = match has_blocks {
        true => tr!(
            "Slopes are by least squares with an intercept for each {blocks}, and have Student's 95% interval.",
            blocks
        ),
        false => tr!("Slopes are by least squares, with Student's 95% interval."),
    };
    let differences = match has_blocks {
        true => tr!(
            "Differences from the control are those of the least-squares fit of group and {blocks}, with Student's interval on its residual degrees of freedom.",
            blocks
        ),
        false => tr!("Differences from the control have Welch's interval."),
    };
    let groups = [
        tr!("Groups' means have Student's 95% interval."),
        differences,
        tr!(
            "The p-values, but not the intervals, were adjusted by Holm's (1979) method wherever several groups were compared with the control."
        ),
    ];
    sentences([replicates, slopes].into_iter().chain(groups.into_iter().filter(|_| s.by.is_some())).map(Some))
}
