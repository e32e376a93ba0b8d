//! Decimal commas, thousands marks and exponents.

use std::borrow::Cow;

use tapbill_core::Decimal;

use crate::options::DecimalMark::{self, Comma, Point};
use crate::voice::Saying;

const AMBIGUOUS: Saying = Saying {
    command: "may have a decimal mark or a thousands mark. Say which with --decimal point or --decimal comma.",
    menus: "may have a decimal mark or a thousands mark. Say which under “Numbers”.",
};
const NOT_POINT: Saying = Saying {
    command: "is not a number with a decimal point. If the file has decimal commas, add --decimal comma.",
    menus: "is not a number with a decimal point. If the file has decimal commas, say so under “Numbers”.",
};
const NOT_COMMA: Saying = Saying {
    command: "is not a number with a decimal comma. If the file has decimal points, add --decimal point.",
    menus: "is not a number with a decimal comma. If the file has decimal points, say so under “Numbers”.",
};

/// What the marks in a number say.
#[derive(Clone, Copy, PartialEq)]
enum Marks {
    None,
    Shows(DecimalMark),
    /// `1,234` or `1.234`.
    Ambiguous,
}

/// What comes before the number (a currency sign), the number, and what comes after it (a unit).
fn parts(cell: &str) -> (&str, &str, &str) {
    let is_mark = |c| matches!(c, '.' | ',');
    let Some(digit) = cell.find(|c: char| c.is_ascii_digit()) else { return (cell, "", "") };
    // The point of "Rs.5" ends a word, but that of "$.5" starts the number.
    let before = cell[..digit].strip_suffix(is_mark).filter(|before| !before.ends_with(char::is_alphabetic));
    let (before, rest) = cell.split_at(before.map_or(digit, str::len));
    let in_number =
        |c: char| c.is_ascii_digit() || is_mark(c) || c.is_whitespace() || matches!(c, '\'' | '’');
    let number = rest[..rest.find(|c| !in_number(c)).unwrap_or(rest.len())].trim_end();
    (before, number, &rest[number.len()..])
}

fn marks(number: &str, after: &str) -> Marks {
    let Some(last) = number.rfind(['.', ',']) else { return Marks::None };
    let (whole, places) = (&number[..last], &number[last + 1..]);
    let (sign, mark, other) =
        if number[last..].starts_with('.') { ('.', Point, Comma) } else { (',', Comma, Point) };
    let could_group = places.len() == 3 && (1..=3).contains(&whole.len()) && !whole.starts_with('0');
    if whole.contains(sign) {
        Marks::Shows(other)
    } else if could_group && !has_exponent(after) {
        Marks::Ambiguous
    } else {
        Marks::Shows(mark)
    }
}

fn has_exponent(after: &str) -> bool {
    after.strip_prefix(['e', 'E']).is_some_and(|exponent| exponent.parse::<i8>().is_ok())
}

/// The decimal mark that a cell proves its file to use, if it proves either.
pub fn mark_shown(cell: &str) -> Option<DecimalMark> {
    let (_, number, after) = parts(cell);
    match marks(number, after) {
        Marks::Shows(mark) => Some(mark),
        Marks::None | Marks::Ambiguous => None,
    }
}

/// Whatever isn't a number in any notation is left for the core to refuse.
pub fn respell(cell: &str, file: Option<DecimalMark>) -> Result<Cow<'_, str>, Saying> {
    let (before, number, after) = parts(cell);
    let mark = match (marks(number, after), file) {
        (Marks::Ambiguous, None) => return Err(AMBIGUOUS),
        (Marks::Shows(Comma), Some(Point)) => return Err(NOT_POINT),
        (Marks::Shows(Point), Some(Comma)) => return Err(NOT_COMMA),
        (Marks::Shows(mark), _) | (Marks::Ambiguous, Some(mark)) => mark,
        (Marks::None, _) => Point,
    };
    let respelled = number.chars().map(|c| match (c, mark) {
        (',', Comma) => '.',
        ('.', Comma) | ('\'' | '’', _) => ',',
        _ if c.is_whitespace() => ' ',
        _ => c,
    });
    let number: String = respelled.collect();
    if has_exponent(after) {
        let whole = Decimal::from_scientific(&format!("{number}{after}"));
        return Ok(whole.map_or(cell.into(), |whole| format!("{before}{whole}").into()));
    }
    Ok(format!("{before}{number}{after}").into())
}
