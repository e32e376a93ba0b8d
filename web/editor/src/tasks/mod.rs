//! The forms that show and change a rate file. `tapbill-edit` says what is in each, and these components draw it.

mod actions;
mod control;
mod field;
mod items;
mod rates;
mod scope;
mod sheet;

use tapbill_edit::Part;
use tapbill_read::Severity;
use tapbill_ui::{Shared, text};
use yew::prelude::*;

pub use self::rates::Rates;
use self::sheet::{Sheet, open_rates, unreadable};
use crate::page::Page;
use crate::phrases::{count, fill, say};
use crate::task::{Status, TaskProps};
use crate::work::Work;

/// The form for one part of the current file.
fn one_part(task: &TaskProps, part: Part) -> Html {
    open_rates(&task.work)
        .map_or_else(unreadable, |rates| html! { <Sheet task={task.clone()} {rates} {part} /> })
}

#[component]
pub fn Utility(task: &TaskProps) -> Html {
    one_part(task, Part::Utility)
}

#[component]
pub fn Bills(task: &TaskProps) -> Html {
    let said = match task.work.checked_bills() {
        (_, 0) => say("impact.from_bills"),
        (matched, all) => fill("impact.counted", &[("matched", &count(matched)), ("all", &count(all))]),
    };
    html! {
        <>
            { one_part(task, Part::Bills) }
            <p class="from-file">{ text(&said) }{ " " }<a href={Page::Impact.href()}>{ say("impact.to_file") }</a></p>
        </>
    }
}

#[component]
pub fn NextYear(task: &TaskProps) -> Html {
    one_part(task, Part::NextYear)
}

/// The plain questions that make a first rate file.
#[component]
pub fn Questions(task: &TaskProps) -> Html {
    let blank = tapbill_edit::Rates::blank(&task.work.project.sources(), "rates", fill).map(Shared::new);
    blank.map_or_else(unreadable, |rates| html! { <Sheet task={task.clone()} {rates} part={Part::First} /> })
}

/// How far the utility, the rates or the real bills of the current file have come.
pub fn status(page: Page, work: &Work) -> Status {
    let Some(report) = work.report() else { return Status::NotStarted };
    let page_of = |part: &Part| match part {
        Part::Utility => Page::Utility,
        Part::Bills => Page::Bills,
        _ => Page::Rates,
    };
    if report.has_errors() {
        let Some(rates) = open_rates(work) else { return Status::Problem };
        let mut errors = rates.problems_by_part(report);
        errors.retain(|(parts, problem)| {
            problem.severity == Severity::Error && parts.iter().any(|part| page_of(part) == page)
        });
        if !errors.is_empty() {
            return if errors.iter().all(|(_, error)| error.is_blank) {
                Status::Started
            } else {
                Status::Problem
            };
        }
    }
    match page {
        Page::Bills if report.examples_passed == 0 && work.checked_bills().1 == 0 => Status::NotStarted,
        Page::Bills if !work.unproved(report).is_empty() => Status::Started,
        _ => Status::Done,
    }
}
