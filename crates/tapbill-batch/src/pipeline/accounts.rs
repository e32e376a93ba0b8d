//! Rates each account's rows as one bill. They may stand anywhere in the file, so all of it is held.

use foldhash::HashMap;
use smallvec::SmallVec;

use super::block::{Deliver, PIECE_BYTES, each_row};
use crate::error::Error;
use crate::layout::Layout;
use crate::text::{Blocks, Row, Rows};
use crate::worker::{Worker, vet};

/// Progress is told this often, even where nothing is written.
const ROWS_AT_ONCE: u64 = 10_000;

/// Where a row can be read again.
struct Place {
    block: usize,
    at: usize,
    line: u64,
    is_worded: bool,
}

/// Bills come in the order of their first rows.
pub fn run(worker: &mut Worker, layout: &Layout, blocks: &mut Blocks, deliver: Deliver) -> Result<(), Error> {
    let held =
        std::iter::from_fn(|| blocks.next(layout.separator).transpose()).collect::<Result<Vec<_>, _>>()?;
    let mut bills: Vec<SmallVec<[Place; 1]>> = Vec::new();
    let mut positions: HashMap<String, usize> = HashMap::default();
    for (block, text) in held.iter().enumerate() {
        each_row(text, layout.separator, |row, is_worded, (at, line)| {
            if vet(layout, row, is_worded).is_none() {
                worker.tally.furniture.note(row.line);
                return Ok(());
            }
            let key: Vec<&str> = layout.bill_key.iter().map(|&column| row.cell(column)).collect();
            // Rows with no account are not each other's.
            let position = if key[0].is_empty() {
                bills.len()
            } else {
                *positions.entry(key.join("\0")).or_insert(bills.len())
            };
            if position == bills.len() {
                bills.push(SmallVec::new());
            }
            bills[position].push(Place { block, at, line, is_worded });
            Ok(())
        })?;
    }
    drop(positions);

    let (mut reader, mut rows) = (Rows::new("", layout.separator, 1), Vec::new());
    let (mut out, mut count) = (Vec::new(), 0);
    for places in bills {
        rows.resize_with(places.len(), Row::default);
        let mut vetted = Ok(());
        for (place, row) in places.iter().zip(&mut rows) {
            reader.revisit(&held[place.block].text, place.at, place.line);
            reader.next(row)?;
            // Without one of its registers, an account's bill would be too low.
            vetted = vetted.and(vet(layout, row, place.is_worded).unwrap_or(Ok(())));
        }
        worker.take_bill(&rows, vetted, &mut out);
        count += rows.len() as u64;
        if out.len() >= PIECE_BYTES || count >= ROWS_AT_ONCE {
            deliver(std::mem::take(&mut out), std::mem::take(&mut count))?;
        }
    }
    deliver(out, count)
}
