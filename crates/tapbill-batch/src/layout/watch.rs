//! A column that may say something that the bill doesn't take into account.

use super::sample::Sample;
use crate::text::Row;

/// A column that is safe to leave only while its cells agree with how rows are billed, as a multiplier of 1 does.
pub struct Watch {
    column: usize,
    /// The harmless cells of the first rows, which spare most rows the test.
    known: Vec<String>,
    is_harmless: Box<dyn Fn(&str) -> bool + Send + Sync>,
    problem: String,
}

impl Watch {
    pub fn new(
        sample: &Sample,
        column: usize,
        problem: String,
        is_harmless: impl Fn(&str) -> bool + Send + Sync + 'static,
    ) -> Self {
        let known = sample.kinds(column).into_iter().filter(|cell| is_harmless(cell)).map(str::to_owned);
        Self { column, known: known.collect(), is_harmless: Box::new(is_harmless), problem }
    }

    /// Why the row can't be billed, with the option that settles it.
    #[inline]
    pub fn objection(&self, row: &Row) -> Option<&str> {
        let cell = row.cell(self.column);
        let is_harmless =
            cell.is_empty() || self.known.iter().any(|known| known == cell) || (self.is_harmless)(cell);
        (!is_harmless).then_some(&self.problem)
    }
}
