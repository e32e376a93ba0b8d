//! Counting the days of a billing period.

use super::{OrOverflow, Outcome, Rating, Stop};
use crate::{Date, Exact, Formula, Op};

/// A century: a longer period is a typing slip.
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
            Op::DaysInSeason => in_season(start, end, whole(2)?, whole(3)?).or_overflow()?,
            _ => end - start,
        }))
    }
}

/// The days from `day` up to `end` that are in the season, a month at a time. Its ends are month × 100 + day.
fn in_season(mut day: i64, end: i64, opens: i64, closes: i64) -> Option<i64> {
    let mut count = 0;
    while day < end {
        let date = Date::from_number(day)?;
        let next_month = Date::new(date.year(), date.month() + 1, 1).or(Date::new(date.year() + 1, 1, 1));
        let next = next_month.map_or(end, |first| first.number().min(end));
        let first = i64::from(date.month()) * 100 + i64::from(date.day());
        let last = first + (next - day) - 1;
        let within = |from: i64, to: i64| (last.min(to).saturating_sub(first.max(from)) + 1).max(0);
        count +=
            if opens <= closes { within(opens, closes) } else { within(opens, last) + within(first, closes) };
        day = next;
    }
    Some(count)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn counting_by_months_agrees_with_counting_by_days() {
        let start = Date::new(2023, 11, 17).unwrap().number();
        for (opens, closes) in [(501, 1031), (1115, 229), (229, 229), (101, 1231), (620, 610)] {
            let mut by_days = 0;
            for end in start..start + 900 {
                assert_eq!(in_season(start, end, opens, closes), Some(by_days));
                let date = Date::from_number(end).unwrap();
                let day = i64::from(date.month()) * 100 + i64::from(date.day());
                let outside =
                    if opens <= closes { day < opens || day > closes } else { day < opens && day > closes };
                by_days += i64::from(!outside);
            }
        }
    }
}
