//! A charge's blocks, each read back as the range of use that it covers.

use tapbill_core::{Decimal, Literal, Unit};
use tapbill_read::outline;

use super::item::{Change, Item, Kind, answers};
use crate::change::ENDS;
use crate::figure::{Measure, grouped};
use crate::path::Path;
use crate::rates::Rates;

impl Rates {
    /// The figure at `at` and its unit, unless it is a formula or a table.
    fn edge(&self, at: &Path, measure: &Measure) -> Option<(Decimal, Unit)> {
        let written = self.scalar(&self.figure_path(at));
        outline::figure(written).map(|Literal(number, _)| (number, measure.unit_of(written)))
    }

    /// The use that each block covers, in words.
    fn ranges(&self, charge: &Path) -> Vec<String> {
        let (blocks, measure, above) =
            (charge.key("blocks"), self.quantity_measure(charge), charge.key("above"));
        let with_unit = |(number, unit): (Decimal, Unit)| {
            let (_, after) = self.affixes(&Measure { unit, fresh: None, ..measure.clone() }, "");
            format!("{} {after}", grouped(number)).trim_end().to_owned()
        };
        let mut start =
            if self.has(&above) { self.edge(&above, &measure) } else { Some((Decimal::ZERO, Unit::Plain)) };
        let (count, mut ranges) = (self.items(&blocks).len(), Vec::new());
        for position in 0..count {
            let key = self.end_key(&blocks, position);
            let (at, from) = (blocks.index(position).key(key), start);
            let written = self.edge(&at, &measure);
            start = match (key, from, written) {
                ("up_to", _, end) => end,
                (_, Some((from, unit)), Some((size, same))) if from.is_zero() || unit == same => {
                    from.checked_add(size).map(|end| (end, same))
                }
                _ => None,
            };
            ranges.push(match (from, start) {
                (Some((zero, _)), Some(to)) if zero.is_zero() => {
                    self.fill("blocks.first", &[("to", &with_unit(to))])
                }
                (Some(from), Some(to)) => {
                    let from = if from.1 == to.1 { grouped(from.0) } else { with_unit(from) };
                    self.fill("blocks.between", &[("from", &from), ("to", &with_unit(to))])
                }
                (Some(from), None) if !from.0.is_zero() && position + 1 == count => {
                    self.fill("blocks.over", &[("from", &with_unit(from))])
                }
                _ if position + 1 == count => self.say(if count == 1 { "blocks.all" } else { "blocks.rest" }),
                _ => self.fill("blocks.numbered", &[("number", &(position + 1).to_string())]),
            });
        }
        ranges
    }

    pub(super) fn blocks(&self, charge: &Path) -> Vec<Item> {
        let (blocks, ranges) = (charge.key("blocks"), self.ranges(charge));
        let (mut rows, mut below, mut ends) = (Vec::new(), Vec::new(), Vec::new());
        let by_size = self.end_key(&blocks, 0) != "up_to";
        for (position, range) in ranges.iter().enumerate() {
            let (block, number) = (blocks.index(position), (position + 1).to_string());
            let (key, number) = (self.end_key(&blocks, position), [("number", number.as_str())]);
            let has_end = position + 1 < ranges.len() || ENDS.iter().any(|key| self.has(&block.key(key)));
            ends.extend(has_end.then(|| block.key(key)));
            let end = match key {
                _ if !has_end => Item::text(self.say("blocks.no_end")),
                "up_to" => self.cell(&block.key(key), self.fill("blocks.end_of", &number), &mut below),
                _ => self.cell(&block.key(key), self.fill("blocks.size_of", &number), &mut below),
            };
            let price = self.cell(&block.key("price"), self.fill("blocks.price_in", &number), &mut below);
            let path = blocks.clone();
            let remove = self.button("form.remove", &self.fill("blocks.numbered", &number), move |rates| {
                rates.remove_block(&path, position)
            });
            rows.push(vec![
                Item::text(range.clone()).at(&block),
                end,
                price,
                if ranges.len() > 1 { remove } else { Item::text(String::new()) },
            ]);
        }
        let head = ["blocks.use", if by_size { "blocks.size" } else { "blocks.end" }, "charge.price"]
            .map(|key| self.say(key));
        let (head, path) = (head.into_iter().chain([String::new()]).collect(), blocks.clone());
        let paste = Change::new(move |rates, given| {
            let [pasted, column] = answers(given);
            rates.paste_blocks(&path, pasted, column)
        });
        let path = blocks.clone();
        let mut items = vec![
            self.item("blocks.title", Kind::Grid { head, rows, paste: Some(paste.clone()) }).at(&blocks),
            self.button("blocks.add", &self.label(charge), move |rates| rates.add_block(&path)),
            self.paster(paste),
        ];
        items.extend(self.dependence(
            (0..ranges.len()).map(|position| blocks.index(position).key("price")).collect(),
            "blocks.prices_by",
        ));
        items.extend(self.dependence(ends, "blocks.ends_by"));
        items.extend(below);
        items
    }
}
