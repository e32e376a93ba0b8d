//! What the first rows prove about how the file writes numbers and dates.

use super::calendar::Calendar;
use super::plan::Side;
use super::request::Request;
use super::sample::Sample;
use crate::cell::{Notation, Spelling, date_style_shown, mark_shown};
use crate::options::{DateStyle, DecimalMark, Options};

pub fn settle(
    sides: &[Side],
    calendar: Option<&Calendar>,
    billed: Option<usize>,
    sample: &Sample,
    separator: u8,
    request: Request,
) -> Notation {
    let columns = |spellings: &[Spelling]| {
        let readings = sides.iter().flat_map(|side| &side.plans).flat_map(|plan| &plan.readings);
        let mut columns: Vec<usize> = readings
            .filter(|reading| spellings.contains(&reading.spelling))
            .map(|reading| reading.column)
            .collect();
        columns.sort_unstable();
        columns.dedup();
        columns
    };
    let mut dates = columns(&[Spelling::Date, Spelling::Month]);
    dates.extend(calendar.iter().flat_map(|calendar| &calendar.columns));
    let mut figures = columns(&[Spelling::Number]);
    figures.extend(billed);
    // No cell of a sheet is split at its comma, so there two cells are proof enough.
    let shown = |mark| cells(sample, &figures).filter(|cell| mark_shown(cell) == Some(mark)).count();
    let is_typed = request.sheet.is_some_and(|sheet| !sheet.has_fractions);
    let typed = (is_typed && shown(DecimalMark::Point) == 0 && shown(DecimalMark::Comma) > 1)
        .then_some(DecimalMark::Comma);
    let decimal = request.options.decimal.or(typed).or_else(|| decimal(sample, &figures, separator));
    Notation { decimal, ..of_dates(sample, &dates, request) }
}

/// How some columns write their dates.
pub fn of_dates(sample: &Sample, columns: &[usize], request: Request) -> Notation {
    let shows = |style| cells(sample, columns).any(|cell| date_style_shown(cell) == Some(style));
    let dates = match (shows(DateStyle::DayFirst), shows(DateStyle::MonthFirst)) {
        (true, false) => Some(DateStyle::DayFirst),
        (false, true) => Some(DateStyle::MonthFirst),
        (false, false) if request.sheet.is_some_and(|sheet| sheet.counts_from_1900) => {
            Some(DateStyle::Serial)
        }
        _ => None,
    };
    Notation { decimal: None, dates: request.options.dates.or(dates) }
}

/// How one column writes its numbers, for a look at it before the rest is settled.
pub fn of_column(sample: &Sample, column: usize, separator: u8, options: &Options) -> Notation {
    Notation { decimal: options.decimal.or_else(|| decimal(sample, &[column], separator)), dates: None }
}

fn cells<'a>(sample: &'a Sample, columns: &'a [usize]) -> impl Iterator<Item = &'a str> {
    columns.iter().flat_map(|&column| sample.rows.iter().map(move |row| row.cell(column)))
}

fn decimal(sample: &Sample, columns: &[usize], separator: u8) -> Option<DecimalMark> {
    let shows = |mark| cells(sample, columns).any(|cell| mark_shown(cell) == Some(mark));
    match (shows(DecimalMark::Point), shows(DecimalMark::Comma), separator) {
        // Where commas part the cells, a decimal comma is the exception, and one slip must not prove it.
        (false, true, b',') => None,
        (false, false, b',') if has_amounts_with_commas(sample) => None,
        (_, _, b',') | (true, false, _) => Some(DecimalMark::Point),
        (false, true, _) => Some(DecimalMark::Comma),
        _ => None,
    }
}

/// Beside a column of amounts such as `38,20`, a use of `1.200` is not surely 1.2.
fn has_amounts_with_commas(sample: &Sample) -> bool {
    let is_amount = |cell: &str| {
        let figure = cell.trim_matches(|c: char| !c.is_alphanumeric());
        figure.rsplit_once(',').is_some_and(|(whole, cents)| {
            cents.len() == 2
                && whole.bytes().chain(cents.bytes()).all(|byte| byte.is_ascii_digit() || byte == b'.')
        })
    };
    let width = sample.rows.first().map_or(0, |row| row.cells.len());
    (0..width).any(|column| sample.mostly(column, is_amount))
}
