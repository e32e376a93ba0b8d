//! Tables: `by` and `rows`, with their keys checked for gaps and overlaps.

use std::collections::HashSet;

use tapbill_core::{Decimal, Exact, Figure, Formula, Input, Key, Kind, MAX_DEPTH, Row, Text, parse_month};

use super::class::Scope;
use super::types::{Typed, Want};
use crate::formula::lone_literal;
use crate::limits;
use crate::tree::{Entry, Node, Value};

/// Marks a row that the utility doesn't offer, so that it is no gap.
const NOT_OFFERED: &str = "n/a";
/// Rate sheets print "0 to 5" and "6 to 10" for whole units, which leaves 5.5 without a row.
const SHARED_EDGE: &str =
    "ranges share their edge, like \"0 to 5\" and \"5 to 10\"; the edge belongs to the lower";

/// How to read a table's cells.
#[derive(Clone, Copy)]
pub(super) struct Cells {
    pub want: Option<Want>,
    pub label: Text,
    /// Which column to take, and how many each row must have.
    pub column: Option<(usize, usize)>,
}

/// A constant that a formula can come to, and the rows that lead to it.
pub(super) type Constant = (Vec<(usize, Key)>, Exact);

fn not_offered(node: &Node) -> bool {
    node.scalar().is_some_and(|text| text.eq_ignore_ascii_case(NOT_OFFERED))
}

impl Scope<'_, '_> {
    pub fn lookup(&mut self, table: &Node, cells: Cells) -> Option<Typed> {
        let by = self.context.required(table, "by", "a table", "\"meter\"");
        let rows = self.context.required(table, "rows", "a table", "{ \"3/4\" = 17.00, \"1\" = 24.00 }");
        let (by, rows) = (by?, rows?);
        self.context.within(by.items().len(), limits::TABLE_KEYS, "inputs for one table", by.span)?;
        let inputs: Vec<_> = by.items().iter().map(|name| self.named_input(name)).collect();
        let inputs = inputs.into_iter().collect::<Option<Vec<_>>>()?;
        if self.depth + inputs.len() >= MAX_DEPTH {
            super::expression::report_depth(self.context, table.span);
            return None;
        }
        self.depth += inputs.len().max(1);
        let typed = self.rows(&inputs, rows, cells);
        self.depth -= inputs.len().max(1);
        typed
    }

    fn rows(&mut self, by: &[usize], node: &Node, cells: Cells) -> Option<Typed> {
        let Some((&position, inner)) = by.split_first() else {
            return self.value(node, cells.want, cells.label);
        };
        let input = self.inputs[position].clone();
        self.context.within(node.entries().len(), limits::TABLE_ROWS, "rows in a table", node.span)?;
        self.context.spend(node.entries().len() + input.choices.len())?;
        self.context.spend_searching(node.entries().len(), input.choices.len())?;
        self.context.spend_repeating(input.choices.iter().filter_map(|choice| choice.label))?;
        let (mut keys, mut rows, mut values) = (Vec::new(), Vec::new(), Vec::new());
        let mut written = Vec::new();
        for entry in node.entries() {
            let key = self.key(&input, entry);
            keys.push(key.clone().map(|key| (key, entry)));
            let cell = if inner.is_empty() && !not_offered(&entry.node) {
                self.cell(entry, cells)
            } else {
                Some(&entry.node)
            };
            if !cell.is_some_and(not_offered) {
                rows.push(key);
                written.extend(cell);
                values.push(cell.and_then(|cell| Some((self.rows(inner, cell, cells)?, cell.span))));
            }
        }
        if rows.is_empty() {
            let problem =
                self.context.problems.error(node.span, format!("this needs rows by `{}`", input.name));
            problem.hint("write them like { \"3/4\" = 17.00, \"1\" = 24.00 }");
            return None;
        }
        let implied = if let Some(Want::In(unit)) = cells.want { Some(unit) } else { None };
        self.warn_of_lost_units(written.into_iter(), implied);
        self.check_coverage(&input, keys.into_iter().collect::<Option<_>>()?, node)?;
        if inner.first().is_some_and(|&inner| self.inputs[inner].kind == Kind::Size) {
            self.check_rectangular(node);
        }
        let mut values = values.into_iter().collect::<Option<Vec<_>>>()?;
        let (measures, unit) = self.alike(&mut values, "fill one table with")?;
        let mut rows: Vec<Row> =
            rows.into_iter().flatten().zip(values).map(|(key, (value, _))| Row(key, value.formula)).collect();
        rows.sort_by_key(|row| order(&row.0));
        Some(Typed { formula: Formula::Lookup(position, rows), measures, unit })
    }

    fn cell<'n>(&mut self, row: &'n Entry, cells: Cells) -> Option<&'n Node> {
        match (cells.column, &row.node.value) {
            (None, _) => Some(&row.node),
            (Some((column, count)), Value::List(items)) if items.len() == count => items.get(column),
            (Some((_, count)), _) => {
                let problem = self
                    .context
                    .problems
                    .error(row.node.span, format!("this row needs {count} figures, one for each column"));
                problem.hint("list them in square brackets, with no commas inside a number");
                None
            }
        }
    }

    fn key(&mut self, input: &Input, row: &Entry) -> Option<Key> {
        let written = row.key.trim();
        if input.kind == Kind::Choice {
            let position = input.choices.iter().position(|choice| choice.id == written).map(Decimal::from);
            if position.is_none() {
                let problem = self
                    .context
                    .problems
                    .error(row.key_span, format!("`{written}` is not a choice of `{}`", input.name));
                problem.suggest(written, input.choices.iter().map(|choice| choice.id.as_str()));
            }
            return position.map(|_| Key { from: position, to: position });
        }
        let volumes = self.context.volumes;
        let mut number = |text: &str| match input.kind {
            Kind::Size => self.context.row_size(input, text),
            Kind::Month if let Some(month) = parse_month(text.trim()) => Some(month.into()),
            _ => {
                let literal = lone_literal(text)?;
                let unit = if literal.1 == tapbill_core::Unit::Plain { input.unit } else { literal.1 };
                let fits = super::types::Type::of(unit) == super::types::Type::of(input.unit);
                volumes.held(literal.0.into(), unit).filter(|_| fits)?.to_decimal()
            }
        };
        let ending = |endings: &[&str]| endings.iter().find_map(|ending| written.strip_suffix(ending));
        let key = if let Some(most) = ending(&[" or less", " or smaller"]) {
            number(most).map(|most| Key { from: None, to: Some(most) })
        } else if let Some(least) = ending(&[" or more", " or greater", " or larger"]) {
            number(least).map(|least| Key { from: Some(least), to: None })
        } else {
            let (from, to) = written.split_once(" to ").unwrap_or((written, written));
            let range =
                number(from).zip(number(to)).filter(|(from, to)| from <= to || input.kind == Kind::Month);
            range.map(|(from, to)| Key { from: Some(from), to: Some(to) })
        };
        if key.is_none() {
            let problem = self
                .context
                .problems
                .error(row.key_span, format!("`{written}` is not a value or a range of `{}`", input.name));
            problem.hint("write it in quotes, like \"1\", \"3/4 or less\", \"2 to 4\" or \"10 or greater\"");
        }
        key
    }

    fn check_coverage(&mut self, input: &Input, mut keys: Vec<(Key, &Entry)>, table: &Node) -> Option<()> {
        let errors_before = self.context.problems.errors;
        let problems = &mut *self.context.problems;
        let gap_hint =
            format!("add the row; write \"{NOT_OFFERED}\" as its figure if the utility doesn't offer it");
        let overlap = |problems: &mut crate::diagnostic::Problems, a: &Entry, b: &Entry| {
            let problem = problems.error(b.key_span, format!("`{}` overlaps `{}`", b.key, a.key));
            problem.related(a.key_span, "the other row").hint("each answer must fall in one row");
        };
        keys.sort_by_key(|(key, _)| order(key));
        let answers: Vec<(usize, String)> = match input.kind {
            Kind::Choice => input.choices.iter().map(|choice| choice.id.clone()).enumerate().collect(),
            Kind::Month => (1..=12).map(|month| (month, month.to_string())).collect(),
            _ => Vec::new(),
        };
        for (value, name) in &answers {
            let value = Decimal::from(*value);
            // Choices are many and their keys sorted; months are few and their keys may wrap.
            let start = if input.kind == Kind::Choice {
                keys.partition_point(|(key, _)| key.from < Some(value))
            } else {
                0
            };
            let mut rows = keys[start..].iter().take(12).filter(|(key, _)| key.covers(value.into()));
            match (rows.next(), rows.next()) {
                (None, _) => {
                    _ = problems
                        .error(table.span, format!("this table has no row for `{}` = {name}", input.name))
                        .hint(&gap_hint)
                }
                (Some(a), Some(b)) => overlap(problems, a.1, b.1),
                _ => {}
            }
        }
        // Ranges of a quantity share their edge, which belongs to the lower; whole numbers and sizes can't.
        let stepped = matches!(input.kind, Kind::Count | Kind::Date | Kind::Size);
        for pair in keys.windows(2).filter(|_| answers.is_empty()) {
            let ((lower, a), (upper, b)) = (&pair[0], &pair[1]);
            match lower.to.zip(upper.from) {
                Some((end, start)) if start > end || (start == end && !stepped && upper.to != Some(end)) => {
                    let next = if stepped { end + Decimal::ONE } else { end };
                    if start > next && input.kind != Kind::Size {
                        problems
                            .error(
                                b.key_span,
                                format!("this table has a gap between `{}` and `{}`", a.key, b.key),
                            )
                            .hint(if stepped { &gap_hint } else { SHARED_EDGE });
                    }
                }
                _ => overlap(problems, a, b),
            }
        }
        (self.context.problems.errors == errors_before).then_some(())
    }

    /// Sizes have no fixed list, so a gap shows only against the table's other rows.
    fn check_rectangular(&mut self, table: &Node) {
        let offered = || table.entries().iter().filter(|row| row.node.is_table());
        let Some(fullest) = offered().max_by_key(|row| row.node.entries().len()) else { return };
        for row in offered() {
            if self.context.spend(fullest.node.entries().len()).is_none() {
                return;
            }
            let sizes: HashSet<&str> = row.node.entries().iter().map(|size| size.key.as_str()).collect();
            if let Some(size) = fullest.node.entries().iter().find(|size| !sizes.contains(size.key.as_str()))
            {
                let problem = self
                    .context
                    .problems
                    .error(row.key_span, format!("`{}` has no row for size {}", row.key, size.key));
                problem
                    .related(size.key_span, "it has one here")
                    .hint(format!("add it, with \"{NOT_OFFERED}\" if it isn't offered"));
            }
        }
    }

    /// The constants that a formula can come to without any arithmetic: enough to check block order.
    pub fn constants(&mut self, formula: &Formula) -> Vec<Constant> {
        let (mut found, mut visits_left) = (Vec::new(), limits::TABLE_ROWS);
        self.collect_constants(formula, &mut Vec::new(), &mut found, &mut visits_left);
        self.context.spend((limits::TABLE_ROWS - visits_left) / 10);
        found
    }

    fn collect_constants(
        &self,
        formula: &Formula,
        path: &mut Vec<(usize, Key)>,
        found: &mut Vec<Constant>,
        visits_left: &mut usize,
    ) {
        let Some(left) = visits_left.checked_sub(1) else { return };
        *visits_left = left;
        match formula {
            Formula::Number(literal) => found.extend(
                self.context.volumes.held(literal.0.into(), literal.1).map(|value| (path.clone(), value)),
            ),
            Formula::Doubt(doubt) => self.collect_constants(
                &Formula::Number(self.doubts[*doubt].printed),
                path,
                found,
                visits_left,
            ),
            Formula::Figure(figure) => {
                self.collect_constants(&self.figures[*figure].value, path, found, visits_left)
            }
            Formula::Lookup(input, rows) => {
                for Row(key, value) in rows {
                    path.push((*input, key.clone()));
                    self.collect_constants(value, path, found, visits_left);
                    path.pop();
                }
            }
            _ => {}
        }
    }
}

pub(super) fn order(key: &Key) -> (Option<Decimal>, Decimal) {
    (key.from, key.to.unwrap_or(Decimal::MAX))
}

/// The keys of every row, in any of the figures, that depends on the input at `position`.
pub(super) fn tables_by(figures: &[Figure], position: usize) -> Vec<&Key> {
    let formulas = Formula::with_parts(figures.iter().map(|figure| &figure.value).collect());
    let rows = formulas.into_iter().filter_map(|formula| match formula {
        Formula::Lookup(input, rows) if *input == position => Some(rows),
        _ => None,
    });
    rows.flatten().map(|row| &row.0).collect()
}
