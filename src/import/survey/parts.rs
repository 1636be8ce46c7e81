//! Roles for the columns that a move has made: stacked headings, and the parts of split labels.

use super::{Role, guess::Guess};
use crate::{
    Doubt,
    import::{
        labels::{is_place_label, is_time_label},
        profile::{Kind, Source},
    },
};

impl Guess<'_> {
    fn is_from_side(&self, column: usize) -> bool {
        matches!(self.frame.sources[self.frame.root(column)], Source::Column(_))
    }

    fn first_label(&self, column: usize) -> &str {
        self.frame.text(0, column)
    }

    fn time_among(&self, made: &[usize]) -> Option<usize> {
        let may_be = |column: &usize| {
            (self.profiles[*column].has_numbers() || is_time_label(self.first_label(*column)))
                && self.levels(*column) > 2
                && !is_place_label(self.first_label(*column))
                && !(self.frame.is_turned() && self.is_from_side(*column))
        };
        let rank = |&column: &usize| (is_time_label(self.first_label(column)), self.levels(column));
        made.iter().copied().filter(may_be).max_by_key(rank)
    }

    fn species_among(&self, made: &[usize]) -> Option<usize> {
        let is_long = self.frame.across.is_some() || self.measures().len() <= 1;
        // Headings that alone tell the stacked columns apart are replicates.
        let has_company = made.len() > 1 || !self.frame.is_stacked();
        let may_be = |column: &usize| {
            let profile = &self.profiles[*column];
            profile.kind == Kind::Text
                && !profile.has_numbers()
                && (has_company || profile.binomials > 0.5 || self.levels(*column) == 1)
                && !is_place_label(self.first_label(*column))
                && (!self.frame.is_turned() || self.is_from_side(*column))
        };
        self.likeliest_species(&Vec::from_iter(made.iter().copied().filter(may_be))).filter(|_| is_long)
    }

    /// Takes a time and a species from among them where those are wanting, and the rest as plots.
    pub fn find_parts(&mut self) {
        let made = Vec::from_iter(self.frame.columns().filter(|&column| self.frame.is_made(column)));
        self.set_aside.extend(&made);
        let made = Vec::from_iter(made.into_iter().filter(|&column| !self.frame.is_split(column)));
        let open = |guess: &Self| guess.free_where(|column, _| made.contains(&column));
        let given = &self.options.given;
        let mut guessed = Vec::new();
        if self.roles.time.is_none() && given.time.is_empty() {
            self.roles.time = self.time_among(&open(self));
            guessed.extend(self.roles.time.filter(|&column| !is_time_label(self.first_label(column))));
        }
        if self.roles.species.is_none() && given.species.is_empty() {
            let rivals =
                Vec::from_iter(made.iter().copied().filter(|&column| self.roles.of(column) == Role::Plot));
            let found = self.species_among(&[open(self), rivals].concat());
            self.roles.species = found.filter(|&column| self.roles.of(column) == Role::Unused);
            guessed.extend(self.roles.species.filter(|&column| self.profiles[column].binomials <= 0.5));
        }
        for column in open(self).into_iter().filter(|_| given.group.is_empty()) {
            let key = self.frame.groups_of(&self.roles.key());
            if key.crossed(self.frame.groups(column)).count() > key.count() {
                self.roles.places.push(column);
            }
        }
        self.question_parts(&guessed, &made);
    }

    /// Doubts a guess where a part that names the plots could have that role too.
    fn question_parts(&mut self, guessed: &[usize], made: &[usize]) {
        let mut choices = Vec::new();
        for &column in guessed {
            let is_rival = |&&other: &&usize| {
                made.contains(&other)
                    && (self.profiles[other].has_numbers() == self.profiles[column].has_numbers()
                        || self.roles.of(column) == Role::Time)
                    && !is_place_label(self.first_label(other))
            };
            for &rival in self.roles.places.iter().filter(is_rival) {
                let swapped = self.roles.with(rival, self.roles.of(column)).with(column, Role::Plot);
                let label = match self.roles.of(column) {
                    Role::Time => tr!("Times are like {example}", example = self.example(rival)),
                    _ => tr!("Species are like {example}", example = self.example(rival)),
                };
                let mut choice = swapped.choice(label, self.frame);
                if self.roles.of(column) == Role::Time && !self.profiles[rival].has_numbers() {
                    choice.link += "&dates=listed";
                }
                choices.push(choice);
            }
        }
        if !choices.is_empty() {
            let message = tr!(
                "The labels do not say which of their parts is which. They are read as: {roles}.",
                roles = self.in_words(&self.roles)
            );
            self.doubts.push(Doubt::new("parts", message).choices(choices));
        }
    }

    fn example(&self, column: usize) -> String {
        crate::text::quoted(self.first_label(column))
    }
}
