//! The drawing and its run, on the page's own thread.

use std::{any::Any, rc::Rc};

use serde::{Deserialize, Serialize};

use super::{
    community::Community,
    diagram::Diagram,
    equations,
    looks::Layout,
    params::{View, key},
    phase,
    playing::Playing,
    source::Setting,
    through_time, verdict,
};
use crate::{
    Error,
    ecology::web::{Disturbance, Event, Run, TICKS},
    import::web::Links,
    report::{Body, Panel, Report},
    scenario::{Part, Scenario},
    study::{
        Animation, Data, Planned, Task,
        halves::boxed_whole,
        task::{from_words, pack, pack_with, to_words, unpack, unpack_with},
    },
};

#[derive(Clone, Serialize, Deserialize)]
enum Job {
    /// Reads the file.
    Read,
    /// Works out a run that is too long for the time between frames.
    Run,
    /// Finds out whether the run on screen, which was edited at this tick with these abundances, ends as the link's does.
    Compare(usize, Vec<f64>),
}

/// A removal is played from so many ticks before it.
const LEAD_IN: usize = 30;

part! { Look { view, looks, axis, across, up, focus } }

/// The species whose removal is being played.
#[derive(Clone, PartialEq)]
pub struct Removed(Option<String>);

impl Part for Removed {
    fn read(scenario: &Scenario) -> Self {
        part! { Keys { view, removed } }
        let Keys { view, removed } = Keys::read(scenario);
        Self(removed.filter(|_| view == View::Removal))
    }
}

part! { Played { setting: Setting, removed: Removed } }

pub struct Live {
    pub setting: Setting,
    removed: Option<String>,
    /// The file's, once a worker has read it.
    links: Option<Rc<Links>>,
    /// As much as can be drawn.
    pub community: Community,
    pub fault: Option<Error>,
    /// `None` for a web that is empty, has a fault or has not been read.
    pub playing: Option<Playing>,
    layout: Layout,
    /// The jobs that this plan waits for.
    jobs: Vec<Job>,
    /// How the run on screen ends, if an edit under way has made that differ from the verdict.
    other_ending: Option<String>,
}

pub fn plan(Played { setting, removed }: Played) -> Planned {
    boxed_whole(Live::new(setting, removed.0, None))
}

impl Live {
    fn new(setting: Setting, removed: Option<String>, links: Option<Rc<Links>>) -> Self {
        let (mut community, fault) = setting.gently(links.as_deref());
        let mut horizon = setting.horizon;
        if let Some(species) = removed.as_ref().and_then(|name| community.find(name)) {
            community.events.retain(|event| event.time <= horizon);
            community.add_event(Event { time: horizon, species, kind: Disturbance::Remove, size: 0.0 });
            horizon *= 2.0;
        }
        let can_run = fault.is_none() && community.size() > 0;
        let playing = can_run.then(|| Playing::new(community.story(setting.shocks, horizon)));
        Self {
            layout: Layout::by_level(&community),
            setting,
            removed,
            links,
            community,
            fault,
            playing,
            jobs: Vec::new(),
            other_ending: None,
        }
    }

    fn with_links(&self, links: Rc<Links>) -> Self {
        Self { jobs: self.jobs.clone(), ..Self::new(self.setting.clone(), self.removed.clone(), Some(links)) }
    }

    fn is_unread(&self) -> bool {
        self.setting.source.filed.has_file() && self.links.is_none()
    }

    fn moving_panels(&self, look: &Look) -> Vec<Panel> {
        if self.is_unread() {
            return Vec::new();
        }
        let (community, playing) = (&self.community, self.playing.as_ref());
        let lit = look.focus.as_ref().and_then(|name| community.find(name));
        let diagram = Diagram { community, playing, layout: &self.layout, looks: look.looks.as_deref(), lit };
        let mut panels = vec![diagram.panel(look.view == View::Main)];
        match playing {
            Some(playing) => {
                panels.push(through_time::panel(community, playing, look.axis, lit));
                let names = [look.across.as_str(), &look.up];
                panels.extend(
                    (look.view == View::Main).then(|| phase::panel(community, playing, names, look.axis)),
                );
            }
            None if self.fault.is_some() => {}
            None => panels.extend([("time", tr!("Through time")), ("phase", tr!("Phase plane"))].map(
                |(id, title)| {
                    Panel::new(id, title, tr!("This will fill in once the web has a species."), Body::Empty)
                },
            )),
        }
        panels
    }

    /// Puts the run where it should be after `earlier`.
    fn follow(&mut self, earlier: &Self, is_edit: bool) {
        let (Some(playing), Some(played)) = (&mut self.playing, &earlier.playing) else { return };
        if self.removed == earlier.removed {
            playing.catch_up(played);
            if is_edit {
                playing.carry_on(played, [&earlier.community, &self.community]);
            }
        } else if self.removed.is_some() {
            playing.advance(TICKS / 2 - LEAD_IN);
        }
    }
}

impl Task<Look> for Live {
    fn costs(&self) -> Vec<f64> {
        self.jobs.iter().map(|job| if matches!(job, Job::Read) { 0.002 } else { 0.05 }).collect()
    }

    /// A worker's plan does not know what the page already has, so it is told which job is meant.
    fn inputs(&self, job: usize) -> Option<Vec<u32>> {
        // A file's run waits until its reading has come back, whether or not that found a web.
        (job == 0 || !self.is_unread() || self.fault.is_none()).then(|| to_words(&self.jobs[job]))
    }

    fn resume(&self, _job: usize, inputs: &[u32], data: &Data) -> Vec<u8> {
        let links = self.setting.source.filed.links(data).ok().flatten();
        let read = links.clone().map(|links| self.with_links(Rc::new(links)));
        let Self { community, playing, .. } = read.as_ref().unwrap_or(self);
        let story = playing.as_ref().map(|playing| &playing.story);
        match from_words(inputs) {
            Job::Read => pack(&links),
            Job::Run => story
                .map(|story| Run::new(story.clone()).finished())
                .map_or(Vec::new(), |run| pack_with(&run.halt, &run.path)),
            Job::Compare(tick, state) => {
                pack(&story.and_then(|story| verdict::after_edit(community, story, tick, &state)))
            }
        }
    }

    fn accept(&mut self, job: usize, output: &[u8]) {
        match self.jobs[job] {
            Job::Read => {
                // Why a file cannot be read is for the card of its origin to say.
                self.fault = None;
                if let Some(links) = unpack::<Option<Links>>(output) {
                    *self = self.with_links(Rc::new(links));
                    self.advance(0);
                }
            }
            Job::Run => {
                if let Some(playing) = self.playing.as_mut().filter(|_| !output.is_empty()) {
                    let (halt, path) = unpack_with(output);
                    playing.complete(path, halt);
                }
            }
            Job::Compare(..) => self.other_ending = unpack(output),
        }
    }

    fn remarks(&self, report: &mut Report) {
        report.error = report.error.take().or_else(|| self.fault.clone().filter(|_| !self.is_unread()));
        let is_edited = self.playing.as_ref().is_some_and(|playing| playing.edited_at.is_some());
        report.notice(self.other_ending.clone().filter(|_| is_edited));
    }

    fn is_prompt(&self) -> bool {
        true
    }

    fn urgent_panels(&mut self, look: &Look) -> Option<Vec<Panel>> {
        Some(self.moving_panels(look))
    }

    fn panels(&mut self, look: &Look, report: &mut Report) {
        report.panels.extend(self.moving_panels(look));
        if self.fault.is_none() && !self.is_unread() && look.view == View::Main {
            report.panels.push(equations::panel(
                &self.community,
                look.focus.as_ref().and_then(|name| self.community.find(name)),
            ));
        }
    }

    fn animation(&mut self) -> Option<&mut dyn Animation> {
        Some(self)
    }
}

impl Animation for Live {
    fn advance(&mut self, steps: usize) {
        self.playing.iter_mut().for_each(|playing| playing.advance(steps));
    }

    fn restart(&mut self) {
        self.playing.iter_mut().for_each(Playing::restart);
    }

    fn clock(&self) -> [usize; 2] {
        self.playing.as_ref().map_or([0; 2], |playing| [playing.now(), playing.end()])
    }

    fn take_over(&mut self, earlier: Option<&dyn Animation>, is_edit: bool) {
        if let Some(earlier) = earlier.and_then(|earlier| (earlier as &dyn Any).downcast_ref::<Self>()) {
            let is_same_file = earlier.setting.source.filed == self.setting.source.filed;
            if let Some(links) = earlier.links.clone().filter(|_| is_same_file) {
                *self = self.with_links(links);
            }
            self.follow(earlier, is_edit);
        }
        self.advance(0);
        self.jobs = match &self.playing {
            _ if self.is_unread() => vec![Job::Read, Job::Run],
            Some(playing) if playing.edited_at.is_some() => {
                vec![Job::Compare(playing.now(), playing.at(playing.now()).into())]
            }
            Some(playing) if !playing.is_whole() => vec![Job::Run],
            _ => Vec::new(),
        };
    }
}
