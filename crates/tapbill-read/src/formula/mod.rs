//! The formula language's syntax. Names and units are resolved in `compile`.

mod lexer;
mod parser;
mod vocabulary;

use std::ops::Range;

use tapbill_core::{Decimal, Literal, Op, Unit, VolumeUnit};

pub(crate) use lexer::lone_literal;
pub(crate) use parser::parse;
pub(crate) use vocabulary::Vocabulary;

/// A parsed formula. Ranges are bytes of its text.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Syntax {
    pub form: Form,
    pub range: Range<usize>,
    depth: usize,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Form {
    Number(Literal),
    Name(String),
    Quoted(String),
    Operator(Op, Vec<Syntax>),
    Function(String, Vec<Syntax>),
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct SyntaxError {
    pub message: String,
    pub hint: String,
    pub range: Range<usize>,
}

fn fail<T>(
    range: Range<usize>,
    message: impl Into<String>,
    hint: impl Into<String>,
) -> Result<T, SyntaxError> {
    Err(SyntaxError { message: message.into(), hint: hint.into(), range })
}

/// The volume that a figure is in, or that a price is for: `400 cf`, `$3/kgal`, `$0.53/100 gal`.
pub(crate) fn volume_in(text: &str) -> Option<(Decimal, VolumeUnit)> {
    match parse(text).ok()?.form {
        Form::Number(Literal(_, Unit::Volume(unit) | Unit::MoneyPer(unit))) => Some((Decimal::ONE, unit)),
        Form::Operator(Op::Divide, operands) => match operands[..] {
            [
                Syntax { form: Form::Number(_), .. },
                Syntax { form: Form::Number(Literal(count, Unit::Volume(unit))), .. },
            ] => Some((count, unit)),
            _ => None,
        },
        _ => None,
    }
}

/// `text` with `number` in place of its first figure, and its sign and unit as they were.
pub(crate) fn with_figure(text: &str, number: Decimal) -> Option<String> {
    let digit = text.find(|c: char| c.is_ascii_digit())?;
    // The point of `.5` is part of the figure, and that of `Fr.5` isn't.
    let start = text[..digit]
        .strip_suffix('.')
        .filter(|before| !before.ends_with(char::is_alphabetic))
        .map_or(digit, str::len);
    let unit = text[digit..].trim_start_matches(|c: char| c.is_ascii_digit() || ".,_".contains(c));
    Some(format!("{}{number}{unit}", &text[..start]))
}
