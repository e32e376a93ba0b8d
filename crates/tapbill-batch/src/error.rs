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

impl Error {
    /// The message for someone who has the rate editor's menus, and no options.
    pub fn for_menus(&self) -> String {
        match self {
            Self::UnknownEncoding(name) => format!("there is no encoding called “{name}”"),
            Self::NoHeader(_) => "no column is known yet. Say what each one is, with its menu".to_owned(),
            Self::NoClass(_) => {
                "no column says what kind of account each row is. Set one to “Kind of account”, \
                                 or choose one kind under “Kind of account, if blank”"
                    .to_owned()
            }
            Self::UnknownClass(_) => "the kind of account that was chosen is not in these rates".to_owned(),
            Self::NoSuchColumn { header, .. } => format!("it has no column “{header}”"),
            Self::NoSuchInput { name, .. } => format!("these rates don’t ask for “{name}”"),
            Self::UnlikeCurrencies(one, other) => {
                format!("some of the rates are in {one}, and some in {other}")
            }
            other => other.to_string(),
        }
    }
}
