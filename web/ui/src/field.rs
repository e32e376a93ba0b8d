//! A labelled control, and the text box that most fields hold.

use web_sys::HtmlInputElement;
use yew::prelude::*;

use crate::text::text;

/// What is said around one control. The field and its control take the same prompt, which ties them together
/// for screen readers.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Prompt {
    /// The control's name, from which its id is made.
    pub name: String,
    /// What it asks.
    pub label: String,
    /// Help with answering.
    pub hint: Option<String>,
    /// What is wrong with the answer.
    pub error: Option<String>,
    /// How the answer was read. An empty one keeps the line's room, so that nothing jumps while typing.
    pub reading: Option<String>,
}

/// What a person put in a control.
#[derive(Clone, Debug, PartialEq)]
pub struct Entry {
    /// The control's name.
    pub name: String,
    /// Its text, or the value of the choice.
    pub value: String,
}

impl Entry {
    pub(crate) fn of_input(event: &Event) -> Self {
        let input: HtmlInputElement = event.target_unchecked_into();
        Self { name: input.name(), value: input.value() }
    }
}

/// The id of the control called `name`.
pub fn field_id(name: &str) -> String {
    format!("field-{name}")
}

impl Prompt {
    /// A prompt with only a label.
    pub fn new(name: &str, label: &str) -> Self {
        Self { name: name.to_owned(), label: label.to_owned(), ..Self::default() }
    }

    /// The same prompt with `unit` in its label, because screen readers skip one beside the box.
    #[must_use]
    pub fn in_unit(mut self, unit: &str) -> Self {
        if !unit.is_empty() {
            self.label = format!("{} ({})", self.label, unit.trim());
        }
        self
    }

    /// The error, for a control that stands outside a [`Field`].
    pub fn error_note(&self) -> Html {
        self.note("error", self.error.as_deref())
    }

    fn note(&self, kind: &'static str, words: Option<&str>) -> Html {
        html! {
            if let Some(words) = words {
                <p class={kind} id={format!("{kind}-{}", self.name)}>{ text(words) }</p>
            }
        }
    }

    fn shown_reading(&self) -> Option<&str> {
        self.reading.as_deref().filter(|_| self.error.is_none())
    }

    pub(crate) fn described_by(&self) -> Option<String> {
        let notes = [
            ("hint", self.hint.as_deref()),
            ("error", self.error.as_deref()),
            ("reading", self.shown_reading()),
        ];
        let shown = notes.iter().filter(|(_, words)| words.is_some());
        let ids: Vec<String> = shown.map(|(kind, _)| format!("{kind}-{}", self.name)).collect();
        (!ids.is_empty()).then(|| ids.join(" "))
    }

    pub(crate) fn invalid(&self) -> Option<&'static str> {
        self.error.as_ref().map(|_| "true")
    }
}

/// Properties of [`Field`].
#[derive(PartialEq, Properties)]
pub struct FieldProps {
    /// The label and notes.
    pub prompt: Prompt,
    /// Whether the label stands over several controls.
    #[prop_or_default]
    pub group: bool,
    /// The control.
    pub children: Html,
    /// What follows the notes.
    #[prop_or_default]
    pub after: Html,
}

/// A label, a hint, a control and its error. The error goes last, so that it never moves the control mid-tap.
#[component]
pub fn Field(FieldProps { prompt, group, children, after }: &FieldProps) -> Html {
    let body = html! {
        <>
            { prompt.note("hint", prompt.hint.as_deref()) }
            { children.clone() }
            { prompt.error_note() }
            { prompt.note("reading", prompt.shown_reading()) }
            { after.clone() }
        </>
    };
    if *group {
        html! {
            <fieldset class="field" aria-describedby={prompt.described_by()}>
                <legend>{ text(&prompt.label) }</legend>
                { body }
            </fieldset>
        }
    } else {
        html! {
            <div class="field">
                <label for={field_id(&prompt.name)}>{ text(&prompt.label) }</label>
                { body }
            </div>
        }
    }
}

/// What a [`TextInput`] takes.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum InputKind {
    /// Any text.
    #[default]
    Text,
    /// A figure. It is still a text box: `type="number"` would turn away commas and units.
    Number,
    /// A day, as `2025-07-01`.
    Date,
}

/// Properties of [`TextInput`].
#[derive(PartialEq, Properties)]
pub struct TextInputProps {
    /// The prompt of the field around it.
    pub prompt: Prompt,
    /// The text in the box.
    pub value: AttrValue,
    /// What it takes.
    #[prop_or_default]
    pub kind: InputKind,
    /// Its id, where another control has the same name.
    #[prop_or_default]
    pub id: Option<AttrValue>,
    /// Called for each change to the text.
    pub oninput: Callback<Entry>,
    /// Called when the person leaves the box.
    #[prop_or_default]
    pub onleave: Callback<()>,
}

/// A box to type in.
#[component]
pub fn TextInput(TextInputProps { prompt, value, kind, id, oninput, onleave }: &TextInputProps) -> Html {
    let (is_number, is_date) = (*kind == InputKind::Number, *kind == InputKind::Date);
    html! {
        <input
            id={id.clone().unwrap_or_else(|| field_id(&prompt.name).into())}
            name={prompt.name.clone()}
            type={if is_date { "date" } else { "text" }}
            inputmode={is_number.then_some("decimal")}
            maxlength={is_number.then_some("64")}
            max={is_date.then_some("9999-12-31")}
            autocomplete="off"
            aria-describedby={prompt.described_by()}
            aria-invalid={prompt.invalid()}
            {value}
            oninput={oninput.reform(|event: InputEvent| Entry::of_input(&event))}
            onfocusout={onleave.reform(|_| ())}
        />
    }
}
