//! Takes the rest of a file through workers, and writes what they make in the file's order.

mod accounts;
mod block;
mod cores;

use std::io::Write;
use std::thread;

pub use block::each_row;

use crate::error::Error;
use crate::layout::Layout;
use crate::tally::Tally;
use crate::text::Blocks;
use crate::worker::{Product, Worker};

/// Past this, reading and writing are the limit.
const MOST_WORKERS: usize = 8;

pub fn run(
    layout: &Layout,
    product: Product,
    blocks: &mut Blocks,
    output: &mut dyn Write,
    progress: &mut dyn FnMut(u64),
) -> Result<Tally, Error> {
    let mut rows = 0;
    let mut deliver = |bytes: Vec<u8>, more: u64| {
        output.write_all(&bytes).map_err(Error::Write)?;
        rows += more;
        progress(rows);
        Ok(())
    };
    // A browser has no threads to count.
    let cores = thread::available_parallelism().map_or(1, usize::from).min(MOST_WORKERS);
    if cores > 1 && layout.bill_key.is_empty() {
        return cores::run(layout, product, blocks, cores, &mut deliver);
    }
    let mut worker = Worker::new(layout, product);
    if layout.bill_key.is_empty() {
        while let Some(block) = blocks.next(layout.separator)? {
            block::rate(&mut worker, layout, &block, &mut deliver)?;
        }
    } else {
        accounts::run(&mut worker, layout, blocks, &mut deliver)?;
    }
    Ok(worker.tally)
}
