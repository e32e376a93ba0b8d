//! Tokens into a tree, by precedence climbing.

use std::ops::Range;

use tapbill_core::Op;

use super::lexer::Token;
use super::{Form, Syntax, SyntaxError, Vocabulary, fail};
use crate::limits;

const COMPARISON: u8 = 3;
const PREFIX_MINUS: u8 = 6;

struct Parser<'a> {
    /// Last first.
    tokens: Vec<(Token<'a>, Range<usize>)>,
    end: usize,
    nesting: usize,
}

/// Like [`Vocabulary::parse`], where the tariff's own sign isn't known.
pub(crate) fn parse(text: &str) -> Result<Syntax, SyntaxError> {
    Vocabulary::default().parse(text)
}

impl Vocabulary {
    pub fn parse(&self, text: &str) -> Result<Syntax, SyntaxError> {
        if let Some(literal) = self.lone_literal(text) {
            return node(Form::Number(literal), 0..text.len());
        }
        let mut parser = Parser { tokens: self.tokens(text)?, end: text.len(), nesting: 0 };
        parser.tokens.reverse();
        let formula = parser.expression(0)?;
        match parser.tokens.pop() {
            None => Ok(formula),
            Some((Token::Sign(")"), range)) => {
                fail(range, "this bracket was never opened", "remove it, or add its `(`")
            }
            Some((Token::Sign(","), range)) => {
                fail(range, "a comma can't stand here", "write a decimal with a point, like 17.50")
            }
            Some((_, range)) => fail(
                range,
                "an operator is missing before this",
                "use + - * or /; multiplying is `*`, not `x`",
            ),
        }
    }
}

fn too_deep<T>(range: Range<usize>) -> Result<T, SyntaxError> {
    let message = format!("this formula is past the limit on depth, {} operations", limits::FORMULA_DEPTH);
    fail(range, message, "give some of it a name under [figures]")
}

fn node(form: Form, range: Range<usize>) -> Result<Syntax, SyntaxError> {
    let depth = match &form {
        Form::Operator(_, parts) | Form::Function(_, parts) => {
            1 + parts.iter().map(|part| part.depth).max().unwrap_or(0)
        }
        _ => 0,
    };
    if depth > limits::FORMULA_DEPTH { too_deep(range) } else { Ok(Syntax { form, range, depth }) }
}

fn infix(token: &Token) -> Option<(Op, u8)> {
    Some(match token {
        Token::Word("or") => (Op::Or, 1),
        Token::Word("and") => (Op::And, 2),
        Token::Sign("<") => (Op::Less, COMPARISON),
        Token::Sign("<=") => (Op::AtMost, COMPARISON),
        Token::Sign(">") => (Op::Greater, COMPARISON),
        Token::Sign(">=") => (Op::AtLeast, COMPARISON),
        Token::Sign("=") => (Op::Equal, COMPARISON),
        Token::Sign("!=") => (Op::Unequal, COMPARISON),
        Token::Sign("+") => (Op::Add, 4),
        Token::Sign("-") => (Op::Subtract, 4),
        Token::Sign("*") => (Op::Multiply, 5),
        Token::Sign("/") => (Op::Divide, 5),
        _ => return None,
    })
}

impl Parser<'_> {
    fn here(&self) -> Range<usize> {
        self.tokens.last().map_or(self.end..self.end, |(_, range)| range.clone())
    }

    /// Takes the next token if it is `sign`, and returns where it ends.
    fn take(&mut self, sign: &'static str) -> Option<usize> {
        self.tokens.pop_if(|(token, _)| *token == Token::Sign(sign)).map(|(_, range)| range.end)
    }

    fn close(&mut self, opened: Range<usize>) -> Result<usize, SyntaxError> {
        match self.take(")") {
            Some(end) => Ok(end),
            None if self.tokens.is_empty() => fail(opened, "this bracket is never closed", "add its `)`"),
            None => fail(self.here(), "an operator or a `)` is missing before this", "use + - * or /"),
        }
    }

    fn expression(&mut self, least_binding: u8) -> Result<Syntax, SyntaxError> {
        self.nesting += 1;
        if self.nesting > limits::FORMULA_DEPTH {
            return too_deep(self.here());
        }
        let mut left = self.operand()?;
        while let Some((op, binding)) = self.tokens.last().and_then(|(token, _)| infix(token))
            && binding >= least_binding
        {
            self.tokens.pop();
            let right = self.expression(binding + 1)?;
            let range = left.range.start..right.range.end;
            left = node(Form::Operator(op, vec![left, right]), range)?;
        }
        self.nesting -= 1;
        Ok(left)
    }

    fn prefix(&mut self, op: Op, binding: u8, start: usize) -> Result<Syntax, SyntaxError> {
        let operand = self.expression(binding)?;
        let range = start..operand.range.end;
        node(Form::Operator(op, vec![operand]), range)
    }

    fn operand(&mut self) -> Result<Syntax, SyntaxError> {
        let range = self.here();
        match self.tokens.pop().map(|(token, _)| token) {
            Some(Token::Number(literal)) => node(Form::Number(literal), range),
            Some(Token::Quoted(text)) => node(Form::Quoted(text.to_owned()), range),
            Some(Token::Sign("-")) => self.prefix(Op::Negate, PREFIX_MINUS, range.start),
            Some(Token::Word("not")) => self.prefix(Op::Not, COMPARISON, range.start),
            Some(Token::Sign("(")) => {
                let inner = self.expression(0)?;
                Ok(Syntax { range: range.start..self.close(range)?, ..inner })
            }
            Some(Token::Word(name)) => {
                let opened = self.here();
                if self.take("(").is_none() {
                    return node(Form::Name(name.to_owned()), range);
                }
                let mut arguments = vec![self.expression(0)?];
                while self.take(",").is_some() {
                    arguments.push(self.expression(0)?);
                }
                node(Form::Function(name.to_owned(), arguments), range.start..self.close(opened)?)
            }
            Some(Token::Sign(_)) | None => {
                fail(range, "a number or a name is missing here", "every operator needs a value on each side")
            }
        }
    }
}
