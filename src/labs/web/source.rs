//! From a scenario to a community and its run: from the link's tables, from a file, or by the niche model.

use super::{
    chosen::Chosen,
    community::Community,
    params::Niche,
    params::key,
    real_webs,
    tables::{self, Tables},
};
use crate::{
    Error,
    ecology::web::{Shocks, Story},
    import::web::{self, Account, Links, Options},
    report::{Picker, Report},
    scenario::{Part, Scenario, Seed},
    study::{
        Data,
        checks::check_correlation,
        data::{absent_file, how_read},
        file_keys::FileKeys,
        idle::{Idle, idle_if},
    },
};

part! {
    /// Which file is meant, and how it is to be read.
    Filed { table: FileKeys, reading: Options }
}

part! {
    /// Where the community comes from. A file goes before the niche model, and that before the tables.
    Source { hill, mass_ratio, filed: Filed, niche: Niche, tables: Tables, chosen: Chosen }
}

part! { ShockKeys { var, rho, noise, seed: Seed } }

impl Part for Shocks {
    fn read(scenario: &Scenario) -> Self {
        match ShockKeys::read(scenario) {
            ShockKeys { var: 0.0, .. } => Self::NONE,
            ShockKeys { var, rho, noise, seed } => {
                Self { variance: var, correlation: rho, entry: noise, seed }
            }
        }
    }
}

impl Part for Options {
    fn read(scenario: &Scenario) -> Self {
        part! { Keys { layout, eaters, consumer, resource, only, merge } }
        let Keys { layout, eaters, consumer, resource, only, merge } = Keys::read(scenario);
        Self { layout, eaters, consumer, resource, only, merge }
    }
}

part! {
    /// All that decides a run.
    Setting { horizon, source: Source, shocks: Shocks }
}

pub fn idle(scenario: &Scenario) -> Vec<Idle> {
    let Setting { source, shocks, .. } = Setting::read(scenario);
    let found = [
        idle_if(shocks == Shocks::NONE, keys![noise, rho], tr!("there are no shocks")),
        idle_if(source.is_drawn(), keys![mass_ratio], tr!("a drawn web has rates of its own")),
    ];
    found.into_iter().flatten().collect()
}

impl Filed {
    pub fn has_file(&self) -> bool {
        self.table.file.is_some()
    }

    /// Unless a sheet is chosen, the one sheet that has columns for consumers and resources, if just one does.
    fn with_sheet(&self, data: &Data) -> FileKeys {
        let sheets = Some(data.sheets())
            .filter(|sheets| self.table.sheet.is_empty() && sheets.len() > 1)
            .unwrap_or_default();
        let is_list = |keys: &FileKeys| {
            data.cells(keys, &mut Vec::new(), &mut Report::default())
                .is_ok_and(|cells| cells.is_some_and(|cells| web::is_plainly_a_list(&cells)))
        };
        let mut lists =
            sheets.into_iter().take(20).map(|sheet| FileKeys { sheet, ..self.table.clone() }).filter(is_list);
        lists.next().filter(|_| lists.next().is_none()).unwrap_or_else(|| self.table.clone())
    }

    /// The file's links, if there is a file. `account`, `pickers` and `report` gain what there is to say and to choose.
    pub fn read(
        &self,
        data: &Data,
        account: &mut Account,
        pickers: &mut Vec<Picker>,
        report: &mut Report,
    ) -> Result<Option<Links>, Error> {
        if !self.has_file() {
            return Ok(None);
        }
        let cells =
            data.cells(&self.with_sheet(data), pickers, report)?.ok_or_else(|| absent_file(&self.table))?;
        account.notes.push(how_read(&self.table, &cells));
        web::read(&cells, &self.reading, account).map(Some)
    }

    pub fn links(&self, data: &Data) -> Result<Option<Links>, Error> {
        self.read(data, &mut Account::default(), &mut Vec::new(), &mut Report::default())
    }
}

impl Source {
    /// Whether the community is that of the link's own tables.
    pub fn is_drawn(&self) -> bool {
        !self.filed.has_file() && self.niche.0.is_none()
    }

    /// As much of the community as can be drawn, and why it cannot be run, if it cannot. `links` are the file's.
    pub fn gently(&self, links: Option<&Links>) -> (Community, Option<Error>) {
        let sheets = self.tables.sheets();
        let from_links = |links: &Links| {
            let (mut community, fault) = real_webs::community(links, self.hill, self.mass_ratio);
            let fault = fault.or_else(|| tables::read_table(3, &sheets[3], &mut community));
            (community, fault)
        };
        let (mut community, fault) = match (links, self.niche.links().filter(|_| !self.filed.has_file())) {
            (Some(links), _) => from_links(links),
            (None, _) if self.filed.has_file() => {
                (Community::empty(self.hill), Some(absent_file(&self.filed.table)))
            }
            (None, Some(Ok(links))) => from_links(&links),
            (None, Some(Err(fault))) => (Community::empty(self.hill), Some(fault)),
            (None, None) => tables::read(&sheets, self.hill),
        };
        let fault = fault.or_else(|| self.chosen.apply(&mut community).err());
        (community, fault)
    }
}

impl Setting {
    /// As [`Source::gently`], for a run with these shocks.
    pub fn gently(&self, links: Option<&Links>) -> (Community, Option<Error>) {
        let (community, fault) = self.source.gently(links);
        let fault = fault
            .or_else(|| check_correlation(key!(rho), self.shocks.correlation, community.size().max(2)).err());
        (community, fault)
    }

    /// A community of at least one species, and its run.
    pub fn whole(&self, links: Option<&Links>) -> Result<(Community, Story), Error> {
        match self.gently(links) {
            (_, Some(fault)) => Err(fault),
            (community, None) if community.size() == 0 => {
                Err(Error::at(key!(species), tr!("the web has no species yet.")))
            }
            (community, None) => {
                let story = community.story(self.shocks, self.horizon);
                Ok((community, story))
            }
        }
    }

    /// The same, with the user's file if the scenario is about one.
    pub fn load(&self, data: &Data) -> Result<(Community, Story), Error> {
        self.whole(self.source.filed.links(data)?.as_ref())
    }

    /// A guess at the work of one step, before any file has been read.
    pub fn step_cost(&self) -> f64 {
        match self.source.niche.0 {
            _ if self.source.filed.has_file() => 600.0,
            Some((size, connectance, _)) => (size * size) as f64 * connectance + 2.0 * size as f64,
            None => self.gently(None).0.web.step_cost() as f64,
        }
    }
}
