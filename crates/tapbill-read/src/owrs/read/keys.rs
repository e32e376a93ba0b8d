//! The keys of a table's rows: one for each input, however the file spells it.

use tapbill_core::{Decimal, parse_month, parse_size, size_name};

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
    Size,
    Month,
    Word,
}

/// A name that formulas and links can hold. Answers still reach it under the name in the file.
pub(in crate::owrs) fn input_name(written: &str) -> String {
    written.replace([' ', '-'], "_")
}

impl Input {
    /// The id of the answer that a row is for. `1|1/2"` and `1 1/2"` are one, as are `Summer` and `summer`.
    pub(super) fn key(&mut self, written: &str) -> String {
        let usual_kind = vocabulary::input_kind(&self.name);
        let in_inches = usual_kind == Some("size") || written.ends_with(['"', '”']);
        let sizes = Decimal::new(125, 3)..=Decimal::from(48);
        let size = parse_size(written).filter(|size| sizes.contains(size) && !written.ends_with(['m', 'M']));
        let month = || parse_month(written).or(written.parse().ok().filter(|month| (1..=12).contains(month)));
        let (id, kind) = match size {
            Some(size) if in_inches => (size_name(size), KeyKind::Size),
            _ if let Some(month) = month().filter(|_| usual_kind == Some("month")) => {
                (month.to_string(), KeyKind::Month)
            }
            _ => (written.to_owned(), KeyKind::Word),
        };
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
