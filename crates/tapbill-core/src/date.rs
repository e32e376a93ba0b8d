//! Calendar days. The core has no clock, and needs no times or zones.

use std::fmt;

use serde::{Deserialize, Serialize};

/// A day of the Gregorian calendar, from the year 1000 to 9999. Written `2003-09-01`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(into = "String", try_from = "String")]
pub struct Date {
    year: u16,
    month: u8,
    day: u8,
}

fn days_in_month(year: u16, month: u8) -> u8 {
    match month {
        2 if year.is_multiple_of(4) && (!year.is_multiple_of(100) || year.is_multiple_of(400)) => 29,
        2 => 28,
        4 | 6 | 9 | 11 => 30,
        _ => 31,
    }
}

fn days_before_year(year: u16) -> i64 {
    let past = i64::from(year) - 1;
    past * 365 + past / 4 - past / 100 + past / 400
}

impl Date {
    /// The date, if the calendar has it.
    pub fn new(year: u16, month: u8, day: u8) -> Option<Self> {
        let real = (1000..=9999).contains(&year)
            && (1..=12).contains(&month)
            && (1..=days_in_month(year, month)).contains(&day);
        real.then_some(Self { year, month, day })
    }

    /// Reads year, month and day in that order, parted by `-`, `/` or `.`.
    pub fn parse(text: &str) -> Option<Self> {
        let mut parts = text.trim().split(['-', '/', '.']).map(|part| part.parse::<u16>().ok());
        let (year, month, day) = (parts.next()??, parts.next()??, parts.next()??);
        Self::new(year, month.try_into().ok()?, day.try_into().ok()?).filter(|_| parts.next().is_none())
    }

    /// The year.
    pub fn year(self) -> u16 {
        self.year
    }

    /// The month, 1 to 12.
    pub fn month(self) -> u8 {
        self.month
    }

    /// The day of the month.
    pub fn day(self) -> u8 {
        self.day
    }

    /// A running count of days, which is how formulas hold a date.
    pub fn number(self) -> i64 {
        let earlier_months: i64 =
            (1..self.month).map(|month| i64::from(days_in_month(self.year, month))).sum();
        days_before_year(self.year) + earlier_months + i64::from(self.day)
    }

    /// The reverse of [`Date::number`].
    pub fn from_number(number: i64) -> Option<Self> {
        let earliest = u16::try_from(number / 366).ok()?.max(1);
        let year = (earliest..=9999).find(|&year| days_before_year(year + 1) >= number)?;
        let (mut month, mut day) = (1, number - days_before_year(year));
        while day > days_in_month(year, month).into() {
            day -= i64::from(days_in_month(year, month));
            month += 1;
        }
        Self::new(year, month, day.try_into().ok()?)
    }
}

impl fmt::Display for Date {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}-{:02}-{:02}", self.year, self.month, self.day)
    }
}

impl From<Date> for String {
    fn from(date: Date) -> Self {
        date.to_string()
    }
}

impl TryFrom<String> for Date {
    type Error = &'static str;

    fn try_from(text: String) -> Result<Self, Self::Error> {
        Self::parse(&text).ok_or("not a date like 2025-07-01")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn day_numbers_match_the_proleptic_ordinal() {
        // From Python's `date.toordinal`.
        for (text, ordinal) in [("1970-01-01", 719_163), ("2000-02-29", 730_179), ("9999-12-31", 3_652_059)] {
            let date = Date::parse(text).unwrap();
            assert_eq!(date.number(), ordinal);
            assert_eq!(Date::from_number(ordinal), Some(date));
        }
    }

    #[test]
    fn days_the_calendar_lacks_are_refused() {
        for text in ["1900-02-29", "2023-04-31", "2023-13-01", "01/02/2024", "2024-01", "2024-01-01-01"] {
            assert_eq!(Date::parse(text), None, "{text}");
        }
    }
}
