//! The rows that come out. CSV is UTF-8, with commas and decimal points, whatever went in.

mod workbook;

use tapbill_core::Decimal;

pub use workbook::WorkbookWriter;

use crate::layout::Layout;
use crate::text::{BREAK_IN_CELL, Row};

/// Which rows are written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Which {
    /// Every bill.
    #[default]
    All,
    /// Those with an error.
    Failed,
    /// Those whose amount billed is not their total.
    Differing,
}

/// What kind of file the rows are written as.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Form {
    /// Text.
    #[default]
    Csv,
    /// A workbook, with account numbers as text and amounts as numbers.
    Xlsx,
}

impl Form {
    /// Rows go to a [`WorkbookWriter`] parted by bytes that UTF-8 never has, so they need no quotes.
    #[inline]
    pub(crate) fn between_cells(self) -> u8 {
        if self == Self::Csv { b',' } else { workbook::BETWEEN_CELLS }
    }

    #[inline]
    pub(crate) fn after_row(self) -> u8 {
        if self == Self::Csv { b'\n' } else { workbook::AFTER_ROW }
    }
}

pub fn header(layout: &Layout, form: Form, byte_order_mark: bool) -> Vec<u8> {
    let mut added = vec!["total".to_owned(), "error".to_owned()];
    for number in 1..=layout.sides.len() - layout.own {
        let suffix = if number == 1 { String::new() } else { format!("_{number}") };
        added.extend([format!("other_total{suffix}"), format!("change{suffix}")]);
    }
    added.extend(layout.billed.map(|_| "difference".to_owned()));
    let mut out = Vec::from(if byte_order_mark && form == Form::Csv { "\u{feff}" } else { "" });
    let mut taken: Vec<String> =
        layout.columns.0.iter().map(|column| column.header.trim().to_lowercase()).collect();
    for column in &layout.columns.0 {
        // A billing system's own `total` is kept, under a name that no reader will take for ours.
        let mut name = column.header.clone();
        if added.contains(&name.trim().to_lowercase()) {
            while taken.contains(&name.trim().to_lowercase()) {
                name = format!("input_{}", name.trim());
            }
            taken.push(name.to_lowercase());
        }
        own_cell(&mut out, &name, layout, form);
        out.push(form.between_cells());
    }
    out.extend(added.iter().map(String::as_bytes).collect::<Vec<_>>().join(&form.between_cells()));
    out.push(form.after_row());
    out
}

/// Writes the row's own cells, as many as the header has, each followed by what parts cells.
#[inline]
pub fn echo(out: &mut Vec<u8>, row: &Row, layout: &Layout, form: Form) {
    let width = layout.columns.0.len();
    let unchanged =
        form == Form::Csv && layout.separator == b',' && !row.has_quotes && row.cells.len() == width;
    if unchanged && !row.cells.iter().any(|cell| is_formula(cell)) {
        out.extend_from_slice(row.raw.as_bytes());
        out.push(b',');
        return;
    }
    for column in 0..width {
        own_cell(out, row.cells.get(column).map_or("", |cell| cell), layout, form);
        out.push(form.between_cells());
    }
}

/// Writes why a row has no total.
#[cold]
pub fn reason(out: &mut Vec<u8>, reason: &str, layout: &Layout, form: Form) {
    own_cell(out, &layout.names.spoken(reason, layout.voice), layout, form);
}

#[inline]
fn own_cell(out: &mut Vec<u8>, text: &str, layout: &Layout, form: Form) {
    let broken = (layout.is_sheet && text.contains(BREAK_IN_CELL)).then(|| text.replace(BREAK_IN_CELL, "\n"));
    let text = broken.as_deref().unwrap_or(text);
    match form {
        Form::Csv => cell(out, text),
        Form::Xlsx => out.extend_from_slice(text.as_bytes()),
    }
}

/// Writes text, with an apostrophe before any that a spreadsheet would run.
fn cell(out: &mut Vec<u8>, text: &str) {
    let quoted = text.bytes().any(|byte| matches!(byte, b',' | b'"' | b'\n' | b'\r'));
    out.extend(quoted.then_some(b'"'));
    out.extend(is_formula(text).then_some(b'\''));
    if quoted && text.contains('"') {
        out.extend_from_slice(text.replace('"', "\"\"").as_bytes());
    } else {
        out.extend_from_slice(text.as_bytes());
    }
    out.extend(quoted.then_some(b'"'));
}

#[inline]
fn is_formula(text: &str) -> bool {
    text.as_bytes().first().is_some_and(|first| !first.is_ascii_alphanumeric()) && starts_formula(text)
}

#[cold]
fn starts_formula(text: &str) -> bool {
    // Importers may trim a cell before they look at it.
    let mut letters = text.trim_start_matches(|c: char| c.is_whitespace() || c.is_control()).chars();
    match letters.next() {
        Some('=' | '@' | '＝' | '＠') => true,
        Some('+' | '-' | '＋' | '－') => !is_unsigned_number(letters.as_str()),
        _ => false,
    }
}

fn is_unsigned_number(text: &str) -> bool {
    let (digits, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let in_number = |c: char| c.is_ascii_digit() || c.is_whitespace() || ".,$€£¥%".contains(c);
    digits.chars().all(in_number) && exponent.parse::<i16>().is_ok() && (digits == text || !digits.is_empty())
}

/// Writes an amount as `Display` would, several times faster.
#[inline]
pub fn amount(out: &mut Vec<u8>, amount: Decimal) {
    let (mantissa, places) = (amount.mantissa(), amount.scale() as usize);
    let mut buffer = itoa::Buffer::new();
    let digits = u64::try_from(mantissa.unsigned_abs()).map(|size| buffer.format(size).as_bytes());
    match digits {
        Ok(digits) if digits.len() > places && places > 0 => {
            let (whole, fraction) = digits.split_at(digits.len() - places);
            out.extend((mantissa < 0).then_some(b'-'));
            out.extend_from_slice(whole);
            out.push(b'.');
            out.extend_from_slice(fraction);
        }
        _ => out.extend(if mantissa == 0 { amount.abs() } else { amount }.to_string().bytes()),
    }
}
