//! The site compresses its own files, so that they are small from any host and on disk.

use std::io::Write;
use std::sync::{Mutex, PoisonError};

use flate2::Compression;
use flate2::write::GzEncoder;
use lzma_rust2::{CheckType, XzOptions, XzWriter};

const IN_MEMORY: &str = "writing to memory can't fail";

/// For small files, because every browser can undo it without code of ours.
pub(crate) fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::best());
    encoder.write_all(bytes).and_then(|()| encoder.finish()).expect(IN_MEMORY)
}

/// As [`xz`]. It is most of the work of a site, and a preview builds many sites from one engine.
pub(crate) fn xz_of_engine(wasm: &[u8]) -> Vec<u8> {
    static LAST: Mutex<Option<(Vec<u8>, Vec<u8>)>> = Mutex::new(None);
    let mut last = LAST.lock().unwrap_or_else(PoisonError::into_inner);
    last.take_if(|(known, _)| known != wasm);
    last.get_or_insert_with(|| (wasm.to_vec(), xz(wasm))).1.clone()
}

/// For the engine, where it saves a fifth on gzip: far more than web/js/unpack.js costs.
pub(crate) fn xz(bytes: &[u8]) -> Vec<u8> {
    let mut options = XzOptions::with_preset(6);
    // The check that every decoder knows.
    options.set_check_sum_type(CheckType::Crc32);
    // A phone must find room for the whole dictionary.
    options.lzma_options.dict_size = 2 << 20;
    // Neither wasm nor JSON is aligned to words.
    (options.lzma_options.lc, options.lzma_options.pb) = (4, 0);
    let mut encoder = XzWriter::new(Vec::new(), options).expect("the options are within xz's limits");
    encoder.write_all(bytes).and_then(|()| encoder.finish()).expect(IN_MEMORY)
}
