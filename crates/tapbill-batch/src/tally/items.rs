//! One bill's lines, kept so that the next row with the same answers can be added without being rated.

use smallvec::SmallVec;
use tapbill_core::{Account, Decimal};

use super::amount::units;

pub struct Items {
    pub lines: SmallVec<[Item; 6]>,
    /// Positions among the class's sections, and their subtotals.
    pub sections: Vec<(usize, Decimal)>,
    /// The bill with no water used, where that is wanted.
    pub fixed: i128,
    /// The water used, in the tariff's unit, where that is wanted.
    pub used: Option<i128>,
}

pub struct Item {
    /// The positions of its tariff among the sides, and of its class.
    pub place: (u16, u16),
    pub charge: u16,
    pub block: u16,
    /// Whether it counts as one more bill with this line. One that spans a change has some lines twice.
    pub counts: bool,
    pub amount: i128,
}

impl Items {
    /// From accounts that have just been totalled: several for a bill that spans a change of rates.
    #[inline]
    pub fn new(
        accounts: &[Account],
        place_of: impl Fn(&Account) -> (usize, usize),
        sections: Vec<(usize, Decimal)>,
    ) -> Self {
        let mut lines = SmallVec::new();
        for (position, account) in accounts.iter().enumerate() {
            let ((side, class), later) = (place_of(account), &accounts[position + 1..]);
            for (charge, block, amount) in account.amounts() {
                let name = &account.class.charges[charge].name;
                let has_it = |other: &Account| {
                    other.amounts().any(|line| other.class.charges[line.0].name == *name && line.1 == block)
                };
                lines.push(Item {
                    place: (side as u16, class as u16),
                    charge: charge as u16,
                    block: block.unwrap_or(0) as u16,
                    counts: !later.iter().any(has_it),
                    amount: units(amount),
                });
            }
        }
        Self { lines, sections, fixed: 0, used: None }
    }
}
