//! The frame around every page.

use gloo::events::EventListener;
use gloo::utils::window;
use yew::prelude::*;

use crate::page::Page;
use crate::state::{Action, State};
use crate::task::TaskProps;
use crate::{browser, tasks};

#[component]
pub fn App() -> Html {
    let state = use_reducer(State::default);
    use_effect_with(state.dispatcher(), |send| {
        let send = send.clone();
        let listener = EventListener::new(&window(), "hashchange", move |_| {
            send.dispatch(Action::Show(browser::addressed_page()))
        });
        || drop(listener)
    });
    use_effect_with(state.page(), |page| browser::address(*page));
    let onedit = use_callback(state.dispatcher(), |edit, send| send.dispatch(Action::Edit(edit)));
    let task = TaskProps { work: state.work.clone(), onedit };
    html! {
        <>
            <nav>
                for page in [Page::Questions, Page::Utility, Page::Rates, Page::Bills, Page::NextYear] {
                    <a href={page.href()}>{ page.title() }</a>
                }
            </nav>
            <main>{ match state.page() {
                Page::Utility => html! { <tasks::Utility ..task /> },
                Page::Rates => html! { <tasks::Rates ..task /> },
                Page::Bills => html! { <tasks::Bills ..task /> },
                Page::NextYear => html! { <tasks::NextYear ..task /> },
                _ => html! { <tasks::Questions ..task /> },
            } }</main>
        </>
    }
}
