//! What every page is made from.

use std::collections::BTreeMap;

use serde::Deserialize;
use serde_json::{Value, json};
use tapbill_core::{Date, Language};

use crate::site::assets::{Assets, data_url};
use crate::site::catalog::Catalog;
use crate::{Settings, language};

pub(in crate::site) struct Context<'a> {
    pub name: String,
    pub settings: &'a Settings,
    pub catalog: &'a Catalog<'a>,
    pub assets: &'a Assets,
    pub published: Date,
    /// Each with every phrase.
    pub languages: Vec<Language>,
}

impl<'a> Context<'a> {
    pub fn new(settings: &'a Settings, catalog: &'a Catalog, assets: &'a Assets, published: Date) -> Self {
        let languages: Vec<_> = settings.languages.offered.iter().map(language::completed).collect();
        let name = settings.name.as_deref().or(catalog.only_utility(&languages[0].code));
        let name = name.unwrap_or(languages[0].phrase("shell.name")).to_owned();
        Self { name, settings, catalog, assets, published, languages }
    }

    /// The language for browsers that ask for none of the site's.
    pub fn language(&self) -> &Language {
        &self.languages[0]
    }

    pub fn accent(&self) -> String {
        self.settings.accent.on_light().to_string()
    }

    /// What the app is told about the site: `PublishedSite` in web/js/types.d.ts.
    pub fn published_site(&self) -> Value {
        json!({
            "name": self.name,
            "contact": self.settings.contact,
            "defaultTariff": self.catalog.default.id,
            "liveUrl": self.settings.url,
            "published": self.published,
            "languages": self.language_names(),
            "tariffs": Vec::from_iter(self.catalog.listed().iter().map(|tariff| tariff.summary())),
            "moreTariffs": self.catalog.has_more(),
        })
    }

    /// The same for the app's components. A logo, if the site has one, is shown from `logo_url`.
    pub fn app_site(&self, logo_url: Option<String>) -> tapbill_web::Site {
        let mut site = self.published_site();
        site["logo"] = json!(self.settings.logo.as_ref().and(logo_url));
        tapbill_web::Site::deserialize(site).expect("the app reads what a site says of itself")
    }

    /// The logo as part of the page, because a picture that arrives late pushes the name aside.
    pub fn inline_logo(&self) -> Option<String> {
        self.settings.logo.as_ref().map(|logo| data_url(logo.extension, &logo.bytes))
    }

    /// What the estimator's and the snippet page's templates are both given.
    pub fn common(&self, icon: &str) -> Value {
        let assets = self.assets;
        json!({
            "name": self.name,
            "language": self.language().code,
            "phrases": BTreeMap::from_iter(self.language().phrases.iter().cloned()),
            "masthead": tapbill_web::masthead(&self.app_site(self.inline_logo()), self.language()),
            "icon": icon,
            "assets": {
                "script": assets.script.path,
                "style": assets.style.path,
                "small_icon": assets.small_icon.path,
                "snippet_script": assets.snippet_script.path,
                "snippet_style": assets.snippet_style.path,
            },
        })
    }

    pub fn language_names(&self) -> Value {
        self.languages
            .iter()
            .map(|language| json!({ "code": language.code, "name": language.name }))
            .collect()
    }

    /// In every language, the phrases whose keys start with any of `prefixes`.
    pub fn phrasebook(&self, prefixes: &[&str]) -> BTreeMap<&str, BTreeMap<&str, &str>> {
        let wanted = |key: &str| prefixes.iter().any(|prefix| key.starts_with(prefix));
        let books = self.languages.iter().map(|language| {
            let phrases = language.phrases.iter().map(|(key, text)| (key.as_str(), text.as_str()));
            (language.code.as_str(), phrases.filter(|(key, _)| wanted(key)).collect())
        });
        books.collect()
    }
}
