//! The rows of one block.

use crate::error::Error;
use crate::layout::{Layout, Totals};
use crate::text::{Block, Row, Rows};
use crate::worker::Worker;

/// Short rows with long reasons make far more output than input, so it is handed over in pieces.
pub const PIECE_BYTES: usize = 256 * 1024;

/// Takes some output, and the number of rows that it came from.
pub type Deliver<'a> = &'a mut dyn FnMut(Vec<u8>, u64) -> Result<(), Error>;

/// Calls `take` with each row; whether it may have the label of a total; and the place and line it was read from.
#[inline]
pub fn each_row<'b>(
    block: &'b Block,
    separator: u8,
    mut take: impl FnMut(&Row<'b>, bool, (usize, u64)) -> Result<(), Error>,
) -> Result<(), Error> {
    let (mut rows, mut row) = (Rows::new(&block.text, separator, block.first_line), Row::default());
    let mut stems = Totals::stems(&block.text).peekable();
    loop {
        let start = (rows.at, rows.line());
        if !rows.next(&mut row)? {
            return Ok(());
        }
        let in_row = std::iter::from_fn(|| stems.next_if(|&at| at < rows.at));
        take(&row, in_row.count() > 0, start)?;
    }
}

/// The rows before any that ends the run are still delivered.
pub fn rate(
    worker: &mut Worker,
    layout: &Layout,
    block: &Block,
    mut deliver: impl FnMut(Vec<u8>, u64) -> Result<(), Error>,
) -> Result<(), Error> {
    let (mut out, mut count) = (Vec::with_capacity(PIECE_BYTES.min(2 * block.text.len())), 0);
    let ended = each_row(block, layout.separator, |row, is_worded, _| {
        worker.take(row, is_worded, &mut out);
        count += 1;
        if out.len() < PIECE_BYTES {
            Ok(())
        } else {
            deliver(std::mem::take(&mut out), std::mem::take(&mut count))
        }
    });
    deliver(out, count).and(ended)
}
