//! The first view's report: a run's numbers, verdict and warnings.

use super::{
    analysis::Analysis,
    community::Community,
    params::{DISPLAY_KEYS, WEB_KEYS},
    source::Setting,
    steadiness,
    tables::{self, MOST_SPECIES_DRAWN},
    verdict, warnings,
};
use crate::{
    report::{Body, Panel, Report},
    scenario::{Part, Scenario, link},
    study::{Data, Planned, single::Single},
};

/// The scenario as a link, with and without the keys that give the web.
#[derive(Clone, PartialEq)]
pub struct OwnLink([String; 2]);

impl Part for OwnLink {
    fn read(scenario: &Scenario) -> Self {
        Self([DISPLAY_KEYS, &[DISPLAY_KEYS, WEB_KEYS].concat()].map(|ignored| scenario.link_without(ignored)))
    }
}

part! { Analysed { setting: Setting, link: OwnLink } }

impl Analysed {
    /// The link that other labs open. A file does not travel, so its web goes as tables if it is small enough.
    fn for_other_labs(&self, community: &Community) -> Option<String> {
        let OwnLink([whole, bare]) = &self.link;
        if !self.setting.source.filed.has_file() {
            return Some(whole.clone());
        }
        let sheets = (community.size() <= MOST_SPECIES_DRAWN)
            .then(|| tables::write(community).map(|sheet| sheet.to_link()))?;
        Some(format!(
            "{bare}&{}",
            link::encode(&[0, 1, 2, 3].map(|table| (tables::KEYS[table], sheets[table].as_str())))
        ))
    }
}

fn report(given: &Analysed, data: &Data, has_path: bool) -> Report {
    let (community, story) = match given.setting.load(data) {
        Ok(loaded) => loaded,
        Err(_) if !has_path && given.setting.gently(None).1.is_none() => return waiting(),
        Err(error) => return error.into(),
    };
    let (analysis, mut report) = (Analysis::new(community, story), Report::default());
    report.notices = warnings::all(&analysis);
    if has_path {
        analysis.summarise(&mut report);
        report.table(
            "species",
            analysis.species_table(["name", "equilibrium", "mean", "min", "max", "final", "trophic_level"]),
        );
        report.table("path", analysis.path_table());
        report.notices.extend(verdict::notices(&analysis));
    } else {
        report.panels = vec![
            verdict::panel(&analysis),
            steadiness::panel(&analysis),
            analysis.species_panel(given.for_other_labs(&analysis.community)),
        ];
    }
    report
}

/// The page of an empty web, which is a beginning and no error.
fn waiting() -> Report {
    let empty = |id: &str, title: String| {
        Panel::new(id, title, tr!("This will fill in once the web has a species."), Body::Empty)
    };
    let verdict = Panel::new(
        "verdict",
        tr!("Nothing lives here yet."),
        tr!("Add a producer, and then something that eats it."),
        Body::Empty,
    );
    let panels = vec![
        verdict,
        empty("steadiness", tr!("How steady is the total?")),
        empty("species", tr!("Each species")),
    ];
    Report { panels, ..Report::default() }
}

pub fn plan_page(given: Analysed) -> Planned {
    Single::task(0.02, move |data| report(&given, data, false))
}

pub fn plan_results(given: Analysed) -> Planned {
    Single::task(0.02, move |data| report(&given, data, true))
}
