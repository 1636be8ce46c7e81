//! Which columns of a wide table are species.

use std::collections::BTreeSet;

use super::{Abundance, Options, Role, guess::Guess, record_key::BEYOND_CHANCE};
use crate::{
    Choice, Doubt,
    import::{
        labels::{A_PLATE, is_binomial, is_code, is_total, is_well},
        profile::{
            Kind,
            words::{COVARIATE, DAY, READING, VALUE},
        },
    },
    text::{join_list, listed, quoted},
};

impl Guess<'_> {
    /// The species of a wide table: its columns of numbers, less those that show that they are something else.
    pub fn find_species_columns(&mut self, separators: &[usize], counters: &[usize]) {
        let vouched = self.frame.columns().filter(|&column| {
            self.options.vouches_for(self.name(column)) && self.roles.of(column) == Role::Unused
        });
        let vouched = Vec::from_iter(vouched.chain(self.roles.measures().iter().copied()));
        let mut columns = if self.roles.abundance == Abundance::Open { self.measures() } else { Vec::new() };
        columns.retain(|column| !separators.contains(column) && *column >= self.frame.cells.described);
        // Beside the wells of a plate stand the reader's own temperature and cycle.
        let wells = Vec::from_iter(columns.iter().copied().filter(|&column| is_well(self.name(column))));
        if wells.len() >= A_PLATE
            && (wells.len() + 3 >= columns.len() || 5 * wells.len() >= 4 * columns.len())
        {
            // A blank well is steady, and often below zero, but is a well all the same.
            self.roles.abundance =
                Abundance::Wide(Vec::from_iter(BTreeSet::from_iter(wells.into_iter().chain(vouched))));
            return;
        }
        let is_lone_total = columns
            .iter()
            .all(|&column| is_total(self.name(column)) || COVARIATE.hinted_in(self.name(column)));
        let shared = self.shared_measures(&[self.roles.key(), separators.to_vec()].concat());
        // A few small counts can agree by chance, so they stay in, as do counts under a Latin name.
        let (kept, shared): (Vec<usize>, Vec<usize>) = shared.into_iter().partition(|&column| {
            let name = self.name(column);
            let most = if is_binomial(name) { f64::INFINITY } else { 50.0 };
            let is_few = is_binomial(name) || self.profiles[column].nonzero() < BEYOND_CHANCE;
            is_few
                && self.profiles[column].is_within(0.0..=most)
                && !COVARIATE.hinted_in(name)
                && !DAY.hinted_in(name)
        });
        self.question_shared(&kept);
        let is_capitals = |name: &str| name.len() < 7 && name == name.to_uppercase();
        let are_codes = 4 * columns.iter().filter(|&&column| is_capitals(self.name(column))).count()
            > 3 * columns.len().max(8);
        let is_named = |column: usize| {
            let (name, profile) = (self.name(column), &self.profiles[column]);
            // Lat_pra is a vetchling, and no latitude.
            let is_rare_species = is_binomial(name) && (profile.is_mostly_zero() || profile.gaps > 0.5);
            (COVARIATE.hinted_in(name) && !is_rare_species && !(are_codes && is_code(name)))
                || (DAY.hinted_in(self.name(column)) && self.profiles[column].rises())
        };
        let is_odd = |column: usize| {
            let profile = &self.profiles[column];
            shared.contains(&column)
                || profile.is_often_negative()
                || (profile.looks_like_years() && profile.is_patterned())
        };
        let open = self.free_where(|column, _| !self.options.leaves_out(self.name(column)));
        let is_open = |column: &usize| open.contains(column);
        let doubtful = Vec::from_iter(
            columns
                .iter()
                .copied()
                .filter(|&column| is_named(column) != is_odd(column))
                .chain(counters.iter().copied().filter(|&column| {
                    // Counts can run through a few numbers by chance, and more easily in any order.
                    let most_by_chance = if self.profiles[column].rises() { 7 } else { 14 };
                    column > 0 && self.roles.of(column) == Role::Unused && self.frame.rows() <= most_by_chance
                }))
                .filter(is_open),
        );
        let is_species = |column: &usize| {
            !is_named(*column) && !is_odd(*column) && (is_lone_total || !is_total(self.name(*column)))
        };
        let mut species = Vec::from_iter(columns.iter().copied().filter(is_species).chain(vouched));
        species.sort_unstable();
        if !doubtful.is_empty() {
            let message = tr!(
                "Left out, since they look like conditions or counters and not species: {which}.",
                which = self.listed(&doubtful)
            );
            let one = |&column: &usize| {
                self.options.counting(
                    tr!("Count {name} as a species", name = quoted(self.name(column))),
                    &self.names(&[column]),
                )
            };
            let all = (doubtful.len() > 1)
                .then(|| self.options.counting(tr!("Count them all as species"), &self.names(&doubtful)));
            // Where conditions stand among the rest, those that follow them may be conditions too.
            let is_like_first = |&column: &usize| {
                column < doubtful[0]
                    && self.profiles[column].is_whole() == self.profiles[species[0]].is_whole()
            };
            let leading = Vec::from_iter(species.iter().copied().take_while(is_like_first));
            let only_leading = (!leading.is_empty() && leading.len() < species.len()).then(|| {
                let names = join_list(&self.names(&leading));
                Choice::new(tr!("Keep only {which}", which = self.listed(&leading)), &[("keep", &names)])
            });
            let singly = doubtful.iter().take(4).map(one);
            self.doubts.push(
                Doubt::new("covariates", message)
                    .choices(self.longest_run(&species))
                    .choices(only_leading)
                    .choices(singly)
                    .choices(all),
            );
        }
        let mixed = self.free_where(|column, profile| {
            profile.kind == Kind::Text
                && profile.numeric >= 0.1
                && !separators.contains(&column)
                && !self.set_aside.contains(&column)
                && is_open(&column)
        });
        if !mixed.is_empty() {
            let message = tr!(
                "Left out, since they hold more words than numbers: {which}.",
                which = self.listed(&mixed)
            );
            self.doubts.push(
                Doubt::new("words", message)
                    .choices([self.options.counting(tr!("Count them as species"), &self.names(&mixed))]),
            );
        }
        self.question_quantities(&species);
        self.roles.abundance = Abundance::Wide(species);
    }

    /// The choice that keeps only the longest run of `species` with nothing else among them. Conditions tend to
    /// stand together, before or after.
    fn longest_run(&self, species: &[usize]) -> Option<Choice> {
        let species = Vec::from_iter(
            species.iter().copied().filter(|&column| !self.options.leaves_out(self.name(column))),
        );
        let share = |test: &dyn Fn(usize) -> bool| {
            species.iter().filter(|&&column| test(column)).count() as f64 / species.len() as f64
        };
        let is_latin = |column: usize| is_binomial(self.name(column));
        let is_count = |column: usize| self.profiles[column].is_whole();
        let (are_latin, are_counts) = (share(&is_latin) > 0.5, share(&is_count) > 0.5);
        let is_typical =
            |&column: &usize| if are_latin { is_latin(column) } else { is_count(column) || !are_counts };
        let is_unbroken =
            |a: &usize, b: &usize| (a + 1..*b).all(|between| self.profiles[between].kind == Kind::Empty);
        let run = species.chunk_by(is_unbroken).max_by_key(|run| run.len())?;
        let run = &run[run.iter().position(is_typical)?..=run.iter().rposition(is_typical)?];
        let [first, last] = [run[0], run[run.len() - 1]].map(|column| self.name(column));
        let label = tr!("The species run from {first} to {last}", first = quoted(first), last = quoted(last));
        (3..species.len())
            .contains(&run.len())
            .then(|| Choice::new(label, &[("keep", &join_list(&[format!("{first}:{last}")]))]))
    }

    /// A column that is called just "biomass" or "OD" is a measure of something, and the others may be too.
    fn question_quantities(&mut self, species: &[usize]) {
        let counted = Vec::from_iter(
            species.iter().copied().filter(|&column| !self.options.leaves_out(self.name(column))),
        );
        let is_quantity = |&column: &usize| {
            let name = self.name(column);
            (VALUE.name(name) || READING.name(name))
                && name.len() > 2
                && !name.contains(['(', '['])
                && !self.options.vouches_for(name)
        };
        let quantities = Vec::from_iter(counted.iter().copied().filter(is_quantity));
        if counted.len() > 1 && !quantities.is_empty() {
            let message = tr!(
                "Counted as species beside others, though named like a quantity: {which}.",
                which = self.listed(&quantities)
            );
            let alone = quantities.iter().take(4).map(|&column| Options::as_total(self.name(column)));
            let without = self
                .options
                .omitting(tr!("Leave out {name}", name = self.listed(&quantities)), &self.names(&quantities));
            let without = (quantities.len() < counted.len()).then_some(without);
            self.doubts
                .push(Doubt::new("quantities", message).choices(Vec::from_iter(alone)).choices(without));
        }
    }

    fn question_shared(&mut self, columns: &[usize]) {
        let mut names = self.names(columns);
        names.retain(|name| !self.options.leaves_out(name));
        if !names.is_empty() {
            let which = listed(&names);
            let message = tr!(
                "Counted as species, though the same in several plots or times, as weather is: {which}.",
                which
            );
            let choice = self.options.omitting(tr!("Leave out {name}", name = which), &names);
            self.doubts.push(Doubt::new("shared", message).choices([choice]));
        }
    }
}
