//! The animated run: its time series, and its statistics closing in on the prediction.

use super::{
    hand_off::shocked_web,
    history::History,
    model::Model,
    params::{DISPLAY_KEYS, key},
    phase,
    summary::explain,
};
use crate::{
    Table,
    ecology::{matrix::Time, pair::Moments},
    report::{Axis, Body, Dash, Ink, Layer, Panel, Plot, Point, Report, or_gap},
    scenario::{Part, Scenario, link},
    study::{Animation, Planned, Task, halves::boxed, hand_off::Exported},
    text::{exact, rounded},
};

/// Steps in view in the time series.
const WINDOW: usize = 100;
const INKS: [Ink; 3] = [Ink::Series(0), Ink::Series(1), Ink::Text];
const DASHES: [Dash; 3] = [Dash::Solid, Dash::Dashed, Dash::Solid];

struct Live {
    model: Model,
    history: History,
    /// Where the visitor last put the community.
    displaced_to: Option<Point>,
}

/// The run as links.
#[derive(Clone, PartialEq)]
pub struct Links {
    for_other_labs: String,
    to_pin: String,
}

impl Part for Links {
    fn read(scenario: &Scenario) -> Self {
        Self {
            for_other_labs: scenario.link_without(DISPLAY_KEYS),
            to_pin: scenario.settled().link_without(DISPLAY_KEYS),
        }
    }
}

part! { Look { plane: phase::Look, links: Links } }

pub fn plan(model: Model) -> Planned {
    boxed(Live::new(model))
}

impl Live {
    fn new(model: Model) -> Self {
        Self { model, history: History::new(model.run()), displaced_to: None }
    }

    fn predicted(&self) -> Option<Moments> {
        self.model.pair.predict(&self.model.noise)
    }

    fn phase_plane(&self, look: &Look) -> Panel {
        let mut panel = phase::panel(&look.plane, &self.model, &self.history);
        if let Some([n1, n2]) = self.displaced_to.map(|to| to.map(|n| exact(rounded(n.max(0.0), 4)))) {
            panel =
                panel.action(tr!("Keep as start"), link::encode(&[(key!(start1), &n1), (key!(start2), &n2)]));
        }
        let (label, pin) = match look.plane.pinned {
            None => (tr!("Pin"), look.links.to_pin.as_str()),
            Some(_) => (tr!("Unpin"), ""),
        };
        panel.action(label, link::encode(&[(key!(pin), pin)]))
    }

    fn series(&self, index: usize, name: String, points: Vec<Point>) -> Layer {
        Layer::line(name, INKS[index], points).dash(DASHES[index]).width(if index == 2 { 2.0 } else { 1.25 })
    }

    fn time_series(&self, predicted: Option<Moments>) -> Panel {
        // The axis moves on in jumps, so that between them it need not be drawn again.
        let now = self.history.run.steps();
        let first = now.saturating_sub(WINDOW).next_multiple_of(WINDOW / 4);
        let states = self.history.last(now + 1 - first);
        let time = |step: usize| step as f64 * self.model.pair.step_length();
        let mut layers = Vec::new();
        for (index, ([w1, w2], name)) in self.model.quantities().into_iter().enumerate() {
            let points = states.iter().zip(first..).map(|(n, step)| [time(step), w1 * n[0] + w2 * n[1]]);
            layers.push(self.series(index, name, points.collect()));
        }
        let x = if self.model.pair.time == Time::Discrete {
            Axis::new(tr!("Step")).whole()
        } else {
            Axis::new(tr!("Time"))
        };
        let x = x.range([time(first), time(first + WINDOW.min(self.model.steps))]);
        let mut plot = Plot::new(x, Axis::new(tr!("Abundance")), layers);
        // Held to the predicted spread where there is one, so that the axis does not twitch.
        let reach = self.model.quantities().into_iter().filter_map(|(weights, _)| {
            let (mean, sd) = (predicted?.mean_of(weights), predicted?.variance_of(weights).sqrt());
            Some([-4.0, 4.0].map(|sds| mean + sds * sd))
        });
        let both = crate::numeric::statistics::extent(reach.chain(plot.extent(1)).flatten());
        plot.y.range = both.map(|[lo, hi]| [(lo - 0.04 * (hi - lo)).max(0.0), hi + 0.04 * (hi - lo)]);
        let extinct_at = self.history.run.fate().extinct_at;
        let caption = match [0, 1].map(|i| extinct_at[i].filter(|_| !self.model.starts_absent(i))) {
            [Some(step), None] => tr!("Species {species} died out at step {step}.", species = 1_usize, step),
            [None, Some(step)] => tr!("Species {species} died out at step {step}.", species = 2_usize, step),
            [Some(a), Some(b)] => tr!("Species 1 died out at step {a}, and species 2 at step {b}.", a, b),
            [None, None] => tr!("Steps {first} to {now} of {all}.", first, now, all = self.model.steps),
        };
        Panel::plot("time", tr!("Through time"), caption, plot)
    }

    fn convergence(
        &self,
        id: &str,
        title: String,
        predicted: Option<Moments>,
        of: fn(&Moments, [f64; 2]) -> f64,
    ) -> Panel {
        let now = (self.history.run.steps(), self.history.run.fate().moments);
        let predicted = |weights| predicted.map(|moments| of(&moments, weights));
        let (mut layers, mut highest) = (Vec::new(), 0.0_f64);
        for (index, (weights, name)) in self.model.quantities().into_iter().enumerate() {
            let milestones = self.history.milestones.iter().chain([&now]);
            let points = milestones.map(|(step, moments)| [*step as f64, of(moments, weights)]).collect();
            let target =
                Layer::level(tr!("Predicted"), INKS[index], or_gap(predicted(weights))).dash(Dash::Dotted);
            layers.extend([self.series(index, name, points), target.in_legend(index == 2)]);
            highest = highest
                .max(1.5 * predicted(weights).unwrap_or(0.0))
                .max(rounded(1.2 * of(&now.1, weights), 2));
        }
        let x = Axis::new(tr!("Steps so far")).log(true).range([2.0, self.model.steps.max(3) as f64]);
        let plot = Plot::new(x, Axis::new(title.clone()).range([0.0, highest]), layers);
        let (simulated, predicted) = (of(&now.1, self.model.weights), predicted(self.model.weights));
        let name = &self.model.quantities()[2].1;
        let caption = match predicted.is_none() {
            true => tr!("{name}: simulated {simulated}, with no prediction.", name, simulated),
            false => tr!("{name}: simulated {simulated}, predicted {predicted}.", name, simulated, predicted),
        };
        Panel::plot(id, tr!("{title} so far", title), caption, plot)
    }

    fn table(&self, look: &Look, predicted: Option<Moments>) -> Panel {
        let column = |model: &Model, moments: Option<Moments>| {
            let [n1, n2, total] = model.quantities().map(|(weights, _)| weights);
            let rows = |of: fn(&Moments, [f64; 2]) -> f64| {
                [total, n1, n2].map(|weights| Some(of(&moments?, weights)))
            };
            let mut column =
                [rows(Moments::variance_of), rows(Moments::cv_of), rows(Moments::mean_of)].concat();
            column.push(moments.map(|moments| moments.covariance));
            column
        };
        let [n1, n2, total] = self.model.quantities().map(|(_, name)| name);
        let mut names: Vec<String> = [tr!("Variance"), tr!("CV"), tr!("Mean")]
            .iter()
            .flat_map(|statistic| [&total, &n1, &n2].map(|name| format!("{statistic}, {name}")))
            .collect();
        names.push(tr!("Covariance of N₁ and N₂"));
        let mut table = Table::default()
            .text(&tr!("Statistic"), names)
            .number(&tr!("Predicted"), column(&self.model, predicted))
            .number(&tr!("Simulated"), column(&self.model, Some(self.history.run.fate().moments)));
        let mut caption =
            tr!("Linear theory beside the first {steps} steps of the run.", steps = self.history.run.steps());
        if let Some(pin) = look.plane.pinned {
            let moments = pin.pair.predict(&pin.noise);
            table = table.number(&tr!("Pinned, predicted"), column(&pin, moments));
            let ([a12, a21], [r1, r2], var) = (pin.pair.alpha, pin.pair.r, pin.noise.variance);
            caption += " ";
            caption += &tr!(
                "Pinned: α₁₂ = {a12}, α₂₁ = {a21}, r₁ = {r1}, r₂ = {r2}, σ² = {var}.",
                a12,
                a21,
                r1,
                r2,
                var
            );
        }
        let (as_web, web_link) = shocked_web(&self.model);
        Panel::new("numbers", tr!("Predicted and simulated"), caption, Body::Table(table))
            .action(tr!("Open in the matrix lab"), Exported::link("matrix", &look.links.for_other_labs))
            .action(tr!("Open as field data"), Exported::link("series", &look.links.for_other_labs))
            .action(as_web, web_link)
    }
}

impl Task<Look> for Live {
    fn remarks(&self, report: &mut Report) {
        report.notices.extend(explain(&self.model, &self.history.run.fate()));
        if self.displaced_to.is_some() {
            report
                .notices
                .push(tr!("The simulated statistics include your displacement. Restart to clear it."));
        }
    }

    fn urgent_panels(&mut self, look: &Look) -> Option<Vec<Panel>> {
        Some(vec![self.phase_plane(look), self.time_series(self.predicted())])
    }

    fn panels(&mut self, look: &Look, report: &mut Report) {
        let predicted = self.predicted();
        report.panels.extend([
            self.phase_plane(look),
            self.time_series(predicted),
            self.convergence("variance", tr!("Variance"), predicted, Moments::variance_of),
            self.convergence("cv", tr!("CV"), predicted, Moments::cv_of),
            self.table(look, predicted),
        ]);
    }

    fn animation(&mut self) -> Option<&mut dyn Animation> {
        Some(self)
    }
}

impl Animation for Live {
    fn advance(&mut self, steps: usize) {
        for _ in 0..steps.min(self.model.steps - self.history.run.steps()) {
            self.history.step();
        }
    }

    fn restart(&mut self) {
        *self = Self::new(self.model);
    }

    fn clock(&self) -> [usize; 2] {
        [self.history.run.steps(), self.model.steps]
    }

    fn displace(&mut self, to: Point) {
        if self.history.run.steps() == self.model.steps {
            self.restart();
        }
        self.history.displace(to);
        self.displaced_to = Some(to);
    }
}
