//! One event in a survey: how each plot resisted it, and came back.

mod aftermaths;
mod facts;
pub mod keys;
mod marking;
mod picture;
mod relations;

use self::{
    aftermaths::{Aftermaths, Reference},
    keys::{Aspect, Baseline},
    marking::Marked,
};
use super::{
    across::{
        self,
        design::{Comparing, Design, Response},
    },
    overview,
    params::key,
    settings::Input,
    source::Source,
    timeline::Timeline,
};
use crate::{
    Error,
    ecology::series::experiment::Scale,
    import::survey::Survey,
    report::{Body, Panel, Report},
    scenario::Choose,
    study::{
        Data, Planned,
        declaration::{View, figure, slot, text},
        single::Single,
    },
    text::{Phrase, sentences},
};

pub const VIEW: View = View {
    id: "disturbance",
    title: Some(Phrase("Did the plots resist, and did they recover?")),
    lead: Phrase("Drag along the time axis to mark a drought, a harvest or any other event."),
    slots: &[
        overview::SLOT,
        figure("event", 3, 250),
        slot("plane", "response", 3, 250).optional(),
        text("aftermath", 3, 200).optional(),
        figure("composition", 3, 220).optional(),
        slot("choices_and_files", "choices", 6, 60),
        figure("groups", 3, 260).optional(),
        figure("richness", 3, 260).optional(),
        figure("steadiness", 3, 260).optional(),
        figure("comeback", 3, 260).optional(),
        text("differences", 6, 60).optional(),
        text("results", 6, 200).optional(),
    ],
};

part! { Disturbed { plot, response, whole, marked: Marked, reference: Reference, input: Input, comparing: Comparing } }

/// On the page, an event that is not yet marked is a beginning and no error.
pub fn plan_page(s: Disturbed) -> Planned {
    Single::task(s.input.cost(0), move |data| report(&s, data, true))
}

pub fn plan_results(s: Disturbed) -> Planned {
    Single::task(s.input.cost(0), move |data| report(&s, data, false))
}

fn report(s: &Disturbed, data: &Data, is_page: bool) -> Report {
    let mut report = Report::default();
    let mut choices = Panel::new("choices", tr!("What to compare"), String::new(), Body::Empty);
    report.error = disturbance(s, data, is_page, &mut choices, &mut report).err();
    report.panels.push(choices);
    report
}

fn richness(survey: &Survey) -> Response {
    let seen = |species: &[(usize, Vec<f64>)]| {
        species.iter().filter(|(_, values)| values.iter().any(|&value| value > 0.0)).count() as f64
    };
    let values = survey.plots.iter().map(|plot| (!survey.is_totals).then(|| seen(&plot.species)));
    Response { label: tr!("Species richness"), values: values.collect() }
}

fn disturbance(
    s: &Disturbed,
    data: &Data,
    is_page: bool,
    choices: &mut Panel,
    report: &mut Report,
) -> Result<(), Error> {
    let source = Source::open(&s.input, data, &mut Vec::new(), report)?;
    let survey = source.survey()?;
    let timeline = Timeline::new(survey);
    let comparing = Comparing { axes: Scale::Plain, ..s.comparing.clone() };
    let mut design = Design::new(&comparing, &source, survey, &richness(survey), &mut choices.pickers)?;
    design.plot_view = VIEW.id;
    let event = s.marked.event(&source, &timeline, report);
    report.panels.push(marking::panel(&design, &timeline, event.clone().ok().flatten()));
    let event = match event? {
        Some(event) => event,
        None if is_page => return Ok(()),
        None => return Err(Error::at(key!(event), tr!("say when the disturbance began."))),
    };

    let aftermaths = Aftermaths::new(&s.reference, &design, &timeline, event, report)?;
    if survey.is_totals && !s.response.is_of_total() {
        return Err(Error::at(key!(response), tr!("the table holds only totals, so it has no composition."))
            .choice(Aspect::Resistance.label(), &[(key!(response), "")]));
    }
    across::question(&mut design, &s.input.table, true, report);
    design.bias = match s.response {
        Aspect::Resistance | Aspect::Recovery => {
            Some(tr!("It is a log ratio, so the group nearer to 0 changed less, whichever is higher."))
        }
        aspect => (s.reference.baseline == Baseline::Control && aspect.is_a_distance()).then(|| {
            tr!("The controls are part of their own baseline, so they lie nearer to it even if the event did nothing.")
        }),
    };
    let chosen = aftermaths.response(s.response);
    let stability = relations::Steadiness::new(survey, event, s.whole);
    report.numbers(&[("event", event.start), ("event_end", event.end)]);
    report.table("disturbance", aftermaths.table(&design, &timeline, &stability.values));
    let responses = Vec::from_iter(aftermaths.aspects().iter().map(|&aspect| aftermaths.response(aspect)));
    across::compare_groups(&design, &chosen, None, &responses, report);
    across::follow_gradient(&design, &aftermaths.of_disturbed(s.response), report);
    report.panels.extend(relations::panels(&design, &aftermaths, &stability));
    report.panels.push(aftermaths.panel(&design, &stability.values));
    tidy(&design, aftermaths.controls.is_some(), report);

    let (shown, menu) = aftermaths.shown(s.plot.as_deref(), &design)?;
    let [mut total, composition] = picture::panels(&aftermaths, &timeline, shown);
    total.pickers.extend(menu);
    report.panels.extend([total, facts::panel(&aftermaths, &timeline, shown)]);
    report.panels.extend((!survey.is_totals).then_some(composition));
    Ok(())
}

/// Drops the comparisons that this survey has nothing for, and says whom the gradient leaves out.
fn tidy(design: &Design, has_controls: bool, report: &mut Report) {
    let is_alone = design.survey.plots.len() == 1;
    let has_gradient = design.against.numbers.iter().flatten().count() > 1;
    report.panels.retain(|panel| match panel.id.as_str() {
        "groups" | "differences" => !is_alone,
        "richness" => has_gradient,
        _ => true,
    });
    for panel in report.panels.iter_mut().filter(|panel| has_controls && panel.id == "richness") {
        panel.caption = sentences([Some(panel.caption.clone()), Some(tr!("The controls are left out."))]);
    }
}

part! { Described { event, event_end, whole, response, reference: Reference } }

pub fn methods(s: &Described) -> String {
    let baseline = match s.reference {
        Reference { baseline: Baseline::Control, .. } => {
            tr!("the mean of the control plots at the same time")
        }
        Reference { before: Some(count), .. } => {
            tr!("its own mean over the last censuses before the event, at most {count}", count)
        }
        Reference { .. } => tr!("its own mean over all censuses before the event"),
    };
    let when = match (&s.event, &s.event_end) {
        (Some(start), Some(end)) => tr!("The event lasted from {start} to {end}.", start, end),
        (Some(start), None) => tr!("The event began at {start}.", start),
        (None, _) => tr!("The event was the simulation's own (event and event_end in the summary)."),
    };
    sentences([
        Some(when),
        Some(tr!(
            "Each plot's total was expressed as the natural logarithm of its ratio to a baseline, which was {baseline}. Following Hillebrand et al. (2018), resistance is the log ratio furthest from 0 during the event, resilience its least-squares slope on time from that census to the last, and recovery its last value. Vulnerability (Urrutia-Cordero et al. 2022) is the area under its absolute value from the event on, divided by the time spanned. Composition was treated alike, as one minus the Bray–Curtis distance from the baseline. Totals of 0 have no log ratio, and no constant was added. Ordinary variation is Student's 95% prediction interval, with Bonferroni's allowance for the censuses in the event.",
            baseline
        )),
        Some(tr!(
            "Slopes on time are per year where times are dates, per hour where they are clock readings, and otherwise per unit of the table's time. The measure compared between plots was {measure}.",
            measure = s.response.label().to_lowercase()
        )),
        Some(match s.whole {
            true => tr!(
                "Stability is the mean of a plot's total over its standard deviation, over its whole series."
            ),
            false => tr!(
                "Stability is the mean of a plot's total over its standard deviation before the event, or over the whole series if most plots had fewer than four such censuses."
            ),
        }),
    ])
}
