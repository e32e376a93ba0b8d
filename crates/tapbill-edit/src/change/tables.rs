//! Figures that depend on an answer: making a table, changing its rows, and filling it from the clipboard.

use tapbill_core::Language;

use crate::paste::{self, Row};
use crate::path::Path;
use crate::rates::{Outcome, Rates};
use crate::value::Value;

impl Rates {
    /// The names of the questions that the value at `path` depends on, outermost first.
    pub(crate) fn depends_on(&self, path: &Path) -> Vec<String> {
        let own = self.scalars(&path.key("by"));
        // A class's own figure or table may give only the rows of a shared one.
        let is_named =
            path.len() == 4 && ["figures", "tables"].contains(&path.key_at(2)) && self.has(&path.key("rows"));
        if own.is_empty() && is_named {
            self.scalars(&Path::of(&[path.key_at(2), path.name(), "by"]))
        } else {
            own
        }
    }

    /// The name of the question that a row answers.
    pub(crate) fn row_question(&self, row: &Path) -> Option<String> {
        let depth = (0..row.len() - 1).rfind(|&depth| row.key_at(depth) == "rows")?;
        self.depends_on(&row.first(depth)).get(row.len() - depth - 2).cloned()
    }

    /// Rows by a question, each holding `cell`.
    fn blank_rows(&self, place: &Path, name: &str, cell: &Value) -> Value {
        let question = self.question(place, name).unwrap_or_default();
        let season =
            |from, to| format!("{} to {}", Language::english().month(from), Language::english().month(to));
        let keys = match self.kind(&question) {
            "choice" => self.choices(&question).into_iter().map(|(id, _)| id).collect(),
            "month" => vec![season(5, 10), season(11, 4)],
            _ => vec![String::new()],
        };
        Value::Table(keys.into_iter().map(|key| (key, cell.clone())).collect())
    }

    /// Has the value at `path` depend on these questions, or on none. The rows of a first question that stays are kept.
    pub(crate) fn set_dependence(&mut self, path: &Path, names: &[String]) -> Outcome {
        let old = self.depends_on(path);
        if old == names {
            return Ok(());
        }
        names.iter().try_for_each(|name| self.add_stock_for(name))?;
        let titles =
            self.entries(path).iter().filter(|entry| ["label", "cite", "unit"].contains(&entry.key.as_str()));
        let mut entries: Vec<_> = titles.map(|entry| (entry.key.clone(), Value::from(&entry.node))).collect();
        let Some((first, inner)) = names.split_first() else {
            entries.push(("value".to_owned(), Value::text("")));
            return self.set(path, if entries.len() == 1 { Value::text("") } else { Value::Table(entries) });
        };
        let cell = inner.iter().rev().fold(Value::text(""), |cell, name| self.blank_rows(path, name, &cell));
        let rows = match self.entries(&path.key("rows")) {
            kept if old.first() == Some(first) => {
                Value::table(kept.iter().map(|row| (row.key.as_str(), cell.clone())))
            }
            _ => self.blank_rows(path, first, &cell),
        };
        let by = if inner.is_empty() { Value::text(first) } else { Value::texts(names) };
        entries.extend([("by".to_owned(), by), ("rows".to_owned(), rows)]);
        self.set(path, Value::Table(entries))
    }

    /// Adds a row with nothing in it yet. Until it is named, its key is only spaces.
    pub(crate) fn add_row(&mut self, rows: &Path, columns: usize) -> Outcome {
        fn blank(value: &Value) -> Value {
            match value {
                Value::List(cells) => Value::List(cells.iter().map(|_| Value::text("")).collect()),
                Value::Table(rows) if rows.iter().all(|(key, _)| key != "value") => {
                    Value::Table(rows.iter().map(|(key, cell)| (key.clone(), blank(cell))).collect())
                }
                _ => Value::text(""),
            }
        }
        let row =
            (0..).map(|spaces| rows.key(&" ".repeat(spaces))).find(|row| !self.has(row)).unwrap_or_default();
        let first = if columns > 0 { Value::texts(&vec![""; columns]) } else { Value::text("") };
        let cells = self
            .entries(rows)
            .first()
            .filter(|first| first.node.is_table())
            .map_or(first, |first| blank(&Value::from(&first.node)));
        self.set(&row, cells)
    }

    fn read_row_key(&self, question: &Path, heading: &str) -> Option<String> {
        match self.kind(question) {
            "choice" => {
                let is_it = |word: &str| word.eq_ignore_ascii_case(heading.trim().trim_end_matches(':'));
                self.choices(question)
                    .into_iter()
                    .find(|(id, label)| is_it(id) || is_it(label))
                    .map(|(id, _)| id)
            }
            kind => paste::row_key(kind, heading),
        }
    }

    pub(crate) fn rename_row(&mut self, row: &Path, question: &Path, typed: &str) -> Outcome {
        if typed.trim() == row.name().trim() {
            return Ok(());
        }
        let unread = match self.kind(question) {
            "size" => "refusal.size",
            "month" => "refusal.months",
            _ => "refusal.range",
        };
        let key =
            self.read_row_key(question, self.required(typed)?).ok_or_else(|| self.refusal(unread, &[]))?;
        if key != row.name() && self.has(&row.parent().key(&key)) {
            return Err(self.refusal("refusal.row_twice", &[("row", &key)]));
        }
        let cells = self.get(row).map_or(Value::text(""), Value::from);
        if self.owns(row) {
            self.write(|document| document.rename(row, &key))?;
        }
        self.set(&row.parent().key(&key), cells)?;
        if key == row.name() { Ok(()) } else { self.remove(row) }
    }

    /// The `count` figures of a pasted row, from the `column` asked for if it has more.
    pub(super) fn pasted_figures<'r>(
        &self,
        row: &'r Row,
        count: usize,
        column: &str,
    ) -> Outcome<&'r [String]> {
        let (found, label) = (row.figures.len().to_string(), row.label());
        let first = match column.trim().parse::<usize>() {
            Ok(column) => column.checked_sub(1),
            Err(_) if row.figures.len() > count => {
                return Err(self.refusal("refusal.columns", &[("count", &found)]));
            }
            Err(_) => Some(0),
        };
        let figures = first.and_then(|first| row.figures.get(first..first.checked_add(count)?));
        figures.ok_or_else(|| self.refusal("refusal.short_row", &[("row", &label)]))
    }

    pub(super) fn pasted_figure(&self, path: &Path, figure: &str) -> Outcome<Value> {
        let read = self.read_figure(path, &self.measure(path), self.scalar(path), figure);
        read.map_err(|_| self.refusal("refusal.pasted_figure", &[("figure", figure)]))
    }

    /// The figures of a paste that is one column of them, perhaps under a heading.
    pub(crate) fn lone_column(&self, pasted: &str, count: usize) -> Outcome<Option<Vec<String>>> {
        let rows = paste::rows(pasted);
        let filled: Vec<_> = rows.iter().filter(|row| !row.figures.is_empty()).collect();
        if filled.is_empty() || filled.iter().any(|row| !row.heading.is_empty() || row.figures.len() > 1) {
            return Ok(None);
        }
        if filled.len() != count {
            let (found, count) = (filled.len().to_string(), count.to_string());
            return Err(self.refusal("refusal.column_length", &[("found", &found), ("count", &count)]));
        }
        Ok(Some(filled.iter().map(|row| row.figures[0].clone()).collect()))
    }

    /// Puts a pasted table in the place of `rows`. With `columns`, each row is a list of so many figures.
    pub(crate) fn paste_rows(
        &mut self,
        rows: &Path,
        question: &Path,
        columns: usize,
        pasted: &str,
        column: &str,
    ) -> Outcome {
        let old = self.children(rows);
        if columns == 0
            && let Some(figures) = self.lone_column(pasted, old.len())?
        {
            return old
                .iter()
                .zip(figures)
                .try_for_each(|(row, figure)| self.set(row, self.pasted_figure(row, &figure)?));
        }
        let mut entries: Vec<(String, Value)> = Vec::new();
        for line in paste::rows(pasted) {
            let Some(key) = self.read_row_key(question, &line.label()) else {
                // Titles stand above the rows, and footnotes have no figure.
                let is_footnote = line.figures.is_empty()
                    && line.heading.len() < 2
                    && !line.label().starts_with(|c: char| c.is_ascii_digit());
                if is_footnote
                    || (entries.is_empty() && !line.is_signed && !line.figures.concat().contains('.'))
                {
                    continue;
                }
                return Err(self.refusal("refusal.pasted_row", &[("row", &line.label())]));
            };
            if entries.iter().any(|(known, _)| *known == key) {
                return Err(self.refusal("refusal.row_twice", &[("row", &key)]));
            }
            let (row, figures) = (rows.key(&key), self.pasted_figures(&line, columns.max(1), column)?);
            let cells = figures
                .iter()
                .enumerate()
                .map(|(column, figure)| self.pasted_figure(&row.index(column), figure));
            let value = if columns == 0 {
                self.pasted_figure(&row, &figures[0])?
            } else {
                Value::List(cells.collect::<Outcome<_>>()?)
            };
            entries.push((key, value));
        }
        if entries.is_empty() {
            return Err(self.refusal("refusal.no_rows", &[]));
        }
        self.replace(rows, entries)
    }
}
