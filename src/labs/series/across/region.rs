//! The plots taken together, as one region (Wang et al. 2019).

use crate::{
    ecology::series::{Fluctuations, Trend, is_evenly_spaced},
    import::survey::{PlotSeries, Survey},
    labs::series::source::FEWEST_CENSUSES,
    numeric::square,
    report::{Body, Fact, Panel, Report},
    text::{sentences, significant},
};

fn census_at(plot: &PlotSeries, time: f64) -> Option<usize> {
    plot.times.binary_search_by(|each| each.total_cmp(&time)).ok()
}

pub fn add(trend: Trend, survey: &Survey, report: &mut Report) {
    let is_shared = |time: &f64| survey.plots.iter().all(|plot| census_at(plot, *time).is_some());
    let times = Vec::from_iter(survey.plots[0].times.iter().copied().filter(is_shared));
    let totals_of = |plot: &PlotSeries| {
        let totals = plot.totals();
        Vec::from_iter(times.iter().filter_map(|&time| Some(totals[census_at(plot, time)?])))
    };
    let count = times.len();
    let problem = if count < FEWEST_CENSUSES {
        Some(tr!(
            "These need {fewest} times at which every plot was counted, and there are {count}.",
            fewest = FEWEST_CENSUSES,
            count
        ))
    } else {
        (trend == Trend::Local && !is_evenly_spaced(&times))
            .then(|| tr!("The times at which every plot was counted are too uneven for T3."))
    };
    // Plots stand to the region as species do to a plot.
    let [local, regional, synchrony, averaging] = if problem.is_some() {
        [None; 4]
    } else {
        let totals = Vec::from_iter(survey.plots.iter().map(totals_of));
        let metrics =
            Fluctuations::new(&times, &Vec::from_iter(totals.iter().map(Vec::as_slice)), trend).metrics();
        [metrics.population_cv, metrics.community_cv, metrics.synchrony_loreau, metrics.averaging].map(Some)
    };
    report.numbers(&[
        ("cv_local", local),
        ("cv_regional", regional),
        ("spatial_synchrony", synchrony),
        ("spatial_synchrony_root", synchrony.map(f64::sqrt)),
    ]);
    let meaning = sentences([
        Some(tr!("(Regional CV ÷ local CV)², which is 1 if all plots move as one.")),
        averaging.filter(|averaging| averaging.is_finite()).map(|averaging| {
            tr!("Independent plots would give {chance}.", chance = significant(1.0 / square(averaging), 2))
        }),
    ]);
    let facts = vec![
        Fact::new(tr!("Local CV"), &local, tr!("The plots' own CVs, weighted by their totals.")),
        Fact::new(tr!("Regional CV"), &regional, tr!("That of all plots added together.")),
        Fact::new(tr!("Spatial synchrony"), &synchrony, meaning),
        Fact::new(
            tr!("Its square root"),
            &synchrony.map(f64::sqrt),
            tr!("The synchrony of Wang et al. (2019)."),
        ),
    ];
    let caption = problem.unwrap_or_else(|| match survey.plots.len() {
        1 => tr!("There is only one plot, so its synchrony is 1 by definition."),
        _ => tr!("Over the {count} times at which every plot was counted.", count),
    });
    report.panels.push(Panel::new("region", tr!("All plots together"), caption, Body::Facts(facts)));
}
