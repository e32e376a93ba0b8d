//! What a class's `bill` means, with every name resolved.

use std::rc::Rc;

use tapbill_core::{Decimal, Op};

use crate::diagnostic::Span;

/// The input that holds the water used, in the file's `bill_unit` whatever its name says.
pub(super) const USAGE: &str = "usage_ccf";

#[derive(Clone, Debug)]
pub(super) struct Term {
    pub form: Form,
    pub span: Span,
    pub measure: Measure,
    /// Whether it takes a charge in tiers to work it out, which only another charge can use.
    pub has_tiers: bool,
    /// Operations inside one another, counted through fields.
    pub depth: usize,
}

#[derive(Clone, Debug)]
pub(super) enum Form {
    Number(Decimal),
    Input(String),
    Field(Rc<Field>),
    Call(Op, Vec<Term>),
    Lookup(Lookup<Term>),
    Tiers(Box<Tiers>),
}

#[derive(Debug)]
pub(super) struct Field {
    pub name: String,
    /// Tells apart a field that is read once for each of two charges.
    pub number: usize,
    /// Whether it is part of a water budget, and so a volume.
    pub is_volume: bool,
    pub value: Term,
}

/// Values by the answers to some inputs. With no inputs it has one row.
#[derive(Clone, Debug)]
pub(super) struct Lookup<T> {
    pub by: Vec<String>,
    pub rows: Vec<Row<T>>,
}

#[derive(Clone, Debug)]
pub(super) struct Row<T> {
    pub keys: Vec<String>,
    pub span: Span,
    pub value: T,
}

/// Each row has an item for each tier; in `ends`, for each but the last.
#[derive(Clone, Debug)]
pub(super) struct Tiers {
    pub ends: Lookup<Vec<Term>>,
    pub prices: Lookup<Vec<Term>>,
}

/// As much of a unit as a file without units shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Measure {
    /// Made of the file's numbers alone.
    Bare,
    /// Made of those, and of inputs other than the water used.
    Count,
    Volume,
    Other,
}

impl Term {
    pub fn new(form: Form, span: Span) -> Self {
        let parts: Vec<&Self> = match &form {
            Form::Number(_) | Form::Input(_) => Vec::new(),
            Form::Field(field) => vec![&field.value],
            Form::Call(_, operands) => operands.iter().collect(),
            Form::Lookup(lookup) => lookup.rows.iter().map(|row| &row.value).collect(),
            Form::Tiers(tiers) => {
                tiers.ends.rows.iter().chain(&tiers.prices.rows).flat_map(|row| &row.value).collect()
            }
        };
        let widest = parts.iter().map(|part| part.measure).max().unwrap_or(Measure::Bare);
        let measure = match &form {
            Form::Input(name) if name == USAGE => Measure::Volume,
            Form::Input(_) => Measure::Count,
            Form::Field(field) if field.is_volume => Measure::Volume,
            Form::Call(Op::Divide, operands) if operands[1].measure >= Measure::Volume => Measure::Other,
            Form::Tiers(_) => Measure::Other,
            _ => widest,
        };
        let has_tiers = matches!(form, Form::Tiers(_)) || parts.iter().any(|part| part.has_tiers);
        let depth = 1 + parts.iter().map(|part| part.depth).max().unwrap_or(0);
        Self { form, span, measure, has_tiers, depth }
    }

    pub fn number(number: Decimal, span: Span) -> Self {
        Self::new(Form::Number(number), span)
    }

    pub fn call(op: Op, operands: Vec<Self>, span: Span) -> Self {
        Self::new(Form::Call(op, operands), span)
    }

    /// What a name stands for, through any names of names. The parts of a budget keep theirs.
    pub fn meaning(&self) -> &Self {
        match &self.form {
            Form::Field(field) if !field.is_volume => field.value.meaning(),
            _ => self,
        }
    }

    pub fn constant(&self) -> Option<Decimal> {
        if let Form::Number(number) = self.meaning().form { Some(number) } else { None }
    }

    /// What is added up, each with whether it is taken away instead.
    pub fn addends(&self, negative: bool) -> Vec<(&Self, bool)> {
        match &self.form {
            Form::Call(op @ (Op::Add | Op::Subtract), operands) => {
                let mut addends = operands[0].addends(negative);
                addends.extend(operands[1].addends(negative != (*op == Op::Subtract)));
                addends
            }
            _ => vec![(self, negative)],
        }
    }

    /// What is multiplied together.
    pub fn factors(&self) -> Vec<&Self> {
        match &self.form {
            Form::Call(Op::Multiply, operands) => operands.iter().flat_map(Self::factors).collect(),
            _ => vec![self],
        }
    }

    /// To a whole unit, halves to the even number.
    pub fn rounded(self) -> Self {
        let span = self.span;
        let round = Op::Round(tapbill_core::Mode::HalfEven);
        Self::call(round, vec![self, Self::number(Decimal::ONE, span)], span)
    }

    /// With each term of its sum rounded, as a budget is.
    pub fn rounded_by_term(self) -> Self {
        let span = self.span;
        match self.form {
            Form::Number(number) => Self::number(number.round(), span),
            Form::Call(op @ (Op::Add | Op::Subtract), operands) => {
                Self::call(op, operands.into_iter().map(Self::rounded_by_term).collect(), span)
            }
            Form::Lookup(Lookup { by, rows }) => {
                let rows = rows.into_iter().map(|row| Row { value: row.value.rounded_by_term(), ..row });
                Self::new(Form::Lookup(Lookup { by, rows: rows.collect() }), span)
            }
            _ => self.rounded(),
        }
    }
}
