//! Making and comparing trees, for a tariff that wasn't written as TOML.

use super::{Entry, Node, Value};
use crate::diagnostic::Span;

impl Entry {
    pub(crate) fn new(key: &str, node: Node) -> Self {
        Self { key: key.to_owned(), key_span: node.span, node }
    }
}

impl Node {
    pub(crate) fn text(text: &str, span: Span) -> Self {
        Self { value: Value::Text(text.to_owned()), span }
    }

    pub(crate) fn texts(texts: &[String], span: Span) -> Self {
        Self { value: Value::List(texts.iter().map(|text| Self::text(text, span)).collect()), span }
    }

    pub(crate) fn bare(number_or_date: String, span: Span) -> Self {
        Self { value: Value::Bare(number_or_date), span }
    }

    pub(crate) fn truth(truth: bool, span: Span) -> Self {
        Self { value: Value::Truth(truth), span }
    }

    pub(crate) fn table(span: Span) -> Self {
        Self::table_of(Vec::new(), span)
    }

    pub(crate) fn table_of(entries: Vec<Entry>, span: Span) -> Self {
        Self { value: Value::Table(entries), span }
    }

    /// Adds a key that the table doesn't have yet.
    pub(crate) fn set(&mut self, key: &str, node: Self) {
        if let Value::Table(entries) = &mut self.value {
            entries.push(Entry::new(key, node));
        }
    }

    /// Gives the table this entry, in place of any with its key.
    pub(crate) fn replace(&mut self, entry: Entry) {
        self.remove(&entry.key);
        if let Value::Table(entries) = &mut self.value {
            entries.push(entry);
        }
    }

    pub(crate) fn set_text(&mut self, key: &str, text: &str) {
        self.set(key, Self::text(text, self.span));
    }

    pub(crate) fn entries_mut(&mut self) -> &mut [Entry] {
        if let Value::Table(entries) = &mut self.value { entries } else { &mut [] }
    }

    pub(crate) fn retain(&mut self, keep: impl FnMut(&Entry) -> bool) {
        if let Value::Table(entries) = &mut self.value {
            entries.retain(keep);
        }
    }

    /// Whether the two are written alike, in the same order, wherever they stand.
    pub(crate) fn is_same(&self, other: &Self) -> bool {
        self.equals(other, &|a, b| a == b)
    }

    /// Like [`Node::is_same`], with `alike` to compare texts and numbers.
    pub(crate) fn equals(&self, other: &Self, alike: &dyn Fn(&str, &str) -> bool) -> bool {
        match (&self.value, &other.value) {
            (Value::List(a), Value::List(b)) => {
                a.len() == b.len() && a.iter().zip(b).all(|(a, b)| a.equals(b, alike))
            }
            (Value::Table(a), Value::Table(b)) => {
                a.len() == b.len()
                    && a.iter().zip(b).all(|(a, b)| a.key == b.key && a.node.equals(&b.node, alike))
            }
            (Value::Truth(a), Value::Truth(b)) => a == b,
            _ => self.scalar().zip(other.scalar()).is_some_and(|(a, b)| alike(a, b)),
        }
    }
}
