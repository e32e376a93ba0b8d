//! Counting the days of a billing period.

use super::{OrOverflow, Outcome, Rating, Stop};
use crate::{Date, Exact, Formula, Op};

/// A century: a longer period is a typing slip, and counting its seasons day by day would be slow.
const LONGEST_PERIOD: i64 = 36_525;

impl Rating<'_> {
    pub(super) fn days(&mut self, op: Op, operands: &[Formula]) -> Outcome {
        let values: Vec<Outcome> = operands.iter().map(|operand| self.value(operand)).collect();
        let whole = |position: usize| values[position]?.to_whole().or_overflow();
        let (start, last) = (whole(0)?, whole(1)?);
        if last < start {
            return Err(Stop::DatesReversed(match operands[1] {
                Formula::Input(input) => Some(input),
                _ => None,
            }));
        }
        if last.saturating_sub(start) > LONGEST_PERIOD {
            return Err(Stop::Overflow);
        }
        let end = last.saturating_add(self.tariff.counts_both_ends.into());
        Ok(Exact::whole(match op {
            Op::DaysBefore => whole(2)?.clamp(start, end) - start,
            Op::DaysFrom => end - whole(2)?.clamp(start, end),
            Op::DaysInSeason => {
                let (opens, closes) = (whole(2)?, whole(3)?);
                let in_season = |date: &Date| {
                    let day = i64::from(date.month()) * 100 + i64::from(date.day());
                    if opens <= closes {
                        (opens..=closes).contains(&day)
                    } else {
                        day >= opens || day <= closes
                    }
                };
                (start..end).filter_map(Date::from_number).filter(in_season).count() as i64
            }
            _ => end - start,
        }))
    }
}
