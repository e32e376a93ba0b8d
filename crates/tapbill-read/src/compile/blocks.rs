//! A quantity at one `price`, or in `blocks`.

use tapbill_core::{Block, Blocks, End, Exact, Formula, Literal, Op, Text, Unit};

use super::class::Scope;
use super::lookup::Constant;
use super::types::{Type, VOLUME, Want};
use crate::diagnostic::Span;
use crate::tree::{Node, Value};
use crate::{keys, limits};

const ENDS: [&str; 3] = ["first", "next", "up_to"];

impl Scope<'_, '_> {
    pub fn blocks(&mut self, charge: &Node, label: Text) -> Option<Blocks> {
        let per = self.context.required(charge, "per", "a charge with a price", "\"usage\"")?;
        let quantity = self.value(per, None, label)?;
        let listed = charge.get("blocks").map_or(std::slice::from_ref(charge), Node::items);
        let unit = match self.context.unit(charge.get("unit")) {
            Some(unit) => unit,
            None if quantity.measures == VOLUME => {
                Unit::Volume(self.unit_of_price(listed.first()).unwrap_or(self.context.volumes.unit))
            }
            None => quantity.unit,
        };
        let price_unit = match unit {
            Unit::Volume(unit) => Unit::MoneyPer(unit),
            Unit::Plain | Unit::Named(_) if quantity.measures != Type::Truth => Unit::Money,
            _ => {
                let problem = self.context.problems.error(per.span, "a price is for a volume or a count");
                problem.hint("for a part of some money, use `percent` or `amount`");
                return None;
            }
        };
        let quantity = self.expect(quantity, Want::In(unit), per.span).map(|quantity| quantity.formula);
        let above = charge.get("above").and_then(|above| self.wanted(above, Want::In(unit), label));
        let scale = charge.get("scale").and_then(|scale| self.wanted(scale, Want::In(Unit::Plain), label));
        let deduct = charge.get("deduct").and_then(|deduct| self.deduct(deduct, unit, label));
        let mut blocks = match charge.get("blocks") {
            Some(list) => self.block_list(list, label, (unit, price_unit), above.as_ref())?,
            None => vec![Block {
                label: None,
                end: None,
                price: self.wanted(charge.get("price")?, Want::In(price_unit), label)?,
            }],
        };
        if let Some(rider) = charge.get("rider") {
            self.warn_of_lost_units(
                listed.iter().filter_map(|block| block.get("price")).chain([rider]),
                Some(price_unit),
            );
            let rider = self.wanted(rider, Want::In(price_unit), label)?;
            for block in &mut blocks {
                block.price = Formula::Call(Op::Add, vec![block.price.clone(), rider.clone()]);
            }
            self.context.spend(blocks.len() * Formula::with_parts(vec![&rider]).len())?;
        }
        let pricing = [("each-block", false), ("block-reached", true)];
        let at_block_reached = self.context.one_of(charge.get("pricing"), "a way to price blocks", &pricing);
        let rounding = [("separately", false), ("together", true)];
        let one_line = self.context.one_of(charge.get("round_blocks"), "a way to round blocks", &rounding);
        Some(Blocks {
            quantity: quantity?,
            unit,
            above,
            scale,
            blocks,
            deduct,
            at_block_reached: at_block_reached.unwrap_or(false),
            one_line: one_line.unwrap_or(false),
        })
    }

    /// What is taken off the quantity. A household that leaves an optional meter out has none.
    fn deduct(&mut self, node: &Node, unit: Unit, label: Text) -> Option<Formula> {
        Some(match self.wanted(node, Want::In(unit), label)? {
            Formula::Input(input) if self.inputs[input].optional => {
                let nothing = Formula::Number(Literal(0.into(), unit));
                Formula::Call(Op::If, vec![Formula::Given(input), Formula::Input(input), nothing])
            }
            other => other,
        })
    }

    /// The unit in a price like `$0.073/gal`, or in the figure that it names.
    fn unit_of_price(&mut self, block: Option<&Node>) -> Option<tapbill_core::VolumeUnit> {
        let price = block?.get("price")?;
        let written = price.get("value").unwrap_or(price).scalar().unwrap_or_default().trim();
        let unit = match self.context.vocabulary.lone_literal(written) {
            _ if price.get("unit").is_some() => self.context.unit(price.get("unit"))?,
            Some(Literal(_, unit)) => unit,
            None if self.has_figure(written) => self.figure(written, price.span)?.unit,
            None => return None,
        };
        if let Unit::MoneyPer(unit) = unit { Some(unit) } else { None }
    }

    fn block_list(
        &mut self,
        list: &Node,
        label: Text,
        units: (Unit, Unit),
        above: Option<&Formula>,
    ) -> Option<Vec<Block>> {
        if !matches!(&list.value, Value::List(items) if !items.is_empty()) {
            self.context
                .problems
                .error(list.span, "`blocks` is a list")
                .hint("write [{ up_to = 6, price = 3.25 }, { price = 4.10 }]");
            return None;
        }
        let items = list.items();
        self.context.within(items.len(), limits::BLOCKS, "blocks", list.span)?;
        let ends = items.iter().flat_map(|item| ENDS.iter().filter_map(|key| item.get(key)));
        self.warn_of_lost_units(ends, Some(units.0));
        self.warn_of_lost_units(items.iter().filter_map(|item| item.get("price")), Some(units.1));
        let mut starts = above.map_or(vec![(Vec::new(), Exact::ZERO)], |above| self.constants(above));
        let mut blocks = Vec::new();
        for (position, item) in items.iter().enumerate() {
            let block = self.block(item, label, units, (position, items.len()));
            starts = block
                .as_ref()
                .and_then(|block| self.check_order(&starts, block.end.as_ref()?, item.span))
                .unwrap_or_default();
            blocks.push(block);
        }
        blocks.into_iter().collect()
    }

    fn block(
        &mut self,
        item: &Node,
        charge: Text,
        (unit, price_unit): (Unit, Unit),
        (position, count): (usize, usize),
    ) -> Option<Block> {
        self.context.table(item, "a block", &[keys::BLOCK])?;
        let ends: Vec<_> = ENDS.iter().filter_map(|key| item.entry(key)).collect();
        let complaint = match (ends.as_slice(), position + 1 == count) {
            ([], false) => {
                Some(("this block has no end, but another follows it", "give it `up_to`, `first` or `next`"))
            }
            ([_, ..], true) => Some((
                "the last block has an end, so use above it would have no price",
                "remove its end, or add a block for all the rest",
            )),
            ([_, _, ..], _) => {
                Some(("this block ends in two ways", "keep one of `up_to`, `first` and `next`"))
            }
            ([end], _) if end.key == "first" && position > 0 => {
                Some(("only the first block can use `first`", "use `next` or `up_to`"))
            }
            _ => None,
        };
        let misspelt = item.entries().iter().any(|entry| !keys::BLOCK.contains(&entry.key.as_str()));
        if let Some((message, hint)) = complaint.filter(|_| !misspelt) {
            self.context.problems.error(item.span, message).hint(hint);
        }
        let mut value = |node: &Node, unit, what| {
            let unnamed_table = node.get("by").is_some() && node.get("label").is_none();
            let heading = format!("{}, {what} {}", self.context.texts[charge.0], position + 1);
            let label = if unnamed_table { self.context.intern(&heading) } else { charge };
            self.wanted(node, Want::In(unit), label)
        };
        let price = item.get("price").and_then(|price| value(price, price_unit, "price in block"));
        let end = ends.first().map(|end| match end.key.as_str() {
            "up_to" => value(&end.node, unit, "end of block").map(End::UpTo),
            _ => value(&end.node, unit, "size of block").map(End::Next),
        });
        self.context.required(item, "price", "a block", "3.25");
        let end = match end {
            Some(end) => Some(end?),
            None => None,
        };
        Some(Block { label: self.context.words(item.get("label")), end, price: price? })
    }

    /// Checks a block's end against where it can start, and returns where the next can.
    fn check_order(&mut self, starts: &[Constant], end: &End, span: Span) -> Option<Vec<Constant>> {
        let (End::UpTo(formula) | End::Next(formula)) = end;
        let constants = self.constants(formula);
        self.context.spend(starts.len() * constants.len() / 100)?;
        let (mut ends, mut always_empty) = (Vec::new(), !constants.is_empty());
        for (rows, value) in constants {
            let same_customer = |(earlier, _): &&Constant| {
                earlier.iter().all(|(input, key)| rows.iter().all(|row| row.0 != *input || row.1 == *key))
            };
            let start = starts.iter().filter(same_customer).map(|(_, start)| *start).max();
            let (least, reached) = match end {
                End::UpTo(_) => (start, Some(value)),
                End::Next(_) => (Some(Exact::ZERO), start.and_then(|start| start.plus(value))),
            };
            if least.is_some_and(|least| value < least) {
                let problem = self
                    .context
                    .problems
                    .error(span, "this block ends before it starts: the blocks are out of order");
                problem.hint("`up_to` counts from zero, so each must be larger than the last; `next` gives a block's own size");
                return None;
            }
            always_empty &= least == Some(value);
            ends.extend(reached.map(|reached| (rows, reached)));
        }
        // Imported rates, which go without unit checks, often hold such a block on purpose.
        if always_empty && self.context.check_units {
            let problem = self
                .context
                .problems
                .warning(span, "this block ends where it starts, so its price is never used");
            problem.hint("`up_to` counts from zero; `next` gives a block's own size");
        }
        Some(ends)
    }
}
