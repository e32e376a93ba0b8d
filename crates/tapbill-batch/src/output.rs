//! The CSV that comes out: UTF-8, commas and decimal points, whatever went in.

use tapbill_core::Decimal;

use crate::layout::Layout;
use crate::text::Row;

const ADDED: [&str; 4] = ["total", "error", "other_total", "change"];

pub fn header(layout: &Layout, byte_order_mark: bool) -> Vec<u8> {
    let added = if layout.sides.len() > layout.own { &ADDED[..] } else { &ADDED[..2] };
    let mut out = Vec::from(if byte_order_mark { "\u{feff}" } else { "" });
    let mut taken: Vec<String> =
        layout.columns.0.iter().map(|column| column.header.trim().to_lowercase()).collect();
    for column in &layout.columns.0 {
        // A billing system's own `total` is kept, under a name that no reader will take for ours.
        let mut name = column.header.clone();
        if added.contains(&name.trim().to_lowercase().as_str()) {
            while taken.contains(&name.trim().to_lowercase()) {
                name = format!("input_{}", name.trim());
            }
            taken.push(name.to_lowercase());
        }
        cell(&mut out, &name);
        out.push(b',');
    }
    out.extend(added.join(",").bytes());
    out.push(b'\n');
    out
}

/// Writes the row's own cells, as many as the header has, each followed by a comma.
#[inline]
pub fn echo(out: &mut Vec<u8>, row: &Row, layout: &Layout) {
    let width = layout.columns.0.len();
    let unchanged = layout.separator == b',' && !row.has_quotes && row.cells.len() == width;
    if unchanged && !row.cells.iter().any(|cell| is_formula(cell)) {
        out.extend_from_slice(row.raw.as_bytes());
        out.push(b',');
        return;
    }
    for column in 0..width {
        cell(out, row.cells.get(column).map_or("", |cell| cell));
        out.push(b',');
    }
}

/// Writes text, with an apostrophe before any that a spreadsheet would run.
pub fn cell(out: &mut Vec<u8>, text: &str) {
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
