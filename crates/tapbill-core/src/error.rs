//! Why there is no bill. An error is data; [`Wording`](crate::Wording) puts it into a language.

use crate::{Exact, Input, Text, Unit, nearest};

/// What went wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Code {
    /// No tariff has that id.
    UnknownTariff,
    /// The tariff has no such class.
    UnknownClass,
    /// The tariff has no such input.
    UnknownInput,
    /// The class has no such fee.
    UnknownFee,
    /// Not a unit that the input takes.
    UnknownUnit,
    /// Not one of the input's options.
    UnknownChoice,
    /// A table has no row for the answer.
    NotInTable,
    /// The bill needs an answer that wasn't given, or was left empty.
    Missing,
    /// The answer was given twice, or in two ways.
    Repeated,
    /// Not a number.
    NotANumber,
    /// Not a date.
    NotADate,
    /// Not a whole number.
    NotWhole,
    /// Below zero.
    Negative,
    /// Below the input's range.
    TooSmall,
    /// Above the input's range.
    TooLarge,
    /// The later meter reading is the smaller, and nobody has said that the dial rolled over.
    Rollover,
    /// A period ends before it starts.
    DatesReversed,
    /// The tariff doesn't cover these answers, and says why.
    Refused,
    /// A line divides by zero.
    DivisionByZero,
    /// A line is too large to work out.
    Overflow,
    /// The compiled tariff is not one that the reader made.
    DamagedTariff,
}

impl Code {
    /// The name that programs see.
    pub fn name(self) -> &'static str {
        match self {
            Self::UnknownTariff => "unknown-tariff",
            Self::UnknownClass => "unknown-class",
            Self::UnknownInput => "unknown-input",
            Self::UnknownFee => "unknown-fee",
            Self::UnknownUnit => "unknown-unit",
            Self::UnknownChoice => "unknown-choice",
            Self::NotInTable => "not-in-table",
            Self::Missing => "missing",
            Self::Repeated => "repeated",
            Self::NotANumber => "not-a-number",
            Self::NotADate => "not-a-date",
            Self::NotWhole => "not-whole",
            Self::Negative => "negative",
            Self::TooSmall => "too-small",
            Self::TooLarge => "too-large",
            Self::Rollover => "rollover",
            Self::DatesReversed => "dates-reversed",
            Self::Refused => "refused",
            Self::DivisionByZero => "division-by-zero",
            Self::Overflow => "overflow",
            Self::DamagedTariff => "damaged-tariff",
        }
    }
}

/// What a field would take instead.
#[derive(Clone, Debug, PartialEq)]
pub enum Accepts {
    /// Nothing more needs saying.
    Unsaid,
    /// One of these.
    Options(Vec<String>),
    /// Whatever this input takes.
    Input(Box<Input>),
    /// The tariff explains.
    Explained(Text),
    /// The volume used, had the dial rolled over.
    Volume(Exact, Unit),
}

/// One reason why there is no bill.
#[derive(Clone, Debug, PartialEq)]
pub struct Error {
    /// What went wrong.
    pub code: Code,
    /// The name of the input, part of an input (`usage.current`) or charge at fault; or `class`, `fees`.
    pub field: String,
    /// What people call that input or charge.
    pub label: Option<Text>,
    /// The start of what was given.
    pub given: String,
    /// What would do instead.
    pub accepts: Accepts,
    /// What was probably meant.
    pub suggestion: Option<String>,
    /// Whether more typing could still make it right, as with `1,2`.
    pub unfinished: bool,
}

impl Error {
    /// An error about the text `given` for `field`.
    pub fn new(code: Code, field: &str, given: &str) -> Box<Self> {
        const SHOWN: usize = 40;
        let given = given.trim();
        let mut start: String =
            given.chars().take(SHOWN).map(|c| if c.is_control() { ' ' } else { c }).collect();
        if given.chars().nth(SHOWN).is_some() {
            start.push('…');
        }
        Box::new(Self {
            code,
            field: field.to_owned(),
            label: None,
            given: start,
            accepts: Accepts::Unsaid,
            suggestion: None,
            unfinished: code == Code::Missing,
        })
    }

    /// An error about a name that isn't among `options`, with the nearest of them.
    pub fn unknown(code: Code, field: &str, given: &str, options: Vec<String>) -> Box<Self> {
        let mut error = Self::new(code, field, given);
        error.suggestion = nearest(given, options.iter().map(String::as_str)).map(str::to_owned);
        error.accepts = Accepts::Options(options);
        error
    }

    pub(crate) fn about(code: Code, input: &Input, given: &str) -> Box<Self> {
        let mut error = Self::new(code, &input.name, given);
        error.label = Some(input.label);
        error.accepts = Accepts::Input(Box::new(input.clone()));
        error
    }

    /// The name of the input at fault, without any part.
    pub fn input_name(&self) -> &str {
        self.field.split('.').next().unwrap_or_default()
    }
}
