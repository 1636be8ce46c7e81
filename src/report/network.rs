//! Species as discs, and the ties between them.

use serde::{Deserialize, Serialize};

use super::{Ink, Point, Table};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Node {
    pub name: String,
    /// An emoji, or nothing.
    pub icon: String,
    /// From 0 to 1, rightwards and upwards.
    pub at: Point,
    pub abundance: f64,
    /// Its disc's area, as a share of the largest.
    pub fullness: f64,
    pub ink: Ink,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum TieKind {
    /// From the food to its eater.
    Feeds,
    Harms,
    Helps,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Tie {
    pub from: usize,
    pub to: usize,
    pub kind: TieKind,
    /// The flow, or α.
    pub value: f64,
    /// Its width, from 0 to 1.
    pub weight: f64,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Network {
    pub nodes: Vec<Node>,
    pub ties: Vec<Tie>,
    /// A node whose ties and neighbours stand out, while the rest fade.
    pub lit: Option<usize>,
    /// What is written beside a row, and its height.
    pub rows: Vec<(String, f64)>,
    /// What the nodes' and the ties' values are, if they are no web's.
    pub quantities: Option<[String; 2]>,
}

impl Network {
    /// The inks of a lit node's ties: from its foods, and to its enemies.
    pub const LIT_INKS: [Ink; 2] = [Ink::Series(2), Ink::Series(1)];

    /// A row for each node, and then for each tie.
    pub(super) fn table(&self) -> Table {
        let name = |node: usize| self.nodes[node].name.clone();
        let of_node =
            self.quantities.as_ref().map_or_else(|| tr!("Abundance"), |[of_node, _]| of_node.clone());
        let kind = |tie: &Tie| match (&self.quantities, tie.kind) {
            (Some([_, of_tie]), _) => of_tie.clone(),
            (None, TieKind::Feeds) => tr!("Flow of food"),
            (None, TieKind::Harms | TieKind::Helps) => "α".into(),
        };
        let (nodes, ties) = (self.nodes.iter(), self.ties.iter());
        Table::default()
            .text(&tr!("Quantity"), nodes.clone().map(|_| of_node.clone()).chain(ties.clone().map(kind)))
            .text(&tr!("Species"), (0..self.nodes.len()).chain(ties.clone().map(|tie| tie.from)).map(name))
            .text(
                &tr!("Towards"),
                nodes.clone().map(|_| String::new()).chain(ties.clone().map(|tie| name(tie.to))),
            )
            .number(&tr!("Value"), nodes.map(|node| node.abundance).chain(ties.map(|tie| tie.value)))
    }
}
