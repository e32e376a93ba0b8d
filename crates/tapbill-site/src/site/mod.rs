//! A whole site, in memory.

mod assets;
mod catalog;
mod data;
mod install;
mod pages;
mod policy;
mod standalone;
mod templates;

use tapbill_core::{Date, Tariff};

use crate::digest::short_hash;
use crate::{Engine, Problem, Settings};
use assets::Assets;
use catalog::Catalog;
use data::Data;
use pages::Pages;
use standalone::Standalone;

pub(crate) use assets::FOLDER as ASSET_FOLDER;
pub use templates::escape_html;

/// One file of a site.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct File {
    /// Relative to the site's folder, with `/` between its parts.
    pub path: String,
    /// Its content.
    pub bytes: Vec<u8>,
}

impl File {
    fn new(path: impl Into<String>, bytes: impl Into<Vec<u8>>) -> Self {
        Self { path: path.into(), bytes: bytes.into() }
    }
}

/// Every file of an estimator for some tariffs.
#[derive(Clone, Debug)]
pub struct Site {
    /// In the order to write them: `index.html`, which puts the rest to use, is last.
    pub files: Vec<File>,
    /// The Content-Security-Policy that the host should send.
    pub policy: String,
}

impl Site {
    /// Builds the site. The same arguments give the same bytes.
    ///
    /// # Errors
    /// If there are no tariffs, two share an id, an id or link is unfit for the web, or the default
    /// tariff is not among them.
    pub fn build(
        engine: &Engine,
        tariffs: &[Tariff],
        settings: &Settings,
        published: Date,
    ) -> Result<Self, Vec<Problem>> {
        let catalog = Catalog::new(tariffs, settings)?;
        let data = Data::new(&catalog, settings);
        let assets = Assets::new(engine, settings);
        let pages = Pages::new(settings, &catalog, &assets, &data, published);
        let standalone = Standalone::new(engine, &assets, &data);
        let policy = policy::for_host(&standalone);

        let mut named = vec![
            install::manifest(&pages, &assets),
            File::new("embed.js", engine.embed_script),
            File::new("embed.html", pages.snippet_page()),
            File::new("content-security-policy.txt", format!("{policy}\n")),
        ];
        // Between them the two pages name or hold everything else that the worker keeps.
        let unversioned = [pages.hosted(""), pages.standalone("", &standalone)];
        let version = short_hash(unversioned.iter().map(String::as_bytes).chain([engine.worker.as_bytes()]));
        let offline = File::new("offline.html", pages.standalone(&version, &standalone));
        named.extend([
            install::worker(engine, &version, &assets, &data, &offline),
            offline,
            File::new("version.txt", format!("{version}\n")),
            File::new("index.html", pages.hosted(&version)),
        ]);

        let files = assets.files().cloned().chain(data.files()).chain(named).collect();
        Ok(Self { files, policy })
    }

    /// The file at `path`, if the site has one.
    pub fn file(&self, path: &str) -> Option<&File> {
        self.files.iter().find(|file| file.path == path)
    }
}

/// The `Content-Type` of one of a site's files.
pub fn media_type(path: &str) -> &'static str {
    match path.rsplit('.').next().unwrap_or_default() {
        "html" => "text/html; charset=utf-8",
        "css" => "text/css; charset=utf-8",
        "js" => "text/javascript; charset=utf-8",
        "json" => "application/json",
        "webmanifest" => "application/manifest+json",
        "wasm" => "application/wasm",
        "svg" => "image/svg+xml",
        "png" => "image/png",
        "jpg" => "image/jpeg",
        "gif" => "image/gif",
        "webp" => "image/webp",
        _ => "text/plain; charset=utf-8",
    }
}
