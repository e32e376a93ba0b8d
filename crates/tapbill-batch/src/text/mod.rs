//! From bytes to rows of cells.
//!
//! This is not the `csv` crate, because that reader takes a quote after `, ` as text, and lets a quote that
//! is never closed swallow the rows after it, silently and without limit. Nor can it cut a file between rows
//! without parsing them, which is what lets every core parse. A property test holds the two to the same
//! cells on well-formed files.

mod blocks;
mod decode;
mod quotes;
mod rows;

pub use blocks::{Block, Blocks};
pub use rows::{Row, Rows};

/// The line ends in `text`: `\n`, `\r\n` or `\r`.
fn count_lines(text: &str) -> u64 {
    let bytes = text.as_bytes();
    let lone_returns = memchr::memchr_iter(b'\r', bytes).filter(|&at| bytes.get(at + 1) != Some(&b'\n'));
    (memchr::memchr_iter(b'\n', bytes).count() + lone_returns.count()) as u64
}
