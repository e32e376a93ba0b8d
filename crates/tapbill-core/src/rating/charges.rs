//! Amounts, percentages, minimums and caps.

use super::{Detail, Entry, LARGEST_AMOUNT, OrOverflow, Outcome, Portion, Rating, Stop, Sums};
use crate::{Charge, Exact, Formula, Shape};

impl Rating<'_> {
    pub(super) fn charge(&mut self, position: usize) -> Outcome<Sums> {
        let charge = &self.class.charges[position];
        let portion = self.ledger.portion(position);
        if portion == Portion::None || !self.holds(charge.when.as_ref())? {
            return Ok(Sums::ZERO);
        }
        if charge.share.is_some() || portion != Portion::All {
            return self.part_of_charge(position, portion);
        }
        let first = self.enter_lines(position)?;
        self.bill_lines(charge, first)
    }

    /// A charge that has a share, or covers only some of the bill's days.
    fn part_of_charge(&mut self, position: usize, portion: Portion) -> Outcome<Sums> {
        let (charge, fraction) = (&self.class.charges[position], portion.fraction());
        let share = charge.share.as_ref().map(|share| self.value(share)).transpose();
        let first = self.enter_lines(position)?;
        let share = match (share?, fraction) {
            (Some(share), Some(fraction)) => share.times(fraction).or_overflow()?,
            (share, fraction) => share.or(fraction).unwrap_or(Exact::ONE),
        };
        for entry in &mut self.ledger.entries[first..] {
            entry.unrounded = entry.unrounded.times(share).or_overflow()?;
            entry.reached &= !share.is_zero();
        }
        let sums = self.bill_lines(charge, first)?;
        // A tax or a minimum takes its own portion, so it must see what a whole period would come to.
        let whole = |sum: Exact| fraction.map_or(Some(sum), |fraction| sum.over(fraction)).or_overflow();
        Ok(Sums { unrounded: whole(sums.unrounded)?, billed: whole(sums.billed)? })
    }

    /// Returns the position of the first of them among the entries.
    #[inline]
    fn enter_lines(&mut self, position: usize) -> Outcome<usize> {
        let first = self.ledger.entries.len();
        match &self.class.charges[position].shape {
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
        Ok(first)
    }

    /// Rounds the entries from `first` on, and adds them up.
    #[inline]
    fn bill_lines(&mut self, charge: &Charge, first: usize) -> Outcome<Sums> {
        let mut sums = Sums::ZERO;
        let rounding = charge.rounding.map(|rule| (Exact::from(rule.to), rule.mode));
        for entry in self.ledger.entries[first..].iter_mut().filter(|entry| entry.reached) {
            entry.billed = match rounding {
                Some((step, mode)) => entry.unrounded.rounded(step, mode).or_overflow()?,
                None => entry.unrounded,
            };
            if entry.billed.exceeds(LARGEST_AMOUNT) {
                return Err(Stop::Overflow);
            }
            sums.unrounded = sums.unrounded.plus(entry.unrounded).or_overflow()?;
            sums.billed = sums.billed.plus(entry.billed).or_overflow()?;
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
