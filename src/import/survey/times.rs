//! Finds the columns of time that their names or their contents betray.

use super::{
    Role,
    guess::{Guess, MOST_TRIED},
};
use crate::{
    Choice, Doubt,
    import::dates::elapsed_hours,
    import::profile::{
        Kind, Source,
        words::{DAY, MONTH, WEEK, Words, YEAR, is_time_name},
    },
    text::quoted,
};

impl Guess<'_> {
    /// A column with one of `words` as its name, or just their initial if its numbers fit.
    fn calendar_part(&self, words: Words, initial: &str, most: f64) -> Option<usize> {
        let has_initials = ["y", "m"].iter().all(|letter| self.frame.find(letter).is_some());
        let lettered = self.free_where(|column, profile| {
            has_initials && self.name(column).eq_ignore_ascii_case(initial) && profile.is_within(1.0..=most)
        });
        self.called(words).into_iter().chain(lettered).next()
    }

    /// A column of dates or of years, or the headings of a table that runs across.
    fn unnamed_time(&self) -> Option<usize> {
        let is_elapsed =
            |column: usize| self.frame.levels(column).all(|label| elapsed_hours(label).is_some());
        let dates = self.free_where(|column, profile| {
            profile.kind == Kind::Dates
                || (profile.kind == Kind::Text && !profile.is_clock && is_elapsed(column))
        });
        let years = self.free_where(|column, profile| {
            let is_designed = || {
                profile.is_patterned()
                    || profile.rises()
                    || profile.is_evenly_spaced()
                    || self.frame.groups(column).size_range()[0] > 1
            };
            profile.looks_like_years() && self.frame.sources[column] != Source::Crossing && is_designed()
        });
        self.finest(&dates)
            .filter(|&column| self.levels(column) > 1 || self.clock().is_none())
            .or(years.first().copied())
    }

    fn clock(&self) -> Option<usize> {
        self.finest(&self.free_where(|_, profile| profile.is_clock))
    }

    /// Joins a time of day to the date where cultures were counted several times a day.
    pub fn join_clock(&mut self, separators: &mut Vec<usize>) {
        let is_open = self.roles.time.is_some()
            && self.options.given.time.is_empty()
            && self.options.given.clock.is_empty();
        let Some(clock) = self.clock().filter(|_| is_open) else { return };
        let repeats = |guess: &Self, more: &[usize]| {
            guess.frame.groups_of(&[&guess.roles.key(), more].concat()).repeats()
        };
        let before = repeats(self, &[]);
        if 4 * before < self.frame.rows() || !(separators.is_empty() || separators.contains(&clock)) {
            return;
        }
        self.roles.clock = Some(clock);
        let others = self.separators();
        if repeats(self, &others) <= before / 50 {
            *separators = others;
        } else {
            self.roles.clock = None;
        }
    }

    /// The readings in which another column of times tells every record apart, where a date was mistyped.
    pub fn other_times(&self) -> Vec<Choice> {
        let rest = self.roles.series();
        let named =
            self.free_where(|column, profile| is_time_name(self.name(column)) && profile.has_numbers());
        let repeats = self.frame.groups_of(&self.roles.key()).repeats();
        let is_better = |&column: &usize| {
            repeats > 0 && self.frame.groups_of(&[&rest[..], &[column]].concat()).repeats() < repeats
        };
        named.into_iter().take(MOST_TRIED).filter(is_better).map(|column| self.as_time(column)).collect()
    }

    /// Doubts a time that many rows lack. Empty cells alone may be merged ones, and get an error of their own.
    pub fn question_timeless_rows(&mut self) {
        let Some(time) = self.roles.time.filter(|_| self.options.given.time.is_empty()) else { return };
        let gaps = self.profiles[time].gaps;
        let whole = self.free_where(|column, profile| {
            is_time_name(self.name(column)) && profile.gaps < gaps / 2.0 && self.levels(column) > 2
        });
        if gaps > 0.05 && (!whole.is_empty() || self.frame.levels(time).all(|label| !label.is_empty())) {
            let message =
                tr!("Many rows have no {name}, and so no place in time.", name = quoted(self.name(time)));
            let choices = whole.into_iter().take(3).map(|column| self.as_time(column));
            self.doubts.push(Doubt::new("timeless", message).choices(Vec::from_iter(choices)));
        }
    }

    pub fn as_time(&self, column: usize) -> Choice {
        self.reassigning(tr!("Time is {name}", name = quoted(self.name(column))), column, Role::Time)
    }

    fn count(&self, columns: &[Option<usize>]) -> usize {
        self.frame.groups_of(&Vec::from_iter(columns.iter().copied().flatten())).count()
    }

    /// Sets the time, month and day. Every other column with a time's name is set aside.
    pub fn find_times(&mut self) {
        let [year, month, day] = [(YEAR, "y", 9999.0), (MONTH, "m", 12.0), (DAY, "d", 31.0)]
            .map(|(words, initial, most)| self.calendar_part(words, initial, most));
        let mut named = self.free_where(|column, _| {
            is_time_name(self.name(column)) || [year, month, day].contains(&Some(column))
        });
        named.truncate(MOST_TRIED);
        self.set_aside.extend(&named);
        if !self.options.given.time.is_empty() {
            return;
        }
        let has_timer = self.clock().is_some_and(|clock| self.profiles[clock].rises());
        // A time of day, or the length of a visit, is no census.
        named.retain(|&column| {
            let is_clock = self.profiles[column].is_clock;
            let is_duration = year.is_some_and(|year| {
                year != column
                    && !self.profiles[column].is_whole()
                    && self.profiles[column].kind == Kind::Numbers
                    && !self.frame.groups(column).fixes(|row| self.frame.text(row, year))
            });
            // Beside a plate reader's timer, T is the temperature.
            let is_reading = has_timer
                && self.profiles[column].kind == Kind::Numbers
                && !self.profiles[column].is_whole()
                && !self.profiles[column].rises();
            !is_clock && !is_duration && !is_reading
        });
        let finest = self.finest(&named);
        let others = Vec::from_iter(named.iter().copied().filter(|&column| Some(column) != year));
        let is_period = |&column: &usize| self.profiles[column].kind != Kind::Dates;
        let [period, day] =
            if month.is_some() { [month, day] } else { [self.finest(&others).filter(is_period), None] };
        // Year and month, or year and week, unless one column alone tells the censuses apart.
        let is_calendar = year.is_some()
            && period.is_some()
            && self.count(&[year, period, day]) + usize::from(month.is_some()) > self.count(&[finest]);
        let given = &self.options.given;
        if !is_calendar {
            let varying = finest.filter(|&column| self.levels(column) > 1);
            self.roles.time = varying.or_else(|| self.unnamed_time()).or_else(|| self.clock()).or(finest);
        } else if given.month.is_empty() && period.is_some_and(|column| self.is_counted_period(column)) {
            (self.roles.time, self.roles.season) = (year, self.roles.season.or(period));
        } else {
            self.roles.time = year;
            if given.month.is_empty() {
                self.roles.month = period;
                self.roles.day = self.roles.day.or(day.filter(|_| given.day.is_empty()));
            }
        }
    }

    /// Whether a part of the year is neither months, weeks nor days, and so only has an order.
    fn is_counted_period(&self, column: usize) -> bool {
        let is_calendar = [MONTH, WEEK, DAY].iter().any(|words| words.mentioned_in(self.name(column)));
        let (profile, levels) = (&self.profiles[column], self.levels(column) as f64);
        let counts_from_one = levels < 12.0 && profile.is_within(1.0..=levels);
        !is_calendar && (counts_from_one || !profile.is_within(1.0..=12.0))
    }
}
