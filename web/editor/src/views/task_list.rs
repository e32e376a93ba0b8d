//! The tasks, each with its status, and the menu of rate files.

use tapbill_ui::{Choice, Entry, Field, Prompt, Select, Shared};
use yew::prelude::*;

use crate::page::{Page, TASKS};
use crate::phrases::say;
use crate::project::SETTINGS;
use crate::state::Action;
use crate::task::Status;
use crate::work::Work;
use crate::{naming, settings, tasks};

#[derive(PartialEq, Properties)]
pub struct TaskListProps {
    pub work: Shared<Work>,
    pub page: Page,
    /// Whether the site has been downloaded as it now is.
    pub published: bool,
    pub send: Callback<Action>,
}

#[component]
pub fn TaskList(TaskListProps { work, page, published, send }: &TaskListProps) -> Html {
    let files: Vec<_> =
        work.project.rate_names().map(|name| Choice::new(name, &naming::file(work, name))).collect();
    let prompt = Prompt::new("current-file", &say("app.file"));
    let settings_hold = settings::read(&work.project).is_ok();
    let status = |task| match task {
        Page::Look if !settings_hold => "problem",
        Page::Look if work.project.text(SETTINGS).is_none_or(|text| text.trim().is_empty()) => "optional",
        Page::Look => "done",
        Page::Publish if !settings_hold || work.reports().any(|(_, report)| report.tariff.is_none()) => {
            "not_ready"
        }
        Page::Publish if *published => "done",
        Page::Publish => "ready",
        _ if work.current().is_some_and(tapbill_read::is_owrs) => "owrs",
        _ => match tasks::status(task, work) {
            Status::NotStarted => "not_started",
            Status::Started => "started",
            Status::Problem => "problem",
            Status::Done => "done",
        },
    };
    let item = |task: Page, status: Option<&str>| {
        let id = status.map(|_| format!("status-{}", task.name()));
        let class = classes!(
            "standing",
            (status == Some("done")).then_some("done"),
            (status == Some("problem")).then_some("wrong")
        );
        html! {
            <li>
                <a href={task.href()} aria-current={(task == *page).then_some("page")} aria-describedby={id.clone()}>{ task.title() }</a>
                if let Some(status) = status {
                    <span {id} {class}>{ say(&format!("status.{status}")) }</span>
                }
            </li>
        }
    };
    html! {
        <nav class="tasks" aria-label={say("app.tasks")}>
            if files.len() > 1 {
                <Field prompt={prompt.clone()}>
                    <Select
                        {prompt}
                        choices={files}
                        chosen={work.current().unwrap_or_default().to_owned()}
                        onchange={send.reform(|entry: Entry| Action::Choose(entry.value))}
                    />
                </Field>
            }
            <ul>{ for TASKS.map(|task| item(task, Some(status(task)))) }</ul>
            <ul>{ for [Page::NextYear, Page::Impact, Page::Start, Page::Text].map(|task| item(task, None)) }</ul>
        </nav>
    }
}
