//! Meter sizes, which a spreadsheet turns into dates: `3/4` into `4-Mar`, and `1-1/2` into `1/1/2002`.

use tapbill_core::{parse_month, parse_size};

use super::date;
use super::respelled::Respelled;
use crate::options::DecimalMark;
use crate::voice::Saying;

const LOST: Saying = Saying::alike(
    "is a date. A spreadsheet does that to sizes such as 2-1/2. \
                    Write the sizes as decimals, like 2.5, or format the column as text.",
);
/// What a pipe size's fraction is of.
const DENOMINATORS: [u16; 3] = [2, 4, 8];

pub fn respell(cell: &str, decimal: Option<DecimalMark>) -> Respelled {
    // No size runs to thousands, so a comma needs no proof that it is a decimal mark.
    let cell = if decimal == Some(DecimalMark::Point) { cell.to_owned() } else { cell.replace(',', ".") };
    match parse_size(&cell).is_none().then(|| as_date(&cell)).flatten() {
        Some((day_and_month, year)) => {
            restored(day_and_month, year).map_or(Respelled::Unclear(LOST), Respelled::Restored)
        }
        None => Respelled::Text(cell),
    }
}

/// The day and the month in either order, and the year if it is shown.
fn as_date(cell: &str) -> Option<([u16; 2], Option<u16>)> {
    let named = |piece: &str| parse_month(piece).map(u16::from);
    let number =
        |piece: &str| piece.parse().ok().filter(|number| (1..=31).contains(number)).or_else(|| named(piece));
    let (a, b, year) = match *date::pieces(cell) {
        [a, b] if named(a).or(named(b)).is_some() => (a, b, None),
        [year, a, b] if year.len() == 4 && date::year(year).is_some() => (a, b, date::year(year)),
        [a, b, year] => (a, b, Some(date::year(year)?)),
        _ => return None,
    };
    Some(([number(a)?, number(b)?], year))
}

/// The one size that becomes this date, whichever of day and month the spreadsheet puts first.
fn restored([a, b]: [u16; 2], year: Option<u16>) -> Option<String> {
    let (less, more) = (a.min(b), a.max(b));
    match year.map(|year| year.wrapping_sub(2000)).filter(|year| DENOMINATORS.contains(year)) {
        Some(denominator) => (more == 1).then(|| format!("1-1/{denominator}")),
        None => (less % 2 == 1 && DENOMINATORS.contains(&more)).then(|| format!("{less}/{more}")),
    }
}
