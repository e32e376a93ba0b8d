//! The itemised bill, and what to know about it.

use tapbill_core::{Code, Kind, Question, Tariff, Wording};
use tapbill_ui::{BillTable, Bullets, Notice, Shared, text};
use yew::prelude::*;

use super::buttons::outside_link;
use super::scene::{Scene, SceneProps};
use crate::estimate::Estimate;
use crate::page::{Page, use_page};

#[component]
pub fn BillCard(SceneProps { scene }: &SceneProps) -> Html {
    let (page, estimate) = (use_page(), &scene.estimate);
    html! {
        <section class="card bill" aria-labelledby="bill-title">
            <h2 id="bill-title">{ page.words("bill.title") }</h2>
            if let Some(bill) = &estimate.bill {
                <Bullets class="answers" items={answers(&page, estimate)} />
                if let Some(message) = scene.date_warning(&page) {
                    <Notice {message} />
                }
                <div class="halves">
                    if bill.total.is_some() {
                        <BillTable {bill} tariff={estimate.tariff()} language={&estimate.language} />
                    }
                    <About tariff={estimate.tariff()} notices={bill.notices.clone()} rules={bill.notes.clone()} />
                </div>
            } else {
                { still_needed(&page, scene) }
            }
        </section>
    }
}

fn still_needed(page: &Page, scene: &Scene) -> Html {
    let (estimate, wording) = (&scene.estimate, scene.estimate.wording());
    let is_missing = |question: &Question| {
        estimate.error(&question.input.name).is_some_and(|error| error.code == Code::Missing)
    };
    let need = |Question { input, .. }| {
        let listed = !input.choices.is_empty() || input.kind == Kind::Month;
        let accepts = if listed { page.phrase("bill.pick") } else { wording.accepts(input) };
        format!("{}: {accepts}", wording.text(input.label))
    };
    let items: Vec<String> = estimate.questions().filter(is_missing).map(need).collect();
    html! {
        <div class="muted">
            <p>{ page.words("bill.empty") }</p>
            if !items.is_empty() {
                <Bullets {items} />
            }
            <p class="dated">{ text(&scene.dates(page)) }</p>
        </div>
    }
}

/// On paper the form is gone, so the bill says what it was worked out from.
fn answers(page: &Page, estimate: &Estimate) -> Vec<String> {
    let wording = estimate.wording();
    let service = page.catalog.find(&wording.tariff.id).map(|summary| page.service_name(summary));
    let answered = estimate.questions().filter_map(|Question { input, answer, .. }| {
        Some(format!("{}: {}", wording.text(input.label), wording.answer(input, answer?.value, answer?.unit)))
    });
    service.into_iter().chain([wording.text(estimate.class().label).to_owned()]).chain(answered).collect()
}

#[derive(PartialEq, Properties)]
struct AboutProps {
    tariff: Shared<Tariff>,
    notices: Vec<String>,
    rules: Vec<String>,
}

#[component]
fn About(AboutProps { tariff, notices, rules }: &AboutProps) -> Html {
    let page = use_page();
    html! {
        <div class="about">
            <h3>{ page.words("bill.about") }</h3>
            <Bullets items={notices.clone()} />
            if let Some(url) = &tariff.url {
                <p>{ outside_link(&page, &Wording::new(tariff, &page.language).cite(None), url) }</p>
            }
            if !rules.is_empty() {
                <details class="rules">
                    <summary>{ page.words("bill.rules") }</summary>
                    <Bullets items={rules.clone()} />
                </details>
            }
        </div>
    }
}
