//! A whole site, in memory.

mod assets;
mod catalog;
mod data;
mod file;
mod install;
mod pages;
mod policy;
mod printable;
mod standalone;
mod templates;

use tapbill_core::{Date, Tariff};

use crate::digest::short_hash;
use crate::{Engine, Problem, Settings};
use assets::Assets;
use catalog::Catalog;
use data::Data;
use pages::{Context, estimator, sheets, snippet};
use standalone::Standalone;

pub(crate) use assets::FOLDER as ASSET_FOLDER;
pub use file::{File, media_type};
pub use printable::printable_sheet;
pub use templates::escape_html;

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
        let catalog = Catalog::new(tariffs, settings, published)?;
        let data = Data::new(&catalog, settings);
        let assets = Assets::new(engine, settings);
        let context = Context::new(settings, &catalog, &assets, published);
        let standalone = Standalone::new(engine, &assets, &data);
        let policy = policy::for_host(engine, &standalone);

        let mut named = vec![
            install::manifest(&context),
            File::new("embed.js", engine.embed_script),
            File::new("embed.html", snippet::page(&context)),
            File::new("content-security-policy.txt", format!("{policy}\n")),
        ];
        let hosted = |version: &str| estimator::hosted(&context, &data, engine, version);
        let offline = |version: &str| estimator::standalone(&context, &data, &standalone, version);
        // Between them the two pages name or hold everything else that the worker keeps.
        let unversioned = [hosted(""), offline("")];
        let version = short_hash(unversioned.iter().map(String::as_bytes).chain([engine.worker.as_bytes()]));
        let offline = File::new("offline.html", offline(&version));
        named.extend(sheets::files(&context));
        named.extend([
            install::worker(engine, &version, &assets, &data, &offline),
            offline,
            // With no line end, which an upload could change.
            File::new("version.txt", version.as_str()),
            File::new("index.html", hosted(&version)),
        ]);

        let files = assets.files().cloned().chain(data.files()).chain(named).collect();
        Ok(Self { files, policy })
    }

    /// The file at `path`, if the site has one.
    pub fn file(&self, path: &str) -> Option<&File> {
        self.files.iter().find(|file| file.path == path)
    }
}
