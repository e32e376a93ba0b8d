//! A rate file as nested values that remember where they were written. Numbers stay as their text.

mod build;

use toml::Spanned;
use toml::de::{DeTable, DeValue};

use crate::diagnostic::{Problems, Span};

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Node {
    pub value: Value,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Value {
    Text(String),
    /// A number or a date, written without quotes.
    Bare(String),
    Truth(bool),
    List(Vec<Node>),
    Table(Vec<Entry>),
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Entry {
    pub key: String,
    pub key_span: Span,
    pub node: Node,
}

impl Node {
    /// The entries of a table; none for any other value.
    pub fn entries(&self) -> &[Entry] {
        if let Value::Table(entries) = &self.value { entries } else { &[] }
    }

    pub fn entry(&self, key: &str) -> Option<&Entry> {
        self.entries().iter().find(|entry| entry.key == key)
    }

    pub fn get(&self, key: &str) -> Option<&Node> {
        self.entry(key).map(|entry| &entry.node)
    }

    /// The entries of the table at `key`; none if there isn't one.
    pub fn section(&self, key: &str) -> &[Entry] {
        self.get(key).map_or(&[], Node::entries)
    }

    pub fn get_mut(&mut self, key: &str) -> Option<&mut Node> {
        let Value::Table(entries) = &mut self.value else { return None };
        entries.iter_mut().find(|entry| entry.key == key).map(|entry| &mut entry.node)
    }

    pub fn remove(&mut self, key: &str) -> Option<Node> {
        let Value::Table(entries) = &mut self.value else { return None };
        Some(entries.remove(entries.iter().position(|entry| entry.key == key)?).node)
    }

    pub fn is_table(&self) -> bool {
        matches!(self.value, Value::Table(_))
    }

    /// Text, a number or a date, as written.
    pub fn scalar(&self) -> Option<&str> {
        if let Value::Text(text) | Value::Bare(text) = &self.value { Some(text) } else { None }
    }

    /// The items of a list. A single value stands for a list of one.
    pub fn items(&self) -> &[Node] {
        if let Value::List(items) = &self.value { items } else { std::slice::from_ref(self) }
    }

    /// How many values this is, counting those inside it.
    pub fn size(&self) -> usize {
        1 + match &self.value {
            Value::List(items) => items.iter().map(Node::size).sum(),
            _ => self.entries().iter().map(|entry| entry.node.size()).sum::<usize>(),
        }
    }
}

/// Parses TOML, reporting every syntax error that the parser can step over.
pub(crate) fn from_toml(text: &str, source: usize, problems: &mut Problems) -> Option<Node> {
    let (table, errors) = DeTable::parse_recoverable(text);
    let mut line_reported = None;
    for error in errors.iter().take(crate::limits::DIAGNOSTICS) {
        let bytes = error.span().unwrap_or(0..0);
        let line_start =
            text.get(..bytes.start).and_then(|before| before.rfind('\n')).map_or(0, |end| end + 1);
        // One slip sets off several errors on its line; the first is the one to act on.
        if line_reported.replace(line_start) != Some(line_start) {
            let line = text[line_start..].lines().next().unwrap_or_default();
            problems
                .error(Span::new(source, bytes), error.message())
                .hint(syntax_hint(error.message(), line));
        }
    }
    errors
        .is_empty()
        .then(|| Node { value: from_table(table.into_inner(), source), span: Span::new(source, 0..0) })
}

fn syntax_hint(message: &str, line: &str) -> &'static str {
    let (key, value) = line.split_once('=').unwrap_or((line, ""));
    if message.contains("duplicate") {
        "give each key once in its section"
    } else if line.contains(['“', '”']) && !line.contains('"') {
        "use straight quotes (\"), not curly ones"
    } else if key.contains('/') && !key.contains('"') {
        "put a key like \"3/4\" in quotes"
    } else if value.contains(['$', '%']) && !value.contains('"') {
        "put a figure with its sign in quotes, like \"$3.25\" or \"10%\""
    } else {
        "write `key = value`, with words in double quotes and numbers like 1200.50"
    }
}

fn from_table(table: DeTable, source: usize) -> Value {
    let entry = |(key, value): (Spanned<_>, _)| Entry {
        key_span: Span::new(source, key.span()),
        key: String::from(key.into_inner()),
        node: from_value(value, source),
    };
    Value::Table(table.into_iter().map(entry).collect())
}

fn from_value(value: Spanned<DeValue>, source: usize) -> Node {
    let span = Span::new(source, value.span());
    let value = match value.into_inner() {
        DeValue::String(text) => Value::Text(text.into_owned()),
        DeValue::Integer(number) => Value::Bare(number.to_string()),
        DeValue::Float(number) => Value::Bare(number.as_str().to_owned()),
        DeValue::Datetime(date) => Value::Bare(date.to_string()),
        DeValue::Boolean(truth) => Value::Truth(truth),
        DeValue::Array(items) => {
            Value::List(items.into_iter().map(|item| from_value(item, source)).collect())
        }
        DeValue::Table(table) => from_table(table, source),
    };
    Node { value, span }
}
