//! One part of a rate file as a form, and where the keyboard's focus goes when its fields come and go.

use std::collections::HashSet;

use gloo::utils::document;
use tapbill_edit::{Form, Kind, Part, Rates};
use tapbill_read::Report;
use tapbill_ui::{Notice, Shared, Tone, field_id};
use wasm_bindgen::JsCast;
use web_sys::HtmlElement;
use yew::prelude::*;

use super::control::problem_notes;
use super::items::items;
use super::scope::Scope;
use crate::page::Page;
use crate::phrases::{fill, say};
use crate::task::TaskProps;
use crate::work::Work;

/// The current file, unless its text isn't TOML.
pub fn open_rates(work: &Work) -> Option<Shared<Rates>> {
    Rates::open(&work.project.sources(), work.current()?, fill).map(Shared::new)
}

pub fn unreadable() -> Html {
    html! {
        <Notice tone={Tone::Problem} message={say("form.unreadable")}>
            <a href={Page::Text.href()}>{ say("form.to_text") }</a>
        </Notice>
    }
}

#[derive(PartialEq, Properties)]
pub struct SheetProps {
    pub task: TaskProps,
    pub rates: Shared<Rates>,
    pub part: Part,
}

#[component]
pub fn Sheet(SheetProps { task, rates, part }: &SheetProps) -> Html {
    let unchecked = Shared::new(Report::default());
    let form = rates.form(part, task.work.report().filter(|_| *part != Part::First).unwrap_or(&unchecked));
    let (pressed, known) = (use_mut_ref(|| None::<String>), use_mut_ref(HashSet::new));
    use_effect({
        let (pressed, known, fields) = (pressed.clone(), known.clone(), field_ids(&form));
        move || {
            let known = known.replace(fields.iter().map(|(id, _)| id.clone()).collect());
            if let Some(button) = pressed.take() {
                let mut new: Vec<_> = fields.into_iter().filter(|(id, _)| !known.contains(id)).collect();
                new.sort_by_key(|(_, is_blank)| !is_blank);
                move_focus(&button, new.first().map(|(id, _)| id.as_str()));
            }
        }
    });
    let scope = Scope { task: task.clone(), rates: rates.clone(), part: part.clone(), pressed };
    html! {
        <div class="sheet" id="sheet" tabindex="-1">
            <div>{ problem_notes(&form.problems) }</div>
            <div>{ items(&form.items, &scope, if rates.parts().contains(part) { 3 } else { 2 }) }</div>
        </div>
    }
}

/// Each field's id, and whether it is still to be filled in.
fn field_ids(form: &Form) -> Vec<(String, bool)> {
    let fields = form.all().into_iter().filter(|item| matches!(item.kind, Kind::Field { .. }));
    fields.map(|item| (item.id.clone(), item.problems.iter().any(|problem| problem.is_blank))).collect()
}

/// Focuses the field that a button has added; else the button, or the nearest group around where it was.
fn move_focus(button: &str, added: Option<&str>) {
    let around = std::iter::successors(Some(button), |id| Some(id.rsplit_once('_')?.0)).map(str::to_owned);
    let mut ids = added.map(field_id).into_iter().chain(around).chain(["sheet".to_owned()]);
    if let Some(element) =
        ids.find_map(|id| document().get_element_by_id(&id)?.dyn_into::<HtmlElement>().ok())
    {
        _ = element.focus();
    }
}
