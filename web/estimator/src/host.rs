//! The page around the app, as `web/js/boot.js` presents it.

use wasm_bindgen::prelude::*;

#[wasm_bindgen]
extern "C" {
    /// `Host` in `web/js/types.d.ts`.
    #[derive(Clone, PartialEq)]
    pub type Host;

    #[wasm_bindgen(method, getter)]
    pub fn root(this: &Host) -> web_sys::Element;
    #[wasm_bindgen(method, getter)]
    pub fn early(this: &Host) -> Option<web_sys::Element>;
    #[wasm_bindgen(method, catch)]
    pub fn show(this: &Host) -> Result<(), JsValue>;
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
