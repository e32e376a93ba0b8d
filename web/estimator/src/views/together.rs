//! Two services for one household, and what they come to together.

use super::controls::{bullets, table};
use super::{Page, bill, picker};
use crate::estimate::Estimate;
use crate::markup::{Element, el, text};

pub fn view(page: &Page, main: &Estimate, other: &Estimate) -> Option<Element> {
    let (wording, first, second) = (main.wording, main.bill.as_ref()?, other.bill.as_ref()?);
    let service = |estimate: &Estimate| {
        let summary = estimate.wording.tariff.summary();
        let name = text("th", summary.service(&page.language.code))
            .attr("scope", "row")
            .child(text("small", &picker::dated_source(page, &summary)));
        let (bill, wording) = (estimate.bill.as_ref()?, estimate.wording);
        Some(
            el("tr").child(name).child(
                text("td", &wording.money(bill.total?))
                    .text(" ")
                    .child(text("small", &wording.period(bill.period))),
            ),
        )
    };
    let services = vec![service(main)?, service(other)?];
    let verdict = match first.combine(second) {
        Some(both) => {
            let (monthly, yearly) = (wording.money(both.monthly), wording.money(both.yearly));
            let sum = both.sum.map(|sum| [wording.money(sum), wording.period(first.period)].join(" "));
            let values =
                [("sum", sum.as_deref().unwrap_or_default()), ("monthly", &monthly), ("yearly", &yearly)];
            el("div")
                .child(page.sentence(
                    "p.answer",
                    if sum.is_some() { "together.sum" } else { "together.average" },
                    &values,
                ))
                .maybe(sum.is_none().then(|| page.words("p", "together.unlike")))
        }
        None => page.words("p", "together.apart"),
    };
    let head = [page.phrase("together.service"), page.phrase("together.bill")];
    Some(
        el("div")
            .child(el("div").attr("id", "combined").attr("role", "status").child(verdict))
            .child(table("table.services", page.phrase("together.caption"), &head, services))
            .child(text("h3", other.wording.text(other.wording.tariff.service)))
            .child(bill::lines(page, other, second))
            .child(bullets("ul.muted", &second.notices)),
    )
}
