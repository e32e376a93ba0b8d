//! A formula's text into tokens.

use std::ops::Range;

use tapbill_core::{Date, Decimal, Literal, Unit, VolumeUnit, leading_number};

use super::{SyntaxError, fail};
use crate::limits;

/// Any of these stands for the tariff's own currency.
pub(crate) const CURRENCY_SIGNS: [char; 4] = ['$', '£', '€', '¥'];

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

pub(super) fn tokens(text: &str) -> Result<Vec<(Token<'_>, Range<usize>)>, SyntaxError> {
    let mut tokens = Vec::new();
    let mut rest = text.trim_start();
    while let Some(first) = rest.chars().next() {
        let start = text.len() - rest.len();
        let (token, length) = if first.is_ascii_digit() || first == '.' || CURRENCY_SIGNS.contains(&first) {
            let (literal, length) = literal(rest).map_err(|(length, message, hint)| SyntaxError {
                message,
                hint,
                range: start..start + length,
            })?;
            (Token::Number(literal), length)
        } else if first.is_alphabetic() || first == '_' {
            (Token::Word(word(rest)), word(rest).len())
        } else if first == '"' || first == '\'' {
            let Some((quoted, _)) = rest[1..].split_once(first) else {
                return fail(start..text.len(), "this quote is never closed", "close it with the same mark");
            };
            (Token::Quoted(quoted), quoted.len() + 2)
        } else if let Some((spelling, sign)) = SIGNS.iter().find(|(spelling, _)| rest.starts_with(spelling)) {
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

/// The number, with its sign or unit, that `text` starts with, and its length.
fn literal(text: &str) -> Result<(Literal, usize), (usize, String, &'static str)> {
    let unsigned = text.strip_prefix(CURRENCY_SIGNS).unwrap_or(text);
    let is_money = unsigned.len() < text.len();
    let shape = run(text, |c| c.is_ascii_digit() || c == '-' || c == '/');
    if shape.len() == 10 && shape.matches('-').count() == 2 && shape.find('-') == Some(4) {
        let date = Date::parse(shape).ok_or((
            10,
            format!("{shape} is not a day of the calendar"),
            "write year-month-day",
        ))?;
        return Ok((Literal(date.number().into(), Unit::Date), 10));
    }
    if matches!(shape.as_bytes(), [_, b'-', b'1' | b'3', b'/', b'2' | b'4']) {
        return Err((
            5,
            format!("{shape} could be a size or a subtraction"),
            "put a size in quotes, or spaces around a minus",
        ));
    }
    let digits = run(unsigned, |c| c.is_ascii_digit() || c == '.' || c == '_');
    let after = &unsigned[digits.len()..];
    let length = text.len() - after.len();
    if after.strip_prefix(',').is_some_and(|next| run(next, |c| c.is_ascii_digit()).len() == 3) {
        return Err((
            length + 4,
            "this comma is ambiguous".to_owned(),
            "leave it out of a number, or put a space after it",
        ));
    }
    let number = plain_number(&digits.replace('_', ""))
        .map_err(|message| (length, message, "write a number like 1200.50"))?;
    let (unit, after) = unit(after, is_money);
    if after.starts_with(|c: char| c.is_alphanumeric()) {
        let length = text.len() - after.len() + word(after).len();
        return Err((
            length,
            format!("`{}` is not a number", &text[..length]),
            "write all its digits, or put * before a name",
        ));
    }
    Ok((Literal(number, unit), text.len() - after.len()))
}

/// The unit that follows a number, and the text after it.
fn unit(after: &str, is_money: bool) -> (Unit, &str) {
    let volume = |text: &'_ str| VolumeUnit::parse(word(text)).map(|unit| (unit, word(text).len()));
    let spaced = after.trim_start();
    if is_money {
        let per = spaced.strip_prefix('/').or(spaced.strip_prefix("per ")).map(str::trim_start);
        return per
            .and_then(|per| volume(per).map(|(unit, length)| (Unit::MoneyPer(unit), &per[length..])))
            .unwrap_or((Unit::Money, after));
    }
    match (spaced.strip_prefix('%'), volume(spaced)) {
        (Some(rest), _) => (Unit::Percent, rest),
        (_, Some((unit, length))) => (Unit::Volume(unit), &spaced[length..]),
        _ => (Unit::Plain, after),
    }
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

/// The value of text that is one number and nothing else. There, commas can only part thousands.
pub(crate) fn lone_literal(text: &str) -> Option<Literal> {
    let text = text.trim();
    let (negative, text) =
        text.strip_prefix('-').map_or((false, text.trim_start_matches('+')), |rest| (true, rest));
    let without_commas = text.replace(',', "");
    if without_commas.len() < text.len() {
        leading_number(text.trim_start_matches(CURRENCY_SIGNS)).ok()?;
    }
    let (Literal(number, unit), length) = literal(&without_commas).ok()?;
    (length == without_commas.len()).then_some(Literal(if negative { -number } else { number }, unit))
}
