//! The running page: the state, and the effects that keep it and the browser in step.

use std::rc::Rc;

use gloo::events::EventListener;
use gloo::timers::callback::{Interval, Timeout};
use gloo::utils::document;
use serde::Serialize;
use tapbill_core::Bill;
use tapbill_ui::Shared;
use wasm_bindgen::prelude::*;
use yew::prelude::*;

use crate::action::Action;
use crate::browser;
use crate::host::Host;
use crate::library::{Library, Loaded};
use crate::page::{Page, Senders};
use crate::site::Site;
use crate::state::State;
use crate::takeover::use_takeover;
use crate::views::{self, Outcome};

/// How long a pause in typing lasts before a half-typed number gets its message.
const PAUSE_MS: u32 = 2000;

/// How long a large site's catalog waits, so that the first bill doesn't share the connection with it.
const CATALOG_DELAY_MS: u32 = 1000;

/// How often the date is looked at. One timer set for midnight would be late after the device had slept.
const CLOCK_MS: u32 = 5000;

#[derive(PartialEq, Properties)]
pub struct AppProps {
    pub host: Host,
    pub site: Shared<Site>,
}

#[component]
pub fn App(AppProps { host, site }: &AppProps) -> Html {
    let state = use_reducer(|| {
        let library = Library { host: Some(host.clone()), ..Library::default() };
        State::new(site.clone(), library, browser::today(), host.fragment())
    });
    let dispatcher = state.dispatcher();
    let send = use_memo((), |()| Senders::new(Callback::from(move |action| dispatcher.dispatch(action))));
    let page = Rc::new(Page::new(&state, send.into()));
    let basis = (
        state.typed.fragment.clone(),
        state.tariff.clone(),
        state.language.clone(),
        state.catalog.clone(),
        state.series.clone(),
    );
    let outcome = use_memo(basis, |_| Outcome::of(&state));

    use_address(host, &state);
    use_timers(&state);
    use_document(&state);
    use_takeover(host, state.tariff != Loaded::Loading);
    use_effect_with(state.focus.clone(), |id| id.iter().for_each(|id| browser::focus(id)));
    let (host, framed) = (host.clone(), state.site.framed);
    use_effect_with(outcome.bill(&state), move |bill| report(&host, bill.as_deref(), framed));

    views::whole_page(page, &state, &outcome)
}

/// Writes the person's changes to the address, and follows those that come from outside.
#[hook]
fn use_address(host: &Host, state: &UseReducerHandle<State>) {
    // The fragment as the host has it, to tell a change from outside from a finished load.
    let address = use_mut_ref(|| host.fragment());
    let steps_written = use_mut_ref(|| 0);
    use_memo((), |()| {
        let (outside, address, dispatcher) = (host.clone(), address.clone(), state.dispatcher());
        let changed = move || {
            let now = outside.fragment();
            let arrived = address.replace(now.clone()) != now;
            dispatcher.dispatch(if arrived { Action::Arrive(now) } else { Action::Refresh });
        };
        host.on_change(&Closure::<dyn Fn()>::new(changed).into_js_value());
    });
    let (host, steps) = (host.clone(), state.steps);
    use_effect_with(state.edited.then(|| state.typed.fragment.to_string()), move |edited| {
        if let Some(fragment) = edited {
            address.replace(fragment.clone());
            host.set_fragment(fragment, steps_written.replace(steps) != steps);
        }
    });
}

#[hook]
fn use_timers(state: &UseReducerHandle<State>) {
    let later = |delay, action| {
        let dispatcher = state.dispatcher();
        move || Timeout::new(delay, move || dispatcher.dispatch(action))
    };
    let settle = later(PAUSE_MS, Action::Settle);
    use_effect_with(state.typed.clone(), |typed| {
        let pause = typed.typing.then(settle);
        || drop(pause)
    });
    let load_catalog = later(CATALOG_DELAY_MS, Action::LoadCatalog);
    use_effect_with(state.catalog.complete, |complete| {
        let delay = (!complete).then(load_catalog);
        || drop(delay)
    });

    let (known, dispatcher) = (state.catalog.today, state.dispatcher());
    let look_at_clock = move || {
        if let Some(today) = browser::today().filter(|&today| Some(today) != known) {
            dispatcher.dispatch(Action::NewDay(today));
        }
    };
    use_effect(look_at_clock.clone());
    use_effect_with(known, |_| {
        let ticking = Interval::new(CLOCK_MS, look_at_clock.clone());
        let waking = EventListener::new(&document(), "visibilitychange", move |_| look_at_clock());
        || drop((ticking, waking))
    });
}

/// Sets the language, theme and title.
#[hook]
fn use_document(state: &State) {
    let theme = state.typed.get("theme").filter(|theme| ["light", "dark"].contains(theme));
    let title = format!("{} – {}", views::title(state), state.site.name);
    use_effect_with(
        (state.language.code.clone(), theme.map(str::to_owned), title),
        |(language, theme, title)| {
            browser::mark_document("lang", Some(language));
            browser::mark_document("data-theme", theme.as_deref());
            document().set_title(title);
        },
    );
}

/// Only a frame has anyone to tell the bill to; otherwise the host just learns that there is one.
fn report(host: &Host, bill: Option<&Bill>, framed: bool) {
    host.report(&match bill {
        Some(bill) if framed => {
            bill.serialize(&serde_wasm_bindgen::Serializer::json_compatible()).unwrap_or(JsValue::NULL)
        }
        Some(_) => js_sys::Object::new().into(),
        None => JsValue::NULL,
    });
}
