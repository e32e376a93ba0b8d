//! The first screen. With work open it is where rates are added and removed.

use tapbill_ui::{Shared, text};
use web_sys::File;
use yew::prelude::*;

use super::drafts::Drafts;
use super::file_picker::FilePicker;
use crate::edit::Edit;
use crate::page::Page;
use crate::phrases::{fill, say};
use crate::project::Project;
use crate::state::Action;
use crate::work::Work;
use crate::{browser, naming};

#[derive(PartialEq, Properties)]
pub struct StartProps {
    pub work: Shared<Work>,
    pub send: Callback<Action>,
    pub onfiles: Callback<Vec<File>>,
    /// The key of the open work's draft.
    pub own: Option<String>,
}

#[component]
pub fn Start(StartProps { work, send, onfiles, own }: &StartProps) -> Html {
    let is_open = !work.project.is_empty();
    let drafts = html! { <Drafts own={own.clone()} {send} /> };
    html! {
        <>
            <p class="lead">{ say(if is_open { "start.lead_open" } else { "start.lead" }) }</p>
            if !is_open {
                { drafts.clone() }
            }
            <div class="starts">
                <section class="card">
                    <h2>{ say("start.new") }</h2>
                    <p>{ say("start.new_help") }</p>
                    <a class="button primary" href={Page::Questions.href()}>{ Page::Questions.title() }</a>
                </section>
                <section class="card drop">
                    <h2>{ say("start.open") }</h2>
                    <p>{ say("start.open_help") }</p>
                    <FilePicker id="open-files" label={say("start.open_button")} multiple=true {onfiles} />
                </section>
                <section class="card">
                    <h2>{ say("start.example") }</h2>
                    <p>{ say("start.example_help") }</p>
                    <a class="button" href={Page::Examples.href()}>{ Page::Examples.title() }</a>
                </section>
            </div>
            if is_open {
                { open_work(work, send) }
                { drafts }
            } else {
                <p class="muted">{ say("start.private") }</p>
            }
        </>
    }
}

fn open_work(work: &Work, send: &Callback<Action>) -> Html {
    // The button that was pressed is about to go.
    let act = |action: Box<dyn Fn() -> Action>| {
        send.reform(move |_: MouseEvent| {
            browser::focus_heading();
            action()
        })
    };
    let row = |name: &str| {
        let (label, removal) = (naming::file(work, name), Edit::default().and_remove(name));
        html! {
            <li key={name}>
                <div>{ text(&label) }<small>{ text(name) }</small></div>
                <button
                    type="button"
                    aria-label={fill("start.remove_named", &[("rates", &label)])}
                    onclick={act(Box::new(move || Action::Edit(removal.clone())))}
                >
                    { say("start.remove") }
                </button>
            </li>
        }
    };
    html! {
        <section class="card">
            <h2>{ say("start.in_work") }</h2>
            <p class="muted">{ say("start.in_work_help") }</p>
            <ul class="rows">{ for work.project.rate_names().map(row) }</ul>
            <button type="button" onclick={act(Box::new(|| Action::Replace(Project::default(), None)))}>{ say("start.close") }</button>
        </section>
    }
}
