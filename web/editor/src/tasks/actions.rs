//! Buttons, alone or under the fields that they need.

use std::collections::HashMap;

use tapbill_edit::{Item, Kind, Refusal};
use tapbill_ui::{field_id, text};
use wasm_bindgen::JsCast;
use yew::prelude::*;

use super::control::Answer;
use super::field::use_refusal;
use super::scope::ItemProps;

pub fn refusal_note(message: Option<&str>) -> Html {
    html! {
        if let Some(message) = message {
            <p class="error" role="alert">{ text(message) }</p>
        }
    }
}

#[component]
pub fn Button(ItemProps { item, scope, .. }: &ItemProps) -> Html {
    let (refusal, refuse) = use_refusal(scope);
    let Kind::Button(change) = &item.kind else { return html! {} };
    let (scope, change, id) = (scope.clone(), change.clone(), item.id.clone());
    let onclick = move |_| refuse.emit(scope.press(&id, &change, &[]).err().map(|refusal| refusal.message));
    html! {
        <div class="action">
            <button type="button" id={item.id.clone()} aria-label={item.hint.as_ref().map(|name| format!("{}: {name}", item.label))} {onclick}>
                { text(&item.label) }
            </button>
            { refusal_note(refusal.as_deref()) }
        </div>
    }
}

/// Fields that change nothing until their button is pressed.
#[component]
pub fn Ask(ItemProps { item, scope, .. }: &ItemProps) -> Html {
    let (typed, refusal) = (use_state(HashMap::<String, String>::new), use_state(|| None::<Refusal>));
    let Kind::Ask(fields, change) = &item.kind else { return html! {} };
    let answer = |field: &Item| match (typed.get(&field.id), &field.kind) {
        (Some(answer), _) | (None, Kind::Field { value: answer, .. }) => answer.clone(),
        _ => String::new(),
    };
    let onsubmit = {
        let (scope, change, id, typed, refusal) =
            (scope.clone(), change.clone(), item.id.clone(), typed.setter(), refusal.setter());
        let (answers, ids): (Vec<String>, Vec<String>) =
            fields.iter().map(|field| (answer(field), field_id(&field.id))).unzip();
        move |event: SubmitEvent| {
            event.prevent_default();
            let refused =
                scope.press(&id, &change, &answers.iter().map(String::as_str).collect::<Vec<_>>()).err();
            let at_fault = refused
                .as_ref()
                .and_then(|refused| gloo::utils::document().get_element_by_id(ids.get(refused.answer?)?));
            if let Some(field) = at_fault.and_then(|field| field.dyn_into::<web_sys::HtmlElement>().ok()) {
                _ = field.focus();
            }
            if refused.is_none() {
                typed.set(HashMap::new());
            }
            refusal.set(refused);
        }
    };
    let refused = |position| {
        refusal.as_ref().filter(|refusal| refusal.answer == position).map(|refusal| refusal.message.clone())
    };
    let field = |(position, field): (usize, &Item)| {
        let Kind::Field { control, .. } = &field.kind else { return html! {} };
        let (typed, id, refusal) = (typed.clone(), field.id.clone(), refusal.setter());
        let onanswer = move |answers: Vec<String>| {
            typed.set((*typed).clone().into_iter().chain([(id.clone(), answers.concat())]).collect());
            refusal.set(None);
        };
        html! { <Answer key={field.id.clone()} item={field.clone()} control={control.clone()} value={answer(field)} refusal={refused(Some(position))} {onanswer} /> }
    };
    html! {
        <form class={classes!("action-form", (fields.len() > 2).then_some("long"))} novalidate=true {onsubmit}>
            <div class="asked">{ for fields.iter().enumerate().map(field) }</div>
            { refusal_note(refused(None).as_deref()) }
            <button type="submit" id={item.id.clone()} class={classes!((fields.len() > 2).then_some("primary"))}>{ text(&item.label) }</button>
        </form>
    }
}
