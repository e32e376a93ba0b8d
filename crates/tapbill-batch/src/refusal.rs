//! Why one row has no bill.

use serde::{Deserialize, Serialize};
use tapbill_core::{Code, Error, Wording};

/// The kind of a row's error. It holds only the tariff's words, never the file's, so it can be published.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case", tag = "kind", content = "input")]
#[non_exhaustive]
pub enum Cause {
    /// Its cells don't line up with the header.
    Shape,
    /// It may be a row of totals.
    MayBeTotal,
    /// Its date is missing or unreadable, or no rates cover it.
    Date,
    /// It names no class that the tariff has.
    Class,
    /// A column that isn't read would change its bill.
    UnreadColumn,
    /// The input with this label has no answer.
    Missing(String),
    /// The answer to the input with this label can't be read.
    Unreadable(String),
    /// The tariff has no rate for the answer to the input with this label.
    NotCovered(String),
    /// The tariffs bill its class over different periods.
    Periods,
    /// The rows of one account can't be added up.
    Registers,
}

impl Cause {
    /// A sentence about the rows that have it.
    pub fn describe(&self) -> String {
        match self {
            Self::Shape => "The cells don’t line up with the header.".to_owned(),
            Self::MayBeTotal => "The row may be a total rather than a customer.".to_owned(),
            Self::Date => "The date is missing or unreadable, or no rates cover it.".to_owned(),
            Self::Class => "The kind of account is missing, or is not one that the rates have.".to_owned(),
            Self::UnreadColumn => "A column that is not used may change the bill.".to_owned(),
            Self::Missing(label) => format!("“{label}” is missing."),
            Self::Unreadable(label) => format!("“{label}” can’t be read, or is out of range."),
            Self::NotCovered(label) => format!("The rates don’t cover the answer to “{label}”."),
            Self::Periods => "The rates bill this kind of account over different periods.".to_owned(),
            Self::Registers => "The rows of one account can’t be added up.".to_owned(),
        }
    }

    pub(crate) fn of(error: &Error, wording: Wording) -> Self {
        let label = error.label.map_or("Fees or other answers", |label| wording.text(label)).to_owned();
        match error.code {
            Code::Missing => Self::Missing(label),
            Code::NotInTable | Code::Refused | Code::UnknownChoice => Self::NotCovered(label),
            _ => Self::Unreadable(label),
        }
    }

    /// This cause, with the words for one row.
    #[cold]
    pub(crate) fn because(self, reason: impl Into<String>) -> Box<Refusal> {
        Box::new(Refusal { cause: self, reason: reason.into() })
    }
}

/// Boxed wherever it is returned, so that the rows that have a bill pay nothing for it.
#[derive(Clone)]
pub struct Refusal {
    pub cause: Cause,
    /// It may quote the row's cells.
    pub reason: String,
}

pub type Refusable<T> = Result<T, Box<Refusal>>;

impl Refusal {
    /// The same, saying which tariff refused.
    #[cold]
    pub fn under(mut self: Box<Self>, tariff: &str) -> Box<Self> {
        self.reason = format!("Under {tariff}: {}", self.reason);
        self
    }
}
