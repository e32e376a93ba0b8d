//! A sheet's cells as CSV, with a line for each of its rows, so that a message's line is the row's number.

use std::fmt::Write;

use calamine::{DataRef, Dimensions, ExcelDateTime};

use super::error::{WorkbookError, damaged};
use super::format::Format;
use crate::limits;
use crate::options::DecimalMark;
use crate::text::BREAK_IN_CELL;

/// Takes cells row by row.
pub struct SheetText {
    text: String,
    point: char,
    /// The number, from 0, of the row that is being gathered.
    row: u32,
    /// That row's cells, one after another; and each one's column and end.
    cells: String,
    ends: Vec<(u32, usize)>,
    /// Every row is as wide as the widest so far, since a sheet leaves out its blank cells.
    width: u32,
    /// Merged cells that span rows and are still to come, the next last.
    merges: Vec<Dimensions>,
    /// Those that have begun, with what they show.
    open_merges: Vec<(Dimensions, String)>,
    /// The rows so far that have anything in them.
    pub filled_rows: usize,
    pub has_fractions: bool,
}

impl SheetText {
    pub fn new(decimal: Option<DecimalMark>, mut merges: Vec<Dimensions>) -> Self {
        merges.retain(|merge| merge.end.0 > merge.start.0);
        merges.sort_by_key(|merge| std::cmp::Reverse(merge.start));
        Self {
            text: String::new(),
            point: if decimal == Some(DecimalMark::Comma) { ',' } else { '.' },
            row: 0,
            cells: String::new(),
            ends: Vec::new(),
            width: 0,
            merges,
            open_merges: Vec::new(),
            filled_rows: 0,
            has_fractions: false,
        }
    }

    #[inline]
    pub fn add(
        &mut self,
        (row, column): (u32, u32),
        value: &DataRef,
        format: &Format,
    ) -> Result<(), WorkbookError> {
        if matches!(value, DataRef::Empty) {
            return Ok(());
        } else if row < self.row
            || (row == self.row && self.ends.last().is_some_and(|&(last, _)| last >= column))
        {
            return Err(damaged(format_args!("the cells of row {} are out of order", row + 1)));
        } else if row > self.row {
            self.end_row()?;
            self.text.extend((self.row + 1..row).map(|_| '\n'));
            self.row = row;
        }
        let start = self.cells.len();
        match value {
            DataRef::String(text) | DataRef::DurationIso(text) => self.cells.push_str(text),
            DataRef::SharedString(text) => self.cells.push_str(text),
            DataRef::Float(number) => format.write(*number, self.point, &mut self.cells),
            DataRef::Int(number) => format.write(*number as f64, self.point, &mut self.cells),
            DataRef::Bool(truth) => self.cells.push_str(if *truth { "TRUE" } else { "FALSE" }),
            DataRef::DateTime(moment) => write_moment(moment, &mut self.cells),
            DataRef::DateTimeIso(moment) => {
                self.cells
                    .push_str(&moment.trim_end_matches('Z').trim_end_matches("T00:00:00").replace('T', " "));
            }
            DataRef::Error(error) => _ = write!(self.cells, "{error}"),
            DataRef::Empty => {}
        }
        if matches!(value, DataRef::Float(_) | DataRef::Int(_)) {
            self.has_fractions = self.has_fractions || self.cells[start..].contains(self.point);
        }
        while let Some(merge) = self.merges.pop_if(|merge| merge.start <= (row, column)) {
            self.open_merges
                .extend((merge.start == (row, column)).then(|| (merge, self.cells[start..].to_owned())));
        }
        self.ends.push((column, self.cells.len()));
        Ok(())
    }

    fn end_row(&mut self) -> Result<(), WorkbookError> {
        let row = self.row;
        self.open_merges.retain(|(merge, _)| merge.end.0 >= row);
        let mut start = 0;
        let own = self
            .ends
            .iter()
            .map(|&(column, end)| (column, &self.cells[std::mem::replace(&mut start, end)..end]));
        let mut written = 0;
        let mut write = |(column, cell): (u32, &str)| {
            self.text.extend((written..column).map(|_| ','));
            written = column;
            write_cell(cell, &mut self.text);
        };
        if self.open_merges.is_empty() {
            own.for_each(&mut write);
        } else {
            // A cell that is merged down over several rows is shown for each of them.
            let mut all: Vec<_> = own
                .chain(self.open_merges.iter().map(|(merge, text)| (merge.start.1, text.as_str())))
                .collect();
            all.sort_by_key(|&(column, _)| column);
            all.dedup_by_key(|&mut (column, _)| column);
            all.into_iter().for_each(&mut write);
        }
        self.width = self.width.max(written).min(limits::COLUMNS as u32 - 1);
        self.text.extend((written..self.width).map(|_| ','));
        self.text.push('\n');
        self.filled_rows += usize::from(!self.ends.is_empty());
        self.cells.clear();
        self.ends.clear();
        if self.text.len() > limits::UNPACKED_BYTES { Err(WorkbookError::TooLargeUnpacked) } else { Ok(()) }
    }

    pub fn finish(mut self) -> Result<String, WorkbookError> {
        self.end_row()?;
        Ok(self.text)
    }
}

#[inline]
fn write_cell(cell: &str, text: &mut String) {
    if cell.bytes().any(|byte| matches!(byte, b',' | b'"' | b'\n' | b'\r')) {
        let unbroken =
            cell.replace("\r\n", "\n").replace(['\n', '\r'], BREAK_IN_CELL.encode_utf8(&mut [0; 4]));
        text.extend(["\"", &unbroken.replace('"', "\"\""), "\""]);
    } else {
        text.push_str(cell);
    }
}

fn write_moment(moment: &ExcelDateTime, text: &mut String) {
    let (year, month, day, hour, minute, second, _) = moment.to_ymd_hms_milli();
    let has_day = moment.is_datetime() && moment.as_f64() >= 1.0;
    let time = format_args!("{hour:02}:{minute:02}:{second:02}");
    _ = match (has_day, (hour, minute, second)) {
        (true, (0, 0, 0)) => write!(text, "{year:04}-{month:02}-{day:02}"),
        (true, _) => write!(text, "{year:04}-{month:02}-{day:02} {time}"),
        (false, _) => write!(text, "{time}"),
    };
}
