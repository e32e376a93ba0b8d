//! The formula language's syntax. Names and units are resolved in `compile`.

mod lexer;
mod parser;
mod vocabulary;

use std::ops::Range;

use tapbill_core::{Literal, Op};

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
