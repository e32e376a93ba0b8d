//! What the editor reads from the browser, and does outside its own markup.

use gloo::utils::{document, window};
use tapbill_core::Date;
use wasm_bindgen::JsCast;
use web_sys::HtmlElement;

use crate::page::Page;

/// The id of the page's heading.
pub const HEADING: &str = "heading";

/// Moves the focus to the top of the page's own content.
pub fn focus_heading() {
    focus(HEADING);
}

/// Moves the focus to the element with this id, if there is one.
pub fn focus(id: &str) {
    if let Some(element) = document().get_element_by_id(id) {
        // An element that can't take the focus leaves it where it was.
        let _ = element.unchecked_into::<HtmlElement>().focus();
    }
}

/// The date where the device is. A clock that is far out gives the nearest year that a tariff can have.
pub fn today() -> Date {
    let now = js_sys::Date::new_0();
    let year = now.get_full_year().clamp(1000, 9999) as u16;
    let (month, day) = (now.get_month() as u8 + 1, now.get_date() as u8);
    Date::new(year, month, day).or(Date::new(year, month, 1)).expect("every month has a first day")
}

/// The page that the address names.
pub fn addressed_page() -> Page {
    Page::at(&window().location().hash().unwrap_or_default())
}

/// Puts `page` in the address, so that Back returns to the one before.
pub fn address(page: Page) {
    if addressed_page() != page {
        // The editor works as well where the address can't be changed.
        let _ = window().location().set_hash(page.href());
    }
}
