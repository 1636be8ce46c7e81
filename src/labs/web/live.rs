//! The drawing and its run, on the page's own thread.

use std::any::Any;

use super::{
    community::Community, diagram::Diagram, equations, params::key, phase, playing::Playing, source::Setting,
    through_time,
};
use crate::{
    Error,
    ecology::web::{Halt, Run},
    report::{Body, Panel, Point, Report},
    study::{
        Animation, Data, Planned, Task,
        halves::boxed,
        task::{pack, unpack},
    },
};

part! { Look { looks, axis, across, up } }

pub struct Live {
    pub setting: Setting,
    /// As much as can be drawn.
    pub community: Community,
    pub fault: Option<Error>,
    /// `None` for a web that is empty or has a fault.
    pub playing: Option<Playing>,
    by_level: Vec<Point>,
}

pub fn plan(setting: Setting) -> Planned {
    let (community, fault) = setting.gently();
    let can_run = fault.is_none() && community.size() > 0;
    let playing = can_run.then(|| Playing::new(community.story(setting.shocks, setting.horizon)));
    boxed(Live { by_level: super::looks::by_level(&community), setting, community, fault, playing })
}

impl Live {
    fn moving_panels(&self, look: &Look) -> Vec<Panel> {
        let (community, playing) = (&self.community, self.playing.as_ref());
        let diagram = Diagram { community, playing, by_level: &self.by_level, looks: look.looks.as_deref() };
        let mut panels = vec![diagram.panel()];
        match playing {
            Some(playing) => panels.extend([
                through_time::panel(community, playing, look.axis),
                phase::panel(community, playing, [&look.across, &look.up], look.axis),
            ]),
            None if self.fault.is_some() => {}
            None => panels.extend([("time", tr!("Through time")), ("phase", tr!("Phase plane"))].map(
                |(id, title)| {
                    Panel::new(id, title, tr!("This will fill in once the web has a species."), Body::Empty)
                },
            )),
        }
        panels
    }
}

impl Task<Look> for Live {
    /// A run that is too long to work out between frames comes from a worker.
    fn costs(&self) -> Vec<f64> {
        let is_awaited = |playing: &&Playing| !playing.is_whole() && playing.edited_at.is_none();
        self.playing.iter().filter(is_awaited).map(|_| 0.1).collect()
    }

    fn work(&self, _job: usize, _data: &Data) -> Vec<u8> {
        pack(&self.playing.as_ref().map(|playing| {
            let mut run = Run::new(playing.story.clone());
            (run.finish(), run.halt)
        }))
    }

    fn accept(&mut self, _job: usize, output: &[u8]) {
        let whole: Option<(Vec<f64>, Option<Halt>)> = unpack(output);
        if let Some((playing, (path, halt))) = self.playing.as_mut().zip(whole) {
            playing.complete(path, halt);
        }
    }

    fn remarks(&self, report: &mut Report) {
        report.error = report.error.take().or_else(|| self.fault.clone());
    }

    fn urgent_panels(&mut self, look: &Look) -> Option<Vec<Panel>> {
        Some(self.moving_panels(look))
    }

    fn panels(&mut self, look: &Look, report: &mut Report) {
        report.panels.extend(self.moving_panels(look));
        report.panels.extend(self.fault.is_none().then(|| equations::panel(&self.community)));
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
        let Some(playing) = &mut self.playing else { return };
        let earlier = earlier.and_then(|earlier| (earlier as &dyn Any).downcast_ref::<Self>());
        if let Some(Self { playing: Some(played), community, .. }) = earlier {
            playing.catch_up(played);
            if is_edit {
                playing.carry_on(played, [community, &self.community]);
            }
        }
        playing.look_ahead();
    }
}
