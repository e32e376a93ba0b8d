//! The result of respelling a cell.

use crate::voice::Saying;

/// What a cell comes to, unless it can be read as it stands.
pub enum Respelled {
    Text(String),
    /// A size that a spreadsheet had turned into a date.
    Restored(String),
    /// Why it can't be read, as the rest of a sentence that starts with the cell.
    Unclear(Saying),
}
