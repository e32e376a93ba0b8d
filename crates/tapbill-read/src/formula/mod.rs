//! The formula language's syntax. Names and units are resolved in `compile`.

mod lexer;
mod parser;

use std::ops::Range;

use tapbill_core::{Literal, Op};

pub(crate) use lexer::{CURRENCY_SIGNS, lone_literal};
pub(crate) use parser::parse;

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
    pub hint: &'static str,
    pub range: Range<usize>,
}

fn fail<T>(range: Range<usize>, message: impl Into<String>, hint: &'static str) -> Result<T, SyntaxError> {
    Err(SyntaxError { message: message.into(), hint, range })
}
