//! What the app reads from the browser, and writes to it outside its own markup.

use gloo::utils::{document, document_element};
use tapbill_core::Date;
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement, HtmlInputElement};

use crate::state::{Action, State};
use crate::views::Page;

/// What a click on this button changes.
pub fn button_action(button: &Element) -> Option<Action> {
    let patch = button.get_attribute("data-patch").map(Action::Patch);
    patch.or(button.get_attribute("data-fold").map(Action::Fold))
}

/// What an event of this kind on a field changes.
pub fn field_action(kind: &str, field: &Element, state: &State) -> Option<Action> {
    let (name, control) = (field.get_attribute("name")?, field.get_attribute("type"));
    // A list has a `value` just as an input has.
    let value = field.unchecked_ref::<HtmlInputElement>().value();
    match (kind, control.as_deref()) {
        ("focusout", _) => state.is_typing(&name).then_some(Action::Settle),
        ("input", Some("text" | "date")) => {
            Some(Action::Type { name, text: value, is_number: field.has_attribute("inputmode") })
        }
        ("input", Some("range")) | ("change", None | Some("radio")) => Some(Action::Choose { name, value }),
        ("change", Some("checkbox")) => Some(Action::Tick { name, item: value }),
        _ => None,
    }
}

pub fn focus(id: &str) {
    if let Some(element) = document().get_element_by_id(id) {
        let _ = element.unchecked_into::<HtmlElement>().focus();
    }
}

pub fn today() -> Option<Date> {
    let now = js_sys::Date::new_0();
    Date::new(
        now.get_full_year().try_into().ok()?,
        (now.get_month() + 1).try_into().ok()?,
        now.get_date().try_into().ok()?,
    )
}

/// Sets the language, theme and title, touching the document only where they changed.
pub fn dress_document(page: &Page) {
    let theme = page.state.fragment.get("theme").filter(|theme| ["light", "dark"].contains(theme));
    for (name, value) in [("lang", Some(page.language.code.as_str())), ("data-theme", theme)] {
        let html = document_element();
        if html.get_attribute(name).as_deref() != value {
            let _ =
                value.map_or_else(|| html.remove_attribute(name), |value| html.set_attribute(name, value));
        }
    }
    let title = [page.title(), &page.site.name].join(" – ");
    if document().title() != title {
        document().set_title(&title);
    }
}
