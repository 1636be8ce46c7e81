//! A study hands out a scenario's jobs, gathers their outputs and reports on them.

use serde::{Deserialize, Serialize};

use super::{Animation, Catalogue, Data, Given, Lab, Planned, declaration::Reported, file_keys::key, idle};
use crate::{
    Error,
    report::{Report, Results},
    scenario::Scenario,
    text::significant,
};

/// `run` refuses work that it expects to take longer than this.
pub const LONGEST_RUN_SECONDS: f64 = 3600.0;

/// One job, as the worker pool sees it.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Ticket {
    /// Which of the lab's recipes.
    pub recipe: usize,
    pub job: usize,
    /// Which planning of that recipe. Output for an earlier one is dropped.
    pub serial: u32,
    /// The estimated seconds that it takes.
    pub cost: f64,
    /// See [`Task::so_far`] and [`Task::inputs`]. A ticket that comes back has no more use for it.
    #[serde(skip_deserializing)]
    pub so_far: Vec<u32>,
}

/// What has become of a task's panels since they were last collected.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Change {
    None,
    /// All but the urgent ones are out of date.
    Lesser,
    All,
}

struct Running {
    recipe: usize,
    serial: u32,
    given: Box<dyn Given>,
    task: Planned,
    costs: Vec<f64>,
    /// Jobs not handed out yet, last first.
    waiting: Vec<usize>,
    unfinished: usize,
    cost_done: f64,
    /// Whether the page shows it now.
    is_shown: bool,
    /// Whether its numbers belong in the results.
    is_reported: bool,
    change: Change,
    /// Whether it was planned coarsely, to keep up with a drag.
    is_draft: bool,
}

impl Running {
    /// A task that is not wanted keeps its results, but gets no workers.
    fn is_wanted(&self) -> bool {
        self.is_shown || self.is_reported
    }
}

pub struct Study {
    catalogue: &'static Catalogue,
    scenario: Scenario,
    tasks: Vec<Running>,
    serial: u32,
    has_page: bool,
    has_results: bool,
    is_drafting: bool,
    /// Whether the scenario came of an edit to the one before, and not of a whole link.
    was_edited: bool,
    /// Keys that the visitor has seen at work in this lab.
    familiar: Vec<&'static str>,
    /// The page's notices of keys that have no effect.
    idle: Vec<String>,
    /// Whether a file was given to a lab that reads none.
    has_unused_file: bool,
}

impl Study {
    fn new(catalogue: &'static Catalogue, scenario: Scenario, has_page: bool) -> Self {
        let mut study = Self {
            catalogue,
            scenario,
            tasks: Vec::new(),
            serial: 0,
            has_page,
            has_results: !has_page,
            is_drafting: false,
            was_edited: false,
            familiar: Vec::new(),
            idle: Vec::new(),
            has_unused_file: false,
        };
        study.plan();
        study
    }

    /// A study of what the page shows for `scenario`.
    pub fn for_page(catalogue: &'static Catalogue, scenario: Scenario) -> Self {
        Self::new(catalogue, scenario, true)
    }

    /// A study of what `run` returns for `scenario`, if that should take no more than `seconds`.
    pub fn for_results(
        catalogue: &'static Catalogue,
        scenario: Scenario,
        seconds: f64,
    ) -> Result<Self, Error> {
        let study = Self::new(catalogue, scenario, false);
        match study.progress() {
            [_, cost] if cost > seconds => Err(Error::new(tr!(
                "This would take about {cost} s, and the limit is {seconds} s. Ask for fewer reps, steps, sizes or grid cells.",
                cost = significant(cost, 2),
                seconds,
            ))),
            _ => Ok(study),
        }
    }

    /// Records whether the caller gave a file along with the link.
    pub fn with_data(self, has_data: bool) -> Self {
        Self { has_unused_file: has_data && !self.scenario.is_set(key!(file)), ..self }
    }

    /// With its tickets' serials above `first`, for a page that has two studies.
    pub fn numbered_from(mut self, first: u32) -> Self {
        self.serial += first;
        self.tasks.iter_mut().for_each(|running| running.serial += first);
        self
    }

    fn lab(&self) -> &'static Lab {
        self.catalogue.lab_of(&self.scenario)
    }

    fn idle_notices(&self, is_familiar: &dyn Fn(&str) -> bool) -> Vec<String> {
        idle::notices(&self.scenario, &(self.lab().idle)(&self.scenario), is_familiar)
    }

    pub fn methods(&self) -> String {
        (self.lab().methods)(&self.scenario)
    }

    pub fn scenario(&self) -> &Scenario {
        &self.scenario
    }

    /// Moves to `scenario`, keeping every task that the change leaves valid.
    pub fn change(&mut self, scenario: Scenario) {
        if scenario.lab() != self.scenario.lab() {
            self.tasks.clear();
            self.familiar.clear();
        }
        (self.scenario, self.was_edited) = (scenario, false);
        self.plan();
    }

    /// As [`Self::change`], for the keys of the link `changes`. An animation may then go on from where it is.
    pub fn edit(&mut self, changes: &str) -> Result<(), Error> {
        (self.scenario, self.was_edited) = (self.catalogue.edited(&self.scenario, changes)?, true);
        self.plan();
        Ok(())
    }

    /// While this is on, work that a change redoes may be coarser. Turning it off redoes that in full.
    pub fn set_drafting(&mut self, is_drafting: bool) {
        self.is_drafting = is_drafting;
        if self.tasks.iter().any(|running| running.is_draft) && !is_drafting {
            self.plan();
        }
    }

    /// Throws all results away, as when the user's file has changed.
    pub fn start_over(&mut self) {
        self.tasks.clear();
        self.plan();
    }

    /// From now on also computes what `run` would return, for a page that embeds this one.
    pub fn include_results(&mut self) {
        self.has_results = true;
        self.plan();
    }

    fn plan(&mut self) {
        self.familiar.retain(|key| self.scenario.is_set(key));
        let fresh = Vec::from_iter(idle::acting(&self.scenario).filter(|key| !self.familiar.contains(key)));
        self.familiar.extend(fresh);
        self.idle = self.idle_notices(&|key| self.familiar.contains(&key));
        let mut earlier = std::mem::take(&mut self.tasks);
        for (index, recipe) in self.lab().tasks.iter().enumerate() {
            let in_view = recipe.views.contains(&self.scenario.text("view"));
            let is_shown = self.has_page && in_view;
            let is_reported = self.has_results
                && match recipe.reported {
                    Reported::Always => true,
                    Reported::InView => in_view,
                    Reported::Except(views) => !views.contains(&self.scenario.text("view")),
                    Reported::Only(view) => view == self.scenario.text("view"),
                    Reported::Never => false,
                };
            let given = (recipe.given)(&self.scenario);
            let may_draft = self.is_drafting && !is_reported;
            match earlier.iter().position(|old| old.recipe == index).map(|at| earlier.remove(at)) {
                Some(old) if old.given.is_same(given.as_ref()) && (may_draft || !old.is_draft) => {
                    self.tasks.push(Running { is_shown, is_reported, change: Change::All, ..old })
                }
                mut old if is_shown || is_reported => {
                    let draft =
                        may_draft.then(|| recipe.draft.and_then(|draft| draft(&self.scenario))).flatten();
                    let mut task =
                        draft.as_ref().map_or_else(|| given.plan(), |draft| (recipe.given)(draft).plan());
                    if let Some(animation) = task.animation() {
                        let earlier = old.as_mut().and_then(|old| old.task.animation());
                        animation.take_over(earlier.as_deref(), self.was_edited);
                    }
                    let costs = task.costs();
                    self.serial += 1;
                    self.tasks.push(Running {
                        recipe: index,
                        serial: self.serial,
                        waiting: (0..costs.len()).rev().collect(),
                        unfinished: costs.len(),
                        cost_done: 0.0,
                        change: Change::All,
                        is_draft: draft.is_some(),
                        given,
                        task,
                        costs,
                        is_shown,
                        is_reported,
                    });
                }
                _ => {}
            }
        }
    }

    fn wanted(&self) -> impl Iterator<Item = &Running> {
        self.tasks.iter().filter(|running| running.is_wanted())
    }

    fn owner(&mut self, ticket: &Ticket) -> Option<&mut Running> {
        self.tasks.iter_mut().find(|running| running.serial == ticket.serial)
    }

    pub fn next_job(&mut self) -> Option<Ticket> {
        let mut wanted = self.tasks.iter_mut().filter(|running| running.is_wanted());
        wanted.find_map(|running| {
            let inputs = |job: usize| running.task.so_far(job).or_else(|| running.task.inputs(job));
            let mut waiting = running.waiting.iter().enumerate().rev();
            let (place, so_far) = waiting.find_map(|(place, &job)| Some((place, inputs(job)?)))?;
            let job = running.waiting.remove(place);
            Some(Ticket {
                recipe: running.recipe,
                job,
                serial: running.serial,
                cost: running.costs[job],
                so_far,
            })
        })
    }

    /// Whether the output of `ticket` is still needed.
    pub fn wants(&self, ticket: &Ticket) -> bool {
        self.wanted().any(|running| running.serial == ticket.serial)
    }

    /// Takes back a job that was handed out and will not be finished.
    pub fn put_back(&mut self, ticket: &Ticket) {
        if let Some(running) = self.owner(ticket) {
            running.waiting.push(ticket.job);
        }
    }

    pub fn accept(&mut self, ticket: &Ticket, output: &[u8]) {
        if let Some(running) = self.owner(ticket) {
            running.task.accept(ticket.job, output);
            if running.task.so_far(ticket.job).is_some() {
                return running.waiting.push(ticket.job);
            }
            running.cost_done += running.costs[ticket.job];
            running.unfinished -= 1;
            running.change = Change::All;
        }
    }

    /// The estimated seconds of work done, and in all.
    pub fn progress(&self) -> [f64; 2] {
        let add = |[done, all]: [f64; 2], running: &Running| {
            [done + running.cost_done, all + running.costs.iter().sum::<f64>()]
        };
        self.wanted().fold([0.0; 2], add)
    }

    pub fn is_finished(&self) -> bool {
        self.wanted().all(|running| running.unfinished == 0)
    }

    /// Does every remaining job on this thread.
    pub fn finish(&mut self, data: &Data) {
        while let Some(ticket) = self.next_job() {
            let running = self.wanted().find(|running| running.serial == ticket.serial);
            let output = running
                .map(|running| running.task.resume(ticket.job, &ticket.so_far, data))
                .unwrap_or_default();
            self.accept(&ticket, &output);
        }
    }

    pub fn results(&self) -> Result<Results, Error> {
        let mut report = Report::default();
        for running in self.tasks.iter().filter(|running| running.is_reported) {
            running.task.remarks(&mut report);
            running.task.numbers(&self.scenario, &mut report);
        }
        report.notices.extend(self.idle_notices(&|_| false));
        report.notice(
            self.has_unused_file
                .then(|| tr!("The file was not used: the {lab} lab reads none.", lab = self.scenario.lab())),
        );
        report.into_results()
    }

    /// All current notices, and the panels that have changed since the last call. Panels of
    /// unfinished work, and those that are not urgent, are held back unless `partial`, so that the page can pace their redrawing.
    pub fn news(&mut self, partial: bool) -> Report {
        let mut report = Report::default();
        for running in self.tasks.iter_mut().filter(|running| running.is_shown) {
            running.task.remarks(&mut report);
            let is_due = partial
                || (running.change == Change::All && (running.unfinished == 0 || running.task.is_prompt()));
            if running.change == Change::None || !is_due {
                continue;
            }
            let urgent = if partial { None } else { running.task.urgent_panels(&self.scenario) };
            running.change = if urgent.is_some() { Change::Lesser } else { Change::None };
            match urgent {
                Some(panels) => report.panels.extend(panels),
                None => running.task.panels(&self.scenario, &mut report),
            }
        }
        report.notices.extend(self.idle.iter().cloned());
        report
    }

    /// The animation in view, if there is one.
    pub fn animation(&mut self) -> Option<&dyn Animation> {
        self.tasks
            .iter_mut()
            .filter(|running| running.is_shown)
            .find_map(|running| running.task.animation())
            .map(|found| &*found)
    }

    /// Applies `act` to the animation in view, if there is one, and returns its clock.
    pub fn animate(&mut self, act: &mut dyn FnMut(&mut dyn Animation) -> bool) -> Option<[usize; 2]> {
        self.tasks.iter_mut().filter(|running| running.is_shown).find_map(|running| {
            let animation = running.task.animation()?;
            let changed = act(animation);
            let clock = animation.clock();
            running.change = if changed { Change::All } else { running.change };
            Some(clock)
        })
    }
}
