//! The number formats and merged cells of an `.ods` workbook, and whether its repeated cells come to too many.

use std::collections::HashMap;
use std::io::BufReader;

use calamine::Dimensions;
use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};

use super::error::{WorkbookError, damaged};
use super::format::Format;
use super::marks::{Markings, Marks};
use super::package::Zip;
use crate::limits::{UNPACKED_BYTES, WORKBOOK_CELLS};

/// As in a spreadsheet.
const MOST_COLUMNS: u32 = 16_384;
const MOST_ZEROS: u32 = 40;

pub fn markings(zip: &mut Zip) -> Result<Markings, WorkbookError> {
    let (mut scan, mut buffer) = (Scan::default(), Vec::new());
    for name in ["styles.xml", "content.xml"] {
        let Ok(part) = zip.by_name(name) else { continue };
        let mut reader = Reader::from_reader(BufReader::new(part));
        loop {
            buffer.clear();
            match reader.read_event_into(&mut buffer).map_err(damaged)? {
                Event::Start(element) => scan.start(&element),
                Event::Empty(element) => {
                    scan.start(&element);
                    scan.end(element.name().as_ref())?;
                }
                Event::Text(text) => scan.text(&text),
                Event::End(element) => scan.end(element.name().as_ref())?,
                Event::Eof => break,
                _ => {}
            }
        }
    }
    Ok(scan.markings)
}

#[derive(Default)]
struct Scan {
    markings: Markings,
    /// The name of the number style that is being read, and its code as Excel would write it.
    code: Option<(String, String)>,
    in_literal: bool,
    /// Text to go among the digits, and how many digits follow it.
    embedded: Option<usize>,
    /// Positions among the formats, by the names of number styles and of cell styles.
    numbers: HashMap<String, usize>,
    styles: HashMap<String, usize>,
    columns: Vec<Option<usize>>,
    row: Repeated,
    row_format: Option<usize>,
    cell: Repeated,
    /// The row's formatted cells.
    formatted: Vec<(u32, usize)>,
    /// One past the row's last cell with a value, and the same for the sheet's widest row.
    filled: u32,
    width: u32,
    /// The area of the sheets before this one, and of this one.
    areas: (u64, u64),
    /// Bytes of text in the row, and in all, once repeats are counted.
    bytes: (u64, u64),
}

#[derive(Clone, Copy, Default)]
struct Repeated {
    at: u32,
    times: u32,
}

fn attribute(element: &BytesStart, name: &str) -> Option<String> {
    let mut attributes = element.attributes();
    let found = attributes.with_checks(false).flatten().find(|attribute| attribute.key.as_ref() == name)?;
    Some(found.value.into_owned())
}

fn count(element: &BytesStart, name: &str) -> u32 {
    attribute(element, name).and_then(|count| count.parse().ok()).unwrap_or(1)
}

impl Scan {
    fn format_named(&self, element: &BytesStart, name: &str) -> Option<usize> {
        self.styles.get(&attribute(element, name)?).copied()
    }

    fn start(&mut self, element: &BytesStart) {
        match element.name().as_ref() {
            "table:table-cell" | "table:covered-table-cell" => self.start_cell(element),
            "table:table-row" => {
                self.row.times = count(element, "table:number-rows-repeated");
                self.row_format = self.format_named(element, "table:default-cell-style-name");
            }
            "table:table-column" => {
                let format = self.format_named(element, "table:default-cell-style-name");
                let room = MOST_COLUMNS - self.columns.len() as u32;
                self.columns
                    .extend((0..count(element, "table:number-columns-repeated").min(room)).map(|_| format));
            }
            "table:table" => {
                self.markings.sheets.push(Marks::default());
                (self.columns, self.row, self.width) = Default::default();
                self.areas = (self.areas.0 + self.areas.1, 0);
            }
            "style:style" => {
                let own = attribute(element, "style:data-style-name")
                    .and_then(|name| self.numbers.get(&name).copied());
                let format = own.or_else(|| self.format_named(element, "style:parent-style-name"));
                self.styles.extend(attribute(element, "style:name").zip(format));
            }
            "number:number-style" | "number:percentage-style" => {
                self.code = attribute(element, "style:name").map(|name| (name, String::new()));
            }
            "number:number" => {
                let zeros =
                    "0".repeat(count(element, "number:min-integer-digits").clamp(1, MOST_ZEROS) as usize);
                let thousands =
                    ",".repeat(count(element, "number:display-factor").max(1).ilog10() as usize / 3);
                self.code.iter_mut().for_each(|(_, code)| code.extend([zeros.as_str(), &thousands]));
            }
            "number:embedded-text" => self.embedded = Some(count(element, "number:position") as usize),
            "number:text" => self.in_literal = true,
            _ => {}
        }
    }

    fn start_cell(&mut self, element: &BytesStart) {
        let (mut format, mut kind, mut rows) = (None, None, 1);
        self.cell.times = 1;
        for attribute in element.attributes().with_checks(false).flatten() {
            let number = || attribute.value.parse().unwrap_or(1);
            match attribute.key.as_ref() {
                "table:number-columns-repeated" => self.cell.times = MOST_COLUMNS.min(number()),
                "table:number-rows-spanned" => rows = number(),
                "table:style-name" => format = Some(self.styles.get(attribute.value.as_ref()).copied()),
                "office:value" => kind = Some(true),
                "office:value-type" | "table:formula" => kind = kind.or(Some(false)),
                _ => {}
            }
        }
        let Some(is_number) = kind else { return };
        let Repeated { at, times } = self.cell;
        self.filled = MOST_COLUMNS.min(at + times);
        self.bytes.0 += element.len() as u64 * u64::from(times);
        for column in (at..self.filled).filter(|_| is_number) {
            let format = format.unwrap_or_else(|| self.row_format.or(*self.columns.get(column as usize)?));
            self.formatted.extend(
                format
                    .filter(|&format| !self.markings.formats[format].is_plain())
                    .map(|format| (column, format)),
            );
        }
        if let Some(marks) = self.markings.sheets.last_mut().filter(|_| rows > 1) {
            marks.merges.push(Dimensions::new((self.row.at, at), (self.row.at.saturating_add(rows - 1), at)));
        }
    }

    fn text(&mut self, text: &str) {
        self.bytes.0 += text.len() as u64 * u64::from(self.cell.times);
        let Some((_, code)) = &mut self.code else { return };
        let literal =
            if text.trim() == "%" { "%".to_owned() } else { format!("\"{}\"", text.replace('"', "")) };
        if let Some(digits_after) = self.embedded {
            let zero = code.rmatch_indices('0').nth(digits_after.saturating_sub(1));
            code.insert_str(zero.map_or(0, |(at, _)| at), &literal);
        } else if self.in_literal {
            code.push_str(&literal);
        }
    }

    fn end(&mut self, name: &str) -> Result<(), WorkbookError> {
        match name {
            "table:table-cell" | "table:covered-table-cell" => {
                self.cell.at = MOST_COLUMNS.min(self.cell.at + self.cell.times)
            }
            "table:table-row" => return self.end_row(),
            "number:number-style" | "number:percentage-style" => {
                if let Some((name, code)) = self.code.take() {
                    self.numbers.insert(name, self.markings.formats.len());
                    self.markings.formats.push(Format::parse(&code));
                }
            }
            "number:embedded-text" => self.embedded = None,
            "number:text" => self.in_literal = false,
            _ => {}
        }
        Ok(())
    }

    fn end_row(&mut self) -> Result<(), WorkbookError> {
        let rows = self.row.at..self.row.at.saturating_add(self.row.times);
        if self.filled > 0 {
            self.width = self.width.max(self.filled);
            self.areas.1 = u64::from(rows.end) * u64::from(self.width);
            self.bytes.1 = self.bytes.1.saturating_add(self.bytes.0.saturating_mul(self.row.times.into()));
            if self.areas.0 + self.areas.1 > WORKBOOK_CELLS as u64 {
                return Err(WorkbookError::TooManyCells);
            } else if self.bytes.1 > UNPACKED_BYTES as u64 {
                return Err(WorkbookError::TooLargeUnpacked);
            }
        }
        for (column, format) in self.formatted.drain(..) {
            let cells = rows.clone().map(|row| ((row, column), format));
            self.markings
                .sheets
                .last_mut()
                .into_iter()
                .for_each(|marks| marks.formatted.extend(cells.clone()));
        }
        (self.row.at, self.cell.at, self.filled, self.bytes.0) = (rows.end, 0, 0, 0);
        Ok(())
    }
}
