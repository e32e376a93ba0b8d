//! Numbers, formulas, tables and the figures that they name.

use tapbill_core::Op;

use super::Writer;
use crate::diagnostic::Span;
use crate::owrs::fault::{Outcome, grouped};
use crate::owrs::read::KeyKind;
use crate::owrs::term::{Field, Form, Lookup, Measure, Term};
use crate::owrs::vocabulary;
use crate::tree::{Entry, Node, Value};

const SUM: u8 = 1;
const PRODUCT: u8 = 2;
const WHOLE: u8 = 3;

/// The keys that are left of a row, and its cell.
pub(super) type Cell<'k> = (&'k [String], Node);

impl Writer<'_> {
    /// The unit of a price for water.
    pub fn price_unit(&self) -> String {
        self.volume.map_or("$".to_owned(), |volume| format!("$/{volume}"))
    }

    /// A value in `unit`. `in_charge` says that it may name the charges above, as a figure or a cell can't.
    pub fn value(&mut self, term: &Term, unit: Option<&str>, in_charge: bool) -> Outcome<Node> {
        match &term.form {
            Form::Number(number) => Ok(Node::bare(number.to_string(), term.span)),
            Form::Lookup(lookup) => {
                self.table(lookup, term.span, |writer, cell| writer.value(cell, unit, false))
            }
            _ => {
                // OWRS has no units, so a formula is given the one that its place implies.
                let lacking = match (term.measure, unit) {
                    (Measure::Volume, Some("$")) => Some(self.price_unit()),
                    (Measure::Count, Some(unit)) => Some(unit.to_owned()),
                    _ => None,
                };
                let text = match lacking {
                    None => self.formula(term, 0, in_charge)?,
                    Some(unit) => {
                        let one =
                            unit.strip_prefix('$').map_or(format!("1 {unit}"), |per| format!("$1{per}"));
                        format!("{} * {one}", self.formula(term, PRODUCT, in_charge)?)
                    }
                };
                Ok(Node::text(&text, term.span))
            }
        }
    }

    /// The text of a formula, in brackets if it binds less tightly than `binding`.
    fn formula(&mut self, term: &Term, binding: u8, in_charge: bool) -> Outcome<String> {
        self.effort.spend(1, term.span)?;
        let (text, own_binding) = match &term.form {
            Form::Number(number) => (number.to_string(), if number.is_sign_negative() { SUM } else { WHOLE }),
            Form::Input(name) => (self.number_of_input(name)?, WHOLE),
            Form::Field(field)
                if term.has_tiers || (in_charge && self.charges_of.contains_key(&field.number)) =>
            {
                let charges = self.charges_for(field)?;
                (charges.join(" + "), if charges.len() > 1 { SUM } else { WHOLE })
            }
            Form::Field(field) => (self.figure(field)?, WHOLE),
            Form::Call(op, operands) => self.call(*op, operands, in_charge)?,
            // Only a rounded start of a tier has one of these inside a formula.
            Form::Lookup(_) | Form::Tiers(_) => (self.unnamed(term)?, WHOLE),
        };
        Ok(if own_binding < binding { format!("({text})") } else { text })
    }

    fn unnamed(&mut self, term: &Term) -> Outcome<String> {
        if term.has_tiers {
            let hint = "give it a field of its own";
            return crate::owrs::fault::fault(term.span, "a charge in tiers can't stand here", hint);
        }
        let value = self.value(term, None, false)?;
        Ok(self.add_figure("tier_start", &vocabulary::field_label("tier_start"), None, value, term.span))
    }

    fn call(&mut self, op: Op, operands: &[Term], in_charge: bool) -> Outcome<(String, u8)> {
        let (sign, binding) = match op {
            Op::Negate => return Ok((format!("-{}", self.formula(&operands[0], WHOLE, in_charge)?), SUM)),
            Op::Add => ("+", SUM),
            Op::Subtract => ("-", SUM),
            Op::Multiply => ("*", PRODUCT),
            Op::Divide => ("/", PRODUCT),
            _ => {
                let name = match op {
                    Op::Min => "min",
                    Op::Max => "max",
                    _ => "round_even",
                };
                let parts = operands.iter().map(|operand| self.formula(operand, 0, in_charge));
                return Ok((format!("{name}({})", parts.collect::<Outcome<Vec<_>>>()?.join(", ")), WHOLE));
            }
        };
        let left = self.formula(&operands[0], binding, in_charge)?;
        Ok((format!("{left} {sign} {}", self.formula(&operands[1], binding + 1, in_charge)?), binding))
    }

    fn figure(&mut self, field: &Field) -> Outcome<String> {
        if let Some(name) = self.figure_of.get(&field.number) {
            return Ok(name.clone());
        }
        let is_money = vocabulary::is_money(&field.name) && field.value.measure == Measure::Bare;
        let unit = if field.is_volume { self.volume } else { is_money.then_some("$") };
        let value = self.value(&field.value, unit, false)?;
        let label = vocabulary::field_label(&field.name);
        let name = self.add_figure(&field.name, &label, unit, value, field.value.span);
        self.figure_of.insert(field.number, name.clone());
        Ok(name)
    }

    pub fn table<T>(
        &mut self,
        lookup: &Lookup<T>,
        span: Span,
        mut cell: impl FnMut(&mut Self, &T) -> Outcome<Node>,
    ) -> Outcome<Node> {
        let cells = lookup.rows.iter().map(|row| Ok((row.keys.as_slice(), cell(self, &row.value)?)));
        let cells = cells.collect::<Outcome<_>>()?;
        self.table_of(&lookup.by, cells, span)
    }

    /// `by` and `rows`, with every answer that has no row marked as not offered.
    pub fn table_of(&mut self, by: &[String], cells: Vec<Cell>, span: Span) -> Outcome<Node> {
        self.inputs_used.extend(by.iter().cloned());
        let answers = by.iter().enumerate().map(|(level, name)| {
            let input = self.input(name);
            match input.kind() {
                KeyKind::Word => input.keys.iter().map(|key| key.id.clone()).collect(),
                KeyKind::Month => (1..=12).map(|month| month.to_string()).collect(),
                KeyKind::Size(_) => {
                    let sizes = grouped(cells.iter().map(|(keys, _)| (keys[level].clone(), ())));
                    sizes.into_iter().map(|(size, _)| size).collect()
                }
            }
        });
        let answers: Vec<Vec<String>> = answers.collect();
        let mut names: Vec<Node> = by.iter().map(|name| Node::text(name, span)).collect();
        let mut table = Node::table(span);
        table.set(
            "by",
            if names.len() == 1 { names.remove(0) } else { Node { value: Value::List(names), span } },
        );
        table.set("rows", self.rows(&answers, cells, span)?);
        Ok(table)
    }

    fn rows(&self, answers: &[Vec<String>], mut cells: Vec<Cell>, span: Span) -> Outcome<Node> {
        let not_offered = || Node::text("n/a", span);
        let Some((own, inner)) = answers.split_first().filter(|_| !cells.is_empty()) else {
            return Ok(cells.pop().map_or_else(not_offered, |(_, cell)| cell));
        };
        self.effort.spend(own.len(), span)?;
        let by_key = grouped(cells.into_iter().map(|(keys, cell)| (&keys[0], (&keys[1..], cell))));
        let mut by_key: std::collections::HashMap<_, _> = by_key.into_iter().collect();
        let row = |key: &String| {
            Ok(Entry::new(key, self.rows(inner, by_key.remove(key).unwrap_or_default(), span)?))
        };
        Ok(Node::table_of(own.iter().map(row).collect::<Outcome<_>>()?, span))
    }
}
