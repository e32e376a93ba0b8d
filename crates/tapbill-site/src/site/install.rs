//! What lets a browser install the site and use it offline.

use serde_json::json;

use super::{Assets, Data, File, Pages};
use crate::Engine;

const MANIFEST: &str = "manifest.webmanifest";
/// Up to this size offline.html is kept too, so that "Save for offline use" works offline.
const LARGEST_KEPT_COPY: usize = 600 << 10;

pub(super) fn manifest(pages: &Pages, assets: &Assets) -> File {
    let icon = |file: &File, sizes: &str, purpose: &str| json!({ "src": file.path, "sizes": sizes, "type": "image/png", "purpose": purpose });
    let manifest = json!({
        "name": pages.name,
        "description": pages.language().phrase("page.lead"),
        "lang": pages.language().code,
        "start_url": ".",
        "scope": ".",
        "display": "standalone",
        "background_color": "#ffffff",
        "theme_color": pages.accent(),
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
    let hashed: Vec<_> = assets.app_files().map(|file| file.path.clone()).chain(data.kept_paths()).collect();
    let mut named = vec!["index.html", MANIFEST];
    if offline.bytes.len() <= LARGEST_KEPT_COPY {
        named.push(&offline.path);
    }
    let release = json!({ "version": version, "hashed": hashed, "named": named, "data": data.folder });
    File::new("sw.js", format!("const RELEASE={release};{}", engine.worker))
}
