//! A labelled menu, of which this page has many.

use tapbill_ui::{Choice, Entry, Field, Prompt, Select};
use yew::prelude::*;

pub fn menu(prompt: Prompt, choices: Vec<Choice>, chosen: &str, onpick: Callback<String>) -> Html {
    html! {
        <Field prompt={prompt.clone()}>
            <Select {prompt} {choices} chosen={chosen.to_owned()} onchange={onpick.reform(|entry: Entry| entry.value)} />
        </Field>
    }
}

/// One in a table, whose headings stand for its label.
pub fn bare_menu(
    prompt: Prompt,
    choices: Vec<Choice>,
    chosen: &str,
    blank: String,
    onpick: Callback<String>,
) -> Html {
    html! {
        <Select unlabelled=true {prompt} {choices} chosen={chosen.to_owned()} {blank} onchange={onpick.reform(|entry: Entry| entry.value)} />
    }
}

/// From ids and their labels.
pub fn choices(pairs: &[(String, String)]) -> impl Iterator<Item = Choice> {
    pairs.iter().map(|(id, label)| Choice::new(id, label))
}
