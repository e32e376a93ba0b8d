//! Ways to keep a bill, or the estimator itself. Only those that can work here are offered.

use gloo::utils::window;
use tapbill_ui::Shared;
use wasm_bindgen::prelude::*;
use yew::prelude::*;

use crate::csv;
use crate::estimate::Estimate;
use crate::page::{Page, use_page};

#[derive(PartialEq, Properties)]
pub struct ShareProps {
    pub estimate: Shared<Estimate>,
}

#[derive(Clone, Copy, PartialEq)]
enum Way {
    Link,
    Csv,
    Copy,
}

#[component]
pub fn Share(ShareProps { estimate }: &ShareProps) -> Html {
    let page = use_page();
    // The phrase that says how a button's work ended, and the estimate that it is true of.
    let ended = use_state(|| None::<(&'static str, Shared<Estimate>)>);
    let status = ended.as_ref().filter(|(_, of)| of == estimate).map(|(phrase, _)| page.words(phrase));
    // Read on a click, so that the buttons needn't be drawn again for each key.
    let latest = use_mut_ref(|| estimate.clone());
    latest.replace(estimate.clone());
    let onkeep = use_callback((page.host.clone(), ended.setter()), move |way, (host, ended)| {
        let (Some(host), estimate) = (host, latest.borrow().clone()) else { return };
        let done = |success, failure| {
            let (ended, estimate) = (ended.clone(), estimate.clone());
            Closure::once_into_js(move |ok: bool| {
                ended.set(Some((if ok { success } else { failure }, estimate)))
            })
        };
        match (way, &estimate.bill) {
            (Way::Link, _) => host.copy(&host.link(), &done("share.copied", "share.not-copied")),
            (Way::Copy, _) => host.save_copy(&done("share.saved", "share.not-saved")),
            (Way::Csv, Some(bill)) => {
                host.download(
                    &format!("{}.csv", bill.tariff),
                    "text/csv",
                    &csv::write(bill, estimate.wording()),
                );
            }
            (Way::Csv, None) => {}
        }
    });
    html! {
        <div class="share">
            <Buttons has_bill={estimate.bill.is_some()} {onkeep} />
            <p class="status" role="status">{ status }</p>
        </div>
    }
}

#[derive(PartialEq, Properties)]
struct ButtonsProps {
    has_bill: bool,
    onkeep: Callback<Way>,
}

#[component]
fn Buttons(ButtonsProps { has_bill, onkeep }: &ButtonsProps) -> Html {
    let page = use_page();
    let button = |way: Way, label: &str| {
        let id = (way == Way::Copy).then_some("save-copy");
        html! { <button type="button" {id} onclick={onkeep.reform(move |_| way)}>{ page.words(label) }</button> }
    };
    html! {
        <div class="buttons">
            { (*has_bill && page.site.can_copy).then(|| button(Way::Link, "share.link")) }
            { has_bill.then(|| print_button(&page)) }
            { (*has_bill && page.site.can_download).then(|| button(Way::Csv, "share.csv")) }
            { page.site.can_save.then(|| button(Way::Copy, "share.save")) }
        </div>
    }
}

pub fn print_button(page: &Page) -> Html {
    html! {
        if page.site.can_print {
            <button type="button" onclick={|_| _ = window().print()}>{ page.words("share.print") }</button>
        }
    }
}
