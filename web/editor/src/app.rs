//! The frame around every page.

use futures::FutureExt;
use gloo::events::EventListener;
use gloo::utils::{document, window};
use tapbill_ui::{Notice, Tone};
use yew::platform::spawn_local;
use yew::prelude::*;

use crate::browser;
use crate::edit::Edit;
use crate::impact::{Change, Desk, Impact, use_desk};
use crate::page::Page;
use crate::phrases::{fill, say};
use crate::state::{Action, State};
use crate::task::TaskProps;
use crate::tasks;
use crate::views::{
    Bar, BillPreview, Examples, Keeping, Look, Opener, Owrs, Publish, SitePreview, Start, TaskList, TextView,
    use_keeping, use_opener,
};

#[component]
pub fn App() -> Html {
    let state = use_reducer(State::default);
    let send = use_callback(state.dispatcher(), |action, state| {
        state.dispatch(action);
        // After a long render Yew lets other events in. The draft must be stored before a reload can come, and
        // the forms must have the new text before the next edit is made from it.
        // One poll does all the work; waiting on would spin, and starve the timer that it waits for.
        spawn_local(async { _ = yew::scheduler::flush().now_or_never() });
    });
    let onedit = use_callback(send.clone(), |edit: Edit, send| send.emit(Action::Edit(edit)));
    let (page, work) = (state.page(), &state.work);
    use_address(page, &send);
    let keeping = use_keeping(work, &state.draft);
    let desk = use_desk(state.draft.number);
    let oncustomers = use_callback(desk.dispatcher(), |file, desk| desk.dispatch(Change::Open(file)));
    let opener = use_opener(work, &send, page, oncustomers);

    let task = TaskProps { work: work.clone(), onedit };
    let is_open = !work.project.is_empty();
    let layout = if !is_open {
        Some("alone")
    } else {
        (page.begins_work() || matches!(page, Page::NextYear | Page::Impact)).then_some("wide")
    };
    let title = match page {
        Page::Start if !is_open => say("start.title"),
        _ => page.title(),
    };
    // A form starts afresh with each file. The pages about the whole work keep their focus.
    let file = work.current().filter(|_| page.shows_one_file());
    html! {
        <>
            if is_open {
                <button class="skip" type="button" onclick={|_| browser::focus_heading()}>{ say("app.skip") }</button>
            }
            <Bar {work} keeping={keeping.clone()} can_undo={state.can_undo()} can_redo={state.can_redo()} send={&send} />
            <div class={classes!("desk", layout)}>
                if is_open {
                    <TaskList {work} {page} published={keeping.is_published} send={&send} />
                }
                <main>
                    <h1 id={browser::HEADING} tabindex="-1">{ title }</h1>
                    if let Some(warning) = keeping.warning() {
                        <Notice message={warning} tone={Tone::Question} />
                    }
                    { opener.refusal.clone() }
                    <div key={format!("{page:?} {file:?}")}>{ content(page, task, &send, &opener, &keeping, &desk) }</div>
                    if let Some(next) = page.next() {
                        <p class="onward"><a class="button" href={next.href()}>{ say(&format!("app.on_to.{}", next.name())) }</a></p>
                    }
                </main>
                if matches!(page, Page::Look | Page::Publish) {
                    <SitePreview {work} />
                } else if layout.is_none() {
                    <BillPreview key={state.draft.number} {work} />
                }
            </div>
        </>
    }
}

fn content(
    page: Page,
    task: TaskProps,
    send: &Callback<Action>,
    opener: &Opener,
    keeping: &Keeping,
    desk: &UseReducerHandle<Desk>,
) -> Html {
    let is_owrs = task.work.current().is_some_and(tapbill_read::is_owrs);
    match page {
        Page::Start => {
            html! { <Start work={task.work} {send} onfiles={&opener.onfiles} own={keeping.key.clone()} /> }
        }
        Page::Questions => html! { <tasks::Questions ..task /> },
        Page::Examples => html! { <Examples onedit={task.onedit} /> },
        Page::Look => html! { <Look ..task /> },
        Page::Publish => html! { <Publish work={task.work} {send} onpublished={&keeping.onpublished} /> },
        Page::Impact => {
            html! { <Impact work={task.work} {send} desk={Desk::clone(desk)} change={desk.dispatcher()} /> }
        }
        Page::Text => html! { <TextView ..task /> },
        _ if is_owrs => html! { <Owrs ..task /> },
        Page::Utility => html! { <tasks::Utility ..task /> },
        Page::Rates => html! { <tasks::Rates ..task /> },
        Page::Bills => html! { <tasks::Bills ..task /> },
        Page::NextYear => html! { <tasks::NextYear ..task /> },
    }
}

/// Keeps the address, the title and the focus with the page, so that links and Back work as on any site.
#[hook]
fn use_address(page: Page, send: &Callback<Action>) {
    use_effect_with(send.clone(), |send| {
        let send = send.clone();
        let follow = move |_: &Event| send.emit(Action::Show(browser::addressed_page()));
        let listener = EventListener::new(&window(), "hashchange", follow);
        || drop(listener)
    });
    let has_moved = use_mut_ref(|| false);
    use_effect_with(page, move |&page| {
        browser::address(page);
        document().set_title(&fill("app.title", &[("page", &page.title())]));
        if has_moved.replace(true) {
            window().scroll_to_with_x_and_y(0.0, 0.0);
            browser::focus_heading();
        }
    });
}
