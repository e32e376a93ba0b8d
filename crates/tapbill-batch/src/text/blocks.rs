//! The file in blocks of whole rows, each of which can be rated by itself.

use std::io::Read;

use memchr::{memchr, memrchr2};

use super::decode::Decoded;
use super::lines::count_lines;
use super::quotes::{self, Quote};
use crate::error::Error;
use crate::limits::{CELL_BYTES, ROW_BYTES};
use crate::voice::Voice;

/// With this much in hand and no row ended, no quote can explain it: the row is too long.
const LONGEST_WAIT: usize = ROW_BYTES + CELL_BYTES + 2;

pub struct Block {
    pub text: String,
    pub first_line: u64,
}

pub struct Blocks<'r> {
    input: Decoded<'r>,
    /// Read and not yet handed out. It starts at the start of a row.
    pending: String,
    line: u64,
}

impl<'r> Blocks<'r> {
    /// Reads far enough to hold the longest header there may be.
    pub fn open(input: Box<dyn Read + Send + 'r>, encoding: Option<&str>) -> Result<Self, Error> {
        let (mut input, mut pending) = (Decoded::open(input, encoding)?, String::new());
        while !input.ended && pending.len() <= LONGEST_WAIT {
            input.read_into(&mut pending)?;
        }
        Ok(Self { input, pending, line: 1 })
    }

    /// The whole rows at the start of the file. It is the same however the input's reads fell.
    pub fn head(&self, separator: u8) -> &str {
        let start = &self.pending[..self.pending.floor_char_boundary(LONGEST_WAIT)];
        let complete = self.pending.len() <= LONGEST_WAIT;
        &start[..last_row_end(start.as_bytes(), separator).filter(|_| !complete).unwrap_or(start.len())]
    }

    /// Drops the first bytes of the head.
    pub fn skip(&mut self, bytes: usize) {
        self.take(bytes);
    }

    pub fn next(&mut self, separator: u8) -> Result<Option<Block>, Error> {
        while !self.input.ended {
            let before = self.pending.len();
            self.input.read_into(&mut self.pending)?;
            let may_end_row =
                self.pending[before..].contains(['\n', '\r']) || self.pending.len() > LONGEST_WAIT;
            match may_end_row.then(|| last_row_end(self.pending.as_bytes(), separator)).flatten() {
                Some(end) => return Ok(Some(self.take(end))),
                None if self.pending.len() > LONGEST_WAIT => return Err(Error::RowTooLong(self.line)),
                None => {}
            }
        }
        Ok((!self.pending.is_empty()).then(|| self.take(self.pending.len())))
    }

    fn take(&mut self, bytes: usize) -> Block {
        let rest = self.pending.split_off(bytes);
        let block = Block { text: std::mem::replace(&mut self.pending, rest), first_line: self.line };
        self.line += count_lines(&block.text);
        block
    }

    pub fn encoding_warning(&self, voice: Voice) -> Option<String> {
        self.input.warning(voice)
    }
}

/// Just past the last line end that is surely outside quotes.
fn last_row_end(bytes: &[u8], separator: u8) -> Option<usize> {
    // A return at the very end may be half of a line end.
    let bytes = bytes.strip_suffix(b"\r").unwrap_or(bytes);
    let (mut row_end, mut from) = (None, 0);
    loop {
        let quote = memchr(b'"', &bytes[from..]).map(|found| from + found);
        let unquoted = &bytes[from..quote.unwrap_or(bytes.len())];
        row_end = memrchr2(b'\n', b'\r', unquoted).map(|found| from + found + 1).or(row_end);
        let Some(open) = quote else { return row_end };
        let opening = quotes::starts_cell(bytes, open, separator);
        from = match opening.then(|| quotes::follow(bytes, open, separator, false)) {
            Some(Quote::Encloses { end, .. }) => end,
            Some(Quote::Undecided) => return row_end,
            Some(Quote::Stray) | None => open + 1,
        };
    }
}
