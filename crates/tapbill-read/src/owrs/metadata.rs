//! `metadata` as the top of a tariff. None of it enters a bill, so what can't be read is only a warning.

use tapbill_core::{Date, VolumeUnit};

use super::fault::{Fault, problem, sole};
use super::vocabulary;
use super::yaml::is_blank;
use crate::diagnostic::Span;
use crate::limits;
use crate::tree::{Entry, Node};

pub(super) struct Header {
    pub node: Node,
    pub unit: BillUnit,
    pub warnings: Vec<Fault>,
}

/// What `usage_ccf` is counted in.
#[derive(Clone, Debug, PartialEq)]
pub(super) enum BillUnit {
    Volume(VolumeUnit),
    /// One that can't be converted, with its name if it has one. Use is then a plain number.
    Other(Option<String>),
}

impl BillUnit {
    /// The unit that `entries` name, and where, if they name one.
    pub fn among<'e>(entries: impl Iterator<Item = &'e Entry>) -> Option<(Self, Span)> {
        let mut given =
            entries.filter(|entry| vocabulary::names_the_unit(&entry.key) && !is_blank(&entry.node));
        let first = &given.next()?.node;
        let unit = Self::read(first);
        Some(match given.find(|other| Self::read(&other.node) != unit) {
            Some(other) => (Self::Other(None), other.node.span),
            None => (unit, first.span),
        })
    }

    fn read(node: &Node) -> Self {
        let is_plain = |text: &&str| text.len() <= limits::NAME_LENGTH && !text.contains(char::is_control);
        let written = if let [only] = node.items() { only.scalar().filter(is_plain) } else { None };
        let volume = written.and_then(|unit| {
            VolumeUnit::parse(unit).or_else(|| VolumeUnit::parse(vocabulary::spelling("units", unit)?))
        });
        let name = written.filter(|name| name.starts_with(char::is_alphanumeric));
        volume.map_or_else(|| Self::Other(name.map(str::to_owned)), Self::Volume)
    }

    pub fn volume(&self) -> Option<VolumeUnit> {
        if let Self::Volume(unit) = self { Some(*unit) } else { None }
    }
}

struct Metadata {
    entries: Node,
    warnings: Vec<Fault>,
}

impl Metadata {
    /// The value of `key` as `read` understands it, else a warning that ends with `hint`.
    fn get<T>(&mut self, key: &str, hint: &str, read: impl FnOnce(&str) -> Option<T>) -> Option<T> {
        let node = sole(&self.entries, key).map_err(|fault| self.warnings.push(fault)).ok()?;
        let Some(node) = node.filter(|node| !is_blank(node)) else {
            self.warnings.push(problem(self.entries.span, format!("`metadata` has no `{key}`"), hint));
            return None;
        };
        let is_plain = |text: &&str| !text.contains(|c: char| c.is_control() && !c.is_whitespace());
        let value = node.items().first().filter(|_| node.items().len() == 1).and_then(Node::scalar);
        let value = value.filter(|text| !text.is_empty()).filter(is_plain).and_then(read);
        if value.is_none() {
            self.warnings.push(problem(node.span, format!("this `{key}` can't be read"), hint));
        }
        value
    }
}

pub(super) fn read(document: &Node, file_name: &str) -> Header {
    let sections = || document.entries().iter().filter(|entry| entry.key == "metadata");
    let span = sections().next().map_or(document.span, |entry| entry.key_span);
    let entries = Node::table_of(sections().flat_map(|entry| entry.node.entries()).cloned().collect(), span);
    let mut metadata = Metadata { entries, warnings: Vec::new() };
    let utility =
        metadata.get("utility_name", "the file's name stands in for it", |name| Some(name.to_owned()));
    let from = metadata.get("effective_date", "write it like 2025-07-01; until then it is unknown", date);
    let period = metadata.get("bill_frequency", "write monthly, bimonthly or quarterly", |written| {
        vocabulary::spelling("frequencies", written)
    });
    let given = BillUnit::among(metadata.entries.entries().iter().chain(document.entries()));
    if let Some((BillUnit::Other(_), at)) = given {
        let hint = "write ccf, kgal or kilolitre, and only once; until then use is a plain number";
        metadata.warnings.push(problem(at, "this `bill_unit` can't be read", hint));
    }
    let unit = given.map_or(BillUnit::Volume(VolumeUnit::Ccf), |(unit, _)| unit);
    let link =
        metadata.entries.get("prop_218_link").and_then(Node::scalar).filter(|link| is_web_address(link));
    let mut node = Node::table(Span::new(span.source, 0..0));
    node.set("format", Node::bare("1".to_owned(), span));
    node.set_text("utility", utility.as_deref().unwrap_or(file_name));
    node.set_text("service", vocabulary::phrase("service"));
    node.set_text("source", &format!("OWRS {file_name}"));
    link.into_iter().for_each(|link| node.set_text("url", link));
    node.set("from", from.map_or(Node::text("unknown", span), |day| Node::bare(day.to_string(), span)));
    node.set_text("period", period.unwrap_or("once"));
    unit.volume().into_iter().for_each(|volume| node.set_text("unit", volume.name()));
    node.set_text("leaves_out", vocabulary::phrase("leaves_out"));
    let mut rounding = Node::table(span);
    rounding.set_text("lines", "none");
    node.set("rounding", rounding);
    Header { node, unit, warnings: metadata.warnings }
}

fn is_web_address(link: &str) -> bool {
    (link.starts_with("https://") || link.starts_with("http://"))
        && !link.contains(|c: char| c.is_whitespace() || c.is_control())
}

/// Year first, or month first as OWRS has it. A day comes first only where it can't be a month.
fn date(written: &str) -> Option<Date> {
    let day_alone = written.split([' ', 'T']).next()?;
    let parts: Vec<&str> = day_alone.split(['-', '/', '.']).collect();
    let (year, month, day) = match parts[..] {
        [year, month, day] if year.len() == 4 => (year, month, day),
        [day, month, year] if day.parse::<u8>().ok()? > 12 => (year, month, day),
        [month, day, year] => (year, month, day),
        _ => return None,
    };
    let century = match year.len() {
        4 => 0,
        2 => 2000,
        _ => return None,
    };
    Date::new(year.parse::<u16>().ok()? + century, month.parse().ok()?, day.parse().ok()?)
}
