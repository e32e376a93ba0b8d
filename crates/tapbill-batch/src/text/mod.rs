//! From bytes to rows of cells.
//!
//! This is not the `csv` crate, because that reader takes a quote after `, ` as text, and lets a quote that
//! is never closed swallow the rows after it, silently and without limit. Nor can it cut a file between rows
//! without parsing them, which is what lets every core parse. A property test holds the two to the same
//! cells on well-formed files.

mod blocks;
mod decode;
mod excerpt;
mod lines;
mod quotes;
mod rows;
mod words;

/// Stands for a line break inside a workbook's cell, so that lines are numbered as the sheet's rows are.
pub const BREAK_IN_CELL: char = '\u{b}';

pub use blocks::{Block, Blocks};
pub use excerpt::excerpt;
pub use rows::{Row, Rows};
pub use words::{Word, starts_with_figure, words};
