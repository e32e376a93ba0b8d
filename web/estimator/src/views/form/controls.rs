//! The shared controls, wired to the page's actions.

use tapbill_core::{Code, Error};
use tapbill_ui::{Choice, Entry, Field, InputKind, Prompt, Select, TextInput, field_id};
use yew::prelude::*;

use crate::action::Action;
use crate::page::Page;
use crate::state::Typed;
use crate::views::buttons::ActionButton;

/// A labelled menu.
pub fn menu(page: &Page, prompt: Prompt, choices: Vec<Choice>, chosen: &str) -> Html {
    html! { <Field prompt={prompt.clone()}>{ select(page, prompt, choices, chosen) }</Field> }
}

pub fn select(page: &Page, prompt: Prompt, choices: Vec<Choice>, chosen: &str) -> Html {
    html! {
        <Select {prompt} {choices} chosen={chosen.to_owned()} blank={page.phrase("ask.choose")} onchange={&page.send.choice} />
    }
}

/// A labelled box for text or a date.
pub fn text_field(page: &Page, prompt: Prompt, kind: InputKind, value: &str) -> Html {
    html! {
        <Field prompt={prompt.clone()}>
            <TextInput {prompt} {kind} value={value.to_owned()} oninput={&page.send.text} onleave={&page.send.leave} />
        </Field>
    }
}

/// The box for a figure, which shows `fallback` until something is typed in it.
pub fn number_box(
    page: &Page,
    typed: &Typed,
    prompt: &Prompt,
    fallback: &str,
    oninput: &Callback<Entry>,
) -> Html {
    let value = typed.figure(&prompt.name, fallback, &page.language);
    html! { <TextInput prompt={prompt.clone()} kind={InputKind::Number} {value} {oninput} onleave={&page.send.leave} /> }
}

/// A labelled box for a figure, with the correction that its `error` suggests.
pub fn number_field(
    page: &Page,
    typed: &Typed,
    prompt: Prompt,
    fallback: &str,
    error: Option<&Error>,
    oninput: &Callback<Entry>,
) -> Html {
    html! {
        <Field prompt={prompt.clone()}>
            <div class="entry">{ number_box(page, typed, &prompt, fallback, oninput) }</div>
            { correction(page, &prompt.name, error) }
        </Field>
    }
}

/// A button that puts the figure meant in the field `name`. Some keypads offer only a comma, so `6.5` can't
/// be typed on them at all; the button is there while `6,5` is still being typed. It must stand above the
/// error, which appears as the field is left and would push the button from under the finger.
pub fn correction(page: &Page, name: &str, error: Option<&Error>) -> Html {
    let misread = error.filter(|error| matches!(error.code, Code::NotANumber | Code::UnknownUnit));
    html! {
        if let Some(meant) = misread.and_then(|error| error.suggestion.as_deref()) {
            <ActionButton
                class="correction"
                label={page.say("ask.use", &[("value", &page.language.from_link_notation(meant))])}
                action={Action::choose(name, meant)}
                then_focus={field_id(name)}
            />
        }
    }
}
