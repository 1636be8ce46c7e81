//! When the event was, and the figure on which it is marked.

use crate::{
    Error,
    ecology::series::disturbance::Event,
    labs::series::{
        across::design::Design, examples::DROUGHT, params::key, source::Source, timeline::Timeline,
    },
    report::{Axis, Dash, GAP, Gesture, Ink, Layer, Mark, Panel, Plot, Report},
    text::{label_stubs, sentences},
};

const MOST_LINES: usize = 60;
/// All the lines together have about so many points.
const MOST_POINTS: usize = 12_000;
/// A drag stops at no more times than this. The boxes take any.
const MOST_STOPS: usize = 1000;
const MOST_NAMED: usize = 8;

part! { Marked { event, event_end } }

impl Marked {
    /// The link's event, or else the one that a simulation came with.
    pub fn event(
        &self,
        source: &Source,
        timeline: &Timeline,
        report: &mut Report,
    ) -> Result<Option<Event>, Error> {
        let read = |key: &str, text: &Option<String>, is_end: bool| {
            text.as_deref().map(|text| timeline.read(key, text, is_end)).transpose()
        };
        let (start, end) =
            (read(key!(event), &self.event, false)?, read(key!(event_end), &self.event_end, true)?);
        let own = source.events.first().copied();
        let Some(mut event) = start.map(|start| Event { start, end: start }).or(own) else { return Ok(None) };
        event.end = end.unwrap_or(event.end);
        if event.end < event.start {
            return Err(Error::at(key!(event_end), tr!("the event cannot end before it begins."))
                .choice(tr!("Clear it"), &[(key!(event_end), "")]));
        }
        let last = timeline.times.last().copied().unwrap_or(f64::MIN);
        let later = source.events.iter().find(|other| other.start > event.end && other.start <= last);
        report.notices.extend(later.map(|later| {
            tr!("Another event follows at time {time}, and acts on these measures too. “To” can end the series before it.", time = later.start)
        }));
        Ok(Some(event))
    }
}

/// The event as a band up a figure, or as a line if it has no length.
pub fn band(Event { start, end }: Event) -> Layer {
    if start == end {
        return Layer::upright(tr!("Event"), Ink::Muted, start).width(1.5);
    }
    let outline = vec![[start, f64::MIN], [start, f64::MAX], [end, f64::MAX], [end, f64::MIN]];
    Layer::new(tr!("Event"), Mark::Region, Ink::Muted, outline).opacity(0.16).guide()
}

/// A layer for each group, of its plots' totals. Also how many plots are drawn.
fn totals(design: &Design) -> (Vec<Layer>, usize) {
    let plots = &design.survey.plots;
    let drawn = Vec::from_iter((0..plots.len()).step_by(plots.len().div_ceil(MOST_LINES).max(1)));
    let levels = design.level_of_plots();
    let names =
        label_stubs(&Vec::from_iter((0..design.levels.len()).map(|level| design.level_name(level))), 32);
    let mut layers = Vec::from_iter(names.into_iter().enumerate().map(|(level, name)| {
        Layer::line(name, Ink::Series(level), Vec::new())
            .dash(Dash::nth(level))
            .in_legend(design.has_groups() && design.levels.len() <= MOST_NAMED)
    }));
    layers.push(Layer::line(tr!("In no one group"), Ink::Muted, Vec::new()).in_legend(false));
    for &plot in &drawn {
        let (own, layer) = (&plots[plot], &mut layers[levels[plot].unwrap_or(design.levels.len())]);
        let stride = (own.times.len() * drawn.len()).div_ceil(MOST_POINTS).max(1);
        layer
            .points
            .extend(own.times.iter().zip(own.totals()).step_by(stride).map(|(&time, total)| [time, total]));
        layer.points.push(GAP);
        layer.labels.resize(layer.points.len(), own.name.clone());
    }
    let thin = |layer: Layer| if drawn.len() > 3 { layer.width(1.1).opacity(0.7) } else { layer };
    (layers.into_iter().map(thin).collect(), drawn.len())
}

pub fn panel(design: &Design, timeline: &Timeline, event: Option<Event>) -> Panel {
    let (lines, drawn) = totals(design);
    let layers = event.map(band).into_iter().chain(lines).collect();
    let plot = Plot::new(timeline.axis(), Axis::new(tr!("Total")).including(0.0), layers);
    let all = design.survey.plots.len();
    let caption = sentences([
        Some(match event.map(|event| [event.start, event.end].map(|time| timeline.in_words(time))) {
            Some([start, end]) if start == end => {
                tr!("The event is at time {start}. Drag to mark another.", start)
            }
            Some([start, end]) => {
                tr!("The event lasts from {start} to {end}. Drag to mark another.", start, end)
            }
            None => tr!(
                "Drag across the figure, from the first census that the event could have touched to the last."
            ),
        }),
        (drawn < all).then(|| tr!("{drawn} of the {all} plots are drawn.", drawn, all)),
    ]);
    let stops = timeline.times.iter().step_by(timeline.times.len().div_ceil(MOST_STOPS).max(1));
    let gesture = Gesture::Span {
        keys: [key!(event), key!(event_end)].map(String::from),
        stops: stops.map(|&time| (time, timeline.spelled(time))).collect(),
        marked: event.map(|event| [event.start, event.end]),
    };
    let panel = Panel::plot("event", tr!("When was the event?"), caption, plot).gesture(gesture);
    match event {
        None => panel.action(tr!("See a simulated drought"), format!("lab=series&{}", DROUGHT)),
        Some(_) => panel,
    }
}
