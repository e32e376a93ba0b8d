//! Ways to keep a bill, or the estimator itself.

use super::Page;
use super::controls::button;
use crate::markup::{Element, el, text};

pub fn view(page: &Page, has_bill: bool) -> Element {
    let action = |offered: bool, command: &str| {
        offered.then(|| {
            button("button", &page.language.word("share", command)).attr("data-do", command).attr_if(
                command == "save",
                "id",
                "save-copy",
            )
        })
    };
    let buttons = el("div.buttons")
        .maybe(action(has_bill, "link"))
        .maybe(action(has_bill, "print"))
        .maybe(action(has_bill, "csv"))
        .maybe(action(page.site.can_save, "save"));
    el("div.share")
        .child(buttons)
        .child(text("p.status", page.status.map_or("", |key| page.phrase(key))).attr("role", "status"))
}
