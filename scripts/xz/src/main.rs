//! Packs standard input in xz, for `scripts/editor.mjs`. Node has no encoder, and macOS has no `xz` command.

use std::io::{self, Write};

use lzma_rust2::{CheckType, XzOptions, XzWriter};

fn main() -> io::Result<()> {
    let mut options = XzOptions::with_preset(6);
    // The check that every decoder knows.
    options.set_check_sum_type(CheckType::Crc32);
    // Wasm is not aligned to words.
    (options.lzma_options.lc, options.lzma_options.pb) = (4, 0);
    let mut encoder = XzWriter::new(io::stdout().lock(), options)?;
    io::copy(&mut io::stdin().lock(), &mut encoder)?;
    encoder.finish()?.flush()
}
