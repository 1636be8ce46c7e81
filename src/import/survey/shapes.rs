//! Signs that a table calls for a move: headings that name replicates, and labels that hold several things.

use std::collections::{BTreeMap, BTreeSet};

use super::{
    Abundance, Layout, NONE, Options, PlotSeries, Role, Survey,
    moves::{Moves, cuts_of},
};
use crate::{
    Doubt,
    import::{
        labels::{A_PLATE, is_binomial, is_place_label, is_time_label, is_well, number_in},
        profile::{Cut, HEADING, Source, column_list, heading_rows, tells_apart, words::SPECIES},
    },
    numeric::statistics::mean,
    text::{listed, quoted, split_list},
};

const MOST_COLUMNS_TRIED: usize = 6;
const MOST_LABELS: usize = 20_000;

/// What the headings of a wide table's columns of numbers show.
enum Headings {
    /// Each is repeated, or merged over several columns.
    Repeated,
    /// Some are, so that those may be replicates or a slip.
    PartlyRepeated,
    /// The wells of a plate, or `flask 1`, `flask 2`.
    Places,
    /// One word with several numbers, a few wells, or the rows of a plate.
    Numbered,
    /// `w01`, `w02`: the table runs across.
    Times,
    /// These columns' headings are made of parts that recur, as `Didinium_8` and `Paramecium_8` are.
    Compound(Cut, Vec<usize>),
}

/// The labels that a cut divides into its usual number of parts, and the different values of each part.
struct Division<'a> {
    fitting: Vec<usize>,
    parts: Vec<BTreeSet<&'a str>>,
}

impl<'a> Division<'a> {
    fn new(labels: &[&'a str], cut: Cut) -> Self {
        let divided = Vec::from_iter(labels.iter().map(|label| cut.parts(label)));
        let mut tallies = BTreeMap::new();
        divided.iter().for_each(|parts| *tallies.entry(parts.len()).or_insert(0) += 1);
        let usual = tallies.into_iter().max_by_key(|&(_, tally)| tally).map_or(0, |(count, _)| count);
        let fitting = Vec::from_iter((0..labels.len()).filter(|&label| divided[label].len() == usual));
        let parts =
            (0..usual).map(|part| fitting.iter().map(|&label| divided[label][part]).collect()).collect();
        Self { fitting, parts }
    }

    fn varying(&self) -> impl Iterator<Item = &BTreeSet<&'a str>> {
        self.parts.iter().filter(|values| values.len() > 1)
    }

    fn combinations(&self) -> usize {
        self.varying().map(BTreeSet::len).fold(1, usize::saturating_mul)
    }

    /// Whether at least two parts vary, and the values of each recur.
    fn is_crossed(&self) -> bool {
        self.varying().count() > 1 && self.varying().all(|values| 2 * values.len() <= self.fitting.len())
    }

    fn has_part(&self, test: fn(&str) -> bool) -> bool {
        self.varying().any(|values| {
            values.len() > 2 && 10 * values.iter().filter(|value| test(value)).count() >= 8 * values.len()
        })
    }
}

fn compound(labels: &[&str], columns: &[usize]) -> Option<Headings> {
    cuts_of(labels).into_iter().find_map(|cut| {
        let division = Division::new(labels, cut);
        // Genera and epithets recur too, but most of their combinations are no species.
        let is_design =
            division.is_crossed() && 3 * division.fitting.len() >= division.combinations().saturating_mul(2);
        (is_design && 3 * division.fitting.len() >= 2 * labels.len())
            .then(|| Headings::Compound(cut, division.fitting.iter().map(|&label| columns[label]).collect()))
    })
}

impl Moves<'_> {
    fn headings(&self) -> Option<Headings> {
        let columns = self.stackable();
        let header = self.frame.header.as_ref().filter(|header| header.row.is_some())?;
        if self.frame.across.is_some()
            || self.roles.species.is_some()
            || columns.len() < 2
            || self.roles.time.is_none()
        {
            return None;
        }
        let labels = Vec::from_iter(columns.iter().map(|&column| self.frame.heading(column)));
        let mut tallies = BTreeMap::new();
        labels.iter().for_each(|label| *tallies.entry(*label).or_insert(0) += 1);
        let cells = &self.frame.cells;
        let has_more_rows =
            heading_rows(cells, header, &columns).filter(|&row| tells_apart(cells, row, &columns)).count()
                > 1;
        let is_merged = has_more_rows && !labels[0].is_empty() && tallies.contains_key("");
        let stems: Option<BTreeSet<&str>> = labels.iter().map(|label| Some(number_in(label)?.0)).collect();
        let is_one_word = |stem: &&str| stem.len() > 2 && !SPECIES.hinted_in(stem) && !SPECIES.name(stem);
        let are_wells = labels.iter().all(|label| is_well(label));
        if is_merged || (!tallies.contains_key("") && tallies.values().all(|&tally| tally > 1)) {
            Some(Headings::Repeated)
        } else if tallies.iter().any(|(label, &tally)| !label.is_empty() && tally > 1) {
            Some(Headings::PartlyRepeated)
        } else if (are_wells && labels.len() >= A_PLATE) || labels.iter().all(|label| is_place_label(label)) {
            Some(Headings::Places)
        } else if labels.len() > 3 && !are_wells && labels.iter().all(|label| is_time_label(label)) {
            Some(Headings::Times)
        } else if (are_wells && labels.len() > 2)
            || (labels.len() > 5
                && labels.iter().zip(b'A'..=b'Z').all(|(label, letter)| label.as_bytes() == [letter]))
            || stems.is_some_and(|stems| stems.len() == 1 && stems.iter().all(is_one_word))
        {
            Some(Headings::Numbered)
        } else {
            compound(&labels, &columns)
        }
    }

    /// For a table with no times: the columns whose labels seem to hold a time and a plot, and whether surely.
    fn timed_labels(&self) -> Vec<(usize, Cut, bool)> {
        let frame = self.frame;
        let is_label = |column: &usize| {
            let is_heading = matches!(frame.sources[*column], Source::Row(_));
            (is_heading || !frame.is_turned())
                && [Role::Unused, Role::Plot].contains(&self.roles.of(*column))
                && !frame.is_made(*column)
                && !frame.is_split(*column)
                && frame.value(0, *column).number().is_none()
        };
        let mut found = Vec::new();
        for column in
            frame.columns().filter(is_label).take(MOST_COLUMNS_TRIED).filter(|_| self.roles.time.is_none())
        {
            let labels = Vec::from_iter(frame.levels(column).take(MOST_LABELS));
            let divisions = cuts_of(&labels).into_iter().map(|cut| (cut, Division::new(&labels, cut)));
            let timed = divisions.filter(|(_, division)| {
                division.is_crossed()
                    && division.has_part(|part| number_in(part).is_some() || is_time_label(part))
            });
            // The cut that leaves the fewest combinations unused is the design's own.
            let mut timed = Vec::from_iter(timed);
            timed.sort_by_key(|(_, division)| {
                (division.fitting.len() < labels.len(), division.combinations())
            });
            found.extend(timed.into_iter().take(2).map(|(cut, division)| {
                (column, cut, division.fitting.len() == labels.len() && division.has_part(is_time_label))
            }));
        }
        found
    }

    fn is_unsteered(&self) -> bool {
        let (options, given) = (self.options, &self.options.given);
        let lists = [&options.stack, &options.split, &options.keep, &options.also];
        lists.iter().all(|list| list.is_empty())
            && given.species.is_empty()
            && given.value.is_empty()
            && given.group.is_empty()
    }

    /// The options with a move that the table leaves no doubt of, or that `apart` needs.
    pub(super) fn called_for(&self) -> Option<Options> {
        let stacked = |species: &str| {
            let mut options = self.options.clone();
            options.stack = split_list(&column_list(&self.frame.names, &self.stackable()));
            let found = self.roles.given(self.frame);
            let site = crate::text::join_list(&Vec::from_iter(
                self.roles.places.iter().map(|&place| self.frame.names[place].clone()),
            ));
            options.given = super::Given { species: species.into(), site, ..found.only_times() };
            options
        };
        let is_wide = self.frame.across.is_none() && matches!(self.roles.abundance, Abundance::Wide(_));
        let may_stack = self.is_unsteered() && self.options.layout == Layout::Auto;
        match self.headings().filter(|_| may_stack && !self.options.apart) {
            _ if self.options.apart && is_wide && self.stackable().len() > 1 => Some(stacked(HEADING)),
            Some(Headings::Repeated) => Some(stacked("")),
            Some(Headings::Places) => Some(stacked(NONE)),
            _ if self.is_unsteered() && self.options.given.time.is_empty() => {
                let (column, cut, _) = self.timed_labels().into_iter().find(|found| found.2)?;
                Some(Options {
                    split: vec![format!("{}:{cut}", self.frame.names[column])],
                    ..self.options.clone()
                })
            }
            _ => None,
        }
    }

    /// A doubt of the headings of a wide table, with the moves that they suggest.
    pub(super) fn question_headings(&self) -> Option<Doubt> {
        let is_settled = self.options.stack == [NONE] || self.options.layout == Layout::Wide;
        let headings = self.headings().filter(|_| !is_settled)?;
        let columns = self.stackable();
        let which = listed(columns.iter().take(3).map(|&column| self.frame.heading(column)));
        let others = self.as_replicates().into_iter().chain(self.as_species(true));
        let doubt = match headings {
            Headings::Repeated | Headings::PartlyRepeated => {
                let message = tr!(
                    "Some headings are repeated, and each of their columns is taken as a species of its own."
                );
                let label = tr!("Columns with one heading are replicates");
                Doubt::new("headings", message).choices([self.stacking(label, &columns, None, &[])])
            }
            Headings::Places | Headings::Numbered => Doubt::new(
                "headings",
                tr!(
                    "Columns such as {which} are taken as species that live together, though they may be replicates.",
                    which
                ),
            ),
            Headings::Times => {
                let message =
                    tr!("Columns such as {which} are taken as species, though they may be times.", which);
                let label = tr!("They are times");
                return Some(Doubt::new("headings", message).choice(label, &[("layout", "across")]));
            }
            Headings::Compound(cut, fitting) => {
                let example = self.frame.heading(fitting[0]);
                let message = tr!(
                    "Headings such as {example} are taken as whole names of species, though their parts recur.",
                    example = quoted(example)
                );
                let label = tr!("Split them: {parts}", parts = listed(cut.parts(example)));
                let apart = tr!("Split them, as species grown apart");
                Doubt::new("headings", message).choices([
                    self.stacking(label, &fitting, Some(cut), &[]),
                    self.stacking(apart, &fitting, Some(cut), &[("apart", "1")]),
                ])
            }
        };
        Some(doubt.choices(others))
    }

    /// The choices that split a label which may hold the time.
    pub(super) fn splits_for_time(&self) -> Vec<crate::Choice> {
        let choice = |(column, cut, _): (usize, Cut, bool)| {
            let example = self.frame.text(0, column);
            let label = tr!(
                "Split {label} into {parts}",
                label = quoted(example),
                parts = listed(cut.parts(example))
            );
            self.split_choice(label, column, Some(cut))
        };
        self.timed_labels().into_iter().take(4).map(choice).collect()
    }

    /// A doubt of columns that the reader stacked of its own accord, unless they are plainly species in plots.
    pub(super) fn question_stack(&self, survey: &Survey) -> Option<Doubt> {
        let doubt = match self.roles.species {
            None => {
                Doubt::new("stack", tr!("Each column of numbers is taken as a replicate of one species."))
                    .choices(self.as_species(true))
            }
            Some(_) if survey.species.len() == 1 || survey.species.iter().all(|name| is_binomial(name)) => {
                return None;
            }
            Some(_) => {
                let message = tr!(
                    "The headings are taken to name plots, and species that live together in them: {which}.",
                    which = listed(&survey.species)
                );
                Doubt::new("stack", message).choices(self.as_species(true)).choices(self.as_replicates())
            }
        };
        Some(doubt.choices([self.stacking(tr!("Each column is a species of one community"), &[], None, &[])]))
    }

    /// Growth curves side by side are more often separate cultures than a mixture.
    pub(super) fn question_together(&self, survey: &Survey) -> Option<Doubt> {
        let is_mixed = |plot: &PlotSeries| {
            plot.species.iter().filter(|(_, values)| values.iter().any(|&value| value > 0.0)).count() > 1
        };
        if survey.plots.len() > MOST_LABELS || !survey.plots.iter().all(is_mixed) {
            return None;
        }
        let series = Vec::from_iter(survey.plots.iter().flat_map(|plot| &plot.species).take(400));
        let growing = series.iter().filter(|(_, values)| is_growth_curve(values)).count();
        let message =
            tr!("These look like growth curves. They are taken as species that grew together, and competed.");
        (2 * growing > series.len()).then(|| {
            Doubt::new("together", message).choices(self.as_species(true)).choices(self.as_replicates())
        })
    }
}

/// Whether a series starts low, at least doubles, and does so smoothly.
fn is_growth_curve(values: &[f64]) -> bool {
    if values.len() < 5 {
        return false;
    }
    let (start, end) = (mean(&values[..2]), mean(&values[values.len() - values.len() / 3..]));
    let coarse = Vec::from_iter(values.chunks(values.len().div_ceil(12)).map(mean));
    let travelled: f64 = coarse.windows(2).map(|pair| (pair[1] - pair[0]).abs()).sum();
    end > 2.0 * start && travelled < 1.7 * (end - start)
}
