//! Two services for one household, and what they come to together.

use tapbill_core::Bill;
use tapbill_ui::{BillTable, Bullets, Table, text};
use yew::prelude::*;

use crate::estimate::Estimate;
use crate::page::Page;

/// `None` until both bills have totals.
pub fn sum(page: &Page, main: &Estimate, other: &Estimate) -> Option<Html> {
    let (first, second) = (main.bill.as_ref()?, other.bill.as_ref()?);
    if holds(page, main, other) || holds(page, other, main) {
        return Some(html! { <p id="combined">{ page.words("together.overlap") }</p> });
    }
    let head = vec![page.phrase("together.service"), page.phrase("together.bill")];
    Some(html! {
        <div class="halves">
            <div>
                <div id="combined" role="status">{ verdict(page, main, first, second) }</div>
                <Table class="services" caption={page.phrase("together.caption")} {head}>
                    <tbody>{ service(page, main)? }{ service(page, other)? }</tbody>
                </Table>
            </div>
            <div>
                <h3>{ text(other.wording().text(other.tariff().service)) }</h3>
                <BillTable bill={second} tariff={other.tariff()} language={&other.language} />
                <Bullets class="muted" items={second.notices.clone()} />
            </div>
        </div>
    })
}

/// Whether `whole` is a combined bill that already has a service of `part` on it.
fn holds(page: &Page, whole: &Estimate, part: &Estimate) -> bool {
    let series_of = |estimate: &Estimate| -> Vec<String> {
        let services = estimate.class().sections.iter().filter_map(|section| section.service.as_ref());
        services
            .map(|service| {
                page.catalog.find(&service.tariff).map_or(&service.tariff, |it| &it.series).clone()
            })
            .collect()
    };
    let theirs = series_of(part);
    series_of(whole).iter().any(|series| *series == part.tariff().series || theirs.contains(series))
}

fn verdict(page: &Page, main: &Estimate, first: &Bill, second: &Bill) -> Html {
    let Some(both) = first.combine(second) else { return html! { <p>{ page.words("together.apart") }</p> } };
    let wording = main.wording();
    let sum = both.sum.map(|sum| format!("{} {}", wording.money(sum), wording.period(first.period)));
    let values = [
        ("sum", sum.as_deref().unwrap_or_default()),
        ("monthly", &wording.money(both.monthly)),
        ("yearly", &wording.money(both.yearly)),
    ];
    html! {
        <>
            <p class="answer">{ page.sentence(if sum.is_some() { "together.sum" } else { "together.average" }, &values) }</p>
            if sum.is_none() {
                <p>{ page.words("together.unlike") }</p>
            }
        </>
    }
}

fn service(page: &Page, estimate: &Estimate) -> Option<Html> {
    let (bill, wording, summary) = (estimate.bill.as_ref()?, estimate.wording(), estimate.tariff().summary());
    Some(html! {
        <tr>
            <th scope="row">
                { text(summary.service(&page.language.code)) }
                <small>{ text(&page.dated_source(&summary)) }</small>
            </th>
            <td>
                { text(&format!("{} ", wording.money(bill.total?))) }
                <small>{ text(&wording.period(bill.period)) }</small>
            </td>
        </tr>
    })
}
