//! Tables that label their plots twice. Where the labels disagree, a plot can fall into two short ones.

use super::{
    Roles,
    guess::{Guess, MOST_TRIED},
};
use crate::{Choice, Doubt, text::quoted};

impl Guess<'_> {
    fn with_only_place(&self, column: usize) -> Roles {
        Roles { places: vec![column], ..self.roles.clone() }
    }

    /// Where several columns name the plots and records repeat all the same, the readings with one of them.
    pub fn coarser_plots(&self) -> Vec<Choice> {
        let alone = |&column: &usize| {
            let label = tr!("Plots are {name} alone", name = quoted(self.name(column)));
            self.with_only_place(column).choice(label, self.frame)
        };
        self.roles.places.iter().filter(|_| self.roles.places.len() > 1).take(3).map(alone).collect()
    }

    /// Takes the column that alone tells the records apart as well, with a few plots fewer, if there is one.
    pub fn settle_plot_labels(&mut self) {
        let given = &self.options.given;
        if self.roles.places.is_empty() || !given.group.is_empty() || !given.site.is_empty() {
            return;
        }
        let plots = self.frame.groups_of(&self.roles.places).count();
        let others = self.free_where(|column, profile| self.is_place(column) && profile.gaps == 0.0);
        let repeats = |roles: &Roles| self.frame.groups_of(&roles.key()).repeats();
        let is_better = |&column: &usize| {
            (plots * 2 / 3..plots).contains(&self.levels(column))
                && self.levels(column) > 2
                && repeats(&self.with_only_place(column)) <= repeats(&self.roles)
        };
        let candidates = self.roles.places.iter().copied().chain(others).take(MOST_TRIED);
        let Some(better) = candidates.filter(is_better).min_by_key(|&column| self.levels(column)) else {
            return;
        };
        let which = self.listed(&self.roles.places);
        let message = tr!(
            "{name} is taken to name the plots, of which there are then {fewer}. By {which} there would be {plots}, since some plots change their label.",
            name = quoted(self.name(better)),
            fewer = self.levels(better),
            which,
            plots
        );
        let before = self.roles.choice(tr!("Separate plots by {which}", which), self.frame);
        self.doubts.push(Doubt::new("labels", message).choices([before]));
        self.set_aside.extend(&self.roles.places);
        self.roles.places = vec![better];
    }
}
