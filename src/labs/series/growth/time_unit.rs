//! The unit of time that rates are given in.

use crate::{
    Choice, Doubt,
    import::{
        profile::words::{DAY, MONTH, WEEK, YEAR},
        survey::{Survey, TimeScale},
    },
    numeric::statistics::{extent, quantiles},
    scenario::Choose,
    text::{quoted, rounded},
};

choices! { TimeUnit {
    Auto = "auto" => "Work it out",
    Second = "second" => "Second",
    Minute = "minute" => "Minute",
    Hour = "hour" => "Hour",
    Day = "day" => "Day",
    Week = "week" => "Week",
    Month = "month" => "Month",
    Year = "year" => "Year",
} }

const HOUR: f64 = 3600.0;
const A_DAY: f64 = 24.0 * HOUR;
const A_YEAR: f64 = 365.2425 * A_DAY;

impl TimeUnit {
    /// Its length in seconds, a rate in it, and a number of it.
    fn facts(self) -> Option<(f64, String, String)> {
        Some(match self {
            Self::Auto => return None,
            Self::Second => (1.0, tr!("per second"), tr!("seconds")),
            Self::Minute => (60.0, tr!("per minute"), tr!("minutes")),
            Self::Hour => (HOUR, tr!("per hour"), tr!("hours")),
            Self::Day => (A_DAY, tr!("per day"), tr!("days")),
            Self::Week => (7.0 * A_DAY, tr!("per week"), tr!("weeks")),
            Self::Month => (A_YEAR / 12.0, tr!("per month"), tr!("months")),
            Self::Year => (A_YEAR, tr!("per year"), tr!("years")),
        })
    }

    fn seconds(self) -> Option<f64> {
        self.facts().map(|facts| facts.0)
    }

    /// The one unit that a heading names, as "Time (h)" does.
    fn in_heading(heading: &str) -> Self {
        let lower = heading.to_lowercase();
        let words = Vec::from_iter(lower.split(|letter: char| !letter.is_alphabetic()));
        let has = |names: &str| names.split(' ').any(|name| words.contains(&name));
        let named = [
            (Self::Second, has("sec secs second seconds") || (has("s") && has("time t"))),
            (Self::Minute, has("min mins minute minutes minuten minutos")),
            (Self::Hour, has("h hr hrs hour hours hpi stunde stunden heure heures hora horas")),
            (Self::Day, DAY.hinted_in(heading) || has("d dai dpi tage")),
            (Self::Week, WEEK.hinted_in(heading)),
            (Self::Month, MONTH.hinted_in(heading)),
            (Self::Year, YEAR.hinted_in(heading)),
        ];
        match Vec::from_iter(named.iter().filter(|(_, is_named)| *is_named))[..] {
            [&(only, _)] => only,
            _ => Self::Auto,
        }
    }

    /// What a person would count these censuses in, whose times are in units of `seconds`.
    fn suiting(survey: &Survey, seconds: f64) -> Self {
        let gaps = survey.plots.iter().flat_map(|plot| plot.times.windows(2).map(|pair| pair[1] - pair[0]));
        let gap = seconds * quantiles(&Vec::from_iter(gaps), [0.5])[0];
        let spans = survey.plots.iter().filter_map(|plot| Some(plot.times.last()? - plot.times.first()?));
        let span = seconds * extent(spans).map_or(0.0, |[_, longest]| longest);
        if span >= 2.0 * A_YEAR || gap >= 0.8 * A_YEAR {
            Self::Year
        } else if span >= 10.0 * A_DAY || gap >= 0.75 * A_DAY {
            Self::Day
        } else if span >= 2.0 * HOUR {
            Self::Hour
        } else {
            Self::Minute
        }
    }
}

/// Turns a survey's times into those that are fitted, and names their unit.
pub struct Timing {
    origin: f64,
    factor: f64,
    /// The unit that was chosen for dates less than years apart.
    guessed: Option<TimeUnit>,
    /// Such as "per day".
    pub per: String,
    /// Such as "days".
    pub units: String,
    /// Whether the unit is not simply that of the table's own numbers.
    pub is_worked_out: bool,
}

impl Timing {
    /// `heading` is that of the column of times; `None` if they only have an order.
    pub fn new(survey: &Survey, heading: Option<&str>, wanted: TimeUnit) -> Self {
        let own = match survey.time_scale {
            TimeScale::Dates => TimeUnit::Year,
            TimeScale::Hours => TimeUnit::Hour,
            TimeScale::AsGiven => heading.map_or(TimeUnit::Auto, TimeUnit::in_heading),
        };
        let is_clocked = survey.time_scale != TimeScale::AsGiven;
        let unit = match (wanted, own.seconds()) {
            (TimeUnit::Auto, Some(seconds)) if is_clocked => TimeUnit::suiting(survey, seconds),
            (TimeUnit::Auto, _) => own,
            _ => wanted,
        };
        let factor = own.seconds().zip(unit.seconds()).map_or(1.0, |(from, to)| from / to);
        let firsts = survey.plots.iter().filter_map(|plot| plot.times.first().copied());
        let is_recounted = survey.time_scale == TimeScale::Dates && unit != TimeUnit::Year;
        let origin = extent(firsts).filter(|_| is_recounted).map_or(0.0, |[first, _]| first);
        let (per, units) = match (unit.facts(), heading.map(quoted)) {
            (Some((_, per, units)), _) => (per, units),
            (None, Some(name)) => (tr!("per unit of {name}", name), tr!("units of {name}", name)),
            (None, None) => (tr!("per census"), tr!("censuses")),
        };
        let guessed = (is_recounted && wanted == TimeUnit::Auto).then_some(unit);
        Self { origin, factor, guessed, per, units, is_worked_out: is_clocked || factor != 1.0 }
    }

    /// Dates carry no unit, so the one that was worked out is put to the user.
    pub fn doubt(&self) -> Option<Doubt> {
        let chosen = self.guessed?;
        let others =
            [TimeUnit::Hour, TimeUnit::Day, TimeUnit::Year].into_iter().filter(|&unit| unit != chosen);
        let choice = |unit: TimeUnit| {
            Some(Choice::new(tr!("Give them {per}", per = unit.facts()?.1), &[("time_unit", unit.value())]))
        };
        let message = tr!("The counts are dated, and rates are given {per}.", per = self.per);
        Some(Doubt::new("time-unit", message).choices(others.filter_map(choice)))
    }

    pub fn convert(&self, time: f64) -> f64 {
        // A date in years is exact to some microseconds only.
        if self.factor == 1.0 { time } else { rounded((time - self.origin) * self.factor, 8) }
    }
}
