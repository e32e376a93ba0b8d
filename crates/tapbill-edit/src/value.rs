//! A value to write, and how it is written.

use std::fmt;

use tapbill_read::outline::{self, Node};
use toml::de::DeValue;
use toml_writer::{ToTomlKey, ToTomlValue, TomlKeyBuilder, TomlStringBuilder};

use crate::path::Step;

/// A TOML value. Numbers stay as their text.
#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    /// Text in quotes.
    Text(String),
    /// A number or a date.
    Bare(String),
    /// `true` or `false`.
    Truth(bool),
    /// A list.
    List(Vec<Value>),
    /// Keys and their values, in order.
    Table(Vec<(String, Value)>),
}

impl Value {
    /// Text in quotes.
    pub fn text(text: &str) -> Self {
        Self::Text(text.to_owned())
    }

    /// A table of these entries.
    pub fn table<'k>(entries: impl IntoIterator<Item = (&'k str, Self)>) -> Self {
        Self::Table(entries.into_iter().map(|(key, value)| (key.to_owned(), value)).collect())
    }

    /// A list of texts.
    pub fn texts(texts: &[impl AsRef<str>]) -> Self {
        Self::List(texts.iter().map(|text| Self::text(text.as_ref())).collect())
    }

    /// Text, a number or a date, as written.
    pub fn scalar(&self) -> Option<&str> {
        if let Self::Text(text) | Self::Bare(text) = self { Some(text) } else { None }
    }

    /// The items of a list. A single value stands for a list of one.
    pub fn items(&self) -> &[Self] {
        if let Self::List(items) = self { items } else { std::slice::from_ref(self) }
    }

    pub(crate) fn at(&self, steps: &[Step]) -> Option<&Self> {
        steps.iter().try_fold(self, |value, step| match (value, step) {
            (Self::Table(entries), Step::Key(key)) => {
                entries.iter().find(|(known, _)| known == key).map(|(_, value)| value)
            }
            (Self::List(items), Step::Index(index)) => items.get(*index),
            _ => None,
        })
    }

    /// This value, inside the tables and lists that `steps` lead through.
    pub(crate) fn under(self, steps: &[Step]) -> Self {
        steps.iter().rev().fold(self, |inner, step| match step {
            Step::Key(key) => Self::Table(vec![(key.clone(), inner)]),
            Step::Index(_) => Self::List(vec![inner]),
        })
    }

    pub(crate) fn from_toml(value: DeValue) -> Self {
        match value {
            DeValue::String(text) => Self::Text(text.into_owned()),
            DeValue::Integer(number) => Self::Bare(number.to_string()),
            DeValue::Float(number) => Self::Bare(number.as_str().to_owned()),
            DeValue::Datetime(date) => Self::Bare(date.to_string()),
            DeValue::Boolean(truth) => Self::Truth(truth),
            DeValue::Array(items) => {
                Self::List(items.into_iter().map(|item| Self::from_toml(item.into_inner())).collect())
            }
            DeValue::Table(table) => Self::Table(
                (table.into_iter())
                    .map(|(key, value)| (key.into_inner().into_owned(), Self::from_toml(value.into_inner())))
                    .collect(),
            ),
        }
    }
}

impl From<&Node> for Value {
    fn from(node: &Node) -> Self {
        match &node.value {
            outline::Value::Text(text) => Self::Text(text.clone()),
            outline::Value::Bare(text) => Self::Bare(text.clone()),
            outline::Value::Truth(truth) => Self::Truth(*truth),
            outline::Value::List(items) => Self::List(items.iter().map(Self::from).collect()),
            outline::Value::Table(entries) => {
                Self::table(entries.iter().map(|entry| (entry.key.as_str(), Self::from(&entry.node))))
            }
        }
    }
}

/// A key as TOML. One that starts with a digit is quoted, as the sizes beside it have to be.
pub(crate) fn written_key(key: &str) -> String {
    let builder = TomlKeyBuilder::new(key);
    let bare = builder.as_unquoted().filter(|_| !key.starts_with(|c: char| c.is_ascii_digit()));
    bare.unwrap_or_else(|| builder.as_basic()).to_toml_key()
}

/// The value as TOML, on one line.
impl fmt::Display for Value {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Text(text) => formatter.write_str(&TomlStringBuilder::new(text).as_basic().to_toml_value()),
            Self::Bare(text) => formatter.write_str(text),
            Self::Truth(truth) => write!(formatter, "{truth}"),
            Self::List(items) => {
                write!(formatter, "[{}]", items.iter().map(Self::to_string).collect::<Vec<_>>().join(", "))
            }
            Self::Table(entries) if entries.is_empty() => formatter.write_str("{}"),
            Self::Table(entries) => {
                let pairs = entries.iter().map(|(key, value)| format!("{} = {value}", written_key(key)));
                write!(formatter, "{{ {} }}", pairs.collect::<Vec<_>>().join(", "))
            }
        }
    }
}
