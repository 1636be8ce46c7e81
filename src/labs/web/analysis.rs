//! A whole run and its fate, as numbers and tables.

use super::{community::Community, params::DISPLAY_KEYS, source::Setting, steadiness, verdict, warnings};
use crate::{
    Table,
    ecology::web::{Equilibrium, Fate, Run, Shocks, Story, Stretch, other_ending, trophic_levels},
    report::{Body, Panel, Report},
    scenario::{Part, Scenario},
    study::{Planned, hand_off::Exported, single::Single},
};

/// The link that other labs open.
#[derive(Clone, PartialEq)]
pub struct OwnLink(String);

impl Part for OwnLink {
    fn read(scenario: &Scenario) -> Self {
        Self(scenario.link_without(DISPLAY_KEYS))
    }
}

part! { Analysed { setting: Setting, link: OwnLink } }

pub struct Analysis {
    pub community: Community,
    /// The story's own run, shocks and all.
    pub run: Run,
    /// Its abundances at each tick, row after row.
    pub path: Vec<f64>,
    /// Without shocks.
    pub fate: Fate,
    /// Whether each species is there at the end of the run without shocks.
    pub is_present: Vec<bool>,
    /// The abundances then.
    pub calm_end: Vec<f64>,
    /// A start that ends otherwise, and how.
    pub other: Option<(Vec<f64>, Fate)>,
}

impl Analysis {
    pub fn new(community: Community, story: Story) -> Self {
        let mut run = Run::new(story.clone()).measured();
        let path = run.finish();
        let mut calm = (story.shocks != Shocks::NONE).then(|| Run::new(story.without_shocks()));
        calm.as_mut().map(Run::finish);
        let calm = calm.as_ref().unwrap_or(&run);
        let (fate, flow) = calm.fate();
        let other = other_ending(&flow, &fate, story.horizon / 2.0, story.patience());
        let (is_present, calm_end) = (calm.flow.present(), calm.flow.abundances());
        Self { community, run, path, fate, is_present, calm_end, other }
    }

    pub fn equilibrium(&self) -> Option<&Equilibrium> {
        self.fate.equilibrium.as_ref()
    }

    /// The second half of the run, if it reached its end.
    pub fn late(&self) -> Option<&Stretch> {
        self.run.late.as_ref().filter(|_| self.run.halt.is_none())
    }

    fn summarise(&self, report: &mut Report) {
        let (web, place) = (&self.community.web, self.equilibrium());
        let (biomass, max_real) = (place.map(Equilibrium::biomass), place.map(Equilibrium::max_real));
        let variance = place.and_then(|place| place.biomass_variance(&self.run.story.shocks));
        let [sim_mean, sim_variance] = [0, 1].map(|i| self.late().map(|late| late.biomass()[i]));
        let cv = |variance: Option<f64>, mean: Option<f64>| Some(variance?.sqrt() / mean?);
        report.numbers(&[
            ("size", web.size() as f64),
            ("links", web.eats.len() as f64),
            ("connectance", web.connectance()),
        ]);
        report.numbers(&[
            ("persisting", self.fate.persisting().map(|count| count as f64)),
            ("biomass", biomass),
            ("stable", Some(f64::from(u8::from(max_real.is_some_and(|rate| rate < 0.0))))),
            ("max_real", max_real),
            ("period", self.fate.period()),
            ("lyapunov", self.fate.lyapunov),
            ("var_biomass", variance),
            ("cv_biomass", cv(variance, biomass)),
            ("sim_biomass", sim_mean),
            ("sim_var_biomass", sim_variance),
            ("sim_cv_biomass", cv(sim_variance, sim_mean)),
        ]);
    }

    fn species_table(&self, [name, equilibrium, mean, min, max, last, level]: [&str; 7]) -> Table {
        let all = || 0..self.community.size();
        let (means, end) = (self.late().map(Stretch::means), self.run.flow.abundances());
        let extreme = |side: usize| all().map(move |species| Some(self.late()?.extremes(species)[side]));
        Table::default()
            .text(name, self.community.names.iter().cloned())
            .number(equilibrium, all().map(|species| Some(self.equilibrium()?.abundances[species])))
            .number(mean, all().map(|species| Some(means.as_ref()?[species])))
            .number(min, extreme(0))
            .number(max, extreme(1))
            .number(last, all().map(|species| self.late().map(|_| end[species])))
            .number(level, trophic_levels(&self.community.web))
    }

    fn path_table(&self) -> Table {
        let (size, cells) = (self.community.size(), 0..self.path.len());
        Table::default()
            .number("time", cells.clone().map(|cell| self.run.story.time(cell / size)))
            .text("species", cells.map(|cell| self.community.names[cell % size].clone()))
            .number("abundance", self.path.iter().copied())
    }

    fn species_panel(&self, link: &str) -> Panel {
        let headings = [
            tr!("Species"),
            tr!("Equilibrium"),
            tr!("Mean"),
            tr!("Least"),
            tr!("Most"),
            tr!("At the end"),
            tr!("Trophic level"),
        ];
        let table = self.species_table(headings.each_ref().map(String::as_str));
        let caption = tr!(
            "The mean, least and most are over the second half of the run. The equilibrium is that of the species that persist, stable or not."
        );
        let mut panel = Panel::new("species", tr!("Each species"), caption, Body::Table(table));
        if self.equilibrium().is_some_and(|place| place.members.len() > 1) {
            panel = panel.action(tr!("Open in the matrix lab"), Exported::link("matrix", link));
        }
        panel.action(tr!("Open as field data"), Exported::link("series", link) + "&years=100")
    }
}

fn report(given: &Analysed, has_path: bool) -> Report {
    let (community, story) = match given.setting.load() {
        Ok(loaded) => loaded,
        Err(_) if !has_path && given.setting.gently().1.is_none() => return waiting(),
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
            analysis.species_panel(&given.link.0),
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
    Single::task(0.02, move |_| report(&given, false))
}

pub fn plan_results(given: Analysed) -> Planned {
    Single::task(0.02, move |_| report(&given, true))
}
