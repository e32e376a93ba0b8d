//! Tiers as `blocks`.

use std::collections::BTreeSet;

use super::Writer;
use super::charges::Line;
use crate::diagnostic::Span;
use crate::owrs::fault::Outcome;
use crate::owrs::term::{Form, Lookup, Term, Tiers, USAGE};
use crate::owrs::vocabulary;
use crate::tree::{Entry, Node, Value};

impl Writer<'_> {
    /// One charge, or one for each number of tiers that a customer can have.
    pub fn tiers(&mut self, tiers: &Tiers, line: Line, span: Span) -> Outcome<Vec<String>> {
        let counts: BTreeSet<usize> = tiers.prices.rows.iter().map(|row| row.value.len()).collect();
        let mut figure = None;
        // A single tier has no ends, so only this figure refuses a customer whom the starts don't cover.
        if counts.len() > 1 || (counts.contains(&1) && !tiers.ends.by.is_empty()) {
            let table =
                self.table(&tiers.ends, span, |_, ends| Ok(Node::bare((ends.len() + 1).to_string(), span)))?;
            figure = Some(self.add_figure("number_of_tiers", vocabulary::phrase("tiers"), None, table, span));
        }
        let charge = |count| {
            let when = figure.as_ref().map(|figure| line.narrowed(figure, count));
            let shape = self.blocks(tiers, count, span)?;
            self.add_charge(Line { when: when.as_deref().or(line.when), ..line }, shape, span)
        };
        counts.into_iter().map(charge).collect()
    }

    fn blocks(&mut self, tiers: &Tiers, count: usize, span: Span) -> Outcome<Vec<Entry>> {
        let per = Entry::new("per", Node::text(&self.number_of_input(USAGE)?, span));
        let mut ends = self.items(&tiers.ends, count - 1, "tier_ends", self.volume, span)?.into_iter();
        let mut prices = self.items(&tiers.prices, count, "tier_prices", Some(&self.price_unit()), span)?;
        if count == 1 {
            return Ok(vec![per, Entry::new("price", prices.remove(0))]);
        }
        let block = |price: Node| {
            let span = price.span;
            let end = ends.next().map(|end| Entry::new("up_to", end));
            Node::table_of(end.into_iter().chain([Entry::new("price", price)]).collect(), span)
        };
        let blocks = Value::List(prices.into_iter().map(block).collect());
        Ok(vec![per, Entry::new("blocks", Node { value: blocks, span })])
    }

    /// A value for each of `count` tiers. Where they depend on the customer, they are the columns of a table.
    fn items(
        &mut self,
        lists: &Lookup<Vec<Term>>,
        count: usize,
        name: &str,
        unit: Option<&str>,
        span: Span,
    ) -> Outcome<Vec<Node>> {
        let mut rows = Vec::new();
        for row in lists.rows.iter().filter(|row| row.value.len() == count) {
            if let Some(item) = row.value.iter().find(|item| matches!(item.form, Form::Tiers(_))) {
                return crate::owrs::fault::fault(item.span, "a tier can't hold tiers", "give it a number");
            }
            let cells = row.value.iter().map(|item| self.value(item, unit, false));
            rows.push((row.keys.as_slice(), cells.collect::<Outcome<Vec<_>>>()?, row.span));
        }
        if lists.by.is_empty() || count == 0 {
            return Ok(rows.pop().map(|(_, cells, _)| cells).unwrap_or_default());
        }
        let cells =
            rows.into_iter().map(|(keys, cells, span)| (keys, Node { value: Value::List(cells), span }));
        let mut table = self.table_of(&lists.by, cells.collect(), span)?;
        let column = |tier: usize| {
            let mut column = Node::table(span);
            column.set_text("label", &vocabulary::phrase(name).replace("{n}", &tier.to_string()));
            unit.into_iter().for_each(|unit| column.set_text("unit", unit));
            Entry::new(&format!("tier_{tier}"), column)
        };
        let rows = table.remove("rows");
        table.set("columns", Node::table_of((1..=count).map(column).collect(), span));
        rows.into_iter().for_each(|rows| table.set("rows", rows));
        let name = match self.tables.iter().find(|earlier| earlier.node.is_same(&table)) {
            Some(earlier) => earlier.key.clone(),
            None => {
                let name = self.fresh_name(name);
                self.tables.push_mut(Entry::new(&name, table)).key.clone()
            }
        };
        Ok((1..=count).map(|tier| Node::text(&format!("{name}.tier_{tier}"), span)).collect())
    }
}
