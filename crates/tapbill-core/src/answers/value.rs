//! One typed answer into the value that formulas use.

use rust_decimal::Decimal;

use super::field::parse_month;
use super::number::leading_number;
use crate::error::{Code, Error};
use crate::tariff::position_of;
use crate::unit::squeezed;
use crate::{Date, Exact, Input, Kind, Size, Tariff, Unit, VolumeUnit, nearest};

/// A value as calculations hold it, and the unit that the person gave it in.
pub(crate) type Read = Result<(Exact, Unit), Box<Error>>;

impl Input {
    /// Reads an answer. A number without a unit is in `unit`.
    ///
    /// # Errors
    /// If the text is empty, unreadable or out of the input's range.
    pub fn read(&self, tariff: &Tariff, text: &str, unit: Unit) -> Read {
        let is_trimmed = matches!(text.as_bytes(), [b'!'..=b'~'] | [b'!'..=b'~', .., b'!'..=b'~']);
        let text = if is_trimmed { text } else { text.trim() };
        let refuse = |code| Error::about(code, self, text);
        let (value, unit) = match self.kind {
            _ if text.is_empty() => return Err(refuse(Code::Missing)),
            Kind::Choice => return self.choice(tariff, text).map(|position| (position, unit)),
            Kind::Date => {
                let date = Date::parse(text).ok_or_else(|| refuse(Code::NotADate))?;
                return Ok((Exact::whole(date.number()), unit));
            }
            Kind::Size => (self.size(tariff, text).ok_or_else(|| refuse(Code::UnknownChoice))?.into(), unit),
            Kind::Month if let Some(month) = parse_month(text) => (Exact::whole(month.into()), unit),
            _ => self.quantity(tariff, text, unit)?,
        };
        self.within_range(tariff, value, text)?;
        Ok((value, unit))
    }

    /// A number with or without a unit, whatever its size.
    pub(super) fn quantity(&self, tariff: &Tariff, text: &str, unit: Unit) -> Read {
        let refuse = |code| Error::about(code, self, text);
        let digits = match self.kind {
            Kind::Money => text.strip_prefix(tariff.currency.symbol.as_str()).unwrap_or(text),
            _ => text,
        };
        let (number, rest) = leading_number(digits).map_err(|unread| {
            let mut error = refuse(if text.is_empty() { Code::Missing } else { unread.code });
            error.unfinished = unread.unfinished || digits.is_empty();
            let with_point = text.replacen(',', ".", 1);
            error.suggestion = leading_number(&with_point).is_ok().then_some(with_point);
            error
        })?;
        let unit = match unit {
            _ if rest.is_empty() => unit,
            Unit::Volume(_) => Unit::Volume(self.volume_unit(rest, &digits[..digits.len() - rest.len()])?),
            Unit::Named(name) if tariff.text(name, "").eq_ignore_ascii_case(rest) => unit,
            Unit::Money if rest == tariff.currency.symbol || rest == tariff.currency.code => unit,
            Unit::Percent if rest == "%" => unit,
            _ => return Err(refuse(Code::NotANumber)),
        };
        Ok((tariff.volumes.held(number.into(), unit).ok_or_else(|| refuse(Code::TooLarge))?, unit))
    }

    pub(super) fn volume_unit(&self, name: &str, number: &str) -> Result<VolumeUnit, Box<Error>> {
        VolumeUnit::parse(name).ok_or_else(|| {
            let mut error = Error::about(Code::UnknownUnit, self, name);
            let mut spellings = VolumeUnit::ALL.into_iter().flat_map(VolumeUnit::spellings);
            let so_far = squeezed(name);
            error.unfinished = spellings.any(|spelling| spelling.starts_with(&so_far));
            error.suggestion = VolumeUnit::meant_by(name).map(|unit| format!("{number}{unit}"));
            error
        })
    }

    pub(crate) fn within_range(&self, tariff: &Tariff, value: Exact, given: &str) -> Result<(), Box<Error>> {
        let bound = |written: Decimal| tariff.volumes.held(written.into(), self.unit);
        let code = if bound(self.max).is_none_or(|max| value > max) {
            Code::TooLarge
        } else if (!self.min.is_zero() || value.is_negative())
            && bound(self.min).is_none_or(|min| value < min)
        {
            Code::TooSmall
        } else if matches!(self.kind, Kind::Count | Kind::Month) && value.to_whole().is_none() {
            Code::NotWhole
        } else {
            return Ok(());
        };
        Err(Error::about(code, self, given))
    }

    /// Whether a measurement can pick an option, as mg/L picks a strength.
    pub fn is_measured(&self) -> bool {
        self.choices.iter().any(|choice| choice.below.or(choice.up_to).is_some())
    }

    fn choice(&self, tariff: &Tariff, text: &str) -> Result<Exact, Box<Error>> {
        let by_label = || {
            let called = |label| tariff.text(label, "").eq_ignore_ascii_case(text);
            self.choices.iter().position(|choice| choice.label.is_some_and(called))
        };
        let position = match position_of(&self.choices, text, |choice| &choice.id).or_else(by_label) {
            Some(position) => position,
            None if self.is_measured() && !text.starts_with(|c: char| c.is_ascii_alphabetic()) => {
                let (measure, _) = self.quantity(tariff, text, self.unit)?;
                let fits = |choice: &crate::Choice| {
                    choice.below.is_none_or(|below| measure < below.into())
                        && choice.up_to.is_none_or(|up_to| measure <= up_to.into())
                };
                self.choices.iter().position(fits).ok_or_else(|| Error::about(Code::TooLarge, self, text))?
            }
            // Options that are sizes answer to any spelling of the size.
            None => self.choice_of_size(tariff, text).ok_or_else(|| {
                let mut error = Error::about(Code::UnknownChoice, self, text);
                let ids = self.choices.iter().map(|choice| choice.id.as_str());
                // The size nearest in spelling is another size.
                error.suggestion =
                    nearest(text, ids).filter(|_| Size::parse(text).is_none()).map(str::to_owned);
                error
            })?,
        };
        Ok(Exact::whole(position as i64))
    }

    /// The option that `value` stands for.
    pub fn chosen(&self, value: Exact) -> Option<&crate::Choice> {
        self.choices.get(usize::try_from(value.to_whole()?).ok()?).filter(|_| self.kind == Kind::Choice)
    }
}
