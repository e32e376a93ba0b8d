//! The keys of a table's rows: one for each input, however the file spells it.

use tapbill_core::{Decimal, Size, SizeSystem, parse_month, parse_size};

use super::Input;
use crate::owrs::vocabulary;

/// One answer to an input.
pub(in crate::owrs) struct Key {
    pub id: String,
    /// As the file first has it.
    pub written: String,
    pub kind: KeyKind,
}

#[derive(Clone, Copy, PartialEq)]
pub(in crate::owrs) enum KeyKind {
    Size(SizeSystem),
    Month,
    Word,
}

/// A name that formulas and links can hold. Answers still reach it under the name in the file.
pub(in crate::owrs) fn input_name(written: &str) -> String {
    written.replace([' ', '-'], "_")
}

/// The size that a key names. One without a unit is in inches, unless it is past any inch meter of a metric file.
fn size(written: &str, is_of_a_size: bool, is_metric: bool) -> Option<(String, KeyKind)> {
    let size = Size::parse(written)?;
    let system = match size.system {
        Some(system) if is_of_a_size || written.ends_with(['"', '”']) => system,
        None if is_of_a_size && is_metric => SizeSystem::of([size]),
        None if is_of_a_size => SizeSystem::Inches,
        _ => return None,
    };
    let (least, most, id) = match system {
        SizeSystem::Inches => (Decimal::new(125, 3), 48, size.name()),
        SizeSystem::Millimetres => (Decimal::TEN, 1200, format!("{} mm", size.name())),
    };
    (least..=most.into()).contains(&size.nominal).then_some((id, KeyKind::Size(system)))
}

impl Input {
    /// The id of the answer that a row is for. `1|1/2"` and `1 1/2"` are one, as are `Summer` and `summer`.
    pub(super) fn key(&mut self, written: &str, is_metric: bool) -> String {
        let usual_kind = vocabulary::input_kind(&self.name);
        let month = || parse_month(written).or(written.parse().ok().filter(|month| (1..=12).contains(month)));
        let month = || Some((month().filter(|_| usual_kind == Some("month"))?.to_string(), KeyKind::Month));
        let (id, kind) = size(written, usual_kind == Some("size"), is_metric)
            .or_else(month)
            .unwrap_or_else(|| (written.to_owned(), KeyKind::Word));
        let position = *self.positions.entry(id.to_ascii_lowercase()).or_insert(self.keys.len());
        if position == self.keys.len() {
            self.keys.push(Key { id, written: written.to_owned(), kind });
        }
        self.keys[position].id.clone()
    }
}

/// Parts a key into one for each input. The `|` that joins them is also in sizes, like `1|1/2"`.
pub(super) fn split(key: &str, inputs: &[String]) -> Option<Vec<String>> {
    let count = inputs.len();
    let mut parts: Vec<String> = match count {
        1 => vec![key.to_owned()],
        _ => key.split('|').map(|part| part.trim().to_owned()).collect(),
    };
    let is_one_size = |at: &usize| {
        parts[at + 1].contains('/') && parse_size(&format!("{}|{}", parts[*at], parts[at + 1])).is_some()
    };
    let joins: Vec<usize> = (0..parts.len() - 1).filter(is_one_size).collect();
    if parts.len() == count + joins.len() {
        for at in joins.into_iter().rev() {
            let fraction = parts.remove(at + 1);
            parts[at] = format!("{}|{fraction}", parts[at]);
        }
    }
    let size = inputs.iter().position(|input| vocabulary::input_kind(input) == Some("size"));
    if let (Some(at), spare @ 1..) = (size, parts.len().saturating_sub(count)) {
        let joined = parts[at..=at + spare].join("|");
        parts.splice(at..=at + spare, [joined]);
    }
    (parts.len() == count && !parts.iter().any(String::is_empty)).then_some(parts)
}
