//! All that `tapbill publish` would say about the work, and where each thing can be put right.

use tapbill_core::Tariff;
use tapbill_read::{Report, Severity};
use tapbill_site::Problem;
use tapbill_ui::text;
use yew::prelude::*;

use crate::page::Page;
use crate::phrases::{fill, say};
use crate::state::Action;
use crate::task::Status;
use crate::work::Work;
use crate::{naming, settings, tasks};

#[derive(Default)]
pub struct Review {
    /// What stops the site from being built.
    pub obstacles: Vec<Remark>,
    /// What is worth a look.
    pub doubts: Vec<Remark>,
    /// For each rate file that has some, its classes that no real bill has matched.
    pub unproved: Vec<String>,
}

pub struct Remark {
    message: String,
    file: Option<String>,
    page: Page,
}

impl Review {
    pub fn of(work: &Work) -> Self {
        let mut review = Self::default();
        for (name, report) in work.reports() {
            review.add_file(work, name, report);
        }
        let tariffs: Vec<Tariff> = work.reports().flat_map(|(_, report)| report.tariffs()).cloned().collect();
        let about_look = |problem: &Problem| Remark {
            message: cause(&problem.message, &tariffs),
            file: None,
            page: Page::Look,
        };
        match settings::read(&work.project) {
            Ok(settings) => {
                review
                    .doubts
                    .extend(settings.warnings.iter().chain(&settings.warnings_for(&tariffs)).map(about_look));
            }
            Err(problems) => review.obstacles.extend(problems.iter().map(about_look)),
        }
        review
    }

    fn add_file(&mut self, work: &Work, name: &str, report: &Report) {
        let rates = naming::file(work, name);
        let remark = |message: &str, page| Remark {
            message: fill("publish.in_rates", &[("rates", &rates), ("what", message)]),
            file: Some(name.to_owned()),
            page: if tapbill_read::is_owrs(name) { Page::Text } else { page },
        };
        let Some(tariff) = &report.tariff else {
            let own = work.with(work.project.clone(), Some(name));
            let is_unfinished = |task: &Page| match tasks::status(*task, &own) {
                Status::Problem => true,
                status => status != Status::Done && *task != Page::Bills,
            };
            let page = [Page::Utility, Page::Rates, Page::Bills].into_iter().find(is_unfinished);
            let error = report.diagnostics.iter().find(|found| found.severity == Severity::Error);
            self.obstacles.push(remark(error.map_or("", |error| &error.message), page.unwrap_or(Page::Text)));
            return;
        };
        // With a tariff to publish, an error is a part of an OWRS file that was left out.
        let warnings = report.diagnostics.iter().filter(|found| found.severity == Severity::Warning);
        self.doubts.extend(warnings.map(|warning| remark(&warning.message, Page::Rates)));
        self.doubts.extend(report.omissions().map(|omission| remark(&omission, Page::Text)));

        let unproved = work.unproved(report);
        let classes = tariff.classes.iter().filter(|class| unproved.contains(&class.id.as_str()));
        let labels: Vec<_> = classes.map(|class| tariff.text(class.label, "en")).collect();
        if !labels.is_empty() {
            self.unproved.push(fill("publish.in_rates", &[("rates", &rates), ("what", &labels.join(", "))]));
        }
    }
}

/// A message without the command's advice, which is to edit a file, and with names for its ids.
fn cause(message: &str, tariffs: &[Tariff]) -> String {
    let named = |message: String, tariff: &Tariff| {
        message.replace(&format!("`{}`", tariff.id), &format!("“{}”", naming::tariff(tariff)))
    };
    let cause = tariffs.iter().fold(message.split("; ").next().unwrap_or(message).to_owned(), named);
    let mut letters = cause.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}

pub fn list(remarks: &[Remark], send: &Callback<Action>) -> Html {
    let item = |Remark { message, file, page }: &Remark| {
        let (file, send) = (file.clone(), send.clone());
        let onclick = move |_| file.iter().for_each(|name| send.emit(Action::Choose(name.clone())));
        html! {
            <li>{ text(message) }{ ". " }<a href={page.href()} {onclick}>{ say(&format!("publish.see.{}", page.name())) }</a></li>
        }
    };
    html! { <ul>{ for remarks.iter().map(item) }</ul> }
}
