//! Revenue by class and line.

use serde::Serialize;
use tapbill_core::{Charge, Class, Decimal, Language, Period, Shape, Tariff, Wording};

use crate::tally::{ClassTally, exact};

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

impl Revenue {
    pub(super) fn new(tariff: &Tariff, tallies: &[ClassTally]) -> Option<Self> {
        let english = Language::english();
        let billed = tariff.classes.iter().zip(tallies).filter(|(_, tally)| tally.bills > 0);
        let classes =
            billed.map(|(class, tally)| ClassRevenue::new(Wording::new(tariff, &english), class, tally));
        Some(Self {
            tariff: tariff.id.clone(),
            currency: tariff.currency.code.clone(),
            bills: tallies.iter().map(|tally| tally.bills).sum(),
            total: exact(tallies.iter().map(|tally| tally.revenue).sum())?
                .to_places(tariff.currency.places)?,
            classes: classes.collect::<Option<_>>()?,
        })
    }
}

impl ClassRevenue {
    fn new(wording: Wording, class: &Class, tally: &ClassTally) -> Option<Self> {
        let money = |units| exact(units)?.to_places(wording.tariff.currency.places);
        let (mut lines, mut unexplained) = (Vec::new(), tally.revenue);
        for (charge, blocks) in class.charges.iter().zip(&tally.lines) {
            for (position, &(bills, sum)) in blocks.iter().enumerate().filter(|(_, (bills, _))| *bills > 0) {
                let block = (blocks.len() > 1).then_some(position + 1);
                let label = label(wording, charge, block);
                lines.push(LineRevenue {
                    name: charge.name.clone(),
                    block,
                    label,
                    bills,
                    amount: money(sum)?,
                });
                unexplained -= sum;
            }
        }
        // Where only totals are rounded, each bill has such a line too.
        if unexplained != 0 {
            let (name, label) = ("rounding".to_owned(), wording.language.say("line.rounding", &[]));
            lines.push(LineRevenue {
                name,
                block: None,
                label,
                bills: tally.bills,
                amount: money(unexplained)?,
            });
        }
        Some(Self {
            class: class.id.clone(),
            period: class.period,
            bills: tally.bills,
            total: money(tally.revenue)?,
            lines,
        })
    }
}

/// A block's range can differ from bill to bill, so one without a label goes by its number.
fn label(wording: Wording, charge: &Charge, block: Option<usize>) -> String {
    let own = match &charge.shape {
        Shape::Blocks(blocks) => blocks.blocks.get(block.unwrap_or(1) - 1).and_then(|block| block.label),
        _ => None,
    };
    match (own, block) {
        (None, Some(number)) => format!("{}, block {number}", wording.text(charge.label)),
        _ => wording.text(own.unwrap_or(charge.label)).to_owned(),
    }
}
