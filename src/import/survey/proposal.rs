//! The steps of a guess at a table's roles, in order, and the abundances of a long table.

use super::{Abundance, Layout, Options, Role, Roles, guess::Guess};
use crate::{
    Choice, Doubt, Error,
    import::{
        labels::is_binomial,
        profile::{
            Frame, Source,
            words::{READING, VALUE},
        },
    },
    text::quoted,
};

/// A guess at every role, and what would mend it if records turn out to be duplicated.
pub struct Proposal {
    pub roles: Roles,
    pub doubts: Vec<Doubt>,
    /// The columns that tell duplicate records apart, in words, if any do.
    pub separators: Option<String>,
    pub if_duplicated: Vec<Choice>,
}

pub fn propose(frame: &Frame, options: &Options) -> Result<Proposal, Error> {
    let mut guess = Guess::new(frame, options)?;
    if let Some(cells) = frame.sources.iter().position(|source| *source == Source::Crossing) {
        guess.roles = guess.roles.with(cells, Role::Abundance);
    }
    guess.find_times();
    guess.find_named();
    guess.find_parts();
    let known = guess.roles.key();
    let counters = guess.free_where(|column, profile| {
        (profile.is_counter() && !is_binomial(guess.name(column))) || (column == 0 && has_row_names(frame))
    });
    guess.set_aside.extend(&counters);
    let is_one_row_each = guess.is_one_row_each();
    if is_one_row_each {
        guess.roles.abundance = Abundance::Rows;
    }
    let mut separators = if is_one_row_each { guess.factors() } else { guess.separators() };
    if !is_one_row_each {
        guess.join_clock(&mut separators);
    }
    guess.find_time_by_structure(&mut separators);
    guess.find_species_by_structure(&mut separators);
    let found = Vec::from_iter(guess.roles.key().into_iter().filter(|column| !known.contains(column)));
    let separators = if is_one_row_each {
        guess.find_plots_of_individuals(&separators);
        Vec::new()
    } else {
        guess.adopt(separators, !found.is_empty())
    };
    guess.settle_plot_labels();
    match guess.roles.species {
        Some(_) if is_one_row_each => guess.count_rows(),
        Some(_) => guess.find_value(&separators),
        None if options.layout == Layout::Long || guess.roles.abundance == Abundance::Rows => {
            return Err(guess.needs_species());
        }
        None => guess.find_species_columns(&separators, &counters),
    }
    guess.question_structure(&known, &found);
    guess.question_order();
    guess.question_timeless_rows();
    let mut if_duplicated = guess.separating_choices(&separators);
    if guess.frame.groups_of(&guess.roles.key()).repeats() > 0 {
        if_duplicated.extend(guess.other_plots());
    }
    if separators.is_empty() {
        if_duplicated.extend(guess.other_times());
        if_duplicated.extend(guess.counting_choices());
    }
    let separators = (!separators.is_empty()).then(|| guess.listed(&separators));
    Ok(Proposal { roles: guess.roles, doubts: guess.doubts, separators, if_duplicated })
}

/// Whether the first column holds the row names that R and pandas write.
fn has_row_names(frame: &Frame) -> bool {
    !frame.is_turned()
        && frame.names.len() > 1
        && !frame.names[1].starts_with('#')
        && ["#1", "X", "...1", "Unnamed: 0", "index", "id", "ID"].contains(&frame.names[0].as_str())
}

impl Guess<'_> {
    fn needs_species(&self) -> Error {
        let choice =
            |column: usize| Choice::new(quoted(self.name(column)), &[("species", self.name(column))]);
        Error::at("species", tr!("choose the column that names the species."))
            .offering(self.free().into_iter().take(8).map(choice))
            .choice(tr!("Each species has its own column"), &[("layout", "wide"), ("value", "")])
    }

    /// Where the table has one row a census, the reading in which its columns are the species.
    fn as_wide(&self) -> Option<Choice> {
        let census = [self.roles.times(), self.roles.places.clone()].concat();
        (self.frame.groups_of(&census).repeats() == 0).then(|| {
            Choice::new(tr!("Each species has its own column"), &[("layout", "wide"), ("value", "")])
        })
    }

    pub fn value_choices(&self, columns: &[usize]) -> Vec<Choice> {
        let choice = |&column: &usize| {
            Choice::new(tr!("Use {name}", name = quoted(self.name(column))), &[("value", self.name(column))])
        };
        columns.iter().take(8).map(choice).collect()
    }

    /// Whether a column is the sum of a run of the others, as a total of stops or of sexes is.
    fn adds_up(&self, total: usize, measures: &[usize]) -> bool {
        let number = |row: usize, column: usize| self.frame.value(row, column).number().unwrap_or(0.0);
        let parts = Vec::from_iter(measures.iter().copied().filter(|&column| column != total).take(20));
        let runs = (0..parts.len()).flat_map(|from| (from + 2..=parts.len()).map(move |to| from..to));
        runs.into_iter().any(|run| {
            (0..self.frame.rows().min(50)).all(|row| {
                parts[run.clone()].iter().map(|&part| number(row, part)).sum::<f64>() == number(row, total)
            })
        })
    }

    /// The abundances of a long table.
    fn find_value(&mut self, separators: &[usize]) {
        if self.roles.abundance != Abundance::Open {
            return;
        }
        let mut exact = self.called(VALUE);
        let is_omitted = |column: &usize| self.options.omit.iter().any(|name| name == self.name(*column));
        exact.retain(|column| !is_omitted(column));
        let shared = self.shared_measures(&[self.roles.key(), separators.to_vec()].concat());
        let is_open = |column: &usize| {
            !separators.contains(column)
                && !is_omitted(column)
                && (!shared.contains(column) || exact.contains(column))
        };
        let mut measures = Vec::from_iter(self.measures().into_iter().filter(is_open));
        if measures.iter().any(|&column| !self.profiles[column].never_falls() && self.is_value_name(column)) {
            measures.retain(|column| exact.contains(column) || !self.profiles[*column].never_falls());
        }
        let by_name = |test: &dyn Fn(usize) -> bool| {
            Some(Vec::from_iter(measures.iter().copied().filter(|&column| test(column))))
                .filter(|found| !found.is_empty())
        };
        let rivals = by_name(&|column| exact.contains(&column))
            .or_else(|| by_name(&|column| self.is_value_name(column)))
            .or_else(|| by_name(&|column| READING.hinted_in(self.name(column))))
            .or_else(|| {
                by_name(&|column| {
                    !self.profiles[column].is_constant() && !self.profiles[column].is_often_negative()
                })
            })
            .unwrap_or(measures.clone());
        let total = rivals
            .iter()
            .copied()
            .take(20)
            .find(|&column| !exact.contains(&rivals[0]) && self.adds_up(column, &measures));
        let mentioned = rivals.iter().copied().find(|&column| VALUE.mentioned_in(self.name(column)));
        let Some(value) = total.or(mentioned).or(rivals.first().copied()).or(exact.first().copied()) else {
            return self.count_rows();
        };
        self.roles.abundance = Abundance::Column(value);
        let others = Vec::from_iter(rivals.into_iter().filter(|&column| column != value));
        if !others.is_empty() {
            let message = tr!(
                "{name} is taken as the abundance, but other columns could be.",
                name = quoted(self.name(value))
            );
            self.doubts.push(
                Doubt::new("value", message)
                    .choices(self.value_choices(&others))
                    .choices(self.as_wide())
                    .choices(self.counting_choices().into_iter().filter(|_| !self.is_value_name(value))),
            );
        }
    }
}
