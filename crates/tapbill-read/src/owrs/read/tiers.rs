//! `Tiered` and `Budget`: where each tier ends, and its price.

use std::collections::HashSet;

use tapbill_core::{Decimal, Literal, Op, Unit};

use super::names::Scope;
use super::{Gap, Reader};
use crate::diagnostic::Span;
use crate::formula::lone_literal;
use crate::limits;
use crate::owrs::fault::{Fault, Outcome, fault, problem, within};
use crate::owrs::term::{Form, Lookup, Row, Term, Tiers, USAGE};
use crate::tree::Node;

type Lists = Lookup<Vec<Term>>;
type ReadList<'a> = fn(&mut Reader<'a>, &'a [Node], Scope<'a>) -> Outcome<Vec<Term>>;

fn answers(lists: &Lists, row: &Row<Vec<Term>>) -> Vec<(String, String)> {
    lists.by.iter().cloned().zip(row.keys.iter().cloned()).collect()
}

fn mismatch(ends: &Row<Vec<Term>>, prices: &Row<Vec<Term>>) -> Fault {
    let message = format!("there are {} tier starts but {} prices", ends.value.len() + 1, prices.value.len());
    let mut fault = problem(prices.span, message, "give each tier one start and one price");
    fault.related(ends.span, "the starts");
    fault
}

impl<'a> Reader<'a> {
    pub fn tiers(&mut self, by_budget: bool, span: Span, scope: Scope<'a>) -> Outcome<Term> {
        self.input(USAGE, span)?.as_number.get_or_insert(span);
        let read_ends: ReadList = if by_budget { Self::budget_ends } else { Self::tiered_ends };
        let ends = self.lists("tier_starts", span, scope, read_ends)?;
        let prices = self.lists("tier_prices", span, scope, |reader, items, scope| {
            items.iter().map(|item| reader.term(item, scope)).collect()
        })?;
        Ok(Term::new(Form::Tiers(Box::new(self.matched(Tiers { ends, prices }, span)?)), span))
    }

    /// The list, or the table of lists, called `name`.
    fn lists(&mut self, name: &str, at: Span, charge: Scope<'a>, read: ReadList<'a>) -> Outcome<Lists> {
        let Some(entry) = self.names.find(name, charge).transpose()? else {
            let message = format!("`{}` is priced in tiers, but has no `{name}` of its own", charge.field);
            return fault(
                at,
                message,
                format!("add the list `{name}_{}`", charge.owner.unwrap_or(charge.field)),
            );
        };
        let scope = Scope { field: &entry.key, role: None, ..charge };
        let list = |reader: &mut Self, node: &'a Node| {
            within(node.items().len(), limits::BLOCKS, "tiers", node.span)?;
            reader.effort.spend(node.items().len(), node.span)?;
            if node.items().is_empty() || node.is_table() {
                return fault(
                    node.span,
                    format!("`{}` needs a list here", entry.key),
                    "give an item for each tier",
                );
            }
            read(reader, node.items(), scope)
        };
        self.inside(entry, at, |reader| {
            if entry.node.is_table() {
                return reader.lookup(&entry.node, scope, list);
            }
            let row = Row { keys: Vec::new(), span: entry.key_span, value: list(reader, &entry.node)? };
            Ok(Lookup { by: Vec::new(), rows: vec![row] })
        })
    }

    /// The starts that matter: the first tier starts at no use, whatever is written.
    fn later_starts(&mut self, starts: &'a [Node]) -> &'a [Node] {
        let first = starts[0].scalar().and_then(lone_literal);
        if first.is_none_or(|Literal(first, _)| first > Decimal::ONE) {
            self.caution("first_start", starts[0].span);
        }
        &starts[1..]
    }

    /// A start is the first unit at its price, so the tier before ends one unit earlier.
    fn tiered_ends(&mut self, starts: &'a [Node], scope: Scope<'a>) -> Outcome<Vec<Term>> {
        let (mut ends, mut highest) = (Vec::new(), Decimal::ZERO);
        for item in self.later_starts(starts) {
            let start = self.term(item, scope)?;
            ends.push(match start.constant() {
                Some(start) if start < highest => {
                    let message = format!("the tier starts go down, from {highest} to {start}");
                    return fault(item.span, message, "each tier starts at more use than the one before");
                }
                Some(start) => {
                    highest = start;
                    Term::number((start - Decimal::ONE).max(Decimal::ZERO), item.span)
                }
                None => {
                    Term::call(Op::Subtract, vec![start, Term::number(Decimal::ONE, item.span)], item.span)
                }
            });
        }
        Ok(ends)
    }

    /// A tier ends at the next start itself. Shares of the budget are in whole units.
    fn budget_ends(&mut self, starts: &'a [Node], scope: Scope<'a>) -> Outcome<Vec<Term>> {
        let (mut ends, mut highest) = (Vec::new(), Decimal::ZERO);
        for item in self.later_starts(starts) {
            if let Some(Literal(percent, Unit::Percent)) = item.scalar().and_then(lone_literal) {
                let budget = self.name("budget", item.span, scope)?;
                let share = Term::number((percent / Decimal::ONE_HUNDRED).normalize(), item.span);
                ends.push(match budget.form {
                    Form::Field(_) if percent == Decimal::ONE_HUNDRED => budget,
                    _ => Term::call(Op::Multiply, vec![share, budget], item.span).rounded(),
                });
                continue;
            }
            let start = self.term(item, scope)?;
            let is_part = matches!(&start.form, Form::Field(field) if field.is_volume);
            if is_part || matches!(item.scalar(), Some("indoor" | "outdoor")) {
                ends.push(start.rounded());
                continue;
            }
            self.caution("budget_start", item.span);
            // An end below the one before leaves its tier empty.
            highest = highest.max(start.constant().unwrap_or_default());
            ends.push(if start.constant().is_some() { Term::number(highest, item.span) } else { start });
        }
        Ok(ends)
    }

    /// Makes a gap of every customer whose starts and prices differ in number.
    fn matched(&mut self, mut tiers: Tiers, span: Span) -> Outcome<Tiers> {
        let Tiers { ends, prices } = &mut tiers;
        let of_ends: HashSet<usize> = ends.rows.iter().map(|row| row.value.len() + 1).collect();
        let of_prices: HashSet<usize> = prices.rows.iter().map(|row| row.value.len()).collect();
        if of_ends.is_disjoint(&of_prices) {
            return Err(mismatch(&ends.rows[0], &prices.rows[0]));
        }
        if of_ends.union(&of_prices).count() == 1 {
            return Ok(tiers);
        }
        self.effort.spend(ends.rows.len() * prices.rows.len(), span)?;
        for (end, price) in ends.rows.iter().flat_map(|end| prices.rows.iter().map(move |price| (end, price)))
        {
            let (mut both, more) = (answers(ends, end), answers(prices, price));
            let one_customer =
                more.iter().all(|(input, key)| both.iter().all(|it| it.0 != *input || it.1 == *key));
            if one_customer && end.value.len() + 1 != price.value.len() {
                both.extend(more.into_iter().filter(|(input, _)| !ends.by.contains(input)));
                self.found.gaps.push(Gap { answers: both, fault: mismatch(end, price) });
            }
        }
        ends.rows.retain(|row| of_prices.contains(&(row.value.len() + 1)));
        prices.rows.retain(|row| of_ends.contains(&row.value.len()));
        Ok(tiers)
    }
}
