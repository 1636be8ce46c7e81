//! A panel fills one slot of a lab's page.

use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::{Equation, Gesture, Overview, Picker, Plot, RoleTable, Table};
use crate::{Choice, text::Readable};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Panel {
    /// The slot that it fills.
    pub id: String,
    pub title: String,
    /// What it shows now, which is also its summary for a screen reader.
    pub caption: String,
    pub body: Body,
    pub gesture: Gesture,
    pub playback: Option<Playback>,
    /// While `body` shows part of a playback, all of it.
    whole: Option<Rc<Plot>>,
    /// Buttons. Each link changes this scenario, or is a whole one if it names a lab.
    pub actions: Vec<Choice>,
    pub pickers: Vec<Picker>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Body {
    /// Shared, so that the page can tell an unchanged picture by its address and not redraw it.
    Plot(Rc<Plot>),
    Table(Table),
    Facts(Vec<Fact>),
    Grid(Grid),
    Roles(RoleTable),
    Overview(Overview),
    Equations(Vec<Equation>),
    /// Only the caption, which says why there is nothing to draw.
    Empty,
}

/// A number with one sentence that interprets it.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Fact {
    pub label: String,
    pub value: String,
    pub meaning: String,
}

impl Fact {
    pub fn new(label: String, value: &dyn Readable, meaning: String) -> Self {
        Self { label, value: value.readable(), meaning }
    }
}

/// A matrix, or a table under its `names`, as the text of its cells, for editing.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Grid {
    pub names: Vec<String>,
    /// Only the top left corner, if `size` is larger.
    pub rows: Vec<Vec<String>>,
    /// The cells that are not numbers, counted row by row.
    pub bad: Vec<usize>,
    pub size: usize,
    /// The keys that carry the matrix in a link; empty if it does not fit.
    pub keys: String,
}

/// Reveals a finished plot from left to right.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Playback {
    /// Animation steps from the left edge to the right.
    pub steps: usize,
    /// If set, the x axis scrolls and shows this much at a time.
    pub window: Option<f64>,
}

impl Panel {
    pub fn new(id: &str, title: String, caption: String, body: Body) -> Self {
        Self {
            id: id.into(),
            title,
            caption,
            body,
            gesture: Gesture::None,
            playback: None,
            whole: None,
            actions: Vec::new(),
            pickers: Vec::new(),
        }
    }

    pub fn plot(id: &str, title: String, caption: String, plot: Plot) -> Self {
        Self::new(id, title, caption, Body::Plot(Rc::new(plot)))
    }

    pub fn action(mut self, label: String, link: String) -> Self {
        self.actions.push(Choice { label, link });
        self
    }

    pub fn played(self, steps: usize, window: Option<f64>) -> Self {
        Self { playback: Some(Playback { steps, window }), ..self }
    }

    /// This panel with all of its data, however far it has been played.
    pub fn complete(&self) -> Self {
        Self { body: self.whole.clone().map_or_else(|| self.body.clone(), Body::Plot), ..self.clone() }
    }

    pub fn gesture(self, gesture: Gesture) -> Self {
        Self { gesture, ..self }
    }

    /// This panel as it looks after `elapsed` animation steps.
    pub fn after(&self, elapsed: usize) -> Self {
        match (&self.body, self.playback) {
            (Body::Plot(plot), Some(Playback { steps, window })) => {
                let share = (elapsed as f64 / steps as f64).min(1.0);
                Self {
                    body: Body::Plot(Rc::new(plot.revealed(share, window))),
                    whole: Some(plot.clone()),
                    ..self.clone()
                }
            }
            _ => self.clone(),
        }
    }
}
