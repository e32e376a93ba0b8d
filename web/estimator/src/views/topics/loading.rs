//! What a view shows until its tariffs are here.

use tapbill_ui::{Notice, Tone};
use yew::prelude::*;

use crate::library::Loaded;
use crate::page::Page;

pub fn once_loaded<T>(page: &Page, loaded: &Loaded<T>, content: impl FnOnce(&T) -> Html) -> Html {
    match loaded {
        Loaded::Ready(value) => content(value),
        Loaded::Loading => html! { <p class="muted">{ page.words("page.loading") }</p> },
        Loaded::Failed => html! { <Notice tone={Tone::Problem} message={page.phrase("page.not-loaded")} /> },
    }
}
