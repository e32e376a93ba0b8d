//! Revenue by class and line.

use serde::Serialize;
use tapbill_core::{Decimal, Period};

/// What the rows come to under one tariff.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Revenue {
    /// The tariff's id.
    pub tariff: String,
    /// The currency's code.
    pub currency: String,
    /// The rows summed.
    pub bills: u64,
    /// The sum of their totals.
    pub total: Decimal,
    /// The classes that have any, in the tariff's order.
    pub classes: Vec<ClassRevenue>,
}

/// What one class's rows come to.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct ClassRevenue {
    /// The class's id.
    pub class: String,
    /// How much time each bill covers.
    pub period: Period,
    /// The rows summed.
    pub bills: u64,
    /// The sum of their totals, and of `lines`.
    pub total: Decimal,
    /// In the order of the bill.
    pub lines: Vec<LineRevenue>,
}

/// What one line of the bill brings in.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct LineRevenue {
    /// The charge's name in the tariff file, or `rounding`.
    pub name: String,
    /// Which block this is, from 1, where the charge has several.
    pub block: Option<usize>,
    /// What to call it.
    pub label: String,
    /// The bills that have the line.
    pub bills: u64,
    /// Its sum.
    pub amount: Decimal,
}
