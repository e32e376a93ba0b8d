//! One class's fields into a [`Term`], starting from `bill`. Fields that it doesn't reach are never read.

mod formula;
mod keys;
mod lookup;
mod names;
mod tiers;

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use tapbill_core::VolumeUnit;

use tapbill_core::MAX_DEPTH;

pub(super) use self::keys::{Key, KeyKind, input_name};
use self::names::{Names, Scope};
use super::fault::{Effort, Fault, Outcome, fault, within};
use super::term::{Field, Form, Term};
use super::yaml::is_blank;
use crate::diagnostic::Span;
use crate::limits;
use crate::tree::{Entry, Node, Value};

/// Looking for the name that was meant takes about as long as reading so many values.
const COST_OF_A_HINT: usize = 100;

/// A class, as far as its bill reaches.
pub(super) struct Reading {
    pub bill: Term,
    pub found: Findings,
    /// Fields with something other than zero in them that the bill doesn't use.
    pub unused: Vec<String>,
    /// Fields that the bill doesn't use, and that are repeated with different values.
    pub idle_repeats: Vec<Fault>,
}

/// What turned up while a bill was read.
#[derive(Default)]
pub(super) struct Findings {
    /// The inputs, in the order met.
    pub inputs: Vec<Input>,
    pub gaps: Vec<Gap>,
    /// Passages that are billed one way and could mean another: a phrase of the vocabulary, and where.
    pub cautions: Vec<(&'static str, Span)>,
}

pub(super) struct Input {
    pub name: String,
    pub span: Span,
    /// The answers that tables have rows for.
    pub keys: Vec<Key>,
    /// Where a formula first does arithmetic with it.
    pub as_number: Option<Span>,
    positions: HashMap<String, usize>,
}

/// Answers for which a table's row can't be read.
pub(super) struct Gap {
    /// Inputs and their keys; none where the key itself is at fault.
    pub answers: Vec<(String, String)>,
    pub fault: Fault,
}

struct Reader<'a> {
    names: Names<'a>,
    effort: &'a Effort,
    /// The unit of use, if it is one that can be converted.
    volume: Option<VolumeUnit>,
    fields: HashMap<(&'a str, Option<&'a str>), Outcome<Rc<Field>>>,
    reached: HashSet<&'a str>,
    /// The fields being read, outermost first.
    in_progress: Vec<&'a str>,
    depth: usize,
    found: Findings,
}

pub(super) fn class(class: &Entry, volume: Option<VolumeUnit>, effort: &Effort) -> Outcome<Reading> {
    within(class.node.entries().len(), limits::ENTRIES, "fields in a class", class.key_span)?;
    if class.node.get("bill").is_none() {
        let hint = "add a line like `bill: service_charge+commodity_charge`, indented like its other fields";
        return fault(class.key_span, format!("class `{}` has no `bill`", class.key), hint);
    }
    let mut reader = Reader {
        names: Names::of(&class.node)?,
        effort,
        volume,
        fields: HashMap::new(),
        reached: HashSet::new(),
        in_progress: Vec::new(),
        depth: 0,
        found: Findings::default(),
    };
    let bill = reader.name("bill", class.key_span, Scope::default())?;
    let says_something = |entry: &&Entry| !is_blank(&entry.node) && entry.node.scalar() != Some("0");
    let unused = class.node.entries().iter().filter(|entry| !reader.reached.contains(entry.key.as_str()));
    let idle_repeats = unused.clone().filter_map(|entry| reader.names.repeated(&entry.key)).collect();
    let unused = unused.filter(says_something).map(|entry| entry.key.clone()).collect();
    Ok(Reading { bill, found: reader.found, unused, idle_repeats })
}

impl<'a> Reader<'a> {
    /// A field if the class defines one, else an input.
    fn name(&mut self, name: &str, at: Span, scope: Scope<'a>) -> Outcome<Term> {
        let Some(entry) = self.names.find(name, scope).transpose()? else {
            self.effort.spend(self.names.count() / limits::COMPARISONS_IN_A_VALUE, at)?;
            self.names
                .refuse_undefined_rate(name, at)
                .inspect_err(|_| _ = self.effort.spend(COST_OF_A_HINT, at))?;
            let input = self.input(name, at)?;
            input.as_number.get_or_insert(at);
            return Ok(Term::new(Form::Input(input.name.clone()), at));
        };
        let scope = self.names.scope_of(&entry.key, scope);
        let key = (entry.key.as_str(), scope.owner);
        if !self.fields.contains_key(&key) {
            let value = self.inside(entry, at, |reader| reader.term(&entry.node, scope));
            let field = value.map(|value| self.field(entry, value, scope));
            self.fields.insert(key, field);
        }
        Ok(Term::new(Form::Field(self.fields[&key].clone()?), at))
    }

    fn field(&self, entry: &Entry, value: Term, scope: Scope) -> Rc<Field> {
        Rc::new(Field {
            name: entry.key.clone(),
            number: self.fields.len(),
            is_volume: scope.is_budget_part(),
            value: if scope.role == Some("budget") { value.rounded_by_term() } else { value },
        })
    }

    /// Reads a field's value with `read`, unless that field is already being read.
    fn inside<T>(
        &mut self,
        entry: &'a Entry,
        at: Span,
        read: impl FnOnce(&mut Self) -> Outcome<T>,
    ) -> Outcome<T> {
        let name = entry.key.as_str();
        self.reached.insert(name);
        if let Some(start) = self.in_progress.iter().position(|outer| *outer == name) {
            let message =
                format!("`{name}` depends on itself: {} → {name}", self.in_progress[start..].join(" → "));
            return fault(at, message, "give one of these fields a value of its own");
        }
        within(name.len(), limits::NAME_LENGTH, "characters in a name", entry.key_span)?;
        within(self.in_progress.len() + 1, limits::CHAIN, "fields in a chain", at)?;
        self.in_progress.push(name);
        let value = read(self);
        self.in_progress.pop();
        value
    }

    /// A value that must come to one number.
    fn term(&mut self, node: &'a Node, scope: Scope<'a>) -> Outcome<Term> {
        self.deeper(node.span, |reader| match &node.value {
            Value::Table(_) => {
                let lookup = reader.lookup(node, scope, |reader, cell| reader.term(cell, scope))?;
                Ok(Term::new(Form::Lookup(lookup), node.span))
            }
            Value::List(items) => match items.as_slice() {
                [item] => reader.term(item, scope),
                _ => fault(
                    node.span,
                    format!("`{}` is a list of {}, but one value is needed", scope.field, items.len()),
                    "only `tier_starts` and `tier_prices` are lists",
                ),
            },
            _ => match node.scalar().unwrap_or_default() {
                _ if is_blank(node) => fault(
                    node.span,
                    format!("a value is missing in `{}`", scope.field),
                    "fill it in; write 0 for none",
                ),
                word if word.eq_ignore_ascii_case("Tiered") => reader.tiers(false, node.span, scope),
                // In small letters it is the name of a field.
                "Budget" | "BUDGET" => reader.tiers(true, node.span, scope),
                text => reader.formula(text, node.span, scope),
            },
        })
    }

    /// Keeps both this reader's recursion and the depth of what it builds within the limit.
    fn deeper(&mut self, span: Span, read: impl FnOnce(&mut Self) -> Outcome<Term>) -> Outcome<Term> {
        let too_deep = || {
            let message =
                format!("fields built on fields are past the limit on depth, {MAX_DEPTH} operations");
            fault(span, message, "shorten the chain of fields")
        };
        self.effort.spend(1, span)?;
        self.depth += 1;
        let term = if self.depth > MAX_DEPTH { too_deep() } else { read(self) };
        self.depth -= 1;
        term.and_then(|term| if term.depth > MAX_DEPTH { too_deep() } else { Ok(term) })
    }

    fn input(&mut self, written: &str, span: Span) -> Outcome<&mut Input> {
        within(written.len(), limits::NAME_LENGTH, "characters in a name", span)?;
        let (name, inputs) = (input_name(written), &mut self.found.inputs);
        // Answers are given in any letter case, so two inputs can't differ only in that.
        let position = inputs.iter().position(|input| input.name.eq_ignore_ascii_case(&name));
        if let Some(position) = position {
            return Ok(&mut inputs[position]);
        }
        within(inputs.len() + 1, tapbill_core::MAX_INPUTS, "inputs in a class", span)?;
        Ok(inputs.push_mut(Input {
            name,
            span,
            keys: Vec::new(),
            as_number: None,
            positions: HashMap::new(),
        }))
    }

    fn caution(&mut self, phrase: &'static str, span: Span) {
        if !self.found.cautions.iter().any(|(earlier, _)| *earlier == phrase) {
            self.found.cautions.push((phrase, span));
        }
    }
}
