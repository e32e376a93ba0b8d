//! A value in any of its forms: a figure, a doubtful figure, or a table by one or more questions.

use super::item::{Change, Choice, Control, Item, Kind, Style, answers};
use crate::change::{STOCK, Stock};
use crate::path::Path;
use crate::rates::Rates;
use crate::value::Value;

/// The last step of a path that means a key itself, and not its value.
pub(super) const KEY: &str = "#key";

impl Rates {
    /// Where the one figure of the value at `at` is written.
    pub(super) fn figure_path(&self, at: &Path) -> Path {
        if self.get(at).is_some_and(|node| node.is_table()) { at.key("value") } else { at.clone() }
    }

    /// The figure or table at `at`, with no way to turn one into the other.
    pub(super) fn value(&self, at: &Path, label: &str) -> Vec<Item> {
        let by = self.depends_on(at);
        if !by.is_empty() {
            return self.rows(&at.key("rows"), &by, label, &[]);
        }
        let mut items = vec![self.figure(&self.figure_path(at), "").labelled(label.to_owned())];
        items.extend(self.doubt(at));
        items
    }

    pub(super) fn optional_value(&self, at: &Path, key: &str) -> Vec<Item> {
        match self.get(at).filter(|node| node.is_table()) {
            Some(_) => self.value(at, &self.say(key)),
            None => vec![self.optional_figure(at, key)],
        }
    }

    fn doubt(&self, at: &Path) -> Option<Item> {
        let (path, figure) = (at.clone(), self.scalar(&at.key("value")));
        self.has(&at.key("or")).then(|| {
            let settle = self.button("value.settle", figure, move |rates| {
                rates.keeping_translations(|rates| {
                    ["or", "why"].iter().try_for_each(|key| rates.remove(&path.key(key)))
                })
            });
            let items = vec![
                self.figure(&at.key("or"), "value.other"),
                self.sentences(&at.key("why"), "value.why"),
                settle,
            ];
            self.group("value.doubt", Style::Folded(true), items)
                .labelled(self.fill("value.doubt", &[("figure", figure)]))
        })
    }

    /// The menus that say what the values at `paths` depend on. They all follow the first.
    pub(super) fn dependence(&self, paths: Vec<Path>, key: &str) -> Vec<Item> {
        let Some(at) = paths.first() else { return Vec::new() };
        let by = self.depends_on(at);
        let mut questions = self.questions(at);
        questions.retain(|question| {
            by.iter().any(|name| name == question.name())
                || !["date", "money", "volume"].contains(&self.kind(question))
        });
        let mut offered = self.named(&questions);
        let stock = STOCK.iter().filter(|(stock, ..)| {
            matches!(stock, Stock::Meter | Stock::Month | Stock::Location) && self.lacks(*stock)
        });
        offered.extend(stock.map(|&(stock, name, _)| (name.to_owned(), self.stock_label(stock))));
        let menu = |level: usize| {
            let (paths, outer) = (paths.clone(), by[..level].to_vec());
            let others = offered.iter().filter(|(name, _)| !outer.contains(name)).cloned();
            let choices: Vec<Choice> =
                [(String::new(), self.say("value.nothing"))].into_iter().chain(others).collect();
            let chosen = by.get(level).map_or("", String::as_str);
            let field =
                self.field(if level == 0 { key } else { "value.also_by" }, Control::Menu(choices), chosen);
            field.at(&at.key("by")).on(move |rates, picked| {
                let names: Vec<String> =
                    outer.iter().cloned().chain((!picked.is_empty()).then(|| picked.to_owned())).collect();
                paths.iter().try_for_each(|path| rates.set_dependence(path, &names))
            })
        };
        vec![Item::row((0..=by.len().min(1)).map(menu).collect())]
    }

    /// The fold in which a table is pasted, for those who don't paste into a cell.
    pub(super) fn paster(&self, change: Change) -> Item {
        let fields = vec![
            self.field("table.pasted", Control::Clipboard, ""),
            self.field("table.column", Control::Figure(String::new(), String::new()), ""),
        ];
        self.group(
            "table.paste",
            Style::Folded(false),
            vec![self.item("table.fill", Kind::Ask(fields, change))],
        )
    }

    /// The rows at `rows`, by the first of the questions `by`. With `columns`, each row is a list.
    pub(super) fn rows(&self, rows: &Path, by: &[String], label: &str, columns: &[Path]) -> Vec<Item> {
        let Some((name, inner)) = by.split_first() else { return Vec::new() };
        let question = self.question(rows, name).unwrap_or_else(|| Path::of(&["inputs", name]));
        let (heading, is_choice) = (self.label(&question), self.kind(&question) == "choice");
        let mut listed: Vec<(Path, Option<String>)> = self
            .choices(&question)
            .into_iter()
            .filter(|_| is_choice)
            .map(|(id, label)| (rows.key(&id), Some(label)))
            .collect();
        let others: Vec<_> = self
            .children(rows)
            .into_iter()
            .filter(|row| listed.iter().all(|(known, _)| known != row))
            .collect();
        listed.extend(others.into_iter().map(|row| (row, None)));
        let (mut items, mut cells, mut below) = (Vec::new(), Vec::new(), Vec::new());
        for (position, (row, choice)) in listed.iter().enumerate() {
            let numbered = self.fill("table.row", &[("number", &(position + 1).to_string())]);
            let title = choice
                .clone()
                .or_else(|| Some(row.name().trim().to_owned()).filter(|key| !key.is_empty()))
                .unwrap_or(numbered.clone());
            let key = match choice {
                Some(choice) => Item::text(choice.clone()),
                None => self.row_key(row, &question).labelled(format!("{heading}, {numbered}")),
            };
            let path = row.clone();
            let remove = (choice.is_none() && listed.len() > 1)
                .then(|| self.button("form.remove", &title, move |rates| rates.remove(&path)));
            if inner.is_empty() {
                let figures = self.row_figures(row, label, &title, columns, &mut below);
                let last =
                    (!is_choice || choice.is_none()).then(|| remove.unwrap_or(Item::text(String::new())));
                cells.push([key].into_iter().chain(figures).chain(last).collect());
            } else {
                let head = choice
                    .is_none()
                    .then(|| Item::row([key.at(&row.key(KEY))].into_iter().chain(remove).collect()));
                let within = head
                    .into_iter()
                    .chain(self.rows(row, inner, &format!("{label}, {title}"), columns))
                    .collect();
                // By position, since the row's own key changes as it is typed.
                items.push(
                    Item::new(format!("{heading}: {title}"), Kind::Group(Style::Headed, within))
                        .at(&rows.index(position)),
                );
            }
        }
        let (path, asked, count) = (rows.clone(), question.clone(), columns.len());
        let paste = Change::new(move |rates, given| {
            let [pasted, column] = answers(given);
            rates.paste_rows(&path, &asked, count, pasted, column)
        });
        if inner.is_empty() {
            let titles = if columns.is_empty() {
                vec![label.to_owned()]
            } else {
                columns.iter().map(|column| self.label(column)).collect()
            };
            let head = [heading].into_iter().chain(titles).chain((!is_choice).then(String::new)).collect();
            let hint = self.say_if_known(&format!("table.hint.{}", self.kind(&question)));
            items.push(
                Item::new(label.to_owned(), Kind::Grid { head, rows: cells, paste: Some(paste.clone()) })
                    .at(rows)
                    .hinted(hint),
            );
        }
        if !is_choice {
            let path = rows.clone();
            items.push(self.button("table.add_row", label, move |rates| rates.add_row(&path, count)));
        }
        items.extend(inner.is_empty().then(|| self.paster(paste)));
        items.extend(below);
        items
    }

    fn row_key(&self, row: &Path, question: &Path) -> Item {
        let (path, asked) = (row.clone(), question.clone());
        let unit = if self.kind(question) == "month" {
            Default::default()
        } else {
            self.affixes(&self.answer_measure(question), "")
        };
        let control =
            if unit == Default::default() { Control::Words } else { Control::Figure(unit.0, unit.1) };
        self.field("", control, row.name().trim())
            .at(&row.key(KEY))
            .on(move |rates, typed| rates.rename_row(&path, &asked, typed))
    }

    /// The cells of one row. What doesn't fit a cell goes `below` the table.
    fn row_figures(
        &self,
        row: &Path,
        label: &str,
        title: &str,
        columns: &[Path],
        below: &mut Vec<Item>,
    ) -> Vec<Item> {
        if columns.is_empty() {
            return vec![self.cell(row, format!("{label}, {title}"), below)];
        }
        let count = columns.len();
        let cell = |(position, column)| {
            let label = format!("{}, {title}", self.label(column));
            if self.items(row).len() == count && self.has(&row.index(0)) {
                return self.cell(&row.index(position), label, below);
            }
            self.short_row_cell(row, count, position).labelled(label)
        };
        columns.iter().enumerate().map(cell).collect()
    }

    /// A cell of a row that is missing, lacks some figures, or is "n/a" as a whole. Typing writes the row out.
    fn short_row_cell(&self, row: &Path, count: usize, position: usize) -> Item {
        let mut cells: Vec<Value> = self.items(row).iter().map(Value::from).collect();
        cells.resize(count, Value::text(self.scalar(row)));
        let (at, row, written) =
            (row.index(position), row.clone(), cells[position].scalar().unwrap_or_default());
        let ((before, after), shown) = (self.affixes(&self.measure(&at), written), self.in_box(&at, written));
        self.field("", Control::Figure(before, after), &shown).at(&at).on(move |rates, typed| {
            if typed.trim() == shown {
                return Ok(());
            }
            rates.set(&row, Value::List(cells.clone()))?;
            rates.type_figure(&at, typed)
        })
    }

    /// A value in a grid. One that is itself a table goes `below`, as does a doubt.
    pub(super) fn cell(&self, at: &Path, label: String, below: &mut Vec<Item>) -> Item {
        if self.depends_on(at).is_empty() {
            below.extend(self.doubt(at));
            return self.figure(&self.figure_path(at), "").labelled(label);
        }
        below.push(Item::new(label.clone(), Kind::Group(Style::Headed, self.value(at, &label))).at(at));
        Item::text(self.say("table.below"))
    }
}
