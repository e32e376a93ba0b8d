//! Amounts, percentages, minimums and caps.

use super::{Detail, Entry, LARGEST_AMOUNT, OrOverflow, Outcome, Portion, Rating, Stop, Sums};
use crate::{Exact, Formula, Shape};

impl Rating<'_> {
    pub(super) fn charge(&mut self, position: usize) -> Outcome<Sums> {
        let charge = &self.class.charges[position];
        let mut sums = Sums { unrounded: Exact::ZERO, billed: Exact::ZERO };
        let portion = self.ledger.portion(position);
        if portion == Portion::None || !self.holds(charge.when.as_ref())? {
            return Ok(sums);
        }
        let share = charge.share.as_ref().map(|share| self.value(share)).transpose();
        let first = self.ledger.entries.len();
        match &charge.shape {
            Shape::Amount(amount) => {
                let amount = self.value(amount)?;
                self.enter(position, Detail::Amount, amount, true);
            }
            Shape::Blocks(blocks) => self.blocks(position, blocks)?,
            Shape::Percent(rate, sum) => {
                let (rate, sum) = self.both(rate, sum)?;
                self.enter(position, Detail::Applied(rate, sum), rate.times(sum).or_overflow()?, true);
            }
            Shape::Minimum(least, sum) => self.limit(position, least, sum, Exact::max)?,
            Shape::Maximum(most, sum) => self.limit(position, most, sum, Exact::min)?,
        }
        let share = match (share?, portion.fraction()) {
            (Some(share), Some(fraction)) => Some(share.times(fraction).or_overflow()?),
            (share, fraction) => share.or(fraction),
        };
        for entry in &mut self.ledger.entries[first..] {
            if let Some(share) = share {
                entry.unrounded = entry.unrounded.times(share).or_overflow()?;
                entry.reached &= !share.is_zero();
            }
            if !entry.reached {
                continue;
            }
            entry.billed = charge
                .rounding
                .map_or(Some(entry.unrounded), |rule| rule.apply(entry.unrounded))
                .or_overflow()?;
            if entry.billed.exceeds(LARGEST_AMOUNT) {
                return Err(Stop::Overflow);
            }
            sums.unrounded = sums.unrounded.plus(entry.unrounded).or_overflow()?;
            sums.billed = sums.billed.plus(entry.billed).or_overflow()?;
        }
        // A tax or a minimum takes its own portion, so it must see what a whole period would come to.
        if let Some(fraction) = portion.fraction() {
            sums.unrounded = sums.unrounded.over(fraction).or_overflow()?;
            sums.billed = sums.billed.over(fraction).or_overflow()?;
        }
        Ok(sums)
    }

    fn limit(
        &mut self,
        charge: usize,
        limit: &Formula,
        sum: &Formula,
        keep: fn(Exact, Exact) -> Exact,
    ) -> Outcome<()> {
        let (limit, sum) = self.both(limit, sum)?;
        let change = keep(limit, sum).minus(sum).or_overflow()?;
        self.enter(charge, Detail::Applied(limit, sum), change, !change.is_zero());
        Ok(())
    }

    #[inline]
    pub(super) fn enter(&mut self, charge: usize, detail: Detail, unrounded: Exact, reached: bool) {
        self.ledger.entries.push(Entry { charge, detail, unrounded, billed: Exact::ZERO, reached });
    }
}
