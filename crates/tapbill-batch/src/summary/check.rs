//! The billing system's amounts, held against the tariff's totals.

use serde::{Deserialize, Serialize};
use tapbill_core::{Class, Decimal, Exact, Language, Tariff, Wording};

use crate::layout::Layout;
use crate::tally::{Agreement, SIZES, Tally, exact};

/// Over the rows that have a total. A difference is the amount billed less the total.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct BillingCheck {
    /// The bills that match to the cent.
    pub matched: u64,
    /// Those that don't.
    pub differing: u64,
    /// Those whose amount is blank or can't be read.
    pub unchecked: u64,
    /// Each class of each tariff that billed any.
    pub classes: Vec<ClassCheck>,
}

/// The bills of one class under one tariff.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct ClassCheck {
    /// The tariff's id.
    pub tariff: String,
    /// The class's id.
    pub class: String,
    /// What people call the class.
    pub label: String,
    /// The bills that match to the cent.
    pub matched: u64,
    /// Those that don't.
    pub differing: u64,
    /// Those, by the size of their difference; the smallest first.
    pub sizes: Vec<Differences>,
    /// The ten that differ most.
    pub largest: Vec<Difference>,
}

/// The bills that differ by about as much.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Differences {
    /// `$0.11 to $1.00`.
    pub label: String,
    /// How many were billed more than their total.
    pub too_high: u64,
    /// How many were billed less.
    pub too_low: u64,
    /// The sum of their differences.
    pub amount: Decimal,
}

/// One bill that differs.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Difference {
    /// The line of the input that it is on.
    pub line: u64,
    /// What the billing system charged.
    pub billed: Decimal,
    /// What the tariff gives.
    pub total: Decimal,
    /// The one less the other.
    pub difference: Decimal,
}

impl BillingCheck {
    /// `None` if a sum is too large.
    pub(crate) fn new(layout: &Layout, tally: &Tally) -> Option<Self> {
        let mut check = Self { matched: 0, differing: 0, unchecked: 0, classes: Vec::new() };
        for (side, tallies) in layout.sides[..layout.own].iter().zip(&tally.sides) {
            for (class, tally) in side.tariff.classes.iter().zip(tallies) {
                let class = ClassCheck::new(side.tariff, class, &tally.agreement)?;
                check.matched += class.matched;
                check.differing += class.differing;
                check.unchecked += tally.agreement.unchecked;
                check.classes.extend((class.matched + class.differing > 0).then_some(class));
            }
        }
        Some(check)
    }
}

impl ClassCheck {
    /// Whether enough bills match to show that the class's rates are right. Every real file has a few that don't.
    pub fn is_proof(&self) -> bool {
        self.matched > 0 && self.matched >= 19 * self.differing
    }

    fn new(tariff: &Tariff, class: &Class, agreement: &Agreement) -> Option<Self> {
        let (english, places) = (Language::english().for_tariff(tariff), tariff.currency.places);
        let wording = Wording::new(tariff, &english);
        let money = |cents: i128| wording.money(Exact::from(Decimal::from_i128_with_scale(cents, places)));
        let mut sizes = Vec::new();
        for (size, &(too_high, too_low, sum)) in
            agreement.sizes.iter().enumerate().filter(|(_, size)| size.0 + size.1 > 0)
        {
            let label = match (size.checked_sub(1).map(|below| SIZES[below]), SIZES.get(size)) {
                (None, _) => money(1),
                (Some(from), Some(&to)) => format!("{} to {}", money(from + 1), money(to)),
                (Some(from), None) => format!("over {}", money(from)),
            };
            sizes.push(Differences { label, too_high, too_low, amount: exact(sum)?.to_places(places)? });
        }
        let difference = |&(line, billed, total): &(u64, Decimal, Decimal)| {
            Some(Difference { line, billed, total, difference: billed.checked_sub(total)? })
        };
        Some(Self {
            tariff: tariff.id.clone(),
            class: class.id.clone(),
            label: wording.text(class.label).to_owned(),
            matched: agreement.matched,
            differing: sizes.iter().map(|size| size.too_high + size.too_low).sum(),
            sizes,
            largest: agreement.largest.iter().map(difference).collect::<Option<_>>()?,
        })
    }
}
