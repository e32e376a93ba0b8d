//! What checking a tariff finds out, besides its problems.

use tapbill_core::{Date, Decimal};

use crate::span::Span;

/// What rating one tariff showed.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Findings {
    /// The tariff's id.
    pub tariff: String,
    /// Its first day, or the day that stands in for it.
    pub start: Option<Date>,
    /// Whether its rates are only proposed.
    pub proposed: bool,
    /// How many of its examples came out right.
    pub examples_passed: usize,
    /// The classes that have a total, but no example that expects one.
    pub classes_without_example: Vec<String>,
    /// A bill for each household class.
    pub homes: Vec<OrdinaryHome>,
    /// The id of the tariff that it was compared with.
    pub follows: Option<String>,
    /// Where its first day is written.
    pub(crate) start_at: Option<Span>,
}

/// What a home with ordinary use would pay in one class.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct OrdinaryHome {
    /// The class's id.
    pub class: String,
    /// The answers that its bill needed: each input's name, and the answer as a link would give it.
    pub answers: Vec<(String, String)>,
    /// Its total, unless the tariff refuses those answers.
    pub total: Option<Decimal>,
    /// The total and the answers in English, with the change from the earlier tariff if there is one.
    pub summary: String,
    /// Where the class is written.
    pub span: Option<Span>,
}
