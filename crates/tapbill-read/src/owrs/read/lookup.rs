//! `depends_on` and `values`. A row that can't be read becomes a gap, and the other rows stand.

use tapbill_core::VolumeUnit;

use super::names::Scope;
use super::{Gap, Reader, keys};
use crate::limits;
use crate::owrs::fault::{Outcome, agreed, fault, grouped, problem, sole, within};
use crate::owrs::term::{Lookup, Row, USAGE};
use crate::owrs::yaml::is_blank;
use crate::tree::{Entry, Node};

/// The rows in `values`, each with its whole key. Some files list the rows, or nest one key in another.
fn rows<'n>(values: &'n Node, prefix: &str, found: &mut Vec<(String, &'n Entry)>) -> Outcome<()> {
    if let Some(stray) = values.items().iter().find(|item| !item.is_table()) {
        return fault(stray.span, "`values` needs a key before each value", "write rows like `3/4\": 17.00`");
    }
    for entry in values.items().iter().flat_map(Node::entries) {
        let key = format!("{prefix}{}", entry.key);
        within(key.len(), limits::NAME_LENGTH, "characters in a key", entry.key_span)?;
        if entry.node.is_table() && entry.node.get("depends_on").is_none() && !entry.node.entries().is_empty()
        {
            rows(&entry.node, &format!("{key}|"), found)?;
        } else {
            found.push((key, entry));
        }
        within(found.len(), limits::TABLE_ROWS, "rows in a table", values.span)?;
    }
    Ok(())
}

impl<'a> Reader<'a> {
    pub fn lookup<T>(
        &mut self,
        table: &'a Node,
        scope: Scope<'a>,
        mut cell: impl FnMut(&mut Self, &'a Node) -> Outcome<T>,
    ) -> Outcome<Lookup<T>> {
        let usual_shape = "a table has `depends_on`, and `values` with a key before each value";
        if let Some(stray) =
            table.entries().iter().find(|entry| !["depends_on", "values"].contains(&&*entry.key))
        {
            let message = format!("`{}` has no defined meaning in the table `{}`", stray.key, scope.field);
            return fault(stray.key_span, message, usual_shape);
        }
        let (Some(depends_on), Some(values)) = (sole(table, "depends_on")?, sole(table, "values")?) else {
            return fault(table.span, format!("the table `{}` is incomplete", scope.field), usual_shape);
        };
        let by = self.inputs_of_table(depends_on, scope)?;
        let mut written = Vec::new();
        rows(values, "", &mut written)?;
        self.effort.spend(written.len() * by.len(), table.span)?;
        let (mut keyed, mut gaps) = (Vec::new(), Vec::new());
        for (key, entry) in written {
            let Some(parts) = keys::split(&key, &by) else {
                let message = format!("the key `{key}` doesn't have one part for each of: {}", by.join(", "));
                let fault =
                    problem(entry.key_span, message, "join the parts with `|`, or change `depends_on`");
                gaps.push(Gap { answers: Vec::new(), fault });
                continue;
            };
            let is_metric = self.volume.is_some_and(|unit| unit.family().contains(&VolumeUnit::L));
            let ids = by
                .iter()
                .zip(parts)
                .map(|(name, part)| Ok(self.input(name, entry.key_span)?.key(&part, is_metric)));
            keyed.push((ids.collect::<Outcome<Vec<_>>>()?, entry));
        }
        let mut rows = Vec::new();
        for (keys, entries) in grouped(keyed) {
            match agreed(entries[0], &entries[1..]).and_then(|entry| cell(self, &entry.node)) {
                Ok(value) => rows.push(Row { keys, span: entries[0].key_span, value }),
                Err(fault) => {
                    self.effort.spend(fault.message.len() / limits::BYTES_IN_A_VALUE, table.span)?;
                    gaps.push(Gap { answers: by.iter().cloned().zip(keys).collect(), fault });
                }
            }
        }
        if rows.is_empty() {
            let empty =
                || problem(values.span, format!("the table `{}` has no rows", scope.field), usual_shape);
            return Err(gaps.into_iter().next().map_or_else(empty, |gap| gap.fault));
        }
        self.found.gaps.append(&mut gaps);
        Ok(Lookup { by, rows })
    }

    fn inputs_of_table(&mut self, depends_on: &Node, scope: Scope) -> Outcome<Vec<String>> {
        within(depends_on.items().len(), limits::TABLE_KEYS, "inputs for one table", depends_on.span)?;
        let mut by = Vec::new();
        for item in depends_on.items() {
            let name = item.scalar().filter(|_| !is_blank(item)).unwrap_or_default();
            if name == USAGE || self.names.find(name, scope).is_some() {
                let message = format!("the table `{}` can't depend on `{name}`", scope.field);
                return fault(
                    item.span,
                    message,
                    "a table depends on a fact about the customer, like meter_size",
                );
            }
            by.push(self.input(name, item.span)?.name.clone());
        }
        if by.is_empty() || by.iter().enumerate().any(|(at, name)| name.is_empty() || by[..at].contains(name))
        {
            return fault(
                depends_on.span,
                "`depends_on` must name each input once",
                "like `depends_on: meter_size`",
            );
        }
        Ok(by)
    }
}
