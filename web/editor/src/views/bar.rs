//! The bar across the top: undo, redo and saving.

use gloo::events::{EventListener, EventListenerOptions};
use gloo::utils::window;
use tapbill_ui::Shared;
use wasm_bindgen::JsCast;
use web_sys::Element;
use yew::prelude::*;

use super::keeping::Keeping;
use crate::phrases::say;
use crate::state::Action;
use crate::work::Work;
use crate::{archive, browser, host, naming};

#[derive(PartialEq, Properties)]
pub struct BarProps {
    pub work: Shared<Work>,
    pub keeping: Keeping,
    pub can_undo: bool,
    pub can_redo: bool,
    pub send: Callback<Action>,
}

#[component]
pub fn Bar(BarProps { work, keeping, can_undo, can_redo, send }: &BarProps) -> Html {
    use_effect_with(send.clone(), |send| {
        let send = send.clone();
        let options = EventListenerOptions::enable_prevent_default();
        let listener = EventListener::new_with_options(&window(), "keydown", options, move |event| {
            if let Some(action) = event.dyn_ref().and_then(shortcut) {
                event.prevent_default();
                send.emit(action);
            }
        });
        || drop(listener)
    });
    let save = {
        let (work, onsaved) = (work.clone(), keeping.onsaved.clone());
        move |_| match archive::pack(&work.project, std::iter::empty(), browser::today()) {
            Ok(zip) => {
                host::download(&naming::download(&work, &say("app.saved_name")), &zip);
                onsaved.emit(work.project.clone());
            }
            Err(why) => _ = window().alert_with_message(&why),
        }
    };
    let is_open = !work.project.is_empty();
    // A disabled button would drop the focus of whoever has just undone the last step.
    let button = |key, enabled: bool, action: fn() -> Action| {
        html! { <button type="button" aria-disabled={(!enabled).then_some("true")} onclick={send.reform(move |_| action())}>{ say(key) }</button> }
    };
    html! {
        <header class="bar">
            <span class="brand">{ say("app.name") }</span>
            if is_open {
                <p>{ say(if keeping.failure.is_none() { "app.kept" } else { "app.not_kept" }) }</p>
            }
            <div class="buttons">
                if is_open || *can_undo || *can_redo {
                    { button("app.undo", *can_undo, || Action::Undo) }
                    { button("app.redo", *can_redo, || Action::Redo) }
                }
                if is_open {
                    <button type="button" onclick={save}>{ say("app.save") }</button>
                }
            </div>
        </header>
    }
}

/// In a box these keys are the browser's, and undo the typing there.
fn shortcut(event: &KeyboardEvent) -> Option<Action> {
    let in_box = event.target_dyn_into::<Element>()?.matches("textarea, input[type=text]").ok()?;
    if in_box || event.alt_key() || !(event.ctrl_key() || event.meta_key()) {
        return None;
    }
    match (event.key().to_lowercase().as_str(), event.shift_key()) {
        ("z", false) => Some(Action::Undo),
        ("z", true) | ("y", false) => Some(Action::Redo),
        _ => None,
    }
}
