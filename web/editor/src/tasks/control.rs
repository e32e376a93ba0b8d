//! A field as it looks: its label, its control and its problems. It keeps nothing.

use tapbill_edit::{Control, Item, Problem};
use tapbill_read::Severity;
use tapbill_ui::{Choice, Entry, Field, InputKind, Prompt, Radios, Select, TextInput, Tick, field_id, text};
use web_sys::HtmlTextAreaElement;
use yew::prelude::*;

use crate::phrases::{fill, say};

fn message(problem: &Problem) -> String {
    match problem.severity {
        Severity::Error => problem.message.clone(),
        Severity::Warning => fill("form.warning", &[("problem", &problem.message)]),
    }
}

/// The problems of something that isn't one field.
pub fn problem_notes(problems: &[Problem]) -> Html {
    html! {
        for problem in problems {
            <p class={if problem.severity == Severity::Error { "error" } else { "reading" }}>{ text(&message(problem)) }</p>
        }
    }
}

#[derive(PartialEq, Properties)]
pub struct ControlProps {
    pub item: Item,
    pub control: Control,
    pub value: AttrValue,
    /// Why what was entered wasn't taken.
    pub refusal: Option<String>,
    #[prop_or_default]
    pub in_cell: bool,
    /// Called with the text or the pick, or with all that is ticked.
    pub onanswer: Callback<Vec<String>>,
    #[prop_or_default]
    pub onleave: Callback<()>,
}

#[component]
pub fn Answer(props: &ControlProps) -> Html {
    let ControlProps { item, control, value, onanswer, onleave, in_cell, .. } = props;
    let prompt = prompt(props);
    let (name, onchange) =
        (AttrValue::from(item.id.clone()), onanswer.reform(|entry: Entry| vec![entry.value]));
    let choices = |choices: &[(String, String)]| -> Vec<Choice> {
        choices.iter().map(|(value, label)| Choice::new(value, label)).collect()
    };
    let input =
        |kind| html! { <TextInput prompt={prompt.clone()} {value} {kind} oninput={&onchange} {onleave} /> };
    let (body, group) = match control {
        Control::Figure(before, after) => {
            return boxed(&prompt, before, after, input(InputKind::Text), *in_cell);
        }
        Control::Words if *in_cell => return boxed(&prompt, "", "", input(InputKind::Text), true),
        Control::Words => (input(InputKind::Text), false),
        Control::Day => (input(InputKind::Date), false),
        Control::Sentences | Control::Clipboard => (text_area(props, &prompt), false),
        Control::Menu(offered) => (
            html! { <Select prompt={prompt.clone()} choices={choices(offered)} chosen={value} blank={say("form.choose")} {onchange} /> },
            false,
        ),
        Control::Radios(offered) => {
            (html! { <Radios {name} choices={choices(offered)} chosen={value} {onchange} /> }, true)
        }
        Control::Tick => {
            let checked = !value.is_empty();
            let onchange =
                onanswer.reform(move |entry: Entry| vec![if checked { String::new() } else { entry.value }]);
            return html! {
                <div class="field tick">
                    <Tick {name} choice={Choice::new("yes", &item.label)} detail={item.hint.clone()} {checked} {onchange} />
                    { notes(&prompt) }
                </div>
            };
        }
        Control::Ticks(offered, ticked) => {
            let tick = |choice: Choice| {
                let toggled = offered
                    .iter()
                    .map(|(value, _)| value)
                    .filter(|value| ticked.contains(value) != (**value == choice.value));
                let (toggled, checked): (Vec<String>, _) =
                    (toggled.cloned().collect(), ticked.contains(&choice.value));
                html! { <Tick key={choice.value.clone()} name={&name} choice={choice.clone()} {checked} onchange={onanswer.reform(move |_| toggled.clone())} /> }
            };
            (html! { <div class="options ticks">{ for choices(offered).into_iter().map(tick) }</div> }, true)
        }
    };
    html! { <Field {prompt} {group}>{ body }</Field> }
}

fn prompt(ControlProps { item, refusal, .. }: &ControlProps) -> Prompt {
    let said = |severity| {
        let messages: Vec<_> =
            item.problems.iter().filter(|problem| problem.severity == severity).map(message).collect();
        (!messages.is_empty()).then(|| messages.join(" "))
    };
    let error = refusal.clone().or_else(|| said(Severity::Error));
    Prompt {
        hint: item.hint.clone(),
        error,
        reading: said(Severity::Warning),
        ..Prompt::new(&item.id, &item.label)
    }
}

fn notes(prompt: &Prompt) -> Html {
    html! {
        <div aria-live="polite">
            { prompt.error_note() }
            if let Some(warning) = prompt.reading.as_ref().filter(|_| prompt.error.is_none()) {
                <p class="reading" id={format!("reading-{}", prompt.name)}>{ text(warning) }</p>
            }
        </div>
    }
}

/// A box with its unit inside its frame. Screen readers skip that, so the label has the unit too, unseen.
fn boxed(prompt: &Prompt, before: &str, after: &str, input: Html, in_cell: bool) -> Html {
    let unit = format!("{before} {after}");
    html! {
        <div class="field">
            <label for={field_id(&prompt.name)} class={classes!(in_cell.then_some("unseen"))}>
                { text(&prompt.label) }
                if !unit.trim().is_empty() {
                    <span class="unseen">{ text(&format!(" ({})", unit.trim())) }</span>
                }
            </label>
            if let Some(hint) = &prompt.hint {
                <p class="hint" id={format!("hint-{}", prompt.name)}>{ text(hint) }</p>
            }
            <div class="boxed">
                <span aria-hidden="true">{ text(before) }</span>
                { input }
                <span aria-hidden="true">{ text(after) }</span>
            </div>
            { notes(prompt) }
        </div>
    }
}

fn text_area(ControlProps { control, value, onanswer, onleave, .. }: &ControlProps, prompt: &Prompt) -> Html {
    let notes = [("hint", &prompt.hint), ("error", &prompt.error)];
    let described_by: Vec<_> = notes
        .iter()
        .filter(|(_, words)| words.is_some())
        .map(|(kind, _)| format!("{kind}-{}", prompt.name))
        .collect();
    html! {
        <textarea
            id={field_id(&prompt.name)}
            rows={if *control == Control::Clipboard { "5" } else { "2" }}
            aria-describedby={(!described_by.is_empty()).then(|| described_by.join(" "))}
            aria-invalid={prompt.error.as_ref().map(|_| "true")}
            {value}
            oninput={onanswer.reform(|event: InputEvent| vec![event.target_unchecked_into::<HtmlTextAreaElement>().value()])}
            onfocusout={onleave.reform(|_| ())}
        />
    }
}
