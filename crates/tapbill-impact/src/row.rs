//! One amount now and under each step, which is the shape of nearly every table.

use serde::{Deserialize, Serialize};
use tapbill_core::{Change, Decimal, Exact};

/// An amount now and under each step.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Row {
    /// What it is the amount of.
    pub label: String,
    /// `None` where the rates give none.
    pub now: Option<Decimal>,
    /// In the order of the steps.
    pub steps: Vec<Moved>,
}

/// An amount under one step, against now.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Moved {
    /// `None` where the rates give none.
    pub amount: Option<Decimal>,
    /// Negative for a fall.
    pub change: Option<Decimal>,
    /// To one decimal place; `None` where it was nothing before.
    pub percent: Option<Decimal>,
}

impl Row {
    /// `amounts` are now's and then each step's.
    pub(crate) fn new(label: impl Into<String>, amounts: impl IntoIterator<Item = Option<Decimal>>) -> Self {
        let mut amounts = amounts.into_iter();
        let now = amounts.next().flatten();
        Self { label: label.into(), now, steps: amounts.map(|amount| Moved::between(now, amount)).collect() }
    }

    /// Now's amount, and then each step's.
    pub fn amounts(&self) -> impl Iterator<Item = Option<Decimal>> {
        [self.now].into_iter().chain(self.steps.iter().map(|step| step.amount))
    }
}

impl Moved {
    pub(crate) fn between(before: Option<Decimal>, amount: Option<Decimal>) -> Self {
        let both = before.zip(amount);
        let ratio = both.and_then(|(before, after)| Change::between(before.into(), after.into())?.ratio);
        Self {
            amount,
            change: both.and_then(|(before, after)| after.checked_sub(before)),
            percent: ratio.and_then(|ratio| ratio.times(Exact::whole(100))?.to_places(1)),
        }
    }
}

/// `part` as a percentage of `whole`, to one decimal place.
pub(crate) fn share(part: impl Into<Decimal>, whole: impl Into<Decimal>) -> Option<Decimal> {
    Exact::from(part.into()).times(Exact::whole(100))?.over(whole.into().into())?.to_places(1)
}
