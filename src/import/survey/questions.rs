//! Doubts of the roles that no heading vouches for.

use super::{Abundance, Moves, Role, guess::Guess};
use crate::{
    Choice, Doubt,
    import::{
        labels::is_binomial,
        profile::{Kind, Source, words::NAME},
    },
    text::quoted,
};

impl Guess<'_> {
    /// Doubts a role that only structure suggests, unless what the columns hold leaves no other reading.
    pub fn question_structure(&mut self, known: &[usize], found: &[usize]) {
        let is_side = |column: &usize| matches!(self.frame.sources[*column], Source::Column(_));
        // With species in rows, the only column at the side names them.
        let is_only_side = |column: &usize| {
            self.frame.is_turned()
                && Vec::from_iter(self.roles.key().into_iter().filter(is_side)) == [*column]
        };
        let is_unsure = |column: &usize| !known.contains(column) && !is_only_side(column);
        let unsure = Vec::from_iter(self.roles.key().into_iter().filter(is_unsure));
        let is_clear = |column: &usize| match self.roles.of(*column) {
            Role::Species => {
                self.profiles[*column].binomials > 0.5
                    || is_only_side(column)
                    || self.levels(*column) == 1
                    || (NAME.hinted_in(self.name(*column)) && unsure == [*column])
            }
            Role::Time => unsure.iter().all(|other| other == column || !self.profiles[*other].has_numbers()),
            _ => true,
        };
        // A column that may name the plots of individuals may as well be their time or their species.
        let spare = if self.roles.abundance == Abundance::Rows && self.roles.places.is_empty() {
            self.factors()
        } else {
            Vec::new()
        };
        let is_rivalled = |column: &usize| {
            self.roles.of(*column) == Role::Time
                && spare.iter().any(|&other| self.profiles[other].has_numbers())
        };
        let mut choices = if found.iter().all(|column| is_clear(column) && !is_rivalled(column)) {
            Vec::new()
        } else {
            self.other_assignments(&[unsure.clone(), spare.into_iter().take(2).collect()].concat())
        };
        // Beside an unnamed column of labels, a few columns of numbers may be an abundance and what was noted with it.
        if let (None, measures @ [_, _] | measures @ [_, _, _]) = (self.roles.species, self.roles.measures())
        {
            let labels = unsure
                .iter()
                .filter(|&&column| self.roles.of(column) == Role::Plot && !self.set_aside.contains(&column));
            let is_latin = measures.iter().any(|&column| is_binomial(self.name(column)));
            for &species in labels.filter(|_| !is_latin).take(2) {
                choices.extend(measures.iter().map(|&value| {
                    let label = tr!(
                        "species {name}, abundance {value}",
                        name = quoted(self.name(species)),
                        value = quoted(self.name(value))
                    );
                    self.roles
                        .with(species, Role::Species)
                        .with(value, Role::Abundance)
                        .choice(label, self.frame)
                }));
            }
        }
        if !choices.is_empty() {
            let message = tr!(
                "The headings do not say what the columns are. They are read as: {roles}.",
                roles = self.in_words(&self.roles)
            );
            self.doubts.push(Doubt::new("roles", message).choices(choices));
        }
    }

    pub fn question_order(&mut self) {
        if self.roles.time.is_some() || !self.options.given.time.is_empty() {
            return;
        }
        let message = match (self.frame.is_turned(), self.roles.species.filter(|_| !self.frame.is_stacked()))
        {
            (true, _) => tr!("No times were found, so the columns are taken as one census after another."),
            (false, None) => tr!(
                "No column of times was found, so the rows are taken as one census after another. If they are places, there is no stability to measure."
            ),
            (false, Some(_)) => tr!("No column of times was found."),
        };
        let others = self.frame.columns().filter(|&column| {
            !matches!(self.roles.of(column), Role::Species | Role::Abundance)
                && self.frame.lines() != Some(column)
        });
        let mut candidates =
            Vec::from_iter(others.take(200).filter(|&column| self.profiles[column].has_numbers()));
        candidates.retain(|&column| {
            self.profiles[column].rises()
                || self.profiles[column].is_patterned()
                || self.roles.of(column) != Role::OneSpecies
        });
        let splits = Moves { frame: self.frame, roles: &self.roles, options: self.options }.splits_for_time();
        let doubt = Doubt::new("order", message).choices(splits);
        let is_label = |column: usize| self.profiles[column].kind == Kind::Text && self.levels(column) > 2;
        let labels = self.frame.columns().filter(|&column| {
            is_label(column) && !candidates.contains(&column) && self.roles.of(column) != Role::Species
        });
        let as_listed = |column: usize| {
            let label = tr!("Time is {name}, in the order listed", name = quoted(self.name(column)));
            let choice = self.reassigning(label, column, Role::Time);
            Choice { link: choice.link + "&dates=listed", ..choice }
        };
        let listed = Vec::from_iter(labels.take(3).map(as_listed));
        self.doubts.push(
            doubt.choices(candidates.into_iter().take(6).map(|column| self.as_time(column))).choices(listed),
        );
    }
}
