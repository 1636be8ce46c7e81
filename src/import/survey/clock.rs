//! The time of each record: a number, a date, a year with its month or season, or a label.

use super::{Options, Period, Roles, TimeOrder, TimeScale, listed, wrap::Wrap};
use crate::{
    Error,
    import::{
        DateOrder, Value,
        dates::{self, DAYS_A_YEAR},
        labels::{number_in, numbered},
        profile::{
            Frame,
            words::{DAY, MONTH, WEEK, YEAR, season_rank},
        },
    },
    numeric::statistics::sort_by_rank,
    text::{parse_number, quoted},
};

/// In days, from a year in the 1900s.
const A_CENTURY: f64 = 36_525.0;

fn in_years(days: f64) -> f64 {
    1970.0 + days / DAYS_A_YEAR
}

/// How the column of times is spelt.
#[derive(Clone, Copy, PartialEq)]
enum Spelling {
    Numbers,
    Dates(DateOrder),
    /// A year, with the month, week or day in other columns.
    Calendar,
    /// 2012-13.
    TwoYears,
    /// Week 3, D29AM or 48h.
    Numbered,
    /// 1:30, or 1 h 30 min.
    Elapsed,
    /// Spring 2012.
    SeasonAndYear,
    AsListed,
}

pub struct Clock<'a> {
    frame: &'a Frame,
    roles: &'a Roles,
    column: usize,
    spelling: Spelling,
    per: Period,
    /// Of a date in `start` or `end`.
    order: DateOrder,
    /// How far through the year each level of the season's column is.
    seasons: Vec<f64>,
    /// What stands before and after the number in the first label.
    template: Option<[&'a str; 2]>,
    wrap: Option<Wrap>,
    /// For times as listed, the place of each level.
    places: Vec<usize>,
}

fn without_r_prefix(text: &str) -> &str {
    text.strip_prefix('X').unwrap_or(text)
}

fn season_and_year(label: &str) -> Option<f64> {
    let words = Vec::from_iter(label.split([' ', '_', '-', '.']).filter(|word| !word.is_empty()));
    let &[first, second] = words.as_slice() else { return None };
    let read = |year: &str, season: &str| {
        Some(f64::from(year.parse::<u16>().ok()?) + season_rank(season)? as f64 / 4.0)
    };
    read(first, second).or_else(|| read(second, first))
}

/// The words around the number in a label, and the number. An afternoon adds half a day.
fn counted_label(label: &str) -> Option<([&str; 2], f64)> {
    let Some((before, number, after)) = number_in(label) else {
        return numbered(label).map(|(stem, number)| ([stem, ""], number));
    };
    match half_day(after).filter(|_| !before.is_empty()) {
        Some(share) => Some(([before, ""], number + share)),
        None => Some(([before, after], number)),
    }
}

fn half_day(word: &str) -> Option<f64> {
    let word = word.trim_start_matches([' ', '_', '-', '.']);
    ["am", "pm"].iter().position(|half| half.eq_ignore_ascii_case(word)).map(|half| half as f64 / 2.0)
}

/// The first date that only one order can read settles it.
fn date_order<'a>(labels: impl Iterator<Item = &'a str>) -> Result<DateOrder, Error> {
    let mut unclear = None;
    for label in labels {
        match [DateOrder::DayFirst, DateOrder::MonthFirst].map(|order| dates::parse(label, order)) {
            [Some(_), None] => return Ok(DateOrder::DayFirst),
            [None, Some(_)] => return Ok(DateOrder::MonthFirst),
            [a, b] => unclear = unclear.or((a != b).then_some(label)),
        }
    }
    unclear.map_or(Ok(DateOrder::DayFirst), |date| {
        let problem = tr!(
            "in {date}, day and month cannot be told apart. Choose which comes first.",
            date = quoted(date)
        );
        Err(Error::at("dates", problem)
            .choice(tr!("Day first"), &[("dates", "dmy")])
            .choice(tr!("Month first"), &[("dates", "mdy")]))
    })
}

/// Evenly spaced through the year: in the order of their numbers, months or seasons, or else as they come.
fn season_shares(frame: &Frame, column: usize) -> Vec<f64> {
    let rank = |label: &str| {
        let named = season_rank(label)
            .map(|rank| rank as f64)
            .or(dates::month_named(label).map(|month| month as f64));
        frame.cells.parse(label).number().or(named).or(numbered(label).map(|(_, number)| number))
    };
    let ranks: Option<Vec<f64>> = frame.levels(column).map(rank).collect();
    let count = frame.levels(column).len();
    let mut order = Vec::from_iter(0..count);
    if let Some(ranks) = ranks {
        sort_by_rank(&mut order, &|index| ranks[index]);
    }
    let mut shares = vec![0.0; count];
    order.into_iter().enumerate().for_each(|(place, level)| shares[level] = place as f64 / count as f64);
    shares
}

impl<'a> Clock<'a> {
    pub fn new(frame: &'a Frame, roles: &'a Roles, column: usize, options: &Options) -> Result<Self, Error> {
        let labels = || {
            frame
                .levels(column)
                .filter(|label| frame.cells.parse(label) != Value::Missing)
                .map(without_r_prefix)
        };
        let first = labels().next().unwrap_or("");
        let template = counted_label(first).map(|(template, _)| template).filter(|[before, _]| {
            frame.cells.parse(first) == Value::Text
                && dates::month_named(before.trim_end_matches([' ', '-'])).is_none()
        });
        let fitting = labels()
            .filter(|label| counted_label(label).is_some_and(|found| Some(found.0) == template))
            .count();
        let spelling = if options.dates == TimeOrder::AsListed {
            Spelling::AsListed
        } else if roles.month.is_some() {
            Spelling::Calendar
        } else if labels().all(|label| dates::first_of_two_years(label).is_some()) {
            Spelling::TwoYears
        } else if dates::is_date(first) {
            Spelling::Dates(match options.dates {
                TimeOrder::DayFirst => DateOrder::DayFirst,
                TimeOrder::MonthFirst => DateOrder::MonthFirst,
                TimeOrder::Auto | TimeOrder::AsListed | TimeOrder::AsWritten => date_order(labels())?,
            })
        } else if season_and_year(first).is_some() {
            Spelling::SeasonAndYear
        } else if (fitting < labels().count() || first.contains(':'))
            && labels().take(2).any(|label| dates::elapsed_hours(label).is_some())
        {
            Spelling::Elapsed
        } else if 2 * fitting > labels().count() {
            Spelling::Numbered
        } else {
            Spelling::Numbers
        };
        let seasons = roles.season.map_or(Vec::new(), |season| season_shares(frame, season));
        let order = match (spelling, options.dates) {
            (Spelling::Dates(order), _) => order,
            (_, TimeOrder::MonthFirst) => DateOrder::MonthFirst,
            _ => DateOrder::DayFirst,
        };
        let places =
            if spelling == Spelling::AsListed { listed::places(frame, roles, column) } else { Vec::new() };
        let clock = Self {
            frame,
            roles,
            column,
            spelling,
            per: options.per,
            order,
            seasons,
            template,
            wrap: None,
            places,
        };
        Ok(Self { wrap: clock.find_wrap().filter(|_| options.dates != TimeOrder::AsWritten), ..clock })
    }

    fn number(&self, text: &str) -> Option<f64> {
        let number = self.frame.cells.parse(text).number().filter(|time| time.abs() <= 1e50);
        number.or_else(|| Some(dates::month_named(text)? as f64))
    }

    fn find_wrap(&self) -> Option<Wrap> {
        let (name, labels) = (&self.frame.names[self.column], || self.frame.levels(self.column));
        if let Spelling::Dates(order) = self.spelling {
            let has_century =
                |label: &str| label.split(|letter: char| !letter.is_ascii_digit()).any(|run| run.len() > 3);
            let days = labels()
                .take_while(|label| !has_century(label))
                .filter_map(|label| dates::parse(label, order));
            return Wrap::at_gap(&Vec::from_iter(days), A_CENTURY);
        }
        if self.spelling == Spelling::Elapsed {
            let hours: Vec<f64> = labels().take(400).map(dates::clock_hours).collect::<Option<_>>()?;
            let period = [13.0, 24.0].into_iter().position(|most| hours.iter().all(|&hour| hour < most))?;
            return Wrap::as_listed(self.frame, self.roles, self.column, &hours, [12.0, 24.0][period])
                .filter(|_| hours.len() == labels().len());
        }
        let numbers = Vec::from_iter(labels().take(400).filter_map(|label| self.number(label)));
        let are_up_to =
            |most: f64| numbers.iter().all(|number| (0.0..=most).contains(number) && number.fract() == 0.0);
        let are_months = MONTH.name(name) || labels().all(|label| dates::month_named(label).is_some());
        if self.spelling != Spelling::Numbers {
            None
        } else if YEAR.name(name) && are_up_to(99.0) {
            Wrap::at_gap(&numbers, 100.0)
        } else if numbers.len() < labels().len() {
            None
        } else {
            let periods =
                [(are_months, 12.0, 12.0), (WEEK.name(name), 53.0, 52.0), (DAY.name(name), 366.0, 365.0)];
            let (_, _, period) =
                periods.into_iter().find(|&(is_named, most, _)| is_named && are_up_to(most))?;
            // Days 10, 20, 1 and 2 are not the turn of a year.
            let is_turn = are_months || !are_up_to(0.9 * period);
            Wrap::as_listed(self.frame, self.roles, self.column, &numbers, period).filter(|_| is_turn)
        }
    }

    /// 1949 is first read as 2049. So it is the dates after the gap that move, by a century back.
    fn date(&self, text: &str, order: DateOrder) -> Option<f64> {
        let day = dates::parse(text, order)?;
        Some(self.wrap.map_or(day, |wrap| wrap.unwound(day) - A_CENTURY))
    }

    /// Whether numbers were taken to start again, where they could as well be out of order.
    pub fn is_wrap_a_guess(&self) -> bool {
        let first = self.frame.text(0, self.column);
        self.wrap.is_some_and(|wrap| wrap.period <= 365.0 && wrap.period != 100.0)
            && dates::month_named(first).is_none()
    }

    fn unwound(&self, time: f64) -> f64 {
        self.wrap.map_or(time, |wrap| wrap.unwound(time))
    }

    fn is_dated(&self) -> bool {
        matches!(self.spelling, Spelling::Dates(_) | Spelling::Calendar)
    }

    pub fn scale(&self) -> TimeScale {
        match self.spelling {
            Spelling::Dates(_) | Spelling::Calendar => TimeScale::Dates,
            Spelling::Elapsed => TimeScale::Hours,
            _ => TimeScale::AsGiven,
        }
    }

    /// How far through its day a record is, by the column for the time of day.
    fn share_of_day(&self, row: usize) -> Option<f64> {
        let Some(column) = self.roles.clock else { return Some(0.0) };
        let text = self.frame.text(row, column);
        // A spreadsheet gives a time of day the date on which its calendar starts.
        let stamped =
            || dates::parse(text, self.order).filter(|_| text.contains(':')).map(|days| days.rem_euclid(1.0));
        let hours = dates::clock_hours(text).or_else(|| dates::loose_hours(text));
        hours
            .map(|hours| hours / 24.0)
            .or_else(|| half_day(text))
            .or_else(stamped)
            .or(text.is_empty().then_some(0.0))
    }

    /// Whether it is the time of day that cannot be read.
    pub fn lacks_hour(&self, row: usize) -> bool {
        self.share_of_day(row).is_none()
    }

    fn whole(&self, row: usize, column: usize) -> Option<i64> {
        self.frame
            .value(row, column)
            .number()
            .filter(|number| number.fract() == 0.0)
            .map(|number| number as i64)
    }

    fn calendar_day(&self, row: usize, period: usize) -> Option<f64> {
        let year = self.whole(row, self.column)?;
        let name = &self.frame.names[period];
        let length = [(WEEK, 7.0), (DAY, 1.0)].into_iter().find(|(words, _)| words.mentioned_in(name));
        if self.per == Period::Year {
            dates::day_of(year, 1, 1)
        } else if let Some((_, days)) = length {
            let offset = (self.whole(row, period)? as f64 - 1.0) * days;
            Some(dates::day_of(year, 1, 1)? + offset).filter(|_| (-7.0..=366.0).contains(&offset))
        } else {
            let month =
                self.whole(row, period).or_else(|| dates::month_named(self.frame.text(row, period)))?;
            let day = self.roles.day.filter(|_| self.per != Period::Month);
            dates::day_of(year, month, day.map_or(Some(1), |day| self.whole(row, day))?)
        }
    }

    /// A day as the census that it belongs to.
    fn census_of(&self, days: f64) -> Option<f64> {
        let [year, month, _] = dates::calendar_date(days.floor() as i64);
        match self.per {
            Period::Auto | Period::Date => Some(in_years(days)),
            Period::Month => dates::day_of(year, month, 1).map(in_years),
            Period::Year => Some(year as f64),
        }
    }

    pub fn time(&self, row: usize) -> Option<f64> {
        let text = without_r_prefix(self.frame.text(row, self.column));
        let share = self.share_of_day(row)?;
        let on_day =
            |day: f64| self.census_of(if self.roles.clock.is_some() { day.floor() + share } else { day });
        let time = match self.spelling {
            Spelling::Dates(order) => on_day(self.date(text, order)?)?,
            Spelling::Calendar => on_day(self.calendar_day(row, self.roles.month?)?)?,
            Spelling::Elapsed => {
                self.unwound(dates::elapsed_hours(text).or((text == "0").then_some(0.0))?) + 24.0 * share
            }
            Spelling::TwoYears => dates::first_of_two_years(text)?,
            Spelling::Numbered => {
                counted_label(text).filter(|found| Some(found.0) == self.template)?.1 + share
            }
            Spelling::SeasonAndYear => season_and_year(text)?,
            Spelling::AsListed => {
                self.places[self.frame.groups(self.column).of_row[row] as usize] as f64 + 1.0 + share
            }
            Spelling::Numbers => self.unwound(self.number(text)?) + share,
        };
        // A date already says how far through the year it is.
        let seasons = self.roles.season.filter(|_| !self.is_dated());
        let season =
            seasons.map_or(0.0, |column| self.seasons[self.frame.groups(column).of_row[row] as usize]);
        Some(if self.per == Period::Year { time.floor() } else { time + season })
    }

    /// One end of the period. A bare year or month at the end of a dated series takes in all of it.
    pub fn limit(&self, key: &str, text: &str) -> Result<Option<f64>, Error> {
        let is_end = key == "end";
        let day = match text.parse::<i64>().ok().filter(|_| text.len() <= 4) {
            Some(year) if is_end => dates::day_of(year, 12, 31),
            Some(year) => dates::day_of(year, 1, 1),
            None if is_end => dates::last_day(text, self.order),
            None => dates::parse(text, self.order),
        };
        let has_seasons = self.roles.season.is_some() || self.spelling == Spelling::SeasonAndYear;
        let time = match self.is_dated() {
            true if self.per == Period::Year => day.and_then(|day| self.census_of(day)),
            true => day.map(|day| in_years(day + if is_end { 0.99999 } else { 0.0 })),
            false => parse_number(text)
                .map(|time| self.unwound(time))
                .or_else(|| dates::elapsed_hours(text).filter(|_| self.spelling == Spelling::Elapsed))
                .map(|time| if is_end && has_seasons && time.fract() == 0.0 { time + 0.99999 } else { time }),
        };
        checked_limit(key, text, time)
    }
}

/// `time`, unless it could not be read from a `text` that was given.
pub fn checked_limit(key: &str, text: &str, time: Option<f64>) -> Result<Option<f64>, Error> {
    if time.is_none() && !text.is_empty() {
        let problem = tr!("{given} is not a time like the table's.", given = quoted(text));
        return Err(Error::at(key, problem).choice(tr!("Set no limit"), &[(key, "")]));
    }
    Ok(time)
}
