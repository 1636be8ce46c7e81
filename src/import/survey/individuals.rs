//! Tables with a row for each animal or plant, whose rows are counted.

use super::{
    Abundance, NONE,
    guess::{Guess, MOST_TRIED},
};
use crate::{
    Choice, Doubt,
    import::profile::{Kind, words::BODY},
    numeric::statistics::sort_by_rank,
    text::quoted,
};

impl Guess<'_> {
    fn labels(&self) -> Vec<usize> {
        self.free_where(|column, profile| {
            profile.kind == Kind::Text && (2..=self.frame.rows() / 2).contains(&self.levels(column))
        })
    }

    /// The columns that sort the rows into groups, less those that another such column implies.
    pub fn factors(&self) -> Vec<usize> {
        let key = self.frame.groups_of(&self.roles.key());
        let mut factors = Vec::from_iter(
            self.free()
                .into_iter()
                .take(200)
                .filter(|&column| self.is_key_like(column, &key))
                .take(MOST_TRIED),
        );
        // Of a plot and its altitude, the altitude goes first.
        sort_by_rank(&mut factors, &|column| {
            f64::from(self.profiles[column].kind != Kind::Numbers || self.profiles[column].is_whole())
        });
        for column in factors.clone() {
            let others = self.roles.key().into_iter().chain(factors.clone()).filter(|&other| other != column);
            let implies = |other: usize| self.frame.groups(other).fixes(|row| self.frame.text(row, column));
            if others.into_iter().any(implies) {
                factors.retain(|&other| other != column);
            }
        }
        factors.sort_unstable();
        factors
    }

    /// Whether many rows are the same in everything but their number.
    fn repeats_whole_rows(&self) -> bool {
        let factors = self.factors();
        let has_names = self.roles.species.is_some()
            || factors.iter().any(|&column| self.profiles[column].kind == Kind::Text);
        let groups = self.frame.groups_of(&[self.roles.key(), factors].concat());
        has_names
            && 3 * groups.repeats() > groups.count()
            && self.measures().into_iter().all(|column| groups.fixes(|row| self.frame.text(row, column)))
    }

    /// Whether each row looks like one animal or plant: it has a body's measures, or none, and no count.
    pub fn is_one_row_each(&self) -> bool {
        let measures = self.measures();
        if self.roles.abundance != Abundance::Open
            || measures.iter().any(|&column| self.is_value_name(column))
        {
            return self.roles.abundance == Abundance::Rows;
        }
        let has_body = self.free().into_iter().any(|column| BODY.hinted_in(self.name(column)));
        let key = self.frame.groups_of(&self.roles.key());
        let is_repeated = 4 * key.repeats() > key.count();
        match self.roles.species {
            Some(_) if measures.is_empty() || (measures.len() > 1 && has_body && is_repeated) => true,
            None if !self.may_be_long() => false,
            _ => is_repeated && self.repeats_whole_rows(),
        }
    }

    /// The readings in which each row is one individual.
    pub fn counting_choices(&self) -> Vec<Choice> {
        let counted = |species: usize| {
            let label = tr!("Count rows as individuals of {name}", name = quoted(self.name(species)));
            Choice::new(label, &[("species", self.name(species)), ("value", NONE)])
        };
        match self.roles.species {
            _ if self.frame.across.is_some() || self.roles.abundance == Abundance::Rows => Vec::new(),
            Some(species) => vec![counted(species)],
            None => self.labels().into_iter().take(3).map(counted).collect(),
        }
    }

    pub fn count_rows(&mut self) {
        self.roles.abundance = Abundance::Rows;
        if self.options.given.value.is_empty() {
            let doubt =
                Doubt::new("rows", tr!("No column holds counts, so each row is counted as one individual."));
            let mut numbers = self.free_where(|column, profile| {
                profile.kind == Kind::Numbers && !self.set_aside.contains(&column) && !profile.is_constant()
            });
            sort_by_rank(&mut numbers, &|column| f64::from(self.profiles[column].is_patterned()));
            self.doubts.push(doubt.choices(self.value_choices(&numbers)));
        }
    }

    /// No duplicates can show which of `factors` names plots, so one that is not called so is only offered.
    pub fn find_plots_of_individuals(&mut self, factors: &[usize]) {
        if !self.options.given.group.is_empty() {
            return;
        }
        let is_place = |column: &usize| self.is_place(*column);
        let (places, mut others): (Vec<usize>, Vec<usize>) = factors.iter().copied().partition(is_place);
        others.retain(|&column| !BODY.hinted_in(self.name(column)) && !self.set_aside.contains(&column));
        self.roles.places.splice(0..0, places);
        if self.roles.places.is_empty() && !others.is_empty() {
            let as_plot = |&column: &usize| {
                let label = tr!("Separate plots by {which}", which = quoted(self.name(column)));
                Choice::new(label, &[("group", self.name(column))])
            };
            let message = tr!(
                "All rows are taken as one plot, though {which} may name plots.",
                which = self.listed(&others)
            );
            self.doubts.push(Doubt::new("plots", message).choices(others.iter().take(4).map(as_plot)));
        }
    }
}
