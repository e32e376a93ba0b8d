//! Words that stay current while a browser translates the page.

use std::rc::Rc;

use yew::prelude::*;

/// `words` in an element that is replaced whenever they change.
///
/// A browser's translator swaps each text node for elements of its own. Yew would go on writing to the node
/// that it made, and the page would keep its old figures. A new element is simply translated again.
pub fn text(words: &str) -> Html {
    let words: Rc<str> = words.into();
    html! {
        if !words.is_empty() {
            <span key={words.clone()}>{ words }</span>
        }
    }
}

/// Properties of [`Bullets`].
#[derive(PartialEq, Properties)]
pub struct BulletsProps {
    /// One for each bullet.
    pub items: Vec<String>,
    /// The list's classes.
    #[prop_or_default]
    pub class: Classes,
}

/// A list of sentences.
#[component]
pub fn Bullets(BulletsProps { items, class }: &BulletsProps) -> Html {
    html! {
        <ul class={class.clone()}>
            for item in items {
                <li>{ text(item) }</li>
            }
        </ul>
    }
}
