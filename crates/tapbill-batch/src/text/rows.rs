//! Whole rows split into cells.

use std::borrow::Cow;

use super::lines::count_lines;
use super::quotes::{self, Quote};
use crate::error::Error;
use crate::limits::ROW_BYTES;

/// One row. Reading the next into it reuses its memory.
#[derive(Clone, Debug, Default)]
pub struct Row<'a> {
    pub cells: Vec<Cow<'a, str>>,
    /// As the file has it, without its line end.
    pub raw: &'a str,
    /// The line that it starts on.
    pub line: u64,
    pub has_quotes: bool,
    /// The first cell that opens a quote and never closes it.
    pub unclosed: Option<usize>,
}

impl Row<'_> {
    /// A cell without the space around it; nothing where the row is short.
    #[inline]
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", |cell| trimmed(cell))
    }

    pub fn filled(&self) -> impl Iterator<Item = &str> {
        self.cells.iter().map(|cell| trimmed(cell)).filter(|cell| !cell.is_empty())
    }
}

/// Fixed-width exports pad with NUL, DOS tools end a file with Control-Z, and joined files keep their marks.
#[inline]
fn trimmed(cell: &str) -> &str {
    match cell.as_bytes() {
        [] | [b'!'..=b'~'] | [b'!'..=b'~', .., b'!'..=b'~'] => cell,
        _ => cell.trim_matches(|c: char| c.is_whitespace() || matches!(c, '\0' | '\u{1a}' | '\u{feff}')),
    }
}

#[derive(Clone)]
pub struct Rows<'a> {
    text: &'a str,
    separator: u8,
    /// Where the next row starts.
    pub at: usize,
    line: u64,
    /// The bytes that end a run of ordinary text.
    stops: [bool; 256],
}

impl<'a> Rows<'a> {
    pub fn new(text: &'a str, separator: u8, first_line: u64) -> Self {
        let stops =
            std::array::from_fn(|byte| byte as u8 == b'"' || quotes::ends_cell(byte as u8, separator));
        Self { text, separator, at: 0, line: first_line, stops }
    }

    /// Goes to a row that was met before, at `at` in `text`.
    pub fn revisit(&mut self, text: &'a str, at: usize, line: u64) {
        (self.text, self.at, self.line) = (text, at, line);
    }

    /// The line that starts at [`Rows::at`].
    pub fn line(&self) -> u64 {
        self.line
    }

    /// Reads the next row that has anything in it, and returns whether there was one.
    pub fn next(&mut self, row: &mut Row<'a>) -> Result<bool, Error> {
        while self.at < self.text.len() {
            self.split(row);
            if row.raw.len() > ROW_BYTES {
                return Err(Error::RowTooLong(row.line));
            }
            if row.filled().next().is_some() {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The rows, each with memory of its own. One that is too long ends them.
    pub fn each(mut self) -> impl Iterator<Item = Row<'a>> {
        std::iter::from_fn(move || {
            let mut row = Row::default();
            self.next(&mut row).ok()?.then_some(row)
        })
    }

    fn split(&mut self, row: &mut Row<'a>) {
        let (text, bytes) = (self.text, self.text.as_bytes());
        row.cells.clear();
        (row.line, row.has_quotes, row.unclosed) = (self.line, false, None);
        let mut start = self.at;
        let end = loop {
            let mut end = start;
            while bytes.get(end).is_some_and(|&byte| !self.stops[usize::from(byte)]) {
                end += 1;
            }
            if bytes.get(end) == Some(&b'"') {
                end = self.cell_with_quote(start, end, row);
            } else {
                row.cells.push(Cow::Borrowed(&text[start..end]));
            }
            if bytes.get(end) != Some(&self.separator) {
                break end;
            }
            start = end + 1;
        };
        row.raw = &text[self.at..end];
        self.at = bytes.len().min(end + if bytes[end..].starts_with(b"\r\n") { 2 } else { 1 });
        self.line += 1;
    }

    /// Adds the cell from `start`, whose first quote is at `open`, and returns where it ends.
    /// Kept out of line so that the loop over unquoted cells stays tight.
    #[inline(never)]
    fn cell_with_quote(&mut self, start: usize, open: usize, row: &mut Row<'a>) -> usize {
        let (text, bytes) = (self.text, self.text.as_bytes());
        row.has_quotes = true;
        let opening = quotes::starts_cell(bytes, open, self.separator);
        if opening && let Quote::Encloses { close, end } = quotes::follow(bytes, open, self.separator, true) {
            let inside = &text[open + 1..close];
            let unusual = inside.bytes().any(|byte| matches!(byte, b'"' | b'\n' | b'\r'));
            self.line += if unusual { count_lines(inside) } else { 0 };
            row.cells.push(if unusual { inside.replace("\"\"", "\"").into() } else { inside.into() });
            return end;
        }
        let length =
            bytes[open..].iter().take_while(|&&byte| !quotes::ends_cell(byte, self.separator)).count();
        let cell = &text[start..open + length];
        if opening && cell.matches('"').count() % 2 == 1 {
            row.unclosed.get_or_insert(row.cells.len());
        }
        row.cells.push(cell.into());
        open + length
    }
}
