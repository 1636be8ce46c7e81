//! The time of each row of a survey: a number, a date, or a year and month.

use super::{
    Cells, DateOrder, Value,
    dates::{self, DAYS_A_YEAR},
    roles::Roles,
};
use crate::{
    Error,
    text::{parse_number, quoted},
};

fn in_years(days: f64) -> f64 {
    1970.0 + days / DAYS_A_YEAR
}

/// Reads the time of each row.
pub struct Clock<'a> {
    cells: &'a Cells,
    roles: &'a Roles,
    /// `None` if times are plain numbers.
    order: Option<DateOrder>,
}

impl<'a> Clock<'a> {
    pub fn new(
        cells: &'a Cells,
        roles: &'a Roles,
        rows: &[usize],
        given: Option<DateOrder>,
    ) -> Result<Self, Error> {
        let plain = Self { cells, roles, order: None };
        let Some(column) = roles.time.filter(|_| roles.month.is_none()) else { return Ok(plain) };
        let reads = |row: usize, order: DateOrder| dates::parse(cells.get(row, column), order);
        let orders = [DateOrder::DayFirst, DateOrder::MonthFirst];
        if rows.first().is_none_or(|&row| !dates::is_date(cells.get(row, column))) {
            return Ok(plain);
        }
        // The first date that only one order can read settles it.
        let mut doubt = None;
        let settled = given.or_else(|| {
            rows.iter().find_map(|&row| match orders.map(|order| reads(row, order)) {
                [Some(_), None] => Some(orders[0]),
                [None, Some(_)] => Some(orders[1]),
                [a, b] => {
                    doubt = doubt.or((a != b).then_some(row));
                    None
                }
            })
        });
        match (settled, doubt) {
            (None, Some(row)) => Err(Error::at(
                "dates",
                tr!(
                    "in {date}, day and month cannot be told apart. Choose which comes first.",
                    date = quoted(cells.get(row, column))
                ),
            )),
            _ => Ok(Self { order: settled.or(Some(orders[0])), ..plain }),
        }
    }

    pub fn time(&self, row: usize, column: usize) -> Option<f64> {
        let number = |column: usize| {
            if let Value::Number(number) = self.cells.value(row, column) { Some(number) } else { None }
        };
        let whole =
            |column: usize| number(column).filter(|number| number.fract() == 0.0).map(|number| number as i64);
        match (self.order, self.roles.month) {
            (Some(order), _) => dates::parse(self.cells.get(row, column), order).map(in_years),
            (None, None) => number(column)
                .filter(|time| time.abs() <= 1e50)
                .or_else(|| Some(dates::month_named(self.cells.get(row, column))? as f64)),
            (None, Some(period)) if self.roles.days_in_a_period.is_some() => {
                let days = Some((whole(period)? as f64 - 1.0) * self.roles.days_in_a_period?)
                    .filter(|days| (-7.0..=366.0).contains(days))?;
                Some(in_years(dates::day_of(whole(column)?, 1, 1)? + days))
            }
            (None, Some(month)) => {
                let month = whole(month).or_else(|| dates::month_named(self.cells.get(row, month)))?;
                dates::day_of(whole(column)?, month, self.roles.day.map_or(Some(1), whole)?).map(in_years)
            }
        }
    }

    /// One end of the period. A bare year at the end of a dated series takes in all of that year.
    pub fn limit(&self, key: &str, text: &str) -> Result<Option<f64>, Error> {
        let is_dated = self.order.is_some() || self.roles.month.is_some();
        let year = text.parse::<i64>().ok().filter(|_| is_dated);
        let day = match year.filter(|_| text.len() <= 4) {
            Some(year) if key == "end" => dates::day_of(year, 12, 31),
            Some(year) => dates::day_of(year, 1, 1),
            None => dates::parse(text, self.order.unwrap_or(DateOrder::DayFirst)),
        };
        let time = if is_dated {
            day.map(|day| in_years(day + if key == "end" { 0.99999 } else { 0.0 }))
        } else {
            parse_number(text)
        };
        if time.is_none() && !text.is_empty() {
            Err(Error::at(key, tr!("{given} is not a time like the table's.", given = quoted(text))))
        } else {
            Ok(time)
        }
    }
}
