//! Buttons that send an action, and links that leave the page.

use tapbill_ui::text;
use yew::prelude::*;

use crate::action::{Action, Fold};
use crate::page::{Page, use_page};

#[derive(PartialEq, Properties)]
pub struct ActionButtonProps {
    pub label: AttrValue,
    pub action: Action,
    /// The id of what takes the focus afterwards, for a button that its own action removes.
    #[prop_or_default]
    pub then_focus: Option<String>,
    #[prop_or_default]
    pub id: Option<AttrValue>,
    #[prop_or_default]
    pub class: Classes,
    /// Whether what it opens is open.
    #[prop_or_default]
    pub expanded: Option<bool>,
}

#[component]
pub fn ActionButton(
    ActionButtonProps { label, action, then_focus, id, class, expanded }: &ActionButtonProps,
) -> Html {
    let (send, action, then_focus) = (use_page().send.action.clone(), action.clone(), then_focus.clone());
    let onclick = move |_| {
        send.emit(action.clone());
        if let Some(id) = &then_focus {
            send.emit(Action::Focus(id.clone()));
        }
    };
    html! {
        <button type="button" id={id.clone()} class={class.clone()} aria-expanded={expanded.map(|open| open.to_string())} {onclick}>
            { text(label) }
        </button>
    }
}

/// A part of the page whose content is built only while it is open.
pub fn folded(page: &Page, fold: Fold, label: &str, content: &dyn Fn() -> Html) -> Html {
    let expanded = page.unfolded.contains(&fold);
    html! {
        <div>
            <ActionButton class="fold" label={page.phrase(label)} action={Action::Toggle(fold)} {expanded} />
            { expanded.then(content) }
        </div>
    }
}

/// A link in a tab of its own, so that it also works from a frame. Where a sandbox allows no tab, it is the
/// address as text.
pub fn outside_link(page: &Page, label: &str, url: &str) -> Html {
    if page.site.can_open {
        html! { <a href={url.to_owned()} target="_blank" rel="noreferrer">{ text(label) }</a> }
    } else {
        html! { <span class="address">{ text(&if label == url { url.to_owned() } else { format!("{label}: {url}") }) }</span> }
    }
}
