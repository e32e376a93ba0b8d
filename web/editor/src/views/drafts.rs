//! Offers the work that the browser has kept.

use gloo::events::EventListener;
use gloo::utils::window;
use tapbill_ui::text;
use wasm_bindgen::JsValue;
use yew::prelude::*;

use crate::browser;
use crate::drafts::{self, Draft, Kept, Unreadable};
use crate::phrases::{fill, say};
use crate::state::Action;

#[derive(PartialEq, Properties)]
pub struct DraftsProps {
    /// The key of the draft that is open, which needs no offering.
    pub own: Option<String>,
    pub send: Callback<Action>,
}

#[component]
pub fn Drafts(DraftsProps { own, send }: &DraftsProps) -> Html {
    let refresh = use_force_update();
    use_effect_with((), {
        let refresh = refresh.clone();
        |()| {
            let listener = EventListener::new(&window(), "storage", move |_| refresh.force_update());
            || drop(listener)
        }
    });
    let mut drafts = drafts::all();
    drafts.retain(|(kept, _)| Some(&kept.key) != own.as_ref());

    let row = |(kept, draft): (Kept, Result<Draft, Unreadable>)| {
        let (title, detail) = match &draft {
            Ok(draft) => {
                (draft.title.clone(), fill("draft.changed", &[("when", &local_time(&draft.changed))]))
            }
            Err(Unreadable::Newer) => (say("draft.newer"), say("draft.newer_help")),
            Err(Unreadable::Damaged) => (say("draft.damaged"), say("draft.damaged_help")),
        };
        let named = |key| fill(key, &[("title", &title)]);
        let delete = {
            let (kept, refresh, question) = (kept.clone(), refresh.clone(), named("draft.sure"));
            move |_| {
                if window().confirm_with_message(&question).unwrap_or(false) {
                    kept.delete();
                    browser::focus_heading();
                    refresh.force_update();
                }
            }
        };
        html! {
            <li key={kept.key.clone()}>
                <div><strong>{ text(&title) }</strong><small>{ text(&detail) }</small></div>
                if let Ok(draft) = draft {
                    <button
                        type="button"
                        class="primary"
                        aria-label={named("draft.resume_named")}
                        onclick={send.reform(move |_| Action::Replace(draft.files.clone(), Some(kept.clone())))}
                    >
                        { say("draft.resume") }
                    </button>
                }
                <button type="button" aria-label={named("draft.delete_named")} onclick={delete}>{ say("draft.delete") }</button>
            </li>
        }
    };
    html! {
        <section class="card" hidden={drafts.is_empty()}>
            <h2>{ say("draft.title") }</h2>
            <ul class="rows">{ for drafts.into_iter().map(row) }</ul>
        </section>
    }
}

fn local_time(moment: &str) -> String {
    let style =
        js_sys::JSON::parse(r#"{"dateStyle": "long", "timeStyle": "short"}"#).unwrap_or(JsValue::UNDEFINED);
    js_sys::Date::new(&moment.into()).to_locale_string("en-US", &style).into()
}
