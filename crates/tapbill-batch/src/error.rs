//! Why a file as a whole can't be rated. Each message names the `tapbill batch` option that mends it.

use std::io;

use crate::limits;

/// A problem with more than one row.
#[derive(Debug, thiserror::Error)]
#[expect(missing_docs, reason = "the messages describe the cases")]
pub enum Error {
    #[error("can't read it: {0}")]
    Read(io::Error),
    #[error("can't write the output: {0}")]
    Write(io::Error),
    #[error("it is empty. It needs a header row, then a row for each bill")]
    Empty,
    #[error("it is a workbook or an archive, not CSV. In the spreadsheet, use Save As and choose CSV")]
    Workbook,
    #[error("--encoding: there is no encoding called “{0}”. Try utf-8, windows-1252, gbk or shift_jis")]
    UnknownEncoding(String),
    #[error("line {0} is past the limit on row length, {limit} bytes", limit = limits::ROW_BYTES)]
    RowTooLong(u64),
    #[error("the header has {0} columns, past the limit of {limit}", limit = limits::COLUMNS)]
    TooManyColumns(usize),
    #[error(
        "no header in its first {limit} rows names a column that the tariff reads ({0}). \
         Name the columns, or use --column NAME=HEADER",
        limit = limits::TITLE_ROWS
    )]
    NoHeader(String),
    #[error("it has no `class` column. Add one, or use --column class=HEADER, or give --class: {0}")]
    NoClass(String),
    #[error("--{0}")]
    UnknownClass(String),
    #[error("{option}: it has no column “{header}”. Its columns are {columns}")]
    NoSuchColumn { option: &'static str, header: String, columns: String },
    #[error("--column: the tariff has no input “{name}”. It reads {known}")]
    NoSuchInput { name: String, known: String },
    /// A column that can't safely be read, nor safely be ignored.
    #[error("{0}")]
    UnclearColumn(String),
    #[error("--compare: one tariff bills in {0} and the other in {1}")]
    UnlikeCurrencies(String, String),
    #[error("the sums are too large to work out")]
    Overflow,
}
