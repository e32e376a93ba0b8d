//! What the publisher and the browser say about a visit.

use serde::Deserialize;
use tapbill_core::{Date, Summary};

/// A published site, as `Site` in `web/js/types.d.ts` has it. What only a browser knows may be left out.
#[derive(Clone, Deserialize, PartialEq)]
#[serde(rename_all = "camelCase")]
pub struct Site {
    pub(crate) name: String,
    pub(crate) logo: Option<String>,
    pub(crate) contact: Contact,
    /// A series or an id.
    pub(crate) default_tariff: String,
    pub(crate) live_url: Option<String>,
    pub(crate) published: Date,
    pub(crate) languages: Vec<LanguageName>,
    pub(crate) tariffs: Vec<Summary>,
    /// Whether the catalog has more than `tariffs`.
    pub(crate) more_tariffs: bool,
    /// `saved` or `cached`, unless this is the live page.
    pub(crate) copy: Option<String>,
    #[serde(default)]
    pub(crate) framed: bool,
    /// The best match for the browser's languages.
    #[serde(default)]
    pub(crate) language: String,
    #[serde(default = "allowed")]
    pub(crate) can_save: bool,
    #[serde(default = "allowed")]
    pub(crate) can_print: bool,
    #[serde(default = "allowed")]
    pub(crate) can_download: bool,
    #[serde(default = "allowed")]
    pub(crate) can_copy: bool,
    /// Whether a link can open a tab.
    #[serde(default = "allowed")]
    pub(crate) can_open: bool,
}

/// Only a sandbox forbids anything.
fn allowed() -> bool {
    true
}

#[derive(Clone, Deserialize, PartialEq)]
pub(crate) struct Contact {
    pub text: Option<String>,
    pub phone: Option<String>,
    pub email: Option<String>,
    pub url: Option<String>,
}

#[derive(Clone, Deserialize, PartialEq)]
pub(crate) struct LanguageName {
    pub code: String,
    pub name: String,
}
