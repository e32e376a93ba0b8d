//! The three HTML pages. web/js/types.d.ts has the shapes of the JSON inside them.

use std::collections::BTreeMap;

use serde_json::{Value, json};
use tapbill_core::{Date, Language, Tariff};

use super::assets::data_url;
use super::templates::{render, script_json};
use super::{Assets, Catalog, Data, Standalone, policy};
use crate::{Settings, language};

pub(super) struct Pages<'a> {
    pub name: String,
    settings: &'a Settings,
    catalog: &'a Catalog<'a>,
    assets: &'a Assets,
    data: &'a Data,
    published: Date,
    languages: Vec<Language>,
}

impl<'a> Pages<'a> {
    pub fn new(
        settings: &'a Settings,
        catalog: &'a Catalog,
        assets: &'a Assets,
        data: &'a Data,
        published: Date,
    ) -> Self {
        let languages: Vec<_> = settings.languages.iter().map(language::completed).collect();
        let name = settings.name.as_deref().or(catalog.only_utility(&languages[0].code));
        let name = name.unwrap_or(languages[0].phrase("shell.name")).to_owned();
        Self { name, settings, catalog, assets, data, published, languages }
    }

    /// The language that the pages are written in.
    pub fn language(&self) -> &Language {
        &self.languages[0]
    }

    pub fn accent(&self) -> String {
        self.settings.accent.on_light().to_string()
    }

    /// index.html.
    pub fn hosted(&self, version: &str) -> String {
        let own = json!({ "version": version, "config": self.app_config() });
        render("index.html", [self.common(&self.assets.icon.path), own])
    }

    /// offline.html.
    pub fn standalone(&self, version: &str, standalone: &Standalone) -> String {
        let own = json!({
            "version": version,
            "config": self.app_config(),
            "standalone": standalone,
            "policy": policy::for_standalone(standalone),
        });
        let icon = &self.assets.icon;
        render("index.html", [self.common(&data_url(&icon.path, &icon.bytes)), own])
    }

    /// embed.html.
    pub fn snippet_page(&self) -> String {
        let code = &self.language().code;
        let describe = |tariff: &&Tariff| {
            let label = [tariff.utility, tariff.service, tariff.source].map(|text| tariff.text(text, code));
            let classes = tariff.classes.iter();
            let classes =
                classes.map(|class| json!({ "id": class.id, "label": tariff.text(class.label, code) }));
            json!({ "id": tariff.id, "label": label.join(" · "), "classes": Value::from_iter(classes) })
        };
        let tariffs = Value::from_iter(self.catalog.tariffs.iter().map(describe));
        let config = json!({
            "language": code,
            "phrases": self.phrasebook("embed."),
            "liveUrl": self.settings.url,
            "defaultTariff": self.catalog.default.id,
            "tariffs": tariffs,
        });
        let own =
            json!({ "config": script_json(&config), "tariffs": tariffs, "languages": self.language_names() });
        render("embed.html", [self.common(&self.assets.icon.path), own])
    }

    /// What every template is given.
    fn common(&self, icon: &str) -> Value {
        let assets = self.assets;
        json!({
            "name": self.name,
            "language": self.language().code,
            "phrases": BTreeMap::from_iter(self.language().phrases.iter().cloned()),
            "accent": self.accent(),
            "contact": self.settings.contact,
            "live_url": self.settings.url,
            "icon": icon,
            // In the page itself, because a picture that arrives late pushes the name aside.
            "logo": self.settings.logo.as_ref().map(|logo| data_url(logo.extension, &logo.bytes)),
            "assets": {
                "wasm": assets.wasm.path,
                "script": assets.script.path,
                "style": assets.style.path,
                "small_icon": assets.small_icon.path,
                "snippet_script": assets.snippet_script.path,
                "snippet_style": assets.snippet_style.path,
            },
        })
    }

    fn app_config(&self) -> String {
        script_json(&json!({
            "site": {
                "name": self.name,
                "contact": self.settings.contact,
                "defaultTariff": self.catalog.default.id,
                "liveUrl": self.settings.url,
                "published": self.published,
                "languages": self.language_names(),
                "tariffs": Vec::from_iter(self.catalog.listed().into_iter().map(Tariff::summary)),
                "moreTariffs": self.catalog.has_more(),
            },
            "language": self.language().code,
            "phrases": self.phrasebook("shell."),
            "wasm": self.assets.wasm.path,
            "data": self.data.folder,
            "origins": self.settings.embed_origins,
        }))
    }

    fn language_names(&self) -> Value {
        self.languages
            .iter()
            .map(|language| json!({ "code": language.code, "name": language.name }))
            .collect()
    }

    /// In every language: the phrases of one section, and the page's heading.
    fn phrasebook(&self, section: &str) -> BTreeMap<&str, BTreeMap<&str, &str>> {
        let wanted = |key: &str| key.starts_with(section) || matches!(key, "page.title" | "page.lead");
        let books = self.languages.iter().map(|language| {
            let phrases = language.phrases.iter().map(|(key, text)| (key.as_str(), text.as_str()));
            (language.code.as_str(), phrases.filter(|(key, _)| wanted(key)).collect())
        });
        books.collect()
    }
}
