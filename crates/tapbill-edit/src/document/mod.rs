//! A TOML text, and changes to it that leave every other byte alone.

mod layout;
mod splice;

use std::fmt;

use toml::de::{DeTable, DeValue};

use self::layout::Holder;
use self::splice::{Splice, Splicer};
use crate::path::{Path, Step};
use crate::value::{Value, written_key};

/// A text is not TOML, or a change would leave it so.
#[derive(Clone, Debug, PartialEq)]
pub struct Unreadable(String);

impl fmt::Display for Unreadable {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&self.0)
    }
}

impl std::error::Error for Unreadable {}

/// A TOML text that is known to parse. A change that fails leaves it as it was.
///
/// ```
/// use tapbill_edit::{Document, Path, Value};
///
/// let mut settings = Document::parse("[contact]\nphone   = '555-0100'  # weekdays\n")?;
/// settings.set(&Path::of(&["contact", "phone"]), &Value::text("555-0199"))?;
/// assert_eq!(settings.text(), "[contact]\nphone   = \"555-0199\"  # weekdays\n");
/// # Ok::<(), tapbill_edit::Unreadable>(())
/// ```
#[derive(Clone, Debug)]
pub struct Document {
    text: String,
    root: Value,
    holders: Vec<Holder>,
}

impl Document {
    /// Reads a text.
    ///
    /// # Errors
    /// If it isn't TOML.
    pub fn parse(text: &str) -> Result<Self, Unreadable> {
        let table = DeTable::parse(text).map_err(|error| Unreadable(error.message().to_owned()))?;
        let root = Value::from_toml(DeValue::Table(table.into_inner()));
        Ok(Self { text: text.to_owned(), root, holders: layout::holders(text) })
    }

    /// The text.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The value at `path`.
    pub fn get(&self, path: &Path) -> Option<&Value> {
        self.root.at(&path.0)
    }

    /// Puts `value` at `path`, with any tables on the way. A position past a list's end adds an item.
    ///
    /// # Errors
    /// If the text wouldn't parse, as when a [`Value::Bare`] is no number or date.
    pub fn set(&mut self, path: &Path, value: &Value) -> Result<(), Unreadable> {
        let mut changed = self.clone();
        changed.put(path, value)?;
        *self = changed;
        Ok(())
    }

    fn put(&mut self, path: &Path, value: &Value) -> Result<(), Unreadable> {
        let known = (0..=path.len()).rfind(|&depth| self.root.at(&path.0[..depth]).is_some()).unwrap_or(0);
        let (at, rest) = (path.first(known), &path.0[known..]);
        let old = self.get(&at).unwrap_or(&self.root).clone();
        match (&old, rest.first(), value) {
            (Value::Table(_), Some(Step::Key(_)), _) | (Value::List(_), Some(Step::Index(_)), _) => {
                self.apply(self.splicer().add(path, value.clone()))
            }
            (_, Some(_), _) => self.put(&at, &value.clone().under(rest)),
            _ if old == *value => Ok(()),
            // Item by item, so that the comments and line breaks among them stay.
            (Value::List(old), _, Value::List(new)) if self.is_spread(&at) && !new.is_empty() => {
                new.iter().enumerate().try_for_each(|(index, item)| self.put(&at.index(index), item))?;
                (new.len()..old.len()).rev().try_for_each(|index| self.remove(&at.index(index)))
            }
            (Value::Table(old), _, Value::Table(new)) if self.is_spread(&at) && keeps_order(old, new) => {
                new.iter().try_for_each(|(key, value)| self.put(&at.key(key), value))?;
                let mut gone = old.iter().filter(|(key, _)| new.iter().all(|(kept, _)| kept != key));
                gone.try_for_each(|(key, _)| self.remove(&at.key(key)))
            }
            _ => match self.bytes_of(&at) {
                Some(bytes) => self.apply(vec![(bytes, value.to_string())]),
                None => {
                    self.remove(&at)?;
                    self.put(&at, value)
                }
            },
        }
    }

    /// Takes out the value at `path`, if there is one. A table that is written only through that value goes too.
    ///
    /// # Errors
    /// If the text wouldn't parse.
    pub fn remove(&mut self, path: &Path) -> Result<(), Unreadable> {
        let length = |document: &Self| document.get(&path.parent()).map(|list| list.items().len());
        let (mut changed, before) = (self.clone(), length(self));
        while let Some(splice) = changed.splicer().take_out(path).filter(|_| path.len() > 0) {
            changed.apply(vec![splice])?;
            // The next item has moved up to this position.
            if length(&changed) != before {
                break;
            }
        }
        *self = changed;
        Ok(())
    }

    /// Gives the last key of `path` a new name, wherever it is written.
    ///
    /// # Errors
    /// If its table has that key already.
    pub fn rename(&mut self, path: &Path, key: &str) -> Result<(), Unreadable> {
        if key == path.name() {
            return Ok(());
        }
        if self.get(&path.parent().key(key)).is_some() {
            return Err(Unreadable("duplicate key".to_owned()));
        }
        let headings = self.holders.iter().map(|holder| (&holder.path, &holder.keys));
        let pieces = self.holders.iter().flat_map(|holder| &holder.pieces);
        let mut splices: Vec<Splice> = (headings.chain(pieces.map(|piece| (&piece.path, &piece.keys))))
            .filter(|(own, _)| own.starts_with(path))
            .flat_map(|(_, keys)| keys.iter().filter(|(depth, _)| depth + 1 == path.len()))
            .map(|(_, bytes)| (bytes.clone(), written_key(key)))
            .collect();
        splices.sort_by_key(|(bytes, _)| bytes.start);
        self.apply(splices)
    }

    fn bytes_of(&self, path: &Path) -> Option<std::ops::Range<usize>> {
        let mut pieces = self.holders.iter().flat_map(|holder| &holder.pieces);
        pieces.find(|piece| piece.path == *path).map(|piece| piece.value.clone())
    }

    /// Whether a table or list is written on several lines.
    fn is_spread(&self, path: &Path) -> bool {
        self.bytes_of(path).is_none_or(|bytes| self.text[bytes].contains('\n'))
    }

    fn splicer(&self) -> Splicer<'_> {
        Splicer { text: &self.text, holders: &self.holders }
    }

    /// `splices` are in the order of the text.
    fn apply(&mut self, splices: Vec<Splice>) -> Result<(), Unreadable> {
        let line_break = if self.text.contains("\r\n") { "\r\n" } else { "\n" };
        let mut text = self.text.clone();
        for (bytes, new) in splices.into_iter().rev() {
            text.replace_range(bytes, &new.replace('\n', line_break));
        }
        *self = Self::parse(&text)?;
        Ok(())
    }
}

/// Whether `new` is some of `old`'s keys in their order, and then others.
fn keeps_order(old: &[(String, Value)], new: &[(String, Value)]) -> bool {
    let kept = old.iter().filter(|(key, _)| new.iter().any(|(other, _)| other == key));
    !new.is_empty() && kept.zip(new).all(|((key, _), (other, _))| key == other)
}
