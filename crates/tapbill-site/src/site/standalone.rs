//! What offline.html holds in place of the files that the hosted page fetches.

use base64::prelude::{BASE64_STANDARD, Engine as _};
use serde::Serialize;

use super::assets::Assets;
use super::data::Data;
use crate::Engine;
use crate::compression::xz;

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
            script: format!("{}{}", engine.unpack_script, engine.script),
            style: String::from_utf8_lossy(&assets.style.bytes).into_owned(),
            wasm: BASE64_STANDARD.encode(&assets.packed_wasm.bytes),
            data: BASE64_STANDARD.encode(xz(data.pack().as_bytes())),
        }
    }
}
