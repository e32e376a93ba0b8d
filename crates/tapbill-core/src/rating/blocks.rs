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
        let used = value(self, &blocks.quantity);
        let scale = blocks.scale.as_ref().map(|scale| value(self, scale));
        let scaled = |size: Exact| scale.map_or(Some(size), |scale| size.times(scale)).or_overflow();
        let mut from = match &blocks.above {
            Some(above) => scaled(value(self, above))?.max(Exact::ZERO),
            None => Exact::ZERO,
        };
        for (position, block) in blocks.blocks.iter().enumerate() {
            // An end that a formula puts below the one before leaves the block empty.
            let to = match &block.end {
                Some(End::UpTo(end)) => Some(scaled(value(self, end))?.max(from)),
                Some(End::Next(size)) => Some(from.plus(scaled(value(self, size))?).or_overflow()?.max(from)),
                None => None,
            };
            let price = value(self, &block.price);
            let top = to.map_or(used, |to| to.min(used));
            let quantity = if top > from { top.minus(from).or_overflow()? } else { Exact::ZERO };
            let detail = Detail::Block { block: position, from, to, quantity, price };
            self.enter(
                charge,
                detail,
                quantity.times(price).or_overflow()?,
                position == 0 || !quantity.is_zero(),
            );
            from = to.unwrap_or(from);
        }
        outcome
    }
}
