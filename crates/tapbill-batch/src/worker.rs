//! One core's share of the rows: each is vetted, rated, counted and written.

use tapbill_core::Decimal;

use crate::biller::{Biller, Rated};
use crate::layout::{Dated, Layout, Verdict};
use crate::memo::Memo;
use crate::tally::{Tally, units};
use crate::text::Row;
use crate::{output, shape};

/// What a run is for.
#[derive(Clone, Copy, PartialEq)]
pub enum Product {
    Rows,
    Sums,
}

pub struct Worker<'a> {
    layout: &'a Layout<'a>,
    product: Product,
    biller: Biller<'a>,
    other: Option<Biller<'a>>,
    pub tally: Tally,
}

/// What came of a row. One tariff's total stands even if the other refuses it.
#[derive(Default)]
struct Outcome {
    first: Option<Rated>,
    other: Option<Rated>,
    reason: Option<String>,
}

impl<'a> Worker<'a> {
    pub fn new(layout: &'a Layout<'a>, product: Product) -> Self {
        // Sums need each bill's lines, which only rating it gives, so they go without a memo.
        let memo = || (product == Product::Rows).then(Memo::new);
        let biller = Biller::new(layout, 0..layout.own, layout.calendar.as_ref(), memo());
        let compared = layout.own..layout.sides.len();
        let other = (!compared.is_empty()).then(|| Biller::new(layout, compared, None, memo()));
        Self { layout, product, biller, other, tally: Tally::new(layout) }
    }

    /// `is_worded` says whether the row may have the label of a total.
    pub fn take(&mut self, row: &Row, is_worded: bool, out: &mut Vec<u8>) {
        let verdict = self.layout.totals.verdict(row, is_worded);
        if verdict == Verdict::Total || shape::is_rule(row) {
            return self.tally.furniture.note(row.line);
        }
        let fault = match verdict {
            Verdict::Doubtful(column) => Some(shape::doubt(row, self.layout, column)),
            _ => shape::fault(row, self.layout),
        };
        let outcome = match fault {
            None => self.rate(row),
            reason => Outcome { reason, ..Outcome::default() },
        };
        if self.product == Product::Rows {
            self.write(row, &outcome, out);
        }
        self.count(row, outcome);
    }

    #[inline]
    fn rate(&mut self, row: &Row) -> Outcome {
        let (first, mut reason) = split(self.biller.rate(row));
        let Some(biller) = &mut self.other else { return Outcome { first, other: None, reason } };
        let (mut other, other_reason) = split(biller.rate(row));
        let sides = &self.layout.sides;
        reason = reason
            .or_else(|| other_reason.map(|why| format!("Under {}: {why}", sides[self.layout.own].tariff.id)));
        if let (Some(a), Some(b)) = (first, other) {
            let periods = [a, b].map(|rated| sides[rated.side].tariff.classes[rated.class].period);
            if periods[0] != periods[1] {
                let [a, b] = periods.map(|period| period.name());
                reason =
                    Some(format!("The bills can't be compared: one period is {a} and the other is {b}."));
                other = None;
            }
        }
        Outcome { first, other, reason }
    }

    #[inline]
    fn write(&self, row: &Row, outcome: &Outcome, out: &mut Vec<u8>) {
        let (total, other) = (total_of(outcome.first), total_of(outcome.other));
        output::echo(out, row, self.layout);
        total.into_iter().for_each(|total| output::amount(out, total));
        out.push(b',');
        outcome.reason.iter().for_each(|reason| output::cell(out, reason));
        if self.other.is_some() {
            for amount in [other, total.zip(other).and_then(|(total, other)| other.checked_sub(total))] {
                out.push(b',');
                amount.into_iter().for_each(|amount| output::amount(out, amount));
            }
        }
        out.push(b'\n');
    }

    #[inline]
    fn count(&mut self, row: &Row, outcome: Outcome) {
        let tally = &mut self.tally;
        tally.rows += 1;
        if row.cells.len() < self.layout.columns.0.len() {
            tally.short.note(row.line);
        }
        let (Some(first), None) = (outcome.first, &outcome.reason) else {
            return tally.fail(row.line, outcome.reason.unwrap_or_default());
        };
        if first.restored {
            tally.restored.note(row.line);
        }
        if let Some(Dated { uncertain: Some(day), side, .. }) = self.biller.last_dated {
            tally.uncertain.note(row.line);
            tally.first_uncertain.get_or_insert((row.line, day, side));
        }
        let stretch = self.biller.last_stretch();
        let earlier = stretch.iter().flat_map(|stretch| stretch.accounts().iter().rev().skip(1));
        for (side, class) in earlier.map(|account| self.layout.place_of(account)) {
            tally.sides[side][class].rated += 1;
        }
        tally.sides[first.side][first.class].rated += 1;
        outcome.other.into_iter().for_each(|other| tally.sides[other.side][other.class].rated += 1);
        // Both tariffs' sums must be of the same rows, or their difference would mean nothing.
        let (Some(total), Product::Sums) = (first.total, self.product) else { return };
        if let (Some(other), Some(biller)) = (outcome.other, &self.other) {
            let Some(other_total) = other.total else { return };
            tally.sides[other.side][other.class].add(other_total, biller.account(other));
            tally.spread.add(total, other_total, row.line);
            tally.sides[first.side][first.class].other_revenue += units(other_total);
        }
        match stretch {
            Some(stretch) => tally.add_stretch(self.layout, total, stretch),
            None => tally.sides[first.side][first.class].add(total, self.biller.account(first)),
        }
    }
}

fn split(rated: Result<Rated, String>) -> (Option<Rated>, Option<String>) {
    rated.map_or_else(|reason| (None, Some(reason)), |rated| (Some(rated), None))
}

fn total_of(rated: Option<Rated>) -> Option<Decimal> {
    rated?.total
}
