//! Tables as the template takes them: text in cells, with nothing left to work out.

use serde::Serialize;
use tapbill_core::{Decimal, Wording};

use crate::impact::Edition;
use crate::row::{Moved, Row};

/// More steps than this don't fit across a page.
pub const STEPS_ACROSS: usize = 5;

#[derive(Serialize)]
pub struct Table {
    pub caption: String,
    pub head: Vec<String>,
    pub rows: Vec<Line>,
    /// Whether its cells are words, which stand to the left.
    pub is_prose: bool,
}

#[derive(Serialize)]
pub struct Line {
    pub cells: Vec<Cell>,
    pub is_strong: bool,
}

#[derive(Serialize)]
pub struct Cell {
    pub text: String,
    /// Small print under it.
    pub detail: Option<String>,
}

impl<T: Into<String>> From<T> for Cell {
    fn from(text: T) -> Self {
        Self { text: text.into(), detail: None }
    }
}

impl Line {
    pub fn of<C: Into<Cell>>(cells: impl IntoIterator<Item = C>) -> Self {
        Self { cells: cells.into_iter().map(Into::into).collect(), is_strong: false }
    }
}

impl Table {
    pub fn new<H: Into<String>>(
        caption: impl Into<String>,
        head: impl IntoIterator<Item = H>,
        rows: Vec<Line>,
    ) -> Self {
        Self {
            caption: caption.into(),
            head: head.into_iter().map(Into::into).collect(),
            rows,
            is_prose: false,
        }
    }
}

/// Writes figures in the tariff's currency and its country's marks.
#[derive(Clone, Copy)]
pub struct Writer<'a> {
    pub wording: Wording<'a>,
    pub steps: &'a [Edition],
}

const NONE: &str = "—";

fn plus(figure: Decimal) -> &'static str {
    if figure > Decimal::ZERO { "+" } else { "" }
}

impl Writer<'_> {
    pub fn number(self, figure: Option<impl Into<Decimal>>) -> String {
        figure.map_or(NONE.to_owned(), |figure| self.wording.language.number(figure.into()))
    }

    pub fn percent(self, percent: Option<Decimal>) -> String {
        percent.map_or(NONE.to_owned(), |percent| format!("{}%", self.wording.language.number(percent)))
    }

    pub fn money(self, amount: Option<Decimal>) -> String {
        amount.map_or(NONE.to_owned(), |amount| self.wording.money(amount))
    }

    pub fn change(self, change: Option<Decimal>) -> String {
        format!("{}{}", change.map_or("", plus), self.money(change))
    }

    pub fn percent_change(self, percent: Option<Decimal>) -> String {
        format!("{}{}", percent.map_or("", plus), self.percent(percent))
    }

    /// The change in money and percent, as `+$1.90 (+5.0%)`.
    pub fn moved(self, moved: &Moved) -> Option<String> {
        let percent =
            moved.percent.map_or_else(String::new, |_| format!(" ({})", self.percent_change(moved.percent)));
        moved.change.map(|_| self.change(moved.change) + &percent)
    }

    /// Rows now and under each step. One step has columns for its change; several have it under each amount.
    pub fn compare(self, caption: &str, first_heading: &str, rows: &[(&Row, bool)]) -> Vec<Table> {
        let table = |(nth, steps): (usize, &[Edition])| {
            let line = |&(row, is_strong): &(&Row, bool)| {
                let mut cells = vec![Cell::from(&row.label), self.money(row.now).into()];
                for moved in &row.steps[nth * STEPS_ACROSS..][..steps.len()] {
                    let text = self.money(moved.amount);
                    match self.steps {
                        [_] => cells.extend(
                            [text, self.change(moved.change), self.percent_change(moved.percent)]
                                .map(Cell::from),
                        ),
                        _ => cells.push(Cell { text, detail: self.moved(moved) }),
                    }
                }
                Line { cells, is_strong }
            };
            let changes = ["Change", "Percent"].into_iter().filter(|_| self.steps.len() == 1);
            let head = [first_heading, "Now"]
                .into_iter()
                .chain(steps.iter().map(|step| step.label.as_str()))
                .chain(changes);
            Table::new(continued(caption, nth), head, rows.iter().map(line).collect())
        };
        self.steps.chunks(STEPS_ACROSS).enumerate().map(table).collect()
    }
}

pub fn continued(caption: &str, nth: usize) -> String {
    if nth == 0 { caption.to_owned() } else { format!("{caption} (later steps)") }
}
