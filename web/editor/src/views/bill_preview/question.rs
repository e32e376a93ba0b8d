//! One of the preview's questions.

use tapbill_core::{Error, Kind, Question, Unit, Wording};
use tapbill_ui::{Entry, Field, InputKind, Prompt, Select, TextInput, choices_of};
use yew::prelude::*;

use super::answers::Answers;

pub fn field(
    wording: Wording,
    question: &Question,
    answers: &Answers,
    errors: &[Error],
    onanswer: &Callback<Entry>,
) -> Html {
    let input = question.input;
    let error = errors.iter().find(|error| error.field == input.name && !error.unfinished);
    let prompt = Prompt {
        error: error.map(|error| wording.problem(error)),
        ..Prompt::new(&format!("preview-answer-{}", input.name), wording.text(input.label))
    };
    let onchange = onanswer.reform({
        let name = input.name.clone();
        move |entry: Entry| Entry { name: name.clone(), ..entry }
    });
    let typed = answers.get(&input.name).or(input.default.as_deref()).unwrap_or_default().to_owned();
    let choices = choices_of(wording, input);
    if !choices.is_empty() {
        let chosen = question.answer.map_or(typed, |answer| wording.as_typed(input, answer.value));
        return html! { <Field prompt={prompt.clone()}><Select {prompt} {choices} {chosen} {onchange} /></Field> };
    }
    let prompt = prompt.in_unit(&match input.unit {
        Unit::Money => wording.tariff.currency.symbol.clone(),
        Unit::Percent => "%".to_owned(),
        other => wording.unit(other),
    });
    let kind = match input.kind {
        Kind::Date => InputKind::Date,
        Kind::Size => InputKind::Text,
        _ => InputKind::Number,
    };
    html! { <Field prompt={prompt.clone()}><TextInput {prompt} {kind} value={typed} oninput={onchange} /></Field> }
}
