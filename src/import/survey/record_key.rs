//! Place × time × species should name each record once. Where it does not, the columns that would
//! make it so are the best clue to what was missed.

use super::{
    Abundance, Layout, Role, Roles,
    guess::{Guess, MOST_TRIED},
};
use crate::{
    Choice, Doubt,
    import::{
        dates::{loose_hours, month_named},
        labels::{is_binomial, is_total},
        profile::{
            Groups, Kind, Source,
            words::{GENUS, MORE_PLOT, MORE_VALUE, PLOT, SEASON, SPECIES, VALUE, is_time_name, season_rank},
        },
    },
    numeric::statistics::sort_by_rank,
    text::quoted,
};

/// More columns than this that are needed to tell records apart are more likely chance than design.
const MOST_SEPARATORS: usize = 5;
/// So many counts above zero do not all repeat within their plots, or their times, by chance.
pub const BEYOND_CHANCE: usize = 80;

impl Guess<'_> {
    pub fn is_value_name(&self, column: usize) -> bool {
        let name = self.name(column);
        VALUE.hinted_in(name) || MORE_VALUE.hinted_in(name) || name.to_lowercase().ends_with("total")
    }

    pub fn may_be_long(&self) -> bool {
        let lists_columns =
            self.options.keep.iter().chain(&self.options.also).any(|name| self.frame.names.contains(name));
        self.options.given.species.is_empty() && self.options.layout != Layout::Wide && !lists_columns
    }

    /// Sets the plots and the species that their names betray.
    pub fn find_named(&mut self) {
        let plots = self.called(PLOT);
        self.set_aside.extend(
            plots
                .iter()
                .chain(&self.called(MORE_PLOT))
                .chain(&self.called(SEASON))
                .copied()
                .collect::<Vec<_>>(),
        );
        if self.options.given.group.is_empty() {
            self.roles.places.extend(self.finest(&plots));
        }
        if self.may_be_long() {
            let hinted = self.free_where(|column, profile| {
                profile.kind == Kind::Text && SPECIES.hinted_in(self.name(column))
            });
            let has_values = self.measures().into_iter().any(|column| self.is_value_name(column));
            let is_one_row_a_census = || self.frame.groups_of(&self.roles.key()).repeats() == 0;
            // A column of numbers called "species", in a table with one row a census, is their count.
            let is_richness = |column: &usize| {
                self.profiles[*column].kind == Kind::Numbers && !has_values && is_one_row_a_census()
            };
            let (richness, names): (Vec<usize>, Vec<usize>) =
                self.called(SPECIES).into_iter().partition(is_richness);
            // Beside each column of counts, one that says throughout what they are of.
            let are_captions = hinted.len() > 1 && hinted.iter().all(|&column| self.levels(column) == 1);
            self.roles.species =
                names.first().copied().or_else(|| self.finest(&hinted)).filter(|_| !are_captions);
            self.set_aside.extend(richness.into_iter().chain(names));
        }
        if let (Some(species), "") = (self.roles.species, self.options.given.genus.as_str()) {
            // A code or a whole name needs no genus, however the genus is spelt.
            let is_epithet = |name: &str| !is_binomial(name) && !name.chars().skip(1).any(char::is_uppercase);
            let are_epithets =
                2 * self.frame.levels(species).filter(|name| is_epithet(name)).count() > self.levels(species);
            let splits = |&genus: &usize| {
                are_epithets && self.frame.groups_of(&[species, genus]).count() > self.levels(species)
            };
            self.roles.genus =
                self.called(GENUS).into_iter().find(splits).filter(|_| self.options.given.species.is_empty());
        }
        if self.options.given.group.is_empty() && self.options.given.site.is_empty() {
            for site in plots.into_iter().take(MOST_TRIED) {
                if self.roles.places.contains(&site) {
                    continue;
                }
                let key = self.frame.groups_of(&self.roles.key());
                if key.repeats() > 0 && key.crossed(self.frame.groups(site)).count() > key.count() {
                    self.roles.places.insert(0, site);
                }
            }
        }
    }

    /// Whether a column could be part of a design: labels, or numbers that are patterned or evenly shared out.
    pub fn is_key_like(&self, column: usize, key: &Groups) -> bool {
        let profile = &self.profiles[column];
        // Any column of counts tells a few duplicates apart. Only a code avoids every one of many chances to repeat.
        let chances = || key.pairs_by_chance(self.frame.groups(column));
        let never_repeats =
            || chances() >= 8.0 && 20.0 * key.crossed(self.frame.groups(column)).pairs() <= chances();
        let is_balanced = || {
            let [fewest, most] = self.frame.groups(column).size_range();
            fewest >= 2 && most <= 3 * fewest && !profile.is_mostly_zero()
        };
        let is_label = match profile.kind {
            Kind::Empty => false,
            Kind::Text | Kind::Dates => true,
            Kind::Numbers if self.set_aside.contains(&column) => true,
            Kind::Numbers => {
                !self.is_value_name(column)
                    && !profile.is_unique()
                    && chances() >= 1.0
                    && (profile.is_patterned() || (profile.is_whole() && (is_balanced() || never_repeats())))
            }
        };
        let most_levels =
            if is_label && profile.kind == Kind::Numbers && profile.is_whole() && never_repeats() {
                self.frame.rows()
            } else {
                self.frame.rows() / 2
            };
        is_label
            && profile.gaps < 0.1
            && self.frame.sources[column] != Source::Crossing
            && (2..=most_levels).contains(&self.levels(column))
    }

    /// The fewest unused columns that tell nearly all duplicate records apart; none if no set does.
    pub fn separators(&self) -> Vec<usize> {
        let mut key = self.frame.groups_of(&self.roles.key()).into_owned();
        let duplicates = key.repeats();
        if duplicates == 0 {
            return Vec::new();
        }
        let mut free = self.free();
        sort_by_rank(&mut free, &|column| {
            f64::from(self.profiles[column].kind == Kind::Numbers && !self.set_aside.contains(&column))
        });
        let mut candidates = Vec::from_iter(
            free.into_iter().take(200).filter(|&column| self.is_key_like(column, &key)).take(2 * MOST_TRIED),
        );
        let mut chosen = Vec::new();
        while key.repeats() > duplicates / 50 && chosen.len() < MOST_SEPARATORS {
            let tried =
                candidates.iter().map(|&column| (column, key.crossed(self.frame.groups(column)).count()));
            let useful = Vec::from_iter(tried.filter(|&(_, count)| count > key.count()));
            // A column that is well crossed with the key is a factor. One with a level for nearly every row splits it by chance.
            let merit = |&(column, count): &(usize, usize)| {
                let crossing = count as f64 / (key.count() * self.levels(column)) as f64;
                let is_label =
                    self.profiles[column].kind != Kind::Numbers || self.set_aside.contains(&column);
                // Any column is well crossed with a key that has nothing in it yet.
                (
                    is_label || (crossing > 0.75 && key.count() > 1),
                    count,
                    is_label,
                    usize::MAX - self.levels(column),
                )
            };
            let Some(&(best, _)) = useful.iter().rev().max_by_key(|each| merit(each)) else { break };
            key = key.crossed(self.frame.groups(best));
            chosen.push(best);
            candidates =
                useful.into_iter().map(|(column, _)| column).filter(|&column| column != best).collect();
        }
        if key.repeats() > duplicates / 4 {
            return Vec::new();
        }
        // A later column may have made an earlier one needless.
        for column in chosen.clone() {
            let others = Vec::from_iter(
                self.roles.key().into_iter().chain(chosen.iter().copied().filter(|&other| other != column)),
            );
            if chosen.len() > 1 && self.frame.groups_of(&others).count() == key.count() {
                chosen.retain(|&other| other != column);
            }
        }
        chosen.sort_unstable();
        chosen
    }

    /// The measures that several records share, as plots share the weather and censuses share an altitude.
    pub fn shared_measures(&self, key: &[usize]) -> Vec<usize> {
        let measures = self.measures();
        if measures.len() < 2 {
            return Vec::new();
        }
        let coarser = |dropped: &Vec<usize>| {
            self.frame
                .groups_of(&Vec::from_iter(key.iter().copied().filter(|column| !dropped.contains(column))))
        };
        let times = self.roles.times();
        let parts = key
            .iter()
            .filter(|column| !times.contains(column))
            .map(|&column| vec![column])
            .chain([times.clone()]);
        let all = self.frame.groups_of(key).count();
        let coarse: Vec<_> = parts
            .map(|part| coarser(&part))
            .filter(|groups| groups.count() > 1 && all >= groups.count() + 3)
            .collect();
        let is_shared = |&column: &usize| {
            let profile = &self.profiles[column];
            (!profile.is_mostly_zero() || profile.nonzero() >= BEYOND_CHANCE)
                && !profile.is_constant()
                && profile.gaps < 0.5
                && coarse.iter().any(|groups| groups.fixes(|row| self.frame.text(row, column)))
        };
        let shared = Vec::from_iter(measures.iter().copied().filter(is_shared));
        if shared.len() < measures.len() { shared } else { Vec::new() }
    }

    /// Takes the time from among `separators`, or else from a column that counts the rows.
    pub fn find_time_by_structure(&mut self, separators: &mut Vec<usize>) {
        if self.roles.time.is_some() || !self.options.given.time.is_empty() {
            return;
        }
        let is_of_samples = |column: usize| {
            !self.frame.is_turned()
                || !matches!(self.frame.sources[column], Source::Column(_) | Source::Crossing)
        };
        let numbered = Vec::from_iter(separators.iter().copied().filter(|&column| {
            self.profiles[column].has_numbers() && self.levels(column) > 2 && is_of_samples(column)
        }));
        // Jar 1, 2, 3 is no time while visits are named beside it.
        let has_visits = separators.iter().any(|&column| self.is_season(column));
        let numbered =
            Vec::from_iter(numbered.into_iter().filter(|&column| !(has_visits && self.is_place(column))));
        let plain = Vec::from_iter(
            numbered.iter().copied().filter(|&column| self.profiles[column].kind == Kind::Numbers),
        );
        if self.roles.key().len() + separators.len() > 1 && !numbered.is_empty() {
            self.roles.time = self.finest(&plain).or_else(|| self.finest(&numbered));
            separators.retain(|&column| Some(column) != self.roles.time);
            return;
        }
        let is_visit =
            |&column: &usize| is_of_samples(column) && self.is_season(column) && self.levels(column) > 2;
        if let Some(visits) = separators.iter().copied().find(is_visit) {
            self.roles.time = Some(visits);
            separators.retain(|&column| column != visits);
            return;
        }
        // Samples S1, S2, … only have an order, where the numbers before them may be the days.
        let has_sample_labels = self.profiles.iter().any(|each| each.kind == Kind::Text && each.rises());
        let counting = self.free_where(|column, profile| {
            let is_first = column == 0
                && profile.rises()
                && ((profile.is_whole() && profile.is_evenly_spaced()) || has_sample_labels);
            is_of_samples(column)
                && (is_first
                    || profile.is_counter()
                    || (profile.is_unique() && profile.is_evenly_spaced() && self.frame.rows() > 5))
        });
        let numeric = counting.iter().find(|&&column| self.profiles[column].kind == Kind::Numbers);
        self.roles.time = numeric
            .or(counting.first())
            .copied()
            .filter(|_| self.roles.places.is_empty() && self.roles.species.is_none());
        if self.roles.time.is_some() {
            separators.clear();
        }
    }

    /// How much a column looks like one of species, against one of plots.
    fn species_likeness(&self, column: usize) -> (bool, bool, bool, usize) {
        let profile = &self.profiles[column];
        (
            // No species is called 47.4.
            !self.is_place(column) && (profile.kind != Kind::Numbers || profile.is_whole()),
            profile.binomials > 0.3,
            profile.kind == Kind::Text && !profile.has_numbers(),
            self.levels(column),
        )
    }

    pub fn likeliest_species(&self, columns: &[usize]) -> Option<usize> {
        columns.iter().copied().take(MOST_TRIED).rev().max_by_key(|&column| self.species_likeness(column))
    }

    /// Takes the species from among `separators`, if the table has one measure and so must be long.
    pub fn find_species_by_structure(&mut self, separators: &mut Vec<usize>) {
        if self.roles.species.is_some() || !self.may_be_long() {
            return;
        }
        let shared = self.shared_measures(&[self.roles.key(), separators.clone()].concat());
        let measures = Vec::from_iter(
            self.measures()
                .into_iter()
                .filter(|column| !separators.contains(column) && !shared.contains(column)),
        );
        let measures =
            Vec::from_iter(measures.into_iter().filter(|&column| !self.profiles[column].is_constant()));
        let named = measures.iter().filter(|&&column| self.is_value_name(column)).count();
        let is_latin = |column: &usize| self.profiles[*column].binomials > 0.5;
        let is_long = self.options.layout == Layout::Long
            || self.roles.abundance != Abundance::Open
            || measures.len() <= 1
            || 2 * named > measures.len()
            || (separators.iter().any(is_latin) && measures.len() <= 5);
        let is_totals =
            matches!(measures[..], [only] if is_total(self.name(only))) && !separators.iter().any(is_latin);
        if !is_long || (is_totals && self.options.layout != Layout::Long) {
            return;
        }
        let is_side = |column: &usize| {
            !self.frame.is_turned() || matches!(self.frame.sources[*column], Source::Column(_))
        };
        let separating = Vec::from_iter(separators.iter().copied().filter(|column| {
            is_side(column)
                && self.species_likeness(*column).0
                && !self.is_season(*column)
                && !self.is_covariate(*column)
        }));
        let words = self.free_where(|column, profile| {
            let is_repeated = self.frame.is_turned() || 2 * self.levels(column) <= self.frame.rows();
            (profile.kind == Kind::Text || self.frame.is_turned())
                && !self.frame.is_stacked()
                && is_side(&column)
                && is_repeated
                && !separators.contains(&column)
                && !self.set_aside.contains(&column)
        });
        self.roles.species = self.likeliest_species(&separating).or_else(|| self.likeliest_species(&words));
        separators.retain(|&column| Some(column) != self.roles.species);
    }

    pub fn is_season(&self, column: usize) -> bool {
        let is_part_of_year = |label: &str| season_rank(label).is_some() || month_named(label).is_some();
        SEASON.hinted_in(self.name(column)) || self.frame.levels(column).all(is_part_of_year)
    }

    fn with_places(&self, columns: &[usize]) -> Roles {
        let mut roles = self.roles.clone();
        roles.places.retain(|place| !columns.contains(place));
        let is_implied =
            |&place: &usize| self.frame.groups_of(columns).fixes(|row| self.frame.text(row, place));
        roles.places.retain(|place| !is_implied(place));
        roles.places.splice(0..0, columns.iter().copied());
        roles
    }

    /// The readings in which `separators` tell the records apart.
    pub fn separating_choices(&self, separators: &[usize]) -> Vec<Choice> {
        let as_plots = (!separators.is_empty()).then(|| {
            self.with_places(separators)
                .choice(tr!("Separate plots by {which}", which = self.listed(separators)), self.frame)
        });
        let is_dated = self.roles.time.is_some_and(|time| self.profiles[time].kind == Kind::Dates);
        // A date already says how far through the year it is.
        let may_have_seasons = self.roles.time.is_some() && self.roles.times().len() == 1 && !is_dated;
        // The other separators then name plots.
        let beside = |column: usize| {
            let others = Vec::from_iter(separators.iter().copied().filter(|&other| other != column));
            if others.is_empty() || !separators.contains(&column) {
                self.roles.clone()
            } else {
                self.with_places(&others)
            }
        };
        let as_season = |&column: &usize| {
            let label = tr!("Separate censuses within a year by {name}", name = quoted(self.name(column)));
            beside(column).with(column, Role::Season).choice(label, self.frame)
        };
        let (likely, possible): (Vec<usize>, Vec<usize>) = separators
            .iter()
            .filter(|&&column| may_have_seasons && self.levels(column) <= 53)
            .partition(|&&column| self.is_season(column));
        let is_numbering = |column: usize| {
            ["1", "2"].iter().all(|&first| self.frame.levels(column).any(|label| label == first))
        };
        let is_hours = |column: usize| {
            is_dated
                && separators.contains(&column)
                && !self.is_place(column)
                && self.frame.levels(column).all(|label| loose_hours(label).is_some())
                && (is_time_name(self.name(column)) || !is_numbering(column))
        };
        let clocks = self.free_where(|column, profile| {
            (profile.is_clock && self.roles.time.is_some()) || is_hours(column)
        });
        let as_clock = |&column: &usize| {
            let label = tr!("{name} is the time of day", name = quoted(self.name(column)));
            beside(column).with(column, Role::Clock).choice(label, self.frame)
        };
        let sure = likely.iter().map(as_season).chain(as_plots).chain(clocks.iter().take(1).map(as_clock));
        sure.chain(possible.iter().take(2).map(as_season)).collect()
    }

    /// Makes plots of `separators` where adding their records together cannot be right, and returns the rest.
    pub fn adopt(&mut self, separators: Vec<usize>, is_structural: bool) -> Vec<usize> {
        let is_place = |column: &usize| self.is_place(*column);
        let is_numeric =
            |column: &usize| self.profiles[*column].kind == Kind::Numbers && !self.set_aside.contains(column);
        let has_seasons = separators.iter().any(|&column| self.is_season(column));
        let is_lone_label = self.roles.places.is_empty()
            && matches!(separators[..], [only] if self.profiles[only].kind == Kind::Text);
        let replaces_plot =
            !self.roles.places.is_empty() && self.with_places(&separators).places == separators;
        let is_forced = separators.iter().all(is_place)
            || replaces_plot
            || (!has_seasons
                && (is_structural || (self.roles.species.is_none() && separators.iter().any(is_numeric))));
        if separators.is_empty() || !self.options.given.group.is_empty() || !(is_forced || is_lone_label) {
            return separators;
        }
        let before = self.roles.clone();
        let others = self.separating_choices(&separators);
        // Two or three levels may as well be sexes, stages or seasons.
        let is_plain = separators.iter().all(is_place)
            || (!has_seasons
                && self.frame.groups_of(&separators).count() > 3
                && !separators.iter().any(is_numeric));
        self.roles = self.with_places(&separators);
        if !is_plain && !is_structural {
            let message = tr!(
                "{which} tells the records apart, and is taken to name plots.",
                which = self.listed(&separators)
            );
            let taken = self.roles.choice(String::new(), self.frame).link;
            let doubt = Doubt::new("plots", message)
                .choices(others.into_iter().filter(|choice| choice.link != taken));
            self.doubts.push(doubt.choices([before.choice(tr!("Add its records together"), self.frame)]));
        }
        Vec::new()
    }

    /// The other ways to share out time, species and plot among the columns that `unsure` lists.
    pub fn other_assignments(&self, unsure: &[usize]) -> Vec<Choice> {
        let holder = |column: Option<usize>| column.filter(|column| !unsure.contains(column));
        let may_be_time = |column: &usize| {
            self.profiles[*column].has_numbers() || self.profiles[*column].kind == Kind::Dates
        };
        let times = holder(self.roles.time).map_or_else(
            || Vec::from_iter(unsure.iter().copied().filter(may_be_time).map(Some)),
            |fixed| vec![Some(fixed)],
        );
        let mut choices = Vec::new();
        for time in times {
            let rest = Vec::from_iter(unsure.iter().copied().filter(|&column| Some(column) != time));
            let open = || {
                Vec::from_iter(
                    rest.iter().copied().map(Some).filter(|_| self.roles.species.is_some()).chain([None]),
                )
            };
            for species in holder(self.roles.species).map_or_else(open, |fixed| vec![Some(fixed)]) {
                let mut roles = Roles { time, species, ..self.roles.clone() };
                roles.places.retain(|place| !unsure.contains(place));
                roles.places.extend(rest.iter().filter(|&&column| Some(column) != species));
                if species.is_none() && self.roles.species.is_some() {
                    roles.abundance = Abundance::Open;
                }
                let is_same = roles.time == self.roles.time && roles.species == self.roles.species;
                choices.extend((!is_same).then(|| roles.choice(self.in_words(&roles), self.frame)));
            }
        }
        choices.truncate(MOST_TRIED);
        choices
    }

    pub fn in_words(&self, roles: &Roles) -> String {
        let parts = [
            roles.time.map(|column| tr!("time {name}", name = quoted(self.name(column)))),
            roles.species.map(|column| tr!("species {name}", name = quoted(self.name(column)))),
            (!roles.places.is_empty()).then(|| tr!("plots {which}", which = self.listed(&roles.places))),
        ];
        Vec::from_iter(parts.into_iter().flatten()).join(", ")
    }
}
