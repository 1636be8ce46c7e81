//! The planner's values, from the survey that is open.

use super::keys::{MOST_SPREAD, STABILITY};
use crate::{
    Error,
    ecology::series::{
        is_evenly_spaced,
        pilot::{FEWEST_CENSUSES, Glimpse, MOST_KAPPA, Pilot},
    },
    labs::series::{
        across::design::{Comparing, Design, Response},
        params::key,
        settings::Input,
        source::{Source, sizes},
    },
    numeric::statistics::{covariance, mean, variance},
    report::{Body, Fact, Panel, Report},
    study::{Data, Planned, single::Single},
    text::{exact, query, quoted, rounded, sentences, significant},
};

/// Plots whose totals are correlated more than this, on average, plainly share their good and bad years.
const SHARED: f64 = 0.3;

part! { Piloted { input: Input, comparing: Comparing } }

pub fn plan(s: Piloted) -> Planned {
    Single::task(0.03 + s.input.cost(0), move |data| {
        let mut report = Report::default();
        let mut panel = Panel::new("pilot", tr!("From a pilot survey"), String::new(), Body::Empty);
        // The plan stands without a pilot, so what is wrong with one is no error of the plan's.
        if let Err(error) = estimate(&s, data, &mut panel, &mut report) {
            panel.caption = error.to_string();
            report.notices.push(tr!("There is no pilot: {problem}", problem = error.to_string()));
        }
        if s.input.origin.is_built_in() {
            report = Report::default();
        }
        report.panels.push(panel);
        report
    })
}

/// The mean correlation between each plot's total and the next one's, where they were counted together.
fn sharing(design: &Design) -> f64 {
    let mut correlations = Vec::new();
    for pair in design.survey.plots.windows(2).filter(|pair| pair[0].times == pair[1].times) {
        let (first, second) = (pair[0].totals(), pair[1].totals());
        let correlation = covariance(&first, &second) / (variance(&first) * variance(&second)).sqrt();
        correlations.extend(correlation.is_finite().then_some(correlation));
    }
    mean(&correlations)
}

fn caveats(design: &Design, pilot: &Pilot, unused: usize) -> [Option<String>; 5] {
    let (correlation, plots) = (sharing(design), &design.survey.plots);
    [
        (!design.has_groups() && design.columns.all.iter().any(|column| column.is_grouping()))
            .then(|| tr!("Any treatments count as spread, until you choose them under “Compare by”.")),
        (unused > 0).then(|| tr!("Plots left out, as too short or constant: {unused}.", unused)),
        (pilot.kappa.abs() > MOST_KAPPA - 0.01).then(|| {
            tr!("The autocorrelation is at the limit of what can be estimated, as with a trend, so all three values are unsure.")
        }),
        plots.iter().any(|plot| !is_evenly_spaced(&plot.times)).then(|| tr!("Unevenly spaced censuses were taken as even.")),
        (correlation > SHARED).then(|| {
            tr!(
                "The plots rise and fall together (correlation {correlation}), which the plan ignores. The real spread may then be up to the one seen.",
                correlation = significant(correlation, 2)
            )
        }),
    ]
}

fn facts(pilot: &Pilot, control: Option<String>) -> Vec<Fact> {
    let short = |value: f64| significant(value, 2);
    let stability = tr!(
        "The series show {seen}, before allowing for their length.",
        seen = significant(pilot.seen_stability, 3)
    );
    let spread = pilot.spread.map_or_else(
        || tr!("This needs two plots in one group."),
        |spread| {
            tr!("Plots differ by {seen}, of which this is left without sampling error. It could be up to {most}.", seen = short(spread.seen), most = short(spread.most))
        },
    );
    vec![
        Fact::new(
            tr!("Stability"),
            &significant(pilot.stability, 3),
            sentences([control.map(|name| tr!("Of {name}.", name)), Some(stability)]),
        ),
        Fact::new(tr!("Spread"), &pilot.spread.map(|spread| hundredths(spread.real)), spread),
        Fact::new(
            tr!("Autocorrelation"),
            &hundredths(pilot.kappa),
            tr!("The series show {seen}, and short ones understate it.", seen = hundredths(pilot.seen_kappa)),
        ),
    ]
}

fn hundredths(value: f64) -> f64 {
    (100.0 * value).round() / 100.0 + 0.0
}

fn estimate(s: &Piloted, data: &Data, panel: &mut Panel, report: &mut Report) -> Result<(), Error> {
    let source = Source::open(&s.input, data, &mut Vec::new(), report)?;
    let survey = source.survey()?;
    let no_richness = Response { label: String::new(), values: vec![None; survey.plots.len()] };
    let mut pickers = Vec::new();
    let design = Design::new(&s.comparing, &source, survey, &no_richness, &mut pickers);
    let is_about_groups = |link: &str| link.starts_with("by=") || link.starts_with("control=");
    pickers.retain(|picker| picker.options.len() > 1 && is_about_groups(&picker.options[0].0.link));
    panel.pickers = pickers;
    let design = design?;

    let mut groups = vec![Vec::new(); design.levels.len()];
    for (plot, level) in survey.plots.iter().zip(design.level_of_plots()) {
        level.into_iter().for_each(|level| groups[level].extend(Glimpse::new(&plot.totals())));
    }
    let control = design.has_groups().then(|| quoted(&design.level_name(design.control)));
    let mut pilot = Pilot::new(&groups, design.control, s.input.seed).ok_or_else(|| {
        Error::new(tr!(
            "A pilot needs a control plot whose total varies over at least {fewest} censuses.",
            fewest = FEWEST_CENSUSES
        ))
    })?;
    // Plots that share their years share their sampling error too, so none of the spread need be error.
    for spread in pilot.spread.iter_mut().filter(|_| sharing(&design) > SHARED) {
        spread.most = spread.most.max(spread.seen);
    }
    report.numbers(&[
        ("pilot_stability", Some(pilot.stability)),
        ("pilot_spread", pilot.spread.map(|spread| spread.real)),
        ("pilot_spread_upper", pilot.spread.map(|spread| spread.most)),
        ("pilot_kappa", Some(pilot.kappa)),
    ]);
    let caveats = caveats(&design, &pilot, survey.plots.len() - groups.concat().len());
    let advice = s.input.origin.file.is_none().then(|| tr!("Open a file to use your own."));
    panel.caption = sentences(
        [Some(source.about.clone()), advice.or_else(|| Some(sizes(survey)))].into_iter().chain(caveats),
    );
    panel.body = Body::Facts(facts(&pilot, control));
    let values = [
        (key!(plan_stability), Some(rounded(pilot.stability, 3).clamp(STABILITY[0], STABILITY[1]))),
        (key!(plan_spread), pilot.spread.map(|spread| hundredths(spread.real).min(MOST_SPREAD))),
        (key!(plan_kappa), Some(hundredths(pilot.kappa))),
    ];
    let changes =
        Vec::from_iter(values.into_iter().filter_map(|(key, value)| Some(query(&[(key, &exact(value?))]))));
    panel.actions.push(crate::Choice { label: tr!("Use these values"), link: changes.join("&") });
    Ok(())
}
