//! Rows that must not be billed, whatever their cells would come to.

use crate::layout::Layout;
use crate::limits::CELL_BYTES;
use crate::text::{Row, excerpt};

/// Why the row isn't one customer's cells under the right headers, if it isn't.
#[inline]
pub fn fault(row: &Row, layout: &Layout) -> Option<String> {
    if let Some(column) = row.unclosed {
        return Some(format!(
            "Column {} opens a quote that is not closed within the limit on cell length, {CELL_BYTES} bytes.",
            column + 1
        ));
    }
    if row.raw.len() > CELL_BYTES
        && let Some(column) = row.cells.iter().position(|cell| cell.len() > CELL_BYTES)
    {
        return Some(format!("Column {} is past the limit on cell length, {CELL_BYTES} bytes.", column + 1));
    }
    if row.cells.len() > layout.columns.0.len() { overrun(row, layout) } else { None }
}

/// Whether the row is only a line drawn across a report.
#[inline]
pub fn is_rule(row: &Row) -> bool {
    let is_drawn = |cell: &str| cell.bytes().all(|byte| b"-=_`".contains(&byte));
    row.raw.len() > 2 && row.filled().all(is_drawn)
}

/// Why a row that may be a total, by its cell in `column`, is not billed.
#[cold]
pub fn doubt(row: &Row, layout: &Layout, column: usize) -> String {
    let sign = match row.cell(column) {
        "" => format!("it has only figures, and nothing under {}", layout.columns.quoted(column)),
        label => format!("it says “{}”", excerpt(label)),
    };
    format!(
        "This row may be a total: {sign}. If it is, take it out; if it is a customer, {}.",
        layout.columns.pass(column)
    )
}

/// Blank cells past the last header are harmless, unless a number split at its comma pushed them there.
#[cold]
fn overrun(row: &Row, layout: &Layout) -> Option<String> {
    let (cells, width) = (row.cells.len(), layout.columns.0.len());
    let extra: Vec<&str> =
        (width..cells).map(|column| row.cell(column)).filter(|cell| !cell.is_empty()).collect();
    let what = if extra.is_empty() {
        let readings = layout.sides.iter().flat_map(|side| &side.plans).flat_map(|plan| &plan.readings);
        let mut pairs = readings.map(|reading| [row.cell(reading.column), row.cell(reading.column + 1)]);
        let split =
            pairs.find(|[before, after]| layout.separator == b',' && is_split_number(before, after))?;
        format!("“{}” may be one number", excerpt(&split.join(",")))
    } else {
        format!("“{}” is left over", excerpt(&extra.join(",")))
    };
    Some(format!(
        "This row has {cells} cells and the header has {width}: {what}. Put quotes around a cell with a separator in it."
    ))
}

fn is_split_number(before: &str, after: &str) -> bool {
    let digits = |text: &str| text.bytes().take_while(u8::is_ascii_digit).count();
    let before = before.trim_start_matches(|c: char| !c.is_alphanumeric());
    (1..=3).contains(&before.len()) && digits(before) == before.len() && digits(after) == 3
}
