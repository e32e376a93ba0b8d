//! A formula's text into tokens.

use std::ops::Range;

use tapbill_core::{Date, Decimal, Literal, Unit, VolumeUnit, leading_number};

use super::{SyntaxError, Vocabulary, fail};
use crate::limits;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Token<'a> {
    Number(Literal),
    Word(&'a str),
    Quoted(&'a str),
    Sign(&'static str),
}

/// Each spelling of a sign, longest first, and the sign that it stands for.
const SIGNS: &[(&str, &str)] = &[
    ("<=", "<="),
    (">=", ">="),
    ("!=", "!="),
    ("==", "="),
    ("≤", "<="),
    ("≥", ">="),
    ("×", "*"),
    ("÷", "/"),
    ("−", "-"),
    ("<", "<"),
    (">", ">"),
    ("=", "="),
    ("+", "+"),
    ("-", "-"),
    ("*", "*"),
    ("/", "/"),
    ("(", "("),
    (")", ")"),
    (",", ","),
];

fn run(text: &str, belongs: fn(char) -> bool) -> &str {
    &text[..text.find(|c| !belongs(c)).unwrap_or(text.len())]
}

fn word(text: &str) -> &str {
    run(text, |c| c.is_alphanumeric() || c == '_' || c == '.')
}

/// How much of the text is at fault, why, and what to do.
type Unread = (usize, String, String);

impl Vocabulary {
    pub(super) fn tokens<'t>(&self, text: &'t str) -> Result<Vec<(Token<'t>, Range<usize>)>, SyntaxError> {
        let mut tokens = Vec::new();
        let mut rest = text.trim_start();
        while let Some(first) = rest.chars().next() {
            let start = text.len() - rest.len();
            let is_money = |token: &Token| matches!(token, Token::Number(Literal(_, Unit::Money)));
            let is_digit = |c: char| c.is_ascii_digit() || c == '.';
            let is_signed = || {
                self.after_sign(rest)
                    .is_some_and(|figure| !first.is_alphabetic() || figure.trim_start().starts_with(is_digit))
            };
            let (token, length) = if is_digit(first) || is_signed() {
                let after_money =
                    matches!(&tokens[..], [.., (money, _), (Token::Sign("/"), _)] if is_money(money));
                let read =
                    self.quoted_volume(rest).filter(|_| after_money).map_or_else(|| self.literal(rest), Ok);
                let (literal, length) = read.map_err(|(length, message, hint)| SyntaxError {
                    message,
                    hint,
                    range: start..start + length,
                })?;
                (Token::Number(literal), length)
            } else if word(rest) == "per" && tokens.last().is_some_and(|(token, _)| is_money(token)) {
                (Token::Sign("/"), "per".len())
            } else if first.is_alphabetic() || first == '_' {
                (Token::Word(word(rest)), word(rest).len())
            } else if first == '"' || first == '\'' {
                let Some((quoted, _)) = rest[1..].split_once(first) else {
                    return fail(
                        start..text.len(),
                        "this quote is never closed",
                        "close it with the same mark",
                    );
                };
                (Token::Quoted(quoted), quoted.len() + 2)
            } else if let Some((spelling, sign)) =
                SIGNS.iter().find(|(spelling, _)| rest.starts_with(spelling))
            {
                (Token::Sign(sign), spelling.len())
            } else {
                let range = start..start + first.len_utf8();
                return fail(
                    range,
                    format!("`{first}` has no meaning in a formula"),
                    "the operators are + - * / and brackets",
                );
            };
            tokens.push((token, start..start + length));
            rest = rest[length..].trim_start();
        }
        Ok(tokens)
    }

    /// The `1,000 cf` of `$45.99/1,000 cf`, where a comma can only part thousands, and its length.
    fn quoted_volume(&self, text: &str) -> Option<(Literal, usize)> {
        let digits = run(text, |c| c.is_ascii_digit() || c == ',');
        let (count, _) = leading_number(digits).ok().filter(|_| digits.contains(','))?;
        let (unit, after) = self.leading_volume(text[digits.len()..].trim_start())?;
        Some((Literal(count, Unit::Volume(unit)), text.len() - after.len()))
    }

    /// The number, with its sign or unit, that `text` starts with, and its length.
    fn literal(&self, text: &str) -> Result<(Literal, usize), Unread> {
        let unread = |length, message: String, hint: &str| (length, message, hint.to_owned());
        let signed = self.after_sign(text);
        let unsigned = signed.map_or(text, str::trim_start);
        let shape = run(text, |c| c.is_ascii_digit() || c == '-' || c == '/');
        if shape.len() == 10 && shape.matches('-').count() == 2 && shape.find('-') == Some(4) {
            let not_a_day =
                || unread(10, format!("{shape} is not a day of the calendar"), "write year-month-day");
            return Ok((Literal(Date::parse(shape).ok_or_else(not_a_day)?.number().into(), Unit::Date), 10));
        }
        if matches!(shape.as_bytes(), [_, b'-', b'1' | b'3', b'/', b'2' | b'4']) {
            let message = format!("{shape} could be a size or a subtraction");
            return Err(unread(5, message, "put a size in quotes, or spaces around a minus"));
        }
        let digits = run(unsigned, |c| c.is_ascii_digit() || c == '.' || c == '_');
        let after = &unsigned[digits.len()..];
        let length = text.len() - after.len();
        let after_comma = after.strip_prefix(',').map(|next| run(next, |c| c.is_ascii_digit()));
        if let Some(next) = after_comma.filter(|next| next.len() == 3) {
            return Err(misplaced_comma(digits, next, length));
        }
        let number = plain_number(&digits.replace('_', ""))
            .map_err(|message| unread(length, message, "write a number like 1200.50"))?;
        let (unit, after) = match self.after_sign(after.trim_start()).filter(|_| signed.is_none()) {
            Some(after) => self.money(after),
            None if signed.is_some() => self.money(after),
            None => self.measure(after),
        };
        if after.starts_with(|c: char| c.is_alphanumeric()) {
            let length = text.len() - after.len() + word(after).len();
            let message = format!("`{}` is not a number", &text[..length]);
            return Err(unread(length, message, "write all its digits, or put * before a name"));
        }
        Ok((Literal(number, unit), text.len() - after.len()))
    }

    /// The unit of volume that `text` starts with, in one word or several, and the text after it.
    fn leading_volume<'t>(&self, text: &'t str) -> Option<(VolumeUnit, &'t str)> {
        const MOST_WORDS: usize = 3;
        let next_end = |&end: &usize| {
            let rest = text[end..].trim_start();
            rest.starts_with(char::is_alphabetic).then(|| text.len() - rest.len() + word(rest).len())
        };
        let ends: Vec<usize> = std::iter::successors(Some(0), next_end).skip(1).take(MOST_WORDS).collect();
        ends.into_iter().rev().find_map(|end| Some((self.volume(&text[..end])?, &text[end..])))
    }

    /// Whether a sum of money is for a unit of volume, and the text after it.
    fn money<'t>(&self, after: &'t str) -> (Unit, &'t str) {
        let spaced = after.trim_start();
        let per = spaced.strip_prefix('/').or(spaced.strip_prefix("per ")).map(str::trim_start);
        let price = per.and_then(|per| self.leading_volume(per));
        price.map_or((Unit::Money, after), |(unit, rest)| (Unit::MoneyPer(unit), rest))
    }

    /// The unit that follows any other number, and the text after it.
    fn measure<'t>(&self, after: &'t str) -> (Unit, &'t str) {
        let spaced = after.trim_start();
        match (spaced.strip_prefix('%'), self.leading_volume(spaced)) {
            (Some(rest), _) => (Unit::Percent, rest),
            (_, Some((unit, rest))) => (Unit::Volume(unit), rest),
            _ => (Unit::Plain, after),
        }
    }

    /// The value of text that is one number and nothing else. There, commas can only part thousands.
    pub fn lone_literal(&self, text: &str) -> Option<Literal> {
        let text = text.trim();
        let (negative, text) =
            text.strip_prefix('-').map_or((false, text.trim_start_matches('+')), |rest| (true, rest));
        let without_commas = text.replace(',', "");
        if without_commas.len() < text.len() {
            leading_number(self.after_sign(text).unwrap_or(text)).ok()?;
        }
        let (Literal(number, unit), length) = self.literal(&without_commas).ok()?;
        (length == without_commas.len()).then_some(Literal(if negative { -number } else { number }, unit))
    }
}

/// Like [`Vocabulary::lone_literal`], where the tariff's own sign isn't known.
pub(crate) fn lone_literal(text: &str) -> Option<Literal> {
    Vocabulary::default().lone_literal(text)
}

/// A comma before three digits. Leaving it out of `0,910` would bill a thousand times too much.
fn misplaced_comma(before: &str, after: &str, length: usize) -> Unread {
    let (message, hint) = if before.starts_with('0') {
        ("this looks like a decimal comma", format!("write a decimal with a point: {before}.{after}"))
    } else {
        let decimal = format!("for a decimal, write {before}.{after}");
        (
            "this comma is ambiguous",
            format!("{decimal}; otherwise leave it out of a number, or put a space after it"),
        )
    };
    (length + 1 + after.len(), message.to_owned(), hint)
}

fn plain_number(digits: &str) -> Result<Decimal, String> {
    let past_limit = || {
        format!(
            "this number is past the limit of {} digits before the point, and 28 in all",
            limits::WHOLE_DIGITS
        )
    };
    match leading_number(digits) {
        Ok((number, "")) if number < Decimal::from(10_i64.pow(limits::WHOLE_DIGITS)) => Ok(number),
        _ if digits.len() > limits::WHOLE_DIGITS as usize => Err(past_limit()),
        _ => Err(format!("`{digits}` is not a number")),
    }
}
