//! What a lab declares: its parameters, presets, page layout and tasks.

use serde::Serialize;

use super::{Given, hand_off::Offers, idle::Idle};
use crate::{
    Error,
    scenario::{Param, Scenario},
    text::{Phrase, for_page},
};

#[derive(Serialize)]
pub struct Lab {
    /// The value of the `lab` key.
    pub id: &'static str,
    /// Its name in the navigation.
    pub name: Phrase,
    pub title: Phrase,
    pub params: &'static [Param],
    pub presets: &'static [Preset],
    /// The keys that the navigation opens it with. A link without them keeps the defaults.
    pub opening: &'static str,
    /// The results that an instructor can ask students for. The page shows each of them somewhere.
    pub answers: &'static [Answer],
    /// One for each option of the lab's `view` parameter.
    pub views: &'static [View],
    /// For a lab of many views: the questions that a visitor comes with, and the views that answer each.
    pub questions: &'static [(Phrase, &'static [&'static str])],
    #[serde(skip)]
    pub tasks: &'static [Recipe],
    /// Refuses values that are each in range but impossible together.
    #[serde(skip)]
    pub check: fn(&Scenario) -> Result<(), Error>,
    /// The keys that are set to no effect, beyond those that their own conditions reveal.
    #[serde(skip)]
    pub idle: fn(&Scenario) -> Vec<Idle>,
    /// A paragraph for a paper: what is computed, and after whom.
    #[serde(skip)]
    pub methods: fn(&Scenario) -> String,
    /// What other labs can open of it.
    #[serde(skip)]
    pub offers: Offers,
}

/// A result, by its name in the summary or in the table `main` or `species`.
#[derive(Serialize)]
pub struct Answer {
    pub name: &'static str,
    pub label: Phrase,
    /// The views that show it. None for a column that tells the table's rows apart.
    pub views: &'static [&'static str],
    /// For an outcome, what each of its numbers from 0 stands for.
    pub options: &'static [Phrase],
}

pub const fn answer(name: &'static str, label: &'static str, views: &'static [&'static str]) -> Answer {
    outcome(name, label, views, &[])
}

pub const fn outcome(
    name: &'static str,
    label: &'static str,
    views: &'static [&'static str],
    options: &'static [Phrase],
) -> Answer {
    Answer { name, label: Phrase(for_page(label)), views, options }
}

#[derive(Serialize)]
pub struct Preset {
    pub label: Phrase,
    pub help: Phrase,
    pub link: &'static str,
}

pub const fn preset(label: &'static str, link: &'static str, help: &'static str) -> Preset {
    Preset { label: Phrase(for_page(label)), help: Phrase(for_page(help)), link: for_page(link) }
}

#[derive(Serialize)]
pub struct View {
    pub id: &'static str,
    /// In place of the lab's title.
    pub title: Option<Phrase>,
    /// One sentence that says what to try.
    pub lead: Phrase,
    pub slots: &'static [Slot],
}

/// A place on the page. Its size is fixed before any result arrives, so nothing shifts.
#[derive(Clone, Copy, Serialize)]
pub struct Slot {
    pub id: &'static str,
    /// `figure`, `text`, `toolbar`, `player`, or the name of a widget in www/widgets.
    pub kind: &'static str,
    /// Sixths of a wide page.
    pub span: u8,
    /// CSS pixels: a figure's height, or the least height of anything else.
    pub height: u16,
    /// Whether it stands beside two rows.
    pub tall: bool,
    /// Whether the player drives it.
    pub moves: bool,
    /// Whether it is there only for scenarios that fill it.
    pub optional: bool,
}

impl Slot {
    pub const fn moving(self) -> Self {
        Self { moves: true, ..self }
    }

    pub const fn optional(self) -> Self {
        Self { optional: true, ..self }
    }

    pub const fn tall(self) -> Self {
        Self { tall: true, ..self }
    }
}

pub const fn slot(kind: &'static str, id: &'static str, span: u8, height: u16) -> Slot {
    Slot { id, kind, span, height, tall: false, moves: false, optional: false }
}

pub const fn figure(id: &'static str, span: u8, height: u16) -> Slot {
    slot("figure", id, span, height)
}

/// A slot for a table or a list of facts.
pub const fn text(id: &'static str, span: u8, height: u16) -> Slot {
    slot("text", id, span, height)
}

/// When a task is needed, and how to set it up.
pub struct Recipe {
    /// The views that show it.
    pub views: &'static [&'static str],
    pub reported: Reported,
    /// Reads the settings that the task is planned from; see [`given`](super::given).
    pub given: fn(&Scenario) -> Box<dyn Given>,
    /// A coarser scenario for while a drag lasts. Only for a plan without jobs, since workers plan from the link.
    pub draft: Option<fn(&Scenario) -> Option<Scenario>>,
}

/// When `run` computes a task.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reported {
    Always,
    /// When the link's view shows it.
    InView,
    /// In this view, though the page shows another task there.
    Only(&'static str),
    /// In every view but these.
    Except(&'static [&'static str]),
    Never,
}
