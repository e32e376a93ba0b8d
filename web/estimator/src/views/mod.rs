//! The page, as plain functions from the state to markup.
//!
//! A control says what it does in its attributes: a field by its `name`, which is its key in the
//! fragment, and a button by `data-patch`, `data-fold` or `data-do`.

mod bill;
mod chart;
mod check;
mod compare;
mod controls;
mod form;
mod frame;
mod more;
mod partner;
mod picker;
mod rates;
mod save;
mod share;
mod together;
mod total;
mod volume;
mod why;
mod year;

use tapbill_core::{Bill, Code, Date, Error, Language, Tariff, in_force};

use crate::estimate::Estimate;
use crate::host::Site;
use crate::library::Loaded;
use crate::markup::{Element, el, text};
use crate::selection::{self, Catalog};
use crate::state::State;

/// What every view can see.
pub struct Page<'a> {
    pub site: &'a Site,
    pub catalog: Catalog<'a>,
    pub state: &'a State,
    pub language: &'a Language,
    pub status: Option<&'static str>,
    pub today: Option<Date>,
}

impl Page<'_> {
    pub fn title(&self) -> &str {
        self.phrase(if self.view() == "rates" { "rates.title" } else { "page.title" })
    }

    fn phrase<'k>(&'k self, key: &'k str) -> &'k str {
        self.language.phrase(key)
    }

    fn say(&self, key: &str, values: &[(&str, &str)]) -> String {
        self.language.say(key, values)
    }

    /// An element that holds one phrase.
    #[inline(never)]
    fn words(&self, name: &'static str, key: &str) -> Element {
        text(name, self.phrase(key))
    }

    /// An element that holds one phrase, with its placeholders filled.
    #[inline(never)]
    fn sentence(&self, name: &'static str, key: &str, values: &[(&str, &str)]) -> Element {
        text(name, &self.say(key, values))
    }

    fn get(&self, key: &str) -> Option<&str> {
        self.state.fragment.get(key)
    }

    fn view(&self) -> &str {
        self.get("view").unwrap_or_default()
    }

    /// Whether the page around a frame has fixed this choice.
    fn locked(&self, key: &str) -> bool {
        self.state.fragment.lists("lock", key)
    }
}

/// The whole page, and the bill that it shows.
pub fn page(
    page: &Page,
    tariff: &Loaded,
    partner: Option<&(&'static str, Loaded)>,
) -> (Element, Option<Bill>) {
    let (content, bill) = match tariff {
        Loaded::Ready(tariff) if page.view() == "rates" => (rates::view(page, tariff), None),
        Loaded::Ready(tariff) => estimator(page, tariff, partner),
        Loaded::Loading => {
            (layout(page, None, None, Some(page.words("p.muted", "page.loading")), None), None)
        }
        Loaded::Failed => (layout(page, None, Some(missing_tariff(page)), None, None), None),
    };
    (frame::view(page, content), bill)
}

fn estimator(
    page: &Page,
    tariff: &Tariff,
    partner: Option<&(&'static str, Loaded)>,
) -> (Element, Option<Bill>) {
    let mut estimate = Estimate::main(tariff, &page.state.fragment, page.language);
    let obstacle = obstacle(page, tariff);
    if obstacle.is_some() {
        estimate.bill = None;
    }
    let obstacle = obstacle.or_else(|| form::stray_errors(page, &estimate));
    let content = layout(
        page,
        Some(&estimate),
        obstacle,
        Some(bill::view(page, &estimate)),
        Some(more::view(page, &estimate, partner)),
    );
    (content, estimate.bill)
}

/// The same places are filled whatever has loaded, so the picker keeps its focus while a tariff arrives.
fn layout(
    page: &Page,
    estimate: Option<&Estimate>,
    obstacle: Option<Element>,
    bill: Option<Element>,
    more: Option<Element>,
) -> Element {
    let form = el("section.card ask")
        .attr("aria-label", page.phrase("ask.title"))
        .child(picker::view(page, estimate))
        .maybe(estimate.map(|estimate| el("div").list(form::questions(page, estimate))))
        .child(
            el("div.extras")
                .maybe(estimate.and_then(|estimate| form::fees(page, estimate)))
                .maybe(picker::older(page)),
        );
    let outcome = el("div.outcome")
        .child(total::view(page, estimate, obstacle.is_some()))
        .maybe(bill)
        .maybe(more)
        .maybe(estimate.map(|estimate| share::view(page, estimate.bill.is_some())));
    el("div").maybe(obstacle).child(el("div.layout").child(form).child(outcome))
}

/// What withholds the bill although its answers may be fine: a damaged link, or a date that no tariff covers.
fn obstacle(page: &Page, tariff: &Tariff) -> Option<Element> {
    let fragment = &page.state.fragment;
    if let Some(piece) = &fragment.damage {
        let message = page.say("link.damaged", &[("piece", piece)]);
        return Some(controls::alert(
            &message,
            Some(controls::patch_button("button", page.phrase("link.go-on"), &[])),
        ));
    }
    let message = match selection::day(fragment) {
        Ok(day) => {
            let by_date = fragment.filled("tariff").is_none_or(|name| name == tariff.series);
            let day =
                day.filter(|&day| by_date && in_force(page.catalog.tariffs, &tariff.series, day).is_none())?;
            page.say("dates.none", &[("date", &page.language.date(day))])
        }
        Err(error) => {
            [page.phrase("picker.on"), ": ", &page.language.problem(&error), " ", page.phrase("accepts.date")]
                .concat()
        }
    };
    Some(controls::alert(
        &message,
        Some(controls::patch_button("button", page.phrase("picker.newest"), &[("on", None)])),
    ))
}

fn missing_tariff(page: &Page) -> Element {
    let id = page.catalog.main_id(&page.state.fragment);
    if page.catalog.find(id).is_some() {
        return controls::alert(page.phrase("page.not-loaded"), None);
    }
    let ids = page.catalog.tariffs.iter().map(|summary| summary.id.clone()).collect();
    controls::alert(&page.language.problem(&Error::unknown(Code::UnknownTariff, "tariff", id, ids)), None)
}
