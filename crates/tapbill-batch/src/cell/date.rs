//! Dates and months in the spellings that spreadsheets export.

use std::borrow::Cow;

use tapbill_core::{Date, parse_month};

use crate::options::DateStyle::{self, DayFirst, MonthFirst, Serial};
use crate::voice::Saying;

const AMBIGUOUS: Saying = Saying {
    command: "may have its day or its month first. Say which with --dates day-first or --dates month-first.",
    menus: "may have its day or its month first. Say which under “Dates”.",
};
const OTHER_ORDER: Saying = Saying {
    command: "has its day and month the other way round from the rest of the file, or from --dates.",
    menus: "has its day and month the other way round from the rest of the file, or from what “Dates” says.",
};
const SERIAL: Saying = Saying {
    command: "may be a spreadsheet's count of days. If it is, add --dates serial.",
    menus: "may be a spreadsheet's count of days. If it is, say so under “Dates”.",
};
/// Two-digit years from this one on are in the 1900s, as POSIX reads them.
const CENTURY_PIVOT: u16 = 69;

/// A date's words and numbers, without any time of day.
pub(super) fn pieces(cell: &str) -> Vec<&str> {
    let clock = cell.find(':').and_then(|colon| cell[..colon].rfind([' ', 'T']));
    cell[..clock.unwrap_or(cell.len())]
        .split(['-', '/', '.', ',', ' '])
        .filter(|piece| !piece.is_empty())
        .collect()
}

pub(super) fn year(digits: &str) -> Option<u16> {
    let year: u16 = digits.parse().ok()?;
    match digits.len() {
        2 => Some(year + if year < CENTURY_PIVOT { 2000 } else { 1900 }),
        4 => Some(year),
        _ => None,
    }
}

fn date(year_digits: &str, month: &str, day: &str) -> Option<Date> {
    Date::new(year(year_digits)?, month.parse().ok().or_else(|| parse_month(month))?, day.parse().ok()?)
}

/// A date with its year last, read day first and read month first.
fn both_ways(pieces: &[&str]) -> (Option<Date>, Option<Date>) {
    match *pieces {
        [a, b, year] => (date(year, b, a), date(year, a, b)),
        _ => (None, None),
    }
}

fn is_numeric(pieces: &[&str]) -> bool {
    pieces.iter().all(|piece| piece.bytes().all(|byte| byte.is_ascii_digit()))
}

/// The order that a cell proves its file to use, if it proves either.
pub fn style_shown(cell: &str) -> Option<DateStyle> {
    let pieces = pieces(cell);
    match both_ways(&pieces) {
        (Some(_), None) if is_numeric(&pieces) => Some(DayFirst),
        (None, Some(_)) if is_numeric(&pieces) => Some(MonthFirst),
        _ => None,
    }
}

/// `None` leaves the core to say that it is no date.
pub fn read(cell: &str, style: Option<DateStyle>) -> Result<Option<Date>, Saying> {
    let pieces = pieces(cell);
    let numeric = is_numeric(&pieces);
    match (pieces.as_slice(), both_ways(&pieces), style) {
        ([year, month, day], ..) if year.len() == 4 && self::year(year).is_some() => {
            Ok(date(year, month, day))
        }
        ([digits], ..) if numeric && digits.len() == 8 => Ok(date(&digits[..4], &digits[4..6], &digits[6..])),
        ([days] | [days, _], ..) if numeric && days.len() == 5 => match style {
            Some(Serial) => Ok(days.parse().ok().and_then(from_serial)),
            _ => Err(SERIAL),
        },
        (_, (Some(_), None), Some(MonthFirst)) | (_, (None, Some(_)), Some(DayFirst)) if numeric => {
            Err(OTHER_ORDER)
        }
        (_, (only, None) | (None, only), _) => Ok(only),
        (_, (date, _), Some(DayFirst)) | (_, (_, date), Some(MonthFirst)) => Ok(date),
        (_, (one, other), _) if one == other => Ok(one),
        _ => Err(AMBIGUOUS),
    }
}

fn from_serial(days: i64) -> Option<Date> {
    Date::from_number(Date::new(1899, 12, 30)?.number() + days)
}

pub fn respell(cell: &str, style: Option<DateStyle>) -> Result<Cow<'_, str>, Saying> {
    Ok(read(cell, style)?.map_or(cell.into(), |date| date.to_string().into()))
}

/// A month from `Jan-25`, `2025-01`, `202501`, `1/2025` or a whole date, as well as from its number or name.
pub fn respell_month(cell: &str, style: Option<DateStyle>) -> Result<Cow<'_, str>, Saying> {
    let is_year = |digits: &str| digits.len() == 4 && year(digits).is_some();
    let is_number = |piece: &str| piece.parse::<u16>().is_ok();
    Ok(match *pieces(cell) {
        [name, number] | [number, name] if parse_month(name).is_some() && is_number(number) => name.into(),
        [year, month] | [month, year] if is_year(year) && cell.contains(['-', '/']) => month.into(),
        [run] if let Some((month, _)) = month_and_year(run) => month.into(),
        _ => read(cell, style)?.map_or(cell.into(), |date| date.month().to_string().into()),
    })
}

/// The first and last days of `2025-01`, `Jan 2025` or `202501`.
pub fn whole_month(cell: &str) -> Option<(Date, Date)> {
    let (month, year) = match *pieces(cell) {
        [run] => month_and_year(run)?,
        [year, month] | [month, year] if is_recent_year(year) => (month, year),
        _ => return None,
    };
    let first = date(year, month, "1")?;
    Some((first, (28..=31).rev().find_map(|day| Date::new(first.year(), first.month(), day))?))
}

fn is_recent_year(digits: &str) -> bool {
    matches!(digits.parse(), Ok(1900..=2099_u16))
}

/// The two parts of `202501`, `012025` or `Jan2025`. No month is 19 or 20, so the year's end is plain.
fn month_and_year(run: &str) -> Option<(&str, &str)> {
    let is_month = |month: &str| {
        (month.len() == 2 && matches!(month.parse(), Ok(1..=12_u8))) || parse_month(month).is_some()
    };
    let year_first = run.split_at_checked(4).map(|(year, month)| (month, year));
    let year_last = run.split_at_checked(run.len().checked_sub(4)?);
    year_first.into_iter().chain(year_last).find(|&(month, year)| is_month(month) && is_recent_year(year))
}
