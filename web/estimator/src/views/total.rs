//! The total, which stays in view, or what it is waiting for.

use tapbill_core::Standing;
use tapbill_ui::text;
use yew::prelude::*;

use super::scene::Scene;
use crate::catalog::{FIRST_DAY, LAST_DAY, day, day_asked};
use crate::page::{Page, use_page};

#[derive(PartialEq, Properties)]
pub struct TotalProps {
    pub scene: Option<Scene>,
    /// Why there is no total, where the cause is not among the answers.
    pub held_up: Option<AttrValue>,
}

#[derive(Default)]
struct Said {
    amount: String,
    period: String,
    rates: String,
    one_off: String,
    /// What the figure would mislead without, in full. The bar has only a word of it, so that it stays low on a phone.
    caveats: Vec<String>,
}

fn said(page: &Page, Scene { estimate, typed }: &Scene) -> Option<Said> {
    let (bill, wording) = (estimate.bill.as_ref()?, estimate.wording());
    let one_off = wording.one_off(bill);
    // Someone who asks for another day knows that its rates may not be today's.
    let today =
        page.catalog.today.filter(|_| wording.tariff.proposed || day_asked(&typed.fragment).is_none());
    let standing = today.and_then(|today| wording.standing(&page.catalog.tariffs, today));
    let date = |field| Some(page.language.date(day(&typed.fragment, field).ok()??));
    let summary = page.catalog.find(&bill.tariff)?;
    let is_replaced = standing.is_some() && page.catalog.standing(summary) == Standing::Past;
    let rates = match date(FIRST_DAY).zip(date(LAST_DAY)) {
        Some((from, to)) => page.say("form.range", &[("from", &from), ("to", &to)]),
        None => page.say(
            if is_replaced { "total.replaced" } else { "total.rates" },
            &[("when", &page.when(summary))],
        ),
    };
    let part = bill.one_off.filter(|_| one_off.is_some()).map(|part| wording.money(part));
    Some(Said {
        amount: wording.money(bill.total?),
        period: if one_off.is_some() { page.phrase("total.this-bill") } else { wording.period(bill.period) },
        rates,
        one_off: part.map(|part| page.say("total.one-off", &[("amount", &part)])).unwrap_or_default(),
        caveats: one_off.into_iter().chain(standing).collect(),
    })
}

#[component]
pub fn Total(TotalProps { scene, held_up }: &TotalProps) -> Html {
    let page = use_page();
    let said = scene.as_ref().and_then(|scene| said(&page, scene));
    let waiting = match (held_up, scene) {
        (Some(cause), _) => cause.to_string(),
        (None, Some(scene)) if said.is_none() => scene.waiting_for(&page),
        _ => String::new(),
    };
    let Said { amount, period, rates, one_off, caveats } = said.unwrap_or_default();
    html! {
        <>
            <section class="total" aria-labelledby="total-label">
                <div>
                    <label for="total" id="total-label">{ page.words("total.label") }</label>
                    <small>{ text(&rates) }</small>
                    <p role="status">{ text(&waiting) }</p>
                </div>
                <div class="figure">
                    <output id="total" aria-live="polite" aria-describedby="total-period total-caveat">
                        { text(&amount) }
                    </output>
                    <small id="total-period">{ text(&period) }</small>
                </div>
                <small class="one-off">{ text(&one_off) }</small>
            </section>
            <p class="notice caveat" id="total-caveat">{ text(&caveats.join(" ")) }</p>
        </>
    }
}
