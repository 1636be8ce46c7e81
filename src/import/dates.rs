//! Dates in their common spellings, as days since 1970.

const MONTHS: [&str; 12] = [
    "january",
    "february",
    "march",
    "april",
    "may",
    "june",
    "july",
    "august",
    "september",
    "october",
    "november",
    "december",
];
pub const DAYS_A_YEAR: f64 = 365.2425;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DateOrder {
    DayFirst,
    MonthFirst,
}

fn days_before_year(year: i64) -> i64 {
    let past = year - 1;
    365 * past + past / 4 - past / 100 + past / 400 - 719_162
}

fn days_in_month(year: i64, month: i64) -> i64 {
    match month {
        2 => 28 + days_before_year(year + 1) - days_before_year(year) - 365,
        4 | 6 | 9 | 11 => 30,
        _ => 31,
    }
}

/// The day of a Gregorian date, if there is such a date.
pub fn day_of(year: i64, month: i64, day: i64) -> Option<f64> {
    let exists = (1..=9999).contains(&year)
        && (1..=12).contains(&month)
        && (1..=days_in_month(year, month)).contains(&day);
    exists.then(|| {
        (days_before_year(year) + (1..month).map(|earlier| days_in_month(year, earlier)).sum::<i64>() + day
            - 1) as f64
    })
}

/// The year, month and day of the month.
pub fn calendar_date(days: i64) -> [i64; 3] {
    let years = 1968 + (days as f64 / DAYS_A_YEAR) as i64..;
    let year = years.take(5).find(|&year| days_before_year(year + 1) > days).unwrap_or(1970);
    let (mut month, mut day) = (1, days - days_before_year(year) + 1);
    while month < 12 && day > days_in_month(year, month) {
        (month, day) = (month + 1, day - days_in_month(year, month));
    }
    [year, month, day]
}

/// As ISO 8601 spells it, if it lies in the years 1 to 9999.
#[cfg(feature = "formats")]
pub fn written(days: f64) -> Option<String> {
    let seconds = Some(days).filter(|days| (-719_162.0..2_932_896.0).contains(days))? * 86_400.0;
    let (days, time) =
        ((seconds.round() as i64).div_euclid(86_400), (seconds.round() as i64).rem_euclid(86_400));
    let [year, month, day] = calendar_date(days);
    let date = format!("{year:04}-{month:02}-{day:02}");
    Some(if time == 0 {
        date
    } else {
        format!("{date} {:02}:{:02}:{:02}", time / 3600, time / 60 % 60, time % 60)
    })
}

/// The first year of a winter or a breeding season, such as 2012-13 or 2012/2013.
pub fn first_of_two_years(text: &str) -> Option<f64> {
    let (first, second) = text.split_once(['-', '/', '–', '_'])?;
    let (year, next) =
        (first.trim().parse::<u16>().ok().filter(|year| (1000..3000).contains(year))?, second.trim());
    let following = (year + 1).to_string();
    (!next.is_empty() && following.ends_with(next)).then_some(year.into())
}

/// The month that an English name or its start stands for.
pub fn month_named(word: &str) -> Option<i64> {
    let is_start = |name: &&str| {
        word.len() >= 3 && name.get(..word.len()).is_some_and(|start| start.eq_ignore_ascii_case(word))
    };
    MONTHS.iter().position(is_start).map(|index| index as i64 + 1)
}

/// The hours that a clock or a timer shows: `8:30`, `2:15 PM`, `36:00:00`, or with days, `1.12:00:00`.
pub fn clock_hours(text: &str) -> Option<f64> {
    let (first, rest) = text.split_once(':')?;
    let digits = rest.trim_end_matches(|letter: char| letter.is_ascii_alphabetic() || letter == ' ');
    let (minutes, seconds) = digits.split_once(':').unwrap_or((digits, "00"));
    let (days, hours) = first.split_once('.').unwrap_or(("0", first));
    let sixtieths =
        |field: &str| field.parse::<f64>().ok().filter(|part| field.len() > 1 && (0.0..60.0).contains(part));
    let hours = f64::from(hours.parse::<u16>().ok()?);
    let hours = match rest[digits.len()..].trim().to_lowercase().as_str() {
        "am" => hours % 12.0,
        "pm" => hours % 12.0 + 12.0,
        "" | "h" => hours,
        _ => return None,
    };
    let days = f64::from(days.parse::<u8>().ok()?);
    Some(24.0 * days + hours + sixtieths(minutes)? / 60.0 + sixtieths(seconds)? / 3600.0)
}

/// The hours of a time of day that is written without a colon: `8`, `0830`, `8 pm` or `evening`.
pub fn loose_hours(text: &str) -> Option<f64> {
    const PARTS: [(&str, f64); 8] = [
        ("dawn", 6.0),
        ("morning", 9.0),
        ("day", 12.0),
        ("noon", 12.0),
        ("afternoon", 15.0),
        ("dusk", 18.0),
        ("evening", 19.0),
        ("night", 22.0),
    ];
    let digits = text.trim_end_matches(|letter: char| letter.is_ascii_alphabetic() || letter == ' ');
    match (digits.parse::<f64>(), &text[digits.len()..]) {
        (Ok(hour @ 0.0..=24.0), "") => Some(hour),
        (Ok(both @ 100.0..=2400.0), "") => {
            clock_hours(&format!("{}:{:02}", (both / 100.0).floor(), both % 100.0))
        }
        (Ok(_), half) if !half.is_empty() => clock_hours(&format!("{digits}:00{half}")),
        _ => PARTS.iter().find(|(word, _)| word.eq_ignore_ascii_case(text)).map(|part| part.1),
    }
}

/// As a timer shows it.
#[cfg(feature = "formats")]
pub fn written_span(seconds: f64) -> String {
    let (sign, whole) = (if seconds < 0.0 { "-" } else { "" }, seconds.abs().round() as u64);
    format!("{sign}{:02}:{:02}:{:02}", whole / 3600, whole / 60 % 60, whole % 60)
}

/// The hours in a clock's reading, or in a span with its units, such as `1 h 30 min` or `600s`.
pub fn elapsed_hours(text: &str) -> Option<f64> {
    if text.contains(':') || text.is_empty() {
        return clock_hours(text);
    }
    let (mut rest, mut hours) = (text, 0.0);
    while !rest.is_empty() {
        let (number, after) = rest.split_at(rest.find(char::is_alphabetic)?);
        let (unit, next) =
            after.split_at(after.find(|letter: char| !letter.is_alphabetic()).unwrap_or(after.len()));
        let length = match unit {
            "d" | "day" | "days" => 24.0,
            "h" | "hr" | "hrs" | "hour" | "hours" => 1.0,
            "min" | "mins" => 1.0 / 60.0,
            "s" | "sec" => 1.0 / 3600.0,
            _ => return None,
        };
        (rest, hours) = (next, hours + number.trim().parse::<f64>().ok()? * length);
    }
    Some(hours)
}

/// Splits off a time of day, as a share of the day. A time zone is ignored.
fn without_clock(text: &str) -> Option<(&str, f64)> {
    let Some(colon) = text.find(':') else { return Some((text, 0.0)) };
    let (date, clock) = text.split_at(text[..colon].rfind([' ', 'T'])?);
    let mut fields = clock[1..]
        .split(':')
        .map(|field| field.split(|c: char| !c.is_ascii_digit()).next()?.parse::<u8>().ok());
    let [hour, minute, second] =
        [fields.next()??, fields.next()??, fields.next().flatten().unwrap_or(0)].map(f64::from);
    let hour = match clock.to_lowercase() {
        clock if clock.ends_with("pm") => hour % 12.0 + 12.0,
        clock if clock.ends_with("am") => hour % 12.0,
        _ => hour,
    };
    Some((date, (hour + minute / 60.0 + second / 3600.0) / 24.0))
}

/// Reads a date. `order` matters only where the day and month are both numbers before the year.
pub fn parse(text: &str, order: DateOrder) -> Option<f64> {
    let (date, clock) = without_clock(text)?;
    let parts: Vec<&str> =
        date.split(['-', '/', '.', ',', ' ']).filter(|part| !part.is_empty()).take(4).collect();
    let number = |part: &str| part.parse::<u16>().ok().map(i64::from);
    let month = |part: &str| number(part).or_else(|| month_named(part));
    // Two digits from 50 up are in the 1900s.
    let year =
        |part: &str| number(part).map(|year| if part.len() > 2 { year } else { (year + 50) % 100 + 1950 });
    let [y, m, d] = match parts[..] {
        [all] if all.len() == 8 && all.is_ascii() && all.starts_with(['1', '2']) => {
            [&all[..4], &all[4..6], &all[6..]]
        }
        [all] if all.len() == 6 && all.is_ascii() && ["19", "20"].contains(&&all[..2]) => {
            [&all[..4], &all[4..], "1"]
        }
        [y, m] if y.len() == 4 && number(y).is_some() && !date.contains('.') => [y, m, "1"],
        // Jun-01 is a spreadsheet's month and year, and Jun 1 a day without its year.
        [m, y]
            if (y.len() == 4 && !date.contains('.')) || (month_named(m).is_some() && date.contains('-')) =>
        {
            [y, m, "1"]
        }
        [y, m, d] if y.len() == 4 && number(y).is_some() => [y, m, d],
        [m, d, y]
            if month_named(m).is_some() || (order == DateOrder::MonthFirst && month_named(d).is_none()) =>
        {
            [y, m, d]
        }
        [d, m, y] => [y, m, d],
        _ => return None,
    };
    Some(day_of(year(y)?, month(m)?, number(d)?)? + clock)
}

/// As [`parse`], but a date without its day stands for the last of its month.
pub fn last_day(text: &str, order: DateOrder) -> Option<f64> {
    let first = parse(text, order)?;
    let parts = text.split(|letter: char| !letter.is_alphanumeric()).filter(|part| !part.is_empty()).count();
    let is_month = parts == 2 || (parts == 1 && text.len() == 6);
    let [year, month, _] = calendar_date(first as i64);
    if is_month { day_of(year, month, days_in_month(year, month)) } else { Some(first) }
}

pub fn is_date(text: &str) -> bool {
    [DateOrder::DayFirst, DateOrder::MonthFirst].into_iter().any(|order| parse(text, order).is_some())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn common_spellings_give_the_same_day() {
        // `date -ud 2024-02-29 +%s` is 19782 days.
        for text in [
            "2024-02-29",
            "2024/2/29",
            "29.02.2024",
            "29/2/24",
            "29 Feb 2024",
            "February 29, 2024",
            "20240229",
            "2024-02-29T00:00:00Z",
        ] {
            assert_eq!(parse(text, DateOrder::DayFirst), Some(19_782.0), "{text}");
        }
        assert_eq!(parse("2/29/2024 6:00 PM", DateOrder::MonthFirst), Some(19_782.75));
        assert_eq!(parse("2023-02-29", DateOrder::DayFirst), None);
        assert_eq!(written(19_782.5).unwrap(), "2024-02-29 12:00:00");
        assert_eq!(written(-43_829.0).unwrap(), "1850-01-01");
    }
}
