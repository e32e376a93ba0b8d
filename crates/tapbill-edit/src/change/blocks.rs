//! Adding, removing and pasting a charge's blocks.

use tapbill_core::{Decimal, Unit};

use crate::figure::grouped;
use crate::paste;
use crate::path::Path;
use crate::rates::{Outcome, Rates};
use crate::value::Value;

/// The keys that can end a block.
pub(crate) const ENDS: [&str; 3] = ["up_to", "first", "next"];

impl Rates {
    /// The key that ends a block, or that would in the style of its neighbours.
    pub(crate) fn end_key(&self, blocks: &Path, position: usize) -> &'static str {
        let own = |position| ENDS.into_iter().find(|key| self.has(&blocks.index(position).key(key)));
        let above = position.checked_sub(1).and_then(own);
        own(position).unwrap_or(if above.is_some_and(|key| key != "up_to") { "next" } else { "up_to" })
    }

    /// Gives the last block an end, and adds one after it.
    pub(crate) fn add_block(&mut self, blocks: &Path) -> Outcome {
        let count = self.items(blocks).len();
        if let Some(last) = count.checked_sub(1) {
            let end = blocks.index(last).key(self.end_key(blocks, last));
            if !self.has(&end) {
                self.set(&end, Value::text(""))?;
            }
        }
        self.set(&blocks.index(count), Value::table([("price", Value::text(""))]))
    }

    /// Removes a block. Whichever is then last has no end.
    pub(crate) fn remove_block(&mut self, blocks: &Path, position: usize) -> Outcome {
        self.keeping_translations(|rates| rates.remove(&blocks.index(position)))?;
        let last = blocks.index(self.items(blocks).len().saturating_sub(1));
        ENDS.iter().try_for_each(|key| self.remove(&last.key(key)))
    }

    /// Puts a pasted table of ranges and prices in the place of a charge's blocks.
    pub(crate) fn paste_blocks(&mut self, blocks: &Path, pasted: &str, column: &str) -> Outcome {
        let (charge, price_at) = (blocks.parent(), |position| blocks.index(position).key("price"));
        if let Some(prices) = self.lone_column(pasted, self.items(blocks).len())? {
            let mut prices = prices.iter().enumerate();
            return prices.try_for_each(|(at, price)| {
                self.set(&price_at(at), self.pasted_figure(&price_at(at), price)?)
            });
        }
        let mut read = Vec::new();
        for mut row in paste::rows(pasted) {
            // Without signs, the columns "from" and "to" look like figures.
            while !row.is_signed && row.figures.len() > 1 && paste::span(&row.label()).is_none() {
                row.heading.push(row.figures.remove(0));
            }
            match paste::span(&row.label()) {
                Some(span) if row.is_free() && read.is_empty() => read.push((span, None)),
                Some(span) if !row.figures.is_empty() => {
                    read.push((span, Some(self.pasted_figures(&row, 1, column)?[0].clone())))
                }
                None if row.figures.is_empty()
                    || (read.is_empty() && !row.is_signed && !row.figures.concat().contains('.')) => {}
                _ => return Err(self.refusal("refusal.pasted_row", &[("row", &row.label())])),
            }
        }
        let (measure, pasted_unit) =
            (self.quantity_measure(&charge), read.iter().find_map(|(span, _)| span.unit));
        let shown = measure.unit_of(self.scalar(&blocks.index(0).key(self.end_key(blocks, 0))));
        let volume = |number: Decimal| match pasted_unit.map_or(shown, Unit::Volume) {
            Unit::Volume(unit) => Value::Text(format!("{} {}", grouped(number), unit.name())),
            _ => Value::Bare(number.to_string()),
        };
        // Sheets start a block either at the end of the last, or one after it.
        let gap = read.windows(2).find_map(|pair| pair[1].0.from?.checked_sub(pair[0].0.to?));
        let included = match read.first() {
            Some((span, None)) => span.to,
            Some((span, _)) => span.from.map(|from| {
                let starts_after = gap == Some(Decimal::ONE) || from % Decimal::ONE_HUNDRED == Decimal::ONE;
                if starts_after { from - Decimal::ONE } else { from }
            }),
            None => None,
        };
        let mut list = Vec::new();
        for (span, price) in &read {
            let Some(price) = price else { continue };
            let end = span.to.map(|to| (if span.is_size { "next" } else { "up_to" }, volume(to)));
            let price = self.pasted_figure(&price_at(usize::MAX), price)?;
            list.push(Value::table(end.into_iter().chain([("price", price)])));
        }
        if list.is_empty() {
            return Err(self.refusal("refusal.no_blocks", &[]));
        }
        if read.last().is_some_and(|(span, _)| span.to.is_some()) {
            list.push(Value::table([("price", Value::text(""))]));
        }
        if let Some(included) = included.filter(|included| *included > Decimal::ZERO) {
            self.set(&charge.key("above"), volume(included))?;
        }
        self.set(blocks, Value::List(list))
    }
}
