//! Two services for one household, and what they come to together.

use tapbill_core::Bill;
use tapbill_ui::{BillTable, Bullets, Table, text};
use yew::prelude::*;

use crate::estimate::Estimate;
use crate::page::Page;

/// `None` until both bills have totals.
pub fn sum(page: &Page, main: &Estimate, other: &Estimate) -> Option<Html> {
    let (first, second) = (main.bill.as_ref()?, other.bill.as_ref()?);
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
