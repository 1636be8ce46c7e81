//! Signs in the table that its plots are not independent: subplots within replicates, and blocks.

use std::collections::BTreeSet;

use super::design::Design;
use crate::{
    Choice, Doubt,
    ecology::series::experiment::Experiment,
    import::profile::words::COVARIATE,
    labs::series::attributes::Attribute,
    numeric::statistics::sort_by_rank,
    text::{quoted, shortened},
};

const MOST_OFFERED: usize = 3;
/// The share of its labels, or of its combinations with the groups, that a column of the design has at least.
const NEARLY_ALL: f64 = 0.8;

/// What a heading suggests. Structure alone cannot tell blocks from a second treatment, or from plots
/// that are numbered afresh in each group.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Site,
    Plot,
    Subplot,
    /// What was done to a plot, or measured in it.
    Condition,
    Unknown,
}

const WORDS: [(Kind, &str); 4] = [
    (Kind::Subplot, "subplot sub quadrat quad sample subsample core trap point"),
    (Kind::Condition, "treatment treat trt level dose rate class category type group"),
    (
        Kind::Site,
        "block blk bloc bloque site field pair region location locality transect watershed lake stream island reef farm forest stand station room chamber incubator",
    ),
    (Kind::Plot, "plot mainplot wholeplot unit replicate rep pond tank jar mesocosm microcosm enclosure"),
];

/// Gradients that are no doses.
const OF_SITES: &str = "elevation elev altitude alt latitude lat longitude lon depth distance slope rainfall precipitation aridity age";

fn is_named(column: &Attribute, words: &str) -> bool {
    let name = column.name.to_lowercase();
    let parts = name.split(|letter: char| !letter.is_alphabetic());
    let mut stems = parts.flat_map(|part| ["", "s", "id", "no", "name"].map(|end| part.strip_suffix(end)));
    stems.any(|stem| words.split(' ').any(|word| stem == Some(word)))
}

fn kind(column: &Attribute) -> Kind {
    let is_measured = column.is_numeric()
        && (COVARIATE.hinted_in(&column.name) || column.numbers.iter().flatten().any(|x| x.fract() != 0.0));
    match WORDS.iter().find(|(_, words)| is_named(column, words)) {
        Some(&(kind, _)) => kind,
        None if is_measured => Kind::Condition,
        None => Kind::Unknown,
    }
}

/// How one column divides the replicates, beside the factor that is being compared.
struct Crossing<'a> {
    column: &'a Attribute,
    kind: Kind,
    replicates: usize,
    /// The column's different labels.
    labels: usize,
    /// The factor's.
    levels: usize,
    /// The combinations of the two.
    cells: usize,
}

impl<'a> Crossing<'a> {
    /// `None` if the column varies within replicates, or is often empty.
    fn new(column: &'a Attribute, factor: &Attribute, experiment: &Experiment) -> Option<Self> {
        let mut pairs = Vec::new();
        for each in &experiment.replicates {
            let (label, level) = (&column.labels[each.plots[0]], &factor.labels[each.plots[0]]);
            if each.plots.iter().any(|&plot| column.labels[plot] != *label) {
                return None;
            }
            pairs.extend((!label.is_empty() && !level.is_empty()).then_some((label, level)));
        }
        let labels = BTreeSet::from_iter(pairs.iter().map(|pair| pair.0)).len();
        let is_filled = column.unlabelled() as f64 <= (1.0 - NEARLY_ALL) * column.labels.len() as f64;
        let kind = kind(column);
        (labels > 1 && (is_filled || kind == Kind::Site)).then(|| Self {
            column,
            kind,
            labels,
            replicates: pairs.len(),
            levels: BTreeSet::from_iter(pairs.iter().map(|pair| pair.1)).len(),
            cells: BTreeSet::from_iter(&pairs).len(),
        })
    }

    fn is_place(&self) -> bool {
        matches!(self.kind, Kind::Site | Kind::Plot | Kind::Subplot)
    }

    /// Whether it is usual for a combination to hold several replicates.
    fn is_repeated(&self) -> bool {
        2 * self.replicates >= 3 * self.cells
    }

    /// Whether each label lies within one level, and some hold several replicates.
    fn is_nested(&self, is_gradient: bool) -> bool {
        let is_likely = match self.kind {
            Kind::Condition => false,
            // One label for each level is usually the level's other name.
            Kind::Unknown => {
                self.is_repeated()
                    && (self.labels > self.levels || (is_gradient && !self.column.is_numeric()))
            }
            // Plots 1 and 2, in each of several blocks, are no two replicates.
            Kind::Plot | Kind::Subplot => {
                self.replicates > self.cells && (self.labels > self.levels || is_gradient)
            }
            Kind::Site => self.replicates > self.cells,
        };
        self.cells == self.labels && is_likely
    }

    /// Whether its labels are places that each hold several levels.
    fn is_blocking(&self, has_subplots: bool) -> bool {
        let is_complete =
            self.labels > 2 && self.cells as f64 >= NEARLY_ALL * (self.labels * self.levels) as f64;
        let is_likely = match self.kind {
            Kind::Site => true,
            Kind::Plot => has_subplots,
            Kind::Unknown => is_complete && (has_subplots || self.replicates == self.cells),
            Kind::Subplot | Kind::Condition => false,
        };
        self.cells > self.labels && is_likely
    }
}

/// The columns of the table, beside one factor.
struct Layout<'a> {
    design: &'a Design<'a>,
    factor: &'a Attribute,
    is_gradient: bool,
    /// From the coarsest to the finest.
    crossings: Vec<Crossing<'a>>,
    has_subplots: bool,
}

fn as_unit(column: &Attribute) -> Choice {
    Choice::new(tr!("Average within {name}", name = quoted(&column.name)), &[("unit", &column.name)])
}

fn as_blocks(column: &Attribute) -> Choice {
    Choice::new(tr!("Compare within {name}", name = quoted(&column.name)), &[("blocks", &column.name)])
}

impl<'a> Layout<'a> {
    fn new(design: &'a Design<'a>, factor: &'a Attribute, is_gradient: bool) -> Self {
        let (all, experiment) =
            (&design.columns.all, if is_gradient { &design.gradient } else { &design.groups });
        let counts = Vec::from_iter(all.iter().map(|column| column.levels().len() as f64));
        let mut order = Vec::from_iter((0..all.len()).filter(|&index| all[index] != *factor));
        sort_by_rank(&mut order, &|index| counts[index]);
        let crossings = order.into_iter().filter_map(|index| Crossing::new(&all[index], factor, experiment));
        let has_subplots = all.iter().any(|column| kind(column) == Kind::Subplot);
        Self { design, factor, is_gradient, crossings: crossings.collect(), has_subplots }
    }

    /// Accepting a doubt about one factor leaves that about another open.
    fn doubt(&self, key: &str, message: String) -> Doubt {
        Doubt::new(&format!("{key}:{}", shortened(&self.factor.name, 30)), message)
    }

    fn nests(&self) -> Vec<&Crossing<'a>> {
        let mut nests = Vec::from_iter(self.crossings.iter().filter(|each| each.is_nested(self.is_gradient)));
        nests.retain(|each| self.design.columns.unit.as_ref() != Some(each.column));
        if nests.iter().any(|each| each.is_place()) {
            nests.retain(|each| each.is_place());
        }
        nests
    }

    fn nesting(&self) -> Option<Doubt> {
        let nests = self.nests();
        let (first, factor) = (nests.first()?, quoted(&self.factor.name));
        let message = tr!(
            "{factor} takes one value in each {name}, so there may be only {labels} true replicates. The tests count {replicates}, and may find an effect that is not there.",
            factor,
            name = quoted(&first.column.name),
            labels = first.labels,
            replicates = first.replicates
        );
        Some(
            self.doubt("unit", message)
                .choices(nests.iter().take(MOST_OFFERED).map(|each| as_unit(each.column))),
        )
    }

    /// A gradient that belongs to the place, and that several plots share, marks sites though no column names them.
    fn unnamed_sites(&self) -> Option<Doubt> {
        let (values, replicates) = (self.factor.levels().len(), self.design.gradient.replicates.len());
        let is_of_sites = self.is_gradient && is_named(self.factor, OF_SITES) && !self.design.has_units();
        let message = tr!(
            "Several plots share each value of {factor}. If those are at one site, there are only {values} true replicates. The tests count {replicates}, and may find an effect that is not there.",
            factor = quoted(&self.factor.name),
            values,
            replicates
        );
        (is_of_sites && 2 * replicates >= 3 * values)
            .then(|| self.doubt("unit", message).choices([as_unit(self.factor)]))
    }

    /// Whether the plots that share a label of `block` and a level differ in some other treatment.
    fn is_factorial(&self, block: &Crossing) -> bool {
        let is_treatment = |other: &&Crossing| !other.is_place() && 2 * other.labels <= other.replicates;
        let cells = |other: &Crossing| {
            let labels = block.column.labels.iter().zip(&self.factor.labels).zip(&other.column.labels);
            BTreeSet::from_iter(labels.filter(|((block, level), _)| !block.is_empty() && !level.is_empty()))
                .len()
        };
        self.crossings.iter().filter(is_treatment).any(|other| cells(other) > block.cells)
    }

    /// Subplots whose replicate has no column of its own, but is a level within a block.
    fn subsampling(&self) -> Option<Doubt> {
        let is_subsampled = |each: &&Crossing| {
            each.is_blocking(self.has_subplots) && each.is_repeated() && !self.is_factorial(each)
        };
        let block = self.crossings.iter().rfind(is_subsampled)?;
        let message = tr!(
            "Several plots share each {name} and {factor}. If they are subplots, there are only {cells} true replicates. The tests count {replicates}, and may find an effect that is not there.",
            name = quoted(&block.column.name),
            factor = quoted(&self.factor.name),
            cells = block.cells,
            replicates = block.replicates
        );
        let mut choice = as_unit(block.column);
        if self.is_gradient {
            // Averaging over a whole block would lose the gradient.
            choice.link = format!("{}&{}", choice.link, as_blocks(block.column).link);
        }
        Some(self.doubt("unit", message).choices([choice]))
    }

    fn blocking(&self) -> Option<Doubt> {
        let (columns, nests) = (&self.design.columns, self.nests());
        let is_offered = |each: &&Crossing| {
            let is_divided_unit = columns.unit.as_ref() == Some(each.column) && each.cells > each.labels;
            let is_above_nests = nests.last().is_none_or(|nest| each.column.is_constant_within(nest.column));
            is_divided_unit || (each.is_blocking(self.has_subplots) && is_above_nests)
        };
        // The smallest blocks take out the most.
        let offered = Vec::from_iter(self.crossings.iter().rev().filter(is_offered).take(MOST_OFFERED));
        let message = tr!(
            "{factor} takes several values within one {name}, as in a design with blocks. The tests ignore that, so they may miss an effect, or take a difference between blocks for one.",
            factor = quoted(&self.factor.name),
            name = quoted(&offered.first().filter(|_| columns.blocks.is_none())?.column.name)
        );
        Some(self.doubt("blocks", message).choices(offered.iter().map(|each| as_blocks(each.column))))
    }

    /// With nothing chosen, the means and the slope on observed richness still count every plot.
    fn sharing(&self) -> Option<Doubt> {
        let is_shared = |each: &&Crossing| {
            let is_above_plots = each.kind == Kind::Site || (each.kind == Kind::Plot && self.has_subplots);
            is_above_plots && each.labels < each.replicates
        };
        let column = self.crossings.iter().find(is_shared)?.column;
        let message = tr!(
            "Plots that share a {name} may be more alike than others, but the intervals take all plots to be independent.",
            name = quoted(&column.name)
        );
        Some(self.doubt("unit", message).choices([as_unit(column), as_blocks(column)]))
    }
}

/// For each chosen factor, at most one about units and one about blocks. `is_shown` is whether the plots are being compared
/// though no column was chosen.
pub fn of(design: &Design, is_shown: bool) -> Vec<Doubt> {
    let columns = &design.columns;
    if columns.in_use().is_empty() {
        return Vec::from_iter(
            is_shown.then(|| Layout::new(design, &design.against, true).sharing()).flatten(),
        );
    }
    let factors = [(&columns.by, false), (&columns.against, true)];
    let layouts = Vec::from_iter(
        factors
            .into_iter()
            .filter_map(|(factor, is_gradient)| Some(Layout::new(design, factor.as_ref()?, is_gradient))),
    );
    let doubts = |layout: &Layout| {
        [
            layout.nesting().or_else(|| layout.subsampling()).or_else(|| layout.unnamed_sites()),
            layout.blocking(),
        ]
    };
    layouts.iter().flat_map(doubts).flatten().collect()
}
