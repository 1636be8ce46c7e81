//! A survey's times, as people write them.

use crate::{
    Error,
    import::{
        dates::{self, DAYS_A_YEAR, DateOrder, calendar_date},
        survey::{Survey, TimeScale},
    },
    numeric::statistics::sort_pairs,
    report::Axis,
    text::{exact, parse_number, quoted, shortened, significant},
};

/// Brings a date to the last moment of its day.
const REST_OF_DAY: f64 = 0.99999;

pub struct Timeline<'a> {
    survey: &'a Survey,
    /// Every time at which some plot was counted, ascending.
    pub times: Vec<f64>,
    /// Whether they are days. Dates that were grouped by year are whole numbers.
    has_days: bool,
}

fn days_since_1970(time: f64) -> f64 {
    (time - 1970.0) * DAYS_A_YEAR + 1e-6
}

fn date(time: f64) -> String {
    let [year, month, day] = calendar_date(days_since_1970(time).floor() as i64);
    format!("{year}-{month:02}-{day:02}")
}

impl<'a> Timeline<'a> {
    pub fn new(survey: &'a Survey) -> Self {
        let mut times =
            Vec::from_iter(survey.plots.iter().flat_map(|plot| &plot.times).map(|&time| (time, 0)));
        sort_pairs(&mut times);
        times.dedup();
        let times = Vec::from_iter(times.into_iter().map(|(time, _)| time));
        let has_days = survey.time_scale == TimeScale::Dates && times.iter().any(|time| time.fract() != 0.0);
        Self { survey, times, has_days }
    }

    pub fn in_words(&self, time: f64) -> String {
        match self.survey.time_labels.iter().find(|(own, _)| *own == time) {
            Some((_, label)) => shortened(label, 24),
            None if self.has_days => date(time),
            None if self.survey.time_scale == TimeScale::Hours => tr!("{hours} h", hours = time),
            None => significant(time, 6),
        }
    }

    /// What a rate is counted for.
    pub fn unit(&self) -> String {
        match self.survey.time_scale {
            TimeScale::Dates => tr!("year"),
            TimeScale::Hours => tr!("hour"),
            TimeScale::AsGiven => tr!("unit of time"),
        }
    }

    pub fn axis(&self) -> Axis {
        Axis::new(match self.survey.time_scale {
            TimeScale::Dates => tr!("Time (years)"),
            TimeScale::Hours => tr!("Time (hours)"),
            TimeScale::AsGiven => tr!("Time"),
        })
    }

    /// The text that [`Self::read`] takes for this very time.
    pub fn spelled(&self, time: f64) -> String {
        if self.has_days && days_since_1970(time).rem_euclid(1.0) < 1e-4 { date(time) } else { exact(time) }
    }

    /// The time that `key` gives. At an end, a bare year, month or day of a dated survey takes in all of it.
    pub fn read(&self, key: &str, text: &str, is_end: bool) -> Result<f64, Error> {
        let refuse = |problem: String| Error::at(key, problem).choice(tr!("Clear it"), &[(key, "")]);
        let (text, given) = (text.trim(), &quoted(text));
        let day = |order: DateOrder| match text.parse::<i64>().ok().filter(|_| text.len() <= 4) {
            Some(year) if is_end => dates::day_of(year, 12, 31),
            Some(year) => dates::day_of(year, 1, 1),
            None if is_end => dates::last_day(text, order),
            None => dates::parse(text, order),
        };
        let is_date =
            self.has_days || (self.survey.time_scale == TimeScale::Dates && parse_number(text).is_none());
        let time =
            match [DateOrder::DayFirst, DateOrder::MonthFirst].map(|order| day(order).filter(|_| is_date)) {
                [Some(first), Some(second)] if first != second => {
                    return Err(refuse(tr!(
                        "{given} could be day first or month first. Write it as 2008-06-30.",
                        given
                    )));
                }
                [Some(day), _] | [_, Some(day)] => {
                    let day = if is_end && day.fract() == 0.0 { day + REST_OF_DAY } else { day };
                    let time = 1970.0 + day / DAYS_A_YEAR;
                    Some(if self.has_days { time } else { time.floor() })
                }
                _ => parse_number(text).or_else(|| {
                    self.survey.time_labels.iter().find(|(_, label)| label == text).map(|(time, _)| *time)
                }),
            };
        let time = time.ok_or_else(|| refuse(tr!("{given} is not a time like the table's.", given)))?;
        // Rounding must not put a census on the wrong side.
        Ok(self.times.iter().copied().find(|own| (own - time).abs() <= 1e-13 * time.abs()).unwrap_or(time))
    }
}
