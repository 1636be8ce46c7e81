//! A lasting press on one species: who gains, and how sure that is.

mod domain;
mod drawing;
mod pressed;
mod words;

use self::pressed::{Look, Pressed, Reading};
use super::{
    analysis::{Analysed, cost},
    params::{Kind, key},
};
use crate::{
    Table,
    ecology::matrix::{
        feasibility,
        signs::{self, Tally},
    },
    numeric::random::Stream,
    report::Report,
    scenario::Seed,
    study::{
        Data, Planned, Task,
        declaration::{View, figure, slot, text},
        halves::boxed,
        task::{from_words, pack, to_words, unpack},
    },
    text::{Phrase, sentences},
};

pub const VIEW: View = View {
    id: "press",
    title: Some(Phrase("If I keep removing this one, who gains?")),
    lead: Phrase("Choose a species. Effects that go round by others can outweigh the direct one."),
    slots: &[
        slot("plane", "network", 3, 340).tall(),
        text("press", 3, 90),
        slot("source", "source", 3, 150),
        figure("responses", 3, 380),
        figure("signs", 3, 380),
        text("feasibility", 3, 160).optional(),
        figure("domain", 3, 220).optional(),
    ],
};

/// The draws are shared among so many jobs, and the feasibility domain among so many estimates.
const SHARES: usize = 40;
const ESTIMATES: usize = 20;

#[derive(Clone, Copy)]
enum Job {
    Read,
    Weigh,
    /// Which share of the draws.
    Draw(usize),
    Estimate(usize),
}

impl Job {
    const COUNT: usize = 2 + ESTIMATES + SHARES;

    fn numbered(number: usize) -> Self {
        match number {
            0 => Self::Read,
            1 => Self::Weigh,
            _ if number < 2 + ESTIMATES => Self::Estimate(number - 2),
            _ => Self::Draw(number - 2 - ESTIMATES),
        }
    }
}

part! { Pressing { draws, matrix: Analysed, seed: Seed } }

struct Press {
    settings: Pressing,
    /// The notices and the error of the reading.
    remarks: Option<Report>,
    pressed: Option<Pressed>,
}

pub fn plan(settings: Pressing) -> Planned {
    boxed(Press { settings, remarks: None, pressed: None })
}

/// As many as take a few seconds for 100 species.
fn usual_draws(size: usize) -> usize {
    (60_000_000 / (size * size * size / 8 + 1)).clamp(400, 10_000) / SHARES * SHARES
}

impl Task<Look> for Press {
    fn costs(&self) -> Vec<f64> {
        let draws = 2e-5 * self.settings.draws.unwrap_or(10_000) as f64 / SHARES as f64;
        let cost = |number: usize| {
            if let Job::Read = Job::numbered(number) { cost(&self.settings.matrix) } else { draws }
        };
        (0..Job::COUNT).map(cost).collect()
    }

    /// Only the first job reads the matrix, which may take another lab's whole run.
    fn inputs(&self, job: usize) -> Option<Vec<u32>> {
        let reading =
            self.pressed.as_ref().map(|pressed| &pressed.reading).filter(|reading| reading.is_small());
        let entries = match Job::numbered(job) {
            Job::Read => return Some(Vec::new()),
            Job::Weigh | Job::Draw(_) => reading.map(|reading| (&reading.effects, reading.is_discrete)),
            Job::Estimate(_) => {
                reading.and_then(|reading| Some((&reading.competition.as_ref()?.alpha, false)))
            }
        };
        self.remarks.is_some().then(|| to_words(&entries))
    }

    fn resume(&self, job: usize, inputs: &[u32], data: &Data) -> Vec<u8> {
        let (job, seed) = (Job::numbered(job), self.settings.seed);
        if let Job::Read = job {
            return pack(&Reading::new(&self.settings.matrix, data));
        }
        let Some((entries, is_discrete)) = from_words::<Option<(Vec<f64>, bool)>>(inputs) else {
            return Vec::new();
        };
        let (matrix, size) = (pressed::square(&entries), entries.len().isqrt());
        match job {
            Job::Read | Job::Weigh => pack(&signs::weights(&matrix)),
            Job::Draw(share) => {
                let draws = self.settings.draws.unwrap_or(usual_draws(size));
                let own = share * draws / SHARES..(share + 1) * draws / SHARES;
                pack(&Tally::new(&matrix, pressed::time(is_discrete), seed, own))
            }
            Job::Estimate(index) => {
                let draws = (100_000 / size).clamp(2000, 10_000);
                pack(&feasibility::estimate(&matrix, draws, &mut Stream::new(seed, &[3, index])))
            }
        }
    }

    fn accept(&mut self, job: usize, output: &[u8]) {
        match (Job::numbered(job), &mut self.pressed) {
            (Job::Read, _) => {
                let (remarks, reading): (Report, Option<Reading>) = unpack(output);
                (self.remarks, self.pressed) =
                    (Some(remarks), reading.map(|reading| Pressed::new(reading, SHARES, ESTIMATES)));
            }
            (_, None) => {}
            _ if output.is_empty() => {}
            (Job::Weigh, Some(pressed)) => pressed.weights = unpack(output),
            (Job::Draw(_), Some(pressed)) => {
                pressed.tally.add(&unpack(output));
                pressed.shares_left -= 1;
            }
            (Job::Estimate(index), Some(pressed)) => pressed.estimates[index] = Some(unpack(output)),
        }
    }

    fn numbers(&self, _: &Look, report: &mut Report) {
        let Some(pressed) = &self.pressed else { return };
        let (size, tally, domain) = (pressed.size(), &pressed.tally, pressed.domain());
        let feasibility = domain.map(|domain| libm::exp(domain.log));
        report.numbers(&[
            ("share_stable", Some(tally.stable as f64 / tally.draws as f64)),
            ("draws", Some(tally.draws as f64)),
            ("feasibility", feasibility),
            (
                "feasibility_error",
                domain.zip(feasibility).map(|(domain, share)| share * domain.relative_error),
            ),
            ("feasibility_log10", domain.map(|domain| domain.log / std::f64::consts::LN_10)),
        ]);
        let cells = Vec::from_iter((0..size * size).map(|cell| [cell / size, cell % size]));
        let names =
            |side: usize| Vec::from_iter(cells.iter().map(|cell| pressed.reading.names[cell[side]].clone()));
        let column = |of: &dyn Fn(usize, usize) -> Option<f64>| {
            Vec::from_iter(cells.iter().map(|&[on, by]| of(on, by)))
        };
        let table = Table::default()
            .text("on", names(0))
            .text("of", names(1))
            .text("press", vec!["adding".to_owned(); cells.len()])
            .number("response", column(&|on, of| pressed.response(on, of)))
            .number("share_positive", column(&|on, of| Some(pressed.shares(on, of)?[0])))
            .number("share_negative", column(&|on, of| Some(pressed.shares(on, of)?[1])))
            .number("weight", column(&|on, of| pressed.weight(on, of)))
            .number(
                "opposite",
                column(&|on, of| pressed.response(on, of).map(|_| f64::from(pressed.is_opposite(on, of)))),
            );
        report.table("press", table);
    }

    fn remarks(&self, report: &mut Report) {
        self.remarks.iter().for_each(|remarks| report.add_remarks(remarks));
        let Some(pressed) = &self.pressed else { return };
        report.notice(pressed.reading.obstacle.clone());
        report.notice(words::scarcity(pressed));
    }

    fn panels(&mut self, look: &Look, report: &mut Report) {
        let Some(pressed) = &self.pressed else { return };
        report.panels.extend([
            drawing::network(pressed, look),
            drawing::responses(pressed, look),
            words::table(pressed, look),
            drawing::signs(pressed, look),
        ]);
        report.panels.extend(domain::panels(pressed));
    }
}

part! { Described { kind } }

pub fn methods(s: &Described) -> String {
    let inverse = match s.kind {
        Kind::Discrete => tr!("the inverse of the identity minus the community matrix"),
        _ => tr!("minus the inverse of the community matrix"),
    };
    sentences([
        Some(tr!(
            "Responses to a press are the entries of {inverse} (Bender, Case and Gilpin 1984). The table gives them for adding a species; removing it reverses every sign. To see what the signs alone imply, the strength of each direct effect was drawn uniformly between 0 and 1, and the stable draws were kept (Melbourne-Thomas et al. 2012; draws and share_stable in the summary). Weights are the net over the total number of feedback cycles behind a response (Dambacher, Li and Rossignol 2002).",
            inverse
        )),
        (s.kind == Kind::Competition).then(|| {
            tr!("The feasibility domain is the share of all directions of the carrying capacities that give a positive equilibrium (Saavedra et al. 2017). It was estimated by the method of Genz (1992), with the tilting of Botev (2017), and its standard error is from 20 independent estimates.")
        }),
    ])
}
