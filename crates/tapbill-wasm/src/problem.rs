//! Errors as data. They are thrown as an array, which `js/error.js` makes into an `Error`.

use serde::Serialize;
use tapbill_core::{Error, Language};
use wasm_bindgen::JsValue;

#[derive(Serialize)]
struct Problem<'a> {
    code: &'static str,
    field: &'a str,
    message: String,
    suggestion: Option<&'a str>,
}

impl<'a> Problem<'a> {
    fn new(error: &'a Error, message: String) -> Self {
        Self {
            code: error.code.name(),
            field: &error.field,
            message,
            suggestion: error.suggestion.as_deref(),
        }
    }
}

/// Errors, each with the message that `message` gives it.
pub fn each(errors: &[Error], mut message: impl FnMut(&Error) -> String) -> JsValue {
    crate::to_js(&errors.iter().map(|error| Problem::new(error, message(error))).collect::<Vec<_>>())
}

/// An error that needs no tariff, and any sentence to follow it.
pub fn one(error: &Error, more: &str) -> JsValue {
    worded(error, format!("{} {more}", Language::english().problem(error)).trim_end())
}

pub fn worded(error: &Error, message: &str) -> JsValue {
    crate::to_js(&[Problem::new(error, format!("{}: {message}", error.field))])
}
