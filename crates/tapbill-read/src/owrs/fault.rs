//! What can be wrong in an OWRS file. A fault is a value, so that it sinks only what depends on it.

use std::cell::Cell;

use crate::diagnostic::{Diagnostic, Severity, Span};
use crate::formula::lone_literal;
use crate::limits;
use crate::tree::{Entry, Node};

pub(super) type Fault = Box<Diagnostic>;
pub(super) type Outcome<T> = Result<T, Fault>;

pub(super) fn problem(span: Span, message: impl Into<String>, hint: impl Into<String>) -> Fault {
    let (message, hint) = (message.into(), Some(hint.into()));
    Box::new(Diagnostic { severity: Severity::Error, message, span: Some(span), hint, related: None })
}

pub(super) fn fault<T>(span: Span, message: impl Into<String>, hint: impl Into<String>) -> Outcome<T> {
    Err(problem(span, message, hint))
}

pub(super) fn within(count: usize, limit: usize, what: &str, span: Span) -> Outcome<()> {
    if count > limit {
        return fault(
            span,
            format!("{count} {what} is past the limit of {limit}"),
            "no real rates need so many",
        );
    }
    Ok(())
}

pub(super) fn too_many_values<T>(span: Span) -> Outcome<T> {
    let message = limits::past_values();
    fault(span, message, "split it into several files")
}

/// The work done on one file, counted against the limit on a whole tariff.
#[derive(Default)]
pub(super) struct Effort(Cell<usize>);

impl Effort {
    pub fn spend(&self, values: usize, span: Span) -> Outcome<()> {
        self.0.set(self.0.get().saturating_add(values));
        if self.0.get() > limits::VALUES { too_many_values(span) } else { Ok(()) }
    }
}

/// The one value of a key that may have been written several times, as `first` and then `repeats`.
pub(super) fn agreed<'n>(first: &'n Entry, repeats: &[&'n Entry]) -> Outcome<&'n Entry> {
    let same_number =
        |a: &str, b: &str| a == b || lone_literal(a).is_some_and(|a| Some(a) == lone_literal(b));
    let Some(other) = repeats.iter().find(|other| !first.node.equals(&other.node, &same_number)) else {
        return Ok(first);
    };
    let message = format!("`{}` is repeated with a different value", other.key);
    let mut fault = problem(other.key_span, message, "remove one, or give each its own name");
    fault.related(first.key_span, "its first value");
    Err(fault)
}

/// The value of `key` in a mapping, if it is there and not given two different values.
pub(super) fn sole<'n>(mapping: &'n Node, key: &str) -> Outcome<Option<&'n Node>> {
    let entries: Vec<&Entry> = mapping.entries().iter().filter(|entry| entry.key == key).collect();
    entries.split_first().map(|(first, repeats)| Ok(&agreed(first, repeats)?.node)).transpose()
}

/// Items gathered by key, in the order that the keys first appear.
pub(super) fn grouped<K: std::hash::Hash + Eq + Clone, T>(
    items: impl IntoIterator<Item = (K, T)>,
) -> Vec<(K, Vec<T>)> {
    let mut positions = std::collections::HashMap::new();
    let mut groups: Vec<(K, Vec<T>)> = Vec::new();
    for (key, item) in items {
        let position = *positions.entry(key.clone()).or_insert(groups.len());
        if position == groups.len() {
            groups.push((key, Vec::new()));
        }
        groups[position].1.push(item);
    }
    groups
}
