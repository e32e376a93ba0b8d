//! What JavaScript passes in.

use tapbill_core::{Code, Date, Error, Language};
use wasm_bindgen::JsValue;

use crate::problem;

/// A request is the class, then each answer's name and text, all parted by NUL. Each string that crosses into
/// WebAssembly costs about as much as a total does, so they cross as one.
pub fn unpack(request: &str) -> (&str, Vec<(&str, &str)>) {
    let mut pieces = request.split(['\0']);
    let class = pieces.next().unwrap_or_default();
    (class, std::iter::from_fn(|| pieces.next().zip(pieces.next())).collect())
}

/// The day in the option called `field`.
pub fn day(field: &str, text: &str) -> Result<Date, JsValue> {
    let refusal =
        || problem::one(&Error::new(Code::NotADate, field, text), Language::english().phrase("accepts.date"));
    Date::parse(text).ok_or_else(refusal)
}
