//! The sums with all that is known of them: sections, tariffs, and whether the rates are only proposed.

use serde::Serialize;
use tapbill_core::{Decimal, Period};

use super::changes::Changes;
use super::revenue::{ClassRevenue, LineRevenue, Revenue};

/// A [`Summary`](super::Summary) with more in it. Serialized, it has all of a summary's keys.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Itemised {
    /// Under the tariff, or under the tariffs that the rows' dates call for.
    pub revenue: ItemisedRevenue,
    /// Under the tariff that it is compared with.
    pub other: Option<ItemisedRevenue>,
    /// From the one to the other.
    pub changes: Option<ItemisedChanges>,
}

/// What the rows come to under one tariff or one series.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct ItemisedRevenue {
    /// The tariff's id; or the series, where rows are billed by their dates.
    pub tariff: String,
    /// Whether the rates are only proposed.
    pub proposed: bool,
    /// The currency's code.
    pub currency: String,
    /// The rows summed.
    pub bills: u64,
    /// The sum of their totals.
    pub total: Decimal,
    /// The classes that have any, in the tariff's order.
    pub classes: Vec<ItemisedClass>,
    /// Each section, over all the classes.
    pub sections: Vec<SectionRevenue>,
    /// The tariffs that have any bills, oldest first.
    pub tariffs: Vec<TariffRevenue>,
}

/// What one class's rows come to.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct ItemisedClass {
    /// The class's id.
    pub class: String,
    /// How much time each bill covers.
    pub period: Period,
    /// The rows summed.
    pub bills: u64,
    /// The sum of their totals, and of `lines`.
    pub total: Decimal,
    /// In the order of the bill, with each section's together.
    pub lines: Vec<ItemisedLine>,
    /// In the order of the bill.
    pub sections: Vec<SectionRevenue>,
}

/// What one line of the bill brings in, and where it stands.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct ItemisedLine {
    /// The line.
    #[serde(flatten)]
    pub line: LineRevenue,
    /// The label of its section.
    pub section: Option<String>,
}

/// What the lines under one heading bring in.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct SectionRevenue {
    /// The heading.
    pub label: String,
    /// The bills that have the section.
    pub bills: u64,
    /// The sum of its lines.
    pub total: Decimal,
}

/// What the rows billed under one tariff come to. A bill that spans a change counts under its latest.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct TariffRevenue {
    /// The tariff's id.
    pub tariff: String,
    /// The rows summed.
    pub bills: u64,
    /// The sum of their totals.
    pub total: Decimal,
}

/// The changes, and that in each section.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct ItemisedChanges {
    /// In all, by class and by bill.
    #[serde(flatten)]
    pub changes: Changes,
    /// For each section of either tariff.
    pub sections: Vec<SectionChange>,
}

/// The change in one section's revenue.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct SectionChange {
    /// The heading.
    pub label: String,
    /// Negative for a fall.
    pub amount: Decimal,
    /// To one decimal place; `None` where it came to nothing before.
    pub percent: Option<Decimal>,
}

impl From<ItemisedRevenue> for Revenue {
    fn from(revenue: ItemisedRevenue) -> Self {
        let ItemisedRevenue { tariff, currency, bills, total, classes, .. } = revenue;
        Self {
            tariff,
            currency,
            bills,
            total,
            classes: classes.into_iter().map(ClassRevenue::from).collect(),
        }
    }
}

impl From<ItemisedClass> for ClassRevenue {
    fn from(class: ItemisedClass) -> Self {
        let ItemisedClass { class, period, bills, total, lines, .. } = class;
        Self { class, period, bills, total, lines: lines.into_iter().map(|line| line.line).collect() }
    }
}
