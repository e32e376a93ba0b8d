//! The lines of a bill, as a tariff declares them.

use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};

use super::{Formula, Text};
use crate::{Exact, Mode, Unit};

/// One charge, discount, tax or fee.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Charge {
    /// The name in the tariff file.
    pub name: String,
    /// What the bill calls it.
    pub label: Text,
    /// Its section of the source.
    pub cite: Option<Text>,
    /// Limits the charge to some bills.
    pub when: Option<Formula>,
    /// How the amount is worked out.
    pub shape: Shape,
    /// The part of the period that it covers, where it is prorated.
    pub share: Option<Formula>,
    /// How each of its lines is rounded; `None` leaves that to the total.
    pub rounding: Option<Rounding>,
    /// Where it stands on the bill.
    pub place: Place,
    /// Whether it is billed only when asked for.
    pub fee: bool,
    /// The position of the section that it stands in.
    #[serde(default)]
    pub section: Option<usize>,
}

/// How a charge's amount is worked out.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Shape {
    /// A fixed amount, a table or a formula.
    Amount(Formula),
    /// A quantity at one price or in blocks.
    Blocks(Box<Blocks>),
    /// A rate, and the sum that it is taken of.
    Percent(Formula, Formula),
    /// A least amount, and the sum that it tops up.
    Minimum(Formula, Formula),
    /// A greatest amount, and the sum that it brings down.
    Maximum(Formula, Formula),
}

/// A quantity shared out over prices.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Blocks {
    /// What is priced.
    pub quantity: Formula,
    /// The unit that the prices are for.
    pub unit: Unit,
    /// How much is included in another charge, and so not priced.
    pub above: Option<Formula>,
    /// Multiplies `above` and every block's size: dwellings, or days.
    pub scale: Option<Formula>,
    /// In order. Only the last has no end.
    pub blocks: Vec<Block>,
    /// What is taken off the quantity before it is priced: the reading of a deduct meter.
    #[serde(default)]
    pub deduct: Option<Formula>,
    /// Whether the whole quantity is priced at the block that it reaches.
    #[serde(default)]
    pub at_block_reached: bool,
    /// Whether the blocks are added up, and rounded as one line.
    #[serde(default)]
    pub one_line: bool,
}

/// One price.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Block {
    /// What the bill calls it, instead of the charge's label and the block's range.
    pub label: Option<Text>,
    /// Where it ends.
    pub end: Option<End>,
    /// The price of one unit.
    pub price: Formula,
}

/// Where a block ends.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum End {
    /// At this quantity, counted from zero.
    UpTo(Formula),
    /// After this much more.
    Next(Formula),
}

/// Where a charge stands on the bill.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Place {
    /// Among the lines that make the total.
    Total,
    /// Beside the total and not in it: a refundable deposit.
    Beside,
    /// Only in the working of the charges that use it.
    Working,
}

/// A rounding rule.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Rounding {
    /// Amounts become multiples of this.
    pub to: Decimal,
    /// Which way they go.
    pub mode: Mode,
}

impl Rounding {
    pub(crate) fn apply(self, amount: Exact) -> Option<Exact> {
        amount.rounded(self.to.into(), self.mode)
    }
}

impl Charge {
    /// Every formula in the charge.
    pub fn formulas(&self) -> Vec<&Formula> {
        let mut formulas: Vec<&Formula> = self.when.iter().chain(&self.share).collect();
        match &self.shape {
            Shape::Amount(amount) => formulas.push(amount),
            Shape::Percent(a, b) | Shape::Minimum(a, b) | Shape::Maximum(a, b) => formulas.extend([a, b]),
            Shape::Blocks(blocks) => {
                formulas.push(&blocks.quantity);
                formulas.extend(blocks.above.iter().chain(&blocks.scale).chain(&blocks.deduct));
                for block in &blocks.blocks {
                    formulas.push(&block.price);
                    formulas.extend(block.end.iter().map(|(End::UpTo(end) | End::Next(end))| end));
                }
            }
        }
        formulas
    }
}
