//! The core for JavaScript. These bindings are private to the npm package, whose API is `js/index.d.ts`.

mod calendar;
mod facts;
mod problem;
mod rater;
mod request;

pub use calendar::Calendar;
pub use rater::Rater;

use serde::Serialize;
use serde_wasm_bindgen::Serializer;
use wasm_bindgen::JsValue;

/// Plain objects, with `null` for `None`, as the command's JSON has them.
fn to_js(value: &impl Serialize) -> JsValue {
    value.serialize(&Serializer::json_compatible()).unwrap_or_else(JsValue::from)
}
