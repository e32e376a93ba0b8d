//! Tariffs and languages as JSON, in a folder named by all of their content. They are published in
//! gzip, so that they are small from any host.

use serde::Serialize;
use tapbill_core::Language;

use super::catalog::Catalog;
use super::file::File;
use crate::compression::gzip;
use crate::digest::short_hash;
use crate::{Settings, language};

pub(super) struct Data {
    pub folder: String,
    entries: Vec<Entry>,
}

struct Entry {
    /// What the app passes to `host.get`.
    name: String,
    json: String,
    /// Whether a visitor's browser keeps it for offline use before it is asked for.
    kept: bool,
}

impl Data {
    pub fn new(catalog: &Catalog, settings: &Settings) -> Self {
        let listed = catalog.listed();
        let tariffs = catalog.tariffs.iter().map(|tariff| Entry {
            name: format!("tariffs/{}", tariff.id),
            json: json(tariff),
            kept: listed.iter().any(|listed| listed.id == tariff.id),
        });
        let languages = settings.languages.offered.iter().map(|language| Entry {
            name: format!("languages/{}", language.code),
            json: json(&for_the_app(language)),
            kept: true,
        });
        let all = Entry { name: "catalog".to_owned(), json: json(&catalog.summaries()), kept: true };

        let entries: Vec<_> = tariffs.chain([all]).chain(languages).collect();
        let hash =
            short_hash(entries.iter().flat_map(|entry| [entry.name.as_bytes(), entry.json.as_bytes()]));
        Self { folder: format!("data/{hash}/"), entries }
    }

    pub fn files(&self) -> impl Iterator<Item = File> {
        self.entries.iter().map(|entry| File::new(self.path(entry), gzip(entry.json.as_bytes())))
    }

    pub fn kept_paths(&self) -> impl Iterator<Item = String> {
        self.entries.iter().filter(|entry| entry.kept).map(|entry| self.path(entry))
    }

    /// Everything as lines of `NAME JSON`, which web/js/page/carried.js reads.
    pub fn pack(&self) -> String {
        self.entries.iter().flat_map(|entry| [&entry.name, " ", &entry.json, "\n"]).collect()
    }

    fn path(&self, entry: &Entry) -> String {
        format!("{}{}.json.gz", self.folder, entry.name)
    }
}

/// The snippet page and the plain sheets have their own phrases, and a resident needn't download them.
fn for_the_app(language: &Language) -> Language {
    let mut language = language::completed(language);
    language.phrases.retain(|(key, _)| !key.starts_with("embed.") && !key.starts_with("sheets."));
    language
}

pub(super) fn json(value: &impl Serialize) -> String {
    serde_json::to_string(value).expect("plain data with text keys is always JSON")
}
