//! One core's share of the rows: each is vetted, rated, counted and written.

use std::convert::Infallible;

use tapbill_core::{Date, Decimal, Exact};

use crate::biller::{Biller, Depth, Rated};
use crate::layout::{Dated, Layout, Verdict};
use crate::memo::{Key, Memo};
use crate::output::{Form, Which};
use crate::refusal::{Cause, Refusable, Refusal};
use crate::tally::{Tally, units};
use crate::text::Row;
use crate::{output, registers, shape};

/// What a run is for.
#[derive(Clone, Copy, PartialEq)]
pub enum Product {
    Rows(Which, Form),
    Sums,
    /// The sums, and all else that a report on a change of rates tells.
    Study,
}

pub struct Worker<'a> {
    layout: &'a Layout<'a>,
    product: Product,
    biller: Biller<'a>,
    /// One for each tariff that is compared with.
    others: Vec<Biller<'a>>,
    /// What each of those made of the last bill.
    compared: Vec<Option<Rated>>,
    days: Option<Memo<Option<(Date, Date)>>>,
    pub tally: Tally,
}

/// What came of a bill. One tariff's total stands even if another refuses it.
pub struct Outcome {
    pub first: Option<Rated>,
    pub refusal: Option<Box<Refusal>>,
    /// What the billing system charged.
    pub billed: Option<Decimal>,
}

/// `None` for a row of totals or dashes. `is_worded` says whether it may have the label of a total.
#[inline]
pub fn vet(layout: &Layout, row: &Row, is_worded: bool) -> Option<Refusable<()>> {
    match layout.totals.verdict(row, is_worded) {
        Verdict::Total => None,
        _ if shape::is_rule(row) => None,
        Verdict::Doubtful(column) => Some(Err(Cause::MayBeTotal.because(shape::doubt(row, layout, column)))),
        Verdict::Customer => {
            Some(shape::fault(row, layout).map_or(Ok(()), |why| Err(Cause::Shape.because(why))))
        }
    }
}

impl<'a> Worker<'a> {
    pub fn new(layout: &'a Layout<'a>, product: Product) -> Self {
        let depth = match product {
            Product::Rows(..) => Depth::Total,
            Product::Sums => Depth::Lines,
            Product::Study => Depth::Makeup,
        };
        let compared = layout.own..layout.sides.len();
        Self {
            layout,
            product,
            biller: Biller::new(layout, 0..layout.own, layout.calendar.as_ref(), depth),
            compared: vec![None; compared.len()],
            others: compared.map(|side| Biller::new(layout, side..side + 1, None, depth)).collect(),
            days: (product == Product::Study).then(Memo::new),
            tally: Tally::new(layout),
        }
    }

    /// Takes a row that is a bill by itself, unless it is one of totals.
    pub fn take(&mut self, row: &Row, is_worded: bool, out: &mut Vec<u8>) {
        match vet(self.layout, row, is_worded) {
            None => self.tally.furniture.note(row.line),
            Some(vetted) => self.take_bill(std::slice::from_ref(row), vetted, out),
        }
    }

    #[inline]
    pub fn take_bill(&mut self, rows: &[Row], vetted: Refusable<()>, out: &mut Vec<u8>) {
        let outcome = self.rate(rows, vetted);
        if let Product::Rows(which, form) = self.product {
            self.write(rows, &outcome, which, form, out);
        }
        self.count(rows, outcome);
    }

    #[inline]
    pub fn rate(&mut self, rows: &[Row], vetted: Refusable<()>) -> Outcome {
        let layout = self.layout;
        if let Err(refusal) = vetted {
            self.compared.fill(None);
            return Outcome { first: None, refusal: Some(refusal), billed: None };
        }
        let (first, mut refusal) = split(self.biller.rate(rows));
        let period = |rated: &Rated| layout.sides[rated.side].tariff.classes[rated.class].period;
        for ((biller, kept), side) in
            self.others.iter_mut().zip(&mut self.compared).zip(&layout.sides[layout.own..])
        {
            let (mut other, why) = split(biller.rate(rows));
            refusal = refusal.or_else(|| why.map(|why| why.under(&layout.voice.tariff(side.tariff))));
            if let Some(first) = &first
                && let Some(unlike) = other.take_if(|other| period(other) != period(first))
            {
                let [a, b] = [first, &unlike].map(|rated| period(rated).name());
                let why = format!("The bills can't be compared: one period is {a} and the other is {b}.");
                refusal = Some(Cause::Periods.because(why));
            }
            *kept = other;
        }
        // A billing system may hold fractions of a cent that no bill shows.
        let billed = layout.billed.and_then(|column| registers::billed(layout, column, rows));
        let billed = billed.and_then(|billed| Exact::from(billed).to_places(layout.tariff.currency.places));
        Outcome { first, refusal, billed }
    }

    /// The last bill's total under each tariff that is compared with.
    pub fn other_totals(&self) -> impl Iterator<Item = Option<Decimal>> {
        self.compared.iter().map(|other| other.as_ref()?.total)
    }

    #[inline]
    fn write(&self, rows: &[Row], outcome: &Outcome, which: Which, form: Form, out: &mut Vec<u8>) {
        let total = outcome.first.as_ref().and_then(|first| first.total);
        let less_total = |amount: Option<Decimal>| amount?.checked_sub(total?);
        let is_wanted = match which {
            Which::All => true,
            Which::Failed => outcome.refusal.is_some(),
            Which::Differing => less_total(outcome.billed).is_some_and(|difference| !difference.is_zero()),
        };
        if !is_wanted {
            return;
        }
        match rows {
            [row] => output::echo(out, row, self.layout, form),
            _ => output::echo(out, &registers::joined(self.layout, rows), self.layout, form),
        }
        total.into_iter().for_each(|total| output::amount(out, total));
        out.push(form.between_cells());
        outcome.refusal.iter().for_each(|refusal| output::reason(out, &refusal.reason, self.layout, form));
        let mut add = |amount: Option<Decimal>| {
            out.push(form.between_cells());
            amount.into_iter().for_each(|amount| output::amount(out, amount));
        };
        for other in self.other_totals() {
            add(other);
            add(less_total(other));
        }
        if self.layout.billed.is_some() {
            add(less_total(outcome.billed));
        }
        out.push(form.after_row());
    }

    #[inline]
    fn count(&mut self, rows: &[Row], outcome: Outcome) {
        let (tally, layout, row) = (&mut self.tally, self.layout, &rows[0]);
        tally.rows += 1;
        rows[1..].iter().for_each(|register| tally.summed.note(register.line));
        if row.cells.len() < layout.columns.0.len() {
            tally.short.note(row.line);
        }
        if let Some(refusal) = outcome.refusal {
            return tally.fail(row.line, *refusal);
        }
        let Some(first) = outcome.first else { return };
        if first.restored {
            tally.restored.note(row.line);
        }
        if let Some(Dated { uncertain: Some(day), side, .. }) = self.biller.last_dated {
            tally.uncertain.note(row.line);
            tally.first_uncertain.get_or_insert((row.line, day, side));
        }
        let stretch = self.biller.last_stretch();
        let earlier = stretch.iter().flat_map(|stretch| stretch.accounts().iter().rev().skip(1));
        for (side, class) in earlier.map(|account| layout.place_of(account)) {
            tally.sides[side][class].rated += 1;
        }
        let others = || self.compared.iter().flatten();
        others().chain([&first]).for_each(|rated| tally.sides[rated.side][rated.class].rated += 1);
        let Some(total) = first.total else { return };
        if layout.billed.is_some() {
            let places = layout.tariff.currency.places;
            tally.sides[first.side][first.class].agreement.add(outcome.billed, total, row.line, places);
        }
        // Every tariff's sums must be of the same rows, or their differences would mean nothing.
        let Some(items) = first.items.as_ref().filter(|_| others().all(|other| other.items.is_some())) else {
            return;
        };
        tally.add((first.side, first.class), total, items);
        for (position, other) in others().enumerate() {
            let Some((other_total, items)) = other.total.zip(other.items.as_ref()) else { continue };
            tally.add((other.side, other.class), other_total, items);
            tally.sides[first.side][first.class].other_revenues[position] += units(other_total);
            tally.spreads[position].add(total, other_total, row.line);
            if self.product == Product::Study {
                tally.spreads[position].amounts.add(units(other_total) - units(total));
            }
        }
        if let Some((memo, span)) = self.days.as_mut().zip(layout.span.as_ref()) {
            let key = || Key::new(0, span.columns.iter().map(|&column| row.cell(column)));
            match memo.get_or(key, || Ok::<_, Infallible>(span.days(row))) {
                Ok(Some(days)) => tally.cover(days),
                Ok(None) => tally.undated += 1,
            }
        }
    }
}

#[inline]
fn split(rated: Refusable<Rated>) -> (Option<Rated>, Option<Box<Refusal>>) {
    rated.map_or_else(|refusal| (None, Some(refusal)), |rated| (Some(rated), None))
}
