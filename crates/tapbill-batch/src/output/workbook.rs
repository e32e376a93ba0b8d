//! Rows as an `.xlsx` file.

use std::io::{self, Write};

use rust_xlsxwriter::{ExcelDateTime, Format, Workbook, Worksheet, XlsxError};
use tapbill_core::{Date, Decimal};

use crate::cell::Spelling;
use crate::layout::Layout;

pub const BETWEEN_CELLS: u8 = 0xff;
pub const AFTER_ROW: u8 = 0xfe;
const ROWS_IN_A_SHEET: u32 = 1_048_576;
/// A spreadsheet keeps no more digits of a number than this.
const MOST_DIGITS: usize = 15;
const COLUMN_WIDTH: u8 = 14;

/// Takes whole rows, the first of which is the header. Rows past a sheet's last go on in another.
pub struct WorkbookWriter<'a> {
    layout: &'a Layout<'a>,
    workbook: Workbook,
    header: Vec<String>,
    /// The next row of the last sheet.
    row: u32,
    formats: Formats,
}

struct Formats {
    header: Format,
    text: Format,
    money: Format,
    date: Format,
}

impl<'a> WorkbookWriter<'a> {
    pub fn new(layout: &'a Layout<'a>) -> Self {
        let places = "0".repeat(layout.tariff.currency.places as usize);
        let formats = Formats {
            header: Format::new().set_bold(),
            // So that an account number keeps its zeros even when someone edits it.
            text: Format::new().set_num_format("@"),
            money: Format::new().set_num_format(format!("#,##0.{places}").trim_end_matches('.')),
            date: Format::new().set_num_format("yyyy-mm-dd"),
        };
        Self { layout, workbook: Workbook::new(), header: Vec::new(), row: 0, formats }
    }

    pub fn finish(mut self, output: &mut dyn Write) -> io::Result<()> {
        output.write_all(&self.workbook.save_to_buffer().map_err(io::Error::other)?)
    }

    fn add_sheet(&mut self) -> Result<(), XlsxError> {
        let number = self.workbook.worksheets().len() + 1;
        // Rows wait in a temporary file, where there are files.
        #[cfg(not(target_arch = "wasm32"))]
        let sheet = self.workbook.add_worksheet_with_constant_memory()?;
        #[cfg(target_arch = "wasm32")]
        let sheet = self.workbook.add_worksheet();
        sheet.set_name(if number == 1 { "Bills".to_owned() } else { format!("Bills {number}") })?;
        sheet.set_freeze_panes(1, 0)?;
        sheet.set_column_range_width(0, self.header.len() as u16 - 1, COLUMN_WIDTH)?;
        sheet.write_row_with_format(0, 0, &self.header, &self.formats.header)?;
        self.row = 1;
        Ok(())
    }

    fn add_row<'c>(&mut self, cells: impl Iterator<Item = &'c str>) -> Result<(), XlsxError> {
        if self.header.is_empty() {
            self.header = cells.map(str::to_owned).collect();
            return self.add_sheet();
        } else if self.row == ROWS_IN_A_SHEET {
            self.add_sheet()?;
        }
        let last = self.workbook.worksheets().len() - 1;
        let sheet = self.workbook.worksheet_from_index(last)?;
        for (column, cell) in cells.enumerate().filter(|(_, cell)| !cell.is_empty()) {
            write_cell(sheet, (self.row, column), cell, self.layout, &self.formats)?;
        }
        self.row += 1;
        Ok(())
    }
}

fn write_cell(
    sheet: &mut Worksheet,
    (row, column): (u32, usize),
    cell: &str,
    layout: &Layout,
    formats: &Formats,
) -> Result<(), XlsxError> {
    let (width, at) = (layout.columns.0.len(), column as u16);
    let is_amount = (column >= width && column != width + 1) || layout.billed == Some(column);
    let figure = match layout.has_figures.get(column) {
        None => Decimal::from_str_exact(cell).ok().filter(|_| is_amount),
        Some(true) if is_amount => layout.notation.amount(cell),
        // Letters are a unit, and zeros in front count a meter's dials.
        Some(true) if !cell.contains(char::is_alphabetic) && !has_leading_zero(cell) => {
            let is_bare = layout.notation.is_plain(Spelling::Number, cell) || !cell.contains(['+', '/', '%']);
            layout.notation.amount(cell).filter(|_| is_bare)
        }
        Some(_) => None,
    };
    let day =
        || Date::parse(cell).filter(|day| day.year() >= 1900 && day.to_string() == cell && column < width);
    match (figure.and_then(as_stored), day()) {
        (Some(number), _) if is_amount => sheet.write_number_with_format(row, at, number, &formats.money),
        (Some(number), _) => sheet.write_number(row, at, number),
        (None, Some(day)) if !layout.totals.is_identity(column) => {
            let day = ExcelDateTime::from_ymd(day.year(), day.month(), day.day())?;
            sheet.write_datetime_with_format(row, at, day, &formats.date)
        }
        (None, _) => sheet.write_string_with_format(row, at, cell, &formats.text),
    }?;
    Ok(())
}

fn has_leading_zero(cell: &str) -> bool {
    matches!(cell.as_bytes(), [b'0', b'0'..=b'9', ..])
}

/// The number whose shortest spelling is exactly `figure`, which is what the file then holds. Nothing is worked out.
fn as_stored(figure: Decimal) -> Option<f64> {
    let text = figure.normalize().to_string();
    text.parse().ok().filter(|_| text.bytes().filter(u8::is_ascii_digit).count() <= MOST_DIGITS)
}

impl Write for WorkbookWriter<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        for row in bytes.split(|&byte| byte == AFTER_ROW).filter(|row| !row.is_empty()) {
            let cells =
                row.split(|&byte| byte == BETWEEN_CELLS).map(|cell| str::from_utf8(cell).unwrap_or_default());
            self.add_row(cells)
                .map_err(|error| io::Error::other(format!("row {}: {error}", self.row + 1)))?;
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
