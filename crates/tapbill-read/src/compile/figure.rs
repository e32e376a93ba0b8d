//! Named figures, and the values that any key may hold: a number, a formula, a doubt or a table.

use tapbill_core::{Doubt, Figure, Formula, Literal, Text, Unit};

use super::class::Scope;
use super::lookup::Cells;
use super::types::{Typed, Want};
use crate::diagnostic::Span;
use crate::keys;
use crate::tree::{Entry, Node};

impl<'c> Scope<'c, '_> {
    /// The table and column that `table.column` names.
    fn column(&self, name: &str) -> Option<(&'c Entry, usize)> {
        let (table, column) = name.split_once('.')?;
        let table = self.table_entries.iter().find(|entry| entry.key == table)?;
        Some((table, table.node.section("columns").iter().position(|entry| entry.key == column)?))
    }

    pub fn has_figure(&self, name: &str) -> bool {
        self.figure_entries.iter().any(|entry| entry.key == name) || self.column(name).is_some()
    }

    pub fn figure_names(&self) -> Vec<String> {
        let columns = |table: &'c Entry| {
            table.node.section("columns").iter().map(|column| format!("{}.{}", table.key, column.key))
        };
        self.figure_entries
            .iter()
            .map(|entry| entry.key.clone())
            .chain(self.table_entries.iter().flat_map(columns))
            .take(crate::limits::ENTRIES)
            .collect()
    }

    /// The figure called `name`, compiled at its first use so that each follows those that it uses.
    pub fn figure(&mut self, name: &str, used_at: Span) -> Option<Typed> {
        if let Some(compiled) = self.figures_by_name.get(name) {
            return compiled.clone();
        }
        if let Some(start) = self.in_progress.iter().position(|outer| outer == name) {
            let message =
                format!("`{name}` depends on itself: {} → {name}", self.in_progress[start..].join(" → "));
            self.context
                .problems
                .error(used_at, message)
                .hint("give one of these figures a value of its own");
            return None;
        }
        self.in_progress.push(name.to_owned());
        let compiled = match self.figure_entries.iter().find(|entry| entry.key == name) {
            Some(entry) => {
                self.context.used.insert(entry.key_span);
                let label = self.context.label(&entry.node, name);
                self.in_full(&entry.node, None, label).map(|value| self.name_value(value, label, &entry.node))
            }
            None => self.column(name).and_then(|(table, column)| self.table_column(table, column)),
        };
        self.in_progress.pop();
        self.figures_by_name.insert(name.to_owned(), compiled.clone());
        compiled
    }

    fn table_column(&mut self, table: &Entry, position: usize) -> Option<Typed> {
        self.context.used.insert(table.key_span);
        self.context.table(&table.node, "a table", &[keys::TABLE])?;
        let columns = table.node.section("columns");
        let column = &columns[position];
        self.context.table(&column.node, "a column", &[keys::COLUMN])?;
        let label = self.context.label(&column.node, &column.key);
        let want = self.context.unit(column.node.get("unit")).map(Want::In);
        let value =
            self.lookup(&table.node, Cells { want, label, column: Some((position, columns.len())) })?;
        Some(self.name_value(value, label, &table.node))
    }

    fn name_value(&mut self, value: Typed, label: Text, node: &Node) -> Typed {
        let cite = self.context.words(node.get("cite"));
        self.figures.push(Figure { label, cite, unit: value.unit, value: value.formula });
        Typed { formula: Formula::Figure(self.figures.len() - 1), ..value }
    }

    /// The value of a key. A table becomes a figure called `label`, unless it has its own, so that the
    /// rate sheet shows it.
    pub fn value(&mut self, node: &Node, want: Option<Want>, label: Text) -> Option<Typed> {
        let own_label = self.context.words(node.get("label"));
        let named = own_label.is_some() || node.get("by").or(node.get("cite")).is_some();
        if !named {
            return self.in_full(node, want, label);
        }
        self.in_progress.push(String::from("a table"));
        let value = self.in_full(node, want, own_label.unwrap_or(label));
        self.in_progress.pop();
        let value = self.name_value(value?, own_label.unwrap_or(label), node);
        if let Some(table) =
            self.figures.last_mut().filter(|_| node.get("by").is_some() && self.in_progress.is_empty())
        {
            table.cite = table.cite.or(self.charge_cite);
        }
        Some(value)
    }

    pub fn wanted(&mut self, node: &Node, want: Want, label: Text) -> Option<Formula> {
        self.value(node, Some(want), label).map(|value| value.formula)
    }

    fn in_full(&mut self, node: &Node, want: Option<Want>, label: Text) -> Option<Typed> {
        let value = if node.is_table() {
            self.context.table(node, "a figure", &[keys::FIGURE])?;
            if !node.entries().is_empty()
                && node.entries().iter().all(|entry| !keys::FIGURE.contains(&entry.key.as_str()))
            {
                // Its keys are reported; that it also lacks a value would be no news.
                return None;
            }
            let declared = self.context.unit(node.get("unit")).map(Want::In);
            let strays: &[&str] = if node.get("by").is_some() { &["value", "or", "why"] } else { &["rows"] };
            if let Some(stray) = strays.iter().find_map(|key| node.entry(key)) {
                let problem = self
                    .context
                    .problems
                    .error(stray.key_span, format!("`{}` doesn't belong here", stray.key));
                problem.hint("a figure has either a `value`, or `by` and `rows`");
                return None;
            }
            if node.get("by").is_some() {
                self.lookup(node, Cells { want: declared.or(want), label, column: None })?
            } else {
                let written = self.context.required(node, "value", "a figure", "3.25")?;
                let value = if node.get("or").or(node.get("why")).is_some() {
                    self.doubt(node, written)?
                } else {
                    self.formula(written)?
                };
                self.as_wanted(value, declared, written.span)?
            }
        } else {
            self.formula(node)?
        };
        self.as_wanted(value, want, node.span)
    }

    fn as_wanted(&mut self, value: Typed, want: Option<Want>, span: Span) -> Option<Typed> {
        match want {
            Some(want) => self.expect(value, want, span),
            None => Some(value),
        }
    }

    fn doubt(&mut self, node: &Node, written: &Node) -> Option<Typed> {
        let other = self.context.required(node, "or", "a doubtful figure", "3.57");
        let why = self.context.required(node, "why", "a doubtful figure", "\"The scan is smudged.\"");
        let (printed, why) = (self.context.literal(written)?, self.context.words(why)?);
        let other =
            Literal(self.context.number(other, printed.1).filter(|_| printed.1 != Unit::Date)?, printed.1);
        self.doubts.push(Doubt { printed, other, why });
        Some(Typed { formula: Formula::Doubt(self.doubts.len() - 1), ..Typed::literal(printed) })
    }
}
