//! A field of the file, which keeps what is typed apart from the last value that could be read.

use std::rc::Rc;

use gloo::timers::callback::Timeout;
use tapbill_edit::{Change, Control, Kind, Rates};
use tapbill_ui::Shared;
use yew::prelude::*;

use super::control::Answer;
use super::scope::{ItemProps, Scope};

/// How long a half-typed figure is left in peace.
const PAUSE_MS: u32 = 900;

/// Typing that isn't finished. Each keystroke changes the rates as they were when it began, so that nothing on the
/// way, such as an empty box or another row's name, costs a figure its unit or a text its translation.
#[derive(Clone)]
struct Draft {
    typed: String,
    refusal: Option<String>,
    began: (Shared<Rates>, Change, String),
    /// The file's text as the typing left it.
    text: Rc<str>,
    restored: u32,
}

impl Draft {
    fn is_current(&self, scope: &Scope) -> bool {
        self.restored == scope.task.work.restored && *self.text == *scope.rates.text()
    }

    /// Text that was refused stays in its box while other fields are changed.
    fn is_shown(&self, scope: &Scope, value: &str) -> bool {
        self.is_current(scope)
            || (self.refusal.is_some() && self.restored == scope.task.work.restored && self.began.2 == value)
    }
}

/// A field that is typed in.
#[component]
pub fn TypedField(ItemProps { item, scope, in_cell }: &ItemProps) -> Html {
    let (state, has_paused, timer) =
        (use_state(|| None::<Draft>), use_state_eq(|| false), use_mut_ref(|| None));
    let Kind::Field { control, value, change } = &item.kind else { return html! {} };
    let draft = (*state).clone().filter(|draft| draft.is_shown(scope, value));
    let ongoing = draft.clone().filter(|draft| draft.is_current(scope));
    let onanswer = {
        let (state, has_paused, scope, id) =
            (state.setter(), has_paused.setter(), scope.clone(), item.id.clone());
        let began = ongoing
            .clone()
            .map_or_else(|| (scope.rates.clone(), change.clone(), value.clone()), |draft| draft.began);
        move |answers: Vec<String>| {
            let typed = answers.concat();
            let changed = began.1.apply(&began.0, &[&typed]);
            let (rates, restored) = (changed.as_ref().unwrap_or(&scope.rates), scope.task.work.restored);
            let refusal = changed.as_ref().err().map(ToString::to_string);
            state.set(Some(Draft {
                typed,
                refusal,
                began: began.clone(),
                text: rates.text().into(),
                restored,
            }));
            has_paused.set(false);
            let has_paused = has_paused.clone();
            timer.replace(changed.is_err().then(|| Timeout::new(PAUSE_MS, move || has_paused.set(true))));
            scope.typed(&id, rates);
        }
    };
    let onleave = {
        let (state, has_paused, scope, id) =
            (state.setter(), has_paused.setter(), scope.clone(), item.id.clone());
        move |()| match ongoing.clone() {
            // The file must not keep the 4 of a refused "4,20".
            Some(draft) if draft.refusal.is_some() => {
                has_paused.set(true);
                state.set(Some(Draft { text: draft.began.0.text().into(), ..draft.clone() }));
                scope.typed(&id, &draft.began.0);
            }
            Some(_) => state.set(None),
            None => {}
        }
    };
    let refusal = draft.as_ref().and_then(|draft| draft.refusal.clone()).filter(|_| *has_paused);
    let value = draft.map_or_else(|| value.clone(), |draft| draft.typed);
    html! { <Answer item={item.clone()} control={control.clone()} {value} {refusal} {in_cell} {onanswer} {onleave} /> }
}

/// A menu or ticks, which change the file at once.
#[component]
pub fn PickedField(ItemProps { item, scope, .. }: &ItemProps) -> Html {
    let refusal = use_refusal(scope);
    let Kind::Field { control, value, change } = &item.kind else { return html! {} };
    let onanswer = {
        let (scope, change, refuse) = (scope.clone(), change.clone(), refusal.1);
        move |answers: Vec<String>| {
            let answers: Vec<&str> = answers.iter().map(String::as_str).collect();
            refuse.emit(scope.change(&change, &answers).err().map(|refusal| refusal.message));
        }
    };
    html! { <Answer item={item.clone()} control={control.clone()} value={value.clone()} refusal={refusal.0} {onanswer} /> }
}

/// Why the last change was refused, until the file changes; and the way to say so.
#[hook]
pub fn use_refusal(scope: &Scope) -> (Option<String>, Callback<Option<String>>) {
    let (state, rates) = (use_state(|| None::<(String, Shared<Rates>)>), scope.rates.clone());
    let message =
        state.as_ref().filter(|(_, then)| then.text() == rates.text()).map(|(message, _)| message.clone());
    (
        message,
        Callback::from(move |message: Option<String>| {
            state.set(message.map(|message| (message, rates.clone())))
        }),
    )
}

pub fn is_typed(control: &Control) -> bool {
    !matches!(control, Control::Menu(_) | Control::Radios(_) | Control::Tick | Control::Ticks(..))
}
