//! What lets a browser install the site and use it offline.

use serde_json::json;

use super::assets::Assets;
use super::data::Data;
use super::file::File;
use super::pages::Context;
use crate::Engine;

/// Not `.webmanifest`, an ending that IIS doesn't serve.
const MANIFEST: &str = "manifest.json";
/// Up to this size offline.html is kept too, so that "Save for offline use" works offline.
const LARGEST_KEPT_COPY: usize = 600 << 10;

pub(super) fn manifest(context: &Context) -> File {
    let assets = context.assets;
    let icon = |file: &File, sizes: &str, purpose: &str| json!({ "src": file.path, "sizes": sizes, "type": "image/png", "purpose": purpose });
    let manifest = json!({
        "name": context.name,
        "description": context.language().phrase("page.lead"),
        "lang": context.language().code,
        "start_url": ".",
        "scope": ".",
        "display": "standalone",
        "background_color": "#ffffff",
        "theme_color": context.accent(),
        "icons": [
            icon(&assets.small_icon, "192x192", "any"),
            icon(&assets.large_icon, "512x512", "any"),
            icon(&assets.large_icon, "512x512", "maskable"),
        ],
    });
    File::new(MANIFEST, manifest.to_string())
}

/// The service worker, told what this version consists of. web/js/worker/release.d.ts has the shape.
pub(super) fn worker(engine: &Engine, version: &str, assets: &Assets, data: &Data, offline: &File) -> File {
    let hashed: Vec<_> = [&assets.script, &assets.unpack_script, &assets.style]
        .map(|file| file.path.clone())
        .into_iter()
        .chain(data.kept_paths())
        .collect();
    let extras: Vec<_> =
        assets.icons().map(|file| file.path.as_str()).into_iter().chain([MANIFEST]).collect();
    let mut named = vec!["index.html"];
    if offline.bytes.len() <= LARGEST_KEPT_COPY {
        named.push(&offline.path);
    }
    let release = json!({
        "version": version,
        "wasm": assets.wasm.path,
        "hashed": hashed,
        "named": named,
        "extras": extras,
        "data": data.folder,
    });
    File::new("sw.js", format!("const RELEASE={release};{}", engine.worker))
}
