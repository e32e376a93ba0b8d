//! What offline.html holds in place of the files that the hosted page fetches.

use base64::prelude::{BASE64_STANDARD, Engine as _};
use libdeflater::{CompressionLvl, Compressor};
use serde::Serialize;

use super::{Assets, Data};
use crate::Engine;

#[derive(Serialize)]
pub(super) struct Standalone {
    /// esbuild writes neither of these with anything that would end its element early.
    pub script: String,
    pub style: String,
    wasm: String,
    data: String,
}

impl Standalone {
    pub fn new(engine: &Engine, assets: &Assets, data: &Data) -> Self {
        Self {
            script: engine.script.to_owned(),
            style: String::from_utf8_lossy(&assets.style.bytes).into_owned(),
            wasm: gzip_base64(engine.wasm),
            data: gzip_base64(data.pack().as_bytes()),
        }
    }
}

/// Gzip, because it is the best that every browser can undo without code of ours.
fn gzip_base64(bytes: &[u8]) -> String {
    let mut compressor = Compressor::new(CompressionLvl::best());
    let mut compressed = vec![0; compressor.gzip_compress_bound(bytes.len())];
    let length = compressor.gzip_compress(bytes, &mut compressed).expect("the buffer has the bound's size");
    BASE64_STANDARD.encode(&compressed[..length])
}
