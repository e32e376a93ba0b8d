//! Advice for a date that is not written year-month-day.

use tapbill_core::{Date, Language, parse_month};

/// How to write the date that `written` starts with. Where the day and the month could be either way round,
/// it gives both.
pub(crate) fn date_hint(written: &str) -> Option<String> {
    let parts: Vec<&str> =
        written.split(['/', '-', '.', ' ', ',']).filter(|part| !part.is_empty()).take(3).collect();
    let [first, second, third] = parts[..] else { return None };
    let is_named = |part: &str| parse_month(part).is_some();
    let readings = if is_named(first) {
        vec![[third, first, second]]
    } else if first.len() == 4 && first.bytes().all(|byte| byte.is_ascii_digit()) {
        vec![[first, second, third]]
    } else {
        vec![[third, first, second], [third, second, first]]
    };
    let mut days: Vec<Date> = readings.into_iter().filter_map(date).collect();
    days.dedup();
    let english = Language::english();
    let ways: Vec<String> = days.iter().map(|&day| format!("{day} for {}", english.date(day))).collect();
    (!ways.is_empty()).then(|| format!("write year-month-day: {}", ways.join(", or ")))
}

fn date([year, month, day]: [&str; 3]) -> Option<Date> {
    let year = match (year.len(), year.parse::<u16>().ok()?) {
        (4, year) => year,
        (2, year @ ..70) => 2000 + year,
        (2, year) => 1900 + year,
        _ => return None,
    };
    let day = day.trim_end_matches(char::is_alphabetic).parse().ok()?;
    Date::new(year, parse_month(month).or(month.parse().ok())?, day)
}
