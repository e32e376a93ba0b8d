//! Why a workbook gives no rows.

use std::fmt::Display;

use crate::limits;

/// Each message follows the file's name, and says what to do in the spreadsheet.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
#[expect(missing_docs, reason = "the messages describe the cases")]
pub enum WorkbookError {
    #[error("the workbook is damaged ({0}). Open it in the spreadsheet, and use Save As to make a new copy")]
    Damaged(String),
    #[error(
        "the workbook has a password. Open it in the spreadsheet, and use Save As to make a copy without one"
    )]
    Password,
    #[error(
        "it is {0}, not CSV or an .xlsx, .xls or .ods workbook. Open it, and use Save As to make one of those"
    )]
    OtherKind(&'static str),
    #[error("the workbook is past the limit of {} MB. Save its sheet as CSV", limits::WORKBOOK_BYTES / 1_000_000)]
    TooLarge,
    #[error(
        "the workbook is past the limit of {} MB once it is unpacked. Save its sheet as CSV",
        limits::UNPACKED_BYTES / 1_000_000
    )]
    TooLargeUnpacked,
    #[error(
        "the workbook is past the limit of {} million cells. Save its sheet as CSV or .xlsx",
        limits::WORKBOOK_CELLS / 1_000_000
    )]
    TooManyCells,
    #[error("no sheet of the workbook has a header with rows under it")]
    Empty,
    #[error("the workbook has no sheet “{name}”. Its sheets are {}", quoted(.sheets))]
    NoSuchSheet { name: String, sheets: Vec<String> },
    #[error("the customers could be on any of the sheets {}", quoted(.0))]
    SeveralSheets(Vec<String>),
}

fn quoted(names: &[String]) -> String {
    names.iter().map(|name| format!("“{name}”")).collect::<Vec<_>>().join(", ")
}

pub(super) fn damaged(why: impl Display) -> WorkbookError {
    WorkbookError::Damaged(why.to_string())
}
