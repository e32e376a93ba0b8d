//! The total, which stays in view, or what it is waiting for.

use super::{Page, form, picker};
use crate::estimate::Estimate;
use crate::markup::{Element, el, text};

pub fn view(page: &Page, estimate: Option<&Estimate>, blocked: bool) -> Element {
    let total = estimate.and_then(|estimate| {
        let bill = estimate.bill.as_ref()?;
        let rates =
            page.say("total.rates", &[("when", &picker::when(page, &estimate.wording.tariff.summary()))]);
        Some((estimate.wording.money(bill.total?), estimate.wording.period(bill.period), rates))
    });
    let waiting = match estimate {
        _ if total.is_some() => String::new(),
        _ if blocked => page.phrase("total.blocked").to_owned(),
        Some(estimate) => waiting_for(page, estimate),
        None => String::new(),
    };
    let (amount, period, rates) = total.unwrap_or_default();
    let output = text("output", &amount)
        .attr("id", "total")
        .attr("aria-live", "polite")
        .attr("aria-describedby", "total-period");
    el("section.total")
        .attr("aria-labelledby", "total-label")
        .child(
            el("div")
                .child(page.words("label", "total.label").attr("for", "total").attr("id", "total-label"))
                .child(text("small", &rates))
                .child(text("p", &waiting).attr("role", "status")),
        )
        .child(el("div.figure").child(output).child(text("small", &period).attr("id", "total-period")))
}

pub fn waiting_for(page: &Page, estimate: &Estimate) -> String {
    let due = estimate.errors.iter().find(|error| form::is_due(page, &estimate.key(&error.field), error));
    let Some(error) = due.or(estimate.errors.first()) else { return page.phrase("total.none").to_owned() };
    let label = error.label.map_or(error.field.as_str(), |label| estimate.wording.text(label));
    page.say(if due.is_some() { "total.check" } else { "total.needs" }, &[("label", label)])
}
