//! A message that stands out, with the buttons that answer it.

use yew::prelude::*;

use crate::text::text;

/// Why a [`Notice`] is shown.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Tone {
    /// Something to know.
    #[default]
    Note,
    /// A doubt about an answer, which screen readers say when they have a moment.
    Question,
    /// Something that stops the work, which screen readers say at once.
    Problem,
}

/// Properties of [`Notice`].
#[derive(PartialEq, Properties)]
pub struct NoticeProps {
    /// What it says.
    pub message: AttrValue,
    /// Why it is shown.
    #[prop_or_default]
    pub tone: Tone,
    /// Its id.
    #[prop_or_default]
    pub id: Option<AttrValue>,
    /// Buttons or links.
    #[prop_or_default]
    pub children: Html,
}

/// A message in a box.
#[component]
pub fn Notice(NoticeProps { message, tone, id, children }: &NoticeProps) -> Html {
    let (class, role) = match tone {
        Tone::Note => ("notice", None),
        Tone::Question => ("notice ask-back", Some("status")),
        Tone::Problem => ("notice problem", Some("alert")),
    };
    html! {
        <div {class} {role} id={id.clone()}>
            <p>{ text(message) }</p>
            { children.clone() }
        </div>
    }
}
