//! `.xlsx`, `.xls` and `.ods` files, read with calamine.

mod error;
mod format;
mod marks;
mod ods;
mod package;
mod text;
mod xls;

use std::io::Cursor;

use calamine::{
    Data, DataRef, Ods, OdsError, Range, Reader, SheetType, SheetVisible, Sheets, Xls, XlsError, XlsOptions,
    Xlsx,
};

pub use error::WorkbookError;

use crate::customers::{Sheet, SheetFacts};
use crate::limits;
use crate::options::DecimalMark;
use error::damaged;
use format::Format;
use marks::{Markings, Marks};
use package::Package;
use text::SheetText;

const ZIP: &[u8] = b"PK\x03\x04";
const COMPOUND_FILE: &[u8] = b"\xd0\xcf\x11\xe0";
/// It fails any row that reads it, where a blank would be taken for the default.
const NO_RESULT: &str = "#FORMULA WITHOUT A RESULT";

/// An open workbook. [`Run::sheet_of`](crate::Run::sheet_of) finds the customers in it.
pub struct Workbook<'b> {
    sheets: Sheets<Cursor<&'b [u8]>>,
    markings: Markings,
    has_merged_rows: bool,
    has_bare_formulas: bool,
}

impl<'b> Workbook<'b> {
    /// How many of a file's first bytes [`Workbook::starts`] needs.
    pub const START_BYTES: usize = 64;

    /// Whether a file that starts so is one for [`Workbook::open`], rather than rows of text. Its name can't
    /// tell: many billing systems call their text files and web pages `.xls`.
    pub fn starts(start: &[u8]) -> bool {
        start.starts_with(ZIP) || start.starts_with(COMPOUND_FILE) || other_kind(start).is_some()
    }

    /// # Errors
    /// If it is damaged, locked, of another kind, or past a [limit](limits).
    pub fn open(bytes: &'b [u8]) -> Result<Self, WorkbookError> {
        if let Some(kind) = other_kind(bytes) {
            return Err(WorkbookError::OtherKind(kind));
        } else if bytes.len() > limits::WORKBOOK_BYTES {
            return Err(WorkbookError::TooLarge);
        }
        let of =
            |sheets, markings| Self { sheets, markings, has_merged_rows: false, has_bare_formulas: false };
        if bytes.starts_with(COMPOUND_FILE) {
            let markings = xls::markings(bytes)?;
            let mut options = XlsOptions::default();
            options.max_cells = limits::WORKBOOK_CELLS;
            let book = Xls::new_with_options(Cursor::new(bytes), options).map_err(|error| match error {
                XlsError::Password => WorkbookError::Password,
                XlsError::CellLimitExceeded { .. } => WorkbookError::TooManyCells,
                other => damaged(other),
            })?;
            return Ok(of(Sheets::Xls(book), markings));
        }
        let Package { mut zip, is_ods, has_merged_rows, has_bare_formulas } = Package::open(bytes)?;
        if is_ods {
            // A locked file's content is no XML, which calamine can tell from damage.
            let markings = match ods::markings(&mut zip) {
                Err(past @ (WorkbookError::TooManyCells | WorkbookError::TooLargeUnpacked)) => {
                    return Err(past);
                }
                markings => markings,
            };
            let book = Ods::new(Cursor::new(bytes)).map_err(|error| match error {
                OdsError::Password => WorkbookError::Password,
                OdsError::InvalidMime(_) => WorkbookError::OtherKind("a document"),
                other => damaged(other),
            })?;
            return Ok(of(Sheets::Ods(book), markings?));
        }
        let book = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
        Ok(Self { has_merged_rows, has_bare_formulas, ..of(Sheets::Xlsx(book), Markings::default()) })
    }

    /// The names of the sheets that have cells, in order.
    pub fn names(&self) -> Vec<String> {
        let sheets = self.sheets.sheets_metadata().iter().filter(|sheet| sheet.typ == SheetType::WorkSheet);
        sheets.map(|sheet| sheet.name.clone()).collect()
    }

    pub(crate) fn is_hidden(&self, name: &str) -> bool {
        self.sheets
            .sheets_metadata()
            .iter()
            .any(|sheet| sheet.name == name && sheet.visible != SheetVisible::Visible)
    }

    /// A sheet by its name in any letter case: all of it, or its first few rows that have anything in them.
    pub(crate) fn read(
        &mut self,
        name: &str,
        decimal: Option<DecimalMark>,
        most_rows: Option<usize>,
    ) -> Result<Sheet, WorkbookError> {
        let (sheets, plain) = (self.names(), |name: &str| name.trim().to_lowercase());
        let found = sheets
            .iter()
            .find(|known| *known == name)
            .or_else(|| sheets.iter().find(|known| plain(known) == plain(name)));
        let Some(name) = found.cloned() else {
            return Err(WorkbookError::NoSuchSheet { name: name.to_owned(), sheets });
        };
        let position = self.sheets.sheets_metadata().iter().position(|sheet| sheet.name == name);
        let unmarked = Marks::default();
        let marks = position.and_then(|position| self.markings.sheets.get(position)).unwrap_or(&unmarked);
        let is_whole = most_rows.is_none();
        let merges = match &mut self.sheets {
            Sheets::Xlsx(book) if self.has_merged_rows && is_whole => {
                book.merge_cells_by_sheet_name(&name).map_err(damaged)?
            }
            Sheets::Xls(book) => book.merge_cells_by_sheet_name(&name).map_err(damaged)?,
            _ => marks.merges.clone(),
        };
        let (mut text, most_rows) = (SheetText::new(decimal, merges), most_rows.unwrap_or(usize::MAX));
        if let Sheets::Xlsx(book) = &mut self.sheets {
            read_xlsx(book, &name, self.has_bare_formulas && is_whole, most_rows, &mut text)?;
        } else {
            let range = self.sheets.worksheet_range(&name).map_err(damaged)?;
            read_range(&range, marks, &self.markings.formats, most_rows, &mut text)?;
        }
        let counts_from_1900 = match &self.sheets {
            Sheets::Xlsx(book) => !book.has_1904_epoch(),
            Sheets::Xls(book) => !book.has_1904_epoch(),
            _ => true,
        };
        let facts = SheetFacts { has_fractions: text.has_fractions, counts_from_1900 };
        Ok(Sheet { name, text: text.finish()?, facts })
    }
}

fn other_kind(bytes: &[u8]) -> Option<&'static str> {
    let start = bytes[..bytes.len().min(Workbook::START_BYTES)].to_ascii_lowercase();
    let start = start.strip_prefix("\u{feff}".as_bytes()).unwrap_or(&start).trim_ascii_start();
    let kinds = [
        ("%pdf-", "a PDF"),
        ("<?xml", "an XML file"),
        ("<html", "a web page"),
        ("<!doctype", "a web page"),
        ("<table", "a web page"),
    ];
    kinds.into_iter().find_map(|(sign, kind)| start.starts_with(sign.as_bytes()).then_some(kind))
}

/// Cell by cell, so that the sheet is never held but as text.
fn read_xlsx(
    book: &mut Xlsx<Cursor<&[u8]>>,
    name: &str,
    has_bare_formulas: bool,
    most_rows: usize,
    text: &mut SheetText,
) -> Result<(), WorkbookError> {
    let mut formulas = foldhash::HashSet::default();
    if has_bare_formulas {
        let mut reader = book.worksheet_cells_reader(name).map_err(damaged)?;
        while let Some(cell) = reader.next_formula().map_err(damaged)? {
            formulas.extend((!cell.get_value().is_empty()).then(|| cell.get_position()));
        }
    }
    let mut reader = book.worksheet_cells_reader(name).map_err(damaged)?;
    let codes = reader
        .styles()
        .iter()
        .map(|style| style.number_format.as_ref().map_or("", |format| &format.format_code));
    let (formats, plain): (Vec<Format>, _) = (codes.map(Format::parse).collect(), Format::default());
    while let Some((cell, style)) =
        reader.next_cell_with_style_id().map_err(damaged)?.filter(|_| text.filled_rows < most_rows)
    {
        match cell.get_value() {
            DataRef::Empty if formulas.contains(&cell.get_position()) => {
                text.add(cell.get_position(), &DataRef::SharedString(NO_RESULT), &plain)?;
            }
            value => text.add(cell.get_position(), value, formats.get(style).unwrap_or(&plain))?,
        }
    }
    Ok(())
}

fn read_range(
    range: &Range<Data>,
    marks: &Marks,
    formats: &[Format],
    most_rows: usize,
    text: &mut SheetText,
) -> Result<(), WorkbookError> {
    let ((top, left), plain) = (range.start().unwrap_or_default(), Format::default());
    for (row, column, value) in range.used_cells() {
        if text.filled_rows >= most_rows {
            break;
        }
        let place = (top + row as u32, left + column as u32);
        let value = match value {
            Data::String(text) | Data::DurationIso(text) => DataRef::SharedString(text),
            Data::Float(number) => DataRef::Float(*number),
            Data::Int(number) => DataRef::Int(*number),
            Data::Bool(truth) => DataRef::Bool(*truth),
            Data::DateTime(moment) => DataRef::DateTime(*moment),
            Data::DateTimeIso(moment) => DataRef::DateTimeIso(moment.clone()),
            Data::Error(error) => DataRef::Error(error.clone()),
            Data::Empty => DataRef::Empty,
        };
        text.add(place, &value, marks.formatted.get(&place).map_or(&plain, |&format| &formats[format]))?;
    }
    Ok(())
}
