//! Figures, tables and formulas, with every name resolved.

use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};

use super::Text;
use crate::{Exact, Mode, Unit};

/// A number as the tariff writes it, with its unit.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Literal(pub Decimal, pub Unit);

/// A named value.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Figure {
    /// What the rate sheet and the working call it.
    pub label: Text,
    /// Its section of the source.
    pub cite: Option<Text>,
    /// How its value is written.
    pub unit: Unit,
    /// Its value.
    pub value: Formula,
}

/// A figure that can be read two ways.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Doubt {
    /// The reading that is billed.
    pub printed: Literal,
    /// The other reading.
    pub other: Literal,
    /// Why it is in doubt.
    pub why: Text,
}

/// A value. Truth is 1 or 0.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Formula {
    /// A number.
    Number(Literal),
    /// An input's answer.
    Input(usize),
    /// Whether an optional input was answered.
    Given(usize),
    /// A figure.
    Figure(usize),
    /// A doubtful figure.
    Doubt(usize),
    /// The sum of some earlier charges as billed.
    Billed(Vec<usize>),
    /// The sum of some earlier charges before rounding.
    Unrounded(Vec<usize>),
    /// The row that an input's answer falls in.
    Lookup(usize, Vec<Row>),
    /// An operator or function, and its operands.
    Call(Op, Vec<Formula>),
}

impl Formula {
    /// These formulas and all that they are made of, without following figures.
    pub fn with_parts(mut all: Vec<&Self>) -> Vec<&Self> {
        let mut next = 0;
        while let Some(formula) = all.get(next) {
            match formula {
                Self::Call(_, operands) => all.extend(operands),
                Self::Lookup(_, rows) => all.extend(rows.iter().map(|row| &row.1)),
                _ => {}
            }
            next += 1;
        }
        all
    }
}

/// A row of a table.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Row(pub Key, pub Formula);

/// The answers that a row covers: a range, or a choice's position as a range of one.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Key {
    /// The least answer covered.
    pub from: Option<Decimal>,
    /// The greatest answer covered. Under `from`, the range runs on past December.
    pub to: Option<Decimal>,
}

impl Key {
    /// Whether the row is the one for `answer`.
    #[inline]
    pub fn covers(&self, answer: Exact) -> bool {
        match (self.from.map(Exact::from), self.to.map(Exact::from)) {
            (Some(from), Some(to)) if to < from => answer >= from || answer <= to,
            (from, to) => from.is_none_or(|from| answer >= from) && to.is_none_or(|to| answer <= to),
        }
    }
}

/// An operator or function.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[expect(missing_docs, reason = "the operators are named as in arithmetic")]
pub enum Op {
    Add,
    Subtract,
    Multiply,
    Divide,
    Negate,
    Less,
    AtMost,
    Greater,
    AtLeast,
    Equal,
    Unequal,
    And,
    Or,
    Not,
    If,
    Min,
    Max,
    /// A value, and the step to round it to.
    Round(Mode),
    /// A base, and a whole exponent.
    Power,
    /// The days between two dates.
    Days,
    /// The days between two dates that come before a third.
    DaysBefore,
    /// The days between two dates that are on or after a third.
    DaysFrom,
    /// The days between two dates that fall from one day of the year to another, each as month × 100 + day.
    DaysInSeason,
}

impl Op {
    /// Whether the operator takes so many operands.
    pub fn takes(self, operands: usize) -> bool {
        match self {
            Self::Negate | Self::Not => operands == 1,
            Self::Min | Self::Max => operands >= 2,
            Self::If | Self::DaysBefore | Self::DaysFrom => operands == 3,
            Self::DaysInSeason => operands == 4,
            _ => operands == 2,
        }
    }
}
