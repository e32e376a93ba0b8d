//! The use that would explain the amount on a paper bill.

use crate::{Account, Decimal, Exact, Mode};

/// What volume gives a billed amount.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Explanation {
    /// This volume gives exactly the amount. Of those that do, it is the roundest.
    Volume(Exact),
    /// Every volume from zero to this gives the amount: a minimum, or use included in the base.
    AnyUpTo(Exact),
    /// None gives it exactly; at this volume the bill steps past it, to this total.
    Near(Exact, Exact),
    /// No volume gives so little; this is the bill with the least use that the tariff covers.
    BelowLeast(Exact),
    /// No volume that the tariff covers gives so much.
    Beyond,
}

/// Volumes are searched in steps of 0.00001 of a unit, in which no real bill moves by a cent.
const FINEST_PLACES: u32 = 5;

impl Account<'_> {
    /// What value of the volume at `position` gives a total of `billed`, or `None` if there is no bill.
    pub fn explain(&self, position: usize, billed: Exact) -> Option<Explanation> {
        let (input, volumes) = (&self.class.inputs[position], &self.tariff.volumes);
        let unit = self.value(position)?.unit;
        let finest = volumes.held(Exact::last_place(FINEST_PLACES), unit)?;
        let steps_to = |bound: Decimal, mode| {
            let steps = volumes.held(bound.into(), input.unit)?.over(finest)?.rounded(Exact::ONE, mode)?;
            Some(steps.to_whole().unwrap_or(i64::MAX / 4))
        };
        let (fewest, most) = (steps_to(input.min, Mode::Up)?, steps_to(input.max, Mode::Down)?);
        let volume = |steps: i64| finest.times(Exact::whole(steps));
        let mut account = self.clone();
        let mut total = |steps: i64| {
            account.suppose(position, volume(steps)?);
            account.exact_total()
        };
        let least = total(fewest)?;
        if billed < least {
            return Some(Explanation::BelowLeast(least));
        }
        let Some(low) =
            first(most - fewest, &mut |more| total(fewest + more).is_none_or(|total| total >= billed))
        else {
            return Some(Explanation::Beyond);
        };
        let low = fewest + low;
        let Some(reached) = total(low) else { return Some(Explanation::Beyond) };
        if reached != billed {
            return Some(Explanation::Near(volume(low)?, reached));
        }
        let past = first(most - low, &mut |more| total(low + more) != Some(billed));
        let high = past.map_or(most, |more| low + more - 1);
        if low == 0 && volume(high)? >= self.volume_step(unit)?.over(Exact::whole(10))? {
            return Some(Explanation::AnyUpTo(volume(high)?));
        }
        let rounder = (0..=12).rev().map(|zeros| high - high % 10_i64.pow(zeros));
        let roundest = rounder.into_iter().find(|&steps| steps >= low && total(steps) == Some(billed));
        Some(Explanation::Volume(volume(roundest.unwrap_or(low))?))
    }
}

/// The step from 0 to `most` at which `reached` turns true: doubling outward, then halving.
fn first(most: i64, reached: &mut dyn FnMut(i64) -> bool) -> Option<i64> {
    let (mut short, mut far) = (-1, 0);
    while !reached(far) {
        if far >= most {
            return None;
        }
        (short, far) = (far, far.saturating_mul(2).saturating_add(1).min(most));
    }
    while far - short > 1 {
        let middle = short + (far - short) / 2;
        if reached(middle) { far = middle } else { short = middle }
    }
    Some(far)
}
