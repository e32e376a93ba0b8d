//! What the app reads from the browser, and writes to it outside its own markup.

use gloo::utils::{document, document_element};
use tapbill_core::Date;
use wasm_bindgen::JsCast;
use web_sys::HtmlElement;

pub fn focus(id: &str) {
    if let Some(element) = document().get_element_by_id(id) {
        // An element that can't take the focus leaves it where it was.
        let _ = element.unchecked_into::<HtmlElement>().focus();
    }
}

/// The date where the device is.
pub fn today() -> Option<Date> {
    let now = js_sys::Date::new_0();
    Date::new(
        now.get_full_year().try_into().ok()?,
        (now.get_month() + 1).try_into().ok()?,
        now.get_date().try_into().ok()?,
    )
}

/// Sets or removes an attribute of `<html>`. Only a name that isn't one could fail.
pub fn mark_document(name: &'static str, value: Option<&str>) {
    let _ = match value {
        Some(value) => document_element().set_attribute(name, value),
        None => document_element().remove_attribute(name),
    };
}
