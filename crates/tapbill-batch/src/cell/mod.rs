//! A cell as a spreadsheet writes it, respelled as the core reads it. Nothing ambiguous is guessed.

mod date;
mod number;
mod respelled;
mod size;

use std::borrow::Cow;

use tapbill_core::{Choice, Date, Decimal, Input, Kind, Tariff, leading_number, parse_size};

pub use date::style_shown as date_style_shown;
pub use number::mark_shown;
pub use respelled::Respelled;

use crate::options::{DateStyle, DecimalMark};
use crate::voice::Saying;

/// What sort of thing a column holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Spelling {
    Text,
    /// One of some words, none of which ends in a full stop.
    Word,
    Number,
    Size,
    Date,
    Month,
}

impl Spelling {
    pub fn of(tariff: &Tariff, input: &Input) -> Self {
        let has_stop = |choice: &Choice| {
            choice.id.ends_with('.')
                || choice.label.is_some_and(|label| tariff.text(label, "").ends_with('.'))
        };
        let is_fraction = |id: &str| id.contains('/') && parse_size(id).is_some();
        match input.kind {
            Kind::Volume | Kind::Money | Kind::Count | Kind::Number => Self::Number,
            Kind::Choice if input.is_measured() => Self::Number,
            Kind::Choice if input.choices.iter().any(|choice| is_fraction(&choice.id)) => Self::Size,
            Kind::Choice if input.choices.iter().any(has_stop) => Self::Text,
            Kind::Choice => Self::Word,
            Kind::Size => Self::Size,
            Kind::Date => Self::Date,
            Kind::Month => Self::Month,
        }
    }
}

/// How a file writes numbers and dates, where that is known.
#[derive(Clone, Copy, Debug, Default)]
pub struct Notation {
    pub decimal: Option<DecimalMark>,
    pub dates: Option<DateStyle>,
}

impl Notation {
    /// Whether [`Notation::respell`] is sure to leave the cell alone. Most cells are, and this is quick.
    #[inline]
    pub fn is_plain(self, spelling: Spelling, cell: &str) -> bool {
        let digits_and = |mark: u8| cell.bytes().all(|byte| byte.is_ascii_digit() || byte == mark);
        match spelling {
            Spelling::Text | Spelling::Word => {
                matches!(cell.as_bytes(), [b'0'..=b'9' | b'A'..=b'z', .., b'0'..=b'9' | b'A'..=b'z'])
            }
            Spelling::Number => {
                digits_and(if self.decimal == Some(DecimalMark::Point) { b'.' } else { b'0' })
            }
            Spelling::Size => matches!(cell.as_bytes(), [_] | [_, _] | [_, b'/', _] | [_, b'-', _, b'/', _]),
            Spelling::Month => cell.len() <= 2,
            Spelling::Date => false,
        }
    }

    /// The number that a cell starts with.
    pub fn figure(self, cell: &str) -> Option<Decimal> {
        Some(leading_number(&number::respell(cell, self.decimal).ok()?).ok()?.0)
    }

    /// The sum of money in a cell, whatever its currency sign. A credit has a minus sign, brackets or `CR`.
    pub fn amount(self, cell: &str) -> Option<Decimal> {
        if self.is_plain(Spelling::Number, cell) {
            return Decimal::from_str_exact(cell).ok();
        }
        let narrowed = narrowed(cell);
        let respelled = number::respell(unprotected(&narrowed), self.decimal).ok()?;
        let digit = respelled.find(|c: char| c.is_ascii_digit())?;
        let (before, figure) = respelled.split_at(digit - usize::from(respelled[..digit].ends_with('.')));
        let end = figure.rfind(|c: char| c.is_ascii_digit())? + 1;
        let (amount, rest) = leading_number(&figure[..end]).ok()?;
        let signs = format!("{before} {}", &figure[end..]).to_lowercase();
        let words = signs.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty());
        // A currency's code has three letters. `k` and `m` would be scales.
        let is_money = |word: &str| word.len() <= 3 && !["k", "m"].contains(&word);
        let is_credit = signs.contains(['-', '−', '(']) || words.clone().any(|word| word == "cr");
        (rest.is_empty() && !signs.contains('%') && words.clone().all(is_money)).then_some(if is_credit {
            -amount
        } else {
            amount
        })
    }

    /// The day in a cell, or why it has none, as the rest of a sentence that starts with the cell.
    pub fn date(self, cell: &str) -> Result<Date, Saying> {
        date::read(unprotected(&narrowed(cell)), self.dates)?.ok_or(Saying::alike("can’t be read as a date."))
    }

    /// The first and last days of a month that is written with its year and no day.
    pub fn whole_month(self, cell: &str) -> Option<(Date, Date)> {
        date::whole_month(unprotected(&narrowed(cell)))
    }

    pub fn respell(self, spelling: Spelling, cell: &str) -> Respelled {
        let narrowed = narrowed(cell);
        let cell = unprotected(&narrowed);
        let text = match spelling {
            Spelling::Text => Ok(cell.into()),
            Spelling::Word => Ok(plain_word(cell).into()),
            Spelling::Number => number::respell(cell, self.decimal),
            Spelling::Size => return size::respell(cell, self.decimal),
            Spelling::Date => date::respell(cell, self.dates),
            Spelling::Month => date::respell_month(cell, self.dates),
        };
        text.map_or_else(Respelled::Unclear, |text: Cow<str>| Respelled::Text(text.into_owned()))
    }
}

/// A word as it would be without a spreadsheet's protection, full-width letters or a full stop.
pub fn plain_word(cell: &str) -> String {
    let narrowed = narrowed(cell);
    let cell = unprotected(&narrowed);
    cell.strip_suffix('.').unwrap_or(cell).to_owned()
}

/// People write `'3/4` or `="3/4"` to keep a spreadsheet from changing it.
fn unprotected(cell: &str) -> &str {
    let formula = cell.strip_prefix("=\"").and_then(|rest| rest.strip_suffix('"'));
    formula.or_else(|| cell.strip_prefix('\'')).unwrap_or(cell)
}

/// East Asian keyboards type digits and letters in their full-width forms.
fn narrowed(cell: &str) -> Cow<'_, str> {
    let is_wide = |c| matches!(c, '！'..='～');
    let narrow = |c: char| if is_wide(c) { char::from((c as u32 - '！' as u32) as u8 + b'!') } else { c };
    if cell.contains(is_wide) { cell.chars().map(narrow).collect() } else { cell.into() }
}
