//! The page around the app, as `web/js/boot.js` presents it.

use serde::Deserialize;
use tapbill_core::{Date, Summary};
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
extern "C" {
    /// `Host` in `web/js/types.d.ts`.
    pub type Host;

    #[wasm_bindgen(method, getter)]
    pub fn root(this: &Host) -> web_sys::Element;
    #[wasm_bindgen(method, getter)]
    pub fn site(this: &Host) -> JsValue;
    #[wasm_bindgen(method)]
    pub fn get(this: &Host, path: &str) -> JsValue;
    #[wasm_bindgen(method)]
    pub fn fragment(this: &Host) -> String;
    #[wasm_bindgen(method, js_name = setFragment)]
    pub fn set_fragment(this: &Host, text: &str, push: bool);
    #[wasm_bindgen(method, js_name = onChange)]
    pub fn on_change(this: &Host, callback: &JsValue);
    #[wasm_bindgen(method)]
    pub fn report(this: &Host, bill: &JsValue);
    #[wasm_bindgen(method)]
    pub fn link(this: &Host) -> String;
    #[wasm_bindgen(method)]
    pub fn copy(this: &Host, text: &str, done: &JsValue);
    #[wasm_bindgen(method)]
    pub fn download(this: &Host, name: &str, mime: &str, text: &str);
    #[wasm_bindgen(method, js_name = saveCopy)]
    pub fn save_copy(this: &Host, done: &JsValue);
}

/// What the publisher and the browser say about this visit.
#[derive(Clone, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Site {
    pub name: String,
    pub logo: Option<String>,
    pub contact: Contact,
    pub default_tariff: String,
    pub live_url: Option<String>,
    pub published: Date,
    /// `saved` or `cached`, unless this is the live page.
    pub copy: Option<String>,
    pub framed: bool,
    pub can_save: bool,
    /// The best match for the browser's languages.
    pub language: String,
    pub languages: Vec<LanguageName>,
    pub tariffs: Vec<Summary>,
    /// Whether the catalog has more than `tariffs`.
    pub more_tariffs: bool,
}

#[derive(Clone, Deserialize)]
pub struct Contact {
    pub text: Option<String>,
    pub phone: Option<String>,
    pub email: Option<String>,
    pub url: Option<String>,
}

#[derive(Clone, Deserialize)]
pub struct LanguageName {
    pub code: String,
    pub name: String,
}
