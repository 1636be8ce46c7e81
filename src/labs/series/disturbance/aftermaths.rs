//! Every plot beside its baseline, and what keeps some from being measured.

use super::keys::{Aspect, Baseline};
use crate::{
    Choice, Error, Table,
    ecology::series::disturbance::{Aftermath, Controls, Departure, Event, FEWEST_ORDINARY, ordinary_range},
    import::survey::{Survey, TimeScale},
    labs::series::{
        across::design::{Design, Response},
        params::key,
        source::chosen_plot,
        timeline::Timeline,
    },
    numeric::statistics::{extent, sort_by_rank},
    report::{Body, Panel, Picker, Report},
    scenario::Choose,
    text::{listed, quoted, sentences},
};

part! { Reference { baseline, before } }

/// What a plot's ordinary variation is judged by.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Yardstick {
    OwnPast,
    /// The scatter of the controls during the event, for a plot with too short a past.
    Controls,
}

/// The range of ℓ that an undisturbed plot keeps to.
#[derive(Clone, Copy)]
pub struct Ordinary {
    pub range: [f64; 2],
    pub yardstick: Yardstick,
}

#[derive(Default)]
pub struct Case {
    /// Empty for a plot without a baseline.
    pub departure: Departure,
    pub aftermath: Option<Aftermath>,
    pub ordinary: Option<Ordinary>,
    /// Whether it is itself part of the baseline.
    pub is_control: bool,
}

impl Case {
    /// A later census that is much further out than any in the event, and beyond ordinary variation.
    pub fn later_peak(&self) -> Option<usize> {
        let peak = self.departure.later_peak(self.aftermath?.worst)?;
        // The furthest of many censuses is often a little outside a range that is meant for a few.
        let is_ordinary = |Ordinary { range: [least, most], .. }| {
            (self.departure.log_ratios[peak] - (least + most) / 2.0).abs() < 0.75 * (most - least)
        };
        (!self.ordinary.is_some_and(is_ordinary)).then_some(peak)
    }

    /// Whether its resistance is within its ordinary variation.
    pub fn is_ordinary(&self) -> Option<bool> {
        let [least, most] = self.ordinary?.range;
        Some((least..=most).contains(&self.aftermath?.total.resistance?))
    }
}

pub struct Aftermaths<'a> {
    pub survey: &'a Survey,
    pub event: Event,
    /// The controls' name, if they are the baseline.
    pub controls: Option<String>,
    /// For each plot.
    pub cases: Vec<Case>,
}

fn pooled_controls(design: &Design, is_control: &[bool], report: &mut Report) -> Result<Controls, Error> {
    let own_past = || Choice::new(tr!("Use each plot's own past"), &[(key!(baseline), "")]);
    if !design.has_groups() || design.levels.len() < 2 {
        let columns = design.columns.all.iter().filter(|column| column.is_grouping()).take(6);
        return Err(Error::at(
            key!(by),
            tr!("choose the column that tells the controls from the other plots."),
        )
        .offering(columns.map(|column| column.choice(key!(by))).chain([own_past()])));
    }
    let plots = design.survey.plots.iter().zip(is_control).filter(|(_, is_control)| **is_control);
    let plots = Vec::from_iter(plots.map(|(plot, _)| plot.counts()));
    let controls = Controls::new(&plots, design.survey.species.len()).ok_or_else(|| {
        Error::new(tr!("The controls have too many different times and species to average."))
            .offering([own_past()])
    })?;
    let name = &quoted(&design.levels[design.control]);
    report.notices.extend(design.is_control_guessed.then(|| {
        tr!(
            "No group is called a control, so the first, {name}, is the baseline. “Control” chooses another.",
            name
        )
    }));
    let (short, all) =
        (controls.counted.iter().filter(|&&count| count < plots.len()).count(), controls.times.len());
    report.notices.extend((short > 0).then(|| {
        tr!("At {short} of {all} times only some of the controls were counted, so the baseline there is the mean of fewer plots.", short, all)
    }));
    Ok(controls)
}

/// Ways to bring censuses on different days together.
fn coarser_times(survey: &Survey) -> Vec<Choice> {
    let periods = [(tr!("Match them by month"), "month"), (tr!("Match them by year"), "year")];
    let offered = periods.into_iter().filter(|_| survey.time_scale == TimeScale::Dates);
    offered.map(|(label, period)| Choice::new(label, &[(key!(per), period)])).collect()
}

impl<'a> Aftermaths<'a> {
    pub fn new(
        s: &Reference,
        design: &Design<'a>,
        timeline: &Timeline,
        event: Event,
        report: &mut Report,
    ) -> Result<Self, Error> {
        let (survey, has_controls) = (design.survey, s.baseline == Baseline::Control);
        let is_control = Vec::from_iter(
            design.level_of_plots().iter().map(|&level| has_controls && level == Some(design.control)),
        );
        let controls = has_controls.then(|| pooled_controls(design, &is_control, report)).transpose()?;
        let mut cases = Vec::new();
        for (plot, is_control) in survey.plots.iter().zip(is_control) {
            let departure = match &controls {
                Some(controls) => Departure::from_controls(&plot.counts(), controls),
                None => Departure::from_past(&plot.counts(), event, s.before).unwrap_or_default(),
            };
            cases.push(Case { aftermath: departure.aftermath(event), departure, ordinary: None, is_control });
        }
        let controls = has_controls.then(|| design.level_name(design.control));
        let mut aftermaths = Self { survey, event, controls, cases };
        aftermaths.check(design, timeline)?;
        aftermaths.find_ordinary();
        report.notices.extend(aftermaths.caveats(s.before, timeline));
        Ok(aftermaths)
    }

    /// Refuses an event at which no plot can be measured.
    fn check(&self, design: &Design, timeline: &Timeline) -> Result<(), Error> {
        if self.cases.iter().any(|case| case.aftermath.is_some() && !case.is_control) {
            return Ok(());
        }
        let [first, last] = extent(timeline.times.iter().copied()).unwrap_or_default();
        let own_past = Choice::new(tr!("Use each plot's own past"), &[(key!(baseline), "")]);
        let controls = Choice::new(tr!("Use the control plots"), &[(key!(baseline), "control")]);
        let controls = design.columns.all.iter().any(|column| column.is_grouping()).then_some(controls);
        let disturbed = self.survey.plots.iter().zip(&self.cases).filter(|(_, case)| !case.is_control);
        let is_followed = disturbed.into_iter().any(|(plot, _)| plot.times.last() >= Some(&self.event.start));
        Err(if last < self.event.start {
            Error::at(
                key!(event),
                tr!("there is no census after it. The last is at {last}.", last = timeline.in_words(last)),
            )
        } else if !is_followed {
            Error::at(key!(event), tr!("only the controls were counted after it."))
        } else if self.controls.is_some() {
            Error::new(tr!("After the event, the controls were never counted at the same time as the other plots, so there is no baseline."))
                .offering(coarser_times(self.survey).into_iter().chain([own_past]))
        } else if first >= self.event.start {
            let first = timeline.in_words(first);
            Error::at(
                key!(event),
                tr!("there is no census before it, to be the baseline. The first is at {first}.", first),
            )
            .offering(controls)
        } else {
            Error::at(key!(event), tr!("no plot was counted both before it and after it.")).offering(controls)
        })
    }

    fn find_ordinary(&mut self) {
        let event = self.event;
        let controls = Vec::from_iter(
            self.cases.iter().filter(|case| case.is_control).map(|case| case.departure.clone()),
        );
        let at = |time: f64, control: &Departure| {
            Some(control.log_ratios[control.times.binary_search_by(|each| each.total_cmp(&time)).ok()?])
        };
        for case in &mut self.cases {
            let (Some(aftermath), Departure { times, log_ratios, .. }) = (case.aftermath, &case.departure)
            else {
                continue;
            };
            let past = &log_ratios[..event.censuses_before(times)];
            let (sample, yardstick) = match past.len() >= FEWEST_ORDINARY || case.is_control {
                true => (past.to_vec(), Yardstick::OwnPast),
                false => {
                    let others =
                        controls.iter().take(1000).filter_map(|control| at(times[aftermath.worst], control));
                    (others.collect(), Yardstick::Controls)
                }
            };
            let range = ordinary_range(&sample, event.censuses_during(times).len());
            case.ordinary = range.map(|range| Ordinary { range, yardstick });
        }
    }

    /// The plots of which `holds`, if there are any.
    fn those(&self, holds: &dyn Fn(&[f64], &Case) -> bool) -> Option<String> {
        let found = self.survey.plots.iter().zip(&self.cases).filter(|(plot, case)| holds(&plot.times, case));
        let names = Vec::from_iter(found.map(|(plot, _)| &plot.name));
        (!names.is_empty()).then(|| if self.cases.len() == 1 { tr!("this plot") } else { listed(names) })
    }

    fn caveats(&self, before: Option<usize>, timeline: &Timeline) -> Vec<String> {
        let (event, has_controls) = (self.event, self.controls.is_some());
        let measured = || self.cases.iter().filter(|case| case.aftermath.is_some());
        let has_ended = |times: &[f64]| event.censuses_before(times) == times.len();
        let after = |times: &[f64]| times.len() - event.censuses_before(times);
        let has_zero = |case: &Case| {
            let Departure { times, log_ratios, .. } = &case.departure;
            log_ratios[event.censuses_before(times)..].iter().any(|ratio| !ratio.is_finite())
        };
        let ends = extent(measured().filter_map(|case| case.departure.times.last().copied()));
        let span = ends.map_or(0.0, |[_, last]| last - event.start);
        let judged = Vec::from_iter(measured().filter(|case| !case.is_control).filter_map(Case::is_ordinary));
        let ordinary = judged.iter().filter(|&&is_ordinary| is_ordinary).count();
        // A few plots do either by chance, so only what holds for half of them is said.
        let many = |holds: &dyn Fn(&Case) -> bool| {
            let disturbed = || measured().filter(|case| !case.is_control);
            let is_common = 2 * disturbed().filter(|case| holds(case)).count() >= disturbed().count();
            self.those(&|_, case| is_common && !case.is_control && holds(case))
        };
        let was_drifting = |case: &Case| {
            let resistance = case.aftermath.and_then(|found| found.total.resistance);
            !has_controls && resistance.is_some_and(|value| case.departure.was_drifting(event, before, value))
        };
        let caveats = [
            many(&was_drifting).map(|which| {
                tr!("The total was drifting or swinging slowly before the event in {which}. Its mean then is a poor baseline: it need not return there even if the event leaves no trace.", which)
            }),
            many(&|case| case.later_peak().is_some()).map(|which| {
                tr!("The total moved much further after the event than during it in {which}. If the response lags, let the event end later.", which)
            }),
            self.those(&|times, _| !has_controls && event.censuses_before(times) == 0)
                .map(|which| tr!("Not measured, for lack of a census before the event: {which}.", which)),
            self.those(&|times, _| has_ended(times))
                .map(|which| tr!("Not measured, for lack of a census after the event: {which}.", which)),
            self.those(&|times, case| has_controls && after(&case.departure.times) < after(times)).map(|which| {
                tr!("Some censuses after the event are left out, since no control was counted at the same time: those of {which}.", which)
            }),
            self.those(&|_, case| has_zero(case)).map(|which| {
                tr!("A total or a baseline of 0 has no logarithm, and no constant was added. So some measures are missing for {which}, and means leave out plots that may be the hardest hit.", which)
            }),
            before.filter(|_| !has_controls).and_then(|wanted| {
                let which = self.those(&|times, _| (1..wanted).contains(&event.censuses_before(times)))?;
                Some(tr!("The baseline has fewer than {wanted} censuses in {which}.", wanted, which))
            }),
            self.those(&|_, case| case.aftermath.is_some_and(|found| found.worst + 1 == case.departure.times.len()))
                .map(|which| tr!("Resilience needs a census after the furthest one, and there is none in {which}.", which)),
            ends.filter(|[first, last]| last - first > 0.2 * span).map(|ends| {
                let [first, last] = ends.map(|time| timeline.in_words(time));
                tr!("The plots' last censuses range from {first} to {last}, so some had longer to recover.", first, last)
            }),
            (ordinary > 0).then(|| {
                tr!("In {ordinary} of {all} plots, the change in the event is within ordinary variation.", ordinary, all = judged.len())
            }),
        ];
        caveats.into_iter().flatten().collect()
    }

    /// Those that the survey can give.
    pub fn aspects(&self) -> &'static [Aspect] {
        if self.survey.is_totals { &Aspect::OF_TOTAL } else { Aspect::ALL }
    }

    pub fn response(&self, aspect: Aspect) -> Response {
        let is_given = self.aspects().contains(&aspect);
        let values = self.cases.iter().map(|case| aspect.of(case.aftermath.as_ref().filter(|_| is_given)?));
        Response { label: aspect.label(), values: values.collect() }
    }

    /// The same without the controls, if they are the baseline. They lie about it by construction.
    pub fn of_disturbed(&self, aspect: Aspect) -> Response {
        let mut response = self.response(aspect);
        response
            .values
            .iter_mut()
            .zip(&self.cases)
            .filter(|(_, case)| case.is_control)
            .for_each(|(value, _)| *value = None);
        response
    }

    fn names(&self, heading: &str) -> Table {
        Table::default().text(heading, self.survey.plots.iter().map(|plot| plot.name.clone()))
    }

    /// What `run` returns.
    pub fn table(&self, design: &Design, timeline: &Timeline, stability: &[Option<f64>]) -> Table {
        let mut table = self.names("group");
        for &aspect in Aspect::ALL {
            table = table.number(aspect.value(), self.response(aspect).values);
        }
        let worst_time = |case: &Case| Some(case.departure.times[case.aftermath?.worst]);
        table = table
            .number("resistance_time", Vec::from_iter(self.cases.iter().map(worst_time)))
            .text(
                "resistance_census",
                Vec::from_iter(
                    self.cases
                        .iter()
                        .map(|case| worst_time(case).map_or(String::new(), |time| timeline.in_words(time))),
                ),
            )
            .number(
                "ordinary",
                Vec::from_iter(self.cases.iter().map(|case| case.is_ordinary().map(f64::from))),
            )
            .number("stability", stability.to_vec());
        for column in design.columns.in_use() {
            table = table.text(&format!("plot_{}", column.name), column.labels.clone());
        }
        table
    }

    pub fn panel(&self, design: &Design, stability: &[Option<f64>]) -> Panel {
        let mut table = self.names(&tr!("Plot"));
        for column in design.columns.in_use() {
            table = table.text(&column.name, column.labels.clone());
        }
        let verdict = |case: &Case| match case.is_ordinary() {
            Some(true) => tr!("Within"),
            Some(false) => tr!("Beyond"),
            None => "–".into(),
        };
        table = table.text(&tr!("Ordinary variation"), Vec::from_iter(self.cases.iter().map(verdict)));
        for &aspect in self.aspects() {
            table = table.number(&aspect.label(), self.response(aspect).values);
        }
        let caption = sentences([
            Some(tr!("A dash is a measure that the plot's data leave undefined.")),
            self.controls.as_ref().map(|_| {
                tr!("The measures include any difference from the controls that a plot had before. Its ordinary variation is centred on that difference.")
            }),
        ]);
        Panel::new(
            "results",
            tr!("Every plot"),
            caption,
            Body::Table(table.number(&tr!("Stability"), stability.to_vec())),
        )
    }

    /// The plot that is `wanted`, or else a disturbed one that moved a middling way. Also the menu that changes it.
    pub fn shown(&self, wanted: Option<&str>, design: &Design) -> Result<(usize, Option<Picker>), Error> {
        let (plots, levels) = (&self.survey.plots, design.level_of_plots());
        let resistance = self.response(Aspect::Resistance).values;
        let mut measured =
            Vec::from_iter((0..plots.len()).filter(|&plot| self.cases[plot].aftermath.is_some()));
        if measured.iter().any(|&plot| levels[plot] != Some(design.control)) {
            measured.retain(|&plot| levels[plot] != Some(design.control));
        }
        sort_by_rank(&mut measured, &|plot| resistance[plot].map_or(-1.0, f64::abs));
        let name = wanted.unwrap_or(&plots[measured[measured.len() / 2]].name);
        let found = chosen_plot(Some(name), self.survey, &mut Vec::new())?;
        let options =
            plots.iter().zip(levels).map(|(plot, level)| match level.filter(|_| design.has_groups()) {
                Some(level) => (plot.name.as_str(), format!("{} ({})", plot.name, design.level_name(level))),
                None => (plot.name.as_str(), plot.name.clone()),
            });
        let menu = (plots.len() > 1).then(|| Picker::menu(tr!("Plot"), key!(plot), options, name));
        Ok((plots.iter().position(|plot| plot.name == found.name).unwrap_or(0), menu))
    }
}
