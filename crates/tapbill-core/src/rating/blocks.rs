//! A quantity shared out over prices.

use super::{Detail, OrOverflow, Outcome, Rating};
use crate::{Blocks, End, Exact, Formula};

impl Rating<'_> {
    pub(super) fn blocks(&mut self, charge: usize, blocks: &Blocks) -> Outcome<()> {
        // A stop is noted and the rest still worked out, to find every input that the blocks need.
        let mut outcome = Ok(());
        let mut value = |rating: &mut Self, formula: &Formula| {
            rating.value(formula).unwrap_or_else(|stop| {
                outcome = super::formula::graver(outcome, stop);
                Exact::ZERO
            })
        };
        let mut used = value(self, &blocks.quantity);
        if let Some(deduct) = &blocks.deduct {
            used = used.minus(value(self, deduct)).or_overflow()?;
            if used.is_negative() {
                self.ledger.over_deducted.push(charge);
                used = Exact::ZERO;
            }
        }
        let scale = blocks.scale.as_ref().map(|scale| value(self, scale));
        let scaled = |size: Exact| scale.map_or(Some(size), |scale| size.times(scale)).or_overflow();
        let mut from = match &blocks.above {
            Some(above) => scaled(value(self, above))?.max(Exact::ZERO),
            None => Exact::ZERO,
        };
        let (first, priced_from) = (self.ledger.entries.len(), from);
        for (position, block) in blocks.blocks.iter().enumerate() {
            // An end that a formula puts below the one before leaves the block empty.
            let to = match &block.end {
                Some(End::UpTo(end)) => Some(scaled(value(self, end))?.max(from)),
                Some(End::Next(size)) => Some(from.plus(scaled(value(self, size))?).or_overflow()?.max(from)),
                None => None,
            };
            let price = value(self, &block.price);
            let top = to.map_or(used, |to| to.min(used));
            let mut quantity = if top > from { top.minus(from).or_overflow()? } else { Exact::ZERO };
            let mut reached = position == 0 || !quantity.is_zero();
            if blocks.at_block_reached {
                reached &= top == used;
                quantity =
                    if reached && top > from { used.minus(priced_from).or_overflow()? } else { Exact::ZERO };
            }
            let detail = Detail::Block { block: position, from, to, quantity, price };
            self.enter(charge, detail, quantity.times(price).or_overflow()?, reached);
            from = to.unwrap_or(from);
        }
        if blocks.one_line {
            let mut sum = Exact::ZERO;
            for entry in &mut self.ledger.entries[first..] {
                (sum, entry.reached) = (sum.plus(entry.unrounded).or_overflow()?, false);
            }
            self.enter(charge, Detail::Blocks, sum, true);
        }
        outcome
    }
}
