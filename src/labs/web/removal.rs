//! Each species removed in turn, and ranked by what follows.

use super::{params::key, source::Setting, verdict::halt_in_words};
use crate::{
    Error, Table,
    ecology::web::{Course, Shocks, removal::Ending},
    numeric::statistics::sort_by_rank,
    report::{Axis, Body, GAP, Ink, Layer, Panel, Plot, Report, Shape, or_gap},
    scenario::{Part, Scenario, link},
    study::{
        Data, Planned, Task,
        blocks::unfinished,
        halves::boxed_whole,
        task::{from_words, pack, to_words, unpack},
    },
    text::{listed, percent, quoted, sentences, stubs},
};

/// The species are dealt out to so many jobs, since a file's are not known in advance.
const JOBS: usize = 30;
/// The figures show so many species from the top of the ranking. The table has all.
const MOST_DRAWN: usize = 14;
/// About the seconds that one removal takes, for each unit of a step's cost.
const SECONDS_A_REMOVAL: f64 = 3e-4;

#[derive(Clone, PartialEq)]
pub struct Design(Setting);

impl Part for Design {
    fn read(scenario: &Scenario) -> Self {
        Self(Setting { shocks: Shocks::NONE, ..Setting::read(scenario) })
    }
}

part! { Look { removed } }

/// The names, how the whole web ends, and each feeding link's consumer and resource.
type Whole = (Vec<String>, Ending, Vec<[usize; 2]>);

struct Removals {
    setting: Setting,
    whole: Option<Result<Whole, Error>>,
    endings: Vec<Option<Ending>>,
}

/// What one removal does.
struct Effect<'a> {
    name: &'a String,
    /// `None` if the run without it halts.
    lost: Option<Vec<&'a String>>,
    gained: Vec<&'a String>,
    ending: &'a Ending,
    /// In the biomass, as a share of the whole web's.
    change: Option<f64>,
    /// How many of the lost did not eat it.
    indirect: usize,
}

impl Effect<'_> {
    fn losses(&self) -> Option<f64> {
        self.lost.as_ref().map(|lost| lost.len() as f64)
    }
}

pub fn plan(Design(setting): Design) -> Planned {
    boxed_whole(Removals { setting, whole: None, endings: Vec::new() })
}

impl Removals {
    fn whole(&self, data: &Data) -> Result<Whole, Error> {
        let (community, story) = self.setting.load(data)?;
        let ending = Ending::whole(&story);
        match ending.course {
            Course::Halts(halt) => Err(Error::new(tr!(
                "The whole web has no late state to remove a species from: {reason}",
                reason = halt_in_words(&community.names, halt)
            ))),
            _ => Ok((
                community.names,
                ending,
                story.web.eats.iter().map(|link| [link.consumer, link.resource]).collect(),
            )),
        }
    }

    /// Those that are known, by the others that each loses. Ties go to the one that loses more which did not eat it, and then to the larger change in biomass.
    fn ranked(&self) -> Vec<Effect<'_>> {
        let Some(Ok((names, whole, links))) = &self.whole else { return Vec::new() };
        let mut effects = Vec::new();
        for (removed, ending) in
            self.endings.iter().enumerate().filter_map(|(removed, ending)| Some((removed, ending.as_ref()?)))
        {
            let turned = |to: bool| {
                Vec::from_iter(
                    (0..ending.persists.len())
                        .filter(|&i| i != removed && ending.persists[i] == to && whole.persists[i] != to)
                        .map(|i| &names[i]),
                )
            };
            let change = ending
                .biomass
                .zip(whole.biomass)
                .map(|(after, before)| after / before - 1.0)
                .filter(|change| change.is_finite());
            let is_indirect = |&i: &usize| {
                i != removed && whole.persists[i] && !ending.persists[i] && !links.contains(&[i, removed])
            };
            let indirect = (0..ending.persists.len()).filter(is_indirect).count();
            effects.push(Some(Effect {
                name: &names[removed],
                lost: (!ending.persists.is_empty()).then(|| turned(false)),
                gained: turned(true),
                ending,
                change,
                indirect,
            }));
        }
        let weight = |effect: &Effect| {
            let change = effect.change.map_or(1e9, f64::abs);
            1e3 * effect.losses().unwrap_or(0.0)
                + effect.indirect as f64
                + 0.99 * crate::text::rounded(change / (1.0 + change), 6)
        };
        let mut order = Vec::from_iter(0..effects.len());
        sort_by_rank(&mut order, &|index| -effects[index].as_ref().map_or(0.0, weight));
        order.into_iter().filter_map(|index| effects[index].take()).collect()
    }
}

fn chart(effects: &[Effect], look: &Look, axis: Axis, value: &dyn Fn(&Effect) -> Option<f64>) -> Plot {
    let effects = &effects[..effects.len().min(MOST_DRAWN)];
    let points =
        Vec::from_iter(effects.iter().zip(1_u32..).map(|(effect, row)| [or_gap(value(effect)), row.into()]));
    let stems = points.iter().flat_map(|&[x, y]| [[0.0, y], [x, y], GAP]).collect();
    let links = effects.iter().map(|effect| link::encode(&[(key!(removed), effect.name)])).collect();
    let playing = effects.iter().position(|effect| Some(effect.name) == look.removed.as_ref());
    let layers = vec![
        Layer::line(String::new(), Ink::Series(0), stems).width(3.0).opacity(0.45).guide(),
        Layer::points(tr!("Removed"), Ink::Series(0), Shape::Dot, points.clone())
            .marker(Shape::Dot, 4.5)
            .links(links)
            .in_legend(false),
        Layer::points(
            String::new(),
            Ink::Text,
            Shape::Ring,
            playing.map(|row| points[row]).into_iter().collect(),
        )
        .marker(Shape::Ring, 7.5)
        .guide(),
    ];
    let names = stubs(&Vec::from_iter(effects.iter().map(|effect| effect.name.clone())), 22);
    Plot::new(axis, Axis::named(tr!("Removed"), names).flipped(), layers)
}

fn keystone(effects: &[Effect]) -> String {
    let most = effects.first().and_then(Effect::losses).unwrap_or(0.0);
    let leaders = Vec::from_iter(
        effects.iter().filter(|effect| effect.losses() == Some(most)).map(|effect| effect.name),
    );
    match leaders[..] {
        _ if most == 0.0 => tr!("No removal loses another species."),
        [name] => tr!("Removing {name} loses the most others: {most}.", name = quoted(name), most),
        [name, ..] if effects[0].indirect > effects[1].indirect => {
            tr!(
                "Several removals lose as many as {most}. That of {name} loses the most that did not eat it.",
                most,
                name = quoted(name)
            )
        }
        _ => tr!("Removing any of {names} loses the most others: {most}.", names = listed(leaders), most),
    }
}

fn in_words(effects: &[Effect], names: &[String]) -> Table {
    let list = |names: &[&String]| if names.is_empty() { "–".into() } else { listed(names) };
    let lost = |effect: &Effect| match (&effect.lost, effect.ending.course) {
        (_, Course::Halts(halt)) => halt_in_words(names, halt),
        (lost, _) => list(lost.as_deref().unwrap_or_default()),
    };
    let change = |effect: &Effect| {
        effect.change.map_or("–".into(), |change| {
            format!("{}{}", if change > 5e-6 { "+" } else { "" }, percent((change * 1e5).round() / 1e5))
        })
    };
    let mut table = Table::default()
        .text(&tr!("Removed"), effects.iter().map(|effect| effect.name.clone()))
        .text(&tr!("Also lost"), effects.iter().map(lost));
    if effects.iter().any(|effect| !effect.gained.is_empty()) {
        table = table.text(&tr!("Now persist"), effects.iter().map(|effect| list(&effect.gained)));
    }
    table
        .number(&tr!("Biomass"), effects.iter().map(|effect| effect.ending.biomass))
        .text(&tr!("Change"), effects.iter().map(change))
}

impl Task<Look> for Removals {
    fn costs(&self) -> Vec<f64> {
        let cost = self.setting.step_cost();
        vec![SECONDS_A_REMOVAL * cost * (1.0 + cost / 300.0); JOBS + 1]
    }

    fn inputs(&self, job: usize) -> Option<Vec<u32>> {
        if job == 0 {
            Some(Vec::new())
        } else {
            Some(to_words(&self.whole.as_ref()?.as_ref().ok().map(|(_, ending, _)| ending)))
        }
    }

    fn resume(&self, job: usize, inputs: &[u32], data: &Data) -> Vec<u8> {
        if job == 0 {
            return pack(&self.whole(data));
        }
        let mut endings = Vec::new();
        if let (Some(whole), Ok((community, story))) =
            (from_words::<Option<Ending>>(inputs), self.setting.load(data))
        {
            // To remove one that is lost anyway changes nothing.
            let ending = |removed: usize| {
                if whole.persists[removed] { whole.without(&story, removed) } else { whole.clone() }
            };
            endings.extend((job - 1..community.size()).step_by(JOBS).map(ending));
        }
        pack(&endings)
    }

    fn accept(&mut self, job: usize, output: &[u8]) {
        if job == 0 {
            let whole: &Result<Whole, Error> = self.whole.insert(unpack(output));
            return self.endings = vec![None; whole.as_ref().map_or(0, |(names, ..)| names.len())];
        }
        for (place, ending) in
            self.endings.iter_mut().skip(job - 1).step_by(JOBS).zip(unpack::<Vec<Ending>>(output))
        {
            *place = Some(ending);
        }
    }

    fn numbers(&self, _: &Look, report: &mut Report) {
        let effects = self.ranked();
        let table = Table::default()
            .text("removed", effects.iter().map(|effect| effect.name.clone()))
            .number("lost", effects.iter().map(Effect::losses))
            .number("biomass", effects.iter().map(|effect| effect.ending.biomass));
        report.table("removal", table);
    }

    fn remarks(&self, report: &mut Report) {
        match &self.whole {
            Some(Err(error)) => report.error = report.error.take().or_else(|| Some(error.clone())),
            Some(Ok((names, whole, _))) => {
                let gone = Vec::from_iter(
                    names.iter().zip(&whole.persists).filter(|(_, stays)| !**stays).map(|(name, _)| name),
                );
                report.notice((!gone.is_empty()).then(|| {
                    tr!(
                        "These do not persist in the whole web, and so are not counted as lost: {names}.",
                        names = listed(gone)
                    )
                }));
                let undecided = Vec::from_iter(
                    names
                        .iter()
                        .zip(&self.endings)
                        .filter(|(_, ending)| {
                            ending.as_ref().is_some_and(|ending| ending.course == Course::Unsettled)
                        })
                        .map(|(name, _)| name),
                );
                report.notice((!undecided.is_empty()).then(|| tr!("The web had neither settled nor repeated after these removals, so slow losses may be missed: {names}.", names = listed(undecided))));
            }
            None => {}
        }
    }

    fn panels(&mut self, look: &Look, report: &mut Report) {
        let (Some(Ok((names, whole, _))), effects) = (&self.whole, self.ranked()) else { return };
        let progress = unfinished(effects.len(), names.len());
        let most = effects.iter().filter_map(Effect::losses).fold(1.0, f64::max);
        let losses = chart(
            &effects,
            look,
            Axis::new(tr!("Other species lost")).whole().range([-0.06 * most, 1.08 * most]),
            &|effect| effect.losses(),
        );
        let mut changes =
            chart(&effects, look, Axis::new(tr!("Change in biomass, %")).including(1e-9), &|effect| {
                Some(100.0 * effect.change?)
            });
        changes.layers.insert(0, Layer::upright(String::new(), Ink::Muted, 0.0));
        let before = tr!(
            "Against the whole web's {biomass}. The removed species' own share is part of the change.",
            biomass = whole.biomass
        );
        let basis = tr!(
            "Each removal starts from the whole web's late state, and is followed without shocks. Biomass is at the new equilibrium, or the long-run mean where there is none."
        );
        report.panels.extend([
            Panel::plot(
                "losses",
                tr!("Who else is lost"),
                sentences([
                    progress.or_else(|| Some(keystone(&effects))),
                    Some(tr!("Click a dot to play that removal.")),
                ]),
                losses,
            ),
            Panel::plot("biomass", tr!("What the total does"), before, changes),
            Panel::new("removal", tr!("Every removal"), basis, Body::Table(in_words(&effects, names))),
        ]);
    }
}
