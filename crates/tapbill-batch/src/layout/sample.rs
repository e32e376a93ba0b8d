//! The first customers of a file, as evidence of what each column holds.

use crate::text::Row;

/// Rows enough to tell what a column holds.
const LOOKED_AT: usize = 100;
/// More kinds of cell than a column of units or classes has.
const MOST_KINDS: usize = 32;

pub struct Sample<'a> {
    pub rows: Vec<Row<'a>>,
}

impl Sample<'_> {
    /// A column's first cells that aren't blank.
    pub fn values(&self, column: usize) -> impl Iterator<Item = &str> {
        self.filled(column).take(LOOKED_AT)
    }

    fn filled(&self, column: usize) -> impl Iterator<Item = &str> {
        self.rows.iter().map(move |row| row.cell(column)).filter(|cell| !cell.is_empty())
    }

    /// Whether the column has values, and most of them pass `test`.
    pub fn mostly(&self, column: usize, test: impl Fn(&str) -> bool) -> bool {
        self.values(column).filter(|cell| test(cell)).count() * 2 > self.values(column).count()
    }

    /// A column's different values, or the first of them if there are many.
    pub fn kinds(&self, column: usize) -> Vec<&str> {
        let mut kinds = Vec::new();
        for cell in self.filled(column) {
            if kinds.len() == MOST_KINDS {
                break;
            } else if !kinds.contains(&cell) {
                kinds.push(cell);
            }
        }
        kinds
    }
}
