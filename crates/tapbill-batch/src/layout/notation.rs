//! What the first rows prove about how the file writes numbers and dates.

use super::Side;
use crate::cell::{Notation, Spelling, date_style_shown, mark_shown};
use crate::options::{DateStyle, DecimalMark, Options};
use crate::text::Row;

pub fn settle(sides: &[Side], sample: &[Row], separator: u8, options: &Options) -> Notation {
    let cells = |spellings: &[Spelling]| {
        let readings = sides.iter().flat_map(|side| &side.plans).flat_map(|plan| &plan.readings);
        let mut columns: Vec<usize> = readings
            .filter(|reading| spellings.contains(&reading.spelling))
            .map(|reading| reading.column)
            .collect();
        columns.sort_unstable();
        columns.dedup();
        columns.into_iter().flat_map(|column| sample.iter().map(move |row| row.cell(column)))
    };
    let shows_mark = |mark| cells(&[Spelling::Number]).any(|cell| mark_shown(cell) == Some(mark));
    let shows_style =
        |style| cells(&[Spelling::Date, Spelling::Month]).any(|cell| date_style_shown(cell) == Some(style));

    let decimal = match (shows_mark(DecimalMark::Point), shows_mark(DecimalMark::Comma), separator) {
        // Where commas part the cells, a decimal comma is the exception, and one slip must not prove it.
        (false, true, b',') => None,
        (_, _, b',') | (true, false, _) => Some(DecimalMark::Point),
        (false, true, _) => Some(DecimalMark::Comma),
        _ => None,
    };
    let dates = match (shows_style(DateStyle::DayFirst), shows_style(DateStyle::MonthFirst)) {
        (true, false) => Some(DateStyle::DayFirst),
        (false, true) => Some(DateStyle::MonthFirst),
        _ => None,
    };
    Notation { decimal: options.decimal.or(decimal), dates: options.dates.or(dates) }
}
