//! Which column names the plots, where several could.

use super::{
    Roles,
    guess::{Guess, MOST_TRIED},
};
use crate::{Choice, Doubt, import::profile::Kind, numeric::statistics::sort_by_rank, text::quoted};

const MOST_OFFERED: usize = 3;

impl Guess<'_> {
    fn with_only_place(&self, column: usize) -> Roles {
        Roles { places: vec![column], ..self.roles.clone() }
    }

    /// The readings in which one column alone names the plots: any of labels that is no attribute of the species
    /// or of the time, those called places first.
    pub fn other_plots(&self) -> Vec<Choice> {
        let (places, all) = (&self.roles.places, self.frame.rows());
        let is_label = |column: usize| {
            let profile = &self.profiles[column];
            let is_whole = self.is_place(column) || places.contains(&column);
            (profile.kind == Kind::Text || is_whole)
                && profile.gaps < 0.5
                && (2..=all / 3).contains(&self.levels(column))
        };
        let is_implied = |column: usize| {
            let implies =
                |key: Vec<usize>| self.frame.groups_of(&key).fixes(|row| self.frame.text(row, column));
            implies(self.roles.taxa()) || (!self.is_place(column) && implies(self.roles.times()))
        };
        let mut columns = [self.free(), places.clone()].concat();
        columns.sort_unstable();
        sort_by_rank(&mut columns, &|column| f64::from(!self.is_place(column)));
        let candidates = columns.into_iter().filter(|&column| *places != [column] && is_label(column));
        let alone = |column: usize| {
            let label = tr!("Plots are {name}", name = quoted(self.name(column)));
            self.with_only_place(column).choice(label, self.frame)
        };
        let each_row = self
            .frame
            .lines()
            .map(|lines| self.with_only_place(lines).choice(tr!("Each row is a plot"), self.frame));
        let others =
            candidates.take(MOST_TRIED).filter(|&column| !is_implied(column)).take(MOST_OFFERED).map(alone);
        each_row.into_iter().chain(others).collect()
    }

    /// Where two labels of the plots disagree, a plot can fall into two short ones. This takes the column that
    /// alone tells the records apart as well, with a few plots fewer, if there is one.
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
