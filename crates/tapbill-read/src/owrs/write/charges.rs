//! The lines of a bill: `bill` is taken apart into the charges that add up to it.

use tapbill_core::{Decimal, MAX_CHARGES, Op};

use super::Writer;
use crate::diagnostic::Span;
use crate::owrs::fault::{Outcome, within};
use crate::owrs::term::{Field, Form, Lookup, Measure, Term, USAGE};
use crate::owrs::vocabulary;
use crate::tree::{Entry, Node};

const BILL: &str = "bill";
/// Up to this many rows that price the water used each get lines of their own. More stay one table.
const MOST_CASES: usize = 12;

/// What the charges for one term have in common.
#[derive(Clone, Copy)]
pub(super) struct Line<'a> {
    /// The field that they are named after.
    pub name: &'a str,
    pub when: Option<&'a str>,
    /// Whether they are only a step toward another charge.
    pub working: bool,
}

impl Line<'_> {
    /// The condition for those of these bills in which `figure` is `number`.
    pub fn narrowed(self, figure: &str, number: usize) -> String {
        let outer = self.when.map(|when| format!("{when} and ")).unwrap_or_default();
        format!("{outer}{figure} = {number}")
    }
}

/// Whether a term is a share of other charges, and so belongs below them.
fn builds_on_charges(term: &Term) -> bool {
    let term = term.meaning();
    matches!(term.form, Form::Call(Op::Multiply | Op::Divide, _))
        && (term.has_tiers || term.factors().iter().any(|factor| factor.addends(false).len() > 1))
}

/// The constant and the rest, of a product of the two.
fn scaled(term: &Term) -> Option<(&Term, Decimal, &Term)> {
    let Form::Call(Op::Multiply, operands) = &term.form else { return None };
    [(0, 1), (1, 0)]
        .into_iter()
        .find_map(|(a, b)| Some((&operands[a], operands[a].constant()?, &operands[b])))
}

impl Writer<'_> {
    pub fn bill(&mut self, bill: &Term) -> Outcome<()> {
        self.lines(bill, Line { name: BILL, when: None, working: false }).map(|_| ())
    }

    /// The charges that a formula can name for the field's value.
    pub fn charges_for(&mut self, field: &Field) -> Outcome<Vec<String>> {
        match self.charges_of.get(&field.number) {
            Some(charges) => Ok(charges.clone()),
            None => self.field_lines(field, Line { name: &field.name, when: None, working: true }),
        }
    }

    fn field_lines(&mut self, field: &Field, line: Line) -> Outcome<Vec<String>> {
        let charges = self.lines(&field.value, line)?;
        if line.when.is_none() {
            self.charges_of.insert(field.number, charges.clone());
        }
        Ok(charges)
    }

    /// Adds charges that come to `term`, and returns their names.
    fn lines(&mut self, term: &Term, line: Line) -> Outcome<Vec<String>> {
        match &term.form {
            Form::Field(field) => {
                // `service_charge: flat_rate` is still the service charge.
                let keeps_name = line.name != BILL && !self.names.contains_key(line.name);
                self.field_lines(
                    field,
                    Line { name: if keeps_name { line.name } else { &field.name }, ..line },
                )
            }
            Form::Call(Op::Add | Op::Subtract, _) => self.sum(term, line),
            Form::Tiers(tiers) => self.tiers(tiers, line, term.span),
            Form::Lookup(lookup) if term.has_tiers => self.cases(lookup, line, term.span),
            Form::Lookup(lookup) if term.measure == Measure::Volume && lookup.rows.len() <= MOST_CASES => {
                self.cases(lookup, line, term.span)
            }
            _ => match (self.markup(term, line)?, line) {
                (Some(charges), _) => Ok(charges),
                (None, line) => self.one_line(term, line).map(|charge| vec![charge]),
            },
        }
    }

    fn sum(&mut self, term: &Term, line: Line) -> Outcome<Vec<String>> {
        let mut addends = term.addends(false);
        addends.sort_by_key(|(addend, _)| builds_on_charges(addend));
        let mut charges = Vec::new();
        for (addend, negative) in addends {
            let field_name = |term: &'_ Term| match &term.form {
                Form::Field(field) => Some(field.name.clone()),
                _ => None,
            };
            // After the first, a nameless part goes by the rate in it.
            let inherits = line.name != BILL && !self.names.contains_key(line.name);
            let by_rate =
                || addend.factors().into_iter().find_map(field_name).filter(|_| !builds_on_charges(addend));
            let name =
                field_name(addend).or_else(|| if inherits { Some(line.name.to_owned()) } else { by_rate() });
            let line = Line { name: name.as_deref().unwrap_or("other_charge"), ..line };
            if negative {
                charges.push(self.credit(addend, line)?);
            } else {
                charges.extend(self.lines(addend, line)?);
            }
        }
        Ok(charges)
    }

    fn credit(&mut self, term: &Term, line: Line) -> Outcome<String> {
        let amount = match term.constant() {
            Some(amount) if !amount.is_zero() => Term::number(-amount, term.span),
            _ => Term::call(Op::Negate, vec![term.clone()], term.span),
        };
        self.one_line(&amount, line)
    }

    /// A table whose rows are priced in different ways: each row's charges apply when it is chosen.
    fn cases(&mut self, lookup: &Lookup<Term>, line: Line, span: Span) -> Outcome<Vec<String>> {
        let mut number = 0;
        let table = self.table(lookup, span, |_, _| {
            number += 1;
            Ok(Node::bare(number.to_string(), span))
        })?;
        let figure =
            self.add_figure(&format!("{}_case", line.name), vocabulary::phrase("case"), None, table, span);
        let mut charges = Vec::new();
        for (position, row) in lookup.rows.iter().enumerate() {
            let when = line.narrowed(&figure, position + 1);
            charges.extend(self.lines(&row.value, Line { when: Some(&when), ..line })?);
        }
        Ok(charges)
    }

    /// `bill: 1.02*(a+b)` as the lines for `a` and `b`, and 2% of them.
    fn markup(&mut self, term: &Term, line: Line) -> Outcome<Option<Vec<String>>> {
        let is_charges =
            |rest: &Term| rest.has_tiers || rest.addends(false).len() > 1 || scaled(rest).is_some();
        let Some((written, factor, rest)) =
            scaled(term).filter(|(.., rest)| line.name == BILL && is_charges(rest))
        else {
            return Ok(None);
        };
        let mut charges = self.lines(rest, line)?;
        let unnamed = if factor < Decimal::ONE { "discount" } else { "surcharge" };
        let name = if let Form::Field(field) = &written.form { &field.name } else { unnamed };
        let shape = percentage(factor - Decimal::ONE, &charges, term.span);
        charges.push(self.add_charge(Line { name, ..line }, shape, term.span)?);
        Ok(Some(charges))
    }

    fn one_line(&mut self, term: &Term, line: Line) -> Outcome<String> {
        if let Some((_, share, rest)) = scaled(term)
            && let Some(charges) = self.already_billed(rest)
        {
            return self.add_charge(line, percentage(share, &charges, term.span), term.span);
        }
        let mut factors = term.factors();
        let is_usage = |factor: &&Term| matches!(&factor.form, Form::Input(name) if name == USAGE);
        let quantity = factors.iter().position(is_usage).or_else(|| {
            factors
                .iter()
                .position(|factor| matches!(factor.form, Form::Input(_)) && term.measure == Measure::Count)
        });
        let shape = match quantity.filter(|_| factors.len() > 1 && !term.has_tiers) {
            Some(position) => {
                let quantity = factors.remove(position);
                let unit = if is_usage(&quantity) { self.price_unit() } else { "$".to_owned() };
                let times = |a: Term, b: &&Term| Term::call(Op::Multiply, vec![a, (*b).clone()], term.span);
                let price = factors[1..].iter().fold(factors[0].clone(), times);
                let price = self.value(price.meaning(), Some(&unit), true)?;
                vec![Entry::new("per", self.value(quantity, None, true)?), Entry::new("price", price)]
            }
            None => vec![Entry::new("amount", self.value(term, Some("$"), true)?)],
        };
        self.add_charge(line, shape, term.span)
    }

    /// The charges above that add up to `term`, if there are such, each once.
    fn already_billed(&self, term: &Term) -> Option<Vec<String>> {
        let mut all: Vec<String> = Vec::new();
        for addend in term.addends(false) {
            let (Term { form: Form::Field(field), .. }, false) = addend else { return None };
            let charges = self.charges_of.get(&field.number)?;
            if charges.iter().any(|charge| all.contains(charge)) {
                return None;
            }
            all.extend(charges.iter().cloned());
        }
        Some(all)
    }

    pub fn add_charge(&mut self, line: Line, shape: Vec<Entry>, span: Span) -> Outcome<String> {
        within(self.charges.len() + 1, MAX_CHARGES, "charges in a class", span)?;
        let mut charge = Node::table(span);
        charge.set_text("label", &vocabulary::field_label(line.name));
        line.when.into_iter().for_each(|when| charge.set_text("when", when));
        shape.into_iter().for_each(|entry| charge.set(&entry.key, entry.node));
        if line.working {
            charge.set_text("place", "working");
        }
        let name = self.fresh_name(line.name);
        self.charges.push(Entry::new(&name, charge));
        Ok(name)
    }
}

fn percentage(share: Decimal, of: &[String], span: Span) -> Vec<Entry> {
    let key = if share < Decimal::ZERO { "discount" } else { "percent" };
    let percent = (share.abs() * Decimal::ONE_HUNDRED).normalize();
    vec![Entry::new(key, Node::bare(percent.to_string(), span)), Entry::new("of", Node::texts(of, span))]
}
