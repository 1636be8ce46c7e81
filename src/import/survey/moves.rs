//! The moves that steer a reading, each as the choice that makes it, or that undoes it if it is made.

use super::{Abundance, NONE, Options, Role, Roles, TimeOrder, options::ALL};
use crate::{
    Choice,
    import::profile::{Cut, Frame, HEADING, Source, column_list, filter_of, split_item},
    text::{join_list, shortened},
};

/// Labels that are looked at for each way of splitting them.
const MOST_LABELS: usize = 400;
const MOST_TICKS: usize = 400;

/// A choice, and whether what it names is so now.
pub type Toggle = (Choice, bool);

/// One way to split some labels.
pub struct Split {
    pub toggle: Toggle,
    /// The parts of one of the labels.
    pub example: Vec<String>,
}

/// The cuts that divide most of `labels`, less those that give the same parts as a plainer one.
pub(super) fn cuts_of(labels: &[&str]) -> Vec<Cut> {
    let labels = Vec::from_iter(labels.iter().step_by(labels.len().div_ceil(MOST_LABELS).max(1)));
    let mut found: Vec<(Cut, Vec<Vec<&str>>)> = Vec::new();
    for cut in Cut::all() {
        let parts = Vec::from_iter(labels.iter().map(|label| cut.parts(label)));
        let divided = parts.iter().filter(|parts| parts.len() > 1).count();
        if 2 * divided > labels.len() && found.iter().all(|(_, earlier)| *earlier != parts) {
            found.push((cut, parts));
        }
    }
    found.into_iter().map(|(cut, _)| cut).collect()
}

/// The parts of the label that `cut` divides most, among the first.
fn example(labels: &[&str], cut: Cut) -> Vec<String> {
    let parts = labels.iter().take(MOST_LABELS).rev().map(|label| cut.parts(label)).max_by_key(Vec::len);
    parts.unwrap_or_default().into_iter().map(|part| shortened(part, 20)).collect()
}

#[derive(Clone, Copy)]
pub struct Moves<'a> {
    pub(super) frame: &'a Frame,
    pub(super) roles: &'a Roles,
    pub(super) options: &'a Options,
}

impl Moves<'_> {
    /// The choice that sets `keys`, and states the moves that the reader has made of its own accord.
    fn keeping(&self, label: String, keys: &[(&str, &str)]) -> Choice {
        let made = self.frame.moves();
        let others = made.iter().filter(|(key, _)| keys.iter().all(|(own, _)| own != key));
        let all = others.map(|(key, value)| (*key, value.as_str())).chain(keys.iter().copied());
        Choice::new(label, &Vec::from_iter(all))
    }

    /// The choice that gives the table other columns. Their roles are guessed afresh, but for the time.
    pub(super) fn reshaping(&self, label: String, keys: &[(&str, &str)]) -> Choice {
        let frame = self.frame;
        let splits = keys
            .iter()
            .filter(|(key, _)| *key == "split")
            .flat_map(|(_, list)| crate::text::split_list(list));
        let split = Vec::from_iter(splits.filter_map(|item| frame.find(split_item(&item)?.0)));
        let is_lasting =
            |column: &usize| matches!(frame.sources[*column], Source::Column(_)) && !split.contains(column);
        let keeps_time = self.roles.time.is_some() && self.roles.times().iter().all(is_lasting);
        let given = if keeps_time { self.roles.given(frame).only_times() } else { super::Given::default() };
        let rows = |filters: &[String]| {
            let stays =
                |filter: &&String| filter_of(frame, filter).is_some_and(|(column, _)| !frame.is_made(column));
            join_list(&Vec::from_iter(filters.iter().filter(stays).cloned()))
        };
        let (only, except) = (rows(&self.options.only), rows(&self.options.except));
        let layout = if frame.is_turned() { "across" } else { "" };
        let rest = [
            ("layout", layout),
            ("only", &only),
            ("except", &except),
            ("apart", ""),
            ("keep", ""),
            ("also", ""),
        ];
        let defaults =
            given.keys().into_iter().chain(rest).filter(|(key, _)| keys.iter().all(|(own, _)| own != key));
        self.keeping(label, &Vec::from_iter(defaults.chain(keys.iter().copied())))
    }

    /// The file's columns that are stacked, or that stacking would take: those that are counted.
    pub fn stackable(&self) -> Vec<usize> {
        match &self.frame.across {
            Some(across) if self.frame.is_stacked() => across.samples.clone(),
            Some(_) => Vec::new(),
            None => {
                let is_counted = |&column: &usize| {
                    !self.frame.is_made(column)
                        && (self.roles.species.is_some()
                            || !self.options.leaves_out(&self.frame.names[column]))
                };
                self.roles.measures().iter().copied().filter(is_counted).collect()
            }
        }
    }

    /// The `split` key without what it says of `name` and its parts, and with `cut`.
    fn splitting(&self, name: &str, cut: Option<Cut>) -> String {
        let is_other = |item: &&String| {
            split_item(item).is_some_and(|(own, _)| own != name && !own.starts_with(&format!("{name} part ")))
        };
        let others = self.frame.splits.iter().filter(is_other).cloned();
        let list = join_list(&Vec::from_iter(others.chain(cut.map(|cut| format!("{name}:{cut}")))));
        if list.is_empty() && !self.frame.splits.is_empty() { NONE.into() } else { list }
    }

    /// The choice that stacks some of the file's columns, and perhaps splits their headings.
    pub(super) fn stacking(
        &self,
        label: String,
        columns: &[usize],
        cut: Option<Cut>,
        keys: &[(&str, &str)],
    ) -> Choice {
        let stack =
            if columns.is_empty() { NONE.into() } else { column_list(self.frame.file_names(), columns) };
        let split = self.splitting(HEADING, cut);
        self.reshaping(label, &[&[("melt", stack.as_str()), ("split", &split)], keys].concat())
    }

    pub(super) fn split_choice(&self, label: String, column: usize, cut: Option<Cut>) -> Choice {
        self.reshaping(label, &[("split", &self.splitting(&self.frame.names[column], cut))])
    }

    fn has_plain_headings(&self) -> bool {
        self.frame.is_stacked() && self.frame.across.as_ref().is_some_and(|across| across.heads.len() == 1)
    }

    /// The ways to split one of the frame's columns.
    pub fn splits(&self, column: usize) -> Vec<Split> {
        if self.roles.measures().contains(&column) {
            return Vec::new();
        }
        let labels = Vec::from_iter(self.frame.levels(column).filter(|label| !label.is_empty()));
        let now = self.frame.cut_of(column);
        let mut cuts = cuts_of(&labels);
        cuts.extend(now.filter(|now| !cuts.contains(now)));
        let way = |cut: Cut| {
            let is_on = now == Some(cut);
            let choice = match is_on {
                // The columns were stacked only so that their headings could be split.
                true if self.has_plain_headings()
                    && self.frame.is_made(column)
                    && self.frame.root(column) == column =>
                {
                    self.stacking(cut.in_words(), &[], None, &[])
                }
                _ => self.split_choice(cut.in_words(), column, (!is_on).then_some(cut)),
            };
            Split { toggle: (choice, is_on), example: example(&labels, cut) }
        };
        cuts.into_iter().map(way).collect()
    }

    /// The ways to split the headings of the columns of numbers, which are stacked for it if need be.
    pub fn heading_splits(&self) -> Vec<Split> {
        if self.frame.across.is_some() {
            return self.frame.find(HEADING).map_or(Vec::new(), |column| self.splits(column));
        }
        let columns = self.stackable();
        let labels = Vec::from_iter(columns.iter().map(|&column| self.frame.heading(column)));
        let way = |cut: Cut| {
            let fitting =
                columns.iter().copied().filter(|&column| cut.parts(self.frame.heading(column)).len() > 1);
            let choice = self.stacking(cut.in_words(), &Vec::from_iter(fitting), Some(cut), &[]);
            Split { toggle: (choice, false), example: example(&labels, cut) }
        };
        cuts_of(&labels).into_iter().filter(|_| columns.len() > 1).map(way).collect()
    }

    /// The column that names the species, or that would, where one column or row stands for each series.
    fn series_names(&self) -> Option<usize> {
        let is_side = |column: &usize| matches!(self.frame.sources[*column], Source::Column(_));
        self.roles.species.or(self.roles.places.iter().copied().rfind(is_side))
    }

    pub(super) fn as_replicates(&self) -> Option<Choice> {
        let (label, columns) = (tr!("Replicates of one species"), self.stackable());
        if columns.len() > 1 && self.roles.species.is_none_or(|species| self.frame.is_made(species)) {
            return Some(self.stacking(label, &columns, None, &[("species", NONE)]));
        }
        let mut roles = self.roles.with(self.series_names()?, Role::Plot);
        roles.genus = None;
        let mut given = roles.given(self.frame);
        given.species = NONE.into();
        let keys = [&given.keys()[..], &[("apart", ""), ("omit", ""), ("keep", "")]].concat();
        (roles.abundance != Abundance::Rows).then(|| self.keeping(label, &keys))
    }

    /// Each series as a species of its own: in a community, or each in a culture by itself.
    pub(super) fn as_species(&self, is_apart: bool) -> Option<Choice> {
        let label =
            if is_apart { tr!("Species, each grown apart") } else { tr!("Species that live together") };
        let apart = ("apart", if is_apart { "1" } else { "" });
        let columns = self.stackable();
        if self.roles.species.is_some() || (columns.len() > 1 && !self.frame.is_stacked()) {
            Some(self.keeping(label, &[apart]))
        } else if self.frame.is_stacked() {
            Some(self.stacking(label, &[], None, &[apart]))
        } else {
            let roles = self.roles.with(self.series_names()?, Role::Species);
            let roles = roles.with(*self.roles.measures().first()?, Role::Abundance);
            Some(self.keeping(label, &[&roles.given(self.frame).keys()[..], &[apart]].concat()))
        }
    }

    /// A menu of what the table's series are: species together, species apart, or replicates of one.
    pub fn series(&self) -> Vec<Toggle> {
        let is_one = self.roles.species.is_none() && self.roles.measures().len() == 1;
        let options = [
            (self.as_species(false), !is_one && !self.options.apart),
            (self.as_species(true), !is_one && self.options.apart),
            (self.as_replicates(), is_one),
        ];
        options.into_iter().filter_map(|(choice, is_on)| Some((choice?, is_on))).collect()
    }

    /// Stacks the columns of abundances, so that each row of their headings can be given a role.
    pub fn stack(&self) -> Option<Toggle> {
        let (is_on, columns) = (self.frame.is_stacked(), self.stackable());
        let label = tr!("Give the headings a role");
        (!columns.is_empty())
            .then(|| (self.stacking(label, if is_on { &[] } else { &columns }, None, &[]), is_on))
    }

    /// Puts a column of the file, counted from 0, into the stack or takes it out.
    pub fn stack_column(&self, column: usize) -> Option<Toggle> {
        let mut columns = Some(self.stackable()).filter(|_| self.frame.is_stacked())?;
        let place = columns.binary_search(&column);
        match place {
            Ok(place) => drop(columns.remove(place)),
            Err(place) => columns.insert(place, column),
        }
        let label = self.frame.file_names().get(column)?.clone();
        let choice = self.stacking(
            label,
            &columns,
            self.frame.find(HEADING).and_then(|own| self.frame.cut_of(own)),
            &[],
        );
        Some((choice, place.is_ok()))
    }

    /// In a wide table, the choices that leave out every column of numbers before this one, and after it.
    pub fn ends_of_species(&self, column: usize) -> Vec<Choice> {
        let Abundance::Wide(species) = &self.roles.abundance else { return Vec::new() };
        let Ok(place) = species.binary_search(&column) else { return Vec::new() };
        let omitting = |label: String, run: &[usize]| {
            let [first, last] = [run.first()?, run.last()?].map(|&column| &self.frame.names[column]);
            (run.len() > 1).then(|| self.options.omitting(label, &[format!("{first}:{last}")]))
        };
        let ends = [
            omitting(tr!("The first species"), &species[..place]),
            omitting(tr!("The last species"), &species[place + 1..]),
        ];
        ends.into_iter().flatten().collect()
    }

    pub fn count_rows(&self) -> Option<Toggle> {
        let is_on = self.roles.abundance == Abundance::Rows || self.options.given.value == NONE;
        let choice =
            self.keeping(tr!("Count rows as individuals"), &[("value", if is_on { "" } else { NONE })]);
        self.frame.across.is_none().then_some((choice, is_on))
    }

    pub fn listed_order(&self) -> Option<Toggle> {
        let is_on = self.options.dates == TimeOrder::AsListed;
        let label = tr!("Take the times in the order they appear");
        self.roles.time.map(|_| (Choice::new(label, &[("dates", if is_on { "" } else { "listed" })]), is_on))
    }

    pub fn merge_spellings(&self) -> Toggle {
        let label = tr!("Merge names that differ only in case or punctuation");
        let is_on = !self.options.merge.is_empty();
        (Choice::new(label, &[("merge", if is_on { "" } else { ALL })]), is_on)
    }

    /// A tick for each value in a column, whose rows are used while it is on. Empty if there are too many.
    pub fn rows_with(&self, column: usize) -> Vec<(String, Toggle)> {
        let name = &self.frame.names[column];
        let value_of = |filter: &String| {
            filter_of(self.frame, filter).filter(|found| found.0 == column).map(|found| found.1.to_owned())
        };
        let mut values = Vec::from_iter(
            self.frame.levels(column).take(MOST_TICKS + 1).map(|level| (level.to_owned(), true)),
        );
        values.extend(self.options.except.iter().filter_map(value_of).map(|value| (value, false)));
        if values.len() > MOST_TICKS {
            return Vec::new();
        }
        // So that a value keeps its place when it is ticked off.
        values.sort_by(|a, b| crate::import::labels::natural_order(&a.0, &b.0));
        let tick = |(value, is_used): (String, bool)| {
            let others =
                self.options.except.iter().filter(|filter| value_of(filter).as_ref() != Some(&value));
            let list = Vec::from_iter(others.cloned().chain(is_used.then(|| format!("{name}:{value}"))));
            let label = if value.is_empty() { tr!("(empty)") } else { shortened(&value, 40) };
            (value, (self.keeping(label, &[("except", &join_list(&list))]), is_used))
        };
        values.into_iter().map(tick).collect()
    }

    /// The `only` and `except` keys without what they say of a column.
    fn filters_of_others(&self, column: usize) -> [Vec<String>; 2] {
        let is_other = |filter: &&String| filter_of(self.frame, filter).is_none_or(|found| found.0 != column);
        [&self.options.only, &self.options.except]
            .map(|filters| filters.iter().filter(is_other).cloned().collect())
    }

    /// The choice that takes back every choice of rows by a column, if there is one.
    pub fn all_rows(&self, column: usize) -> Option<Choice> {
        let [only, except] = self.filters_of_others(column);
        let keys = [("only", &*join_list(&only)), ("except", &*join_list(&except))];
        (only != self.options.only || except != self.options.except)
            .then(|| self.keeping(tr!("Use all"), &keys))
    }

    /// The choice that uses only the rows with this value in a column.
    pub fn only_rows_with(&self, column: usize, value: &str) -> Choice {
        let [mut only, except] = self.filters_of_others(column);
        only.push(format!("{}:{value}", self.frame.names[column]));
        let keys = [("only", &*join_list(&only)), ("except", &*join_list(&except))];
        self.keeping(tr!("Only {value}", value = crate::text::quoted(value)), &keys)
    }
}
