//! Rates blocks on every core, and writes them in the order that they were read.
//!
//! A worker that takes a block also queues a channel for that block's output, under the same lock, so the
//! queue is in the file's order. Every channel is bounded, and so the memory is.

use std::io;
use std::sync::Mutex;
use std::sync::mpsc::{Receiver, SyncSender, sync_channel};
use std::thread;

use super::block::{self, Deliver};
use crate::error::Error;
use crate::layout::Layout;
use crate::tally::Tally;
use crate::text::{Block, Blocks};
use crate::worker::{Product, Worker};

/// Enough that a worker needn't wait while a slower one finishes.
const BLOCKS_AHEAD: usize = 16;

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
    cores: usize,
    deliver: Deliver,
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
    thread::scope(|scope| {
        let workers: Vec<_> = (0..cores).map(|_| scope.spawn(work)).collect();
        for piece in in_order.into_iter().flatten() {
            let (bytes, rows) = piece?;
            deliver(bytes, rows)?;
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
    let send =
        |bytes, rows| pieces.send(Ok((bytes, rows))).map_err(|_| Error::Write(io::ErrorKind::Other.into()));
    block::rate(worker, layout, block, send).map_err(|error| pieces.send(Err(error))).ok()
}
