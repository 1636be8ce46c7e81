//! Which columns hold the abundances, and so the last step of a guess at a table's roles.

use super::{Abundance, Layout, Options, Role, Roles, guess::Guess};
use crate::{
    Choice, Doubt, Error,
    import::{
        labels::is_total,
        profile::{
            Frame, Kind, Source,
            words::{COVARIATE, DAY, VALUE},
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
    let known = guess.roles.key();
    let counters =
        guess.free_where(|column, profile| profile.is_counter() || (column == 0 && has_row_names(frame)));
    guess.set_aside.extend(&counters);
    let is_one_row_each = guess.is_one_row_each();
    let mut separators = if is_one_row_each { Vec::new() } else { guess.separators() };
    guess.find_time_by_structure(&mut separators);
    guess.find_species_by_structure(&mut separators);
    let found = Vec::from_iter(guess.roles.key().into_iter().filter(|column| !known.contains(column)));
    let separators = guess.adopt(separators, !found.is_empty());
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
    let mut if_duplicated = guess.separating_choices(&separators);
    if separators.is_empty() {
        if_duplicated.extend(guess.counting_choices());
    }
    let separators = (!separators.is_empty()).then(|| guess.listed(&separators));
    Ok(Proposal { roles: guess.roles, doubts: guess.doubts, separators, if_duplicated })
}

/// Whether the first column holds the row names that R and pandas write.
fn has_row_names(frame: &Frame) -> bool {
    frame.across.is_none()
        && frame.names.len() > 1
        && !frame.names[1].starts_with('#')
        && ["#1", "X", "...1", "Unnamed: 0", "index", "id", "ID"].contains(&frame.names[0].as_str())
}

impl Guess<'_> {
    fn labels(&self) -> Vec<usize> {
        self.free_where(|column, profile| {
            profile.kind == Kind::Text && (2..=self.frame.rows() / 2).contains(&self.levels(column))
        })
    }

    fn needs_species(&self) -> Error {
        let choice =
            |column: usize| Choice::new(quoted(self.name(column)), &[("species", self.name(column))]);
        Error::at("species", tr!("choose the column that names the species."))
            .offering(self.free().into_iter().take(8).map(choice))
            .choice(tr!("Each species has its own column"), &[("layout", "wide"), ("value", "")])
    }

    /// The readings in which each row is one individual.
    fn counting_choices(&self) -> Vec<Choice> {
        let counted = |species: usize| {
            let roles = Roles { abundance: Abundance::Rows, ..self.roles.with(species, Role::Species) };
            roles.choice(
                tr!("Count rows as individuals of {name}", name = quoted(self.name(species))),
                self.frame,
            )
        };
        match self.roles.species {
            _ if self.frame.across.is_some() || self.roles.abundance == Abundance::Rows => Vec::new(),
            Some(species) => vec![counted(species)],
            None => self.labels().into_iter().take(3).map(counted).collect(),
        }
    }

    fn value_choices(&self, columns: &[usize]) -> Vec<Choice> {
        let choice = |&column: &usize| {
            Choice::new(tr!("Use {name}", name = quoted(self.name(column))), &[("value", self.name(column))])
        };
        columns.iter().take(8).map(choice).collect()
    }

    fn count_rows(&mut self) {
        self.roles.abundance = Abundance::Rows;
        if self.options.given.value.is_empty() {
            let doubt =
                Doubt::new("rows", tr!("No column holds counts, so each row is counted as one individual."));
            let as_plot = |column: usize| {
                self.reassigning(
                    tr!("Separate plots by {which}", which = quoted(self.name(column))),
                    column,
                    Role::Plot,
                )
            };
            let plots =
                self.labels().into_iter().filter(|_| self.roles.places.is_empty()).take(3).map(as_plot);
            self.doubts.push(doubt.choices(self.value_choices(&self.measures())).choices(plots));
        }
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
        let exact = self.called(VALUE);
        let shared = self.shared_measures(&[self.roles.key(), separators.to_vec()].concat());
        let is_open = |column: &usize| {
            !separators.contains(column) && (!shared.contains(column) || exact.contains(column))
        };
        let measures = Vec::from_iter(self.measures().into_iter().filter(is_open));
        let by_name = |test: &dyn Fn(usize) -> bool| {
            Some(Vec::from_iter(measures.iter().copied().filter(|&column| test(column))))
                .filter(|found| !found.is_empty())
        };
        let rivals = by_name(&|column| exact.contains(&column))
            .or_else(|| by_name(&|column| self.is_value_name(column)))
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
                    .choices(self.counting_choices().into_iter().filter(|_| !self.is_value_name(value))),
            );
        }
    }

    /// The species of a wide table: its columns of numbers, less those that show that they are something else.
    fn find_species_columns(&mut self, separators: &[usize], counters: &[usize]) {
        let vouched = self.frame.columns().filter(|&column| {
            self.options.vouches_for(self.name(column)) && self.roles.of(column) == Role::Unused
        });
        let vouched = Vec::from_iter(vouched.chain(self.roles.measures().iter().copied()));
        let mut columns = if self.roles.abundance == Abundance::Open { self.measures() } else { Vec::new() };
        columns.retain(|column| !separators.contains(column));
        let is_lone_total = columns
            .iter()
            .all(|&column| is_total(self.name(column)) || COVARIATE.hinted_in(self.name(column)));
        let shared = self.shared_measures(&[self.roles.key(), separators.to_vec()].concat());
        let is_named = |column: usize| {
            COVARIATE.hinted_in(self.name(column))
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
                    column > 0 && self.roles.of(column) == Role::Unused && self.frame.rows() < 8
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
            self.doubts.push(
                Doubt::new("covariates", message).choices(doubtful.iter().take(4).map(one)).choices(all),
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
        self.roles.abundance = Abundance::Wide(species);
    }

    /// Doubts a role that only structure suggests, unless what the columns hold leaves no other reading.
    fn question_structure(&mut self, known: &[usize], found: &[usize]) {
        let unsure = Vec::from_iter(self.roles.key().into_iter().filter(|column| !known.contains(column)));
        let is_clear = |column: &usize| match self.roles.of(*column) {
            Role::Species => {
                self.profiles[*column].binomials > 0.5
                    || self.frame.across.is_some() && unsure.len() == 1
                    || self.levels(*column) == 1
            }
            Role::Time => unsure.iter().all(|other| other == column || !self.profiles[*other].has_numbers()),
            _ => true,
        };
        let mut choices =
            if found.iter().all(is_clear) { Vec::new() } else { self.other_assignments(&unsure) };
        // Beside an unnamed column of labels, a few columns of numbers may be an abundance and what was noted with it.
        if let (None, measures @ [_, _] | measures @ [_, _, _]) = (self.roles.species, self.roles.measures())
        {
            let labels = unsure
                .iter()
                .filter(|&&column| self.roles.of(column) == Role::Plot && !self.set_aside.contains(&column));
            let is_latin =
                measures.iter().any(|&column| crate::import::labels::is_binomial(self.name(column)));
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

    fn question_order(&mut self) {
        if self.roles.time.is_some() || !self.options.given.time.is_empty() {
            return;
        }
        let message = match (&self.frame.across, self.roles.species) {
            (Some(_), _) => tr!("No times were found, so the columns are taken as one census after another."),
            (None, None) => tr!(
                "No column of times was found, so the rows are taken as one census after another. If they are places, there is no stability to measure."
            ),
            (None, Some(_)) => tr!("No column of times was found."),
        };
        let others = self
            .frame
            .columns()
            .filter(|&column| !matches!(self.roles.of(column), Role::Species | Role::Abundance));
        let mut candidates =
            Vec::from_iter(others.take(200).filter(|&column| self.profiles[column].has_numbers()));
        candidates.retain(|&column| {
            self.profiles[column].rises()
                || self.profiles[column].is_patterned()
                || self.roles.of(column) != Role::OneSpecies
        });
        let as_time = |column: usize| {
            self.reassigning(tr!("Time is {name}", name = quoted(self.name(column))), column, Role::Time)
        };
        self.doubts.push(Doubt::new("order", message).choices(candidates.into_iter().take(6).map(as_time)));
    }
}
