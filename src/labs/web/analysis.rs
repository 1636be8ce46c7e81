//! A whole run and its fate, as numbers and tables.

use super::{community::Community, tables::MOST_SPECIES_DRAWN};
use crate::{
    Table,
    ecology::web::{Course, Equilibrium, Fate, Run, Shocks, Story, Stretch, other_ending, trophic_levels},
    report::{Body, Panel, Report},
    study::hand_off::Exported,
};

pub struct Analysis {
    pub community: Community,
    /// The story's own run, shocks and all.
    pub run: Run,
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
        let run = Run::new(story.clone()).finished();
        let calm = (story.shocks != Shocks::NONE).then(|| Run::new(story.without_shocks()).finished());
        let calm = calm.as_ref().unwrap_or(&run);
        let (fate, flow) = calm.fate(story.effort());
        let other = other_ending(&flow, &fate, story.horizon / 2.0, story.effort().patience);
        let (is_present, calm_end) = (calm.flow.present(), calm.flow.abundances());
        Self { community, run, fate, is_present, calm_end, other }
    }

    pub fn equilibrium(&self) -> Option<&Equilibrium> {
        self.fate.equilibrium.as_ref()
    }

    /// The second half of the run, if it reached its end.
    pub fn late(&self) -> Option<&Stretch> {
        self.run.second_half()
    }

    pub(super) fn summarise(&self, report: &mut Report) {
        let place = self.equilibrium();
        let (biomass, max_real) = (place.map(Equilibrium::biomass), place.map(Equilibrium::max_real));
        let variance = place.and_then(|place| place.biomass_variance(&self.run.story.shocks));
        let [sim_mean, sim_variance] = [0, 1].map(|i| self.late().map(|late| late.biomass()[i]));
        let cv = |variance: Option<f64>, mean: Option<f64>| Some(variance?.sqrt() / mean?);
        let course = match self.fate.course {
            _ if self.fate.persisting() == Some(0) => 3.0,
            Course::Settles => 0.0,
            Course::Cycles(_) => 1.0,
            Course::Chaotic => 2.0,
            Course::Widens | Course::Unsettled | Course::Halts(_) => 4.0,
        };
        report.numbers(&[
            ("course", Some(course)),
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

    pub(super) fn species_table(&self, [name, equilibrium, mean, min, max, last, level]: [&str; 7]) -> Table {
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

    pub(super) fn path_table(&self) -> Table {
        let size = self.community.size();
        let ticks = (0..=self.run.tick).step_by(if size > MOST_SPECIES_DRAWN { 10 } else { 1 });
        let rows = ticks.flat_map(|tick| (0..size).map(move |species| (tick, species)));
        Table::default()
            .number("time", rows.clone().map(|(tick, _)| self.run.story.time(tick)))
            .text("species", rows.clone().map(|(_, species)| self.community.names[species].clone()))
            .number("abundance", rows.map(|(tick, species)| self.run.path[tick * size + species]))
    }

    pub(super) fn species_panel(&self, link: Option<String>) -> Panel {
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
        let persisting = self.fate.persisting().map(|count| {
            tr!("Species that persist: {count} of {size}.", count, size = self.community.size())
        });
        let mut panel = Panel::new(
            "species",
            tr!("Each species"),
            crate::text::sentences([persisting, Some(caption)]),
            Body::Table(table),
        );
        let Some(link) = &link else { return panel };
        if self.equilibrium().is_some_and(|place| place.members.len() > 1) {
            panel = panel.action(tr!("Open in the matrix lab"), Exported::link("matrix", link));
        }
        panel.action(tr!("Open as field data"), Exported::link("series", link) + &self.as_survey())
    }

    /// The keys with which field data shows this run. An event arrives marked, and its baseline leaves out the start.
    fn as_survey(&self) -> String {
        const CENSUSES: f64 = 400.0;
        let share = |time: f64| time / self.run.story.horizon;
        let first = self.run.story.events.iter().map(|event| share(event.time)).find(|&share| share > 0.0);
        match first.filter(|share| (2.0 / CENSUSES..1.0).contains(share)) {
            Some(share) => {
                format!("&years=400&view=disturbance&before={}", (CENSUSES * share / 2.0).ceil() as usize)
            }
            None => "&years=100".into(),
        }
    }
}
