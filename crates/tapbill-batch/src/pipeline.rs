//! Rates blocks on every core, and writes them in the order that they were read.
//!
//! A worker that takes a block also queues a channel for that block's output, under the same lock, so the
//! queue is in the file's order. Every channel is bounded, and so the memory is.

use std::io::Write;
use std::sync::Mutex;
use std::sync::mpsc::{Receiver, SyncSender, sync_channel};
use std::thread;

use crate::error::Error;
use crate::layout::{Layout, Totals};
use crate::tally::Tally;
use crate::text::{Block, Blocks, Row, Rows};
use crate::worker::{Product, Worker};

/// Past this, reading and writing are the limit.
const MOST_WORKERS: usize = 8;
/// Enough that a worker needn't wait while a slower one finishes.
const BLOCKS_AHEAD: usize = 16;
/// Short rows with long reasons make far more output than input, so it is handed over in pieces.
const PIECE_BYTES: usize = 256 * 1024;

/// Some output, and the rows in it.
type Piece = Result<(Vec<u8>, u64), Error>;

struct Source<'a, 'r> {
    blocks: &'a mut Blocks<'r>,
    /// Dropped at the end of the input, which is how the writer knows.
    queue: Option<SyncSender<Receiver<Piece>>>,
}

impl Source<'_, '_> {
    fn next(&mut self, separator: u8) -> Option<(Block, SyncSender<Piece>)> {
        let queue = self.queue.take()?;
        let block = self.blocks.next(separator).transpose()?;
        let (pieces, receiver) = sync_channel(1);
        queue.send(receiver).ok()?;
        let block = block.map_err(|error| pieces.send(Err(error))).ok()?;
        self.queue = Some(queue);
        Some((block, pieces))
    }
}

pub fn run(
    layout: &Layout,
    product: Product,
    blocks: &mut Blocks,
    output: &mut dyn Write,
    progress: &mut dyn FnMut(u64),
) -> Result<Tally, Error> {
    let (queue, in_order) = sync_channel(BLOCKS_AHEAD);
    let source = Mutex::new(Source { blocks, queue: Some(queue) });
    let work = || {
        let mut worker = Worker::new(layout, product);
        let next = || source.lock().ok()?.next(layout.separator);
        while next().and_then(|(block, pieces)| rate_block(&mut worker, layout, &block, &pieces)).is_some() {}
        // A worker stops early only when the run has failed, and the others must stop with it.
        source.lock().into_iter().for_each(|mut source| source.queue = None);
        worker.tally
    };
    let cores = thread::available_parallelism().map_or(1, usize::from).min(MOST_WORKERS);
    thread::scope(|scope| {
        let workers: Vec<_> = (0..cores).map(|_| scope.spawn(work)).collect();
        let mut rows = 0;
        for piece in in_order.into_iter().flatten() {
            let (bytes, more) = piece?;
            output.write_all(&bytes).map_err(Error::Write)?;
            rows += more;
            progress(rows);
        }
        let mut tally = Tally::new(layout);
        for worker in workers {
            tally.merge(worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)));
        }
        Ok(tally)
    })
}

/// `None` if there is no point in going on.
fn rate_block(worker: &mut Worker, layout: &Layout, block: &Block, pieces: &SyncSender<Piece>) -> Option<()> {
    let (mut rows, mut row) = (Rows::new(&block.text, layout.separator, block.first_line), Row::default());
    let mut stems = Totals::stems(&block.text).peekable();
    loop {
        let (mut out, mut count) = (Vec::with_capacity(PIECE_BYTES.min(2 * block.text.len())), 0);
        let more = loop {
            match rows.next(&mut row) {
                Ok(true) => {
                    let in_row = std::iter::from_fn(|| stems.next_if(|&at| at < rows.at));
                    worker.take(&row, in_row.count() > 0, &mut out);
                }
                end => break end,
            }
            count += 1;
            if out.len() >= PIECE_BYTES {
                break Ok(true);
            }
        };
        pieces.send(Ok((out, count))).ok()?;
        if !more.map_err(|error| pieces.send(Err(error))).ok()? {
            return Some(());
        }
    }
}
